package game_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/game"
	"github.com/aurea-vi/aurea/solver/prox"
)

// drawnTree is a random tree in which each player sees its own moves, and some of the others.
type drawnTree struct {
	r     *rand.Rand
	unit  float64
	moves []game.Move
	nodes []game.Node
	known map[string]int
}

func drawTree(r *rand.Rand, depth int, unit float64) (*drawnTree, *game.Game) {
	d := &drawnTree{r: r, unit: unit, known: map[string]int{}}
	d.grow(depth, [3]string{"c", "a", "b"})
	return d, must(game.NewTree([2]string{"A", "B"}, d.moves, d.nodes))
}

func (d *drawnTree) grow(depth int, seen [3]string) {
	won := d.unit * float64(d.r.IntN(7)-3)
	node := game.Node{Move: game.Leaf, Payoffs: [2]float64{won, -won}}
	if depth == 0 || len(d.nodes) > 0 && d.r.IntN(8) == 0 {
		d.nodes = append(d.nodes, node)
		return
	}
	player := d.r.IntN(3)
	move, met := d.known[seen[player]]
	if !met {
		m := game.Move{Player: player, Name: seen[player], Actions: []string{"x", "y", "z"}[:1+(1+d.r.IntN(5))/2]}
		if player == 0 {
			m.Chances = [][]float64{{1}, {0.3, 0.7}, {0.01, 0, 0.99}}[len(m.Actions)-1]
		}
		move, d.known[seen[player]], d.moves = len(d.moves), len(d.moves), append(d.moves, m)
	}
	node.Move = move
	d.nodes = append(d.nodes, node)
	open := d.r.IntN(3) == 0
	for _, action := range d.moves[move].Actions {
		next := seen
		for i := range next {
			if i == player || open {
				next[i] += action + fmt.Sprint(player)
			}
		}
		d.grow(depth-1, next)
	}
}

// value plays the tree out, with the probabilities of each move.
func (d *drawnTree) value(shares [][]float64) float64 {
	next := 0
	var below func() float64
	below = func() float64 {
		node := d.nodes[next]
		next++
		sum := node.Payoffs[0]
		if node.Move != game.Leaf {
			for _, share := range shares[node.Move] {
				sum += share * below()
			}
		}
		return sum
	}
	return below()
}

// eachPure gives a player each of its pure strategies in turn.
func (d *drawnTree) eachPure(player, from int, shares [][]float64, visit func([][]float64)) {
	switch {
	case from == len(d.moves):
		visit(shares)
	case d.moves[from].Player != player:
		d.eachPure(player, from+1, shares, visit)
	default:
		shares = slices.Clone(shares)
		for action := range d.moves[from].Actions {
			shares[from] = make([]float64, len(d.moves[from].Actions))
			shares[from][action] = 1
			d.eachPure(player, from+1, shares, visit)
		}
	}
}

// bruteGap reads the probabilities at x by their names, and tries every pure strategy against them.
func (d *drawnTree) bruteGap(g *game.Game, x []float64) (gap, value float64) {
	named := map[string]float64{}
	g.Probabilities(x, func(name string, probability float64) { named[name] = probability })
	shares := make([][]float64, len(d.moves))
	for k, m := range d.moves {
		for i := 0; i < len(m.Actions) && m.Player > 0; i++ {
			shares[k] = append(shares[k], named[" AB"[m.Player:][:1]+": "+m.Name+": "+m.Actions[i]])
		}
		shares[k] = append(shares[k], m.Chances...)
	}
	most, least := math.Inf(-1), math.Inf(1)
	d.eachPure(1, 0, shares, func(pure [][]float64) { most = max(most, d.value(pure)) })
	d.eachPure(2, 0, shares, func(pure [][]float64) { least = min(least, d.value(pure)) })
	return most - least, d.value(shares)
}

