// Package game finds Nash equilibria: of games in strategic form, with any number of players, and of
// game trees with two players, constant sum and perfect recall. Everyone maximises.
//
// A game comes from [New], [NewTree], [Kuhn], [Read] or [Parse], and [Game.Problem] states it as a variational
// inequality. In strategic form a point is the players' mixed strategies, one after another. In a tree it is their
// realisation plans: for each player a 1, and then for each action the product of the player's own probabilities up to it.
package game

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/refusal"
	"github.com/aurea-vi/aurea/solver/picture"
)

// Game is a game in strategic form or a tree. It does not change once it is made, so goroutines may share it.
type Game struct {
	Title string

	players []side
	names   []string // of the unknowns
	choices []choice // each before those that it leads to
	tree    *tree    // nil in strategic form
}

// side is one player's part of a game.
type side struct {
	name        string
	first, size int       // of its unknowns
	payoffs     []float64 // in strategic form
	least, most float64   // of its payoffs
}

// choice is a run of unknowns that add up to the unknown parent, or to 1 if that is −1.
type choice struct{ player, parent, first, size int }

func (c *choice) of(x []float64) []float64 { return x[c.first : c.first+c.size] }

func (s *side) of(x []float64) []float64 { return x[s.first : s.first+s.size] }

// spread is the size of the player's stakes. It is 1 for one who has none.
func (s *side) spread() float64 { return max(cmp.Or(s.most-s.least, 1), 1e-300) }

func (s *side) largest() float64 { return max(-s.least, s.most) }

// Player is one side of a game in strategic form. Empty names are numbered, and repeated ones told apart.
type Player struct {
	Name       string
	Strategies []string
	// Payoffs has what the player is paid for each combination of strategies. The last player's
	// changes fastest, so with two players it is a matrix, row by row.
	Payoffs []float64
}

// largestPayoff leaves room for sums and squares.
const largestPayoff = 1e100

var errPayoff = errors.New("a payoff must be a number between −1e100 and 1e100")

// New makes a game in strategic form. It keeps the payoffs, which must not change afterwards.
func New(players ...Player) (*Game, error) {
	names, sizes := make([]string, len(players)), make([]int, len(players))
	for i, p := range players {
		names[i], sizes[i] = p.Name, len(p.Strategies)
	}
	cells, err := countCells(sizes)
	if err != nil {
		return nil, err
	}
	g := &Game{}
	for i, name := range distinct(names, "Player ") {
		p := &players[i]
		if len(p.Payoffs) != cells {
			return nil, refusal.New(refusal.ErrSize, "%s has %s, but the strategies call for %d", name, phrase.Count(len(p.Payoffs), "payoff"), cells)
		}
		s := side{name, len(g.names), sizes[i], p.Payoffs, slices.Min(p.Payoffs), slices.Max(p.Payoffs)}
		if !(s.largest() <= largestPayoff) {
			return nil, errPayoff
		}
		g.players, g.choices = append(g.players, s), append(g.choices, choice{i, -1, s.first, s.size})
		for _, strategy := range distinct(p.Strategies, "") {
			g.names = append(g.names, name+": "+strategy)
		}
	}
	tellApart(g.names)
	return g, nil
}

// countCells returns the number of combinations of strategies, or the refusal of a game of that shape.
func countCells(sizes []int) (int, error) {
	if len(sizes) > limits.Players {
		return 0, pastLimit(limits.Players, "players")
	}
	if len(sizes) == 0 || slices.Min(sizes) < 1 {
		return 0, errors.New("a game needs a player, and each player a strategy")
	}
	cells, dim := 1, 0
	for _, size := range sizes {
		if size > limits.Payoffs/len(sizes)/cells {
			return 0, pastLimit(limits.Payoffs, "payoffs")
		}
		if cells, dim = cells*size, dim+size; dim > limits.Unknowns {
			return 0, pastLimit(limits.Unknowns, "strategies")
		}
	}
	return cells, nil
}

func pastLimit(limit int, what string) error {
	return refusal.New(limits.ErrExceeded, "the game is past the limit of %s %s", phrase.Whole(limit), what)
}

