package dataset_test

import (
	"testing"

	"github.com/aurea-vi/aurea/solver/dataset"
)

const (
	banner  = "%%MatrixMarket matrix "
	general = banner + "coordinate real general\n"
)

func TestMatrixMarketForms(t *testing.T) {
	wide := matrix{{1, 0, 2.5}, {0, -3, 0}}
	symmetric := matrix{{1, 2, 3}, {2, 4, 5}, {3, 5, 6}}
	skew := matrix{{0, -1, -2}, {1, 0, -3}, {2, 3, 0}}
	checkReadings(t, dataset.Matrix, []reading{
		{"coordinate", general + "% a note\n%\n2 3 3\n1 3 2.5\n2 2 -3\n1 1 1\n", "", wide, nil, ""},
		{"untidy", "\ufeff\r\n%%matrixmarket MATRIX Coordinate Real General\r\n\r\n  2  3  4\r\n1\t1\t1.0D+00\r\n% note\r\n2 1 0\r\n2 2 -3\r\n1 3 2,5", "", wide, nil, ""},
		{"colours", "\x1b[1;32m" + general + "\x1b[0m2 3 3\n1 3 2.5\n2 2 -3\n1 1 1\n", "", wide, nil, ""},
		{"repeats", general + "2 3 6\n1 3 2\n2 2 -3\n1 1 1\n1 3 .5\n2 1 1\n2 1 -1\n", "", wide, nil, "added up, 2 times"},
		{"array, column by column", banner + "array real general\n2 3\n1\n0\n0\n-3\n2.5\n0\n", "", wide, nil, ""},
		{"pattern", banner + "coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n", "", matrix{{1, 1}, {1, 0}}, nil, ""},
		{"symmetric", banner + "coordinate integer symmetric\n3 3 6\n1 1 1\n2 1 2\n3 1 3\n2 2 4\n3 2 5\n3 3 6\n", "", symmetric, nil, ""},
		{"upper triangle", banner + "coordinate real hermitian\n3 3 6\n1 1 1\n1 2 2\n1 3 3\n2 2 4\n2 3 5\n3 3 6\n", "", symmetric, nil, ""},
		{"symmetric array", banner + "array real symmetric\n3 3\n1\n2\n3\n4\n5\n6\n", "", symmetric, nil, ""},
		{"skew", banner + "coordinate real skew-symmetric\n3 3 3\n2 1 1\n3 1 2\n3 2 3\n", "", skew, nil, ""},
		{"skew array", banner + "array real skew-symmetric\n3 3\n1\n2\n3\n", "", skew, nil, ""},
		{"no entries", general + "1 2 0\n", "", matrix{{0, 0}}, nil, ""},
	})
}

func TestMatrixMarketLabels(t *testing.T) {
	const content = banner + "array real general\n3 3\n1\n2\n3\n1\n0\n1\n4\n5\n6\n"
	checkReadings(t, dataset.Classify, []reading{
		{"two values, one of them 0", content, "", matrix{{1, 4}, {2, 5}, {3, 6}}, vector{1, -1, 1}, `The label is "2"`},
	})
	checkReadings(t, dataset.Regress, []reading{{"by number", content, "label=1", matrix{{1, 4}, {0, 5}, {1, 6}}, vector{1, 2, 3}, ""}})
	for label, names := range map[string][]string{"1": {"2", "3"}, "2": {"1", "3"}, "3": {"1", "2"}} {
		same(t, "names without column "+label, read(t, dataset.Regress, content, "label="+label).Names(), names)
	}
	checkReadings(t, dataset.AffineOperator, []reading{
		{"square", general + "2 2 1\n1 2 5\n", "", matrix{{0, 5}, {0, 0}}, nil, ""},
		{"with q", general + "2 3 2\n1 2 5\n2 3 7\n", "", matrix{{0, 5}, {0, 0}}, vector{0, 7}, ""},
	})
	checkFaults(t, dataset.Regress, []fault{
		{"which", general + "1 2 2\n1 1 1\n1 2 1\n", "", "which column", "label"},
		{"no such column", content, "label=y", "from 1 to 3", "label"},
		{"nothing else", general + "2 1 1\n1 1 1\n", "", "no column besides", ""},
	})
}

func TestMatrixMarketFaults(t *testing.T) {
	checkFaults(t, dataset.Matrix, []fault{
		{"complex", banner + "coordinate complex general\n1 1 1\n1 1 1 0\n", "", "line 1, column 34: the matrix is complex", ""},
		{"short banner", banner + "coordinate\n1 1 1\n1 1 1\n", "", "line 1, column 33: expected real or", ""},
		{"pattern array", banner + "array pattern general\n1 1\n", "", "coordinate form", ""},
		{"no size", general + "% only\n", "", "ends before", ""},
		{"short size", general + "2 2\n1 1 1\n", "", "line 2, column 4: expected the number of stored entries", ""},
		{"no rows", general + "0 2 0\n", "", "number of rows", ""},
		{"from 0", general + "2 2 1\n0 1 1\n", "", `line 3, column 1: expected a row from 1 to 2, not "0"`, ""},
		{"outside", general + "2 2 1\n1 3 1\n", "", "line 3, column 3: expected a column", ""},
		{"a word", general + "2 2 1\n1 1 one\n", "", `line 3, column 5: "one" is not a number`, ""},
		{"no value", general + "2 2 1\n1 1\n", "", "line 3, column 4", ""},
		{"two values", general + "2 2 1\n1 1 1 2\n", "", "line 3, column 7", ""},
		{"cut short", general + "2 2 2\n1 1 1\n", "", "announces 2 entries, but the file has 1", ""},
		{"too long", general + "2 2 1\n1 1 1\n2 2 1\n", "", "line 4: this entry is one more", ""},
		{"both triangles", banner + "coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1\n", "", "line 4: there are entries on both sides", ""},
		{"symmetric but wide", banner + "coordinate real symmetric\n2 3 0\n", "", "square", ""},
		{"skew diagonal", banner + "coordinate real skew-symmetric\n2 2 1\n1 1 1\n", "", "diagonal", ""},
		{"overflow", general + "1 1 2\n1 1 1e308\n1 1 1e308\n", "", "add up", ""},
	})
}
