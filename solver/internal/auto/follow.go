package auto

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/newton"
	"github.com/aurea-vi/aurea/solver/prox"
)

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
