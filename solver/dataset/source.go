package dataset

import (
	"context"
	"slices"

	"github.com/aurea-vi/aurea/solver/param"
)

// Source is a file as text, for a problem that has a reader of its own.
type Source struct {
	Name string // for messages; may be empty
	// Text is the file unpacked and in UTF-8, with its own line ends. A workbook's sheet comes as CSV.
	Text []byte
	// Line is the number of the first line of Text.
	Line int
	// Cut is set if Text is only the first lines of the file.
	Cut bool

	reader *reader
	mark   byte
}

// Params returns those of [Params] that a problem with this task offers.
func (t Task) Params() []param.Spec {
	return slices.DeleteFunc(slices.Clone(Params), func(spec param.Spec) bool { return t == Own && !isOwnKey(spec.Key) })
}

func isOwnKey(key string) bool { return listedIn("sheet skip separator decimal", key) }

// Open makes the content of a file into text. Of the keys of [Params] it heeds sheet, skip, separator and decimal.
// The error is an *Error, or the context's.
func Open(ctx context.Context, name string, content []byte, values param.Values) (*Source, error) {
	r := &reader{Dataset: &Dataset{}, task: Own, values: values, meter: meter{ctx: ctx}}
	r.warnUnused("this kind of file", slices.DeleteFunc(param.Keys(Params), isOwnKey)...)
	text, err := r.unpack(content)
	if err == nil && isZip(text) {
		_, text, err = r.sheetText(text, MaxBytes)
	} else if err == nil {
		text, err = r.decode(text)
	}
	if err != nil {
		return nil, err
	}
	start := unfence(cursor{text: text, line: 1})
	if start.onlyBlanks() {
		return nil, &Error{Message: "the file is empty"}
	}
	if err = r.skipLines(&start); err == nil {
		err = refuseMarkup(start)
	}
	if err != nil {
		return nil, err
	}
	return r.source(name, start, false), nil
}

// Glance is [Open] for the first 256 kB of a file, from which to tell what it is. What cannot be read gives no text.
func Glance(head []byte) *Source {
	r := &reader{Dataset: &Dataset{}, meter: meter{ctx: context.Background()}}
	text, cut := r.textOfHead(head)
	return r.source("", unfence(cursor{text: text, line: 1}), cut)
}

func (r *reader) source(name string, start cursor, cut bool) *Source {
	r.gaps = newGaps("")
	return &Source{Name: name, Text: start.text[start.at:], Line: start.line, Cut: cut, reader: r, mark: '.'}
}

// Summary returns what is known of the file so far, for its reader to add to. It has the first rows once [Source.Rows] has seen them.
func (s *Source) Summary() *Summary { return &s.reader.Summary }

// Lines calls visit with each line and its number, until that gives an error or the context ends.
func (s *Source) Lines(visit func(line int, text []byte) error) error {
	for c := (cursor{text: s.Text, line: s.Line}); !c.done(); {
		line := c.line
		if err := s.visited(line, visit(line, c.nextLine())); err != nil {
			return err
		}
	}
	return nil
}

// Rows reads the text as a table, and is [Source.Lines] for the cells of each row that is neither empty nor a comment.
// They are trimmed and without their quotes, and hold only during the call.
func (s *Source) Rows(visit func(line int, cells [][]byte) error) error {
	r := s.reader
	sample := r.findSeparator(cursor{text: s.Text, line: s.Line})
	if len(sample.rows) == 0 {
		return nil
	}
	r.noteSeparator(sample.separator)
	r.previewSample(sample.rows)
	has := func(k kind) bool {
		return slices.ContainsFunc(sample.rows, func(row sampled) bool { return slices.Contains(row.kinds, k) })
	}
	if given := r.values["decimal"]; given == "comma" || given == "" && !has(withPoint) && (has(withComma) || sample.separator == ';' && has(unsureComma)) {
		s.mark = ','
	}
	for rows := (splitter{cursor: sample.rows[0].start, separator: sample.separator, keep: MaxColumns}); !rows.done(); {
		if rows.atComment() {
			rows.nextLine()
			continue
		}
		err := rows.split()
		if err == nil && rows.filled > 0 {
			err = visit(rows.record.line, rows.cells[:min(rows.filled, len(rows.cells))])
		}
		if err = s.visited(rows.record.line, err); err != nil {
			return err
		}
	}
	return nil
}

// visited looks at the context now and then.
func (s *Source) visited(line int, err error) error {
	if err == nil && line%1024 == 0 {
		return s.reader.ctx.Err()
	}
	return err
}

// Number reads a finite number as people and spreadsheets write it, or a fraction. The decimal mark is a point,
// unless [Source.Rows] has found it to be a comma.
func (s *Source) Number(text []byte) (float64, bool) {
	if v, ok := number(text, s.mark); ok {
		return v, true
	}
	return fraction(text)
}

// Fault returns an error at a line of the file, or of all of it for line 0.
//
//go:noinline
func (s *Source) Fault(line int, message string) *Error {
	return &Error{File: s.Name, Line: line, Message: message}
}
