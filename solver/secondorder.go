package solver

import (
	"math"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/auto"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/newton"
)

// secondOrder is the problem for package newton, whose work the run counts and can stop.
func (o Oracle) secondOrder() newton.Problem {
	return o.run.secondOrder(o.run.newMeter(), &o.run.second)
}

// isCircling reports whether the residual has long stopped falling, and not because x is down to rounding.
func (o Oracle) isCircling() bool {
	r := o.run
	return r.tol > 0 && r.steps-r.cutAt >= stallSteps && r.moved.dx > 1e-9*r.moved.size
}

// beginAuto joins the machinery of [Auto] to the run's scrutiny, which no other method hears from.
func beginAuto(o Oracle) StepFunc {
	r, p := o.run, o.Problem()
	m := auto.New(auto.Problem{
		G: p.G, Scale: p.Scale, Gradient: p.IsGradient(), Monotone: p.Known.monotone(), Rough: p.Known.Multivalued,
		Tol: o.Tol(), Runaway: r.runaway(), Newton: o.secondOrder(),
		Try: o.Try, Running: o.Running, CountProxes: func(n int) { o.Charge(Cost{Proxes: n}) },
		Here:     func() (x, f []float64) { return o.X(), o.FX() },
		Residual: func() float64 { return r.residual },
		Stuck:    func() bool { return r.quietSteps >= stallSteps-1 && r.tol > 0 },
	})
	o.Show(Readouts{
		Rule:   func() (int, []float64) { return int(m.Kind()), nil },
		Points: func(c *Construction) { c.Anchor, c.Forward = m.Move() },
	})
	s := &r.scrutiny
	return func(next, _ []float64) float64 {
		if lower := s.lower; lower != nil {
			m.Leave(next, lower)
			s.lower, s.exact, s.converging, s.below = nil, false, false, math.Inf(1)
			return math.NaN()
		}
		if r.residual <= r.tol {
			m.Refine(ownTolerance / max(s.error.Strictly, 2*ownTolerance))
		}
		step, ending := m.Step(next)
		if s.exact, s.converging, s.nearPole = m.Solved(), m.Converging(), m.NearPole(); s.exact {
			r.startSize = max(r.startSize, kernel.Norm(next)) // a solution has not run away
		}
		if m.Kind() == auto.NewtonStep {
			r.quietSteps = 0 // the stage ends by itself
		}
		if ending == auto.Goes {
			return step
		}
		r.endAuto(ending, m)
		return math.NaN()
	}
}

func (r *run) endAuto(ending auto.Ending, m *auto.Method) {
	after := "after " + phrase.Count(r.steps, "step")
	switch ending {
	case auto.Disproved:
		r.certificate = m.Proof().Y
		r.end(Diverged, r.explainProof(m.Proof()))
	case auto.Rounded:
		r.stop(Stalled)
	case auto.Unsettled:
		r.scrutiny.exhausted = true
		r.judge(r.steps, r.moved.size)
		r.stop(Stalled)
	default:
		r.end(Undefined, "F, or the prox of g, is not finite just beyond the point reached "+after+
			", and shorter steps did not get past."+try("another start", r.aSet()))
	}
}
