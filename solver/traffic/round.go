package traffic

import (
	"math"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/prox"
)

var roundFacts = solver.Facts{Gradient: true, Monotone: true, LocallyLipschitz: true}

// A round is the inequality among the known paths of the pairs that have more than one. Its unknowns are
// the paths' flows, each over the scale of its choice. A link that all of a pair's paths share plays no part in their choice.
type round struct {
	choices []choice
	routes  [][]int32 // for each unknown, the links that set its path apart, as places in links
	start   []float64

	links       []picture.Road
	base, flows []float64 // on each of those: what the round cannot move, and scratch
	weights     []float64 // and t′ times the number of choices about it

	place []int32 // of each of the network's links in links, from 1
	spare []int32 // room for further routes
}

// A choice is all the pairs whose paths differ in the same way, as those do that pass one fork. Its unknowns lie from first up to end.
type choice struct {
	pairs         []*pair
	first, end    int
	demand, scale float64
}

func (c *course) newRound(flows []float64) *round {
	r := &round{place: make([]int32, len(flows))}
	uses := make([]int32, len(flows)) // how many paths of the pair at hand use each link
	known := map[uint64]int{}
	for range c.pairs {
		p := &c.pairs[c.turn]
		if len(r.routes)+len(p.paths) > solver.MaxDim {
			break
		}
		if c.turn = (c.turn + 1) % len(c.pairs); len(p.paths) < 2 {
			continue
		}
		p.count(uses, 1)
		key := p.sortPaths(uses)
		at, found := known[key]
		if !found {
			at, known[key] = len(r.choices), len(r.choices)
			r.add(p, uses, c.links)
		}
		own := &r.choices[at]
		own.pairs, own.demand = append(own.pairs, p), own.demand+p.demand
		for j, way := range p.paths {
			r.start[own.first+j] += way.flow
		}
		p.count(uses, -1)
	}
	r.base, r.flows = make([]float64, len(r.links)), make([]float64, len(r.links))
	for link, place := range r.place {
		if place > 0 {
			at := max(flows[link], 1e-6*c.links[link].Capacity, 1e-100) // below a power of 1, the slope of an empty link is infinite
			r.weights[place-1] *= c.links[link].Harm(at) / at
			r.base[place-1], r.flows[place-1] = flows[link], c.costs[link]
		}
	}
	for i := range r.choices {
		r.scale(&r.choices[i], r.flows, c.total/c.demand)
	}
	return r
}

func (p *pair) count(uses []int32, each int32) {
	for _, way := range p.paths {
		for _, link := range way.links {
			uses[link] += each
		}
	}
}

// sortPaths orders a pair's paths by a hash of the links that set each apart, and returns a hash of them all.
// Two choices that shared one by chance would only spoil a round: flows and gaps come from the paths themselves.
func (p *pair) sortPaths(uses []int32) (key uint64) {
	mix := func(v uint64) uint64 {
		v *= 0x9e3779b97f4a7c15
		return (v ^ v>>29) * 0xbf58476d1ce4e5b9
	}
	for j := range p.paths {
		way := p.paths[j]
		way.hash = 0
		for _, link := range way.links {
			if int(uses[link]) < len(p.paths) {
				way.hash += mix(uint64(link) + 1)
			}
		}
		for key += mix(way.hash); j > 0 && p.paths[j-1].hash > way.hash; j-- {
			p.paths[j] = p.paths[j-1]
		}
		p.paths[j] = way
	}
	return key
}

// add makes a choice of the links in which a pair's paths differ.
func (r *round) add(p *pair, uses []int32, links []picture.Road) {
	r.choices = append(r.choices, choice{first: len(r.routes), end: len(r.routes) + len(p.paths)})
	for _, way := range p.paths {
		if cap(r.spare) < len(way.links) {
			r.spare = make([]int32, 0, 4096+len(way.links))
		}
		route := r.spare
		for _, link := range way.links {
			if int(uses[link]) == len(p.paths) {
				continue
			}
			if r.place[link] == 0 {
				r.links, r.weights = append(r.links, links[link]), append(r.weights, 0)
				r.place[link] = int32(len(r.links))
			}
			route = append(route, r.place[link]-1)
			r.weights[r.place[link]-1] += 1 / float64(uses[link])
		}
		r.routes, r.start, r.spare = append(r.routes, route), append(r.start, 0), route[len(route):]
	}
}

