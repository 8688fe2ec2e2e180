package dataset

import (
	"bytes"
	"slices"
)

// A table's layout is told from a sample: the first cells of its first rows.
const (
	sampleRows  = 100
	sampleCells = 1000
	sampleBytes = 1 << 20
)

// separators are in the order in which they are trusted: text and numbers seldom hold the first, and often the last.
const separators = "\t;|, "

var separatorNames = []string{"tab", "semicolon", "bar", "comma", "space"}

// A sampled is a record that is not empty, with what is needed to judge it and to return to it.
type sampled struct {
	record
	kinds      []kind
	values     []float64 // of the cells that are numbers
	start      cursor
	afterBlank bool
	comment    *cursor // just after the # of a comment on the line above
}

// A sample is the start of a table, cut at one separator.
type sample struct {
	separator byte
	rows      []sampled
	width     int // of most rows
}

func (r *reader) takeSample(c cursor, separator byte) sample {
	s := splitter{cursor: c, separator: separator, keep: sampleCells}
	taken := sample{separator: separator}
	var next sampled
	for !s.done() && len(taken.rows) < sampleRows && (s.at-c.at < sampleBytes || len(taken.rows) < 5) {
		next.start = s.cursor
		if s.atComment() {
			next.comment = &cursor{text: s.text, at: s.at + 1, line: s.cursor.line}
			s.nextLine()
			continue
		}
		if s.split() != nil {
			// The fault is told when the rows are read, unless this line proves to be a title.
			s.cursor = next.start
			s.record = record{line: next.start.line, cells: [][]byte{s.nextLine()}, width: 1, filled: 1}
		}
		if s.filled == 0 {
			next.afterBlank = true
			continue
		}
		next.record, s.cells = s.record, nil
		for _, cell := range next.cells {
			k, v := r.gaps.classify(cell)
			next.kinds, next.values = append(next.kinds, k), append(next.values, v)
		}
		taken.rows, next = append(taken.rows, next), sampled{}
	}
	if s.done() {
		taken.rows = withoutNotes(taken.rows, separator)
	}
	taken.width = usualWidth(taken.rows)
	return taken
}

// usualWidth lets one row with numbers outvote any lines of title. Of equals the first wins.
func usualWidth(rows []sampled) (width int) {
	votes := map[int]int{}
	for _, row := range rows {
		if votes[row.width]++; slices.ContainsFunc(row.kinds, kind.isNumber) {
			votes[row.width] += sampleRows + min(row.width-1, 1)
		}
	}
	for _, row := range rows {
		if votes[row.width] > votes[width] {
			width = row.width
		}
	}
	return width
}

// merit is high where the separator cuts rows evenly and into numbers, and leaves no quote or more trusted separator in a cell.
func (s sample) merit() (merit float64) {
	if s.width < 2 {
		return 0
	}
	signsOfMiscut := `"` + separators[:max(0, bytes.IndexByte([]byte(separators), s.separator))]
	for _, row := range s.rows {
		if row.width != s.width {
			continue
		}
		words, weight := 0, 1.0
		for j, k := range row.kinds {
			if k != word {
				continue
			}
			if words++; !row.quoted && bytes.ContainsAny(row.cells[j], signsOfMiscut) {
				weight = 0.25
			} else if s.separator == ',' && isDigit(row.cells[j][0]) && bytes.IndexByte(row.cells[j], ' ') > 0 {
				weight = min(weight, 0.9) // it may be the end of a number, and the next cell: 0,25 yes
			}
		}
		merit += float64(weight * (1.05 - float64(words)/float64(len(row.kinds))))
	}
	const lastRows = 3
	if !slices.ContainsFunc(s.rows[max(0, len(s.rows)-lastRows):], func(row sampled) bool { return row.width == s.width }) {
		return merit / sampleRows // it may fit only a long title
	}
	return merit
}

// findSeparator returns the sample cut at the separator that the user gave, that the file names for Excel, or that fits best.
func (r *reader) findSeparator(c cursor) sample {
	if r.madeText() {
		return r.takeSample(c, ',')
	}
	var separator byte
	after := c
	if line := bytes.Trim(after.nextLine(), `"`); len(line) >= len("sep=,") && bytes.EqualFold(line[:4], []byte("sep=")) {
		if len(bytes.Trim(line[5:], separators)) == 0 {
			separator, c = line[4], after
		}
	}
	if given := slices.Index(separatorNames, r.values["separator"]); given >= 0 {
		separator = separators[given]
	}
	if separator != 0 {
		return r.takeSample(c, separator)
	}
	var best sample
	bestMerit := 0.0
	for _, separator := range []byte(separators) {
		s := r.takeSample(c, separator)
		if merit := s.merit(); merit > bestMerit || separator == ',' && bestMerit == 0 {
			best, bestMerit = s, merit
		}
	}
	return best
}
