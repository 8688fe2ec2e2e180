// Package lesson holds the words of the lessons. Each belongs to the preset with its id, and a test
// holds what it claims against that preset's runs.
//
// It is a part of Aurea's page, and is not meant for import.
package lesson

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

// Lesson is a few paragraphs around a live figure. In its prose, text between dollar signs is a formula.
type Lesson struct {
	ID         string
	Paragraphs []string
	Views      []string // the figure's views
	Steps      bool     // it asks the reader to take a step apart
	XScale     string   // of its line plots, where the words depend on it
	Controls   []string // the keys that get a control

	// Try is the one thing to try, TryKeys the keys that do it, and Outcome what is then seen.
	Try, TryKeys, Outcome string

	// explain returns the words for runs that show what the lesson asks about, however they were reached, or "".
	explain func(outcome string, s seen) string
}

// seen is a finished report of a lesson's problem.
type seen struct{ *experiment.Report }

// run returns a method's run, or one that has no status.
func (s seen) run(method string) *experiment.RunReport {
	if i := slices.IndexFunc(s.Runs, func(r experiment.RunReport) bool { return r.Method == method }); i >= 0 {
		return &s.Runs[i]
	}
	return &experiment.RunReport{}
}

// number reads a parameter's value. One that was left automatic is NaN, for which no comparison holds.
func number(value string) float64 {
	if v, ok := param.ParseNumber(value); ok {
		return v
	}
	return math.NaN()
}

// Explain returns what the lesson has to say of a finished report, or "". It says nothing that the runs do not bear out.
func (l Lesson) Explain(report *experiment.Report) string {
	given := experiment.Text{}.With("preset", l.ID).Expanded()
	ownProblem := report.Problem.ID == given.Get("problem") && report.Problem.Param("F") == given.Get("F") && report.Problem.Param("f") == given.Get("f")
	if l.explain == nil || !ownProblem || report.SweepKey != "" || report.Seeds > 1 {
		return ""
	}
	return l.explain(l.Outcome, seen{report})
}

// Title returns the name of the lesson's preset.
func (l Lesson) Title() string {
	preset, _ := experiment.LookupPreset(l.ID)
	return preset.Name
}

// All returns the lessons in reading order.
func All() []Lesson { return lessons }

// Lookup finds a lesson by the id of its preset.
func Lookup(id string) (Lesson, bool) {
	if i := slices.IndexFunc(lessons, func(l Lesson) bool { return l.ID == id }); i >= 0 {
		return lessons[i], true
	}
	return Lesson{}, false
}
