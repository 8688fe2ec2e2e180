package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/internal/editor"
	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/model"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

// Data shows what was understood of the experiment's file.
type Data struct{ View }

// Render gives nothing without a file, or while another is being tried.
func (c Data) Render() g.Node {
	name, table := c.Expanded.Data()
	if c.Load != nil || c.File() == nil && table == "" {
		return nil
	}
	card := reading{View: c.View, name: cmp.Or(name, "Data"), problem: c.Expanded.Get("problem")}
	if fault := c.Main.Fault; fault != nil && fault.InData {
		card.fault, card.summary = fault, fault.Summary
	} else {
		card.summary = c.DataSummary()
	}
	return card.Render()
}

// Load shows a file that is being tried, and asks whatever it leaves open.
type Load struct{ View }

// Render gives progress, and then the question or the fault.
func (c Load) Render() g.Node {
	load := c.Load
	cancel := button("cancel-load", "", c.id("cancel-load"), g.Text("Cancel"))
	if load.Fault == nil {
		return box("transport card", c.id("loading"), h.Span(h.Class("doing"), h.Role("status"), g.Text("Reading "+load.Name+"…")),
			h.Progress(h.Aria("label", "Reading"), h.Max("100"), g.If(load.Read > 0, h.Value(strconv.Itoa(int(100*load.Read))))), cancel)
	}
	problem := load.Text.Expanded().Get("problem")
	if load.Saved && !load.Fault.InData {
		problem = "" // no way of reading data would mend it
	}
	return reading{c.View, load.Name, problem, load.Fault, load.Fault.Summary,
		box("row", say("note", "Until this file can be read, your experiment stays as it was."), cancel,
			g.If(load.Saved && len(load.Text.Keys()) > 0, button("open-anyway", "", g.Text("Open it anyway, to mend it"))))}.Render()
}

// reading is a file, what was made of it, and the controls that correct that.
type reading struct {
	View
	name, problem string
	fault         *worker.Fault
	summary       *dataset.Summary
	footer        g.Node
}

// Render gives the facts, the controls and the first rows.
func (c reading) Render() g.Node {
	summary := cmp.Or(c.summary, &dataset.Summary{})
	return h.Section(c.id("reading"), h.Class("data card padded stack"),
		h.H2(g.Text(c.name)),
		g.Iff(c.fault != nil, func() g.Node { return h.P(h.Class("banner"), h.Role("alert"), g.Text(c.faultText(c.fault))) }),
		g.If(c.fault == nil && c.summary != nil, facts(summary, c.takesMatrix())),
		g.Map(summary.Warnings, func(warning string) g.Node { return say("warning", c.inPageWords(warning)) }),
		g.Iff(c.problem != "" && !c.Locked(), func() g.Node { return c.corrections(summary) }),
		preview(summary, c.takesMatrix(), c.problem == editor.ModelKey),
		c.footer,
	)
}

// takesMatrix reports whether the problem reads a matrix, whose index column names its rows.
func (c reading) takesMatrix() bool {
	problem, _ := problems.Lookup(c.problem)
	return problem.Data == dataset.Matrix || problem.Data == dataset.AffineOperator
}

// roleOf returns what a column is used for, or "" if it is left out.
func roleOf(f dataset.Field, inMatrix bool) string {
	switch {
	case f.Role == dataset.Feature && inMatrix:
		return "entries"
	case f.Role == dataset.Label && inMatrix:
		return "q"
	case f.Role == dataset.Feature || f.Role == dataset.Label || f.Role == dataset.Lower || f.Role == dataset.Upper:
		return string(f.Role)
	case f.Role == dataset.Index && inMatrix:
		return "names"
	}
	return ""
}

func facts(s *dataset.Summary, inMatrix bool) g.Node {
	fact := func(name, value string) g.Node {
		return g.If(value != "", h.Div(h.Dt(g.Text(name)), h.Dd(g.Text(value))))
	}
	var classes, bounds []string
	for _, f := range s.Fields {
		if f.Role == dataset.Lower || f.Role == dataset.Upper {
			bounds = append(bounds, f.Name)
		}
	}
	baselines := s.Baselines
	if len(baselines) > 8 {
		baselines = append(baselines[:8:8], "…")
	}
	label, columns := "Label", "Columns used"
	if s.Task != 0 {
		columns = "Features"
	}
	if inMatrix {
		label = "Column of q"
	}
	for _, class := range s.Classes[:min(len(s.Classes), 8)] {
		classes = append(classes, class.Name+" ("+plot.Count(class.Count)+")")
	}
	if len(classes) < len(s.Classes) {
		classes = append(classes, "…")
	}
	format := slices.DeleteFunc([]string{s.Format, s.Compression, s.Encoding}, func(word string) bool { return word == "" })
	if s.Contents != "" {
		return h.Dl(h.Class("facts"), fact("Format", strings.Join(format, ", ")), fact("Sheet", s.Sheet), fact("Holds", s.Contents))
	}
	return h.Dl(h.Class("facts"),
		fact("Format", strings.Join(format, ", ")), fact("Sheet", s.Sheet), fact("Rows", plot.Count(s.Rows)), fact(columns, plot.Count(s.Columns)),
		fact(label, s.Label), fact("Bounds", strings.Join(bounds, ", ")), fact("Classes", strings.Join(classes, ", ")), fact("Positive", s.Positive),
		fact("Categories compared with", strings.Join(baselines, ", ")),
		fact("Left out", cmp.Or(leftOut(s, inMatrix), "nothing")),
	)
}

