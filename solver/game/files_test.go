package game_test

import (
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/game"
)

func TestPublishedGamesAndTheirVariantsHaveTheirKnownValues(t *testing.T) {
	var known map[string]struct{ Value float64 }
	if err := json.Unmarshal([]byte(sharedFile(t, "expected.json")), &known); err != nil {
		t.Fatal(err)
	}
	maps.DeleteFunc(known, func(name string, _ struct{ Value float64 }) bool { return !strings.HasPrefix(name, "games/") })
	if len(known) < 5 {
		t.Fatalf("only %d games have known values", len(known))
	}
	for name, want := range known {
		text := sharedFile(t, name)
		g := parse(t, text)
		x := solve(t, g, g.Even()).X
		for k, variant := range []string{
			text, "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r"), strings.ReplaceAll(text, "\n", "\u00a0"),
			strings.NewReplacer("{ ", "{", " }", "}", ", ", " ", " R ", " D ").Replace(text), "\n# A copy\n" + strings.ReplaceAll(text, " ", "\t") + "\n\n",
		} {
			if payoffs, gap := parse(t, variant).Outcome(x); math.Abs(payoffs[0]-want.Value) > 1e-10 || gap > 1e-8 {
				t.Errorf("%s, variant %d: the value is %.13g and the gap %g; want %.13g", name, k, payoffs[0], gap, want.Value)
			}
		}
	}
}

func TestPublishedGamesWithNoOneValue(t *testing.T) {
	two, three := make([]string, 2), make([]string, 3)
	for name, players := range map[string][]game.Player{
		"2x2x2.nfg": {
			{Strategies: two, Payoffs: []float64{9, 0, 0, 3, 0, 3, 9, 0}},
			{Strategies: two, Payoffs: []float64{8, 0, 0, 4, 0, 4, 8, 0}},
			{Strategies: two, Payoffs: []float64{12, 0, 0, 6, 0, 6, 2, 0}},
		},
		"shapley1974_fig2.nfg": {
			{Strategies: three, Payoffs: []float64{2, 2, 0, 0, 3, 0, 3, 0, 1}}, {Strategies: three, Payoffs: []float64{3, 0, 2, 0, 3, 2, 0, 0, 1}},
		},
	} {
		g := parse(t, sharedFile(t, "games/"+name))
		for _, start := range [][]float64{nil, {0.7, 0.3, 0.1, 0.9, 0.6, 0.4}} {
			if gap := bruteGap(players, solve(t, g, start).X); !(gap <= 1e-12) {
				t.Errorf("%s from %v: the gap is %g", name, start, gap)
			}
		}
	}
}

func TestLeducPokerTakesFewValuesOfF(t *testing.T) {
	g := parse(t, sharedFile(t, "games/leduc_poker.efg"))
	result := must(solver.Solve(t.Context(), g.Problem(), g.Even(), solver.Auto{}, &solver.Settings{Tol: 1e-6}))
	if _, gap := g.Outcome(result.X); result.Status != solver.Converged || gap > 1e-6 || result.Evals > 3000 {
		t.Errorf("%s after %d values of F, with the gap %g", result.Status, result.Evals, gap)
	}
}

func TestImperfectRecallIsRefused(t *testing.T) {
	_ = refused(t, sharedFile(t, "games/wichardt2008.efg"), 13, "imperfect recall: Player 1")
}

func TestKuhnPokerFromItsRulesIsThatOfTheFile(t *testing.T) {
	var outcomes [][]float64
	for _, g := range []*game.Game{game.Kuhn(), parse(t, sharedFile(t, "games/kuhn_poker.efg"))} {
		even, gap := g.Outcome(g.Even())
		solved, _ := g.Outcome(solve(t, g, nil).X)
		outcomes = append(outcomes, slices.Concat(even, solved, []float64{gap, float64(len(g.Names()))}))
	}
	if !near(outcomes[0], outcomes[1], 1e-9) {
		t.Errorf("the rules give %v, and the file %v", outcomes[0], outcomes[1])
	}
}
