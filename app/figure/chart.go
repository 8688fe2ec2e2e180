package figure

import (
	"math"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// chart draws labelled lines between two axes. The line plots, the sweep and the profile are charts.
type chart struct {
	title   string
	hint    string
	subject string // what a line is of; empty is a method
	x, y    plot.Axis
	series  []series
	faint   []series // drawn in grey behind them, without names
	rules   []rule
	upright float64 // the x of a vertical line; 0 for none
	guides  []guide
	key     []keyEntry
	options Options
	summary func() string

	byCount    bool     // x is the number of steps
	reciprocal bool     // x is 1 over what the axis shows, so that it falls
	discrete   bool     // each point is a result of its own, and gets a dot
	outOf      int      // where y is a share of so many, which holds from each x to the next
	xTexts     []string // the names of the places 0, 1, …, where x is not a number

	laidOut *chartLayout
}

// series is one line of a chart.
type series struct {
	label, note string
	short       string // stands for the label in the picture, if it is set
	style       style
	runs        []*experiment.RunReport
	seeds       int                // how many of the runs a line of steps is drawn from
	tallies     []experiment.Tally // behind each point of a discrete chart

	x         []float64 // ascending; nil counts from 1
	y         []float64 // in a discrete chart, +Inf is a run that failed
	n         []float64 // the step of each point; nil if points are not steps
	low, high []float64 // a band, which may go on beyond y; nil for none
	marked    []float64 // 1 where the piece leading to a point is highlighted; nil for none
}

func (s *series) xAt(i int) float64 {
	if s.x == nil {
		return float64(i + 1)
	}
	return s.x[i]
}

// rule is a horizontal line.
type rule struct {
	y     float64
	label string
}

// guide is a function of the step, drawn for the length of a series.
type guide struct {
	along *series
	at    func(n float64) float64
	label string
}

// keyEntry is a plot.KeyEntry before the theme is known.
type keyEntry struct {
	text string
	mark plot.Mark
	pen  func(plot.Theme) plot.Pen
}

const bandOpacity, markedOpacity, markedWidth = 0.14, 0.26, 8

func bandSample(theme plot.Theme) plot.Pen { return dotPen(theme.Muted.Alpha(0.3), 9) }
func markedSample(theme plot.Theme) plot.Pen {
	return dotPen(theme.Gold.Alpha(markedOpacity), markedWidth)
}
func failureSample(theme plot.Theme) plot.Pen { return plot.Pen{Color: theme.Muted, Width: 1.6} }

func fitPen(theme plot.Theme) plot.Pen { return plot.Pen{Color: theme.Axis, Width: 0.7} }

// remark adds plain words to the key.
func (c *chart) remark(text string) { c.key = append(c.key, keyEntry{text: text}) }

func themed(key []keyEntry, theme plot.Theme) []plot.KeyEntry {
	entries := make([]plot.KeyEntry, len(key))
	for i, entry := range key {
		entries[i] = plot.KeyEntry{Text: entry.text, Mark: entry.mark}
		if entry.pen != nil {
			entries[i].Pen = entry.pen(theme)
		}
	}
	return entries
}

// chartLayout is a chart in pixels.
type chartLayout struct {
	width, height float64
	key           []keyEntry
	keyRows       int
	frame         plot.Frame
	lines, guides [][]plot.Point
	labels        []label
}

func (c *chart) layout(width, height float64) *chartLayout {
	if l := c.laidOut; l != nil && l.width == width && l.height == height {
		return l
	}
	l := &chartLayout{width: width, height: height, key: c.key, keyRows: 3}
	c.laidOut = l
	c.project(l, 0)
	if room := c.roomForEndLabels(l); room > 0 {
		c.project(l, room)
	}
	if c.outOf > 0 || !c.labelLines(l) { // stairs run together, where a label beside one could name another
		c.labelInColumn(l)
	}
	return l
}

// project fits the frame, with room to its right, and maps the lines into it.
func (c *chart) project(l *chartLayout, room float64) {
	top := plot.NewHeader(c.title, themed(l.key, plot.Light), l.width, l.keyRows).Bottom + 7
	box := plot.Rect{X: plot.Margin / 2, Y: top, W: l.width - 2*plot.Margin - room, H: l.height - top - plot.Margin/2}
	x := c.x
	x.Name += scaleInWords(x)
	l.frame = plot.NewFrame(box, l.width, x, c.y)
	l.lines, l.guides = l.lines[:0], l.guides[:0]
	for i := range c.series {
		line := &c.series[i]
		t := l.thinner(len(line.y))
		t.Columns = c.outOf == 0 // it would go over a riser twice, and fill in its dashes
		for j, y := range line.y {
			if c.outOf > 0 && j > 0 {
				t.Add(l.pixel(line.xAt(j), line.y[j-1]))
			}
			t.Add(l.pixel(line.xAt(j), y))
		}
		t.Break()
		l.lines = append(l.lines, t.Points)
	}
	for _, g := range c.guides {
		t := l.thinner(32)
		for j, last := 0, len(g.along.y)-1; ; j = min(j+1+j/8, last) {
			t.Add(l.frame.At(g.along.x[j], g.at(g.along.n[j])))
			if j == last {
				break
			}
		}
		t.Break()
		l.guides = append(l.guides, t.Points)
	}
}

func (l *chartLayout) thinner(points int) plot.Thinner {
	return plot.Thinner{Bounds: l.frame.Area.Grow(0.01), Columns: true, Points: make([]plot.Point, 0, min(points+1, 256))}
}

// pixel is Frame.At, except that what a log scale cannot show lies just below the area.
func (l *chartLayout) pixel(x, y float64) plot.Point {
	if y <= 0 && l.frame.Y.Log {
		return plot.Point{X: l.frame.X.At(x), Y: l.frame.Area.Bottom() + 1}
	}
	return l.frame.At(x, y)
}

// lastPoint returns the end of a thinned line, and the point before it.
func lastPoint(line []plot.Point) (before, end plot.Point, ok bool) {
	n := len(line) - 1 // the last is the break
	if n < 1 {
		return before, end, false
	}
	return line[max(n-2, 0)], line[n-1], true
}

func (c *chart) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	l := c.layout(width, height)
	area := l.frame.Area
	plot.Background(s, width, height, theme)
	header := plot.NewHeader(c.title, themed(l.key, theme), width, l.keyRows)
	header.Draw(s, theme)
	l.frame.DrawGrid(s, theme)
	l.frame.DrawAxes(s, theme)

	p := make(plot.Path, 0, 4096)
	for i := range c.series {
		c.series[i].drawBehind(s, &p, l, theme)
	}
	p.Reset()
	for _, line := range c.faint {
		t := l.thinner(len(line.y))
		for j, y := range line.y {
			t.Add(l.pixel(line.x[j], y))
		}
		t.Break()
		p.Polyline(t.Points)
	}
	stroke(s, &p, plot.Pen{Color: theme.Faint, Width: 0.8})
	if c.upright != 0 {
		l.drawUpright(s, &p, l.frame.X.At(c.upright), theme.Ink)
	}
	for _, r := range c.rules {
		if y := l.frame.Y.At(r.y); y >= area.Y && y <= area.Bottom() {
			p.Line(plot.Point{X: area.X, Y: plot.Crisp(y)}, plot.Point{X: area.Right(), Y: plot.Crisp(y)})
		}
	}
	for i, g := range c.guides {
		if g.label != "" {
			p.Polyline(l.guides[i])
		}
	}
	stroke(s, &p, plot.Pen{Color: theme.Axis, Width: 1, Dash: "4 4"})
	for i, g := range c.guides {
		if g.label == "" {
			p.Polyline(l.guides[i])
		}
	}
	stroke(s, &p, fitPen(theme))

	// The first method is the one that was asked for first, so it goes on top.
	for i := len(c.series) - 1; i >= 0; i-- {
		pen := c.series[i].style.pen(theme)
		p.Polyline(l.lines[i])
		stroke(s, &p, forLength(pen, l.lines[i], 2*(area.W+area.H)))
		if c.discrete {
			c.drawResults(s, &p, l, i, pen.Color, theme.Background)
		} else {
			c.series[i].drawEnd(s, &p, l, l.lines[i], pen.Color)
		}
	}
	drawLabels(s, &p, l.labels, theme)
}

