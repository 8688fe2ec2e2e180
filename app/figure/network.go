package figure

import (
	"cmp"
	"math"
	"slices"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/picture"
)

// network shows the flows and costs of one run on its problem's graph.
type network struct {
	scene
	graph *picture.Graph
}

const networkTitle = "Flows and costs"

// trafficOf returns the total flow, and the cost that a driver meets on average.
func trafficOf(g *picture.Graph, flows []float64) (total, meanCost float64) {
	for i, v := range flows {
		total, meanCost = total+v, meanCost+v*g.RouteCost(i, flows)
	}
	return total, meanCost / total
}

// flowText writes a flow or a cost. What is left of a flow that dies out reads as 0.
func flowText(v float64) string { return plot.Number(math.Round(v*1e3)/1e3, 3) }

// costInWords writes a link's cost, as in "50 + flow".
func costInWords(link *picture.Link) string {
	text := "flow"
	if link.Power != 0 && link.Power != 1 {
		text += "^" + plot.Number(link.Power, 3)
	}
	if link.Slope != 1 {
		text = plot.Number(link.Slope, 3) + " × " + text
	}
	switch {
	case link.Slope == 0:
		return plot.Number(link.Base, 3)
	case link.Base == 0:
		return text
	}
	return plot.Number(link.Base, 3) + " + " + text
}

func hasNetwork(report *experiment.Report) bool { return report.Problem.Picture.Graph != nil }

func newNetwork(report *experiment.Report, options Options) plot.Layered {
	f := &network{scene: newScene(report, options), graph: report.Problem.Picture.Graph}
	if len(f.runs) > 0 {
		f.graph = report.PictureOf(f.runs[f.focus].RunReport).Graph
	}
	switch {
	case f.graph == nil:
		return notice{networkTitle, "This view belongs to networks, such as Braess’s."}
	case len(f.runs) == 0 || len(f.at(f.runs[f.focus])) != len(f.graph.Routes):
		return notice{networkTitle, nothingShown(report, options)}
	}
	return f
}

func (f *network) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	plot.Background(s, width, height, theme)
}

func (f *network) DrawOverlay(s plot.Surface, width, height float64, theme plot.Theme) {
	run := f.runs[f.focus]
	flows, color := f.at(run), run.style.pen(theme).Color
	if width < 240 || height < 220 {
		plot.Notice(s, plot.Rect{W: width, H: height}, "There is no room for the network.", theme)
		return
	}
	header := plot.NewHeader(networkTitle, []plot.KeyEntry{{Text: f.caption(run), Mark: plot.Block, Pen: dotPen(color, 6)}}, width, 2)
	header.Draw(s, theme)
	drawing := plot.Rect{X: plot.Margin, Y: header.Bottom + 4, W: width - 2*plot.Margin, H: height - header.Bottom - 4 - plot.Margin}
	table := drawing
	if width > 1.7*height && width > 620 {
		drawing.W *= 0.6
		table.X, table.W, table.H = drawing.Right()+30, table.W-drawing.W-36, min(table.H, 170)
		table.Y = drawing.Centre().Y - table.H/2
	} else {
		table.H = plot.Clamp(0.31*drawing.H, 76, 120)
		drawing.H -= table.H + 4
		table.Y = drawing.Bottom() + 4
	}
	k := newSketch(s, drawing, theme)
	junctions := f.junctionsIn(drawing.Grow(-13))
	f.drawRoads(k, junctions, flows, color)
	f.drawRoutes(k, table, flows, color)

	for i := 0; i < len(f.graph.Links) && f.options.Hover != nil; i++ {
		link, at := &f.graph.Links[i], *f.options.Hover
		a, b := junctions[link.From], junctions[link.To]
		if a.Sub(at).Length()+b.Sub(at).Length() < b.Sub(a).Length()+5 {
			flow := f.graph.Flow(i, flows)
			box := readout{"This road costs " + costInWords(link), []readoutRow{
				{name: "flow", value: plot.Number(flow, tableDigits)}, {name: "cost", value: plot.Number(link.Cost(flow), tableDigits)},
			}}
			box.draw(s, at, width, height, theme)
			return
		}
	}
}

// junctionsIn places the nodes in a box.
func (f *network) junctionsIn(box plot.Rect) []plot.Point {
	places := make([]plot.Point, len(f.graph.Nodes))
	for i, node := range f.graph.Nodes {
		places[i] = plot.Point{X: box.X + node.X*box.W, Y: box.Bottom() - node.Y*box.H}
	}
	return places
}

const widestRoad = 15

