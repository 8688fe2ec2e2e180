package experiment

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/internal/stats"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
)

// Cost is what runs are ranked by: "evals", "iterations" or "time" to converge, or the last "residual".
type Cost string

const residualCost Cost = "residual"

// Cost returns the cost that a value of the key view.cost names. Any other value gives the one that
// suits the report: values of F, or the residual where the limit and not the tolerance ends the runs.
func (r *Report) Cost(chosen string) Cost {
	switch {
	case slices.Contains(viewWords["cost"], chosen):
		return Cost(chosen)
	case r.Problem.Tol == 0 && r.SweepKey != "tol" || r.SweepKey == "maxiter":
		return residualCost
	}
	return "evals"
}

// Decided reports whether the run reached a verdict: it has ended, and not because it was stopped.
func (r *RunReport) Decided() bool { return r.Finished() && r.Status != string(solver.Cancelled) }

// Pools gathers the runs that differ only in their seed, and keeps each method's pools together.
// Runs that only repeat another are left out.
func (r *Report) Pools() [][]*RunReport {
	var byMethod [][][]*RunReport
	for i := range r.Runs {
		run := &r.Runs[i]
		if run.Repeat {
			continue
		}
		m := slices.IndexFunc(byMethod, func(pools [][]*RunReport) bool { return pools[0][0].Method == run.Method })
		if m < 0 {
			m, byMethod = len(byMethod), append(byMethod, nil)
		}
		if last := len(byMethod[m]) - 1; last >= 0 && byMethod[m][last][0].SweepIndex == run.SweepIndex {
			byMethod[m][last] = append(byMethod[m][last], run)
		} else {
			byMethod[m] = append(byMethod[m], []*RunReport{run})
		}
	}
	return slices.Concat(byMethod...)
}

// Tally is the cost of some runs. Only those that reached a verdict count, and one that failed costs +Inf.
type Tally struct {
	Least, Median, Most float64 // NaN if no run counts
	// AtLeast is the least that the median could come to if no run had met a limit.
	AtLeast float64
	Missing int // runs with no verdict
	Failed  int

	blur float64 // costs up to this cannot be told apart
}

// Tally sums up the cost of the runs.
func (c Cost) Tally(runs []*RunReport) Tally {
	var t Tally
	var costs, bounds []float64
	for _, run := range runs {
		if !run.Decided() {
			t.Missing++
			continue
		}
		spent, blur := c.spent(run)
		cost, bound := math.Inf(1), math.Inf(1)
		limited := run.Status == string(solver.IterationLimit) || run.Status == string(solver.TimeLimit)
		switch {
		case run.Converged(), c == residualCost && (limited || run.Status == string(solver.Stalled)):
			cost, bound, t.blur = spent, spent, max(t.blur, blur)
		case limited:
			bound = spent
			fallthrough
		default:
			t.Failed++
		}
		costs, bounds = append(costs, cost), append(bounds, bound)
	}
	t.Least, t.Median, t.Most = stats.Spread(costs)
	_, t.AtLeast, _ = stats.Spread(bounds)
	return t
}

// spent returns what a run has used, and the amount up to which that says nothing.
func (c Cost) spent(run *RunReport) (amount, blur float64) {
	const clockTick, rounding = 1e-3, 1e-14
	switch c {
	case "iterations":
		return float64(run.Iterations), 0
	case "time":
		return run.Seconds, clockTick
	case residualCost:
		return run.Residual, rounding * kernel.Norm(run.X)
	}
	return float64(run.Evals), 0
}

// tieFactor is the ratio of costs below which neither is said to win.
const tieFactor = 1.25

// clear reports whether one cost is plainly above another.
func (t Tally) clear(high, low float64) bool { return high >= tieFactor*low && high > max(low, t.blur) }

// Beats reports whether t is cheaper than u by more than a tie, however u's runs would have gone on past their limits.
func (t Tally) Beats(u Tally) bool { return t.Missing+u.Missing == 0 && t.clear(u.AtLeast, t.Median) }

// Ties reports whether both medians are known to lie within 25% of each other.
func (t Tally) Ties(u Tally) bool {
	return t.Missing+u.Missing == 0 && max(t.Median, u.Median) < math.Inf(1) && !t.clear(u.Median, t.AtLeast) && !u.clear(t.Median, u.AtLeast)
}
