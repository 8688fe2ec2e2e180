package game

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/prox"
)

type (
	// Move is an information set of a player, or a move of chance.
	Move = picture.Move
	// Node is a point of a tree. Its payoffs add to those above it.
	Node = picture.TreeNode
)

// Leaf is the Move of a node at which the game ends.
const Leaf = -1

// tree is a game in sequence form.
type tree struct {
	picture.Tree
	leaves []leaf
	sum    float64 // of the two payoffs
}

// leaf is a term of the first player's payoff: weight·x[first]·x[second].
type leaf struct {
	first, second int
	weight        float64
}

// NewTree makes a game from its nodes, each followed by all that lies below it. It must have constant sum and perfect recall.
// The chances of a move may be rounded, and are scaled to add up to 1.
func NewTree(players [2]string, moves []Move, nodes []Node) (*Game, error) {
	g, at, err := grow(players[:], slices.Clone(moves), slices.Clone(nodes))
	if at >= 0 {
		return nil, fmt.Errorf("node %d: %w", at, err)
	}
	return g, err
}

// branch is the way to a node that is yet to come.
type branch struct {
	last   [2]int // each player's latest action, counted among its own unknowns
	chance float64
	paid   [2]float64
}

// grow is NewTree for slices that it may keep and change. It also returns the node that is at fault, or −1.
func grow(players []string, moves []Move, nodes []Node) (g *Game, at int, err error) {
	if len(nodes) > limits.TreeNodes {
		return nil, -1, pastLimit(limits.TreeNodes, "nodes")
	}
	t := &tree{Tree: picture.Tree{Moves: moves, Nodes: nodes, First: make([]int, len(moves))}}
	g = &Game{tree: t, choices: []choice{{0, -1, 0, 1}, {1, -1, 0, 1}}}
	for _, name := range distinct(players, "Player ") {
		g.players = append(g.players, side{name: name, size: 1, least: math.Inf(1), most: math.Inf(-1)})
	}
	open := []branch{{chance: 1}}
	places := make([]int, len(moves)) // of a player's move among the choices; not 0 once any move has been met
	for at, node := range nodes {
		if len(open) == 0 {
			return nil, at, errors.New("the tree is complete before this node")
		}
		way := open[len(open)-1]
		open, way.paid = open[:len(open)-1], [2]float64{way.paid[0] + node.Payoffs[0], way.paid[1] + node.Payoffs[1]}
		switch {
		case node.Move == Leaf:
			nodes[at].Payoffs, err = way.paid, g.addLeaf(way)
		case node.Move < 0 || node.Move >= len(moves):
			err = errors.New("there is no such move")
		default:
			nodes[at].Payoffs, err = [2]float64{}, g.meet(&moves[node.Move], &places[node.Move], way)
		}
		if err != nil {
			return nil, at, err
		}
		if node.Move == Leaf {
			continue
		}
		m := &moves[node.Move]
		if at+len(open)+len(m.Actions) >= len(nodes) {
			return nil, at, errors.New("the tree ends before each action has its node")
		}
		for action := len(m.Actions) - 1; action >= 0; action-- {
			next := way
			if m.Player == 0 {
				next.chance *= m.Chances[action]
			} else {
				next.last[m.Player-1] = g.choices[places[node.Move]].first + action
			}
			open = append(open, next)
		}
	}
	if len(open) > 0 {
		return nil, -1, errors.New("the tree has no node")
	}
	if err = g.numberUnknowns(places); err != nil {
		return nil, -1, err
	}
	return g, -1, nil
}

func (g *Game) addLeaf(way branch) error {
	t, a, b := g.tree, &g.players[0], &g.players[1]
	sum := way.paid[0] + way.paid[1]
	if len(t.leaves) == 0 {
		t.sum = sum
	}
	t.leaves = append(t.leaves, leaf{way.last[0], way.last[1], way.chance * way.paid[0]})
	a.least, a.most = min(a.least, way.paid[0]), max(a.most, way.paid[0])
	b.least, b.most = -a.most, -a.least // as F has them
	switch largest := max(a.largest(), math.Abs(way.paid[1])); {
	case !(largest <= largestPayoff):
		return errPayoff
	case !nearly(sum, t.sum, 1e-12, largest):
		return fmt.Errorf("the payoffs add up to %s here, but to %s at the first leaf; only a tree with constant sum can be solved, so give this game in strategic form",
			phrase.Number(sum, 12), phrase.Number(t.sum, 12))
	}
	return nil
}

