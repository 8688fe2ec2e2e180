package main

import (
	"math"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/param"
)

func costOf(status solver.Status, evals ...int) (c cost) {
	for _, n := range evals {
		c.add(solver.Result{Status: status, Evals: n})
	}
	return c
}

func TestAnUnsolvedRunNeverMeetsATarget(t *testing.T) {
	agraal := costOf(solver.Converged, 100, 40_000)
	if math.Abs(agraal.mean()-2000) > 1e-9 || agraal.String() != "2,000" {
		t.Errorf("the geometric mean of 100 and 40,000 is %s", agraal)
	}
	quarter := target{share: 0.25}
	for _, c := range []struct {
		auto cost
		met  bool
	}{{costOf(solver.Converged, 499), true}, {costOf(solver.Converged, 501), false}, {costOf(solver.Undefined, 3), false}} {
		if met := quarter.met(outcome{auto: c.auto, agraal: agraal}); met != c.met {
			t.Errorf("%s against %s: met is %v", c.auto, agraal, met)
		}
	}
}

// With F = x − 2 and its exact L, one plain step is enough, and auto's probe already costs more.
func TestALossIsReported(t *testing.T) {
	o, err := task{id: "affine", values: param.Values{"M": "1", "q": "-2"}}.measure("")
	if err != nil || !o.loses() || o.best.String() != "1" || o.auto.solved != seeds {
		t.Errorf("auto %s, best other %s %v; error %v", o.auto, o.best, o.bestIDs, err)
	}
}

func TestDoingWorseThanTheLastReleaseIsAMiss(t *testing.T) {
	then := costOf(solver.Converged, 20, 30)
	for _, c := range []struct {
		now  cost
		want string
	}{
		{costOf(solver.Converged, 30, 20), "1.00×, on `sun` (at most 1×: met)"},
		{costOf(solver.Converged, 20, 31), "**missed**). `auto` does worse on `sun`"},
		{costOf(solver.Stalled, 2, 3), "**missed**). `auto` does worse on `sun` (not solved"},
	} {
		var text strings.Builder
		printChanges(&text, "abc", []change{{"sun", c.now, then}, {"game", costOf(solver.Converged, 1, 1), then}})
		if !strings.Contains(text.String(), c.want) {
			t.Errorf("no %q in %q", c.want, &text)
		}
	}
}
