package grid

import (
	"math"

	"github.com/aurea-vi/aurea/app/plot"
)

// View is a sheet laid out. The surface is seen from above the corner (0, 0).
type View struct {
	*Sheet
	section plot.Frame
	front   plot.Point // the pixel of that corner
	across  plot.Point // from there to the corner (1, 0)
	up      plot.Scale // from a height to the pixels above the square
}

// LayOut fits the surface and its section into a box: side by side if it is wide, and otherwise one above the other.
func (s *Sheet) LayOut(box plot.Rect, width float64) *View {
	const left, right, foot = 40, 12, 17 // for the surface's labels
	cut, v := box, &View{Sheet: s}
	if box.W > 1.9*box.H {
		box.W *= 0.56
		cut.X, cut.W = box.Right()+8, cut.W-box.W-8
		cut.Y, cut.H = cut.Y+0.1*cut.H, 0.8*cut.H
	} else {
		cut.H = plot.FootHeight + 0.27*box.H
		box.H -= cut.H
		cut.Y = box.Bottom()
	}
	tall := max(box.H-foot, 1)
	half := max(min((box.W-left-right)/2, 1.25*tall), 1)
	v.across = plot.Point{X: half, Y: -min(0.3*tall, 0.45*half)}
	v.front = plot.Point{X: box.X + (box.W+left-right)/2, Y: box.Y + tall}
	heights, rise := s.reach, min(0.62*tall, half)
	lo, hi := heights.Padded(0, 0, false)
	for i, peak := range s.peaks {
		share := (min(peak, hi) - lo) / (hi - lo)
		if room := v.ground(s.Xs[i%len(s.Xs)], s.Ys[i/len(s.Xs)]).Y - box.Y; share*rise > room {
			rise = room / share
		}
	}
	v.up = plot.NewScale(lo, hi, 0, rise, false)

	// Some of the floor is shown below the surface, however far down it lies.
	top := math.Inf(-1)
	for _, floor := range s.Floor[s.Middle()*len(s.Xs):][:len(s.Xs)] {
		top = max(top, floor)
	}
	heights.Add(top)
	y := plot.Axis{}
	y.Min, y.Max = heights.Padded(0.25, 0.1, false)
	name := s.Names[0] + ", in the section at " + s.Names[1] + " = " + plot.Number(s.Ys[s.Middle()], 2)
	v.section = plot.NewFrame(cut, width, plot.Axis{Name: name, Max: 1}, y)
	return v
}

// ground returns the pixel of a place in the square.
func (v *View) ground(x, y float64) plot.Point {
	return v.front.Add(plot.Point{X: v.across.X * (x - y), Y: v.across.Y * (x + y)})
}

// rise returns how many pixels a point lies above the square.
func (v *View) rise(i int) float64 { return plot.Clamp(v.up.At(v.Heights[i]), 0, v.up.To) }

func (v *View) onSurface(i int) plot.Point {
	return v.ground(v.Xs[i%len(v.Xs)], v.Ys[i/len(v.Xs)]).Sub(plot.Point{Y: v.rise(i)})
}

func (v *View) inSection(i int, heights []float64) plot.Point {
	y := &v.section.Y
	return v.section.At(v.Xs[i%len(v.Xs)], plot.Clamp(heights[i], 11*y.Min-10*y.Max, y.Max))
}

