package spectral

import (
	"errors"
	"slices"

	lapack "gonum.org/v1/gonum/lapack/gonum"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
)

// OnFace returns the eigenvalues of the Jacobian of f at a solution x, by central differences. Where g holds the
// solution on a flat face or at a kink, they are those of the directions that it leaves free. The errors are sentences.
func OnFace(f func(dst, x []float64), prox func(dst, v []float64, step float64), x []float64) ([]complex128, error) {
	n := len(x)
	moved, behind, pushed := make([]float64, n), make([]float64, n), make([]float64, n)
	slope := func(f func(dst, x []float64), at, along []float64, h float64) []float64 {
		ahead := make([]float64, n)
		kernel.AddScaled(moved, at, h, along)
		f(ahead, moved)
		kernel.AddScaled(moved, at, -h, along)
		f(behind, moved)
		kernel.Combine(ahead, 0.5/h, ahead, -0.5/h, behind)
		return ahead
	}
	// At x − F(x), the derivative of the prox is the projection on the free directions.
	f(pushed, x)
	kernel.Sub(pushed, x, pushed)
	free := func(along []float64) []float64 {
		return slope(func(dst, v []float64) { prox(dst, v, 1) }, pushed, along, 1e-7*(1+kernel.Norm(pushed)))
	}
	var basis [][]float64
	for i := range n {
		unit := make([]float64, n)
		unit[i] = 1
		direction := free(unit)
		for _, earlier := range slices.Concat(basis, basis) { // twice, to keep them orthogonal
			kernel.Axpy(direction, -kernel.Dot(direction, earlier), earlier)
		}
		if length := kernel.Norm(direction); !(length < 1e-4) {
			if kernel.Scale(direction, 1/length, direction); !(kernel.Distance(free(direction), direction) < 1e-4) {
				return nil, errors.New("The solution lies where g is curved, or only just touches the boundary. F's eigenvalues do not decide there.")
			}
			basis = append(basis, direction)
		}
	}
	k := len(basis)
	if k == 0 {
		return nil, errors.New("The solution is held in a corner, with no direction left free, so there is no eigenvalue to draw.")
	}
	jacobian := make([]float64, k*k)
	for j, along := range basis {
		size := 1.0 // of the unknowns that this direction moves
		for i, v := range along {
			size = max(size, v*x[i], -v*x[i])
		}
		column := slope(f, x, along, 1e-6*size)
		for i, onto := range basis {
			jacobian[i*k+j] = kernel.Dot(onto, column)
		}
	}
	if !kernel.AllFinite(jacobian) {
		return nil, errors.New("F is not finite beside the solution, so it has no Jacobian there.")
	}
	return eigenvalues(k, jacobian)
}

// eigenvalues overwrites a. It calls the two plain routines, since Dgeev would bring its blocked ones into the page too.
func eigenvalues(n int, a []float64) ([]complex128, error) {
	var routines lapack.Implementation
	re, im := make([]float64, n), make([]float64, n)
	routines.Dgehd2(n, 0, n-1, a, n, re[:n-1], im)
	for i := 2; i < n; i++ {
		clear(a[i*n:][:i-1])
	}
	if routines.Dlahqr(false, false, n, 0, n-1, a, n, re, im, 0, n-1, nil, 1) > 0 {
		return nil, errors.New("The search for the eigenvalues did not converge.")
	}
	values := make([]complex128, n)
	for i := range values {
		values[i] = complex(re[i], im[i])
	}
	return values, nil
}
