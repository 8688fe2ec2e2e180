package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/plot"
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
	if v.IsPlane(canvas.ID) {
		mode, keys := "start", " The arrow keys move the start; with Shift they pan. Plus and minus zoom."
		if v.Panning || v.StartFixed() {
			mode, keys = "pan", " The arrow keys pan. Plus and minus zoom."
		}
		label += keys
		behaviour = g.Group{h.Role("application"), h.TabIndex("0"), h.Data("plane", mode)}
	}
	return h.Canvas(v.id(CanvasName(canvas)), h.Data("canvas", canvas.ID), h.Data("view", canvas.View), behaviour, h.Aria("label", label))
}

func (c Plot) hint(description plot.Description) string {
	switch {
	case !c.Allows("view.verdicts"):
		return ""
	case !c.IsPlane(c.Canvas.ID):
		return description.Hint
	case c.Panning || c.StartFixed():
		return "Drag to pan."
	}
	return "Click or drag to move the start."
}

func (c Plot) planeTools() g.Node {
	return g.Group{
		g.If(!c.StartFixed(), iconButton("pan", "", "Pan by dragging (or hold Shift)", panIcon, flag("pressed", c.Panning))),
		iconButton("zoom-in", "", "Zoom in (or Ctrl and the wheel)", plusIcon),
		iconButton("zoom-out", "", "Zoom out", minusIcon),
		iconButton("fit", "", "Fit the paths", fitIcon),
	}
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
