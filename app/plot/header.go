package plot

import "strings"

// Mark is the shape that stands for something in a key.
type Mark uint8

// The marks. Line and Block take their width from the pen; the others are small symbols.
const (
	NoMark Mark = iota
	Line
	Block
	Disc
	Ring
	Cross
	Star
	Arrow
	Upright
)

// Mark adds a symbol centred on q, to be stroked: a Disc is as wide as the pen. A Star is to be filled.
func (p *Path) Mark(mark Mark, q Point) {
	switch mark {
	case Line:
		p.Line(Point{q.X - 10, q.Y}, Point{q.X + 10, q.Y})
	case Block:
		p.Line(Point{q.X - 4, q.Y}, Point{q.X + 4, q.Y})
	case Disc:
		p.Dot(q)
	case Ring:
		p.Circle(q, 3.5)
	case Cross:
		p.Line(Point{q.X - 3.5, q.Y - 3.5}, Point{q.X + 3.5, q.Y + 3.5})
		p.Line(Point{q.X - 3.5, q.Y + 3.5}, Point{q.X + 3.5, q.Y - 3.5})
	case Star:
		for i, corner := range [5]Point{{0, -5.5}, {3.2, 4.4}, {-5.2, -1.7}, {5.2, -1.7}, {-3.2, 4.4}} {
			if i == 0 {
				p.MoveTo(q.Add(corner))
			} else {
				p.LineTo(q.Add(corner))
			}
		}
		p.Close()
	case Arrow:
		p.Arrow(Point{q.X - 6, q.Y}, Point{q.X + 6, q.Y}, 4)
	case Upright:
		p.Line(Point{q.X, q.Y - 5}, Point{q.X, q.Y + 5})
	case NoMark:
	}
}

func (m Mark) width() float64 { return [...]float64{0, 26, 21, 12, 13, 13, 15, 17, 9}[m] }

// KeyEntry explains one mark.
type KeyEntry struct {
	Text string
	Mark Mark
	Pen  Pen
}

// Header is the top of a figure: a title, and a key that flows after it over as many rows as it needs.
type Header struct {
	// Bottom is the y at which the header ends.
	Bottom float64

	title   string
	entries []KeyEntry
	places  []Point // the left end of each entry's middle line
}

// RowHeight is the distance between lines of small text.
const RowHeight = 15.0

// NewHeader lays out a header in a figure of the given width. Entries that do
// not fit in maxRows are counted in a last one.
func NewHeader(title string, key []KeyEntry, width float64, maxRows int) Header {
	return layOutHeader(title, key, Margin, width, maxRows)
}

// NewKey lays out a header with no title, whose rows begin at left.
func NewKey(key []KeyEntry, left, width float64, maxRows int) Header {
	return layOutHeader("", key, left, width, maxRows)
}

func layOutHeader(title string, key []KeyEntry, left, width float64, maxRows int) Header {
	const gap = 11
	style := TextStyle{Size: TickSize}
	h := Header{title: Shorten(title, TextStyle{Size: LabelSize}, width-2*Margin)}
	h.entries, h.places = make([]KeyEntry, 0, len(key)), make([]Point, 0, len(key))
	right := width - Margin
	at, row := Point{left, Margin + 6}, 1
	if title != "" {
		at.X += TextWidth(h.title, TextStyle{Size: LabelSize}) + 2*gap
	}
	total := -float64(gap)
	for _, entry := range key {
		total += entry.Mark.width() + TextWidth(entry.Text, style) + gap
	}
	switch {
	case title == "":
	case at.X+total <= right:
		at.X = right - total - 0.01
	case maxRows > 1 && left+total <= right: // it reads better whole, on a row of its own
		at.X = right
	}
	for i, entry := range key {
		entry.Text = Shorten(entry.Text, style, right-left-entry.Mark.width())
		w := entry.Mark.width() + TextWidth(entry.Text, style)
		if at.X+w > right && row < maxRows {
			at, row = Point{left, at.Y + RowHeight}, row+1
		}
		reserve := 0.0
		if row == maxRows && i < len(key)-1 && at.X+total > right+1 {
			reserve = 64
		}
		if at.X+w+reserve > right {
			if more := "+ " + Count(len(key)-i) + " more"; at.X+TextWidth(more, style) <= right {
				h.entries, h.places = append(h.entries, KeyEntry{Text: more}), append(h.places, at)
			}
			break
		}
		h.entries, h.places = append(h.entries, entry), append(h.places, at)
		at.X += w + gap
		total -= w + gap
	}
	h.Bottom = at.Y + 8
	return h
}

// Draw paints the header.
func (h *Header) Draw(s Surface, theme Theme) {
	if style := (TextStyle{Color: theme.Ink, Size: LabelSize}); h.title != "" {
		s.Text(Margin, Baseline(Margin+6, style), h.title, style)
	}
	style := TextStyle{Color: theme.Muted, Size: TickSize}
	p := make(Path, 0, 80)
	for i, entry := range h.entries {
		at, w := h.places[i], entry.Mark.width()
		if entry.Mark != NoMark {
			p.Reset()
			p.Mark(entry.Mark, Point{at.X + (w-4)/2, at.Y})
			if entry.Mark == Star {
				s.Fill(p, entry.Pen.Color)
			} else {
				s.Stroke(p, entry.Pen)
			}
		}
		if strings.TrimSpace(entry.Text) != "" { // a blank entry only keeps room
			s.Text(at.X+w, Baseline(at.Y, style), entry.Text, style)
		}
	}
}

// Notice writes a message in the middle of a rectangle, in place of data.
func Notice(s Surface, box Rect, message string, theme Theme) {
	style := TextStyle{Color: theme.Muted, Size: 13, Anchor: Middle}
	const leading = 18
	lines := Wrap(message, style, min(box.W-4*Margin, 420))
	lines = lines[:min(len(lines), max(int(box.H/leading), 0))]
	centre := box.Centre()
	for i, line := range lines {
		s.Text(centre.X, Baseline(centre.Y+leading*(float64(i)-float64(len(lines)-1)/2), style), line, style)
	}
}
