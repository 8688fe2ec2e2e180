package experiment_test

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

// lesson runs a lesson's preset, with a change if one is given, and returns its runs by method.
func lesson(t *testing.T, id, change string) (*experiment.Report, map[string]*experiment.RunReport) {
	t.Helper()
	report := run(t, "preset="+id+"&"+change, everything)
	runs := map[string]*experiment.RunReport{}
	for i := range report.Runs {
		runs[report.Runs[i].Method] = &report.Runs[i]
	}
	return report, runs
}

// ends holds a run to its status, and to the number of steps that a lesson quotes, within 2%.
func ends(t *testing.T, r *experiment.RunReport, status string, steps int) {
	t.Helper()
	if r.Status != status || math.Abs(float64(r.Iterations-steps)) > 0.02*float64(steps) {
		t.Errorf("%s is %s after %d steps, want %s after about %d", r.ID(), r.Status, r.Iterations, status, steps)
	}
}

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func neverRises(t *testing.T, what string, column []float64) {
	t.Helper()
	if len(column) < 2 {
		t.Fatalf("%s has %d entries", what, len(column))
	}
	for i := 1; i < len(column); i++ {
		if !(column[i] <= column[i-1]*(1+1e-12)) {
			t.Fatalf("%s rises from %v to %v at entry %d", what, column[i-1], column[i], i)
		}
	}
}

func TestLessonSaddle(t *testing.T) {
	_, runs := lesson(t, "saddle", "")
	plain := runs["forward-backward"]
	ends(t, plain, "diverged", 1437)
	for n := 1; n <= 100; n++ {
		near(t, "the growth of the distance", plain.Trace.Distance[n]/plain.Trace.Distance[n-1], math.Sqrt(1+0.2*0.2), 1e-12)
	}
	ends(t, runs["extragradient"], "converged", 131)
	ends(t, runs["grads"], "converged", 174)
	if extra, golden := runs["extragradient"], runs["grads"]; extra.Evals != 2*extra.Iterations || golden.Evals != golden.Iterations+1 {
		t.Errorf("values of F: extragradient %d, GRADS %d", extra.Evals, golden.Evals)
	}
	for _, other := range run(t, "preset=saddle&methods=extragradient&sweep=extragradient.step:0.3,0.5,0.6,0.8,0.9", experiment.Options{}).Runs {
		if other.Evals < runs["extragradient"].Evals {
			t.Errorf("%s beats the lesson's step, so the race is unfair", other.ID())
		}
	}

	_, runs = lesson(t, "saddle", "forward-backward.step=0.05")
	ends(t, runs["forward-backward"], "diverged", 22561)
	_, runs = lesson(t, "saddle", "damping=0.05")
	ends(t, runs["forward-backward"], "diverged", 2831)
	_, runs = lesson(t, "saddle", "damping=0.2")
	ends(t, runs["forward-backward"], "converged", 960)
}

func TestLessonGoldenAverage(t *testing.T) {
	_, runs := lesson(t, "golden-average", "")
	golden, plain := runs["graal"], runs["forward-backward"]
	ends(t, golden, "converged", 277)
	ends(t, plain, "diverged", 184)
	if golden.Step != plain.Step || golden.Evals != golden.Iterations || plain.Evals != plain.Iterations {
		t.Errorf("the two methods differ in more than the average")
	}
	apart := func(a, b []float64) float64 { return math.Hypot(a[0]-b[0], a[1]-b[1]) }
	for n := 2; n <= 50; n++ {
		x, bar, before := golden.Trace.Part("x", n), golden.Trace.Part("bar", n), golden.Trace.Part("bar-before", n)
		near(t, "the share of the way from xₙ to x̄ₙ₋₁", apart(x, bar)/apart(x, before), 1/math.Phi, 1e-9)
		near(t, "the rest of the way", apart(bar, before)/apart(x, before), 1-1/math.Phi, 1e-9)
	}
	neverRises(t, "the energy", golden.Trace.Energy[1:])
	if !(golden.Trace.Distance[1] > golden.Trace.Distance[0]) {
		t.Errorf("the first step should lead away from the solution")
	}

	_, runs = lesson(t, "golden-average", "graal.step=1")
	ends(t, runs["graal"], "converged", 75)
	if runs["graal"].Coverage.Covered || !golden.Coverage.Covered {
		t.Errorf("the theorem should cover the step 0.6 and not the step 1")
	}
	_, runs = lesson(t, "golden-average", "graal.step=1.3")
	if runs["graal"].Status != "diverged" {
		t.Errorf("with the step 1.3 GRAAL is %s", runs["graal"].Status)
	}
}

