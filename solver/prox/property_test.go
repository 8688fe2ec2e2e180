package prox_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/prox"
	"github.com/aurea-vi/aurea/solver/solvertest"
)

// The prox p of v is the point of the domain with ⟨v − p, z − p⟩ ≤ λ(g(z) − g(p)) for every z in the domain.
func TestOptimalityInequality(t *testing.T) {
	forEvery(t, func(t *testing.T, c trial) {
		v := c.point()
		p := c.prox(v)
		size := 1 + floats.Norm(v, 2)
		rivals := [][]float64{c.inside, p}
		for _, reach := range []float64{1e-3, 1e-3, 0.1, 1, 10} {
			z := floats.AddScaledTo(make([]float64, len(p)), p, reach, c.r.Normals(len(p)))
			prox.IntoDomain(c.g, z, z)
			rivals = append(rivals, z)
		}
		for _, z := range rivals {
			if by := c.outsideBy(z); !(by <= 1e-10*size) {
				t.Fatalf("%v is outside by %g", z, by)
			}
			gain := floats.Dot(minus(v, p), minus(z, p)) - c.step*(c.penaltyAt(z)-c.penaltyAt(p))
			if !(gain <= 1e-11*size*size) {
				t.Fatalf("the prox of %v is %v, but %v beats it by %g", v, p, z, gain)
			}
		}
	})
}

func TestEveryKindPassesThePublicChecks(t *testing.T) {
	for name, draw := range makers {
		for seed, dim := range []int{1, 2, 3, 9} {
			r := random.New(uint64(seed), 0)
			if err := solvertest.TestProx(draw(r, drawInside(r, dim)).g, dim); err != nil {
				t.Errorf("%s in %d unknowns: %v", name, dim, err)
			}
		}
	}
}

func TestBindingAgainChangesNothing(t *testing.T) {
	forEvery(t, func(t *testing.T, c trial) {
		v := c.point()
		want := c.prox(v)
		c.g = bind(t, c.g, len(v))
		if got := c.prox(v); !near(got, want, 1e-10*(1+floats.Norm(v, 2))) {
			t.Fatalf("%v, and at first %v", got, want)
		}
	})
}

func TestValueFollowsTheDefinition(t *testing.T) {
	forEvery(t, func(t *testing.T, c trial) {
		v := c.point()
		for _, x := range [][]float64{c.inside, c.prox(v)} {
			if got, want := c.g.Value(x), c.penaltyAt(x); !(math.Abs(got-want) <= 1e-12*want) {
				t.Errorf("g(%v) = %g, want %g", x, got, want)
			}
		}
		if got := c.g.Value(v); c.outsideBy(v) > 1e-3 && got != inf {
			t.Errorf("g = %g at %v, which is outside", got, v)
		}
	})
}

func TestResidualFollowsTheDefinition(t *testing.T) {
	forEvery(t, func(t *testing.T, c trial) {
		c.step = 1
		v, scratch := c.point(), c.point()
		x, f := c.prox(v), c.point()
		room := 1e-10 * (1 + floats.Norm(v, 2) + floats.Norm(f, 2))
		want := floats.Distance(x, c.prox(minus(x, f)), 2)
		if got := prox.Residual(c.g, x, f, scratch); !(math.Abs(got-want) <= room) {
			t.Errorf("residual %g, want %g", got, want)
		}
		if got := prox.Residual(c.g, x, minus(x, v), scratch); !(got <= room) {
			t.Errorf("residual %g at a solution", got)
		}
		for _, bad := range []float64{math.NaN(), inf, -inf} {
			f[0] = bad
			if got := prox.Residual(c.g, x, f, scratch); got < inf {
				t.Errorf("residual %g where F is %g", got, bad)
			}
		}
	})
}

func TestProxAllocatesNothing(t *testing.T) {
	forEvery(t, func(t *testing.T, c trial) {
		v, x, scratch := c.point(), c.point(), c.point()
		if count := testing.AllocsPerRun(8, func() {
			c.g.Prox(x, v, c.step)
			c.g.Value(x)
			prox.Residual(c.g, x, v, scratch)
		}); count > 0 {
			t.Errorf("%g allocations", count)
		}
	})
}

// A run that has blown up still calls the prox, which must come back, and must not hide a NaN.
func TestUndefinedPointsStayUndefined(t *testing.T) {
	forEvery(t, func(t *testing.T, c trial) {
		v := c.point()
		for _, v[0] = range []float64{inf, -inf, 1e308, math.NaN()} {
			if p := c.prox(v); math.IsNaN(v[0]) && !floats.HasNaN(p) {
				t.Errorf("the prox of %v is %v", v, p)
			}
		}
	})
}

func TestRescaledIsTheFunctionOfTheScaledPoint(t *testing.T) {
	forEvery(t, func(t *testing.T, c trial) {
		scale := c.r.Uniforms(len(c.inside), 0.1, 10)
		scaled, separable := prox.Rescaled(c.g, scale)
		if !separable {
			return
		}
		z := c.point()
		scaled.Prox(z, z, c.step)
		x := floats.MulTo(c.point(), scale, z)
		if got, want := scaled.Value(z), c.penaltyAt(x); !(math.Abs(got-want) <= 1e-12*want) || c.outsideBy(x) > 1e-12 {
			t.Errorf("value %g, want %g; outside by %g", got, want, c.outsideBy(x))
		}
	})
}
