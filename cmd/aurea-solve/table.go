package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

const (
	mostSolutions = 5  // runs whose points stand side by side
	mostUnknowns  = 15 // rows of a point that is shown whole
	firstUnknowns = 5  // rows of a longer one
	mostMessages  = 8
	absent        = "-"
	notApplicable = string(solver.NotApplicable)
)

// summary returns the readable form of a finished report.
func summary(report *experiment.Report, text experiment.Text, theory bool) string {
	cost := text.Get("view.cost")
	var runs []*experiment.RunReport
	for i := range report.Runs {
		if !report.Runs[i].Repeat {
			runs = append(runs, &report.Runs[i])
		}
	}
	verdict := printable(report.Judge(cost))
	if verdict != "" {
		verdict += "\n"
	}
	parts := []string{heading(report), endings(runs), medians(report), verdict, messages(runs), solutions(report, runs)}
	if report.IsSuite() {
		parts = nil
	}
	if results.ShowsPerformance(text, report) {
		parts = append(parts, performance(report, cost))
	}
	if theory {
		parts = append(parts, theoryOf(report, runs))
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n")
}

func heading(report *experiment.Report) string {
	p := &report.Problem
	if report.SweepKey == "problem" || report.SweepKey == "preset" {
		return ""
	}
	facts := []string{p.Name}
	if !slices.ContainsFunc(report.Runs, func(r experiment.RunReport) bool { return r.X != nil && len(r.X) != p.Dim }) {
		if facts = append(facts, plot.Counted(p.Dim-p.Multipliers, "unknown")); p.Multipliers > 0 {
			facts = append(facts, plot.Counted(p.Multipliers, "multiplier"))
		}
	}
	switch {
	case report.SweepKey == "tol":
	case p.Tol == 0:
		facts = append(facts, "no tolerance")
	default:
		facts = append(facts, "tolerance "+param.FormatNumber(p.Tol))
	}
	text := strings.Join(facts, ", ") + "\n"
	if _, rereads := param.Find(dataset.Params, report.SweepKey); p.Data != nil && !rereads && report.SweepKey != "data" {
		text += printable(describeData(p.Data)) + "\n"
	}
	return text
}

func describeData(d *dataset.Summary) string {
	facts := []string{d.Format, cmp.Or(d.Contents, plot.Counted(d.Rows, "row")+", "+plot.Counted(d.Columns, "column"))}
	if d.Sheet != "" {
		facts[0] += ", sheet " + d.Sheet
	}
	if d.Guessed && d.Task != 0 {
		facts = append(facts, "label "+d.Label+" (a guess: set label if it is wrong)")
	} else if d.Label != "" {
		facts = append(facts, "label "+d.Label)
	}
	for _, f := range d.Fields {
		if f.Role == dataset.Lower || f.Role == dataset.Upper {
			facts = append(facts, string(f.Role)+" "+param.Quote(f.Name))
		}
	}
	if d.Positive != "" {
		facts = append(facts, "positive class "+d.Positive)
	}
	if d.Standardized {
		facts = append(facts, "standardised")
	}
	return "Data: " + strings.Join(facts, ", ")
}

func endings(runs []*experiment.RunReport) string {
	hasObjective := slices.ContainsFunc(runs, func(r *experiment.RunReport) bool { return !math.IsNaN(r.Objective) })
	factorises := slices.ContainsFunc(runs, func(r *experiment.RunReport) bool { return r.Factorisations > 0 })
	line := func(names []string, status, iterations, evals, factorisations, residual, objective, seconds string) []string {
		if names = append(names, status, iterations, evals); factorises {
			names = append(names, factorisations)
		}
		if hasObjective {
			return append(names, residual, objective, seconds)
		}
		return append(names, residual, seconds)
	}
	header := []string{"method"}
	for _, setting := range runs[0].Varied {
		header = append(header, setting.Key)
	}
	rows := [][]string{line(header, "status", "iterations", "F values", "factorisations", "residual", "objective", "seconds")}
	for _, r := range runs {
		if r.Status == notApplicable {
			rows = append(rows, line(namesOf(r, len(r.Varied)), r.Status, absent, absent, absent, absent, absent, absent))
			continue
		}
		rows = append(rows, line(namesOf(r, len(r.Varied)), r.Status, plot.Count(r.Iterations), plot.Count(r.Evals), plot.Count(r.Factorisations),
			scientific(r.Residual), number(r.Objective, 12), fmt.Sprintf("%.3f", r.Seconds)))
	}
	return align(rows, len(header)+1)
}

// namesOf returns a run's method and the first so many of its varied values.
func namesOf(r *experiment.RunReport, varied int) []string {
	names := []string{r.Method}
	for _, setting := range r.Varied[:varied] {
		if !r.Heeds(setting.Key) {
			setting.Value = absent
		}
		names = append(names, setting.Value)
	}
	return names
}

// medians sums up the runs that differ only in their seed.
func medians(report *experiment.Report) string {
	if report.Seeds < 2 {
		return ""
	}
	header := []string{"over " + plot.Counted(report.Seeds, "seed")}
	if report.SweepKey != "" {
		header = append(header, report.SweepKey)
	}
	rows := [][]string{append(header, "converged", "median iterations", "least", "most", "median F values")}
	for _, pool := range report.Pools() {
		converged := len(slices.DeleteFunc(slices.Clone(pool), func(r *experiment.RunReport) bool { return !r.Converged() }))
		least, iterations, most := results.Costs(pool, "iterations", results.Count)
		_, evals, _ := results.Costs(pool, "evals", results.Count)
		rows = append(rows, append(namesOf(pool[0], len(header)-1), strconv.Itoa(converged), iterations, least, most, evals))
	}
	return align(rows, len(header))
}

// messages explains the runs that did not converge.
func messages(runs []*experiment.RunReport) string {
	var lines []string
	for _, r := range runs {
		if !r.Converged() {
			lines = append(lines, printable(r.ID()+": "+r.Message)+"\n")
		}
	}
	if rest := len(lines) - mostMessages; rest > 1 {
		lines = append(lines[:mostMessages], "and "+plot.Count(rest)+" more; -json has every message\n")
	}
	return strings.Join(lines, "")
}

func solutions(report *experiment.Report, runs []*experiment.RunReport) string {
	runs = slices.DeleteFunc(slices.Clone(runs), func(r *experiment.RunReport) bool { return r.X == nil || r.Status == notApplicable })
	switch {
	case results.IsStatics(report) || report.SweepKey != "" && results.HasAnswer(report):
		return statics(report)
	case len(runs) == 0 || len(runs) > mostSolutions || len(runs[0].Varied) > 0:
		return ""
	case runs[0].Answer != nil:
		return answers(report, runs)
	}
	var rows [][]string
	add := func(name string, cell func(*experiment.RunReport) string) {
		row := []string{name}
		for _, r := range runs {
			row = append(row, cell(r))
		}
		rows = append(rows, row)
	}
	add("last point", func(r *experiment.RunReport) string { return r.Method })
	names, dim, shown := report.Names(), report.Problem.Dim, report.Problem.Dim
	if dim > mostUnknowns {
		shown = firstUnknowns
	}
	for j := range shown {
		name := "x" + strconv.Itoa(j+1)
		if names != nil {
			name = names[j]
		}
		if _, err := strconv.Atoi(name); err == nil {
			name = "feature " + name
		}
		add(name, func(r *experiment.RunReport) string { return number(r.X[j], 8) })
	}
	lines := strings.SplitAfter(align(append(rows, measureRows(report, runs)...), 1), "\n")
	if shown < dim {
		lines = slices.Insert(lines, shown+1, "… "+plot.Count(dim-shown)+" more, in -json and -solutions\n")
	}
	return strings.Join(lines, "")
}

func measureRows(report *experiment.Report, runs []*experiment.RunReport) (rows [][]string) {
	for i, measure := range runs[0].Measures {
		row := []string{report.MeasureLabel(measure.Name)}
		for _, r := range runs {
			row = append(row, number(r.Measures[i].Value, 8))
		}
		rows = append(rows, row)
	}
	return rows
}

func theoryOf(report *experiment.Report, runs []*experiment.RunReport) string {
	var b strings.Builder
	for _, r := range runs {
		b.WriteString(printable(r.ID() + ": " + r.Coverage.Message))
		if r.StepFloor > 0 {
			b.WriteString(" Its step cannot fall below " + number(r.StepFloor, 3) + ".")
		}
		if r.Rate > 0 {
			b.WriteString(" The fitted rate is " + number(r.Rate, 6) + " a step.")
		}
		b.WriteString("\n")
	}
	if lines := report.Problem.Inequality; lines != nil {
		b.WriteString("The model became this inequality, in LaTeX:\n")
		for _, line := range lines {
			b.WriteString("  " + printable(line) + "\n")
		}
	}
	if v := report.Problem.Violation; v != nil {
		b.WriteString(v.Message + "\n")
		if v.Found && len(v.X) <= mostUnknowns {
			fmt.Fprintf(&b, "  x = %.6g\n  y = %.6g\n", v.X, v.Y)
		}
	}
	return b.String()
}

// align sets rows in columns: so many to the left, and the rest to the right.
func align(rows [][]string, left int) string {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for j := range row {
			row[j] = printable(row[j])
			widths[j] = max(widths[j], utf8.RuneCountInString(row[j]))
		}
	}
	var b strings.Builder
	for _, row := range rows {
		cells := make([]string, len(row))
		for j, cell := range row {
			if pad := strings.Repeat(" ", widths[j]-utf8.RuneCountInString(cell)); j < left {
				cells[j] = cell + pad
			} else {
				cells[j] = pad + cell
			}
		}
		b.WriteString(strings.TrimRight(strings.Join(cells, "  "), " ") + "\n")
	}
	return b.String()
}

// printable keeps a file's or a link's text from giving orders to the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return utf8.RuneError
		}
		return r
	}, text)
}

func number(v float64, digits int) string {
	if math.IsNaN(v) {
		return absent
	}
	return shortExponent(strconv.FormatFloat(v, 'g', digits, 64))
}

func scientific(v float64) string {
	if math.IsNaN(v) || v == 0 {
		return number(v, 1)
	}
	return shortExponent(strconv.FormatFloat(v, 'e', 2, 64))
}

func shortExponent(text string) string {
	digits, exponent, _ := strings.Cut(text, "e")
	if power, _ := strconv.Atoi(exponent); power != 0 {
		return digits + "e" + strconv.Itoa(power)
	}
	return digits
}
