// Package lesson gives a digest of each of Aurea's lessons: its words, its first figure and its first goal.
//
// Deprecated: Lessons are Markdown files. Use package [github.com/aurea-vi/aurea/solver/lesson].
package lesson

import (
	"slices"
	"strings"
	"sync"

	"github.com/aurea-vi/aurea/solver/experiment"
	files "github.com/aurea-vi/aurea/solver/lesson"
)

// Lesson is a few paragraphs around a live figure. In its prose, text between dollar signs is LaTeX.
type Lesson struct {
	ID         string
	Paragraphs []string
	Views      []string // the figure's views
	Steps      bool     // it asks the reader to take a step apart
	XScale     string   // of its line plots, where the words depend on it
	Controls   []string // the keys that get a control

	// Try is the one thing to try, TryKeys the keys that do it, and Outcome what is then seen.
	// They are empty if the figure has no goal.
	Try, TryKeys, Outcome string

	goal *files.Task
}

// Explain returns Outcome if a finished report of the lesson's problem meets its goal, or else "".
func (l Lesson) Explain(report *experiment.Report) string {
	given := experiment.Text{}.With("preset", l.ID).Expanded()
	ownProblem := report.Problem.ID == given.Get("problem")
	for _, key := range []string{"F", "f"} {
		ownProblem = ownProblem && (report.Problem.Param(key) == given.Get(key) || slices.Contains(l.Controls, key))
	}
	if l.goal == nil || !ownProblem || report.SweepKey != "" || report.Seeds > 1 || !l.goal.Judge("", l.goal.Solution, report).Right {
		return ""
	}
	return l.Outcome
}

// Title returns the name of the lesson's preset.
func (l Lesson) Title() string {
	preset, _ := experiment.LookupPreset(l.ID)
	return preset.Name
}

// All returns the lessons in reading order.
func All() []Lesson { return lessons() }

// Lookup finds a lesson by the id of its preset.
func Lookup(id string) (Lesson, bool) {
	if i := slices.IndexFunc(lessons(), func(l Lesson) bool { return l.ID == id }); i >= 0 {
		return lessons()[i], true
	}
	return Lesson{}, false
}

var lessons = sync.OnceValue(func() (all []Lesson) {
	for _, entry := range files.Ours() {
		all = append(all, digest(entry))
	}
	return all
})

func digest(entry files.Entry) Lesson {
	parsed, _ := files.Parse([]byte(entry.Source)) // a test parses every lesson
	first := parsed.Figures[0]
	l := Lesson{
		ID: entry.ID, Paragraphs: paragraphs(parsed.Body), Views: strings.Split(first.Text.Get("view.show"), ","),
		Steps: strings.Contains(first.Text.Get("view.panels"), "formula"), XScale: first.Text.Get("view.xscale"),
		Controls: strings.Split(first.Text.Get("view.controls"), ","),
	}
	if i := slices.IndexFunc(first.Tasks, func(t *files.Task) bool { return t.Kind == files.Goal }); i >= 0 {
		l.goal = first.Tasks[i]
		l.Try, l.TryKeys, l.Outcome = strings.Join(paragraphs(l.goal.Ask), " "), l.goal.Solution, strings.Join(paragraphs(l.goal.Explain), " ")
	}
	return l
}

func paragraphs(blocks []*files.Node) (texts []string) {
	for _, n := range blocks {
		if n.Kind == files.Paragraph {
			texts = append(texts, prose(n))
		}
	}
	return texts
}

func prose(n *files.Node) string {
	if n.Kind == files.Math {
		return "$" + n.Text + "$"
	}
	text := n.Text
	for _, child := range n.Children {
		text += prose(child)
	}
	return text
}
