package figure

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// bars shows a point as one named bar for each unknown. All of it is overlay,
// since the order and the captions follow the cursor.
type bars struct {
	scene
	title, axis string
	hint        string
	goal        string // what the problem calls a solution, if not that
	// sparse shows one run, its largest entries first, and counts the zeros.
	sparse bool
}

// outputsTitle stands for the view where there is no problem to give it a title.
const outputsTitle = "Named bars"

func hasOutputs(report *experiment.Report) bool {
	shape := report.Problem.Picture.Bars
	return shape != nil && !shape.Sparse
}

func newOutputs(report *experiment.Report, options Options) plot.Layered {
	if !hasOutputs(report) {
		return notice{outputsTitle, "This view belongs to problems whose unknowns are named amounts, such as the Cournot market."}
	}
	return newBars(ownBars(report, options, outputsTitle))
}

// ownBars returns the bars that the report's problem asks for.
func ownBars(report *experiment.Report, options Options, title string) *bars {
	shape := report.Problem.Picture.Bars
	f := &bars{scene: newScene(report, options), title: cmp.Or(shape.Title, title), axis: shape.Axis, goal: shape.Goal, sparse: shape.Sparse}
	if len(f.runs) > 0 { // a sweep may add an intercept
		own := cmp.Or(report.PictureOf(f.runs[f.focus].RunReport).Bars, shape)
		f.undrawn, f.negligible = own.Undrawn, own.Negligible
	}
	switch {
	case report.Problem.Picture.Fit != nil:
		f.title = "Standardised coefficients"
		f.hint = "Free of units, so the bars can be compared."
	case shape.Sparse:
		f.hint = "A penalty drives weak coefficients to exactly 0."
	case shape.Goal == "equilibrium":
		f.hint = "At equilibrium, no one gains by changing alone."
	}
	return f
}

func newBars(f *bars) plot.Layered {
	if !f.keepPoints() {
		return notice{f.title, nothingShown(f.report, f.options)}
	}
	return f
}

// barLayout is a bars figure in pixels.
type barLayout struct {
	header plot.Header
	frame  plot.Frame
	runs   []shownRun // each has a bar in every row
	rows   []int      // the unknowns shown
	pitch  float64
	rest   string // about the unknowns left out
}

const leastBarPitch = 15

func (f *bars) layout(width, height float64, theme plot.Theme) barLayout {
	l := barLayout{runs: f.runs, rows: make([]int, f.report.Problem.Dim-f.undrawn)}
	for i := range l.rows {
		l.rows[i] = i
	}
	if f.sparse || float64(len(f.runs)*len(l.rows))*7 > height-110 {
		l.runs = f.runs[f.focus : f.focus+1]
	}
	l.header = plot.NewHeader(f.title, f.key(l.runs, theme), width, 3)
	top, bottom := l.header.Bottom+4, height-plot.FootHeight-plot.Margin/2
	point := f.at(f.runs[f.focus])
	if f.sparse {
		l.rows = byMagnitude(point)
	}
	if room := max(int((bottom-top)/leastBarPitch), 2); len(l.rows) > room {
		l.rest = leftOut(point, l.rows[room-1:])
		l.rows = l.rows[:room-1]
	}
	l.pitch = (bottom - top) / float64(len(l.rows)+min(len(l.rest), 1))

	names := 0.0
	for _, i := range l.rows {
		names = max(names, plot.TextWidth(f.nameOf(i), plot.TextStyle{Size: plot.LabelSize}))
	}
	left := math.Round(plot.Margin + min(names, 0.38*width) + 8)
	area := plot.Rect{X: left, Y: top, W: max(width-left-2*plot.Margin, 1), H: bottom - top}
	// Each side that has bars keeps room for their numbers.
	extent, numbers := f.extent(l.runs), min(56/area.W, 0.25)
	below := 0.0
	if extent.Min < 0 {
		below = numbers
	}
	lo, hi := extent.Padded(below/(1-below-numbers), numbers/(1-below-numbers), false)
	l.frame = plot.Frame{Area: area, X: plot.NewScale(lo, hi, area.X, area.Right(), false), XName: f.axis, Width: width}
	l.frame.XTicks = l.frame.X.Ticks(56, false)
	return l
}

func (f *bars) key(runs []shownRun, theme plot.Theme) []plot.KeyEntry {
	var key []plot.KeyEntry
	for _, run := range runs {
		entry := plot.KeyEntry{Text: run.Label, Mark: plot.Block, Pen: dotPen(run.style.pen(theme).Color, 8)}
		if note := mishap(f.report, run.RunReport); len(runs) == 1 {
			entry.Text = f.caption(run)
		} else if note != "" {
			entry.Text += " (" + note + ")"
		}
		key = append(key, entry)
	}
	if last := len(runs[0].X) - 1; f.undrawn == 1 && last >= 0 && last < len(f.names) && f.report.Problem.Picture.Fit == nil && f.options.Cursor < 0 {
		key = append(key, plot.KeyEntry{Text: f.names[last] + " " + plot.Number(runs[0].X[last], 3)})
	}
	if f.sparse {
		return append(key, plot.KeyEntry{Text: zerosInWords(f.at(runs[0]))})
	}
	if len(runs) > 1 && f.options.Cursor >= 0 && runs[0].Trace.Dim > 0 {
		key = append(key, plot.KeyEntry{Text: f.whenAll(runs)})
	}
	if f.solutionFor(runs...) != nil {
		key = append(key, plot.KeyEntry{Text: cmp.Or(f.goal, "solution"), Mark: plot.Upright, Pen: solutionPen(theme)})
	}
	return key
}

