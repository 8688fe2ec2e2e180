package auto

import (
	"math"

	"github.com/aurea-vi/aurea/solver/internal/newton"
)

const (
	firstReview  = 16  // values of F
	reviewGrowth = 1.5 // from one review to the next
	poleValues   = 400 // the first-order steps are slow until they have learnt where F is not finite
	leastPrice   = 30
	// A stage is expected to take so many Jacobians by differences, and so many factorisations.
	jacobians, factorisations = 16, 12
	// The first-order steps keep the run until they have spent so many times the stage's price. Differences
	// cost real values of F, and on a gradient momentum often ends a long plateau all at once.
	exactShare, differencesShare, gradientShare = 0.25, 1, 6
	// What a value of F costs beside its matrix, in multiplications for each unknown: mostly Anderson's fit.
	overhead = 100
)

// handover decides when the second-order stage is worth its price, which is counted in values of F.
type handover struct {
	price   float64
	planned bool // the price is more than a lower bound

	spent, review        float64 // by the first-order steps since the last attempt; when to look again
	spentThen, leastThen float64 // at the last review
	least, goal          float64 // residuals of the problem as given
	urgent               bool    // the steps have met the tolerance, and are still off
}

func (h *handover) wait(values float64) {
	h.spent, h.review, h.spentThen, h.leastThen = 0, values, 0, math.Inf(1)
}

// isDue reports whether the first-order steps, at their present rate, would cost more than the stage.
func (a *Method) isDue() bool {
	h := &a.handover
	if (h.spent < h.review || a.NearPole() && h.spent < poleValues) && !h.urgent {
		return false
	}
	remaining := math.Log(h.least/h.goal) / math.Log(h.leastThen/h.least) * (h.spent - h.spentThen)
	urgent := h.urgent
	h.review, h.spentThen, h.leastThen, h.urgent = max(reviewGrowth*h.spent, firstReview), h.spent, h.least, false
	share := exactShare
	if a.space.Newton.Jacobian == nil {
		if share = differencesShare; a.space.Gradient {
			share = gradientShare
		}
	}
	return (urgent || remaining > leastPrice) && a.affords(func(price float64) bool {
		return urgent && price <= 10*leastPrice+h.spent || remaining > price && h.spent >= share*price
	})
}

// affords reports whether the stage's price passes a test. It plans a factorisation only if a lower bound does.
func (a *Method) affords(passes func(price float64) bool) bool {
	h, p := &a.handover, &a.space.Problem
	if p.Rough {
		return false
	}
	x, f := p.Here()
	dim, entries := float64(len(x)), 0.0
	if p.Newton.Jacobian == nil {
		h.price, h.planned = max(leastPrice, jacobians*float64(p.Newton.Differences(len(x)))), true
	}
	if !h.planned {
		var work float64
		entries, work = p.Newton.LeastWork(x)
		h.price = max(leastPrice, factorisations*work/(entries+overhead*dim))
	}
	if !passes(h.price) {
		return false
	}
	if a.stage == nil {
		a.stage = newton.NewStage(p.Newton, a.start)
	}
	if !h.planned {
		h.price, h.planned = max(leastPrice, factorisations*a.stage.Work(x, f)/(entries+overhead*dim)), true
	}
	if p.Rough = math.IsInf(h.price, 1); p.Rough {
		a.stage = nil
	}
	return passes(h.price)
}
