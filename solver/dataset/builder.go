package dataset

import (
	"slices"
	"sort"

	"github.com/aurea-vi/aurea/internal/pages"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// A builder gathers a matrix row by row. A dry one keeps only the row in hand, and counts.
type builder struct {
	sparse.CSR
	dry      bool
	entries  int
	rowStart int
}

// build runs fill, which is known to make at most so many rows and entries. Where those bounds are past
// the limits it makes a dry run first, so that too large a matrix is refused before it is allocated.
// The values go into room, unless that is nil.
func build(rows, entries int, room []float64, fill func(b *builder) error) (sparse.CSR, error) {
	if rows > MaxEntries || entries > MaxEntries {
		trial := &builder{dry: true}
		if err := fill(trial); err != nil {
			return sparse.CSR{}, err
		}
		rows, entries = trial.Rows, trial.entries
	}
	if room == nil {
		room = pages.Make[float64](entries)[:0]
	}
	b := &builder{CSR: sparse.CSR{Start: make([]int32, 1, rows+1), Index: pages.Make[int32](entries)[:0], Value: room}}
	err := fill(b)
	return b.CSR, err
}

func (b *builder) add(column int, v float64) {
	b.Index, b.Value = append(b.Index, int32(column)), append(b.Value, v)
}

func (b *builder) row() entryOrder { return entryOrder{b.Index[b.rowStart:], b.Value[b.rowStart:]} }

func (b *builder) dropRow() { b.Index, b.Value = b.Index[:b.rowStart], b.Value[:b.rowStart] }

// dropZeros removes the zeros from the row in hand.
func (b *builder) dropZeros() {
	kept := b.rowStart
	for k := kept; k < len(b.Value); k++ {
		if b.Value[k] != 0 {
			b.Index[kept], b.Value[kept] = b.Index[k], b.Value[k]
			kept++
		}
	}
	b.Index, b.Value = b.Index[:kept], b.Value[:kept]
}

func (b *builder) endRow(line int) error {
	b.Rows++
	b.entries += len(b.Value) - b.rowStart
	switch {
	case b.entries > MaxEntries:
		return pastLimit(line, MaxEntries, "stored entries")
	case b.Rows > MaxEntries:
		return pastLimit(line, MaxEntries, "rows")
	case b.dry:
		b.dropRow()
	default:
		b.rowStart = len(b.Value)
		b.Start = append(b.Start, int32(b.rowStart))
	}
	return nil
}

// entryOrder sorts the entries of a row by column.
type entryOrder struct {
	index []int32
	value []float64
}

func (e entryOrder) Len() int           { return len(e.index) }
func (e entryOrder) Less(i, j int) bool { return e.index[i] < e.index[j] }
func (e entryOrder) Swap(i, j int) {
	e.index[i], e.index[j] = e.index[j], e.index[i]
	e.value[i], e.value[j] = e.value[j], e.value[i]
}

func (e entryOrder) sort() {
	if !slices.IsSorted(e.index) {
		sort.Sort(e)
	}
}

// rewrite passes every entry of a through change, in place, and drops those that come back as 0.
func rewrite(a *sparse.CSR, change func(i int, j int32, v float64) (int32, float64)) {
	var from, kept int32
	for i := range a.Rows {
		for ; from < a.Start[i+1]; from++ {
			if j, v := change(i, a.Index[from], a.Value[from]); v != 0 {
				a.Index[kept], a.Value[kept] = j, v
				kept++
			}
		}
		a.Start[i+1] = kept
	}
	a.Index, a.Value = a.Index[:kept], a.Value[:kept]
}
