package solver

import (
	"github.com/aurea-vi/aurea/solver/prox"
)

// Bifunction is an f(x, y) with f(x, x) = 0 that is convex and differentiable in y.
type Bifunction struct {
	// Gradient writes ∇ᵧf(x, y) to dst.
	Gradient func(dst, x, y []float64)
	// Prox writes to dst the y in the set that minimises step·f(x, y) + ½‖y − centre‖².
	// When it is nil an inner solve finds that y, and its gradients count as values of F.
	Prox func(dst, x, centre []float64, step float64)
}

// Equilibrium is the problem of finding x* in set with f(x*, y) ≥ 0 for every y in set.
//
// Its solutions are those of the inequality with F(x) = ∇ᵧf(x, x), which gives the residual and is
// what other methods solve. The golden ratio methods step by the bifunction's prox instead.
// The paper lists that step as future work and proves nothing about it.
func Equilibrium(dim int, f Bifunction, set prox.Function) Problem {
	p := Problem{Dim: dim, G: set, Bifunction: &f}
	if f.Gradient != nil {
		p.F = func(dst, x []float64) { f.Gradient(dst, x, x) }
	}
	return p
}
