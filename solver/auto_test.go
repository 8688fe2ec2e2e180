package solver_test

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
	"github.com/aurea-vi/aurea/solver/prox"
)

const baseStep = 0

// The two halves of the guarantee: a kept point cuts the least residual, and the steps between two
// kept points are those of the base method, run alone.
func TestAutoKeepsOnlyRecordsAndLeavesTheBaseMethodAlone(t *testing.T) {
	kept, followed := 0, 0
	for seed := range uint64(120) {
		p := plant(seed, 0, seed >= 60)
		p.Known.Multivalued = seed%4 > 0 // which keeps the second-order stage from cutting the run short
		s := stepper(t, p.Problem, p.start, solver.Auto{}, &solver.Settings{Tol: solver.DefaultTol})
		var base *solver.Stepper
		for least := s.Residual(); ; least = min(least, s.Residual()) {
			from, lastStep := slices.Clone(s.X()), s.StepSize()
			earlier := slices.Clone(s.Construction().X)
			lastRule, _ := s.Rule()
			if !s.Step() {
				break
			}
			if rule, _ := s.Rule(); rule != baseStep {
				if kept++; !(s.Residual() < 0.99*least) {
					t.Fatalf("seed %d, step %d: kept a residual of %g, with %g the least", seed, s.Iterations(), s.Residual(), least)
				}
				continue
			}
			if lastRule > baseStep && math.IsNaN(lastStep) {
				base = nil // the step that it goes on with is not shown
			} else if lastRule > baseStep {
				var m solver.Method = solver.AGRAAL{Step: lastStep}
				if p.IsGradient() {
					m = solver.AdaptiveGradient{Step: lastStep}
				}
				base = stepper(t, p.Problem, from, m, &solver.Settings{Tol: solver.NoTolerance, Previous: earlier})
			}
			if base == nil || s.Residual() < 1e-5 { // nearer the solution, rounding parts the two steps
				continue
			}
			if followed++; !base.Step() || !within(s.X(), base.X(), 1e-7) {
				t.Fatalf("seed %d, step %d: auto is at %v, its base method at %v", seed, s.Iterations(), s.X(), base.X())
			}
		}
		if s.Status() != solver.Converged {
			t.Errorf("seed %d: %s", seed, s.Result().Message)
		}
	}
	if kept < 500 || followed < 30 {
		t.Errorf("only %d kept points and %d base steps were checked", kept, followed)
	}
}

func TestAutoCallsFOnlyInsideTheSet(t *testing.T) {
	for seed := range uint64(36) {
		p := plant(seed, 0, seed >= 18)
		f := p.F
		p.F = func(dst, x []float64) {
			if math.IsInf(p.G.Value(x), 1) {
				t.Fatalf("seed %d: F was called at %v", seed, x)
			}
			f(dst, x)
		}
		p.FindLipschitz = func() float64 { t.Fatal("auto asked for L"); return 0 }
		p.Scale = []float64{3, 0.1, 7, 1, 0.3, 2, 5, 0.7}[:p.Dim]
		if r := solve(t, p.Problem, p.start, solver.Auto{}, nil); r.Status != solver.Converged {
			t.Errorf("seed %d: %s", seed, r.Message)
		}
	}
}

// Least squares in 30 unknowns whose units span six powers of ten, with a planted solution.
func TestAutoScalesInsideAndReportsInTheUsersUnits(t *testing.T) {
	const n = 30
	units, scale, solution := make([]float64, n), make([]float64, n), make([]float64, n)
	for i := range units {
		units[i] = math.Pow(10, 6*float64(i)/n-3)
		scale[i], solution[i] = 1/units[i], float64(i%3)/units[i]
	}
	for name, g := range map[string]prox.Function{"none": prox.None(), "orthant": prox.Orthant(), "l1": prox.L1(1e-3)} {
		pull := 0.0
		if !prox.IsSet(g) {
			pull = 1e-3
		}
		p := solver.Minimise(n, nil, func(dst, x []float64) {
			off := func(i int) float64 { return units[i%n] * (x[i%n] - solution[i%n]) }
			for i := range dst {
				dst[i] = units[i]*(3*off(i)+off(i+1)+off(i+n-1)) - pull*float64(min(i%3, 1))
			}
		}, g)
		plain := solve(t, p, nil, solver.AGRAAL{}, &solver.Settings{MaxIter: 2000})
		p.Scale = scale
		r := solve(t, p, nil, solver.Auto{}, &solver.Settings{MaxIter: 2000})
		if r.Status != solver.Converged || r.Evals > 100 || plain.Status == solver.Converged || !floats.EqualApprox(r.X, solution, 1e-4) {
			t.Errorf("%s: %d values of F: %s At %v. Without a scale: %s", name, r.Evals, r.Message, r.X, plain.Message)
		}
		f := make([]float64, n)
		if p.F(f, r.X); r.Residual != prox.Residual(g, r.X, f, make([]float64, n)) {
			t.Errorf("%s: the reported residual %g is not that of the problem as given", name, r.Residual)
		}
	}
}

