package solver

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/cancel"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/newton"
	"github.com/aurea-vi/aurea/solver/prox"
)

// A run is the course of one method on one problem: the points that it reported, and what they cost.
// The method sees it through an [Oracle], and the caller through a [Stepper].
type run struct {
	stopping
	problem  Problem
	g        prox.Function // bound, so that it has scratch of its own
	meter    *cancel.Meter // nil unless the prox of g is a search, which it lets the run stop
	settings Settings

	previous, here, next *point
	scratch              []float64
	startMoved           bool    // it was outside the domain of g
	hasPrevious          bool    // previous is more than a copy of the start
	moved                change  // from previous to here
	step                 float64 // the latest that the method gave
	steps                int
	stepsWithin          int // that inner runs have taken since the current point
	cost                 Cost
	lipschitz            lipschitz
	readouts             Readouts
	second               newton.Cost // beside cost
	scrutiny             scrutiny
	certificate          []float64
	wide                 *wideResidual                // nil unless the problem has a T or a jump
	ownResidual          func(x, f []float64) float64 // nil unless a driver gives one

	// nextAsAsked is nil for a built-in method. For any other it holds next as it was when F was taken there.
	nextAsAsked []float64
}

// point is a reported point. F is taken there once, for the residual test and the method alike.
type point struct {
	x, f   []float64
	smooth float64 // f(x), when the objective is watched
	paid   bool    // the method has asked for F(x), and has been charged for it
}

// change is what is measured of a new point. With a fifth field the compiler would no longer keep it in registers.
type change struct {
	dx, df, size float64 // its distance from the point before, the same for F, and its norm
	defined      bool    // F is finite there
}

// isOutside reports whether the method is a [Custom], whose keeping of the rules is not taken on trust.
func (r *run) isOutside() bool { return r.nextAsAsked != nil }

func (r *run) vector() []float64 { return make([]float64, r.problem.Dim) }

// begin goes to the start. A run that is to step in place does without the next point.
func (r *run) begin(start []float64, inPlace bool) {
	r.previous, r.here, r.next = &point{x: r.vector(), f: r.vector()}, &point{x: r.vector(), f: r.vector()}, &point{}
	if inPlace {
		r.scratch = r.previous.x // which such a run reads only as it looks back from the start
	} else {
		r.makeRoomForNext()
	}
	copy(r.previous.x, start)
	if meter := cancel.NewMeter(func() bool { return !r.poll() }); cancel.Attach(r.g, meter) {
		r.meter = meter
	}
	if prox.IntoDomain(r.g, r.here.x, r.previous.x); r.meter != nil && !kernel.AllFinite(r.here.x) {
		r.endOutside()
		return
	}
	if r.problem.isWide() {
		r.wide = newWideResidual(r)
	}
	r.startMoved = !slices.Equal(r.here.x, r.previous.x)
	r.evaluate(r.here)
	r.settle()
}

// settle takes the current point for the start.
func (r *run) settle() {
	copy(r.previous.x, r.here.x)
	copy(r.previous.f, r.here.f)
	r.moved, r.step = change{size: kernel.Norm(r.here.x), defined: kernel.AllFinite(r.here.f)}, math.NaN()
	r.observeStart(r.residualHere(0), r.moved.size)
}

// endOutside ends a run whose start could not be projected, and leaves it at the start as given.
func (r *run) endOutside() {
	copy(r.here.x, r.previous.x)
	r.residual, r.startResidual, r.step, r.here.smooth = math.NaN(), math.NaN(), math.NaN(), math.NaN()
	r.end(Undefined, "The start could not be projected on g"+r.whyNoProx()+".")
}

// whyNoProx returns a clause on why the last projection failed, if it has said.
func (r *run) whyNoProx() string {
	if r.meter == nil || r.meter.Fault == nil {
		return ""
	}
	return " (" + r.meter.Fault.Error() + ")"
}

func (r *run) makeRoomForNext() {
	if r.next.x == nil {
		r.next.x, r.next.f, r.scratch = r.vector(), r.vector(), r.vector()
	}
}

// evaluate takes F at a reported point, free of charge, and f too if it is watched.
func (r *run) evaluate(p *point) {
	if r.settings.WatchObjective {
		p.smooth = r.problem.FObjective(p.f, p.x)
	} else {
		r.problem.F(p.f, p.x)
	}
}

