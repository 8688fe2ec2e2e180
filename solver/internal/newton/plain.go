package newton

import (
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/linsolve"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// Plain takes semismooth Newton steps, with no scale and no safeguard.
type Plain struct {
	slopes
	matrix       sparse.CSR
	lu           linsolve.LU
	both, ones   []float64
	addProxSlope Add
}

// Fault is why there is no step.
type Fault int

// The faults.
const (
	NoFault Fault = iota
	NoJacobian
	TooLarge
	Singular
)

// NewPlain allocates little: the first step does the rest.
func NewPlain(p Problem, dim int) *Plain {
	n := &Plain{slopes: newSlopes(p, dim), lu: linsolve.LU{Meter: p.Meter}}
	vectors(2*dim, &n.both, &n.ones)
	for i := range n.ones {
		n.ones[i], n.units[i/2] = 1, 1
	}
	n.addProxSlope = func(i, j int, slope float64) { n.builder.Add(i, dim+j, -slope) }
	return n
}

// Step moves w to where x = prox(w) and w = x − λF(x) both hold, once the prox is linearised at w,
// and F at x, where it is f. It solves for x and w together, which spares it the product of two matrices.
func (n *Plain) Step(w, x, f []float64, step float64) Fault {
	dim := len(x)
	if !n.takeJacobian(x, f) {
		return NoJacobian
	}
	n.builder.AddAll(&n.jacobian, dim, step)
	n.proxSlopes(w, step, n.addProxSlope)
	for i, v := range x {
		n.builder.Add(dim+i, i, -1)
		// The unknowns are the moves of x and of w from x, so that a w far off costs x no digits.
		n.both[i], n.both[dim+i] = n.base[i]-v, -step*f[i]
	}
	if !n.builder.Build(&n.matrix, 2*dim) {
		return TooLarge
	}
	for i := range dim {
		index, value := n.matrix.Row(i)
		for k, j := range index {
			n.both[i] += value[k] * (w[int(j)-dim] - x[int(j)-dim])
		}
	}
	if _, fits := n.lu.Plan(&n.matrix); !fits {
		return TooLarge
	}
	n.Cost.Factorisations++
	if !n.lu.Factorise(&n.matrix, n.ones, n.ones) || !n.lu.Solve(n.both) {
		return Singular
	}
	kernel.AddScaled(w, x, 1, n.both[dim:])
	return NoFault
}
