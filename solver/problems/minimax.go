package problems

import (
	"slices"

	games "github.com/aurea-vi/aurea/solver/game"
)

// largestPivoted is the number of entries up to which a game is solved when it is built.
const largestPivoted = 10_000

// solveGame returns an equilibrium (x, y), or nil if the game is too large or rounding spoils the answer.
func solveGame(a linear) []float64 {
	if a.entries == nil || len(a.entries) > largestPivoted {
		return nil
	}
	least, most := slices.Min(a.entries), slices.Max(a.entries)
	var won, lost []float64
	for _, v := range a.entries {
		share := (v - least) / (most - least)
		won, lost = append(won, share), append(lost, -share)
	}
	// Where all payoffs are equal, every pair of mixes is an equilibrium, and no share is a number.
	g, err := games.New(games.Player{Strategies: make([]string, a.rows), Payoffs: lost}, games.Player{Strategies: make([]string, a.cols), Payoffs: won})
	if err != nil {
		return nil
	}
	z := g.LemkeHowson(100 * (a.rows + a.cols))
	if z == nil {
		return nil
	}
	if _, gap := g.Outcome(z); !(gap <= 1e-11) {
		return nil
	}
	return z
}