// charge returns F at a reported point, which the method pays for once.
func (r *run) charge(p *point) []float64 {
	if !p.paid {
		p.paid = true
		r.cost.Evals++
	}
	return p.f
}

// advance has the method write the next point, and moves there unless the run ended on the way.
func (r *run) advance(step StepFunc) bool {
	next := r.next
	next.paid = false
	if size := step(next.x, r.here.x); size > 0 && r.status == Running {
		r.step = size // the usual case is spared a call, which is dear in wasm
	} else if !r.goOnWith(size) {
		return false
	}
	if r.isOutside() && next.paid {
		next.paid = slices.Equal(next.x, r.nextAsAsked)
	}
	if !next.paid {
		r.evaluate(next)
	}
	moved := changeBetween(r.here, next)
	if !finite(moved.size) && !kernel.AllFinite(next.x) {
		r.refuseNext()
		return false
	}
	residual := 0.0
	if r.meter != nil && moved.defined {
		// A run that is stopped within this search stays at the last point whose residual it knows.
		if residual = prox.Residual(r.g, next.x, next.f, r.scratch); r.status != Running {
			return false
		}
	}
	r.previous, r.here, r.next = r.here, next, r.previous
	r.arrive(moved, residual)
	return true
}

// goOnWith records the size of a step, and reports whether the step is to be taken.
func (r *run) goOnWith(step float64) bool {
	if r.status == Running || !math.IsNaN(step) {
		r.step = step
	}
	if step == 0 {
		r.stop(Stalled)
	}
	return r.status == Running
}

// changeBetween takes one pass, unless a square leaves the range of floats.
func changeBetween(from, to *point) change {
	dx, df, size := kernel.Changes(to.x, from.x, to.f, from.f)
	if ordinary(dx) && ordinary(df) && ordinary(size) {
		return change{dx: math.Sqrt(dx), df: math.Sqrt(df), size: math.Sqrt(size), defined: true}
	}
	return change{
		dx: kernel.Distance(to.x, from.x), df: kernel.Distance(to.f, from.f), size: kernel.Norm(to.x),
		defined: kernel.AllFinite(to.f),
	}
}

// refuseNext ends the run at a next point that is not finite. It tells an overflow from a faulty prox or method.
func (r *run) refuseNext() {
	overflowed := slices.ContainsFunc(r.next.x, func(v float64) bool { return math.IsInf(v, 0) })
	switch after := " after " + phrase.Count(r.steps, "step"); {
	case r.isOutside() && slices.ContainsFunc(r.next.x, math.IsNaN):
		r.end(Undefined, "The method gave a point that is not a number"+after+". Check its step, and g.")
	case overflowed || !finite(r.step*kernel.Norm(r.here.f)):
		r.stop(Diverged)
	default:
		r.end(Undefined, "The prox of g gave a point that is not a number"+after+r.whyNoProx()+". Check g, or try a smaller step.")
	}
}

// arrive counts the step that led to the current point, and has that point judged.
// The residual is 0 unless it came along with the other measurements.
func (r *run) arrive(moved change, residual float64) {
	r.moved, r.hasPrevious = moved, true
	r.steps, r.stepsWithin = r.steps+max(r.stepsWithin, 1), 0
	residual = r.residualHere(residual)
	// An outside method has held the slice with F, so that value alone cannot end its run as converged.
	if r.isOutside() && r.here.paid && residual <= r.tol {
		r.evaluate(r.here)
		r.moved.defined = kernel.AllFinite(r.here.f)
		residual = r.residualHere(0)
	}
	r.observe(r.steps, residual, moved.dx, moved.size)
	r.judge(r.steps, moved.size)
}

// residualHere takes the residual, unless it is given one above 0.
// It is NaN where F is not finite, though an infinite F that points out of the set would leave it finite.
func (r *run) residualHere(residual float64) float64 {
	if !r.moved.defined {
		return math.NaN()
	}
	if r.ownResidual != nil {
		residual = r.ownResidual(r.here.x, r.here.f)
	} else if r.wide != nil {
		residual = r.wide.at(r.here.x, r.here.f)
	} else if residual == 0 {
		residual = prox.Residual(r.g, r.here.x, r.here.f, r.scratch)
	}
	if r.problem.subtracts {
		return max(residual, epsilon/2*r.moved.size)
	}
	return residual
}
