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
	case a.NearPole() && prox.IsNone(a.space.G): // what is missing is more likely a set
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
	if !a.underWay && a.mayAttempt() && p.Stuck() && a.affords(a.inExtremity) || !a.underWay && a.isDue() {
		a.attempt()
	}
	if ending, over := a.followStage(a.refining); over {
		return math.NaN(), ending
	}
	if a.refining && !a.mayAttempt() {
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

// attempt begins at the current point, unless the steps have strayed.
func (a *Method) attempt() {
	x, f := a.space.Here()
	if a.space.Residual() > 10*a.handover.least {
		x, f = a.start, nil
	}
	a.stage.Attempt(x, f)
	a.underWay = true
}

// followStage goes along the stage's path until the step is over: at a point that is kept, or at an ending.
// If it persists, one attempt follows another.
func (a *Method) followStage(persist bool) (ending Ending, over bool) {
	p := a.space
	var faded []float64   // a record that is past the runaway
	var rounded []float64 // a solution that misses the tolerance
	for a.underWay {
		state := a.stage.Advance()
		x, f := a.stage.Point()
		switch {
		case !p.Running():
			return Goes, true
		case state == newton.Disproved:
			return Disproved, true
		case state == newton.Spent && rounded != nil:
			p.Newton.F(p.trial.gap, rounded)
			p.adopt(rounded, slices.Clone(p.trial.gap))
			return a.settle(rounded), true
		case state == newton.Spent:
			a.attempts++
			a.handover.wait(a.handover.price * float64(a.attempts*a.attempts*a.attempts))
			if a.underWay = false; persist && a.mayAttempt() {
				a.attempt()
			}
		case state == newton.Searching || !p.adopt(x, f):
		case a.NearPole() && a.stage.Projects() && p.residualAt(x, f) > p.Tol:
			// Near a pole, the rounding of a projection is too much for F. The first-order steps keep clear of it.
		case state != newton.Moved:
			residual := p.residualAt(x, f)
			if residual > p.Tol && state == newton.Right || a.climbsTo(x, f) {
				break
			}
			if residual <= p.Tol || residual > 1e4*p.Tol || !p.Newton.Affine || len(x) > small {
				return a.settle(x), true
			}
			// Among many solutions, another phase may find a smaller one, which rounds better.
			rounded = append(rounded[:0], x...)
		case rounded == nil && p.trial.residual < keptShare*a.least && !p.headsForFalseSolution():
			if kernel.Norm(x) <= p.Runaway {
				return a.report(x), true
			}
			// A solution may lie out there too, so the run waits to see.
			if !p.Newton.Affine && p.residualAt(x, f) <= p.Tol {
				faded = append(faded[:0], x...)
			}
		}
		if faded != nil && !a.stage.InPhase() {
			p.Newton.F(p.scratch, faded)
			return Goes, true
		}
	}
	return Goes, false
}

// settle keeps the trial, which is x and a solution.
func (a *Method) settle(x []float64) Ending {
	a.underWay, a.solved = false, true
	a.handover.wait(math.Inf(1))
	return a.report(x)
}

// report keeps the trial, which is x.
func (a *Method) report(x []float64) Ending {
	if !slices.Equal(a.space.next, x) {
		a.space.Newton.F(a.space.scratch, x)
	}
	a.kind = NewtonStep
	a.keep(a.base.step)
	return Goes
}

// climbsTo reports whether F is a gradient whose function is higher at the trial, which is x, than at the current point.
// Newton's steps cannot tell a maximum from a minimum.
func (a *Method) climbsTo(x, f []float64) bool {
	p := a.space
	if !p.Gradient || p.Monotone || !p.headsForFalseSolution() {
		return false
	}
	// The midpoint rule errs, but never finds a rise on the way to a convex function's minimum.
	const pieces = 8
	from, to := make([]float64, len(x)), slices.Clone(x)
	p.unscale(from, p.here.z)
	between, slope, jump := make([]float64, len(x)), make([]float64, len(x)), make([]float64, len(x))
	kernel.Sub(jump, to, from)
	rise := 0.0
	for k := range pieces {
		kernel.AddScaled(between, from, (float64(k)+0.5)/pieces, jump)
		p.Newton.F(slope, between)
		rise += kernel.Dot(slope, jump) / pieces
	}
	if !prox.IsSet(p.G) {
		rise += p.G.Value(to) - p.G.Value(from)
	}
	return !(rise <= 1e-9*kernel.Norm(f)*kernel.Norm(to)) && kernel.Norm(jump) > 1e-6*kernel.Norm(to)
}
