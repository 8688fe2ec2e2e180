package experiment

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/param"
)

const (
	// turnTime is the length of a turn. Reading the clock costs more than a small step in a browser,
	// so it is read once a turn, and the steps in a turn are doubled or halved to fit.
	turnTime = time.Millisecond
	// mostLiveDim is the largest point that is reported while its run goes on.
	mostLiveDim = 20_000
	// mostPredictingRuns bounds the size of a report of fits.
	mostPredictingRuns = 200
)

// A run is one method on one problem.
type run struct {
	variant  *variant
	instance *instance
	method   methodChoice
	original *run // the run that this one only repeats, or nil
	report   RunReport

	stepper       *solver.Stepper // nil before the run begins and after it ends
	tracer        *tracer         // nil without Options.Trace
	theory        bool
	predicts      bool // its report holds predictions
	stepsInTurn   int
	spent         time.Duration // in the turns that have ended
	turnBegan     time.Time
	timeout       float64
	startResidual float64
	firstStep     float64 // 0 until it is taken
}

func newRun(e *Experiment, sweepIndex int, method methodChoice, in *instance) *run {
	v, info, nan := e.variants[sweepIndex], method.info, math.NaN()
	specs := MethodParams(info)
	if method.averaged() {
		info = solver.Averaged{Method: solver.Custom{About: info}}.Info()
		if e.sweepKey != info.ID+"."+averageParam.Key {
			info.Name += " (mean)"
		}
	} else if len(specs) > len(info.Params)+1 {
		specs = slices.Delete(specs, len(info.Params), len(info.Params)+1) // a run that is no mean does not speak of one
	}
	r := &run{variant: v, instance: in, method: method, stepsInTurn: 1, timeout: v.common.Float("timeout"), report: RunReport{
		Method: info.ID, Name: info.Name, Label: info.Name, Golden: info.Golden, RuleNames: info.RuleNames,
		Style: info.Style, Notation: info.Notation, DecayKey: info.DecayKey, Formula: info.Formula, Lines: info.Lines,
		Averaged: method.averaged(), OwnStep: method.ownStep,
		SweepIndex: sweepIndex, Seed: in.seed, Params: settingsOf(specs, method.values),
		Status: Running, MaxIter: v.maxIter(method),
		Residual: nan, Objective: nan, Step: nan, StepFloor: nan, Rate: nan,
	}}
	if e.sweepKey != "" {
		value := e.sweepValues[sweepIndex]
		r.report.Varied = []Setting{{e.sweepKey, value}}
		switch {
		case !r.report.Heeds(e.sweepKey):
			r.report.Repeat = sweepIndex > 0
		case e.sweepKey != "methods":
			r.report.Label += ", " + v.symbol(e.sweepKey) + " = " + value
		}
	}
	if e.seeds != nil {
		r.report.Varied = append(r.report.Varied, Setting{"seed", strconv.FormatUint(in.seed, 10)})
	}
	return r
}

// symbol returns what a legend calls a key.
func (v *variant) symbol(key string) string {
	specs := slices.Concat(v.problem.Specs(v.own), CommonParams)
	for _, method := range v.methods {
		if methodOf(key) == method.info.ID {
			specs, key = MethodParams(method.info), key[len(method.info.ID)+1:]
		}
	}
	if spec, _ := param.Find(specs, key); spec.Symbol != "" {
		return spec.Symbol
	}
	return key
}

// begin prepares the run, which is one of so many.
func (r *run) begin(options Options, runs int, cancelled func() bool) error {
	start, previous, err := r.instance.points(r.variant)
	if err != nil {
		return err
	}
	settings := solver.Settings{Tol: r.variant.solverTol(), MaxIter: r.report.MaxIter, Previous: previous, WatchObjective: options.Trace}
	problem := r.instance.Problem
	method, err := r.method.method()
	if err != nil {
		return err
	}
	how := solver.Stepping{
		InPlace: r.instance.dim > MaxPathDim, // no trace holds the construction
		Interrupt: func() solver.Status {
			switch {
			case r.timeout > 0 && (r.spent+time.Since(r.turnBegan)).Seconds() >= r.timeout:
				return solver.TimeLimit
			case cancelled():
				return solver.Cancelled
			}
			return solver.Running
		},
	}
	r.turnBegan, r.instance.interrupt = time.Now(), how.Interrupt
	if r.stepper, err = solver.NewStepperWith(problem, start, method, &settings, how); err != nil {
		return err
	}
	r.spent, r.startResidual = time.Since(r.turnBegan), r.stepper.Residual()
	if r.theory = options.Theory; r.theory {
		guarantee := solver.Coverage(r.instance.asFound(start, runs), method)
		r.report.Coverage = Coverage{Covered: guarantee.Covered, Message: guarantee.Text}
	}
	if options.Trace {
		r.predicts = r.instance.Predictions != nil && runs <= mostPredictingRuns
		r.tracer = newTracer(r.stepper, problem, cmp.Or(r.instance.ObjectiveUnit, 1), r.method.info, options, runs)
		r.tracer.observe(0, r.startResidual, r.stepper.StepSize())
		r.tracer.clock(0, r.spent.Seconds())
	}
	return nil
}

