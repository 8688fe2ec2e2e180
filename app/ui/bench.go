package ui

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// Bench is the component for the lab's own page: the controls, the plots and the findings beneath them.
type Bench struct{ View }

// Render puts all the controls beside the plots, or a few of them beneath.
func (c Bench) Render() g.Node {
	if c.IsPlate() {
		return plate(c).Render()
	}
	full, report := c.Controls() == lab.AllControls, c.Drawn()
	class, controls := "lab bare", c.strip()
	if full {
		class, controls = "lab", box("controls stack", c.id("controls"), ProblemControls(c).Render(), MethodControls(c).Render(), RunControls(c).Render())
	}
	if c.IsModel() {
		class += " model"
	} else if c.Types() {
		class += " typing"
	}
	// A network or a game is seen first. A map must also not move under the pointer.
	answer, below := c.answer(), report != nil && (report.SweepKey != "" || report.Problem.Picture.Roads != nil || report.Problem.Picture.Game != nil)
	// A step's numbers stand right under the buttons that change them; the bare formula can wait.
	step, stepping := c.panel("formula", Step(c)), c.Cursor() != figure.NoCursor
	return box(class, g.If(c.Staleness() != "", h.Data("old", "")),
		g.If(full, controls),
		box("picture stack", c.id("picture"), g.If(c.Covered && report == nil, h.Data("keep", "")), g.If(c.StepBeside(), h.Data("beside", "")),
			g.Iff(c.Welcome && !c.Embedded() && c.Page() == lab.Bench && c.ShowsOpeningProblem(), c.welcome),
			g.If(!below, answer),
			g.Iff(full && report != nil, c.toolbar),
			c.head(false),
			c.plots(),
			g.If(below, answer),
			g.Iff(c.poster != nil, c.waiting), // for a link, which the posters do not show
			c.caption(),
			c.transport(),
			g.If(c.Embedded(), box("tools", c.id("tools"), c.tools(true), c.tools(false))),
			g.If(stepping, step),
		),
		g.If(!full, controls),
		box("findings stack", c.id("findings"),
			c.staleNote(),
			c.panel("table", Results{View: c.View, Report: report, Name: "results"}),
			g.Iff(c.HasPanel("data"), Data(c).Render),
			g.If(!stepping, step),
			c.panel("theory", Theory(c)),
		),
	)
}

func (c Bench) transport() g.Node {
	return g.Iff(c.HasPanel("steps") || c.Main.Slow || c.Main.Stopped, Transport(c).Render)
}

// strip is the few controls that stand in for all of them.
func (c Bench) strip() g.Node {
	keys := c.Strip()
	return g.If(len(keys) > 0, h.FieldSet(c.id("strip"), h.Class("controls strip card padded"), g.If(c.Locked(), h.Disabled()),
		h.Legend(h.Class("unseen"), g.Text("Settings")),
		g.Map(keys, func(key experiment.Key) g.Node { return Field{View: c.View, Key: key, Qualified: true}.Render() })))
}

func (c Bench) panel(id string, component Component) g.Node {
	if id == "table" && c.Veiled() && c.Cursor() <= 0 {
		return nil // nothing has run yet, as far as the visitor knows
	}
	// The findings hold times, which only the visitor's own run can give.
	return g.Iff(c.Main.Report != nil && c.HasPanel(id) && c.poster == nil, component.Render)
}

func (c Bench) staleNote() g.Node {
	stale := c.Staleness()
	return g.If(stale != "" && c.HasPanel("table"), h.P(c.id("stale"), h.Class("caution"), g.Text(stale+": these numbers are not of what the controls say now.")))
}

// inequalityExample has its solution on an edge, where F is not 0.
const inequalityExample = "problem=custom&F=x1+x2-3,x2-x1+0.5&g=box(0,1)&start=0.3,0.2&methods=grads&view.show=inequality,portrait"

