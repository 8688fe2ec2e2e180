package figure

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// atlas shows a map: the iterations that one method needs, as colour.
type atlas struct {
	*portrait // whose start, stars and path lie over a map of starts
	*experiment.Map
	run         shownRun
	few, many   float64 // the iterations at the ends of the colours
	ofEnding    [experiment.MapFailed + 1]int
	least, most int32
}

const (
	mapTitle = "Map of iterations"
	mapBands = 12
)

func hasMap(*experiment.Report) bool { return true }

func newMap(report *experiment.Report, options Options) plot.Layered {
	m, p := options.Map, portraitOf(report, options)
	if m == nil || m.Count == 0 || len(p.runs) == 0 {
		return notice{mapTitle, cmp.Or(options.MapFault, "Making the first runs…")}
	}
	f := &atlas{portrait: p, Map: m, run: p.runs[p.focus], least: math.MaxInt32}
	var sample []float64
	for i := range m.Runs {
		cell := &m.Runs[i]
		if f.ofEnding[cell.Ending]++; cell.Ending == experiment.MapConverged {
			f.least, f.most = min(f.least, cell.Iterations), max(f.most, cell.Iterations)
			if seen := f.ofEnding[cell.Ending]; seen%(1+m.Count/499) == 0 || seen == 1 {
				sample = append(sample, float64(cell.Iterations))
			}
		}
	}
	// The few runs that begin at a solution, or at the edge of failing, must not take all the colours.
	if slices.Sort(sample); sample != nil {
		f.few = max(sample[len(sample)/100], 1)
		f.many = max(sample[len(sample)-1-len(sample)/100], f.few+1)
	}
	return f
}

// The shades beyond the bands of all the basins, by the ending of a run that did not converge.
const failedShades = mapBands * experiment.MaxBasins

// shadeOf returns the number of a run's colour.
func (f *atlas) shadeOf(cell *experiment.MapCell, bandOf func(iterations int32) int) int {
	switch {
	case cell.Ending != experiment.MapConverged:
		return failedShades + int(cell.Ending)
	case len(f.Solutions) > 1:
		return max(f.Basin(cell), 0)*mapBands + bandOf(cell.Iterations)
	}
	return bandOf(cell.Iterations)
}

// viridis is the scale of van der Walt and Smith, from few to many.
var viridis = [...]plot.Color{"#fde725", "#90d743", "#35b779", "#21918c", "#31688e", "#443983", "#440154"}

var basinHues = [experiment.MaxBasins]plot.Color{"#2b7bdb", "#ee7a1a", "#14a37f", "#c94f9c", "#d9c31e", "#7c5cd6", "#35bcd4", "#d23c3c", "#7fae2a"}

func (f *atlas) colour(shade int, theme plot.Theme) plot.Color {
	share := float64(shade%mapBands) / (mapBands - 1)
	switch {
	case shade >= failedShades:
		return theme.Background.Mix(theme.Ink, [...]float64{experiment.MapGivenUp: 0.26, experiment.MapDiverged: 0.08, experiment.MapFailed: 0.5}[shade-failedShades])
	case len(f.Solutions) > 1 && share < 0.6:
		return basinHues[shade/mapBands].Mix("#ffffff", 0.6-share)
	case len(f.Solutions) > 1:
		return basinHues[shade/mapBands].Mix("#000000", 1.2*(share-0.6))
	}
	stop := min(int(share*float64(len(viridis)-1)), len(viridis)-2)
	return viridis[stop].Mix(viridis[stop+1], share*float64(len(viridis)-1)-float64(stop))
}

// frame returns the axes. Those of a map of starts are the portrait's, so that the two pan and zoom together.
func (f *atlas) frame(width, height float64) plot.Frame {
	if m := Plane(f.options.Window, width, height); f.OfStarts() {
		return m.frame(width)
	}
	var axes [2]plot.Axis
	for i, a := range f.Axes {
		axes[i] = plot.Axis{Name: a.Name, Min: a.Min, Max: a.Max, Log: a.Log, Whole: a.Whole}
	}
	top := plot.Margin + 3*plot.RowHeight + 6 // for the key, and the name of the upright axis
	return frameBelow(top, width, height, axes[0], axes[1])
}

// edges returns the whole pixels at which the cells along an axis meet, so that no seam shows between them.
func (f *atlas) edges(axis int, scale *plot.Scale) []float64 {
	from, to, edges := scale.At(f.Axes[axis].Min), scale.At(f.Axes[axis].Max), make([]float64, f.Cells+1)
	for i := range edges {
		edges[i] = math.Round(from + (to-from)*float64(i)/float64(f.Cells))
	}
	return edges
}

