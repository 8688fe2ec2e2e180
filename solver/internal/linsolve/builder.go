package linsolve

import (
	"slices"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// Builder gathers the entries of a square matrix, in any order. It allocates only to grow.
type Builder struct {
	rows, columns, places []int32
	values                []float64
}

// Add adds to an entry. Past the limit on stored entries it does nothing, and [Builder.Build] then fails.
func (b *Builder) Add(row, column int, value float64) {
	if len(b.values) <= limits.Entries {
		b.rows, b.columns, b.values = append(b.rows, int32(row)), append(b.columns, int32(column)), append(b.values, value)
	}
}

// AddAll adds the entries of a matrix, times a factor, so many rows down.
func (b *Builder) AddAll(a *sparse.CSR, down int, factor float64) {
	for i := range a.Rows {
		index, value := a.Row(i)
		for k, j := range index {
			b.Add(down+i, int(j), factor*value[k])
		}
	}
}

// Build moves the entries to a, whose memory it reuses. The columns of a row stay in the order in which they came.
// It reports false if there are too many, or one lies outside the matrix.
func (b *Builder) Build(a *sparse.CSR, n int) bool {
	rows, columns, values := b.rows, b.columns, b.values
	b.rows, b.columns, b.values = rows[:0], columns[:0], values[:0]
	a.Rows, a.Cols, a.Start, b.places = n, n, zeroed(a.Start, n+1), zeroed(b.places, n)
	for k, i := range rows {
		if k == limits.Entries || min(i, columns[k]) < 0 || int(max(i, columns[k])) >= n {
			return false
		}
		a.Start[i+1]++
	}
	for i := range n {
		a.Start[i+1] += a.Start[i]
	}
	a.Index, a.Value = zeroed(a.Index, len(rows)), zeroed(a.Value, len(rows))
	for k, i := range rows {
		at := a.Start[i] + b.places[i]
		a.Index[at], a.Value[at] = columns[k], values[k]
		b.places[i]++
	}
	// Entries that were given twice are merged. A column's place is 1 past where it was last put.
	clear(b.places)
	kept := int32(0)
	for i := range n {
		index, value := a.Row(i)
		a.Start[i] = kept
		for k, j := range index {
			if at := b.places[j]; at > a.Start[i] {
				a.Value[at-1] += value[k]
				continue
			}
			a.Index[kept], a.Value[kept] = j, value[k]
			kept++
			b.places[j] = kept
		}
	}
	a.Start[n], a.Index, a.Value = kept, a.Index[:kept], a.Value[:kept]
	return true
}

func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
