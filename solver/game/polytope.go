package game

import (
	"math"
	"slices"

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

// path is Lemke and Howson's: that on which one label is missing. It ends at an equilibrium.
type path struct {
	both                 [2]*polytope
	missing, label, turn int
	ended                bool
}

func (g *Game) newPath(missing int, source *random.Source) *path {
	return &path{both: [2]*polytope{g.newPolytope(0, source), g.newPolytope(1, source)}, missing: missing, label: missing, turn: min(missing/g.players[0].size, 1)}
}

// follow makes at most so many pivots, writes the point reached to x, and returns how many it made.
func (p *path) follow(x []float64, pivots int) (made int) {
	for ; made < pivots && !p.ended && p.label >= 0; made++ {
		p.label, p.turn = p.both[p.turn].enter(p.label), 1-p.turn
		p.ended = p.label == p.missing
	}
	p.both[0].mix(x)
	p.both[1].mix(x)
	return made
}

// LemkeHowson returns the equilibrium at the end of the path that leaves out the first strategy's label. It returns nil
// if that takes more than so many pivots, or the game is not one of two players in strategic form.
func (g *Game) LemkeHowson(pivots int) []float64 {
	if !g.isBimatrix() {
		return nil
	}
	x, p := make([]float64, len(g.names)), g.newPath(0, random.New(1, 0))
	if p.follow(x, pivots); !p.ended {
		return nil
	}
	return x
}