// DrawAxes draws all that does not depend on the heights: the axes, and the floor in the section.
func (v *View) DrawAxes(s plot.Surface, theme plot.Theme) {
	var p plot.Path
	tick, name := plot.TextStyle{Color: theme.Muted, Size: plot.TickSize}, plot.TextStyle{Color: theme.Ink, Size: plot.LabelSize}
	write := func(at plot.Point, dx, dy float64, text string, style plot.TextStyle, anchor plot.Anchor) {
		s.Text(at.X+dx, plot.Baseline(at.Y+dy, style), plot.Shorten(text, style, 60), style.Anchored(anchor))
	}
	corner := v.ground(0, 1)
	p.Polygon(v.front, v.ground(1, 0), v.ground(1, 1), corner)
	write(v.front, 0, 9, "0", tick, plot.Middle)
	write(v.ground(1, 0), 2, 10, "1", tick, plot.Middle)
	write(corner, 3, 11, "1", tick, plot.Middle)
	write(v.ground(0.5, 0), 4, 10, v.Names[0], name, plot.Start)
	write(v.ground(0, 0.5), -4, 10, v.Names[1], name, plot.End)
	corner.X = plot.Crisp(corner.X)
	top := corner.Sub(plot.Point{Y: v.up.To})
	p.Line(corner, top)
	write(top, 6, 0, v.Names[2], name, plot.Start)
	for _, t := range v.up.Ticks(30, false) {
		at := plot.Point{X: corner.X, Y: plot.Crisp(corner.Y - v.up.At(t.Value))}
		if p.Line(at, at.Sub(plot.Point{X: 3})); plot.TextWidth(t.Label, tick) < at.X-5 {
			write(at, -5, 0, t.Label, tick, plot.End)
		}
	}
	s.Stroke(p, plot.Pen{Color: theme.Axis, Width: 1})

	v.section.DrawGrid(s, theme)
	p.Reset()
	from, bottom := v.Middle()*len(v.Xs), v.section.Area.Bottom()+2
	p.MoveTo(plot.Point{X: v.section.X.At(v.Xs[0]), Y: bottom})
	for i := range v.Xs {
		p.LineTo(v.inSection(from+i, v.Floor))
	}
	p.LineTo(plot.Point{X: v.section.X.At(v.Xs[len(v.Xs)-1]), Y: bottom})
	_, floor := Colours(theme)
	s.Clip(v.section.Area)
	s.Fill(p, floor)
	s.Unclip()
	v.section.DrawAxes(s, theme)
	write(plot.Point{X: v.section.Area.X, Y: v.section.Area.Y}, 5, 6, v.Names[2], name, plot.Start)
}

// Draw draws the sheet's present heights.
func (v *View) Draw(s plot.Surface, theme plot.Theme) {
	v.drawSurface(s, theme)
	v.drawSection(s, theme)
}

const shades = 24

// shade returns how much light falls on the cell whose nearest corner is i, from 0 to shades − 1.
func (v *View) shade(i int) int {
	n, size := len(v.Xs), 1.4*v.across.X
	twist := v.rise(i+n+1) - v.rise(i)
	dx := (twist + v.rise(i+1) - v.rise(i+n)) / (2 * size * (v.Xs[i%n+1] - v.Xs[i%n]))
	dy := (twist - v.rise(i+1) + v.rise(i+n)) / (2 * size * (v.Ys[i/n+1] - v.Ys[i/n]))
	// The light comes from above the viewer's left shoulder.
	return int(max(0.7*dx-0.1*dy+0.7, 0) / math.Sqrt(1+dx*dx+dy*dy) * shades)
}

