package lab

import (
	"cmp"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/export"
)

// The size of an exported plot in CSS pixels, at which its labels suit a column of a paper.
const exportWidth, exportHeight = 560, 380

// ShareLink returns the address of what the page shows.
func (l *Lab) ShareLink() string { return l.PageURL + "#" + l.Text.String() }

// Command returns the terminal command that repeats the experiment.
func (l *Lab) Command() string { return export.Command(l.Text) }

func (l *Lab) actOnExport(action, value string) bool {
	switch action {
	case "copy":
		l.copy(value)
	case "download":
		l.download(value)
	case "png", "svg":
		l.downloadPlot(value, action)
	default:
		return false
	}
	return true
}

func (l *Lab) copy(what string) {
	var text, said string
	switch report := l.Main.Report; {
	case what == "link":
		text, said = l.ShareLink(), "Link copied."
		if file := l.File(); file != nil && !file.OfSite {
			said += " It names " + file.Name + ", but does not hold it."
		}
	case what == "command":
		text, said = l.Command(), "Command copied."
	case what == "iframe":
		text, said = l.FrameSnippet(), "Snippet copied."
	case what == "script":
		text, said = l.ScriptSnippet(), "Snippet copied."
	case what == "latex" && report != nil:
		text, said = export.LaTeX(report), "Table copied."
	case what == "go":
		var err error
		if text, err = export.GoProgram(l.Text); err != nil {
			l.say(err.Error())
			return
		}
		said = "Program copied."
	default:
		return
	}
	l.host.Copy(text, func(ok bool) {
		if !ok {
			l.Dialog = cmp.Or(l.Dialog, ExportDialog)
			said = "This page may not use the clipboard. Select the text and copy it, or download it."
		}
		l.say(said)
	})
}

func (l *Lab) download(what string) {
	const plain, csv = "text/plain", "text/csv"
	switch report := l.Main.Report; {
	case what == "experiment":
		l.host.Download(l.fileName(export.Extension), plain, export.Save(l.Text))
	case what == "go":
		if program, err := export.GoProgram(l.Text); err != nil {
			l.say(err.Error())
		} else {
			l.host.Download("main.go", plain, program)
		}
	case what == "page":
		l.host.DownloadPage(l.fileName(".html"), l.Embedding.Text(), l.File(), func(err error) {
			if err != nil {
				l.say(err.Error())
			}
		})
	case report == nil:
	case what == "traces":
		l.host.Download(l.fileName("-traces.csv"), csv, export.TraceCSV(report))
	case what == "solutions":
		l.host.Download(l.fileName("-solutions.csv"), csv, export.SolutionCSV(report))
	case what == "json":
		l.host.Download(l.fileName(".json"), "application/json", report.JSON()+"\n")
	case what == "latex":
		l.host.Download(l.fileName(".tex"), plain, export.LaTeX(report))
	}
}

// exportSize lets a view of the plane keep its size, which its field was sampled for.
func (l *Lab) exportSize(c Canvas) plot.Point {
	if painted, ok := l.sizes[c.ID]; ok && c.View == Portrait {
		return painted
	}
	return plot.Point{X: exportWidth, Y: exportHeight}
}

// downloadPlot always uses the light theme, which prints.
func (l *Lab) downloadPlot(id, format string) {
	c, ok := l.canvas(id)
	if !ok {
		return
	}
	size, name := l.exportSize(c), l.fileName("-"+c.ID+"."+format)
	if format == "png" {
		l.host.DownloadPNG(name, l.Figure(c), size.X, size.Y, plot.Light)
	} else {
		l.host.Download(name, "image/svg+xml", plot.SVG(l.Figure(c), size.X, size.Y, plot.Light))
	}
}

func (l *Lab) fileName(ending string) string {
	problem, _ := l.Problem()
	return strings.TrimSuffix("aurea-"+problem.ID, "-") + ending
}
