package dataset_test

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/aurea-vi/aurea/solver/dataset"
)

func TestBoundsBesideAMatrix(t *testing.T) {
	inf := math.Inf(1)
	m, q := matrix{{2, 1}, {5, 3}}, vector{-8, 4}
	for _, c := range []struct {
		content, keys   string
		q, lower, upper vector
	}{
		{"a,b,q,lower,upper / 2,1,-8,0,1 / 5,3,4,-inf,", "", q, vector{0, -inf}, vector{1, inf}},
		{"LB,a,UB,b,q / 0,2,0,1,-8 / 1,5,3/2,3,4", "", q, vector{0, 1}, vector{0, 1.5}},
		{"a;b;q;Lower bound;upper_bounds / 2;1;-8;0,5;∞ / 5;3;4;-1,25;∞", "", q, vector{0.5, -1.25}, vector{inf, inf}},
		{"a,b,c,upper / 2,1,-8,7 / 5,3,4,NA", "", q, nil, vector{7, inf}},
		{"a,b,q,upper / 2,1,-8, / 5,3,4,", "", q, nil, vector{inf, inf}},
		{"a,b,lower / 2,1,0 / 5,3,1", "", nil, vector{0, 1}, nil},
		{"lower,a,b / -inf,2,1 / 1,5,3", "", nil, vector{-inf, 1}, nil},
		{"lower,a,b / 0,2,1 / 7,5,3", "label=none", nil, vector{0, 7}, nil},
		{"a,b,lower,upper / 2,1,0,1 / 5,3,2,3", "", nil, vector{0, 2}, vector{1, 3}},
		{",b,a,q,lower / a,1,2,-8,6 / b,3,5,4,7", "", q, vector{6, 7}, nil},
		{",lower,upper,q,lb / lower,2,1,-8,6 / upper,5,3,4,7", "", q, vector{6, 7}, nil},
		{"a,b,q,lower,upper / 2,1,-8,0,1 / 5,3,4,-999,9", "ignore=upper&missing=-999", q, vector{0, -inf}, nil},
		{"a,b,lower,upper / 2,1,-8,1 / 5,3,4,9", "label=lower", q, nil, vector{1, 9}},

		// Unknowns with such names.
		{"lower,upper / 2,1 / 5,3", "", nil, nil, nil},
		{"lower,upper,q / 2,1,-8 / 5,3,4", "", q, nil, nil},
		{"lower,upper,c / 2,1,-8 / 5,3,4", "", q, nil, nil},
		{"a,lb,q / 2,1,-8 / 5,3,4", "", q, nil, nil},
		{"a,upper,c / 2,1,-8 / 5,3,4", "", q, nil, nil},
		{"id,a,upper,q / 1,2,1,-8 / 2,5,3,4", "", q, nil, nil},
	} {
		t.Run(c.content, func(t *testing.T) {
			d := read(t, dataset.AffineOperator, lines(c.content), c.keys)
			same(t, "M", rowsOf(d), m)
			same(t, "q and the bounds", matrix{d.B, d.Lower, d.Upper}, matrix{c.q, c.lower, c.upper})
			if c.keys == "" && (c.lower != nil || c.upper != nil) {
				same(t, "the guess", dataset.Guess([]byte(lines(c.content))), dataset.AffineOperator)
			}
		})
	}
	checkReadings(t, dataset.AffineOperator, []reading{{"either", lines("lower,a,b / 2,1,-8 / 5,3,4"), "", m, q, `Took "lower" for an unknown`}})
}

func TestFaultyBounds(t *testing.T) {
	faults := []fault{
		{"crossed", lines("a,b,q,lower,upper / 2,1,-8,0,1 / 5,3,4,2,1.5"), "", "line 3, column 4: the lower bound 2 is above the upper bound 1.5", ""},
		{"a word", lines("a,b,q,lower / 2,1,-8,0 / 5,3,4,zero"), "", `line 3, column 4: "zero"`, "ignore"},
		{"twice", lines("a,b,q,lower,lb / 2,1,-8,0,1 / 5,3,4,0,1"), "", "two columns are named like the lower bound", "ignore"},
		{"a row too many", lines("a,b,q,lower,upper / 2,1,-8,0,1 / 5,3,4,0,1 / 7,7,1,0,1"), "", "3 rows and 2 columns", "label"},
		{"a gap in M", lines("a,b,q,lower / 2,,-8,0 / 5,3,4,"), "", "line 2, column 2", ""},
	}
	checkFaults(t, dataset.AffineOperator, faults)
	same(t, "the guess", dataset.Guess([]byte(faults[0].content)), dataset.AffineOperator)
}

// Words and gaps among the bounds must not sway what is taken for the separator, the header, a title or a note.
func TestEveryWayToWriteNoBound(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		n, separator := rapid.IntRange(1, 4).Draw(r, "n"), rapid.SampledFrom([]string{",", ";", "\t"}).Draw(r, "separator")
		names := append([]string{"a", "b", "c", "d"}[:n:n], "q")
		at := rapid.IntRange(0, n).Draw(r, "place")
		join := func(cells []string, lower, upper string) string {
			return strings.Join(append(append(cells[:at:at], lower), append(cells[at:], upper)...), separator) + "\n"
		}
		bound := func(finite string, value, none float64) (string, float64) {
			cell := rapid.SampledFrom([]string{finite, finite, "", "inf", "-inf", "+Inf", "-Infinity", "∞", "−∞", "NA", "NaN", "None", "-", "null"}).Draw(r, "bound")
			if cell == finite {
				return cell, value
			}
			return cell, none
		}
		content, want := join(names, "lower", "upper"), matrix{nil, nil}
		for i := range n {
			lower, lo := bound("-2", -2, math.Inf(-1))
			upper, hi := bound("7", 7, math.Inf(1))
			content += join(strings.Fields("4 9 5 8 6 4 9 3")[i:][:n+1:n+1], lower, upper)
			want[0], want[1] = append(want[0], lo), append(want[1], hi)
		}
		d, err := dataset.Read(t.Context(), []byte(content), dataset.AffineOperator, nil, nil)
		if err != nil || d.Summary.Warnings != nil || d.A.Rows != n || d.Summary.Label != "q" {
			r.Fatalf("%q gives %+v, %v", content, d, err)
		}
		same(t, content, matrix{d.Lower, d.Upper}, want)
	})
}
