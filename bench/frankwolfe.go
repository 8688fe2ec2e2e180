package main

import (
	"math"

	"github.com/aurea-vi/aurea/solver/traffic"
)

// frankWolfe is the baseline for networks. It keeps no paths: it loads each tree of quickest paths in one sweep,
// and finds its step by Newton's method. With conjugate set, its directions are those of Mitradjieva and Lindberg.
type frankWolfe struct {
	*traffic.Network
	conjugate bool

	leaving   [][]int32
	noThrough []bool
	from      [][]traffic.Trip

	cost, waiting []float64
	last, settled []int32
	heap          []reached
}

type reached struct {
	cost float64
	node int32
}

// solve returns the number of rounds to a relative gap, and the flows.
func (f *frankWolfe) solve(gap float64) (rounds int, flows []float64) {
	nodes, links := len(f.Nodes), len(f.Links)
	f.leaving, f.noThrough, f.from = make([][]int32, nodes), make([]bool, nodes), make([][]traffic.Trip, nodes)
	f.cost, f.waiting, f.last = make([]float64, nodes), make([]float64, nodes), make([]int32, nodes)
	for i, link := range f.Links {
		f.leaving[link.From] = append(f.leaving[link.From], int32(i))
	}
	for _, node := range f.NoThrough {
		f.noThrough[node] = true
	}
	for _, trip := range f.Trips {
		f.from[trip.From] = append(f.from[trip.From], trip)
	}
	flows, times, loaded, target := make([]float64, links), make([]float64, links), make([]float64, links), make([]float64, links)
	for ; ; rounds++ {
		total := 0.0
		for i, flow := range flows {
			times[i] = f.Links[i].Time(flow)
			total += flow * times[i]
		}
		if least := f.load(loaded, times); rounds == 0 {
			copy(flows, loaded)
			continue
		} else if total-least <= gap*total {
			return rounds, flows
		}
		kept := 0.0
		if f.conjugate && rounds > 1 {
			kept = f.keptOfTarget(flows, loaded, target)
		}
		for i := range target {
			target[i] = kept*target[i] + (1-kept)*loaded[i]
		}
		step := f.lineSearch(flows, target)
		for i := range flows {
			flows[i] += step * (target[i] - flows[i])
		}
	}
}

func (f *frankWolfe) slope(link int, flow float64) float64 {
	return f.Links[link].Harm(flow) / max(flow, 1e-300)
}

// keptOfTarget is the share of the last target that makes the new direction conjugate to the last.
func (f *frankWolfe) keptOfTarget(flows, loaded, target []float64) float64 {
	var above, below float64
	for i, flow := range flows {
		bent := f.slope(i, flow) * (target[i] - flow)
		above, below = above+bent*(loaded[i]-flow), below+bent*(loaded[i]-target[i])
	}
	if share := above / below; share > 0 {
		return min(share, 0.99)
	}
	return 0
}

func (f *frankWolfe) lineSearch(flows, target []float64) (step float64) {
	for range 8 {
		var first, second float64
		for i, flow := range flows {
			if move := target[i] - flow; move != 0 {
				link, at := &f.Links[i], flow+step*move
				delay := link.Delay(at)
				first, second = first+move*(link.Fixed+link.Free+delay), second+move*move*link.Power*delay/max(at, 1e-300)
			}
		}
		before := step
		if step = min(max(step-first/second, 0), 1); math.Abs(step-before) <= 1e-3*step {
			break
		}
	}
	return step
}

// load puts every trip on a quickest path, and returns their time.
func (f *frankWolfe) load(flows, times []float64) (least float64) {
	clear(flows)
	for origin, trips := range f.from {
		if trips == nil {
			continue
		}
		f.search(int32(origin), times)
		for _, trip := range trips {
			f.waiting[trip.To] += trip.Flow
			least += trip.Flow * f.cost[trip.To]
			if f.noThrough[trip.To] {
				f.settled = append(f.settled, int32(trip.To))
			}
		}
		for k := len(f.settled) - 1; k > 0; k-- {
			if node := f.settled[k]; f.waiting[node] > 0 {
				link := f.last[node]
				flows[link] += f.waiting[node]
				f.waiting[f.Links[link].From] += f.waiting[node]
				f.waiting[node] = 0
			}
		}
		f.waiting[origin] = 0
	}
	return least
}

// search lists the nodes that may be passed through, in the order in which they are settled.
func (f *frankWolfe) search(origin int32, times []float64) {
	for i := range f.cost {
		f.cost[i] = math.Inf(1)
	}
	f.cost[origin], f.settled, f.heap = 0, f.settled[:0], append(f.heap[:0], reached{0, origin})
	for len(f.heap) > 0 {
		top := f.pop()
		if top.cost > f.cost[top.node] {
			continue
		}
		f.settled = append(f.settled, top.node)
		for _, link := range f.leaving[top.node] {
			if to, cost := f.Links[link].To, top.cost+times[link]; cost < f.cost[to] {
				if f.cost[to], f.last[to] = cost, link; !f.noThrough[to] {
					f.push(reached{cost, int32(to)})
				}
			}
		}
	}
}

func (f *frankWolfe) push(r reached) {
	at := len(f.heap)
	for f.heap = append(f.heap, r); at > 0 && f.heap[(at-1)/2].cost > r.cost; at = (at - 1) / 2 {
		f.heap[at] = f.heap[(at-1)/2]
	}
	f.heap[at] = r
}

func (f *frankWolfe) pop() reached {
	heap, size := f.heap, len(f.heap)-1
	top, at := heap[0], 0
	for child := 1; child < size; child = 2*at + 1 {
		if heap[child+1].cost < heap[child].cost {
			child++
		}
		if heap[size].cost <= heap[child].cost {
			break
		}
		heap[at], at = heap[child], child
	}
	heap[at], f.heap = heap[size], heap[:size]
	return top
}
