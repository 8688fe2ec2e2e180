package problems_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

func TestEachReadyMadeGameHasItsEquilibria(t *testing.T) {
	for id, want := range map[string]int{
		"stag-hunt": 3, "battle-of-the-sexes": 3, "chicken": 3, "prisoners-dilemma": 1, "matching-pennies": 1, "shapley": 1, "kuhn": 0,
	} {
		report, err := experiment.Run(t.Context(), "problem=nash&game="+id, experiment.Options{})
		if err != nil {
			t.Fatal(err)
		}
		run := &report.Runs[0]
		if got := len(report.Problem.Picture.Game.Equilibria); got != want || !run.Solved() || run.Method != "auto" || run.Measures[0].Value > 1e-12 {
			t.Errorf("%s lists %d equilibria, and %s ends with %v: %s", id, got, run.Method, run.Measures, run.Message)
		}
		if id == "kuhn" && (math.Abs(run.Measures[1].Value+1.0/18) > 1e-12 || len(run.Answer) != 24) {
			t.Errorf("Kuhn poker has %v, and %d probabilities", run.Measures, len(run.Answer))
		}
	}
}

func TestTypedPayoffsGiveAnAnswerByName(t *testing.T) {
	report, err := experiment.Run(t.Context(), "problem=nash&game=kuhn&payoffs=(3,3),(0,5);(5,0),(2,1)", experiment.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if run := report.Runs[0]; fmt.Sprint(run.Measures, run.Answer) != "[{gap 0} {value 2}] [{Player 1: 1 0} {Player 1: 2 1} {Player 2: 1 0} {Player 2: 2 1}]" {
		t.Errorf("got %v and %v", run.Measures, run.Answer)
	}
}

func TestAFaultInTypedPayoffsLiesAtTheirKey(t *testing.T) {
	for text, want := range map[string]string{"(3,3),(0,5);(5,0)": "row 2 has 1 pair", "(3,3)%0A(5,x)": `line 2: "(5,x)" is not a pair`} {
		_, err := experiment.Run(t.Context(), "problem=nash&payoffs="+text, experiment.Options{})
		if fault, ok := errors.AsType[*param.Error](err); !ok || fault.Key != "payoffs" || !strings.HasPrefix(fault.Message, want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
