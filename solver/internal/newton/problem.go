// Package newton is the second-order machinery, which docs/auto.md explains.
//
// Every problem becomes a complementarity problem on a box (lift.go), in a scale of its own (scale.go, system.go).
// A [Stage] takes that through phases: Newton steps (search.go), pivots (lemke.go), path following (path.go) and perturbation. Or it proves
// that it has no solution (certificate.go). The same parts judge how far off a point is (gauge.go),
// and whether it is a minimum (curvature.go).
package newton

import (
	"math"

	"github.com/aurea-vi/aurea/solver/internal/cancel"
	"github.com/aurea-vi/aurea/solver/internal/outline"
	"github.com/aurea-vi/aurea/solver/prox"
)

// Problem is what is needed of a run.
type Problem struct {
	G        prox.Function               // bound
	F        func(dst, x []float64) bool // reports whether the value is finite
	Jacobian func(x []float64, add Add)  // may be nil
	Affine   bool                        // the Jacobian is the same everywhere
	Band     int                         // Fᵢ depends on no unknown further from i than this, less 1; 0 if that is unknown

	Meter *cancel.Meter
	Cost  *Cost
}

// Add adds to an entry of a matrix.
type Add = func(row, column int, value float64)

// Cost counts work other than values of F.
type Cost struct{ Proxes, Factorisations int }

// Outline describes a bound g.
func Outline(g prox.Function, dim int) outline.Outline {
	return prox.Intersection(g).(interface{ Outline(int) outline.Outline }).Outline(dim)
}

// Differences returns about how many values of F a Jacobian by differences takes.
func (p *Problem) Differences(dim int) int {
	if p.Band > 0 {
		return min(2*p.Band-1, dim)
	}
	return dim
}

// LeastWork counts the entries of the Jacobian at x, without storing them. From that it guesses low at the multiplications of a factorisation.
func (p *Problem) LeastWork(x []float64) (entries, work float64) {
	if p.Jacobian != nil {
		p.Jacobian(x, func(int, int, float64) { entries++ })
	}
	dim := float64(len(x))
	entries = min(entries, dim*dim)
	return entries, entries * entries / dim / 3
}

func (p *Problem) prox(dst, v []float64, step float64) {
	p.Cost.Proxes++
	p.G.Prox(dst, v, step)
}

func (p *Problem) intoDomain(dst, v []float64) {
	p.Cost.Proxes++
	prox.IntoDomain(p.G, dst, v)
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

func clamp(v, lo, hi float64) float64 { return min(max(v, lo), hi) }

// largest returns the largest size of an entry.
func largest(v []float64) (size float64) {
	for _, entry := range v {
		size = max(size, math.Abs(entry))
	}
	return size
}

// vectors gives each slice n zeros.
func vectors(n int, slices ...*[]float64) {
	for _, s := range slices {
		*s = make([]float64, n)
	}
}
