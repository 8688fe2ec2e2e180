package lab

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/app/internal/editor"
	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

const (
	// Example names the choice of a model to start from.
	Example = "example"
	// BecameFold is the fold with the inequality that a model became.
	BecameFold = "became"
	// Statics is the view of the answer against a swept parameter.
	Statics = "statics"
)

// modelling is what a lab keeps for typed problems.
type modelling struct {
	sliders                editor.Sliders
	typeset, became, lines editor.Typesetting
	aside                  []experiment.Text // the visitor's own models, while they look at others

	// A new file that the model does not fit gives no report, so its summary is kept from when it was opened.
	lastRead         *dataset.Summary
	beforeRead       *experiment.Report
	beforeComparison experiment.Text // the views and the sweep that a plot against a parameter displaced
}

// IsModel reports whether the problem is a typed model.
func (l *Lab) IsModel() bool { return l.Expanded.Get("problem") == editor.ModelKey }

// Model returns the text in the model's editor.
func (l *Lab) Model() string {
	if text, given := l.Value(editor.ModelKey); given {
		return text
	}
	problem, _ := l.Problem()
	spec, _ := param.Find(problem.Params, editor.ModelKey)
	return spec.Default
}

// Typeset returns the model's statements as MathML.
func (l *Lab) Typeset() []string { return l.typeset.OfModel(l.Model()) }

// TypesetLines returns the lines of a run's method as MathML.
func (l *Lab) TypesetLines(run *experiment.RunReport) []string {
	var lines []string
	for _, line := range run.Lines {
		lines = append(lines, line.TeX)
	}
	return l.lines.OfTeX(lines)
}

// Became returns the inequality that the model became as MathML, once it has been asked for and has come.
func (l *Lab) Became() []string {
	switch {
	case l.Main.Report == nil:
		return nil
	case l.sliding:
		return l.became.Last()
	}
	return l.became.OfTeX(l.Main.Report.Problem.Inequality)
}

// Sliding reports whether a slider is being dragged.
func (l *Lab) Sliding() bool { return l.sliding }

// Sliders returns the parameters that the visitor's text declares.
func (l *Lab) Sliders() []param.Spec {
	if !l.sliding || l.sliders.Specs == nil { // a drag does not read the model again
		l.sliders.Follow(l.Text, l.Edited)
	}
	return l.sliders.Specs
}

// ChosenExample returns the id of the example whose text the editor holds, or "".
func (l *Lab) ChosenExample() string {
	problem, _ := l.Problem()
	for _, example := range problem.Examples {
		if mustParse(example.Keys).Get(editor.ModelKey) == l.Model() {
			return example.ID
		}
	}
	return ""
}

// ModelsAside returns the visitor's own models that they have left for another. Each is chosen by its place, as text.
func (l *Lab) ModelsAside() (texts []string) {
	for _, text := range l.aside {
		texts = append(texts, text.Get(editor.ModelKey))
	}
	return texts
}

// withExample starts afresh on an example, or goes back to a model that was put aside.
func (l *Lab) withExample(id string) experiment.Text {
	problem, _ := l.Problem()
	var chosen experiment.Text
	if at, err := strconv.Atoi(id); err == nil && at >= 0 && at < len(l.aside) {
		chosen = l.aside[at]
		l.aside = slices.Delete(l.aside, at, at+1)
	} else if at := slices.IndexFunc(problem.Examples, func(e problems.Example) bool { return e.ID == id }); at >= 0 {
		chosen = mustParse(problem.Examples[at].Keys)
	} else {
		return l.Text
	}
	if l.ChosenExample() == "" && !isBlank(l.Model()) {
		l.aside = append(l.aside, l.Expanded.WithoutView().With(editor.ModelKey, l.Model()))
	}
	return l.withProblem(problem.ID).Merge(chosen)
}

// DataSummary returns what was understood of the experiment's file, or nil.
func (l *Lab) DataSummary() *dataset.Summary {
	if l.Main.Report == nil || l.Main.Report == l.beforeRead {
		return l.lastRead
	}
	return l.Main.Report.Problem.Data
}