func TestLessonUnknownLipschitz(t *testing.T) {
	report, runs := lesson(t, "unknown-lipschitz", "")
	grads := runs["grads"]
	near(t, "L", report.Problem.Lipschitz, (math.Sqrt(137)+9)/2, 1e-9)
	ends(t, runs["graal"], "diverged", 67)
	ends(t, grads, "converged", 509)
	for n, step := range map[int]float64{1: 0.36, 3: 0.094, 4: 0.070} {
		near(t, "step "+strconv.Itoa(n), grads.Trace.Step[n], step, 0.01)
	}
	neverRises(t, "the step", grads.Trace.Step[1:])
	near(t, "the floor", grads.StepFloor, 0.0703, 0.001)
	if grads.Step < grads.StepFloor*(1-1e-12) {
		t.Errorf("the step %v is below its floor %v", grads.Step, grads.StepFloor)
	}

	_, runs = lesson(t, "unknown-lipschitz", "grads.step=10")
	ends(t, runs["grads"], "converged", 509)
	_, runs = lesson(t, "unknown-lipschitz", "grads.step=0.01")
	ends(t, runs["grads"], "converged", 3500)
	near(t, "a first step that was too small", runs["grads"].Step, 0.01, 0)
}

func TestLessonDiminishingSteps(t *testing.T) {
	_, runs := lesson(t, "diminishing-steps", "")
	diminishing, grads := runs["diminishing"], runs["grads"]
	ends(t, diminishing, "converged", 2261)
	ends(t, grads, "converged", 109)
	near(t, "the last diminishing step", diminishing.Step, 0.021, 0.01)
	near(t, "the last step of GRADS", grads.Step, 0.651, 0.001)
	near(t, "the rate of GRADS", grads.Rate, 0.84, 0.005)
	if !diminishing.Coverage.Covered || !grads.Coverage.Covered || !math.IsNaN(diminishing.Rate) {
		t.Errorf("both should be covered, and only GRADS fall along a line")
	}

	_, runs = lesson(t, "diminishing-steps", "diminishing.p=0.1")
	ends(t, runs["diminishing"], "converged", 101)
	_, runs = lesson(t, "diminishing-steps", "diminishing.p=1")
	ends(t, runs["diminishing"], "iteration-limit", 100_000)
	near(t, "the residual at the limit", runs["diminishing"].Residual, 0.14, 0.03)
	_, runs = lesson(t, "diminishing-steps", "damping=0")
	ends(t, runs["diminishing"], "iteration-limit", 100_000)
	ends(t, runs["grads"], "converged", 174)
	if runs["diminishing"].Coverage.Covered {
		t.Errorf("without damping no theorem covers the diminishing steps")
	}
}

func TestLessonPseudomonotone(t *testing.T) {
	report, runs := lesson(t, "pseudomonotone", "")
	pair := report.Problem.Violation
	if pair == nil || !pair.Found || pair.Pseudo {
		t.Fatalf("the search gave %+v, want a pair against monotonicity alone", pair)
	}
	inner := 0.0
	for i := range 2 {
		at := func(x []float64) float64 { return (4 - math.Hypot(x[0], x[1])) * x[i] }
		inner += (at(pair.X) - at(pair.Y)) * (pair.X[i] - pair.Y[i])
	}
	if inner >= 0 {
		t.Errorf("⟨F(x) − F(y), x − y⟩ = %v at the pair", inner)
	}
	ends(t, runs["grads"], "converged", 102)
	ends(t, runs["diminishing"], "converged", 127)
	if !runs["grads"].Coverage.Covered || !runs["diminishing"].Coverage.Covered {
		t.Errorf("the paper's theorems should cover both runs")
	}

	if _, runs = lesson(t, "pseudomonotone", "methods=agraal"); runs["agraal"].Coverage.Covered || !runs["agraal"].Converged() {
		t.Errorf("aGRAAL should converge, with no theorem")
	}
	if report, _ = lesson(t, "pseudomonotone", "radius=2"); report.Problem.Violation != nil {
		t.Errorf("on the disc of radius 2, F is monotone")
	}
	for _, r := range run(t, "preset=pseudomonotone&sweep=start:3,0;-2,2;0.1,-0.1;0,-2.5;9,9", experiment.Options{}).Runs {
		if !r.Converged() {
			t.Errorf("%s is %s", r.ID(), r.Status)
		}
	}
}

