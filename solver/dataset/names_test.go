package dataset_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/aurea-vi/aurea/solver/dataset"
)

// lines reads " / " as a line break.
func lines(text string) string { return strings.ReplaceAll(text, " / ", "\n") + "\n" }

func TestNamesAreToldFromEntries(t *testing.T) {
	a := matrix{{5, 3}, {2, 6}}
	tall, wide := matrix{{1, 2}, {5, 3}, {2, 6}}, matrix{{1, 5, 3}, {2, 2, 6}}
	for _, c := range []struct {
		content, keys string
		want          matrix
		rows, cols    string
	}{
		{"fingers,one,two / 1,5,3 / 2,2,6", "", a, "1 2", "one two"},
		{"Firm A\t1\t2 / High\t5\t3 / Low\t2\t6", "", a, "High Low", "1 2"},
		{"plan,l,r / 1st,5,3 / 2nd,2,6", "", a, "1st 2nd", "l r"},
		{"plan,l,r / 1,5,3 / 2+,2,6", "", a, "1 2+", "l r"},
		{"year,wet,dry / 2019,5,3 / 2020,2,6", "", a, "2019 2020", "wet dry"},
		{"season,wet,dry / 2019/20,5,3 / 2020/21,2,6", "", a, "2019/20 2020/21", "wet dry"},
		{"stake,10,25 / 10,5,3 / 25,2,6", "", a, "10 25", "10 25"},
		{`A\B,7,3 / 5,5,3 / 15,2,6`, "", a, "5 15", "7 3"},
		{",7,3 / a,5,3 / b,2,6", "", a, "a b", "7 3"},
		{",1/2,1/4 / a,5,3 / b,2,6", "", a, "a b", "1/2 1/4"},
		{"-,1,2 / a,5,3 / b,2,6", "", a, "a b", "1 2"},
		{",10,20 / 5,5,3 / 10,2,6", "", a, "5 10", "10 20"},
		{"bid,1,pass / low,5,3 / high,2,6", "header=true", a, "low high", "1 pass"},
		{"  1 2 / High 5 3 / Low 2 6", "", a, "High Low", "1 2"},
		{"   0  1 / 0  5  3 / 1  2  6", "", a, "0 1", "0 1"},
		{"l,r / up,5,3 / down,2,6", "", a, "up down", "l r"},
		{",Firm B, / Firm A,1,2 / High,5,3 / Low,2,6", "", a, "High Low", "1 2"},
		{",Firm B,Firm B / ,1,2 / High,5,3 / Low,2,6", "", a, "High Low", "1 2"},
		{",,Bob, / ,,l,r / Ann,up,5,3 / ,down,2,6", "", a, "up down", "l r"},
		{",,Bob, / ,,1,2 / Ann,1,5,3 / ,2,2,6", "", a, "1 2", "1 2"},
		{",fingers,one,two / ,1,5,3 / ,2,2,6", "", a, "1 2", "one two"},
		{"| Bakery | 7 | 3 | / |:--|--|--| / | grow | 5 | 3 | / | wait | 2 | 6 |", "", a, "grow wait", "7 3"},
		{"| | l | r | / |---|---|---| / | 1 | 5 | 3 | / | 2 | 2 | 6 |", "", a, "1 2", "l r"},
		{",l,r,Total / u,5,3,8 / d,2,6,8 / Total,7,9,16", "", a, "u d", "l r"},
		{"fingers,one,two / -,-,- / 1,5,3 / 2,2,6", "", a, "1 2", "one two"},
		{"A = /  / 5 3 / 2 6", "", a, "", ""},

		{"r1,1,2 / r2,5,3 / r3,2,6", "", tall, "r1 r2 r3", ""},
		{"A,1,2 / B,5,3 / C,2,6", "", tall, "A B C", ""},
		{"T,1,2 / M,5,3 / B,2,6", "", tall, "T M B", ""},
		{"None,1,2 / Low,5,3 / High,2,6", "", tall, "None Low High", ""},
		{"Firm A,1,2 / Firm B,5,3 / Firm C,2,6", "", tall, "Firm A Firm B Firm C", ""},
		{"✊,1,2 / ✋,5,3 / ✌,2,6", "", tall, "✊ ✋ ✌", ""},
		{"stocks,3,7 / bonds,5,3 / cash,2,6", "", matrix{{3, 7}, {5, 3}, {2, 6}}, "stocks bonds cash", ""},
		{"left,centre,right / 1,5,3 / 2,2,6", "", wide, "", "left centre right"},
		{"a,b,c / 1,5,3 / 2,2,6", "", wide, "", "a b c"},

		{"Bakery,1,2 / grow,5,3 / wait,2,6", "header=true", a, "grow wait", "1 2"},
		{"Bakery,1,2 / grow,5,3 / wait,2,6", "header=false", tall, "Bakery grow wait", ""},
		{"round,raid,guard / 1,5,3 / 2,2,6", "rownames=true", a, "1 2", "raid guard"},
		{"round,raid,guard / 1,5,3 / 2,2,6", "rownames=false", wide, "", "round raid guard"},
		{"1,5,3 / 2,2,6", "rownames=true", a, "1 2", ""},
	} {
		t.Run(c.content, func(t *testing.T) {
			d := read(t, dataset.Matrix, lines(c.content), c.keys)
			same(t, "A", rowsOf(d), c.want)
			same(t, "the rows' names", strings.Join(d.RowNames, " "), c.rows)
			if d.Summary.Header || c.cols != "" {
				same(t, "the columns' names", strings.Join(d.Names(), " "), c.cols)
			}
		})
	}
	checkReadings(t, dataset.Matrix, []reading{
		{"a guess is told", lines("Firm A,1,2 / High,5,3 / Low,2,6"), "", a, nil, "Set header=false"},
		{"and so is the other", lines("fingers,one,two / 1,5,3 / 2,2,6"), "", a, nil, "Set rownames=false"},
		{"a slight doubt", lines("Swerve,3,7 / Up,5,3 / Down,2,6"), "", matrix{{3, 7}, {5, 3}, {2, 6}}, nil, "Set header=true"},
	})
	checkFaults(t, dataset.Matrix, []fault{
		{"a caption or a strategy", lines("Bakery,1,2 / grow,5,3 / wait,2,6"), "", "line 1: the numbers of this row are in order", "header"},
		{"the same, above", lines("round,raid,guard / 1,5,3 / 2,2,6"), "", `the numbers in "round" may name the rows`, "rownames"},
		{"an empty corner among numbers", lines(",7,3 / 5,5,3 / 15,2,6"), "", "line 1", "header"},
		{"names and numbers", lines("1,5,3 / 2,2,6 / more,1,1"), "", "line 3, column 1", "rownames"},
		{"arithmetic is no header", lines("sqrt(2),pi/2,1 / 1,2,3 / 3,2,1"), "", "line 1, column 1", "header"},
		{"nor is infinity", lines("inf,inf / 1,2 / 3,2"), "", "not a finite number", "header"},
		{"arithmetic is no remark", lines("l,r / 1,sqrt(2) / 2,sqrt(3)"), "", "line 2, column 2", "ignore"},
		{"payoffs are no units", lines("plan,l,r / u,s,t / d,1,2 / e,3,4"), "", "line 2, column 2", "ignore"},
		{"pairs in brackets", lines("(3,3)\t(0,5) / (5,0)\t(1,1)"), "", "pair of payoffs", "decimal"},
		{"pairs", lines(";l;r / u;1,-1;-1,1 / d;-1,1;1,-1"), "", "pair of payoffs", ""},
	})
}

