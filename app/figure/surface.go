package figure

import (
	"cmp"

	"github.com/aurea-vi/aurea/app/internal/view/grid"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/picture"
)

// surface shows the point of the run in focus as heights over a grid.
type surface struct {
	scene
	grid             *picture.Grid
	sheet            *grid.Sheet
	run              shownRun
	title, floorName string
}

const surfaceTitle = "Surface"

func hasSurface(report *experiment.Report) bool { return report.Problem.Picture.Grid != nil }

func newSurface(report *experiment.Report, options Options) plot.Layered {
	f := &surface{scene: newScene(report, options)}
	if !f.keep(func(run shownRun) bool { return run.X != nil || run.Trace.Frames != nil }) {
		return notice{surfaceTitle, nothingShown(report, options)}
	}
	f.run = f.runs[f.focus]
	if f.grid = report.PictureOf(f.run.RunReport).Grid; f.grid == nil {
		return notice{surfaceTitle, "This view belongs to problems on a grid, such as the membrane over an obstacle."}
	}
	f.sheet, f.title, f.floorName = grid.New(f.grid), cmp.Or(f.grid.Name, surfaceTitle), cmp.Or(f.grid.FloorName, "lower bound")
	// The axes hold the whole run, so that they keep still while it is played.
	for _, frame := range f.run.Trace.Frames {
		f.sheet.Show(frame.Heights)
	}
	if f.run.X != nil {
		f.sheet.Show(f.grid.Sample(f.run.X))
	}
	return f
}

// show gives the sheet the latest heights that are known at the cursor, and says whose they are.
func (f *surface) show() (caption string, last bool) {
	heights, caption := f.frameAt(f.run, f.options.Cursor)
	if last = heights == nil; last {
		heights = f.grid.Sample(f.run.X)
	}
	f.sheet.Show(heights)
	return caption, last
}

// frameAt returns a run's latest frame at a step, or nil if its last point is the one to show. It says which that is.
func (s *scene) frameAt(run shownRun, cursor int) (frame []float32, caption string) {
	frames, n := run.Trace.Frames, run.Iterations
	if cursor >= 0 {
		n = min(n, cursor)
	}
	if run.X != nil && (n == run.Iterations || frames == nil) {
		ended := scene{report: s.report, options: Options{Cursor: NoCursor}}
		return nil, ended.caption(run)
	}
	for len(frames) > 1 && frames[len(frames)-1].N > n {
		frames = frames[:len(frames)-1]
	}
	last := frames[len(frames)-1]
	return last.Heights, run.Label + s.ofSeed() + " " + afterSteps(last.N)
}

func widened(frame []float32) []float64 {
	x := make([]float64, len(frame))
	for i, v := range frame {
		x[i] = float64(v)
	}
	return x
}

// layout leaves a row for the caption under the header.
func (f *surface) layout(width, height float64, theme plot.Theme) (plot.Header, *grid.View) {
	var key []plot.KeyEntry
	if _, floor := grid.Colours(theme); f.grid.Floor != nil {
		key = []plot.KeyEntry{
			{Text: f.floorName, Mark: plot.Block, Pen: dotPen(floor, 9)}, {Text: "contact", Mark: plot.Block, Pen: dotPen(theme.Gold, 9)},
		}
	}
	header := plot.NewHeader(f.title, key, width, 2)
	top := header.Bottom + plot.RowHeight + 2
	return header, f.sheet.LayOut(plot.Rect{X: plot.Margin / 2, Y: top, W: width - 2*plot.Margin, H: height - top - plot.Margin/2}, width)
}

func (f *surface) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	header, view := f.layout(width, height, theme)
	plot.Background(s, width, height, theme)
	header.Draw(s, theme)
	view.DrawAxes(s, theme)
}

func (f *surface) DrawOverlay(s plot.Surface, width, height float64, theme plot.Theme) {
	header, view := f.layout(width, height, theme)
	caption, _ := f.show()
	view.Draw(s, theme)
	style := noteStyle(theme)
	s.Text(plot.Margin, plot.Baseline(header.Bottom+6, style), plot.Shorten(caption, style, width-2*plot.Margin), style)
	if f.options.Hover == nil {
		return
	}
	if i, at := view.Nearest(*f.options.Hover); i >= 0 {
		var p plot.Path
		drawBead(s, &p, at, theme.Ink, theme)
		box, cells := readout{heading: f.title}, f.row(i)
		for j, name := range f.columns() {
			box.rows = append(box.rows, readoutRow{name: name, value: cells[j]})
		}
		box.draw(s, at, width, height, theme)
	}
}

func (f *surface) columns() []string {
	if f.grid.Floor == nil {
		return f.sheet.Names[:]
	}
	return append(f.sheet.Names[:], f.floorName, "contact")
}

// row returns what is known of a point of the sheet, for each of the columns.
func (f *surface) row(i int) []string {
	sheet := f.sheet
	cells := []string{"", "", "", "none", "no"}
	for j, v := range [...]float64{sheet.Xs[i%len(sheet.Xs)], sheet.Ys[i/len(sheet.Xs)], sheet.Heights[i], sheet.Floor[i]} {
		if j < 3 || plot.Finite(v) {
			cells[j] = plot.Number(v, tableDigits)
		}
	}
	if sheet.Touches(i) {
		cells[4] = "yes"
	}
	return cells[:len(f.columns())]
}

func (f *surface) Describe() plot.Description {
	caption, last := f.show()
	heights := extentOf(f.sheet.Heights, false)
	d := plot.Description{
		Title: f.title, Columns: f.columns(), Hint: "The section follows the dark line.",
		Summary: caption + ": a surface over " + plot.Count(f.grid.Columns) + " × " + plot.Count(f.grid.Rows) + " points, with heights from " +
			plot.Number(heights.Min, 3) + " to " + plot.Number(heights.Max, 3) + ". The table follows a section through its middle.",
	}
	if last {
		d.Summary += f.measuresInWords(f.run)
	}
	for _, column := range sampled(len(f.sheet.Xs), tableRows) {
		d.Rows = append(d.Rows, f.row(f.sheet.Middle()*len(f.sheet.Xs)+column))
	}
	return d
}
