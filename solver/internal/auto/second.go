package auto

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/newton"
	"github.com/aurea-vi/aurea/solver/prox"
)

// Ending is why a step was not taken.
type Ending int

// The endings.
const (
	Goes      Ending = iota // it was taken, unless the run has been stopped
	Blocked                 // no step gets past where F is not finite
	Rounded                 // the point is right to rounding
	Disproved               // there is no solution; see [Method.Proof]
	Unsettled               // the point meets the tolerance, and nothing more was found
)

// Up to this many unknowns, attempts are cheap enough to make more of them.
const small = 300

// mayAttempt reports whether the stage has more to try before the run ends without a solution.
func (a *Method) mayAttempt() bool {
	switch {
	case a.space.Newton.Affine && len(a.start) <= small:
		return a.attempts < 12
	case prox.IsNone(a.space.G) && a.space.undefined > a.space.defined: // the stage presses on the edge of F's domain
		return a.attempts < 1
	}
	return a.attempts < 4
}

// Step writes the next point, which is the last at which it took F, and returns the step that made it.
// That is 0 if the step has shrunk to nothing, and NaN for a second-order one.
func (a *Method) Step(next []float64) (float64, Ending) {
	p, h := a.space, &a.handover
	if p.next, h.least = next, min(h.least, p.Residual()); a.solved && p.Tol > 0 {
		return 0, Rounded
	}
	stuck := p.Stuck() && a.mayAttempt() && a.affords(a.inExtremity)
	if !a.underWay && (stuck || a.isDue()) {
		a.attempt()
	}
	if ending, over := a.followStage(stuck || a.refining); over {
		return math.NaN(), ending
	}
	if a.refining && !a.mayAttempt() && p.Residual() <= p.Tol {
		return 0, Unsettled
	}
	before := p.evals
	step, defined := a.firstOrderStep()
	h.spent += float64(p.evals - before)
	if (step == 0 || kernel.Norm(next) > p.Runaway) && a.mayAttempt() && a.affords(a.inExtremity) {
		held := slices.Clone(next)
		a.attempt()
		if ending, over := a.followStage(true); over {
			return math.NaN(), ending
		}
		if step > 0 {
			p.Newton.F(p.scratch, held)
		}
	}
	if !defined {
		return 0, Blocked
	}
	return step, Goes
}

// inExtremity is the test of the stage's price for a run that would otherwise end without a solution.
func (a *Method) inExtremity(price float64) bool { return !a.solved && price <= 1e4+a.handover.spent }

// Refine is for a point that meets the tolerance, but must come nearer by the given factor in the problem's own scale.
func (a *Method) Refine(factor float64) {
	h, residual := &a.handover, a.space.Residual()
	h.least, h.goal, h.urgent, a.refining = residual, residual*factor, !a.refining && factor < 1e-2, true
}

// Leave moves to a lower point from a saddle or a maximum, and sets out afresh.
func (a *Method) Leave(next, lower []float64) {
	p := a.space
	p.next, a.kind = next, CurvatureStep
	if p.Newton.F(p.scratch, lower) && p.adopt(lower, p.scratch) {
		p.accept()
	}
	a.setOut()
	p.Newton.F(p.scratch, lower)
	a.underWay, a.solved, a.refining, a.attempts, a.handover.least = false, false, false, 0, math.Inf(1)
	a.handover.wait(firstReview)
}

// Solved reports whether the current point is right to rounding.
func (a *Method) Solved() bool { return a.solved }

// Converging reports whether the last step was one of a series of Newton's, which the next would carry on.
func (a *Method) Converging() bool { return a.underWay && a.stage.Converging() }

// NearPole reports whether the first-order steps have met an F that is not finite.
func (a *Method) NearPole() bool { return a.space.walls.failures > 0 }

// Proof is for the ending Disproved.
func (a *Method) Proof() *newton.Proof { return a.stage.Proof }
