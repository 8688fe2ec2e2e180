// Package linsolve solves the linear systems of Newton steps.
//
// A small matrix goes to LAPACK. A large one is cut into dense fronts by nested dissection (dissect.go),
// and eliminated front by front (frontal.go), which uses its sparsity and can be interrupted.
package linsolve

import (
	"slices"

	lapack "gonum.org/v1/gonum/lapack/gonum"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/internal/cancel"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/sparse"
)

const (
	alwaysDense = 64  // up to this size, sparsity saves less than the search for it costs
	mostLapack  = 400 // beyond it, a call that cannot be interrupted would be felt
)

// LU is a factorisation that is redone for one matrix after another. Its zero value is ready.
type LU struct {
	Meter *cancel.Meter // may be nil

	work         float64
	start, index []int32  // the pattern that was planned for
	frontal      *frontal // nil for LAPACK
	dense        []float64
	swaps        []int

	// The last matrix, and the room that refining a solution takes.
	a                              *sparse.CSR
	weights, diagonal, given, rest []float64
}

// Plan prepares for matrices with the pattern of a. It returns the multiplications that one
// factorisation takes, and false if the factors would pass the limit on stored entries.
func (lu *LU) Plan(a *sparse.CSR) (work float64, fits bool) {
	n := float64(a.Rows)
	if a.Rows <= alwaysDense {
		lu.start, lu.frontal = nil, nil
		return n * n * n / 3, true
	}
	if !slices.Equal(lu.start, a.Start) || !slices.Equal(lu.index, a.Index) {
		lu.start, lu.index = append(lu.start[:0], a.Start...), append(lu.index[:0], a.Index...)
		lu.frontal = newFrontal(a, lu.Meter)
		if lu.work = lu.frontal.work; a.Rows <= mostLapack && lu.work > n*n*n/6 {
			lu.frontal, lu.work = nil, n*n*n/3
		}
	}
	return lu.work, !lu.Meter.Stopped() && (lu.frontal == nil || lu.frontal.entries <= limits.Entries)
}

// Factorise takes the matrix whose row i is weights[i] times that of a, plus diagonal[i] on the diagonal.
// It reports false if that is singular or too large, or if the meter stops it.
func (lu *LU) Factorise(a *sparse.CSR, weights, diagonal []float64) bool {
	if _, fits := lu.Plan(a); !fits {
		return false
	}
	if lu.frontal != nil {
		lu.a, lu.weights, lu.diagonal = a, weights, diagonal
		return lu.frontal.factorise(a, weights, diagonal, lu.Meter)
	}
	n := a.Rows
	lu.dense, lu.swaps = zeroed(lu.dense, n*n), zeroed(lu.swaps, n)
	for i := range n {
		index, value := a.Row(i)
		for k, j := range index {
			lu.dense[i*n+int(j)] = weights[i] * value[k]
		}
		lu.dense[i*n+i] += diagonal[i]
	}
	// Dgetrf would bring the blocked routines into the page, and gains little at this size.
	return lu.Meter.Spend(n*n*n/3) && lapack.Implementation{}.Dgetf2(n, n, lu.dense, n, lu.swaps)
}

// Solve overwrites b with the solution, and reports whether that is finite. What was factorised must not have changed.
func (lu *LU) Solve(b []float64) bool {
	if lu.frontal != nil {
		if lu.frontal.shaky {
			lu.solveRefined(b)
		} else {
			lu.frontal.solve(b)
		}
		return kernel.AllFinite(b)
	}
	n := len(b)
	for i, other := range lu.swaps {
		b[i], b[other] = b[other], b[i]
		b[i] -= kernel.Dot(b[:i], lu.dense[i*n:])
	}
	for i := n - 1; i >= 0; i-- {
		b[i] = (b[i] - kernel.Dot(b[i+1:], lu.dense[i*n+i+1:])) / lu.dense[i*n+i]
	}
	return kernel.AllFinite(b)
}

func (lu *LU) solveRefined(x []float64) {
	const rounds = 3
	lu.given, lu.rest = append(lu.given[:0], x...), zeroed(lu.rest, len(x))
	lu.frontal.solve(x)
	for range rounds {
		lu.a.MulVec(lu.rest, x)
		for i, v := range lu.rest {
			lu.rest[i] = lu.given[i] - lu.weights[i]*v - lu.diagonal[i]*x[i]
		}
		lu.frontal.solve(lu.rest)
		kernel.Axpy(x, 1, lu.rest)
	}
}
