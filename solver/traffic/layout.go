package traffic

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/picture"
)

// LayOut gives the nodes places, unless a file has: such that distances on the map follow the number of links between them.
func (n *Network) LayOut() {
	switch {
	case n.Placed:
	case n.memo != nil && n.memo.places.Load() != nil:
		n.Nodes = *n.memo.places.Load()
	default:
		nodes := laidOut(n)
		if n.Nodes = nodes; n.memo != nil {
			n.memo.places.Store(&nodes)
		}
	}
}

// laidOut lowers the stress of the links, and of the distances to a few pivots that stand for all the nodes far away.
func laidOut(n *Network) []picture.Junction {
	const mostPivots, work = 50, 3_000_000
	nodes := slices.Clone(n.Nodes)
	near := make([][]int, len(nodes))
	for _, link := range n.Links {
		if link.From != link.To {
			near[link.From], near[link.To] = append(near[link.From], link.To), append(near[link.To], link.From)
		}
	}
	// Each pivot is the node farthest from those before it.
	var pivots []int
	var hops [][]float64
	nearest := hopsFrom(0, near)
	for range min(len(nodes), mostPivots) {
		pivot := slices.Index(nearest, slices.Max(nearest))
		from := hopsFrom(pivot, near)
		for i, d := range from {
			if pivots == nil || d < nearest[i] {
				nearest[i] = d
			}
		}
		pivots, hops = append(pivots, pivot), append(hops, from)
	}
	// The first two pivots are opposite ends, and as a rule the next two lie across them.
	jitter, last := random.New(1, 1), len(hops)-1
	for i := range nodes {
		nodes[i].X = (hops[0][i]-hops[min(1, last)][i])/2 + jitter.Uniform(-0.1, 0.1)
		nodes[i].Y = (hops[min(2, last)][i]-hops[min(3, last)][i])/2 + jitter.Uniform(-0.1, 0.1)
	}
	stands := float64(len(nodes)) / float64(len(pivots))
	for range min(max(work/(len(nodes)*len(pivots)), 5), 200) {
		for i := range nodes {
			var x, y, weights float64
			node := &nodes[i]
			pull := func(other *picture.Junction, distance, weight float64) {
				dx, dy := node.X-other.X, node.Y-other.Y
				reach := distance / max(math.Sqrt(dx*dx+dy*dy), 1e-9)
				x, y, weights = x+weight*(other.X+reach*dx), y+weight*(other.Y+reach*dy), weights+weight
			}
			for _, other := range near[i] {
				pull(&nodes[other], 1, 0.5)
			}
			for k, pivot := range pivots {
				if d := hops[k][i]; d > 0 {
					pull(&nodes[pivot], d, min(stands, d*d)/(d*d))
				}
			}
			if weights > 0 {
				node.X, node.Y = x/weights, y/weights
			}
		}
	}
	if left, _, width, _ := extent(nodes); nodes[0].X > left+width/2 { // a small example reads from its first node
		for i := range nodes {
			nodes[i].X, nodes[i].Y = -nodes[i].X, -nodes[i].Y
		}
	}
	fitToSquare(nodes)
	return nodes
}

// hopsFrom counts the links to each node. It ties any island that it finds to the last node reached, in near too.
func hopsFrom(origin int, near [][]int) []float64 {
	hops, island := slices.Repeat([]float64{-1}, len(near)), 0
	hops[origin] = 0
	for queue := []int{origin}; len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		for _, next := range near[here] {
			if hops[next] < 0 {
				hops[next], queue = hops[here]+1, append(queue, next)
			}
		}
		for ; len(queue) == 1 && island < len(near); island++ {
			if hops[island] < 0 {
				near[here], near[island] = append(near[here], island), append(near[island], here)
				hops[island], queue = hops[here]+1, append(queue, island)
			}
		}
	}
	return hops
}

func extent(nodes []picture.Junction) (left, bottom, width, height float64) {
	left, right, bottom, top := nodes[0].X, nodes[0].X, nodes[0].Y, nodes[0].Y
	for _, node := range nodes {
		left, right, bottom, top = min(left, node.X), max(right, node.X), min(bottom, node.Y), max(top, node.Y)
	}
	return left, bottom, right - left, top - bottom
}

// flattenDegrees narrows what looks like the longitudes of one town, so that its streets meet at their true angles.
func flattenDegrees(nodes []picture.Junction) {
	left, bottom, width, height := extent(nodes)
	if latitude := math.Abs(bottom); math.Abs(left) <= 180 && latitude < 80 && latitude > 5*max(width, height) {
		for i := range nodes {
			nodes[i].X *= math.Cos(latitude * math.Pi / 180)
		}
	}
}

// fitToSquare moves the nodes into the unit square, and keeps their shape. It reports whether they have one.
func fitToSquare(nodes []picture.Junction) bool {
	left, bottom, width, height := extent(nodes)
	size := max(width, height)
	if !(size > 0) || math.IsInf(size, 1) {
		return false
	}
	for i := range nodes {
		nodes[i].X, nodes[i].Y = (nodes[i].X-left)/size, (nodes[i].Y-bottom)/size
	}
	return true
}
