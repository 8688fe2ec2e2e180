package figure

import (
	"slices"
	"testing"
)

func TestASweepOfAFitPlotsItsWeightiestCoefficientsAndNamesNoWinner(t *testing.T) {
	report := finish(t, begin(t, "problem=fit&sweep=gamma:10,1000,1e6"))
	if _, names := Compared(report, Options{}); len(names) != 6 || !slices.Equal(names[:2], []string{"area in m²", "km to the centre"}) {
		t.Errorf("it plots %q", names)
	}
	if verdict := report.Judge(""); verdict != "" {
		t.Errorf("it says %q", verdict)
	}
}

func TestWhatIsWithinTheToleranceOfZeroHasNoBar(t *testing.T) {
	report := finish(t, begin(t, "problem=fit"))
	report.Runs[0].X[4] = 1e-13
	if got := zerosInWords(New("coefficients", report, Options{Cursor: NoCursor}).(*bars).at(shownRun{RunReport: &report.Runs[0]})); got != "5 of 6 not 0" {
		t.Errorf("got %q", got)
	}
}
