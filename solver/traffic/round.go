package traffic

import (
	"math"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/prox"
)

var roundFacts = solver.Facts{Gradient: true, Monotone: true, LocallyLipschitz: true}

// A round is the inequality among the known paths of the pairs that have a choice. Its unknowns are
// the paths' flows, each over the scale of its pair. A link that all of a pair's paths share plays no part in their choice.
type round struct {
	choices []choice
	routes  [][]int32 // for each unknown, the links that set its path apart, as places in links
	start   []float64

	links       []picture.Road
	base, flows []float64 // on each of those: what the round cannot move, and scratch
}

// A choice is a pair whose unknowns lie from first up to end.
type choice struct {
	*pair
	first, end int
	scale      float64
}

func (c *course) newRound(flows []float64) *round {
	r := &round{}
	// For each link: how many paths of the pair at hand use it, and its place in the round, from 1.
	uses, place := make([]int32, len(flows)), make([]int32, len(flows))
	var weights []float64 // t′ times the number of pairs that choose about the link
	var apart []int32
	for range c.pairs {
		p := &c.pairs[c.turn]
		if len(r.routes)+len(p.paths) > solver.MaxDim {
			break
		}
		if c.turn = (c.turn + 1) % len(c.pairs); len(p.paths) < 2 {
			continue
		}
		for _, way := range p.paths {
			for _, link := range way.links {
				uses[link]++
			}
		}
		r.choices = append(r.choices, choice{pair: p, first: len(r.routes), end: len(r.routes) + len(p.paths)})
		for _, way := range p.paths {
			if cap(apart) < len(way.links) {
				apart = make([]int32, 0, 4096+len(way.links))
			}
			for _, link := range way.links {
				if int(uses[link]) == len(p.paths) {
					continue
				}
				if place[link] == 0 {
					r.links, r.base, weights = append(r.links, c.links[link]), append(r.base, flows[link]), append(weights, 0)
					r.flows, place[link] = append(r.flows, flows[link]), int32(len(r.links))
				}
				apart = append(apart, place[link]-1)
				r.base[place[link]-1] -= way.flow
				weights[place[link]-1] += 1 / float64(uses[link])
			}
			r.routes, apart = append(r.routes, apart), apart[len(apart):]
		}
		for _, way := range p.paths {
			for _, link := range way.links {
				uses[link] = 0
			}
		}
	}
	for i := range r.links {
		at := max(r.flows[i], 1e-6*r.links[i].Capacity, 1e-100) // below a power of 1, the slope of an empty link is infinite
		weights[i] *= r.links[i].Harm(at) / at
	}
	r.scale(weights, c.costs)
	return r
}

// scale gives each pair the unit in which its steepest path has a slope of about 1, when all pairs move at once.
func (r *round) scale(weights, costs []float64) {
	for i := range r.choices {
		c := &r.choices[i]
		slope, cheapest, dearest := 0.0, math.Inf(1), 0.0
		for j, way := range c.paths {
			cost := costOf(way.links, costs)
			slope, cheapest, dearest = max(slope, costOf(r.routes[c.first+j], weights)), min(cheapest, cost), max(dearest, cost)
		}
		// With no slope to speak of, one step may move all the traffic.
		slope = max(slope, (1e-3*(dearest-cheapest)+1e-15*dearest)/c.demand, 1e-300)
		c.scale = 1 / math.Sqrt(slope)
		// A new path gets a trace of traffic, from which a method that multiplies its weights can grow it.
		trace := 1e-3 * min((dearest-cheapest)/slope, c.demand)
		for _, way := range c.paths {
			if way.flow == 0 {
				way.flow = trace
			} else if c.paths[len(c.paths)-1].flow == 0 {
				way.flow *= 1 - trace/c.demand
			}
			r.start = append(r.start, way.flow/c.scale)
		}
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

// costs writes each path's cost less the mean of its pair, which the projection ignores and x would be lost in.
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

// keep gives the paths their flows at x. Each pair then carries just its demand, even if a method of someone's own has left the set.
func (r *round) keep(x []float64) {
	for _, c := range r.choices {
		sum := 0.0
		for _, v := range x[c.first:c.end] {
			sum += max(v, 0)
		}
		for j := 0; j < len(c.paths) && sum > 0; j++ {
			c.paths[j].flow = c.demand * (max(x[c.first+j], 0) / sum)
		}
	}
}
