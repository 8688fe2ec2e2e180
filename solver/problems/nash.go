package problems

import (
	"errors"
	"strings"

	"github.com/aurea-vi/aurea/solver/cite"
	"github.com/aurea-vi/aurea/solver/dataset"
	games "github.com/aurea-vi/aurea/solver/game"
	"github.com/aurea-vi/aurea/solver/param"
)

const kuhnPoker = "kuhn"

// classicGames has the id and the table of each ready-made game in strategic form.
var classicGames = [...][2]string{
	{"stag-hunt", "Row\\Column|stag|hare\nstag|4,4|0,3\nhare|3,0|2,2"},
	{"battle-of-the-sexes", "Row\\Column|opera|football\nopera|3,2|0,0\nfootball|0,0|2,3"},
	{"chicken", "Row\\Column|swerve|straight\nswerve|3,3|1,4\nstraight|4,1|-1,-1"},
	{"prisoners-dilemma", "Row\\Column|cooperate|defect\ncooperate|3,3|0,5\ndefect|5,0|1,1"},
	{"matching-pennies", "Row\\Column|heads|tails\nheads|1,-1|-1,1\ntails|-1,1|1,-1"},
	{"shapley", "Row\\Column|rock|paper|scissors\nrock|0,0|0,1|1,0\npaper|1,0|0,0|0,1\nscissors|0,1|1,0|0,0"},
}

func nash() Info {
	var ids []string
	for _, classic := range classicGames {
		ids = append(ids, classic[0])
	}
	return Info{
		ID: "nash", Name: "Nash equilibrium", Methods: "auto",
		Showcase:   "methods=auto,grads,extragradient",
		References: cite.Works("nash1951noncooperative", "koller1996efficient"),
		Summary:    "Each player has payoffs of their own, and at an equilibrium nobody gains by changing alone. It takes pairs of payoffs, and Gambit’s tables and trees.",
		Source:     "Nash (1951); for trees, the sequence form of Koller, Megiddo and von Stengel (1996).",
		Known:      "An equilibrium exists. Monotone for two players with constant sum, and seldom otherwise. Up to 8 × 8, all isolated equilibria are listed.",
		Start:      "each player leans to one strategy; in a tree every choice is even",
		Formula: []string{
			"each player i maximises uᵢ(x) over its own mix xᵢ", "Fᵢ(x) = −∇ᵢuᵢ(x), xᵢ in a simplex", "gap = Σ (max uᵢ(·, x₋ᵢ) − uᵢ(x))",
		},
		Params: []param.Spec{{
			Key: "game", Name: "Game", Kind: param.Choice, Choices: append(ids, kuhnPoker), Default: ids[0],
			Help: "A ready-made game. kuhn is a small poker, played on a tree.",
		}, {
			Key: "payoffs", Symbol: "u", Name: "Your payoffs", Kind: param.Text, Automatic: "the ready-made game",
			Help: "A pair for each cell, the row player’s payoff first, as in (3,3),(0,5);(5,0),(1,1); or a pasted table. A data file takes its place.",
		}},
		Data: dataset.Own, Read: readNash, Idle: idleNashKeys, Size: nashSize, Build: buildNash,
	}
}

func readNash(files []*dataset.Source) (*dataset.Dataset, error) {
	g, err := games.Read(files[0])
	if err != nil {
		return nil, err
	}
	return &dataset.Dataset{Own: g, Summary: *files[0].Summary()}, nil
}

func idleNashKeys(given param.Values) []string {
	if given.Has("payoffs") && !given.Has("data") {
		return []string{"game"}
	}
	return idleWithFile("game", "payoffs")(given)
}

func chosenGame(in Input) (g *games.Game, warnings []string, err error) {
	text := in.Values["payoffs"]
	if in.Data != nil {
		if g, _ = in.Data.Own.(*games.Game); g == nil {
			return nil, nil, &param.Error{Key: "data", Message: "the file was not read as a game"}
		}
		if text != "" {
			warnings = []string{"The data file takes the place of the typed payoffs."}
		}
		return g, warnings, nil
	}
	for _, classic := range classicGames {
		if text == "" && classic[0] == in.Values["game"] {
			text = classic[1]
		}
	}
	if text == "" {
		return games.Kuhn(), nil, nil
	}
	g, warnings, err = games.Parse(text)
	if fault, ok := errors.AsType[*dataset.Error](err); ok && !strings.Contains(text, "\n") {
		fault.Line = 0
	}
	return g, warnings, underKey("payoffs", err)
}

func nashSize(in Input) (dim, entries int, err error) {
	g, _, err := chosenGame(in)
	if err == nil {
		dim, entries = g.Size()
	}
	return dim, entries, err
}

func buildNash(in Input) (Instance, error) {
	g, warnings, err := chosenGame(in)
	if err != nil {
		return Instance{}, err
	}
	instance := Instance{
		Problem: g.Problem(), Names: g.Names(), Picture: g.Picture(), Warnings: warnings,
		Measures: func(x []float64) []Measure {
			payoffs, gap := g.Outcome(x)
			return []Measure{{"gap", gap}, {"value", payoffs[0]}}
		},
		Answer: func(x []float64) (answer []Measure) {
			g.Probabilities(x, func(name string, probability float64) { answer = append(answer, Measure{name, probability}) })
			return answer
		},
	}
	for i, player := range instance.Picture.Players {
		instance.Start = append(instance.Start, leaningMix(player.Strategies, i)...)
	}
	if instance.Start == nil {
		instance.Start = g.Even()
	}
	instance.MeasureLabels = map[string]string{"value": "value (to " + instance.Picture.Game.Players[0] + ")"}
	return instance, nil
}
