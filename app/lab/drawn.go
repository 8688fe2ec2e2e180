package lab

import (
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/solver/experiment"
)

// derived remembers a report that was made from another, so that canvases know it for the same.
type derived struct {
	from, report *experiment.Report
	how          string
}

func (d *derived) of(from *experiment.Report, how string, change func(*experiment.Report)) *experiment.Report {
	if from == nil || how == "" {
		*d = derived{}
		return from
	}
	if d.from != from || d.how != how {
		report := *from
		report.Runs = slices.Clone(report.Runs)
		change(&report)
		*d = derived{from, &report, how}
	}
	return d.report
}

// LineName returns what the key view.names calls a method or a label, or "".
func (l *Lab) LineName(line string) string {
	for _, name := range l.Text.LineNames() {
		if name.Key == line {
			return name.Value
		}
	}
	return ""
}

// named returns the latest report with the lecturer's names for its lines.
func (l *Lab) named() *experiment.Report {
	return l.renamed.of(l.Main.Report, l.Text.Get("view.names"), func(report *experiment.Report) {
		for i := range report.Runs {
			run := &report.Runs[i]
			label := l.LineName(run.Label)
			if name := l.LineName(run.Method); name != "" {
				run.Name, run.Label = name, name+strings.TrimPrefix(run.Label, run.Name)
			}
			if label != "" {
				run.Label = label
			}
		}
	})
}

// Veiled reports whether what lies beyond the cursor is kept back, as view.start=paused asks until Play has reached the end.
func (l *Lab) Veiled() bool { return l.Text.Get("view.start") == "paused" && !l.revealed }

// Drawn returns the report as the visitor may see it, or nil.
func (l *Lab) Drawn() *experiment.Report {
	how := ""
	if l.Veiled() {
		how = "up to " + l.Text.Get("view.step")
	}
	return l.cut.of(l.named(), how, func(report *experiment.Report) {
		report.Done, report.Problem.Solutions, report.Problem.Violation = false, nil, nil
		report.Path = nil
		cursor := max(l.Cursor(), 0)
		for i := range report.Runs {
			if run := &report.Runs[i]; run.Trace.Len() > 0 && (run.Iterations > cursor || cursor == 0) {
				rewind(run, run.Trace.Index(cursor))
			}
		}
	})
}

// rewind makes a run what it was at an entry of its trace.
func rewind(run *experiment.RunReport, entry int) {
	t, all := &run.Trace, run.Trace.Len()
	t.RuleValues, t.Construction = slices.Clone(t.RuleValues), slices.Clone(t.Construction)
	columns := []*[]float64{&t.N, &t.Evals, &t.Seconds, &t.Residual, &t.Step, &t.Objective, &t.D, &t.Distance, &t.Energy, &t.EnergyApplies, &t.Rule, &t.X, &t.Gap, &t.Plane}
	for i := range t.RuleValues {
		columns = append(columns, &t.RuleValues[i])
	}
	for i := range t.Construction {
		columns = append(columns, &t.Construction[i].Points)
	}
	for _, column := range columns {
		*column = (*column)[:len(*column)/all*(entry+1)]
	}
	run.Status, run.Message, run.Warnings, run.Factorisations, run.Certificate = experiment.Running, "", nil, 0, nil
	run.Iterations, run.Evals, run.Seconds = int(t.N[entry]), int(t.Evals[entry]), t.Seconds[entry]
	run.Residual, run.Step, run.Objective, run.Rate = t.Residual[entry], t.Step[entry], math.NaN(), math.NaN()
	run.Predictions = nil
	run.X, run.Measures, run.Answer, run.Coverage = t.Point(entry), nil, nil, experiment.Coverage{}
}
