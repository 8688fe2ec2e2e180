package newton

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/linsolve"
	"github.com/aurea-vi/aurea/solver/sparse"
)

const (
	mostHalvings = 12
	steadying    = 1e-13
	// Where one side of a pair is below this share of the other, it is the one that must vanish, and a step makes it 0 exactly.
	clearCut = 1e-7
)

// search takes projected Newton steps on the Fischer–Burmeister equations of a system.
type search struct {
	*system
	merits [5]float64 // of the last points: a step must beat the worst
	steps  int
	merit  float64 // the norm of the equations at z
	length float64 // of the last Newton direction

	phi, direction, from, gFrom []float64

	damped       linsolve.LU // of Levenberg and Marquardt's step
	dampedMatrix sparse.CSR
}

func newSearch(s *system) *search {
	n := &search{system: s, damped: linsolve.LU{Meter: s.Meter}}
	vectors(s.size, &n.phi, &n.direction, &n.from, &n.gFrom)
	return n
}

// restart forgets the earlier merits.
func (n *search) restart() {
	n.measure()
	for k := range n.merits {
		if n.merits[k] = n.merit; n.Affine && n.size > mostPivoted {
			n.merits[k] *= 20 // on a fine grid, the full steps that move a free boundary raise the merit at first
		}
	}
}

// smoothMin is 0 just where min(a, b) is. It returns its slopes too.
func smoothMin(a, b float64) (value, byA, byB float64) {
	r := math.Hypot(a, b)
	switch {
	case math.Abs(a) < clearCut*b:
		return a, 1, 0
	case math.Abs(b) < clearCut*a || a > math.MaxFloat64:
		return b, 0, 1
	case r == 0:
		return 0, 0.5, 0.5
	case a+b > 0:
		return 2 * a * (b / (a + b + r)), 1 - a/r, 1 - b/r
	}
	return a + b - r, 1 - a/r, 1 - b/r
}

// measure takes the equations at z, and leaves their slopes by z and by g in the diagonal and the weights.
func (n *search) measure() {
	for i, z := range n.z {
		upper, byRoom, byG := smoothMin(n.hi[i]-z, -n.g[i])
		value, byZ, byUpper := smoothMin(z-n.lo[i], -upper)
		if n.phi[i], n.diagonal[i], n.weights[i] = value, byZ+byUpper*byRoom, byUpper*byG; n.lo[i] == n.hi[i] {
			n.phi[i], n.diagonal[i], n.weights[i] = 0, 1, 0
		}
	}
	n.merit = kernel.Norm(n.phi)
}

// step reports whether it found a better point. If not, z is as it was, but g must be taken again.
func (n *search) step() bool {
	if !n.linearise() {
		return false
	}
	if n.outgrown() {
		n.rescale(false)
		n.restart()
	}
	n.measure()
	merit := n.merit
	copy(n.from, n.z)
	copy(n.gFrom, n.g)
	kernel.Scale(n.direction, -1, n.phi)
	if n.length = math.Inf(1); n.factorise(steadying) && n.lu.Solve(n.direction) {
		for i, weight := range n.weights {
			if weight == 0 {
				n.direction[i] = -n.gap(i)
			}
		}
		halvings := mostHalvings
		if n.length = largest(n.direction); n.length > 1e9*merit {
			halvings = 0 // it is all but singular
		}
		if n.tryAlong(halvings, slices.Max(n.merits[:]), merit) {
			return true
		}
	}
	copy(n.z, n.from)
	copy(n.g, n.gFrom)
	if n.measure(); n.length > 1e-9*largest(n.z) && n.dampedDirection() && n.tryAlong(mostHalvings, merit, 0) {
		return true
	}
	copy(n.z, n.from)
	copy(n.g, n.gFrom)
	n.merit = merit
	return false
}

// tryAlong halves the direction until the merit is below the bar, by a little of the gain that was promised.
func (n *search) tryAlong(halvings int, bar, promised float64) bool {
	for t := 1.0; halvings >= 0 && !n.Meter.Stopped(); halvings, t = halvings-1, t/2 {
		for i, z := range n.from {
			switch move := t * n.direction[i]; {
			case move <= n.lo[i]-z:
				n.z[i] = n.lo[i]
			case move >= n.hi[i]-z:
				n.z[i] = n.hi[i]
			case math.Abs(z+move) <= 1e-11*math.Abs(z):
				n.z[i] = clamp(0, n.lo[i], n.hi[i]) // the rest is rounding, or else the next step finds it
			default:
				n.z[i] = clamp(z+move, n.lo[i], n.hi[i])
			}
		}
		if slices.Equal(n.z, n.from) {
			return false
		}
		if !n.evaluate() {
			continue
		}
		if n.measure(); n.merit < bar-1e-4*t*promised {
			n.steps++
			n.merits[n.steps%len(n.merits)] = n.merit
			return true
		}
	}
	return false
}

// dampedDirection makes ‖φ + Hd‖² + μ‖d‖² least over the unknowns that no bound holds. It solves
// r − Hd = φ and Hᵀr + μd = 0, which is as sparse as H is.
func (n *search) dampedDirection() bool {
	size, slope := n.size, n.direction
	each := func(visit Add) {
		for i, weight := range n.weights {
			if visit(i, i, n.diagonal[i]); i < n.pulled {
				visit(i, i, weight*n.pull)
			}
			index, value := n.matrix.Row(i)
			for k, j := range index {
				visit(i, int(j), weight*value[k])
			}
		}
	}
	clear(slope)
	each(func(i, j int, v float64) { slope[j] += v * n.phi[i] })
	root := math.Sqrt(clamp(1e-2*n.merit*n.merit/(1+kernel.SquaredNorm(n.z)), 1e-16, 1))
	each(func(i, j int, v float64) {
		if n.z[j] == n.lo[j] && slope[j] >= 0 || n.z[j] == n.hi[j] && slope[j] <= 0 {
			v = 0
		}
		n.builder.Add(i, size+j, -v)
		n.builder.Add(size+j, i, v)
	})
	solution := append(slices.Clone(n.phi), make([]float64, size)...)
	n.Cost.Factorisations++
	// With √μ on the whole diagonal, the condition is that of H and not its square.
	if !n.builder.Build(&n.dampedMatrix, 2*size) ||
		!n.damped.Factorise(&n.dampedMatrix, slices.Repeat([]float64{1}, 2*size), slices.Repeat([]float64{root}, 2*size)) || !n.damped.Solve(solution) {
		return false
	}
	copy(n.direction, solution[size:])
	return true
}
