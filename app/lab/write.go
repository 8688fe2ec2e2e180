package lab

import (
	"cmp"
	"html"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/app/internal/course"
	"github.com/aurea-vi/aurea/app/internal/editor"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// lessonHost is a Host that can make files of a lesson.
type lessonHost interface {
	// DownloadLesson offers a lesson as one HTML file or, for a name that ends in .zip, as a course package.
	DownloadLesson(name string, l *lesson.Lesson, files map[string][]byte, done func(error))
	// Hold gives bytes to the browser, as a data file.
	Hold(name string, content []byte) *worker.File
	// ShowLine selects a line of the draft, once that is rendered.
	ShowLine(line int)
}

// Editor returns the draft, or nil before the visitor has begun to write.
func (l *Lab) Editor() *editor.Editor { return l.editor }

func (l *Lab) openEditor() {
	l.closeLesson()
	if l.editor == nil {
		l.editor = editor.New(courseHost{l}, l.store())
	} else {
		l.editor.Resume()
	}
}

func (l *Lab) goWrite() {
	l.navigate(l.PageLink(Write))
	l.host.Focus(Heading)
}

func (l *Lab) actOnDraft(action, value string) bool {
	number, _ := strconv.Atoi(value)
	switch e := l.editor; {
	case action == "add-to-lesson":
		l.addToLesson(value)
	case action == "edit-copy" && l.Course() != nil:
		source, folder := l.Course().Source, l.reading.folder
		l.goWrite()
		l.reading.folder = folder
		l.editor.Open(source)
	case l.Page() != Write:
		return false
	case action == "new-draft":
		e.Open(editor.Blank)
	case action == "earlier-draft" && number < len(e.Earlier):
		e.Open(e.Earlier[number])
	case action == "line":
		l.showLine(number)
	case action == "publish":
		e.Settle()
		l.publish(value)
	default:
		return false
	}
	return true
}

func (l *Lab) showLine(line int) {
	if host, ok := l.host.(lessonHost); ok {
		host.ShowLine(line)
	}
}

func (l *Lab) giveDraft(name string, file *worker.File) {
	if l.draftFiles == nil {
		l.draftFiles = map[string]*lessonFile{}
	}
	l.draftFiles[name] = &lessonFile{file: file}
}

// addToLesson puts the figure on show at the end of the draft: the embed's, one of the paper's, or the lab's own.
func (l *Lab) addToLesson(exhibit string) {
	result := l.resultOf(l.Exhibit(exhibit))
	if l.Dialog == EmbedDialog {
		result = l.EmbedResult()
		result.Text = result.Text.Without("view.theme")
		if l.Embedding.Folded && l.Embedding.Controls == MainControls { // as a lesson's figure is unasked, and its goals need
			result.Text = result.Text.Without("view.more", "view.controls")
			if slices.Equal(l.Embedding.Panels, []string{"steps", "table"}) {
				result.Text = result.Text.Without("view.panels")
			}
		}
	}
	if result.File != nil {
		l.giveDraft(result.File.Name, result.File)
	}
	l.goWrite()
	l.editor.Append(lesson.FigureBlockOf(result.Text.Without("view.page", "view.embed", "view.present")))
	l.showLine(strings.Count(l.editor.Source, "\n") + 1)
	l.say("Added at the end of your draft. The Lab tab goes back to where you were.")
}

// DraftLink returns the link that holds the draft.
func (l *Lab) DraftLink() string { return l.PageURL + "#" + lesson.LinkOf(l.editor.Preview.Source) }

// DraftElement returns the HTML that holds the draft.
func (l *Lab) DraftElement() string {
	return editor.Element(html.EscapeString(cmp.Or(l.SiteURL, placeholderSite)), l.editor.Preview.Source)
}

func (l *Lab) publish(form string) {
	draft := l.editor.Preview.Lesson
	name := fileName(draft.Title) + "." + form
	switch host, canPack := l.host.(lessonHost); {
	case form == "md":
		l.host.Download(name, "text/markdown", l.editor.Source)
	case l.editor.Refusal != "":
		l.regret("Nothing was made: " + l.editor.Refusal + ".")
	case form == "link":
		l.copyDraft(l.DraftLink(), "Link copied.")
	case form == "element":
		l.copyDraft(l.DraftElement(), "Element copied.")
	case canPack:
		l.say("Packing " + name + "…")
		l.gather(draft.Files(), map[string][]byte{}, func(files map[string][]byte) {
			host.DownloadLesson(name, draft, files, func(err error) {
				if err != nil {
					l.regret(err.Error())
				} else {
					l.say("Saved " + name + ".")
				}
			})
		})
	}
}

// copyDraft opens the dialog where there is more to know than fits a passing message, or the clipboard is refused.
func (l *Lab) copyDraft(text, said string) {
	if !l.Hosted() || len(l.editor.Preview.Files()) > 0 {
		l.Dialog = PublishDialog
	}
	l.copyText(text, said)
}

// gather reads the files that a lesson names, one after another.
func (l *Lab) gather(names []string, files map[string][]byte, done func(map[string][]byte)) {
	if len(names) == 0 {
		l.host.After(0, func() { done(files) })
		return
	}
	l.lessonFile(names[0], func(file *worker.File, err error) {
		if err != nil {
			l.regret("Nothing was saved: " + err.Error() + ". Drop that file on this page, and try again.")
			return
		}
		files[names[0]] = l.content(file)
		l.gather(names[1:], files, done)
	})
}

// TakesForLesson reports whether files that begin with this one go to OpenForLesson.
func (l *Lab) TakesForLesson(name string) bool {
	return l.Course() != nil || isLessonFile(name) && !l.Embedded()
}

func isLessonFile(name string) bool {
	return slices.Contains([]string{".md", ".markdown", ".qmd"}, strings.ToLower(path.Ext(name)))
}

// OpenForLesson marks hand-ins. It opens a lesson's file as a draft, and gives a draft its pictures and data.
func (l *Lab) OpenForLesson(files []course.File) {
	l.touched = true
	var handIns []course.File
	for _, file := range files {
		picture, named := editor.DataAddress(file.Name, file.Content), l.draftNameOf(file.Name)
		switch host, canHold := l.host.(lessonHost); {
		case file.Err == nil && isLessonFile(file.Name) && !l.Embedded() && (l.Course() == nil || strings.Contains(string(file.Content), "```") || !lesson.IsHandIn(file.Content)):
			l.openDraft(file)
		case l.Page() != Write || file.Err != nil || lesson.IsHandIn(file.Content):
			handIns = append(handIns, file)
		case named != "" && canHold:
			l.giveDraft(named, host.Hold(named, file.Content))
			l.editor.Preview.Slots = nil // so that the figures look for it again
			l.editor.Settle()
			l.say("The draft has " + file.Name + " until this page is reloaded.")
		case picture != "":
			l.editor.AddPicture(picture)
			l.showLine(strings.Count(l.editor.Source, "\n") - 2) // to be described, and moved
		default:
			handIns = append(handIns, file)
		}
	}
	if c := l.Course(); c != nil && handIns != nil {
		c.Mark(handIns)
		l.opened[MarksFold] = true
		l.host.Focus(MarksFold)
	} else if handIns != nil {
		l.regret(handIns[0].Name + " could not be read.")
	}
	l.host.Changed(Now)
}

// draftNameOf returns the name by which the draft asks for a file, in whatever folder, or "".
func (l *Lab) draftNameOf(file string) string {
	if l.Page() == Write {
		for _, name := range l.editor.Preview.Files() {
			if path.Base(l.besideLesson(name)) == file {
				return name
			}
		}
	}
	return ""
}

// MarksFold is the part of a lesson where hand-ins are marked.
const MarksFold = "marks"

func (l *Lab) openDraft(file course.File) {
	parsed, err := lesson.Parse(file.Content)
	if err != nil {
		l.regret(file.Name + ": " + err.Error())
		return
	}
	l.goWrite()
	l.editor.Open(parsed.Source)
}
