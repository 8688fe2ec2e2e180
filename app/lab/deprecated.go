package lab

import (
	"github.com/aurea-vi/aurea/app/lesson" //nolint:staticcheck // released methods take its type
)

// Lesson returns the lesson whose preset the experiment names.
//
// Deprecated: Use package solver/lesson.
func (l *Lab) Lesson() (lesson.Lesson, bool) { return lesson.Lookup(l.Text.Get("preset")) }

// Suggestion returns the experiment string that meets a lesson's first goal. If the lab
// shows such a thing already, it returns the string that undoes it.
//
// Deprecated: Use the tasks of package solver/lesson.
func (l *Lab) Suggestion(lesson lesson.Lesson) (text string, done bool) {
	plain := l.Text.Without(l.Text.WithoutView().Without("preset").Keys()...).Without("view.step", "view.window", "view.hide")
	tried := plain.Merge(mustParse(lesson.TryKeys))
	if l.Outcome(lesson) != "" || l.Expanded.WithoutView().String() == tried.Expanded().WithoutView().String() {
		return plain.String(), true
	}
	return tried.String(), false
}

// Outcome returns what a lesson has to say of the runs on show, or "".
//
// Deprecated: Use the tasks of package solver/lesson.
func (l *Lab) Outcome(lesson lesson.Lesson) string {
	if first := l.figures[0]; first != nil {
		l = first
	}
	if report := l.Main.Report; report != nil && report.Done && l.Staleness() == "" {
		return lesson.Explain(report)
	}
	return ""
}
