package auto

import (
	"math"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/steprule"
	"github.com/aurea-vi/aurea/solver/prox"
)

// scaledSpace is the problem as the method sees it. With x = Sz for the diagonal S of the problem's scale,
// the operator is SF(Sz) and the penalty g(Sz): the same solutions and objective, and as monotone as F.
type scaledSpace struct {
	Problem
	scale []float64 // nil when z is x
	g     prox.Function

	walls  walls
	origin []float64 // of z in x, once the space has been stretched away from walls; nil is 0

	here, trial        point
	anchor, forward    []float64 // where the move to the trial starts, and where it ends before the prox
	next               []float64 // gets each point at which F is taken, in the user's own units
	scratch            []float64
	evals              int // of the first-order steps
	defined, undefined int // values of the stage
}

// point is a sample with its residual, at unit step in the scaled space.
type point struct {
	sample
	residual float64
}

func newScaledSpace(problem Problem, x, f []float64) *scaledSpace {
	dim := len(x)
	p := &scaledSpace{
		Problem: problem, g: problem.G, here: point{sample: newSample(dim)}, trial: point{sample: newSample(dim)},
		anchor: make([]float64, dim), forward: make([]float64, dim), scratch: make([]float64, dim),
	}
	p.next = p.scratch // for the probe, which is never reported
	p.Newton.F = func(dst, at []float64) bool {
		copy(p.next, at)
		if !p.Try(dst, p.next) {
			p.undefined++
			return false
		}
		p.defined++
		return true
	}
	if !p.rescale(x, f) {
		copy(p.here.z, x)
		copy(p.here.f, f)
	}
	p.measureHere()
	return p
}

func (p *scaledSpace) measureHere() {
	p.here.residual = prox.Residual(p.g, p.here.z, p.here.f, p.scratch)
	p.CountProxes(1)
}

// rescale takes up the problem's scale, if it has one that g and the range of floats allow.
func (p *scaledSpace) rescale(x, f []float64) bool {
	scale := p.Scale
	if scale == nil {
		return false
	}
	for i, v := range x {
		p.here.z[i] = v / scale[i]
	}
	kernel.Mul(p.here.f, f, scale)
	g, separable := prox.Rescaled(p.G, scale)
	if !separable || !kernel.AllFinite(p.here.z) || !kernel.AllFinite(p.here.f) {
		return false
	}
	p.scale, p.g = scale, g
	return true
}

// try makes the prox of forward the trial point, and reports whether all is finite there.
func (p *scaledSpace) try(step float64) bool {
	p.move(step)
	return p.evaluate(step)
}

func (p *scaledSpace) move(step float64) {
	p.CountProxes(1)
	p.g.Prox(p.trial.z, p.forward, step)
}

// moveWithin is move, but if that ends further than radius from centre, it shrinks the whole move
// towards centre in proportion. It returns the step that it took.
func (p *scaledSpace) moveWithin(step, radius float64) float64 {
	centre := p.here.z
	p.move(step)
	if share := radius / kernel.Distance(p.trial.z, centre); share < 1 && share*step > 0 {
		step *= share
		kernel.Combine(p.anchor, share, p.anchor, 1-share, centre)
		kernel.Combine(p.forward, share, p.forward, 1-share, centre)
		p.move(step)
	}
	return step
}

// fellShort reports whether the trial's gap still points onwards, away from the current point.
func (p *scaledSpace) fellShort() bool {
	kernel.Sub(p.scratch, p.trial.z, p.here.z)
	return kernel.Dot(p.trial.gap, p.scratch) < 0
}

// evaluate completes the trial point, and reports whether all is finite there.
func (p *scaledSpace) evaluate(step float64) bool {
	t := &p.trial
	if !kernel.AllFinite(t.z) {
		return false
	}
	for !p.takeF(t) {
		if !p.learnWalls() {
			return false
		}
	}
	p.CountProxes(2)
	t.residual = prox.Residual(p.g, t.z, t.f, p.scratch)
	t.findGap(p.g.Prox, step)
	if !kernel.AllFinite(t.gap) {
		clear(t.gap) // the point may serve, though it can teach the memory nothing
	}
	return finite(t.residual)
}

