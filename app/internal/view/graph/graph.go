// Package graph draws a network of roads, each as wide as an amount and in the colour of its class.
package graph

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/picture"
)

// Map is roads laid out in pixels.
type Map struct {
	roads  *picture.Roads
	area   plot.Rect
	nodes  []plot.Point
	lanes  []float64 // for each link: 0 if it has its street to itself, and else its lane to the right of the middle, from 1
	usual  float64   // the length of a link
	widest float64
	radius float64 // of a node that is named; 0 if they are too close for that
}

// New lays out roads in an area, where pixel says.
func New(roads *picture.Roads, area plot.Rect, pixel func(x, y float64) plot.Point) *Map {
	m := &Map{roads: roads, area: area, lanes: make([]float64, len(roads.Links))}
	for _, node := range roads.Nodes {
		m.nodes = append(m.nodes, pixel(node.X, node.Y))
	}
	between, count := map[int]int{}, len(roads.Nodes)
	for i, link := range roads.Links {
		between[link.From*count+link.To]++
		m.lanes[i] = float64(between[link.From*count+link.To])
		m.usual += math.Log(max(m.nodes[link.To].Sub(m.nodes[link.From]).Length(), 1)) / float64(len(roads.Links))
	}
	for i, link := range roads.Links {
		if between[link.From*count+link.To] == 1 && between[link.To*count+link.From] == 0 {
			m.lanes[i] = 0
		}
	}
	m.usual = math.Exp(m.usual)
	if m.widest = plot.Clamp(m.usual/7.5, 3.5, 14); m.usual > 34 {
		m.radius = plot.Clamp(m.usual/6, 8, 12)
	}
	return m
}

// ends returns where a link of some width is drawn, and the unit step to its right. Traffic keeps to the right.
func (m *Map) ends(link int, width float64) (a, b, right plot.Point) {
	a, b = m.nodes[m.roads.Links[link].From], m.nodes[m.roads.Links[link].To]
	if length := b.Sub(a).Length(); length > 0 {
		right = plot.Point{X: a.Y - b.Y, Y: b.X - a.X}.Times(1 / length)
	}
	if lane := m.lanes[link]; lane > 0 {
		shift := right.Times(width/2 + min(m.usual/60, 1) + (lane-1)*(m.widest+2))
		a, b = a.Add(shift), b.Add(shift)
	}
	return a, b, right
}

// At returns the link at a pixel, or −1. Of the two ways of a street it is the one on that side.
func (m *Map) At(pixel plot.Point) (nearest int) {
	nearest, best := -1, m.widest/2+10
	for i := 0; i < len(m.lanes) && m.area.Contains(pixel); i++ {
		a, b, _ := m.ends(i, m.widest/2)
		along, to := b.Sub(a), pixel.Sub(a)
		share := plot.Clamp((to.X*along.X+to.Y*along.Y)/(along.X*along.X+along.Y*along.Y), 0, 1)
		if away := a.Toward(b, share).Sub(pixel).Length(); away < best {
			nearest, best = i, away
		}
	}
	return nearest
}

// Look is how one link is drawn.
type Look struct {
	Share float64 // of the widest; with 0 it is only a faint line
	Class int     // its colour; later ones lie on top
}

