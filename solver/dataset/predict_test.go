package dataset_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/aurea-vi/aurea/solver/dataset"
)

func TestColumnsOfATableToFit(t *testing.T) {
	checkReadings(t, dataset.Predict, []reading{
		{"yes and no", lines("a,y / yes,1 / No,2 / no,3 / YES,5"), "", matrix{{1}, {0}, {0}, {1}}, vector{1, 2, 3, 5}, `Took "no" for "No" in "a"`},
		{"true and false", lines("a,y / TRUE,1 / FALSE,2 / TRUE,4"), "", matrix{{1}, {0}, {1}}, vector{1, 2, 4}, ""},
		{
			"three categories", lines("c,y / red,1 / blue,2 / None,3 / red,4 / blue,5 / None,6"), "",
			matrix{{0, 1}, {0, 0}, {1, 0}, {0, 1}, {0, 0}, {1, 0}}, vector{1, 2, 3, 4, 5, 6}, "",
		},
		{
			"a first category that no used row has", lines("c,x,y / a,,1 / a,,1 / b,1,2 / c,2,3 / b,3,4 / c,4,5"), "",
			matrix{{0, 1}, {1, 2}, {0, 3}, {1, 4}}, vector{2, 3, 4, 5}, "2 rows left out",
		},
		{"a missing category", lines("c,y / a,1 / NA,9 / b,2 / a,3"), "", matrix{{0}, {1}, {0}}, vector{1, 2, 3}, `1 in "c"`},
		{"names", lines("name,x,y / Ann,1,2 / Bo,2,3 / Cy,4,5"), "", matrix{{1}, {2}, {4}}, vector{2, 3, 5}, `1 text column left out: "name" (3 values).`},
		{"an error of a spreadsheet", lines("x,y / 1,2 / #DIV/0!,3 / 4,5 / 5,7"), "", matrix{{1}, {4}, {5}}, vector{2, 5, 7}, "1 row left out"},
		{
			"codes", lines("kids,y / 10,1 / 2,2 / 3+,3 / 2,4 / ,5"), "categories=kids",
			matrix{{1, 0}, {0, 0}, {0, 1}, {0, 0}}, vector{1, 2, 3, 4}, "1 row left out",
		},
		{"spellings that differ", lines("g,y / aa,1 / Aa,2 / AA,3"), "categories=g", matrix{{0, 1}, {1, 0}, {0, 0}}, vector{1, 2, 3}, ""},
		{
			"gaps that add up", lines("a,b,c,y / ,1,1,1 / ,2,2,2 / ,3,3,3 / 4,,4,4 / 5,,5,5 / 6,6,,6 / 7,7,7,7"), "",
			matrix{{1, 1}, {2, 2}, {3, 3}, {7, 7}}, vector{1, 2, 3, 7}, `1 often missing column left out: "a" (3 of 7 cells)`,
		},
		{
			"tickets", lines("ticket,x,y / 113803,1,2 / A/5 2117,2,3 / 373450,4,5"), "", matrix{{1}, {2}, {4}}, vector{2, 3, 5},
			`"ticket" (numbers, and 1 word such as "A/5 2117" in line 3). If a word marks a missing cell`,
		},
		{"a word for a gap", lines("t,y / 1,2 / abc,3 / 4,5 / 5,7"), "missing=abc", matrix{{1}, {4}, {5}}, vector{2, 5, 7}, "1 row left out"},
		{"mostly missing", lines("m,x,y / ,1,2 / 7,2,3 / NA,4,5"), "", matrix{{1}, {2}, {4}}, vector{2, 3, 5}, `"m" (2 of 3 cells)`},
		{"half missing", lines("m,y / ,2 / 7,3 / NA,4 / 8,5 / 9,6 / ,1"), "", matrix{{7}, {8}, {9}}, vector{3, 5, 6}, `3 rows left out for missing cells: 3 in "m". To keep more of them, leave out "m"`},
		{"an identifier", lines("userID,x,y / 71,1,2 / 12,2,3 / 33,4,5"), "", matrix{{1}, {2}, {4}}, vector{2, 3, 5}, `index column left out: "userID"`},
		{"a count in capitals", lines("USERID,x,y / 1,1,2 / 2,2,3 / 3,4,5"), "", matrix{{1}, {2}, {4}}, vector{2, 3, 5}, `index column left out: "USERID"`},
		{"a word that ends like one", lines("LIPID,x,y / 7,1,2 / 2,2,3 / 3,4,5"), "", matrix{{7, 1}, {2, 2}, {3, 4}}, vector{2, 3, 5}, ""},
		{"a count that is the only feature", lines("t,y / 1,2 / 2,4 / 3,7"), "", matrix{{1}, {2}, {3}}, vector{2, 4, 7}, ""},
		{"decimal commas", lines("c;x;y / a;1,5;1 / b;1.200;2,5 / a;2,5;3"), "", matrix{{0, 1.5}, {1, 1200}, {0, 2.5}}, vector{1, 2.5, 3}, ""},
		{"only words", lines("sky,wind,class / sun,low,go / rain,low,stay / sun,high,go / rain,high,stay"), "", matrix{{1, 1}, {0, 1}, {1, 0}, {0, 0}}, vector{-1, 1, -1, 1}, ""},
		{
			"only words, and no header", lines("a,a,no / a,b,no / b,a,yes / b,b,yes / a,b,yes"), "label=3",
			matrix{{0, 0}, {0, 1}, {1, 0}, {1, 1}, {0, 1}}, vector{-1, -1, 1, 1, 1}, "",
		},
	})
	for _, c := range []struct{ values, each, features int }{{20, 2, 20}, {21, 9, 1}, {21, 10, 21}, {50, 10, 50}, {51, 20, 1}} {
		table := "state,x,y\n"
		for i := range c.values * c.each {
			table += fmt.Sprintf("s%d,%d,%d\n", i%c.values, i*i, i)
		}
		same(t, fmt.Sprint("the features of ", c), read(t, dataset.Predict, table, "").A.Cols, c.features)
	}
	d := read(t, dataset.Predict, lines("Port,x,y / S,1,2 / c,2,3 / Q,4,5 / S,1,1 / C,0,7 / Q,3,3"), "")
	same(t, "the names", d.Summary.Names, []string{"Port=Q", "Port=S", "x"})
	same(t, "the baselines", d.Summary.Baselines, []string{"Port=c"})
}

