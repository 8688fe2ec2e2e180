package newton

import (
	"cmp"
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/linsolve"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// system is the lifted problem in its own scale, with a current point: find z from lo to hi, where g(z) is 0 or
// presses on a bound. The lifted point is column∘z, and g is row∘(the lifted operator) + pull·(z − centre).
type system struct {
	slopes
	lift     lift
	n, size  int
	start    []float64 // the user's
	constant []float64 // the lifted operator at 0, if that is affine; nil until it is needed
	proxStep float64   // the λ of an opaque g

	row, column, lo, hi []float64
	scaledAt            []float64 // z, when the scale was chosen
	rescales            int
	pull                float64
	pulled              int // the first so many unknowns
	centre              []float64

	z, g    []float64
	x, f    []float64  // where F was last taken, which is in the domain of g, and F there
	lifted  sparse.CSR // the Jacobian of the lifted operator
	matrix  sparse.CSR // and that of g, but for the pull
	current bool       // the two are those of z

	lu                                 linsolve.LU
	unscaled, force, weights, diagonal []float64
}

func newSystem(p Problem, start []float64) *system {
	s := &system{slopes: newSlopes(p, len(start)), n: len(start), start: start, lu: linsolve.LU{Meter: p.Meter}}
	s.lift = newLift(&s.outline)
	s.size = len(s.lift.lo)
	vectors(s.n, &s.x, &s.f)
	vectors(s.size, &s.row, &s.column, &s.lo, &s.hi, &s.scaledAt, &s.centre, &s.z, &s.g, &s.unscaled, &s.force, &s.weights, &s.diagonal)
	for i := range s.size {
		s.row[i], s.column[i] = 1, 1
	}
	return s
}

// begin goes to x, with multipliers of 0. It takes F there unless f is given.
func (s *system) begin(x, f []float64) bool {
	if s.linear() && s.constant == nil && !s.findConstant() {
		return false
	}
	copy(s.x, x)
	if copy(s.f, f); f == nil && !s.F(s.f, s.x) || !s.takeJacobian(s.x, s.f) {
		return false
	}
	clear(s.z)
	for i, v := range x {
		if s.z[i] = v / s.column[i]; s.outline.Opaque {
			s.z[s.n+i] = -s.f[i] / s.column[s.n+i]
		}
	}
	if s.outline.Opaque {
		size := cmp.Or(largest(x), 1)
		s.proxStep = size / cmp.Or(size*largest(s.jacobian.Value)+largest(s.f), size)
		if !s.evaluate() {
			return false
		}
	}
	s.pull = 0
	s.compose()
	return s.assemble(false)
}

// findConstant takes F as near the origin as it may, since further out the constant is lost among the other terms.
func (s *system) findConstant() bool {
	clear(s.x)
	if s.intoDomain(s.x, s.x); !s.F(s.f, s.x) || !s.takeJacobian(s.x, s.f) {
		return false
	}
	s.constant = slices.Clone(s.lift.offset)
	for i, f := range s.f {
		s.constant[i] = constantOf(&s.jacobian, i, s.x, f, 1e-14)
	}
	return true
}

// evaluate takes g at z, and reports whether it is finite.
func (s *system) evaluate() bool {
	s.current = s.current && s.linear()
	s.unscale()
	if copy(s.x, s.unscaled); !s.outline.IsBox() {
		// The force of the multipliers leads the prox back to x at a solution, and gives it its exact zeros.
		step := s.proxStep
		if !s.outline.Opaque {
			step = 1e-9 * largest(s.x) / largest(s.force[:s.n])
		}
		if step > 0 && finite(step) {
			kernel.Axpy(s.x, step, s.force)
			s.prox(s.x, s.x, step)
		} else {
			s.intoDomain(s.x, s.x)
		}
	}
	return s.Meter.Spend(32*s.size+len(s.jacobian.Value)) && kernel.AllFinite(s.x) && s.F(s.f, s.x) && s.compose()
}

func (s *system) unscale() {
	kernel.Mul(s.unscaled, s.z, s.column)
	s.lift.coupling.MulVec(s.force, s.unscaled)
	for _, c := range s.lift.curves {
		c.addForce(s.force, s.unscaled)
	}
}

// compose makes g from the last value of F. Outside the domain F is continued along its Jacobian.
func (s *system) compose() bool {
	s.unscale()
	if clear(s.g); !s.outline.IsBox() {
		kernel.Sub(s.moved, s.unscaled, s.x)
		s.jacobian.MulVec(s.g, s.moved)
	}
	if s.outline.Opaque {
		copy(s.g[s.n:], s.x)
	}
	kernel.Axpy(s.g[:s.n], 1, s.f)
	for i, v := range s.g {
		s.g[i] = s.row[i] * (v + s.force[i] + s.lift.offset[i])
	}
	for i := range s.pulled {
		s.g[i] += s.pull * (s.z[i] - s.centre[i])
	}
	return kernel.AllFinite(s.g)
}

// linearise brings the matrix up to z, which must be where g was last taken.
func (s *system) linearise() bool {
	return s.current || s.takeJacobian(s.x, s.f) && s.compose() && s.assemble(false)
}

// linear reports whether the lifted operator is affine.
func (s *system) linear() bool { return s.Affine && !s.outline.Opaque && s.lift.curves == nil }

// assemble takes the lifted Jacobian, or if nominal one that only a scale should be chosen from.
func (s *system) assemble(nominal bool) bool {
	if s.outline.IsBox() {
		s.lifted = s.jacobian
	} else {
		s.builder.AddAll(&s.jacobian, 0, 1)
		s.builder.AddAll(&s.lift.coupling, 0, 1)
		for _, c := range s.lift.curves {
			c.addSlopes(s.builder.Add, s.unscaled, nominal)
		}
		if s.outline.Opaque {
			kernel.AddScaled(s.fMoved, s.unscaled, s.proxStep, s.force)
			s.proxSlopes(s.fMoved, s.proxStep, func(i, j int, slope float64) {
				s.builder.Add(s.n+i, j, slope)
				s.builder.Add(s.n+i, s.n+j, s.proxStep*slope)
			})
		}
		if !s.builder.Build(&s.lifted, s.size) {
			return false
		}
	}
	s.applyScale()
	return !s.Meter.Stopped()
}

func (s *system) applyScale() {
	values := append(s.matrix.Value[:0], s.lifted.Value...)
	s.matrix, s.current = s.lifted, true
	s.matrix.Value = values
	for i := range s.size {
		index, value := s.matrix.Row(i)
		for k, j := range index {
			value[k] *= s.row[i] * s.column[j]
		}
	}
}

// factorise takes the matrix whose rows are weights times those of g's Jacobian, plus the diagonal.
// Each row is steadied by a share of itself, so that a singular one still gives a direction.
func (s *system) factorise(steadying float64) bool {
	for i, weight := range s.weights {
		_, value := s.matrix.Row(i)
		if s.diagonal[i] += weight * steadying * cmp.Or(largest(value), 1); i < s.pulled {
			s.diagonal[i] += weight * s.pull
		}
	}
	s.Cost.Factorisations++
	return s.lu.Factorise(&s.matrix, s.weights, s.diagonal)
}

// gap is entry i of the natural residual.
func (s *system) gap(i int) float64 { return clamp(s.g[i], s.z[i]-s.hi[i], s.z[i]-s.lo[i]) }

// flaws returns the largest gap, and the largest share by which a row or the point must change to close it.
func (s *system) flaws() (gap, share float64) {
	size := largest(s.z)
	if s.pull > 0 {
		size = max(size, largest(s.centre))
	}
	for i, z := range s.z {
		_, value := s.matrix.Row(i)
		if own := math.Abs(s.gap(i)); own > 0 {
			room := z - s.lo[i]
			if s.g[i] < 0 {
				room = s.hi[i] - z
			}
			gap, share = max(gap, own), max(share, min(room, math.Abs(s.g[i])/(kernel.AbsSum(value)+s.pull))/size)
		}
	}
	return gap, share
}

// holdsByRows reports whether each gap is small beside the terms of its own row, which no poor scale can feign.
// A row with no constant is let off: all its terms may vanish at the solution.
func (s *system) holdsByRows() bool {
	for i, g := range s.g {
		index, value := s.matrix.Row(i)
		terms := 0.0
		for k, j := range index {
			terms += math.Abs(value[k] * s.z[j])
		}
		if s.gap(i) != 0 && math.Abs(g) > 1e-9*terms && constantOf(&s.matrix, i, s.z, g, 1e-6) != 0 && s.pull == 0 {
			return false
		}
	}
	return true
}

// moveTo makes z the current point.
func (s *system) moveTo(z []float64) bool {
	copy(s.z, z)
	return s.evaluate()
}
