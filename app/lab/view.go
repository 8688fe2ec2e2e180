package lab

import (
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/internal/course"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/problems"
)

// Page is a part of the site.
type Page string

// The pages, as the key view.page names them.
const (
	// Bench is the lab's own page, with the controls and plots, as against the paper's and the lessons'.
	Bench   Page = "lab"
	Paper   Page = "paper"
	Lessons Page = "lessons"
	// Write is where a lecturer writes a lesson.
	Write Page = "write"
)

// Panel is a part of the lab beneath the plots.
type Panel struct{ ID, Name string }

// Panels lists what the key view.panels may name.
var Panels = []Panel{
	{"answer", "The answer by name"}, {"steps", "Play and step"}, {"table", "Table of results"}, {"formula", "The step’s formula"},
	{"theory", "What theory says"}, {"data", "Preview of the data"},
}

// The values of view.controls, besides a list of keys.
const (
	AllControls    = "all"
	MainControls   = "main"
	LockedControls = "locked"
	none           = "none"
)

func firstLesson() string { return "preset=" + lesson.Ours()[0].ID }

// Page returns the page to show. A lesson's preset opens its lesson, except in an embed, which wants the figure.
func (l *Lab) Page() Page {
	page := Page(l.Text.Get("view.page"))
	switch {
	case l.reading.link != "":
		return Lessons
	case page == Paper || page == Write:
		return page
	case isLessonPreset(l.Text) && (page == Lessons || page == "" && !l.Embedded()):
		return Lessons
	}
	return Bench
}

func isLessonPreset(text experiment.Text) bool {
	preset, _ := experiment.LookupPreset(text.Get("preset"))
	return preset.Lesson
}

// presetView returns one of the page's keys from the first figure of the lesson whose preset the experiment names, or "".
func (l *Lab) presetView(key string) string {
	if !isLessonPreset(l.Text) {
		return ""
	}
	return course.Ours(l.Text.Get("preset")).Figures[0].Text.Get(key)
}

// Embedded reports whether the lab leaves out the site's bar.
func (l *Lab) Embedded() bool { return isOn(l.Text.Get("view.embed")) }

func isOn(value string) bool { return param.Values{"": value}.Bool("") }

// Theme returns the colours in force.
func (l *Lab) Theme() plot.Theme {
	if l.slot != nil && !l.Text.Has("view.theme") {
		return l.outer.Theme()
	}
	if chosen := l.Text.Get("view.theme"); !l.printing && (chosen == "dark" || chosen != "light" && l.PrefersDark) {
		return plot.Dark
	}
	return plot.Light
}

// Controls returns which controls are shown: "all", "main", "locked", "none" or a list of keys.
func (l *Lab) Controls() string {
	if chosen := l.Text.Get("view.controls"); chosen != "" && (chosen != AllControls || !l.Presenting()) {
		return chosen
	}
	if l.Embedded() || l.Presenting() || l.Page() == Lessons {
		return MainControls
	}
	return AllControls
}

// Locked reports whether the visitor may only look.
func (l *Lab) Locked() bool { return l.Controls() == LockedControls }

// Strip returns the keys of the few controls that stand in for all of them.
func (l *Lab) Strip() []experiment.Key {
	if l.Controls() == AllControls {
		return nil
	}
	return experiment.Catalog{}.Controls(l.Text, l.Controls())
}

// chosenViews returns those that the link or its preset names, or nil.
func (l *Lab) chosenViews() []string {
	if chosen := split(l.Text.Get("view.show")); chosen != nil || l.Text.Get("sweep") != "" {
		return chosen
	}
	return split(l.presetView("view.show"))
}