func TestACategoryOfOneRowAmongManyIsNamed(t *testing.T) {
	common := strings.Repeat("female,1\nmale,2\nmale,4\n", 10)
	for _, slip := range []string{"male.", "ｍａｌｅ", "feamle"} { // the last is the baseline
		warnings := read(t, dataset.Predict, "sex,y\n"+slip+",3\n"+common, "task=regression").Summary.Warnings
		same(t, "the warnings", warnings, []string{`A category of a single row, which may be a slip of typing: "sex=` + slip + `".`})
	}
	same(t, "the warnings of a clean table", len(read(t, dataset.Predict, "sex,y\n"+common, "task=regression").Summary.Warnings), 0)
}

func TestTheLabelTellsTheTask(t *testing.T) {
	for _, c := range []struct {
		labels, keys string
		task         dataset.Task
		b            vector
	}{
		{"0 1 1", "", dataset.Classify, vector{-1, 1, 1}},
		{"4 2 4", "", dataset.Classify, vector{1, -1, 1}},
		{"ill well ill", "", dataset.Classify, vector{-1, 1, -1}},
		{"1 2 3", "", dataset.Regress, vector{1, 2, 3}},
		{"1 2 3", "positive=2", dataset.Classify, vector{-1, 1, -1}},
		{"0 1 1", "task=regression", dataset.Regress, vector{0, 1, 1}},
		{"no yes yes", "task=regression", dataset.Regress, vector{0, 1, 1}},
		{"1 2 3", "task=classification&positive=3", dataset.Classify, vector{-1, -1, 1}},
	} {
		table, libsvm := "x,y\n", ""
		for i, label := range strings.Fields(c.labels) {
			table, libsvm = table+fmt.Sprintf("%d,%s\n", 7*i+3, label), libsvm+fmt.Sprintf("%s 1:%d\n", label, 7*i+3)
		}
		for _, content := range []string{table, libsvm} {
			d := read(t, dataset.Predict, content, c.keys)
			same(t, content+c.keys, []any{d.Summary.Task, d.B}, []any{c.task, c.b})
		}
	}
	three := "x,y\n" + strings.Repeat("5,1\n7,2\n6,3\n", 4)
	if got := read(t, dataset.Predict, three, "").Summary.Warnings; len(got) != 1 || !strings.Contains(got[0], "only 3 values") {
		t.Errorf("three numbers may be classes, but the warnings are %q", got)
	}
	checkFaults(t, dataset.Predict, []fault{{"three classes", three, "task=classification", "has 3 classes", "positive"}})
}