// drawRoads draws each road as wide as its flow.
func (f *network) drawRoads(k *sketch, junctions []plot.Point, flows []float64, color plot.Color) {
	const radius = 11
	theme := k.theme
	total, _ := trafficOf(f.graph, flows)
	for i := range f.graph.Links {
		link, flow := &f.graph.Links[i], f.graph.Flow(i, flows)
		a, b, cost := junctions[link.From], junctions[link.To], flowText(link.Cost(flow))
		lines := [2]string{"flow " + flowText(flow), "cost " + costInWords(link) + " = " + cost}
		if plot.TextWidth(lines[1], noteStyle(theme)) > k.area.W/4 || k.area.W < 420 || link.Slope == 0 {
			lines[1] = "cost " + cost
		}
		if plot.TextWidth(lines[0], k.plain()) > k.area.W/4 {
			lines[0] = flowText(flow)
		}
		track := plot.Pen{Color: theme.Axis, Width: 1}
		if link.Closed {
			lines, track.Dash = [2]string{link.Name, "closed"}, short
		}
		if share := flow / total; share > 1e-3 {
			k.path.Line(a, b)
			k.stroke(dotPen(color.Mix(theme.Background, 0.35), 1+(widestRoad-1)*min(share, 1)))
		}
		k.path.Line(a, b)
		k.stroke(track)
		k.path.Arrowhead(a, a.Toward(b, 0.53), 8)
		k.stroke(plot.Pen{Color: theme.Ink, Width: 1.4})
		labelRoad(k, a, b, lines)
	}
	letter := plot.TextStyle{Color: theme.Ink, Size: plot.LabelSize, Bold: true, Anchor: plot.Middle}
	for i, at := range junctions {
		k.path.Circle(at, radius)
		k.Fill(k.path, theme.Background)
		k.stroke(plot.Pen{Color: theme.Ink, Width: 1.3})
		if name := f.graph.Nodes[i].Name; name != "" {
			k.Text(at.X, plot.Baseline(at.Y, letter), plot.Shorten(name, letter, 2*radius), letter)
		}
	}
}

// labelRoad writes two lines beside a road: on the side away from the middle of the drawing, if there is room.
func labelRoad(k *sketch, a, b plot.Point, lines [2]string) {
	at, middle, style, room := a.Toward(b, 0.5), k.area.Centre(), k.plain(), k.area.W/4
	above := at.Y < middle.Y && at.Y-25-plot.LabelSize > k.area.Y-13 || at.Y+33 > k.area.Bottom()+4
	switch {
	case a.X == b.X && at.X+room < k.area.Right():
		at = at.Add(plot.Point{X: widestRoad/2 + 5, Y: -3})
	case a.X == b.X:
		at, style.Anchor = at.Add(plot.Point{X: -widestRoad/2 - 5, Y: -3}), plot.End
	case a.Y == b.Y:
		style.Anchor, at.X = plot.Middle, plot.Clamp(at.X, k.area.X+room/2, k.area.Right()-room/2)
	case above == ((b.X-a.X)*(b.Y-a.Y) < 0): // over a road that climbs to the right, or under one that falls
		style.Anchor, at.X = plot.End, max(at.X-10, k.area.X+room-10)
	default:
		at.X = min(at.X+10, k.area.Right()-room+10)
	}
	if a.X != b.X && above {
		at.Y -= 25
	} else if a.X != b.X {
		at.Y += 19
	}
	k.Text(at.X, at.Y, plot.Shorten(lines[0], style, room), style)
	k.Text(at.X, at.Y+14, plot.Shorten(lines[1], noteStyle(k.theme), room), noteStyle(k.theme).Anchored(style.Anchor))
}

// routesHeading names the routes' ends, if they all have the same and those have names.
func (f *network) routesHeading() string {
	g := f.graph
	ends := func(r picture.Route) [2]string {
		return [2]string{g.Nodes[g.Links[r.Links[0]].From].Name, g.Nodes[g.Links[r.Links[len(r.Links)-1]].To].Name}
	}
	first := ends(g.Routes[0])
	if slices.Contains(first[:], "") || slices.ContainsFunc(g.Routes, func(r picture.Route) bool { return ends(r) != first }) {
		return "Path"
	}
	return "Path from " + first[0] + " to " + first[1]
}

// dearestRoute returns the most that a route can cost, which is with all the traffic on it.
func (f *network) dearestRoute(total float64) (dearest float64) {
	for _, route := range f.graph.Routes {
		cost := 0.0
		for _, link := range route.Links {
			cost += f.graph.Links[link].Cost(total)
		}
		dearest = max(dearest, cost)
	}
	return dearest
}

