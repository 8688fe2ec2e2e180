package solver_test

import (
	"cmp"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
	"github.com/aurea-vi/aurea/solver/prox"
)

var update = flag.Bool("update", false, "add the runs that do not converge, and are not listed yet, to "+endingsFile)

// endingsFile has a line for each run that ends short of a solution: the problem, the method, the status, and why.
// Where rounding decides between two statuses, the line has both, as in stalled|iteration-limit.
const endingsFile = "testdata/endings.txt"

// smallSizes keep the table quick.
var smallSizes = map[string]param.Values{
	"harker-pang": {"m": "10"}, "sun": {"m": "20"}, "logistic": {"n": "30", "m": "6"}, "lasso": {"n": "30", "m": "8", "signal": "3"},
	"poisson": {"n": "12", "m": "3"}, "feasibility": {"n": "5", "m": "3"}, "obstacle": {"m": "6"},
	"mixing": {"m": "10"}, "charges": {"m": "8"},
}

func TestEveryMethodOnEveryGalleryProblem(t *testing.T) {
	listed, err := os.ReadFile(endingsFile)
	if err != nil {
		t.Fatal(err)
	}
	endings := map[string]solver.Status{}
	for line := range strings.Lines(string(listed)) {
		if words := strings.Fields(line); len(words) > 3 && words[0] != "#" {
			endings[words[0]+" "+words[1]] = solver.Status(strings.TrimSuffix(words[2], ":"))
		}
	}
	for _, info := range problems.All() {
		instance, err := info.Build(problems.Input{Values: smallSizes[info.ID], Seed: 1})
		if err != nil {
			t.Fatalf("%s: %v", info.ID, err)
		}
		p, settings := instance.Problem, &solver.Settings{MaxIter: 20_000, Previous: instance.Previous}
		solutions := p.Known.Solutions
		for _, m := range solver.Methods() {
			run, r := info.ID+" "+m.ID, solve(t, p, instance.Start, method(t, m.ID, nil), settings)
			want, excused := endings[run]
			switch {
			case slices.Contains(strings.Split(string(cmp.Or(want, solver.Converged)), "|"), string(r.Status)):
			case info.ID == "forsaken" && !excused && r.Status == solver.IterationLimit:
				// A limit cycle shields the solution, and only luck or a jump gets past it.
			case !excused && *update:
				listed = fmt.Appendf(listed, "%s %s: %s\n", run, r.Status, r.Message)
			default:
				t.Errorf("%s should end %s. %s If that is as it must be, run make generate.", run, cmp.Or(want, solver.Converged), r.Message)
			}
			if m.ID == "anchored" && excused && p.T == nil && r.Residual > 0.01*residualAt(t, p, instance.Start) {
				t.Errorf("%s should be slow but on its way. %s", run, r.Message)
			}
			if r.Status != solver.Converged {
				continue
			}
			// Where no solution is known, all must agree on the one. The fixed points of a nonexpansive map may be many.
			if solutions == nil {
				solutions = [][]float64{r.X}
			}
			near := slices.ContainsFunc(solutions, func(x []float64) bool { return within(r.X, x, max(1e-5, 5*p.Tolerance, 1e-7*slices.Max(x))) })
			// Package traffic holds its gap against one of its own tests.
			if residual := residualAt(t, p.Resolved(), r.X); !(residual <= 1.001e-8) && !p.OverT && !p.InRounds() || !near && !p.Known.Nonexpansive {
				t.Errorf("%s converged at %v, with residual %g; want one of %v", run, r.X, residual, solutions)
			}
		}
	}
	if *update {
		if err := os.WriteFile(endingsFile, listed, 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// residualAt takes the residual by its plain definition.
func residualAt(t *testing.T, p solver.Problem, x []float64) float64 {
	g, err := prox.Bind(p.G, p.Dim)
	if err != nil {
		t.Fatal(err)
	}
	moved := make([]float64, p.Dim)
	p.F(moved, x)
	g.Prox(moved, floats.SubTo(moved, x, moved), 1)
	residual := floats.Distance(x, moved, 2)
	if p.T != nil {
		p.T(moved, x)
		return math.Hypot(residual, floats.Distance(x, moved, 2))
	}
	return residual
}

// These are ceilings on counts, at the gallery's own sizes. The command bench/steps has the full comparison.
func TestAutoNeedsFewValuesOfF(t *testing.T) {
	cases := []struct {
		id     string
		values param.Values
		tol    float64
		most   int     // values of F
		share  float64 // or this share of agraal's
	}{
		{id: "sun", values: param.Values{"m": "500"}, most: 55},
		{id: "cournot", most: 45},
		{id: "harker-pang", tol: 1e-6, share: 0.25},
		{id: "game", values: param.Values{"m": "50"}, tol: 1e-6, share: 0.5},
		{id: "logistic", tol: 1e-3, share: 1.0 / 3},
		{id: "lasso", tol: 1e-3, share: 1.0 / 3},
		{id: "poisson", share: 1.0 / 3},
		// A start on a plateau of the loss, and a long valley in which only momentum gets anywhere.
		{id: "logistic", values: param.Values{"n": "40", "m": "80", "entries": "uniform"}, tol: 1e-3, most: 600},
		{id: "lasso", values: param.Values{"n": "20", "m": "50", "gamma": "0.01"}, tol: 1e-3, most: 4000},
	}
	for _, c := range cases {
		info, _ := problems.Lookup(c.id)
		instance, err := info.Build(problems.Input{Values: c.values, Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		settings := &solver.Settings{Tol: c.tol}
		if c.share > 0 {
			c.most = int(math.Floor(c.share * float64(solve(t, instance.Problem, instance.Start, solver.AGRAAL{}, settings).Evals)))
		}
		if r := solve(t, instance.Problem, instance.Start, solver.Auto{}, settings); r.Status != solver.Converged || r.Evals > c.most {
			t.Errorf("%s: %d values of F, want at most %d. %s", c.id, r.Evals, c.most, r.Message)
		}
	}
}
