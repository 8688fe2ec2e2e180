// Package editor is a lesson as its lecturer is writing it: the text, its preview, its slips and the earlier drafts.
package editor

import (
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/internal/course"
	"github.com/aurea-vi/aurea/internal/sorting"
	"github.com/aurea-vi/aurea/solver/lesson"
	"github.com/aurea-vi/aurea/solver/param"
)

//go:embed starter.md
var starter string

const (
	draftKey = "aurea-draft"
	// keptDrafts is how many earlier ones can be had back.
	keptDrafts = 12
	// pause is how long the typing must rest before the preview follows.
	pause = 200 * time.Millisecond
)

// Host is what an Editor needs of the page.
type Host interface {
	course.Host
	After(wait time.Duration, f func()) (cancel func())
}

// Editor holds one draft.
type Editor struct {
	Source string
	// Revision counts the changes that were not typed, which the text box must be given.
	Revision int
	Preview  *course.Course
	// Refusal says why the preview is of an earlier text.
	Refusal string
	// Unkept is set when a reload would lose the draft.
	Unkept bool
	// Earlier holds the drafts that others have replaced, the latest first.
	Earlier []string

	host        Host
	store       course.Store
	stored      string // what this tab last read or wrote
	check       *lesson.Marking
	cancelPause func()
}

// New opens the stored draft, or an example to change.
func New(host Host, store course.Store) *Editor {
	empty, _ := lesson.Parse(nil) // it is within every limit
	e := &Editor{host: host, store: store, Source: starter, Preview: course.New(empty, host, nil)}
	e.Resume()
	return e
}

// Resume takes up what another tab may have written.
func (e *Editor) Resume() {
	if stored := e.store.Load(draftKey); stored != e.stored && stored != "" {
		e.Source, e.stored = stored, stored
		e.Revision++
	}
	if e.Preview.Marks.Running() { // its runs ended when the page was left
		e.Preview.Marks = course.Marks{}
	}
	e.loadEarlier()
	e.Settle()
}

func earlierKey(i int) string { return draftKey + ":" + strconv.Itoa(i) }

func (e *Editor) loadEarlier() {
	for i := range keptDrafts {
		if draft := e.store.Load(earlierKey(i)); draft != "" && !slices.Contains(e.Earlier, draft) {
			e.Earlier = append(e.Earlier, draft)
		}
	}
}

// shelve keeps a draft that is being replaced, unless it is one that nobody has changed.
func (e *Editor) shelve(draft string) {
	if strings.TrimSpace(draft) == "" || draft == starter || slices.ContainsFunc(lesson.Ours(), func(l lesson.Entry) bool { return l.Source == draft }) {
		return
	}
	e.loadEarlier()
	e.Earlier = slices.Insert(slices.DeleteFunc(e.Earlier, func(other string) bool { return other == draft }), 0, draft)
	e.Earlier = e.Earlier[:min(len(e.Earlier), keptDrafts)]
	for i, earlier := range e.Earlier {
		e.store.Save(earlierKey(i), earlier)
	}
}

// Type takes the text box's content.
func (e *Editor) Type(text string) {
	if text == e.Source {
		return
	}
	e.save(text)
	e.Close()
	e.cancelPause = e.host.After(pause, e.Settle)
}

func (e *Editor) save(text string) {
	if others := e.store.Load(draftKey); others != e.stored {
		e.shelve(others)
	}
	if e.Source, e.Unkept = text, !e.store.Save(draftKey, text); !e.Unkept {
		e.stored = text
	}
}

// Open replaces the draft, which stays among the earlier ones.
func (e *Editor) Open(text string) {
	if text != e.Source {
		e.shelve(e.Source)
	}
	e.Preview.Forget()
	e.Preview.Marks = course.Marks{}
	e.set(text)
}

// Blank is what a new lesson begins as.
const Blank = "# A new lesson\n"

// Append adds a block at the end. The example makes way for it, unless it has been changed.
func (e *Editor) Append(block string) {
	text := e.Source
	if text == starter {
		text = Blank
	}
	e.set(strings.TrimRight(text, "\n") + "\n\n" + strings.TrimRight(block, "\n") + "\n")
}

func (e *Editor) set(text string) {
	e.save(text)
	e.Revision++
	e.Settle()
}

// Settle brings the preview up to date, and looks for the slips that show only when the figures are run.
func (e *Editor) Settle() {
	e.Close()
	parsed, err := lesson.Parse([]byte(e.Source))
	if e.Refusal = ""; err != nil {
		e.Refusal = err.Error()
		e.host.Changed()
		return
	}
	check := parsed.Check()
	e.check = check
	e.Preview.Drive("check", check, func() bool { return e.check == check })
	e.Preview.Revise(parsed)
}

// Busy reports whether the preview or the slips are behind the text.
func (e *Editor) Busy() bool {
	return e.cancelPause != nil || course.Marks{Marking: e.check}.Running()
}

// Slips returns what is wrong, by line.
func (e *Editor) Slips() []lesson.Fault {
	slips := slices.Clone(e.Preview.Faults)
	if e.check != nil {
		slips = append(slips, e.check.Faults()...)
	}
	views := []string{"none", "construction"}
	for _, view := range figure.All() {
		views = append(views, view.ID)
	}
	for _, f := range e.Preview.Figures { // only the page knows its views
		for view := range strings.FieldsSeq(strings.ReplaceAll(f.Text.Get("view.show"), ",", " ")) {
			if !slices.Contains(views, view) {
				slips = append(slips, lesson.Fault{Line: f.Line, Message: param.Unknown("view.show", "view", view, views).Error()})
			}
		}
	}
	sorting.Stable(slips, func(a, b lesson.Fault) int { return a.Line - b.Line })
	return slices.Compact(slips)
}

// Close stops the timer.
func (e *Editor) Close() {
	if e.cancelPause != nil {
		e.cancelPause()
		e.cancelPause = nil
	}
}