func TestFractions(t *testing.T) {
	checkReadings(t, dataset.Matrix, []reading{
		{"or pairs", lines("3,3\t0,5 / 5,0\t1,1"), "", matrix{{3.3, 0.5}, {5, 1.1}}, nil, "pairs of payoffs"},
		{"a first row", lines("1/2,1/3,1/4 / 1,0,2 / 0,3,1"), "", matrix{{0.5, 1.0 / 3, 0.25}, {1, 0, 2}, {0, 3, 1}}, nil, ""},
		{"every style", lines("½;-1 1/2;−3/4 / 0,25;2¾;+1⁄8"), "", matrix{{0.5, -1.5, -0.75}, {0.25, 2.75, 0.125}}, nil, ""},
		{"between spaces", lines("1 1/2 / 2 -1/4"), "", matrix{{1, 0.5}, {2, -0.25}}, nil, ""},
		{"losses in brackets", lines("(3,5)\t(0,5) / (5,0)\t(1,1)"), "decimal=comma", matrix{{-3.5, -0.5}, {-5, -1.1}}, nil, ""},
	})
	for _, cell := range []string{"1/0", "0/0", "1/2/3", "01/02", "1/", "/2", "1/-2", "1 2 3/4", "1e308/1e-9"} {
		checkFaults(t, dataset.Matrix, []fault{{cell, "1,2\n3,4\n5," + cell, "", "line 3, column 2", "ignore"}})
	}
	checkReadings(t, dataset.Regress, []reading{
		{"among examples they may be anything", lines("pressure,a,y / 120/80,1,2 / 130/85,3,4"), "", matrix{{1}, {3}}, vector{2, 4}, `such as "120/80"`},
	})
	checkFaults(t, dataset.Classify, []fault{{"but no header", lines("1/2,1/3,1 / 0.3,0.2,0 / 0.1,0.7,1"), "", "line 1, column 1", "header"}})
}

