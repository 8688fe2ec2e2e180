package solver_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/prox"
)

// nearest is the problem of the point of a set that is nearest to a random one.
func nearest(dim int, g prox.Function) (p solver.Problem, target []float64) {
	target = random.New(1, 0).Normals(dim)
	return solver.Minimise(dim, nil, func(dst, x []float64) { floats.SubTo(dst, x, target) }, g), target
}

// Wherever in a run a projection is cut short, the run ends there, at a point whose residual is the one reported.
func TestAProjectionCanBeInterrupted(t *testing.T) {
	const dim = 1000
	text := "ball(1),x1"
	for i := 2; i <= dim; i++ {
		text += fmt.Sprintf("<=x%d", i)
	}
	g, err := prox.Parse(text, dim)
	if err != nil {
		t.Fatal(err)
	}
	p, start := nearest(dim, g)
	start, moved, unprojected := slices.Clone(start), 0, 0
	floats.Scale(100, start)
	for _, m := range []solver.Method{solver.Auto{}, solver.Extragradient{Step: 0.5}} {
		for allowed := 0; allowed < 60; allowed += 1 + allowed/4 {
			asked := 0
			s, err := solver.NewStepperWith(p, start, m, &solver.Settings{Tol: solver.NoTolerance}, solver.Stepping{Interrupt: func() solver.Status {
				if asked++; asked > allowed {
					return solver.TimeLimit
				}
				return solver.Running
			}})
			if err != nil {
				t.Fatal(err)
			}
			for s.Step() {
			}
			r, f := s.Result(), make([]float64, dim)
			p.F(f, r.X)
			switch {
			case r.Status != solver.TimeLimit || asked != allowed+1 || floats.HasNaN(r.X):
				t.Errorf("allowed %d questions, and asked %d: %s", allowed, asked, r.Message)
			case math.IsNaN(r.Residual):
				if unprojected++; r.Iterations > 0 || !strings.Contains(r.Message, "in the middle of a projection") {
					t.Errorf("allowed %d questions: %s", allowed, r.Message)
				}
			case g.Value(r.X) != 0 || math.Abs(r.Residual-prox.Residual(g, r.X, f, make([]float64, dim))) > 1e-12:
				t.Errorf("allowed %d questions: the residual %g is not that of a point of the set", allowed, r.Residual)
			case r.Iterations > 0:
				moved++
			}
		}
	}
	if moved == 0 || unprojected == 0 {
		t.Errorf("%d runs were stopped after a step, and %d before they had a residual", moved, unprojected)
	}
}

// Bind cannot be interrupted, so it leaves a long search for a common point to the run.
func TestALongSearchForACommonPointIsTheRuns(t *testing.T) {
	const dim = 50_000
	projections := 0
	below := prox.CustomSet(func(dst, v []float64) { projections++; prox.Box(-2, -1).Prox(dst, v, 1) })
	p, start := nearest(dim, prox.Intersection(prox.Cone(), below))
	ctx, stop := context.WithCancel(t.Context())
	stop()
	r, err := solver.Solve(ctx, p, start, nil, nil)
	if err != nil || r.Status != solver.Cancelled || projections > 300 || !slices.Equal(r.X, start) {
		t.Fatalf("after %d projections: %v, %s", projections, err, r.Message)
	}
	if r = solve(t, p, start, nil, nil); r.Status != solver.Undefined || !strings.Contains(r.Message, "could not be projected on g (the intersection is empty") {
		t.Errorf("%s: %s", r.Status, r.Message)
	}
}

func TestTheSearchForAViolationIsShortWhereProjectionsAreDear(t *testing.T) {
	p, start := nearest(500, prox.Intersection(prox.Cone(), prox.Box(-1, 1)))
	if v, err := solver.FindViolation(p, start); err != nil || v.Pairs == 0 || v.Pairs > 1000 || v.Monotone != nil {
		t.Errorf("%d pairs: %s %v", v.Pairs, v.Text, err)
	}
}

func TestFindingLCanBeInterrupted(t *testing.T) {
	const n = 100
	m := mat.NewDense(n, n, random.New(1, 0).Normals(n*n))
	p, asked := solver.Affine(m, nil, nil), 0
	find := p.FindLipschitz
	p.FindLipschitz = func() float64 { t.Error("the search was begun again"); return 0 }
	s, err := solver.NewStepperWith(p, slices.Repeat([]float64{1}, n), solver.Extragradient{}, nil, solver.Stepping{Interrupt: func() solver.Status {
		if asked++; asked > 3 {
			return solver.Cancelled
		}
		return solver.Running
	}})
	if err != nil || s.Status() != solver.Cancelled || asked > 6 {
		t.Fatalf("asked %d times: %v", asked, err)
	}
	var svd mat.SVD
	if svd.Factorize(m, mat.SVDNone); math.Abs(find()/svd.Values(nil)[0]-1) > 1e-10 {
		t.Errorf("afterwards L is %g, want %g", find(), svd.Values(nil)[0])
	}
}

func TestTheCheckOfAGivenStepCanBeInterrupted(t *testing.T) {
	p, _ := nearest(3, nil)
	interrupt := solver.Running
	p.PrepareLipschitz = func(running func() bool) {
		if interrupt = solver.TimeLimit; running() {
			t.Error("the search for L is not told to stop")
		}
	}
	p.FindLipschitz = func() float64 {
		t.Error("L is sought in a way that cannot be stopped")
		return 1
	}
	s, err := solver.NewStepperWith(p, []float64{9, 9, 9}, solver.Extragradient{Step: 0.5}, nil,
		solver.Stepping{Interrupt: func() solver.Status { return interrupt }})
	if err != nil || s.Step() || s.Result().Status != solver.TimeLimit {
		t.Errorf("the run goes on, or %v", err)
	}
}
