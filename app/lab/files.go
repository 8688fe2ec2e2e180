package lab

import (
	"bytes"
	"slices"

	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/export"
	"github.com/aurea-vi/aurea/solver/param"
)

// HeadBytes is how much of a file Open needs to see: all of any saved experiment.
const HeadBytes = 4 * experiment.MaxTextBytes

// keptFiles bounds the visitor's files that stay in memory for the Back button.
const keptFiles = 4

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

// File returns the data file that the experiment names, or nil.
func (l *Lab) File() *worker.File {
	name := l.Expanded.Get("data")
	if i := slices.IndexFunc(l.files, func(f *worker.File) bool { return f.Name == name }); i >= 0 {
		return l.files[i]
	}
	return nil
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
		text, err := export.Open(head)
		if err == nil {
			l.navigate(text.String())
		}
		return err
	}
	load := l.Load
	load.Text = l.withFile(file.Name, head)
	load.arrived = func(settled bool) {
		if settled {
			l.keep(file)
			l.navigate(load.Text.String())
		}
	}
	load.run(load.Text.WithoutView().String(), file)
	return nil
}

// withFile returns the experiment that a new file is tried in.
func (l *Lab) withFile(name string, head []byte) experiment.Text {
	if l.Wanted != nil {
		return l.Text.With("data", name)
	}
	problem, _ := l.Problem()
	id := problem.ID
	switch {
	case problem.Data != 0:
	case bytes.Contains(bytes.ToLower(head[:min(len(head), 32)]), []byte("%%matrixmarket")):
		id = "affine"
	default:
		id = "logistic"
	}
	text := l.withProblem(id).With("data", name)
	if tol := l.Text.Get("tol"); tol != "" && id == problem.ID {
		text = text.With("tol", tol)
	}
	if !l.Expanded.Has("data") {
		text = withoutMethodKeys(text).With("methods", "auto")
	}
	return text
}

// set tries the file again, with one more thing said about it.
func (load *Load) set(name, value string) {
	switch name {
	case DataProblem:
		load.Text = load.Text.With("problem", value).Without("label", "positive", "standardize", "tol")
	case "label":
		load.Text = load.Text.With(name, value).Without("positive")
	default:
		load.Text = load.Text.With(name, value)
	}
	if value == "" {
		load.Text = load.Text.Without(name)
	}
	load.run(load.Text.WithoutView().String(), load.file)
}

func (l *Lab) cancelLoad() {
	if l.Load != nil {
		l.Load.drop()
		l.Load = nil
	}
}
