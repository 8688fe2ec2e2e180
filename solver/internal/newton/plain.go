package newton

import (
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/linsolve"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// Plain finds semismooth Newton directions for r(x) = x − prox(x − λF(x)), with no scale and no safeguard.
type Plain struct {
	slopes
	matrix             sparse.CSR
	lu                 linsolve.LU
	pushed, both, ones []float64
	addProxSlope       Add
}

// Fault is why there is no direction.
type Fault int

// The faults.
const (
	NoFault Fault = iota
	NoJacobian
	TooLarge
	Singular
)

// NewPlain allocates little: the first direction does the rest.
func NewPlain(p Problem, dim int) *Plain {
	n := &Plain{slopes: newSlopes(p, dim), lu: linsolve.LU{Meter: p.Meter}, pushed: make([]float64, dim)}
	vectors(2*dim, &n.both, &n.ones)
	for i := range n.ones {
		n.ones[i], n.units[i/2] = 1, 1
	}
	n.addProxSlope = func(i, j int, slope float64) { n.builder.Add(i, dim+j, -slope) }
	return n
}

// Direction writes the d with (I − P′(I − λJ))d = −r(x), where F is f, and P′ is the derivative of the prox.
// It solves d − P′w = −r and w = (I − λJ)d together, which spares it the product of the two matrices.
func (n *Plain) Direction(d, x, f []float64, step float64) Fault {
	dim := len(x)
	if !n.takeJacobian(x, f) {
		return NoJacobian
	}
	n.builder.AddAll(&n.jacobian, dim, step)
	for i := range dim {
		n.builder.Add(dim+i, i, -1)
	}
	kernel.AddScaled(n.pushed, x, -step, f)
	n.proxSlopes(n.pushed, step, n.addProxSlope)
	clear(n.both)
	for i, p := range n.base {
		if n.both[i] = p - x[i]; p == n.pushed[i] {
			n.both[i] = -step * f[i] // which may be far smaller than x
		}
	}
	if !n.builder.Build(&n.matrix, 2*dim) {
		return TooLarge
	}
	if _, fits := n.lu.Plan(&n.matrix); !fits {
		return TooLarge
	}
	n.Cost.Factorisations++
	if !n.lu.Factorise(&n.matrix, n.ones, n.ones) || !n.lu.Solve(n.both) {
		return Singular
	}
	copy(d, n.both)
	return NoFault
}
