package lab

import (
	"cmp"
	"path"

	"github.com/aurea-vi/aurea/app/internal/poster"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/export"
)

// The size of an exported plot in CSS pixels, at which its labels suit a column of a paper.
const exportWidth, exportHeight = 560, 380

// ShareLink returns the address of what the page shows.
func (l *Lab) ShareLink() string {
	if l.reading.link != "" {
		return l.PageURL + "#" + l.address(l.Text)
	}
	return l.PageURL + "#" + l.Result().Text.Without("view.present").String()
}

// Command returns the terminal command that repeats the experiment.
func (l *Lab) Command() string { return export.Command(l.Result().Text) }

func (l *Lab) actOnExport(action, value string) bool {
	switch action {
	case "copy":
		l.copy(value)
	case "download":
		l.download(value)
	case "picture":
		l.downloadSheet(l.Result().name()+".png", l.Result(), l.Canvases()...)
	case "png", "svg":
		l.downloadPlot(value, action)
	default:
		return false
	}
	return true
}

func (l *Lab) copy(what string) {
	var text, said string
	switch result := l.Result(); {
	case what == "link":
		text, said = l.ShareLink(), "Link copied."+result.aboutLink()
	case what == "command":
		text, said = l.Command(), "Command copied."
	case what == "iframe":
		text, said = l.FrameSnippet(), "Snippet copied."
	case what == "script":
		text, said = l.ScriptSnippet(), "Snippet copied."
	case what == "latex" && result.Report != nil:
		text, said = export.LaTeXFor(result.Text, result.Report), "Table copied."
	case what == "go":
		var err error
		if text, err = export.GoProgram(result.Text); err != nil {
			l.regret(err.Error())
			return
		}
		said = "Program copied."
	case what == "bibtex":
		if text, said = l.bibliography(result), "References copied."; text == "" {
			return
		}
	default:
		return
	}
	l.copyText(text, said)
}

// bibliography returns the result's references as BibTeX, or says why there are none and returns "".
func (l *Lab) bibliography(result Result) string {
	parsed, err := experiment.Parse(result.Text.String())
	if err != nil {
		l.regret(err.Error())
		return ""
	}
	works := parsed.References()
	if len(works) == 0 {
		l.regret("Neither this problem nor its methods come from a published work.")
		return ""
	}
	return export.BibTeX(works)
}

func (l *Lab) copyText(text, said string) {
	l.host.Copy(text, func(ok bool) {
		if ok {
			l.say(said)
			return
		}
		if l.Page() == Write {
			l.Dialog = PublishDialog
		} else if l.Course() == nil {
			l.Dialog = cmp.Or(l.Dialog, ExportDialog)
		}
		l.regret("This page may not use the clipboard. Select the text and copy it, or download it.")
	})
}

func (l *Lab) download(what string) {
	const plain, csv = "text/plain", "text/csv"
	result := l.Result()
	files, canWrap := l.host.(fileHost)
	l.Said = ""
	switch name, report := result.name(), result.Report; {
	case what == "experiment" && result.File != nil && canWrap:
		before, after := export.Envelope(result.Text)
		files.DownloadWrapped(name+export.Extension, before, result.File, after)
	case what == "data" && result.File != nil && canWrap:
		files.DownloadWrapped(path.Base(result.File.Name), "", result.File, "")
	case what == "experiment":
		l.host.Download(name+export.Extension, plain, export.Save(result.Text))
	case what == "go":
		if program, err := export.GoProgram(result.Text); err != nil {
			l.regret(err.Error())
		} else {
			l.host.Download("main.go", plain, program)
		}
	case what == "bibtex":
		if text := l.bibliography(result); text != "" {
			l.host.Download(name+".bib", plain, text)
		}
	case what == "page":
		embedded := l.EmbedResult()
		l.host.DownloadPage(embedded.name()+".html", embedded.Text.String(), embedded.File, func(err error) {
			if err != nil {
				l.regret(err.Error())
			}
		})
	case report == nil:
	case what == "traces":
		l.host.Download(name+"-traces.csv", csv, export.TraceCSV(report))
	case what == "solutions":
		l.host.Download(name+"-solutions.csv", csv, export.SolutionCSV(report))
	case what == "flows.tntp":
		content, _ := export.FlowsTNTP(report) // it is offered only where there are flows
		l.host.Download(name+"_flow.tntp", plain, content)
	case what == "flows.csv":
		content, _ := export.FlowsCSV(report)
		l.host.Download(name+"-flows.csv", csv, content)
	case what == "json":
		l.host.Download(name+".json", "application/json", report.JSON()+"\n")
	case what == "latex":
		l.host.Download(name+".tex", plain, export.LaTeXFor(result.Text, report))
	}
}

// exportSize lets a view of the plane keep its size, which its field was sampled for.
func (l *Lab) exportSize(c Canvas) plot.Point {
	if painted, ok := l.sizes[c.ID]; ok && l.IsPlane(c.ID) {
		return painted
	}
	return plot.Point{X: exportWidth, Y: exportHeight}
}

// downloadPlot always uses the light theme, which prints.
func (l *Lab) downloadPlot(id, format string) {
	c, ok := l.canvas(id)
	result := l.resultOf(c.Exhibit)
	if !ok || result.Report == nil {
		return
	}
	size, name := l.exportSize(c), result.name()+"-"+c.View+"."+format
	if format == "png" {
		l.downloadSheet(name, result, c)
	} else {
		l.host.Download(name, "image/svg+xml", plot.SVG(poster.Noted{Layered: l.Figure(c), Notes: result.Settings()}, size.X, size.Y, plot.Light))
	}
}

// downloadSheet offers canvases as one picture that says what it shows.
func (l *Lab) downloadSheet(name string, result Result, canvases ...Canvas) {
	if len(canvases) == 0 || result.Report == nil {
		l.regret("There is no plot to save.")
		return
	}
	sheet := poster.Sheet{Title: l.Text.Get("view.title"), Notes: append([]string{l.Text.Get("view.caption")}, result.Settings()...)}
	for _, c := range canvases {
		sheet.Posters = append(sheet.Posters, poster.Poster{Figure: l.Figure(c), Size: l.exportSize(c)})
	}
	size := sheet.Size()
	l.host.DownloadPNG(name, sheet, size.X, size.Y, plot.Light)
}