// takeF fills in the scaled F at the trial, and reports whether it is finite.
func (p *scaledSpace) takeF(t *point) bool {
	if p.walls.found {
		p.shunWalls()
	}
	if p.scale == nil {
		copy(p.next, t.z)
	} else if kernel.Mul(p.next, t.z, p.scale); p.origin != nil {
		kernel.Axpy(p.next, 1, p.origin)
	} else {
		prox.IntoDomain(p.G, p.next, p.next) // the product may round to just outside a box
	}
	if p.walls.found {
		p.walls.clear(p.next)
	}
	p.evals++
	if defined := p.Try(t.f, p.next); p.scale == nil {
		return defined
	}
	kernel.Mul(t.f, t.f, p.scale)
	return kernel.AllFinite(t.f)
}

// adopt makes the trial a point in the user's units, where F is f, and reports whether all is finite there.
func (p *scaledSpace) adopt(x, f []float64) bool {
	for i, v := range x {
		origin, scale := p.units(i)
		p.trial.z[i], p.trial.f[i] = (v-origin)/scale, f[i]*scale
	}
	p.CountProxes(1)
	p.trial.residual = prox.Residual(p.g, p.trial.z, p.trial.f, p.trial.gap)
	return finite(p.trial.residual)
}

func (p *scaledSpace) unscale(x, z []float64) {
	for i, v := range z {
		origin, scale := p.units(i)
		x[i] = origin + scale*v
	}
}

// residualAt returns that of the problem as given.
func (p *scaledSpace) residualAt(x, f []float64) float64 { return prox.Residual(p.G, x, f, p.scratch) }

// accept moves to the trial point. The point left behind is the trial until the next try.
func (p *scaledSpace) accept() { p.here, p.trial = p.trial, p.here }

// probe tries a tiny forward-backward step.
func (p *scaledSpace) probe() bool {
	tiny := steprule.Probe(kernel.Norm(p.here.z), kernel.Norm(p.here.f))
	kernel.AddScaled(p.forward, p.here.z, -tiny, p.here.f)
	return p.try(tiny)
}

// ratio returns ‖Δz‖/‖ΔF‖ between the current point and the trial.
func (p *scaledSpace) ratio() (ratio float64, reliable bool) {
	return steprule.Ratio(kernel.Distance(p.here.z, p.trial.z), kernel.Distance(p.here.f, p.trial.f), kernel.Norm(p.here.z))
}

// firstStep returns the probe's ‖Δz‖/‖ΔF‖, or 1 if F did not change. On a plateau that ratio
// is huge, so the step is held to one that moves z by about its own size.
func (p *scaledSpace) firstStep() float64 {
	ratio, _ := p.ratio()
	step := steprule.First(ratio)
	if longest := (1 + kernel.Norm(p.here.z)) / kernel.Norm(p.trial.gap); longest > 0 {
		return min(step, longest)
	}
	return step
}

// Where F is monotone, the cosine between Δz and ΔF is at least 0. This leaves room for rounding.
const leastCosine = -0.05

// headsForFalseSolution reports whether the jump to the trial heads for a zero of F that repels, such as a maximum,
// or down a tail on which F fades. Anderson's fit cannot tell those from the solution that is wanted.
func (p *scaledSpace) headsForFalseSolution() bool {
	here, trial, jump := &p.here, &p.trial, p.scratch
	kernel.Sub(jump, trial.z, here.z)
	before, after := kernel.Dot(here.f, jump), kernel.Dot(trial.f, jump)
	rounding := steprule.NoisyMove * kernel.Norm(here.f) * kernel.Norm(here.z)
	if after-before < leastCosine*kernel.Norm(jump)*kernel.Distance(trial.f, here.f)-rounding {
		return true
	}
	if !p.Gradient {
		return false
	}
	rise := (before + after) / 2 // of the objective, by the trapezoid rule
	if !prox.IsSet(p.g) {
		penalty := p.g.Value(here.z)
		rise, rounding = rise+p.g.Value(trial.z)-penalty, rounding+steprule.NoisyMove*math.Abs(penalty)
	}
	return rise > rounding
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }
