package figure

import (
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// portrait shows a problem with two unknowns in the plane. Draw paints what
// depends only on the window and the field; the paths belong to the overlay.
type portrait struct {
	scene
}

const portraitTitle = "Paths in the plane"

func hasPortrait(report *experiment.Report) bool { return report.Problem.Dim == 2 }

func newPortrait(report *experiment.Report, options Options) plot.Layered {
	if !hasPortrait(report) {
		return notice{portraitTitle, "Paths can be drawn only for a problem with two unknowns."}
	}
	if !isWindow(options.Window) {
		options.Window = Fit(report)
	}
	if options.Start == nil {
		options.Start = report.Problem.Start
	}
	f := &portrait{newScene(report, options)}
	f.keep(func(run shownRun) bool { return run.X == nil || len(run.X) == 2 }) // a sweep may change the size
	return f
}

func (f *portrait) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	m := Plane(f.options.Window, width, height)
	plot.Background(s, width, height, theme)
	drawOrigin(s, m, theme)
	if f.options.Field != nil {
		drawField(s, f.options.Field, m, theme)
	}
	drawPlaneAxes(s, m, width, theme)
}

func (f *portrait) DrawOverlay(s plot.Surface, width, height float64, theme plot.Theme) {
	m := Plane(f.options.Window, width, height)
	sheet := newSketch(s, m.Area, theme)
	key, namesSolutions := f.key(m, width, theme)
	sheet.placer.Take(plot.Rect{W: width, H: key.Bottom})

	var step construction
	if len(f.runs) > 0 && f.options.Cursor > 0 && f.options.Cursor <= f.runs[f.focus].Iterations {
		step = constructionAt(f.runs[f.focus], f.runs[f.focus].Trace.Index(f.options.Cursor), m.place)
	}
	for _, run := range f.paintOrder() {
		sheet.drawRun(run, f.options.Cursor, step.legible(), m.place)
	}
	f.drawStart(sheet, m, !step.legible())
	for _, solution := range f.report.Problem.Solutions {
		if at := m.place(solution); m.Area.Contains(at) {
			sheet.drawStar(at)
			if !namesSolutions && !step.legible() {
				sheet.tags = append(sheet.tags, tag{text: "solution", style: sheet.plain(), gap: 9, shy: true, targets: []plot.Point{at}})
			}
		}
	}
	f.drawViolation(sheet, m)
	if step.legible() {
		step.draw(sheet, 0) // with numbers, x₁ and x₂ would read as the axes
	}
	sheet.writeTags()

	if key.Bottom > m.Area.Y {
		sheet.path.Rect(plot.Rect{X: m.Area.X, Y: m.Area.Y, W: m.Area.W, H: key.Bottom - m.Area.Y})
		fill(s, &sheet.path, theme.Background.Alpha(0.88))
	}
	key.Draw(s, theme)
	if f.options.Hover != nil {
		f.drawHover(sheet, m, width, height)
	}
}

// key names the paths, which all share their ends. As far as that takes no room
// from the plane it also names the other marks, and reports whether the solutions are among them.
func (f *portrait) key(m Mapping, width float64, theme plot.Theme) (key plot.Header, namesSolutions bool) {
	entries := runKey(f.runs, theme)
	if f.manyProblems() {
		entries = append(entries, plot.KeyEntry{Text: "field of " + f.firstSetting()})
	}
	key = plot.NewKey(entries, planeLeft+3, width, 3)
	offer := func(entry plot.KeyEntry) bool {
		longer := plot.NewKey(append(entries, entry), planeLeft+3, width, 4)
		if longer.Bottom > max(key.Bottom, m.Area.Y) {
			return false
		}
		key, entries = longer, append(entries, entry)
		return true
	}
	if f.options.Field != nil {
		offer(plot.KeyEntry{Text: "−F", Mark: plot.Arrow, Pen: plot.Pen{Color: theme.Axis, Width: 1}})
	}
	if f.options.Field != nil && f.options.Field.Outline != nil {
		offer(plot.KeyEntry{Text: "infeasible", Mark: plot.Block, Pen: dotPen(theme.Ink.Alpha(0.12), 9)})
	}
	namesSolutions = len(f.report.Problem.Solutions) > 0 && offer(starKey("solution", theme))
	return key, namesSolutions
}

func (f *portrait) manyProblems() bool {
	return len(f.report.SweepValues) > 1 && sweepChangesProblem(f.report)
}

// firstSetting names the value of the sweep to which the start, the field and the solutions belong.
func (f *portrait) firstSetting() string {
	first := &f.report.Runs[0]
	return strings.TrimPrefix(first.Label, first.Name+", ")
}

func starKey(text string, theme plot.Theme) plot.KeyEntry {
	return plot.KeyEntry{Text: text, Mark: plot.Star, Pen: plot.Pen{Color: theme.Ink}}
}

func runKey(runs []shownRun, theme plot.Theme) []plot.KeyEntry {
	entries := make([]plot.KeyEntry, len(runs), len(runs)+2)
	for i, run := range runs {
		entries[i] = plot.KeyEntry{Text: run.Label, Mark: plot.Line, Pen: run.style.pen(theme)}
	}
	return entries
}

// drawStart draws the handle by which the start is dragged.
func (f *portrait) drawStart(k *sketch, m Mapping, named bool) {
	theme := k.theme
	start := m.place(f.options.Start)
	if len(f.runs) > 0 && start == m.place(f.report.Problem.Start) { // a start outside the set is projected first
		if first := m.place(f.runs[0].Trace.Point(0)); first.Sub(start).Length() > 1 {
			k.line(start, first)
			k.stroke(plot.Pen{Color: theme.Axis, Width: 1.2, Dash: dotted})
		}
	}
	if !m.Area.Grow(1).Contains(start) {
		return
	}
	k.path.Dot(start)
	k.Stroke(k.path, dotPen(theme.Ink.Alpha(0.12), 24))
	k.Stroke(k.path, dotPen(theme.Ink, 12))
	k.stroke(dotPen(theme.Background, 8))
	k.keepClear(start, 6)
	if named {
		k.tag("start", k.plain(), 13, start)
	}
}

// drawViolation draws the pair of points at which F is not monotone.
func (f *portrait) drawViolation(k *sketch, m Mapping) {
	if !hasViolation(f.report) {
		return
	}
	v := f.report.Problem.Violation
	x, y := m.place(v.X), m.place(v.Y)
	from, to, visible := m.Area.Cut(x, y)
	if !visible {
		return
	}
	style := k.plain()
	style.Color = k.theme.Warning
	if middle := from.Toward(to, 0.5); x.Sub(y).Length() < 30 { // too close to tell apart, until one zooms in
		k.Clip(k.area)
		k.path.Circle(middle, 18)
		k.Stroke(k.path, plot.Pen{Color: style.Halo, Width: 4})
		k.stroke(plot.Pen{Color: style.Color, Width: 1.2, Dash: short})
		k.Unclip()
		k.keepClear(middle, 13)
		k.tag(verdictOf(v)+" here", style, 22, middle)
		return
	}
	k.line(x, y)
	k.stroke(plot.Pen{Color: style.Color, Width: 1.2, Dash: short})
	symbol := k.symbol(style.Color, symbolSize)
	symbol.Italic = true
	for i, at := range [2]plot.Point{x, y} {
		if m.Area.Contains(at) {
			k.path.Mark(plot.Cross, at)
			k.keepClear(at, 3)
			k.tag([2]string{"x", "y"}[i], symbol, 7, at)
		}
	}
	k.stroke(plot.Pen{Color: style.Color, Width: 1.8})
	k.tag(verdictOf(v), style, 8, from.Toward(to, 0.5), from, to)
}

// nearest returns the point of a path that lies within reach of a pixel.
func (f *portrait) nearest(m Mapping, at plot.Point) (run *shownRun, entry int) {
	if !m.Area.Contains(at) {
		return nil, 0
	}
	return f.nearestPoint(at, m.place)
}

func (f *portrait) stepAt(at plot.Point, width, height float64) (int, bool) {
	run, entry := f.nearest(Plane(f.options.Window, width, height), at)
	if run == nil {
		return 0, false
	}
	return int(run.Trace.N[entry]), true
}

func (f *portrait) drawHover(k *sketch, m Mapping, width, height float64) {
	run, entry := f.nearest(m, *f.options.Hover)
	if run == nil || entry == 0 { // the start is for dragging
		return
	}
	point, pen := run.Trace.Point(entry), run.style.pen(k.theme)
	drawBead(k, &k.path, m.place(point), pen.Color, k.theme)
	box := readout{"After " + plot.Counted(int(run.Trace.N[entry]), "step"), []readoutRow{{pen, run.Label, pointText(point)}}}
	box.draw(k, m.place(point), width, height, k.theme)
}

func pointText(point []float64) string {
	text := "("
	for i, v := range point {
		if i > 0 {
			text += ", "
		}
		if i == experiment.MaxPathDim {
			return text + "…)"
		}
		text += plot.Number(v, 3)
	}
	return text + ")"
}

func (f *portrait) Describe() plot.Description {
	problem := &f.report.Problem
	d := plot.Description{
		Title: portraitTitle, Summary: "Paths in the plane" + f.ofSeed() + " from the start " + pointText(problem.Start) + ".",
		Columns: []string{"Method", "Iterations", "x₁", "x₂"},
	}
	if f.report.SweepKey == "start" || f.manyProblems() {
		d.Summary = "Paths in the plane" + f.ofSeed() + ". For " + f.firstSetting() + " the start is " + pointText(problem.Start) + "."
	}
	for _, solution := range problem.Solutions {
		if f.manyProblems() {
			d.Summary += " That problem has a solution at " + pointText(solution) + "."
		} else {
			d.Summary += " There is a solution at " + pointText(solution) + "."
		}
	}
	for _, run := range f.runs {
		d.Summary += " " + run.Label + " " + ending(run.RunReport)
		if run.X != nil {
			d.Summary += ", at " + pointText(run.X)
		}
		d.Summary += "."
		d.Rows = append(d.Rows, pathRows(run)...)
	}
	if v := problem.Violation; v != nil && v.Found {
		d.Summary += " " + v.Message
	}
	return d
}

// pathRows returns table rows for some of a run's points: its label, the step and each unknown.
func pathRows(run shownRun) [][]string {
	var rows [][]string
	for _, i := range sampled(len(run.Trace.X)/max(run.Trace.Dim, 1), tableRows) {
		row := []string{run.Label, plot.Count(int(run.Trace.N[i]))}
		for _, v := range run.Trace.Point(i) {
			row = append(row, plot.Number(v, tableDigits))
		}
		rows = append(rows, row)
	}
	return rows
}
