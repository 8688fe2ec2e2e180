package auto

import (
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/steprule"
)

const (
	momentumAfter  = 3    // poor rounds in a row
	momentumTrials = 5    // before each base step
	momentumGrowth = 1.05 // of its λ at each trial, up to ‖Δz‖/‖ΔF‖
)

// momentumPath is a second source of trial points for gradients. Along the floor of a long valley the gap
// hardly changes, so Anderson's fit has nothing to work on, and no point cuts the residual until
// the far end. This path, apart from the reported one, gets there by FISTA's momentum and restart.
//
// It takes F at FISTA's look-ahead point by extrapolation, and so calls F only in the domain of g.
type momentumPath struct {
	z, f, zBefore, fBefore []float64
	step, t                float64
	underWay               bool // it has set out, and goes on from z
}

func newMomentumPath(dim int) *momentumPath {
	vector := func() []float64 { return make([]float64, dim) }
	return &momentumPath{z: vector(), f: vector(), zBefore: vector(), fBefore: vector()}
}

func (c *momentumPath) setOut(from *point, step float64) {
	copy(c.z, from.z)
	copy(c.zBefore, from.z)
	copy(c.f, from.f)
	copy(c.fBefore, from.f)
	c.step, c.t, c.underWay = step, 1, true
}

// advance makes the path's next point the trial, and returns the step that made it.
// Where F is not finite it reports false, and must set out again.
func (c *momentumPath) advance(space *scaledSpace) (step float64, ok bool) {
	t, momentum := steprule.Momentum(c.t)
	ahead, fAhead, trial := space.anchor, c.fBefore, &space.trial
	kernel.Combine(ahead, 1+momentum, c.z, -momentum, c.zBefore)
	kernel.Combine(fAhead, 1+momentum, c.f, -momentum, c.fBefore)
	kernel.AddScaled(space.forward, ahead, -c.step, fAhead)
	if step = c.step; !(step > 0) || !space.try(step) {
		c.underWay = false
		return step, false
	}
	ratio := kernel.Distance(trial.z, ahead) / kernel.Distance(trial.f, fAhead)
	kernel.Sub(space.scratch, ahead, trial.z)
	kernel.Sub(c.zBefore, trial.z, c.z)
	if kernel.Dot(space.scratch, c.zBefore) > 0 {
		t = 1 // the momentum points uphill
	}
	// The extrapolated F makes the ratio rough, so one step may cut λ only by half.
	if c.step *= momentumGrowth; ratio < c.step {
		c.step = max(ratio, step/2)
	}
	c.t, c.z, c.zBefore, c.f, c.fBefore = t, c.zBefore, c.z, c.fBefore, c.f
	copy(c.z, trial.z)
	copy(c.f, trial.f)
	return step, true
}
