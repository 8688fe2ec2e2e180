package problems_test

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/experiment"
)

func TestWhatIsSoundIsSolved(t *testing.T) {
	const entropy = "f=x1*log(x1)+x2*log(x2)+x3*log(x3)+15x1+5x2"
	sum := math.Exp(-15) + math.Exp(-5) + 1
	for _, c := range []struct {
		text    string
		want    []float64 // the first entries
		warning string
	}{
		{"f=log(1+exp(100x))/100+0.5(x-10)^2", []float64{9}, ""},
		{"f=log(exp(1000x)+exp(1000y))/1000+(x-9)^2+y^2", []float64{8.5, 0}, ""},
		{"f=sqrt(x^2+y^2)^2+(x-1)^2&start=0,0", []float64{0.5, 0}, ""},
		{"f=sqrt(x^2+y^2)^3-3x&start=0,0", []float64{1, 0}, ""},
		{entropy + "&g=simplex", []float64{math.Exp(-15) / sum, math.Exp(-5) / sum, 1 / sum}, ""},
		{entropy + "&g=box(0,1)", []float64{math.Exp(-16), math.Exp(-6), math.Exp(-1)}, ""},
		{entropy + "+(x4+1)^2&g=orthant", []float64{math.Exp(-16), math.Exp(-6), math.Exp(-1), 0}, ""},
		{"f=x*log(x)+(1-x)log(1-x)-12x&g=box(0,1)", []float64{1 / (1 + math.Exp(-12))}, ""},
		{entropy + "&g=simplex&start=1,0,0", []float64{math.Exp(-15) / sum, math.Exp(-5) / sum, 1 / sum}, ""},
		{entropy + "&g=orthant&start=0", []float64{math.Exp(-16), math.Exp(-6), math.Exp(-1)}, ""},
		{"f=-sqrt(1-x^2-y^2)+x&g=ball(1)&start=0,1", []float64{-math.Sqrt2 / 2, 0}, ""},
		{"f=1e5x-log(x)+1000y-sqrt(y)&g=orthant", []float64{1e-5, 2.5e-7}, ""},
		{"F=x^(1/3)+2&start=-1", []float64{-8}, ""},
		{"F=cbrt(x)+2", []float64{-8}, ""},
		{"f=x^(4/3)+4x&start=0", []float64{-27}, ""},
		{"F=√2x-4", []float64{2 * math.Sqrt2}, "At column 3, √ab is read as (√a)*b"},
		{"F=x1,x2&g=1/2x1+x2>=1", []float64{0.4, 0.8}, "In g, at column 4, a/bc"},
		{"K=x^2-y^2&g=√4y>=1", []float64{0, 0.5}, "In g, at column 3, √ab"},
		{"f=x1^2+x501^2&g=x1+x2>=10,x1+1.01x2<=9,x3+x4<=1,x4+x5<=1,x5+x6<=1", []float64{110, -100}, ""},
	} {
		report, err := experiment.Run(t.Context(), "problem=custom&methods=auto&"+c.text, experiment.Options{})
		if err != nil {
			t.Errorf("%s: %v", c.text, err)
			continue
		}
		run, warned := report.Runs[0], strings.Join(report.Warnings, " ")
		if !run.Converged() || !strings.HasPrefix(warned, c.warning) || c.warning == "" && warned != "" {
			t.Errorf("%s: %s Warnings: %q", c.text, run.Message, warned)
		}
		for i, want := range c.want {
			if !(math.Abs(run.X[i]-want) <= 1e-6*math.Abs(want) || want == 0 && math.Abs(run.X[i]) <= 1e-8) {
				t.Errorf("%s: entry %d is %g, want %g", c.text, i+1, run.X[i], want)
			}
		}
	}
}

// The terminal starts a session so, with a context that Ctrl-C ends.
func TestASessionsContextReachesAProjection(t *testing.T) {
	e, err := experiment.Parse("f=x1^2+x100000^2&g=cone,box(-1,1)&start=5&maxiter=1")
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	s, err := e.StartContext(ctx, experiment.Options{Theory: true})
	if err != nil {
		t.Fatal(err)
	}
	if s.Cancel(); !strings.Contains(s.Report().Runs[0].Message, "in the middle of a projection") {
		t.Error(s.Report().Runs[0].Message)
	}
}

func TestATypedMatrixSaysHowItWasRead(t *testing.T) {
	for text, want := range map[string]string{
		"problem=affine&M=1/2pi": "In M, at column 4", "problem=affine&q=1,√2e": "In q, at column 5", "problem=game&A=1,0;0,1/2pi": "In A, at column 10",
	} {
		report, err := experiment.Run(t.Context(), text, experiment.Options{})
		if err != nil || len(report.Warnings) != 1 || !strings.HasPrefix(report.Warnings[0], want) {
			t.Errorf("%s: %v, or no warning %q", text, err, want)
		}
	}
}