// whenAll says which step the runs are shown at. Some may have ended before the cursor's, or kept an earlier one.
func (f *bars) whenAll(runs []shownRun) string {
	when := f.when(runs[0])
	if slices.ContainsFunc(runs, func(run shownRun) bool { return f.when(run) != when }) {
		return "after up to " + plot.Counted(f.options.Cursor, "step")
	}
	return when
}

func solutionPen(theme plot.Theme) plot.Pen { return plot.Pen{Color: theme.Ink, Width: 1.5} }

// extent returns the range of the bars. It holds whole paths, so that the axis
// stands still while the cursor moves, but not the excursions of a wild one.
func (f *bars) extent(runs []shownRun) plot.Extent {
	var ends, paths plot.Extent
	ends.Add(0)
	for _, run := range runs {
		points := [][]float64{f.solutionFor(run), run.Trace.Point(0), run.X}
		if run.Status == diverged && len(runs) > 1 {
			points = points[:2]
		}
		for _, point := range points {
			for _, v := range f.drawnOf(point) {
				ends.Add(v)
			}
		}
		for i := range run.Trace.Len() {
			for _, v := range f.drawnOf(run.Trace.Point(i)) {
				paths.Add(v)
			}
		}
	}
	ends.Add(max(paths.Min, 1.5*ends.Min))
	ends.Add(min(paths.Max, 1.5*ends.Max))
	return ends
}

// byMagnitude returns the indices of a point's entries, the largest first.
func byMagnitude(point []float64) []int {
	var order, zeros []int
	for i, v := range point {
		if v == 0 {
			zeros = append(zeros, i)
		} else {
			order = append(order, i)
		}
	}
	sort.Slice(order, func(i, j int) bool {
		a, b := order[i], order[j]
		return cmp.Or(cmp.Compare(math.Abs(point[b]), math.Abs(point[a])), a-b) < 0
	})
	return append(order, zeros...)
}

func leftOut(point []float64, rows []int) string {
	largest := 0.0
	for _, i := range rows {
		largest = max(largest, math.Abs(point[i]))
	}
	if largest == 0 {
		return plot.Count(len(rows)) + " more, all 0"
	}
	return plot.Count(len(rows)) + " more, none beyond ±" + plot.Number(largest, 3)
}

func zerosInWords(point []float64) string {
	count := 0
	for _, v := range point {
		if v != 0 {
			count++
		}
	}
	return plot.Count(count) + " of " + plot.Count(len(point)) + " not 0"
}

func (f *bars) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	plot.Background(s, width, height, theme)
}

func (f *bars) DrawOverlay(s plot.Surface, width, height float64, theme plot.Theme) {
	l := f.layout(width, height, theme)
	area := l.frame.Area
	if l.pitch < plot.LabelSize {
		plot.Notice(s, plot.Rect{W: width, H: height}, "There is no room for the bars.", theme)
		return
	}
	l.header.Draw(s, theme)
	var p plot.Path
	hovered := -1
	if at := f.options.Hover; at != nil && at.Y >= area.Y && at.Y < area.Y+l.pitch*float64(len(l.rows)) {
		hovered = min(int((at.Y-area.Y)/l.pitch), len(l.rows)-1)
		p.Rect(plot.Rect{X: 2, Y: area.Y + float64(hovered)*l.pitch, W: width - 4, H: l.pitch})
		fill(s, &p, theme.Grid)
	}
	l.frame.DrawXAxis(s, theme)
	zero := plot.Crisp(l.frame.X.At(0) - 0.5)
	p.Line(plot.Point{X: zero, Y: area.Y}, plot.Point{X: zero, Y: area.Y + l.pitch*float64(len(l.rows))})
	stroke(s, &p, plot.Pen{Color: theme.Axis, Width: 1})

	name := plot.TextStyle{Color: theme.Ink, Size: plot.LabelSize, Anchor: plot.End}
	for row, i := range l.rows {
		middle := area.Y + (float64(row)+0.5)*l.pitch
		s.Text(area.X-8, plot.Baseline(middle, name), plot.Shorten(f.nameOf(i), name, area.X-7-plot.Margin), name)
		f.drawRow(s, &p, &l, i, middle, theme)
	}
	if style := noteStyle(theme); l.rest != "" {
		s.Text(plot.Margin, plot.Baseline(area.Bottom()-l.pitch/2, style), plot.Shorten(l.rest, style, width-2*plot.Margin), style)
	}
	if hovered >= 0 {
		box := f.readOff(l.rows[hovered], height, theme)
		box.draw(s, *f.options.Hover, width, height, theme)
	}
}

