package experiment_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/experiment"
)

func only(t *testing.T, text string) experiment.RunReport {
	t.Helper()
	if !strings.Contains(text, "methods=") {
		text += "&methods=auto"
	}
	return run(t, text, experiment.Options{}).Runs[0]
}

// agrees holds the first entries of x to 6 digits, and zeros to 10⁻⁶.
func agrees(x, want []float64) bool {
	return slices.EqualFunc(x[:len(want)], want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-6*math.Abs(b) || b == 0 && math.Abs(a) <= 1e-6 })
}

// Dantzig's transport model, with its fixed demands.
const dantzig = "F=x7+0.225-x9,x7+0.153-x10,x7+0.162-x11,x8+0.225-x9,x8+0.162-x10,x8+0.126-x11," +
	"350-x1-x2-x3,600-x4-x5-x6,x1+x4-325,x2+x5-300,x3+x6-275&g=orthant"

func TestAutoGetsTheAnswer(t *testing.T) {
	for text, want := range map[string][]float64{
		"F=1-x1&start=0":                         {1},
		"F=x2-1,x1-2":                            {2, 1},
		"F=x2-1,x1+x2-1&g=orthant&start=0.5,0.5": {0, 1},
		"problem=affine&M=0,0,-1;0,0,-1;1,1,0&q=1,1.001,-1000&g=orthant":               {1000, 0, 1},
		"K=-700*x1-8*x2+y1*(80000*x1+600*x2-5200)+y2*(60000*x1+600*x2-3000)&g=orthant": {0, 5},
		"f=-x1-2x2&g=x1+1e6x2<=1e6,x1>=0,x2>=0":                                        {1e6, 0},
		"F=(x-1)^2-1.01&g=orthant&start=0":                                             {1 + math.Sqrt(1.01)},

		"f=1e-9*(x1-3)^2":                         {3},
		"f=(x1-1)^2+(1e-9*x2-1)^2":                {1, 1e9},
		"f=1e-12*(x-3)^2+1e-12*(y+1)^2&g=simplex": {1, 0},
		"f=1e-12*((x-3)^2+(y-4)^2)&g=ball(1)":     {0.6, 0.8},
		"f=1e6*(x-1)^2+1e-6*(y-3e3)^2&g=l1(1e-4)": {1, 2950},
		"F=x1-1e13":                           {1e13},
		"F=log(x)-40":                         {math.Exp(40)},
		"F=x^2-1e-18":                         {1e-9},
		"F=sqrt(x)-1e-6&g=orthant":            {1e-12},
		"f=x^4+y^4":                           {0, 0},
		"F=-cos(x+pi/2)":                      {0},
		"F=x/(1+x^2)&start=3":                 {0},
		"f=100(y-x^2)^2+(1-x)^2&start=-1.2,1": {1, 1},
		"f=(x^2-2x+1)*(x^2-2x+1)+(y-2)^2&start=1,5": {1, 2},
	} {
		if r := only(t, text); !r.Converged() || r.Residual > 1e-8 || !agrees(r.X, want) || r.Warnings != nil {
			t.Errorf("%s: %s %v At %v, want %v", text, r.Message, r.Warnings, r.X, want)
		}
	}
	if r := only(t, dantzig); !r.Converged() || !agrees(r.X[1:], []float64{300}) {
		t.Errorf("%s At %v", r.Message, r.X)
	}
}

func TestAutoLeavesWhatIsNoMinimumAndOthersAreWarned(t *testing.T) {
	for text, least := range map[string]float64{
		"f=x*y+0.25(x^4+y^4)&start=1,1":             -0.5,
		"f=cos(x)&start=0":                          -1,
		"f=cos(x)&start=0&tol=1e-6":                 -1,
		"f=x^2-y^2+y^4&start=1,0":                   -0.25,
		"f=x^2-1e-9y^2+1e-18y^4&start=1,0":          -0.25,
		"f=-x^2&g=box(0,1)&start=0":                 -1,
		"f=-1e-12x^2&g=box(-1,1)&start=0":           -1e-12,
		"f=-x^2-y^2&g=ball(1)&start=0,0":            -1,
		"f=x*y&g=simplex&start=0.5,0.5":             0,
		"f=(x^2-1)^2-y^2+y^4&g=l1([1,0])&start=0,0": 0.75,
		"f=-x^4&g=box(-1,1)&start=0":                -1,
	} {
		r := only(t, text)
		if !r.Converged() && !strings.Contains(r.Message, "right to rounding") || !agrees([]float64{r.Objective}, []float64{least}) || r.Warnings != nil {
			t.Errorf("%s: the objective is %g, want %g. %s %v", text, r.Objective, least, r.Message, r.Warnings)
		}
		if r = only(t, text+"&methods=grads"); !r.Converged() || !strings.Contains(strings.Join(r.Warnings, ""), "a maximum or a saddle") {
			t.Errorf("%s, by GRADS: %s %v", text, r.Message, r.Warnings)
		}
	}
	far := only(t, "f=x^2-1e-9y^2+1e-30y^4&start=1,0")
	if !far.Converged() || !agrees([]float64{far.Objective}, []float64{-2.5e11}) || len(far.Warnings) != 1 || !strings.Contains(far.Warnings[0], "x is so large") {
		t.Errorf("a minimum far from the saddle: the objective is %g. %s %v", far.Objective, far.Message, far.Warnings)
	}
	// These curve down only where the set forbids, or not at all.
	for _, text := range []string{"f=-x^2&g=box(-1,1)", "f=-x*y&g=simplex&start=1,0", "f=x*y&g=orthant&start=0,0", "f=-x-y^2/4&g=ball(1)&start=1,0", "f=(x-y)^2&start=3,1"} {
		if r := only(t, text+"&methods=grads"); !r.Converged() || r.Warnings != nil {
			t.Errorf("%s: %s %v", text, r.Message, r.Warnings)
		}
	}
}

