// Package spectral finds the largest singular value of a matrix from products with it alone,
// so that a sparse matrix stays sparse; and the eigenvalues of a small Jacobian.
package spectral

import (
	"math"
	"slices"
	"sync"

	lapack "gonum.org/v1/gonum/lapack/gonum"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/random"
)

const (
	mostSteps = 400
	// The estimate is final once it has grown by less than settled, relatively, over patience steps.
	settled  = 1e-14
	patience = 4
)

// DenseGram returns the product with AᵀA, for A stored row by row.
func DenseGram(rows int, a []float64) func(dst, x []float64) {
	between := make([]float64, rows)
	return func(dst, x []float64) {
		kernel.MulVec(between, a, x)
		kernel.MulTransVec(dst, a, between)
	}
}

// Lazy returns a function that gives finish([LargestEigenvalue]), which it works out once, and one that does
// that work beforehand unless running, which it asks before each product, stops it.
func Lazy(n int, multiply func(dst, x []float64), finish func(float64) float64) (find func() float64, prepare func(running func() bool)) {
	var lock sync.Mutex
	value, known := 0.0, false
	prepare = func(running func() bool) {
		lock.Lock()
		defer lock.Unlock()
		if known {
			return
		}
		known = true
		value = finish(LargestEigenvalue(n, func(dst, x []float64) {
			if known = running(); known {
				multiply(dst, x)
			} else {
				dst[0] = math.NaN() // which ends the iteration
			}
		}))
	}
	return func() float64 { prepare(func() bool { return true }); return value }, prepare
}

// LargestEigenvalue returns the largest eigenvalue of a positive semidefinite matrix of size n,
// such as ‖A‖₂² for AᵀA, or +Inf if the products overflow. multiply writes the product with x to dst.
//
// It runs Lanczos' iteration and has gonum find the eigenvalues of the tridiagonal matrix that results.
// The estimates rise towards the answer. Lost orthogonality only repeats eigenvalues, so it is not restored.
func LargestEigenvalue(n int, multiply func(dst, x []float64)) float64 {
	if n == 0 {
		return 0
	}
	before, v, next := make([]float64, n), random.New(1, 0).Normals(n), make([]float64, n)
	kernel.Scale(v, 1/kernel.Norm(v), v)
	var diagonal, beside []float64
	var beta, estimate float64
	for step := 1; ; step++ {
		multiply(next, v)
		kernel.Axpy(next, -beta, before)
		alpha := kernel.Dot(v, next)
		kernel.Axpy(next, -alpha, v)
		if beta = kernel.Norm(next); !(beta <= math.MaxFloat64) {
			return math.Inf(1)
		}
		diagonal = append(diagonal, alpha)
		exhausted := beta <= settled*math.Abs(alpha) || math.IsInf(1/beta, 1)
		if exhausted || step%patience == 0 {
			last := estimate
			estimate = largestOfTridiagonal(diagonal, beside)
			if exhausted || estimate-last <= settled*estimate || step >= mostSteps {
				return estimate
			}
		}
		beside = append(beside, beta)
		kernel.Scale(next, 1/beta, next)
		before, v, next = v, next, before
	}
}

func largestOfTridiagonal(diagonal, beside []float64) float64 {
	eigenvalues := slices.Clone(diagonal)
	lapack.Implementation{}.Dsterf(len(eigenvalues), eigenvalues, slices.Clone(beside))
	return max(slices.Max(eigenvalues), 0)
}
