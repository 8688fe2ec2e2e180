package figure

import "github.com/aurea-vi/aurea/app/plot"

// sketch is a drawing of paths and points in progress. It notes what has been
// drawn, so that the tags written last keep clear of it.
type sketch struct {
	plot.Surface
	theme  plot.Theme
	area   plot.Rect
	placer *plot.Placer
	path   plot.Path
	points []plot.Point // scratch
	tags   []tag
}

// tag is a name waiting for its place.
type tag struct {
	text    string
	style   plot.TextStyle
	math    bool // the text is a formula
	shy     bool // it is left out where it would cover lines or need a leader
	gap     float64
	targets []plot.Point
}

// symbolSize is the font size of mathematical names, large enough for their subscripts.
const symbolSize = 15

func newSketch(s plot.Surface, area plot.Rect, theme plot.Theme) *sketch {
	return &sketch{Surface: s, theme: theme, area: area, placer: plot.NewPlacer(area.Grow(-2)), path: make(plot.Path, 0, 4096)}
}

// frameBelow gives a pair of axes all of a figure from top down.
func frameBelow(top, width, height float64, x, y plot.Axis) plot.Frame {
	return plot.NewFrame(plot.Rect{X: plot.Margin / 2, Y: top, W: width - 2*plot.Margin, H: height - top - plot.Margin/2}, width, x, y)
}

// sketchOnAxes draws a figure with nothing plotted yet, and returns a sketch of the area between its axes.
func sketchOnAxes(s plot.Surface, width, height float64, header plot.Header, frame plot.Frame, theme plot.Theme) *sketch {
	plot.Background(s, width, height, theme)
	header.Draw(s, theme)
	frame.DrawGrid(s, theme)
	frame.DrawAxes(s, theme)
	return newSketch(s, frame.Area, theme)
}

func (k *sketch) stroke(pen plot.Pen) { stroke(k.Surface, &k.path, pen) }

func (k *sketch) plain() plot.TextStyle {
	return plot.TextStyle{Color: k.theme.Ink, Size: plot.LabelSize, Halo: k.theme.Background}
}

func (k *sketch) symbol(color plot.Color, size float64) plot.TextStyle {
	return plot.TextStyle{Color: color, Size: size, Halo: k.theme.Background}
}

// arrow draws an arrow that stops short of the dot at its tip. Its head is solid, whatever the pen's dash.
func (k *sketch) arrow(tail, tip plot.Point, pen plot.Pen) {
	const dot = 5
	length := tip.Sub(tail).Length()
	if !(length > dot+1) || !plot.Finite(length) {
		return
	}
	tip = tip.Toward(tail, dot/length)
	k.line(tail, tip)
	k.stroke(pen)
	if pen.Dash = solid; k.area.Contains(tip) && length > 2*dot {
		k.path.Arrowhead(tail, tip, min(4+2*pen.Width, length/2))
		k.stroke(pen)
	}
}

// ring draws a hollow dot.
func (k *sketch) ring(at plot.Point, color plot.Color) {
	if k.area.Contains(at) {
		k.path.Dot(at)
		k.Stroke(k.path, dotPen(color, 9))
		k.stroke(dotPen(k.theme.Background, 5.6))
	}
}

// line adds the visible part of a segment to the path.
func (k *sketch) line(a, b plot.Point) {
	if from, to, ok := k.area.Cut(a, b); ok {
		k.path.Line(from, to)
		k.placer.Avoid(from, to)
	}
}

// keepClear keeps tags off a mark of the given radius.
func (k *sketch) keepClear(at plot.Point, radius float64) {
	k.placer.Take(plot.Rect{X: at.X - radius + 2, Y: at.Y - radius, W: 2*radius - 4, H: 2 * radius})
}

func (k *sketch) tag(text string, style plot.TextStyle, gap float64, targets ...plot.Point) {
	k.tags = append(k.tags, tag{text: text, style: style, gap: gap, targets: targets})
}

// tagAlong asks for a tag beside the middle of a segment, if that is at least so long.
func (k *sketch) tagAlong(t tag, a, b plot.Point, least float64) {
	if from, to, ok := k.area.Cut(a, b); ok && t.text != "" && to.Sub(from).Length() >= least {
		t.gap, t.targets = 7, []plot.Point{from.Toward(to, 0.5), from.Toward(to, 0.65), from.Toward(to, 0.35)}
		k.tags = append(k.tags, t)
	}
}

