package xlsx

import (
	"bytes"

	"github.com/aurea-vi/aurea/solver/dataset/internal/cells"
)

// Text returns the sheet as CSV, with a line for each of its rows. A merged cell stands in its first column,
// and again in each of its lower rows that has other cells.
func (v *Survey) Text() ([]byte, error) {
	room := v.size + v.size/16 + 1<<10
	if v.size > v.book.most {
		return nil, cells.TooLong()
	}
	if len(v.lastRows) > 0 { // which may add any amount
		room = min(2*room, cells.MostBlind)
	}
	return cells.Make(room, v.book.most, func(w *cells.Writer) error {
		g := grid{Survey: v, Writer: w, row: 1, merged: make([]mergedCell, len(v.Columns))}
		err := v.book.eachCell(v.part, g.put, nil)
		g.endRow()
		return err
	})
}

// A grid writes cells in their places, and what belongs between them.
type grid struct {
	*Survey
	*cells.Writer
	row, next int          // next is the first of Columns that the row lacks
	merged    []mergedCell // the latest in each of Columns
}

type mergedCell struct {
	cell
	lastRow int
}

func (g *grid) put(c *cell) error {
	for g.row < c.Row {
		g.endRow()
	}
	g.fillBefore(c.Column)
	if g.next == len(g.Columns) {
		return g.Err()
	}
	m := &g.merged[g.next]
	if lastRow, ok := g.lastRows[c.order()]; ok {
		m.cell, m.lastRow = *c, int(lastRow)
		m.value = bytes.Clone(c.value)
	} else if m.lastRow >= g.row { // a value that the merged cell hides
		c = &m.cell
	}
	g.beginCell()
	g.book.write(g.Writer, c)
	return g.Err()
}

func (g *grid) beginCell() {
	if g.next++; g.next > 1 {
		g.Byte(',')
	}
}

func (g *grid) fillBefore(column int) {
	for g.next < len(g.Columns) && g.Columns[g.next] < column && g.Err() == nil {
		m := &g.merged[g.next]
		if g.beginCell(); m.lastRow >= g.row {
			g.book.write(g.Writer, &m.cell)
		}
	}
}

func (g *grid) endRow() {
	if g.next > 0 {
		g.fillBefore(mostColumns + 1)
	}
	g.Byte('\n')
	g.row, g.next = g.row+1, 0
}
