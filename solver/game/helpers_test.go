package game_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/game"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func sharedFile(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile("../../../shared/data/" + name)
	if err != nil {
		t.Skipf("needs ../shared/data: %v", err)
	}
	return string(content)
}

func parse(t *testing.T, text string) *game.Game {
	t.Helper()
	g, _, err := game.Parse(text)
	if err != nil {
		t.Fatalf("%.200q: %v", text, err)
	}
	return g
}

// refused wants a fault at a line, with the given words.
func refused(t *testing.T, text string, line int, words string) error {
	t.Helper()
	_, _, err := game.Parse(text)
	if fault, ok := errors.AsType[*dataset.Error](err); !ok || fault.Line != line || !strings.Contains(fault.Message, words) {
		t.Errorf("%.200q: got %v; want %q at line %d", text, err, words, line)
	}
	return err
}

func solve(t *testing.T, g *game.Game, start []float64) solver.Result {
	t.Helper()
	result := must(solver.Solve(t.Context(), g.Problem(), start, solver.Auto{}, nil))
	if result.Status != solver.Converged {
		t.Fatalf("%v: %s", g, result.Message)
	}
	return result
}

func near(a, b []float64, within float64) bool {
	return slices.EqualFunc(a, b, func(u, v float64) bool { return math.Abs(u-v) <= within })
}

// randomPlayers draws whole payoffs below levels, which tie often, or any from 0 to 1 if levels is 0.
func randomPlayers(r *rand.Rand, levels int, sizes ...int) (players []game.Player) {
	cells := 1
	for _, size := range sizes {
		cells *= size
	}
	for _, size := range sizes {
		p := game.Player{Strategies: make([]string, size), Payoffs: make([]float64, cells)}
		for k := range p.Payoffs {
			if p.Payoffs[k] = r.Float64(); levels > 0 {
				p.Payoffs[k] = float64(r.IntN(levels))
			}
		}
		players = append(players, p)
	}
	return players
}

// bruteGap goes through every cell for what best replies would gain. It is +Inf unless x is made of mixes.
func bruteGap(players []game.Player, x []float64) (gap float64) {
	var mixes [][]float64
	for _, p := range players {
		mixes, x = append(mixes, x[:len(p.Strategies)]), x[len(p.Strategies):]
	}
	for i, p := range players {
		paid, total := make([]float64, len(p.Strategies)), 0.0
		for cell, payoff := range p.Payoffs {
			own := 0
			for j := len(players) - 1; j >= 0; j-- {
				strategy := cell % len(mixes[j])
				if cell /= len(mixes[j]); j == i {
					own = strategy
				} else {
					payoff *= mixes[j][strategy]
				}
			}
			paid[own] += payoff
		}
		for s, share := range mixes[i] {
			gap, total = gap+share*(slices.Max(paid)-paid[s]), total+share
		}
		if slices.Min(mixes[i]) < 0 || math.Abs(total-1) > 1e-12 {
			return math.Inf(1)
		}
	}
	return gap
}
