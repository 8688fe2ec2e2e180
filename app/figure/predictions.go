package figure

import (
	"math"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/picture"
)

const scatterTitle, confusionTitle = "Predicted against actual", "Confusion table"

// predictions is what the two views of a fit share: the last point of the run in focus, against the table.
type predictions struct {
	scene
	picture.Fit
	picture.Predictions
}

func hasPredictions(report *experiment.Report) bool { return report.Problem.Picture.Fit != nil }

func predictionsTitle(fit *picture.Fit) string {
	if fit != nil && fit.Classes[0] != "" {
		return confusionTitle
	}
	return scatterTitle
}

func newPredictions(report *experiment.Report, options Options) plot.Layered {
	title := predictionsTitle(report.Problem.Picture.Fit)
	options.Cursor = NoCursor
	f := predictions{scene: newScene(report, options)}
	switch {
	case !hasPredictions(report):
		return notice{title, "This view belongs to a fit to a table."}
	case len(f.runs) == 0:
		return notice{title, nothingShown(report, options)}
	case f.runs[f.focus].Predictions == nil && !f.runs[f.focus].Finished():
		return notice{title, "It is drawn when the run has ended."}
	case !f.keep(func(run shownRun) bool { return run.Predictions != nil && run.Status != diverged }):
		return notice{title, "There are no predictions to show."}
	}
	run := f.runs[f.focus]
	if f.Fit, f.Predictions = *report.PictureOf(run.RunReport).Fit, *run.Predictions; f.Actual == nil {
		return &confusion{f}
	}
	return &scatter{f}
}

// point keeps the cursor off, since only the last point has predictions.
func (f *predictions) point(_ int, hover *plot.Point) { f.options.Hover = hover }

// verdict sets the run's first measure beside its second, which is that of a constant.
func (f *predictions) verdict(format func(float64) string) string {
	m := f.runs[f.focus].Measures
	if len(m) < 2 {
		return ""
	}
	return m[0].Name + " " + format(m[0].Value) + ", against " + format(m[1].Value) + " for a constant"
}

func (f *predictions) label() string {
	if f.Guessed {
		return f.Label + " (a guessed label)"
	}
	return f.Label
}

// scatter plots each row's prediction against its label.
type scatter struct{ predictions }

func threeDigits(v float64) string { return plot.Number(v, 3) }

func (f *scatter) sample() string {
	if rows := f.report.Problem.Rows; rows > len(f.Actual) {
		return plot.Count(len(f.Actual)) + " of " + plot.Counted(rows, "row")
	}
	return plot.Counted(len(f.Actual), "row")
}

func (f *scatter) layout(width, height float64, theme plot.Theme) (plot.Header, plot.Frame) {
	run := f.runs[f.focus]
	header := plot.NewHeader("Predicted "+f.label(), []plot.KeyEntry{
		{Text: f.caption(run) + ", " + f.sample(), Mark: plot.Disc, Pen: dotPen(run.style.pen(theme).Color, 6)}, {Text: f.verdict(threeDigits)},
	}, width, 3)
	extent := extentOf(f.Actual, false)
	for _, v := range f.Predicted {
		extent.Add(v)
	}
	var y plot.Axis
	y.Min, y.Max = extent.Padded(0.05, 0.05, false)
	x := y
	x.Name = "Actual " + f.Label
	return header, frameBelow(header.Bottom+7, width, height, x, y)
}

func (f *scatter) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	header, frame := f.layout(width, height, theme)
	k := sketchOnAxes(s, width, height, header, frame, theme)
	k.line(plot.Point{X: frame.Area.X, Y: frame.Area.Bottom()}, plot.Point{X: frame.Area.Right(), Y: frame.Area.Y})
	k.stroke(plot.Pen{Color: theme.Axis, Width: 1, Dash: "4 4"})
	// One stroke never darkens where it crosses itself, so the dots go on in several.
	const layers = 8
	size := plot.Clamp(60/math.Sqrt(float64(len(f.Actual))), 3, 7)
	for layer := range layers {
		for i := layer; i < len(f.Actual); i += layers {
			if at := frame.At(f.Actual[i], f.Predicted[i]); k.area.Contains(at) {
				k.path.Dot(at)
			}
		}
		k.stroke(dotPen(f.runs[f.focus].style.pen(theme).Color.Alpha(min(0.25+size/12, 0.8)), size))
	}
}

