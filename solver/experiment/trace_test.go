package experiment_test

import (
	"math"
	"slices"
	"testing"

	"github.com/aurea-vi/aurea/solver/experiment"
)

func TestTheoryColumnsFollowTheirDefinitions(t *testing.T) {
	const mu, phi = 0.4, math.Phi
	r := run(t, "problem=rotation&damping=0.5&start=1,2&grads.mu=0.4", everything).Runs[0]
	trace := &r.Trace
	squared := func(a, b []float64) float64 { return (a[0]-b[0])*(a[0]-b[0]) + (a[1]-b[1])*(a[1]-b[1]) }
	origin := []float64{0, 0}
	for n := 1; n < 60; n++ {
		x, next, bar, f := trace.Point(n-1), trace.Point(n), trace.Part("bar", n), trace.Part("F", n)
		near(t, "F", f[0], x[1]+0.5*x[0], 1e-12)
		near(t, "the move", next[1], bar[1]-trace.Step[n]*f[1], 1e-12)
		near(t, "D", trace.D[n], squared(next, bar)+squared(bar, x), 1e-12)
		near(t, "the distance", trace.Distance[n], math.Sqrt(squared(next, origin)), 1e-12)
		near(t, "the residual", trace.Residual[n], trace.Distance[n]*math.Sqrt(1.25), 1e-12)
		near(t, "the energy", trace.Energy[n], phi/(phi-1)*squared(trace.Part("bar", n+1), origin)+mu*squared(next, x), 1e-12)
		near(t, "the winning side", trace.RuleValues[int(trace.Rule[n])][n], trace.Step[n], 0)
		if (trace.EnergyApplies[n] == 1) != (n >= 2) || trace.Evals[n] != float64(n+1) || trace.Seconds[n] < trace.Seconds[n-1] {
			t.Errorf("step %d: applies %v, %v values of F, %v s", n, trace.EnergyApplies[n], trace.Evals[n], trace.Seconds[n])
		}
	}
	near(t, "the floor", r.StepFloor, mu/math.Sqrt(1.25), 1e-12)
	if trace.Objective != nil || trace.Part("trial", 3) != nil || trace.Part("bar", 0) != nil || !math.IsNaN(trace.Step[0]) {
		t.Errorf("the trace has quantities that the run lacks")
	}
}

func TestFittedRate(t *testing.T) {
	// On a rotation the extragradient method contracts by √(1 − λ² + λ⁴).
	r := run(t, "problem=rotation&methods=extragradient,forward-backward,anchored&extragradient.step=0.1", everything).Runs
	near(t, "the rate", r[0].Rate, math.Sqrt(1-0.01+0.0001), 1e-9)
	if !math.IsNaN(r[1].Rate) || !math.IsNaN(r[2].Rate) {
		t.Errorf("a diverging run has the rate %v, and one that falls as 1/n has %v", r[1].Rate, r[2].Rate)
	}
}

func TestLongTracesAreBounded(t *testing.T) {
	r := run(t, "problem=forsaken&tol=0&maxiter=300000", everything).Runs[0]
	last := r.Trace.Len() - 1
	if last >= 3000 || r.Trace.N[1000] != 1000 || r.Trace.N[last] != 300_000 || !slices.Equal(r.Trace.Point(last), r.X) {
		t.Errorf("%d entries end at step %v", last+1, r.Trace.N[last])
	}
	near(t, "the last time", r.Trace.Seconds[last], r.Seconds, 1e-9)
}

var window = experiment.Window{XMin: -4, XMax: 4, YMin: -2, YMax: 2}

