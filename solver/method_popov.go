package solver

import (
	"github.com/aurea-vi/aurea/solver/param"
)

// Popov is the extragradient method with the last trial value of F used again for the look ahead.
type Popov struct {
	Step float64 // 0 is 0.9 of 1/(3L)
}

var popovBound = stepBound{factor: 1.0 / 3, strict: true, text: "1/(3L)"}

// Info describes the method.
func (Popov) Info() MethodInfo {
	return MethodInfo{
		ID: "popov", Name: "Popov",
		Source:    "Popov",
		Summary:   "Extragradient that looks ahead with the last trial value of F, so one new value a step is enough.",
		Formula:   []string{"yₙ₊₁ = P(xₙ − λF(yₙ))", "xₙ₊₁ = P(xₙ − λF(yₙ₊₁))"},
		Guarantee: "F monotone and Lipschitz, " + popovBound.String(),
		FixedStep: true,
		Style:     Style{Light: "#7a4fd6", Dark: "#ab8fff", Dash: longDash},
		Notation:  Notation{Trial: "yₙ₊₁", Move: "−λF(yₙ₊₁)", ReadsAt: "trial"},
		Params:    popovBound.params(),
		New:       func(v param.Values) Method { return Popov{Step: v.Float("step")} },
	}
}

func (m Popov) check() error { return checkParams(m, m.Step) }

func (m Popov) theorem() theorem {
	return theorem{name: "Popov's theorem", needs: monotone, bound: popovBound, step: m.Step}
}

func (m Popov) begin(o Oracle) StepFunc {
	step, y, fy := popovBound.choose(o, m.Step), vector(o), vector(o)
	move := newMover(o, func(c *Construction) { c.Trial = y })
	return func(next, x []float64) float64 {
		if o.Steps() == 0 {
			o.F(fy, x)
		}
		move.descend(y, x, step, fy)
		o.F(fy, y)
		move.descend(next, x, step, fy)
		return step
	}
}
