package dataset

import (
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/param"
)

const noOffset = "none" // the value of label that leaves every column in M

//go:noinline
func (r *reader) withoutOffset() bool {
	return r.task == AffineOperator && strings.EqualFold(r.values["label"], noOffset)
}

// offsetRank is positive for the usual names of q.
//
//go:noinline
func offsetRank(name string) int {
	switch strings.ToLower(name) {
	case "q":
		return 2
	case "offset", "constant", "const", "rhs":
		return 1
	}
	return 0
}

// offsetColumn returns the column of q: by its name, or as the last of one more than a square M has. It returns −1 for none.
func (t *table) offsetColumn() int {
	count, last, named, best := t.count(Feature), -1, -1, 1
	for j := range t.columns {
		if c := &t.columns[j]; c.role == Feature {
			if last = j; offsetRank(c.name) >= best {
				named, best = j, offsetRank(c.name)
			}
		}
	}
	switch {
	case t.values.Bool("triplets"):
		return -1
	case named >= 0 && (count != t.rows || !t.isUnknown(named)):
		if strings.EqualFold(t.columns[named].name, "rhs") {
			t.warn("The column " + param.Quote(t.columns[named].name) + " was taken as q in Mx + q = 0. For Mx = rhs, change its signs.")
		}
		return named
	case count != t.rows+1:
		return -1
	}
	if odd := t.columnWithoutRow(); odd >= 0 && odd != last {
		t.warn("The column " + param.Quote(t.columns[odd].name) + " was taken as q, since no row has its name.")
		return odd
	}
	t.doubtLastColumn(last)
	return last
}

// doubtLastColumn warns where the one column more than a square M has may be something other than q.
func (t *table) doubtLastColumn(last int) {
	const taken = "The last column was taken as q, though "
	name := t.columns[last].name
	stem := func(name string) string { return strings.TrimRight(name, "0123456789") }
	switch {
	case t.header == nil && t.counting && t.rows > 2 && !t.values.Has("rownames") && t.columns[0].role == Feature:
		t.warn(taken + "the first only counts the rows. Set rownames=true if it names them, or rownames=false if not.")
	case !t.columns[last].unnamed && stem(name) != "" && stem(name) == stem(t.columns[last-1].name), boundRole(name) != "":
		t.warn(taken + "it is named " + param.Quote(name) + ". If it is q, name it so; if not, M lacks a row.")
	}
}

// leadingNames returns the rows' names in lower case, before the rows are read.
//
//go:noinline
func (t *table) leadingNames() map[string]bool {
	names := map[string]bool{}
	for _, cell := range t.leading {
		names[strings.ToLower(display(cell))] = t.nameColumn == t.corner
	}
	return names
}

// columnWithoutRow returns the only column whose name is not also that of a row, or −1. Numbers do not count as names.
func (t *table) columnWithoutRow() int {
	rows := t.leadingNames()
	odd := t.namesOf(func(c *column) bool { return c.role == Feature && !rows[strings.ToLower(c.name)] })
	if len(odd) != 1 || isDigit(odd[0][0]) {
		return -1
	}
	return t.findColumn(odd[0])
}

// isUnknown reports whether a column named like q is one of the unknowns: a row has its name, or it stands in p, q, r.
func (t *table) isUnknown(j int) bool {
	named := func(j int, name string) bool {
		return j >= 0 && j < t.width && strings.EqualFold(t.columns[j].name, name)
	}
	return named(j-1, "p") && named(j+1, "r") || t.leadingNames()[strings.ToLower(t.columns[j].name)]
}

func (t *table) checkSquareBesideOffset() error {
	if t.label < 0 || t.A.Rows == t.A.Cols {
		return t.checkSquare()
	}
	fault := &Error{Message: "the column " + param.Quote(t.Summary.Label) + " holds q, which leaves " + phrase.Count(t.A.Rows, "row") +
		" and " + phrase.Count(t.A.Cols, "column") + " for M, but M must be square"}
	if t.A.Rows == t.A.Cols+1 {
		fault.Key, fault.Candidates = "label", []string{noOffset}
		fault.Message += "; add the missing column or delete a row, or set label=none if that column is part of M"
	}
	return fault
}

// matchColumnsToRows puts M's columns in the order of its rows where both name the unknowns,
// since entry i of F belongs to unknown i.
func (t *table) matchColumnsToRows() error {
	if t.RowNames == nil || t.header == nil {
		return nil
	}
	rowOf := map[string]int{}
	for i, name := range t.RowNames {
		rowOf[strings.ToLower(name)] = i
	}
	names := t.Summary.Names
	target, taken := make([]int32, len(names)), map[int]bool{}
	moved, stranger := -1, -1
	for j, name := range names {
		i, found := rowOf[strings.ToLower(name)]
		if !found || taken[i] {
			stranger = j
			continue
		}
		if target[j], taken[i] = int32(i), true; i != j {
			moved = j
		}
	}
	if moved < 0 {
		return nil
	}
	if stranger >= 0 {
		if _, numbered := wholeNumber([]byte(names[moved])); numbered { // rows from 1 beside columns from 0
			return nil
		}
		return &Error{
			Key: "ignore", Candidates: []string{t.columns[t.nameColumn].name},
			Message: param.Quote(names[moved]) + " names a row and a column in different places, but no row matches the column " + param.Quote(names[stranger]) +
				"; give rows and columns the same names, or set ignore=" + itoa(t.nameColumn+1) + " to take them in the order written",
		}
	}
	rewrite(&t.A, func(_ int, j int32, v float64) (int32, float64) { return target[j], v })
	for i := range t.A.Rows {
		index, value := t.A.Row(i)
		entryOrder{index, value}.sort()
	}
	for j, name := range slices.Clone(names) {
		names[target[j]] = name
	}
	t.warn("The columns were put in the order of the rows that have their names.")
	return nil
}
