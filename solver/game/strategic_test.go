package game_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/game"
	"github.com/aurea-vi/aurea/solver/solvertest"
)

func TestAutoSolvesRandomGames(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for k := range 300 {
		sizes := make([]int, []int{2, 2, 2, 3, 3, 4, 1}[k%7])
		for i := range sizes {
			sizes[i] = 1 + r.IntN(24/len(sizes)/max(len(sizes)-1, 1)+1)
		}
		players := randomPlayers(r, []int{0, 2, 3, 10}[k%4], sizes...)
		g := must(game.New(players...))
		if gap := bruteGap(players, solve(t, g, nil).X); !(gap <= 1e-8) {
			t.Errorf("game %d, of %v: the gap is %g", k, g, gap)
		}
	}
}

// Above 200 unknowns auto only pivots.
func TestPivotingSolvesLargeGamesToRounding(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	for k := range 24 {
		players := randomPlayers(r, []int{0, 2, 3}[k%3], []int{110, 3, 200, 1}[k%4], []int{110, 250, 12, 200}[k%4])
		if k >= 12 { // which leaves no pure equilibrium to stumble on
			for i, v := range players[0].Payoffs {
				players[1].Payoffs[i] = -v
			}
		}
		g := must(game.New(players...))
		result := solve(t, g, nil)
		if gap := bruteGap(players, result.X); !(gap <= 1e-11) {
			t.Errorf("game %d, of %v: the gap is %g", k, g, gap)
		}
	}
}

func TestOnePathEndsAtAnEquilibriumOfEveryDegenerateGame(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 1))
	for k := range 500 {
		players := randomPlayers(r, 2+k%3, 1+r.IntN(12), 1+r.IntN(12))
		g := must(game.New(players...))
		if x := g.LemkeHowson(10_000); x == nil || !(bruteGap(players, x) <= 1e-12) || g.LemkeHowson(1) != nil {
			t.Errorf("game %d, of %v: the path ends at %v", k, g, x)
		}
	}
}

func TestUnitsOfThePayoffsDoNotMatter(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	for _, units := range [][3]float64{{1e-12, 1e-12, 0}, {1e12, 1e12, 0}, {1, 1e-11, 0}, {1e9, 1e-3, 0}, {1, 1, 1e6}, {1e60, 1e60, 0}} {
		for k := range 12 {
			players := randomPlayers(r, k%2*4, 2+k%5, 4)
			scaled := slices.Clone(players)
			for i := range scaled {
				scaled[i].Payoffs = nil
				for _, v := range players[i].Payoffs {
					scaled[i].Payoffs = append(scaled[i].Payoffs, units[i]*v+units[2])
				}
			}
			if gap := bruteGap(players, solve(t, must(game.New(scaled...)), nil).X); !(gap <= 1e-6) {
				t.Errorf("units %v, game %d: the gap is %g in the first units", units, k, gap)
			}
		}
	}
}

func TestConvergedNeedsTheGap(t *testing.T) {
	g := parse(t, "(3e-12,3e-12),(0,5e-12);(5e-12,0),(1e-12,1e-12)")
	result := must(solver.Solve(t.Context(), g.Problem(), nil, solver.ForwardBackward{Step: 1}, &solver.Settings{MaxIter: 50}))
	if result.Status == solver.Converged || result.Residual > 1e-8 || !strings.Contains(result.Message, "gap") {
		t.Errorf("%s with the residual %g: %s", result.Status, result.Residual, result.Message)
	}
}

func TestTheAnswerFollowsTheStart(t *testing.T) {
	g := parse(t, "(4,4),(0,3);(3,0),(2,2)")
	for _, want := range [][]float64{{1, 0, 1, 0}, {0, 1, 0, 1}} {
		start := []float64{0.1 + 0.8*want[0], 0.1 + 0.8*want[1], 0.1 + 0.8*want[2], 0.1 + 0.8*want[3]}
		if x := solve(t, g, start).X; !near(x, want, 1e-12) {
			t.Errorf("from %v auto reaches %v", start, x)
		}
	}
}

