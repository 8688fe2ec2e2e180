package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strings"

	"github.com/aurea-vi/aurea/internal/pagetest"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

// A figure is one of the paper's experiments, which every contestant solves from the same data and start.
type figure struct {
	name, problem string
	values        param.Values
	tol           float64
	repeats       int // of the whole run in one timing, so that a short run is timed warm
	rounds        int
}

var (
	figure2 = figure{"Figure 2", "logistic", param.Values{"n": "200", "m": "500"}, 1e-3, 1, 3}
	figure4 = figure{"Figure 4", "sun", param.Values{"m": "500"}, 1e-8, 201, 11}
)

const (
	figureSeed  = 1
	figureLimit = 150_000
)

func (f figure) experiment() string {
	var text strings.Builder
	fmt.Fprintf(&text, "problem=%s&methods=grads&seed=%d&tol=%g&maxiter=%d", f.problem, figureSeed, f.tol, figureLimit)
	for key, value := range f.values {
		text.WriteString("&" + key + "=" + value)
	}
	return text.String()
}

// task returns the figure as the JSON that the baselines read.
func (f figure) task(r *rig) []byte {
	info, _ := problems.Lookup(f.problem)
	instance, err := info.Build(problems.Input{Values: f.values, Seed: figureSeed})
	r.check(err)
	task := map[string]any{
		"problem": f.problem, "start": instance.Start, "previous": instance.Previous,
		"tol": f.tol, "maxiter": figureLimit, "repeats": f.repeats,
	}
	if f.problem == "logistic" {
		task["gamma"] = instance.Problem.G.Value([]float64{1})
		task["a"], task["b"], err = problems.LogisticData(f.values, figureSeed)
		r.check(err)
	}
	text, err := json.Marshal(task)
	r.check(err)
	return text
}

// stepTimes are the seconds of one step.
type stepTimes struct{ chromium, javascript, numpy, native, cold float64 }

func (f figure) race(r *rig) stepTimes {
	task, taskFile := f.task(r), r.scratch("task.json")
	r.check(os.WriteFile(taskFile, task, 0o600))
	p := newProber(r, pagetest.Root(r), probe, map[string][]byte{"task.json": task})
	steps := 0
	// The same method on the same problem takes the same steps, up to rounding.
	perStep := func(who string, t timing) float64 {
		if steps == 0 {
			steps = t.Iterations
		}
		if t.Iterations == figureLimit || math.Abs(float64(t.Iterations-steps)) > 0.01*float64(steps) {
			r.Fatalf("%s: %s took %d steps, and Aurea in Chromium %d", f.name, who, t.Iterations, steps)
		}
		return t.perStep()
	}
	best := bestOf(f.rounds,
		func() float64 { return perStep("Aurea", p.inChromium(f.experiment(), f.repeats)) },
		func() float64 { return perStep("JavaScript", p.javascript("task.json")) },
		func() float64 {
			var t timing
			r.decode(r.output(r.numpy("bench/baseline/grads.py", taskFile)), &t)
			return perStep("NumPy", t)
		},
		func() float64 { return perStep("native Aurea", p.natively(f.experiment(), f.repeats)) },
		func() float64 { return perStep("the page", f.inThePage(r)) },
	)
	return stepTimes{best[0], best[1], best[2], best[3], best[4]}
}

// inThePage opens the figure's link in a new tab, where the engine has optimised nothing yet and the page draws meanwhile.
func (f figure) inThePage(r *rig) timing {
	var result struct{ Runs [1]timing }
	r.apart(func(r *rig) {
		page := watchedPage(r)
		page.Goto(pagetest.Serve(r, pagetest.Site(r)) + "#" + f.experiment())
		page.Eval("bench.firstResult()", &result)
	})
	return result.Runs[0]
}

func iteration(r *rig) string {
	var two, four stepTimes
	r.apart(func(r *rig) { two = figure2.race(r) })
	r.apart(func(r *rig) { four = figure4.race(r) })
	t := newTable("One `grads` step", "Time in Chromium", "First run", "Natively", "Speed against JavaScript", "Against NumPy")
	row := func(f figure, s stepTimes, javascript, numpy string) {
		t.row(f.name+", `"+f.problem+"`", duration(s.chromium), duration(s.cold), duration(s.native), javascript, numpy)
	}
	atLeast := func(ratio, least float64) string {
		return times(ratio) + " (" + verdict(fmt.Sprintf("at least %.2g×", least), ratio >= least) + ")"
	}
	row(figure2, two, atLeast(two.javascript/two.chromium, 2.5), atLeast(two.numpy/two.chromium, 1/1.1))
	row(figure4, four, times(four.javascript/four.chromium), atLeast(four.numpy/four.chromium, 4))
	if version := numpyVersion(r); !strings.Contains(version, "with OpenBLAS") {
		t.WriteString("\nNumPy is " + version + ", so it may be far from its best.\n")
	}
	return t.String()
}