// Draw draws the links in their looks and the nodes, and outlines one link, unless that is −1.
// It asks for labels only where links are long enough to carry one.
func (m *Map) Draw(s plot.Surface, look func(link int) Look, label func(link int) string, colours []plot.Color, outlined int, theme plot.Theme) {
	const widths = 16
	widthOf := func(level int) float64 { return 1 + (m.widest-1)*float64(level)/(widths-1) }
	batches := make([]plot.Path, widths*len(colours))
	var idle, closed, crosses, arrows, tolls, outline plot.Path
	coin := 9.4 // the size of the mark of a toll
	var labels []string
	var boxes []plot.Rect
	style := plot.TextStyle{Color: theme.Ink, Size: plot.TickSize, Halo: theme.Background, Anchor: plot.Middle}
	for i := range m.roads.Links {
		link, look := &m.roads.Links[i], look(i)
		level := int(math.Round(plot.Clamp(look.Share, 0, 1) * (widths - 1)))
		a, b, right := m.ends(i, widthOf(level))
		from, to, seen := m.area.Grow(m.widest).Cut(a, b)
		if !seen {
			continue
		}
		switch middle := a.Toward(b, 0.5); {
		case link.Closed:
			closed.Line(from, to)
			crosses.Mark(plot.Cross, middle.Add(right.Times(min(m.lanes[i], 1)*3)))
		case link.Toll > 0 && !m.roads.Marginal:
			tolls.Dot(a.Toward(b, 0.35))
			coin = max(coin-0.4, 4) // many must not hide the roads
			fallthrough
		default:
			if look.Share > 0 {
				batches[look.Class*widths+level].Line(from, to)
			} else {
				idle.Line(from, to)
			}
			if m.lanes[i] == 0 && m.radius > 0 {
				arrows.Arrowhead(a, a.Toward(b, 0.55), 7)
			}
		}
		if i == outlined {
			outline.Line(from, to)
			stroke(s, outline, theme.Gold.Alpha(0.45), widthOf(level)+8, "")
		}
		if !link.Closed && m.usual > 130 {
			text := label(i)
			half := plot.TextWidth(text, style) / 2
			at := a.Toward(b, 0.5).Add(right.Times(widthOf(level)/2 + 9 + half*math.Abs(right.X)))
			box := plot.Rect{X: at.X - half, Y: at.Y - style.Size/2, W: 2 * half, H: style.Size}
			if m.area.Encloses(box) && !slices.ContainsFunc(boxes, box.Grow(2).Overlaps) {
				labels, boxes = append(labels, text), append(boxes, box)
			}
		}
	}
	stroke(s, idle, theme.Faint, 0.8, "")
	stroke(s, closed, theme.Muted, 1.2, "3 4")
	for i, batch := range batches {
		stroke(s, batch, colours[i/widths], widthOf(i%widths), "")
	}
	stroke(s, arrows, theme.Background, 3.5, "")
	stroke(s, arrows, theme.Ink, 1.3, "")
	stroke(s, tolls, theme.Ink, coin, "")
	stroke(s, tolls, theme.Gold, coin-2, "")
	m.drawNodes(s, style, theme)
	stroke(s, crosses, theme.Background, 5, "")
	stroke(s, crosses, theme.Ink, 2, "")
	for i, box := range boxes {
		s.Text(box.Centre().X, plot.Baseline(box.Centre().Y, style), labels[i], style)
	}
}

// drawNodes names them where there is room, and rings those at which trips begin or end more heavily.
func (m *Map) drawNodes(s plot.Surface, style plot.TextStyle, theme plot.Theme) {
	var rings [2]plot.Path
	var named []int
	for i, at := range m.nodes {
		if m.radius == 0 || !m.area.Grow(m.radius).Contains(at) {
			continue
		}
		if named = append(named, i); m.roads.Nodes[i].Zone {
			rings[1].Dot(at)
		} else {
			rings[0].Dot(at)
		}
	}
	for zone, ring := range rings {
		stroke(s, ring, [2]plot.Color{theme.Axis, theme.Ink}[zone], 2*m.radius+float64(zone), "")
		stroke(s, ring, theme.Background, 2*m.radius-2-float64(zone), "")
	}
	style.Size = min(m.radius+1.5, plot.TickSize)
	for _, i := range named {
		name, at, own := plot.Shorten(m.roads.Nodes[i].Name, style, 0.8*m.usual), m.nodes[i], style
		if plot.TextWidth(name, style) > 2*m.radius-2 {
			at.Y -= m.radius + 7
		} else {
			own.Halo = ""
		}
		s.Text(at.X, plot.Baseline(at.Y, own), name, own)
	}
}

func stroke(s plot.Surface, p plot.Path, colour plot.Color, width float64, dash string) {
	if len(p) > 0 {
		s.Stroke(p, plot.Pen{Color: colour, Width: width, Dash: dash})
	}
}
