package dataset

import "strconv"

// Error is a fault in a file, or a choice that its reader must make.
type Error struct {
	// Line counts from 1, and is 0 for a fault of the whole file. Column counts from 1 too:
	// cells in a table, characters in the other formats. It is 0 for a fault of the whole line.
	Line, Column int

	File       string // the name of the file, where a problem reads several
	Message    string
	Key        string   // the key that settles it, if one does
	Candidates []string // values to offer for Key

	// Summary is what had been understood by then, for a preview beside the choice. It may be nil.
	Summary *Summary

	Cause error // for errors.Is, such as solver.ErrLimit; may be nil
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

func (e *Error) Error() string {
	if e.File != "" {
		return e.File + ": " + (&Error{Line: e.Line, Column: e.Column, Message: e.Message}).Error()
	}
	switch {
	case e.Line == 0:
		return e.Message
	case e.Column == 0:
		return "line " + strconv.Itoa(e.Line) + ": " + e.Message
	}
	return "line " + strconv.Itoa(e.Line) + ", column " + strconv.Itoa(e.Column) + ": " + e.Message
}
