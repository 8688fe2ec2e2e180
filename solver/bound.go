package solver

import (
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/param"
)

// stepBound is the largest constant step, factor/L, for which a method is proved to converge.
type stepBound struct {
	factor float64
	strict bool
	text   string

	keepsBelow bool // the default is that of a strict bound
	entropic   bool // L is that of the entropy's geometry
}

// strictShare is the share of a strict bound that the default step takes.
const strictShare = 0.9

func (b stepBound) String() string {
	if b.strict {
		return "λ < " + b.text
	}
	return "λ ≤ " + b.text
}

func (b stepBound) params() []param.Spec {
	automatic := b.text
	if b.strict || b.keepsBelow {
		automatic = "0.9 of " + b.text
	}
	return []param.Spec{stepSpec("λ", "Step", "The constant step; the proof needs "+b.String()+".", "", automatic)}
}

func (b stepBound) admits(step, lipschitz float64) bool {
	if b.strict {
		return step < b.factor/lipschitz
	}
	return step <= b.factor/lipschitz*(1+4*epsilon)
}

// choose returns the given step, with a warning if it is beyond the bound, or the default for 0.
func (b stepBound) choose(o Oracle, step float64) float64 {
	return b.chooseFor(o, step, o.Lipschitz(step == 0))
}

// chooseFor is choose for a given L, where 0 is unknown.
func (b stepBound) chooseFor(o Oracle, step, l float64) float64 {
	switch {
	case step == 0 && (b.strict || b.keepsBelow):
		return strictShare * b.factor / l
	case step == 0:
		return b.factor / l
	case l > 0 && !b.admits(step, l):
		o.Warn(b.breach(step, l) + ", so the run may fail.")
	}
	return step
}

func (b stepBound) breach(step, lipschitz float64) string {
	return "The step " + phrase.Short(step) + " is outside the proven range " + b.String() + " = " + phrase.Short(b.factor/lipschitz)
}