func TestFieldSamplesMinusF(t *testing.T) {
	s := start(t, "f=x1^2+3*x2^2+sqrt(x1+3)&g=l1(2)", everything)
	s.Cancel()
	field := s.Field(window)
	near(t, "the shape of a cell", field.U.DX, field.U.DY, 1e-12)
	for row := range field.V.Rows {
		for col := range field.V.Cols {
			if x, y := field.V.Node(col, row); x > -3 {
				near(t, "−F₂", field.V.At(col, row), -6*y, 1e-12)
			} else if !math.IsNaN(field.V.At(col, row)) {
				t.Errorf("F is defined at x₁ = %v", x)
			}
		}
	}
	// The pole is in F₁ alone, and the arrow has no length to draw.
	if poles := start(t, "F=1/(0*x1),1", everything).Field(window); !math.IsNaN(poles.U.At(0, 0)) || !math.IsNaN(poles.V.At(0, 0)) {
		t.Errorf("at a pole the arrow is (%g, %g)", poles.U.At(0, 0), poles.V.At(0, 0))
	}
	grid := &field.Objective
	near(t, "f + g at the top right", grid.At(grid.Cols-1, grid.Rows-1), 16+12+math.Sqrt(7)+12, 1e-12)
	if field.Outline != nil || slices.Contains(field.Feasible.Values, 0) {
		t.Errorf("a penalty leaves the whole plane feasible")
	}
	if s.Field(experiment.Window{}) != nil || s.Field(experiment.Window{XMax: math.Inf(1), YMax: 1}) != nil || start(t, "problem=sun", everything).Field(window) != nil {
		t.Errorf("a field is given where there is none")
	}
}

func TestOutlineBoundsTheSet(t *testing.T) {
	for g, area := range map[string]float64{
		"ball(1.5)": 2.25 * math.Pi, "box(-1,0.5)": 2.25, "orthant,x1+2*x2<=1": 0.25, "ball(1),x2>=0": math.Pi / 2, "simplex": 0, "box(1,1)": 0,
	} {
		corners := start(t, "F=x2,-x1&g="+g, everything).Field(window).Outline
		got, n := 0.0, len(corners)
		for i := 0; i < n; i += 2 {
			got += (corners[i]*corners[(i+3)%n] - corners[i+1]*corners[(i+2)%n]) / 2
		}
		if n == 0 || math.Abs(got-area) > 0.002*area+1e-12 {
			t.Errorf("%s has %d corners and the area %v, want %v", g, n/2, got, area)
		}
	}
	// Of an unbounded or a huge set, the outline must agree with the set wherever the window shows it.
	for _, g := range []string{"orthant", "x1+x2<=0.1", "cone", "ball(4.1)", "box(-100,1)"} {
		field := start(t, "F=x2,-x1&g="+g, everything).Field(experiment.Window{XMin: -3, XMax: 4, YMin: -2.05, YMax: 2})
		c, n := field.Outline, len(field.Outline)
		for node, feasible := range field.Feasible.Values {
			x, y := field.Feasible.Node(node%field.Feasible.Cols, node/field.Feasible.Cols)
			depth := math.Inf(1)
			for i := 0; i < n; i += 2 {
				dx, dy := c[(i+2)%n]-c[i], c[(i+3)%n]-c[i+1]
				depth = min(depth, (dx*(y-c[i+1])-dy*(x-c[i]))/math.Hypot(dx, dy))
			}
			if math.Abs(depth) > 0.01 && (depth > 0) != (feasible == 1) {
				t.Fatalf("%s: (%v, %v) is %v inside the outline, but Feasible is %v", g, x, y, depth, feasible)
			}
		}
	}
}

func TestViolationFollowsTheFormulaAndADistantStart(t *testing.T) {
	for _, c := range []struct {
		text  string
		found bool
	}{
		{"F=x1^3", false}, {"F=-x1^3", true}, {"F=-x1^3&start=2", true}, {"F=-x1^3&g=box(1,1)", false},
		{"F=min(x1,2e6-x1)", false}, {"F=min(x1,2e6-x1)&start=1e6", true},
	} {
		if v := run(t, c.text+"&maxiter=1", everything).Problem.Violation; v.Found != c.found || v.Message == "" {
			t.Errorf("%s: %+v", c.text, v)
		}
	}
}
