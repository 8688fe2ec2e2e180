package solver

import "math"

// Driver is for a problem that has a say in its runs: one that measures its own error, or is solved through others.
// The run still decides every ending.
type Driver struct {
	// Gap, if not nil, is a second measure of error at x, where F is f. A run converges only where that too is within the tolerance.
	Gap func(x, f []float64) float64
	// Round, if not nil, says that every method is run in rounds, on problems like this one. It decides which methods fit.
	Round *Problem
	// AutoProof, if not empty, says why the driver's own steps for [Auto] always find a solution, for [Coverage].
	AutoProof string
	// Begin, if not nil, is called once a run, before it has a start. So it must keep the oracle for its step, and not use it yet.
	Begin func(Oracle, Method) Course
}

// Course is how a [Driver] steers one run. The zero value leaves the run to its method.
type Course struct {
	// Start, if not nil, takes the place of the caller's.
	Start []float64
	// Step, if not nil, takes the place of the method's. It counts as all the steps that it has taken with [Oracle.Within], or as one.
	Step StepFunc
	// Residual, if not nil, takes the place of ‖x − prox(x − F(x))‖. It is asked of each reported point, in order.
	Residual func(x, f []float64) float64
}

// Within begins a run on another problem as a part of this one, which pays for it, stops it, and shows its step rule.
// It takes no more steps than this run has left. A MaxIter of 0 is all of those.
func (o Oracle) Within(p Problem, start []float64, method Method, settings Settings) (*Stepper, error) {
	r := o.run
	if left := max(r.maxIter-r.steps-r.stepsWithin, 1); settings.MaxIter == 0 || settings.MaxIter > left {
		settings.MaxIter = left
	}
	inner, err := NewStepperWith(p, start, method, &settings, Stepping{Interrupt: func() Status {
		r.poll()
		return r.status
	}})
	if err == nil {
		inner.outer, r.readouts.Rule, r.readouts.Value = &outerRun{run: r}, inner.Rule, inner.Value
		inner.outer.charge(inner, false)
	}
	return inner, err
}

// outerRun is the run of which another is a part.
type outerRun struct {
	*run
	paid       Cost
	factorised int
}

// charge passes on what the inner run has spent since the last call.
func (o *outerRun) charge(inner *Stepper, stepped bool) {
	spent := Cost{inner.Evals(), inner.Proxes()}
	Oracle{o.run}.Charge(Cost{spent.Evals - o.paid.Evals, spent.Proxes - o.paid.Proxes})
	o.second.Factorisations += inner.Factorisations() - o.factorised
	if o.paid, o.factorised = spent, inner.Factorisations(); stepped {
		o.stepsWithin++
	}
}

// InRounds reports whether the problem's methods run on other problems, which its driver makes.
func (p Problem) InRounds() bool { return p.Driver != nil && p.Driver.Round != nil }

// forMethods returns the problem as its methods meet it.
func (p Problem) forMethods() Problem {
	if p.InRounds() {
		return *p.Driver.Round
	}
	return p
}

// gap returns the driver's second measure of error at the current point, or 0 if there is none.
func (r *run) gap() float64 {
	if d := r.problem.Driver; d != nil && d.Gap != nil {
		return d.Gap(r.here.x, r.here.f)
	}
	return 0
}

// heedDriver puts the driver's measures in the place of the run's own second look, which knows only F and g.
func (r *run) heedDriver() {
	if d := r.problem.Driver; d != nil {
		r.satisfied = func() bool { return r.gap() <= r.tol }
		r.scrutiny = scrutiny{looked: true, below: math.Inf(1)}
	}
}
