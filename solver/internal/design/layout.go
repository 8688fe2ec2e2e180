package design

import (
	"errors"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/internal/pages"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/sparse"
)

const (
	// A matrix with one entry in sparseRatio filled, or more, is quicker stored whole,
	// provided that this takes no more than the limit on entries.
	sparseRatio = 3

	// A dense panel aims at cachedEntries, between the two heights. At the greater, Ax takes 16 kB.
	cachedEntries = 1 << 16
	leastHeight   = 256
	usualHeight   = 2048

	// A sparse panel grows until its columns hold this many entries on average, so that their offsets take little room.
	leastColumnEntries = 32

	// Dense columns of leastPadded entries or more are padded to a multiple of kernelBlock.
	kernelBlock = 8
	leastPadded = 32
)

var errMalformed = errors.New("the data's matrix is malformed")

// Generate returns a dense matrix of at least one row and column. It calls fill for each row in turn, with a row of zeros.
func Generate(rows, cols int, fill func(i int, row []float64)) *Matrix {
	m := &Matrix{Rows: rows, Cols: cols}
	height := min(max(cachedEntries/cols, leastHeight), usualHeight) &^ (kernelBlock - 1)
	row, all := make([]float64, cols), pages.Make[float64](cols*(rows+min(rows/leastPadded, 1)*kernelBlock))
	for first := 0; first < rows; first += height {
		p := panel{firstRow: first, rows: min(height, rows-first)}
		if p.padded = p.rows; p.rows >= leastPadded {
			p.padded = (p.rows + kernelBlock - 1) &^ (kernelBlock - 1)
		}
		entries := all[cols*first:][:cols*p.padded]
		for i := range p.rows {
			clear(row)
			fill(first+i, row)
			for j, v := range row {
				entries[j*p.padded+i] = v
			}
		}
		p.transpose = dense{entries, p.padded}
		m.panels = append(m.panels, p)
	}
	return m
}

// FromSparse returns a copy of a, less offset[j] in all of column j if offset is not nil.
func FromSparse(a sparse.CSR, offset []float64) (*Matrix, error) {
	if !isSound(a) || offset != nil && len(offset) != a.Cols {
		return nil, errMalformed
	}
	if isDense(a) {
		return densify(a, offset), nil
	}
	m := &Matrix{Rows: a.Rows, Cols: a.Cols, offset: offset}
	panels := max(1, min(a.Rows/usualHeight, len(a.Value)/(leastColumnEntries*a.Cols)))
	height := (a.Rows + panels - 1) / panels
	for first := 0; first < a.Rows; first += height {
		rows := min(height, a.Rows-first)
		t := rowRange(a, first, rows).Transpose()
		transpose, _ := kernel.NewSparse(t.Cols, t.Start, t.Index, t.Value) // sound, as a is
		m.panels = append(m.panels, panel{firstRow: first, rows: rows, padded: rows, transpose: transpose})
	}
	return m, nil
}

func isDense(a sparse.CSR) bool {
	size := int64(a.Rows) * int64(a.Cols)
	return size <= limits.Entries && size <= sparseRatio*int64(len(a.Value))
}

func isSound(a sparse.CSR) bool {
	if a.Rows < 1 || a.Cols < 1 || len(a.Start) != a.Rows+1 {
		return false
	}
	_, ok := kernel.NewSparse(a.Cols, a.Start, a.Index, a.Value)
	return ok
}

func densify(a sparse.CSR, offset []float64) *Matrix {
	return Generate(a.Rows, a.Cols, func(i int, row []float64) {
		index, value := a.Row(i)
		for k, j := range index {
			row[j] += value[k]
		}
		if offset != nil {
			kernel.Sub(row, row, offset)
		}
	})
}

// rowRange returns some consecutive rows of a, sharing its entries.
func rowRange(a sparse.CSR, first, rows int) sparse.CSR {
	from, to := a.Start[first], a.Start[first+rows]
	start := make([]int32, rows+1)
	for i := range start {
		start[i] = a.Start[first+i] - from
	}
	return sparse.CSR{Rows: rows, Cols: a.Cols, Start: start, Index: a.Index[from:to], Value: a.Value[from:to]}
}

// dense is a matrix stored row by row.
type dense struct {
	entries []float64
	cols    int
}

func (d dense) MulVec(dst, x []float64)      { kernel.MulVec(dst, d.entries, x) }
func (d dense) MulTransVec(dst, y []float64) { kernel.MulTransVec(dst, d.entries, y) }

// addProducts adds the product of each row with x to its sum, a term at a time.
func (d dense) addProducts(sums, x []float64) {
	for i, sum := range sums {
		for j, v := range d.entries[i*d.cols:][:len(x)] {
			sum += float64(v * x[j])
		}
		sums[i] = sum
	}
}

func (d dense) Each(visit func(row, col int, value float64)) {
	for i := range len(d.entries) / d.cols {
		for j, v := range d.entries[i*d.cols:][:d.cols] {
			visit(i, j, v)
		}
	}
}
