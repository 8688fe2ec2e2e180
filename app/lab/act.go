package lab

import (
	"slices"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/solver/experiment"
)

// Dialog names the dialog that is open.
type Dialog string

// The dialogs. The zero Dialog is none.
const (
	EmbedDialog  Dialog = "embed"
	ExportDialog Dialog = "export"
	PasteDialog  Dialog = "paste"
	// PublishDialog offers a draft of a lesson in its four forms.
	PublishDialog Dialog = "publish"
)

// The ids of elements that a Lab sends the keyboard to.
const (
	// ShelfFold is the folding list of the methods that can be added to the experiment.
	ShelfFold = "shelf"
	Heading   = "heading"
	// Plots holds the canvases.
	Plots = "plots"
)

// Act does what a button or a link stands for.
func (l *Lab) Act(action, value string) {
	l.touched, l.gesture, l.sliding = true, "", false
	switch action {
	case "reset":
		l.reset()
	case "present":
		l.Present(!l.Presenting())
	case "go":
		l.navigate(value)
		l.host.Focus(Heading)
	case "skip":
		l.skipToPlots()
	case "try":
		l.navigate(value)
	case "show":
		if views := toggled(l.Shown(), value); views != "" {
			l.adjust("view.show", views)
		}
	case "hide":
		l.toggleHidden(value)
	case "fold":
		if l.opened[value] = !l.opened[value]; value == BecameFold {
			l.solve()
		}
	case Statics:
		l.toggleStatics(value)
	case "charge":
		l.edit(l.with("optimum", "").With("toll", l.OptimalTolls()), "")
	case "give-sliders":
		l.giveSliders()
	case "stop":
		l.trial(value).stop()
	case "rerun":
		l.trial(value).restart()
	case "retry":
		l.Died = ""
		l.client.Revive()
	case "dialog":
		l.openDialog(Dialog(value))
	case "welcomed":
		l.Welcome = false
		l.host.Focus(Heading)
	case "to-label":
		l.host.Focus("key-label")
	case "cancel-load":
		l.cancelLoad()
	case "open-anyway":
		l.acceptLoad()
	case "drop-data":
		if l.refit = true; l.IsModel() {
			l.edit(l.Text.Without(dataKeys()...), "")
		} else {
			l.edit(l.withProblem(l.Expanded.Get("problem")), "")
		}
	default:
		_ = l.actOnMethods(action, value) || l.actOnSteps(action) || l.actOnPlane(action, value) || l.actOnPaper(action, value) || l.actOnExport(action, value) ||
			l.actOnDraft(action, value) || l.Course() != nil && l.actOnLesson(action, value)
	}
	l.host.Changed(Now)
}

// navigate follows a link within the site.
func (l *Lab) navigate(link string) {
	text, err := experiment.ParseText(link)
	if err != nil {
		return
	}
	l.cancelLoad()
	l.leave()
	l.edit(l.arriveAt(withDefaults(text)), "")
}

// ElementName is the name by which a Lab sends the keyboard to the canvas.
func (c Canvas) ElementName() string { return "canvas-" + c.ID }

func (l *Lab) skipToPlots() {
	if id := l.firstPlane(); id != "" {
		l.host.Focus(Canvas{ID: id}.ElementName())
	} else {
		l.host.Focus(Plots)
	}
}

func (l *Lab) toggleHidden(name string) {
	hidden := l.hidden()
	if report := l.named(); report != nil {
		// A link may hide a whole method, of which the visitor now wants one line back.
		for i := range report.Runs {
			run := &report.Runs[i]
			if RunName(run) == name && name != run.Method && slices.Contains(hidden, run.Method) {
				name = run.Method
			}
		}
	}
	l.adjust("view.hide", toggled(hidden, name))
}

func (l *Lab) openDialog(dialog Dialog) {
	l.Dialog, l.Said = dialog, ""
	if dialog == EmbedDialog {
		l.beginEmbedding("")
	}
}

// say shows a passing message.
func (l *Lab) say(message string) { l.tell(message, false) }

// regret says that something did not work.
func (l *Lab) regret(message string) { l.tell(message, true) }

func (l *Lab) tell(message string, failed bool) {
	cancel(&l.cancelSaid)
	l.Said, l.Failed = message, failed
	l.host.Changed(Now)
	if failed && l.Dialog != "" {
		return // it stays for as long as the dialog does
	}
	l.cancelSaid = l.host.After(3*time.Second+time.Duration(strings.Count(message, " "))*300*time.Millisecond, func() {
		l.Said, l.cancelSaid = "", nil
		l.host.Changed(Now)
	})
}