func (f *atlas) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	frame := f.frame(width, height)
	plot.Background(s, width, height, theme)
	var limits [mapBands - 1]int32
	for i := range limits {
		limits[i] = int32(math.Ceil(f.few * math.Pow(f.many/f.few, float64(i+1)/mapBands)))
	}
	bandOf := func(iterations int32) (band int) {
		for band < len(limits) && iterations >= limits[band] {
			band++
		}
		return band
	}
	// Cells of one colour that follow each other in a row make one rectangle.
	xs, ys := f.edges(0, &frame.X), f.edges(1, &frame.Y)
	var paths [failedShades + experiment.MapFailed + 1]plot.Path
	for row := range f.Cells {
		for col, from, current := 0, 0, -1; col <= f.Cells && ys[row] != ys[row+1]; col++ {
			shade := -1
			if col < f.Cells {
				shade = f.shadeOf(f.At(col, row), bandOf)
			}
			if shade == current {
				continue
			}
			if current >= 0 && xs[from] != xs[col] {
				paths[current].Rect(plot.Rect{X: xs[from], Y: ys[row+1], W: xs[col] - xs[from], H: ys[row] - ys[row+1]})
			}
			from, current = col, shade
		}
	}
	s.Clip(frame.Area)
	for shade := range paths {
		if len(paths[shade]) > 0 {
			s.Fill(paths[shade], f.colour(shade, theme))
		}
	}
	if m := Plane(f.options.Window, width, height); f.OfStarts() && f.options.Field != nil && f.options.Field.Outline != nil {
		var p plot.Path
		p.Polygon(outlineOf(f.options.Field.Outline, m.Area, m.place)...)
		s.Stroke(p, plot.Pen{Color: theme.Background, Width: 3})
		s.Stroke(p, plot.Pen{Color: theme.Ink, Width: 1.2})
	}
	s.Unclip()
	if f.OfStarts() {
		drawPlaneAxes(s, Plane(f.options.Window, width, height), width, f.names, theme)
	} else {
		frame.DrawAxes(s, theme)
		style := plot.TextStyle{Color: theme.Ink, Size: plot.LabelSize}
		s.Text(plot.Margin, frame.Area.Y-7, plot.Shorten(f.Axes[1].Name, style, width/2), style)
	}
	f.drawKey(s, width, theme)
}

func (f *atlas) endingText(ending experiment.MapEnding) string {
	return [...]string{
		"not yet run", "converged", "not within " + plot.Count(f.Steps), "diverged", "stalled or undefined",
	}[ending]
}

func (f *atlas) drawKey(s plot.Surface, width float64, theme plot.Theme) {
	const left, swatch = planeLeft + 3, 5.0
	var p plot.Path
	var key []plot.KeyEntry
	if style := (plot.TextStyle{Color: theme.Muted, Size: plot.TickSize}); f.many > 0 {
		few, y := plot.Count(int(f.few)), plot.Margin+6.0
		s.Text(left, plot.Baseline(y, style), few, style)
		x, basins := math.Round(left+plot.TextWidth(few, style)+4), float64(max(len(f.Solutions), 1))
		for shade := range mapBands * int(basins) {
			p.Rect(plot.Rect{X: x + swatch*float64(shade%mapBands), Y: y - 6 + 12/basins*float64(shade/mapBands), W: swatch, H: 12 / basins})
			fill(s, &p, f.colour(shade, theme))
		}
		// The scale has the place of the key's first entry.
		many := plot.Count(int(f.many)) + " iterations"
		x += swatch*mapBands + 4
		s.Text(x, plot.Baseline(y, style), many, style)
		key = append(key, plot.KeyEntry{Text: strings.Repeat(" ", int((x+plot.TextWidth(many, style)-left)/plot.TextWidth(" ", style)))})
	}
	for ending := experiment.MapGivenUp; ending <= experiment.MapFailed; ending++ {
		if f.ofEnding[ending] > 0 {
			key = append(key, plot.KeyEntry{Text: f.endingText(ending), Mark: plot.Block, Pen: dotPen(f.colour(failedShades+int(ending), theme), 10)})
		}
	}
	if key = append(key, plot.KeyEntry{Text: f.run.Label}); !f.Done() {
		key = append(key, plot.KeyEntry{Text: plot.Count(100*f.Count/len(f.Runs)) + "% made"})
	}
	header := plot.NewKey(key, left, width, 2)
	if below := plot.Margin + plot.RowHeight; header.Bottom > planeTop && f.OfStarts() {
		p.Rect(plot.Rect{X: planeLeft, Y: below, W: width - planeLeft, H: header.Bottom - below})
		fill(s, &p, theme.Background)
	}
	header.Draw(s, theme)
}

// MapCellAt returns the cell that a map of this size shows at a pixel, if there is one.
func MapCellAt(f plot.Figure, at plot.Point, width, height float64) (col, row int, ok bool) {
	a, isMap := f.(*atlas)
	if !isMap {
		return 0, 0, false
	}
	frame := a.frame(width, height)
	cell := func(axis int, scale *plot.Scale, pixel float64) int {
		from, to := scale.At(a.Axes[axis].Min), scale.At(a.Axes[axis].Max)
		return int(plot.Clamp((pixel-from)/(to-from)*float64(a.Cells), 0, float64(a.Cells-1)))
	}
	return cell(0, &frame.X, at.X), cell(1, &frame.Y, at.Y), frame.Area.Contains(at)
}

