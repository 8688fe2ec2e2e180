package solver_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
	"github.com/aurea-vi/aurea/solver/prox"
)

func TestEachStepOnARotationFollowsItsClosedForm(t *testing.T) {
	squared := func(x []float64) float64 { return dot(x, x) }
	for _, l := range []float64{0.05, 0.5, 1, 1.9, 30} {
		for _, c := range []struct {
			method   solver.Method
			quantity func([]float64) float64
			factor   float64
		}{
			{solver.ForwardBackward{Step: l}, squared, 1 + l*l},
			{solver.Extragradient{Step: l}, squared, 1 - l*l + l*l*l*l},
			{solver.ProximalPoint{Step: l}, squared, 1 / (1 + l*l)},
			{solver.Alternating{Step: min(l, 1.99)}, func(x []float64) float64 { return squared(x) - min(l, 1.99)*x[0]*x[1] }, 1},
		} {
			s := stepper(t, rotation(), []float64{1, -0.3}, c.method, steps(40))
			for before := c.quantity(s.X()); s.Step(); before = c.quantity(s.X()) {
				if got := c.quantity(s.X()) / before; math.Abs(got/c.factor-1) > 1e-12 {
					t.Fatalf("%+v, step %d: the factor is %v, want %v", c.method, s.Iterations(), got, c.factor)
				}
			}
			if s.Iterations() < 4 {
				t.Errorf("%+v: %s", c.method, s.Result().Message)
			}
		}
	}
}

func TestTheImplicitStepIsSolvedToRoundingForAnyStep(t *testing.T) {
	for seed := range uint64(180) {
		p, l := plant(seed, 0, seed%5 == 0), math.Pow10(int(seed/6%6)-2)
		g, _ := prox.Bind(p.G, p.Dim)
		calls, f := 0, p.F
		p.F = func(dst, x []float64) { calls++; f(dst, x) }
		s, y := stepper(t, p.Problem, p.start, solver.ProximalPoint{Step: l}, steps(6)), make([]float64, p.Dim)
		for x := slices.Clone(s.X()); s.Step(); x = slices.Clone(s.X()) {
			f(y, s.X())
			g.Prox(y, floats.AddScaledTo(y, x, -l, y), l)
			if off := floats.Distance(y, s.X(), 2); off > 1e-12*(1+l*p.LipschitzConstant()) {
				t.Errorf("seed %d, λ = %g, step %d: the equation is off by %g", seed, l, s.Iterations(), off)
			}
			if after, before := floats.Distance(s.X(), p.solution, 2), floats.Distance(x, p.solution, 2); after > before+1e-9 {
				t.Errorf("seed %d: the distance to a solution grew from %g to %g", seed, before, after)
			}
		}
		if s.Iterations() != 6 || calls-s.Evals() > 6 || s.Evals() > calls {
			t.Errorf("seed %d, λ = %g: %d of %d values of F were counted. %s", seed, l, s.Evals(), calls, s.Result().Message)
		}
	}
}

func TestTheImplicitStepStaysCheapWhereFIsMostlyRounding(t *testing.T) {
	p := solver.Problem{Dim: 2, F: func(dst, x []float64) { dst[0], dst[1] = math.Exp(x[0])-1+x[1], x[1]-x[0] }}
	r := solve(t, p, []float64{1, 1}, solver.ProximalPoint{}, &solver.Settings{Tol: 1e-13, Timeout: 20 * time.Second})
	if r.Status != solver.Converged || r.Evals > 100*r.Iterations {
		t.Errorf("%d values of F. %s", r.Evals, r.Message)
	}
}

func TestAnImplicitStepWithNoSolutionSaysSo(t *testing.T) {
	r := solve(t, scalar(func(x float64) float64 { return -x }, nil), []float64{1}, solver.ProximalPoint{}, nil)
	if r.Status != solver.Stalled || !strings.Contains(r.Message, "step 1 could not be solved") {
		t.Errorf("%s: %s", r.Status, r.Message)
	}
}