// advance takes one turn, and reports whether the run has ended.
func (r *run) advance() (ended bool) {
	s := r.stepper
	r.turnBegan = time.Now()
	for left := r.stepsInTurn; left > 0 && s.Step(); left-- {
		if r.tracer != nil {
			r.tracer.observe(s.Iterations(), s.Residual(), s.StepSize())
		}
	}
	took := time.Since(r.turnBegan)
	if s.Iterations() == 1 { // the first turn is one step
		r.firstStep = s.StepSize()
	}
	r.spent += took
	if took < turnTime/2 {
		r.stepsInTurn *= 2
	} else if took > 2*turnTime {
		r.stepsInTurn = (r.stepsInTurn + 1) / 2
	}
	if r.tracer != nil {
		r.tracer.clock(s.Iterations(), r.spent.Seconds())
	}
	if r.timeout > 0 && r.spent.Seconds() >= r.timeout {
		s.Stop(solver.TimeLimit)
	}
	return s.Status() != solver.Running
}

// progress returns how far the run has come towards whichever ending is nearest.
func (r *run) progress() float64 {
	switch {
	case r.report.Finished():
		return 1
	case r.stepper == nil:
		return 0
	}
	share := float64(r.stepper.Iterations()) / float64(r.report.MaxIter)
	if r.timeout > 0 {
		share = max(share, r.spent.Seconds()/r.timeout)
	}
	// The first decades of the residual go quickly, so their share is squared.
	fall := math.Log(r.startResidual/r.stepper.Residual()) / math.Log(r.startResidual/r.variant.tol())
	if fall > 0 && r.variant.tol() > 0 {
		share = max(share, fall*fall)
	}
	return min(share, 0.99)
}

// update brings the report up to the latest step.
func (r *run) update() {
	s, report := r.stepper, &r.report
	report.Iterations, report.Evals, report.Proxes = s.Iterations(), s.Evals(), s.Proxes()
	report.Factorisations = s.Factorisations()
	report.Residual, report.Objective, report.Step = s.Residual(), s.Objective(), s.StepSize()
	report.Seconds, report.Warnings = r.spent.Seconds(), slices.Clone(s.Warnings())
	if s.Status() != solver.Running || r.instance.dim <= mostLiveDim {
		report.X, report.Measures, report.MeasureLabels = slices.Clone(s.X()), nil, nil
		if measure := r.instance.Measures; measure != nil {
			for _, m := range measure(report.X) {
				report.Measures = append(report.Measures, Measure(m))
				if label := r.instance.MeasureLabels[m.Name]; label != "" {
					report.MeasureLabels = append(report.MeasureLabels, Setting{m.Name, label})
				}
			}
		}
		r.interpret()
	}
	if r.tracer != nil {
		report.Trace = r.tracer.trace()
	}
	if r.theory {
		report.StepFloor, report.Rate = s.StepFloor(), fitRate(&report.Trace)
	}
}

// interpret adds what a model says of the report's point.
func (r *run) interpret() {
	in, report := r.instance, &r.report
	if report.Multipliers = in.multipliers(); in.Answer != nil {
		answer := in.Answer(report.X)
		report.Answer = make([]Measure, len(answer))
		for i, m := range answer {
			report.Answer[i] = Measure(m)
		}
	}
	if r.predicts {
		report.Predictions = new(in.Predictions(report.X))
	}
	if in.Objective != nil {
		report.Objective = in.Objective(report.X)
	}
	if in.Caution != nil && r.stepper.Status() == solver.Converged {
		if caution := in.Caution(report.X); caution != "" {
			// The solver's own word on such a point knows nothing of an objective that is maximised.
			report.Warnings = append(slices.DeleteFunc(report.Warnings, func(w string) bool { return strings.Contains(w, "not a minimum") }), caution)
		}
	}
}

// finish writes the last report. A run that is still going ends as cancelled.
func (r *run) finish() {
	r.stepper.Stop(solver.Cancelled)
	r.update()
	result := r.stepper.Result()
	r.report.Status, r.report.Message, r.report.Certificate = string(result.Status), result.Message, result.Certificate
	if advise := r.instance.Advice; advise != nil && result.Status != solver.Cancelled && result.Status != solver.NotApplicable {
		if advice := advise(r.report.X); advice != "" {
			r.report.Warnings = append(r.report.Warnings, advice)
		}
	}
	if reword := r.instance.Reword; reword != nil {
		r.report.Message = reword(result.Message, result.Certificate)
	}
	if r.theory && result.Certificate != nil {
		r.report.Coverage = Coverage{Message: "No theorem that Aurea checks covers this run: they all need a solution, and there is none."}
	}
	r.stepper, r.tracer = nil, nil
}

// skip ends a run that never began.
func (r *run) skip() {
	r.report.Status, r.report.Message = string(solver.Cancelled), "Stopped on request before it began."
}
