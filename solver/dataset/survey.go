package dataset

import (
	"bytes"
	"math"
	"slices"
	"unicode"
	"unicode/utf8"
)

const (
	mostFields = 1000 // described in a Summary
	fewValues  = 20   // the most that a column may have and still be offered as classes
)

// A place is a cell, kept for a message.
type place struct {
	line int
	cell []byte
}

// A column is what the survey learnt of one column of a table, and what was then decided.
type column struct {
	name    string
	unnamed bool

	cells                  tally
	written                bool // some cell is not blank
	nonZeros               int32
	values                 []uint64 // hashes of the different values, up to one more than fewValues
	firstWord, firstUnsure *place
	categories             []category // its different words, up to one more than it may have; for Predict
	coded                  bool       // the key categories lists it, so that a number is a word
	respelt                [2][]byte  // the first two spellings that were taken for one category

	baseline string // the category without an indicator, named as one
	role     Role
	numeric  bool
	mark     byte
}

func (c *column) missing() int {
	if c.numeric {
		return int(c.cells[gap] + c.cells[gapOrWord])
	}
	return int(c.cells[gap])
}

// nameColumns gives each column a name of its own.
func (t *table) nameColumns() error {
	var names [][]byte
	if t.header != nil {
		s := splitter{cursor: *t.header, separator: t.separator, keep: t.width}
		if err := s.split(); err != nil {
			return err
		}
		if names = s.cells; t.rowNames {
			names = slices.Insert(names, 0, nil)
		} else if s.filled > t.width || s.width < t.least {
			return t.brokenLine(s.record)
		}
		if len(names[0]) > 1 {
			names[0] = bytes.TrimPrefix(names[0], []byte("#"))
		}
	}
	uses := map[string]int{}
	for j, name := range names {
		t.columns[j].name = display(name)
		uses[t.columns[j].name]++
	}
	for j := range t.columns {
		c := &t.columns[j]
		if c.unnamed = c.name == ""; c.unnamed {
			c.name = "column " + itoa(j+1)
		} else if uses[c.name] > 1 {
			c.name += " (column " + itoa(j+1) + ")"
		}
	}
	return nil
}

func (t *table) survey() error {
	t.beginMemo()
	err := t.eachRow(0.5, func(row *record, from cursor) error {
		if t.rows++; t.rows > MaxEntries {
			return pastLimit(row.line, MaxEntries, "rows")
		}
		t.preview(*row)
		if t.seeRowNumber(row.cells[0]); t.rows <= sampleRows || t.task == AffineOperator && t.rows <= t.width {
			t.leading = append(t.leading, row.cells[t.corner])
		}
		kept := t.memo.nextRow(row, from)
		for j, known := range row.plain {
			c := &t.columns[j]
			if known.kind == word || c.coded {
				known.value = t.seeOther(c, place{row.line, row.cells[j]})
			} else if known.kind == unsurePoint && c.firstUnsure == nil || len(c.values) <= fewValues {
				c.see(known.kind, known.value, place{row.line, row.cells[j]})
			} else if c.cells[known.kind]++; known.value != 0 {
				c.nonZeros++
			}
			if kept != nil {
				kept[j] = known.value
			}
		}
		return nil
	})
	t.assignRoles() // after a fault too, for the preview beside it
	switch {
	case err != nil:
		return err
	case t.rows == 0:
		return &Error{Message: "the file has no rows of numbers, only a header or a line of text"}
	}
	return nil
}

// seeOther looks at a cell that the splitter has not read, and returns what the memo is to hold of it.
func (t *table) seeOther(c *column, at place) float64 {
	if i := c.spelling(at.cell); i >= 0 && c.categories[i].kind == word {
		c.cells[word]++
		return float64(i)
	}
	k, v := t.gaps.classify(at.cell)
	if c.coded && k != gap {
		k, v = word, 0
	}
	switch c.see(k, v, at); {
	case k.isNumber() && k != withComma && k != unsureComma:
		return v
	case t.predicts && (k == word || k == gapOrWord):
		if i := c.seeCategory(k, at.cell); k == word && i >= 0 {
			return float64(i)
		}
	}
	return math.NaN()
}

// seeRowNumber follows whether the first column counts the rows, from 0 or 1.
func (t *table) seeRowNumber(cell []byte) {
	n, whole := wholeNumber(cell)
	t.counting = whole && (t.rows == 1 && n <= 1 || t.counting && n == t.rowNumber+1)
	t.rowNumber = n
}

func (c *column) see(k kind, v float64, at place) {
	c.cells[k]++
	c.written = c.written || len(at.cell) > 0
	switch {
	case k == gap:
		return
	case k == word && c.firstWord == nil:
		c.firstWord = new(at)
	case k >= unsurePoint && c.firstUnsure == nil:
		c.firstUnsure = new(at)
	}
	if v != 0 {
		c.nonZeros++
	}
	if len(c.values) > fewValues || k == gapOrWord {
		return
	}
	hash := math.Float64bits(v + 0)
	if k == word {
		hash = foldedHash(at.cell)
	}
	if !slices.Contains(c.values, hash) {
		c.values = append(c.values, hash)
	}
}

// foldedHash is FNV-1a of the letters in lower case, without blanks.
func foldedHash(text []byte) uint64 {
	hash := uint64(14695981039346656037)
	for len(text) > 0 {
		letter, size := utf8.DecodeRune(text)
		if text = text[size:]; !unicode.IsSpace(letter) {
			hash = (hash ^ uint64(unicode.ToLower(letter))) * 1099511628211
		}
	}
	return hash
}

// distinct counts the column's different values, up to one more than fewValues.
func (c *column) distinct() int {
	if !c.numeric && c.cells[gapOrWord] > 0 {
		return len(c.values) + 1
	}
	return len(c.values)
}
