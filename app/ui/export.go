package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/lab"
)

// Export is the body of the Export dialog.
type Export struct{ View }

// Render offers the plots, the numbers and the ways to repeat the run.
func (c Export) Render() g.Node {
	offer := func(name string, buttons ...g.Node) g.Node { return box("row", h.Span(g.Text(name)), g.Group(buttons)) }
	way := func(action, value, label, name string) g.Node {
		return button(action, value, g.Text(label), unseen(": "+name))
	}
	file := func(name, what, format string) g.Node { return offer(name, way("download", what, format, name)) }
	group := func(title string, offers ...g.Node) g.Node {
		return h.Div(h.H3(g.Text(title)), box("downloads", offers...))
	}

	plots := g.Map(c.Canvases(), func(canvas lab.Canvas) g.Node {
		name := c.Describe(canvas).Title
		if canvas.Exhibit != nil {
			name = canvas.Exhibit.Title
		}
		return offer(name, way("png", canvas.ID, "PNG", name), way("svg", canvas.ID, "SVG", name))
	})
	if c.Page() == lab.Paper {
		return box("stack loose", group("Plots", plots), c.copyable("link", "Link", c.ShareLink()),
			say("note", "For a figure’s numbers, open it in the lab and export from there."))
	}
	result := c.Result()
	return box("stack loose",
		cautions(result),
		g.If(result.Report == nil && c.Main.Running, say("note", "The plots and the numbers will be here once the runs have begun.")),
		g.If(result.Report != nil, g.Group{
			group("Plots", plots),
			group("Numbers",
				file("Traces", "traces", "CSV"), file("Solutions", "solutions", "CSV"), file("Result", "json", "JSON"),
				g.Iff(result.Report != nil && result.Report.Problem.Picture.Roads != nil && result.Report.Runs[0].X != nil, func() g.Node {
					return offer("Flows", way("download", "flows.tntp", "TNTP", "flows"), way("download", "flows.csv", "CSV", "flows"))
				}),
				offer("Table", way("download", "latex", "LaTeX", "table"), way("copy", "latex", "Copy", "table as LaTeX")),
			),
		}),
		group("The experiment",
			offer("As a file", way("download", "experiment", "Save", "experiment"), fileChooser("saved", "Open")),
			offer("As a Go program", way("download", "go", "Save", "Go program"), way("copy", "go", "Copy", "Go program")),
			offer("Its references", way("download", "bibtex", "BibTeX", "references"), way("copy", "bibtex", "Copy", "references as BibTeX")),
			g.If(result.File != nil, offer("Its data", way("download", "data", "Save", "data"))),
		),
		g.If(result.File != nil, say("note", "The saved file holds the data. The program, the link and the command only name it.")),
		c.copyable("link", "Link", c.ShareLink()),
		c.copyable("command", "Terminal command", c.Command()),
	)
}

// cautions say which experiment a dialog is of, if that is not the one in the controls, and what it lacks.
func cautions(result lab.Result) g.Node {
	name := result.Text.DataFile()
	return g.Group{
		g.If(result.Old, say("caution", "Your latest entry gave no runs. All that is here is of the result on show, from before it.")),
		g.If(name != "" && result.File == nil, say("caution", "The file “"+name+"” is not open, so nothing that you save here holds it.")),
	}
}
