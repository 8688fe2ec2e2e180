// Package auto is the machinery of the method solver.Auto, which docs/auto.md explains.
//
// A base method with a theorem (base.go) runs on a scaled copy of the problem (space.go). Between its
// steps come trial points, from Anderson's fit (anderson.go) and from momentum (momentum.go).
// Where F is infinite at a bound of g, the copy is stretched as the run nears it (walls.go).
// This file holds the safeguard that decides among them. Where they are slow (handover.go),
// the stage of package newton offers its points too (second.go, follow.go).
package auto

import (
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/newton"
	"github.com/aurea-vi/aurea/solver/prox"
)

// Problem is what the method needs of its run.
type Problem struct {
	G        prox.Function  // bound
	Scale    []float64      // may be nil
	Gradient bool           // F is one
	Monotone bool           // and is known to be
	Rough    bool           // no second-order stage is possible
	Tol      float64        // of the residual; 0 or less for none
	Runaway  float64        // the norm past which the run has diverged
	Newton   newton.Problem // but for its F

	Try         func(dst, at []float64) bool // takes a counted value of F, and reports whether it is finite
	CountProxes func(n int)
	Running     func() bool
	Here        func() (x, f []float64) // the current point
	Residual    func() float64          // there
	Stuck       func() bool             // the run is about to stall
}

// Kind is the source of a step.
type Kind int

// The kinds of step.
const (
	NoStep Kind = iota - 1
	BaseStep
	AndersonStep
	MomentumStep
	NewtonStep
	CurvatureStep
)

const (
	keptShare       = 0.99 // a trial point must cut the least residual to this share of it
	patience        = 10   // misses in a row that end a round of trials
	worstRemembered = 1e9  // a trial this many times worse than the best is not worth remembering
	goodRound       = 0.5  // a round that cuts the least residual to this share halves the wait; any other doubles it

	// A trial goes at most this many times as far as the stride. Where F levels
	// off its slopes point to infinity, and a point out there can still have a slightly smaller residual.
	reach = 100

	// The base steps between two rounds enter the memory as this many means. Means over long waits
	// cancel the fast turns of a rotating F, and leave the few slow ones that a short memory can fit.
	meansPerWait = 8
	longestWait  = 2048
	// Gradients do not rotate, so they wait only long enough to refill most of the memory.
	longestGradientWait = meansPerWait
)

// Damping steadies the fit where F bends, but hides a slow drift along a nearly flat direction.
// So each poor round moves on to the next of these, and a good one returns to the first.
var dampings = [...]float64{3e-2, 3e-3, 3e-4, 3e-5, 3e-6}

// Method is the method in mid-run.
type Method struct {
	space    *scaledSpace
	base     *base
	memory   *anderson
	momentum *momentumPath // nil unless F is a gradient
	mean     sample        // of the base steps since the memory's last entry
	kind     Kind

	least, leastBeforeRound float64 // residuals in the scaled space
	stride                  float64 // the longest move so far that was kept, or that fell short of the solution
	mixing                  float64 // the λ of the next trial
	wait, waited, longest   int     // base steps between two rounds
	poorRounds              int     // in a row

	start    []float64
	handover handover
	stage    *newton.Stage // nil until it is first wanted
	attempts int           // that have failed
	underWay bool          // an attempt is
	solved   bool          // the stage has found a solution
	refining bool          // the residual test has held, but not in the problem's own scale
}

// New begins at the current point.
func New(p Problem) *Method {
	x, f := p.Here()
	dim := len(x)
	a := &Method{space: newScaledSpace(p, x, f), memory: newAnderson(dim), mean: newSample(dim), kind: NoStep, longest: longestWait}
	if p.Gradient {
		a.longest, a.momentum = longestGradientWait, newMomentumPath(dim)
	}
	a.start, a.handover.least, a.handover.goal = slices.Clone(x), p.Residual(), p.Tol
	if a.handover.wait(firstReview); p.Tol <= 0 {
		a.handover.goal = 1e-12 * p.Residual()
	}
	a.setOut()
	return a
}