func TestAnOperatorFollowsItsNames(t *testing.T) {
	m, q := matrix{{2, 1}, {1, 3}}, vector{-4, -7}
	checkReadings(t, dataset.AffineOperator, []reading{
		{"columns in another order", lines(",b,a,q / a,1,2,-4 / b,3,1,-7"), "", m, q, "order of the rows"},
		{"in another case", lines(",Q,B,A / a,-4,1,2 / b,-7,3,1"), "", m, q, "order of the rows"},
		{"as written", lines(",b,a,q / a,2,1,-4 / b,1,3,-7"), "ignore=1", m, q, ""},
		{"q has no row", lines(",c,b,a / a,-4,1,2 / b,-7,3,1"), "", m, q, `"c" was taken as q`},
		{"numbered unknowns", lines("1,2,q / 2,1,-4 / 1,3,-7"), "", m, q, ""},
		{"numbered equations", lines("n,a,b,q / 1,2,1,-4 / 2,1,3,-7"), "", m, q, "names the rows"},
		{"a first column that only looks so", lines("pears,plums,q / 1,1,-4 / 2,3,-7"), "", matrix{{1, 1}, {2, 3}}, q, ""},
		{"a constant first", lines("const,a,b / -4,2,1 / -7,1,3"), "", m, q, ""},
		{"a right-hand side", lines("a,b,rhs / 2,1,-4 / 1,3,-7"), "", m, q, "change its signs"},
		{"an unknown called q", lines(",q,p / p,1,2 / q,3,1"), "", m, nil, "order of the rows"},
		{"p, q and r", lines("p,q,r / 2,0,0 / 0,3,0 / 0,0,4"), "", matrix{{2, 0, 0}, {0, 3, 0}, {0, 0, 4}}, nil, ""},
		{"told that q is an unknown", lines("p,q / 2,1 / 1,3"), "label=none", m, nil, ""},
	})
	checkFaults(t, dataset.AffineOperator, []fault{
		{"q in a square", lines("a,b,q / 2,1,-1 / 1,2,-1 / 1,1,3"), "", `"q" holds q, which leaves 3 rows and 2 columns`, "label"},
		{"names that half match", lines(",b,c,q / a,1,2,-4 / b,3,1,-7"), "", `no row matches the column "c"`, "ignore"},
	})
}

func TestNumbersMayNameFeatures(t *testing.T) {
	const body = " / France,1,2,3,yes / Norway,2,1,0,no / Spain,3,3,1,yes"
	a, b := matrix{{1, 2, 3}, {2, 1, 0}, {3, 3, 1}}, vector{1, -1, 1}
	var readings []reading
	for _, header := range []string{"country,2019,2020,2021,eu", "country,2021,2015,2010,eu", ",2019,2020,2021,eu", "country,1,2,3,eu", "country,10,20,30,eu"} {
		readings = append(readings,
			reading{header, lines(header + body), "label=eu", a, b, "left out"},
			reading{header + " over 0 and 1", strings.NewReplacer("yes", "1", "no", "0").Replace(lines(header + body)), "label=eu", a, b, "left out"})
	}
	checkReadings(t, dataset.Classify, append(readings,
		reading{"under another header", lines("Details,Values,,, / country,2019,2020,2021,eu" + body), "label=eu", a, b, "title"},
		reading{"years as data", lines("Ann,1950,2000,yes / Bo,1200,3000,no / Cy,5,6,yes"), "label=4", matrix{{1950, 2000}, {1200, 3000}, {5, 6}}, b, "left out"},
		reading{"years in every row", lines("Ann,1950,2000,yes / Bo,1960,2010,no"), "label=4", matrix{{1950, 2000}, {1960, 2010}}, b[:2], "left out"},
		reading{"an index in Markdown", lines("| | y | a | / |---|---|---| / | 0 | 1 | 5 | / | 1 | 0 | 7 |"), "", matrix{{5}, {7}}, b[:2], "index column"}))
	checkFaults(t, dataset.Classify, []fault{{"numbers that only rise", lines("name,400,450,520,kind" + body), "", "in order", "header"}})
}

// A decorated is a matrix as someone might write it down.
type decorated struct {
	a          matrix
	rows, cols []string // nil for none
	content    string
	answers    map[string]string // to the questions that may be asked
}

func drawNames(t *rapid.T, count int, numbers bool) []string {
	styles := []func(i int) string{
		func(i int) string { return "s" + strconv.Itoa(i+1) },
		func(i int) string { return "Option " + string(rune('A'+i)) },
		func(i int) string { return []string{"1st", "2nd", "3rd", "4th", "5th"}[i] },
		func(i int) string { return []string{"one", "two", "three", "four", "five"}[i] },
		func(i int) string { return []string{"raid", "guard", "flee", "trade", "spy"}[i] },
		func(i int) string { return []string{"low", "high", "medium", "none", "large"}[i] },
	}
	if numbers {
		styles = append(styles, func(i int) string { return strconv.Itoa(i + 1) }, func(i int) string { return strconv.Itoa(2019 + i) })
	}
	style, names := styles[rapid.IntRange(0, len(styles)-1).Draw(t, "style")], make([]string, count)
	for i := range names {
		names[i] = style(i)
	}
	return names
}

