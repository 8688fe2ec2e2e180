package solver

import (
	"math"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
)

const (
	thePaper     = "D. V. Hieu, Y. J. Cho and Y.-B. Xiao, Golden ratio algorithms with new stepsize rules for variational inequalities"
	malitskyGold = "Y. Malitsky, Golden ratio algorithms for variational inequalities"

	goldenAverage = "x̄ₙ = ((φ − 1)xₙ + x̄ₙ₋₁)/φ"
	goldenMove    = "xₙ₊₁ = P(x̄ₙ − λₙF(xₙ))"
)

// stepRule is all that tells one golden ratio method from another.
type stepRule interface {
	// next returns λₙ. The step before it is s.step.
	next(s *Stepper) float64
	// descent returns the weight of ‖xₙ₊₁ − xₙ‖² in the energy after step n, and whether the steps
	// λₙ₋₁ = before and λₙ = s.step meet the condition under which step n cannot raise the energy.
	descent(s *Stepper, before float64) (weight float64, holds bool)
}

// golden is the step that all golden ratio methods share.
type golden struct {
	rule                    stepRule
	phi                     float64
	barBefore, bar, forward []float64
	lag                     float64 // ‖x̄ₙ − xₙ‖²
	stepBefore              float64
	inner                   *bifunctionProx // nil unless this is an equilibrium problem
	strips                  *strips         // nil where every step is taken whole
}

func newGolden(s *Stepper, phi, firstStep float64, rule stepRule) *golden {
	s.step = firstStep
	g := &golden{rule: rule, phi: phi, bar: s.copyOf(s.x), inner: newBifunctionProx(s)}
	if s.suitsStrips() {
		g.strips = newStrips(s)
	} else {
		g.makeRoomForWholeSteps(s)
	}
	return g
}

func (g *golden) makeRoomForWholeSteps(s *Stepper) {
	s.makeRoomForNext()
	g.barBefore, g.forward = s.vector(), s.vector()
}

func (g *golden) advance(s *Stepper) {
	f := s.value()
	g.stepBefore, s.step = s.step, g.rule.next(s)
	if s.step == 0 {
		s.Stop(Stalled)
	}
	if s.status != Running {
		return
	}
	if s.inPlace = g.strips != nil && g.strips.safe(s); s.inPlace {
		s.stepped = g.strips.step(s, g)
		return
	}
	if g.forward == nil {
		g.makeRoomForWholeSteps(s)
	}
	g.barBefore, g.bar = g.bar, g.barBefore
	g.lag = kernel.GoldenStep(g.forward, g.bar, g.barBefore, s.x, f, g.phi, s.step)
	if g.inner != nil {
		g.inner.solve(s, g.bar)
		return
	}
	s.prox(s.next, g.forward, s.step)
}

func (g *golden) construct(c *Construction) {
	c.BarBefore, c.Bar = g.barBefore, g.bar
	if g.inner == nil {
		c.Forward = g.forward
	}
}

// Energy returns the quantity that the method's proof shows to fall, at the current point x = xₙ:
//
//	Eₙ = φ/(φ−1)·‖x̄ₙ − x*‖² + w‖xₙ − xₙ₋₁‖²
//
// where w is μ for [GRADS], λₙL for [Diminishing], φ/2 for [GRAAL] and θₙ₋₁/2 for [AGRAAL] and [EGRAAL].
// It reports whether the theorem applies to the last step: if so, the energy is no more than it was
// before that step. The energy is NaN for other methods, and for Diminishing when L is unknown.
func (s *Stepper) Energy(solution []float64) (energy float64, applies bool) {
	g, ok := s.iterator.(*golden)
	if !ok || len(solution) != len(s.x) {
		return math.NaN(), false
	}
	weight, holds := g.rule.descent(s, g.stepBefore)
	kernel.Combine(s.scratch, 1-1/g.phi, s.x, 1/g.phi, g.bar)
	energy = g.phi/(g.phi-1)*kernel.SquaredDistance(s.scratch, solution) + weight*s.dx*s.dx
	return energy, holds && s.iterations >= 2 && s.problem.descends()
}

// StepFloor returns min(λ₀, μ/L), below which the step of [GRADS] cannot fall.
// It is NaN for other methods, and when L is unknown.
func (s *Stepper) StepFloor() float64 {
	if g, ok := s.iterator.(*golden); ok {
		if rule, ok := g.rule.(*gradsRule); ok && s.knownLipschitz() > 0 {
			return min(rule.first, rule.mu/s.knownLipschitz())
		}
	}
	return math.NaN()
}
