package dataset

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// A record is one row of a table. Quoted cells may spread it over several lines.
type record struct {
	line   int
	cells  [][]byte    // the first ones, trimmed and without their quotes
	width  int         // the number of cells
	filled int         // that number without the empty cells at the end
	plain  []plainCell // one for each cell, if the splitter reads numbers
	quoted bool        // some cell is in quotes
}

// A plainCell is what is known of a cell without a second look. Its kind is word unless it is a plain number.
type plainCell struct {
	value float64
	kind  kind
}

// A splitter cuts a text into records.
type splitter struct {
	cursor
	separator byte // a space stands for any run of blanks
	keep      int  // how many cells of a record to hold
	reads     bool // it reads plain numbers as it passes them
	record
}

// split reads the next record, reusing the memory of the last.
func (s *splitter) split() error {
	s.record = record{line: s.cursor.line, cells: s.cells[:0], plain: s.plain[:0]}
	for more := true; more; {
		if s.reads && !s.passNumbers() {
			break
		}
		s.passBlanks()
		cell, err := s.cell()
		if err != nil {
			return err
		}
		if s.width++; len(cell) > 0 {
			s.filled = s.width
		}
		if len(s.cells) < s.keep {
			if s.cells = append(s.cells, cell); s.reads {
				s.plain = append(s.plain, plainCell{kind: word})
			}
		}
		if s.separator == ' ' {
			s.passBlanks()
		}
		if more = !s.atLineEnd(); more && s.separator != ' ' {
			s.at++
		}
	}
	s.passLineEnd()
	return nil
}

// passNumbers takes cells for as long as they are plain numbers and nothing else, and reports whether the record goes on.
func (s *splitter) passNumbers() (more bool) {
	text, at, cells, plain := s.text, s.at, s.cells, s.plain
	for more = true; more && len(cells) < s.keep; {
		v, k, end := plainNumberAt(text, at)
		if k == word || end == len(text) {
			break
		}
		if text[end] == '\n' || text[end] == '\r' {
			more = false
		} else if text[end] != s.separator {
			break
		}
		cells, plain, at = append(cells, text[at:end]), append(plain, plainCell{v, k}), end
		if more {
			at++
		}
	}
	if len(cells) > len(s.cells) {
		s.at, s.cells, s.plain, s.width, s.filled = at, cells, plain, len(cells), len(cells)
	}
	return more
}

func (s *splitter) atLineEnd() bool { return s.done() || s.text[s.at] == '\n' || s.text[s.at] == '\r' }

func (s *splitter) passBlanks() {
	for !s.done() && (s.text[s.at] == ' ' || s.text[s.at] == '\t' && s.separator != '\t') {
		s.at++
	}
}

func (s *splitter) cell() ([]byte, error) {
	if !s.done() && s.text[s.at] == '"' {
		if cell, ok, err := s.quotedCell(); ok || err != nil {
			return cell, err
		}
	}
	text, from, separator := s.text, s.at, s.separator
	to := from
	for ; to < len(text); to++ {
		if c := text[to]; c == separator || c <= '\r' && (c == '\n' || c == '\r' || c == '\t' && separator == ' ') {
			break
		}
	}
	s.at = to
	return trimmed(text[from:to]), nil
}

// quotedCell reads a cell in quotes. One that goes on after its closing quote, as "A" grade does, is not such a cell.
func (s *splitter) quotedCell() (cell []byte, ok bool, err error) {
	open := s.at
	end, doubled := closingQuote(s.text, open+1)
	if end >= 0 {
		cell, s.at = s.text[open+1:end], end+1
		s.passBlanks()
		ok = s.atLineEnd() || s.text[s.at] == s.separator || s.separator == ' ' && s.at > end+1
	}
	spread := bytes.IndexByte(cell, '\n') >= 0 || bytes.IndexByte(cell, '\r') >= 0
	switch {
	case end < 0 || spread && !ok:
		return nil, false, &Error{Line: s.cursor.line, Column: s.width + 1, Message: "the quote that opens this cell is never closed"}
	case !ok:
		s.at = open
		return nil, false, nil
	case spread:
		s.cursor.line += countLineEnds(cell)
	}
	if s.quoted = true; doubled {
		cell = bytes.ReplaceAll(cell, []byte(`""`), []byte(`"`))
	}
	return trimmed(cell), true, nil
}

// closingQuote finds the next quote that is not doubled, or returns −1.
func closingQuote(text []byte, at int) (end int, doubled bool) {
	for {
		next := bytes.IndexByte(text[at:], '"')
		if next < 0 {
			return -1, false
		}
		if at += next; at+1 == len(text) || text[at+1] != '"' {
			return at, doubled
		}
		at, doubled = at+2, true
	}
}

func trimmed(cell []byte) []byte {
	visible := func(c byte) bool { return c > ' ' && c < utf8.RuneSelf }
	if len(cell) == 0 || visible(cell[0]) && visible(cell[len(cell)-1]) {
		return cell
	}
	return bytes.TrimFunc(cell, func(letter rune) bool {
		return letter <= ' ' || unicode.IsSpace(letter) || letter == '\ufeff' || letter == '\u200b'
	})
}

// atComment knows a line that begins "# " or "##". Other lines that begin with # may be rows: #N/A, #1.
func (s *splitter) atComment() bool {
	rest := s.text[s.at:]
	return hasPrefix(rest, "# ") || hasPrefix(rest, "##") && !hasPrefix(bytes.TrimLeft(rest, "#"), string(s.separator))
}
