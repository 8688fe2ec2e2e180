package linsolve

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/internal/cancel"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/sparse"
)

const (
	// A pivot must be at least this share of the largest entry in its row. A row that has none waits for the parent front.
	pivotShare = 0.02
	// Once so many wait, which would make that front huge, any pivot will do, and solutions are refined instead.
	mostWaiting = 400
)

// frontal is a multifrontal factorisation.
type frontal struct {
	fronts  []front
	columns sparse.CSR // the transpose, whose values are the places of the matrix's own
	rank    []int32    // of each unknown, the front that owns it
	work    float64
	entries int

	waiting         int  // rows
	shaky           bool // a small pivot was taken
	blocks          []block
	factors, passed []float64 // of each block in turn; what the blocks without a parent yet leave to it
	square          []float64 // the block being eliminated
	rowAt, columnAt []int32   // places in it
	places          []int32   // those of a child's columns
	solution, near  []float64
}

// block is a front as it was eliminated. Its factors are the pivots' rows, and then the multipliers of each other row.
type block struct {
	rows, columns []int32 // the pivots', then those put off, then the border
	pivots        int
}

func newFrontal(a *sparse.CSR, meter *cancel.Meter) *frontal {
	n, places := a.Rows, *a
	places.Value = make([]float64, len(a.Index))
	for k := range places.Value {
		places.Value[k] = float64(k)
	}
	f := &frontal{columns: places.Transpose(), rank: make([]int32, n), rowAt: make([]int32, n), columnAt: make([]int32, n), solution: make([]float64, n)}
	d, all := dissection{links: [2]*sparse.CSR{a, &f.columns}, meter: meter, level: make([]int32, n)}, make([]int32, n)
	for i := range all {
		all[i] = int32(i)
	}
	d.cut(all, leafSize)
	f.fronts, f.blocks = d.fronts, make([]block, len(d.fronts))
	for k, front := range f.fronts {
		for _, i := range front.own {
			f.rank[i] = int32(k)
		}
	}
	f.findBorders(d.links)
	return f
}

// findBorders also counts the work and the entries, until those are too many.
func (f *frontal) findBorders(links [2]*sparse.CSR) {
	var orphans []*front
	seenBy := make([]int, len(f.rank))
	for k := 0; k < len(f.fronts) && f.entries <= limits.Entries; k++ {
		front := &f.fronts[k]
		reach := func(unknowns []int32) {
			for _, j := range unknowns {
				if int(f.rank[j]) > k && seenBy[j] != k+1 {
					seenBy[j], front.border = k+1, append(front.border, j)
				}
			}
		}
		for _, child := range orphans[len(orphans)-front.children:] {
			reach(child.border)
		}
		for _, i := range front.own {
			for _, matrix := range links {
				index, _ := matrix.Row(int(i))
				reach(index)
			}
		}
		orphans = append(orphans[:len(orphans)-front.children], front)
		const handling = 10 // of an entry, in multiplications
		border, size := float64(len(front.border)), float64(len(front.border)+len(front.own))
		f.work += (size*size*size-border*border*border)/3 + handling*size*size
		f.entries += int(min(size*size-border*border, limits.Entries+1))
	}
}

func (f *frontal) factorise(a *sparse.CSR, weights, diagonal []float64, meter *cancel.Meter) bool {
	var orphans []int
	f.waiting, f.shaky = 0, false
	f.factors, f.passed = slices.Grow(f.factors[:0], f.entries), f.passed[:0]
	for k := range f.fronts {
		front, b := &f.fronts[k], &f.blocks[k]
		children := orphans[len(orphans)-front.children:]
		b.rows, b.columns = append(b.rows[:0], front.own...), append(b.columns[:0], front.own...)
		for _, c := range children {
			child := &f.blocks[c]
			end := len(child.rows) - len(f.fronts[c].border)
			b.rows, b.columns = append(b.rows, child.rows[child.pivots:end]...), append(b.columns, child.columns[child.pivots:end]...)
		}
		ready := len(b.rows)
		f.waiting -= ready - len(front.own)
		b.rows, b.columns = append(b.rows, front.border...), append(b.columns, front.border...)
		if size := len(b.rows); size > limits.Entries/size || len(f.factors) > 2*limits.Entries || !meter.Spend(size*size) {
			return false
		}
		f.assemble(k, children, a, weights, diagonal)
		if f.eliminate(b, ready, meter); meter.Stopped() || b.pivots < ready && front.border == nil {
			return false
		}
		orphans = append(orphans[:len(orphans)-front.children], k)
	}
	return true
}