func (f *scatter) DrawOverlay(s plot.Surface, width, height float64, theme plot.Theme) {
	if f.options.Hover == nil {
		return
	}
	_, frame := f.layout(width, height, theme)
	nearest, best := -1, 20.0
	for i, v := range f.Actual {
		if away := frame.At(v, f.Predicted[i]).Sub(*f.options.Hover).Length(); away < best {
			nearest, best = i, away
		}
	}
	if nearest < 0 {
		return
	}
	at := frame.At(f.Actual[nearest], f.Predicted[nearest])
	drawBead(s, new(plot.Path), at, f.runs[f.focus].style.pen(theme).Color, theme)
	box := readout{f.Label, []readoutRow{
		{name: "actual", value: plot.Number(f.Actual[nearest], 6)}, {name: "predicted", value: plot.Number(f.Predicted[nearest], 6)},
	}}
	box.draw(s, at, width, height, theme)
}

func (f *scatter) Describe() plot.Description {
	d := plot.Description{
		Title: scatterTitle, Hint: "Each dot is a fitted row; on the diagonal it is exact.",
		Summary: "Predicted against actual " + f.label() + " in " + f.sample() + ", for " + f.caption(f.runs[f.focus]) + ": " + f.verdict(threeDigits) + ".",
		Columns: []string{"Actual", "Predicted"},
	}
	for _, i := range sampled(len(f.Actual), 200) {
		d.Rows = append(d.Rows, []string{plot.Number(f.Actual[i], 6), plot.Number(f.Predicted[i], 6)})
	}
	return d
}

// confusion counts the rows by their actual and their predicted class.
type confusion struct{ predictions }

func (f *confusion) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	plot.Background(s, width, height, theme)
	header := plot.NewHeader("Rows by "+f.label(), []plot.KeyEntry{{Text: f.caption(f.runs[f.focus])}, {Text: f.verdict(tenthsOfPercent)}}, width, 3)
	header.Draw(s, theme)

	name, note := plot.TextStyle{Color: theme.Ink, Size: plot.LabelSize}, noteStyle(theme)
	names := min(max(plot.TextWidth(f.Classes[0], name), plot.TextWidth(f.Classes[1], name), plot.TextWidth("actual", note))+10, 0.3*width)
	top := header.Bottom + 2*plot.RowHeight + 6
	w, h := min((width-names-2*plot.Margin)/2, 190), min((height-top-plot.Margin)/2, 130)
	if min(w, h) < 20 {
		plot.Notice(s, plot.Rect{Y: header.Bottom, W: width, H: height - header.Bottom}, "There is no room for the table.", theme)
		return
	}
	left := max(plot.Margin+names, width/2-w)
	top += (height - plot.Margin - top - 2*h) / 2
	s.Text(left+w, top-plot.RowHeight-6, "predicted", note.Anchored(plot.Middle))
	s.Text(left-8, top-6, "actual", note.Anchored(plot.End))
	var p plot.Path
	for actual, counts := range f.Counts {
		s.Text(left+w*(float64(actual)+0.5), top-6, plot.Shorten(f.Classes[actual], name, w-6), name.Anchored(plot.Middle))
		s.Text(left-8, plot.Baseline(top+h*(float64(actual)+0.5), name), plot.Shorten(f.Classes[actual], name, left-7-plot.Margin), name.Anchored(plot.End))
		for predicted, count := range counts {
			cell := plot.Rect{X: left + w*float64(predicted), Y: top + h*float64(actual), W: w, H: h}
			share, outcome := float64(count)/float64(max(counts[0]+counts[1], 1)), [2]string{" right", " wrong"}[actual^predicted]
			p.Rect(cell.Grow(-1))
			fill(s, &p, theme.Grid.Mix(basinHues[actual^predicted], 0.5*share))
			middle, number := cell.Centre(), plot.TextStyle{Color: theme.Ink, Size: plot.Clamp(min(h/3, w/5), plot.TickSize, 22), Anchor: plot.Middle}
			if h < 44 {
				writeIn(s, cell, plot.Count(count), number)
				continue
			}
			s.Text(middle.X, middle.Y, plot.Count(count), number)
			number.Size = plot.TickSize
			s.Text(middle.X, middle.Y+plot.RowHeight, tenthsOfPercent(share)+outcome, number)
		}
	}
}

func (*confusion) DrawOverlay(plot.Surface, float64, float64, plot.Theme) {}

func (f *confusion) Describe() plot.Description {
	d := plot.Description{
		Title: confusionTitle, Hint: "The fitted rows; each share is of the actual class.",
		Summary: "The rows by actual and predicted " + f.label() + ", for " + f.caption(f.runs[f.focus]) + ": " + f.verdict(tenthsOfPercent) + ".",
		Columns: []string{"Actual", "Predicted " + f.Classes[0], "Predicted " + f.Classes[1]},
	}
	for actual, counts := range f.Counts {
		d.Rows = append(d.Rows, []string{f.Classes[actual], plot.Count(counts[0]), plot.Count(counts[1])})
	}
	return d
}
