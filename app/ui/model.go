package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/internal/editor"
	"github.com/aurea-vi/aurea/app/internal/view/table"
	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/problems"
)

// modelControls are the examples, the editor, the sliders and the model in print.
func (v View) modelControls(problem problems.Info) g.Node {
	chosen := v.ChosenExample()
	var choices []choice
	var about g.Node
	if chosen == "" {
		choices = []choice{{"", "Your own"}}
	}
	for i, text := range v.ModelsAside() {
		words := []rune(strings.Join(strings.Fields(text), " "))
		choices = append(choices, choice{strconv.Itoa(i), "Your earlier: " + string(words[:min(len(words), 24)]) + "…"})
	}
	for _, example := range problem.Examples {
		if choices = append(choices, choice{example.ID, example.Name}); example.ID == chosen {
			about = g.Group{
				h.P(v.id("about-example"), h.Class("note"), g.Text(example.Summary+" Source: "+strings.TrimSuffix(example.Source, ".")+".")),
				v.fold("references", "", g.Text("References"), func() g.Node { return references(example.References) }),
			}
		}
	}
	return g.Group{
		box("field lead", v.id("field-example"), h.Label(h.For(v.ref(lab.Example)), g.Text("Start from")),
			h.Select(v.id(lab.Example), h.Name(lab.Example), options(chosen, choices...))),
		v.modelEditor(nil),
		v.sliders(),
		v.printed("typeset", "The model, typeset", v.Typeset()),
		about,
		v.modelFolds(),
	}
}

// modelFolds hold what is there on request.
func (v View) modelFolds() g.Node {
	return g.Group{
		v.fold(lab.BecameFold, "", g.Text("The inequality that it became"), func() g.Node {
			return g.Group{v.printed("inequality", "The inequality", v.Became()), g.If(v.Became() == nil, say("note", "It appears when the model has been read."))}
		}),
		v.syntaxFold("syntax", editor.Syntax, formulaSyntax),
	}
}

func (v View) syntaxFold(name string, entries [][2]string, more ...func() g.Node) g.Node {
	return v.fold(name, "", g.Text("What you can type"), func() g.Node {
		return scroller("tall", "What you can type", box("stack",
			h.Dl(h.Class("syntax"), g.Map(entries, func(e [2]string) g.Node { return syntaxEntry(e[0], e[1]) })),
			g.Map(more, func(part func() g.Node) g.Node { return part() })))
	})
}

func (v View) modelEditor(beneath g.Node) g.Node {
	return v.sheet(editor.ModelKey, "Model", v.Model(), beneath)
}

// sheet is a text box over a copy of its lines, in which a fault is marked.
func (v View) sheet(key, label, text string, beneath g.Node) g.Node {
	line, column := 0, 0
	if fault := v.faultOf(key); fault != nil {
		line, column = fault.Line, fault.Column
	}
	return box("model-editor stack tight", v.id("field-"+key),
		box("model-sheet", box("source code",
			box("lines", h.Aria("hidden", "true"), editor.Lines(text, func(n int) bool { return n == line }, column)),
			// A parser drops one line break at the start of a textarea.
			h.Textarea(v.id("key-"+key), h.Name(key), h.Aria("label", label), v.flagged(key), plainTyping(), g.Text("\n"+text)),
		)),
		v.complaint(key),
		beneath,
	)
}

func (v View) sliders() g.Node {
	specs := v.Sliders()
	return g.If(len(specs) > 0, box("lets stack tight", v.id("lets"), g.Map(specs, v.field)))
}

// staticsSwitch stands beside a parameter's slider.
func (c Field) staticsSwitch() g.Node {
	name := "Plot the answer against " + cmp.Or(c.Key.Spec.Symbol, c.Key.Spec.Name)
	return g.If(c.MayCompare() && c.Key.Spec.Slider != nil,
		iconButton(lab.Statics, c.Key.Full, name, staticsIcon, c.id("against-"+c.Key.Full), flag("pressed", c.Varied(c.Key.Full))))
}

