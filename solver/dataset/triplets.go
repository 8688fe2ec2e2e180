package dataset

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// triplets is a table whose lines hold a row, a column and a value, as MATLAB's find gives and its spconvert takes.
type triplets struct{ sparse.CSR }

func (list triplets) at(k int) (line [3]float64) {
	index, value := list.Row(k)
	for n, j := range index {
		line[j] = value[n]
	}
	return line
}

// extent returns the number from which the indices count and the size of the matrix, or else a line that has no indices.
func (list triplets) extent() (from, rows, cols, bad int) {
	from = 1
	for k := range list.Rows {
		line := list.at(k)
		for _, v := range line[:2] {
			if v < 0 || v != math.Trunc(v) || v > math.MaxInt32-1 {
				return 0, 0, 0, k
			}
			from = min(from, int(v))
		}
		rows, cols = max(rows, int(line[0])), max(cols, int(line[1]))
	}
	return from, rows + 1 - from, cols + 1 - from, -1
}

// sortedBy reports whether the places rise strictly, by one index and then the other, and the first passes over no number.
func (list triplets) sortedBy(major, from int) bool {
	repeats, diagonal := false, true
	last := [3]float64{float64(from - 1), float64(from - 1)}
	for k := range list.Rows {
		line := list.at(k)
		step := line[major] - last[major]
		if step > 1 || cmp.Or(step, line[1-major]-last[1-major]) <= 0 {
			return false
		}
		last, repeats, diagonal = line, repeats || step == 0, diagonal && line[0] == line[1]
	}
	return repeats || diagonal
}

// expandTriplets replaces a list of entries by its matrix, if the key triplets says that it is one, and asks if it looks like one.
func (t *table) expandTriplets() error {
	list, asked := triplets{t.A}, t.values.Bool("triplets")
	if !asked && (t.values.Has("triplets") || list.Cols != 3 || t.label >= 0 || t.RowNames != nil || t.bounds != nil) {
		return nil
	}
	if list.Cols != 3 || t.label >= 0 {
		return &Error{Key: "triplets", Message: "triplets=true needs three columns, for the row, the column and the value, and no label; the table has " + itoa(list.Cols)}
	}
	from, rows, cols, bad := list.extent()
	switch {
	case !asked && bad >= 0:
		return nil
	case !asked:
		return t.doubtTriplets(list, from, max(rows, cols))
	case bad >= 0:
		return &Error{Key: "triplets", Message: "triplets=true needs whole numbers from 0 or 1 up in the first two columns, which row " + phrase.Whole(bad+1) + " of the table lacks"}
	case max(rows, cols) > MaxColumns:
		return pastLimit(0, MaxColumns, "rows or columns")
	case t.task == AffineOperator:
		rows, cols = max(rows, cols), max(rows, cols)
	}
	t.Summary.Names, t.Summary.FirstIndex, t.RowNames = nil, from, nil
	return t.place(rows, cols, func(_ float64, visit func(i, j int, v float64)) error {
		for k := range list.Rows {
			if line := list.at(k); line[2] != 0 {
				visit(int(line[0])-from, int(line[1])-from, line[2])
			}
		}
		return nil
	})
}

func (t *table) doubtTriplets(list triplets, from, size int) error {
	named := slices.Contains([]string{"i j", "row col", "row column", "rows cols"}, strings.ToLower(strings.Join(t.Summary.Names[:2], " ")))
	sorted := list.Rows > 2 && size <= list.Rows && (list.sortedBy(0, from) || list.sortedBy(1, from))
	const cause = "each line may hold a row, a column and a value of a sparse matrix"
	switch {
	case named, sorted && list.Rows > 3:
		return &Error{
			Key: "triplets", Candidates: []string{"true", "false"},
			Message: cause + ", or be a row of a matrix with three columns; set triplets=true or triplets=false",
		}
	case sorted:
		t.warn("Read as a 3 × 3 matrix, though " + cause + ". Set triplets=true if so, or triplets=false if not.")
	}
	return nil
}
