// Package traffic finds the equilibrium of a road network, at which no driver has a quicker path (Wardrop).
//
// A point is the flow on each link, and a run's residual is the relative gap over all paths of the network.
// Any method that takes a gradient on simplices can solve it: see docs/traffic.md.
package traffic

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"sync/atomic"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/prox"
)

// DefaultGap is the relative gap that counts as solved, unless a tolerance is given.
const DefaultGap = 1e-10

// ErrNoPath is the cause, for errors.Is, of the refusal of a network in which a trip cannot be made.
var ErrNoPath = errors.New("a trip has no path")

// Network is roads with the trips that are made on them. With Marginal set, it stands for the system's optimum.
type Network struct {
	picture.Roads
	Trips []Trip
	// NoThrough lists the nodes at which a path may only begin or end.
	NoThrough []int

	tripsFile string
	memo      *memo // shared by a network that was read or generated, and all that are made from it
}

// memo spares a slider the finding again of what does not move.
type memo struct {
	places  atomic.Pointer[[]picture.Junction]
	asGiven atomic.Pointer[[]float64]
}

// Trip is the traffic from one node to another.
type Trip struct {
	From, To int // in Nodes
	Flow     float64

	line int // in its file
}

// Names returns what each link is called: "1→2", and "1→2 (2)" for the second between the same nodes.
func (n *Network) Names() []string {
	names, seen := make([]string, len(n.Links)), map[string]int{}
	for i := range names {
		name := n.Between(i, "→")
		if seen[name]++; seen[name] > 1 {
			name += " (" + strconv.Itoa(seen[name]) + ")"
		}
		names[i] = name
	}
	return names
}

// Demand returns the traffic of all the trips.
func (n *Network) Demand() (total float64) {
	for _, trip := range n.Trips {
		total += trip.Flow
	}
	return total
}

// Equilibrium is a network made ready to solve. Like its Problem, it is for one goroutine at a time.
type Equilibrium struct {
	// Problem has the links' costs for F and Beckmann's objective. It makes its own start, whatever a run is given.
	Problem solver.Problem
	// Start is that start: every trip on the path that is quickest when the roads are empty.
	Start []float64

	links  []picture.Road // with the costs that drivers heed
	finder *finder
	pairs  []pair // in the order of their origins, each with its first path
	demand float64

	gauged  []float64 // the flows whose gap was found last
	lastGap float64
}

// Equilibrium checks the network and finds the first paths. A trip that has none gives a *dataset.Error with [ErrNoPath].
func (n *Network) Equilibrium() (*Equilibrium, error) {
	if err := n.check(); err != nil {
		return nil, err
	}
	e := &Equilibrium{links: slices.Clone(n.Links), finder: newFinder(n), Start: make([]float64, len(n.Links)), demand: n.Demand()}
	for i := range e.links {
		if link := &e.links[i]; n.Marginal {
			link.B *= 1 + link.Power
		} else {
			link.Fixed += link.Toll
		}
	}
	costs := make([]float64, len(e.links))
	e.costs(costs, e.Start)
	from := -1
	for _, trip := range byOrigin(n) {
		if trip.From != from {
			from = trip.From
			e.finder.search(from, costs)
		}
		if math.IsInf(e.finder.cost[trip.To], 1) {
			return nil, n.noPath(trip)
		}
		e.pairs = append(e.pairs, pair{trip.From, trip.To, trip.Flow, []path{{links: e.finder.pathTo(trip.To), flow: trip.Flow}}})
	}
	load(e.Start, e.pairs)
	e.Problem = solver.Problem{
		Dim: len(e.links), F: e.costs, Objective: e.objective, Tolerance: DefaultGap, Known: solver.Facts{Monotone: true},
		Driver: &solver.Driver{Round: &solver.Problem{Dim: 3, G: prox.Simplex(1), Known: roundFacts}, Begin: e.begin},
	}
	return e, nil
}

