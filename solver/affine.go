package solver

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/refusal"
	"github.com/aurea-vi/aurea/solver/internal/spectral"
	"github.com/aurea-vi/aurea/solver/prox"
)

// MaxEntries is the largest number of matrix entries that a problem may store.
const MaxEntries = limits.Entries

// Affine is the problem with F(x) = Mx + q, for a square M. A nil q is zero. It copies M and q, and
// finds L = ‖M‖₂ if a method needs it.
func Affine(m mat.Matrix, q []float64, g prox.Function) Problem {
	if m == nil || isNilPointer(m) {
		return Problem{fault: errors.New("the affine problem has no matrix")}
	}
	n, columns := m.Dims()
	switch {
	case n != columns || n == 0:
		return Problem{fault: refusal.New(ErrSize, "the matrix is %d×%d; it must be square and not empty", n, columns)}
	case n > MaxEntries/n:
		return Problem{fault: refusal.New(ErrLimit, "the matrix is %d×%d; the limit is %s entries", n, n, limits.EntriesText)}
	}
	if err := checkPoint("q", q, n); err != nil {
		return Problem{fault: err}
	}
	entries, offset := mat.DenseCopyOf(m).RawMatrix().Data, make([]float64, n)
	if !kernel.AllFinite(entries) {
		return Problem{fault: errors.New("the matrix has an entry that is not finite")}
	}
	copy(offset, q)
	find, prepare := spectral.Lazy(n, spectral.DenseGram(n, entries), math.Sqrt)
	return Problem{
		Dim: n, G: g,
		F: func(dst, x []float64) {
			kernel.MulVec(dst, entries, x)
			kernel.Axpy(dst, 1, offset)
		},
		Jacobian: func(_ []float64, add func(int, int, float64)) { kernel.EachNonZero(entries, n, add) }, Known: Facts{Affine: true},
		FindLipschitz: find, PrepareLipschitz: prepare,
	}
}
