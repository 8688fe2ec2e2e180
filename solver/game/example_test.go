package game_test

import (
	"context"
	"fmt"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/game"
)

func Example() {
	g, err := game.New(
		game.Player{Name: "Kicker", Strategies: []string{"left", "right"}, Payoffs: []float64{0, 2, 1, 0}},
		game.Player{Name: "Keeper", Strategies: []string{"left", "right"}, Payoffs: []float64{1, 0, 0, 3}},
	)
	if err != nil {
		panic(err)
	}
	result, err := solver.Solve(context.Background(), g.Problem(), nil, solver.Auto{}, nil)
	if err != nil {
		panic(err)
	}
	fmt.Println(result.Status)
	g.Probabilities(result.X, func(name string, probability float64) { fmt.Printf("%s %.3f\n", name, probability) })
	// Output:
	// converged
	// Kicker: left 0.750
	// Kicker: right 0.250
	// Keeper: left 0.667
	// Keeper: right 0.333
}

func ExampleGame_Equilibria() {
	g, _, err := game.Parse("(3,2),(0,0);(0,0),(2,3)")
	if err != nil {
		panic(err)
	}
	isolated, _, _ := g.Equilibria()
	fmt.Printf("%.1f\n", isolated)
	// Output: [[1.0 0.0 1.0 0.0] [0.0 1.0 0.0 1.0] [0.6 0.4 0.4 0.6]]
}

func ExampleKuhn() {
	g := game.Kuhn()
	result, err := solver.Solve(context.Background(), g.Problem(), g.Even(), solver.Auto{}, nil)
	if err != nil {
		panic(err)
	}
	payoffs, _ := g.Outcome(result.X)
	fmt.Printf("%v: the first player wins %.6f\n", g, payoffs[0])
	// Output: 2 players, 55 nodes, 12 information sets: the first player wins -0.055556
}
