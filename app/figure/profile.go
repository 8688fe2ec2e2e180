package figure

import (
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/picture"
)

// profile plots the entries of a long point against their index. Such a point
// is not traced, so the picture does not follow the cursor.
type profile struct {
	scene
	title, hint string
	// stems shows the run in focus as a stem for each entry that is not 0, in place of a line for each run.
	stems   bool
	sparse  bool             // the zeros are counted, and the largest entries named
	players []picture.Player // in a game, whose unknowns they are
}

// mostBars is the number of unknowns beyond which bars give way to a profile.
const mostBars = 16

func hasProfile(report *experiment.Report) bool {
	return report.Problem.Dim > 2 && !hasOutputs(report) && !hasCoefficients(report) && !hasStrategies(report) && !hasNetwork(report) && !hasSurface(report)
}

func newProfile(report *experiment.Report, options Options) plot.Layered {
	const title, hint = "The point reached", "The entries of x, in order."
	if report.Problem.Dim <= experiment.MaxPathDim {
		return newBars(&bars{scene: newScene(report, options), title: title, hint: hint, axis: "Value"})
	}
	if report.Problem.Picture.Function != nil {
		return (&profile{scene: sceneOfValues(report, options), title: "The function reached", hint: "The values of u, from t = 0 to 1."}).orNotice()
	}
	return (&profile{scene: newScene(report, options), title: title, hint: hint, stems: !report.Problem.Picture.Curve}).orNotice()
}

// sceneOfValues has, in place of each run's point, the values of the function that it stands for.
func sceneOfValues(report *experiment.Report, options Options) scene {
	s := newScene(report, options)
	s.values, s.runs = true, slices.Clone(s.runs)
	for i, run := range s.runs {
		if f := report.PictureOf(run.RunReport).Function; f != nil && f.Scale != 0 {
			scaled := *run.RunReport
			scaled.X = make([]float64, len(run.X))
			for j, v := range run.X {
				scaled.X[j] = f.Scale * v
			}
			s.runs[i].RunReport = &scaled
		}
	}
	return s
}

const coefficientsTitle = "Coefficients"

func hasCoefficients(report *experiment.Report) bool {
	shape := report.Problem.Picture.Bars
	return shape != nil && shape.Sparse
}

func newCoefficients(report *experiment.Report, options Options) plot.Layered {
	if !hasCoefficients(report) {
		return notice{coefficientsTitle, "This view belongs to sparse fits, such as logistic regression and the lasso."}
	}
	f := ownBars(report, options, coefficientsTitle)
	if report.Problem.Dim <= mostBars || slices.ContainsFunc(report.Problem.Names[:max(0, len(report.Problem.Names)-f.undrawn)], isWord) {
		return newBars(f)
	}
	for i, run := range f.runs { // a profile draws the last points as they are
		cut := *run.RunReport
		cut.Trace = experiment.Trace{}
		cut.X = f.at(shownRun{RunReport: &cut})
		f.runs[i].RunReport = &cut
	}
	f.undrawn = 0
	return (&profile{scene: f.scene, title: f.title, hint: f.hint, stems: true, sparse: true}).orNotice()
}

// isWord reports whether a name says more than a number such as "12", "x12" or "feature 12" does.
func isWord(name string) bool {
	switch strings.TrimRight(name, "0123456789 ") {
	case "", "x", "feature", "column":
		return false
	}
	return true
}

func (f *profile) orNotice() plot.Layered {
	f.takeSizeOfFocus()
	if !f.keepPoints() {
		return notice{f.title, nothingShown(f.report, f.options)}
	}
	return f
}

// drawn returns the runs that are drawn. One that diverged would flatten the others.
func (f *profile) drawn() []shownRun {
	runs := slices.DeleteFunc(slices.Clone(f.runs), func(run shownRun) bool { return run.Status == diverged })
	if f.stems || len(runs) == 0 {
		return f.runs[f.focus : f.focus+1]
	}
	return runs
}

func (f *profile) layout(width, height float64, theme plot.Theme) (plot.Header, plot.Frame) {
	runs := f.drawn()
	key := runKey(runs, theme)
	for i, run := range runs {
		if note := mishap(f.report, run.RunReport); len(runs) == 1 {
			key[i].Text = f.caption(run)
		} else if note != "" {
			key[i].Text += " (" + note + ")"
		}
	}
	if f.stems {
		key[0].Mark, key[0].Pen = plot.Disc, dotPen(key[0].Pen.Color, 6)
	}
	if f.sparse {
		key = append(key, plot.KeyEntry{Text: zerosInWords(runs[0].X)})
	}
	header := plot.NewHeader(f.title, key, width, 3)

	var heights plot.Extent
	heights.Add(0)
	for _, run := range runs {
		for _, v := range run.X {
			heights.Add(v)
		}
	}
	below := 0.0
	if heights.Min < 0 {
		below = 0.1
	}
	x, y := plot.Axis{Name: "Index i", Whole: true}, plot.Axis{}
	x.Min, x.Max = plot.Extent{Max: float64(len(runs[0].X) + 1), Any: true}.Padded(0.012, 0.012, false)
	y.Min, y.Max = heights.Padded(below, 0.1, false)
	switch {
	case len(f.players) > 0:
		x.Name, x.Ticks = "", playerTicks(f.players)
	case f.sparse:
		x.Name = "Column"
	case f.values:
		x.Name = "t"
		for _, t := range [...]float64{0, 0.25, 0.5, 0.75, 1} {
			x.Ticks = append(x.Ticks, plot.Tick{Value: t * float64(len(runs[0].X)+1), Label: plot.Number(t, 2)})
		}
	}
	return header, frameBelow(header.Bottom+7, width, height, x, y)
}

