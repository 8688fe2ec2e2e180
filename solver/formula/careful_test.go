package formula_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/formula"
	"github.com/aurea-vi/aurea/solver/internal/random"
)

// checkAt holds f and then the entries of F to what is wanted. NaN stands for anything that is not finite.
func checkAt(t *testing.T, key, text string, x []float64, want ...float64) {
	t.Helper()
	o := compile(t, key, text)
	got := slices.Concat([]float64{0}, x)
	got[0] = o.EvalValue(got[1:], x)
	same := func(a, b float64) bool {
		return a == b || math.IsNaN(b) && a*0 != 0 || b*0 == 0 && math.Abs(a-b) <= 1e-12*(1+math.Abs(b))
	}
	if !slices.EqualFunc(got, want, same) || !same(o.Value(x), want[0]) {
		t.Errorf("%s=%s at %v: got %v, want %v", key, text, x, got, want)
	}
}

func TestOverflowOnTheWayDoesNoHarm(t *testing.T) {
	softplus := func(x float64) float64 { return max(x, 0) + math.Log1p(math.Exp(-math.Abs(x))) }
	logistic := func(x float64) float64 { return math.Exp(-softplus(-x)) }
	r := random.New(1, 0)
	for _, size := range slices.Concat([]float64{0, 355, 709.5, 710, 730, 744, 746, 1e6, 1e12}, r.Uniforms(100, 0, 2000)) {
		for _, x := range []float64{size, -size} {
			at, s := []float64{x}, logistic(x)
			for _, text := range []string{"log(1+exp(x))", "ln(e^x+1)", "-log(1/(1+exp(x)))", "log(sqrt(1+exp(x)))*2", "log((1+exp(x))^3)/3"} {
				checkAt(t, "f", text, at, softplus(x), s)
			}
			for _, text := range []string{"1/(1+exp(-x))", "exp(x)/(1+exp(x))", "1-(1+e^x)^-1", "exp(x/2)/(2cosh(x/2))"} {
				checkAt(t, "f", text, at, s, s*(1-s))
				checkAt(t, "F", text, at, 0, s)
			}
			checkAt(t, "f", "log(cosh(x))", at, softplus(2*x)-x-math.Ln2, math.Tanh(x))
			checkAt(t, "F", "sinh(x)/cosh(x)", at, 0, math.Tanh(x))
			checkAt(t, "F", "exp(x)/sqrt(1+exp(2x))", at, 0, math.Sqrt(logistic(2*x)))
			checkAt(t, "f", "log(1+2^x)", at, softplus(x*math.Ln2), math.Ln2*logistic(x*math.Ln2))
			if size < 1e4 {
				pair, share := []float64{x, x + 1}, logistic(-1)
				checkAt(t, "f", "log(exp(x)+exp(y))", pair, x+softplus(1), share, 1-share)
				checkAt(t, "K", "log(exp(x)+exp(y))", pair, x+softplus(1), share, share-1)
				checkAt(t, "F", "exp(x)/(exp(x)+exp(y)), max(exp(x),exp(y))/exp(y)", pair, 0, share, 1)
			}
		}
	}
	checkAt(t, "f", "sqrt(x^2+y^2)", []float64{3e200, 4e200}, 5e200, 0.6, 0.8)
	checkAt(t, "f", "sqrt(x^2+y^2)", []float64{3e-200, 4e-200}, 5e-200, 0.6, 0.8)
	checkAt(t, "f", "(x^400+y^400)^(1/400)", []float64{-10, 1}, 10, -1, 0)
	checkAt(t, "f", "exp(x)", []float64{710}, math.Inf(1), math.Inf(1))
}