func gameOf(t *testing.T, values param.Values, seed uint64) problems.Instance {
	t.Helper()
	info, _ := problems.Lookup("game")
	instance, err := info.Build(problems.Input{Values: values, Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

// reweighed returns x·exp(−λF(at)), rescaled on each of two simplices.
func reweighed(p solver.Problem, x, at []float64, l float64) []float64 {
	y := make([]float64, len(x))
	p.F(y, at)
	for i := range y {
		y[i] = x[i] * math.Exp(-l*y[i])
	}
	for _, block := range [][]float64{y[:p.FirstPlayer], y[p.FirstPlayer:]} {
		floats.Scale(1/floats.Sum(block), block)
	}
	return y
}

func TestTheStepsOfAGameFollowTheirFormulas(t *testing.T) {
	const l = 0.4
	game := gameOf(t, param.Values{"n": "3", "m": "5"}, 4)
	p := game.Problem
	for method, want := range map[solver.Method]func(x []float64) []float64{
		solver.MultiplicativeWeights{Step: l}: func(x []float64) []float64 { return reweighed(p, x, x, l) },
		solver.MirrorProx{Step: l}:            func(x []float64) []float64 { return reweighed(p, x, reweighed(p, x, x, l), l) },
		solver.Alternating{Step: l}: func(x []float64) []float64 {
			y, f := slices.Clone(x), make([]float64, 8)
			for _, block := range [][2]int{{0, 3}, {3, 8}} {
				p.F(f, y)
				own := y[block[0]:block[1]]
				floats.AddScaled(own, -l, f[block[0]:block[1]])
				prox.Simplex(1).Prox(own, own, l)
			}
			return y
		},
	} {
		s := stepper(t, p, game.Start, method, steps(30))
		for next := want(s.X()); s.Step(); next = want(s.X()) {
			if !within(s.X(), next, 1e-13) {
				t.Fatalf("%T, step %d: %v, want %v", method, s.Iterations(), s.X(), next)
			}
		}
	}
}

func TestTheMeanOfMirrorProxKeepsItsBound(t *testing.T) {
	for seed := range uint64(12) {
		m, n := 2+int(seed), 2+int(seed*7%11)
		game := gameOf(t, param.Values{"n": strconv.Itoa(m), "m": strconv.Itoa(n)}, seed)
		p, worst := game.Problem, make([]float64, m+n)
		l := 1 / floats.Norm(game.Picture.Payoffs, math.Inf(1))
		method := solver.Averaged{Method: solver.MirrorProx{Step: l}}
		s := stepper(t, p, game.Start, method, steps(300))
		for s.Step() {
			gap, bound := game.Measures(s.X())[0].Value, math.Log(float64(m*n))/(l*float64(s.Iterations()))
			if own := prox.Gap(p.G, s.X(), s.F(), worst); gap > bound || math.Abs(own-gap) > 1e-13 {
				t.Fatalf("seed %d, step %d: the duality gap is %g, the gap %g and the bound %g", seed, s.Iterations(), gap, own, bound)
			}
		}
		// At the bound itself the theorem is of the mean alone.
		if mean, last := solver.Coverage(p, method), solver.Coverage(p, method.Method); !mean.Covered || last.Covered || s.Warnings() != nil {
			t.Errorf("seed %d: %s %s %v", seed, mean.Text, last.Text, s.Warnings())
		}
	}
}

func TestMultiplicativeWeightsSpiralsOutWhileItsMeanComesNear(t *testing.T) {
	game, method := gameOf(t, nil, 1), solver.MultiplicativeWeights{Step: 0.05}
	divergence := func(x []float64) (sum float64) { // of Kullback and Leibler, from the thirds
		for _, v := range x {
			sum -= math.Log(3*v) / 3
		}
		return sum
	}
	s := stepper(t, game.Problem, game.Start, method, steps(5000))
	for before := divergence(s.X()); s.Step(); before = divergence(s.X()) {
		if divergence(s.X()) <= before {
			t.Fatalf("step %d came closer", s.Iterations())
		}
	}
	mean := solve(t, game.Problem, game.Start, solver.Averaged{Method: method}, steps(5000))
	if slices.Min(s.X()) > 0.02 || !within(mean.X, game.Problem.Known.Solutions[0], 0.02) {
		t.Errorf("the last point is %v, and the mean %v", s.X(), mean.X)
	}
}

func TestAWeightComesBackFromUnderflow(t *testing.T) {
	// The loss of the first strategy is huge at first, and then turns round.
	turned := false
	p := solver.Inequality(2, func(dst, _ []float64) {
		if dst[0], dst[1] = 500, 0; turned {
			dst[0] = -500
		}
	}, prox.Simplex(1))
	s := stepper(t, p, []float64{0.5, 0.5}, solver.MultiplicativeWeights{Step: 1}, steps(8))
	for s.Step() {
		if s.Iterations() == 3 && s.X()[0] != 0 {
			t.Errorf("the weight is %g, and should have underflowed", s.X()[0])
		}
		turned = s.Iterations() >= 3
	}
	if s.X()[0] != 0.5 {
		t.Errorf("after four steps down and four up the weight is %g", s.X()[0])
	}
}

func TestEveryMethodCanReportItsMean(t *testing.T) {
	const n = 12
	for _, info := range solver.Methods() {
		p, start := anyMethodFits(info.ID)
		m := method(t, info.ID, nil)
		plain, mean := stepper(t, p, start, m, steps(n)), stepper(t, p, start, solver.Averaged{Method: m}, steps(n))
		sum, weights := make([]float64, p.Dim), 0.0
		for plain.Step() && mean.Step() {
			point := plain.X()
			if info.ID == "extragradient" || info.ID == "mirror-prox" {
				point = plain.Construction().Trial
			}
			floats.AddScaled(sum, plain.StepSize(), point)
			weights += plain.StepSize()
			want := floats.ScaleTo(make([]float64, p.Dim), 1/weights, sum)
			if !within(mean.X(), want, 1e-13) || math.Abs(mean.Residual()-residualAt(t, p, want)) > 1e-12 ||
				mean.Evals() != plain.Evals() || mean.Proxes() != plain.Proxes() {
				t.Fatalf("%s, step %d: %+v, want %v after %+v", info.ID, mean.Iterations(), mean.Result(), want, plain.Result())
			}
		}
		if mean.Iterations() != n {
			t.Errorf("%s: %s", info.ID, mean.Result().Message)
		}
	}
}

func TestTheMeanIsWhatIsJudged(t *testing.T) {
	settings, start := &solver.Settings{Tol: 1e-3, MaxIter: 20_000}, []float64{1, 1}
	for _, c := range []struct {
		method solver.Method
		want   solver.Status
	}{
		{solver.Alternating{Step: 0.3}, solver.Converged}, // though its points only circle
		{nil, solver.Converged},
		{solver.ForwardBackward{Step: 0.5}, solver.Diverged},
		{solver.FISTA{}, solver.NotApplicable},
	} {
		r := solve(t, rotation(), start, solver.Averaged{Method: c.method}, settings)
		if r.Status != c.want || c.want == solver.Converged && !(floats.Norm(r.X, 2) <= 1e-3) {
			t.Errorf("%+v: %s at %v: %s", c.method, r.Status, r.X, r.Message)
		}
	}
	if _, err := solver.NewStepper(rotation(), start, solver.Averaged{Method: solver.GRADS{Mu: 7}}, nil); err == nil {
		t.Error("a parameter out of range was taken")
	}
}

func TestAlternatingStepsNeedTwoPlayersWithSetsOfTheirOwn(t *testing.T) {
	m := mat.NewDense(3, 3, []float64{1, 0.5, 0, 0, 1, 0, 0, 0, 1})
	for _, c := range []struct {
		first int
		g     prox.Function
		want  string
	}{
		{0, nil, "two players"},
		{1, prox.Ball(1), "a g of its own"},
		{1, prox.Product(prox.Block{Size: 2, G: prox.Ball(1)}, prox.Block{Size: 1}), "a g of its own"},
		{2, prox.Product(prox.Block{Size: 2, G: prox.Ball(1)}, prox.Block{Size: 1}), ""},
		{1, prox.L1(1), ""},
	} {
		p := solver.Affine(m, nil, c.g)
		p.FirstPlayer = c.first
		if got := (solver.Alternating{}).Info().Unfit(p); !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%+v: %q", c, got)
		}
	}
}
