package figure

import (
	"math"

	"github.com/aurea-vi/aurea/app/internal/view/graph"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/picture"
)

// The ids of the two maps of a road network.
const (
	Roads   = "roads"
	Changes = "changes"
)

const roadsTitle, changesTitle = "Roads", "What changed"

// roadMap shows the flows of the run in focus, or how they differ from those that they are compared with.
type roadMap struct {
	scene
	roads   *picture.Roads
	run     shownRun
	changes bool
	most    float64 // the amount that is drawn widest; it is that of the last point, so that the scale keeps still

	laidOut *graph.Map
	size    plot.Point
}

func hasRoads(report *experiment.Report) bool { return report.Problem.Picture.Roads != nil }

func newRoads(report *experiment.Report, options Options) plot.Layered {
	return (&roadMap{scene: newScene(report, options)}).orNotice()
}

func newChanges(report *experiment.Report, options Options) plot.Layered {
	return (&roadMap{scene: newScene(report, options), changes: true}).orNotice()
}

func (f *roadMap) title() string {
	if f.changes {
		return changesTitle
	}
	return roadsTitle
}

func (f *roadMap) orNotice() plot.Layered {
	if !f.keep(func(run shownRun) bool { return run.X != nil || run.Trace.Frames != nil }) {
		return notice{f.title(), nothingShown(f.report, f.options)}
	}
	f.run = f.runs[f.focus]
	switch f.roads = f.report.PictureOf(f.run.RunReport).Roads; {
	case f.roads == nil:
		return notice{f.title(), "This view belongs to road networks."}
	case f.changes && f.roads.BeforeName == "":
		return notice{changesTitle, "Close a road, toll it or change the demand, to see where the traffic goes."}
	case f.changes && f.roads.Before == nil && !f.report.Done:
		return notice{changesTitle, "Finding the flows to compare with: those of " + f.roads.BeforeName + "…"}
	case f.changes && f.roads.Before == nil:
		return notice{changesTitle, "This needs the flows of " + f.roads.BeforeName + ", which were not found."}
	}
	flows, _ := f.flowsAt(NoCursor)
	for i, flow := range flows {
		f.most = max(f.most, math.Abs(f.amount(i, flow)), 1e-3*flow) // a change that is only rounding must not fill the road
	}
	return f
}

// flowsAt returns the latest flows that are known at a step, and says whose they are.
func (f *roadMap) flowsAt(cursor int) (flows []float64, caption string) {
	frame, caption := f.frameAt(f.run, cursor)
	if frame == nil {
		return f.run.X, caption
	}
	return widened(frame), caption
}

func (f *roadMap) amount(link int, flow float64) float64 {
	if f.changes {
		return flow - f.roads.Before[link]
	}
	return flow
}

// roadsWindow holds all the nodes, with room for their rings.
func roadsWindow(roads *picture.Roads) experiment.Window {
	var b bounds
	for _, node := range roads.Nodes {
		b.add(plot.Point{X: node.X, Y: node.Y})
	}
	const room = 0.055
	return experiment.Window{XMin: b.x.Min - room, XMax: b.x.Max + room, YMin: b.y.Min - room, YMax: b.y.Max + room}
}

func (f *roadMap) layout(width, height float64) (*graph.Map, plot.Rect) {
	window := f.options.Window
	if !isWindow(window) {
		window = roadsWindow(f.roads)
	}
	m := Plane(window, width, height)
	area := plot.Rect{X: 0, Y: m.Area.Y, W: width, H: m.Area.H}
	if size := (plot.Point{X: width, Y: height}); size != f.size || f.laidOut == nil {
		f.laidOut, f.size = graph.New(f.roads, area, m.Pixel), size
	}
	return f.laidOut, area
}

// RoadAt returns the link that a map of this size shows at a pixel, or −1, with its network and its last flow.
func RoadAt(f plot.Figure, at plot.Point, width, height float64) (roads *picture.Roads, link int, flow float64) {
	if f, ok := f.(*roadMap); ok {
		m, _ := f.layout(width, height)
		if link = m.At(at); link >= 0 {
			flows, _ := f.flowsAt(NoCursor)
			return f.roads, link, flows[link]
		}
	}
	return nil, -1, 0
}

// slowdowns are where the classes of congestion end, in multiples of a link's time when it is empty.
var slowdowns = [...]float64{1.1, 1.5, 2, 3}

// classes returns the colours and their names. Those of congestion keep their order in any sight, by their lightness.
func (f *roadMap) classes(theme plot.Theme) ([]plot.Color, []string) {
	switch {
	case f.changes:
		return []plot.Color{"#3f84c9", "#d9711f"}, []string{"less traffic", "more traffic"}
	case theme.Dark:
		return []plot.Color{"#4f7396", "#b0609a", "#ee6f55", "#fba83f", "#fff08a"}, slowdownNames
	}
	return []plot.Color{"#8fb4d6", "#e9b63c", "#e2762b", "#bc2f3c", "#5a1552"}, slowdownNames
}

var slowdownNames = []string{"free", "×1.1", "×1.5", "×2", "×3 time"}

