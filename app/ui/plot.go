package ui

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/internal/results"
)

// Plot is a canvas with its text summary, its tools and the table of its data.
type Plot struct {
	View
	Canvas lab.Canvas
}

// Render leaves the canvas empty; package dom paints it.
func (c Plot) Render() g.Node {
	description, fold := c.Describe(c.Canvas), "data-"+c.Canvas.ID
	return h.Figure(c.id("plot-"+c.Canvas.ID), h.Class("plot card"),
		c.canvas(c.Canvas),
		c.cover(),
		box("plot-foot",
			h.Span(g.Text(c.hint(description))),
			c.choices(),
			g.Iff(c.IsPlane(c.Canvas.ID), c.planeTools),
			iconButton("fold", fold, "Summary and data: "+description.Title, tableIcon, c.id(fold), flag("expanded", c.Opened(fold))),
		),
		g.Iff(c.Opened(fold), func() g.Node { return box("plot-data stack", say("note", description.Summary), dataTable(description)) }),
	)
}

// cover is the canvas's poster. In the browser that is in the page already, and is only to be kept.
func (c Plot) cover() g.Node {
	if c.poster != nil {
		return (*c.poster)(c.Canvas)
	}
	return g.If(c.Covered, h.Picture(h.Data("keep", "")))
}

func (v View) canvas(canvas lab.Canvas) g.Node {
	description := v.Describe(canvas)
	label := description.Title + ". " + description.Summary
	behaviour := h.Role("img")
	if mode, keys := v.handling(canvas.ID); mode != "" {
		label += " " + keys
		behaviour = g.Group{h.Role("application"), h.TabIndex("0"), h.Data("plane", mode)}
	}
	return h.Canvas(v.id(CanvasName(canvas)), h.Data("canvas", canvas.ID), h.Data("view", canvas.View), behaviour, h.Aria("label", label))
}

// handling says what a drag on a canvas moves, if anything, and how the keyboard does the same.
func (v View) handling(id string) (mode, keys string) {
	const zoom = " Plus and minus zoom."
	switch {
	case v.Picks(id):
		return "pick", "The arrow keys move to another point of the map, and run it."
	case !v.IsPlane(id):
		return "", ""
	case v.Pans(id):
		return "pan", "The arrow keys pan." + zoom
	case id == lab.Inequality:
		return "test", "The arrow keys move the test point; with Shift they pan. Enter puts it on a solution." + zoom
	}
	return "start", "The arrow keys move the start; with Shift they pan." + zoom
}

func (c Plot) hint(description plot.Description) string {
	switch mode, _ := c.handling(c.Canvas.ID); {
	case !c.Allows("view.verdicts") || c.Canvas.ID == lab.Map && mode == "":
		return ""
	case c.ShowsRoads(c.Canvas.ID) && len(c.RoadTools()) == 1:
		return "Click a road to " + c.RoadTools()[0] + " it, and again to undo that."
	case c.ShowsRoads(c.Canvas.ID):
		return ""
	case mode == "pan":
		return "Drag to pan."
	case mode == "test":
		return "Drag the point x."
	case mode == "start" && c.Canvas.ID == lab.Portrait:
		return "Click or drag to move the start."
	}
	return description.Hint
}

func (c Plot) planeTools() g.Node {
	id, fit := c.Canvas.ID, "Fit the paths"
	if c.ShowsRoads(id) {
		fit = "Show the whole network"
	}
	return g.Group{
		g.If(!c.HasNoHandle(id), iconButton("pan", "", "Pan by dragging (or hold Shift)", panIcon, flag("pressed", c.Panning))),
		iconButton("zoom-in", id, "Zoom in (or Ctrl and the wheel)", plusIcon),
		iconButton("zoom-out", id, "Zoom out", minusIcon),
		iconButton("fit", "", fit, fitIcon),
	}
}

// choices are those that belong to this view alone.
func (c Plot) choices() g.Node {
	switch id := c.Canvas.ID; {
	case c.Canvas.Exhibit != nil:
	case id == lab.Inequality && c.IsPlane(id) && c.HasSolution():
		return button("test-solution", "", h.Class("quiet worded"), g.Text("Go to a solution"))
	case id == figure.Roads && c.ShowsRoads(id) && len(c.RoadTools()) > 1:
		return box("sides", h.Label(g.Text("Click a road to "),
			h.Select(c.id("road-tool"), h.Name(lab.RoadTool), options(c.RoadTools()[0], choice{"close", "close it"}, choice{"toll", "toll it"}))))
	case id == results.PerformanceView && !c.Veiled():
		return c.costMenu()
	case id == lab.Statics && !c.Veiled():
		return c.answerMenu()
	case id == lab.Portrait && c.Main.Report.Problem.Dim > 2 && (!c.Main.Report.Problem.Plane.Face || c.Text.Has("view.axes")):
		return box("sides", c.axis(0), c.axis(1))
	case id == lab.Map && !c.Veiled():
		return box("sides", g.Iff(len(c.Steppable()) > 1, func() g.Node { return c.focusMenu(h.Aria("label", "Method of the map")) }),
			c.mapSide(0), g.If(c.MapKeys()[0] != "", c.mapSide(1)))
	}
	return nil
}

var sideNames = [2]string{"Across", "Up"}

// axis is the choice of an unknown: by name among a few, and by number among many.
func (c Plot) axis(side int) g.Node {
	const mostListed = 40
	facts := &c.Main.Report.Problem
	control, chosen := g.Group{h.Name(lab.AxisPrefix + strconv.Itoa(side)), c.id("axis-" + strconv.Itoa(side))}, strconv.Itoa(facts.Plane.Axes[side]+1)
	if facts.Dim > mostListed {
		return h.Label(g.Text(sideNames[side]+": x"), h.Input(control, h.Type("text"), h.Class("entry"), g.Attr("inputmode", "numeric"), h.Value(chosen)))
	}
	var choices []choice
	if facts.Dim == 3 {
		choices = []choice{{"", "automatic"}}
	}
	for i := range facts.Dim {
		choices = append(choices, choice{strconv.Itoa(i + 1), figure.NameOf(c.Main.Report, i)})
	}
	if facts.Plane.Triangle > 0 {
		chosen = ""
	}
	return h.Label(g.Text(sideNames[side]+" "), h.Select(control, options(chosen, choices...)))
}

func (c Plot) mapSide(side int) g.Node {
	var choices []choice
	if side == 0 && c.Main.Report.Problem.Dim == 2 {
		choices = []choice{{"", "Starts"}}
	}
	for _, key := range c.MapChoices() {
		choices = append(choices, choice{key.Full, key.Spec.Name + " " + key.Spec.Symbol})
	}
	return h.Select(h.Name(lab.MapPrefix+strconv.Itoa(side)), h.Aria("label", sideNames[side]+" the map"), options(c.MapKeys()[side], choices...))
}

func dataTable(d plot.Description) g.Node {
	if len(d.Rows) == 0 {
		return nil
	}
	return scroller("tall", "Data: "+d.Title, h.Table(
		h.THead(h.Tr(g.Map(d.Columns, column))),
		h.TBody(g.Map(d.Rows, func(row []string) g.Node {
			return h.Tr(h.Th(h.Scope("row"), g.Text(row[0])), g.Map(row[1:], cell))
		})),
	))
}

func column(name string) g.Node { return h.Th(h.Scope("col"), g.Text(name)) }

func cell(text string) g.Node { return h.Td(g.Text(text)) }
