package prox_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/aurea-vi/aurea/solver/internal/cancel"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/prox"
)

func checkProjection(t *testing.T, what string, g prox.Function, v, want []float64) {
	t.Helper()
	got := make([]float64, len(v))
	if g.Prox(got, v, 1); !near(got, want, 1e-10*(1+floats.Norm(v, 2))) {
		t.Errorf("%s: off by %g", what, floats.Distance(got, want, 2))
	}
}

// chain is x₁ ≤ x₂ ≤ … ≤ xₙ.
func chain(n int) string {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprintf("x%d", i+1)
	}
	return strings.Join(names, "<=")
}

func poolAdjacentViolators(v []float64) (fit []float64) {
	var sums, counts []float64
	for _, sum := range v {
		count := 1.0
		for last := len(sums) - 1; last >= 0 && sums[last]/counts[last] > sum/count; last-- {
			sum, count, sums, counts = sum+sums[last], count+counts[last], sums[:last], counts[:last]
		}
		sums, counts = append(sums, sum), append(counts, count)
	}
	for i, sum := range sums {
		fit = append(fit, slices.Repeat([]float64{sum / counts[i]}, int(counts[i]))...)
	}
	return fit
}

func TestOrderedUnknownsArePooled(t *testing.T) {
	for _, n := range []int{20, 33, 501, 2000} {
		free, boxed := parse(t, chain(n), n), parse(t, chain(n)+",box(-0.02,0.5)", n)
		for seed, trend := range []float64{0, 3, -3, -1e6} {
			v := random.New(uint64(seed), 0).Normals(n)
			for i := range v {
				v[i] += trend * (float64(i)/float64(n) - 0.5)
			}
			want := poolAdjacentViolators(v)
			checkProjection(t, fmt.Sprint(n, " unknowns with the trend ", trend), free, v, want)
			prox.Box(-0.02, 0.5).Prox(want, want, 1)
			checkProjection(t, fmt.Sprint(n, " boxed unknowns with the trend ", trend), boxed, v, want)
		}
	}
}

// transport is the n × n plans with the sums of a given one, but for an extra demand in the first column.
func transport(plan []float64, n int, extra float64) prox.Function {
	sets := []prox.Function{prox.Orthant()}
	for i := range n {
		across, down := make([]float64, n*n), make([]float64, n*n)
		for j := range n {
			across[i*n+j], down[j*n+i] = 1, 1
		}
		sets = append(sets, prox.Affine([][]float64{across}, []float64{floats.Dot(across, plan)}),
			prox.Affine([][]float64{down}, []float64{floats.Dot(down, plan) + extra}))
		extra = 0
	}
	return prox.Intersection(sets...)
}

// A plan is the projection of itself plus prices of its rows and columns, less anything where it is 0.
func TestTransportPolytopes(t *testing.T) {
	for _, n := range []int{5, 23, 60} {
		for seed := range uint64(9) {
			r := random.New(seed, 0)
			used, reach := []float64{0.5, 2 / float64(n), 0}[seed%3], []float64{0.1, 10, 1e4}[seed/3]
			plan, v, prices := make([]float64, n*n), make([]float64, n*n), r.Uniforms(2*n, -reach, reach)
			for k := range plan {
				if v[k] = prices[k/n] + prices[n+k%n]; k/n == k%n || r.Float64() < used {
					plan[k] = float64(1 + r.IntN(3))
					v[k] += plan[k]
				} else {
					v[k] -= reach * float64(r.IntN(3)) * r.Float64()
				}
			}
			checkProjection(t, fmt.Sprint(n, " rows, seed ", seed), bind(t, transport(plan, n, 0), n*n), v, plan)
			if _, err := prox.Bind(transport(plan, n, 1e-3), n*n); !errors.Is(err, prox.ErrEmpty) {
				t.Errorf("%d rows, seed %d, with more demand than supply: %v", n, seed, err)
			}
		}
	}
}

// planted draws a polyhedron, a point x of it, and a v whose multipliers meet the KKT conditions at x.
// Some constraints are tight with no multiplier, and some repeat others. The cut is one that leaves no point.
func planted(r *random.Source, dim, rows, perRow int) (sets []prox.Function, cut prox.Function, v, x []float64) {
	x, reach := r.Normals(dim), math.Pow(10, r.Uniform(-1, 3))
	pull, lo, hi := make([]float64, dim), slices.Repeat([]float64{-inf}, dim), slices.Repeat([]float64{inf}, dim)
	multiplier := func() float64 { return reach * float64(r.IntN(3)) * r.Float64() }
	for i, kinds := 0, 3+r.IntN(20); i < dim; i++ {
		switch r.IntN(kinds) {
		case 0:
			lo[i], pull[i] = x[i], -multiplier()
		case 1:
			lo[i], hi[i], pull[i] = x[i]-1, x[i], multiplier()
		}
	}
	sets = append(sets, prox.BoxEach(lo, hi))
	var a []float64
	for range rows {
		if a == nil || r.IntN(10) > 0 {
			a = make([]float64, dim)
			for range perRow {
				a[r.IntN(dim)] = float64(1+r.IntN(3)) * float64(2*r.IntN(2)-1)
			}
		}
		switch b := floats.Dot(a, x); r.IntN(5) {
		case 0:
			sets = append(sets, prox.Affine([][]float64{a}, []float64{b}))
			floats.AddScaled(pull, r.Uniform(-reach, reach), a)
		case 1, 2:
			sets = append(sets, prox.HalfSpace(a, b))
			floats.AddScaled(pull, multiplier(), a)
		default:
			sets = append(sets, prox.HalfSpace(a, b+r.Float64()))
		}
	}
	v = floats.AddTo(make([]float64, dim), x, pull)
	floats.Scale(-1, pull)
	return sets, prox.HalfSpace(pull, floats.Dot(pull, x)-0.01*(1+floats.Norm(pull, 2))), v, x
}

