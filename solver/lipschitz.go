package solver

import (
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/internal/steprule"
	"github.com/aurea-vi/aurea/solver/prox"
)

// lipschitz keeps what a run has learnt of L, which may be costly.
type lipschitz struct {
	known, estimated float64
	looked           bool
	beginning        bool // the method is choosing its step, or checking a given one
}

// Lipschitz returns the problem's L. Where that is unknown it returns 0 or, if estimate is set, an
// estimate from the slopes of F near the current point. The estimate's values of F count, and the run gets a warning.
func (o Oracle) Lipschitz(estimate bool) float64 {
	l := &o.run.lipschitz
	p := &o.run.problem
	if (estimate || l.beginning) && !l.looked && p.Lipschitz == 0 && p.PrepareLipschitz != nil {
		p.PrepareLipschitz(o.Running) // not for a read-out, which must not end the run
	}
	if status := o.run.status; !l.looked && (status == Cancelled || status == TimeLimit) {
		p.FindLipschitz = nil // nobody is waiting for it
	}
	if !l.looked {
		l.known, l.looked = o.run.problem.LipschitzConstant(), true
	}
	if l.known > 0 || !estimate {
		return l.known
	}
	if l.estimated == 0 {
		l.estimated = o.estimateLipschitz()
	}
	return l.estimated
}

// The pairs from which L is estimated. A link must give the same run in every release, so these are fixed.
const (
	estimatePairs  = 20
	estimateRadius = 0.1 // of max(1, |xᵢ|), in each entry
	estimateSeed   = 1
	estimateStream = 0x4c // "L"
)

// estimateLipschitz returns twice the steepest slope of F over seeded feasible pairs near the current point.
func (o Oracle) estimateLipschitz() float64 {
	r, source := o.run, random.New(estimateSeed, estimateStream)
	a, b, fa, fb := r.vector(), r.vector(), r.vector(), r.vector()
	steepest, before := 0.0, r.cost.Evals
	for range estimatePairs {
		if !o.Running() {
			return 1
		}
		drawNear(a, r.here.x, estimateRadius, r.g, source)
		drawNear(b, r.here.x, estimateRadius, r.g, source)
		if apart := kernel.Distance(a, b); apart > steprule.NoisyMove*r.moved.size && o.Try(fa, a) && o.Try(fb, b) {
			steepest = max(steepest, kernel.Distance(fa, fb)/apart)
		}
	}
	if l := 2 * steepest; finite(l) && finite(1/l) {
		r.warn("L is unknown, so the step rests on an estimate, " + phrase.Short(l) + ", from the slopes of F near the start. That took " +
			phrase.Count(r.cost.Evals-before, "value") + " of F.")
		return l
	}
	r.warn("L is unknown and F showed no slope near the start, so the step rests on the estimate L = 1.")
	return 1
}

// drawNear draws a point of the domain of g, each entry moved by up to radius·max(1, |centre|) before projection.
func drawNear(dst, centre []float64, radius float64, g prox.Function, source *random.Source) {
	for i, c := range centre {
		dst[i] = c + float64(radius*max(1, c, -c)*source.Uniform(-1, 1))
	}
	prox.IntoDomain(g, dst, dst)
}
