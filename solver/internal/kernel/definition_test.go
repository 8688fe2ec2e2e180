package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestVectorLoopsAgreeWithGonum(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	for n := range longest {
		v := fiveVectors(r, n)
		x, y, f, g := v[0], v[1], v[2], v[3]
		dx, df, xx := Changes(x, y, f, g)
		got := sums(Dot(x, y), Norm(x), AbsSum(x), Distance(x, y), math.Sqrt(dx), math.Sqrt(df), xx)
		want := sums(floats.Dot(x, y), floats.Norm(x, 2), floats.Norm(x, 1), floats.Distance(x, y, 2),
			floats.Distance(x, y, 2), floats.Distance(f, g, 2), floats.Dot(x, x))

		fresh := func() []float64 { return make([]float64, n) }
		difference, product, mix, bar, forward := fresh(), fresh(), fresh(), fresh(), fresh()
		Sub(difference, x, y)
		Mul(product, x, y)
		Scale(product, 3, product)
		Combine(mix, 2, x, -3, y)
		Axpy(mix, 0.5, f)
		lag := GoldenStep(forward, bar, y, x, f, math.Phi, 0.3)
		wantBar := floats.ScaleTo(fresh(), 1/math.Phi, floats.AddScaledTo(fresh(), y, math.Phi-1, x))
		wantMix := floats.AddScaledTo(fresh(), floats.ScaleTo(fresh(), 2, x), -3, y)
		floats.AddScaled(wantMix, 0.5, f)
		got = slices.Concat(got, difference, product, mix, bar, forward, sums(math.Sqrt(lag)))
		want = slices.Concat(want, floats.SubTo(fresh(), x, y), floats.ScaleTo(fresh(), 3, floats.MulTo(fresh(), x, y)),
			wantMix, wantBar, floats.AddScaledTo(fresh(), wantBar, -0.3, f), sums(floats.Distance(wantBar, x, 2)))
		if !allNear(got, want) {
			t.Fatalf("length %d:\n got %v\nwant %v", n, got, want)
		}
	}
}

func TestProxesAndResidualsFollowTheirDefinitions(t *testing.T) {
	const n = 37
	r := rand.New(rand.NewPCG(13, 14))
	x, f := normals(r, n), normals(r, n)
	every := func(v float64) []float64 { return slices.Repeat([]float64{v}, n) }
	box := func(v float64) float64 { return max(-0.5, min(0.2, v)) }
	shrink := func(v float64) float64 { return math.Copysign(max(math.Abs(v)-0.5, 0), v) }
	for name, c := range map[string]struct {
		prox     func(dst, v []float64)
		residual float64
		entry    func(float64) float64
	}{
		"orthant":  {Positive, ResidualOrthant(x, f), func(v float64) float64 { return max(v, 0) }},
		"box":      {func(dst, v []float64) { Clamp(dst, v, -0.5, 0.2) }, ResidualBox(x, f, -0.5, 0.2), box},
		"box each": {func(dst, v []float64) { ClampEach(dst, v, every(-0.5), every(0.2)) }, ResidualBoxEach(x, f, every(-0.5), every(0.2)), box},
		"l1":       {func(dst, v []float64) { SoftThreshold(dst, v, 0.5) }, ResidualL1(x, f, 0.5), shrink},
	} {
		got, want := make([]float64, n), make([]float64, n)
		for i := range got {
			got[i], want[i] = x[i]-f[i], c.entry(x[i]-f[i])
		}
		c.prox(got, got)
		if !allNear(got, want) || !near(c.residual, floats.Distance(x, want, 2)) {
			t.Errorf("%s: got %v with residual %g, want %v with %g", name, got, c.residual, want, floats.Distance(x, want, 2))
		}
	}
}

