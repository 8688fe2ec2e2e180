// Package results is the table of how an experiment's runs ended, as plain text. The page shows it,
// LaTeX sets it, and the terminal takes its medians from it, so they cannot differ.
package results

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/internal/stats"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// Absent stands in a cell that has no number.
const Absent = "–"

// Pool is the runs of one row, which differ only in their seed.
type Pool = []*experiment.RunReport

// Column is a column of numbers.
type Column struct {
	Name string
	cell func(Pool) string
}

// Cell returns the column's entry for a row.
func (c Column) Cell(runs Pool) string {
	if status, _ := Status(runs); status == string(solver.NotApplicable) {
		return Absent
	}
	return c.cell(runs)
}

// Columns returns the columns that follow the method and its status.
func Columns(report *experiment.Report) []Column {
	columns := []Column{
		{"Iterations", func(runs Pool) string { _, median, _ := Costs(runs, "iterations", Count); return median }},
		{"Values of F", func(runs Pool) string {
			least, median, most := Costs(runs, "evals", Count)
			if least != most {
				return median + " (" + least + "–" + most + ")"
			}
			return median
		}},
		medians("Residual", func(r *experiment.RunReport) float64 { return r.Residual }, digits(2)),
	}
	if slices.ContainsFunc(report.Runs, func(r experiment.RunReport) bool { return r.Factorisations > 0 }) {
		columns = append(columns, medians("Factorisations", func(r *experiment.RunReport) float64 { return float64(r.Factorisations) }, Count))
	}
	if report.Problem.HasObjective || HasAnswer(report) && !math.IsNaN(report.Runs[0].Objective) {
		format := digits(7)
		if report.Problem.Data != nil {
			format = plain
		}
		columns = append(columns, medians("Objective", func(r *experiment.RunReport) float64 { return r.Objective }, format))
	}
	columns = append(columns, measures(report)...)
	if report.Seeds < 2 && report.Problem.Picture.Fit == nil {
		columns = append(columns, solution(report.Problem.Tol == 0))
	}
	return append(columns, Column{"Time", func(runs Pool) string { _, median, _ := Costs(runs, "time", duration); return median }})
}

// measures are the first of a problem's own figures, which say what the answer means. The rest are in its view.
func measures(report *experiment.Report) []Column {
	at := slices.IndexFunc(report.Runs, func(r experiment.RunReport) bool { return r.Measures != nil })
	if at < 0 {
		return nil
	}
	first := report.Runs[at].Measures
	if report.Problem.Picture.Fit != nil { // its quality, beside that of a constant
		first = first[:min(len(first), 2)]
	} else if report.Problem.InRounds && len(first) > 1 { // the first is the residual again
		first = first[1:2]
	} else if len(first) > 2 {
		first = first[:1]
	}
	var columns []Column
	for _, measure := range first {
		name, format := report.MeasureLabel(measure.Name), digits(4)
		if strings.HasSuffix(strings.TrimSuffix(measure.Name, " of a constant"), "accuracy") {
			format = func(share float64) string { return phrase.Number(100*share, 3) + "%" }
		}
		columns = append(columns, medians(phrase.Capital(name), func(r *experiment.RunReport) float64 {
			v, _ := r.Measure(measure.Name)
			return v
		}, format))
	}
	return columns
}

// solution gives the first entries of a point that passed the test or, where none was asked for, of the last one.
func solution(untested bool) Column {
	const most = 6
	name := "Solution"
	if untested {
		name = "Last point"
	}
	return Column{name, func(runs Pool) string {
		run := runs[0]
		if run.X == nil || !run.Solved() && !(untested && run.Decided()) {
			return Absent
		}
		var entries []string
		x, digits := run.X[:len(run.X)-run.Multipliers], 4
		if len(x) > 3 {
			digits = 3
		}
		for _, v := range x[:min(len(x), most)] {
			if run.Converged() && math.Abs(v) <= 10*run.Residual && run.Residual < 1e-6 { // it is noise
				v = 0
			}
			entries = append(entries, phrase.Number(v, digits))
		}
		if len(x) > most {
			entries = append(entries[:3], "…")
		}
		if len(entries) == 1 {
			return entries[0]
		}
		return "(" + strings.Join(entries, ", ") + ")"
	}}
}

// Status returns the status that marks a row, and its words.
func Status(runs Pool) (status, words string) {
	status = runs[0].Status
	converged, stopped := 0, 0
	for _, run := range runs {
		switch {
		case run.Converged():
			converged++
		case status != experiment.Running:
			status = run.Status
		}
		if run.Status == string(solver.Cancelled) {
			stopped++
		}
	}
	if len(runs) == 1 || converged == 0 {
		return status, strings.ReplaceAll(status, "-", " ")
	}
	words = strconv.Itoa(converged) + " of " + strconv.Itoa(len(runs)) + " converged"
	if stopped > 0 {
		words += ", " + strconv.Itoa(stopped) + " stopped"
	}
	return status, words
}

// Costs returns the least, the median and the most that a row's runs cost. Beside runs that converged,
// one that failed counts as endless, so that failing early does not look cheap.
func Costs(runs Pool, cost experiment.Cost, format func(float64) string) (least, median, most string) {
	write := func(v float64) string {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return phrase.Number(v, 1)
		}
		return format(v)
	}
	if !slices.ContainsFunc(runs, (*experiment.RunReport).Converged) {
		low, middle, high := Spread(runs, func(r *experiment.RunReport) float64 {
			return map[experiment.Cost]float64{"iterations": float64(r.Iterations), "evals": float64(r.Evals), "time": r.Seconds}[cost]
		})
		return write(low), write(middle), write(high)
	}
	tally := cost.Tally(runs)
	return write(tally.Least), write(tally.Median), write(tally.Most)
}

// Note says what the numbers are, if they are not simply those of single runs.
func Note(report *experiment.Report) string {
	if report.Seeds < 2 {
		return ""
	}
	note := "Medians of " + strconv.Itoa(report.Seeds) + " seeds"
	if report.Missing() != "" {
		note += ", or of those that ran to their end"
	}
	return note + ", with the least and the most in brackets."
}

func medians(name string, of func(*experiment.RunReport) float64, format func(float64) string) Column {
	return Column{name, func(runs Pool) string {
		if _, median, _ := Spread(runs, of); !math.IsNaN(median) {
			return format(median)
		}
		return Absent
	}}
}

// Spread sums up the runs that reached a verdict. A lone run is not pooled, so it counts once it has begun.
func Spread(runs Pool, of func(*experiment.RunReport) float64) (least, median, most float64) {
	var values []float64
	for _, run := range runs {
		if run.Decided() || len(runs) == 1 && (run.Iterations > 0 || run.X != nil) {
			values = append(values, of(run))
		}
	}
	return stats.Spread(values)
}

func digits(n int) func(float64) string { return func(v float64) string { return phrase.Number(v, n) } }

// Count writes a count, or the median of some.
func Count(v float64) string { return phrase.Number(v, 15) }

// plain writes an objective with enough digits to compare with another solver's.
func plain(v float64) string {
	if size := math.Abs(v); v != 0 && !(size >= 1e-3 && size <= 1e11) {
		return phrase.Number(v, 6)
	}
	return strings.Replace(strconv.FormatFloat(v, 'g', 12, 64), "-", "−", 1)
}

func duration(seconds float64) string {
	switch {
	case seconds < 0.001: // browsers blur their clocks below this
		return "< 1 ms"
	case seconds < 1:
		return phrase.Number(1000*seconds, 2) + " ms"
	}
	return phrase.Number(seconds, 3) + " s"
}