func TestPlantedProjections(t *testing.T) {
	for _, c := range []struct{ dim, rows, perRow, seeds int }{
		{10, 10, 3, 60}, {40, 5, 40, 60}, {40, 60, 3, 60}, {40, 200, 10, 10},
		{150, 100, 4, 20}, {600, 300, 2, 6}, {600, 40, 600, 6}, {20_000, 6, 20_000, 3},
	} {
		for seed := range uint64(c.seeds) {
			sets, cut, v, x := planted(random.New(seed, 0), c.dim, c.rows, c.perRow)
			what := fmt.Sprintf("%+v, seed %d", c, seed)
			checkProjection(t, what, bind(t, prox.Intersection(sets...), c.dim), v, x)
			if err := emptiness(prox.Intersection(append(sets, cut)...), c.dim); !errors.Is(err, prox.ErrEmpty) {
				t.Errorf("%s, with a cut that leaves nothing: %v", what, err)
			}
		}
	}
}

// emptiness returns what Bind finds of g, or else a first projection.
func emptiness(g prox.Function, dim int) error {
	g, err := prox.Bind(g, dim)
	if err != nil {
		return err
	}
	meter, x := cancel.NewMeter(func() bool { return false }), make([]float64, dim)
	cancel.Attach(g, meter)
	g.Prox(x, x, 1)
	return meter.Fault
}

// The tip of the wedge is (10 + 1/δ, −1/δ), however many other unknowns there are and however they are tied.
func TestThinWedgesAreNotEmpty(t *testing.T) {
	for _, dim := range []int{6, 40, 501, 1200} {
		for _, rest := range []string{"x3+x4<=1,x4+x5<=1,x5+x6<=1", "x3<=1", "ball(1e12)", strings.TrimPrefix(chain(dim), "x1<=x2<=")} {
			for _, delta := range []float64{1e-2, 1e-5, 1e-8} {
				x := make([]float64, dim)
				parse(t, fmt.Sprintf("x1+x2>=10,x1+(1+%g)x2<=9,%s", delta, rest), dim).Prox(x, x, 1)
				if x[0], x[1] = x[0]-10-1/delta, x[1]+1/delta; !(floats.Norm(x, 2) <= 1e-14/(delta*delta)) {
					t.Errorf("%d unknowns, δ = %g, %.30s: off by %g", dim, delta, rest, floats.Norm(x, 2))
				}
			}
		}
	}
}

// So many bounds are tight that the active set cannot help.
func TestAThinWedgeBesideALargeSimplex(t *testing.T) {
	const dim = 100_000
	v, want := random.New(1, 0).Normals(dim), make([]float64, dim)
	prox.Simplex(1).Prox(want[2:], v[2:], 1)
	want[0], want[1] = 100_010, -100_000
	if parse(t, "x1+x2>=10,x1+1.00001x2<=9,product(2:none,99998:simplex)", dim).Prox(v, v, 1); !near(v, want, 1e-4) || !near(v[2:], want[2:], 1e-8) {
		t.Errorf("off by %g", floats.Distance(v, want, 2))
	}
}

// An ℓ₁ ball in a box shrinks every entry by one amount, and then clamps it.
func TestLargeL1BallInABox(t *testing.T) {
	const dim = 5000
	v, want := random.New(1, 0).Normals(dim), make([]float64, dim)
	prox.L1(0.7).Prox(want, v, 1)
	prox.Box(-0.5, 1).Prox(want, want, 1)
	checkProjection(t, "the ball", bind(t, prox.Intersection(prox.L1Ball(floats.Norm(want, 1)), prox.Box(-0.5, 1)), dim), v, want)
}

func TestOnlyAProofIsCalledEmpty(t *testing.T) {
	// The sets of each line have one point in common.
	for _, text := range []string{"cone,box([0,-1],[1,0]),l1ball(1)", "cone,product(ball(1,1),ball(1,-1))", "cone,product(ball(1e4,2e4),ball(1e4,0))"} {
		if _, err := prox.Parse(text, 2); errors.Is(err, prox.ErrEmpty) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

// These have points, but none of a size that can be reached.
func TestFarOffPolyhedraAreNotCalledEmpty(t *testing.T) {
	for _, dim := range []int{20, 60} {
		text := "x1>=1"
		for i := 1; i < dim; i++ {
			text += fmt.Sprintf(",x%d>=10x%d", i+1, i)
		}
		for _, text := range []string{text, "x1+1e-15x2>=1,x1<=0"} {
			if _, err := prox.Parse(text, dim); err != nil && !strings.Contains(err.Error(), "could not be finished") {
				t.Errorf("%.30s: %v", text, err)
			}
		}
	}
}

func TestAStoppedProjectionGivesNoPoint(t *testing.T) {
	const dim = 2000
	v := random.New(1, 0).Normals(dim)
	v[0] = 1e4
	for _, text := range []string{chain(dim), chain(dim) + ",ball(1)", "cone,box(-1,1)", "ball(1),ball(1,0.01),ball(1,0.02),x1+x2=0.5",
		"product(intersection(" + chain(dim) + "))"} {
		g, x, asked := parse(t, text, dim), make([]float64, dim), 0
		meter := cancel.NewMeter(func() bool { asked++; return true })
		if !cancel.Attach(g, meter) {
			t.Fatalf("%.30s takes no meter", text)
		}
		if g.Prox(x, v, 1); asked != 1 || !math.IsNaN(x[0]) || meter.Fault != nil {
			t.Errorf("%.30s: asked %d times, and gave %g and %v", text, asked, x[0], meter.Fault)
		}
	}
}
