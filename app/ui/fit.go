package ui

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// fitInWords says what a fit's coefficients add up to, and how much of the table they rest on.
func fitInWords(p *experiment.ProblemFacts) (title, note string) {
	fit := p.Picture.Fit
	if title = "Prediction of " + fit.Label; fit.Classes[1] != "" {
		title = "Log-odds that " + fit.Label + " is " + fit.Classes[1]
	}
	note = "From " + plot.Counted(p.Rows, "row")
	if p.Data != nil && leftOut(p.Data, false) != "" {
		note += "; left out: " + leftOut(p.Data, false)
	}
	return title, note + "."
}

// warningsOfFit leaves out those about the file, which stand with its preview.
func warningsOfFit(report *experiment.Report) []string {
	return slices.DeleteFunc(slices.Clone(report.Warnings), func(warning string) bool {
		return report.Problem.Data != nil && slices.Contains(report.Problem.Data.Warnings, warning)
	})
}

// guessedLabel stands above a fit whose label nobody chose, since all of it rests on that.
func (v View) guessedLabel(report *experiment.Report) g.Node {
	data := report.Problem.Data
	if data == nil || !data.Guessed || report.Problem.Picture.Fit == nil {
		return nil
	}
	return box("caution row", v.id("guessed"), h.P(g.Text(v.inPageWords(data.Warnings[0]))),
		g.If(v.HasPanel("data") && !v.Locked() && !v.still, button("to-label", "", g.Text("Choose the label"))))
}
