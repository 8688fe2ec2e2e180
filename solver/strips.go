package solver

import (
	"math"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/prox"
)

const (
	// stripLength lets a strip of every vector stay in the cache.
	stripLength = 2048
	// Below leastStripDim the vectors stay there whole.
	leastStripDim = 16 * stripLength
	// Between 1/safeRange and safeRange, a step can neither overflow nor lose anything of weight to underflow.
	safeRange = 1e100
)

// strips takes the golden step of a [Banded] problem in place, from one end to the other. It does all that the
// step needs of a strip, F and the measurements too, before it moves on, so each vector is fetched from memory once.
type strips struct {
	*band
	lo, hi float64
	fNew   [stripLength]float64
	fBound float64 // at least ‖F‖ at the current point, if the last step was in place
	d      float64 // Dₙ, likewise
}

// suitsStrips is false for a run that must, or might as well, be stepped whole.
func (s *Stepper) suitsStrips() bool {
	p := &s.problem
	_, _, isBox := prox.Ends(s.g)
	return s.mayOverwrite && isBox && p.isBanded() && p.Dim >= leastStripDim &&
		p.Bifunction == nil && !s.settings.WatchObjective && takesGoldenSteps(s.method)
}

// takesGoldenSteps goes by type, since a caller's wrapper can say anything in its Info.
func takesGoldenSteps(m Method) bool {
	switch m.(type) {
	case GRADS, *GRADS, AGRAAL, *AGRAAL, EGRAAL, *EGRAAL, GRAAL, *GRAAL, Diminishing, *Diminishing:
		return true
	}
	return false
}

func newStrips(s *Stepper) *strips {
	lo, hi, _ := prox.Ends(s.g)
	return &strips{band: s.problem.band, lo: lo, hi: hi}
}

// safe reports whether the next step can do without the point that it overwrites: a step that overflows
// must leave the last finite one, and squares out of range must be measured again.
func (t *strips) safe(s *Stepper) bool {
	// The first step has no step before it, so only ‖F‖ and the move show its scale.
	if s.iterations > 0 && min(s.dx, s.df) < 1/safeRange {
		return false
	}
	if !s.inPlace {
		t.fBound = kernel.Norm(s.f)
	}
	move := s.step * t.fBound
	return min(t.fBound, move) > 1/safeRange && max(s.startSize, t.fBound, move) < safeRange
}

// step replaces g.bar, s.x and s.f, and returns what it measured.
func (t *strips) step(s *Stepper, g *golden) change {
	var dx, df, size, residual float64
	t.d = 0
	dim, evaluated := len(s.x), 0
	for from := 0; from < dim; from += stripLength {
		to := min(from+stripLength, dim)
		d, moved, length := kernel.GoldenStepInBox(s.x[from:to], g.bar[from:to], s.f[from:to], g.phi, s.step, t.lo, t.hi)
		t.d, dx, size = t.d+d, dx+moved, size+length

		// F trails behind, since it looks ahead. Trailing by a multiple of 8 spares the loops a remainder.
		if to < dim {
			to = (to - t.width) &^ 7
		}
		for evaluated < to {
			n := min(to-evaluated, stripLength)
			t.part(t.fNew[:n:n], s.x, evaluated)
			changed, gap := kernel.ReplaceInBox(s.f[evaluated:][:n], t.fNew[:], s.x[evaluated:], t.lo, t.hi)
			df, residual, evaluated = df+changed, residual+gap, evaluated+n
		}
	}
	s.proxes++

	c := change{dx: math.Sqrt(dx), df: math.Sqrt(df), size: math.Sqrt(size), defined: true}
	if !ordinary(size) {
		c.size = kernel.Norm(s.x)
	}
	if !finite(df) { // beside such a value, the old one was nothing
		c.df, c.defined = kernel.Norm(s.f), kernel.AllFinite(s.f)
	}
	if ordinary(residual) {
		c.residual = math.Sqrt(residual)
	}
	t.fBound += c.df
	return c
}