func TestAutoKeepsToTheLimitsOfItsRun(t *testing.T) {
	for _, g := range []*game.Game{game.Kuhn(), parse(t, "(2,0),(0,3);(0,1),(1,0)")} {
		result := must(solver.Solve(t.Context(), g.Problem(), nil, solver.Auto{}, &solver.Settings{Tol: solver.NoTolerance, MaxIter: 300}))
		if _, gap := g.Outcome(result.X); result.Status != solver.IterationLimit || result.Iterations != 300 || gap > 1e-13 {
			t.Errorf("%v with no tolerance: %s after %d steps, with the gap %g", g, result.Status, result.Iterations, gap)
		}
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if result, _ = solver.Solve(ctx, g.Problem(), nil, solver.Auto{}, nil); result.Status != solver.Cancelled {
			t.Errorf("%v, cancelled: %s", g, result.Status)
		}
	}
}

func TestEveryValueOfFIsCounted(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 1))
	for _, g := range []*game.Game{game.Kuhn(), must(game.New(randomPlayers(r, 0, 4, 4, 4)...)), must(game.New(randomPlayers(r, 0, 12, 12)...))} {
		p, calls := g.Problem(), 0
		f := p.F
		p.F = func(dst, x []float64) { calls++; f(dst, x) }
		result := must(solver.Solve(t.Context(), p, nil, solver.Auto{}, nil))
		// A run takes F free of charge to watch the residual: once a step, and so does an inner run.
		if result.Evals < calls-result.Iterations-3 {
			t.Errorf("%v: %d calls in %d steps, and %d counted", g, calls, result.Iterations, result.Evals)
		}
	}
}

func TestWhatAProblemDeclaresHolds(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 1))
	games := []*game.Game{game.Kuhn(), parse(t, "(2,0),(0,2);(0,2),(1,1)"), parse(t, "(1,4),(-1,8);(1,7),(3,7)")}
	for _, sizes := range [][]int{{3}, {3, 4}, {30, 9}, {2, 3, 4}, {3, 1, 2, 2}} {
		games = append(games, must(game.New(randomPlayers(r, 0, sizes...)...)))
	}
	for k, g := range games {
		p, x := g.Problem(), g.Even()
		if err := solvertest.TestProblem(p, x); err != nil || p.Known.Monotone != (k < 4) || p.Known.Bilinear != (k < 2) {
			t.Errorf("%v: %v, with %+v", g, err, p.Known)
		}
		// F is linear in each unknown, so a difference is exact.
		slopes, before, after := make([]float64, p.Dim*p.Dim), make([]float64, p.Dim), make([]float64, p.Dim)
		for i := range x {
			x[i] = r.Float64()
		}
		p.Jacobian(x, func(i, j int, slope float64) { slopes[j*p.Dim+i] += slope })
		for j := range x {
			p.F(before, x)
			x[j]++
			p.F(after, x)
			x[j]--
			for i := range after {
				after[i] -= before[i]
			}
			if !near(after, slopes[j*p.Dim:][:p.Dim], 1e-12) {
				t.Errorf("%v: column %d of the Jacobian is wrong", g, j)
			}
		}
	}
}

func TestOtherMethodsSolveAGameWithConstantSum(t *testing.T) {
	table := parse(t, "(2,0),(0,2);(0,2),(1,1)")
	for _, method := range []solver.Method{solver.GRADS{}, solver.Extragradient{}, solver.GoldenPrimalDual{}, solver.MirrorProx{}} {
		for g, want := range map[*game.Game]float64{table: 2.0 / 3, game.Kuhn(): -1.0 / 18} {
			result := must(solver.Solve(t.Context(), g.Problem(), g.Even(), method, nil))
			payoffs, gap := g.Outcome(result.X)
			if method == (solver.MirrorProx{}) && g != table {
				if result.Status != solver.NotApplicable {
					t.Errorf("mirror prox on a tree: %s", result.Status)
				}
			} else if result.Status != solver.Converged || gap > 1e-8 || math.Abs(payoffs[0]-want) > 1e-8 {
				t.Errorf("%s on %v: %s, with the value %v and the gap %g", method.Info().ID, g, result.Status, payoffs[0], gap)
			}
		}
	}
}

func TestAGenericGameListsAnOddNumberOfEquilibria(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 1))
	for k := range 100 {
		players := randomPlayers(r, 0, 1+r.IntN(8), 1+r.IntN(8))
		g := must(game.New(players...))
		isolated, continua, listed := g.Equilibria()
		found := solve(t, g, nil).X
		if !listed || continua || len(isolated)%2 != 1 || !slices.ContainsFunc(isolated, func(x []float64) bool { return near(x, found, 1e-7) }) {
			t.Errorf("game %d lists %v, and auto finds %v", k, isolated, found)
		}
		for _, x := range isolated {
			if gap := bruteGap(players, x); !(gap <= 1e-13) {
				t.Errorf("game %d lists %v, whose gap is %g", k, x, gap)
			}
		}
	}
}

