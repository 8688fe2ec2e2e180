package solver

import (
	"math"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/newton"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/prox"
)

// Newton is the plain semismooth Newton method on the residual x − P(x − λF(x)), with no line search.
// It uses [Problem.Jacobian], or else differences of F, which are counted.
type Newton struct {
	Step float64 // the λ of the residual; 0 is 1
}

// Info describes the method.
func (Newton) Info() MethodInfo {
	return MethodInfo{
		ID: "newton", Name: "Semismooth Newton", Source: "Qi and Sun; on a box, Hintermüller, Ito and Kunisch",
		Summary: "Jumps to where the tangent of the residual vanishes. Very quick near a solution, but from afar it may circle or run away, and it is drawn to maxima too.",
		Formula: []string{
			"r = xₙ − P(xₙ − λF(xₙ))", "H = I − P′(I − λF′(xₙ))", "dₙ = −H⁻¹r", "xₙ₊₁ = xₙ + dₙ, put back in the set",
		},
		Guarantee: "only from near a solution at which H is invertible",
		Style:     Style{Light: "#7a3fb0", Dark: "#c9a0ff", Dash: twoDots, Bold: true},
		Notation:  Notation{Move: "dₙ", Prox: "projection"},
		Params:    []param.Spec{stepSpec("λ", "Step", "The step inside the residual. It decides only which constraints are taken to bind.", "1", "")},
		New:       func(v param.Values) Method { return Newton{Step: v.Float("step")} },
	}
}

func (m Newton) check() error { return checkParams(m, m.Step) }

func (Newton) theorem() theorem {
	return theorem{none: "Qi and Sun's theorem holds only near a solution, and does not say how near"}
}

func (m Newton) begin(o Oracle) StepFunc {
	r, step, forward := o.run, or(m.Step, 1), vector(o)
	p := r.secondOrder(r.newMeter(), &r.second)
	p.F = o.Try
	plain := newton.NewPlain(p, o.Dim())
	o.Show(Readouts{Points: func(c *Construction) { c.Forward = forward }})
	return func(next, x []float64) float64 {
		if r.tol > 0 && r.steps-r.cutAt >= stallSteps {
			o.Stop(Stalled, "Newton's steps are circling or wandering: the residual has not fallen for 100 steps, and is "+phrase.Short(r.residual)+
				". Try a start nearer a solution, or the method auto, which damps the step.")
			return math.NaN()
		}
		fault := plain.Direction(forward, x, o.FX(), step)
		if fault == newton.NoFault {
			kernel.Axpy(forward, 1, x)
			r.cost.Proxes++
			prox.IntoDomain(r.g, next, forward)
			return step
		}
		switch after := " after " + phrase.Count(o.Steps(), "step"); fault {
		case newton.NoJacobian:
			o.Stop(Undefined, "The Jacobian of F could not be taken"+after+": F is not finite beside x, or it has over "+limits.EntriesText+" slopes. Try another start, or the method auto.")
		case newton.TooLarge:
			o.Stop(NotApplicable, "Newton's matrix, once factorised, would pass the limit of "+limits.EntriesText+" stored entries. Try auto or grads, which take any problem.")
		default:
			o.Stop(Stalled, "Newton's matrix H is singular"+after+", so there is no step to take. Try another start, or the method auto, which damps the step.")
		}
		return math.NaN()
	}
}
