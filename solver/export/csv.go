// Package export writes experiments and their results in forms that can be taken away:
// CSV, LaTeX, a shell command, a Go program and a saved file.
//
// Text that came from a user, such as a column's name, stays text in each of them.
package export

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

// sheet builds a CSV file, cell by cell.
type sheet struct {
	bytes []byte
	inRow bool
}

func (s *sheet) nextCell() {
	if s.inRow {
		s.bytes = append(s.bytes, ',')
	}
	s.inRow = true
}

func (s *sheet) endRow() { s.bytes, s.inRow = append(s.bytes, '\n'), false }

// String returns the file. One that is not ASCII begins with the byte-order mark by which Excel knows UTF-8.
func (s *sheet) String() string {
	if slices.ContainsFunc(s.bytes, func(c byte) bool { return c >= utf8.RuneSelf }) {
		return "\uFEFF" + string(s.bytes)
	}
	return string(s.bytes)
}

// number writes v with all its digits, or an empty cell if it is not finite.
func (s *sheet) number(v float64) {
	s.nextCell()
	switch {
	case math.IsNaN(v) || math.IsInf(v, 0):
	case v == math.Trunc(v) && math.Abs(v) < 1e15:
		s.bytes = strconv.AppendInt(s.bytes, int64(v), 10)
	default:
		s.bytes = strconv.AppendFloat(s.bytes, v, 'g', -1, 64)
	}
}

// entry writes column[i], or an empty cell past the column's end.
func (s *sheet) entry(column []float64, i int) {
	if i < len(column) {
		s.number(column[i])
	} else {
		s.nextCell()
	}
}

// text writes a cell that no spreadsheet takes for a formula.
func (s *sheet) text(cell string) {
	s.nextCell()
	if visible := strings.TrimSpace(cell); visible != "" && strings.IndexByte("=+-@", visible[0]) >= 0 {
		cell = "'" + cell
	}
	// Semicolons and tabs separate the cells in some locales.
	if strings.ContainsAny(cell, "\",;\t\r\n") {
		cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	s.bytes = append(s.bytes, cell...)
}

type traceColumn struct {
	name   string
	values func(*experiment.Trace) []float64
}

// traceColumns returns the columns that at least one run has.
func traceColumns(runs []experiment.RunReport) []traceColumn {
	always := []traceColumn{
		{"n", func(t *experiment.Trace) []float64 { return t.N }},
		{"evals", func(t *experiment.Trace) []float64 { return t.Evals }},
		{"seconds", func(t *experiment.Trace) []float64 { return t.Seconds }},
		{"residual", func(t *experiment.Trace) []float64 { return t.Residual }},
		{"step", func(t *experiment.Trace) []float64 { return t.Step }},
	}
	optional := []traceColumn{
		{"objective", func(t *experiment.Trace) []float64 { return t.Objective }},
		{"d", func(t *experiment.Trace) []float64 { return t.D }},
		{"distance", func(t *experiment.Trace) []float64 { return t.Distance }},
		{"energy", func(t *experiment.Trace) []float64 { return t.Energy }},
	}
	for _, column := range optional {
		for i := range runs {
			if len(column.values(&runs[i].Trace)) > 0 {
				always = append(always, column)
				break
			}
		}
	}
	return always
}

// variedKeys returns the keys that set the runs of a report apart.
func variedKeys(report *experiment.Report) []string {
	var keys []string
	if len(report.Runs) > 0 {
		for _, setting := range report.Runs[0].Varied {
			keys = append(keys, setting.Key)
		}
	}
	return keys
}

// TraceCSV returns the traces of all runs as one table, with a row for each kept step.
// Its columns are method, the swept key and seed where they vary, n, evals, seconds, residual and
// step; then objective, d, distance, energy and x1, x2, … where a run has them.
func TraceCSV(report *experiment.Report) string {
	var s sheet
	columns, dim := traceColumns(report.Runs), 0
	for _, name := range slices.Insert(variedKeys(report), 0, "method") {
		s.text(name)
	}
	for _, column := range columns {
		s.text(column.name)
	}
	for i := range report.Runs {
		dim = max(dim, report.Runs[i].Trace.Dim)
	}
	for j := range dim {
		s.text("x" + strconv.Itoa(j+1))
	}
	s.endRow()

	for r := range report.Runs {
		run := &report.Runs[r]
		for i := range run.Trace.Len() {
			s.text(run.Method)
			for _, setting := range run.Varied {
				if v, ok := param.ParseNumber(setting.Value); ok {
					s.number(v)
				} else {
					s.text(setting.Value)
				}
			}
			for _, column := range columns {
				s.entry(column.values(&run.Trace), i)
			}
			for j := range dim {
				s.entry(run.Trace.Point(i), j)
			}
			s.endRow()
		}
	}
	return s.String()
}

// SolutionCSV returns the last point of each run as a column, with a row for each unknown.
// The first column numbers the unknowns from 1, and the second names them, if they have names.
// The heading of a run that was stopped, or has not ended, says so.
func SolutionCSV(report *experiment.Report) string {
	var s sheet
	names, dim := report.Names(), 0
	s.text("index")
	if names != nil {
		s.text("name")
	}
	for r := range report.Runs {
		if run := &report.Runs[r]; run.Decided() {
			s.text(run.ID())
		} else {
			s.text(run.ID() + " (" + run.Status + ")")
		}
		dim = max(dim, len(report.Runs[r].X))
	}
	s.endRow()

	for j := range dim {
		s.number(float64(j + 1))
		if names != nil {
			s.text(names[j])
		}
		for r := range report.Runs {
			s.entry(report.Runs[r].X, j)
		}
		s.endRow()
	}
	return s.String()
}
