package lab

import (
	"cmp"
	"errors"
	"path"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/app/internal/course"
	"github.com/aurea-vi/aurea/app/internal/editor"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// reading is the lesson on show.
type reading struct {
	link   string // "lesson=…" as the address has it; empty for one of ours
	ours   string // the id of one of ours
	folder string // of its file, to which the names in it are relative
	course *course.Course
	serial int // counts the lessons that have been opened
}

// systemHost is a Host that a course system may have launched.
type systemHost interface{ System() course.System }

// Course returns the lesson on show, or the preview of the one that is being written, or nil.
func (l *Lab) Course() *course.Course {
	if l.Page() == Write && l.editor != nil {
		return l.editor.Preview
	}
	return l.reading.course
}

// CourseSerial tells the lessons of one visit apart.
func (l *Lab) CourseSerial() int { return l.reading.serial }

// OurLesson returns the id of the lesson on show, if it is one of Aurea's own.
func (l *Lab) OurLesson() string { return l.reading.ours }

// address returns what the URL's fragment should be for an experiment string.
func (l *Lab) address(text experiment.Text) string {
	if l.reading.link == "" {
		return text.String()
	}
	return strings.TrimSuffix(l.reading.link+"&"+text.String(), "&")
}

// showLink opens a link that holds or names a lesson, and reports whether it is one.
func (l *Lab) showLink(link string) bool {
	source, file, view, ok, err := lesson.ReadLink(link)
	switch {
	case !ok && err == nil:
		return false
	case file != "":
		l.ShowLessonFile(file, view)
	default:
		l.beginReading(lesson.LinkOf(source), "", view)
		l.read([]byte(source), "", err)
	}
	return true
}

// ShowLessonFile opens a lesson of the site, by its name or its whole address. view holds keys of the page.
func (l *Lab) ShowLessonFile(name string, view experiment.Text) {
	folder, _ := path.Split(name)
	if strings.Contains(name, "://") {
		folder = "" // BaseURL is that
	}
	l.beginReading(experiment.Text{}.With("lesson", name).String(), folder, view)
	serial := l.reading.serial
	l.host.FetchData(name, func(file *worker.File, err error) {
		if l.reading.serial == serial {
			l.read(l.content(file), cmp.Or(l.BaseURL, l.SiteURL)+name, err)
		}
	})
}

func (l *Lab) beginReading(link, folder string, view experiment.Text) {
	l.leave()
	l.closeLesson()
	l.reading.link, l.reading.folder = link, folder
	l.adopt(view.Without("view.page"))
}

// read opens a lesson's text. The work on it is kept under its name, if it has one.
func (l *Lab) read(source []byte, name string, err error) {
	var parsed *lesson.Lesson
	if err == nil {
		parsed, err = lesson.Parse(source)
	}
	if err != nil {
		l.BadLink = err.Error()
	} else {
		l.openLesson(parsed, name)
	}
	l.host.Changed(Now)
}

func (l *Lab) openLesson(parsed *lesson.Lesson, name string) {
	keeper := course.InBrowser(l.store(), name)
	if launched, ok := l.host.(systemHost); ok && l.reading.ours == "" && launched.System() != nil {
		keeper = course.InSystem(launched.System())
	}
	l.reading.course = course.New(parsed, courseHost{l}, keeper)
	// Printing cannot wait for a figure's data, and a single file has no other way to its pictures.
	for _, name := range parsed.Files() {
		if l.SiteURL == "" || editor.DataAddress(name, nil) == "" {
			l.lessonFile(name, func(*worker.File, error) { l.host.Changed(Soon) })
		}
	}
}

// openOurs shows the lesson of the experiment's preset. The link's other keys go to its first figure.
func (l *Lab) openOurs() {
	id := l.Text.Get("preset")
	if l.reading.ours != id {
		l.closeLesson()
		l.reading.ours = id
		l.openLesson(course.Ours(id), id)
	}
	first, keys := l.reading.course.Slots[0], l.Text.Without(frameKeys...)
	if len(keys.Keys()) > 0 && keys.String() != firstKeys(first).String() {
		first.Current, first.Revealed = first.Given.Merge(keys), len(keys.WithoutView().Keys()) > 0
		l.followSlots()
	}
}

// frameKeys are those of a link to one of our lessons that are not its first figure's.
var frameKeys = []string{"preset", "view.page", "view.embed", "view.theme", "view.height"}

// firstKeys returns what a link needs to show a figure as it is.
func firstKeys(slot *course.Slot) experiment.Text {
	keys := slot.Changed()
	for _, key := range slot.Current.Without("view.present").Keys() {
		if strings.HasPrefix(key, "view.") && slot.Current.Get(key) != slot.Given.Get(key) {
			keys = keys.With(key, slot.Current.Get(key))
		}
	}
	return keys
}

func (l *Lab) closeLesson() {
	for job := range l.jobs {
		l.client.Drop(job)
	}
	clear(l.jobs)
	if l.editor != nil {
		l.editor.Close()
	}
	l.reading, l.lessonFiles = reading{serial: l.reading.serial + 1}, nil
}

func (l *Lab) actOnLesson(action, value string) bool {
	switch c := l.Course(); action {
	case "hint":
		c.Hint(value)
	case "check":
		c.Check(value)
	case "jump":
		l.host.Focus(value)
	case "forget":
		c.Forget()
		l.opened["forget"] = false
	case "hand-in":
		l.handIn(c, value)
	case "marks":
		l.host.Download(fileName(c.Title)+"-marks.csv", "text/csv", c.Marks.CSV())
	case "unmark":
		c.Marks = course.Marks{}
	default:
		return false
	}
	return true
}

func (l *Lab) handIn(c *course.Course, way string) {
	switch {
	case way == "system":
		c.Submit()
	case strings.TrimSpace(c.HandIn.Name) == "" && !c.InSystem():
		l.host.Focus(course.NameField)
		l.regret("Give your name first, so that the marks find you.")
	case way == "text":
		l.opened["hand-in"] = true
		l.copyText(c.Write(c.HandIn), "Hand-in copied. Paste it where your lecturer asks.")
	default:
		l.host.Download(fileName(c.Title+" "+c.HandIn.Name)+".txt", "text/plain", c.Write(c.HandIn))
	}
}

// fileName makes a title fit to be a file's name, before its ending.
func fileName(title string) string {
	return cmp.Or(strings.TrimSuffix(shortened(strings.Join(nameWords(strings.ToLower(title)), "-"), 80), "…"), "lesson")
}

// store returns the browser's storage, or one that keeps nothing.
func (l *Lab) store() course.Store {
	if store, ok := l.host.(course.Store); ok {
		return store
	}
	return noStore{}
}

type noStore struct{}

func (noStore) Load(string) string       { return "" }
func (noStore) Save(string, string) bool { return false }

// courseHost lends a lab's worker and timers to its course and its editor.
type courseHost struct{ *Lab }

func (h courseHost) After(wait time.Duration, f func()) func() { return h.host.After(wait, f) }

func (h courseHost) Changed() {
	h.followSlots()
	h.host.Changed(Soon)
}

func (h courseHost) Solve(job string, text experiment.Text, done func(*experiment.Report, error)) {
	receive := func(reply *worker.Reply) {
		if reply == nil || reply.Outdated || reply.Report == nil && reply.Fault == nil {
			return
		}
		h.client.Drop(job)
		delete(h.jobs, job)
		if reply.Fault != nil {
			done(nil, errors.New(reply.Fault.Text))
		} else {
			done(reply.Report, nil)
		}
	}
	run := func(file *worker.File, err error) {
		if err != nil {
			done(nil, err)
			return
		}
		h.jobs[job] = true
		h.client.Run(job, worker.Job{Text: text.String(), File: file, Purpose: worker.Judge, Receive: receive})
	}
	if expanded := text.Expanded(); expanded.DataFile() != "" {
		h.fetchAll(expanded, h.lessonFile, func(file *worker.File, _ string, err error) { run(file, err) })
	} else {
		run(nil, nil)
	}
}
