package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/formula"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
	"github.com/aurea-vi/aurea/solver/prox"
)

// ProblemControls choose the problem and its parameters.
type ProblemControls struct{ View }

// Render gives the gallery, the chosen problem's formula and its fields.
func (c ProblemControls) Render() g.Node {
	problem, known := c.Problem()
	var choices []choice
	if !known && !c.IsSuite() {
		choices = []choice{{"", "Choose…"}}
	}
	for _, p := range problems.All() {
		choices = append(choices, choice{p.ID, p.Name})
	}
	return h.Section(c.id("problem"), h.Class("stack"),
		box("picker",
			h.H2(h.Label(h.For(c.ref("key-problem")), g.Text("Problem"))),
			h.Select(c.id("key-problem"), h.Name("problem"), c.flagged("problem"), options(problem.ID, choices...), c.benchmarks()),
		),
		c.complaint("problem"),
		g.Iff(known, func() g.Node { return c.fieldsOf(problem) }),
		c.aboutSuite(),
		c.ownData(),
	)
}

func (c ProblemControls) fieldsOf(problem problems.Info) g.Node {
	if c.IsModel() {
		return c.modelControls(problem)
	}
	_, takesG := param.Find(problem.Params, "g")
	return g.Group{
		c.statement(problem),
		g.Map(problem.Params, func(spec param.Spec) g.Node {
			if problem.Typed && (spec.Key == "T" || spec.Key == "fixed") && c.FormulaKey() != "T" {
				return g.If(spec.Key == "fixed", c.mapBeside(problem))
			}
			return g.If(!c.Idle(spec.Key), c.field(spec))
		}),
		c.sliders(),
		c.payoffs(),
		g.If(takesG, c.fold("syntax", "", g.Text("What you can type"), func() g.Node { return syntax(problem.Typed) })),
		g.If(!problem.Typed, c.fold("about", "", g.Text("What is known of it"), func() g.Node {
			return box("stack", say("note", problem.Known), say("note", "Start: "+problem.Start+"."), say("note", "Source: "+problem.Source), references(problem.References))
		})),
	}
}

// mapBeside offers a T beside F, f or K. It stays folded away until it is wanted.
func (c ProblemControls) mapBeside(problem problems.Info) g.Node {
	fields := func() g.Node { return box("stack", c.fields(problem.Params, "T", "fixed")) }
	if c.Idle("T") || c.Opened("map-T") {
		return c.fold("map-T", "", g.Text("Add a map T and its fixed points"), fields)
	}
	return fields()
}

func (c ProblemControls) statement(problem problems.Info) g.Node {
	if !problem.Typed {
		return g.Group{formulas("", problem.Formula...), say("note", problem.Summary)}
	}
	return box("field", c.id("field-kind"), h.Label(h.For(c.ref("kind")), g.Text("Stated as")),
		h.Select(c.id("kind"), h.Name(lab.FormulaKind), options(c.FormulaKey(),
			choice{"F", "an operator F"}, choice{"f", "minimise f"}, choice{"K", "a saddle of K"}, choice{"T", "a fixed point of T"})))
}

// payoffs is the matrix of a game that is small enough to read.
func (c ProblemControls) payoffs() g.Node {
	if report := c.Main.Report; report == nil || report.Problem.Picture.Payoffs == nil || report.Problem.ID != c.Expanded.Get("problem") {
		return nil
	}
	return box("payoffs", c.id("payoffs"), dataTable(c.Describe(lab.Canvas{ID: "payoffs", View: "payoffs"})))
}

func syntaxEntry(syntax, help string) g.Node {
	return g.Group{h.Dt(h.Code(g.Text(syntax))), h.Dd(g.Text(help))}
}

func formulaSyntax() g.Node {
	return g.Group{h.H3(g.Text("Formulas")), h.Dl(h.Class("syntax"), g.Map(formula.Catalog(), func(e formula.Entry) g.Node { return syntaxEntry(e.Syntax, e.Help) }))}
}

func syntax(withFormulas bool) g.Node {
	return scroller("tall", "What you can type", box("stack",
		g.Iff(withFormulas, formulaSyntax),
		h.H3(g.Text("Sets and penalties")),
		h.Dl(h.Class("syntax"), g.Map(prox.Catalog(), func(e prox.Entry) g.Node { return syntaxEntry(e.Syntax, e.Help) })),
	))
}

func (c ProblemControls) ownData() g.Node {
	name, _ := c.Expanded.Data()
	file := c.File()
	return box("stack", c.id("own-data"),
		g.If(name != "", box("row named", h.Span(g.Text("Data: "), h.B(g.Text(name))), iconButton("drop-data", "", "Put the file away", closeIcon))),
		g.If(file != nil && !file.OfSite && !c.Embedded(), say("note", "A link cannot hold it, and a reload may lose it. Export saves it with the experiment.")),
		c.complaint("data"),
		box("row", fileChooser("data", "Open a data file"), button("dialog", string(lab.PasteDialog), g.Text("Paste cells"))),
	)
}

// fileChooser takes a data file or a saved experiment, whichever it turns out to be.
func fileChooser(name, label string) g.Node {
	return h.Label(h.Class("button file"), g.Text(label), h.Input(h.Type("file"), h.Name(name), h.Multiple()))
}

// RunControls are the settings that all methods share, and the ways to compare many runs.
type RunControls struct{ View }

// Render gives the start and the limits, the sweep and the seeds.
func (c RunControls) Render() g.Node {
	if c.Sliding() && problems.IsLet(c.Edited) { // they can wait, and the menu of sweeps would read a model again
		return g.Group{h.Section(c.id("run"), h.Data("keep", "")), h.Section(c.id("compare"), h.Data("keep", ""))}
	}
	common := experiment.CommonParams
	key, values := c.Sweep()
	choices := []choice{{"", "nothing"}}
	for _, k := range c.Sweepable() {
		field := Field{Key: k}
		choices = append(choices, choice{k.Full, field.owner() + k.Spec.Name + " " + k.Spec.Symbol})
	}
	if c.IsSuite() { // another sweep would leave no problem
		choices = []choice{{key, "the instances"}}
	}
	return g.Group{
		h.Section(c.id("run"), h.Class("stack"),
			h.H2(g.Text("Run")),
			g.If(c.Expanded.Has("start") || c.Main.Report == nil || !c.Main.Report.Problem.InRounds, c.fields(common, "start")),
			c.fields(common, "seed", "tol", "maxiter"),
			c.fold("more", "", g.Text("More settings"), func() g.Node {
				return box("stack", g.If(!c.OffersCommonStep(), c.fields(common, "step")), c.fields(common, "timeout", "previous"))
			}),
		),
		h.Section(c.id("compare"), h.Class("stack"),
			h.H2(g.Text("Compare")),
			box("field", h.Label(h.For(c.ref("sweep")), g.Text("Sweep")), h.Select(c.id("sweep"), h.Name(lab.SweepKey), options(key, choices...))),
			g.If(key != "", box("field", c.id("field-sweep"),
				h.Label(h.For(c.ref("sweep-values")), g.Text("Over the values")),
				h.Input(c.id("sweep-values"), h.Type("text"), h.Class("entry"), h.Name(lab.SweepValues), h.Value(values), c.flagged("sweep")),
				c.complaint("sweep"),
			)),
			Field{View: c.View, Key: seedsKey()}.Render(),
		),
	}
}

func seedsKey() experiment.Key {
	spec, _ := param.Find(experiment.CommonParams, "seeds")
	spec.Name, spec.Automatic = "Repeat over seeds", "such as 1..9"
	return experiment.Key{Full: spec.Key, Spec: spec}
}
