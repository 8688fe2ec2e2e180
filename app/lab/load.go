package lab

import (
	"errors"
	"slices"

	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/export"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

// Load is a file on trial. It replaces the experiment only once it has been understood.
type Load struct {
	Trial
	Name string
	Text experiment.Text // empty if the file could not even be opened
	// Saved is set if the file is a saved experiment.
	Saved bool

	guessed bool // nobody has chosen the problem that it is tried in
	inParts bool // it is the files of a network, of which more may follow
}

// Opening takes note that the browser has begun to read a file, and returns what to call when it has.
// head is the start of the file's content, up to HeadBytes.
func (l *Lab) Opening(name string) (done func(file *worker.File, head []byte, err error)) {
	all := l.OpeningAll(name)
	return func(file *worker.File, head []byte, err error) { all([]Given{{file, head}}, err) }
}

// OpeningAll is Opening for files that come together. Unless they are those of a network, only the first is opened.
func (l *Lab) OpeningAll(name string) (done func(given []Given, err error)) {
	waiting := l.Load != nil && l.Load.inParts
	if l.Load == nil && l.Wanted != nil && l.Wanted.had != nil {
		waiting, l.parts = true, slices.Clone(*l.Wanted.had)
	}
	l.cancelLoad()
	load := &Load{Name: name, Trial: Trial{lab: l, slot: "load", purpose: worker.Check}}
	l.Load, l.Dialog, l.touched = load, "", true
	l.host.Changed(Now)
	return func(given []Given, err error) {
		if l.Load != load {
			return
		}
		if err == nil && !export.IsSaved(given[0].Head) {
			load.inParts, err = l.collect(given, waiting)
		}
		if err == nil && load.inParts {
			err = l.openParts()
		} else if err == nil {
			err = l.open(given[0].File, given[0].Head)
		}
		if err != nil {
			load.Fault = worker.FaultOf(err)
		}
		l.host.Changed(Now)
	}
}

func (l *Lab) open(file *worker.File, head []byte) error {
	if export.IsSaved(head) {
		return l.openSaved(file, head)
	}
	if name, _ := PastedName(head); name == file.Name {
		l.Refused = string(head) // until it is accepted
	}
	problem, _ := l.Problem()
	l.Load.guessed = l.Wanted == nil && (problem.Data == 0 || l.guessed || l.takesSeveral() || hasOwner(head))
	l.Load.try(l.withFile(file.Name, head), file)
	return nil
}

func (l *Lab) openSaved(file *worker.File, head []byte) error {
	load, tail := l.Load, head
	files, canUnwrap := l.host.(fileHost)
	if canUnwrap {
		tail = files.Tail(file, 1024)
	}
	text, before, after, err := export.OpenEnvelope(head, tail)
	load.Saved = true
	name, _ := text.Data()
	switch {
	case err != nil:
		return err
	case len(text.Keys()) == 0:
		return errors.New("this saved experiment is empty; it may have been cut short")
	case before > 0 && canUnwrap:
		if len(head) < HeadBytes {
			text = withData(text, name, head[before:max(before, len(head)-after)])
		}
		files.Unwrap(name, file, before, after, func(data *worker.File, err error) {
			if l.Load == load && err == nil {
				load.try(text, data)
			} else if err != nil {
				load.Fault = worker.FaultOf(err)
			}
			l.host.Changed(Now)
		})
	case text.DataFile() != "" && l.fileOf(text) == nil: // it will ask for its file
		load.Text = text
		if _, err := experiment.Parse(text.String()); err != nil {
			return err
		}
		l.acceptLoad()
	default:
		load.try(text, l.fileOf(text))
	}
	return nil
}

// try has the worker read the data and build the problem, and accepts the file if that works.
func (load *Load) try(text experiment.Text, file *worker.File) {
	if text.DataFile() == "" {
		file = nil
	}
	load.Text, load.arrived = text, func(settled bool) {
		if settled {
			load.lab.acceptLoad()
		}
	}
	if !load.Saved {
		text = dataAlone(text)
	}
	load.run(question{text: text.WithoutView().String(), file: file})
}

func (l *Lab) acceptLoad() {
	if load := l.Load; load != nil {
		if load.asked.file != nil {
			l.keep(load.asked.file)
		}
		if load.Report != nil {
			l.lastRead, l.beforeRead = load.Report.Problem.Data, l.Main.Report
		}
		l.navigate(load.Text.String())
		l.parts = nil
		l.Refused, l.guessed, l.ownData = "", load.guessed, load.Text.Has("data")
	}
}

// withFile returns the experiment that a new file is tried in.
func (l *Lab) withFile(name string, head []byte) experiment.Text {
	if l.Wanted != nil {
		return withData(l.Text, name, head)
	}
	if last, _ := l.Expanded.Data(); l.IsModel() && last == name {
		return withData(l.Text, name, head)
	} else if l.IsModel() {
		return withData(l.Text.Without(dataKeys()...), name, head)
	}
	problem, _ := l.Problem()
	id := problem.ID
	if l.Load.guessed {
		id = problems.ForFile(head)
	}
	var source experiment.Text
	// A newer version of a file is read like the last. Two pastes have only their name in common.
	if last, _ := l.Expanded.Data(); last == name && name != smallPaste {
		source = l.Expanded
	}
	text := l.withUse(withData(source, name, head), id)
	if id == problem.ID {
		text = text.Merge(only(l.Text, "tol", "rows"))
	}
	if !l.Expanded.Has("data") {
		text = l.withOthers(text, "auto")
	}
	return text
}

// hasOwner reports whether a file can only be a network or a game, whatever problem is on show.
func hasOwner(head []byte) bool { return problems.OwnerOf(head) != "" }

// withUse starts afresh on a problem, with the data of another experiment and all that was said of how to read it.
func (l *Lab) withUse(source experiment.Text, id string) experiment.Text {
	text := l.withProblem(id).Merge(only(source, append([]string{"data"}, param.Keys(dataset.Params)...)...))
	problem, _ := problems.Lookup(id)
	if _, isGame := param.Find(problem.Params, "rows"); isGame {
		return text.With("rows", "maximise") // as a textbook prints its payoffs
	}
	return text
}

// set tries the file again, with one more thing said about it.
func (load *Load) set(name, value string) {
	text := withOrWithout(load.Text, name, value).Without(outdatedBy(name)...)
	if name == DataProblem {
		load.guessed = false
		text = load.lab.withoutBuiltInKeys(load.lab.withUse(load.Text, value)).Merge(only(load.Text, "methods"))
	}
	load.try(text, load.asked.file)
}

func (l *Lab) cancelLoad() {
	if l.Load != nil {
		l.Load.drop()
		l.Load = nil
	}
}