func (n *Network) check() error {
	isNode := func(ends ...int) bool {
		return len(ends) == 0 || slices.Min(ends) >= 0 && slices.Max(ends) < len(n.Nodes)
	}
	isAmount := func(v ...float64) bool { return slices.Min(v) >= 0 && slices.Max(v) <= math.MaxFloat64 }
	for i, link := range n.Links {
		if !isNode(link.From, link.To) || !isAmount(link.Fixed, link.Free, link.B, link.Capacity, link.Power, link.Toll) || !link.Closed && isImpassable(&link) {
			return fmt.Errorf("link %d must join two nodes, which count from 0, and have finite numbers from 0 up, and a capacity if its time can grow", i)
		}
	}
	for i, trip := range n.Trips {
		if !isNode(trip.From, trip.To) || !isAmount(trip.Flow) {
			return fmt.Errorf("trip %d must join two nodes, which count from 0, and have a finite flow from 0 up", i)
		}
	}
	if len(n.Links) == 0 || !isNode(n.NoThrough...) {
		return errors.New("the network needs a link, and NoThrough may list only its nodes")
	}
	return nil
}

// isImpassable reports whether any flow at all would take for ever.
func isImpassable(link *picture.Road) bool {
	return link.Capacity == 0 && min(link.Free, link.B, link.Power) > 0
}

// byOrigin returns the trips that use the roads, with those of one origin together.
func byOrigin(n *Network) []Trip {
	each := make([][]Trip, len(n.Nodes))
	for _, trip := range n.Trips {
		if trip.Flow > 0 && trip.From != trip.To {
			each[trip.From] = append(each[trip.From], trip)
		}
	}
	return slices.Concat(each...)
}

func (n *Network) noPath(trip Trip) error {
	message := "no path leads from " + n.Nodes[trip.From].Name + " to " + n.Nodes[trip.To].Name + ", for a flow of " + phrase.Number(trip.Flow, 6)
	if n.NoThrough != nil {
		message += " (no path may pass through a node below FIRST THRU NODE)"
	}
	return &dataset.Error{File: n.tripsFile, Line: trip.line, Message: message, Cause: ErrNoPath}
}

func (e *Equilibrium) costs(dst, flows []float64) {
	for i, flow := range flows {
		dst[i] = e.links[i].Time(flow)
	}
}

// objective is Σ∫cost. With the marginal costs that is the total time.
func (e *Equilibrium) objective(flows []float64) (sum float64) {
	for i, flow := range flows {
		link := &e.links[i]
		sum += flow * (link.Fixed + link.Free + link.Delay(flow)/(1+link.Power))
	}
	return sum
}

// Gap returns the relative gap of flows that carry all the trips: the share of their cost
// that would be saved if everyone had the path that is now the cheapest.
func (e *Equilibrium) Gap(flows []float64) float64 {
	if !slices.Equal(flows, e.gauged) {
		costs := make([]float64, len(flows))
		e.costs(costs, flows)
		e.survey(e.pairs, flows, costs, nil)
	}
	return e.lastGap
}

// survey finds the gap and the total cost. It shows each pair to visit, if that is not nil, while the finder has its cheapest path.
func (e *Equilibrium) survey(pairs []pair, flows, costs []float64, visit func(*pair)) (total float64) {
	least := 0.0
	for i := 0; i < len(pairs); {
		from, sum := pairs[i].from, 0.0 // summed by origins, which keeps rounding below the finest gap
		for e.finder.search(from, costs); i < len(pairs) && pairs[i].from == from; i++ {
			if sum += pairs[i].demand * e.finder.cost[pairs[i].to]; visit != nil {
				visit(&pairs[i])
			}
		}
		least += sum
	}
	for i, flow := range flows {
		total += flow * costs[i]
	}
	if e.gauged, e.lastGap = append(e.gauged[:0], flows...), 0; total != 0 {
		e.lastGap = math.Abs(total-least) / total
	}
	return total
}
