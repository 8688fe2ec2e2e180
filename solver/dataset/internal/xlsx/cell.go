package xlsx

import (
	"bytes"
	"errors"
	"strconv"

	"github.com/aurea-vi/aurea/solver/dataset/internal/cells"
)

// The size of a sheet.
const (
	mostRows    = 1 << 20
	mostColumns = 1 << 14
)

const longestNumber = 64 // a longer one is passed on as text

// Place is where a cell is. Both numbers count from 1.
type Place struct{ Row, Column int }

// String gives the cell's name, such as C5.
func (p Place) String() string {
	name := strconv.Itoa(p.Row)
	for n := p.Column; n > 0; n = (n - 1) / 26 {
		name = string(rune('A'+(n-1)%26)) + name
	}
	return name
}

// placeOf reads a cell's name. What is wrong with one leaves it outside the sheet.
func placeOf(name []byte) (p Place) {
	for len(name) > 0 && name[0]|0x20-'a' < 26 && p.Column <= mostColumns {
		p.Column, name = 26*p.Column+int(name[0]|0x20-'a')+1, name[1:]
	}
	p.Row = whole(name)
	return p
}

func (p Place) inSheet() bool {
	return p.Row >= 1 && p.Row <= mostRows && p.Column >= 1 && p.Column <= mostColumns
}

// order rises along the rows of a sheet.
func (p Place) order() int64 { return int64(p.Row)*mostColumns + int64(p.Column) }

// A cell is one that is not empty.
type cell struct {
	Place
	value    []byte // until the next cell is read
	isNumber bool
	shows    style

	formula, uncalculated bool
}

var errOrder = errors.New("the sheet's cells are out of order; open the workbook in a spreadsheet program and save it again")

// eachCell visits a sheet's cells in order, and then the corners of its merged ranges.
func (b *Book) eachCell(sheet *entry, visit func(c *cell) error, merged func(first, last Place) error) error {
	s := b.scan(sheet)
	var c cell
	var last int64
	for s.next() {
		var err error
		switch {
		case s.at("c"):
			if b.readCell(s, &c); s.err != nil || len(c.value) == 0 {
				continue
			}
			if !c.inSheet() {
				err = errDamaged
			} else if c.order() <= last {
				err = errOrder
			} else {
				last, err = c.order(), visit(&c)
			}
		case s.at("row"):
			c.Place = Place{Row: c.Row + 1}
			for name, value := s.attribute(); name != nil; name, value = s.attribute() {
				if string(name) == "r" {
					c.Row = whole(value)
					break
				}
			}
		case merged != nil && s.at("mergeCell"):
			first, last, _ := bytes.Cut([]byte(s.get("ref")), []byte(":"))
			err = merged(placeOf(first), placeOf(last))
		}
		if err != nil {
			s.fail(err)
		}
	}
	return s.err
}

// readCell reads the element in hand over c, the cell before it.
func (b *Book) readCell(s *scanner, c *cell) {
	const shared, text, formulaText, truth, number = 's', 't', 'f', 'b', 'n'
	*c = cell{Place: Place{c.Row, c.Column + 1}}
	kind := number
	for name, value := s.attribute(); name != nil; name, value = s.attribute() {
		switch string(name) {
		case "r":
			c.Place = placeOf(value)
		case "s":
			if i := whole(value); i >= 0 && i < len(b.styles) {
				c.shows = b.styles[i]
			}
		case "t":
			switch string(value) {
			case "s", "b", "n":
				kind = rune(value[0])
			case "str":
				kind = formulaText
			case "inlineStr", "e", "d":
				kind = text
			}
		}
	}
	s.text = s.text[:0]
	hasValue := false
	for !s.atEnd("c") && s.next() {
		switch {
		case s.at("v") && len(s.text) == 0:
			s.gather()
			hasValue = true
		case s.at("is"):
			s.text = s.text[:0]
			s.gatherRuns()
		case s.at("f"):
			c.formula = true
		}
	}
	if c.value = s.text; kind != number || len(c.value) > 0 && min(c.value[0], c.value[len(c.value)-1]) <= ' ' {
		c.value = cells.Trimmed(c.value)
	}
	switch {
	case len(c.value) == 0:
		if c.formula && (kind == number || !hasValue) { // only a text can come out empty
			c.value, c.uncalculated = notAvailable, true
		}
	case kind == number:
		c.isNumber = len(c.value) <= longestNumber
	case kind == truth:
		c.value = truths[min(1, bytes.IndexAny(c.value[:1], "1tT")+1)]
	case kind == shared:
		if i := whole(c.value); i >= 0 && i+1 < len(b.stringEnds) {
			c.value = b.strings[b.stringEnds[i]:b.stringEnds[i+1]]
		} else {
			s.fail(errDamaged)
		}
	}
}

var (
	notAvailable = []byte("#N/A")
	truths       = [...][]byte{[]byte("FALSE"), []byte("TRUE")}
)

func (b *Book) write(w *cells.Writer, c *cell) {
	if !c.isNumber {
		w.Text(c.value)
		return
	}
	if c.shows == 0 && isShortDecimal(c.value) {
		w.Plain(c.value)
		return
	}
	v, err := strconv.ParseFloat(string(c.value), 64)
	if err != nil {
		w.Text(c.value)
		return
	}
	if c.shows != 0 {
		var room [24]byte
		if date, ok := b.appendDate(room[:0], v, c.shows); ok {
			w.Plain(date)
			return
		}
	}
	w.Number(v)
}

// isShortDecimal knows the numbers that are stored as they are typed, unlike 5.0999999999999996 and 2.0.
func isShortDecimal(text []byte) bool {
	for _, c := range text {
		if c-'0' > 9 && c != '.' && c != '-' {
			return false
		}
	}
	return len(text) <= 15 && !bytes.HasSuffix(text, []byte(".0"))
}
