package figure

import (
	"cmp"
	"math"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// construction holds the points of one step, in pixels. Those that the step does not have are NaN.
type construction struct {
	run                                       shownRun
	x, barBefore, bar, anchor, trial, forward plot.Point
	next                                      plot.Point
	own                                       []ownPoint
}

// ownPoint is a point that one of a method's own lines gives.
type ownPoint struct {
	name    string
	line    int
	entries []float64
	at      plot.Point
}

// ownPoints lists those that have no other part in the step that led to an entry.
func ownPoints(run shownRun, entry int) (points []ownPoint) {
	names := Notation(run.RunReport)
	for i, line := range run.Lines {
		values := run.LineValues(i, entry)
		last := len(values) - 1
		hasPart := line.Name == "" || line.Name == names.Next || line.Name == run.Notation.Anchor || run.Averaged
		if last >= 0 && values[last] != nil && run.Trace.Dim > 0 && line.Shapes[last] == solver.Point && !hasPart {
			points = append(points, ownPoint{name: line.Name, line: line.Number, entries: values[last]})
		}
	}
	return points
}

// Counter returns the letter with which a run's method counts its steps.
func Counter(run *experiment.RunReport) string {
	if strings.Contains(run.Notation.Next, "ₖ") {
		return "k"
	}
	return "n"
}

// constructionAt returns the step that led to an entry of the run's trace, or the zero value if there is none.
func constructionAt(run shownRun, entry int, place func([]float64) plot.Point) construction {
	if entry < 1 {
		return construction{}
	}
	at := func(role string) plot.Point { return place(run.Trace.Part(role, entry)) }
	own := ownPoints(run, entry)
	for i := range own {
		own[i].at = place(own[i].entries)
	}
	return construction{run, at("x"), at("bar-before"), at("bar"), at("anchor"), at("trial"), at("forward"), at("next"), own}
}

// bounds returns the box around the step.
func (c *construction) bounds() bounds {
	var b bounds
	for _, q := range [...]plot.Point{c.x, c.barBefore, c.bar, c.anchor, c.trial, c.forward, c.next} {
		b.add(q)
	}
	for _, p := range c.own {
		b.add(p.at)
	}
	return b
}

// legible reports whether the step is large enough on the screen to be taken apart.
func (c *construction) legible() bool {
	b := c.bounds()
	return b.size() >= 22
}

// origin returns where the move starts.
func (c *construction) origin() plot.Point {
	switch {
	case c.bar.Finite():
		return c.bar
	case c.anchor.Finite():
		return c.anchor
	}
	return c.x
}

// source returns the point at which the move's F was read, if a copy of the move there would stand apart from it.
func (c *construction) source() (plot.Point, bool) {
	readsAt, source := c.run.Notation.ReadsAt, c.x
	if readsAt == "trial" {
		source = c.trial
	}
	move, offset := c.forward.Sub(c.origin()), source.Sub(c.origin())
	return source, readsAt != "" && math.Abs(move.X*offset.Y-move.Y*offset.X) > 0.04*move.Length()*(move.Length()+offset.Length())
}

func copyPen(theme plot.Theme) plot.Pen { return plot.Pen{Color: theme.Axis, Width: 1.2} }

// Notation returns what a run's method calls the parts of a step, with the defaults filled in.
// The step's number stays n, since x₁ and x₂ are the coordinates.
func Notation(run *experiment.RunReport) solver.Notation {
	n, size := run.Notation, "λₙ"
	if strings.Contains(n.Move, "λ") && !strings.Contains(n.Move, size) {
		size = "λ"
	}
	for i, name := range [...]*string{&n.X, &n.Anchor, &n.Trial, &n.Next, &n.Step, &n.Move} {
		*name = cmp.Or(*name, [...]string{"xₙ", "wₙ", "yₙ", "xₙ₊₁", size, ""}[i])
	}
	return n
}

func (c *construction) draw(k *sketch) {
	theme, names := k.theme, Notation(c.run.RunReport)
	color := c.run.style.pen(theme).Color
	thin := plot.Pen{Color: theme.Muted, Width: 1.1, Dash: short}
	origin, tip := c.origin(), c.forward
	if !tip.Finite() {
		tip = c.next
	}

	c.namePoints(k, color)
	if c.bar.Finite() {
		k.line(c.barBefore, c.x)
		k.stroke(plot.Pen{Color: theme.Gold.Alpha(0.4), Width: 5})
	}
	switch {
	case names.Corrects:
		k.arrow(c.next, c.trial, thin)
	case c.anchor.Finite():
		k.arrow(c.x, c.anchor, thin)
		fallthrough
	default:
		k.arrow(origin, c.trial, thin)
	}
	if source, ok := c.source(); ok {
		k.arrow(source, source.Add(tip.Sub(origin)), copyPen(theme))
	}
	k.arrow(origin, tip, plot.Pen{Color: theme.Ink, Width: 1.8})
	k.arrow(tip, c.next, plot.Pen{Color: theme.Ink, Width: 1.5, Dash: dotted})

	if c.forward.Finite() && names.Move != "" {
		k.tagAlong(tag{text: names.Move, style: k.symbol(theme.Ink, symbolSize-1), math: true}, origin, tip, 16)
	}
	k.tagAlong(tag{text: cmp.Or(names.Prox, "prox"), style: k.plain()}, tip, c.next, 10)
	c.nameShares(k)
	c.drawPoints(k, color)
}

// namePoints asks for the points' names. Points that coincide share one.
func (c *construction) namePoints(k *sketch, color plot.Color) {
	gold, names := lettering(k.theme.Gold, k.theme), Notation(c.run.RunReport)
	first := len(k.tags)
	type named struct {
		at    plot.Point
		name  string
		color plot.Color
	}
	all := []named{
		{c.x, names.X, k.theme.Ink}, {c.next, names.Next, lettering(color, k.theme)},
		{c.bar, "x̄ₙ", gold}, {c.barBefore, "x̄ₙ₋₁", gold},
		{c.anchor, names.Anchor, k.theme.Muted}, {c.trial, names.Trial, k.theme.Muted},
	}
	for _, p := range c.own {
		all = append(all, named{p.at, p.name, k.theme.Muted})
	}
points:
	for _, p := range all {
		if !k.area.Contains(p.at) {
			continue
		}
		for i := first; i < len(k.tags); i++ {
			if k.tags[i].targets[0].Sub(p.at).Length() < 1e-6 {
				k.tags[i].text += " = " + p.name
				continue points
			}
		}
		k.keepClear(p.at, 4)
		k.tags = append(k.tags, tag{text: p.name, style: k.symbol(p.color, symbolSize), math: true, gap: 8, targets: []plot.Point{p.at}})
	}
}

// nameShares writes the proportions in which x̄ₙ cuts the segment from x̄ₙ₋₁ to xₙ.
func (c *construction) nameShares(k *sketch) {
	whole := c.x.Sub(c.barBefore).Length()
	if !(whole > 110) {
		return
	}
	style := noteStyle(k.theme)
	style.Color = lettering(k.theme.Gold, k.theme)
	for _, end := range [2]plot.Point{c.barBefore, c.x} {
		share := end.Sub(c.bar).Length() / whole
		k.tagAlong(tag{text: tenthsOfPercent(share), style: style}, end, c.bar, 36)
	}
}

func (c *construction) drawPoints(k *sketch, color plot.Color) {
	theme := k.theme
	for _, p := range c.own {
		k.ring(p.at, theme.Muted)
	}
	k.ring(c.trial, theme.Muted)
	k.ring(c.anchor, theme.Muted)
	k.ring(c.barBefore, theme.Gold)
	for _, p := range [...]struct {
		at    plot.Point
		color plot.Color
	}{{c.bar, theme.Gold}, {c.x, theme.Ink}, {c.next, color}} {
		if k.area.Contains(p.at) {
			drawBead(k, &k.path, p.at, p.color, theme)
		}
	}
}

// stepPart is one point of a step, in words.
type stepPart struct{ role, name, meaning string }

func stepParts(run shownRun) []stepPart {
	names, second := Notation(run.RunReport), "the method’s second point"
	if run.Averaged {
		second = "the method’s own point, which joins the mean"
	} else if names.Corrects {
		second = "the corrected point, where the next move starts"
	}
	return []stepPart{
		{"x", names.X, "the point before the step"},
		{"bar-before", "x̄ₙ₋₁", "the previous average"},
		{"bar", "x̄ₙ", "the new average, where the move starts"},
		{"anchor", names.Anchor, "where the move starts"},
		{"trial", names.Trial, second},
		{"next", names.Next, "the point after the step"},
		{"forward", "before the prox", "where the move ends"},
	}
}

// describeStep returns the step that led to an entry in words, and a row for each of its points.
func describeStep(run shownRun, entry int) (summary string, rows [][]string) {
	summary = "Step " + plot.Count(int(run.Trace.N[entry])) + " of " + run.Label + "."
	for _, part := range stepParts(run) {
		if point := run.Trace.Part(part.role, entry); point != nil {
			rows = append(rows, []string{part.name, part.meaning, pointText(point)})
			summary += " " + upperFirst(part.meaning) + ": " + pointText(point) + "."
		}
	}
	for _, p := range ownPoints(run, entry) {
		rows = append(rows, []string{p.name, "the point of line " + plot.Count(p.line), pointText(p.entries)})
		summary += " " + p.name + ": " + pointText(p.entries) + "."
	}
	return summary, rows
}

func upperFirst(text string) string { return string(rune(text[0]-'a'+'A')) + text[1:] }