// drawRoutes lists as many routes as fit, each with a sketch of its way, its flow and its cost.
func (f *network) drawRoutes(k *sketch, box plot.Rect, flows []float64, color plot.Color) {
	const sketchWidth, names, leastPitch = 30, 68, 15
	shown := min(len(flows), int(box.H/leastPitch)-2)
	theme, pitch := k.theme, box.H/float64(max(shown, 3)+2)
	style, muted := plot.TextStyle{Color: theme.Ink, Size: plot.TickSize}, noteStyle(theme)
	total, meanCost := trafficOf(f.graph, flows)
	left := box.X + sketchWidth + 6 + names
	half, dearest := (box.Right()-left)/2, f.dearestRoute(total)
	number := 42.0
	for r, flow := range flows[:shown] {
		number = max(number, plot.TextWidth(flowText(flow), style)+8, plot.TextWidth(flowText(f.graph.RouteCost(r, flows)), style)+8)
	}
	number = min(number, half)
	baseline := func(row int) float64 { return plot.Baseline(box.Y+(float64(row)+0.5)*pitch, style) }
	heading := f.routesHeading()
	if shown < len(flows) {
		heading = plot.Count(shown) + " of " + plot.Counted(len(flows), "path")
	}
	k.Text(box.X, baseline(0), plot.Shorten(heading, muted, left-box.X), muted)
	for i, heading := range [2]string{"flow", "cost"} {
		k.Text(left+float64(i)*half, baseline(0), heading, muted)
	}
	for r, route := range f.graph.Routes[:shown] {
		y := box.Y + (float64(r)+1.5)*pitch
		f.sketchRoute(k, route, plot.Rect{X: box.X + 1, Y: y - 0.34*pitch, W: sketchWidth - 2, H: 0.68 * pitch})
		k.Text(box.X+sketchWidth+6, baseline(r+1), plot.Shorten(f.routeName(f.graph, r), style, names), style)
		for i, v := range [2]float64{flows[r], f.graph.RouteCost(r, flows)} {
			track := plot.Rect{X: left + float64(i)*half, Y: y - min(0.25*pitch, 6), W: half - number, H: min(0.5*pitch, 12)}
			k.meter(track, v/[2]float64{total, dearest}[i], [2]plot.Color{color, theme.Axis}[i])
			k.Text(track.Right()+4, baseline(r+1), plot.Shorten(flowText(v), style, number-4), style)
		}
	}
	style.Bold = true
	k.Text(box.X, baseline(shown+1), "A trip costs "+flowText(meanCost)+" on average", style)
}

func (f *network) sketchRoute(k *sketch, route picture.Route, box plot.Rect) {
	junctions := f.junctionsIn(box)
	for pass, pen := range [2]plot.Pen{{Color: k.theme.Faint, Width: 0.8}, {Color: k.theme.Ink, Width: 1.6}} {
		for i, link := range f.graph.Links {
			if !link.Closed && slices.Contains(route.Links, i) == (pass == 1) {
				k.path.Line(junctions[link.From], junctions[link.To])
			}
		}
		k.stroke(pen)
	}
}

func (f *network) routeName(g *picture.Graph, route int) string {
	return cmp.Or(g.Routes[route].Name, f.nameOf(route))
}

func (f *network) Describe() plot.Description {
	run, g := f.runs[f.focus], f.graph
	d := plot.Description{
		Title: networkTitle, Summary: cmp.Or(g.Name, "The network") + ", for " + f.caption(run) + ".",
		Hint:    "At equilibrium, no driver gains by changing path.",
		Columns: []string{"Method", "Path", "Flow", "Cost"},
	}
	flows := f.at(run)
	for i, flow := range flows {
		d.Summary += " Path " + f.routeName(g, i) + ", carries " + flowText(flow) + " at a cost of " + flowText(g.RouteCost(i, flows)) + "."
	}
	for i, link := range g.Links {
		if link.Closed {
			d.Summary += " The " + cmp.Or(link.Name, "road numbered "+plot.Count(i+1)) + " is closed."
		}
	}
	_, meanCost := trafficOf(g, flows)
	d.Summary += " A trip costs " + flowText(meanCost) + " on average."
	for _, run := range f.runs {
		g, flows := f.report.PictureOf(run.RunReport).Graph, f.at(run)
		for i := 0; g != nil && i < len(flows); i++ {
			d.Rows = append(d.Rows, []string{run.Label, f.routeName(g, i), plot.Number(flows[i], tableDigits), plot.Number(g.RouteCost(i, flows), tableDigits)})
		}
	}
	return d
}
