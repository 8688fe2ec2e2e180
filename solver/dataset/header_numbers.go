package dataset

import (
	"bytes"
	"math"
	"slices"
)

// numbersOf returns the numbers among a row's cells, from one of them on.
func numbersOf(row sampled, from int) (numbers []float64) {
	for j := from; j < len(row.kinds); j++ {
		if row.kinds[j].isNumber() {
			numbers = append(numbers, row.values[j])
		}
	}
	return numbers
}

// numbersAsNames weighs whether row i, though it has numbers, names the columns.
func (t top) numbersAsNames(i int, task Task) evidence {
	switch header, unsure := t.numberedHeader(i); {
	case header:
		return decided
	case unsure:
		return even
	case !t.fits(t.rows[i]) || i+1 == len(t.rows):
		return 0
	case task.labelled():
		return t.headsExamples(i)
	}
	return t.headsMatrix(i, task)
}

// headsExamples weighs a row such as country,2019,2020,eu by its numbers, and by words that are unlike those below them.
func (t top) headsExamples(i int) evidence {
	row := t.rows[i]
	numbers, cells, numeric := numbersOf(row, 0), tallyOf(row), t.against(row, 0)
	years := areYears(numbers) && !slices.ContainsFunc(t.rows[i+1:], func(below sampled) bool {
		return areYears(numbersUnder(row, below))
	})
	overClasses := t.namesClasses(i)
	switch {
	case !inSequence(numbers) || t.recurs(i):
	case years && len(numbers) > 1 && cells.words() > 0,
		(years || numbering(numbers) > 0) && overClasses,
		numbering(numbers) == even && numeric.words() > 0 && len(numbers) > 2:
		return decided
	case years && len(numbers) > 2, overClasses && (len(numbers) > 2 || len(numbers) > 1 && len(t.rows) > i+4):
		return even
	}
	if t.isScale(i) {
		return even
	}
	return 0
}

// numbersUnder returns the numbers of a row that stand below those of another.
func numbersUnder(row, below sampled) (numbers []float64) {
	for j, k := range row.kinds[:min(len(row.kinds), len(below.kinds))] {
		if k.isNumber() && below.kinds[j].isNumber() {
			numbers = append(numbers, below.values[j])
		}
	}
	return numbers
}

// namesClasses reports whether a word of row i stands above three or more cells that hold two other words between them.
func (t top) namesClasses(i int) bool {
	for j, name := range t.rows[i].cells {
		classes, count := map[string]bool{}, 0
		for _, below := range t.rows[i+1:] {
			if t.rows[i].kinds[j] == word && j < len(below.kinds) && below.kinds[j] == word && t.isData(below) {
				classes[string(bytes.ToLower(below.cells[j]))] = true
				count++
			}
		}
		if len(classes) == 2 && count > 2 && !classes[string(bytes.ToLower(name))] {
			return true
		}
	}
	return false
}