func leftOut(s *dataset.Summary, inMatrix bool) string {
	var unused []string
	if s.RowsLeftOut > 0 {
		unused = append(unused, plot.Counted(s.RowsLeftOut, "row"))
	}
	if n := len(slices.DeleteFunc(slices.Clone(s.Fields), func(f dataset.Field) bool { return roleOf(f, inMatrix) != "" })); n > 0 {
		unused = append(unused, plot.Counted(n, "column"))
	}
	return strings.Join(unused, ", ")
}

// corrections are the keys that people need most, the one that a fault asks for, and a fold of the rest.
func (c reading) corrections(s *dataset.Summary) g.Node {
	var uses []choice
	task := dataset.Task(0)
	for _, p := range problems.All() {
		if p.Data != 0 {
			uses = append(uses, choice{p.ID, p.Name})
		}
		if p.ID == c.problem {
			task = p.Data
		}
	}
	asItIs, predicts := task == dataset.Classify || task == dataset.Regress, task == dataset.Predict
	wanted := map[string]bool{
		"label": (asItIs || predicts) && s.Fields != nil, "positive": (task == dataset.Classify || predicts) && s.Classes != nil,
		"standardize": asItIs, "task": predicts, "ignore": predicts && s.Fields != nil, "sheet": len(s.Sheets) > 1,
	}
	var first, rest g.Group
	for _, spec := range task.Params() {
		field := Field{View: c.View, Key: experiment.Key{Full: spec.Key, Spec: spec}, Choices: c.offers(spec, s)}
		// A field must not move while it is typed in, as faults come and go.
		switch _, given := c.Value(spec.Key); {
		case !wanted[spec.Key] && c.Opened("reading-more"):
			rest = append(rest, field.Render())
		case wanted[spec.Key] || given || c.fault != nil && c.fault.Key == spec.Key:
			first = append(first, field.Render())
		}
	}
	return g.Group{
		box("strip", box("field", h.Label(h.For(c.ref("use")), g.Text("Use it for")), h.Select(c.id("use"), h.Name(lab.DataProblem), options(c.problem, uses...))), first),
		c.fold("reading-more", "", g.Text("More ways to correct it"), func() g.Node { return box("strip", rest) }),
	}
}

// offers lists the values of a key that the file itself suggests.
func (c reading) offers(spec param.Spec, s *dataset.Summary) []choice {
	var names []string
	if c.fault != nil && c.fault.Key == spec.Key && (spec.Key == "label" || spec.Key == "positive") {
		names = slices.Clone(c.fault.Candidates)
	}
	switch spec.Key {
	case "label":
		for _, field := range s.Fields {
			names = append(names, field.Name)
		}
	case "sheet":
		names = s.Sheets
	case "positive":
		for _, class := range s.Classes[:min(len(s.Classes), 200)] {
			names = append(names, class.Name)
		}
	}
	var choices []choice
	for _, name := range names {
		if offer := (choice{name, name}); name != "" && !slices.Contains(choices, offer) {
			choices = append(choices, offer)
		}
	}
	return choices
}

func preview(s *dataset.Summary, inMatrix, inModel bool) g.Node {
	if len(s.Preview) == 0 {
		return nil
	}
	width := 0
	for _, record := range s.Preview {
		width = max(width, len(record.Cells))
	}
	fields := s.Fields[:min(len(s.Fields), width)]
	return scroller("", "The first rows", h.Table(
		g.If(len(fields) > 0, h.THead(h.Tr(column("Line"), g.Map(fields, func(f dataset.Field) g.Node {
			role := roleOf(f, inMatrix)
			use := cmp.Or(role, string(f.Role)+", left out")
			if inModel && role != "" {
				use = "list " + model.ColumnName(f.Name)
			}
			return h.Th(h.Scope("col"), h.Data("role", role), g.Text(f.Name), h.Small(g.Text(use)))
		})))),
		h.TBody(g.Map(s.Preview, func(record dataset.Record) g.Node {
			cells := g.Group{h.Th(h.Scope("row"), g.Text(strconv.Itoa(record.Line)))}
			for j, text := range record.Cells {
				cells = append(cells, h.Td(g.Iff(j < len(fields), func() g.Node { return h.Data("role", roleOf(fields[j], inMatrix)) }), g.Text(text)))
			}
			return h.Tr(cells)
		})),
	))
}

// Paste takes cells from a spreadsheet, or any data as text.
type Paste struct{ View }

// Render gives a box that keeps its own content, and the button that reads it.
func (c Paste) Render() g.Node {
	return box("stack",
		h.Label(h.For(c.ref("pasted")), g.Text("Copy cells from a spreadsheet, with their header, and paste them here. CSV and LIBSVM text work too.")),
		h.Textarea(c.id("pasted"), h.Class("code"), h.Rows("10"), h.Data("keep", ""), h.AutoFocus(), g.Attr("spellcheck", "false"), g.Attr("wrap", "off"),
			g.If(c.Refused != "", g.Text("\n"+c.Refused))),
		box("row", h.Button(h.Type("button"), h.Class("primary"), h.Data("read", c.ref("pasted")), g.Text("Use this data")), say("note", "Nothing is uploaded, but a small table goes into the link.")),
	)
}
