package experiment_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

var everything = experiment.Options{Trace: true, Theory: true}

func run(t *testing.T, text string, options experiment.Options) *experiment.Report {
	t.Helper()
	report, err := experiment.Run(t.Context(), text, options)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return report
}

func TestEveryProblemRunsWithTraces(t *testing.T) {
	for _, problem := range problems.All() {
		report := run(t, "problem="+problem.ID+"&methods=auto,grads,tseng,fista&maxiter=30&sweep=grads.mu:0.3,0.6", everything)
		if !report.Done || len(report.Runs) != 8 {
			t.Fatalf("%s: done %v with %d runs", problem.ID, report.Done, len(report.Runs))
		}
		for _, r := range report.Runs {
			if !r.Finished() || !isWhole(report, &r) || len(r.X) != report.Problem.Dim || r.Coverage.Message == "" {
				t.Errorf("%s, %s: %s after %d steps, with %d entries", problem.ID, r.ID(), r.Status, r.Iterations, r.Trace.Len())
			}
		}
	}
}

func start(t *testing.T, text string, options experiment.Options) *experiment.Session {
	t.Helper()
	e, err := experiment.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	s, err := e.Start(options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

var apartFromTime = cmp.Options{
	cmp.Comparer(func(a, b []float64) bool { return slices.Compare(a, b) == 0 }), // NaN equals NaN here
	cmpopts.EquateNaNs(), cmpopts.IgnoreFields(experiment.RunReport{}, "Seconds"), cmpopts.IgnoreFields(experiment.Trace{}, "Seconds"),
}

func TestWatchingChangesNoResult(t *testing.T) {
	const text = "problem=logistic&n=20&m=8&methods=auto,grads,fista,tseng&maxiter=1500&tol=1e-10"
	whole, bare := run(t, text, everything), run(t, text, experiment.Options{})
	s := start(t, text, everything)
	var early, earlyCopy *experiment.Report
	for progress := 0.0; !s.Advance(0); {
		report := s.Report()
		if report.Progress < progress || report.Progress >= 1 || report.Done {
			t.Fatalf("progress went from %v to %v", progress, report.Progress)
		}
		if progress = report.Progress; early == nil && report.Runs[1].Iterations > 2 {
			early, earlyCopy = report, s.Report()
		}
	}
	if diff := cmp.Diff(whole, s.Report(), apartFromTime); diff != "" {
		t.Errorf("reports on the way changed the result:\n%.2000s", diff)
	}
	if early == nil || !cmp.Equal(early, earlyCopy, apartFromTime) || !slices.Equal(early.Runs[1].X, whole.Runs[1].Trace.Point(early.Runs[1].Iterations)) {
		t.Errorf("an early report changed after it was made")
	}
	for i, r := range bare.Runs {
		if !slices.Equal(r.X, whole.Runs[i].X) || r.Evals != whole.Runs[i].Evals || r.Trace.Len() != 0 {
			t.Errorf("%s differs without a trace", r.Method)
		}
	}
}

const endless = "problem=forsaken&tol=0&maxiter=1e15"

func TestRunsAdvanceTogetherAndStop(t *testing.T) {
	s := start(t, endless+"&methods=grads,egraal,extragradient", everything)
	for range 12 {
		s.Advance(0)
	}
	for _, r := range s.Report().Runs {
		if r.Finished() || r.Iterations == 0 || r.Trace.Len() == 0 {
			t.Errorf("%s is %s after %d steps", r.Method, r.Status, r.Iterations)
		}
	}
	s.Cancel()
	for _, r := range s.Report().Runs {
		if r.Status != "cancelled" || len(r.X) != 2 || r.Message == "" {
			t.Errorf("%s is %s at %v", r.Method, r.Status, r.X)
		}
	}
	if !s.Advance(time.Hour) || !s.Report().Done {
		t.Errorf("a cancelled session goes on")
	}
}

func TestEachRunHasItsOwnTime(t *testing.T) {
	for _, r := range run(t, endless+"&methods=grads,egraal&timeout=0.02", experiment.Options{}).Runs {
		if r.Status != "time-limit" || r.Seconds < 0.02 {
			t.Errorf("%s is %s after %v s", r.Method, r.Status, r.Seconds)
		}
	}
}

func TestTheContextEndsRunsThatNeverBegan(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	report, err := experiment.Run(ctx, endless+"&seeds=1..3", everything)
	if err != nil || slices.ContainsFunc(report.Runs, func(r experiment.RunReport) bool { return r.Status != "cancelled" }) {
		t.Fatalf("got %+v, %v", report, err)
	}
}

func TestSweepsAndSeedsEqualSeparateRuns(t *testing.T) {
	for _, sweep := range []string{"grads.mu:0.2,0.7", "m:4..6", "tol:1e-2,1e-6", "start:1,2,3,4,5;0.5", "problem:sun,harker-pang"} {
		const base = "problem=sun&m=5&methods=grads,agraal&maxiter=400"
		report := run(t, base+"&seeds=2,7&sweep="+sweep, experiment.Options{})
		if want := 4 * len(report.SweepValues); len(report.Runs) != want {
			t.Fatalf("%s has %d runs, want %d", sweep, len(report.Runs), want)
		}
		for i, r := range report.Runs {
			want := []experiment.Setting{{Key: report.SweepKey, Value: report.SweepValues[i/4]}, {Key: "seed", Value: []string{"2", "7"}[i/2%2]}}
			alone := run(t, base+"&methods="+r.Method+"&"+want[0].Key+"="+want[0].Value+"&seed="+want[1].Value, experiment.Options{}).Runs[0]
			if !slices.Equal(r.Varied, want) || !slices.Equal(r.X, alone.X) || r.Iterations != alone.Iterations {
				t.Errorf("%s differs from the same run alone", r.ID())
			}
			if repeat := report.SweepKey == "grads.mu" && r.Method == "agraal" && i >= 4; r.Repeat != repeat {
				t.Errorf("%s: Repeat is %v", r.ID(), r.Repeat)
			}
		}
	}
	if r := run(t, "problem=rotation&methods=grads,agraal&sweep=grads.mu:0.2,0.7", experiment.Options{}).Runs; r[2].Label != "GRADS, μ = 0.7" || r[3].Label != r[3].Name {
		t.Errorf("the labels are %q and %q", r[2].Label, r[3].Label)
	}
}

func liveBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestLargeRunsWaitForMemory(t *testing.T) {
	const dim, seeds = 250_000, 12
	before := liveBytes()
	s := start(t, "problem=sun&m=250000&seeds=1..12&maxiter=2", experiment.Options{})
	for !s.Advance(0) {
		// The results so far, and the vectors of one run or two.
		if vectors := (liveBytes() - before) / (8 * dim); vectors > seeds+30 {
			t.Fatalf("the session holds %d vectors", vectors)
		}
	}
}

func TestStartAndPrevious(t *testing.T) {
	// F = x³: from x₀ = 3 to x₁ = 2 its slope is 19.
	r := run(t, "F=x1^3,x2^3&start=2&previous=3&grads.mu=0.5&maxiter=1", experiment.Options{})
	near(t, "the first step", r.Runs[0].Step, 0.5/19, 1e-12)
	if !slices.Equal(r.Problem.Start, []float64{2, 2}) {
		t.Errorf("the start is %v", r.Problem.Start)
	}
	// A start of the user's own must not be paired with the problem's random earlier point.
	a, b := run(t, "problem=sun&m=3&start=1&seed=1&maxiter=1", everything), run(t, "problem=sun&m=3&start=1&seed=2&maxiter=1", everything)
	near(t, "the first step with another seed", a.Runs[0].Step, b.Runs[0].Step, 0)
}

func TestDataComesFromContentOrByName(t *testing.T) {
	content := []byte("+1 1:1 2:0.5\n-1 1:-1 2:1\n+1 1:-0.5 2:-2\n-1 1:0.3\n")
	const text = "problem=logistic&methods=agraal&tol=1e-9&start=0,0&sweep=gamma:0.1,0.2"
	opened := 0
	open := func(name string) ([]byte, error) {
		if opened++; name != "four.txt" {
			return nil, errors.New("no such file")
		}
		return content, nil
	}
	e, err := experiment.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	data, err := e.ReadData(t.Context(), content, nil)
	if err != nil {
		t.Fatal(err)
	}
	named := run(t, text+"&data=four.txt", experiment.Options{Open: open})
	if opened != 1 || named.Problem.Data.Rows != 4 || !named.Runs[1].Converged() {
		t.Errorf("opened %d times, and got %+v", opened, named)
	}
	for _, options := range []experiment.Options{{Content: content}, {Data: data}} {
		if diff := cmp.Diff(named.Runs, run(t, text, options).Runs, apartFromTime); diff != "" {
			t.Error(diff)
		}
	}
	for text, says := range map[string]string{"problem=logistic&sweep=data:four.txt,other": "no such file", "problem=sun": "takes no data file"} {
		if _, err := experiment.Run(t.Context(), text, experiment.Options{Open: open, Content: content}); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s gave %v", text, err)
		}
	}
}

func TestJSON(t *testing.T) {
	report := run(t, "F=sqrt(x1)&sweep=start:-1,0&methods=grads", experiment.Options{})
	odd := "</script>\"\\\x1b\u2028é"
	report.Warnings, report.Runs[1].X = []string{odd}, []float64{0.1, math.Inf(1), -1e300}
	var got struct {
		Experiment string
		Warnings   []string
		Runs       []map[string]any
	}
	if err := json.Unmarshal([]byte(report.JSON()), &got); err != nil || strings.ContainsAny(report.JSON(), "<\x1b") {
		t.Fatalf("%s: %v", report.JSON(), err)
	}
	want := map[string]any{
		"method": "grads", "varied": map[string]any{"start": -1.0}, "status": "undefined", "message": report.Runs[0].Message,
		"iterations": 0.0, "evals": float64(report.Runs[0].Evals), "proxes": 0.0, "residual": nil, "objective": nil, "step": nil,
		"seconds": report.Runs[0].Seconds, "x": []any{-1.0},
	}
	if diff := cmp.Diff([]any{report.Experiment, []string{odd}, want, []any{0.1, nil, -1e300}}, []any{got.Experiment, got.Warnings, got.Runs[0], got.Runs[1]["x"]}); diff != "" {
		t.Error(diff)
	}
}

func TestExtremeSettingsEndProperly(t *testing.T) {
	for _, problem := range problems.All() {
		small := ""
		for _, spec := range problem.Params {
			if spec.Kind == param.Integer && spec.Bounds.Contains(2) {
				small += "&" + spec.Key + "=2"
			}
		}
		for _, extreme := range []string{"start=0", "start=1e300", "start=-1e-300&tol=0", "previous=1e300", "tol=1e300", "timeout=1e-300"} {
			text := "problem=" + problem.ID + small + "&methods=auto,grads,diminishing,tseng,frb&maxiter=20&" + extreme
			s := start(t, text, everything)
			s.Advance(time.Hour)
			report := s.Report()
			if !json.Valid([]byte(report.JSON())) || !report.Done || report.Progress != 1 {
				t.Errorf("%s: %s", text, report.JSON())
			}
			for _, r := range report.Runs {
				if r.Message == "" || r.Converged() && !(r.Residual <= report.Problem.Tol) || !isWhole(report, &r) {
					t.Errorf("%s: %s is %s with residual %v and %d entries", text, r.Method, r.Status, r.Residual, r.Trace.Len())
				}
			}
		}
	}
}

// BenchmarkDrag measures what the page asks for at each move of the start.
func BenchmarkDrag(b *testing.B) {
	for _, preset := range []string{"saddle", "unknown-lipschitz", "pseudomonotone", "grads-loses"} {
		b.Run(preset, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := experiment.Run(b.Context(), "start=1.5,1&preset="+preset, everything); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// isWhole reports whether a short run's trace has every step or, where it goes in rounds, ends with the last.
func isWhole(report *experiment.Report, r *experiment.RunReport) bool {
	return r.Trace.Len() == r.Iterations+1 || report.Problem.InRounds && int(r.Trace.N[r.Trace.Len()-1]) == r.Iterations
}
