package traffic

import "math"

// A finder finds the cheapest paths from one node at a time, by Dijkstra's method.
type finder struct {
	first     []int32 // where each node's arcs begin, and then their end
	arcs      []arc
	tail      []int32 // of each link
	noThrough []bool

	cost  []float64 // of the cheapest path to each node
	last  []int32   // its last link, or −1
	queue []label   // a binary heap, in which a node may stand again at a lower cost
}

// An arc is an open link, seen from its tail.
type arc struct{ head, link int32 }

type label struct {
	cost float64
	node int32
}

func newFinder(n *Network) *finder {
	nodes := len(n.Nodes)
	f := &finder{first: make([]int32, 1, nodes+1), noThrough: make([]bool, nodes), cost: make([]float64, nodes), last: make([]int32, nodes)}
	leaving := make([][]arc, nodes)
	for i, link := range n.Links {
		if f.tail = append(f.tail, int32(link.From)); !link.Closed {
			leaving[link.From] = append(leaving[link.From], arc{int32(link.To), int32(i)})
		}
	}
	for _, arcs := range leaving {
		f.arcs = append(f.arcs, arcs...)
		f.first = append(f.first, int32(len(f.arcs)))
	}
	for _, node := range n.NoThrough {
		f.noThrough[node] = true
	}
	f.queue = make([]label, len(f.arcs)+1)
	return f
}

func (f *finder) search(origin int, costs []float64) {
	cost, last, queue, size := f.cost, f.last, f.queue, 1
	for i := range cost {
		cost[i] = math.Inf(1)
	}
	cost[origin], last[origin], queue[0] = 0, -1, label{0, int32(origin)}
	for size > 0 {
		top := queue[0]
		size--
		hole, moved := 0, queue[size]
		for child := 1; child < size; child = 2*hole + 1 {
			if queue[child+1].cost < queue[child].cost { // just past the end lies moved, which stops the descent
				child++
			}
			if moved.cost <= queue[child].cost {
				break
			}
			queue[hole], hole = queue[child], child
		}
		if queue[hole] = moved; top.cost > cost[top.node] {
			continue
		}
		for _, a := range f.arcs[f.first[top.node]:f.first[top.node+1]] {
			reached := top.cost + costs[a.link]
			if !(reached < cost[a.head]) {
				continue
			}
			if cost[a.head], last[a.head] = reached, a.link; f.noThrough[a.head] {
				continue
			}
			for hole = size; hole > 0 && queue[(hole-1)/2].cost > reached; hole = (hole - 1) / 2 {
				queue[hole] = queue[(hole-1)/2]
			}
			queue[hole], size = label{reached, a.head}, size+1
		}
	}
}

// pathTo returns the links of the cheapest path to a node that the last search reached, in the order of travel.
func (f *finder) pathTo(node int) []int32 {
	length := 0
	for link := f.last[node]; link >= 0; link = f.last[f.tail[link]] {
		length++
	}
	links := make([]int32, length)
	for link := f.last[node]; link >= 0; link = f.last[f.tail[link]] {
		length--
		links[length] = link
	}
	return links
}