// scale gives a choice the unit in which its steepest path has a slope of about 1, when all choices move at once.
// It takes the choice's flows out of the base, and puts its start in that unit.
func (r *round) scale(c *choice, costs []float64, meanCost float64) {
	start, slope, cheapest, dearest := r.start[c.first:c.end], 0.0, math.Inf(1), 0.0
	for j, route := range r.routes[c.first:c.end] {
		cost := costOf(route, costs)
		slope, cheapest, dearest = max(slope, costOf(route, r.weights)), min(cheapest, cost), max(dearest, cost)
		for _, link := range route {
			r.base[link] -= start[j]
		}
	}
	// With no slope to speak of, one step may move all the traffic.
	slope = max(slope, (1e-3*(dearest-cheapest)+1e-15*meanCost)/c.demand, 1e-300)
	c.scale = 1 / math.Sqrt(slope)
	// A new path gets a trace of traffic, from which a method that multiplies its weights can grow it.
	trace, sum := 1e-3*min((dearest-cheapest)/slope, c.demand), 0.0
	for j := range start {
		if start[j] == 0 {
			start[j] = trace
		}
		sum += start[j]
	}
	for j := range start {
		start[j] *= c.demand / sum / c.scale
	}
}

func (r *round) problem() solver.Problem {
	blocks, most := make([]prox.Block, len(r.choices)), 0
	for i, c := range r.choices {
		blocks[i], most = prox.Block{Size: c.end - c.first, G: prox.Simplex(c.demand / c.scale)}, max(most, c.end-c.first)
	}
	// With k paths to a pair, the slope of F at the start is at most k − 1. The rest is room for the links to steepen.
	return solver.Problem{Dim: len(r.start), F: r.costs, G: prox.Product(blocks...), Lipschitz: float64(most), Known: roundFacts}
}

// costs writes each path's cost less the mean of its choice, which the projection ignores and x would be lost in.
func (r *round) costs(dst, x []float64) {
	flows := r.flows
	copy(flows, r.base)
	for _, c := range r.choices {
		for i := c.first; i < c.end; i++ {
			if flow := c.scale * x[i]; flow != 0 {
				for _, link := range r.routes[i] {
					flows[link] += flow
				}
			}
		}
	}
	for i, flow := range flows {
		flows[i] = r.links[i].Time(flow)
	}
	for _, c := range r.choices {
		mean := 0.0
		for i := c.first; i < c.end; i++ {
			dst[i] = costOf(r.routes[i], flows)
			mean += dst[i]
		}
		mean /= float64(c.end - c.first)
		for i := c.first; i < c.end; i++ {
			dst[i] = c.scale * (dst[i] - mean)
		}
	}
}

// excess returns what would be saved if each pair had only the cheapest of its known paths. F is f at x.
func (r *round) excess(x, f []float64) (sum float64) {
	for _, c := range r.choices {
		cheapest := f[c.first]
		for _, cost := range f[c.first:c.end] {
			if cost < cheapest {
				cheapest = cost
			}
		}
		for i := c.first; i < c.end; i++ {
			sum += x[i] * (f[i] - cheapest)
		}
	}
	return sum
}

// keep gives all the pairs of a choice its shares at x. Each then carries just its demand, even if a method of someone's own has left the set.
func (r *round) keep(x []float64) {
	for _, c := range r.choices {
		sum := 0.0
		for _, v := range x[c.first:c.end] {
			sum += max(v, 0)
		}
		if !(sum > 0) {
			continue
		}
		for _, p := range c.pairs {
			for j := range p.paths {
				p.paths[j].flow = p.demand * (max(x[c.first+j], 0) / sum)
			}
		}
	}
}
