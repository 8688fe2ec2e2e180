package solver_test

import (
	"context"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/prox"
)

// stepping makes a method of one step.
func stepping(step func(o solver.Oracle, next, x []float64) float64) solver.Custom {
	return solver.Custom{Name: "Mine", Begin: func(o solver.Oracle) solver.StepFunc {
		return func(next, x []float64) float64 { return step(o, next, x) }
	}}
}

func halving(_ solver.Oracle, next, x []float64) float64 {
	next[0] = x[0] / 2
	return 0.5
}

func identity() solver.Problem { return scalar(func(x float64) float64 { return x }, nil) }

func TestABuiltInMethodRunsTheSameAsAnOutsider(t *testing.T) {
	for _, info := range solver.Methods() {
		p, start := anyMethodFits(info.ID)
		outsider, err := solver.AsCustom(info.New(nil))
		if err != nil {
			t.Fatal(err)
		}
		readings := func(s *solver.Stepper) []any {
			winner, sides := s.Rule()
			energy, applies := s.Energy(start)
			result := s.Result()
			result.Elapsed = 0
			return []any{result, winner, sides, energy, applies, s.D(), s.StepFloor(), s.Construction()}
		}
		own, other := stepper(t, p, start, info.New(nil), steps(30)), stepper(t, p, start, outsider, steps(30))
		for own.Step() && other.Step() {
			if diff := cmp.Diff(readings(own), readings(other), cmpopts.EquateNaNs()); diff != "" {
				t.Fatalf("%s, step %d: %s", info.ID, own.Iterations(), diff)
			}
		}
		if other.Iterations() != 30 {
			t.Errorf("%s: %s", info.ID, other.Result().Message)
		}
	}
}

// The methods share a package with the run, so the compiler cannot keep them to the oracle's exported side.
func TestNoMethodReachesPastItsOracle(t *testing.T) {
	files, _ := filepath.Glob("method_*.go")
	if len(files) != len(solver.Methods()) {
		t.Errorf("%d files for %d methods; each has a file method_NAME.go", len(files), len(solver.Methods()))
	}
	for _, name := range append(files, "golden.go", "golden_bifunction.go", "moves.go", "bound.go") {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		ast.Inspect(file, func(n ast.Node) bool {
			if id, ok := n.(*ast.Ident); ok && slices.Contains([]string{"run", "Stepper", "take", "estimateLipschitz"}, id.Name) {
				t.Errorf("%s uses %s", name, id.Name)
			}
			return true
		})
	}
}

func TestTheOracleCountsEachValueOnce(t *testing.T) {
	type vector = []float64
	spare := make(vector, 1)
	for name, c := range map[string]struct {
		before, after func(o solver.Oracle, next, x vector)
		evals, calls  int // in 10 steps
	}{
		"nothing asked":    {calls: 11},
		"x in three ways":  {before: func(o solver.Oracle, _, x vector) { o.F(spare, x); o.Try(spare, o.X()); o.FX() }, evals: 10, calls: 11},
		"only the last x":  {before: func(o solver.Oracle, _, _ vector) { o.FPrevious(); o.F(spare, o.Previous()) }, evals: 9, calls: 11},
		"a trial in place": {before: func(o solver.Oracle, _, _ vector) { o.F(spare, spare) }, evals: 10, calls: 21},
		"next, then as x": {
			before: func(o solver.Oracle, _, _ vector) { o.FX() },
			after:  func(o solver.Oracle, next, _ vector) { o.F(spare, next) }, evals: 11, calls: 11,
		},
		"next as scratch": {before: func(o solver.Oracle, next, _ vector) { next[0] = 7; o.FNext(); o.FX() }, evals: 20, calls: 21},
		"own work": {
			before: func(o solver.Oracle, _, _ vector) { o.Charge(solver.Cost{Evals: 3}); o.Charge(solver.Cost{Evals: -2}) }, evals: 30, calls: 11,
		},
	} {
		calls := 0
		p := solver.Problem{Dim: 1, F: func(dst, x vector) {
			if calls++; &dst[0] == &x[0] {
				t.Errorf("%s: F was given a dst that is x", name)
			}
			dst[0] = x[0]
		}}
		r := solve(t, p, vector{1}, stepping(func(o solver.Oracle, next, x vector) float64 {
			if c.before != nil {
				c.before(o, next, x)
			}
			if halving(o, next, x); c.after != nil {
				c.after(o, next, x)
			}
			return 0.5
		}), steps(10))
		if r.Evals != c.evals || calls != c.calls || r.Residual != 1.0/1024 {
			t.Errorf("%s: %d values counted and %d taken, with residual %g; want %d and %d", name, r.Evals, calls, r.Residual, c.evals, c.calls)
		}
	}
}