// assemble fills the square with the entries that front k is the first to meet, and with what its children left.
func (f *frontal) assemble(k int, children []int, a *sparse.CSR, weights, diagonal []float64) {
	b := &f.blocks[k]
	size := len(b.rows)
	f.square = zeroed(f.square, size*size)
	for at := range size {
		f.rowAt[b.rows[at]], f.columnAt[b.columns[at]] = int32(at), int32(at)
	}
	rowOf := func(i int32) []float64 { return f.square[int(f.rowAt[i])*size:][:size] }
	for _, i := range f.fronts[k].own {
		row := rowOf(i)
		row[f.columnAt[i]] += diagonal[i]
		index, value := a.Row(int(i))
		for n, j := range index {
			if int(f.rank[j]) >= k {
				row[f.columnAt[j]] += weights[i] * value[n]
			}
		}
		index, places := f.columns.Row(int(i))
		for n, j := range index {
			if int(f.rank[j]) > k {
				rowOf(j)[f.columnAt[i]] += weights[j] * a.Value[int(places[n])]
			}
		}
	}
	for n := len(children) - 1; n >= 0; n-- {
		child := &f.blocks[children[n]]
		rows, columns := child.rows[child.pivots:], child.columns[child.pivots:]
		left := f.passed[len(f.passed)-len(rows)*len(rows):]
		f.passed = f.passed[:len(f.passed)-len(left)]
		f.places = f.places[:0]
		for _, j := range columns {
			f.places = append(f.places, f.columnAt[j])
		}
		for at, i := range rows {
			addAt(rowOf(i), f.places, left[at*len(rows):])
		}
	}
}

func addAt(dst []float64, places []int32, values []float64) {
	values = values[:len(places)]
	for k, at := range places {
		dst[at] += values[k]
	}
}

// eliminate takes what pivots it can among the first so many rows and columns, and stores the result.
func (f *frontal) eliminate(b *block, ready int, meter *cancel.Meter) {
	size, p := len(b.rows), 0
	rowOf := func(at int) []float64 { return f.square[at*size:][:size] }
	for r := 0; r < ready && meter.Spend((size-p)*(size-p)); r++ {
		c := choosePivot(rowOf(r), p, r, ready)
		if c < 0 && (f.waiting < mostWaiting || rowOf(r)[r] == 0) {
			f.waiting++
			continue
		} else if c < 0 {
			c, f.shaky = r, true
		}
		b.rows[p], b.rows[r], b.columns[p], b.columns[c] = b.rows[r], b.rows[p], b.columns[c], b.columns[p]
		pivot := rowOf(p)
		for j, other := 0, rowOf(r); r != p && j < size; j++ {
			pivot[j], other[j] = other[j], pivot[j]
		}
		for at := 0; c != p && at < len(f.square); at += size {
			f.square[at+p], f.square[at+c] = f.square[at+c], f.square[at+p]
		}
		for i := p + 1; i < size; i++ {
			if row := rowOf(i)[p:]; row[0] != 0 {
				row[0] /= pivot[p]
				kernel.Axpy(row[1:], -row[0], pivot[p+1:])
			}
		}
		p++
	}
	b.pivots, f.factors = p, append(f.factors, f.square[:p*size]...)
	for i := p; i < size; i++ {
		f.factors, f.passed = append(f.factors, rowOf(i)[:p]...), append(f.passed, rowOf(i)[p:]...)
	}
}

// choosePivot returns a column from from to ready, or −1. It prefers the diagonal, which keeps the fill as planned.
func choosePivot(row []float64, from, diagonal, ready int) int {
	best, largest := from, 0.0
	for j := from; j < len(row); j++ {
		if size := math.Abs(row[j]); size > largest {
			if largest = size; j < ready {
				best = j
			}
		}
	}
	switch {
	case math.Abs(row[diagonal]) > 5*pivotShare*largest:
		return diagonal
	case math.Abs(row[best]) > pivotShare*largest:
		return best
	}
	return -1
}

func (f *frontal) solve(b []float64) {
	gather := func(from []float64, places []int32) []float64 {
		f.near = f.near[:0]
		for _, i := range places {
			f.near = append(f.near, from[i])
		}
		return f.near
	}
	at := 0
	for k := range f.blocks {
		block := &f.blocks[k]
		near := gather(b, block.rows)
		for r, i := range block.rows {
			near[r] -= kernel.Dot(near[:min(r, block.pivots)], f.factors[at:])
			if b[i], at = near[r], at+block.pivots; r < block.pivots {
				at += len(near) - block.pivots
			}
		}
	}
	for k := len(f.blocks) - 1; k >= 0; k-- {
		block := &f.blocks[k]
		near, size := gather(f.solution, block.columns), len(block.rows)
		at -= block.pivots * (2*size - block.pivots)
		for r := block.pivots - 1; r >= 0; r-- {
			row := f.factors[at+r*size:]
			near[r] = (b[block.rows[r]] - kernel.Dot(near[r+1:], row[r+1:])) / row[r]
			f.solution[block.columns[r]] = near[r]
		}
	}
	copy(b, f.solution)
}
