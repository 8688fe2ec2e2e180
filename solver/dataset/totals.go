package dataset

import (
	"bytes"
	"math"
)

func isOneOf(text []byte, names ...string) bool {
	for _, name := range names {
		if len(text) == len(name) && bytes.EqualFold(text, []byte(name)) {
			return true
		}
	}
	return false
}

// totalsRank is 2 for a name of a row of totals, and 1 for a name that an ordinary row might have too.
func totalsRank(name []byte) int {
	if len(name) < len("sum") || name[0] < 'A' {
		return 0
	}
	switch name = bytes.TrimSuffix(name, []byte(":")); {
	case isOneOf(name, "total", "totals", "grand total", "sum", "gesamt", "insgesamt", "summe", "totale", "totaal"):
		return 2
	case isOneOf(name, "subtotal", "all", "overall", "mean", "average", "avg", "median", "mittelwert"):
		return 1
	}
	return 0
}

// A running is what one column has held so far.
type running struct {
	first, sum      float64
	count, nonZeros int32
	varies          bool
}

// A match compares one row with the sums and means of others.
type match struct {
	telling int // cells that agree, where that is unlikely to be chance
	differs bool
}

func (m *match) compare(v, sum float64, count, nonZeros int32) {
	mean, slack := sum/float64(count), 0.0051*min(1, math.Abs(v)) // it may be rounded to two places
	switch {
	case count < 3 || math.Abs(v-sum) > slack+1e-12*math.Abs(v) && math.Abs(v-mean) > slack:
		m.differs = true
	case nonZeros > 1 && v != 0:
		m.telling++
	}
}

func (m *match) holds() bool { return !m.differs && m.telling > 1 }

// A totalsWatch looks for a row of totals among those that are used: by its name, or by its numbers if it is first or nearly last.
type totalsWatch struct {
	columns []running
	row     match
	rows    int

	firstLine, summedLine int
	namedLine, names      int
	surely                bool // one of the names is of rank 2
}

func (w *totalsWatch) see(j int, v float64) {
	c := &w.columns[j]
	if w.rows == 0 {
		c.first = v
	}
	if (c.varies || v != c.first) && !w.row.differs {
		w.row.compare(v, c.sum, c.count, c.nonZeros)
	}
	c.add(v)
}

// add is all that see has to do once the row differs.
func (c *running) add(v float64) {
	if v != c.first {
		c.varies = true
	}
	if c.sum, c.count = c.sum+v, c.count+1; v != 0 {
		c.nonZeros++
	}
}

func (t *table) watchRow(row *record, used bool) {
	const lastRows = 3
	w := &t.watch
	if used {
		if w.rows == 0 {
			w.firstLine = row.line
		}
		if w.summedLine == 0 && w.row.holds() && w.rows >= t.rows-lastRows {
			w.summedLine = row.line
		}
		for j, cell := range row.cells[:min(t.width, 2)] {
			if rank := totalsRank(cell); rank > 0 && j != t.label && !w.surely {
				w.namedLine, w.names, w.surely = row.line, w.names+1, rank == 2
			}
		}
	}
	w.row, w.rows = match{}, w.rows+1
}

func (t *table) warnTotals() {
	w := &t.watch
	var first match
	for _, c := range w.columns {
		if c.varies {
			first.compare(c.first, c.sum-c.first, c.count-1, c.nonZeros-1)
		}
	}
	if first.holds() && w.firstLine > 0 {
		w.summedLine = w.firstLine
	}
	remedy := ". If it is no row of data, delete it or begin it with \"# \"."
	if t.madeText() { // no cell begins a comment
		remedy = ". If it is no row of data, delete it."
	}
	if w.summedLine > 0 {
		t.warn("Used line " + itoa(w.summedLine) + ", though it equals the totals or means of the other rows" + remedy)
	}
	if (w.surely || w.names == 1 || w.names == 2) && w.namedLine != w.summedLine {
		t.warn("Used line " + itoa(w.namedLine) + ", though it is named like a row of totals or means" + remedy)
	}
}
