package dataset

import (
	"github.com/aurea-vi/aurea/solver/param"
)

var markNames = map[byte]string{'.': "point", ',': "comma"}

// chooseMarks settles the decimal mark of each numeric column: by the key decimal, by the column's own numbers,
// or by those of the others. It asks where only numbers like 1,234 could tell.
func (t *table) chooseMarks() error {
	var used []int
	var points, commas int
	for j := range t.columns {
		if c := &t.columns[j]; c.numeric && (c.role == Feature || c.role == Label || c.role.isBound()) {
			used = append(used, j)
			points, commas = points+int(c.cells[withPoint]), commas+int(c.cells[withComma])
		}
	}
	usual := byte('.')
	if t.values["decimal"] == "comma" || !t.values.Has("decimal") && commas > points {
		usual = ','
	}
	t.Summary.Decimal = markNames[usual]
	warned := false
	for _, j := range used {
		c := &t.columns[j]
		c.mark = usual
		switch {
		case t.values.Has("decimal"):
		case c.cells[withComma] > c.cells[withPoint]:
			c.mark = ','
		case c.cells[withPoint] > 0:
			c.mark = '.'
		case c.firstUnsure == nil, (points > 0) != (commas > 0):
		case points > 0 || c.cells[unsureComma] > 0 || t.separator == ';':
			// A point alone is asked about only beside semicolons, the sign of a country that groups thousands with it.
			return unsureMark(j, *c.firstUnsure)
		case t.separator != ',' && !warned:
			warned = true
			t.warn("Read " + quote(c.firstUnsure.cell) + " in " + param.Quote(c.name) +
				" with a decimal point. Set decimal=comma if points group thousands here, or decimal=point if not.")
		}
	}
	return nil
}

func unsureMark(j int, at place) error {
	byPoint, _ := number(at.cell, '.')
	byComma, _ := number(at.cell, ',')
	return &Error{
		Line: at.line, Column: j + 1, Key: "decimal", Candidates: []string{"point", "comma"},
		Message: quote(at.cell) + " is " + param.FormatNumber(byPoint) + " with decimal=point and " +
			param.FormatNumber(byComma) + " with decimal=comma, and nothing else in the file tells which; set one",
	}
}

func (t *table) wrongMark(j int, at place) error {
	mark := markNames[t.columns[j].mark]
	fault := &Error{Line: at.line, Column: j + 1, Message: quote(at.cell) + " is not a number with a decimal " + mark}
	if t.values.Has("decimal") {
		fault.Key, fault.Candidates = "decimal", []string{"point", "comma"}
		fault.Message += ", which decimal=" + mark + " asks for"
	} else {
		fault.Message += ", which other numbers in " + param.Quote(t.columns[j].name) + " have; write them all one way"
	}
	return fault
}
