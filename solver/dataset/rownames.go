package dataset

import (
	"cmp"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/solver/param"
)

// findRowNames settles which column of a matrix, if any, names its rows.
func (t *table) findRowNames() error {
	if t.task.labelled() {
		return nil
	}
	if last := &t.columns[max(t.least, 1)-1]; t.task == Matrix && last.role == Feature && t.least > 2 && totalsRank([]byte(last.name)) == 2 {
		last.role = Ignored
		t.warn("Left out the last column, " + param.Quote(last.name) + ", as totals.")
	}
	first := &t.columns[t.corner]
	switch {
	case first.role == Ignored || first.role == Empty || first.role.isBound() || t.task == AffineOperator && t.values.Has("label") && t.findColumn(t.values["label"]) == t.corner:
	case t.values.Bool("rownames"):
		first.role = Index
	case t.values.Has("rownames"):
		first.role = Feature
	case first.role == Text && first.cells.numbers() == 0 && !slices.ContainsFunc(t.leading, meantAsNumber):
		first.role = Index
	case first.role != Index && t.header != nil && t.width > 1:
		if err := t.weighFirstColumn(); err != nil {
			return err
		}
	}
	// Of several columns before the numbers, the last has the names: the one before it may hold the player's.
	for j := 0; j < t.width && t.columns[j].role != Feature; j++ {
		if c := &t.columns[j]; c.role == Index && j <= t.corner || c.role == Text && c.missing() == 0 && t.header != nil && c.holdsNames() {
			t.nameColumn = j
		}
	}
	if t.nameColumn >= 0 {
		c := &t.columns[t.nameColumn]
		c.role = Index
		message := "Took " + param.Quote(c.name) + " for an index column, which names the rows."
		if c.cells.numbers() > 0 && !t.values.Has("rownames") {
			message += " Set rownames=false if it holds entries of the matrix."
		}
		t.warn(message)
	}
	return nil
}

// weighFirstColumn judges a first column that has numbers, below a header.
func (t *table) weighFirstColumn() error {
	first := &t.columns[t.corner]
	e := edge{corner: first.name, across: t.namesOf(func(c *column) bool { return c != first && c.role == Feature })}
	for _, cell := range t.leading {
		if k, v := t.gaps.classify(cell); k.isNumber() {
			e.numbers = append(e.numbers, v)
		}
	}
	others := t.count(Feature)
	if first.role == Feature {
		others--
	}
	e.square = others == t.rows
	if len(e.across) == 0 || first.missing() > 0 || t.rows < 2 {
		return nil
	}
	needed := false // M is square only without this column
	if t.task == AffineOperator {
		if t.values.Has("label") && !t.withoutOffset() || slices.ContainsFunc(e.across, func(name string) bool { return offsetRank(name) > 0 }) {
			others--
			needed = true
		}
		if e.square = others == t.rows; offsetRank(first.name) > 0 || others < t.rows {
			return nil
		}
		needed = needed || others == t.rows+1
	}
	switch weight := e.weigh(); {
	case weight == decided, weight > 0 && (first.firstWord != nil || needed):
		first.role = Index
	case first.firstWord != nil:
	case weight == even:
		return &Error{
			Line: t.body.line, Column: t.corner + 1, Key: "rownames", Candidates: []string{"true", "false"},
			Message: "the numbers in " + param.Quote(first.name) + " may name the rows or be entries of the matrix; set rownames=true or rownames=false",
		}
	case weight == slight, t.counting && t.rows > 2:
		t.warn("Used " + param.Quote(first.name) + " as entries, though its numbers might name the rows. Set rownames=true if they do, or rownames=false if not.")
	}
	return nil
}

//go:noinline
func (t *table) count(role Role) (n int) {
	for j := range t.columns {
		if t.columns[j].role == role {
			n++
		}
	}
	return n
}

const likeAPair = " looks like a pair of payoffs"

// refusePairs stops at a game whose cells hold both players' payoffs, of which (3,1) would be read as an accountant's −3.1.
func (t *table) refusePairs() error {
	if t.task.labelled() {
		return nil
	}
	var fault *Error
	first := ""
	for _, row := range t.Summary.Preview {
		for j, cell := range row.Cells {
			if role := t.columns[j].role; role != Feature && role != Text {
				continue
			}
			left, right, _ := strings.Cut(strings.Trim(cell, "()"), ",")
			_, hasLeft := plainNumber(trimmed([]byte(left)))
			if _, hasRight := plainNumber(trimmed([]byte(right))); !hasLeft || !hasRight {
				return nil
			}
			first = cmp.Or(first, cell)
			pair := &Error{Line: row.Line, Column: j + 1, Message: param.Quote(cell) +
				likeAPair + ", but a matrix has one number in each cell; set problem=nash for a game of such pairs"}
			if k, _ := numberKind([]byte(cell)); k == word {
				return pair
			}
			if fault == nil && cell[0] == '(' && !t.values.Has("decimal") {
				fault, pair.Key, pair.Candidates = pair, "decimal", []string{"comma"}
				fault.Message += ", or set decimal=comma if it is a negative amount"
			}
		}
	}
	if fault != nil {
		return fault
	}
	if first != "" && !t.values.Has("decimal") {
		t.warn("Read " + param.Quote(first) + " and every other cell as one number. If they are pairs of payoffs, set problem=nash; " +
			"if the comma is a decimal mark, set decimal=comma.")
	}
	return nil
}

func (t *table) finishMatrix() error {
	if err := t.expandTriplets(); err != nil || t.task == Matrix {
		return err
	}
	if err := t.checkSquareBesideOffset(); err != nil {
		return err
	}
	return t.matchColumnsToRows()
}