func TestAutoSolvesRandomTrees(t *testing.T) {
	r, checked := rand.New(rand.NewPCG(1, 2)), 0
	for k := range 150 {
		unit := []float64{1, 1, 1e-9, 1e9}[k%4]
		d, g := drawTree(r, 2+k%6, unit)
		x := solve(t, g, g.Even()).X
		if len(x) > 30 {
			continue
		}
		checked++
		if gap, _ := d.bruteGap(g, x); !(gap <= 1e-6*unit) {
			t.Errorf("tree %d, of %v: the gap is %g", k, g, gap)
		}
		wantGap, want := d.bruteGap(g, g.Even())
		if payoffs, gap := g.Outcome(g.Even()); !near([]float64{gap, payoffs[0], payoffs[1]}, []float64{wantGap, want, -want}, 1e-12*unit) {
			t.Errorf("tree %d at even chances: the gap %g and the payoffs %v; want %g and %g", k, gap, payoffs, wantGap, want)
		}
	}
	if checked < 80 {
		t.Errorf("only %d trees were small enough to check", checked)
	}
}

func TestALargeTreeIsSolvedWithoutFactorising(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 2))
	for solved := 0; solved < 3; {
		if _, g := drawTree(r, 12, 1); len(g.Names()) > 2500 {
			result := must(solver.Solve(t.Context(), g.Problem(), nil, solver.Auto{}, &solver.Settings{Tol: 1e-5, MaxIter: 500}))
			if _, gap := g.Outcome(result.X); result.Status != solver.Converged || gap > 1e-5 || result.Factorisations > 0 {
				t.Errorf("%v: %s with the gap %g and %d factorisations", g, result.Status, gap, result.Factorisations)
			}
			solved++
		}
	}
}

// x is the projection of v just where no plan y has ⟨x − v, x − y⟩ > 0. That is the gap of F = x − v, which is found without projecting.
func TestTheProjectionOnPlansMeetsItsInequality(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for k := range 200 {
		_, g := drawTree(r, 1+k%9, 1)
		p, size := g.Problem(), []float64{0.01, 0.3, 1, 1e3, 0}[k%5]
		v, x := g.Even(), make([]float64, p.Dim)
		for i := range v {
			if v[i] += size * r.NormFloat64(); size == 0 {
				v[i] = float64(r.IntN(2)) // with many ties
			}
		}
		must(prox.Bind(p.G, p.Dim)).Prox(x, v, 1)
		for i := range v {
			v[i] = x[i] - v[i]
		}
		if gap := p.Driver.Gap(x, v); !(gap <= 1e-11*(1+size*size)) || !near(x, game.AsPlans(g, x), 1e-14) {
			t.Errorf("tree %d, of %v: the inequality fails by %g", k, g, gap)
		}
	}
}

// centipede has the players take turns to stop or go on.
func centipede(length int) string {
	var text strings.Builder
	text.WriteString(`EFG 2 R "" { "A" "B" }` + "\n")
	for i := range length {
		fmt.Fprintf(&text, "p \"\" %d %d \"\" { \"stop\" \"go\" } 0\nt \"\" %d \"\" { %d %d }\n", 1+i%2, i, i+1, 2*(i%2)-1, 1-2*(i%2))
	}
	return text.String() + `t "" 0`
}

func TestADeepTreeIsSolvedOrRefused(t *testing.T) {
	g := parse(t, centipede(300))
	if payoffs, _ := g.Outcome(solve(t, g, nil).X); math.Abs(payoffs[0]) > 1e-8 {
		t.Errorf("nobody should stop, but the value is %g", payoffs[0])
	}
	if err := refused(t, centipede(8000), 16002, "too deep"); !errors.Is(err, solver.ErrLimit) {
		t.Errorf("%v is not a limit", err)
	}
}

func TestNewTreeRefusesWhatIsNoTree(t *testing.T) {
	leaf, two := game.Node{Move: game.Leaf}, []string{"a", "b"}
	moves := []game.Move{{Player: 1, Actions: two}, {Player: 3, Actions: two}, {Actions: two}, {Player: 2}}
	for words, nodes := range map[string][]game.Node{
		"has no node":                      nil,
		"node 1: the tree is complete":     {leaf, leaf},
		"node 0: the tree ends before":     {{}, leaf},
		"node 0: there is no such move":    {{Move: 4}},
		"node 0: a move needs an action,":  {{Move: 3}},
		"player 1, player 2 or chance":     {{Move: 1}, leaf, leaf},
		"needs a probability":              {{Move: 2}, leaf, leaf},
		"node 1: the game has imperfect r": {{}, {}, leaf, leaf, leaf},
		"a payoff must be a number":        {{Move: game.Leaf, Payoffs: [2]float64{0, math.NaN()}}},
	} {
		if _, err := game.NewTree([2]string{}, moves, nodes); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want %q", err, words)
		}
	}
}
