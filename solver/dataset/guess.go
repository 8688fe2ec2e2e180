package dataset

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/solver/param"
)

// guessBytes is how much of a file Guess looks at. A head of this length is taken to be cut short.
const guessBytes = 256 << 10

const smallGame = 12 // strategies of a game that someone has typed

// Guess returns the task that a file is most likely meant for, from its first 256 kB: AffineOperator for
// Matrix Market and where a column is named like q or holds bounds,
// Matrix for a game or a square block of numbers, and Classify for rows of examples, whatever their label.
func Guess(head []byte) Task {
	glance := Glance(head)
	text, cut := glance.Text, glance.Cut
	start := cursor{text: text, line: 1}
	if isMarket(start) {
		return AffineOperator
	}
	if isOctave(start) {
		return guessOctave(start, cut)
	}
	if isLIBSVM(start) {
		return Classify
	}
	return guessTable(text, cut)
}

func guessOctave(c cursor, cut bool) Task {
	task := Matrix
	for rest := c; !rest.done(); {
		switch v := nextVariable(&rest); {
		case offsetRank(v.name) == 2:
			return AffineOperator
		case labelRank(v.name) > 0:
			task = Classify
		case cut && v.notes["rows"] != v.notes["columns"]:
			task = Classify
		}
	}
	if cut || task == Classify {
		return task
	}
	return guessTable(c.text[c.at:], false)
}

// guessTable reads a table as a matrix, and takes the first answer on offer to each question about its layout.
func guessTable(text []byte, cut bool) Task {
	if hasBounds(text) {
		return AffineOperator
	}
	values := param.Values{}
	for {
		d, err := Read(context.Background(), text, Matrix, values, nil)
		if err == nil {
			return d.likelyTask(cut)
		}
		fault, ok := errors.AsType[*Error](err)
		switch {
		case !ok:
			return Classify
		case len(fault.Candidates) > 0 && !values.Has(fault.Key) && listedIn("header rownames decimal triplets variable", fault.Key):
			values[fault.Key] = fault.Candidates[0]
		case fault.Summary != nil && isSquareOfRows(fault.Summary), strings.Contains(fault.Message, likeAPair):
			return Matrix // with a fault, which is best told as that of a matrix
		default:
			return Classify
		}
	}
}

// hasBounds reports whether a table has bounds beside a square M, or at least beside q. Their gaps would be faults in a matrix.
func hasBounds(text []byte) bool {
	d, err := Read(context.Background(), text, AffineOperator, nil, nil)
	if fault, ok := errors.AsType[*Error](err); ok && fault.Summary != nil && offsetRank(fault.Summary.Label) > 0 {
		return slices.ContainsFunc(fault.Summary.Fields, func(f Field) bool { return f.Role.isBound() })
	}
	return err == nil && (d.Lower != nil || d.Upper != nil)
}

func isSquareOfRows(s *Summary) bool {
	return !s.Header && len(s.Preview) > 1 && len(s.Preview) < previewRows && len(s.Preview) == len(s.Fields)
}

func (d *Dataset) likelyTask(cut bool) Task {
	rows, cols := d.A.Rows, d.A.Cols
	named := d.RowNames != nil && d.Summary.Header
	has := func(test func(f Field) bool) bool { return slices.ContainsFunc(d.Summary.Fields, test) }
	switch {
	case has(func(f Field) bool { return labelRank(f.Name) > 1 }):
		return Classify
	case has(func(f Field) bool { return offsetRank(f.Name) > 0 }) && (rows <= 2*cols || !d.hasClasses()):
		return AffineOperator
	case has(func(f Field) bool { return f.Role == Text }) && !named || d.hasClassesInWords():
		return Classify
	case rows == cols && !cut && (!d.Summary.Header || rows < 4 && (named || !d.hasClasses()) || named && d.RowNames[0] == d.Name(0)):
		return Matrix
	case d.hasClasses() || has(func(f Field) bool { return labelRank(f.Name) > 0 }) && !named && rows > cols:
		return Classify
	case rows <= cols && (cut || cols <= smallGame || rows == cols || named), !cut && rows <= 3*cols && d.namesStrategies(), !cut && rows == cols+1 && rows <= smallGame && !d.Summary.Header:
		return Matrix
	}
	return Classify
}

// namesStrategies reports whether a table with more rows than columns is labelled as a game is: its corner
// is blank or a caption and its rows have words for names, or its columns have the usual names of strategies.
func (d *Dataset) namesStrategies() bool {
	if !slices.ContainsFunc(d.Summary.Names, func(name string) bool { return !slices.ContainsFunc(wordsOf(name), isStrategy) }) {
		return d.Summary.Header
	}
	if d.RowNames == nil || !d.Summary.Header {
		return false
	}
	k, _ := numberKind([]byte(d.RowNames[0]))
	captioned := slices.ContainsFunc(d.Summary.Fields, func(f Field) bool {
		words := wordsOf(f.Name)
		return f.Role == Index && (len(words) == 0 || isCaption(words[0]) && !listedIn("name names id index nr number year", words[0]) || strings.Contains(f.Name, `\`))
	})
	return d.A.Rows <= d.A.Cols+1 || k == word && captioned && d.A.Rows <= smallGame
}

// hasClassesInWords reports whether the rows' names repeat, or a column of text stands after the numbers.
func (d *Dataset) hasClassesInWords() bool {
	fields := d.Summary.Fields
	after := fields[max(0, slices.IndexFunc(fields, func(f Field) bool { return f.Role == Feature })):]
	return len(slices.Compact(slices.Sorted(slices.Values(d.RowNames)))) < len(d.RowNames) ||
		slices.ContainsFunc(after, func(f Field) bool { return f.Role == Text && f.Missing == 0 })
}

// hasClasses reports whether a column has two values that are unlikely to be payoffs. In a few rows any column
// may have only two, so there it must be the first or last, hold 0 and 1 or ±1, and stand beside other numbers.
func (d *Dataset) hasClasses() bool {
	const few = 6
	twoValued := twoValuedColumns(d.A)
	if d.A.Rows > few {
		return len(twoValued) > 0
	}
	if d.A.Rows < 3 || !slices.ContainsFunc(d.A.Value, func(v float64) bool { return v != 1 && v != -1 }) {
		return false
	}
	return slices.ContainsFunc(twoValued, func(j int) bool {
		for k, column := range d.A.Index {
			if v := d.A.Value[k]; int(column) == j && v != 1 && v != -1 {
				return false
			}
		}
		return j == 0 || j == d.A.Cols-1
	})
}