// distinct returns the names, each on one short line and unlike the others. An empty one is its number, after the given word.
func distinct(given []string, word string) []string {
	names := make([]string, len(given))
	for i, name := range given {
		names[i] = cmp.Or(tidy(name), word+strconv.Itoa(i+1))
	}
	tellApart(names)
	return names
}

func tidy(name string) string {
	const longest = 120
	for i := range name {
		if i > longest {
			name = name[:i] + "…"
			break
		}
	}
	return strings.Join(strings.Fields(name), " ")
}

func tellApart(names []string) {
	seen := map[string]int{}
	for i, name := range names {
		names[i] = unlike(seen, name, i+1)
	}
}

// unlike adds its number to a name that has been seen before.
func unlike(seen map[string]int, name string, number int) string {
	for seen[name] > 0 {
		name += " (" + strconv.Itoa(number) + ")"
	}
	seen[name]++
	return name
}

// Names returns the names of the unknowns, such as "Alice: Up", or in a tree "Alice: King: Bet". The caller must not change them.
func (g *Game) Names() []string { return g.names }

// Size returns the number of unknowns, and of the payoffs that are stored.
func (g *Game) Size() (dim, entries int) {
	if g.tree != nil {
		return len(g.names), len(g.tree.leaves)
	}
	return len(g.names), len(g.players) * len(g.players[0].payoffs)
}

// String describes the game's size, as in "2 players, 3 × 3 strategies".
func (g *Game) String() string {
	text := phrase.Count(len(g.players), "player") + ", "
	if g.tree != nil {
		return text + phrase.Count(len(g.tree.Nodes), "node") + ", " + phrase.Count(len(g.choices)-2, "information set")
	}
	for _, p := range g.players {
		text += phrase.Whole(p.size) + " × "
	}
	return strings.TrimSuffix(text, "× ") + "strategies"
}

// Probabilities calls visit with the name and the probability at x of each strategy, or in a tree of each action once its move is reached.
func (g *Game) Probabilities(x []float64, visit func(name string, probability float64)) {
	for player := range g.players {
		for _, c := range g.choices {
			shares := c.of(x)
			if c.player != player || g.tree != nil && c.parent < 0 {
				continue
			}
			if g.tree != nil {
				shares = picture.Normalise(slices.Clone(shares))
			}
			for i, share := range shares {
				visit(g.names[c.first+i], share)
			}
		}
	}
}

// Even returns the point at which every choice is made at random, with even chances.
func (g *Game) Even() []float64 {
	x := make([]float64, len(g.names))
	g.intoPlans(x)
	return x
}

// intoPlans makes weights into the point at which each choice follows them.
func (g *Game) intoPlans(x []float64) {
	for _, c := range g.choices {
		shares := picture.Normalise(c.of(x))
		kernel.Scale(shares, c.total(x), shares)
	}
}

func (c *choice) total(x []float64) float64 {
	if c.parent < 0 {
		return 1
	}
	return x[c.parent]
}

// Picture says how to draw the game's points.
func (g *Game) Picture() picture.Picture {
	const mostPayoffs = 10_000
	shown := &picture.Game{}
	p := picture.Picture{Game: shown}
	for _, s := range g.players {
		if shown.Players = append(shown.Players, s.name); g.tree == nil {
			p.Players = append(p.Players, picture.Player{Symbol: s.name, Caption: s.name, Strategies: s.size})
		}
	}
	switch {
	case g.tree != nil && len(g.tree.Nodes) <= picture.MostNodes:
		shown.Tree = &g.tree.Tree
	case g.isBimatrix() && len(g.players[0].payoffs) <= mostPayoffs:
		p.Payoffs, shown.Second = g.players[0].payoffs, g.players[1].payoffs
	}
	if isolated, continua, listed := g.Equilibria(); listed {
		shown.Equilibria, shown.Listed = isolated, inWords(len(isolated), continua)
	}
	return p
}

func (g *Game) isBimatrix() bool { return g.tree == nil && len(g.players) == 2 }

// nearly reports whether two sums of payoffs differ by no more than a share of the largest.
func nearly(a, b, share, largest float64) bool { return math.Abs(a-b) <= share*largest }
