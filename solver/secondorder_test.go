package solver_test

import (
	"errors"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/aurea-vi/aurea/internal/yardstick"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
	"github.com/aurea-vi/aurea/solver/prox"
)

func TestAutoSolvesThePublicModels(t *testing.T) {
	cases, err := yardstick.Read("../../shared/data/complementarity")
	if errors.Is(err, os.ErrNotExist) {
		t.Skipf("the shared data is absent: %v", err)
	} else if err != nil || len(cases) < 35 {
		t.Fatalf("%d problems; %v", len(cases), err)
	}
	for _, c := range cases {
		if r := solve(t, c.Problem, c.Start, nil, nil); r.Status != solver.Converged || !(c.Residual(r.X) <= 1e-8) || r.Warnings != nil {
			t.Errorf("%s: %s %v Its own residual is %g.", c.Name, r.Message, r.Warnings, c.Residual(r.X))
		}
	}
}

func isRight(r solver.Result) bool {
	return r.Status == solver.Converged || r.Status == solver.Stalled && strings.Contains(r.Message, "right to rounding")
}

func TestAutoIsRightInAnyUnits(t *testing.T) {
	for _, family := range yardstick.Solvable() {
		for seed := range uint64(40) {
			c := family.New(seed)
			for _, c := range []yardstick.Case{c, c.OnlyF()} {
				if r := solve(t, c.Problem, c.Start, nil, nil); !isRight(r) || !(c.RelativeError(r.X) <= 1e-6) {
					t.Errorf("%s, seed %d: off by %g. %s", c.Name, seed, c.RelativeError(r.X), r.Message)
				}
			}
		}
	}
}

func TestARunIsWarnedIfAndOnlyIfItIsFarOff(t *testing.T) {
	warned, spared := 0, 0
	for _, family := range yardstick.Solvable() {
		for seed := range uint64(60) {
			c := family.New(seed)
			r := solve(t, c.Problem, c.Start, solver.AGRAAL{}, &solver.Settings{MaxIter: 1000})
			off, isWarned := c.RelativeError(r.X), strings.Contains(strings.Join(r.Warnings, ""), "own scale")
			switch {
			case r.Status != solver.Converged:
			case off >= 0.01 && !isWarned || off <= 1e-5 && isWarned:
				t.Errorf("%s, seed %d: off by %g, with the warnings %q", c.Name, seed, off, r.Warnings)
			case isWarned:
				warned++
			default:
				spared++
			}
		}
	}
	if warned < 5 || spared < 5 {
		t.Errorf("only %d runs were warned, and %d spared", warned, spared)
	}
}

func TestAutoProvesThatThereIsNoSolution(t *testing.T) {
	for _, family := range yardstick.Unsolvable() {
		for seed := range uint64(40) {
			c := family.New(seed)
			r := solve(t, c.Problem, c.Start, nil, nil)
			if err := c.CheckCertificate(r.Certificate); r.Status != solver.Diverged || err != nil || r.Evals > 1000 {
				t.Errorf("%s, seed %d, after %d values of F: %v. %s", c.Name, seed, r.Evals, err, r.Message)
			}
		}
	}
}

// F = −1 has no solution, but a program has since put another F in its place.
func TestNoProofRestsOnAStaleJacobian(t *testing.T) {
	p := solver.Affine(mat.NewDense(1, 1, nil), []float64{-1}, prox.Orthant())
	p.F = func(dst, x []float64) { dst[0] = 1e-4*x[0] - 1 }
	if r := solve(t, p, nil, nil, nil); r.Certificate != nil || math.Abs(r.X[0]-1e4) > 1e-3 {
		t.Errorf("at %v: %s", r.X, r.Message)
	}
}

