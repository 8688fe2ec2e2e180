package solver

import (
	"math"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/auto"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/param"
)

// Auto is the method for someone who just wants the answer. It needs no parameters, no Lipschitz
// constant and no Jacobian.
//
// Its base method is [AdaptiveGradient] if F is a gradient, and [AGRAAL] otherwise. Between base steps
// it tries Anderson acceleration, and for a gradient momentum too. It keeps a trial point only if that
// cuts the least residual so far by a fixed factor. So either the residual falls to 0 through such
// points, or the base method runs on undisturbed and its theorem applies.
// Where g is separable it works in the units of [Problem.Scale].
//
// A step may take several values of F: compare it with other methods by [Result.Evals].
type Auto struct{}

// Info describes the method.
func (Auto) Info() MethodInfo {
	return MethodInfo{
		ID: "auto", Name: "Auto", Ours: true, Source: "Aurea's own method, not the paper's",
		Summary: "Our own method, for when you just want the answer: an adaptive method with Anderson acceleration, and no parameters.",
		Formula: []string{
			"rᵢ = (xᵢ − P(xᵢ − λᵢF(xᵢ)))/λᵢ, at the last 11 points",
			"α minimises ‖Σ αᵢrᵢ‖, with Σ αᵢ = 1",
			"y = P(Σ αᵢxᵢ − λΣ αᵢF(xᵢ))",
			"xₙ₊₁ = y if that cuts the least residual by 1%, else a base step",
		},
		Guarantee: "F monotone and locally Lipschitz, for the residual test",
		Style:     Style{Light: "#26231f", Dark: "#f4f1ea"},
		New:       func(param.Values) Method { return Auto{} },
		RuleNames: []string{"base step", "Anderson step", "momentum step", "Newton step", "step off a saddle"},
	}
}

func (Auto) check() error { return nil }

// A monotone gradient is that of a convex function, so one condition serves both base methods.
func (Auto) theorem() theorem {
	return theorem{name: "The base method's theorem, which auto's safeguard preserves,", needs: monotone, local: true}
}

func (Auto) begin(o Oracle) StepFunc {
	r, p := o.run, o.Problem()
	m := auto.New(auto.Problem{
		G: p.G, Scale: p.Scale, Gradient: p.IsGradient(), Monotone: p.Known.monotone(), Rough: p.Known.Multivalued,
		Tol: o.Tol(), Runaway: r.runaway(), Newton: r.secondOrder(r.newMeter(), &r.second),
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
		if s.exact, s.converging = m.Solved(), m.Converging(); s.exact {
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
