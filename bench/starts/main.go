// Starts times the bare steps of a map's runs: GRADS on the rotation, from a grid of starts.
//
//	starts XMIN,XMAX,YMIN,YMAX CELLS SHARE SHARES
//
// It takes every SHARES-th row, and prints the iterations and their seconds as JSON. Setting a run up is not timed.
package main

import (
	"fmt"
	"log"
	"os"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/problems"
)

func main() {
	var x0, x1, y0, y1 float64
	var cells, share, shares int
	_, err := fmt.Sscanf(strings.Join(os.Args[1:], " "), "%g,%g,%g,%g %d %d %d", &x0, &x1, &y0, &y1, &cells, &share, &shares)
	check(err)
	info, _ := problems.Lookup("rotation")
	rotation, err := info.Build(problems.Input{Seed: 1})
	check(err)
	middle := func(from, to float64, cell int) float64 { return from + (to-from)*(float64(cell)+0.5)/float64(cells) }
	steps, spent, runs := 0, time.Duration(0), make([]*solver.Stepper, cells)
	for row := share; row < cells; row += shares {
		for col := range runs {
			runs[col], err = solver.NewStepper(rotation.Problem, []float64{middle(x0, x1, col), middle(y0, y1, row)}, solver.GRADS{}, nil)
			check(err)
		}
		began := time.Now()
		for _, run := range runs {
			for run.Step() {
			}
			steps += run.Iterations()
		}
		spent += time.Since(began)
	}
	fmt.Printf(`{"iterations": %d, "seconds": %g}`+"\n", steps, spent.Seconds())
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