// stroke draws the path, unless it is empty, and empties it.
func stroke(s plot.Surface, p *plot.Path, pen plot.Pen) {
	if len(*p) > 0 {
		s.Stroke(*p, pen)
		p.Reset()
	}
}

// fill paints the path, unless it is empty, and empties it.
func fill(s plot.Surface, p *plot.Path, c plot.Color) {
	if len(*p) > 0 {
		s.Fill(*p, c)
		p.Reset()
	}
}

// drawBehind draws the band and the highlighted steps.
func (s *series) drawBehind(surface plot.Surface, p *plot.Path, l *chartLayout, theme plot.Theme) {
	if s.low != nil {
		var outline []plot.Point
		for i := range 2 * len(s.low) {
			j, edge := i, s.high
			if i >= len(s.low) {
				j, edge = 2*len(s.low)-1-i, s.low
			}
			if q := l.pixel(s.x[j], edge[j]); plot.Finite(q.X) && !math.IsNaN(q.Y) {
				outline = append(outline, l.frame.Area.Nearest(q))
			}
		}
		p.Polygon(outline...)
		fill(surface, p, s.style.pen(theme).Color.Alpha(bandOpacity))
	}
	if s.marked != nil {
		t := l.thinner(len(s.y))
		for i := 1; i < len(s.y); i++ {
			if s.marked[i] != 1 {
				t.Break()
				continue
			}
			if s.marked[i-1] != 1 {
				t.Add(l.pixel(s.x[i-1], s.y[i-1]))
			}
			t.Add(l.pixel(s.x[i], s.y[i]))
		}
		t.Break()
		p.Polyline(t.Points)
		stroke(surface, p, dotPen(s.style.pen(theme).Color.Alpha(markedOpacity), markedWidth))
	}
}

