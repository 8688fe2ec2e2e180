package dataset

import (
	"bytes"

	"github.com/aurea-vi/aurea/solver/param"
)

var markNames = map[byte]string{'.': "point", ',': "comma"}

func (t *table) chooseMarks() error {
	var used []int
	for j := range t.columns {
		if c := &t.columns[j]; c.numeric && (c.role == Feature || c.role == Label || c.role.isBound()) {
			used = append(used, j)
		}
	}
	if t.madeText() {
		return t.chooseMarksOfTexts(used)
	}
	return t.chooseMarksOf(used)
}

// chooseMarksOf settles the decimal mark of each of these columns: by the key decimal, by the column's own numbers,
// or by those of the others. It asks where only numbers like 1,234 could tell.
func (t *table) chooseMarksOf(used []int) error {
	var points, commas int
	for _, j := range used {
		points, commas = points+int(t.columns[j].cells[withPoint]), commas+int(t.columns[j].cells[withComma])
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

// chooseMarksOfTexts is for a workbook or an array, where only the numbers that are stored as text have a mark to choose.
// Those with a decimal comma are rewritten in place, so that every column is read with the point of its true numbers.
func (t *table) chooseMarksOfTexts(used []int) error {
	for _, j := range used {
		c := &t.columns[j]
		c.cells[markless], c.firstUnsure = int32(c.cells.numbers()), nil
		clear(c.cells[withPoint:])
	}
	err := t.eachMarkedText(used, func(j int, k kind, at place) error {
		c := &t.columns[j]
		c.cells[markless]--
		if c.cells[k]++; k >= unsurePoint && c.firstUnsure == nil {
			c.firstUnsure = &at
		}
		return nil
	})
	if err == nil {
		err = t.chooseMarksOf(used)
	}
	if err != nil {
		return err
	}
	var withCommas []int
	for _, j := range used {
		if c := &t.columns[j]; c.mark == ',' {
			withCommas, t.memo = append(withCommas, j), memo{}
		}
	}
	err = t.eachMarkedText(withCommas, func(j int, k kind, at place) error {
		if k == withPoint {
			return t.wrongMark(j, at)
		}
		for i, c := range at.cell {
			if c == '.' || c == ',' {
				at.cell[i] = '.' + ',' - c
			}
		}
		return nil
	})
	for _, j := range withCommas {
		t.columns[j].mark = '.'
	}
	return err
}

// eachMarkedText visits the numbers with a point or a comma that these columns hold as text. Only they stand in quotes.
func (t *table) eachMarkedText(columns []int, visit func(j int, k kind, at place) error) error {
	if len(columns) == 0 || bytes.IndexByte(t.body.text[t.body.at:], '"') < 0 {
		return nil
	}
	return t.eachRow(0.2, func(row *record, _ cursor) error {
		for _, j := range columns {
			cell := row.cells[j]
			if after := cell[len(cell):cap(cell)]; !hasPrefix(after, `"`) {
				continue
			}
			if k, _ := t.gaps.classify(cell); k > markless {
				if err := visit(j, k, place{row.line, cell}); err != nil {
					return err
				}
			}
		}
		return nil
	})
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
