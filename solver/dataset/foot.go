package dataset

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"
)

// A foot is the totals and notes with which a table ends.
type foot struct {
	totals, notes []int // lines
}

// beginsNotes reports whether a row is plainly a note. Unless it says so itself, it must be prose that
// stands apart from the rows, or under a number, since "Ann Lee" under other names is a broken row.
func (t *table) beginsNotes(from cursor, row *record, above []byte, apart bool) bool {
	if isMarkedNote(row) {
		return true
	}
	if row.filled > 1 && row.width >= t.least && row.filled <= t.width || !isProse(from, row, t.separator) {
		return false
	}
	k, _ := numberKind(above)
	return apart || t.width > 1 && (hasPrefix(row.cells[0], "*") || k.isNumber() && len(row.cells[0]) > 0 && !isDigit(row.cells[0][0]))
}

// readFoot reads on from a row that may begin the foot. If it does not, the result is how far the table goes at least.
func (t *table) readFoot(c cursor) (f foot, dataUntil int) {
	s := splitter{cursor: c, separator: t.separator, keep: t.width}
	var name []byte // of the last row of totals
	for !s.done() {
		from := s.cursor
		if s.atComment() {
			s.nextLine()
			f.notes = append(f.notes, from.line)
			continue
		}
		switch {
		case s.split() != nil || len(f.totals)+len(f.notes) > sampleRows:
			return foot{}, from.at + 1
		case s.filled == 0:
		case name != nil && bytes.EqualFold(s.cells[0], name): // a value, then
			return foot{}, s.at
		case totalsRank(s.cells[0]) > 0:
			name, f.totals = s.cells[0], append(f.totals, from.line)
		case numbersIn(&s.record) == 0 || isMarkedNote(&s.record) || s.width != t.width && isProse(from, &s.record, t.separator):
			f.notes = append(f.notes, from.line)
		default:
			return foot{}, s.at
		}
	}
	return f, 0
}

func numbersIn(row *record) (count int) {
	for _, cell := range row.cells {
		if k, _ := numberKind(cell); k.isNumber() || meantAsNumber(cell) {
			count++
		}
	}
	return count
}

// isMarkedNote knows "Source: …" and its like, and the count of rows that pandas and databases print.
func isMarkedNote(row *record) bool {
	first := row.cells[0]
	if len(first) < 2 || isDigit(first[0]) || first[0] == '-' {
		return false
	}
	if (first[0] == '[' || first[0] == '(') && isDigit(first[1]) {
		return bytes.Contains(first, []byte(" row")) || len(row.cells) > 1 && hasPrefix(row.cells[1], "row")
	}
	mark, _, found := bytes.Cut(first, []byte(":"))
	return found && isOneOf(mark, "source", "sources", "note", "notes", "quelle", "fuente") && numbersIn(row) < 2
}

// isProse reports whether the row that begins at c is mostly words with spaces between them, and has no cell that is a number.
func isProse(c cursor, row *record, separator byte) bool {
	line := bytes.Trim(c.nextLine(), separators)
	if bytes.ContainsAny(line, "\t;|") || numbersIn(row) > 0 && (separator != ' ' || row.filled < 5) {
		return false
	}
	words, lettered := 0, 0
	for word := range bytes.FieldsSeq(line) {
		first, _ := utf8.DecodeRune(bytes.TrimLeft(word, `"*(`))
		if words++; unicode.IsLetter(first) {
			lettered++
		}
	}
	return lettered > 1 && 3*lettered >= 2*words
}

// withoutNotes keeps the notes at the end of a sample from misleading about its layout.
func withoutNotes(rows []sampled, separator byte) []sampled {
	end := len(rows)
	for end > 0 {
		row := &rows[end-1]
		if !isMarkedNote(&row.record) && (numbersIn(&row.record) > 0 && !row.afterBlank || !isProse(row.start, &row.record, separator)) {
			break
		}
		end--
	}
	if end < 3 || !slices.ContainsFunc(rows[end-1].kinds, kind.isNumber) {
		return rows
	}
	return rows[:end]
}

func (t *table) warnFoot(lines []int, what string) {
	if len(lines) == 0 {
		return
	}
	var shown []string
	for _, line := range lines[:min(len(lines), mostListed)] {
		shown = append(shown, itoa(line))
	}
	noun := "line "
	if len(lines) > 1 {
		noun = "lines "
	}
	t.warn("Passed over " + noun + joined(shown, len(lines)) + ", below the table, as " + what + ".")
}
