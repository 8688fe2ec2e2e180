// Package design holds the feature matrix A of a fit to data, laid out for gradients of losses of Ax.
//
// The rows are cut into panels, and each panel is stored by columns. Ax then skips the columns whose
// coefficient is 0, as most are under an ℓ₁ penalty, the loss works on a run of rows at once,
// and the panel is still in cache for the product with Aᵀ that follows.
package design

import (
	"math"
	"sync/atomic"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
)

// Matrix is a feature matrix. It is safe for concurrent use.
type Matrix struct {
	Rows, Cols int

	panels []panel
	offset []float64 // subtracted from every entry of its column; may be nil
	spare  atomic.Pointer[workspace]
}

// panel is a run of rows. Its columns may be padded with zeros to a length that suits the kernels.
type panel struct {
	firstRow, rows, padded int
	transpose              storage
}

type storage interface {
	MulVec(dst, x []float64)
	MulTransVec(dst, y []float64)
	Each(visit func(row, col int, value float64))
}

type workspace struct{ z, gradient []float64 }

// A Loss takes z, the entries of Ax from firstRow on. It returns their share of the loss,
// and replaces each by the loss's derivative in it.
type Loss func(z []float64, firstRow int) float64

// Gradient writes the gradient of loss(Ax) to dst, unless dst is nil, and returns the loss.
func (m *Matrix) Gradient(dst, x []float64, loss Loss) float64 {
	work := m.spare.Swap(nil)
	if work == nil {
		work = &workspace{z: make([]float64, m.panels[0].padded), gradient: make([]float64, m.Cols)}
	}
	var shift, slopes, total float64
	if m.offset != nil {
		shift = kernel.Dot(m.offset, x)
	}
	for k, p := range m.panels {
		padded, z := work.z[:p.padded], work.z[:p.rows]
		p.transpose.MulTransVec(padded, x)
		if m.offset != nil {
			for i := range z {
				z[i] -= shift
			}
		}
		total += loss(z, p.firstRow)
		if dst == nil {
			continue
		}
		if m.offset != nil {
			for _, slope := range z {
				slopes += slope
			}
		}
		if k == 0 {
			p.transpose.MulVec(dst, padded)
		} else {
			p.transpose.MulVec(work.gradient, padded)
			kernel.Axpy(dst, 1, work.gradient)
		}
	}
	if m.offset != nil {
		kernel.Axpy(dst, -slopes, m.offset)
	}
	m.spare.Store(work)
	return total
}

// WeightedGram returns BᵀWB row by row, where B is A with a last column of ones, and W has the weights on its diagonal.
func (m *Matrix) WeightedGram(weights []float64) []float64 {
	n := m.Cols + 1
	gram, part, unit := make([]float64, n*n), make([]float64, m.Cols), make([]float64, m.Cols)
	column, sums := make([]float64, m.panels[0].padded), gram[m.Cols*n:]
	for _, p := range m.panels {
		w, padded := weights[p.firstRow:][:p.rows], column[:p.padded]
		for j := range m.Cols {
			unit[j] = 1
			p.transpose.MulTransVec(padded, unit)
			unit[j] = 0
			kernel.Mul(padded[:p.rows], padded[:p.rows], w)
			if _, isDense := p.transpose.(dense); isDense { // which can stop at the diagonal
				p.transpose.MulVec(part[:j+1], padded)
			} else {
				p.transpose.MulVec(part, padded)
			}
			kernel.Axpy(gram[j*n:][:j+1], 1, part)
		}
		copy(padded, w)
		p.transpose.MulVec(part, padded)
		kernel.Axpy(sums[:m.Cols], 1, part)
		sums[m.Cols] += kernel.AbsSum(w)
	}
	for j, offset := range m.offset {
		for k, other := range m.offset[:j+1] {
			gram[j*n+k] += offset*other*sums[m.Cols] - offset*sums[k] - other*sums[j]
		}
	}
	kernel.Axpy(sums[:len(m.offset)], -sums[m.Cols], m.offset)
	for j := range n {
		for k := range j {
			gram[k*n+j] = gram[j*n+k]
		}
	}
	return gram
}

// each visits the stored entries, without the offset. It goes down every column and along every row in order.
func (m *Matrix) each(visit func(row, col int, value float64)) {
	for _, p := range m.panels {
		p.transpose.Each(func(col, row int, value float64) {
			if row < p.rows {
				visit(p.firstRow+row, col, value)
			}
		})
	}
}

// LargestCorrelation returns ‖Aᵀb‖∞. It adds in one fixed order, without fused multiplication,
// so that a default derived from it has the same bits in every build.
func (m *Matrix) LargestCorrelation(b []float64) (largest float64) {
	sums := make([]float64, m.Cols)
	if _, isDense := m.panels[0].transpose.(dense); isDense { // and so are all the others
		for _, p := range m.panels {
			p.transpose.(dense).addProducts(sums, b[p.firstRow:][:p.rows])
		}
	} else {
		m.each(func(row, col int, value float64) { sums[col] += float64(value * b[row]) })
	}
	total := 0.0
	for _, v := range b {
		total += v
	}
	for j, sum := range sums {
		if m.offset != nil {
			sum -= float64(m.offset[j] * total)
		}
		largest = max(largest, math.Abs(sum))
	}
	return largest
}

// ColumnNorms returns the Euclidean norm of each column.
func (m *Matrix) ColumnNorms() []float64 {
	offset := m.offset
	if offset == nil {
		offset = make([]float64, m.Cols)
	}
	norms, stored := make([]float64, m.Cols), make([]int32, m.Cols)
	m.each(func(_, col int, value float64) {
		value -= offset[col]
		norms[col] += value * value
		stored[col]++
	})
	for j := range norms {
		norms[j] = math.Sqrt(norms[j] + float64(m.Rows-int(stored[j]))*offset[j]*offset[j])
	}
	return norms
}
