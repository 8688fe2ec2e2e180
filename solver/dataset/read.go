package dataset

import (
	"context"
	"errors"

	"github.com/aurea-vi/aurea/solver/param"
)

// Read reads the content of a file for a task. It takes the keys of Params from values and passes over any others.
// If progress is not nil, it is called now and then with the share of the work that is done.
// The error is an *Error, or the context's; a nil context never cancels. Read neither changes content nor keeps it.
//
// In a js build gzip must have been unpacked already, which browsers can do.
func Read(ctx context.Context, content []byte, task Task, values param.Values, progress func(done, total int)) (*Dataset, error) {
	if ctx == nil {
		ctx = context.Background()
	}
	r := &reader{Dataset: &Dataset{}, task: task, values: values, meter: meter{ctx: ctx, progress: progress}}
	err := r.read(content)
	if fault, ok := errors.AsType[*Error](err); ok && r.Summary.Format != "" {
		summary := r.Summary // a copy, so that the error does not hold on to the matrix
		fault.Summary = &summary
	}
	if err != nil {
		return nil, err
	}
	return r.Dataset, nil
}

// A reader is one call of Read, filling its Dataset.
type reader struct {
	*Dataset
	meter
	task   Task
	values param.Values
	gaps   gaps

	predicts bool // the task is Predict, which is read as one of the other two
}

func (r *reader) read(content []byte) error {
	if err := r.checkRequest(); err != nil {
		return err
	}
	r.beginPredicting()
	r.gaps = newGaps(r.values["missing"])
	r.gaps.errors = r.predicts
	r.gaps.fractions = !r.task.labelled() || r.task == Columns
	content, err := r.unpack(content)
	if err != nil {
		return err
	}
	if err := r.readContent(content); err != nil {
		return err
	}
	switch {
	case r.predicts:
		if err := r.settleTask(); err != nil {
			return err
		}
	case r.task == Columns:
		r.warnUnused("a model", "standardize", "positive", "label")
	case r.values.Bool("standardize") && r.task.labelled():
		r.standardize()
	}
	if !r.task.labelled() {
		r.warnUnused("a matrix", "standardize", "positive")
	}
	if r.task.labelled() || r.Summary.Fields == nil {
		r.warnUnused("anything but a matrix in a table", "rownames", "triplets")
	}
	if r.task == Matrix {
		r.warnUnused("a matrix", "label")
	}
	r.Summary.Rows, r.Summary.Columns, r.Summary.Entries = r.A.Rows, r.A.Cols, len(r.A.Value)
	return r.finish()
}

func (r *reader) checkRequest() error {
	if r.task < Classify || r.task > Predict {
		return &Error{Message: "this problem takes no data file"}
	}
	for _, spec := range Params {
		if !r.values.Has(spec.Key) {
			continue
		}
		if err := spec.Check(r.values[spec.Key]); err != nil {
			return &Error{Message: err.Error(), Key: spec.Key, Candidates: spec.Choices}
		}
	}
	return r.ctx.Err()
}

// skipLines passes over as many lines as the key skip says.
func (r *reader) skipLines(start *cursor) error {
	for range r.values.Int("skip") {
		if start.nextLine(); start.done() {
			return &Error{Message: "skip=" + r.values["skip"] + " leaves nothing of the file", Key: "skip"}
		}
	}
	return nil
}

func (r *reader) parse(text []byte) error {
	start := unfence(cursor{text: text, line: 1})
	if start.onlyBlanks() {
		return &Error{Message: "the file is empty"}
	}
	if err := r.skipLines(&start); err != nil {
		return err
	}
	if err := refuseMarkup(start); err != nil {
		return err
	}
	if r.task == Columns && (isOctave(start) || isMarket(start) || isLIBSVM(start)) {
		r.task = Matrix // only a table names its columns
	}
	if isOctave(start) {
		return r.readOctave(start)
	}
	r.warnUnused("a file that Octave did not save", "variable")
	if err := refusePrinted(start); err != nil && !r.values.Has("decimal") { // (1,5) may be a loss of 1.5
		return err
	}
	switch {
	case isMarket(start):
		return r.readMarket(start)
	case !r.values.Has("separator") && isLIBSVM(start):
		return r.readLIBSVM(start)
	}
	return r.readTable(start)
}

// labelled reports whether rows are examples, in which a gap is no fault.
func (t Task) labelled() bool { return t == Classify || t == Regress || t == Columns }

//go:noinline
func (r *reader) warn(message string) { r.Summary.Warnings = append(r.Summary.Warnings, message) }

// warnUnused tells of each of these keys that was given, though it means nothing for what is being read.
func (r *reader) warnUnused(what string, keys ...string) {
	for _, key := range keys {
		if r.values.Has(key) && (key != "standardize" || r.values.Bool(key)) {
			r.warn("The key " + key + " is not used for " + what + ".")
		}
	}
}
