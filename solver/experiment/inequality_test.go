package experiment_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/prox"
)

// solved runs an experiment as the page does, and keeps its session.
func solved(t *testing.T, text string) *experiment.Session {
	t.Helper()
	e, err := experiment.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	s, err := e.Start(experiment.Options{Trace: true, Theory: true, Watch: e.Text().Watch()})
	if err != nil {
		t.Fatal(err)
	}
	for !s.Advance(time.Second) {
	}
	return s
}

var testWindow = experiment.Window{XMin: -3, XMax: 3, YMin: -3, YMax: 3}

// depthIn returns how far a point lies inside a convex polygon, or minus its distance from it.
func depthIn(polygon []float64, x, y float64) float64 {
	nearest, inside := math.Inf(1), len(polygon) > 4
	for i := 0; i < len(polygon); i += 2 {
		ax, ay := polygon[i], polygon[i+1]
		dx, dy := polygon[(i+2)%len(polygon)]-ax, polygon[(i+3)%len(polygon)]-ay
		share := min(max(((x-ax)*dx+(y-ay)*dy)/max(dx*dx+dy*dy, 1e-300), 0), 1)
		nearest, inside = min(nearest, math.Hypot(x-ax-share*dx, y-ay-share*dy)), inside && dx*(y-ay) >= dy*(x-ax)
	}
	if inside {
		return nearest
	}
	return -nearest
}

func randomG(rng *rand.Rand, kind int) (g string, bounded bool) {
	u := func() float64 { return math.Round(100*(0.4+1.2*rng.Float64())) / 100 }
	all := []string{
		fmt.Sprintf("box([-%g,-%g],[%g,%g])", u(), u(), u(), u()), fmt.Sprintf("ball(%g,[%g,-0.3])", u(), u()-1),
		fmt.Sprintf("l1ball(%g)", u()), fmt.Sprintf("simplex(%g)", u()), fmt.Sprintf("ball(%g),%g*x1+x2<=0.3", u(), u()),
		fmt.Sprintf("x1>=-1,x2>=-%g,%g*x1+x2<=%g,x1-x2<=1", u(), u(), u()), fmt.Sprintf("ball(1),ball(1,[%g,0])", u()),
		"orthant", "none", "cone", fmt.Sprintf("halfspace([%g,1],0.5)", u()), fmt.Sprintf("affine([1,%g],[1])", u()),
		fmt.Sprintf("l1(%g)", 2*u()), fmt.Sprintf("elasticnet(%g,%g)", u(), u()), fmt.Sprintf("groupl2(%g)", 2*u()),
		fmt.Sprintf("product(1:box(0,1),1:l1(%g))", u()),
	}
	return all[kind%len(all)], kind%len(all) < 7
}

// The picture is held against the inequality itself, at points that are drawn from the set.
func TestTheShadingIsEmptyJustAtASolutionAndItsWorstPointAttainsTheGap(t *testing.T) {
	for seed := range uint64(96) {
		rng := rand.New(rand.NewPCG(seed, 14))
		text, bounded := randomG(rng, int(seed))
		turn, q1, q2 := rng.NormFloat64(), rng.NormFloat64(), rng.NormFloat64()
		text = fmt.Sprintf("problem=affine&M=1,%.2f;%.2f,0.8&q=%.2f,%.2f&methods=auto&tol=1e-11&g=%s", turn, -turn, q1, q2, text)
		s := solved(t, text)
		report := s.Report()
		g, _ := prox.Parse(report.Problem.Param("g"), 2)
		if report.Problem.Bounded != bounded || !report.Runs[0].Converged() {
			t.Fatalf("%s: bounded is %t. %s", text, report.Problem.Bounded, report.Runs[0].Message)
		}
		draw := func() [2]float64 {
			y := [2]float64{6*rng.Float64() - 3, 6*rng.Float64() - 3}
			prox.IntoDomain(g, y[:], y[:])
			return y
		}
		solution := [2]float64(report.Runs[0].X)
		for _, at := range [][2]float64{solution, {solution[0] + 1e-5, solution[1] - 2e-5}, {0, 0}, draw(), draw(), draw()} {
			q := s.Inequality(at, testWindow)
			height := func(y [2]float64) float64 {
				return q.F[0]*(y[0]-q.X[0]) + q.F[1]*(y[1]-q.X[1]) + g.Value(y[:]) - g.Value(q.X[:])
			}
			solves := math.Hypot(q.X[0]-solution[0], q.X[1]-solution[1]) < 1e-9
			if q.Solves != solves || solves != (q.Residual <= 1e-11) || solves != (q.Refuters == nil) || !solves && len(q.Refuters) < 4 {
				t.Fatalf("%s at %v: %+v", text, at, q)
			}
			// The arrow's tip is as far from the normals as the least of F + ∂g is long, which is at least the residual.
			if tip := -depthIn(q.Normals, q.X[0]-q.Scale*q.F[0], q.X[1]-q.Scale*q.F[1]) / q.Scale; solves && tip > 0.01 || tip < q.Residual-0.01 && !solves {
				t.Errorf("%s at %v: −F is %g from the normals, with residual %g", text, at, tip, q.Residual)
			}
			if finite := q.Gap < math.Inf(1); bounded && !finite || finite && math.Abs(height(q.Worst)+q.Gap) > 1e-9 || bounded && solves != (q.Gap < 1e-10) && q.Residual > 1e-4 {
				t.Errorf("%s at %v: the gap is %g, and the worst y %v gives %g", text, at, q.Gap, q.Worst, height(q.Worst))
			}
			for range 300 {
				y := draw()
				if h := height(y); h < -q.Gap-1e-9 {
					t.Fatalf("%s at %v: %v gives %g, past the gap %g", text, at, y, h, q.Gap)
				} else if depth := depthIn(q.Refuters, y[0], y[1]); h < -0.05 && depth < -0.1 || h > 1e-9 && depth > 1e-9 {
					t.Fatalf("%s at %v: %v gives %g, and lies %g within the shading", text, at, y, h, depth)
				}
			}
		}
	}
}

