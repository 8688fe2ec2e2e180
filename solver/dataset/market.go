package dataset

import (
	"bytes"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
)

func isMarket(c cursor) bool {
	const banner = "MatrixMarket"
	head := bytes.TrimLeft(c.text[c.at:], " \t\r\n")
	name := bytes.TrimLeft(head, "% ")
	return len(name) < len(head) && len(name) >= len(banner) && bytes.EqualFold(name[:len(banner)], []byte(banner))
}

// A market is a Matrix Market file, as its first lines describe it.
type market struct {
	*reader
	body               cursor
	array, pattern     bool
	mirror             float64 // an entry's image across the diagonal is this multiple of it; 0 for none
	rows, cols, listed int
	sizeLine           int
}

func (r *reader) readMarket(start cursor) error {
	r.Summary.Format, r.Summary.FirstIndex = "Matrix Market", 1
	r.warnUnused("a Matrix Market file", "ignore", "header", "separator", "missing")
	m := &market{reader: r, body: start}
	for _, step := range []func() error{m.readBanner, m.readSize, m.fill, m.splitLabel} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

func (m *market) readBanner() error {
	w := m.body.nextWords()
	for !bytes.HasSuffix(bytes.ToLower(w.next()), []byte("market")) {
		if w.to == len(w.text) {
			if w.from > 0 && len(bytes.TrimSpace(w.text)) > 0 || m.body.done() {
				return &Error{Line: w.line, Message: "the first line must be like %%MatrixMarket matrix coordinate real general"}
			}
			w = m.body.nextWords()
		}
	}
	var said []string
	for _, known := range [][]string{
		{"matrix"},
		{"coordinate", "array"},
		{"real", "integer", "pattern", "double", "unsigned-integer"},
		{"general", "symmetric", "skew-symmetric", "hermitian"},
	} {
		item := strings.ToLower(display(w.next()))
		switch {
		case item == "complex":
			return w.fault(0, "the matrix is complex, and only real ones can be used")
		case !slices.Contains(known, item):
			return w.fault(0, "expected "+strings.Join(known, " or ")+" here, as in %%MatrixMarket matrix coordinate real general")
		}
		said = append(said, item)
	}
	m.array, m.pattern = said[1] == "array", said[2] == "pattern"
	m.mirror = map[string]float64{"symmetric": 1, "hermitian": 1, "skew-symmetric": -1}[said[3]]
	if m.array && m.pattern {
		return &Error{Line: w.line, Message: "a pattern needs the coordinate form, not array"}
	}
	return nil
}

// nextMarketLine returns the next line that is neither blank nor a comment.
func nextMarketLine(c *cursor) (w words, ok bool) {
	for !c.done() {
		w = c.nextWords()
		if first := w.next(); len(first) > 0 && first[0] != '%' {
			w.to = 0
			return w, true
		}
	}
	return w, false
}

func (m *market) readSize() error {
	w, ok := nextMarketLine(&m.body)
	if !ok {
		return &Error{Message: "the file ends before the line that gives the matrix's size"}
	}
	m.sizeLine = w.line
	mostRows := MaxEntries
	if !m.task.labelled() {
		mostRows = MaxColumns // each is an unknown
	}
	sizes := []struct {
		to          *int
		least, most int
		things      string
	}{{&m.rows, 1, mostRows, "rows"}, {&m.cols, 1, MaxColumns, "columns"}, {&m.listed, 0, MaxEntries, "stored entries"}}
	if m.array {
		sizes = sizes[:2]
	}
	for _, size := range sizes {
		if *size.to, ok = wholeNumber(w.next()); !ok || *size.to < size.least {
			return w.fault(0, "expected the number of "+size.things+" here, a whole number from "+itoa(size.least)+" up")
		}
		if *size.to > size.most {
			return w.pastLimit(pastLimit(0, size.most, size.things).Message)
		}
	}
	if m.mirror != 0 && m.rows != m.cols {
		return &Error{Line: w.line, Message: "a symmetric or skew-symmetric matrix must be square"}
	}
	if m.array {
		cells := int64(m.rows) * int64(m.cols)
		if cells > MaxEntries {
			return pastLimit(w.line, MaxEntries, "stored entries")
		}
		if m.listed = int(cells); m.mirror != 0 {
			m.listed = (m.listed + int(m.mirror)*m.rows) / 2
		}
	}
	m.previewLines(m.body)
	return endOfLine(&w)
}

func (m *market) previewLines(c cursor) {
	for len(m.Summary.Preview) < previewRows {
		line, ok := nextMarketLine(&c)
		if !ok {
			break
		}
		m.Summary.Preview = append(m.Summary.Preview, line.record())
	}
}

func endOfLine(w *words) error {
	if extra := w.next(); len(extra) > 0 && extra[0] != '%' {
		return w.fault(0, quote(extra)+" is one item too many for this line")
	}
	return nil
}

// eachEntry visits the entries that are not 0, mirror images included.
func (m *market) eachEntry(share float64, visit func(i, j int, v float64)) error {
	m.beginPass(len(m.body.text), share)
	c, count, side := m.body, 0, 0
	i, j := m.topOfColumn(0)-1, 0
	for w, ok := nextMarketLine(&c); ok; w, ok = nextMarketLine(&c) {
		err := m.reach(c.at)
		if count++; count > m.listed {
			err = &Error{Line: w.line, Message: "this entry is one more than the " + phrase.Whole(m.listed) + " that line " + itoa(m.sizeLine) + " announces"}
		}
		if err != nil {
			return err
		}
		if !m.array {
			if i, j, err = m.readPlace(&w, &side); err != nil {
				return err
			}
		} else if i++; i == m.rows {
			i, j = m.topOfColumn(j+1), j+1
		}
		v, err := m.readValue(&w)
		switch {
		case err != nil:
			return err
		case v == 0:
			continue
		case i == j && m.mirror < 0:
			return &Error{Line: w.line, Message: "a skew-symmetric matrix has only zeros on its diagonal"}
		}
		if visit(i, j, v); m.mirror != 0 && i != j {
			visit(j, i, m.mirror*v)
		}
	}
	if count < m.listed {
		return &Error{Line: m.sizeLine, Message: "this line announces " + phrase.Count(m.listed, "entry") + ", but the file has " + phrase.Whole(count) + "; it may be cut short"}
	}
	return nil
}

// topOfColumn is the first row that the array form lists.
func (m *market) topOfColumn(j int) int {
	switch m.mirror {
	case 1:
		return j
	case -1:
		return j + 1
	}
	return 0
}

// readPlace reads a row and a column. Side is the sign of i − j in the entries so far.
func (m *market) readPlace(w *words, side *int) (i, j int, err error) {
	if i, err = readMarketIndex(w, "row", m.rows); err != nil {
		return 0, 0, err
	}
	if j, err = readMarketIndex(w, "column", m.cols); err != nil || m.mirror == 0 || i == j {
		return i, j, err
	}
	if *side*(i-j) < 0 {
		return 0, 0, &Error{Line: w.line, Message: "there are entries on both sides of the diagonal, but a symmetric file lists one triangle; call the matrix general"}
	}
	*side = max(-1, min(1, i-j))
	return i, j, nil
}

func readMarketIndex(w *words, what string, most int) (int, error) {
	item := w.next()
	index, ok := wholeNumber(item)
	if !ok || index < 1 || index > most {
		return 0, w.fault(0, "expected a "+what+" from 1 to "+itoa(most)+", not "+quote(item))
	}
	return index - 1, nil
}

func (m *market) readValue(w *words) (float64, error) {
	if m.pattern {
		return 1, endOfLine(w)
	}
	item := w.next()
	v, ok := ungroupedNumber(item)
	switch {
	case len(item) == 0:
		return 0, w.fault(0, "the line ends before its value")
	case !ok:
		return 0, w.fault(0, notNumber(item))
	}
	return v, endOfLine(w)
}

func (m *market) fill() error { return m.place(m.rows, m.cols, m.eachEntry) }
