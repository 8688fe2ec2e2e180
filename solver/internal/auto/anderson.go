package auto

import (
	"math"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
)

const (
	andersonMemory = 10    // differences, and so one more point
	andersonRidge  = 1e-10 // of each diagonal entry, against rounding in dependent differences
)

// sample is a point z with F there and the gap r = (z − P(z − λF(z)))/λ, or a mean of such.
// Dividing by λ makes gaps that were taken with different steps comparable.
type sample struct{ z, f, gap []float64 }

func newSample(dim int) sample {
	return sample{make([]float64, dim), make([]float64, dim), make([]float64, dim)}
}

func (m *sample) set(from *sample) {
	copy(m.z, from.z)
	copy(m.f, from.f)
	copy(m.gap, from.gap)
}

// findGap completes a sample whose z and f are there.
func (m *sample) findGap(prox func(dst, v []float64, step float64), step float64) {
	kernel.AddScaled(m.gap, m.z, -step, m.f)
	prox(m.gap, m.gap, step)
	kernel.Sub(m.gap, m.z, m.gap)
	kernel.Scale(m.gap, 1/step, m.gap)
}

// blend moves the sample a share of the way to another.
func (m *sample) blend(other *sample, share float64) {
	kernel.Combine(m.z, 1-share, m.z, share, other.z)
	kernel.Combine(m.f, 1-share, m.f, share, other.f)
	kernel.Combine(m.gap, 1-share, m.gap, share, other.gap)
}

// anderson remembers the last sample, and the differences between consecutive ones in a ring.
type anderson struct {
	last          sample
	started       bool
	changes       [andersonMemory]sample
	count, newest int
	gram, factor  [andersonMemory][andersonMemory]float64 // of the gaps' differences; its Cholesky factor
	weights       [andersonMemory]float64
}

func newAnderson(dim int) *anderson {
	a := &anderson{last: newSample(dim), newest: -1}
	for i := range a.changes {
		a.changes[i] = newSample(dim)
	}
	return a
}

func (a *anderson) forget() { a.started, a.count, a.newest = false, 0, -1 }

func (a *anderson) add(next *sample) {
	if a.started {
		a.newest, a.count = (a.newest+1)%andersonMemory, min(a.count+1, andersonMemory)
		change := &a.changes[a.newest]
		kernel.Sub(change.z, next.z, a.last.z)
		kernel.Sub(change.f, next.f, a.last.f)
		kernel.Sub(change.gap, next.gap, a.last.gap)
		for i := range a.count {
			product := kernel.Dot(change.gap, a.changes[i].gap)
			a.gram[i][a.newest], a.gram[a.newest][i] = product, product
		}
	}
	a.started = true
	copy(a.last.z, next.z)
	copy(a.last.f, next.f)
	copy(a.last.gap, next.gap)
}

// lastRatio returns ‖Δz‖/‖ΔF‖ between the last two samples.
func (a *anderson) lastRatio() float64 {
	return kernel.Norm(a.changes[a.newest].z) / kernel.Norm(a.changes[a.newest].f)
}

// combine writes Σαᵢzᵢ and ΣαᵢFᵢ for the weights α, of sum 1, that make Σαᵢrᵢ least.
// The fit pays damping·‖r‖² for the square of each difference's weight, which keeps the result near
// the last sample unless the differences are as large as its gap r.
// If there are no such weights it reports false, and forgets the differences.
func (a *anderson) combine(z, f []float64, damping float64) bool {
	if a.count == 0 || !a.solve(damping) {
		a.count, a.newest = 0, -1
		return false
	}
	copy(z, a.last.z)
	copy(f, a.last.f)
	for i, weight := range a.weights[:a.count] {
		kernel.Axpy(z, -weight, a.changes[i].z)
		kernel.Axpy(f, -weight, a.changes[i].f)
	}
	return true
}

// solve finds the weights of the differences from the normal equations. It is written out because
// gonum's factorisations would allocate.
func (a *anderson) solve(damping float64) bool {
	damping *= kernel.SquaredNorm(a.last.gap)
	l, w := &a.factor, a.weights[:a.count]
	for i := range w {
		for j := range i {
			l[i][j] = (a.gram[i][j] - kernel.Dot(l[i][:j], l[j][:j])) / l[j][j]
		}
		pivot := a.gram[i][i]*(1+andersonRidge) + damping - kernel.SquaredNorm(l[i][:i])
		if !(pivot > 0 && finite(pivot)) {
			return false
		}
		l[i][i] = math.Sqrt(pivot)
		w[i] = (kernel.Dot(a.changes[i].gap, a.last.gap) - kernel.Dot(l[i][:i], w[:i])) / l[i][i]
	}
	for i := len(w) - 1; i >= 0; i-- {
		for j := i + 1; j < len(w); j++ {
			w[i] -= l[j][i] * w[j]
		}
		w[i] /= l[i][i]
	}
	return kernel.AllFinite(w)
}

// saddleShaped reports whether the last two differences show a gradient's function to curve down
// somewhere in their plane. For a convex quadratic, Cauchy and Schwarz rule that out.
func (a *anderson) saddleShaped() bool {
	if a.count < 2 {
		return false
	}
	u, v := &a.changes[a.newest], &a.changes[(a.newest+andersonMemory-1)%andersonMemory]
	const margin = 1.01
	return kernel.Dot(u.z, v.f)*kernel.Dot(v.z, u.f) > margin*kernel.Dot(u.z, u.f)*kernel.Dot(v.z, v.f)
}