// writeTags writes the tags that find room, earlier ones choosing first.
func (k *sketch) writeTags() {
	for _, t := range k.tags {
		width, height := plot.TextWidth(t.text, t.style), t.style.Size
		if t.math {
			width, height = plot.MathWidth(t.text, t.style), 1.15*height
		}
		spot := k.placer.Near(width, height, t.gap, t.targets...)
		if !spot.Found() || t.shy && spot.Cost > 2 {
			continue
		}
		if from, to, _ := spot.Leader(); from.Sub(spot.Target).Length() > t.gap+4 {
			k.path.Line(from, to.Toward(from, (t.gap-5)/from.Sub(to).Length()))
			k.stroke(plot.Pen{Color: k.theme.Muted, Width: 0.7})
		}
		if t.math {
			plot.Math(k, spot.Box.X, spot.Box.Y+0.8*t.style.Size, t.text, t.style)
		} else {
			writeIn(k, spot.Box, t.text, t.style)
		}
	}
}

// drawHandle draws a point that can be dragged.
func (k *sketch) drawHandle(at plot.Point) {
	k.path.Dot(at)
	k.Stroke(k.path, dotPen(k.theme.Ink.Alpha(0.12), 24))
	k.Stroke(k.path, dotPen(k.theme.Ink, 12))
	k.stroke(dotPen(k.theme.Background, 8))
	k.keepClear(at, 6)
}

// drawStar marks a solution.
func (k *sketch) drawStar(at plot.Point) {
	k.path.Mark(plot.Star, at)
	k.Stroke(k.path, plot.Pen{Color: k.theme.Background, Width: 3.5})
	fill(k, &k.path, k.theme.Ink)
	k.keepClear(at, 5)
}

// drawRun draws a run's path as far as the cursor, and the rest faintly.
// A path that is subdued stands back behind a construction.
func (k *sketch) drawRun(run shownRun, cursor int, subdued bool, place func([]float64) plot.Point) {
	trace, pen := &run.Trace, run.style.pen(k.theme)
	now := entryAt(trace, cursor)
	if now < 0 || trace.Dim == 0 {
		return
	}
	if now < trace.Len()-1 {
		k.path.Polyline(k.thin(run, now, trace.Len()-1, place))
		k.stroke(plot.Pen{Color: pen.Color.Alpha(0.22), Width: 1.2, Dash: pen.Dash})
	}
	head := pen.Color
	if subdued {
		pen.Color = pen.Color.Mix(k.theme.Background, 0.45)
	}
	line := k.thin(run, 0, now, place)
	if !subdued {
		k.placer.Avoid(line...)
	}
	k.path.Polyline(line)
	k.stroke(forLength(pen, line, 7*(k.area.W+k.area.H)))
	k.drawIterates(run, now, place, pen)

	at := place(trace.Point(now))
	switch before, end, ok := lastPoint(line); {
	case !k.area.Contains(at) && ok:
		k.path.Arrowhead(before, end, 8)
		k.stroke(plot.Pen{Color: pen.Color, Width: 1.6})
		if run.Status == diverged && cursor < 0 {
			style := k.plain()
			style.Color = lettering(head, k.theme)
			k.tag("diverges", style, 9, end)
		}
	case k.area.Contains(at) && cursor >= 0:
		drawBead(k, &k.path, at, head, k.theme)
	case k.area.Contains(at):
		k.path.Dot(at)
		k.stroke(dotPen(head, 6))
	}
}

// thin returns the visible line through the entries from first to last. It is valid until the next call.
func (k *sketch) thin(run shownRun, first, last int, place func([]float64) plot.Point) []plot.Point {
	trace := &run.Trace
	t := plot.Thinner{Bounds: k.area, Points: k.points[:0]}
	var previous plot.Point
	seen, beyond := k.area.Contains(place(trace.Point(0))), k.area.Grow(k.area.W/2+k.area.H/2)
	for i := first; i <= last; i++ {
		q := place(trace.Point(i))
		// Where the trace skips steps, a chord would show a way that the run never took.
		if i > first && trace.N[i]-trace.N[i-1] > 1 && q.Sub(previous).Length() > 6 {
			t.Break()
		}
		t.Add(q)
		previous = q
		// A run that swings ever wider would go on crossing the picture, and hatch it out.
		if seen = seen || k.area.Contains(q); seen && run.Status == diverged && !beyond.Contains(q) {
			break
		}
	}
	t.Break()
	k.points = t.Points
	return t.Points
}

// drawIterates puts a dot on each point that stands apart from the one before.
func (k *sketch) drawIterates(run shownRun, last int, place func([]float64) plot.Point, pen plot.Pen) {
	const apart, most = 9, 80
	previous := place(run.Trace.Point(0))
	for i := 1; i <= min(last, most); i++ {
		q := place(run.Trace.Point(i))
		if q.Sub(previous).Length() > apart && k.area.Contains(q) {
			k.path.Dot(q)
		}
		previous = q
	}
	k.stroke(dotPen(pen.Color, 4.2))
}