// drawRow draws each run's bar for one unknown, and the solution's mark across them.
func (f *bars) drawRow(s plot.Surface, p *plot.Path, l *barLayout, unknown int, middle float64, theme plot.Theme) {
	area, count := l.frame.Area, float64(len(l.runs))
	pixel := func(v float64) float64 { return plot.Clamp(l.frame.X.At(v), area.X, area.Right()) }
	pitch := min(0.78*l.pitch/count, 24)
	goal := pixel(0)
	solution := f.solutionFor(l.runs...)
	if solution != nil && !f.sparse {
		goal = pixel(solution[unknown])
	}
	for j, run := range l.runs {
		v, y := f.at(run)[unknown], middle+(float64(j)+0.5-count/2)*pitch
		if !plot.Finite(v) {
			continue
		}
		zero, end := pixel(0), pixel(v)
		p.Rect(plot.Rect{X: min(zero, end), Y: y - pitch/2 + 0.75, W: math.Abs(end - zero), H: pitch - 1.5})
		fill(s, p, run.style.pen(theme).Color)
		if pitch < plot.TickSize && len(l.runs) > 1 {
			continue
		}
		style, text := plot.TextStyle{Color: theme.Muted, Size: plot.TickSize}, plot.Number(v, 3)
		w := plot.TextWidth(text, style)
		x := end + 5
		switch {
		case !f.sparse && end-zero > w+10 && pitch > plot.TickSize+1: // beyond the bar it would seem to name the solution's mark
			x, style.Color = zero+5, inkOn(run.style.pen(theme).Color)
		case v < 0:
			x = end - 5 - w
		case goal > end && goal < x+w+2:
			x = goal + 5
		}
		if x >= area.X-4 && x+w <= area.Right()+plot.Margin {
			s.Text(x, plot.Baseline(y, style), text, style)
		}
	}
	if reach := count*pitch/2 + min(3, 0.08*l.pitch); solution != nil && !f.sparse {
		p.Line(plot.Point{X: goal, Y: middle - reach}, plot.Point{X: goal, Y: middle + reach})
		stroke(s, p, solutionPen(theme))
	}
}

// readOff returns every run's value of one unknown, as far as they fit.
func (s *scene) readOff(unknown int, height float64, theme plot.Theme) readout {
	box := readout{heading: s.nameOf(unknown)}
	for _, run := range s.runs[:min(len(s.runs), readoutRoom(height))] {
		box.rows = append(box.rows, readoutRow{run.style.pen(theme), run.Label, plot.Number(s.at(run)[unknown], tableDigits)})
	}
	return box
}

func (f *bars) Describe() plot.Description { return f.describePoint(f.title, f.hint, f.sparse) }

// describePoint describes the point of the run in focus, with a column for each run.
// A long one is sampled, or cut short if it is sparse.
func (s *scene) describePoint(title, hint string, sparse bool) plot.Description {
	const mostRows = 200
	run := s.runs[s.focus]
	point := s.at(run)
	d := plot.Description{Title: title, Hint: hint, Summary: title + ", for " + s.caption(run) + ": ", Columns: []string{"Unknown"}}
	rows := sampled(len(point), mostRows)
	named := rows
	switch {
	case sparse:
		rows = byMagnitude(point)[:min(len(point), mostRows)]
		named = slices.DeleteFunc(slices.Clone(rows[:min(len(rows), 5)]), func(i int) bool { return point[i] == 0 })
		d.Summary += zerosInWords(point) + "."
		if len(named) > 0 {
			d.Summary += " The largest: "
		}
	case len(point) > 12:
		named = nil
		extent, mean := extentOf(point, false), 0.0
		for _, v := range point {
			mean += v / float64(len(point))
		}
		noun := "unknown"
		if s.values {
			noun = "value"
		}
		d.Summary += plot.Counted(len(point), noun) + " from " + plot.Number(extent.Min, 3) + " to " + plot.Number(extent.Max, 3) +
			", with mean " + plot.Number(mean, 2) + "."
	}
	for k, i := range named {
		d.Summary += s.nameOf(i) + " = " + plot.Number(point[i], 3)
		if k < len(named)-1 {
			d.Summary += ", "
		} else {
			d.Summary += "."
		}
	}
	d.Summary += s.measuresInWords(run)
	for _, run := range s.runs {
		d.Columns = append(d.Columns, run.Label)
	}
	for _, i := range rows {
		row := []string{s.nameOf(i)}
		for _, run := range s.runs {
			row = append(row, plot.Number(s.at(run)[i], tableDigits))
		}
		d.Rows = append(d.Rows, row)
	}
	return d
}
