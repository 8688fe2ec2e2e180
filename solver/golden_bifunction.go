package solver

import (
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/steprule"
)

const (
	innerSteps = 1000
	// The inner solve stops when its own residual is this share of the outer move, so that its
	// error vanishes as the run converges.
	innerAccuracy = 1e-6
)

// bifunctionProx takes the golden step of an equilibrium problem.
type bifunctionProx struct {
	*Bifunction
	o                         Oracle
	y, gradient, gradientNext []float64
}

func newBifunctionProx(o Oracle) *bifunctionProx {
	f := o.Problem().Bifunction
	switch {
	case f == nil:
		return nil
	case f.Prox != nil:
		return &bifunctionProx{Bifunction: f, o: o}
	}
	return &bifunctionProx{Bifunction: f, o: o, y: vector(o), gradient: vector(o), gradientNext: vector(o)}
}

// solve writes to next the minimiser of λf(x, y) + λg(y) + ½‖y − centre‖². The inner solve is the
// proximal gradient method on λf, with the quadratic kept in the prox and Malitsky and Mishchenko's step.
func (b *bifunctionProx) solve(next, x, centre []float64, step float64) {
	o := b.o
	if b.Prox != nil {
		o.Charge(Cost{Proxes: 1})
		b.Prox(next, x, centre, step)
		return
	}
	copy(b.y, x)
	copy(b.gradient, o.FX())
	t, rule := 1.0, steprule.NewGradient()
	for range innerSteps {
		share := t / (1 + t)
		kernel.Combine(next, 1-share, b.y, share, centre)
		kernel.AddScaled(next, next, -share*step, b.gradient)
		o.Prox(next, next, share*step)
		moved, size := kernel.Distance(next, b.y), kernel.Norm(next)
		if moved <= max(innerAccuracy*share*kernel.Distance(next, x), steprule.NoisyMove*size) {
			return
		}
		if !o.Running() {
			return
		}
		o.Charge(Cost{Evals: 1})
		b.Gradient(b.gradientNext, x, next)
		turned := kernel.Distance(b.gradientNext, b.gradient)
		if !finite(turned) {
			o.Stop(Undefined, "")
			return
		}
		rule.Update(t*step*turned/moved, true)
		t *= rule.Theta
		copy(b.y, next)
		b.gradient, b.gradientNext = b.gradientNext, b.gradient
	}
	o.Warn("An inner solve stopped at its limit of 1,000 steps, so some steps are inexact. The residual is still exact.")
}
