package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/internal/prose"
	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// plate is a lab set as a figure in a book: the plots take the room, and what nobody asked for waits behind one button.
type plate struct{ View }

// Render gives the title, the problem, the plots, Play, the caption and the rest.
func (c plate) Render() g.Node {
	bench, open := Bench(c), c.Opened(lab.MoreFold)
	var inSight, behind g.Group
	place := func(part string, node g.Node) {
		if c.Behind(part) {
			behind = append(behind, node)
		} else {
			inSight = append(inSight, node)
		}
	}
	place("answer", c.answer())
	place("controls", bench.strip())
	place("formula", bench.panel("formula", Step(c)))
	place("table", g.Group{bench.staleNote(), bench.panel("table", Results{View: c.View, Report: c.Drawn(), Name: "results"})})
	place("data", g.Iff(c.HasPanel("data"), Data(c).Render))
	place("theory", bench.panel("theory", Theory(c)))
	if report := c.Drawn(); report != nil && c.Behind("table") && c.HasPanel("table") && !open {
		// A warning must not wait behind a button.
		inSight = append(inSight, say("warning", c.firstWarning(report)))
	}
	return box("lab bare plate", g.If(c.Staleness() != "", h.Data("old", "")), g.If(open, h.Data("open", "")), g.If(c.Blanked, h.Data("blank", "")),
		c.head(open),
		bench.plots(),
		box("plate-foot", c.id("plate-foot"),
			bench.transport(),
			box("tools", c.tools(true),
				g.If(c.HasMore(), button("fold", lab.MoreFold, c.id(lab.MoreFold), h.Class("quiet"), flag("expanded", open), tuneIcon.Render(), g.Text("More"))),
				g.If(c.Presenting(), iconButton("present", "", "Leave the lecture hall (Esc)", closeIcon, c.id("leave"))),
			),
		),
		c.caption(),
		box("findings stack", c.id("findings"), inSight),
		g.If(c.HasMore(), box("findings behind stack", c.id("more"), g.If(!open, h.Hidden("")), behind,
			box("tools", c.tools(false), g.Iff(c.Embedded(), c.credit)),
			g.If(c.Presenting(), say("note", "Page Down and Page Up step, Space or F5 plays, + and − set the speed, B blanks the screen.")),
		)),
	)
}

// firstWarning prefers one about a result to one about the reading of a file, and counts the rest.
func (c plate) firstWarning(report *experiment.Report) string {
	all := report.AllWarnings()
	if all = slices.Concat(all[len(report.Warnings):], report.Warnings); c.guessedLabel(report) != nil && c.HasPanel("answer") && !c.Behind("answer") {
		all = slices.DeleteFunc(all, func(warning string) bool { return warning == report.Problem.Data.Warnings[0] })
	}
	if len(all) > 1 {
		return c.inPageWords(all[0]) + " More has " + plot.Counted(len(all)-1, "other warning") + "."
	}
	return c.inPageWords(cmp.Or(all...))
}

// head is the title and the statement of the problem.
func (v View) head(whole bool) g.Node {
	var statement g.Group
	var model g.Node
	if v.Allows("view.statement") && (v.IsPlate() || v.still) {
		if v.IsModel() {
			model = v.printed("typeset", "The model", v.Typeset())
		} else if words := v.suiteInWords(); words != "" {
			model = say("note", words)
		}
		for _, formula := range v.Statement(whole) {
			statement = append(statement, h.Span(typeset(formula)))
		}
	}
	title := v.Text.Get("view.title")
	return g.If(title != "" || statement != nil || model != nil, box("plate-head", v.id("head"),
		g.If(title != "", h.P(h.Class("figure-title"), prose.Line(title))),
		model,
		g.If(statement != nil, h.P(h.Class("statement formula"), statement)),
	))
}

func (v View) caption() g.Node {
	caption := v.Text.Get("view.caption")
	return g.If(caption != "", h.P(v.id("caption"), h.Class("caption"), prose.Line(caption)))
}

// tools are the buttons that stand in sight, or else the others.
func (v View) tools(inSight bool) g.Node {
	buttons := map[string]struct {
		action, value, name string
		picture             icon
	}{
		"reset": {"reset", "", "Reset", resetIcon}, "link": {"copy", "link", "Copy link", linkIcon},
		"picture": {"picture", "", "Save picture", exportIcon}, "present": {"present", "", "Present", presentIcon},
	}
	return g.Map(lab.Tools, func(id string) g.Node {
		b := buttons[id]
		offered, there := v.HasTool(id)
		useless := id == "present" && v.Presenting() || id == "picture" && v.Text.Get("view.show") == "none"
		return g.If(offered && there == inSight && !useless, button(b.action, b.value, v.id("tool-"+id), h.Class("quiet"), b.picture.Render(), g.Text(b.name)))
	})
}

// credit leads from an embed to the whole lab.
func (v View) credit() g.Node {
	if v.SiteURL == "" {
		return h.Span(h.Class("credit"), g.Text("Computed in your browser by Aurea"))
	}
	return h.A(h.Class("credit"), h.Href(v.SiteURL+"#"+v.InLab()), h.Target("_blank"), h.Rel("noopener"), g.Text("Open in Aurea"), unseen(" (new tab)"))
}

// still is a figure that needs no canvas and no worker: for a printer, and for an exported lesson until its wasm has come.
// The name keeps its ids apart from those of the others.
func still(f lab.Frozen, name string, withSettings bool) g.Node {
	f.IDPrefix = name + "-"
	v := View{Lab: f.Lab, still: true}
	canvases := f.Canvases()
	width, height := 420.0, 340.0
	if len(canvases) == 1 {
		width = 2 * width
	}
	var notes g.Node
	if f.Main.Fault != nil {
		notes = say("error", f.Main.Fault.Text)
	} else if withSettings {
		asked := f.HasPanel("table") && !f.Behind("table") && !f.Veiled()
		notes = g.Group{v.answer(), g.Iff(asked, Results{View: v, Report: f.Drawn(), Name: "Results", Brief: true}.Render), say("note", strings.Join(f.Result().Settings(), " "))}
	}
	return g.Group{
		v.head(false),
		box("drawings", g.Map(canvases, func(c lab.Canvas) g.Node {
			// A clip that is defined in a hidden twin would not apply.
			own := "clip-" + name + "-" + strconv.Itoa(slices.Index(canvases, c)) + "_"
			return g.Raw(strings.NewReplacer(`id="clip_`, `id="`+own, `"url(#clip_`, `"url(#`+own).Replace(f.SVG(c, width, height, plot.Light)))
		})),
		v.caption(), notes,
	}
}
