package problems

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/spectral"
	"github.com/aurea-vi/aurea/solver/prox"
)

// linear is a matrix that is known by its products.
type linear struct {
	rows, cols    int
	mul, mulTrans func(dst, x []float64)
	each          func(visit func(row, col int, value float64)) // of the entries other than 0; may be nil
	entries       []float64                                     // row by row; nil unless it is stored densely
}

func denseLinear(rows, cols int, entries []float64) linear {
	return linear{
		rows: rows, cols: cols, entries: entries,
		mul:      func(dst, x []float64) { kernel.MulVec(dst, entries, x) },
		mulTrans: func(dst, y []float64) { kernel.MulTransVec(dst, entries, y) },
		each:     func(visit func(int, int, float64)) { kernel.EachNonZero(entries, cols, visit) },
	}
}

// negated returns −A. It takes over a's entries.
func (a linear) negated() linear {
	if a.entries != nil {
		kernel.Scale(a.entries, -1, a.entries)
		return a
	}
	negate := func(mul func(dst, x []float64)) func(dst, x []float64) {
		return func(dst, x []float64) {
			mul(dst, x)
			kernel.Scale(dst, -1, dst)
		}
	}
	each := a.each
	a.mul, a.mulTrans = negate(a.mul), negate(a.mulTrans)
	a.each = func(visit func(int, int, float64)) { each(func(i, j int, v float64) { visit(i, j, -v) }) }
	return a
}

// setJacobian declares that the F of p is Ax + q.
func (a linear) setJacobian(p *solver.Problem) {
	if a.each != nil {
		p.Jacobian, p.Known.Affine = func(_ []float64, add func(int, int, float64)) { a.each(add) }, true
	}
}

// setLipschitz gives p the constant ‖A‖₂: at once where that costs nothing, and otherwise on demand.
func (a linear) setLipschitz(p *solver.Problem) {
	const cheap = 16
	between := make([]float64, a.rows)
	find, prepare := spectral.Lazy(a.cols, func(dst, x []float64) {
		a.mul(between, x)
		a.mulTrans(dst, between)
	}, math.Sqrt)
	if max(a.rows, a.cols) > cheap {
		p.FindLipschitz, p.PrepareLipschitz = find, prepare
	} else if l := find(); !math.IsInf(l, 0) {
		p.Lipschitz = l
	}
}

// largestStudied is the size up to which a matrix is factorised to learn about its problem.
const largestStudied = 200

// affineProblem returns the problem with F = Mx + q, and with what can be learnt from M.
func affineProblem(m linear, q []float64, g prox.Function) solver.Problem {
	p := solver.Problem{Dim: m.rows, G: g, F: func(dst, x []float64) {
		m.mul(dst, x)
		kernel.Axpy(dst, 1, q)
	}}
	m.setJacobian(&p)
	study(&p, m, q)
	return p
}

// study fills in L, monotonicity and perhaps a solution for a problem whose F is Mx + q.
func study(p *solver.Problem, m linear, q []float64) {
	m.setLipschitz(p)
	p.Known.LocallyLipschitz = true
	if m.entries == nil || m.rows > largestStudied {
		return
	}
	// Rounding cannot tell an eigenvalue of 0 from one this close to it.
	margin := 8 * float64(m.rows) * 0x1p-52
	p.Known.StronglyMonotone = definite(m, -margin)
	p.Known.Monotone = p.Known.StronglyMonotone || definite(m, margin)
	// On a thin set, such as a simplex, F may be monotone although M is not.
	p.Known.NotMonotone = !p.Known.Monotone && !definite(m, 1e-9) && (prox.IsNone(p.G) || isSeparablePenalty(p.G, p.Dim))
	x := solveLinear(m, q)
	if x == nil || !prox.IsSet(p.G) {
		return
	}
	inside := make([]float64, len(x))
	if prox.IntoDomain(p.G, inside, x); slices.Equal(inside, x) {
		p.Known.Solutions = [][]float64{x}
	}
}

// isSeparablePenalty reports whether g is separable and finite everywhere.
func isSeparablePenalty(g prox.Function, dim int) bool {
	_, separable := prox.Rescaled(g, repeated(1, dim))
	return separable && g.Value(repeated(1e100, dim))+g.Value(repeated(-1e100, dim)) < math.Inf(1)
}

// definite reports whether the symmetric part of M is positive definite once each diagonal entry
// has grown by the share shift of itself. Rows of zeros are let through when shift is positive.
func definite(m linear, shift float64) bool {
	n := m.rows
	s := make([]float64, n*n)
	for i := range n {
		for j := range n {
			// A typed 0.1 + 0.2 is meant to cancel −0.3.
			if entry := m.entries[i*n+j]/2 + m.entries[j*n+i]/2; math.Abs(entry) > 0x1p-51*math.Abs(m.entries[i*n+j]) {
				s[i*n+j] = entry
			}
		}
		s[i*n+i] *= 1 + shift
	}
	for k := range n {
		row := s[k*n+k : (k+1)*n]
		if shift > 0 && kernel.AbsSum(row) == 0 {
			continue
		}
		if !(row[0] > 0) {
			return false
		}
		for i := 1; i < len(row); i++ {
			kernel.Axpy(s[(k+i)*n+k+i:(k+i+1)*n], -row[i]/row[0], row[i:])
		}
	}
	return true
}

// solveLinear returns the x with Mx + q = 0, or nil if M is close to singular.
// It is Gaussian elimination, because gonum's would not fit the page's download.
func solveLinear(m linear, q []float64) []float64 {
	n := m.rows
	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = slices.Concat(m.entries[i*n:(i+1)*n], []float64{-q[i]})
		kernel.Scale(rows[i], 1/kernel.AbsSum(rows[i][:n]), rows[i])
	}
	for k := range n {
		for i := k + 1; i < n; i++ {
			if math.Abs(rows[i][k]) > math.Abs(rows[k][k]) {
				rows[i], rows[k] = rows[k], rows[i]
			}
		}
		if !(math.Abs(rows[k][k]) > 1e-8) {
			return nil
		}
		for _, row := range rows[k+1:] {
			kernel.Axpy(row[k:], -row[k]/rows[k][k], rows[k][k:])
		}
	}
	x := make([]float64, n)
	for k := n - 1; k >= 0; k-- {
		x[k] = (rows[k][n]-kernel.Dot(x[k+1:], rows[k][k+1:]))/rows[k][k] + 0
	}
	if !kernel.AllFinite(x) {
		return nil
	}
	return x
}

// addPotential gives a problem whose F is Mx + q, with M symmetric, the objective ½⟨x, Mx⟩ + ⟨q, x⟩.
func addPotential(p *solver.Problem, q []float64) {
	field, scratch := p.F, make([]float64, p.Dim)
	both := func(dst, x []float64) float64 {
		field(dst, x)
		return (kernel.Dot(x, dst) + kernel.Dot(x, q)) / 2
	}
	p.FObjective = both
	p.Objective = func(x []float64) float64 { return both(scratch, x) }
}
