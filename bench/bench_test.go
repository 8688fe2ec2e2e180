package main

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestTheManualHasAPlaceForEverySection(t *testing.T) {
	text, err := os.ReadFile("../" + manual)
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range sections {
		if _, err := withFigures(string(text), s.name, ""); err != nil {
			t.Error(err)
		}
	}
}

func TestNewFiguresReplaceOnlyTheirOwnSection(t *testing.T) {
	const text = "Prose\n<!-- bench a -->\nold\n<!-- end -->\nMore\n<!-- bench b -->\nkept\n<!-- end -->\n"
	got, err := withFigures(text, "a", "new\n")
	if want := strings.Replace(text, "old\n", "new\n", 1); err != nil || got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	if _, err := withFigures(strings.Replace(text, "<!-- end -->", "", 1), "a", "new\n"); err == nil {
		t.Error("a section with no end swallowed the next")
	}
}

func TestFiguresAreWrittenAndJudged(t *testing.T) {
	_, within := atMost(2, 2)
	ratio, beyond := atMost(2.01, 2)
	got := []string{duration(2.5e-6), duration(0.09996), duration(12.34), megabytes(9.65e6), within, ratio, beyond}
	want := []string{"2.50 µs", "100 ms", "12.3 s", "9.65 MB", "at most 2×: met", "2.01×", "at most 2×: **missed**"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMeasurementsTakeTurns(t *testing.T) {
	values := []float64{5, 1, 3, 8, 4, 2}
	next := func() (v float64) {
		v, values = values[0], values[1:]
		return v
	}
	if got := bestOf(3, next, next); !slices.Equal(got, []float64{3, 1}) {
		t.Errorf("got %v, want 3 and 1", got)
	}
	if odd, even := median([]float64{9, 1, 2}), median([]float64{9, 1, 2, 4}); odd != 2 || even != 3 {
		t.Errorf("medians %g and %g, want 2 and 3", odd, even)
	}
}

func TestAPairedRatioIgnoresOneQuickSpell(t *testing.T) {
	speeds := []float64{1, 1, 1, 5, 2, 2, 2, 2}
	costing := func(work float64) func() float64 {
		return func() (seconds float64) {
			seconds, speeds = work/speeds[0], speeds[1:]
			return seconds
		}
	}
	if got := pairedRatio(4, costing(3), costing(2)); got != 1.5 {
		t.Errorf("got %g, want 1.5", got)
	}
}

func TestLIBLINEARsWeightsAreTurnedToTheLabelPlusOne(t *testing.T) {
	for labels, want := range map[string][]float64{"1 -1": {0.5, -2}, "-1 1": {-0.5, 2}} {
		got, err := modelWeights("solver_type L1R_LR\nlabel " + labels + "\nbias -1\nw\n0.5 \n-2 \n")
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("labels %s: got %v, %v; want %v", labels, got, err, want)
		}
	}
}