func TestAGuessedLabelIsSaidFirstAndADummyIsNotGuessed(t *testing.T) {
	for content, want := range map[string]string{
		"name,hours,passed / A,1,no / B,2,no / C,3,yes / D,4,yes":  "passed",
		"sex,mass,length / male,4,7 / female,3,5 / male,5,6":       "sex",
		"Class,Age,Survived / 1st,22,No / 2nd,30,Yes / 1st,41,Yes": "Class",
		"x,y,z,price / 1,2,3,4 / 2,5,4,7 / 4,3,1,9":                "y",
		"1,2.5,7 / 0,3.5,8 / 1,1.5,9":                              "column 1",
		"name,rooms,price / A,3,100 / B,4,130 / C,6,170":           "price",
		"rooms,price,note / 3,100,old / 4,130,fine / 6,170,a view": "price",
	} {
		s := read(t, dataset.Predict, lines(content), "").Summary
		if s.Label != want || !s.Guessed || !strings.HasPrefix(s.Warnings[0], `The label was guessed: it is "`+want) {
			t.Errorf("%s: the label is %q, with the warnings %q", content, s.Label, s.Warnings)
		}
	}
	if s := read(t, dataset.Predict, lines("chas,y / 0,2 / 1,3 / 0,4"), "").Summary; s.Label != "y" || s.Guessed {
		t.Errorf("a name is no guess: %+v", s)
	}
	checkFaults(t, dataset.Predict, []fault{
		{"among measurements", lines("crim,chas,rm,medv / 0.1,0,6.5,24 / 0.2,1,6.4,21.6 / 0.3,0,7.1,34.7"), "", `"chas", which has two values, may well be a feature`, "label"},
		{"before them", lines("chas,rm,medv / 0,6.5,24 / 1,6.4,21.6 / 0,7.1,34.7"), "", `"chas"`, "label"},
		{"a last column with a slip", lines("area,rooms,price / 50,2,100 / 60,3,tbd / 70,4,170"), "", `"price", after the features, is mixed`, "label"},
		{"in words", lines("rm,river,medv / 6.5,no,24 / 6.4,yes,21.6 / 7.1,no,34.7"), "", `"river"`, "label"},
	})
}

// A number under missing makes the reader take every cell the slow way, twice.
func TestTheQuickReadingOfATableIsTheSlowOne(t *testing.T) {
	pools := [][]string{
		{"1", "0", "-2.5", "1.234", "1e3", "0.12345678901234567"}, {"1", "2", "3.5", "", "NA", "7%", `"4"`, " 5", "$6"}, {"1.234", `"1,5"`, "2", "0"},
		{"yes", "no", "Yes", ""}, {"a", "b", "None", "Total", "-"}, {"1", "2", "3", "x"}, {"0", "1"}, {"0", "0", "0", "0", "3"},
	}
	rapid.Check(t, func(rt *rapid.T) {
		columns := rapid.SliceOfN(rapid.SampledFrom(pools), 2, 5).Draw(rt, "columns")
		separator, end := rapid.SampledFrom([]string{",", ";", "\t"}).Draw(rt, "separator"), rapid.SampledFrom([]string{"\n", "\r\n", "\n\n"}).Draw(rt, "end")
		rows := []string{strings.Join([]string{"a", "b", "c", "d", "e"}[:len(columns)], separator)}
		for range rapid.IntRange(1, 30).Draw(rt, "rows") {
			var cells []string
			for _, pool := range columns {
				cells = append(cells, rapid.SampledFrom(pool).Draw(rt, "cell"))
			}
			rows = append(rows, strings.Join(cells, separator))
		}
		content, given := []byte(strings.Join(rows, end)), "label="+rapid.SampledFrom([]string{"1", "2", "1&categories=2", "2&categories=1,2"}).Draw(rt, "label")
		quick, err := dataset.Read(t.Context(), content, dataset.Predict, keys(given), nil)
		slow, slowErr := dataset.Read(t.Context(), content, dataset.Predict, keys(given+"&missing=-987654"), nil)
		if diff := cmp.Diff(slow, quick); diff != "" || fmt.Sprint(err) != fmt.Sprint(slowErr) {
			rt.Fatalf("%q: %v and %v\n%s", content, slowErr, err, diff)
		}
		if err == nil {
			checkSound(t, quick, dataset.Predict)
		}
	})
}

func FuzzTableToFit(f *testing.F) {
	for i, seed := range []string{clean, "c,x,y\na,1,no\nb,,yes\na,2,yes\nb,3,no\n", "Title\n\n;y;x\n0;a;1,5\n1;b;1.200,5\nTotal;;3\n", "a a\nb a\na b\n", "1 1:2\n2 2:1\n"} {
		f.Add([]byte(seed), uint8(0))
		f.Add([]byte(seed), uint8(i+1))
	}
	f.Fuzz(func(t *testing.T, content []byte, choice uint8) {
		d, err := dataset.Read(t.Context(), content, dataset.Predict, keys(fuzzedKeys[int(choice)%len(fuzzedKeys)]), nil)
		if err == nil {
			checkSound(t, d, dataset.Predict)
		} else if _, ok := errors.AsType[*dataset.Error](err); !ok {
			t.Fatalf("%v is no *Error", err)
		}
	})
}