// headsMatrix weighs row i by its corner, and by the first column below it.
func (t top) headsMatrix(i int, task Task) evidence {
	row := t.rows[i]
	at := t.cornerOf(row)
	e := edge{corner: display(row.cells[at]), numbers: numbersOf(row, at+1)}
	var first []float64 // the numbers of the first column
	allInSteps := true
	for _, below := range t.rows[i+1:] {
		if !t.fits(below) || at >= len(below.cells) || totalsRank(below.cells[at]) == 2 {
			continue
		}
		if len(below.cells[at]) == 0 {
			return 0 // a column that is empty, or has gaps, names nothing
		}
		e.across, allInSteps = append(e.across, display(below.cells[at])), allInSteps && numbering(numbersOf(below, at+1)) > 0
		if below.kinds[at].isNumber() {
			first = append(first, below.values[at])
		}
	}
	e.square = len(e.across) == row.filled-1-at
	words, overNames := len(e.numbers) < min(row.filled, len(row.cells))-1-at, 2*len(first) < len(e.across)
	switch {
	case task == AffineOperator && slices.ContainsFunc(row.cells[1:], func(cell []byte) bool { return offsetRank(display(cell)) > 0 }) && !t.recurs(i):
		return decided
	case len(e.numbers) == 0 || len(e.across) == 0 || row.kinds[at].isNumber() || meantAsNumber(row.cells[at]):
		return 0
	case e.corner == "" && (overNames || words):
		return decided
	case len(e.across) < 2:
		return 0
	case e.corner == "" && (e.sameOnBothEdges() || numbering(e.numbers) > 0 && numbering(first) > 0):
		return decided
	case e.corner == "" && allDifferent(e.numbers) && allDifferent(first):
		return even
	case e.corner == "" || row.kinds[at] != word && !overNames:
		return 0
	}
	weight := e.weigh()
	switch {
	case weight >= even && (words || !overNames || task == AffineOperator && e.square):
		return decided // as a row of the matrix it would be a fault
	case weight < decided && allInSteps:
		return 0
	}
	return weight
}

// countsUp returns the number from which a row's cells count up, as the default names of pandas and years do.
// The first cell may be something else.
func (t top) countsUp(row sampled) (from int, ok bool) {
	row = t.withoutMargin(row)
	cells := row.cells[:min(row.filled, len(row.cells))]
	if len(cells) > 0 && !row.kinds[0].isNumber() {
		cells = cells[1:]
	}
	for j, cell := range cells {
		n, whole := wholeNumber(cell)
		if j == 0 {
			from = n
		}
		if !whole || n != from+j {
			return 0, false
		}
	}
	return from, len(cells) > 1
}

// numberedHeader judges a first row of numbers that count up. It may be neither surely a header nor surely not.
func (t top) numberedHeader(i int) (header, unsure bool) {
	row := t.rows[i]
	from, ok := t.countsUp(row)
	if !ok || !t.fits(row) || i+1 == len(t.rows) {
		return false, false
	}
	fractions := make([]bool, len(t.numeric))
	for _, below := range t.rows[i+1:] {
		if again, ok := t.countsUp(below); ok && again == from {
			return false, false
		}
		for j, k := range below.kinds[:min(len(below.kinds), len(fractions))] {
			if k > markless {
				v, _ := ungroupedNumber(below.cells[j])
				fractions[j] = fractions[j] || v != math.Trunc(v)
			}
		}
	}
	years := isYear(float64(from))
	switch row = t.withoutMargin(row); {
	case len(row.cells[0]) == 0:
		return from <= 1 || years, false
	case row.kinds[0] == word:
		return years || from <= 1 && labelRank(display(row.cells[0])) > 0, false
	}
	whole := len(slices.DeleteFunc(fractions, func(has bool) bool { return has }))
	return false, years || from == 0 && whole <= 1+t.margin && t.width > 2+t.margin
}

// likeDefaultNames reports whether row i is 0, 1, … above other rows, or 1, 2, 3, … above a square.
// In a 2 × 2 matrix that is too common to doubt.
func (t top) likeDefaultNames(i int) bool {
	from, ok := t.countsUp(t.rows[i])
	below := len(t.rows) - i - 1
	return ok && (from == 0 || from == 1 && below == t.least && below > 2) && t.withoutMargin(t.rows[i]).kinds[0].isNumber() && below > 0 && below+t.least > 3
}

// isScale reports whether row i, unlike all below it, has many numbers and all in order, as wavelengths over spectra are.
func (t top) isScale(i int) bool {
	return i+1 < len(t.rows) && inOrder(t.rows[i]) && !slices.ContainsFunc(t.rows[i+1:], inOrder)
}

func inOrder(row sampled) bool {
	const beyondChance = 8 // steps
	numbers := numbersOf(row, 0)
	return len(numbers) > beyondChance && inSequence(numbers)
}
