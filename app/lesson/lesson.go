// Package lesson holds the words of the lessons. Each belongs to the preset with its id, and a test
// holds what it claims against that preset's runs.
//
// It is a part of Aurea's page, and is not meant for import.
package lesson

import (
	"slices"

	"github.com/aurea-vi/aurea/solver/experiment"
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