// drawSurface paints the cells from the back. Those of one diagonal do not overlap, so each shade of them is one path.
func (v *View) drawSurface(s plot.Surface, theme plot.Theme) {
	var cells [2 * shades]plot.Path // the second half touch the floor
	var colours [2 * shades]plot.Color
	var mesh, cut plot.Path
	surface, _ := Colours(theme)
	for k := range shades {
		light := float64(k) / shades
		colours[k] = plot.Color("#1d4f91").Mix("#d3e6fb", light)
		colours[shades+k] = plot.Color("#8a5c00").Mix("#ffd24a", light)
	}
	n, rows := len(v.Xs), len(v.Ys)
	every := (max(n, rows) + 14) / 16
	piece := make([]plot.Point, 0, 8)
	for diagonal := n + rows - 4; diagonal >= 0; diagonal-- {
		for row := max(diagonal-n+2, 0); row <= min(diagonal, rows-2); row++ {
			column := diagonal - row
			i := row*n + column
			corners := [4]int{i, i + 1, i + n + 1, i + n}
			var at [4]plot.Point
			for k, corner := range corners {
				at[k] = v.onSurface(corner)
			}
			// A cell's far sides are drawn with it, since nothing further back can cover them.
			if (column+1)%every == 0 || column == n-2 {
				mesh.Line(at[1], at[2])
			}
			if (row+1)%every == 0 || row == rows-2 {
				mesh.Line(at[3], at[2])
			}
			if row+1 == v.Middle() {
				cut.Line(at[3], at[2])
			}
			// It reaches under the nearer cells, so that no seam shows.
			at[0].Y, at[1], at[3] = at[0].Y+1.5, at[1].Add(plot.Point{X: 0.6, Y: 0.6}), at[3].Add(plot.Point{X: -0.6, Y: 0.6})
			piece = piece[:0]
			for k, corner := range corners {
				if v.Touches(corner) {
					piece = append(piece, at[k])
				}
				if next := (k + 1) % 4; v.Touches(corner) != v.Touches(corners[next]) {
					piece = append(piece, at[k].Toward(at[next], 0.5))
				}
			}
			shade := min(max(v.shade(i), 0), shades-1)
			cells[shade].Polygon(at[:]...)
			cells[shades+shade].Polygon(piece...)
		}
		for k := range cells {
			if len(cells[k]) > 0 {
				s.Fill(cells[k], colours[k])
				cells[k].Reset()
			}
		}
		stroke(s, &mesh, "#10284a50", 0.6)
		stroke(s, &cut, "#10284a", 1.6)
	}
	if min(n, rows) == 1 { // there are no cells
		for i := range len(v.Heights) - 1 {
			cut.Line(v.onSurface(i), v.onSurface(i+1))
		}
		stroke(s, &cut, surface, 2)
	}

	// The label points at the touching point that lies highest on the page.
	highest := plot.Point{Y: math.Inf(1)}
	for i := range v.Heights {
		if v.Touches(i) && v.onSurface(i).Y < highest.Y {
			highest = v.onSurface(i)
		}
	}
	if highest.Finite() {
		style := plot.TextStyle{Color: theme.Ink, Size: plot.LabelSize, Halo: theme.Background}
		end := plot.Point{X: v.front.X + 0.5*v.across.X, Y: highest.Y + 4}
		cut.Line(highest.Add(plot.Point{Y: 6}), end)
		stroke(s, &cut, theme.Muted, 0.8)
		s.Text(end.X+4, plot.Baseline(end.Y, style), "contact", style)
	}
}

func (v *View) drawSection(s plot.Surface, theme plot.Theme) {
	var line, contact plot.Path
	from := v.Middle() * len(v.Xs)
	for i := from; i < from+len(v.Xs); i++ {
		before := max(i-1, from)
		line.Line(v.inSection(before, v.Heights), v.inSection(i, v.Heights))
		if !v.Touches(i) {
			continue
		}
		if contact.Dot(v.inSection(i, v.Heights)); v.Touches(before) {
			contact.LineTo(v.inSection(before, v.Heights))
		}
	}
	surface, _ := Colours(theme)
	stroke(s, &line, surface, 2)
	stroke(s, &contact, theme.Gold, 4.5)
}

func stroke(s plot.Surface, p *plot.Path, colour plot.Color, width float64) {
	if len(*p) > 0 {
		s.Stroke(*p, plot.Pen{Color: colour, Width: width})
		p.Reset()
	}
}

// Nearest returns the point that a pixel means, and where it is drawn. It returns −1 for none.
func (v *View) Nearest(pixel plot.Point) (nearest int, at plot.Point) {
	nearest, best := -1, 20.0
	inSection := v.section.Area.Grow(6).Contains(pixel)
	for i := range v.Heights {
		q := v.onSurface(i)
		// Of two points in line with the eye, the front one is seen.
		away := q.Sub(pixel).Length() + 8*(v.Xs[i%len(v.Xs)]+v.Ys[i/len(v.Xs)])
		if inSection {
			q = v.inSection(i, v.Heights)
			away = 20 * math.Abs(q.X-pixel.X) / v.section.Area.W
		}
		if away < best && (!inSection || i/len(v.Xs) == v.Middle()) {
			nearest, at, best = i, q, away
		}
	}
	return nearest, at
}
