// Race states a method that Aurea does not have, and races it against three that it has.
package main

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/floats"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// mine is the extragradient method with a step that shrinks to fit the slopes that it meets.
var mine = solver.Custom{Name: "Mine", Begin: func(o solver.Oracle) solver.StepFunc {
	limit, y, fy := 1.0, make([]float64, o.Dim()), make([]float64, o.Dim())
	return func(next, x []float64) float64 {
		step, fx := limit, o.FX()
		o.Prox(y, floats.AddScaledTo(y, x, -step, fx), step)
		o.F(fy, y)
		o.Prox(next, floats.AddScaledTo(next, x, -step, fy), step)
		if turn := floats.Distance(fy, fx, 2); turn > 0 {
			limit = min(step, 0.7*floats.Distance(y, x, 2)/turn)
		}
		return step
	}
}}

func main() {
	var catalog experiment.Catalog
	if err := catalog.AddMethod(mine); err != nil {
		log.Fatal(err)
	}
	report, err := catalog.Run(context.Background(), "problem=rotation&methods=mine,grads,extragradient,auto", experiment.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, run := range report.Runs {
		fmt.Printf("%s: %s after %d steps and %d values of F\n", run.Name, run.Status, run.Iterations, run.Evals)
	}
}
