package figure

import (
	"math"
	"sort"

	"github.com/aurea-vi/aurea/app/plot"
)

func (c *chart) DrawOverlay(s plot.Surface, width, height float64, theme plot.Theme) {
	l := c.layout(width, height)
	if c.options.Cursor >= 0 && c.series[0].n != nil {
		c.drawCursor(s, l, theme)
	}
	if hover := c.options.Hover; hover != nil {
		c.drawHover(s, l, *hover, theme)
	}
}

func (c *chart) point(cursor int, hover *plot.Point) {
	c.options.Cursor, c.options.Hover = cursor, hover
}

// drawCursor marks each line at the cursor's step.
func (c *chart) drawCursor(s plot.Surface, l *chartLayout, theme plot.Theme) {
	var p plot.Path
	n := float64(c.options.Cursor)
	if c.byCount {
		l.drawUpright(s, &p, l.frame.X.At(n), theme.Ink.Alpha(0.55))
	}
	for i := len(c.series) - 1; i >= 0; i-- {
		line := &c.series[i]
		if j := sort.Search(len(line.n), func(j int) bool { return line.n[j] > n }) - 1; j >= 0 {
			if q := l.pixel(line.x[j], line.y[j]); l.frame.Area.Grow(1).Contains(q) {
				drawBead(s, &p, q, line.style.pen(theme).Color, theme)
			}
		}
	}
}

func (l *chartLayout) drawUpright(s plot.Surface, p *plot.Path, x float64, color plot.Color) {
	if area := l.frame.Area; x >= area.X && x <= area.Right() {
		p.Line(plot.Point{X: plot.Crisp(x), Y: area.Y}, plot.Point{X: plot.Crisp(x), Y: area.Bottom()})
		stroke(s, p, plot.Pen{Color: color, Width: 1})
	}
}

// drawBead draws a dot with a rim that lifts it off its line.
func drawBead(s plot.Surface, p *plot.Path, at plot.Point, color plot.Color, theme plot.Theme) {
	p.Dot(at)
	s.Stroke(*p, dotPen(theme.Background, 11))
	stroke(s, p, dotPen(color, 8))
}

// nearestEntry returns the point of a line that is nearest to a column of pixels.
func (l *chartLayout) nearestEntry(line *series, pixel float64) int {
	x := l.frame.X.Value(pixel)
	i := sort.Search(len(line.y)-1, func(i int) bool { return line.xAt(i) >= x })
	if i > 0 && pixel-l.frame.X.At(line.xAt(i-1)) < l.frame.X.At(line.xAt(i))-pixel {
		i--
	}
	return i
}

// pick returns the point that the pointer means: on the nearest of the lines that pass its column.
func (c *chart) pick(l *chartLayout, at plot.Point) (line *series, entry int) {
	if !l.frame.Area.Grow(8).Contains(at) {
		return nil, 0
	}
	best := math.Inf(1)
	for i := range c.series {
		candidate := &c.series[i]
		j := l.nearestEntry(candidate, at.X)
		q := l.pixel(candidate.xAt(j), candidate.y[j])
		away := l.frame.Area.H
		if plot.Finite(q.Y) {
			away = min(away, math.Abs(q.Y-at.Y))
		}
		if away += 100 * max(math.Abs(q.X-at.X)-2, 0); away < best {
			best, line, entry = away, candidate, j
		}
	}
	return line, entry
}

func (c *chart) stepAt(at plot.Point, width, height float64) (int, bool) {
	line, entry := c.pick(c.layout(width, height), at)
	if line == nil || line.n == nil {
		return 0, false
	}
	return int(line.n[entry]), true
}

// drawHover reads off every line at the pointer's column.
func (c *chart) drawHover(s plot.Surface, l *chartLayout, at plot.Point, theme plot.Theme) {
	picked, entry := c.pick(l, at)
	if picked == nil {
		return
	}
	var p plot.Path
	x := picked.xAt(entry)
	column := l.frame.X.At(x)
	l.drawUpright(s, &p, column, theme.Axis)
	box := readout{heading: c.x.Name + ": " + c.xText(x)}
	room := readoutRoom(l.height)
	for i := range c.series {
		line := &c.series[i]
		if x > line.xAt(len(line.y)-1) || len(box.rows) >= room && line != picked {
			continue
		}
		j := l.nearestEntry(line, column)
		pen := line.style.pen(theme)
		if q := l.pixel(line.xAt(j), line.y[j]); l.frame.Area.Grow(1).Contains(q) {
			drawBead(s, &p, q, pen.Color, theme)
		}
		value := c.yText(line, j, 3)
		if own := c.xText(line.xAt(j)); own != c.xText(x) { // this line has no point in the column
			value += " at " + own
		}
		box.rows = append(box.rows, readoutRow{pen, line.label, value})
	}
	box.draw(s, plot.Point{X: column, Y: at.Y}, l.width, l.height, theme)
}

func (c *chart) xText(x float64) string {
	switch {
	case c.xTexts != nil:
		return c.xTexts[int(x)]
	case c.reciprocal:
		return plot.Number(1/x, 3)
	case c.discrete:
		return plot.Number(x, 6)
	case c.outOf > 0:
		return plot.Number(x, 4)
	}
	return plot.Number(x, 3)
}

// yText writes a point's value, with the range of its band and the seeds that it lacks.
func (c *chart) yText(line *series, i, digits int) string {
	if c.outOf > 0 {
		return c.shareText(line.y[i])
	}
	value := func(y float64) string {
		if c.discrete && math.IsInf(y, 1) {
			return "not converged"
		}
		return plot.Number(y, digits)
	}
	text := value(line.y[i])
	if line.low != nil && line.low[i] < line.high[i] {
		text += " (" + value(line.low[i]) + " to " + value(line.high[i]) + ")"
	}
	switch {
	case !c.discrete || line.tallies[i].Missing == 0:
		return text
	case isPartial(line.tallies[i]):
		return text + ", " + plot.Count(line.tallies[i].Missing) + " missing"
	}
	return "no verdict"
}
