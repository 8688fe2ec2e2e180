package problems

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
)

// withFile builds a problem from a file in which " / " is a line break.
func withFile(t *testing.T, text, content string) Instance {
	t.Helper()
	info, in := described(text)
	var err error
	if in.Data, err = dataset.Read(t.Context(), []byte(strings.ReplaceAll(content, " / ", "\n")), info.Data, in.Values, nil); err != nil {
		t.Fatal(err)
	}
	return instanceFor(t, info.ID, in)
}

func TestGamesFromFilesHaveTheirValuesAndNames(t *testing.T) {
	for _, c := range []struct {
		content, names string
		value          float64
	}{
		{"1/2,1/3,1/4 / 1,0,2 / 0,3,1", "x1|x2|x3|y1|y2|y3", 9.0 / 19},
		{"fingers,one,two / 1,2,-3 / 2,-3,4", "x: 1|x: 2|y: one|y: two", -1.0 / 12},
		{"Firm A\t1\t2 / High\t5\t3 / Low\t2\t6", "x: High|x: Low|y: 1|y: 2", 4},
		{"plan,l,r / 1st,3,-1 / 2nd,-2,1", "x: 1st|x: 2nd|y: l|y: r", 1.0 / 7},
		{"go,3,-1 / go,-2,1", "x: go (1)|x: go (2)|y1|y2", 1.0 / 7},
		{"# name: D / # type: diagonal matrix / # rows: 2 / # columns: 2 / 1 / 2", "x1|x2|y1|y2", 2.0 / 3},
	} {
		game := withFile(t, "game", c.content)
		value := measured(game, convergedRun(t, game, solver.AGRAAL{}, 1e-10).X, "value")
		if names := strings.Join(game.Names, "|"); math.Abs(value-c.value) > 1e-9 || names != c.names {
			t.Errorf("%q has the value %g and the names %s, want %g and %s", c.content, value, names, c.value, c.names)
		}
	}
}

func TestAnOperatorNamesItsUnknowns(t *testing.T) {
	for content, want := range map[string][]string{
		",b,a,q / a,1,2,-4 / b,3,1,-7": {"a", "b"}, "u,2,1,-4 / v,1,3,-7": {"u", "v"}, "2,1,-4 / 1,3,-7": nil, "1,2,q / 2,1,-4 / 1,3,-7": nil,
	} {
		operator := withFile(t, "affine", content)
		if x := convergedRun(t, operator, solver.AGRAAL{}, 1e-10).X; !closeTo(x, []float64{1, 2}, 1e-9) || !slices.Equal(operator.Names, want) {
			t.Errorf("%q gives %q = %v, want %q = 1, 2", content, operator.Names, x, want)
		}
	}
}

func block(rows, cols int, cell func(i, j int) int) string {
	var text strings.Builder
	for i := range rows {
		for j := range cols {
			fmt.Fprint(&text, cell(i, j), ",\n"[(j+1)/cols:][:1])
		}
	}
	return text.String()
}