// printed sets lines of MathML that package tex has made.
func (v View) printed(name, label string, lines []string) g.Node {
	if v.Sliding() && len(lines) > 0 { // they stay as they are, which spares the browser reading them again
		return h.Div(v.id(name), h.Data("keep", ""))
	}
	return g.If(len(lines) > 0, box("typeset scroll", v.id(name), h.TabIndex("0"), h.Role("group"), h.Aria("label", label),
		g.Map(lines, func(line string) g.Node { return h.Div(g.Raw(line)) })))
}

// answer is a model's solution by name or, in a sweep, what is plotted of it against the swept value.
func (v View) answer() g.Node {
	report := v.Drawn()
	if report == nil || !v.HasPanel("answer") || v.Veiled() || !results.HasAnswer(report) {
		return nil
	}
	shown := func(run *experiment.RunReport) bool { return !v.Hidden(run) }
	runs := results.Answering(report, shown)
	if report.SweepKey != "" {
		swept, names := figure.Compared(report, figure.Options{Answer: v.Text.Get("view.answer")})
		return g.If(names != nil, h.Section(h.Class("by-name card"), v.id("answer"), h.Aria("label", "Answer"), v.guessedLabel(report), table.Against(report, swept, runs, names)))
	}
	run, note := runs[0], ""
	if run == nil {
		at := slices.IndexFunc(report.Runs, func(run experiment.RunReport) bool { return run.Answer != nil && run.Iterations > 0 })
		run = &report.Runs[max(at, 0)]
	}
	title, warnings := "Answer", run.Warnings
	var numbers g.Node
	var abridged bool
	var offers g.Node
	if roads := report.PictureOf(run).Roads; roads != nil && run.Answer != nil {
		if title, numbers = "Equilibrium", table.Roads(roads, run); roads.Marginal {
			title = "System optimum"
		}
		offers = g.If(!v.still, g.Group{
			g.If(v.Controls() == lab.AllControls && v.OptimalTolls() != "", button("charge", "", g.Text("Charge these tolls"))),
			button("download", "flows.csv", h.Class("quiet"), g.Text("Download the flows as CSV")),
		})
	} else if report.PictureOf(run).Game != nil {
		title = "Equilibrium"
		numbers, abridged = table.Game(report, run)
	} else if report.Problem.Picture.Fit != nil {
		title, note = fitInWords(&report.Problem)
		warnings = append(warningsOfFit(report), warnings...)
		numbers, abridged = table.Coefficients(results.Answer(report, run))
	} else {
		numbers, abridged = table.Answer(results.Quantities(report, run))
	}
	switch {
	case !run.Finished():
		title, note = "Not solved yet", "This is where "+run.Label+" has got to."
	case !run.Solved():
		title, warnings = "No answer", append([]string{run.Message}, warnings...)
		note = "The numbers are only where " + run.Label + " stopped."
	case len(report.Runs) > 1:
		note = strings.TrimSpace(note + " Found by " + run.Label + ".")
	}
	return h.Section(h.Class("by-name card"), v.id("answer"), h.Aria("label", "Answer"), g.If(!run.Solved(), h.Data("unsolved", "")),
		box("row", h.P(h.Class("by-name-title"), g.Text(title)), say("note", note), offers,
			g.If(abridged && !v.still, button("download", "solutions", h.Class("quiet"), g.Text("Download all as CSV")))),
		v.guessedLabel(report),
		g.Map(warnings, func(warning string) g.Node { return say("warning", v.inPageWords(warning)) }),
		numbers,
	)
}

// answerMenu chooses what is plotted against a parameter.
func (v View) answerMenu() g.Node {
	choices := []choice{{"", "automatic"}}
	for _, name := range figure.Comparable(v.Main.Report) {
		choices = append(choices, choice{name, name})
	}
	return g.If(len(choices) > 2, box("sides", h.Label(g.Text("Show "), h.Select(v.id("view.answer"), h.Name("view.answer"), options(v.Text.Get("view.answer"), choices...)))))
}
