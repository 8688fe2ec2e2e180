package solver

import (
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
)

// Where F is not finite, or the residual leaps by the factor overshoot, the base method retreats: it starts
// afresh from its last point with a shorter step. It may do so mostRetreats times until the residual halves.
const (
	overshoot     = 1e6
	retreatShrink = 0.25
	mostRetreats  = 100
)

// autoBase is the base method of [Auto], in the scaled space: the steps of [AdaptiveGradient] for
// a gradient and of [AGRAAL] otherwise, from wherever it was last restarted.
type autoBase struct {
	golden *adaptiveRule // nil for a gradient
	bar    []float64     // x̄
	theta  float64       // for a gradient
	step   float64
	fresh  bool // no step has been taken since the restart

	// ‖Δz‖/‖ΔF‖ over the base method's own last step: trials in between must not disturb it.
	ratio    float64
	reliable bool

	retreats          int
	residualAtRetreat float64
}

func newAutoBase(s *Stepper, space *scaledSpace) *autoBase {
	b := &autoBase{residualAtRetreat: space.here.residual}
	if !s.problem.IsGradient() {
		b.golden, b.bar = newAdaptiveRule(defaultPhi, defaultCap), s.vector()
	}
	b.restart(space, 1)
	b.reliable = false
	return b
}

// restart makes the current point the start of a new run, with the trial as the point before it.
func (b *autoBase) restart(space *scaledSpace, step float64) {
	b.step, b.fresh, b.theta = step, true, 1.0/3
	if b.golden != nil {
		b.golden.theta = 1
		b.ratio, b.reliable = space.ratio()
		copy(b.bar, space.here.z)
	}
}

// advance takes one step, or ends the run and reports false.
func (b *autoBase) advance(s *Stepper, space *scaledSpace) bool {
	for b.propose(space); b.step > 0; b.propose(space) {
		if space.here.residual < b.residualAtRetreat/2 {
			b.retreats, b.residualAtRetreat = 0, space.here.residual
		}
		defined, mayRetreat := space.try(s, b.step), b.retreats < mostRetreats
		if defined && !(mayRetreat && space.trial.residual > overshoot*space.here.residual) {
			space.accept()
			b.ratio, b.reliable = space.ratio()
			return true
		}
		if b.retreats++; !mayRetreat {
			s.end(Undefined, "F, or the prox of g, is not finite just beyond the point reached after "+phrase.Count(s.iterations, "step")+
				", and shorter steps did not get past. Try another start, or a set g that keeps x where F is defined.")
			return false
		}
		b.restart(space, retreatShrink*b.step)
		b.reliable = false
	}
	s.step = 0
	s.Stop(Stalled)
	return false
}

// propose chooses the step, and writes the move's two ends to the space.
func (b *autoBase) propose(space *scaledSpace) {
	here := &space.here
	if b.golden != nil {
		b.step, _ = b.golden.after(b.step, b.ratio, b.reliable)
		kernel.GoldenStep(space.forward, b.bar, b.bar, here.z, here.f, defaultPhi, b.step)
		copy(space.anchor, b.bar)
		return
	}
	if !b.fresh {
		b.theta, _ = adaptiveGradientFactor(b.theta, b.step/b.ratio, b.reliable)
		b.step *= b.theta
	}
	b.fresh = false
	copy(space.anchor, here.z)
	kernel.AddScaled(space.forward, here.z, -b.step, here.f)
}