// drawEnd marks where a run ends with a dot, or where it leaves the plot with an arrowhead.
func (s *series) drawEnd(surface plot.Surface, p *plot.Path, l *chartLayout, line []plot.Point, color plot.Color) {
	before, end, ok := lastPoint(line)
	if !ok || s.n == nil {
		return
	}
	if area := l.frame.Area; (end.Y <= area.Y || end.Y >= area.Bottom()) && before.Finite() && before != end {
		p.Arrowhead(before, end, 7)
		stroke(surface, p, plot.Pen{Color: color, Width: 1.6})
		return
	}
	p.Dot(end)
	stroke(surface, p, dotPen(color, 6))
}

// drawResults marks each point of a discrete series with a dot, or a ring if some of its seeds
// are missing, and each failure with a cross at the top.
func (c *chart) drawResults(s plot.Surface, p *plot.Path, l *chartLayout, index int, color, ground plot.Color) {
	line := &c.series[index]
	var rings plot.Path
	diameter := plot.Clamp(0.6*l.frame.Area.W/float64(len(line.y)), 2, 6)
	for i, y := range line.y {
		if q := l.pixel(line.xAt(i), y); q.Finite() && isPartial(line.tallies[i]) {
			rings.Dot(l.frame.Area.Nearest(q))
		} else if q.Finite() {
			p.Dot(l.frame.Area.Nearest(q))
		}
	}
	stroke(s, p, dotPen(color, diameter))
	if len(rings) > 0 {
		s.Stroke(rings, dotPen(color, 9))
		s.Stroke(rings, dotPen(ground, 5.6))
	}
	for i, y := range line.y {
		if q := c.failureAt(l, index, i); math.IsInf(y, 1) && q.Finite() {
			p.Mark(plot.Cross, q)
		}
	}
	stroke(s, p, plot.Pen{Color: color, Width: 1.6})
}

// failureAt returns where a failed point is marked: each series has a row of its own.
func (c *chart) failureAt(l *chartLayout, index, i int) plot.Point {
	row := 0
	for _, earlier := range c.series[:index] {
		if hasFailure(earlier) {
			row++
		}
	}
	return plot.Point{X: l.frame.X.At(c.series[index].xAt(i)), Y: l.frame.Area.Y + 4 + 10*float64(row%4)}
}

func hasFailure(line series) bool {
	for _, y := range line.y {
		if math.IsInf(y, 1) {
			return true
		}
	}
	return false
}
