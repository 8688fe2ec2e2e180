// Package refusal makes errors that errors.Is can sort, and whose words are all their own.
package refusal

import (
	"errors"
	"fmt"
)

// ErrSize is the cause where lengths do not fit each other. Outside the module it is solver.ErrSize.
var ErrSize = errors.New("sizes do not fit")

// New returns an error with the formatted text alone, for which errors.Is(err, cause) holds.
func New(cause error, format string, args ...any) error {
	return &refusal{cause, fmt.Sprintf(format, args...)}
}

type refusal struct {
	cause error
	text  string
}

func (r *refusal) Error() string { return r.text }
func (r *refusal) Unwrap() error { return r.cause }
