package formula_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/aurea-vi/aurea/solver/formula"
	"github.com/aurea-vi/aurea/solver/param"
)

func compile(t testing.TB, key, text string) *formula.Operator {
	t.Helper()
	o, err := compilers[key](text)
	if err != nil {
		t.Fatalf("%s=%.80s: %v", key, text, err)
	}
	return o
}

func TestEvaluationAllocatesNothing(t *testing.T) {
	for _, entry := range formula.Catalog() {
		for key, text := range map[string]string{"F": entry.Example + ", 1", "f": entry.Example, "K": "x*y + log(1+exp(2000x))/y"} {
			o := compile(t, key, text)
			x, dst := slices.Repeat([]float64{0.5}, o.Dim()), make([]float64, o.Dim())
			if count := testing.AllocsPerRun(5, func() { o.Eval(dst, x); o.Value(x) }); count > 0 {
				t.Errorf("%s=%s: %g allocations", key, text, count)
			}
		}
	}
}

func TestNestingLimit(t *testing.T) {
	for _, c := range [][2]string{{"(", ")"}, {"sin(", ")"}, {"max(1,", ")"}, {"|", "|"}, {"-", ""}, {"x^", ""}, {"√", ""}} {
		nest := func(depth int) string { return strings.Repeat(c[0], depth) + "x" + strings.Repeat(c[1], depth) }
		for _, key := range []string{"F", "f"} {
			compile(t, key, nest(formula.MaxNesting))
			for _, depth := range []int{formula.MaxNesting + 1, 9000} {
				if _, err := compilers[key](nest(depth)); err == nil || !strings.Contains(err.Error(), "the limit is 100 levels") {
					t.Errorf("%s %d deep: got %v", c[0], depth, err)
				}
			}
		}
	}
}

func TestLengthIsNotNesting(t *testing.T) {
	const terms = 5000
	var text strings.Builder
	for i := 1; i <= terms; i++ {
		fmt.Fprintf(&text, "+%dx%d", i, i)
	}
	gradient := make([]float64, terms)
	compile(t, "f", text.String()).Eval(gradient, gradient)
	coefficients, _, err := formula.Linear(text.String(), terms, 0)
	if err != nil {
		t.Fatal(err)
	}
	for i := range terms {
		if want := float64(i + 1); gradient[i] != want || coefficients[i] != want {
			t.Fatalf("x%d has the slope %g and the coefficient %g", i+1, gradient[i], coefficients[i])
		}
	}
}

func TestAffineIsRecognised(t *testing.T) {
	for _, c := range []struct {
		key, text string
		m, q      []float64
	}{
		{"F", "x2+0.1*x1, 3-x1", []float64{0.1, 1, -1, 0}, []float64{0, 3}},
		{"F", "(x+x-y)/4, -(2(y-1))*3", []float64{0.5, -0.25, 0, -6}, []float64{0, 6}},
		{"F", "1e-20x + 1e20", []float64{1e-20}, []float64{1e20}},
		{"F", "0, 1", []float64{0, 0, 0, 0}, []float64{0, 1}},
		{"f", "(x-y)^2/2 + x*x + y", []float64{3, -1, -1, 1}, []float64{0, 1}},
		{"K", "x^2 + 3xy - y", []float64{2, 3, -3, 0}, []float64{0, 1}},
		{"F", "x*y, y", nil, nil},
		{"F", "abs(x)", nil, nil},
		{"F", "1/x", nil, nil},
		{"F", "x/0", nil, nil},
		{"f", "x^3", nil, nil},
		{"f", "x^2 + 0*log(x)", nil, nil},
	} {
		m, q, ok := compile(t, c.key, c.text).Affine()
		if ok != (c.m != nil) || ok && !cmp.Equal([][]float64{m, q}, [][]float64{c.m, c.q}) {
			t.Errorf("%s=%s: got %v, %v, %v", c.key, c.text, m, q, ok)
		}
	}
}

func FuzzFormula(f *testing.F) {
	for _, path := range transcripts {
		for line := range strings.Lines(readFile(f, path)) {
			if _, text, ok := question(line); ok {
				f.Add(text)
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		refused := func(err error) bool {
			fault, ok := errors.AsType[*param.Error](err)
			if err != nil && (!ok || fault.Message == "" || fault.Column < 0 || fault.Column > utf8.RuneCountInString(text)+1) {
				t.Fatalf("%#v does not point into the text", err)
			}
			return ok
		}
		for _, compile := range compilers {
			if o, err := compile(text); !refused(err) && o.Dim() <= 50 {
				checkOperator(t, o)
			}
		}
		formula.Readings(text)
		if a, _, err := formula.Linear(text, 2, 1); !refused(err) && len(a) != 3 {
			t.Fatalf("%d coefficients", len(a))
		}
		if rows, err := formula.Matrix(text); !refused(err) && (len(rows[0]) == 0 || len(rows[0]) != len(rows[len(rows)-1])) {
			t.Fatalf("the matrix is %v", rows)
		}
	})
}

func checkOperator(t *testing.T, o *formula.Operator) {
	x, apart := slices.Repeat([]float64{0.75}, o.Dim()), make([]float64, o.Dim())
	o.Eval(apart, x)
	o.Affine()
	o.Eval(x, x)
	same := func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }
	if !slices.EqualFunc(x, apart, same) || len(o.Names()) != o.Dim() {
		t.Fatalf("in place %v, apart %v, for the unknowns %v", x, apart, o.Names())
	}
}

func ExampleGradient() {
	o, err := formula.Gradient("x^2 + 3xy")
	if err != nil {
		fmt.Println(err)
		return
	}
	gradient := make([]float64, o.Dim())
	value := o.EvalValue(gradient, []float64{1, 2})
	fmt.Println(value, gradient)
	// Output: 7 [8 3]
}