func TestLessonGRADSLoses(t *testing.T) {
	_, runs := lesson(t, "grads-loses", "")
	grads, agraal := runs["grads"], runs["agraal"]
	ends(t, grads, "converged", 29463)
	near(t, "the first step of GRADS", grads.Trace.Step[1], 0.007, 0.01)
	near(t, "its last step", grads.Step, grads.Trace.Step[1], 0)
	ends(t, agraal, "converged", 143)
	if agraal.Trace.Step[1] > 0.01 || slices.Max(agraal.Trace.Step[1:]) < 3 {
		t.Errorf("aGRAAL's step should grow from under 0.01 to over 3")
	}

	_, runs = lesson(t, "grads-loses", "start=0.3,0.2")
	ends(t, runs["grads"], "converged", 351)
	ends(t, runs["agraal"], "converged", 99)
}

func TestLessonGRADSLosesRemedies(t *testing.T) {
	for change, steps := range map[string]int{"grads.step=100": 29463, "grads.mu=0.809": 26500} {
		_, runs := lesson(t, "grads-loses", change)
		ends(t, runs["grads"], "converged", steps)
	}
	_, runs := lesson(t, "grads-loses", "maxiter=1000")
	reached := runs["grads"].X
	_, runs = lesson(t, "grads-loses", "start="+param.FormatNumber(reached[0])+","+param.FormatNumber(reached[1]))
	if afresh := runs["grads"]; !afresh.Converged() || afresh.Iterations > 1000 {
		t.Errorf("started afresh on the floor, GRADS is %s after %d steps", afresh.Status, afresh.Iterations)
	}
}

func TestLessonInequality(t *testing.T) {
	for _, r := range run(t, "preset=inequality&sweep=start:-0.5,0.5;0,-1;-3,-3", experiment.Options{}).Runs {
		near(t, "x₁", r.X[0], 2/math.Sqrt(5), 1e-7)
		near(t, "x₂", r.X[1], 1/math.Sqrt(5), 1e-7)
	}
}

func TestLessonResidual(t *testing.T) {
	_, runs := lesson(t, "residual", "")
	ends(t, runs["forward-backward"], "converged", 379)
	for step, status := range map[string]string{"0.199": "converged", "0.2": "iteration-limit", "0.201": "diverged"} {
		if _, runs = lesson(t, "residual", "forward-backward.step="+step); runs["forward-backward"].Status != status {
			t.Errorf("with the step %s it is %s", step, runs["forward-backward"].Status)
		}
	}
	_, runs = lesson(t, "residual", "forward-backward.step=0.0001&maxiter=200")
	near(t, "the residual of the slow run", runs["forward-backward"].Residual, 11.8, 0.01)
}

func TestLessonLookingAhead(t *testing.T) {
	for _, step := range []float64{0.3, 1} {
		_, runs := lesson(t, "looking-ahead", "maxiter=50&extragradient.step="+param.FormatNumber(step))
		distance := runs["extragradient"].Trace.Distance
		near(t, "the factor", distance[50]/distance[49], math.Sqrt(1-step*step+step*step*step*step), 1e-12)
	}
}

func TestLessonMatrixGame(t *testing.T) {
	_, runs := lesson(t, "matrix-game", "")
	ends(t, runs["forward-backward"], "iteration-limit", 2000)
	if least := slices.Min(runs["forward-backward"].Trace.Residual); least < 0.1 {
		t.Errorf("the plain steps come to a residual of %v", least)
	}
	for _, share := range runs["extragradient"].X {
		near(t, "a share", share, 1.0/3, 1e-6)
	}
}

func TestLessonShortcut(t *testing.T) {
	for change, want := range map[string]float64{"": 92, "closed=true": 83, "demand=2": 52, "demand=2&closed=true": 61} {
		_, runs := lesson(t, "shortcut", change)
		cost, _ := runs["extragradient"].Measure("mean cost")
		near(t, "the trip with "+change, cost, want, 1e-6)
	}
}

func TestLessonComplementarity(t *testing.T) {
	_, runs := lesson(t, "complementarity", "")
	ends(t, runs["grads"], "converged", 138)
	ends(t, runs["egraal"], "converged", 1310)
	ends(t, runs["agraal"], "converged", 128)
	_, runs = lesson(t, "complementarity", "grads.mu=0.809")
	ends(t, runs["grads"], "converged", 125)
	for _, r := range run(t, "problem=harker-pang&m=4&methods=agraal&seeds=1..200", experiment.Options{}).Runs {
		if !r.Converged() || slices.Max(r.X) <= 0 {
			t.Errorf("a student's problem, %s, is %s at %v", r.ID(), r.Status, r.X)
		}
	}
}
