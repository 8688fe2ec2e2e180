package dataset

import (
	"bytes"
	"slices"
)

// A top judges the first rows of a sample by the rows below them.
type top struct {
	sample
	numeric []bool // by column
	least   int
	margin  int // the empty columns before the table, as Markdown's first bar makes
}

func newTop(s sample) top {
	t := top{sample: s, numeric: make([]bool, min(s.width, sampleCells))}
	t.margin = max(len(t.numeric)-1, 0)
	columns := make([]tally, len(t.numeric))
	for _, row := range s.rows {
		if row.filled <= s.width {
			t.least = max(t.least, row.filled)
		}
		if row.width == s.width {
			t.margin = min(t.margin, leadingBlanks(row))
		}
		if row.width == s.width && slices.ContainsFunc(row.kinds, kind.isNumber) {
			for j, k := range row.kinds {
				columns[j][k]++
			}
		}
	}
	for j := range columns {
		t.numeric[j] = columns[j].numeric()
	}
	return t
}

func leadingBlanks(row sampled) (n int) {
	for n < len(row.cells)-1 && len(row.cells[n]) == 0 {
		n++
	}
	return n
}

// cornerOf returns the column that would name the rows, if this row were the header: the last one that it leaves blank
// before its names, or else the first.
func (t top) cornerOf(row sampled) int {
	return max(leadingBlanks(row)-1, min(t.margin, len(row.cells)-1))
}

func (t top) withoutMargin(row sampled) sampled {
	n := min(t.margin, leadingBlanks(row))
	row.cells, row.kinds, row.values, row.filled = row.cells[n:], row.kinds[n:], row.values[n:], max(row.filled-n, 0)
	return row
}

// isRule knows the line of dashes under a Markdown table's header.
func isRule(row sampled) bool {
	text := bytes.Join(row.cells, nil)
	return len(text) > 2 && len(bytes.Trim(text, "-:")) == 0
}

func (t top) fits(row sampled) bool { return row.width >= t.least && row.filled <= t.width }

// against counts the cells of a row that stand in numeric columns, when it is moved right by shift.
func (t top) against(row sampled, shift int) (cells tally) {
	for j, k := range row.kinds {
		if j+shift < len(t.numeric) && t.numeric[j+shift] {
			cells[k]++
		}
	}
	return cells
}

func tallyOf(row sampled) (cells tally) {
	for _, k := range row.kinds {
		cells[k]++
	}
	return cells
}

// isData reports whether a row is surely one of the table's own.
func (t top) isData(row sampled) bool {
	if !slices.Contains(t.numeric, true) {
		return t.fits(row) && t.isOfCategories(row)
	}
	numeric, all := t.against(row, 0), tallyOf(row)
	return t.fits(row) && numeric.words() == 0 && numeric.numbers() > 0 && 2*(all.numbers()+all.words()) > min(t.least, sampleCells)
}

// isOfCategories reports whether most words of a row stand in other rows too, in the same columns.
func (t top) isOfCategories(row sampled) bool {
	shared := 0
	for j, cell := range row.cells {
		if row.kinds[j] == word && slices.ContainsFunc(t.rows, func(other sampled) bool {
			return other.line != row.line && j < len(other.cells) && bytes.Equal(cell, other.cells[j])
		}) {
			shared++
		}
	}
	return 2*shared > row.filled
}

// isHeader reports whether row i could name the columns.
func (t top) isHeader(i int) bool {
	row := t.rows[i]
	numeric, all := t.against(row, 0), tallyOf(row)
	switch {
	case !t.fits(row) || t.least > 2 && all.words()+all.numbers() == 1 || t.failsAsNumbers(row) || isAssignment(row):
		return false
	case !slices.Contains(t.numeric, true):
		return !t.isOfCategories(row)
	case numeric.words() > 0 && labelRankOf(row) > 0, labelRankOf(row) > 1 && !t.recurs(i):
		return true
	}
	return numeric.words() > numeric.numbers() && (numeric.words() > 1 || !t.recurs(i))
}

// failsAsNumbers reports whether the words of a row, but for a name of its own, are all meant as numbers.
func (t top) failsAsNumbers(row sampled) bool {
	row = t.withoutMargin(row)
	names, failed := 0, 0
	for j, cell := range row.cells {
		if row.kinds[j] == word && meantAsNumber(cell) {
			failed++
		} else if row.kinds[j] == word && j > 0 {
			names++
		}
	}
	return failed > 0 && names == 0 && len(row.cells[0]) > 0 && labelRankOf(row) == 0
}

// isAssignment knows the line "A =" above a matrix that MATLAB or Octave has printed.
func isAssignment(row sampled) bool { return row.filled == 2 && string(row.cells[1]) == "=" }

