package ui

import (
	"math"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/finding"
	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

// The most rows of a table of results, and the most notes beneath it. Exports hold them all.
const mostRows, mostNotes = 60, 6

// Results is the table of how the runs ended.
type Results struct {
	View
	Report *experiment.Report
	Name   string
	// Brief leaves out the switches that hide lines, the lesser columns and the notes.
	Brief bool
}

// quantity is a numeric column.
type quantity struct {
	name   string
	of     func(*experiment.RunReport) float64
	format func(float64) string
}

func (c Results) quantities() []quantity {
	count := func(v float64) string { return plot.Count(int(v)) }
	digits := func(n int) func(float64) string { return func(v float64) string { return plot.Number(v, n) } }
	all := []quantity{
		{"Iterations", func(r *experiment.RunReport) float64 { return float64(r.Iterations) }, count},
		{"Values of F", func(r *experiment.RunReport) float64 { return float64(r.Evals) }, count},
		{"Residual", func(r *experiment.RunReport) float64 { return r.Residual }, digits(2)},
	}
	if c.Brief {
		return all[1:]
	}
	if c.Report.Problem.HasObjective {
		format := digits(7)
		if c.Report.Problem.Data != nil {
			format = plain
		}
		all = append(all, quantity{"Objective", func(r *experiment.RunReport) float64 { return r.Objective }, format})
	}
	// The first measures say what the answer means; the rest are in the problem's own view.
	if at := slices.IndexFunc(c.Report.Runs, func(r experiment.RunReport) bool { return r.Measures != nil }); at >= 0 {
		measures := c.Report.Runs[at].Measures
		if len(measures) > 2 {
			measures = measures[:1]
		}
		for i, measure := range measures {
			format := digits(4)
			if strings.HasSuffix(measure.Name, "accuracy") {
				format = func(share float64) string { return plot.Number(100*share, 3) + "%" }
			}
			all = append(all, quantity{capital(measure.Name), func(r *experiment.RunReport) float64 { return measureOf(r, i) }, format})
		}
	}
	return append(all, quantity{"Time", func(r *experiment.RunReport) float64 { return r.Seconds }, duration})
}

// Render gives a row for each method and setting. Over seeds, its numbers are medians.
func (c Results) Render() g.Node {
	groups, quantities := finding.Groups(c.Report), c.quantities()
	table := h.Table(
		h.THead(h.Tr(column("Method"), h.Th(h.Scope("col"), h.Class("words"), g.Text("Status")), g.Map(quantities, func(q quantity) g.Node { return column(q.name) }))),
		h.TBody(g.Map(groups[:min(len(groups), mostRows)], func(group finding.Group) g.Node { return c.row(group, quantities) })),
	)
	if c.Brief {
		return scroller("", c.Name, table)
	}
	notes := c.notes(groups)
	return box("results card", c.id(c.Name), scroller("", "Results", table), g.If(len(notes) > 0, box("notes stack", notes)))
}

func (c Results) row(group finding.Group, quantities []quantity) g.Node {
	first := group.Runs[0]
	status := first.Status
	for _, run := range group.Runs {
		if !run.Converged() && status != experiment.Running {
			status = run.Status
		}
	}
	words := strings.ReplaceAll(status, "-", " ")
	if len(group.Runs) > 1 && group.Converged > 0 {
		words = strconv.Itoa(group.Converged) + " of " + strconv.Itoa(len(group.Runs)) + " converged"
	}
	name := g.Node(g.Group{swatch(figure.Swatch(c.Report, first, c.Theme())), g.Text(" " + first.Label)})
	if !c.Brief {
		name = check("checkbox", !c.Hidden(first), g.Group{acts("hide", lab.RunName(first)), h.Title("Show or hide this line")}, unseen("Show "), name)
	}
	return h.Tr(h.Data("method", first.Method), h.Data("status", status),
		h.Th(h.Scope("row"), name),
		h.Td(h.Class("words status"), h.Title(first.Message), g.Text(words)),
		g.Map(quantities, func(q quantity) g.Node {
			if status == "not-applicable" {
				return cell("–")
			}
			least, median, most := group.Spread(q.of)
			return h.Td(g.Text(q.format(median)),
				g.If(q.name == "Values of F" && least != most, h.Span(h.Class("note"), g.Text(" ("+q.format(least)+"–"+q.format(most)+")"))))
		}),
	)
}

// notes gives the warnings, and says what happened to each run that did not converge.
func (c Results) notes(groups []finding.Group) g.Group {
	type note struct {
		class, text string
		owners      []string
	}
	var notes []note
	add := func(class, owner, text string) {
		at := slices.IndexFunc(notes, func(n note) bool { return n.text == text })
		if at < 0 && text != "" && len(notes) < mostNotes {
			at, notes = len(notes), append(notes, note{class: class, text: text})
		}
		if at >= 0 && owner != "" && len(notes[at].owners) < mostNotes {
			notes[at].owners = append(notes[at].owners, owner)
		}
	}
	if c.Report.Seeds > 1 {
		add("note", "", "Medians of "+strconv.Itoa(c.Report.Seeds)+" seeds, with the least and the most in brackets. The bands in the plots span the seeds.")
	}
	if len(groups) > mostRows {
		add("note", "", "These are the first "+strconv.Itoa(mostRows)+" of "+plot.Count(len(groups))+" rows; Export has them all.")
	}
	for _, warning := range c.Report.Warnings {
		// The data's own warnings stand with its preview.
		if data := c.Report.Problem.Data; data == nil || !c.HasPanel("data") || !slices.Contains(data.Warnings, warning) {
			add("warning", "", warning)
		}
	}
	for _, group := range groups {
		for _, warning := range group.Runs[0].Warnings {
			add("warning", group.Runs[0].Label, warning)
		}
		if i := slices.IndexFunc(group.Runs, func(run *experiment.RunReport) bool { return !run.Converged() }); i >= 0 {
			add("note", group.Runs[i].Label, group.Runs[i].Message)
		}
	}
	if c.Report.Problem.Lipschitz > 0 && len(groups) > 1 {
		for _, group := range groups {
			if run := group.Runs[0]; restsOnL(run) {
				add("note", run.Label, "The step is set from the Lipschitz constant L, which adaptive methods do without.")
			}
		}
	}
	return g.Map(notes, func(n note) g.Node {
		return h.P(h.Class(n.class), g.If(n.owners != nil, h.B(g.Text(strings.Join(n.owners, "; ")+": "))), g.Text(c.inPageWords(n.text)))
	})
}

// restsOnL reports whether a run took a default step that is a share of 1/L.
func restsOnL(run *experiment.RunReport) bool {
	method, _ := solver.LookupMethod(run.Method)
	step, _ := param.Find(method.Params, "step")
	return run.Iterations > 0 && run.Param("step") == "" && strings.HasSuffix(strings.TrimSuffix(step.Automatic, ")"), "L")
}

func measureOf(run *experiment.RunReport, i int) float64 {
	if i < len(run.Measures) {
		return run.Measures[i].Value
	}
	return math.NaN()
}

// plain writes an objective with enough digits to compare with another solver's.
func plain(v float64) string {
	if !plot.Finite(v) || v != 0 && (v > -1e-3 && v < 1e-3 || v > 1e11 || v < -1e11) {
		return plot.Number(v, 6)
	}
	return strings.Replace(strconv.FormatFloat(v, 'g', 12, 64), "-", "−", 1)
}

func duration(seconds float64) string {
	switch {
	case seconds < 0.001: // browsers blur their clocks below this
		return "< 1 ms"
	case seconds < 1:
		return plot.Number(1000*seconds, 2) + " ms"
	}
	return plot.Number(seconds, 3) + " s"
}

func capital(text string) string {
	if text != "" && text[0] >= 'a' && text[0] <= 'z' {
		return strings.ToUpper(text[:1]) + text[1:]
	}
	return text
}