// With payoffs of 0 and 1 in a 3 × 3 game, each corner of a set of equilibria has twelfths for its probabilities.
// So a search of the grid of 24ths meets every isolated equilibrium, and a neighbour of every other.
func TestADegenerateGameListsJustItsIsolatedEquilibria(t *testing.T) {
	const steps = 24
	var grid [][]float64
	for i := 0; i <= steps; i++ {
		for j := 0; i+j <= steps; j++ {
			grid = append(grid, []float64{float64(i) / steps, float64(j) / steps, float64(steps-i-j) / steps})
		}
	}
	// labels has a bit for each strategy that the mix leaves out, and for each best reply to it.
	labels := func(mix, payoffs []float64, down, across int) (unused, best int) {
		var paid [3]float64
		for reply := range 3 {
			for own, share := range mix {
				paid[reply] += share * payoffs[reply*down+own*across]
			}
		}
		for i := range 3 {
			if mix[i] == 0 {
				unused |= 1 << i
			}
			if paid[i] > slices.Max(paid[:])-1e-9 {
				best |= 1 << i
			}
		}
		return unused, best
	}
	r, withBoth := rand.New(rand.NewPCG(7, 1)), 0
	for k := range 150 {
		players := randomPlayers(r, 2, 3, 3)
		var first, second []int
		for _, mix := range grid {
			unused, best := labels(mix, players[1].Payoffs, 1, 3)
			first = append(first, unused|best<<3)
			unused, best = labels(mix, players[0].Payoffs, 3, 1)
			second = append(second, best|unused<<3)
		}
		partners := func(own int, others []int) (n, last int) {
			for j, other := range others {
				if own|other == 63 {
					n, last = n+1, j
				}
			}
			return n, last
		}
		var want [][]float64
		many := false
		for i, own := range first {
			n, j := partners(own, second)
			back, _ := partners(second[j], first)
			if many = many || n > 1 || n == 1 && back > 1; n == 1 && back == 1 {
				want = append(want, slices.Concat(grid[i], grid[j]))
			}
		}
		got, continua, _ := must(game.New(players...)).Equilibria()
		same := len(got) == len(want) && continua == many
		for _, x := range want {
			same = same && slices.ContainsFunc(got, func(y []float64) bool { return near(x, y, 1e-12) })
		}
		if !same {
			t.Errorf("game %d, %v: got %v and %v, want %v and %v", k, players, got, continua, want, many)
		}
		if many && want != nil {
			withBoth++
		}
	}
	if withBoth < 10 {
		t.Errorf("only %d games had both kinds of equilibria", withBoth)
	}
}

func TestEquilibriaAreListedUpToEightByEight(t *testing.T) {
	for n, want := range map[int]string{1: "exactly 1 equilibrium.", 8: "exactly 255 equilibria.", 9: ""} {
		matching := game.Player{Strategies: make([]string, n), Payoffs: make([]float64, n*n)}
		for i := range n {
			matching.Payoffs[i*n+i] = 1
		}
		if got := must(game.New(matching, matching)).Picture().Game.Listed; strings.TrimPrefix(got, "The game has ") != want {
			t.Errorf("%d × %d: %q", n, n, got)
		}
	}
	if p := parse(t, "(1,1),(1,1);(0,0),(0,0)"); !strings.Contains(p.Picture().Game.Listed, "none of them is isolated") || p.Problem().Known.Solutions != nil {
		t.Errorf("a continuum: %q", p.Picture().Game.Listed)
	}
}

func TestNewRefusesWhatIsNoGame(t *testing.T) {
	two := []string{"a", "b"}
	for words, players := range map[string][]game.Player{
		"needs a player":            nil,
		"each player a strategy":    {{}},
		"Ann has 3 payoffs":         {{Name: "Ann", Strategies: two, Payoffs: make([]float64, 3)}},
		"a payoff must be a number": {{Strategies: two, Payoffs: []float64{1, math.NaN()}}},
		"limit of 20 players":       slices.Repeat([]game.Player{{Strategies: two}}, 21),
	} {
		if _, err := game.New(players...); err == nil || !strings.Contains(err.Error(), words) || errors.Is(err, solver.ErrLimit) != strings.Contains(words, "limit") {
			t.Errorf("got %v, want %q", err, words)
		}
	}
}
