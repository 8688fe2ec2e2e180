package solver

import (
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/prox"
)

const (
	insideDraws  = 60
	insideStream = 0x49 // "I"
)

// moveInside is for a start at which F is not finite, as an entropy's is on the boundary of its set. The mean of
// points of the set that are drawn near the start lies inside. If F is finite there, that is the start instead.
func (r *run) moveInside() {
	if r.status != Running || r.moved.defined || prox.IsNone(r.g) {
		return
	}
	source, drawn, mean := random.New(estimateSeed, insideStream), r.vector(), r.next
	// On a simplex a wider draw would leave nearly every entry at 0.
	radius := estimateRadius / float64(r.problem.Dim)
	copy(mean.x, r.here.x)
	for n := 2.0; n <= insideDraws && r.poll(); n++ {
		drawNear(drawn, r.here.x, radius, r.g, source)
		kernel.Combine(mean.x, 1-1/n, mean.x, 1/n, drawn)
		r.cost.Evals, r.cost.Proxes = r.cost.Evals+1, r.cost.Proxes+1
		if r.evaluate(mean); kernel.AllFinite(mean.x) && kernel.AllFinite(mean.f) {
			r.warn("F is not finite at the start, so the run began " + phrase.Short(kernel.Distance(mean.x, r.here.x)) + " from there, inside the set.")
			r.here, r.next = mean, r.here
			r.here.paid = true
			r.settle()
			return
		}
	}
}
