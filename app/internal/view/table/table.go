// Package table draws the answer of a model or a fit: its numbers, lists and matrices by name.
package table

import (
	"math"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// How much of an answer is drawn. The CSV has it all.
const (
	mostBeside  = 6  // entries of a list that stand beside other numbers
	mostEntries = 60 // of a longer list
	mostSide    = 11 // rows or columns of a matrix, evenly spread
	mostNames   = 60
)

// Answer draws the quantities of one run under their roles, and reports whether it left any number out.
func Answer(quantities []results.Quantity) (node g.Node, abridged bool) {
	var sections, parts, numbers g.Group
	abridged, quantities = len(quantities) > mostNames, quantities[:min(len(quantities), mostNames)]
	for i, q := range quantities {
		switch rows, columns := sides(q); {
		case len(rows) > 0 && len(columns) > 0:
			parts = append(parts, matrix(q, rows, columns))
			abridged = abridged || max(len(rows), len(columns)) > mostSide
		case len(q.Entries) > mostBeside:
			shown := q.Entries[:min(len(q.Entries), mostEntries)]
			parts = append(parts, scrolling("long", q.Name, h.Dl(g.Map(shown, entry))))
			abridged = abridged || len(shown) < len(q.Entries)
		default:
			numbers = append(numbers, g.Map(q.Entries, entry))
		}
		if i+1 == len(quantities) || quantities[i+1].Role != q.Role {
			sections = append(sections, role(q.Role.String(), g.If(numbers != nil, h.Dl(numbers)), parts))
			parts, numbers = nil, nil
		}
	}
	return h.Div(h.Class("roles"), sections), abridged
}

// Coefficients draws those of a fit, and reports whether it left any out. Of very many, the zeros go first.
func Coefficients(answer []experiment.Measure) (node g.Node, abridged bool) {
	const title, most = "Coefficients, in the table’s own units", 200
	if abridged = len(answer) > most; abridged {
		answer = slices.DeleteFunc(answer, func(m experiment.Measure) bool { return m.Value == 0 })
	}
	list := scrolling("long coefficients", title, h.Dl(g.Map(answer[:min(len(answer), most)], func(m experiment.Measure) g.Node {
		name := m.Name
		if strings.Trim(name, "0123456789") == "" { // it would read as a value
			name = "column " + name
		}
		return h.Div(g.If(m.Value == 0, h.Class("nought")), h.Dt(h.Title(name), g.Text(name)), h.Dd(h.Data("name", m.Name), number(m.Value)))
	})))
	return h.Div(h.Class("roles"), h.Div(h.P(h.Class("note"), h.Aria("hidden", "true"), g.Text(title)), list)), abridged
}

func role(title string, content ...g.Node) g.Node {
	return h.Div(h.Role("group"), h.Aria("label", title), h.P(h.Class("note"), h.Aria("hidden", "true"), g.Text(title)), g.Group(content))
}

func entry(m experiment.Measure) g.Node {
	return h.Div(h.Dt(g.Text(m.Name)), h.Dd(h.Data("name", m.Name), number(m.Value)))
}

func number(v float64) g.Node {
	if math.IsNaN(v) {
		return g.Text(results.Absent)
	}
	return g.Text(plot.Number(v, 6))
}

// sides returns the indices along the sides of a quantity, if it is a whole matrix.
func sides(q results.Quantity) (rows, columns []string) {
	for _, m := range q.Entries {
		row, column, two := strings.Cut(strings.Trim(m.Name[len(q.Name):], "[]"), ",")
		if !two {
			return nil, nil
		}
		if len(rows) == 0 || row != rows[len(rows)-1] {
			rows = append(rows, row)
		}
		if len(rows) == 1 {
			columns = append(columns, column)
		}
	}
	if len(rows)*len(columns) != len(q.Entries) {
		return nil, nil
	}
	return rows, columns
}

func matrix(q results.Quantity, rows, columns []string) g.Node {
	var head []string
	var body g.Group
	for _, i := range results.Evenly(len(rows), mostSide) {
		row := g.Group{heading("row", rows[i])}
		for _, j := range results.Evenly(len(columns), mostSide) {
			if row = append(row, cell(q.Entries[i*len(columns)+j])); i == 0 {
				head = append(head, columns[j])
			}
		}
		body = append(body, h.Tr(row))
	}
	return grid(q.Name, head, body)
}

// Against sets some entries of the answer against the swept value. A row is empty where no run converged.
func Against(report *experiment.Report, swept string, runs []*experiment.RunReport, names []string) g.Node {
	var body g.Group
	for i, run := range runs {
		var answer []experiment.Measure
		if run != nil {
			answer = results.Answer(report, run)
		}
		row := g.Group{heading("row", report.SweepValues[i])}
		for j, name := range names {
			row = append(row, cell(experiment.Measure{Name: name, Value: results.Named(answer, name, j)}))
		}
		body = append(body, h.Tr(row))
	}
	return grid(swept, names, body)
}

func grid(corner string, columns []string, body g.Node) g.Node {
	head := g.Map(slices.Insert(slices.Clone(columns), 0, corner), func(name string) g.Node { return heading("col", name) })
	class := "matrix"
	if len(columns) > mostBeside {
		class += " large"
	}
	return scrolling(class, corner, h.Table(h.THead(h.Tr(head)), h.TBody(body)))
}

func heading(scope, text string) g.Node { return h.Th(h.Scope(scope), g.Text(text)) }

func cell(m experiment.Measure) g.Node { return h.Td(h.Data("name", m.Name), number(m.Value)) }

func scrolling(class, name string, content g.Node) g.Node {
	return h.Div(h.Class("scroll "+class), h.TabIndex("0"), h.Role("group"), h.Aria("label", name), content)
}
