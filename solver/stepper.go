package solver

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"time"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/prox"
)

const (
	epsilon = 0x1p-52

	divergenceFactor = 1e12
	// A move shorter than roundingMove·‖x‖ may be nothing but accumulated rounding.
	roundingMove = 256 * epsilon
	stallSteps   = 100
)

// Stepper runs a method one step at a time. Stepping and the read-outs allocate nothing,
// [Stepper.Result] apart. A Stepper is for one goroutine.
type Stepper struct {
	stepping
	problem  Problem
	g        prox.Function
	settings Settings
	method   Method
	iterator iterator // nil when the run ended at its start

	// The reported points before, at and after the current one, and F at each. See also makeRoomForNext.
	prev, x, next    []float64
	fPrev, f, fNext  []float64
	scratch          []float64
	counted          bool   // the method has been charged for f
	haveNext         bool   // the method has evaluated fNext
	inPlace          bool   // the latest step, completed or not, was taken in place
	prevStale        bool   // x was reached in place, so prev and fPrev are not the point before it
	stepped          change // what the last step measured
	smooth           float64
	smoothNext       float64 // f at x and at next, when the objective is watched
	dx, df, size     float64 // ‖x − prev‖, ‖f − fPrev‖ and ‖x‖
	residual, step   float64
	rule             int
	sides            []float64
	lipschitz        float64 // 0 if unknown; valid once lipschitzLooked
	lipschitzLooked  bool
	iterations       int
	evals, proxes    int
	startSize        float64
	startResidual    float64
	cut              float64 // the residual when it last fell by 1% from this value
	cutAt            int     // and the step at which it did
	quietSteps       int     // consecutive steps that moved x only by rounding
	quietResidual    float64 // the residual when they began
	trialUndefined   bool    // F was not finite at a point other than the reported one
	construction     Construction
	status           Status
	message          string
	warnings         []string
	started, stopped time.Time
}

// stepping is what the caller of a run allows, beyond its settings.
type stepping struct {
	mayOverwrite bool        // a step may be taken in place
	cancelled    func() bool // for preparations that take many values of F
}

func never() bool { return false }

// change is what is measured of a new point.
type change struct {
	dx, df, size float64 // its distance from the point before, the same for F, and its norm
	defined      bool    // F is finite there
	residual     float64 // 0 unless it came along with the rest
}

// NewStepper checks its arguments as [Solve] does and prepares a run. The run may have ended
// already: at a start that solves the problem, say, or with a method that does not fit.
func NewStepper(p Problem, start []float64, method Method, settings *Settings) (*Stepper, error) {
	return newStepper(p, start, method, settings, stepping{cancelled: never})
}

// NewStepperInPlace is [NewStepper], but lets a step of a large [Banded] problem overwrite the points that it
// comes from, as [Solve] does. That is faster, and leaves [Stepper.Construction] only Next. Where numbers come
// near overflow or underflow a step is taken whole after all, and the first such step allocates.
func NewStepperInPlace(p Problem, start []float64, method Method, settings *Settings) (*Stepper, error) {
	return newStepper(p, start, method, settings, stepping{mayOverwrite: true, cancelled: never})
}

func newStepper(p Problem, start []float64, method Method, settings *Settings, how stepping) (*Stepper, error) {
	s := &Stepper{stepping: how, problem: p, method: method, status: Running, rule: -1, step: math.NaN(), started: time.Now()}
	if method == nil {
		s.method = Auto{}
	} else if isNilPointer(method) {
		return nil, errors.New("the method is a nil pointer; give a value such as GRADS{}, or nil for auto")
	}
	var err error
	if s.g, err = p.bind(); err != nil {
		return nil, err
	}
	if s.settings, err = settings.withDefaults(); err != nil {
		return nil, err
	}
	if err = checkPoint("start", start, p.Dim); err != nil {
		return nil, err
	}
	if err = checkPoint("previous", s.settings.Previous, p.Dim); err != nil {
		return nil, err
	}
	if err = s.method.check(); err != nil {
		return nil, err
	}
	s.settings.WatchObjective = s.settings.WatchObjective && p.FObjective != nil
	s.begin(start)
	return s, nil
}

// isNilPointer sees through an interface, which is not itself nil when it holds a nil pointer.
func isNilPointer(v any) bool {
	value := reflect.ValueOf(v)
	return value.Kind() == reflect.Pointer && value.IsNil()
}

func checkPoint(key string, x []float64, dim int) error {
	if x != nil && len(x) != dim {
		return &param.Error{Key: key, Message: "it has " + phrase.Count(len(x), "entry") + ", but the problem has " + phrase.Count(dim, "unknown")}
	}
	for i, v := range x {
		if !finite(v) {
			return &param.Error{Key: key, Message: fmt.Sprintf("entry %d is %g; give finite numbers", i+1, v)}
		}
	}
	return nil
}

// makeRoomForNext allocates the vectors that a run does without for as long as it steps in place.
func (s *Stepper) makeRoomForNext() {
	if s.next == nil {
		s.next, s.fNext, s.scratch = s.vector(), s.vector(), s.vector()
	}
}

