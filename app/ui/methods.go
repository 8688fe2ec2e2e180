package ui

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

// MethodControls choose the methods and their parameters.
type MethodControls struct{ View }

// Render gives each chosen method with its leading parameter, and the shelf of the others.
func (c MethodControls) Render() g.Node {
	var ids []string
	for _, id := range c.Expanded.Methods() {
		if !slices.Contains(ids, id) { // a faulty link may name one twice
			ids = append(ids, id)
		}
	}
	return h.Section(c.id("methods"), h.Class("stack"),
		h.H2(g.Text("Methods")),
		g.Map(ids, c.method),
		g.If(c.OffersCommonStep(), c.fields(experiment.CommonParams, "step")),
		c.complaint("methods"),
		c.fold(lab.ShelfFold, "adder", g.Text("Add a method"), c.shelf),
	)
}

func (c MethodControls) name(method solver.MethodInfo) g.Node {
	pen := figure.MethodStyle(method.ID, c.Theme())
	if report := c.Main.Report; report != nil {
		if i := slices.IndexFunc(report.Runs, func(run experiment.RunReport) bool { return run.Method == method.ID }); i >= 0 {
			pen = figure.Swatch(report, &report.Runs[i], c.Theme())
		}
	}
	return g.Group{
		swatch(pen), g.Text(" "), h.B(g.Text(method.Name)), g.Text(" "),
		g.If(method.Ours, h.Span(h.Class("tag"), g.Text("ours, not the paper’s"))),
	}
}

func (c MethodControls) method(id string) g.Node {
	method, known := solver.LookupMethod(id)
	method.Name = cmp.Or(method.Name, id)
	fold, leading, unfit := "about-"+id, lab.LeadingKey(id), c.Unfit(id)
	open, class := c.Opened(fold), "method stack"
	if unfit != "" {
		class += " unfit"
	}
	return box(class, c.id("method-"+id),
		box("row",
			check("checkbox", true, g.Group{acts("method", id), h.Title(method.Summary)}, c.name(method)),
			g.If(known, iconButton("fold", fold, "About "+method.Name+", and all its settings", tuneIcon, flag("expanded", open))),
		),
		say("note", unfit),
		g.Iff(open, func() g.Node {
			return box("about stack", c.id(fold), say("note", method.Summary), formulas("", method.Formula...),
				say("note", "Proved to converge for: "+method.Guarantee+"."), say("note", "Source: "+method.Source+"."), say("note", otherNames(method)))
		}),
		g.Map(experiment.MethodParams(method), func(spec param.Spec) g.Node {
			key := id + "." + spec.Key
			_, given := c.Value(key)
			return g.Iff(known && (open || given || unfit == "" && spec.Key == leading && !c.FollowsCommonStep(key)), Field{View: c.View, Key: experiment.Key{Full: key, Spec: spec}}.Render)
		}),
	)
}

func (c MethodControls) shelf() g.Node {
	chosen := c.Expanded.Methods()
	others := slices.DeleteFunc(solver.Methods(), func(m solver.MethodInfo) bool { return slices.Contains(chosen, m.ID) })
	return h.Ul(h.Class("shelf card"), g.Map(others, func(method solver.MethodInfo) g.Node {
		unfit := c.Unfit(method.ID)
		return h.Li(button("method", method.ID, h.Class("quiet"), g.If(unfit != "", h.Aria("disabled", "true")),
			c.name(method), h.Span(h.Class("note"), g.Text(cmp.Or(unfit, method.Summary+" "+otherNames(method))))))
	}))
}

func otherNames(method solver.MethodInfo) string {
	if method.Aliases == nil {
		return ""
	}
	return "Also called " + strings.Join(method.Aliases, " or ") + "."
}