// drawn returns a link's amount and its share of the widest, or zeros if it is too small to draw.
func (f *roadMap) drawn(link int, flow float64) (amount, share float64) {
	amount = f.amount(link, flow)
	if share = math.Abs(amount) / f.most; share > 1e-4 {
		return amount, share
	}
	return 0, 0
}

func (f *roadMap) look(link int, flow float64) graph.Look {
	amount, share := f.drawn(link, flow)
	look := graph.Look{Share: share}
	if f.changes {
		if amount > 0 {
			look.Class = 1
		}
		return look
	}
	road := &f.roads.Links[link]
	delay := road.Delay(flow)
	for _, slowdown := range slowdowns {
		if delay > (slowdown-1)*(road.Fixed+road.Free) {
			look.Class++
		}
	}
	return look
}

func (f *roadMap) label(link int, flow float64) string {
	amount, _ := f.drawn(link, flow)
	if f.changes {
		return signed(amount)
	}
	return plot.Number(amount, 3) + " take " + plot.Number(f.roads.Links[link].Time(flow), 3)
}

func signed(v float64) string {
	if v > 0 {
		return "+" + plot.Number(v, 3)
	}
	return plot.Number(v, 3)
}

// totalInWords gives the total time, beside that of the flows which these are compared with.
func (f *roadMap) totalInWords(flows []float64) string {
	total := f.roads.TotalTime(flows)
	text := "Total time " + plot.Number(total, 6)
	if f.roads.Before != nil {
		text += ", " + results.Change(total, f.roads.TotalTime(f.roads.Before)) + " against " + f.roads.BeforeName
	}
	return text
}

func (f *roadMap) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	plot.Background(s, width, height, theme)
}

func (f *roadMap) DrawOverlay(s plot.Surface, width, height float64, theme plot.Theme) {
	flows, caption := f.flowsAt(f.options.Cursor)
	m, area := f.layout(width, height)
	colours, names := f.classes(theme)
	var key []plot.KeyEntry
	for i, name := range names {
		key = append(key, plot.KeyEntry{Text: name, Mark: plot.Block, Pen: dotPen(colours[i], 5)})
	}
	header, hovered := plot.NewHeader(f.title(), key, width, 2), -1
	if header.Draw(s, theme); f.options.Hover != nil {
		hovered = m.At(*f.options.Hover)
	}
	s.Clip(area)
	look := func(link int) graph.Look { return f.look(link, flows[link]) }
	label := func(link int) string { return f.label(link, flows[link]) }
	m.Draw(s, look, label, colours, hovered, theme)
	s.Unclip()
	if caption = "Widest: " + plot.Number(f.most, 3) + ". " + caption; f.changes || f.roads.Before == nil {
		caption = f.totalInWords(flows) + ". " + caption
	}
	style := noteStyle(theme)
	lines := plot.Wrap(caption, style, width-2*plot.Margin)
	for i := 0; i < len(lines) && float64(len(lines))*plot.RowHeight < area.H; i++ {
		s.Text(plot.Margin, height-plot.Margin-float64(len(lines)-1-i)*(plot.TickSize+1), lines[i], style)
	}
	if hovered >= 0 {
		box := readout{heading: f.roads.Between(hovered, "→")}
		for i, cell := range f.row(hovered, flows[hovered]) {
			if cell != "" {
				box.rows = append(box.rows, readoutRow{name: roadColumns[i], value: cell})
			}
		}
		box.draw(s, *f.options.Hover, width, height, theme)
	}
}

var roadColumns = [...]string{"flow", "change", "time", "time when empty", "toll"}

// row gives the roadColumns of a link, with "" for what it does not have.
func (f *roadMap) row(link int, flow float64) []string {
	road, cells := &f.roads.Links[link], make([]string, len(roadColumns))
	if cells[0] = plot.Number(flow, tableDigits); road.Closed {
		cells[0] = "closed"
	} else {
		cells[2], cells[3] = plot.Number(road.Time(flow), tableDigits), plot.Number(road.Time(0), tableDigits)
	}
	if before := f.roads.Before; before != nil && math.Abs(flow-before[link]) > 1e-6*flow {
		cells[1] = signed(flow - before[link])
	}
	if toll := f.roads.TollAt(link, flow); toll > 0 {
		cells[4] = plot.Number(toll, tableDigits)
	}
	return cells
}

func (f *roadMap) Describe() plot.Description {
	const mostListed = 100
	flows, caption := f.flowsAt(f.options.Cursor)
	d := plot.Description{
		Title: f.title(), Hint: "Wider roads carry more traffic, which keeps to the right.", Columns: append([]string{"Link"}, roadColumns[:]...),
		Summary: plot.Counted(len(flows), "link") + " between " + plot.Counted(len(f.roads.Nodes), "node") + ", for " + caption + ". " + f.totalInWords(flows) + ".",
	}
	links := results.Largest(len(flows), mostListed, func(link int) float64 { return math.Abs(f.amount(link, flows[link])) })
	d.Summary += " The widest is " + f.roads.Between(links[0], "→") + ", with " + plot.Number(f.amount(links[0], flows[links[0]]), tableDigits) + "."
	for _, link := range links {
		d.Rows = append(d.Rows, append([]string{f.roads.Between(link, "→")}, f.row(link, flows[link])...))
	}
	return d
}