func (f *atlas) DrawOverlay(s plot.Surface, width, height float64, theme plot.Theme) {
	frame := f.frame(width, height)
	k := newSketch(s, frame.Area, theme)
	if m := Plane(f.options.Window, width, height); f.OfStarts() {
		k.path.Polyline(k.thin(f.run, 0, entryAt(&f.run.Trace, f.options.Cursor), m.place))
		k.Stroke(k.path, plot.Pen{Color: "#00000070", Width: 2.8})
		k.stroke(plot.Pen{Color: "#ffffff", Width: 1.2})
		for i := range f.Solutions {
			if at := m.place(f.Solutions[i][:]); m.Area.Contains(at) {
				k.drawStar(at)
			}
		}
		f.drawStart(k, m, false)
	} else if at := frame.At(f.options.MapPoint[0], f.options.MapPoint[1]); frame.Area.Grow(1).Contains(at) {
		k.drawHandle(at)
	}
	if f.options.Hover == nil {
		return
	}
	if col, row, ok := MapCellAt(f, *f.options.Hover, width, height); ok && f.Runs[row*f.Cells+col].Ending != experiment.MapPending {
		box, texts := readout{}, f.cellRow(col, row)
		for i, name := range f.axisNames() {
			box.rows = append(box.rows, readoutRow{name: name, value: texts[i]})
		}
		box.heading = texts[2]
		box.draw(s, *f.options.Hover, width, height, theme)
	}
}

func (f *atlas) stepAt(plot.Point, float64, float64) (int, bool) { return 0, false }

func (f *atlas) axisNames() []string {
	if f.OfStarts() {
		return slices.Clip(f.names)
	}
	return []string{f.Axes[0].Name, f.Axes[1].Name}
}

// cellRow returns a cell's two values and its outcome.
func (f *atlas) cellRow(col, row int) []string {
	cell := &f.Runs[row*f.Cells+col]
	outcome := upperFirst(f.endingText(cell.Ending))
	if cell.Ending == experiment.MapConverged {
		outcome = plot.Counted(int(cell.Iterations), "iteration")
	}
	if basin := f.Basin(cell); basin >= 0 && len(f.Solutions) > 1 {
		outcome += ", to " + f.solutionText(basin)
	}
	return []string{plot.Number(f.Axes[0].Value(col, f.Cells), tableDigits), plot.Number(f.Axes[1].Value(row, f.Cells), tableDigits), outcome}
}

// solutionText rounds away what is only the distance left at the tolerance.
func (f *atlas) solutionText(basin int) string {
	unit, at := plot.RoundStep((f.Axes[0].Max-f.Axes[0].Min)/1e5), f.Solutions[basin]
	return pointText([]float64{unit*math.Round(at[0]/unit) + 0, unit*math.Round(at[1]/unit) + 0})
}

func (f *atlas) Describe() plot.Description {
	names := f.axisNames()
	d := plot.Description{Title: mapTitle, Hint: "Click to run that point.", Columns: append(names, "Outcome")}
	d.Summary = "The iterations that " + f.run.Label + " needs, over "
	if f.OfStarts() {
		d.Summary += "starts with "
	}
	for i, axis := range f.Axes {
		d.Summary += names[i] + " from " + plot.Number(axis.Min, 3) + " to " + plot.Number(axis.Max, 3) + [2]string{" and ", "."}[i]
	}
	d.Summary += " Of " + plot.Counted(len(f.Runs), "run") + ", " + plot.Count(f.ofEnding[experiment.MapConverged]) + " converged"
	if f.many > 0 {
		d.Summary += ", in " + plot.Count(int(f.least)) + " to " + plot.Counted(int(f.most), "iteration")
	}
	for ending, count := range f.ofEnding {
		if ending := experiment.MapEnding(ending); count > 0 && ending != experiment.MapConverged {
			d.Summary += "; " + plot.Count(count) + " " + f.endingText(ending)
		}
	}
	d.Summary += "."
	basins := make([]int, len(f.Solutions))
	for i := 0; i < len(f.Runs) && len(basins) > 1; i++ {
		if basin := f.Basin(&f.Runs[i]); basin >= 0 {
			basins[basin]++
		}
	}
	for i := 0; i < len(basins) && len(basins) > 1; i++ {
		d.Summary += " " + plot.Count(basins[i]) + " reached " + f.solutionText(i) + "."
	}
	if f.ManySolutions {
		d.Summary += " They reached more than " + plot.Count(experiment.MaxBasins) + " solutions, whose basins are not told apart."
	}
	for _, row := range sampled(f.Cells, 5) {
		for _, col := range sampled(f.Cells, 5) {
			d.Rows = append(d.Rows, f.cellRow(col, row))
		}
	}
	return d
}
