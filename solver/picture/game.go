package picture

import "errors"

// Game says more of a game in which everyone maximises.
type Game struct {
	Players []string // their names, with which those of their strategies begin, as in "Alice: Up"
	// Second goes with Picture.Payoffs, which are what the first player is paid: what the second is, row by row.
	Second []float64
	// Equilibria are all the isolated ones, as points, if they were listed. Listed then says so in a sentence.
	Equilibria [][]float64
	Listed     string
	Tree       *Tree // nil unless the game is a tree of at most MostNodes nodes
}

// MostNodes is the size up to which a tree has a picture.
const MostNodes = 200

// Tree is a game tree of two players, whose payoffs are all at its leaves.
type Tree struct {
	Moves []Move
	Nodes []TreeNode
	// First gives, for each move of a player, the unknown of its first action; the others follow.
	// The probability of an action is its unknown's share of their sum.
	First []int
}

// Move is an information set: a choice that is made alike at all of its nodes.
type Move struct {
	Player  int // 1 or 2, or 0 for chance
	Name    string
	Actions []string
	Chances []float64 // of the actions, where chance moves
}

// TreeNode is a point in a tree. It is followed by all that lies below its first action, then below its second, and so on.
type TreeNode struct {
	Move    int        // an index into the moves, or −1 at a leaf
	Payoffs [2]float64 // what the players are paid for getting here
}

// Normalise makes weights into probabilities, in place, and returns them. Those of a move's actions are the unknowns.
// Where all are 0, as when the player's own earlier choices rule the move out, any will do, and they are even.
func Normalise(weights []float64) []float64 {
	sum := 0.0
	for _, v := range weights {
		sum += max(v, 0)
	}
	for i, v := range weights {
		if weights[i] = max(v, 0) / sum; sum == 0 {
			weights[i] = 1 / float64(len(weights))
		}
	}
	return weights
}

func (g *Game) check(p Picture, dim int) error {
	fits := g.Second == nil || len(g.Second) == len(p.Payoffs)
	for _, x := range g.Equilibria {
		fits = fits && len(x) == dim
	}
	if !fits || g.Tree != nil && (len(g.Players) != 2 || !g.Tree.fits(dim)) {
		return errors.New("the game in the picture has payoffs, equilibria or a tree that do not fit its players and unknowns")
	}
	return nil
}

func (t *Tree) fits(dim int) bool {
	open := 1 // branches that still lack their node
	for _, node := range t.Nodes {
		if open--; open < 0 || node.Move >= min(len(t.Moves), len(t.First)) {
			return false
		}
		if node.Move >= 0 {
			m, first := &t.Moves[node.Move], t.First[node.Move]
			n := len(m.Actions)
			if open += n; n == 0 || uint(m.Player) > 2 || m.Player == 0 && len(m.Chances) != n || m.Player > 0 && (first < 0 || first+n > dim) {
				return false
			}
		}
	}
	return open == 0
}
