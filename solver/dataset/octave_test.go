package dataset_test

import (
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/dataset"
)

// saved returns variables from testdata/octave/workspace.txt, which Octave 7.3 wrote, as a file of their own.
func saved(t *testing.T, names ...string) string {
	parts := strings.Split(fixture(t, "octave/workspace.txt"), "# name: ")
	text := parts[0]
	for _, name := range names {
		for _, part := range parts {
			if strings.HasPrefix(part, name+"\n") {
				text += "# name: " + part
			}
		}
	}
	return text
}

func TestOctaveSavesGiveTheirMatrices(t *testing.T) {
	diagonal := matrix{{1, 0, 0}, {0, 2, 0}, {0, 0, 3}}
	var readings []reading
	for name, want := range map[string]matrix{
		"A": {{2, 0, -1}, {0, 3, 0}, {1, 0, 4}}, "B": {{1, 0, 0}, {0, 1, 0}, {1, 0, 1}}, "G": {{0, 1, 2}, {1, 0, 1}, {2, 1, 0}},
		"S": {{0, 2, 0, 0}, {-1.5, 0, 3, 0}, {0, 0, 0, 0}}, "SB": {{0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 0}},
		"D": diagonal, "F": diagonal, "R": {{1, 0, 0}, {0, 1, 0}}, "P": {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}, "I": {{1, 2, 3}, {4, 5, 6}},
		"r": {{1, 3, 5}}, "down": {{5, 3, 1}}, "tenths": {{0, 0.1, 0.2, 0.3}}, "s": {{2.5}},
	} {
		readings = append(readings,
			reading{name, saved(t, name), "", want, nil, ""},
			reading{name + " from Windows", strings.ReplaceAll(saved(t, name), "\n", "\r\n"), "", want, nil, ""},
			reading{name + " among others", fixture(t, "octave/workspace.txt"), "variable=" + name, want, nil, "passed over"})
	}
	checkReadings(t, dataset.Matrix, append(readings,
		reading{"a permutation of rows", strings.Replace(saved(t, "P"), "orient: c", "orient: r", 1), "", matrix{{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}, nil, ""},
		reading{"the only matrix", saved(t, "t", "s", "D"), "", diagonal, nil, `passed over "s"`},
		reading{"with a table's keys", saved(t, "A"), "ignore=2", matrix{{2, -1}, {0, 0}, {1, 4}}, nil, ""}))

	operator, m := fixture(t, "octave/operator.txt"), matrix{{2, 1}, {1, 3}}
	checkReadings(t, dataset.AffineOperator, []reading{
		{"M and q", operator, "", m, vector{-4, -7}, ""},
		{"q by key", saved(t, "D", "r", "down"), "label=down", diagonal, vector{5, 3, 1}, `passed over "r"`},
		{"no q", operator, "label=none", m, nil, `passed over "q"`},
	})
	checkReadings(t, dataset.Classify, []reading{
		{"X and y", strings.Replace(operator, "name: q", "name: y", 1), "", m, vector{1, -1}, ""},
		{"a column of a sparse matrix", saved(t, "S"), "label=2", matrix{{0, 0, 0}, {-1.5, 3, 0}, {0, 0, 0}}, vector{1, -1, -1}, ""},
	})
}

func TestOctaveFaults(t *testing.T) {
	changed := func(name, from, to string) string { return strings.Replace(saved(t, name), from, to, 1) }
	checkFaults(t, dataset.Matrix, []fault{
		{"two matrices", saved(t, "A", "D"), "", `one of "A", "D"`, "variable"},
		{"no such variable", saved(t, "A"), "variable=Z", `no real matrix "Z"`, "variable"},
		{"complex", saved(t, "C"), "", `"complex matrix"`, ""},
		{"text", saved(t, "t"), "", `"string"`, ""},
		{"three dimensions", saved(t, "N"), "", "no real matrix with rows and columns", ""},
		{"empty", saved(t, "E"), "", "no real matrix with rows and columns", ""},
		{"a full matrix cut short", changed("A", " 1 0 4", ""), "", "cut short", ""},
		{"a sparse matrix cut short", changed("S", "2 3 3", ""), "", "cut short", ""},
		{"a diagonal cut short", changed("D", "\n3\n", "\n"), "", "cut short", ""},
		{"a diagonal too long", changed("D", "\n3\n", "\n3\n4\n"), "", "line 9, column 1: this is one number more", ""},
		{"infinity", changed("D", "\n3\n", "\nInf\n"), "", "not a finite number", ""},
		{"a place outside", changed("P", "\n3\n", "\n4\n"), "", "from 1 to 3", ""},
		{"too long a range", changed("r", "1 6 2", "1 1e15 2"), "", "limit", ""},
		{"too many rows", changed("S", "rows: 3", "rows: 3000000000"), "", "limit", ""},
		{"binary", "Octave-1-L\x00\x01", "", "save -text", ""},
		{"MATLAB's print of a sparse matrix", "A =\n\n   (1,1)        2\n   (2,2)        3\n", "", "line 3: this is a sparse matrix as it is printed", "decimal"},
		{"Octave's", "Compressed Column Sparse (rows = 2, cols = 2, nnz = 1 [25%])\n\n  (1, 1) -> 2\n", "", "as it is printed", "decimal"},
		{"a common factor", "A =\n   1.0e+03 *\n\n    2.0010    0.0010\n    0.0030    1.0000\n", "", "common factor", ""},
		{"blocks of columns", " Columns 1 and 2:\n1 2\n3 4\n Columns 3 and 4:\n5 6\n7 8\n", "", "blocks of columns", ""},
	})
	checkFaults(t, dataset.AffineOperator, []fault{{"a vector that may be q", saved(t, "D", "r"), "", `which variable is q`, "label"}})
}

func TestTriplets(t *testing.T) {
	const listed = "1 1 2\n2 1 -1\n2 2 3\n3 3 4\n"
	want := matrix{{2, 0, 0}, {-1, 3, 0}, {0, 0, 4}}
	checkReadings(t, dataset.Matrix, []reading{
		{"from 1", listed, "triplets=true", want, nil, ""},
		{"from 0, with names", "row,col,value\n2,2,4\n0,0,2\n1,0,-1\n1,1,3\n", "triplets=true", want, nil, ""},
		{"a last 0 gives the size", "1 1 2\n2 3 0\n", "triplets=true", matrix{{2, 0, 0}, {0, 0, 0}}, nil, ""},
		{"not triplets", listed, "triplets=false", matrix{{1, 1, 2}, {2, 1, -1}, {2, 2, 3}, {3, 3, 4}}, nil, ""},
		{"three lines", "1 1 5\n2 2 6\n3 3 7\n", "", matrix{{1, 1, 5}, {2, 2, 6}, {3, 3, 7}}, nil, "triplets=true"},
		{"a Latin square", "1 2 3\n2 3 1\n3 1 2\n", "", matrix{{1, 2, 3}, {2, 3, 1}, {3, 1, 2}}, nil, ""},
	})
	checkReadings(t, dataset.AffineOperator, []reading{{"an operator", "1 1 2\n2 1 -1\n", "triplets=true", matrix{{2, 0}, {-1, 0}}, nil, ""}})
	checkFaults(t, dataset.Matrix, []fault{
		{"sorted places", listed, "", "a row, a column and a value", "triplets"},
		{"named columns", "i,j,v\n2,1,5\n1,1,3\n", "", "a row, a column and a value", "triplets"},
		{"two columns", "1 2\n3 4\n", "triplets=true", "three columns", "triplets"},
		{"no index", "1 1 2\n1.5 1 2\n", "triplets=true", "row 2", "triplets"},
		{"too large", "1 2000000 2\n", "triplets=true", "limit", ""},
	})
}