func labelRankOf(row sampled) (rank int) {
	for _, cell := range row.cells {
		rank = max(rank, labelRank(display(cell)))
	}
	return rank
}

// recurs reports whether a word of row i stands lower in its column too, as a class does and a name does not.
func (t top) recurs(i int) bool {
	row := t.rows[i]
	for _, below := range t.rows[i+1:] {
		if !t.isData(below) {
			continue
		}
		for j := range min(len(row.cells), len(below.cells)) {
			if row.kinds[j] == word && bytes.Equal(row.cells[j], below.cells[j]) {
				return true
			}
		}
	}
	return false
}

// namesGiven counts the different names in a row. An index column needs none.
func namesGiven(row sampled) int {
	names := map[string]bool{}
	for j, cell := range row.cells {
		if len(cell) > 0 || j == 0 && len(row.cells) > 1 && len(row.cells[1]) > 0 {
			names[string(cell)] = true
		}
	}
	return len(names)
}

// findHeader returns the row above the data that names the most columns, or −1.
func (t top) findHeader() int {
	best, most, apart := -1, 0, false
	for i, row := range t.rows {
		if t.isData(row) {
			break
		}
		apart = apart || row.afterBlank
		if !t.isHeader(i) {
			continue
		}
		if names := namesGiven(row); names > most || names == most && t.isTitleOf(best, i, apart) {
			best, most, apart = i, names, false
		}
	}
	return best
}

// isTitleOf tells a title over a header from a header over its units, where both rows could name every column.
func (t top) isTitleOf(upper, lower int, apart bool) bool {
	numeric := t.against(t.rows[lower], 0)
	if upper < 0 || numeric.words() == 0 {
		return false
	}
	return apart || labelRankOf(t.rows[upper]) == 0 && numeric.words() > 1 && (t.separator == ' ' || labelRankOf(t.rows[lower]) > 0)
}

// isOverHeader reports whether row i only heads the next, as a player's name does the numbers of its strategies.
func (t top) isOverHeader(i int, task Task) bool {
	if i+2 >= len(t.rows) || !t.isData(t.rows[i+1]) {
		return false
	}
	names := t.rows[i].cells[:min(t.least, len(t.rows[i].cells))]
	names = names[min(t.cornerOf(t.rows[i+1])+1, len(names)):]
	spans := slices.ContainsFunc(names, func(name []byte) bool { return len(name) == 0 }) || len(names) > 1 && bytes.Equal(names[0], names[1])
	apart := t.rows[i+1].afterBlank && !t.rows[i+2].afterBlank
	return (spans || apart) && t.numbersAsNames(i+1, task) == decided
}

// passTitles returns the first row that is not a line of words.
func (t top) passTitles() int {
	for i, row := range t.rows[:len(t.rows)-1] {
		cells := tallyOf(row)
		alone := cells.words() == 1 && (row.filled == 1 || t.least > 2) || isAssignment(row)
		wordy := cells.words() > cells.numbers() && !t.recurs(i) && (!t.fits(row) || alone)
		if t.isData(row) || !wordy || t.failsAsNumbers(row) {
			return i
		}
	}
	return len(t.rows) - 1
}

// hasRowNames reports whether row i is a header that is one cell short, over a first column of names that all differ.
func (t top) hasRowNames(i int) bool {
	numeric, numbers := t.against(t.rows[i], 1), numbersOf(t.rows[i], 0)
	worded := numeric.words() > numeric.numbers() && !isAssignment(t.rows[i])
	counted := len(numbers) == t.rows[i].width && numbering(numbers) > 0 && i+2 < len(t.rows)
	if t.rows[i].width != t.width-1 || !worded && !counted || i+1 == len(t.rows) {
		return false
	}
	seen, quoted := map[string]bool{}, false
	for _, row := range t.rows[i+1:] {
		n, whole := wholeNumber(row.cells[0])
		if seen[string(row.cells[0])] || !whole && row.kinds[0] != word || whole && !worded && float64(n-len(seen)) != numbers[0] {
			return false
		}
		seen[string(row.cells[0])], quoted = true, row.start.text[row.start.at] == '"'
	}
	likeTitle := t.width == 2 || t.rows[i+1].afterBlank
	return t.rows[i].quoted && quoted || !likeTitle && (quoted || len(seen) > 2 || t.separator != ',' || len(seen) == 2 && !t.numeric[0])
}

// commentedHeader returns the place of names in a comment just above row i, as NumPy writes them, or nil.
func (t top) commentedHeader(i int) *cursor {
	comment := t.rows[i].comment
	if comment == nil {
		return nil
	}
	s := splitter{cursor: *comment, separator: t.separator, keep: 1}
	if s.split() != nil || s.width != t.width || s.cursor.line != t.rows[i].line {
		return nil
	}
	if k, _ := numberKind(s.cells[0]); k != word {
		return nil
	}
	return comment
}
