package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// mostColumns is how much of an answer stands beside each swept value.
const mostColumns = 8

const mostCoefficients = 100

const restOfAnswer = " more, in -json and -solutions"

// answers sets the answers of a few runs side by side, by name. A long list or matrix is abridged.
func answers(report *experiment.Report, runs []*experiment.RunReport) string {
	header, each := []string{"answer"}, [][]experiment.Measure{}
	for _, r := range runs {
		name := r.Method
		if !r.Solved() {
			name += " (unsolved)"
		}
		header, each = append(header, name), append(each, results.Answer(report, r))
	}
	rows, notes, place := [][]string{header}, map[int]string{}, 0
	quantities, isFlat, most := results.Quantities(report, runs[0]), results.IsFlat(report, runs[0]), mostCoefficients
	if report.Problem.Picture.Fit == nil && len(quantities) > 2*mostUnknowns {
		most = mostUnknowns
	}
	if isFlat && len(quantities) > most {
		notes[most] = "… " + plot.Count(len(quantities)-most) + restOfAnswer + "\n"
		quantities = quantities[:most]
	}
	for _, q := range quantities {
		shown := q.Entries
		if len(shown) > mostUnknowns {
			shown = shown[:firstUnknowns]
			notes[len(rows)+len(shown)-1] = "… " + plot.Count(len(q.Entries)-len(shown)) + restOfAnswer + "\n"
		}
		for i, entry := range shown {
			row := []string{entry.Name}
			if q.Role == results.ShadowPrice {
				row[0] += " (shadow price)"
			}
			for _, answer := range each {
				row = append(row, number(results.Named(answer, entry.Name, place+i), 8))
			}
			rows = append(rows, row)
		}
		place += len(q.Entries)
	}
	if isFlat {
		rows = append(append(rows, make([]string, len(header))), measureRows(report, runs)...)
	}
	var b strings.Builder
	for i, line := range strings.SplitAfter(align(rows, 1), "\n") {
		b.WriteString(line + notes[i])
	}
	return b.String() + equilibria(report)
}

// equilibria sets those of a game side by side, if they were listed.
func equilibria(report *experiment.Report) string {
	game := report.Problem.Picture.Game
	if game == nil || game.Listed == "" {
		return ""
	}
	text := "\n" + printable(game.Listed) + "\n"
	for first := 0; first < len(game.Equilibria); first += mostColumns {
		rows := [][]string{{"equilibrium"}}
		for _, name := range report.Problem.Names {
			rows = append(rows, []string{name})
		}
		for k, point := range game.Equilibria[first:min(first+mostColumns, len(game.Equilibria))] {
			rows[0] = append(rows[0], plot.Count(first+k+1))
			for i, v := range point {
				rows[i+1] = append(rows[i+1], number(v, 6))
			}
		}
		text += align(rows, 1)
	}
	return text
}

// statics sets the answer against the swept value. Where no run converged there is none.
func statics(report *experiment.Report) string {
	runs := results.Answering(report, func(*experiment.RunReport) bool { return true })
	var longest *experiment.RunReport
	for _, r := range runs {
		if r != nil && (longest == nil || len(r.X) > len(longest.X)) {
			longest = r
		}
	}
	if longest == nil {
		return ""
	}
	quantities, all := results.Quantities(report, longest), len(results.Answer(report, longest))
	// The longest lists give way first, so that a price is not crowded out by a thousand outputs.
	var names []string
	for each := mostColumns; each > 0 && (names == nil || len(names) > mostColumns); each-- {
		names = nil
		for _, q := range quantities {
			for _, entry := range q.Entries[:min(len(q.Entries), each)] {
				names = append(names, entry.Name)
			}
		}
	}
	if names = names[:min(len(names), mostColumns)]; len(names) == 0 {
		return ""
	}
	rows := [][]string{slices.Insert(slices.Clone(names), 0, report.SweepKey)}
	quality := "" // of a fit, which is what a sweep of its penalty is for
	if report.PictureOf(longest).Fit != nil {
		quality = longest.Measures[0].Name
		rows[0] = slices.Insert(rows[0], 1, quality)
	}
	for i, r := range runs {
		row := []string{report.SweepValues[i]}
		if quality != "" {
			v, _ := cmp.Or(r, &experiment.RunReport{}).Measure(quality)
			row = append(row, number(v, 6))
		}
		var answer []experiment.Measure
		if r != nil {
			answer = results.Answer(report, r)
		}
		for j, name := range names {
			row = append(row, number(results.Named(answer, name, j), 6))
		}
		rows = append(rows, row)
	}
	if all > len(names) {
		return align(rows, 1) + "… " + plot.Count(all-len(names)) + restOfAnswer + "\n"
	}
	return align(rows, 1)
}
