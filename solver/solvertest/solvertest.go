// Package solvertest checks a method, a prox or a problem of your own, as testing/fstest checks a file system:
//
//	if err := solvertest.TestMethod(mine); err != nil {
//		t.Fatal(err)
//	}
//
// Each check is seeded, and so gives the same verdict every time. An error names every fault that was
// found, a line each. Finding none proves nothing beyond the points that were tried.
package solvertest

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/prox"
)

// all runs every check, though one fail or panic.
func all(checks ...func() error) error {
	var faults []error
	for _, check := range checks {
		faults = append(faults, guarded(check))
	}
	return errors.Join(faults...)
}

func guarded(check func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("it panics: %v", r)
		}
	}()
	return check()
}

// undefined returns a vector in which any entry that is left unwritten shows.
func undefined(dim int) []float64 { return slices.Repeat([]float64{math.NaN()}, dim) }

// same compares exactly, and takes NaN to equal itself.
func same(a, b []float64) bool { return floats.Same(a, b) }

func norm(v []float64) float64 { return floats.Norm(v, 2) }

func minus(a, b []float64) []float64 { return floats.SubTo(make([]float64, len(a)), a, b) }

// around draws a point at about the given distance from centre in each entry.
func around(source *random.Source, centre []float64, spread float64) []float64 {
	return floats.AddScaledTo(make([]float64, len(centre)), centre, spread, source.Normals(len(centre)))
}

// feasibleAround is around, within the domain of g.
func feasibleAround(source *random.Source, g prox.Function, centre []float64, spread float64) []float64 {
	x := around(source, centre, spread)
	prox.IntoDomain(g, x, x)
	return x
}

// brief writes the beginning of a point.
func brief(x []float64) string {
	if most := 6; len(x) > most {
		return fmt.Sprintf("%.6g…", x[:most])
	}
	return fmt.Sprintf("%.6g", x)
}
