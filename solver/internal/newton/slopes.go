package newton

import (
	"cmp"
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/linsolve"
	"github.com/aurea-vi/aurea/solver/internal/outline"
	"github.com/aurea-vi/aurea/solver/sparse"
)

const (
	differenceStep = 3e-8 // of the size of an unknown
	// A difference that is below this share of every entry of F is mostly rounding, and is taken again, so much wider.
	faintChange, widening = 1e-11, 1e4
	mostWidenings         = 4
)

// slopes takes the derivatives of F and of the prox. After its first use it allocates only to grow.
type slopes struct {
	Problem
	outline  outline.Outline
	jacobian sparse.CSR // of F, as last taken
	exact    bool       // and not by differences
	builder  linsolve.Builder
	units    []float64 // a size for each unknown, beside its value; 0 where none is known

	base, fBase, moved, fMoved, steps []float64
}

func newSlopes(p Problem, dim int) slopes {
	s := slopes{Problem: p, outline: Outline(p.G, dim)}
	vectors(dim, &s.units, &s.base, &s.fBase, &s.moved, &s.fMoved, &s.steps)
	return s
}

// takeJacobian does so at x, where F is f. Differences stand in for a Jacobian that is not finite, as a root's at 0.
func (s *slopes) takeJacobian(x, f []float64) bool {
	if s.Affine && s.exact {
		return true
	}
	if s.Jacobian != nil {
		s.Jacobian(x, s.builder.Add)
		if s.exact = s.builder.Build(&s.jacobian, len(x)) && kernel.AllFinite(s.jacobian.Value); s.exact {
			if s.Affine {
				s.builder = linsolve.Builder{}
			}
			return true
		}
	}
	defined := s.differences(x, f)
	return s.builder.Build(&s.jacobian, len(x)) && defined
}

func (s *slopes) size(x []float64, j int) float64 {
	if size := math.Abs(x[j]) + 1e-2*s.units[j]; size > 0 {
		return size
	}
	return 1
}

// stride is the distance between unknowns whose differences can share a value of F.
func (s *slopes) stride() int {
	if s.outline.Couples() {
		return len(s.base)
	}
	return s.Differences(len(s.base))
}

// differences takes F only in the domain of g. On a thin set they give the slopes along it, which is all that counts.
func (s *slopes) differences(x, f []float64) bool {
	copy(s.base, x)
	copy(s.fBase, f)
	if s.outline.Couples() && !s.stepInside(x) {
		return false
	}
	stride := s.stride()
	for first := range stride {
		if !s.difference(first, differenceStep) && !s.difference(first, -differenceStep) {
			return false
		}
		for i, v := range s.fMoved {
			j := first
			if stride < len(x) { // the one of the moved unknowns that is within the band
				j += (i-first+stride+stride/2)/stride*stride - stride
			}
			if change := v - s.fBase[i]; change != 0 && j >= 0 && j < len(x) {
				s.builder.Add(i, j, change/s.steps[j])
			}
		}
	}
	return true
}

// stepInside moves the base off the boundary, where the projection of a step would not be linear in it.
func (s *slopes) stepInside(x []float64) bool {
	for k := range 2 * len(x) {
		copy(s.moved, x)
		s.moved[k/2] += float64(k%2*2-1) * 1e-3 * s.size(x, k/2)
		if s.intoDomain(s.moved, s.moved); !s.Meter.Spend(8 * len(x)) {
			return false
		}
		kernel.Combine(s.base, 1-1/float64(k+1), s.base, 1/float64(k+1), s.moved)
	}
	s.intoDomain(s.base, s.base)
	return s.F(s.fBase, s.base)
}

// move takes F after a step in every stride-th unknown from the first, turned round where a bound is in the way.
func (s *slopes) move(first int, width float64) bool {
	copy(s.moved, s.base)
	for j := first; j < len(s.base); j += s.stride() {
		x, h, lo, hi := s.base[j], width*s.size(s.base, j), s.outline.Lo[j], s.outline.Hi[j]
		ahead, behind := clamp(x+h, lo, hi), clamp(x-h, lo, hi)
		if s.moved[j] = ahead; math.Abs(ahead-x) < math.Abs(behind-x)/2 {
			s.moved[j] = behind
		}
		s.steps[j] = s.moved[j] - x
	}
	if s.outline.Couples() {
		s.intoDomain(s.moved, s.moved)
	}
	if slices.Equal(s.moved, s.base) {
		copy(s.fMoved, s.fBase)
		return true
	}
	return s.Meter.Spend(32*len(s.base)) && s.F(s.fMoved, s.moved)
}

// difference is move, with a wider step where F hardly feels the given one.
func (s *slopes) difference(first int, width float64) bool {
	if !s.move(first, width) {
		return false
	}
	for k, factor := 0, widening; k < mostWidenings && s.change() <= faintChange; k++ {
		if s.move(first, width*factor) && s.change() < 1e-3 {
			width *= factor
			continue
		}
		// That step left the stretch on which F is linear.
		factor = math.Sqrt(factor)
		s.move(first, width)
	}
	return true
}

// change returns the largest share by which the last move changed an entry of F.
func (s *slopes) change() (share float64) {
	for i, v := range s.fMoved {
		if v != s.fBase[i] {
			share = max(share, math.Abs(v/s.fBase[i]-1))
		}
	}
	return share
}

// proxSlopes gives the derivative of the prox of step·g at v, by differences. It leaves the prox itself in s.base.
func (s *slopes) proxSlopes(v []float64, step float64, add Add) bool {
	s.prox(s.base, v, step)
	if !s.outline.Couples() {
		for i, p := range s.base {
			slope := 1.0
			if s.outline.L1 != nil {
				slope /= 1 + step*s.outline.L2[i]
			}
			if p == s.outline.Lo[i] || p == s.outline.Hi[i] || p == 0 && s.outline.L1 != nil && s.outline.L1[i] > 0 {
				slope = 0
			}
			add(i, i, slope)
		}
		return true
	}
	const noise = 1e-7
	h := 1e-7 * cmp.Or(largest(v), 1)
	for j := range v {
		copy(s.moved, v)
		s.moved[j] += h
		if s.prox(s.moved, s.moved, step); !s.Meter.Spend(8 * len(v)) {
			return false
		}
		for i, p := range s.moved {
			if slope := (p - s.base[i]) / h; math.Abs(slope) > noise {
				add(i, j, slope)
			}
		}
	}
	return true
}