func TestSuggest(t *testing.T) {
	payoff := func(i, j int) int { return (i*i*31+j*17+i*j*7)%1999 - 999 }
	example := func(i, j int) int { return []int{i % 2, payoff(i, j)}[min(j, 1)] }
	for want, contents := range map[string][]string{
		"game": {
			"2\t5 / 1\t3", "0,1 / 1,0", "0 1 -1 / -1 0 1 / 1 -1 0", "1/2,1/3,1/4 / 1,0,2 / 0,3,1", "3,-1,4 / -2,1,0", "3,2 / 1,4 / 0,5",
			"left,right / 3,2 / 1,4 / 0,5 / 2,1", ",rain,dry,frost / wheat,1,2,3 / rye,3,4,1 / oats,0,5,2 / maize,2,6,0 / beans,7,1,4",
			"fingers,one,two / 1,2,-3 / 2,-3,4", "Firm A\t1\t2 / High\t5\t3 / Low\t2\t6", "Bakery,1,2 / grow,5,3 / wait,2,6",
			",x,y / a,1,2 / b,3,4", "1,2 / 3,", "(3,3)\t(0,5) / (5,0)\t(1,1)", "\tl\tr / u\t3,-3\t-1,1 / d\t-2,2\t1,-1",
			"# name: D / # type: diagonal matrix / # rows: 2 / # columns: 2 / 1 / 2", block(40, 40, payoff), block(400, 400, payoff),
		},
		"affine": {
			"%%MatrixMarket matrix array real general / 1 1 / 2", ",b,a,q / a,1,2,-4 / b,3,1,-7", "x,y,rhs / 2,1,4 / 1,3,7",
			"a,b,q / 2,1,-1 / 1,2,-1 / 1,1,3", "# name: M / # type: scalar / 2 / # name: q / # type: scalar / 1",
		},
		"logistic": {
			"t,sales / 10,105 / 11,107 / 12,109 / 13,111", "t,sales / 10,105 / 11,107 / 12,109", "10,105 / 11,107 / 12,109 / 13,111",
			"name,height,weight / Ann,160,55 / Bob,180,80 / Cy,175,70 / Di,165,61 / Ed,190,95",
			",t,sales / 0,10,105 / 1,11,107 / 2,12,109 / 3,13,111",
			"", "\x00\x01\x02", "+1 1:2 / -1 2:1", "a,label / 1,0 / 2,1", "y,a / 1,0.5 / 0,2 / 1,3", "p,q,class / 1,2,0 / 3,4,1", "a,b,size / 0,1,2.5 / 1,1,3.5 / 1,0,1.5",
			"1.5,2,0 / 2.5,3,1 / 0.5,1,1 / 4,2,0", "yes,1,2 / no,3,4 / yes,5,6", "1,2,yes / 3,4,no / 5,6,yes",
			"country,2019,2020,2021,eu / France,1,2,3,yes / Norway,2,1,0,no / Spain,3,3,1,yes",
			"country,2019,2020,2021,eu / France,1,2,3,1 / Norway,2,1,0,0 / Spain,3,4,1,1",
			"# name: X / # type: scalar / 2 / # name: y / # type: scalar / 1",
			block(10, 4, example), block(100, 4, payoff), block(30000, 4, example), block(100, 1000, example),
		},
	} {
		for _, content := range contents {
			plain := []byte(strings.ReplaceAll(content, " / ", "\n"))
			forms := map[string][]byte{"plain": plain, "UTF-16": []byte("\xff\xfe")}
			for _, c := range plain {
				forms["UTF-16"] = append(forms["UTF-16"], c, 0)
			}
			if runtime.GOOS != "js" { // where the browser has unpacked it
				var packed bytes.Buffer
				w := gzip.NewWriter(&packed)
				_, _ = w.Write(plain)
				_ = w.Close()
				forms["gzip"] = packed.Bytes()
			}
			for form, file := range forms {
				if got := Suggest(file[:min(len(file), 256<<10)]); got != want {
					t.Errorf("%.80q, %s: got %s, want %s", content, form, got, want)
				}
				meant := strings.Replace(want, "logistic", "fit", 1)
				if strings.Contains(content, "(3,3)") || strings.Contains(content, "\t3,-3") {
					meant = "nash"
				}
				if got := ForFile(file[:min(len(file), 256<<10)]); got != meant {
					t.Errorf("%.80q, %s: it is for %s", content, form, got)
				}
			}
		}
	}
}

func TestAFilesBoundsAreTheBox(t *testing.T) {
	const bounded = "a,b,q,lower,upper / 2,1,-8,0,1 / 1,2,3,-inf,"
	for _, c := range []struct {
		text, content string
		want          []float64
		warning       string
	}{
		{"affine", bounded, []float64{1, -2}, ""},
		{"affine", "a,b,q,lb / 2,1,-8,0 / 1,2,3,0", []float64{4, 0}, ""},
		{"affine", "a,b,q,ub / 2,1,-8,1 / 1,2,3,-5", []float64{1, -5}, ""},
		{"affine&g=orthant", bounded, []float64{1, 0}, "within the file's bounds"},
		{"affine&g=x1+x2>=0", bounded, []float64{1, -1}, "within the file's bounds"},
		{"affine&g=l1(1)", bounded, []float64{1, -1.5}, "within the file's bounds"},
		{"affine&g=l1(8)", "a,b,q,ub / 2,1,-8,inf / 1,2,3,inf", []float64{0, 0}, ""},
	} {
		instance := withFile(t, c.text, c.content)
		x, warned := convergedRun(t, instance, solver.AGRAAL{}, 1e-10).X, strings.Join(instance.Warnings, " ")
		if !closeTo(x, c.want, 1e-9) || !strings.Contains(warned, c.warning) || c.warning == "" && warned != "" {
			t.Errorf("%s, %q: got %v and the warnings %q, want %v", c.text, c.content, x, warned, c.want)
		}
	}
	for text, want := range map[string]string{
		"affine&g=box(2,3)": "g: with the file's bounds, the intersection is empty",
	} {
		info, in := described(text)
		in.Data, _ = dataset.Read(t.Context(), []byte(strings.ReplaceAll(bounded, " / ", "\n")), info.Data, nil, nil)
		if _, err := info.Build(in); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
