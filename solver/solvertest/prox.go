package solvertest

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/prox"
)

// TestProx checks a set or a penalty on points of dim entries. Its Prox must write all of dst, leave v
// alone, work in place and remember nothing. It must be firmly nonexpansive, and meet the inequality
// that defines the prox of the function that Value gives.
func TestProx(g prox.Function, dim int) error {
	bound, err := prox.Bind(g, dim)
	if err != nil {
		return err
	}
	var checks []func() error
	for _, check := range []func(proxTrial) error{proxTrial.manners, proxTrial.value, proxTrial.firmness, proxTrial.optimality, proxTrial.residual} {
		checks = append(checks, func() error {
			source := random.New(1, 0)
			for k := range 24 {
				t := proxTrial{g: bound, source: source, step: math.Pow(10, source.Uniform(-2, 2)), spread: math.Pow(10, float64(k%4-1))}
				t.v = around(source, make([]float64, dim), t.spread)
				if err := check(t); err != nil {
					return fmt.Errorf("at v = %s, with step %.3g: %w", brief(t.v), t.step, err)
				}
			}
			return nil
		})
	}
	// The others would only repeat what this one finds.
	if err := guarded(checks[0]); err != nil {
		return err
	}
	return all(checks[1:]...)
}

type proxTrial struct {
	g            prox.Function
	source       *random.Source
	v            []float64
	step, spread float64
}

func (t proxTrial) prox(v []float64) []float64 {
	dst := undefined(len(v))
	t.g.Prox(dst, v, t.step)
	return dst
}

func (t proxTrial) manners() error {
	v := slices.Clone(t.v)
	p := t.prox(v)
	switch {
	case floats.HasNaN(p):
		return errors.New("Prox leaves an entry of dst unwritten, or NaN")
	case !same(v, t.v):
		return errors.New("Prox changes v")
	}
	// A run that has blown up still calls the prox, which must come back.
	for _, v[0] = range []float64{math.Inf(1), math.NaN(), 7} {
		t.prox(v)
	}
	if !same(t.prox(t.v), p) {
		return errors.New("Prox gives another answer after other calls")
	}
	copy(v, t.v)
	if t.g.Prox(v, v, t.step); !same(v, p) {
		return fmt.Errorf("Prox gives %s when dst is v, and otherwise %s", brief(v), brief(p))
	}
	return nil
}

func (t proxTrial) value() error {
	p := t.prox(t.v)
	at, there := t.g.Value(t.v), t.g.Value(p)
	switch {
	case math.IsNaN(at) || math.IsInf(at, -1):
		return fmt.Errorf("Value is %g", at)
	case math.IsNaN(there) || math.IsInf(there, 0):
		return fmt.Errorf("Value is %g at the prox %s, which must lie in the domain", there, brief(p))
	case prox.IsSet(t.g) && (there != 0 || at != 0 && !math.IsInf(at, 1)):
		return errors.New("the Value of a set must be 0 on it, and +Inf off it")
	}
	return nil
}

func (t proxTrial) firmness() error {
	for _, spread := range []float64{t.spread, 1e-3} {
		u := around(t.source, t.v, spread)
		moved, apart := minus(t.prox(u), t.prox(t.v)), minus(u, t.v)
		if excess := floats.Dot(moved, moved) - floats.Dot(moved, apart); !(excess <= 1e-11*(1+norm(t.v))*norm(apart)) {
			return fmt.Errorf("Prox is not firmly nonexpansive, so g is not convex or this is not its prox: ‖Pu − Pv‖² passes ⟨Pu − Pv, u − v⟩ by %.3g at u = %s", excess, brief(u))
		}
	}
	return nil
}

// The prox p of v is the point of the domain with ⟨v − p, z − p⟩ ≤ λ(g(z) − g(p)) for every z there.
func (t proxTrial) optimality() error {
	p := t.prox(t.v)
	size := 1 + norm(t.v) + norm(p)
	for _, spread := range []float64{1e-3, 1e-3, 0.1, 1, 10} {
		// A faulty projection may never reach a part of the set that Value admits, so z is tried as drawn too.
		drawn := around(t.source, p, spread)
		projected := make([]float64, len(p))
		prox.IntoDomain(t.g, projected, drawn)
		for _, z := range [][]float64{drawn, projected} {
			if gain := floats.Dot(minus(t.v, p), minus(z, p)) - t.step*(t.g.Value(z)-t.g.Value(p)); gain > 1e-8*size*size {
				return fmt.Errorf("Prox does not minimise step·Value + ½‖· − v‖²: it gives %s, and moving towards %s does better", brief(p), brief(z))
			}
		}
	}
	return nil
}

func (t proxTrial) residual() error {
	t.step = 1
	x, f := t.prox(t.v), around(t.source, make([]float64, len(t.v)), t.spread)
	want := norm(minus(x, t.prox(minus(x, f))))
	if got := prox.Residual(t.g, x, f, undefined(len(x))); !(math.Abs(got-want) <= 1e-10*(1+norm(x)+norm(f))) {
		return fmt.Errorf("prox.Residual gives %g where ‖x − prox(x − f)‖ is %g", got, want)
	}
	return nil
}
