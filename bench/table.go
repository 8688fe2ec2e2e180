package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/internal/stats"
)

// manual holds each section's figures between a pair of comments that name it.
const manual = "docs/performance.md"

// withFigures returns the manual's text with new figures for one section.
func withFigures(text, name, figures string) (string, error) {
	opening, closing := "<!-- bench "+name+" -->\n", "<!-- end -->"
	before, rest, opened := strings.Cut(text, opening)
	old, after, closed := strings.Cut(rest, closing)
	if !opened || !closed || strings.Contains(old, "<!-- bench ") {
		return "", fmt.Errorf("%s has no place for these figures: it needs %q and then %q", manual, opening, closing)
	}
	return before + opening + figures + closing + after, nil
}

// A table is Markdown in the making.
type table struct{ strings.Builder }

func newTable(heads ...string) *table {
	t := &table{}
	t.row(heads...)
	t.WriteString(strings.Repeat("|---", len(heads)) + "|\n")
	return t
}

func (t *table) row(cells ...string) { t.WriteString("| " + strings.Join(cells, " | ") + " |\n") }

func outcome(met bool) string {
	if met {
		return "met"
	}
	return "**missed**"
}

func verdict(target string, met bool) string { return target + ": " + outcome(met) }

// atMost judges a ratio, and returns its cell and its target's.
func atMost(ratio, limit float64) (string, string) {
	return times(ratio), verdict(fmt.Sprintf("at most %g×", limit), ratio <= limit)
}

// threeDigits writes a number from 1 up with three significant digits, and a smaller one with two decimals.
func threeDigits(v float64) string {
	decimals := 0
	for _, limit := range []float64{99.95, 9.995} {
		if math.Abs(v) < limit {
			decimals++
		}
	}
	return strconv.FormatFloat(v, 'f', decimals, 64)
}

func times(ratio float64) string { return threeDigits(ratio) + "×" }

func duration(seconds float64) string {
	switch {
	case seconds < 1e-3:
		return threeDigits(seconds*1e6) + " µs"
	case seconds < 1:
		return threeDigits(seconds*1e3) + " ms"
	}
	return threeDigits(seconds) + " s"
}

func megabytes(bytes float64) string { return threeDigits(bytes/1e6) + " MB" }

func median(values []float64) float64 {
	_, middle, _ := stats.Spread(slices.Clone(values))
	return middle
}

// inTurn takes every measurement once a round, so that a slow spell of the machine falls on all alike.
// It returns the values of each.
func inTurn(rounds int, measurements ...func() float64) [][]float64 {
	values := make([][]float64, len(measurements))
	for range rounds {
		for i, measure := range measurements {
			values[i] = append(values[i], measure())
		}
	}
	return values
}

// bestOf is inTurn, keeping the least value of each: other work on the machine only ever adds time.
func bestOf(rounds int, measurements ...func() float64) (best []float64) {
	for _, values := range inTurn(rounds, measurements...) {
		best = append(best, slices.Min(values))
	}
	return best
}

// pairedRatio is the median of a/b over pairs taken back to back, each going first in turn.
// Unlike a ratio of best times, it is not moved by one quick spell of the machine.
func pairedRatio(pairs int, a, b func() float64) float64 {
	var ratios []float64
	for range pairs / 2 {
		a1, b1, b2, a2 := a(), b(), b(), a()
		ratios = append(ratios, a1/b1, a2/b2)
	}
	return median(ratios)
}
