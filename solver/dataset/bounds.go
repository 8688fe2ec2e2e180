package dataset

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/solver/param"
)

// boundRole returns Lower or Upper for the usual names of a bound, such as "lb" and "Upper bound", and otherwise "".
func boundRole(name string) Role {
	switch strings.TrimRight(strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(name), "s"), "bound"), " _.-") {
	case "lower", "lb":
		return Lower
	case "upper", "ub":
		return Upper
	}
	return ""
}

func (r Role) isBound() bool { return r == Lower || r == Upper }

// findBounds settles which columns beside M hold bounds. One that is named like a bound is
// an unknown if a row has its name, or if M is square only with it.
func (t *table) findBounds() error {
	if t.task != AffineOperator || t.values.Bool("triplets") {
		return nil
	}
	label, rows := -1, t.leadingNames()
	if t.values.Has("label") {
		label = t.findColumn(t.values["label"])
	}
	var named []*column
	others, hasOffset, last := 0, label >= 0, -1 // others counts the columns that are left for M
	for j := range t.columns {
		c := &t.columns[j]
		_, namesRow := rows[strings.ToLower(c.name)]
		switch {
		case j == label || c.role == Ignored || j == t.corner && (t.values.Bool("rownames") || t.counting && isBookkeeping(c.name)):
		case boundRole(c.name) != "" && !namesRow:
			named, last = append(named, c), j
		case c.role != Feature:
		case offsetRank(c.name) > 0 && !hasOffset && !t.withoutOffset():
			hasOffset = true
		default:
			others, last = others+1, j
		}
	}
	switch spare := others + len(named) - t.rows; {
	case named == nil, spare == 0:
		return nil
	case spare > 1 || spare < 0 || hasOffset || t.withoutOffset():
	case len(named) > 1:
		return nil
	case named[0] != &t.columns[last] && named[0].cells.numbers() == t.rows && t.columns[t.corner].role == Feature:
		t.warn("Took " + param.Quote(named[0].name) + " for an unknown, and the last column for q. If it holds bounds, add a column named q.")
		return nil
	}
	for _, c := range named {
		role := boundRole(c.name)
		if k := slices.IndexFunc(t.bounds, func(j int) bool { return t.columns[j].role == role }); k >= 0 {
			both := []string{t.columns[t.bounds[k]].name, c.name}
			return &Error{Key: "ignore", Candidates: both, Message: "two columns are named like the " + string(role) + ": " + listed(both) + "; rename one, or leave it out with ignore"}
		}
		c.role, c.numeric, t.bounds = role, true, append(t.bounds, t.findColumn(c.name))
	}
	return nil
}

// isUnbounded knows infinity by any of its names, with any sign.
func isUnbounded(cell []byte) bool {
	cell = bytes.TrimLeft(cell, "+-−–± ")
	return isInfinite(cell) || isOneOf(cell, "∞", "infty", `\infty`, "free", "unbounded")
}

// addBounds reads the bounds of a row's unknown.
func (t *table) addBounds(row *record) error {
	lower, upper := math.Inf(-1), math.Inf(1)
	for _, j := range t.bounds {
		list, v := &t.Lower, &lower
		if t.columns[j].role == Upper {
			list, v = &t.Upper, &upper
		}
		if k, _ := t.gaps.classify(row.cells[j]); k.isNumber() || k == word && !isUnbounded(row.cells[j]) {
			var err error
			if *v, _, err = t.value(row, j); err != nil {
				return err
			}
		}
		*list = append(*list, *v)
	}
	if lower > upper {
		return &Error{Line: row.line, Column: t.bounds[0] + 1, Message: "the lower bound " + param.FormatNumber(lower) +
			" is above the upper bound " + param.FormatNumber(upper) + "; correct one, or leave its cell empty for no bound"}
	}
	return nil
}