// Shown returns the ids of the views to draw.
func (l *Lab) Shown() []string {
	if chosen := l.chosenViews(); chosen != nil {
		return withMember(chosen, none, false)
	}
	if l.Main.Report == nil {
		return nil
	}
	var ids []string
	for _, view := range figure.Views(l.Main.Report) {
		ids = append(ids, view.ID)
	}
	if ids[0] == Statics || l.Main.Report.IsSuite() {
		return ids[:1]
	}
	if own := ownViews(&l.Main.Report.Problem.Picture, ids); own != nil && len(l.Main.Report.Runs) == 1 {
		return own
	} else if own != nil && ids[0] != "sweep" {
		return append(own, "residual") // which a race is about
	}
	if ids[0] == "predictions" && l.showsWholeFit() {
		return slices.DeleteFunc(ids[:slices.Index(ids, "residual")+1], func(id string) bool { return id == Portrait })
	} else if ids[0] == "predictions" && l.Text.Get("view.start") != "paused" { // Play shows in the residual
		return ids[:2]
	}
	if l.IsModel() || slices.ContainsFunc(l.Text.Keys(), problems.IsLet) {
		// Each cell of a map would read the text anew.
		switch ids = withMember(ids, Map, false); {
		case ids[0] != "residual":
		case l.Main.Report.Problem.Dim == 1 && slices.Contains(ids, Portrait):
			ids[0] = Portrait
		case l.IsModel() && slices.Contains(ids, "profile"):
			ids[0] = "profile"
		}
	}
	if slices.Contains(ids, "violation") && l.Main.Report.Problem.Typed && !l.IsModel() && !l.Veiled() && ids[0] != "violation" && ids[0] != "residual" {
		return []string{ids[0], "residual", "violation"}
	}
	// The residual is the one measure of every run, so it is one of the two.
	if first := ids[0]; first != "residual" {
		return []string{first, "residual"}
	}
	return ids[:min(2, len(ids))]
}

// ownViews returns the views of a picture that are to have the room of the residual too, if it has such.
func ownViews(shape *picture.Picture, fitting []string) []string {
	switch {
	case shape.Roads != nil && shape.Roads.BeforeName != "":
		return []string{figure.Roads, figure.Changes}
	case shape.Game != nil && slices.Contains(fitting, "payoffs"):
		return []string{"payoffs", fitting[0]}
	case fitting[0] == "tree":
		return []string{"tree"}
	}
	return nil
}

// Answers reports whether the problem gives its solution by name.
func (l *Lab) Answers() bool {
	problem, _ := l.Problem()
	return l.IsModel() || l.isFit() || problem.Data == dataset.Own
}

func (l *Lab) isFit() bool {
	problem, _ := l.Problem()
	return problem.Data == dataset.Predict
}

// showsWholeFit reports whether a fit to a table has room for all its views, and none have been chosen.
func (l *Lab) showsWholeFit() bool {
	if l.chosenViews() != nil || l.Embedded() {
		return false
	}
	text := l.Text.Expanded()
	problem, _ := problems.Lookup(text.Get("problem"))
	return problem.Data == dataset.Predict && !text.Has("sweep") && !text.Has("seeds")
}

// WantsGuides reports whether the choice of guide lines is offered: where a line may follow a power of n.
func (l *Lab) WantsGuides() bool {
	return l.Text.Has("view.guides") || l.Text.Get("view.xscale") == "log" || slices.Contains(l.Shown(), "gap") ||
		l.Main.Report != nil && slices.ContainsFunc(l.Main.Report.Runs, func(run experiment.RunReport) bool { return run.Status == "iteration-limit" })
}

// HasPanel reports whether a part beneath the plots is shown.
func (l *Lab) HasPanel(id string) bool {
	if id == "data" && l.ownData {
		return true // whoever opens a file must be able to correct how it is read
	}
	if id == "steps" && l.Text.Get("view.start") == "paused" {
		return true // it has the Play button
	}
	if chosen := split(l.Text.Get("view.panels")); chosen != nil {
		return slices.Contains(chosen, id)
	}
	if l.IsSuite() {
		return id == "table" // the others are of one problem
	}
	if id == "steps" && l.Embedded() && l.isFit() && l.chosenViews() == nil {
		return false // neither of its views moves
	}
	return !l.Embedded() || id == "steps" || id == "table" || id == "answer"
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
	case page == Paper || page == Write:
		return l.Link("view.page=" + string(page))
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
	text := l.Text.Without("view.embed", "view.controls", "view.panels", "view.page", "view.more", "view.tools", "view.height", "view.present")
	if l.reading.link != "" {
		return l.address(text)
	}
	if isLessonPreset(text) && l.Page() != Lessons {
		text = text.With("view.page", string(Bench))
	} else if l.Page() == Paper {
		text = text.With("view.page", string(Paper))
	}
	return text.String()
}
