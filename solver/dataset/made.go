package dataset

import (
	"errors"

	"github.com/aurea-vi/aurea/internal/limits"
)

// The formats whose cells are made into CSV, and then read as any table is.
const (
	excel = "Excel"
	numPy = "NumPy"
)

func (r *reader) madeText() bool { return r.Summary.Format == excel || r.Summary.Format == numPy }

// makingPass is the meter of the packages that make text. A small pass takes little of the progress.
func (r *reader) makingPass(size int) (reach func(done int) error) {
	r.beginPass(size, 0.35*float64(size)/float64(size+meterBytes))
	return r.reach
}

// refusal returns an error of those packages as one of Read.
func (r *reader) refusal(err error) error {
	if stop := r.ctx.Err(); stop != nil {
		return stop
	}
	fault := &Error{Message: err.Error()}
	if errors.Is(err, limits.ErrExceeded) {
		fault.Cause = limits.ErrExceeded
	}
	return fault
}

// readMade reads the text made of a workbook or an array, which is what.
func (r *reader) readMade(text []byte, what string) error {
	r.warnUnused(what, "separator", "variable")
	start := cursor{text: text, line: 1}
	if err := r.skipLines(&start); err != nil {
		return err
	}
	return r.readTable(start)
}