func TestAutoIsNotLedAstray(t *testing.T) {
	plane := func(gradient bool, f func(x, y float64) (float64, float64)) solver.Problem {
		return solver.Problem{Dim: 2, Known: solver.Facts{Gradient: gradient}, F: func(dst, x []float64) { dst[0], dst[1] = f(x[0], x[1]) }}
	}
	cases := []struct {
		name        string
		p           solver.Problem
		start, want []float64
	}{
		{
			"by a maximum", plane(true, func(x, y float64) (float64, float64) { return -math.Sin(x), y }),
			[]float64{0.1, 0}, []float64{math.Pi, 0},
		},
		{
			"by a saddle of Himmelblau's function", plane(true, func(x, y float64) (float64, float64) {
				a, b := x*x+y-11, x+y*y-7
				return 4*x*a + 2*b, 2*a + 4*y*b
			}),
			[]float64{-0.291, -0.156}, []float64{-2.805118, 3.131313},
		},
		{
			"by a tail on which F fades", plane(false, func(x, y float64) (float64, float64) { return x / (1 + x*x), y }),
			[]float64{3, 0}, []float64{0, 0},
		},
		{
			"by an F that levels off", plane(true, func(x, y float64) (float64, float64) {
				return x / math.Sqrt(1+x*x), 100 * y / math.Sqrt(1+100*y*y)
			}),
			[]float64{-2.75, -15.7}, []float64{0, 0},
		},
		{
			"by an F that levels off, from another start", plane(true, func(x, y float64) (float64, float64) {
				return x / math.Sqrt(1+x*x), 100 * y / math.Sqrt(1+100*y*y)
			}),
			[]float64{-11.8, -1.99}, []float64{0, 0},
		},
		{
			"by a step that lands on a cliff", plane(false, func(x, y float64) (float64, float64) { return math.Exp(x) - 2, math.Exp(5*y) - 3 }),
			[]float64{-2.75, -15.7}, []float64{math.Ln2, math.Log(3) / 5},
		},
		{
			"by a step out of F's domain", plane(true, func(x, y float64) (float64, float64) { return math.Log(x), math.Sqrt(y) - 1 }),
			[]float64{50, 400}, []float64{1, 1},
		},
	}
	for _, c := range cases {
		if r := solve(t, c.p, c.start, solver.Auto{}, nil); r.Status != solver.Converged || !within(r.X, c.want, 1e-5) {
			t.Errorf("%s: %s At %v, want %v", c.name, r.Message, r.X, c.want)
		}
	}
}

func TestAutoRetreatsFromACliff(t *testing.T) {
	p := solver.Problem{Dim: 2, F: func(dst, x []float64) { dst[0], dst[1] = math.Exp(x[0])-2, math.Exp(5*x[1])-3 }}
	for y := -40.0; y < 0; y++ {
		s := stepper(t, p, []float64{-2.75, y}, solver.Auto{}, nil)
		for before := s.Residual(); s.Step(); before = s.Residual() {
			if s.Residual() > 1e6*before {
				t.Errorf("from y = %g, step %d took the residual from %g to %g", y, s.Iterations(), before, s.Residual())
			}
		}
	}
}

func TestAutoReachesAFarSolutionQuickly(t *testing.T) {
	r := solve(t, scalar(func(x float64) float64 { return x - 1e9 }, nil), nil, solver.Auto{}, &solver.Settings{Tol: 1e-3})
	if r.Status != solver.Converged || r.Evals > 20 {
		t.Errorf("%d values of F: %s", r.Evals, r.Message)
	}
}