// setOut starts from the current point, and forgets all that was measured in another space.
func (a *Method) setOut() {
	a.base = newBase(a.space)
	a.least, a.mixing, a.stride = a.space.here.residual, a.base.step, 0
	a.wait, a.waited, a.poorRounds = 1, 0, 0
	a.memory.forget()
	if a.momentum != nil {
		a.momentum.underWay = false
	}
	if a.space.probe() {
		a.memory.add(&a.space.trial.sample)
		a.base.restart(a.space, a.space.firstStep())
	}
}

// firstOrderStep returns as [Method.Step] does. It reports false if no step gets past where F is not finite.
func (a *Method) firstOrderStep() (step float64, defined bool) {
	if a.space.followWalls() {
		a.setOut()
	}
	if a.waited == a.wait {
		if a.accelerate() {
			a.kind = AndersonStep
			return a.mixing, true
		}
		a.endRound()
	}
	if a.momentum != nil && a.poorRounds >= momentumAfter {
		if step, kept := a.followMomentum(); kept {
			a.kind = MomentumStep
			return step, true
		}
	}
	if step, defined = a.base.advance(a.space); step == 0 {
		return 0, defined
	}
	a.lengthenStride()
	a.kind, a.least = BaseStep, min(a.least, a.space.here.residual)
	a.leastBeforeRound = a.least
	a.remember(&a.space.here.sample)
	return step, true
}

// Kind returns the source of the last step.
func (a *Method) Kind() Kind { return a.kind }

// Move returns where the last move started, and where it ended before the prox.
// A scaled run gives neither: its prox is not that of g, so they would mislead.
func (a *Method) Move() (anchor, forward []float64) {
	if a.space.scale != nil || a.kind >= NewtonStep {
		return nil, nil
	}
	return a.space.anchor, a.space.forward
}

// accelerate tries Anderson points until one passes the safeguard. A miss still teaches the memory.
func (a *Method) accelerate() bool {
	space := a.space
	for range patience {
		if !a.memory.combine(space.anchor, space.forward, dampings[a.poorRounds%len(dampings)]) {
			return false
		}
		if ratio := a.memory.lastRatio(); ratio > 0 && finite(ratio) {
			a.mixing = ratio
		}
		kernel.AddScaled(space.forward, space.anchor, -a.mixing, space.forward)
		a.mixing = space.moveWithin(a.mixing, reach*a.stride)
		if !space.evaluate(a.mixing) || space.trial.residual > worstRemembered*a.least {
			return false
		}
		a.memory.add(&space.trial.sample)
		if space.fellShort() {
			a.lengthenStride()
		}
		if space.trial.residual < keptShare*a.least {
			if space.headsForFalseSolution() || space.Gradient && a.memory.saddleShaped() {
				return false
			}
			a.keep(a.mixing)
			return true
		}
	}
	return false
}

// followMomentum goes on along the momentum's path, and reports whether it came to a point that passes the safeguard.
func (a *Method) followMomentum() (step float64, kept bool) {
	if !a.momentum.underWay {
		a.momentum.setOut(&a.space.here, a.base.step)
	}
	for range momentumTrials {
		step, ok := a.momentum.advance(a.space)
		if !ok {
			break
		}
		if a.space.trial.residual < keptShare*a.least && !a.space.headsForFalseSolution() {
			a.keep(step)
			return step, true
		}
	}
	return 0, false
}

// keep moves to the trial point, and starts the base method afresh there.
func (a *Method) keep(step float64) {
	a.least = a.space.trial.residual
	a.space.accept()
	a.lengthenStride()
	a.base.restart(a.space, step)
}

func (a *Method) lengthenStride() {
	a.stride = max(a.stride, kernel.Distance(a.space.here.z, a.space.trial.z))
}

func (a *Method) endRound() {
	if a.least < goodRound*a.leastBeforeRound {
		a.wait, a.poorRounds = max(a.wait/2, 1), 0
		if a.momentum != nil {
			a.momentum.underWay = false
		}
	} else {
		a.wait, a.poorRounds = min(2*a.wait, a.longest), a.poorRounds+1
	}
	a.waited = 0
}

// remember adds a base point to the current mean, and a finished mean to the memory.
func (a *Method) remember(point *sample) {
	length := max(a.wait/meansPerWait, 1)
	position := a.waited%length + 1
	a.mean.blend(point, 1/float64(position))
	if a.waited++; position == length {
		a.memory.add(&a.mean)
	}
}
