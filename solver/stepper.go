package solver

import (
	"errors"
	"time"
)

// Stepper runs a method one step at a time. With a built-in method, stepping and the read-outs
// allocate nothing, but for [Stepper.Result], a rescaling or the second-order stage of Auto, the first step of Newton, a round of Auto with a T or a jump,
// the look at a converged point and the first projections on a large polyhedron. A Stepper is for one goroutine.
type Stepper struct {
	run    run
	method Method

	// A run has one of these, or neither if it ended at its start.
	step   StepFunc
	strips *strips

	outer *outerRun // nil unless this run is a part of another

	construction Construction // kept here, since handing it to the method would allocate it
}

// Stepping is what the caller of a run allows and provides, beyond its [Settings].
type Stepping struct {
	// InPlace is for [NewStepperInPlace].
	InPlace bool
	// Interrupt, if not nil, is asked at each turn of a method's inner loops, which [Stepper.Stop] cannot reach.
	// It returns [Running], or the status with which to stop.
	Interrupt func() Status
}

// NewStepper checks its arguments as [Solve] does and prepares a run. The run may have ended
// already: at a start that solves the problem, say, or with a method that does not fit.
func NewStepper(p Problem, start []float64, method Method, settings *Settings) (*Stepper, error) {
	return NewStepperWith(p, start, method, settings, Stepping{})
}

// NewStepperInPlace is [NewStepper], but lets a step of a large [Banded] problem overwrite the points that it
// comes from, as [Solve] does. That is faster, and leaves [Stepper.Construction] only Next. Where numbers come
// near overflow or underflow a step is taken whole after all, and the first such step allocates.
func NewStepperInPlace(p Problem, start []float64, method Method, settings *Settings) (*Stepper, error) {
	return NewStepperWith(p, start, method, settings, Stepping{InPlace: true})
}

// NewStepperWith is [NewStepper] with every choice of how to step.
func NewStepperWith(p Problem, start []float64, method Method, settings *Settings, how Stepping) (*Stepper, error) {
	started := time.Now()
	g, err := p.bind()
	if err != nil {
		return nil, err
	}
	set, err := settings.withDefaults(p.Tolerance)
	if err != nil {
		return nil, err
	}
	if err = checkPoint("start", start, p.Dim); err != nil {
		return nil, err
	}
	if err = checkPoint("previous", set.Previous, p.Dim); err != nil {
		return nil, err
	}
	if method, err = checked(method); err != nil {
		return nil, err
	}
	set.WatchObjective = set.WatchObjective && p.FObjective != nil
	s := &Stepper{method: method, run: run{problem: p, g: g, settings: set, stopping: stopping{
		tol: set.Tol, maxIter: set.MaxIter, timeout: set.Timeout, interrupt: how.Interrupt, status: Running, started: started,
	}}}
	if err = s.begin(start, how.InPlace, settings != nil && settings.Tol != 0); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Stepper) begin(start []float64, mayOverwrite, tolGiven bool) error {
	r, info := &s.run, s.method.Info()
	golden, isGolden := s.method.(goldenMethod)
	var course Course
	if d := r.problem.Driver; d != nil && d.Begin != nil {
		if course = d.Begin(Oracle{r}, s.method); course.Start != nil {
			start = course.Start
		}
	}
	inPlace := mayOverwrite && isGolden && r.problem.Driver == nil && suitsStrips(r)
	r.ownResidual = course.Residual
	r.begin(start, inPlace)
	_, isAuto := s.method.(Auto)
	if isAuto {
		r.moveInside() // any other method would soon be back on the boundary
	}
	r.beginScrutiny(isAuto, tolGiven)
	r.heedDriver()
	if reason := info.Unfit(r.problem); reason != "" {
		r.end(NotApplicable, reason+" Try auto or grads, which take any problem.")
	} else {
		r.judge(0, r.moved.size)
	}
	switch {
	case r.status != Running:
	case course.Step != nil:
		s.step = course.Step
	case inPlace:
		s.strips = newStrips(r, golden.golden(Oracle{r}))
	default:
		r.lipschitz.beginning = true
		s.step = s.method.begin(Oracle{r})
		if r.lipschitz.beginning = false; s.step == nil && r.status == Running {
			return errors.New("the Begin of the method " + info.Name + " returned no step")
		}
	}
	return nil
}

// Step takes one step and reports whether it did. It returns true for the step that ends the run,
// so that a loop `for s.Step() { … }` sees every point.
func (s *Stepper) Step() bool {
	switch {
	case s.run.status != Running:
		return false
	case s.strips != nil:
		return s.strips.advance()
	case s.outer != nil:
		stepped := s.run.advance(s.step)
		s.outer.charge(s, stepped)
		return stepped
	}
	return s.run.advance(s.step)
}

// Stop ends a run that is still going, usually as [Cancelled] or, for a caller that keeps its own
// clock, as [TimeLimit]. Only the residual test can end a run as [Converged]: asked for without it,
// that ending is Cancelled.
func (s *Stepper) Stop(status Status) { s.run.stop(status) }
