package experiment_test

import (
	"context"
	"fmt"
	"log"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/problems"
	"github.com/aurea-vi/aurea/solver/prox"
)

func ExampleRun() {
	report, err := experiment.Run(context.Background(), "F=x2-0.5,0.25-x1&g=box(-1,1)&methods=grads,extragradient", experiment.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, run := range report.Runs {
		fmt.Printf("%s %s at %.4f\n", run.Method, run.Status, run.X)
	}
	// Output:
	// grads converged at [0.2500 0.5000]
	// extragradient converged at [0.2500 0.5000]
}

// Two firms with no costs face the price a − q₁ − q₂, and so each makes a/3.
func ExampleCatalog_AddProblem() {
	duopoly := problems.Info{
		ID: "duopoly", Methods: "auto",
		Params: []param.Spec{{Key: "a", Name: "Highest price", Default: "12", Bounds: param.Above(0)}},
		Build: func(in problems.Input) (problems.Instance, error) {
			a := in.Values.Float("a")
			f := func(dst, q []float64) { dst[0], dst[1] = 2*q[0]+q[1]-a, q[0]+2*q[1]-a }
			return problems.Instance{
				Problem: solver.Inequality(2, f, prox.Orthant()),
				Names:   []string{"North", "South"},
				Picture: picture.Picture{Bars: &picture.Bars{Title: "Outputs", Axis: "Output"}},
			}, nil
		},
	}
	var catalog experiment.Catalog
	if err := catalog.AddProblem(duopoly); err != nil {
		log.Fatal(err)
	}
	report, err := catalog.Run(context.Background(), "problem=duopoly&sweep=a:12,30", experiment.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, run := range report.Runs {
		fmt.Printf("%s at %.4f\n", run.Status, run.X)
	}
	// Output:
	// converged at [4.0000 4.0000]
	// converged at [10.0000 10.0000]
}