func (s *Stepper) begin(start []float64) {
	s.prev, s.x, s.fPrev, s.f = s.vector(), s.vector(), s.vector(), s.vector()
	if s.suitsStrips() {
		s.scratch = s.prev // which such a run reads only as it looks back from the start
	} else {
		s.makeRoomForNext()
	}
	copy(s.prev, start)
	prox.IntoDomain(s.g, s.x, s.prev)
	s.smooth = s.watch(s.f, s.x)
	copy(s.prev, s.x)
	copy(s.fPrev, s.f)
	s.size = kernel.Norm(s.x)
	s.startSize = s.size
	s.measure(change{defined: kernel.AllFinite(s.f)})
	s.startResidual, s.cut = s.residual, s.residual

	if reason := s.method.Info().Unfit(s.problem); reason != "" {
		s.end(NotApplicable, reason+" Try auto or grads, which take any problem.")
		return
	}
	if s.judge(); s.status != Running {
		return
	}
	s.iterator = s.method.begin(s)
	if s.trialUndefined {
		s.Stop(Undefined)
	}
}

// Step takes one step and reports whether it did. It returns true for the step that ends the run,
// so that a loop `for s.Step() { … }` sees every point.
func (s *Stepper) Step() bool {
	if s.status != Running {
		return false
	}
	s.haveNext = false
	s.iterator.advance(s)
	if s.status != Running {
		return false
	}
	if s.trialUndefined {
		s.Stop(Undefined)
		return false
	}
	if !s.inPlace && !s.moveToNext() {
		return false
	}
	s.counted, s.prevStale = s.haveNext, s.inPlace
	s.dx, s.df, s.size = s.stepped.dx, s.stepped.df, s.stepped.size
	s.iterations++
	s.measure(s.stepped)
	s.judge()
	return true
}

// moveToNext makes the next point the current one, unless it is not finite, which ends the run.
func (s *Stepper) moveToNext() bool {
	if !s.haveNext {
		s.smoothNext = s.watch(s.fNext, s.next)
	}
	if s.stepped = s.changes(); !finite(s.stepped.size) && !kernel.AllFinite(s.next) {
		s.Stop(s.overflowStatus())
		return false
	}
	s.prev, s.x, s.next = s.x, s.next, s.prev
	s.fPrev, s.f, s.fNext = s.f, s.fNext, s.fPrev
	s.smooth = s.smoothNext
	return true
}

// changes compares the next point with the current one, in one pass unless a square leaves the range of floats.
func (s *Stepper) changes() change {
	dx, df, size := kernel.Changes(s.next, s.x, s.fNext, s.f)
	if ordinary(dx) && ordinary(df) && ordinary(size) {
		return change{dx: math.Sqrt(dx), df: math.Sqrt(df), size: math.Sqrt(size), defined: true}
	}
	return change{
		dx: kernel.Distance(s.next, s.x), df: kernel.Distance(s.fNext, s.f), size: kernel.Norm(s.next),
		defined: kernel.AllFinite(s.fNext),
	}
}

// overflowStatus tells a next point that overflowed from one that a faulty prox left undefined.
func (s *Stepper) overflowStatus() Status {
	for _, v := range s.next {
		if math.IsInf(v, 0) {
			return Diverged
		}
	}
	if !finite(s.step * kernel.Norm(s.f)) {
		return Diverged
	}
	s.end(Undefined, "The prox of g gave a point that is not a number after "+phrase.Count(s.iterations, "step")+". Check g, or try a smaller step.")
	return Undefined
}

// measure takes the residual at x. An infinite F that points out of the set would leave it finite,
// so the caller says whether F is defined.
func (s *Stepper) measure(c change) {
	s.residual = math.NaN()
	if c.defined {
		if s.residual = c.residual; s.residual == 0 {
			s.residual = prox.Residual(s.g, s.x, s.f, s.scratch)
		}
		if s.problem.subtracts {
			s.residual = max(s.residual, epsilon/2*s.size)
		}
	}
	if s.residual < 0.99*s.cut {
		s.cut, s.cutAt = s.residual, s.iterations
	}
	// Tiny moves that still bring the residual down are progress, not rounding.
	if s.iterations > 0 && s.dx <= roundingMove*s.size && s.residual >= 0.99*s.quietResidual {
		s.quietSteps++
	} else {
		s.quietSteps, s.quietResidual = 0, s.residual
	}
}

// judge ends the run with the first status that applies.
func (s *Stepper) judge() {
	set := &s.settings
	switch {
	case s.residual <= set.Tol:
		s.Stop(Converged)
		if epsilon*s.size > 10*set.Tol && s.size > 1e6 {
			s.warn("x is so large that its rounding exceeds the tolerance. If F subtracts numbers of that size, the residual may be small by rounding alone.")
		}
	case s.size > divergenceFactor*(1+s.startSize):
		s.Stop(Diverged)
	case math.IsNaN(s.residual):
		s.Stop(Undefined)
	case s.quietSteps >= stallSteps && set.Tol > 0:
		s.Stop(Stalled)
	case s.iterations >= set.MaxIter:
		s.Stop(IterationLimit)
	case s.outOfTime():
		s.Stop(TimeLimit)
	}
}

func (s *Stepper) outOfTime() bool {
	return s.settings.Timeout > 0 && time.Since(s.started) >= s.settings.Timeout
}

// Stop ends a run that is still going, usually as [Cancelled] or, for a caller that keeps its own
// clock, as [TimeLimit]. Only the residual test can end a run as [Converged]: asked for without it,
// that ending is Cancelled.
func (s *Stepper) Stop(status Status) {
	switch status {
	case Diverged, Undefined, Stalled, IterationLimit, TimeLimit:
	case Converged:
		if !(s.residual <= s.settings.Tol) {
			status = Cancelled
		}
	default:
		status = Cancelled
	}
	s.end(status, "")
}

// end records the ending. An empty message is left for [Stepper.Result] to write.
func (s *Stepper) end(status Status, message string) {
	if s.status == Running {
		s.status, s.message, s.stopped = status, message, time.Now()
	}
}
