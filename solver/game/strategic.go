package game

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/prox"
)

func (g *Game) strategicForm() solver.Problem {
	c := &contraction{Game: g}
	p := solver.Problem{Dim: len(g.names), F: c.field, Jacobian: c.jacobian}
	var simplices []prox.Block
	for _, s := range g.players {
		simplices = append(simplices, prox.Block{Size: s.size, G: prox.Simplex(1)})
		// No slope of the player's F is larger than its largest payoff.
		p.Lipschitz = math.Hypot(p.Lipschitz, s.largest()*math.Sqrt(float64(s.size*(p.Dim-s.size))))
		p.EntropyLipschitz = max(p.EntropyLipschitz, s.largest()*float64(len(g.players)-1))
	}
	p.G = prox.Product(simplices...)
	p.Known = solver.Facts{Affine: len(g.players) <= 2, Monotone: len(g.players) == 1, LocallyLipschitz: true}
	if len(g.players) == 2 {
		// F is monotone just where the sum of the payoffs is a term for the row plus a term for the column.
		a, b := &g.players[0], &g.players[1]
		sum := func(k int) float64 { return a.payoffs[k] + b.payoffs[k] }
		constant, additive, largest := true, true, a.largest()+b.largest()
		for k := 0; k < len(a.payoffs) && additive; k++ {
			constant = constant && nearly(sum(k), sum(0), 1e-15, largest)
			additive = nearly(sum(k)+sum(0), sum(k%b.size)+sum(k-k%b.size), 2e-15, largest)
		}
		p.Lipschitz, p.Known.Monotone, p.Known.NotMonotone, p.Known.Bilinear = 0, additive, !additive, constant
	}
	return p
}

// contraction takes means of the payoffs over the players' mixes.
type contraction struct {
	*Game
	buffers [2][]float64
}

// mean returns a player's payoffs for its own strategies and those of another, which may be itself, when the rest play x.
// The later of the two changes fastest. The result holds until the next call.
func (c *contraction) mean(x []float64, player, other int) []float64 {
	table, kept, turn := c.players[player].payoffs, 1, 0
	for i := range c.players {
		s := &c.players[i]
		if i == player || i == other {
			kept *= s.size
			continue
		}
		size := len(table) / s.size
		c.buffers[turn] = slices.Grow(c.buffers[turn][:0], size)
		means, later := c.buffers[turn][:size], size/kept
		if later == 1 {
			kernel.MulVec(means, table, s.of(x))
		}
		for k := 0; k < kept && later > 1; k++ {
			kernel.MulTransVec(means[k*later:][:later], table[k*later*s.size:][:later*s.size], s.of(x))
		}
		table, turn = means, 1-turn
	}
	return table
}

func (c *contraction) field(dst, x []float64) {
	for i := range c.players {
		kernel.Scale(c.players[i].of(dst), -1, c.mean(x, i, i))
	}
}

func (c *contraction) jacobian(x []float64, add func(row, column int, slope float64)) {
	for i, own := range c.players {
		for j, other := range c.players {
			if i == j {
				continue
			}
			means, down, across := c.mean(x, i, j), other.size, 1
			if j < i {
				down, across = 1, own.size
			}
			for row := range own.size {
				for column := range other.size {
					add(own.first+row, other.first+column, -means[row*down+column*across])
				}
			}
		}
	}
}
