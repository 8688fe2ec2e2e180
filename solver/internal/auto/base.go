package auto

import (
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/steprule"
)

// Where F is not finite, or the residual leaps by the factor overshoot, the base method retreats: it starts
// afresh from its last point with a shorter step. It may do so mostRetreats times until the residual halves.
const (
	overshoot     = 1e6
	retreatShrink = 0.25
	mostRetreats  = 100
)

// base is the base method, in the scaled space: the steps of the adaptive gradient method for
// a gradient and of aGRAAL otherwise, from wherever it was last restarted.
type base struct {
	golden   *steprule.Golden  // nil for a gradient
	bar      []float64         // x̄
	gradient steprule.Gradient // for a gradient
	step     float64
	fresh    bool // no step has been taken since the restart

	// ‖Δz‖/‖ΔF‖ over the base method's own last step: trials in between must not disturb it.
	ratio    float64
	reliable bool

	retreats          int
	residualAtRetreat float64
}

func newBase(space *scaledSpace) *base {
	b := &base{residualAtRetreat: space.here.residual}
	if !space.Gradient {
		b.golden, b.bar = steprule.NewGolden(steprule.Phi, steprule.Cap), make([]float64, len(space.here.z))
	}
	b.restart(space, 1)
	b.reliable = false
	return b
}

// restart makes the current point the start of a new run, with the trial as the point before it.
func (b *base) restart(space *scaledSpace, step float64) {
	b.step, b.fresh, b.gradient = step, true, steprule.NewGradient()
	if b.golden != nil {
		b.golden.Theta = 1
		b.ratio, b.reliable = space.ratio()
		copy(b.bar, space.here.z)
	}
}

// advance takes one step, and returns as [Method.firstOrderStep] does.
func (b *base) advance(space *scaledSpace) (step float64, defined bool) {
	for b.propose(space); b.step > 0; b.propose(space) {
		if space.here.residual < b.residualAtRetreat/2 {
			b.retreats, b.residualAtRetreat = 0, space.here.residual
		}
		defined, mayRetreat := space.try(b.step), b.retreats < mostRetreats
		if defined && !(mayRetreat && space.trial.residual > overshoot*space.here.residual) {
			space.accept()
			b.ratio, b.reliable = space.ratio()
			return b.step, true
		}
		if b.retreats++; !mayRetreat {
			return 0, false
		}
		b.restart(space, retreatShrink*b.step)
		b.reliable = false
	}
	return 0, true
}

// propose chooses the step, and writes the move's two ends to the space.
func (b *base) propose(space *scaledSpace) {
	here := &space.here
	if b.golden != nil {
		b.step, _ = b.golden.After(b.step, b.ratio, b.reliable)
		kernel.GoldenStep(space.forward, b.bar, b.bar, here.z, here.f, steprule.Phi, b.step)
		copy(space.anchor, b.bar)
		return
	}
	if !b.fresh {
		b.gradient.Update(b.step/b.ratio, b.reliable)
		b.step *= b.gradient.Theta
	}
	b.fresh = false
	copy(space.anchor, here.z)
	kernel.AddScaled(space.forward, here.z, -b.step, here.f)
}
