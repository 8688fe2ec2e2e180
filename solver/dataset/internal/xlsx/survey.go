package xlsx

import (
	"bytes"
	"cmp"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/dataset/internal/cells"
)

const (
	mostMerged = 500_000 // ranges of more than one row
	widestGap  = 8       // empty columns that are kept between two others
	fewLines   = 12      // with a number in them, on a cover sheet
)

// Survey is what a first pass learns of a sheet, while it keeps none of its cells.
type Survey struct {
	Cells, Numbers int

	// Columns are the sheet's columns that its text has. The empty ones before the table, and wide gaps, are not among them.
	Columns []int

	// Uncalculated is the first formula without a value, which is written as #N/A. Zero is the first of formulas that are
	// all 0 and wait to be calculated. Each has Row 0 if there is none.
	Uncalculated, Zero Place

	book     *Book
	part     *entry
	size     int             // of the text, roughly
	lastRows map[int64]int32 // of the merged ranges, by their first cells' order

	rows, withNumbers, likeData int
}

// IsTable tells a table from a cover or notes, which have prose or a few lines with one number each.
func (v *Survey) IsTable() bool { return v.likeData > 1 || v.withNumbers > fewLines }

// Survey reads sheet i for the first time.
func (b *Book) Survey(i int) (*Survey, error) {
	part, err := b.admit(b.Sheets[i].part)
	if err == nil {
		err = b.load(part)
	}
	if err != nil {
		return nil, err
	}
	v := &Survey{book: b, part: part, lastRows: map[int64]int32{}}
	var (
		used            []bool // by column
		first           Place  // of the row in hand
		filled, numbers int    // in that row
		left            = mostColumns
		calculated      = !b.recalculates
	)
	endRow := func() {
		if filled > 1 {
			left = min(left, first.Column)
		}
		if numbers > 1 || numbers == 1 && filled == 1 {
			v.likeData++
		}
		v.rows, v.withNumbers = v.rows+min(filled, 1), v.withNumbers+min(numbers, 1)
		v.Cells, v.Numbers, filled, numbers = v.Cells+filled, v.Numbers+numbers, 0, 0
	}
	err = b.eachCell(part, func(c *cell) error {
		if c.Row != first.Row {
			endRow()
			first = c.Place
		}
		for len(used) <= c.Column {
			used = append(used, false)
		}
		if used[c.Column], filled = true, filled+1; c.isNumber && c.shows == 0 || c.uncalculated || !c.isNumber && isLikeNumber(c.value) {
			numbers++
		}
		if c.uncalculated {
			v.Uncalculated = cmp.Or(v.Uncalculated, c.Place)
		} else if c.formula {
			v.Zero, calculated = cmp.Or(v.Zero, c.Place), calculated || string(c.value) != "0"
		}
		if v.size += c.size(); v.size > b.most {
			return cells.TooLong()
		}
		return nil
	}, v.merge)
	if endRow(); calculated {
		v.Zero = Place{}
	}
	v.chooseColumns(used, left)
	v.size = int(min(int64(v.size+first.Row)+int64(v.rows)*int64(len(v.Columns)-1), huge))
	return v, err
}

// size is about that of the cell as text.
func (c *cell) size() int {
	switch {
	case !c.isNumber:
		return len(c.value) + len(`""`)
	case c.shows != 0:
		return len("2024-02-29 13:05:00")
	}
	return len(c.value)
}

func isLikeNumber(text []byte) bool {
	return len(text) < 32 && len(bytes.Trim(text, "0123456789+-.,/%eE ")) == 0 && bytes.ContainsAny(text, "0123456789")
}

func (v *Survey) merge(first, last Place) error {
	if !first.inSheet() || last.Row <= first.Row {
		return nil
	}
	if len(v.lastRows) == mostMerged {
		return cells.PastLimit("the sheet has more than the limit of " + phrase.Whole(mostMerged) + " merged ranges")
	}
	v.lastRows[first.order()] = int32(last.Row)
	return nil
}

// chooseColumns keeps the columns in use, and narrow gaps between them from left on.
func (v *Survey) chooseColumns(used []bool, left int) {
	last := 0
	for column, inUse := range used {
		if !inUse {
			continue
		}
		if last < left || column-last-1 > widestGap {
			last = column - 1
		}
		for last < column {
			last++
			v.Columns = append(v.Columns, last)
		}
	}
}