func TestAutoSolvesRealDataAsItIs(t *testing.T) {
	cases := []struct {
		file    string
		values  param.Values
		optimum float64 // LIBLINEAR's; 0 to take that of restarted FISTA
	}{
		{"heart_scale", nil, 100.56852634500429},
		{"a9a", nil, 12123.594184051455},
		{"penguins.csv", param.Values{"label": "sex"}, 0},
		{"penguins.csv", param.Values{"label": "species", "positive": "Gentoo"}, 0},
	}
	info, _ := problems.Lookup("logistic")
	for _, c := range cases {
		content, err := os.ReadFile("../../shared/data/" + c.file)
		if err != nil {
			t.Skipf("the shared data is absent: %v", err)
		}
		data, err := dataset.Read(t.Context(), content, info.Data, c.values, nil)
		if err != nil {
			t.Fatal(err)
		}
		instance, err := info.Build(problems.Input{Data: data})
		if err != nil {
			t.Fatal(err)
		}
		if c.optimum == 0 {
			c.optimum = solve(t, instance.Problem, nil, solver.FISTA{Restart: true}, &solver.Settings{Tol: 1e-5}).Objective
		}
		r := solve(t, instance.Problem, instance.Start, solver.Auto{}, &solver.Settings{Tol: info.Tol})
		if r.Status != solver.Converged || r.Evals > 100 || !(math.Abs(r.Objective/c.optimum-1) <= 1e-8) {
			t.Errorf("%s %v: objective %.12g after %d values of F, want %.12g. %s", c.file, c.values, r.Objective, r.Evals, c.optimum, r.Message)
		}
	}
}

func TestAutoGivesUpAtAWall(t *testing.T) {
	p := scalar(func(x float64) float64 { return 1 + math.Sqrt(x) }, nil)
	if r := solve(t, p, []float64{1}, solver.Auto{}, nil); r.Status != solver.Undefined || r.Evals > 1000 || !strings.Contains(r.Message, "shorter steps") {
		t.Errorf("%s after %d values of F: %s", r.Status, r.Evals, r.Message)
	}
}

// Entropy plus ⟨c, x⟩ has a closed form on each set, with entries down to e⁻⁶⁰ from a bound.
func TestAutoSolvesNearAnInfiniteSlope(t *testing.T) {
	for seed := range uint64(90) {
		r := random.New(seed, 0)
		dim := []int{2, 3, 10, 40, 300}[seed%5]
		c := r.Uniforms(dim, 0, []float64{5, 20, 60}[seed%3])
		onOrthant, onSimplex, onBox := make([]float64, dim), make([]float64, dim), make([]float64, dim)
		for i := range c {
			onOrthant[i], onSimplex[i], onBox[i] = math.Exp(-c[i]), math.Exp(-c[i]-floats.LogSumExp(minusOf(c))), 1/(1+math.Exp(c[i]-12))
		}
		entropy := func(x, c float64) float64 { return math.Log(x) + c }
		sumsToOne := prox.Affine([][]float64{slices.Repeat([]float64{1}, dim)}, []float64{1})
		for _, set := range []struct {
			name  string
			g     prox.Function
			slope func(x, c float64) float64
			want  []float64
		}{
			{"orthant", prox.Orthant(), entropy, onOrthant},
			{"simplex", prox.Simplex(1), entropy, onSimplex},
			{"polyhedron", prox.Intersection(prox.Orthant(), sumsToOne), entropy, onSimplex},
			{"box", prox.Box(0, 1), func(x, c float64) float64 { return math.Log(x/(1-x)) + c - 12 }, onBox},
		} {
			p := solver.Problem{Dim: dim, G: set.g, Known: solver.Facts{Gradient: seed%2 == 0}, F: func(dst, x []float64) {
				if math.IsInf(set.g.Value(x), 1) {
					t.Fatalf("%s, seed %d: F was called outside, at %v", set.name, seed, x)
				}
				for i, v := range x {
					dst[i] = set.slope(v, c[i])
				}
			}}
			got := solve(t, p, slices.Repeat([]float64{0.5}, dim), solver.Auto{}, &solver.Settings{MaxIter: 5000})
			if got.Status != solver.Converged || !within(got.X, set.want, 1e-7) {
				t.Errorf("%s of %d, seed %d: off by %g. %s", set.name, dim, seed, floats.Distance(got.X, set.want, 2), got.Message)
			}
		}
	}
}

func minusOf(v []float64) []float64 { return floats.ScaleTo(make([]float64, len(v)), -1, v) }
