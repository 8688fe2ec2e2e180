package game

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/picture"
)

// polytope stands at a vertex of z ≥ 0, Mz ≤ 1, where z is a multiple of one player's mix and M has the other's payoffs.
// A strategy of the first labels its entry of z, and one of the other the slack of its row. So a label is
// nonbasic where the strategy is unused, or is a best reply; at an equilibrium each is so in one of the two polytopes.
type polytope struct {
	owner           *side
	basic, nonbasic []int
	// table has a row for each basic label: its slopes, its value, and that value's change under a vanishing
	// shift of the right side. The shift is drawn at random, so it breaks every tie, as the lexicographic rule does.
	table  []float64
	scales []float64 // take z to the mix
}

// tie is the rounding that is allowed for in a table whose entries began between 1 and 2.
const tie = 1e-11

// newPolytope starts at the origin.
func (g *Game) newPolytope(player int, source *random.Source) *polytope {
	own, other := &g.players[player], &g.players[1-player]
	width, down, across := own.size+2, 1, other.size
	if player == 1 {
		down, across = own.size, 1
	}
	p := &polytope{owner: own, table: make([]float64, other.size*width)}
	for j := range own.size {
		// Neither a shift nor a scale of one column changes which replies are best.
		least, most := math.Inf(1), math.Inf(-1)
		for i := range other.size {
			v := other.payoffs[i*down+j*across]
			least, most = min(least, v), max(most, v)
		}
		spread := max(most-least, 1e-300)
		if most == least {
			spread = other.spread()
		}
		for i := range other.size {
			p.table[i*width+j] = 1 + (other.payoffs[i*down+j*across]-least)/spread
		}
		p.nonbasic, p.scales = append(p.nonbasic, own.first+j), append(p.scales, 1/spread)
	}
	for i := range other.size {
		p.basic, p.row(i)[own.size], p.row(i)[own.size+1] = append(p.basic, other.first+i), 1, source.Float64()
	}
	return p
}

func (p *polytope) row(i int) []float64 { return p.table[i*(p.owner.size+2):][:p.owner.size+2] }

func (p *polytope) clone() *polytope {
	return &polytope{p.owner, slices.Clone(p.basic), slices.Clone(p.nonbasic), slices.Clone(p.table), p.scales}
}

// enter follows the edge on which a nonbasic label grows, and returns the one that stops it; or −1 if rounding has lost the way.
func (p *polytope) enter(label int) int {
	column, last := slices.Index(p.nonbasic, label), p.owner.size
	leaving, room, shifted := -1, 0.0, 0.0
	for i := 0; i < len(p.basic) && column >= 0; i++ {
		if row := p.row(i); row[column] > tie {
			own, ownShifted := row[last]/row[column], row[last+1]/row[column]
			tied := leaving >= 0 && math.Abs(own-room)*min(row[column], p.row(leaving)[column]) <= tie/10
			if leaving < 0 || tied && ownShifted < shifted || !tied && own < room {
				leaving, room, shifted = i, own, ownShifted
			}
		}
	}
	if leaving < 0 {
		return -1
	}
	pivot := p.row(leaving)
	inverse := 1 / pivot[column]
	pivot[column] = 1
	kernel.Scale(pivot, inverse, pivot)
	for i := range p.basic {
		if row := p.row(i); i != leaving {
			factor := row[column]
			row[column] = 0
			kernel.Axpy(row, -factor, pivot)
		}
	}
	p.basic[leaving], p.nonbasic[column] = label, p.basic[leaving]
	return p.nonbasic[column]
}

// mix writes the owner's mix at the vertex to its part of x. At the origin that is the even one.
func (p *polytope) mix(x []float64) {
	mix := p.owner.of(x)
	clear(mix)
	for i, label := range p.basic {
		if j, v := label-p.owner.first, p.row(i)[len(mix)]; j >= 0 && j < len(mix) && v > tie {
			mix[j] = v * p.scales[j]
		}
	}
	picture.Normalise(mix)
}

// lemkeHowson follows the path on which one label is missing, for at most so many pivots. It ends at an equilibrium.
func (s *search) lemkeHowson(missing, pivots int) phase {
	both := [2]*polytope{s.newPolytope(0, s.source), s.newPolytope(1, s.source)}
	turn, label, size := min(missing/s.players[0].size, 1), missing, len(both[0].table)
	return func() bool {
		for work := 0; work < stepWork && pivots > 0; work += size + 100 {
			s.o.Charge(solver.Cost{Evals: turn}) // a pivot on each side is as much work as F
			if label, turn, pivots = both[turn].enter(label), 1-turn, pivots-1; label < 0 || label == missing {
				pivots = 0
			}
		}
		both[0].mix(s.x)
		both[1].mix(s.x)
		if label == missing {
			s.phase = s.polish(nil)
			return true
		}
		return pivots > 0
	}
}
