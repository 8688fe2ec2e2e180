package newton

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/prox"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// Proof shows that an affine problem has no solution. The set has no end in the direction Y, so a solution
// would have ⟨Y, F(x)⟩ ≥ 0. But throughout the set that is at most Bound, which is negative.
type Proof struct {
	Y     []float64 // its largest entry has the size 1
	Bound float64
}

// disprove finds the z of the box at which g comes nearest to having the signs that a solution needs.
// What g then lacks is the proof. That is a monotone problem in z and y, whatever g is, and always has a solution.
func (s *Stage) disprove() phase {
	if s.constant == nil || s.outline.L1 != nil || !s.looksAffine() {
		return nil
	}
	n, q := s.size, s.constants()
	kernel.Mul(q, q, s.row)
	lo, hi := slices.Concat(s.lo, s.lo), slices.Concat(s.hi, s.hi)
	for i := n; i < 2*n; i++ {
		if finite(lo[i]) {
			lo[i] = 0
		}
		if finite(hi[i]) {
			hi[i] = 0
		}
	}
	m, transpose := &s.matrix, s.matrix.Transpose()
	nearest := NewStage(Problem{
		G: prox.BoxEach(lo, hi), Affine: true, Meter: s.Meter, Cost: s.Cost,
		F: func(dst, zy []float64) bool {
			transpose.MulVec(dst, zy[n:])
			m.MulVec(dst[n:], zy)
			for i, y := range zy[n:] {
				dst[i], dst[n+i] = -dst[i], dst[n+i]+q[i]+y
			}
			return kernel.AllFinite(dst)
		},
		Jacobian: func(_ []float64, add Add) {
			for i := range n {
				index, value := m.Row(i)
				for k, j := range index {
					add(n+i, int(j), value[k])
					add(int(j), n+i, -value[k])
				}
				add(n+i, n+i, 1)
			}
		},
	}, make([]float64, 2*n))
	nearest.G.Prox(nearest.start, nearest.start, 1)
	copy(nearest.lo, lo)
	copy(nearest.hi, hi)
	for _, next := range [...]func() phase{nearest.shallowPath, nearest.lemke} {
		if !nearest.begin(nearest.start, nil) {
			break
		}
		nearest.solve(true, next)
		for _, negligible := range [...]float64{1e-13, 1e-8} {
			if s.Proof = s.check(slices.Clone(nearest.z[n:]), negligible, q, &transpose); s.Proof != nil {
				return func() bool {
					s.state = Disproved
					return false
				}
			}
		}
	}
	return nil
}

// looksAffine holds F against its Jacobian at one more point, since a proof should not rest on a declaration alone.
func (s *Stage) looksAffine() bool {
	x := s.drawStart()
	if !s.F(s.fMoved, x) {
		return false
	}
	for i, f := range s.fMoved {
		if rest := constantOf(&s.jacobian, i, x, f-s.constant[i], 1e-9); math.Abs(rest) > 1e-9*math.Abs(f) {
			return false
		}
	}
	return true
}

// check returns the proof that y is, once its negligible entries are 0. A sum counts as 0 only if it is within the rounding of its terms.
func (s *Stage) check(y []float64, negligible float64, q []float64, transpose *sparse.CSR) *Proof {
	size, bound, terms := largest(y), 0.0, 0.0
	for i, v := range y {
		if math.Abs(v) <= negligible*size {
			y[i] = 0
		}
		bound, terms = bound+y[i]*q[i], terms+math.Abs(y[i]*q[i])
	}
	for j := range y {
		index, value := transpose.Row(j)
		slope, rounding, end := 0.0, 0.0, s.hi[j]
		for k, i := range index {
			slope, rounding = slope+value[k]*y[i], rounding+1e-13*math.Abs(value[k]*y[i])
		}
		if slope < 0 {
			end = s.lo[j]
		}
		if math.Abs(slope) > rounding || finite(end) {
			bound, terms = bound+slope*end, terms+math.Abs(slope*end)
		}
	}
	y = y[:s.n]
	kernel.Mul(y, y, s.row)
	if size = largest(y); !(bound < -1e-11*terms && size > 0) {
		return nil
	}
	for i := range y {
		y[i] /= size
	}
	return &Proof{y, bound / size}
}
