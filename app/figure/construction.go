package figure

import (
	"cmp"
	"math"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
)

// construction holds the points of one step, in pixels. Those that the step does not have are NaN.
type construction struct {
	run                                       shownRun
	x, barBefore, bar, anchor, trial, forward plot.Point
	next                                      plot.Point
}

// constructionAt returns the step that led to an entry of the run's trace, or the zero value if there is none.
func constructionAt(run shownRun, entry int, place func([]float64) plot.Point) construction {
	if entry < 1 {
		return construction{}
	}
	at := func(role string) plot.Point { return place(run.Trace.Part(role, entry)) }
	return construction{run, at("x"), at("bar-before"), at("bar"), at("anchor"), at("trial"), at("forward"), at("next")}
}

// bounds returns the box around the step.
func (c *construction) bounds() bounds {
	var b bounds
	for _, q := range [...]plot.Point{c.x, c.barBefore, c.bar, c.anchor, c.trial, c.forward, c.next} {
		b.add(q)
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

// notation is a method's solver.Notation with its defaults filled in.
type notation struct {
	x, barBefore, bar, anchor, trial, next, move string
	readsAt                                      string
	corrects                                     bool
}

func notationOf(run shownRun) notation {
	own := run.Notation
	return notation{
		x: cmp.Or(own.X, "xₙ"), barBefore: "x̄ₙ₋₁", bar: "x̄ₙ", anchor: cmp.Or(own.Anchor, "wₙ"), trial: cmp.Or(own.Trial, "yₙ"),
		next: cmp.Or(own.Next, "xₙ₊₁"), move: own.Move, readsAt: own.ReadsAt, corrects: own.Corrects,
	}
}

// numbered returns the notation with a step's number in the place of n.
func (n notation) numbered(step int) notation {
	for _, name := range [...]*string{&n.x, &n.barBefore, &n.bar, &n.anchor, &n.trial, &n.next, &n.move} {
		for i, index := range [3]string{"ₙ₋₁", "ₙ₊₁", "ₙ"} {
			*name = strings.ReplaceAll(*name, index, plot.Subscript(step+[3]int{-1, 1, 0}[i]))
		}
	}
	return n
}

func (c *construction) draw(k *sketch, names notation) {
	theme := k.theme
	color := c.run.style.pen(theme).Color
	thin := plot.Pen{Color: theme.Muted, Width: 1.1, Dash: short}
	origin, tip := c.origin(), c.forward
	if !tip.Finite() {
		tip = c.next
	}

	c.namePoints(k, names, color)
	if c.bar.Finite() {
		k.line(c.barBefore, c.x)
		k.stroke(plot.Pen{Color: theme.Gold.Alpha(0.4), Width: 5})
	}
	switch {
	case names.corrects:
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

	if c.forward.Finite() && names.move != "" {
		k.tagAlong(tag{text: names.move, style: k.symbol(theme.Ink, symbolSize-1), math: true}, origin, tip, 16)
	}
	k.tagAlong(tag{text: "prox", style: k.plain()}, tip, c.next, 10)
	c.nameShares(k)
	c.drawPoints(k, color)
}

// namePoints asks for the points' names. Points that coincide share one.
func (c *construction) namePoints(k *sketch, names notation, color plot.Color) {
	gold := lettering(k.theme.Gold, k.theme)
	first := len(k.tags)
points:
	for _, p := range [...]struct {
		at    plot.Point
		name  string
		color plot.Color
	}{
		{c.x, names.x, k.theme.Ink}, {c.next, names.next, lettering(color, k.theme)},
		{c.bar, names.bar, gold}, {c.barBefore, names.barBefore, gold},
		{c.anchor, names.anchor, k.theme.Muted}, {c.trial, names.trial, k.theme.Muted},
	} {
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
		k.tagAlong(tag{text: plot.Number(100*share, 3) + "%", style: style}, end, c.bar, 36)
	}
}

func (c *construction) drawPoints(k *sketch, color plot.Color) {
	theme := k.theme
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

func stepParts(run shownRun, entry int) []stepPart {
	names := notationOf(run).numbered(int(run.Trace.N[entry]))
	return []stepPart{
		{"x", names.x, "the point before the step"},
		{"bar-before", names.barBefore, "the previous average"},
		{"bar", names.bar, "the new average, where the move starts"},
		{"anchor", names.anchor, "where the move starts"},
		{"trial", names.trial, "the method’s second point"},
		{"next", names.next, "the point after the step"},
		{"forward", "before the prox", "where the move ends"},
	}
}

// describeStep returns the step that led to an entry in words, and a row for each of its points.
func describeStep(run shownRun, entry int) (summary string, rows [][]string) {
	summary = "Step " + plot.Count(int(run.Trace.N[entry])) + " of " + run.Label + "."
	for _, part := range stepParts(run, entry) {
		if point := run.Trace.Part(part.role, entry); point != nil {
			rows = append(rows, []string{part.name, part.meaning, pointText(point)})
			summary += " " + upperFirst(part.meaning) + ": " + pointText(point) + "."
		}
	}
	return summary, rows
}

func upperFirst(text string) string { return string(rune(text[0]-'a'+'A')) + text[1:] }
