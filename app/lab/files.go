package lab

import (
	"bytes"
	"errors"
	"hash/fnv"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/export"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

// HeadBytes is how much of a file Open needs to see: all of any saved experiment, its data apart.
const HeadBytes = 4 * experiment.MaxTextBytes

// keptFiles bounds the visitor's files that stay in memory for the Back button.
const keptFiles = 4

// linkBytes is the most that a table may add to a link, which must pass whole through mail and course systems.
const linkBytes = 8000

// Wanted is a data file that the experiment names and the page does not have yet.
// The lab asks the site for it, and then the visitor.
type Wanted struct {
	Name   string
	Reason string // why the site could not supply it; empty while it is being asked
}

// Load is a file on trial. It replaces the experiment only once it has been understood.
type Load struct {
	Trial
	Name string
	Text experiment.Text // empty if the file could not even be opened
	// Saved is set if the file is a saved experiment.
	Saved bool
}

// IsDataKey reports whether a key says how to read a file.
func IsDataKey(key string) bool {
	_, ok := param.Find(dataset.Params, key)
	return ok
}

// TakesFiles reports whether the visitor may drop or paste a file.
func (l *Lab) TakesFiles() bool {
	return l.Wanted != nil || l.Controls() == AllControls || !l.Embedded() && !l.Locked()
}

func (l *Lab) fetch(name string) {
	if l.Wanted != nil && l.Wanted.Name == name {
		return
	}
	wanted := &Wanted{Name: name}
	l.Wanted = wanted
	l.host.FetchData(name, func(file *worker.File, err error) {
		switch {
		case l.Wanted != wanted:
			return
		case err != nil:
			wanted.Reason = err.Error()
		default:
			l.keep(file)
			l.solve()
		}
		l.host.Changed(Now)
	})
}

func (l *Lab) keep(file *worker.File) {
	l.files = append(slices.DeleteFunc(l.files, func(f *worker.File) bool { return f.Name == file.Name }), file)
	l.files = slices.Delete(l.files, 0, max(0, len(l.files)-keptFiles))
}

// File returns the data file that the experiment names. It is nil if there is none, or the string holds the table.
func (l *Lab) File() *worker.File { return l.fileOf(l.Expanded) }

func (l *Lab) fileOf(text experiment.Text) *worker.File {
	name := text.DataFile()
	if i := slices.IndexFunc(l.files, func(f *worker.File) bool { return f.Name == name }); i >= 0 {
		return l.files[i]
	}
	return nil
}

// fitsLink reports whether a link can hold a file that begins with head, which is then all of it.
func fitsLink(head []byte) bool {
	return len(head) > 0 && len(head) <= linkBytes && utf8.Valid(head) && bytes.IndexByte(head, 0) < 0 &&
		len(experiment.Text{}.WithData("", string(head)).String()) <= linkBytes
}

// withData gives an experiment a file: in the string itself if a link can hold it, and else by its name.
func withData(text experiment.Text, name string, head []byte) experiment.Text {
	if fitsLink(head) {
		return text.WithData(name, string(head))
	}
	return text.WithData(name, "")
}

// PastedName names pasted cells, and says whether a link will hold them. Those that it can only name are
// told apart by their content, so that it never opens with another paste.
func PastedName(cells []byte) (name string, held bool) {
	if fitsLink(cells) {
		return "pasted.txt", true
	}
	sum := fnv.New64a()
	_, _ = sum.Write(cells) // it cannot fail
	return "pasted-" + strconv.FormatUint(sum.Sum64(), 36) + ".txt", false
}

// Opening takes note that the browser has begun to read a file, and returns what to call when it has.
// head is the start of the file's content, up to HeadBytes.
func (l *Lab) Opening(name string) (done func(file *worker.File, head []byte, err error)) {
	l.cancelLoad()
	load := &Load{Name: name, Trial: Trial{lab: l, slot: "load", purpose: worker.Check}}
	l.Load, l.Dialog, l.touched = load, "", true
	l.host.Changed(Now)
	return func(file *worker.File, head []byte, err error) {
		if l.Load != load {
			return
		}
		if err == nil {
			err = l.open(file, head)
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
	load.run(text.WithoutView().String(), file)
}

func (l *Lab) acceptLoad() {
	if load := l.Load; load != nil {
		if load.asked.file != nil {
			l.keep(load.asked.file)
		}
		l.navigate(load.Text.String())
	}
}

// withFile returns the experiment that a new file is tried in.
func (l *Lab) withFile(name string, head []byte) experiment.Text {
	if l.Wanted != nil {
		return withData(l.Text, name, head)
	}
	problem, _ := l.Problem()
	id := problem.ID
	if problem.Data == 0 {
		id = problems.Suggest(head)
	}
	text := l.withUse(withData(experiment.Text{}, name, head), id)
	if id == problem.ID {
		text = text.Merge(only(l.Text, "tol", "rows"))
	}
	if !l.Expanded.Has("data") {
		text = withoutMethodKeys(text).With("methods", "auto")
	}
	return text
}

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
	text := withOrWithout(load.Text, name, value)
	switch name {
	case DataProblem:
		text = withoutMethodKeys(load.lab.withUse(load.Text, value)).Merge(only(load.Text, "methods"))
	case "label":
		text = text.Without("positive")
	}
	load.try(text, load.asked.file)
}

func (l *Lab) cancelLoad() {
	if l.Load != nil {
		l.Load.drop()
		l.Load = nil
	}
}
