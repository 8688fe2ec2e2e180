package newton

import (
	"cmp"
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/outline"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/prox"
)

// gaugePull keeps the estimate from running along a set of solutions, or after rounding.
const gaugePull = 1e-7

// Error estimates how far a point is from a solution, in the problem's own scale.
type Error struct {
	Off      float64 // as a share of the point
	Strictly float64 // the same, but an unknown that is 0 at the solution is not let off if Newton steps would make it so
	Loosely  float64 // as a share of the point or of the start, whichever is larger
	Rough    bool    // it is a probe's, which falls short by the problem's condition number
	Unsure   bool    // a probe found the rows so unlike in size that it may have missed something
}

// Gauge judges x, where F is f, by the length of one very long proximal step on the linearised problem.
// If that is monotone, the step is never longer than the way to its solutions.
// It reports false if a factorisation would take more than so many multiplications, or the step is not found.
func Gauge(p Problem, start, x, f []float64, mostWork float64) (Error, bool) {
	if _, work := p.LeastWork(x); work > mostWork {
		return Error{}, false
	}
	s := NewStage(p, start)
	for i, v := range start {
		s.units[i] = math.Abs(v)
	}
	if !(s.Work(x, f) <= mostWork) {
		return Error{}, false
	}
	s.rescale(false)
	s.Affine, s.exact, s.F = true, true, func(dst, at []float64) bool {
		kernel.Sub(s.base, at, x)
		s.jacobian.MulVec(dst, s.base)
		kernel.Axpy(dst, 1, f)
		return kernel.AllFinite(dst)
	}
	copy(s.centre, s.z)
	pullBy := func(pull float64) bool {
		s.pull, s.pulled = pull, s.n
		s.compose()
		gap, _ := s.flaws()
		return gap == 0 || s.solve(false, s.newton) || gap > 1e-8*largest(s.centre) && s.solve(false, s.shallowPath)
	}
	// A strong pull finds the multipliers that belong to x.
	if !s.outline.IsBox() && !pullBy(10) || !pullBy(gaugePull) {
		return Error{}, false
	}
	s.unscale()
	size, target := max(largest(s.centre[:s.n]), largest(s.z[:s.n])), s.unscaled[:s.n]
	vanishes := vanishing(&p, &s.outline, x, f, target)
	var e Error
	for i, v := range x {
		if move := math.Abs(target[i] - v); move > 0 {
			own, given := size*s.column[i], cmp.Or(math.Abs(start[i]), largest(start), 1)
			loosely := move / max(own, given)
			off, strictly := move/own, move/own
			if vanishes(i) {
				off = loosely
				// A Newton step lands on a bound exactly, and on the 0 of an affine problem that has a scale.
				if target[i] != s.outline.Lo[i] && target[i] != s.outline.Hi[i] && largest(s.constant) == 0 || largest(target) == 0 {
					strictly = loosely
				}
			}
			e.Off, e.Strictly, e.Loosely = max(e.Off, off), max(e.Strictly, strictly), max(e.Loosely, loosely)
		}
	}
	return e, true
}

// vanishing returns a test of whether an unknown is 0 at the solution, and so has no size of its own. Unless F is
// affine the step leaves that in doubt, as at a multiple root, so F is taken at 0. A pole there, as an entropy has, counts too.
func vanishing(p *Problem, g *outline.Outline, x, f, target []float64) func(i int) bool {
	var zeroed, fZeroed []float64
	doubtful := func(i int) bool { return math.Abs(x[i]) <= 100*math.Abs(target[i]-x[i]) }
	return func(i int) bool {
		const fall = 1e-5
		falls := math.Abs(target[i]) <= fall*math.Abs(x[i])
		if falls && !g.IsBox() || p.Affine || !doubtful(i) {
			return falls
		}
		if zeroed == nil {
			zeroed, fZeroed = slices.Clone(x), slices.Clone(f)
			for j := range x {
				if doubtful(j) {
					zeroed[j] = 0
				}
			}
			p.intoDomain(zeroed, zeroed)
			p.F(fZeroed, zeroed)
		}
		gap := clamp(fZeroed[i], zeroed[i]-g.Hi[i], zeroed[i]-g.Lo[i])
		return gap == 0 || !finite(fZeroed[i]) || falls && math.Abs(gap) <= fall*math.Abs(f[i])
	}
}

// Probe is a rougher [Gauge], from a few values of F and no matrix. It takes the residual
// with a step for each row that suits the row's own slope, and holds that against the size of x.
// Where the origin is a solution, the given size stands in for that.
func Probe(p Problem, given float64, x, f []float64) Error {
	var moved, fMoved, steps []float64
	vectors(len(x), &moved, &fMoved, &steps)
	size := largest(x)
	if size < 1e-2*given {
		if p.intoDomain(moved, moved); size == 0 || p.F(fMoved, moved) && prox.Residual(p.G, moved, fMoved, steps) == 0 {
			size = given // the origin solves it
		}
	}
	const width = 1e-3
	source := random.New(1, 0)
	clear(steps)
	felt := 0
	for k := 0; k < 4 && felt < 2; k++ {
		for i, v := range x {
			reach := size
			if k >= 2 {
				reach = math.Abs(v) // F was not finite, as an entropy is not at 0
			}
			moved[i] = v + width*reach*source.Uniform(-1, 1)
		}
		if p.intoDomain(moved, moved); kernel.AllFinite(moved) && p.F(fMoved, moved) {
			for i, v := range fMoved {
				steps[i] += math.Abs(v-f[i]) / width
			}
			felt++
		}
	}
	// From here on, steps holds the root of each step, which is the unit in which the step is 1.
	weakest, strongest := math.Inf(1), 0.0
	for i, slope := range steps {
		if slope > 0 {
			weakest, strongest = min(weakest, slope), max(strongest, slope)
		}
		steps[i] = math.Sqrt(size / cmp.Or(slope+math.Abs(f[i]), size))
	}
	g, separable := prox.Rescaled(p.G, steps)
	step := 1.0
	if !separable {
		g, step = p.G, slices.Min(steps)*slices.Min(steps)
		steps = slices.Repeat([]float64{1}, len(x))
	}
	for i, unit := range steps {
		moved[i] = x[i]/unit - step*unit*f[i]
	}
	g.Prox(moved, moved, step)
	kernel.Mul(moved, moved, steps)
	kernel.Sub(moved, moved, x)
	if move := largest(moved); finite(move) && felt > 0 {
		return Error{move / size, move / size, move / max(size, given), true, strongest > 1e4*weakest}
	}
	return Error{Rough: true}
}
