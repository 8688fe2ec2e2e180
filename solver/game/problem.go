package game

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/spectral"
)

// Problem states the game as an inequality, whose F is minus the gradient of each player's payoff in its own unknowns.
// Any method that fits may solve it, and [solver.Auto] has ways of its own for it. A run converges only where the gap too
// is within the tolerance; a player whose payoffs spread over less than 1 has its gain counted as a share of that spread.
// The problem has scratch of its own, so it is for one goroutine at a time.
func (g *Game) Problem() solver.Problem {
	p := g.inequality()
	if len(g.players) == 2 {
		between := make([]float64, p.Dim)
		p.FirstPlayer, p.EntropyLipschitz = g.players[0].size, max(g.players[0].largest(), g.players[1].largest())
		p.FindLipschitz, p.PrepareLipschitz = spectral.Lazy(p.Dim, func(dst, x []float64) {
			p.F(between, x)
			clear(dst)
			p.Jacobian(x, func(i, j int, slope float64) { dst[j] += slope * between[i] })
		}, math.Sqrt)
		if p.Dim <= 4*mostListed {
			p.Lipschitz = p.FindLipschitz()
		}
	}
	if isolated, continua, _ := g.Equilibria(); !continua {
		p.Known.Solutions = isolated
	}
	if rounding := g.rounding(); 4*rounding > solver.DefaultTol {
		p.Tolerance = math.Pow(10, math.Ceil(math.Log10(4*rounding)))
	}
	scratch := make([]float64, p.Dim)
	p.Driver = &solver.Driver{
		Gap: func(x, f []float64) float64 {
			_, strict := g.gaps(x, f, scratch)
			return strict
		},
		Begin: func(o solver.Oracle, method solver.Method) (course solver.Course) {
			if _, isAuto := method.(solver.Auto); isAuto {
				course.Step = (&search{Game: g, o: o}).step
			}
			return course
		},
	}
	if g.isBimatrix() {
		p.Driver.AutoProof = "Lemke and Howson's theorem covers this run: where its first steps fail, auto pivots along a path that ends at an equilibrium."
	}
	return p
}

func (g *Game) inequality() solver.Problem {
	if g.tree != nil {
		return g.sequenceForm()
	}
	return g.strategicForm()
}

// rounding is about what rounding leaves of the strict gap at an equilibrium.
func (g *Game) rounding() (gap float64) {
	for _, s := range g.players {
		gap += 0x1p-50 * math.Sqrt(float64(len(g.names))) * max(s.largest(), s.spread()) / min(1, s.spread())
	}
	return gap
}

// gaps returns what best replies would gain at x, where F is f, and the same with small stakes raised to 1.
// It adds up the regrets of single choices, from the last ones back, so that nothing large has to cancel.
func (g *Game) gaps(x, f, scratch []float64) (gap, strict float64) {
	copy(scratch, f)
	for k := len(g.choices) - 1; k >= 0; k-- {
		c := &g.choices[k]
		best, regret := slices.Min(c.of(scratch)), 0.0
		for i := c.first; i < c.first+c.size; i++ {
			regret += math.Abs(x[i]) * (scratch[i] - best)
		}
		if c.parent >= 0 {
			scratch[c.parent] += best
		}
		gap, strict = gap+regret, strict+regret/min(1, g.players[c.player].spread())
	}
	return gap, strict
}

// Outcome returns what each player is paid at x, and the gap: the sum over the players of what a best reply would gain.
func (g *Game) Outcome(x []float64) (payoffs []float64, gap float64) {
	f := make([]float64, len(x))
	if g.tree != nil {
		g.tree.field(f, x)
	} else {
		(&contraction{Game: g}).field(f, x)
	}
	for _, s := range g.players {
		paid := -kernel.Dot(s.of(x), s.of(f))
		if nearly(paid, 0, 0x1p-50, s.largest()) {
			paid = 0
		}
		payoffs = append(payoffs, paid)
	}
	if g.tree != nil {
		payoffs[1] = g.tree.sum - payoffs[0]
	}
	gap, _ = g.gaps(x, f, f)
	return payoffs, gap
}