func TestZeroTimesInfinity(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for text, want := range map[string][]float64{
		"sqrt(x^2+y^2)^2":             {0, 0, 0},
		"sqrt(x*x+y*y)^3":             {0, 0, 0},
		"((x^2+y^2)^0.5)^2":           {0, 0, 0},
		"pow(sqrt(x^2+y^2),1.5)":      {0, 0, 0},
		"(x^2+y^2)^(3/2)":             {0, 0, 0},
		"(x^2+y^2)sqrt(x^2+y^2)":      {0, 0, 0},
		"2sqrt(x^2+y^2)sqrt(x^2+y^2)": {0, 0, 0},
		"(|x|^3+|y|^3)^(2/3)":         {0, 0, 0},
		"sqrt(x^4+y^4)":               {0, 0, 0},
		"(x+3)sqrt(x^2+y^2)^2+2y":     {0, 0, 2},
		"x*sqrt(x^2+y^2)+x":           {0, 1, 0},
		"cos(sqrt(x^2+y^2))":          {1, 0, 0},
		"(x^2+y^2)log(x^2+y^2)":       {0, 0, 0},
		"x*sqrt(x)+y^(4/3)":           {0, 0, 0},
		"x^2log(x)+y*sqrt(|y|)":       {0, 0, 0},
		"sqrt(x)^2+3cbrt(y)^3":        {0, 1, 3},
		"sqrt(x)sqrt(x)+cbrt(y^3)":    {0, 1, 1},

		"x*log(x)+y":             {0, -inf, 1},
		"2log(x)x/log(2)+y":      {0, -inf, 1},
		"x(log(x)-1)+y":          {0, -inf, 1},
		"x*log(x/0.3)-y*ln(1/y)": {0, -inf, -inf},
		"x*log(x)^2+y":           {0, inf, 1},

		// These have no derivative, or no value.
		"sqrt(x^2+y^2)":       {0, nan, nan},
		"(sqrt(x^2+y^2)-1)^2": {1, nan, nan},
		"sqrt(x^2)+y":         {0, nan, 1},
		"x^(2/3)+y":           {0, nan, 1},
		"cbrt(x)+y":           {0, inf, 1},
		"1/log(x)+y":          {0, nan, 1},
		"x*(1/x)+y":           {nan, nan, nan},
		"x*exp(-log(x))+y":    {nan, nan, nan},
		"x*log(exp(-1/x))+y":  {nan, nan, nan},
		"x*log(x-1)+y":        {nan, nan, nan},
	} {
		checkAt(t, "f", text, []float64{0, 0}, want...)
		moved := strings.NewReplacer("exp", "exp", "x", "(x-1)", "y", "(y+2)").Replace(text)
		checkAt(t, "f", moved, []float64{1, -2}, want...)
	}
	checkAt(t, "f", "x*log(x)+(1-x)log(1-x)", []float64{1}, 0, inf)
	checkAt(t, "F", "x*log(x)", []float64{0}, 0, 0)
}

// Roots of perfect powers come out exact, and so the same on every platform.
func TestOddRoots(t *testing.T) {
	for _, degree := range []float64{3, 5, 7, 9} {
		for _, times := range []float64{1, 2, 4, -1} {
			text := fmt.Sprintf("x^(%g/%g)", times, degree)
			for root := -40.0; root <= 40; root++ {
				x, want := []float64{math.Pow(root, degree)}, math.Pow(root, times)
				if got := compile(t, "f", text).Value(x); got != want {
					t.Fatalf("%s at %v is %v, want %v", text, x, got, want)
				}
				if root != 0 {
					checkAt(t, "f", text, x, want, times/degree*want/x[0])
				}
			}
		}
	}
	for _, text := range []string{"cbrt(x)", "x^(2/6)", "x^(1-2/3)", "pow(x,1/3)", "x^{1/3}", "1/x^(-1/3)"} {
		checkAt(t, "f", text, []float64{-8}, -2, 1.0/12)
	}
}

func TestReadingsFindFormulasInAnyText(t *testing.T) {
	for text, columns := range map[string][]int{
		"ball(1/2 pi)":                    {10},
		"1/2pi":                           {4},
		"[1 √2pi; 1/2e, 3]":               {6, 13},
		"orthant, x1+x2 <= 1/2x3":         {22},
		"product(2:ball(1/2pi),1:√2y1>0)": {19, 27},
		"1/2 1/3; 1/4 pi/2*e":             nil,
		"box(-1/2,1/2), x1/2+x2<=1":       nil,
	} {
		got := formula.Readings(text)
		if !slices.EqualFunc(got, columns, func(s string, c int) bool { return strings.HasPrefix(s, fmt.Sprintf("At column %d,", c)) }) {
			t.Errorf("%s: got %q, want the columns %v", text, got, columns)
		}
	}
}