func drawDecorated(t *rapid.T) (m decorated) {
	rows, cols := rapid.IntRange(2, 5).Draw(t, "rows"), rapid.IntRange(2, 5).Draw(t, "cols")
	way, fractions := drawDialect(t), rapid.Bool().Draw(t, "fractions")
	if way.Notes {
		m.rows = drawNames(t, rows, way.Header)
	}
	var margin []string
	if way.Separator != " " && rapid.Bool().Draw(t, "margin") {
		margin = []string{""}
	}
	if way.Title != "" {
		m.content = way.Title + way.LineEnd + way.LineEnd
	}
	if way.Header {
		var corner []string
		if m.cols = drawNames(t, cols, way.Notes); way.Notes {
			corner = []string{rapid.SampledFrom([]string{"", "Player 1", "Bakery", `Ann\Bob`, "strategy"}).Draw(t, "corner")}
		}
		m.content += way.line(slices.Concat(margin, corner, m.cols))
	}
	for i := range rows {
		cells, row := slices.Clone(margin), make([]float64, cols)
		if m.rows != nil {
			cells = append(cells, m.rows[i])
		}
		for j := range row {
			quarters := rapid.IntRange(-12, 24).Draw(t, "quarters")
			row[j] = float64(quarters) / 4
			cell := strconv.FormatFloat(row[j], 'f', -1, 64)
			if fractions && quarters%4 != 0 {
				cell = fmt.Sprint(quarters, "/4")
			} else if way.Comma && way.Separator != " " {
				cell = strings.ReplaceAll(cell, ".", ",")
			}
			cells = append(cells, cell)
		}
		m.a, m.content = append(m.a, row), m.content+way.line(cells)
	}
	m.answers = map[string]string{"header": fmt.Sprint(way.Header), "rownames": fmt.Sprint(way.Notes), "triplets": "false"}
	return m
}

// A matrix comes back with its names, either at once or when the reader's questions have been answered.
func TestDecoratedMatricesComeBack(t *testing.T) {
	var files, asked int
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			m, given := drawDecorated(t), keys("")
			d, err := dataset.Read(context.Background(), []byte(m.content), dataset.Matrix, given, nil)
			for err != nil {
				fault, _ := errors.AsType[*dataset.Error](err)
				if given.Has(fault.Key) || !slices.Contains(fault.Candidates, m.answers[fault.Key]) {
					t.Fatalf("%v, reading %q with %v", err, m.content, given)
				}
				given[fault.Key] = m.answers[fault.Key]
				d, err = dataset.Read(context.Background(), []byte(m.content), dataset.Matrix, given, nil)
			}
			if !cmp.Equal(rowsOf(d), m.a) || !slices.Equal(d.RowNames, m.rows) || m.cols != nil && !slices.Equal(d.Names(), m.cols) {
				t.Fatalf("read %v with the names %q and %q from %q", rowsOf(d), d.RowNames, d.Names(), m.content)
			}
			files, asked = files+1, asked+min(len(given), 1)
		}
	})
	if t.Logf("asked about %d of %d", asked, files); asked > files/20 {
		t.Error("that is too many")
	}
}

func TestShuffledOperatorsComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 5).Draw(t, "n")
		entries := rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(-9, 9), n+1, n+1), n, n).Draw(t, "M and q")
		names, way := append(drawNames(t, n, true), "q"), drawDialect(t)
		order := rapid.Permutation(names).Draw(t, "order")
		content := way.line(append([]string{""}, order...))
		m, q := make(matrix, n), make(vector, n)
		for i, row := range entries {
			cells := []string{names[i]}
			for _, name := range order {
				cells = append(cells, strconv.Itoa(row[slices.Index(names, name)]))
			}
			for _, v := range row[:n] {
				m[i] = append(m[i], float64(v))
			}
			q[i], content = float64(row[n]), content+way.line(cells)
		}
		d, err := dataset.Read(context.Background(), []byte(content), dataset.AffineOperator, nil, nil)
		if err != nil {
			t.Fatalf("%v, reading %q", err, content)
		}
		if !cmp.Equal(rowsOf(d), m) || !cmp.Equal(d.B, q) || !slices.Equal(d.Names(), names[:n]) {
			t.Fatalf("read %v, %v and %q from %q", rowsOf(d), d.B, d.Names(), content)
		}
	})
}