// Each F turns a million times faster in some planes than in others, which is beyond first-order steps.
func TestTheStageServesEveryKindOfG(t *testing.T) {
	const n = 12
	ones := slices.Repeat([]float64{1}, n)
	for name, g := range map[string]prox.Function{
		"box": prox.Box(-1, 1), "simplex": prox.Simplex(8), "ℓ₁ ball": prox.L1Ball(9), "half-space": prox.HalfSpace(ones, -1),
		"polyhedron": prox.Intersection(prox.Box(-1, 1), prox.Affine([][]float64{ones}, []float64{1})),
		"ℓ₁":         prox.L1(0.1), "elastic net": prox.ElasticNet(0.1, 1e-6), "groups": prox.GroupL2(1e-6, []int{4, 4, 4}),
		"ball": prox.Ball(3), "cone": prox.Cone(), "ball and orthant": prox.Intersection(prox.Ball(2), prox.Orthant()),
		"product": prox.Product(prox.Block{Size: 6, G: prox.Simplex(5)}, prox.Block{Size: 6, G: prox.L1(0.1)}),
		"custom":  prox.CustomSet(func(dst, v []float64) { prox.Box(-1, 1).Prox(dst, v, 1) }),
	} {
		for seed := range uint64(10) {
			r, bound := random.New(seed, 0), must(prox.Bind(g, n))
			m := mat.NewDense(n, n, nil)
			for i := 0; i < n; i += 2 {
				size := math.Pow(1e-6, float64(i)/(n-2))
				m.Set(i, i+1, size)
				m.Set(i+1, i, -size)
				m.Set(i, i, 1e-2*size)
				m.Set(i+1, i+1, 1e-2*size)
			}
			const weakening = 1e3 // of a set's force, which would otherwise swamp the slow planes
			v, want, q := r.Normals(n), make([]float64, n), make([]float64, n)
			bound.Prox(want, v, 1)
			for i := range q {
				if q[i] = want[i] - v[i]; prox.IsSet(g) {
					q[i] /= weakening
				}
				q[i] -= floats.Dot(m.RawRowView(i), want)
			}
			p := solver.Affine(m, q, g)
			f := p.F
			p.F = func(dst, x []float64) {
				if math.IsInf(bound.Value(x), 1) {
					t.Fatalf("%s, seed %d: F was called outside, at %v", name, seed, x)
				}
				f(dst, x)
			}
			if seed%2 == 1 {
				p.Jacobian = nil
			}
			if got := solve(t, p, nil, nil, &solver.Settings{MaxIter: 1000}); got.Status != solver.Converged || !within(got.X, want, 1e-5) {
				t.Errorf("%s, seed %d: off by %g. %s", name, seed, floats.Distance(got.X, want, 2), got.Message)
			}
		}
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// A string of n points under an even load of 2/(n+1)² hangs in the parabola t(1 − t).
func hangingString(n int) solver.Problem {
	return solver.Banded(n, 1, func(dst, x []float64, from int) {
		for k := range dst {
			i := from + k
			if dst[k] = 2*x[i] - 2/float64((n+1)*(n+1)); i > 0 {
				dst[k] -= x[i-1]
			}
			if i < n-1 {
				dst[k] -= x[i+1]
			}
		}
	}, prox.Orthant())
}

func TestDifferencesAreCountedAndUseABand(t *testing.T) {
	const n = 5001
	if r := solve(t, hangingString(n), nil, nil, nil); r.Status != solver.Converged || math.Abs(r.X[n/2]-0.25) > 1e-6 || r.Evals > 200 || r.Factorisations == 0 {
		t.Errorf("the middle is at %g after %d values of F: %s", r.X[n/2], r.Evals, r.Message)
	}
	p, calls := hangingString(201), 0
	f := p.F
	p.F = func(dst, x []float64) { calls++; f(dst, x) }
	for _, m := range []solver.Method{solver.Auto{}, solver.Newton{}} {
		calls = 0
		if r := solve(t, p, nil, m, nil); r.Status != solver.Converged || r.Evals < 201*r.Factorisations/2 || calls-r.Evals > 30 || calls < r.Evals {
			t.Errorf("%d calls, %d counted, %d factorisations: %s", calls, r.Evals, r.Factorisations, r.Message)
		}
	}
}

// Wherever the stage is cut short, the run ends there, at a point whose residual is the one reported.
func TestTheStageCanBeInterrupted(t *testing.T) {
	info, _ := problems.Lookup("obstacle")
	instance := must(info.Build(problems.Input{Values: param.Values{"m": "80"}}))
	for _, m := range []solver.Method{solver.Auto{}, solver.Newton{}} {
		inside := 0
		for allowed := 0; allowed < 100; allowed += 1 + allowed/2 {
			asked := 0
			s := must(solver.NewStepperWith(instance.Problem, instance.Start, m, nil, solver.Stepping{Interrupt: func() solver.Status {
				if asked++; asked > allowed {
					return solver.Cancelled
				}
				return solver.Running
			}}))
			for s.Step() {
			}
			r := s.Result()
			if r.Status != solver.Cancelled || asked != allowed+1 || math.Abs(r.Residual-residualAt(t, instance.Problem, r.X)) > 1e-12 {
				t.Errorf("allowed %d questions, and asked %d: %s", allowed, asked, r.Message)
			}
			inside += min(r.Factorisations, 1)
		}
		if inside < 3 {
			t.Errorf("%T was stopped only %d times after it began to factorise", m, inside)
		}
	}
}

func TestNewtonTakesTheTextbookSteps(t *testing.T) {
	root := scalar(func(x float64) float64 { return x*x - 2 }, nil)
	root.Jacobian = func(x []float64, add func(int, int, float64)) { add(0, 0, 2*x[0]) }
	s := stepper(t, root, []float64{1}, solver.Newton{}, nil)
	for n, want := range []float64{3.0 / 2, 17.0 / 12, 577.0 / 408} { // Heron's
		if s.Step(); math.Abs(s.X()[0]-want) > 1e-15 || s.Evals() != n+1 || s.Factorisations() != n+1 {
			t.Errorf("step %d is to %v, want %g; %d values of F", n+1, s.X(), want, s.Evals())
		}
	}
	// From near a solution, an affine problem takes only the steps that find its face, or close in on a curved one.
	for seed := range uint64(60) {
		p := plant(seed, 0.5, false)
		near := solve(t, p.Problem, p.start, nil, &solver.Settings{Tol: 1e-3}).X
		if r := solve(t, p.Problem, near, solver.Newton{}, nil); r.Status != solver.Converged || r.Iterations > 8 || !within(r.X, p.solution, 1e-7) {
			t.Errorf("seed %d: %s", seed, r.Message)
		}
	}
}
