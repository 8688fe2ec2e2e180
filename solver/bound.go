package solver

import (
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/prox"
)

// stepBound is the largest constant step, factor/L, for which a method is proved to converge.
type stepBound struct {
	factor float64
	strict bool
	text   string
}

// strictShare is the share of a strict bound that the default step takes.
const strictShare = 0.9

func (b stepBound) String() string {
	if b.strict {
		return "λ < " + b.text
	}
	return "λ ≤ " + b.text
}

func (b stepBound) params() []param.Spec {
	automatic := b.text
	if b.strict {
		automatic = "0.9 of " + b.text
	}
	return []param.Spec{stepSpec("λ", "Step", "The constant step; the proof needs "+b.String()+".", "", automatic)}
}

func (b stepBound) admits(step, lipschitz float64) bool {
	if b.strict {
		return step < b.factor/lipschitz
	}
	return step <= b.factor/lipschitz*(1+4*epsilon)
}

// choose returns the given step, with a warning if it is beyond the bound, or the default for 0.
func (b stepBound) choose(s *Stepper, step float64) float64 {
	l := s.knownLipschitz()
	if step != 0 {
		if l > 0 && !b.admits(step, l) {
			s.warn(b.breach(step, l) + ", so the run may fail.")
		}
		return step
	}
	if l == 0 {
		l = s.estimateLipschitz()
	}
	if b.strict {
		return strictShare * b.factor / l
	}
	return b.factor / l
}

func (b stepBound) breach(step, lipschitz float64) string {
	return "The step " + phrase.Short(step) + " is outside the proven range " + b.String() + " = " + phrase.Short(b.factor/lipschitz)
}

// The pairs from which L is estimated. A link must give the same run in every release, so these are fixed.
const (
	estimatePairs  = 20
	estimateRadius = 0.1 // of max(1, |xᵢ|), in each entry
	estimateSeed   = 1
	estimateStream = 0x4c // "L"
)

// estimateLipschitz returns twice the steepest slope of F over seeded feasible pairs near the start.
func (s *Stepper) estimateLipschitz() float64 {
	source := random.New(estimateSeed, estimateStream)
	s.makeRoomForNext()
	a, b, fa, fb := s.next, s.scratch, s.fNext, s.vector()
	steepest, before := 0.0, s.evals
	for range estimatePairs {
		if s.outOfTime() {
			s.Stop(TimeLimit)
		} else if s.cancelled() {
			s.Stop(Cancelled)
		}
		if s.status != Running {
			return 1
		}
		drawNear(a, s.x, estimateRadius, s.g, source)
		drawNear(b, s.x, estimateRadius, s.g, source)
		if apart := kernel.Distance(a, b); apart > noisyMove*s.size && s.try(fa, a) && s.try(fb, b) {
			steepest = max(steepest, kernel.Distance(fa, fb)/apart)
		}
	}
	if l := 2 * steepest; finite(l) && finite(1/l) {
		s.warn("L is unknown, so the step rests on an estimate, " + phrase.Short(l) + ", from the slopes of F near the start. That took " +
			phrase.Count(s.evals-before, "value") + " of F.")
		return l
	}
	s.warn("L is unknown and F showed no slope near the start, so the step rests on the estimate L = 1.")
	return 1
}

// drawNear draws a point of the domain of g, each entry moved by up to radius·max(1, |centre|) before projection.
func drawNear(dst, centre []float64, radius float64, g prox.Function, source *random.Source) {
	for i, c := range centre {
		dst[i] = c + float64(radius*max(1, c, -c)*source.Uniform(-1, 1))
	}
	prox.IntoDomain(g, dst, dst)
}