// playerTicks names each player under the middle of its unknowns.
func playerTicks(players []picture.Player) (ticks []plot.Tick) {
	before := 0
	for _, p := range players {
		ticks = append(ticks, plot.Tick{Value: float64(2*before+p.Strategies+1) / 2, Label: p.Symbol + ": " + plot.Counted(p.Strategies, strategyWord(p))})
		before += p.Strategies
	}
	return ticks
}

func (f *profile) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	header, frame := f.layout(width, height, theme)
	k := sketchOnAxes(s, width, height, header, frame, theme)
	if frame.Y.Min < 0 {
		zero := plot.Crisp(frame.Y.At(0))
		k.line(plot.Point{X: frame.Area.X, Y: zero}, plot.Point{X: frame.Area.Right(), Y: zero})
	}
	for i, before := 1, 0; i < len(f.players); i++ {
		before += f.players[i-1].Strategies
		x := plot.Crisp(frame.X.At(float64(before) + 0.5))
		k.line(plot.Point{X: x, Y: frame.Area.Y}, plot.Point{X: x, Y: frame.Area.Bottom()})
	}
	k.stroke(plot.Pen{Color: theme.Axis, Width: 1})
	for _, run := range slices.Backward(f.drawn()) {
		if f.stems {
			f.drawStems(k, &frame, run)
			continue
		}
		t := plot.Thinner{Bounds: frame.Area.Grow(1), Columns: true}
		for i, v := range run.X {
			t.Add(frame.At(float64(i+1), v))
		}
		t.Break()
		k.path.Polyline(t.Points)
		k.stroke(run.style.pen(theme))
		k.placer.Avoid(t.Points...)
	}
	f.tagEntries(k, &frame)
	k.writeTags()
}

// drawStems draws, in each column of pixels, the highest and the lowest entry.
func (f *profile) drawStems(k *sketch, frame *plot.Frame, run shownRun) {
	var heads plot.Path
	zero, color := frame.Y.At(0), run.style.pen(k.theme).Color
	for first := 0; first < len(run.X); {
		x := frame.X.At(float64(first + 1))
		var column plot.Extent
		for column.Add(0); first < len(run.X) && !(frame.X.At(float64(first+1)) >= x+1); first++ {
			column.Add(run.X[first])
		}
		for _, v := range [2]float64{column.Min, column.Max} {
			if head := (plot.Point{X: x, Y: frame.Y.At(v)}); v != 0 && k.area.Contains(head) {
				k.line(plot.Point{X: x, Y: zero}, head)
				heads.Dot(head)
			}
		}
	}
	k.stroke(plot.Pen{Color: color, Width: 1.1})
	stroke(k, &heads, dotPen(color, plot.Clamp(2*frame.Area.W/float64(len(run.X)), 3.5, 6)))
}

// tagEntries names the largest coefficients or the likeliest strategies, or gives the values at the ends and the middle of a line.
func (f *profile) tagEntries(k *sketch, frame *plot.Frame) {
	point := f.drawn()[0].X
	at := func(i int) plot.Point { return frame.At(float64(i+1), point[i]) }
	name := func(i int, suffix string) {
		t := tag{text: plot.Shorten(f.nameOf(i), k.plain(), 130) + suffix, style: k.plain(), gap: 7, targets: []plot.Point{at(i)}}
		if f.names == nil && f.players == nil {
			t.math, t.style.Size = true, 13
		}
		k.tags = append(k.tags, t)
	}
	switch {
	case f.sparse || f.players != nil:
		for _, i := range byMagnitude(point)[:min(len(point), int(frame.Area.W/90))] {
			if point[i] != 0 {
				name(i, "")
			}
		}
	case !f.stems && !f.values:
		for _, i := range [3]int{0, (len(point) - 1) / 2, len(point) - 1} {
			name(i, " = "+plot.Number(point[i], 3))
			k.path.Dot(at(i))
		}
		k.stroke(dotPen(k.theme.Ink, 4.5))
	}
}

func (f *profile) DrawOverlay(s plot.Surface, width, height float64, theme plot.Theme) {
	at := f.options.Hover
	if at == nil {
		return
	}
	_, frame := f.layout(width, height, theme)
	if !frame.Area.Grow(8).Contains(*at) {
		return
	}
	run := f.drawn()[0]
	index := func(pixel float64) int {
		return int(plot.Clamp(math.Round(frame.X.Value(pixel))-1, 0, float64(len(run.X)-1)))
	}
	// Of the entries within a few pixels, the pointer means the nearest.
	picked := index(at.X)
	place := func(i int) plot.Point { return frame.At(float64(i+1), run.X[i]) }
	for i := index(at.X - 4); i <= index(at.X+4); i++ {
		if place(i).Sub(*at).Length() < place(picked).Sub(*at).Length() {
			picked = i
		}
	}
	var p plot.Path
	drawBead(s, &p, frame.Area.Nearest(place(picked)), run.style.pen(theme).Color, theme)
	box := f.readOff(picked, height, theme)
	box.draw(s, plot.Point{X: place(picked).X, Y: at.Y}, width, height, theme)
}

func (f *profile) Describe() plot.Description { return f.describePoint(f.title, f.hint, f.sparse) }