func TestHowAnOutsidersRunEnds(t *testing.T) {
	type vector = []float64
	stopping := func(status solver.Status, why string) func(solver.Oracle, vector, vector) float64 {
		return func(o solver.Oracle, _, _ vector) float64 { o.Stop(status, why); return 1 }
	}
	for name, c := range map[string]struct {
		step func(o solver.Oracle, next, x vector) float64
		want solver.Status
		says string
	}{
		"soundly":           {halving, solver.Converged, "after 27 steps"},
		"with no step size": {func(o solver.Oracle, next, x vector) float64 { halving(o, next, x); return math.NaN() }, solver.Converged, "after 27 steps"},
		"standing still":    {func(_ solver.Oracle, next, x vector) float64 { copy(next, x); return math.NaN() }, solver.Stalled, "The step is too small"},
		"a step of 0":       {func(solver.Oracle, vector, vector) float64 { return 0 }, solver.Stalled, "shrank to nothing"},
		"a NaN":             {func(_ solver.Oracle, next, _ vector) float64 { next[0] = math.NaN(); return math.NaN() }, solver.Undefined, "The method gave a point"},
		"an overflow":       {func(_ solver.Oracle, next, _ vector) float64 { next[0] = math.Inf(1); return 1 }, solver.Diverged, "ran away"},
		"an undefined trial": {
			func(o solver.Oracle, next, _ vector) float64 { o.F(next, vector{math.NaN()}); return 1 }, solver.Undefined, "trial point",
		},
		"a short vector for F":    {func(o solver.Oracle, next, _ vector) float64 { o.F(next, nil); return 1 }, solver.Undefined, "lengths 1 and 0"},
		"a long vector for Prox":  {func(o solver.Oracle, _, x vector) float64 { o.Prox(make(vector, 2), x, 1); return 1 }, solver.Undefined, "lengths 2 and 1"},
		"stopping with a reason":  {stopping(solver.NotApplicable, "Not today."), solver.NotApplicable, "Not today."},
		"stopping with none":      {stopping(solver.Diverged, ""), solver.Diverged, "The method ended the run"},
		"claiming to have solved": {stopping(solver.Converged, "Solved!"), solver.Stalled, "not for a method to say: the residual is 1"},
		"claiming to be running":  {stopping(solver.Running, ""), solver.Stalled, "not for a method to say"},
		"moving on from a solution": {
			func(o solver.Oracle, next, x vector) float64 { next[0] = 0; o.FNext(); next[0] = x[0] + 1; return 1 }, solver.IterationLimit, "residual 201",
		},
		"wiping the value of F": {
			func(o solver.Oracle, next, x vector) float64 { next[0] = x[0] + 1; clear(o.FNext()); return 1 }, solver.IterationLimit, "residual 201",
		},
	} {
		r := solve(t, identity(), vector{1}, stepping(c.step), &solver.Settings{MaxIter: 200})
		if r.Status != c.want || !strings.Contains(r.Message, c.says) || r.Residual != r.X[0] {
			t.Errorf("%s: %s at %v, with residual %g: %s", name, r.Status, r.X, r.Residual, r.Message)
		}
	}
}

func TestAnInnerLoopObeysTheTimeoutAndCancelling(t *testing.T) {
	endless := stepping(func(o solver.Oracle, _, _ []float64) float64 {
		for o.Running() {
			o.FX()
		}
		return 1
	})
	if r := solve(t, identity(), []float64{1}, endless, &solver.Settings{Timeout: 20 * time.Millisecond}); r.Status != solver.TimeLimit {
		t.Errorf("with a timeout: %s", r.Message)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if r, _ := solver.Solve(ctx, identity(), []float64{1}, endless, nil); r.Status != solver.Cancelled {
		t.Errorf("past a deadline: %s", r.Message)
	}
}

func TestLookingBackAndL(t *testing.T) {
	p := scalar(func(x float64) float64 { return 3 * x }, prox.Orthant())
	var got []float64
	m := solver.Custom{Begin: func(o solver.Oracle) solver.StepFunc {
		o.LookBack(true)
		dx, df := o.Change()
		ratio, _ := o.Ratio()
		got = []float64{o.Previous()[0], o.FPrevious()[0], dx, df, ratio, o.Lipschitz(false), o.Lipschitz(true), o.Lipschitz(true)}
		return func(next, x []float64) float64 { o.LookBack(false); return halving(o, next, x) }
	}}
	r := solve(t, p, []float64{2}, m, &solver.Settings{Previous: []float64{-1}, MaxIter: 1})
	// The estimate is twice the slope, from 20 pairs, and is made once.
	if want := []float64{0, 0, 2, 6, 1.0 / 3, 0, 6, 6}; !within(got, want, 1e-9) || r.Evals != 2+40+1 || len(r.Warnings) != 1 {
		t.Errorf("got %v, want %v; %d values of F; warnings %q", got, want, r.Evals, r.Warnings)
	}
}

func TestWarningsAreFewAndDistinct(t *testing.T) {
	r := solve(t, identity(), []float64{1}, stepping(func(o solver.Oracle, next, x []float64) float64 {
		o.Warn("the same")
		o.Warn(strconv.Itoa(o.Steps()))
		return halving(o, next, x)
	}), steps(500))
	if len(r.Warnings) != 20 || !slices.Equal(r.Warnings[:3], []string{"the same", "0", "1"}) {
		t.Errorf("%d warnings: %q", len(r.Warnings), r.Warnings)
	}
}

func TestACustomMethodDescribesItself(t *testing.T) {
	m := stepping(halving)
	m.Name, m.Unfit = "Hieu’s 2nd rule", func(p solver.Problem) string {
		if p.Dim > 1 {
			return "needs one unknown"
		}
		return ""
	}
	if info := m.Info(); info.ID != "hieu-s-2nd-rule" || info.Name != m.Name || info.New(nil).Info().ID != info.ID {
		t.Errorf("%+v", info)
	}
	if r := solve(t, rotation(), []float64{1, 1}, m, nil); r.Status != solver.NotApplicable || !strings.HasPrefix(r.Message, m.Name+" needs one unknown.") {
		t.Errorf("%s: %s", r.Status, r.Message)
	}
	// Borrowing a description does not borrow its theorem.
	if got := solver.Coverage(rotation(), solver.Custom{About: solver.GRADS{}.Info()}); got.Covered {
		t.Error(got.Text)
	}
	noStep := solver.Custom{Begin: func(solver.Oracle) solver.StepFunc { return nil }}
	for says, m := range map[string]solver.Method{"has no Begin": solver.Custom{}, "returned no step": noStep, "nil pointer": (*solver.Custom)(nil)} {
		if _, err := solver.Solve(t.Context(), identity(), []float64{1}, m, nil); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want an error that says %q", err, says)
		}
	}
}