func (c Bench) welcome() g.Node {
	return box("welcome caution row", c.id("welcome"),
		h.Div(
			h.P(ownWords("A variational inequality asks for $x*$ in a set $C$ with $⟨F(x*), y − x*⟩ ≥ 0$ for every $y$ in $C$."), g.Text(" "),
				c.link(c.Link(inequalityExample), g.Text("See what that means")), g.Text(".")),
			h.P(g.Text("Here it is where the grey arrows come to rest, and gradient descent (forward-backward) misses it. Drag the start, or "),
				c.link(c.PageLink(lab.Lessons), g.Text("take a lesson")), g.Text(".")),
		),
		iconButton("welcomed", "", "Put this note away", closeIcon))
}

func (c Bench) plots() g.Node {
	if c.Text.Get("view.show") == "none" {
		return nil
	}
	canvases := slices.DeleteFunc(c.Canvases(), func(canvas lab.Canvas) bool { return canvas.ID == lab.CloseUp && c.HasPanel("formula") })
	if len(canvases) == 0 {
		return c.waiting()
	}
	return box("plots", c.id(lab.Plots), h.TabIndex("-1"), c.plotCount(), c.inertUntilSolved(), g.If(c.Staleness() != "", h.Data("stale", c.Staleness())),
		g.Map(canvases, func(canvas lab.Canvas) g.Node { return Plot{c.View, canvas}.Render() }))
}

func (c Bench) waiting() g.Node {
	message := "Solving…"
	if c.State() == "error" || c.Main.Stopped {
		message = "Nothing has been solved yet."
	}
	return box("waiting card", c.id("waiting"), c.plotCount(), g.Text(message))
}

// plotCount tells the style sheet how much room a plate needs, even before it is solved.
func (c Bench) plotCount() g.Node {
	return g.If(c.IsPlate(), h.Data("count", strconv.Itoa(min(cmp.Or(len(c.Shown()), 2), 6))))
}

func (c Bench) toolbar() g.Node {
	shown, views := c.Shown(), figure.Views(c.Main.Report)
	for _, id := range shown { // a link may name a view that does not fit, which must be easy to put away
		if !slices.ContainsFunc(views, func(view figure.View) bool { return view.ID == id }) {
			views = append(views, figure.View{ID: id, Name: id})
		}
	}
	return box("toolbar row", c.id("toolbar"), c.inertUntilSolved(),
		box("chips row", h.Role("group"), h.Aria("label", "Views"), g.Map(views, func(view figure.View) g.Node {
			return button("show", view.ID, c.id("show-"+view.ID), flag("pressed", slices.Contains(shown, view.ID)), g.Text(view.Name))
		})),
		g.If(slices.ContainsFunc(shown, figure.HasScales), c.axes(slices.Contains(shown, "sweep"))),
	)
}

// axes are the choices that all line plots share.
func (v View) axes(withCost bool) g.Node {
	costs := []choice{{"iterations", "iterations"}, {"evals", "values of F"}, {"time", "time"}}
	scales := []choice{{"", "auto"}, {"linear", "linear"}, {"log", "log"}}
	menu := func(key, label, help, byDefault string, choices ...choice) g.Node {
		return h.Label(v.id(key), g.Text(label+" "), unseen(help), h.Select(h.Name(key), options(cmp.Or(v.Text.Get(key), byDefault), choices...)))
	}
	return box("axes row",
		g.Iff(withCost && v.Main.Report != nil, func() g.Node {
			return menu("view.cost", "Cost", "", string(v.Main.Report.Cost("")), append(costs, choice{"residual", "last residual"})...)
		}),
		menu("view.x", "Against", "", "iterations", costs...),
		menu("view.xscale", "x", "axis scale", "", scales...),
		menu("view.yscale", "y", "axis scale", "", scales...),
		g.Iff(v.Page() == lab.Bench && v.WantsGuides(), func() g.Node {
			return menu("view.guides", "Guides", "", "", choice{"", "auto"}, choice{"1/n", "1/n"}, choice{"1/sqrt(n)", "1/√n"}, choice{"1/n,1/sqrt(n)", "both"}, choice{"none", "none"})
		}),
	)
}