func TestTheNormalsAreTheConeOrTheSubdifferential(t *testing.T) {
	for _, c := range []struct {
		g       string
		at      [2]float64
		in, out [][2]float64
	}{
		{"box(0,1)", [2]float64{2, 2}, [][2]float64{{1, 0}, {0, 1}, {1, 1}}, [][2]float64{{-0.2, 1}, {1, -0.2}}},
		{"box(0,1)", [2]float64{2, 0.5}, [][2]float64{{2, 0}}, [][2]float64{{1, 0.2}, {-0.2, 0}}},
		{"ball(1)", [2]float64{3, 4}, [][2]float64{{0.6, 0.8}}, [][2]float64{{0.8, 0.6}}},
		{"ball(1)", [2]float64{0.5, 0}, [][2]float64{{0, 0}}, [][2]float64{{0.2, 0}}},
		{"simplex", [2]float64{0.5, 0.5}, [][2]float64{{1, 1}, {-1, -1}}, [][2]float64{{1, 0}}},
		{"l1(0.5)", [2]float64{0, 0}, [][2]float64{{0.5, -0.5}, {0, 0}}, [][2]float64{{0.7, 0}}},
		{"l1(0.5)", [2]float64{0, 1}, [][2]float64{{-0.5, 0.5}, {0.5, 0.5}}, [][2]float64{{0, 0.3}}},
		{"squaredl2(2)", [2]float64{0.5, 0.25}, [][2]float64{{1, 0.5}}, [][2]float64{{0, 0}}},
	} {
		q := solved(t, "F=x1-1,x2&maxiter=1&g="+c.g).Inequality(c.at, testWindow)
		for i, v := range append(c.in, c.out...) {
			if away := -depthIn(q.Normals, q.X[0]+q.Scale*v[0], q.X[1]+q.Scale*v[1]) / q.Scale; (away < 0.01) != (i < len(c.in)) {
				t.Errorf("%s at %v: %v is %g from the normals", c.g, q.X, v, away)
			}
		}
	}
}

func TestATestPointWhereFIsUndefinedRefutesNothing(t *testing.T) {
	q := solved(t, "F=sqrt(x1)-1,x2").Inequality([2]float64{-1, 0}, testWindow)
	if !math.IsNaN(q.Residual) || q.Solves || q.Refuters != nil || solved(t, "problem=game").Inequality([2]float64{}, testWindow) != nil {
		t.Errorf("%+v", q)
	}
}

func TestTheGapIsTracedOnBoundedSetsOnRequest(t *testing.T) {
	for text, bounded := range map[string]bool{
		"problem=game&A=3,-1,0;-2,1,4": true, "problem=braess": true, "F=x2,-x1&g=x1>=-1,x2>=-1,x1+x2<=1": true,
		"problem=affine&M=1,0,0;0,1,0;0,0,1&q=1,2,3&g=l1ball(2)": true, "problem=sun&m=5": false, "F=x2,-x1&g=l1(1)": false,
	} {
		report := solved(t, text+"&methods=extragradient&maxiter=50&view.show=gap").Report()
		run := report.Runs[0]
		if report.Problem.Bounded != bounded || (len(run.Trace.Gap) == run.Trace.Len()) != bounded || solved(t, text).Report().Runs[0].Trace.Gap != nil {
			t.Fatalf("%s: bounded is %t, with %d gaps", text, report.Problem.Bounded, len(run.Trace.Gap))
		}
		// The forward-backward step is a y that shows the gap to be at least the residual squared.
		for i, gap := range run.Trace.Gap {
			if r := run.Trace.Residual[i]; !(gap >= r*r-1e-12) {
				t.Errorf("%s, step %d: the gap is %g, and the residual %g", text, i, gap, r)
			}
		}
		if duality, isGame := run.Measure("gap"); isGame && math.Abs(duality-run.Trace.Gap[run.Trace.Len()-1]) > 1e-13 {
			t.Errorf("%s: the last gap is not the duality gap %g", text, duality)
		}
	}
}

