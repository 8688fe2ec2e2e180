package experiment_test

import (
	"math"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/experiment"
)

func TestAKeyOfThePageIsNeverPassedOverInSilence(t *testing.T) {
	for pairs, want := range map[string]string{
		"view.controls=lock":                     "did you mean locked?",
		"view.controls=damping,grads.nu":         `"grads.nu"`,
		"view.controls=damping,locked":           `"locked"`,
		"view.control=locked":                    "did you mean view.controls?",
		"view.theme=night":                       "choose from light, dark",
		"view.panels=table,step":                 "did you mean steps?",
		"view.embed=maybe":                       "view.embed",
		"view.step=two":                          "number of a step",
		"view.window=2,1,0,1":                    "left,right,bottom,top",
		"view.hologram=1":                        "",
		"view.controls=locked&view.theme=":       "",
		"view.controls=damping, grads.mu":        "",
		"view.panels=none&view.window=-1,1,-1,1": "",
	} {
		report, err := experiment.Run(t.Context(), "problem=rotation&maxiter=1&"+pairs, experiment.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(report.Warnings, " "); !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%s warns %q, want %q", pairs, got, want)
		}
	}
}

func TestAStringHoldsASmallTable(t *testing.T) {
	text := experiment.Text{}.With("problem", "game").WithData("mine:\n.csv", "3,-1\n-2,1")
	parsed, err := experiment.Parse(text.String())
	if err != nil || parsed.DataName() != "" {
		t.Fatalf("%s asks for a file, or %v", text, err)
	}
	report, err := experiment.Run(t.Context(), text.String(), experiment.Options{})
	if err != nil || math.Abs(report.Runs[0].Measures[1].Value-1.0/7) > 1e-7 {
		t.Errorf("%s gave %+v, %v", text, report, err)
	}
	// Its first row must not be taken for its name.
	if _, err := experiment.Run(t.Context(), "problem=game&data=1,2%0A3,4", experiment.Options{}); err == nil || !strings.Contains(err.Error(), "a colon") {
		t.Errorf("a table with no name gave %v", err)
	}
}
