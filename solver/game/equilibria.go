package game

import (
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/random"
)

// mostListed is the number of strategies a side up to which equilibria are listed.
const mostListed = 8

// Equilibria returns all the isolated equilibria of a two-player game of up to 8 × 8 strategies,
// and says whether there are continua of others. For any other game listed is false.
func (g *Game) Equilibria() (isolated [][]float64, continua, listed bool) {
	if !g.isBimatrix() || max(g.players[0].size, g.players[1].size) > mostListed {
		return nil, false, false
	}
	// Every equilibrium is a mixture of extreme ones, and one of those is isolated if no other shares a half with it.
	first, second := g.vertices(0), g.vertices(1)
	var extreme [][2]*vertex
	for _, a := range first {
		for _, b := range second {
			if a.labels|b.labels == 1<<len(g.names)-1 {
				extreme = append(extreme, [2]*vertex{a, b})
				a.partners++
				b.partners++
			}
		}
	}
	for _, pair := range extreme {
		if pair[0].partners+pair[1].partners > 2 {
			continua = true
			continue
		}
		x := make([]float64, len(g.names))
		pair[0].mix(x)
		pair[1].mix(x)
		isolated = append(isolated, x)
	}
	return isolated, continua, true
}

type vertex struct {
	*polytope
	labels   int // a bit for each that is 0 there
	partners int
}

// vertices walks along every edge of a player's polytope, and returns each vertex but the origin once, the nearest first.
func (g *Game) vertices(player int) (found []*vertex) {
	const asBasis, asVertex = 1, 2
	seen := make([]byte, 1<<len(g.names))
	queue := []*polytope{g.newPolytope(player, random.New(1, 0))}
	for k := 0; k < len(queue); k++ {
		p := queue[k]
		labels := bitsOf(p.nonbasic)
		seen[labels] |= asBasis
		for i, label := range p.basic {
			if p.row(i)[p.owner.size] <= tie {
				labels |= 1 << label
			}
		}
		if k > 0 && seen[labels]&asVertex == 0 {
			found = append(found, &vertex{polytope: p, labels: labels})
		}
		seen[labels] |= asVertex
		for _, label := range p.nonbasic {
			if next := p.clone(); next.enter(label) >= 0 && seen[bitsOf(next.nonbasic)]&asBasis == 0 {
				seen[bitsOf(next.nonbasic)] |= asBasis
				queue = append(queue, next)
			}
		}
	}
	return found
}

func bitsOf(labels []int) (bits int) {
	for _, label := range labels {
		bits |= 1 << label
	}
	return bits
}

func inWords(isolated int, continua bool) string {
	count := phrase.Whole(isolated)
	noun := " equilibria"
	if isolated == 1 {
		noun = " equilibrium"
	}
	switch {
	case !continua:
		return "The game has exactly " + count + noun + "."
	case isolated == 0:
		return "The game has infinitely many equilibria, and none of them is isolated."
	}
	return "The game has " + count + " isolated" + noun + ", and infinitely many others that form continua."
}
