package ui

import (
	"math"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

// Digits is the fold with each run's last point in full.
type Digits Results

// Render gives the unknowns by name, and the problem's measures, with a column for each run.
func (c Digits) Render() g.Node {
	const mostRuns, mostUnknowns = 8, 200
	var runs []*experiment.RunReport
	dim := 0
	for i := range c.Report.Runs {
		if run := &c.Report.Runs[i]; run.X != nil && !run.Repeat && run.Finished() && run.Status != string(solver.NotApplicable) {
			runs, dim = append(runs, run), max(dim, len(run.X))
		}
	}
	if runs == nil {
		return nil
	}
	return c.fold("digits", "", g.Text("Every digit of the solution"), func() g.Node {
		shown, names := runs[:min(len(runs), mostRuns)], c.Report.Names()
		var rows g.Group
		add := func(name string, of func(*experiment.RunReport) (float64, bool)) {
			rows = append(rows, h.Tr(h.Th(h.Scope("row"), g.Text(name)), g.Map(shown, func(run *experiment.RunReport) g.Node {
				if v, ok := of(run); ok {
					return cell(param.FormatNumber(v))
				}
				return cell(results.Absent)
			})))
		}
		for _, measure := range runs[0].Measures {
			add(c.Report.MeasureLabel(measure.Name), func(run *experiment.RunReport) (float64, bool) { return run.Measure(measure.Name) })
		}
		if answer := runs[0].Answer; c.Report.Problem.Picture.Fit != nil { // its unknowns are not in the table's units
			for j, entry := range answer[:min(len(answer), mostUnknowns)] {
				add(entry.Name, func(run *experiment.RunReport) (float64, bool) {
					v := results.Named(run.Answer, entry.Name, j)
					return v, !math.IsNaN(v)
				})
			}
		} else {
			for j := range min(dim, mostUnknowns) {
				name := "x" + strconv.Itoa(j+1)
				if j < len(names) {
					name = names[j]
				}
				add(name, func(run *experiment.RunReport) (float64, bool) { return run.X[min(j, len(run.X)-1)], j < len(run.X) })
			}
		}
		return box("stack",
			scroller("tall digits", "The last point of each run", h.Table(
				h.THead(h.Tr(column("Unknown"), g.Map(shown, func(run *experiment.RunReport) g.Node {
					_, status := results.Status(results.Pool{run})
					if c.Report.Seeds > 1 {
						status = "seed " + strconv.FormatUint(run.Seed, 10) + ", " + status
					}
					return column(run.Label + " (" + status + ")")
				}))),
				h.TBody(rows))),
			box("row", button("download", "solutions", g.Text("Download as CSV")),
				g.If(len(shown) < len(runs) || dim > mostUnknowns, say("note", "It has every run and every unknown."))),
		)
	})
}
