package dataset

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/internal/pages"
)

// A memo holds a number for each cell that the survey has seen, so that most rows need not be read twice.
// For a word that is its category, and for anything else that needs a second look NaN.
type memo struct {
	values []float64 // nil if none are kept
	starts []rowStart
}

type rowStart struct {
	at, line int32
	named    bool // like a row of totals
}

// beginMemo keeps one for Predict, if there is room. The other tasks often get tables that are nearly all zeros.
func (t *table) beginMemo() {
	if !t.predicts || t.gaps.numbers != nil {
		return
	}
	rest := t.body.text[t.body.at:]
	if rows := countLineEnds(rest) + 1; rows <= min(MaxEntries, 2*len(rest)+1)/t.width {
		t.memo = memo{pages.Make[float64](rows * t.width)[:0], make([]rowStart, 0, rows)}
	}
}

// nextRow returns the place for a row's numbers, or nil.
func (m *memo) nextRow(row *record, from cursor) []float64 {
	if m.values == nil {
		return nil
	}
	named := slices.ContainsFunc(row.cells[:min(len(row.cells), 2)], func(cell []byte) bool { return totalsRank(cell) > 0 })
	m.starts, m.values = append(m.starts, rowStart{int32(from.at), int32(from.line), named}), m.values[:len(m.values)+len(row.cells)]
	return m.values[len(m.values)-len(row.cells):]
}

// room offers the memo's own memory to a matrix that would fill most of it. No row has more entries than cells,
// so the matrix never overtakes the replay.
func (m *memo) room(entries int) []float64 {
	if m.values == nil || 2*entries < cap(m.values) {
		return nil
	}
	return m.values[:0]
}

// replay is eachRow from the memo. A row that it cannot restore is read again.
func (t *table) replay(visit func(row *record, from cursor) error) error {
	t.beginPass(len(t.body.text), 1)
	var inUse []int
	trusted := true // the memo's numbers were read with a decimal point
	for j := range t.columns {
		if c := &t.columns[j]; c.role == Feature || c.role == Label {
			inUse = append(inUse, j)
			trusted = trusted && (!c.numeric || c.mark == '.') && (c.cells.numbers() == 0 || c.numeric && c.cells.words() == 0)
		}
	}
	s, restored := t.splitter(t.body), record{cells: make([][]byte, t.width), plain: make([]plainCell, t.width)}
	for i, start := range t.memo.starts {
		if err := t.reach(int(start.at)); err != nil {
			return err
		}
		row, values, whole := &restored, t.memo.values[i*t.width:][:t.width], trusted && !start.named
		for _, j := range inUse {
			if whole = whole && !math.IsNaN(values[j]); !whole {
				break
			} else if c := &t.columns[j]; c.numeric {
				restored.plain[j] = plainCell{values[j], markless}
			} else {
				restored.cells[j] = c.categories[int(values[j])].cell
			}
		}
		if restored.line = int(start.line); !whole {
			s.at, s.cursor.line, row = int(start.at), int(start.line), &s.record
			if err := s.split(); err != nil {
				return err
			}
			s.pad()
		}
		if err := visit(row, s.cursor); err != nil {
			return err
		}
	}
	return nil
}