// retyped returns the experiment with a new formula or model.
func (l *Lab) retyped(key, value string) experiment.Text {
	text := l.Text.With(key, value)
	if key == editor.ModelKey && value == "" { // nothing else may say what the problem is
		text = text.With("problem", editor.ModelKey)
	}
	text = editor.Retyped(l.Text, text)
	// A plot over a parameter's whole range follows that range.
	if swept, _, _ := strings.Cut(text.Get("sweep"), ":"); problems.IsLet(swept) && text.Get("sweep") == sweepOver(l.Sliders(), swept) {
		var now editor.Sliders
		now.Follow(text, "")
		text = text.With("sweep", cmp.Or(sweepOver(now.Specs, swept), text.Get("sweep")))
	}
	return text
}

// sweepOver returns the sweep of a parameter over the range of its slider, or "" if it has none.
func sweepOver(sliders []param.Spec, key string) string {
	spec, _ := param.Find(sliders, key)
	if values := spread(spec, 30, 2); values != nil {
		return key + ":" + numberList(values...)
	}
	return ""
}

// giveSliders gives each letter that has no value the value 1, and so a slider.
func (l *Lab) giveSliders() {
	if fault := l.Main.Fault; fault != nil && fault.Unset != nil {
		text := l.Text
		for _, key := range fault.Unset {
			text = text.With(key, "1")
		}
		l.refit = true
		l.host.Focus("key-" + fault.Unset[0])
		l.edit(text, "")
	}
}

// MayCompare reports whether the visitor may plot the answer against a parameter. A lesson's goal needs single runs.
func (l *Lab) MayCompare() bool { return !l.Locked() && (l.slot == nil || !l.slot.HasGoal()) }

// toggleStatics plots the answer against a parameter, or undoes that.
func (l *Lab) toggleStatics(key string) {
	displaced := []string{"sweep", "seeds", "view.show", "view.hide", "view.focus", "view.step"}
	text, swept := l.Text.Without(displaced...), l.Varied(key)
	switch sweep := sweepOver(l.Sliders(), key); {
	case !l.MayCompare():
		return
	case swept:
		text, l.beforeComparison = text.Without("view.answer").Merge(l.beforeComparison), experiment.Text{}
	case sweep == "":
		return
	default:
		if !problems.IsLet(l.Text.Get("sweep")) {
			l.beforeComparison = only(l.Text, displaced...)
		}
		text = text.With("sweep", sweep)
	}
	l.pause()
	l.Edited, l.refit = "sweep", true
	l.edit(text, "")
}

// answerInWords begins to read out a model's answer, for a screen reader.
func answerInWords(report *experiment.Report) (words string) {
	const most = 6
	if run := results.Answering(report, func(*experiment.RunReport) bool { return true })[0]; run != nil && run.Answer != nil && report.SweepKey == "" {
		answer := results.Answer(report, run)
		if report.Problem.Picture.Roads != nil {
			answer = run.Measures[1:]
		}
		for _, entry := range answer[:min(len(answer), most)] {
			words += " " + entry.Name + " is " + Brief(entry.Value) + "."
		}
	}
	return words
}

// letValues returns the values that the experiment gives its parameters, as formulas.
func (l *Lab) letValues() (values []string) {
	for _, spec := range l.Sliders() {
		if value := l.Expanded.Get(spec.Key); value != "" && !l.Varied(spec.Key) {
			values = append(values, cmp.Or(spec.Symbol, spec.Name)+" = "+asPrinted(value))
		}
	}
	return values
}

// dataAlone returns an experiment that only reads the file of a model, which may not speak of that file yet.
func dataAlone(text experiment.Text) experiment.Text {
	if text.Expanded().Get("problem") != editor.ModelKey {
		return text
	}
	return only(text, dataKeys()...).With(editor.ModelKey, "var unknown; unknown perp unknown")
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }
