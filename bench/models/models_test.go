package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/internal/yardstick"
	"github.com/aurea-vi/aurea/solver"
)

func TestOnlyATrueClaimIsRight(t *testing.T) {
	one, none := yardstick.Monotone(1, yardstick.Symmetric), yardstick.Infeasible(1, yardstick.AsProgram)
	wrong := make([]float64, len(one.Solution))
	for i, c := range []struct {
		yardstick.Case
		result          solver.Result
		right, misleads bool
	}{
		{one, solver.Result{Status: solver.Converged, X: one.Solution}, true, false},
		{one, solver.Result{Status: solver.Stalled, X: one.Solution, Message: "x is right to rounding."}, true, false},
		{one, solver.Result{Status: solver.Stalled, X: one.Solution}, false, false},
		{one, solver.Result{Status: solver.Converged, X: wrong}, false, true},
		{one, solver.Result{Status: solver.Converged, X: wrong, Warnings: []string{"Set tol."}}, false, false},
		{none, solver.Result{Status: solver.Diverged, Certificate: none.Certificate}, true, false},
		{none, solver.Result{Status: solver.Diverged, Certificate: make([]float64, len(none.Q))}, false, false},
		{none, solver.Result{Status: solver.Converged, X: none.Start}, false, true},
	} {
		if right(c.Case, c.result) != c.right || misleads(c.Case, c.result) != c.misleads {
			t.Errorf("case %d is misjudged", i)
		}
	}
}

func TestAMissIsReported(t *testing.T) {
	c := yardstick.Monotone(1, yardstick.Unscaled)
	lost, shared := race{"lost", map[string]float64{}}, race{"shared", map[string]float64{auto: 2, "lemke": 1}}
	lost.enter(auto, attempt{X: c.Start, Seconds: 1}, c)
	lost.enter("lemke", attempt{X: c.Solution, Seconds: 9}, c)
	var table strings.Builder
	printRaces(&table, []race{lost, shared})
	for _, want := range []string{"| 1 of 2 |", "all: **missed**", "| 2 of 2 | 1 | 1 s | 2.00× |", "`auto` does not solve `lost`."} {
		if !strings.Contains(table.String(), want) {
			t.Errorf("no %q in\n%s", want, &table)
		}
	}
	_, slow := judge(1.01, 1, true)
	_, unsolved := judge(0.5, 1, false)
	for _, target := range slices.Concat([]string{slow, unsolved},
		tally{cases: 2, right: 2, rightFromF: 1}.cells(true)[3:], tally{cases: 2, right: 2, misleading: 1}.cells(false)[3:]) {
		if !strings.HasSuffix(target, "**missed**") {
			t.Errorf("%q is a miss", target)
		}
	}
}