// meet checks a move at one of its nodes, and at the first gives it its place.
func (g *Game) meet(m *Move, place *int, way branch) error {
	switch {
	case len(m.Actions) == 0 || m.Player < 0 || m.Player > 2:
		return errors.New("a move needs an action, and must be that of player 1, player 2 or chance")
	case *place == 0 && m.Player == 0:
		// Each chance may have been rounded to two places.
		sum := kernel.AbsSum(m.Chances)
		if len(m.Chances) != len(m.Actions) || slices.Min(m.Chances) < 0 {
			return errors.New("each action of chance needs a probability that is not negative")
		}
		if !nearly(sum, 1, 0.00501, float64(min(len(m.Chances), 10))) {
			return errors.New("the probabilities of chance add up to " + phrase.Number(sum, 6) + ", not 1")
		}
		*place, m.Chances = -1, picture.Normalise(slices.Clone(m.Chances))
	case *place == 0:
		s := &g.players[m.Player-1]
		*place, g.choices = len(g.choices), append(g.choices, choice{m.Player - 1, way.last[m.Player-1], s.size, len(m.Actions)})
		s.size += len(m.Actions)
	case m.Player > 0 && g.choices[*place].parent != way.last[m.Player-1]:
		return errors.New("the game has imperfect recall: " + g.players[m.Player-1].name +
			" comes to this information set by other moves of their own than to its first node; only a tree with perfect recall can be solved")
	}
	return nil
}

// numberUnknowns puts the second player's after the first's, and names them.
func (g *Game) numberUnknowns(places []int) error {
	t, shift := g.tree, g.players[0].size
	g.players[1].first = shift
	if shift+g.players[1].size > limits.Unknowns {
		return pastLimit(limits.Unknowns, "actions")
	}
	g.names = make([]string, shift+g.players[1].size)
	g.choices[1].first, g.names[0], g.names[shift] = shift, g.players[0].name, g.players[1].name
	for k := range t.leaves {
		t.leaves[k].second += shift
	}
	seen, depths, steps := map[string]int{}, make([]int, len(g.names)), 0
	for _, node := range t.Nodes {
		if node.Move == Leaf || places[node.Move] < 0 || t.First[node.Move] > 0 {
			continue
		}
		m, c := &t.Moves[node.Move], &g.choices[places[node.Move]]
		c.first, c.parent = c.first+c.player*shift, c.parent+c.player*shift
		owner := g.players[c.player].name + ": "
		seen[owner]++
		name := unlike(seen, owner+cmp.Or(tidy(m.Name), strconv.Itoa(seen[owner])), seen[owner])
		t.First[node.Move], m.Name, m.Actions = c.first, name[len(owner):], distinct(m.Actions, "")
		for i, action := range m.Actions {
			g.names[c.first+i], depths[c.first+i] = name+": "+action, depths[c.parent]+1
		}
		if steps += c.size * depths[c.first]; steps > limits.Entries { // a projection takes as many
			return pastLimit(limits.Entries, "moves on the ways to its actions: the tree is too deep")
		}
	}
	tellApart(g.names)
	return nil
}

func (t *tree) field(dst, x []float64) {
	clear(dst)
	for _, l := range t.leaves {
		dst[l.first] -= l.weight * x[l.second]
		dst[l.second] += l.weight * x[l.first]
	}
}

func (g *Game) sequenceForm() solver.Problem {
	return solver.Problem{
		Dim: len(g.names), F: g.tree.field, G: prox.Product(g.plansOf(0), g.plansOf(1)),
		Jacobian: func(_ []float64, add func(int, int, float64)) {
			for _, l := range g.tree.leaves {
				add(l.first, l.second, -l.weight)
				add(l.second, l.first, l.weight)
			}
		},
		Known: solver.Facts{Affine: true, Bilinear: true, Monotone: true},
	}
}