func TestEveryProblemHasAPlane(t *testing.T) {
	for _, problem := range (experiment.Catalog{}).Problems() {
		s := solved(t, "maxiter=5&problem="+problem.ID)
		facts, run := s.Report().Problem, s.Report().Runs[0]
		if facts.InRounds { // its methods do not meet its F
			continue
		}
		last := run.Trace.Point(run.Trace.Len() - 1)
		if facts.Dim != 2 {
			last = run.Trace.Plane[2*run.Trace.Len()-2:]
		}
		if want := facts.Plane.Flatten(run.X); [2]float64(last) != want || s.Portrait(testWindow) == nil {
			t.Errorf("%s ends at %v in its plane, want %v", problem.ID, last, want)
		}
	}
}

func TestThePlaneOfALargerProblem(t *testing.T) {
	s := solved(t, "problem=sun&m=40&view.axes=7,31")
	run := s.Report().Runs[0]
	if got := [2]float64(run.Trace.Plane[len(run.Trace.Plane)-2:]); got != [2]float64{run.X[6], run.X[30]} {
		t.Errorf("the path ends at %v", got)
	}
	if shadow := s.Portrait(testWindow).Outline; depthIn(shadow, 2.5, 2.5) < 0 || math.Abs(depthIn(shadow, -1, 1)+1) > 1e-9 {
		t.Errorf("the shadow of the orthant is %v", shadow)
	}
	// The slice of this ball through its start is much smaller than its shadow.
	s = solved(t, "F=x1,x2,x3&g=ball(2)&start=0,0,1.9")
	if depth := depthIn(s.Portrait(testWindow).Outline, 0, 0); math.Abs(depth-2) > 0.01 || s.Report().Problem.Plane.Set.YMax != 2 {
		t.Errorf("the shadow of the ball has radius %g", depth)
	}
	if warnings := solved(t, "problem=sun&m=4&view.axes=1,5").Report().Warnings; len(warnings) != 1 {
		t.Errorf("an unknown that does not exist gives %v", warnings)
	}
}

func TestASimplexOfThreeIsATriangleThatKeepsLengths(t *testing.T) {
	s := solved(t, "f=x1^2+2x2^2+x3&g=simplex(2)")
	plane, field := s.Report().Problem.Plane, s.Portrait(testWindow)
	a, b, back := plane.Flatten([]float64{2, 0, 0}), plane.Flatten([]float64{0.5, 1, 0.5}), make([]float64, 3)
	plane.Lift(back, b[0], b[1])
	if math.Abs(math.Hypot(a[0]-b[0], a[1]-b[1])-math.Sqrt(3.5)) > 1e-14 || math.Abs(back[0]-0.5)+math.Abs(back[1]-1)+math.Abs(back[2]-0.5) > 1e-14 {
		t.Errorf("the points lie at %v and %v, and the second comes back as %v", a, b, back)
	}
	if inradius := depthIn(field.Outline, 0, 0); math.Abs(inradius-2/math.Sqrt(6)) > 1e-9 || field.Objective.Values == nil {
		t.Errorf("the inradius is %g", inradius)
	}
	if solved(t, "f=x1^2+2x2^2+x3&g=simplex(2)&view.axes=1,3").Report().Problem.Plane.Triangle != 0 {
		t.Error("chosen coordinates do not take the triangle's place")
	}
}

func TestASaddleHasContoursAndOneUnknownAGraph(t *testing.T) {
	grid := solved(t, "K=x1*y1+x1^2&maxiter=1").Portrait(testWindow).Saddle
	if x, y := grid.Node(5, 70); math.Abs(grid.At(5, 70)-x*y-x*x) > 1e-13 {
		t.Errorf("K is %g at (%g, %g)", grid.At(5, 70), x, y)
	}
	s := solved(t, "F=x1^3-1&g=box(0,2)&start=2")
	field, path := s.Portrait(testWindow), s.Report().Runs[0].Trace.Plane
	if field.Graph[1] != -28 || path[0] != 2 || path[1] != 7 || depthIn(field.Outline, 1.5, 2.5) != 0.5 {
		t.Errorf("the graph begins at %v, the path at %v, and the set is %v", field.Graph[:2], path[:2], field.Outline)
	}
}
