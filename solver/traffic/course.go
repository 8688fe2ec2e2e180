package traffic

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver"
)

// A pair is the trips between two nodes, with the paths that they have been given so far.
type pair struct {
	from, to int
	demand   float64
	paths    []path
}

type path struct {
	links []int32 // which runs share, and never change
	flow  float64
	hash  uint64 // of the links that set it apart, in the last round
}

// load writes the flow on each link.
func load(flows []float64, pairs []pair) {
	clear(flows)
	for i := range pairs {
		for _, p := range pairs[i].paths {
			for _, link := range p.links {
				flows[link] += p.flow
			}
		}
	}
}

func costOf(links []int32, costs []float64) (sum float64) {
	for _, link := range links {
		sum += costs[link]
	}
	return sum
}

const (
	// A round ends when the gap among its own paths is roundShare of the whole gap at its start, or after so many values of F.
	roundShare = 0.01
	// Those are doubled while the gap lies mostly among the known paths, since a method that starts afresh forgets what it has learnt.
	leastValues, mostValues = 100, 1600

	// roundingGap is what rounding alone can leave, and idleRounds how long a gap that small is given to fall.
	roundingGap = 1e-13
	idleRounds  = 10
)

// A course is one run. Each of its steps is a round of the method among the paths found so far.
type course struct {
	*Equilibrium
	oracle solver.Oracle
	method solver.Method
	pairs  []pair
	turn   int // the pair with which the next round begins, where one cannot take them all

	costs      []float64 // at the current point, where
	gap, total float64   // these are the relative gap and the whole cost
	least      float64   // of the gaps so far
	idle       int       // rounds since then
	warned     bool
	values     int     // of F, that a round may take
	left       float64 // of the gap, among the paths of the last round
}

func (e *Equilibrium) begin(o solver.Oracle, method solver.Method) solver.Course {
	c := &course{Equilibrium: e, oracle: o, method: method, pairs: slices.Clone(e.pairs), least: math.Inf(1), values: leastValues}
	for i := range c.pairs {
		c.pairs[i].paths = slices.Clone(c.pairs[i].paths)
	}
	return solver.Course{Start: e.Start, Step: c.step, Residual: c.residual}
}

// residual finds the gap over all paths. On the way it drops those that are not used, and gives each pair its cheapest.
func (c *course) residual(flows, costs []float64) float64 {
	c.total = c.survey(c.pairs, flows, costs, func(p *pair) {
		kept, cheapest := p.paths[:0], math.Inf(1)
		for _, old := range p.paths {
			if old.flow > 0 {
				kept, cheapest = append(kept, old), min(cheapest, costOf(old.links, costs))
			}
		}
		// The same path would have the same sum, to the last bit.
		if p.paths = kept; c.finder.cost[p.to] < cheapest*(1-1e-15) {
			p.paths = append(kept, path{links: c.finder.pathTo(p.to)})
		}
	})
	c.costs, c.gap = costs, c.lastGap
	if c.idle++; c.gap < c.least {
		c.least, c.idle = c.gap, 0
	}
	return c.gap
}

func (c *course) step(next, flows []float64) float64 {
	o := c.oracle
	r := c.newRound(flows)
	if len(r.start) == 0 || c.least <= roundingGap && c.idle >= idleRounds && o.Tol() > 0 {
		o.Stop(solver.Stalled, phrase.RightToRounding+": the relative gap "+phrase.Short(c.gap)+" can fall no further. Take the flows as they are, or give a larger tol.")
		return math.NaN()
	}
	if c.left > c.gap/2 {
		c.values = min(2*c.values, mostValues)
	} else {
		c.values = max(c.values/2, leastValues)
	}
	if o.Steps() == 0 {
		o.Show(solver.Readouts{WhyStill: "The method no longer moves traffic to quicker paths. Try another step, or the method auto."})
	}
	inner, err := o.Within(r.problem(), r.start, c.method, solver.Settings{Tol: solver.NoTolerance})
	if err != nil {
		o.Stop(solver.Undefined, "The times of the links are too large for the scale of a round: "+err.Error()+". Check the capacities and the demand.")
		return math.NaN()
	}
	goal := c.total * max(roundShare*c.gap, o.Tol()/4)
	for going := true; going; {
		going = inner.Step() && inner.Evals() < c.values && r.excess(inner.X(), inner.F()) > goal && o.Running()
	}
	if !c.warned { // every round would give the same
		for _, warning := range inner.Warnings() {
			c.warned = true
			o.Warn("In its first round: " + warning)
		}
	}
	if status := inner.Status(); status == solver.Undefined || status == solver.Diverged || status == solver.NotApplicable {
		o.Stop(status, "In the round after "+phrase.Count(o.Steps(), "step")+": "+inner.Result().Message)
		return math.NaN()
	}
	c.left = r.excess(inner.X(), inner.F()) / c.total
	r.keep(inner.X())
	load(next, c.pairs)
	if size := inner.StepSize(); size > 0 {
		return size
	}
	return math.NaN()
}