func TestResidualsSurviveRoundingAndRange(t *testing.T) {
	every := func(v float64) []float64 { return slices.Repeat([]float64{v}, 36) }
	for _, size := range []float64{1, 1e-200, 1e200} {
		x, f := every(1e17*size), every(-size)
		for name, got := range map[string]float64{
			"norm": Norm(f), "distance": Distance(f, every(0)), "orthant": ResidualOrthant(x, f),
			"box": ResidualBox(x, f, math.Inf(-1), math.Inf(1)), "l1": ResidualL1(x, f, 2*size),
		} {
			if !near(got/size, 6) {
				t.Errorf("%s with entries of %g: got %g, want %g", name, size, got, 6*size)
			}
		}
	}
	// At x = 0 the orthant's clamp alone would call an infinite F a solution.
	if got := ResidualOrthant(every(0), every(math.Inf(1))); !math.IsNaN(got) {
		t.Errorf("with an infinite F: got %g, want NaN", got)
	}
}

func TestSunAtEveryLength(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 16))
	for n := range longest {
		x := normals(r, n)
		padded, want := slices.Concat(sums(0), x, sums(0)), make([]float64, n)
		for i := range want {
			a, b, c := padded[i], padded[i+1], padded[i+2]
			want[i] = a*a + b*b + a*b + b*c + a + 4*b - 2*c - 1
		}
		cut := r.IntN(n + 1)
		for _, part := range [][2]int{{0, n}, {0, cut}, {cut, n}, {cut / 2, cut}} {
			from, to := part[0], part[1]
			got := fenced(t, normals(r, to-from), n%2)
			if Sun(got, fenced(t, x, 0), from); !allNear(got, want[from:to]) {
				t.Fatalf("entries %d to %d of %d: got %v, want %v", from, to, n, got, want[from:to])
			}
		}
	}
}

// logisticTerm is the textbook's overflow-free loss of one row, and its derivative in the margin.
func logisticTerm(margin float64) (loss, slope float64) {
	return max(-margin, 0) + math.Log1p(math.Exp(-math.Abs(margin))), -1 / (1 + math.Exp(margin))
}

func TestLogisticLossAtEveryLengthAndSize(t *testing.T) {
	r := rand.New(rand.NewPCG(17, 18))
	lengths := []int{lossRun - 1, lossRun, lossRun + 1, 5*lossRun + 3}
	for n := range longest {
		lengths = append(lengths, n)
	}
	// Relative, since a fit that is nearly perfect has a tiny loss and tiny slopes.
	agree := func(got, want, tol float64) bool { return math.Abs(got-want) <= tol*math.Abs(want)+1e-300 }
	for _, n := range lengths {
		for _, spread := range [][2]float64{{0, 0}, {0, 1e-9}, {0, 1}, {0, 30}, {60, 5}, {600, 100}, {0, 1e300}} {
			labels, margins := signs(r, n), normals(r, n)
			z := fenced(t, margins, n%2)
			for i := range z {
				margins[i] = spread[0] + spread[1]*margins[i]
				z[i] = labels[i] * margins[i]
			}
			got, want := LogisticLoss(z, fenced(t, labels, 0)), 0.0
			for i, margin := range margins {
				loss, slope := logisticTerm(margin)
				want += loss
				if !agree(z[i], labels[i]*slope, 2e-15) {
					t.Fatalf("margin %g: slope %g, want %g", margin, z[i], labels[i]*slope)
				}
			}
			if !agree(got, want, 1e-13) {
				t.Fatalf("length %d, margins %v: loss %g, want %g", n, spread, got, want)
			}
		}
	}
}

func TestLogisticLossOnMarginsThatAreNotFinite(t *testing.T) {
	for _, c := range []struct{ z, loss, slope float64 }{
		{math.Inf(1), 0, 0}, {math.Inf(-1), math.Inf(1), -1}, {math.NaN(), math.NaN(), math.NaN()},
	} {
		for n := 1; n < 20; n++ {
			z := slices.Repeat(sums(c.z), n)
			loss := LogisticLoss(z, slices.Repeat(sums(1), n))
			if !near(loss, c.loss) || !allNear(z, slices.Repeat(sums(c.slope), n)) {
				t.Errorf("%d margins of %g: loss %g and slopes %v", n, c.z, loss, z)
			}
		}
	}
}
