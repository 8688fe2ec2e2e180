package lab

import (
	"bytes"
	"hash/fnv"
	"maps"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

// HeadBytes is how much of a file Open needs to see: all of any saved experiment, its data apart.
const HeadBytes = 4 * experiment.MaxTextBytes

// keptFiles bounds the visitor's files that stay in memory for the Back button.
const keptFiles = 4

// linkBytes is the most that a table may add to a link, which must pass whole through mail and course systems.
const linkBytes = 8000

const smallPaste = "pasted.txt"

// Wanted is a data file that the experiment names and the page does not have yet.
// The lab asks the site for it, and then the visitor.
type Wanted struct {
	all    string // the names of all the files that were asked for
	had    *parts // those of them that came, where there are several
	Name   string
	Reason string // why the site could not supply it; empty while it is being asked
}

// IsDataKey reports whether a key says how to read a file.
func IsDataKey(key string) bool {
	_, ok := param.Find(dataset.Params, key)
	return ok
}

// outdatedBy returns the keys that speak of what a key replaces. A penalty is in the units of the label.
func outdatedBy(key string) []string {
	switch key {
	case "task":
		return []string{"gamma"}
	case "label":
		return []string{"gamma", "positive", "task"}
	case "sheet":
		return []string{"gamma", "label", "positive", "task", "ignore", "categories", "skip", "header"}
	}
	return nil
}

// dataKeys are the key that names a file, and those that say how to read it.
func dataKeys() []string { return append(param.Keys(dataset.Params), "data") }

// TakesFiles reports whether the visitor may drop or paste a file.
func (l *Lab) TakesFiles() bool {
	if l.slot != nil || l.Course() != nil {
		return l.slot == nil // what is dropped on a lesson's figure is for the lesson
	}
	return l.Wanted != nil || l.Controls() == AllControls || !l.Embedded() && !l.Locked()
}

func (l *Lab) fetch() {
	wanted := &Wanted{Name: l.Expanded.DataFile(), all: l.Expanded.DataFile() + furtherNames(l.Expanded)}
	if l.Wanted != nil && l.Wanted.all == wanted.all {
		return
	}
	l.Wanted = wanted
	fetch := l.host.FetchData
	if l.slot != nil {
		fetch = l.outer.lessonFile
	}
	l.fetchAll(l.Expanded, fetch, func(file *worker.File, missing string, err error) {
		switch {
		case l.Wanted != wanted:
			return
		case err != nil:
			if wanted.Name, wanted.Reason = missing, err.Error(); missing != l.Expanded.DataFile() {
				wanted.had = new(partsOf(l.Expanded.DataFile(), l.content(file)))
			}
		default:
			l.keep(file)
			l.solve()
		}
		l.host.Changed(Now)
	})
}

// keep makes a file the most recent, and so the one that its name stands for.
func (l *Lab) keep(file *worker.File) {
	l.files = append(slices.DeleteFunc(l.files, func(f *worker.File) bool { return f == file }), file)
	l.files = slices.Delete(l.files, 0, max(0, len(l.files)-keptFiles))
	maps.DeleteFunc(l.solvedWith, func(_ string, f *worker.File) bool { return !slices.Contains(l.files, f) })
}

// File returns the data file that the experiment names. It is nil if there is none, or the string holds the table.
func (l *Lab) File() *worker.File { return l.fileOf(l.Expanded) }

func (l *Lab) fileOf(text experiment.Text) *worker.File {
	for _, file := range slices.Backward(l.files) {
		if file.Name == text.DataFile() {
			return file
		}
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
		return smallPaste, true
	}
	sum := fnv.New64a()
	_, _ = sum.Write(cells) // it cannot fail
	return "pasted-" + strconv.FormatUint(sum.Sum64(), 36) + ".txt", false
}
