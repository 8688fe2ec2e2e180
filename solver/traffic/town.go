package traffic

import (
	"math"
	"strconv"

	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/picture"
)

// Town returns a small network that a seed gives on every platform and in every release: twenty junctions
// on a crooked grid, two short cuts, a river with two bridges, and trips between six of the junctions.
func Town(seed uint64) *Network {
	const columns, rows, bank = 5, 4, 2 // the river runs after the column bank
	n, draw := &Network{Roads: picture.Roads{Placed: true}}, random.New(seed, 1)
	for i := range columns * rows {
		x, y := float64(i%columns)+draw.Uniform(-0.2, 0.2), float64(rows-1-i/columns)+draw.Uniform(-0.2, 0.2)
		if i%columns > bank {
			x += 0.4
		}
		n.Nodes = append(n.Nodes, picture.Junction{Name: strconv.Itoa(i + 1), X: x, Y: y})
	}
	street := func(a, b int, pace float64) {
		dx, dy := n.Nodes[a].X-n.Nodes[b].X, n.Nodes[a].Y-n.Nodes[b].Y
		tenths := math.Round(10 * pace * math.Sqrt(float64(dx*dx)+float64(dy*dy)))
		link := picture.Road{From: a, To: b, Free: tenths / 10, B: 0.15, Power: 4, Capacity: float64(100 * (3 + draw.IntN(5)))}
		back := link
		back.From, back.To = b, a
		n.Links = append(n.Links, link, back)
	}
	bridges := [2]int{draw.IntN(2), 2 + draw.IntN(2)}
	for i := range n.Nodes {
		row, column := i/columns, i%columns
		if column < columns-1 && (column != bank || row == bridges[row/2]) {
			street(i, i+1, 3)
		}
		if row < rows-1 {
			street(i, i+columns, 3)
		}
	}
	west, east := columns*draw.IntN(rows-1)+draw.IntN(bank), columns*draw.IntN(rows-1)+columns-1
	street(west, west+columns+1, 1.5)
	street(east, east+columns-1, 1.5)
	zones := [...]int{0, 4, 6, 13, 15, 19}
	for _, from := range zones {
		n.Nodes[from].Zone = true
		for _, to := range zones {
			if from != to {
				n.Trips = append(n.Trips, Trip{From: from, To: to, Flow: float64(10 * (11 + draw.IntN(22)))})
			}
		}
	}
	fitToSquare(n.Nodes)
	return n
}
