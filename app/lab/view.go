package lab

import (
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/lesson"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

// Page is a part of the site.
type Page string

// The pages, as the key view.page names them.
const (
	// Bench is the lab's own page, with the controls and plots, as against the paper's and the lessons'.
	Bench   Page = "lab"
	Paper   Page = "paper"
	Lessons Page = "lessons"
)

// Panel is a part of the lab beneath the plots.
type Panel struct{ ID, Name string }

// Panels lists what the key view.panels may name.
var Panels = []Panel{
	{"steps", "Play and step"}, {"table", "Table of results"}, {"formula", "The step’s formula"},
	{"theory", "What theory says"}, {"data", "Preview of the data"},
}

// The values of view.controls, besides a list of keys.
const (
	AllControls    = "all"
	MainControls   = "main"
	LockedControls = "locked"
	none           = "none"
)

func firstLesson() string { return "preset=" + lesson.All()[0].ID }

// Page returns the page to show. A lesson's preset opens its lesson, except in an embed, which wants the figure.
func (l *Lab) Page() Page {
	page := Page(l.Text.Get("view.page"))
	_, isLesson := l.Lesson()
	switch {
	case page == Paper:
		return Paper
	case isLesson && (page == Lessons || page == "" && !l.Embedded()):
		return Lessons
	}
	return Bench
}

// Lesson returns the lesson whose preset the experiment names.
func (l *Lab) Lesson() (lesson.Lesson, bool) { return lesson.Lookup(l.Text.Get("preset")) }

// Embedded reports whether the lab leaves out the site's bar.
func (l *Lab) Embedded() bool { return isOn(l.Text.Get("view.embed")) }

func isOn(value string) bool { return param.Values{"": value}.Bool("") }

// Theme returns the colours in force.
func (l *Lab) Theme() plot.Theme {
	if chosen := l.Text.Get("view.theme"); chosen == "dark" || chosen != "light" && l.PrefersDark {
		return plot.Dark
	}
	return plot.Light
}

// Controls returns which controls are shown: "all", "main", "locked", "none" or a list of keys.
func (l *Lab) Controls() string {
	if chosen := l.Text.Get("view.controls"); chosen != "" {
		return chosen
	}
	if l.Embedded() || l.Page() == Lessons {
		return MainControls
	}
	return AllControls
}

// Locked reports whether the visitor may only look.
func (l *Lab) Locked() bool { return l.Controls() == LockedControls }

// Strip returns the keys of the few controls that stand in for all of them.
func (l *Lab) Strip() []experiment.Key {
	var wanted []string
	switch controls := l.Controls(); controls {
	case AllControls, none:
		return nil
	case MainControls, LockedControls:
		if lesson, ok := l.Lesson(); ok {
			wanted = lesson.Controls
		}
	default:
		wanted = split(controls)
	}
	return slices.DeleteFunc(experiment.Keys(l.Text), func(k experiment.Key) bool {
		if wanted != nil || l.Varied(k.Full) {
			return !slices.Contains(wanted, k.Full) || l.Varied(k.Full)
		}
		if id := methodOf(k.Full); id != "" {
			return k.Spec.Key != LeadingKey(id)
		}
		return k.Spec.Slider == nil && !isFormulaKey(k.Full) || k.Full == "tol" || l.Idle(k.Full)
	})
}

// Shown returns the ids of the views to draw.
func (l *Lab) Shown() []string {
	if chosen := split(l.Text.Get("view.show")); chosen != nil {
		return chosen
	}
	if lesson, ok := l.Lesson(); ok && l.Text.Get("sweep") == "" {
		return lesson.Views
	}
	if l.Main.Report == nil {
		return nil
	}
	var ids []string
	for _, view := range figure.Views(l.Main.Report) {
		ids = append(ids, view.ID)
	}
	if slices.Contains(ids, "violation") && l.Main.Report.Problem.Typed && ids[0] != "violation" && ids[0] != "residual" {
		return []string{ids[0], "residual", "violation"}
	}
	// The residual is the one measure of every run, so it is one of the two.
	if first := ids[0]; first != "residual" {
		return []string{first, "residual"}
	}
	return ids[:min(2, len(ids))]
}

// HasPanel reports whether a part beneath the plots is shown.
func (l *Lab) HasPanel(id string) bool {
	if id == "data" && l.ownData {
		return true // whoever opens a file must be able to correct how it is read
	}
	if chosen := split(l.Text.Get("view.panels")); chosen != nil {
		return slices.Contains(chosen, id)
	}
	if l.Page() == Lessons && id == "formula" {
		lesson, _ := l.Lesson()
		return lesson.Steps || l.Cursor() > 0
	}
	return !l.Embedded() || id == "steps" || id == "table"
}

// Hidden reports whether a run's lines are left out of the plots.
func (l *Lab) Hidden(run *experiment.RunReport) bool {
	hidden := l.hidden()
	return slices.Contains(hidden, run.Method) || slices.Contains(hidden, run.Label)
}

// hidden lists method ids and labels. A label may hold commas, but always before a space.
func (l *Lab) hidden() []string {
	var names []string
	for item := range strings.SplitSeq(l.Text.Get("view.hide"), ",") {
		if strings.HasPrefix(item, " ") && names != nil {
			names[len(names)-1] += "," + item
		} else if item != "" {
			names = append(names, item)
		}
	}
	return names
}

// RunName is how the keys view.hide and view.focus name a run.
func RunName(run *experiment.RunReport) string {
	if run.Label != run.Name {
		return run.Label
	}
	return run.Method
}

// split takes apart a list with commas, and drops its repeats.
func split(list string) []string {
	var items []string
	for item := range strings.SplitSeq(list, ",") {
		if item = strings.TrimSpace(item); item != "" && !slices.Contains(items, item) {
			items = append(items, item)
		}
	}
	return items
}

// toggled returns the list with the item added or taken out, as the value of a key.
func toggled(list []string, item string) string {
	if i := slices.Index(list, item); i >= 0 {
		return strings.Join(slices.Delete(slices.Clone(list), i, i+1), ",")
	}
	return strings.Join(append(slices.Clip(list), item), ",")
}

// PageLink returns the experiment string that a link in the site's bar opens.
func (l *Lab) PageLink(page Page) string {
	text, visited := l.left[page]
	switch {
	case page == Lessons:
		return l.Link(firstLesson())
	case visited:
		return l.Link(text.Without("view.theme").String())
	case page == Paper:
		return l.Link("view.page=paper")
	}
	return l.Link(opening().String())
}

// Link returns an experiment string with the visitor's theme kept.
func (l *Lab) Link(text string) string {
	if theme := l.Text.Get("view.theme"); theme != "" {
		if parsed, err := experiment.ParseText(text); err == nil {
			return parsed.With("view.theme", theme).String()
		}
	}
	return text
}

// InLab returns the experiment as the full lab shows it.
func (l *Lab) InLab() string {
	text := l.Text.Without("view.embed", "view.controls", "view.panels", "view.page")
	if _, ok := l.Lesson(); ok {
		text = text.With("view.page", string(Bench))
	} else if l.Page() == Paper {
		text = text.With("view.page", string(Paper))
	}
	return text.String()
}

// Suggestion returns the experiment string that does a lesson's thing to try. If the lab
// shows such a thing already, it returns the string that undoes it.
func (l *Lab) Suggestion(lesson lesson.Lesson) (text string, done bool) {
	plain := l.Text.Without(l.Text.WithoutView().Without("preset").Keys()...).Without("view.step", "view.window", "view.hide")
	tried := plain.Merge(mustParse(lesson.TryKeys))
	if l.Outcome(lesson) != "" || l.Expanded.WithoutView().String() == tried.Expanded().WithoutView().String() {
		return plain.String(), true
	}
	return tried.String(), false
}

// Outcome returns what a lesson has to say of the runs on show, or "".
func (l *Lab) Outcome(lesson lesson.Lesson) string {
	if report := l.Main.Report; report != nil && report.Done && l.Staleness() == "" {
		return lesson.Explain(report)
	}
	return ""
}