func TestEndingsSayWhatIsSo(t *testing.T) {
	for _, c := range []struct {
		text, status, says, omits string
		certificate               []float64
	}{
		{"problem=affine&M=0,1;-1,0&q=-1,-1&g=orthant", "diverged", "F2 are infeasible", "step", []float64{0, 1}},
		{"K=x1+y1*(x1+1)&g=orthant", "diverged", "program is infeasible", "step", []float64{0, 1}},
		{"K=-x1-x2+y1*(x1-x2-1)+y2*(x2-x1-1)&g=orthant", "diverged", "program is unbounded", "step", []float64{1, 1, 0, 0}},
		{"f=(x1-x2)^2-x1&g=orthant", "diverged", "unbounded below", "step", []float64{1, 1}},
		{"f=-x1-x2&g=x1-2x2=1,x2>=0", "diverged", "unbounded below", "step", []float64{1, 0.5}},
		{"F=1e-12", "diverged", "no solution", "step", []float64{-1}},
		{"f=-log(x1)&g=orthant", "diverged", "unbounded below", "smaller step", nil},
		{"f=x^3", "diverged", "unbounded below", "smaller step", nil},
		{"F=x^2+1", "diverged", "there may be none", "smaller step", nil},
		{"f=exp(-x)", "stalled", "has not settled", "rounding", nil},
		{"F=sign(x-0.3)+0.5", "stalled", "may jump", "larger step", nil},
		{"problem=game&A=3e9,-1e9;-2e9,1e9", "stalled", "x is right to rounding", "Try", nil},
		{"problem=cournot&tol=1e-30&methods=grads", "stalled", "x is right to rounding", "Try", nil},
		{dantzig + "&methods=grads&maxiter=1000", "iteration-limit", "the method auto", "looser", nil},
		{dantzig + "&methods=agraal", "iteration-limit", "the method auto", "looser", nil},
		{"problem=cournot&methods=grads&maxiter=1000&tol=1e-12", "iteration-limit", "a looser tolerance", "circling", nil},
		{"problem=cournot&start=-1&methods=grads", "undefined", "a start inside the set", "a set g", nil},
	} {
		r := only(t, c.text)
		if r.Status != c.status || !strings.Contains(r.Message, c.says) || strings.Contains(r.Message, c.omits) ||
			len(r.Certificate) != len(c.certificate) || !agrees(r.Certificate, c.certificate) {
			t.Errorf("%s: %s, with the certificate %v: %s", c.text, r.Status, r.Certificate, r.Message)
		}
	}
	if r := only(t, "problem=game&A=3e9,-1e9;-2e9,1e9"); !agrees(r.X, []float64{3.0 / 7, 4.0 / 7, 2.0 / 7, 5.0 / 7}) {
		t.Errorf("the game ends at %v", r.X)
	}
}

func TestTheToleranceThatAWarningNamesMendsTheRun(t *testing.T) {
	for _, method := range []string{"agraal", "extragradient", "newton", "auto&tol=1e-8"} {
		text := "f=1e-9*(x1-3)^2&methods=" + method
		_, advice, warned := strings.Cut(strings.Join(only(t, text).Warnings, ""), "Set tol=")
		tol, _, _ := strings.Cut(advice, ",")
		if r := only(t, strings.TrimSuffix(text, "&tol=1e-8")+"&tol="+tol); !warned || math.Abs(r.X[0]-3) > 1e-3 || r.Warnings != nil {
			t.Errorf("%s, told to set tol=%s: at %v, with %v", method, tol, r.X, r.Warnings)
		}
	}
}

func TestTheResultHasTheProofAndTheFactorisations(t *testing.T) {
	json := run(t, "problem=affine&M=0,1;-1,0&q=-1,-1&g=orthant&methods=auto,grads&maxiter=100", experiment.Options{}).JSON()
	if strings.Count(json, `"certificate":[0,1]`) != 1 || strings.Count(json, `"factorisations":`) != 1 || strings.Contains(json, `"factorisations":0`) {
		t.Error(json)
	}
}
