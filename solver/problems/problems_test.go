package problems

import (
	"errors"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/prox"
)

// described reads a text such as "game&n=3&m=4".
func described(text string) (Info, Input) {
	parts := strings.Split(text, "&")
	info, _ := Lookup(parts[0])
	in := Input{Values: param.Values{}, Seed: 1}
	for _, part := range parts[1:] {
		key, value, _ := strings.Cut(part, "=")
		in.Values[key] = value
	}
	return info, in
}

func built(t *testing.T, text string) Instance {
	t.Helper()
	info, in := described(text)
	return instanceFor(t, info.ID, in)
}

func fieldAt(p solver.Problem, x []float64) []float64 {
	f := repeated(math.NaN(), p.Dim)
	p.F(f, x)
	return f
}

func boundG(t *testing.T, p solver.Problem) prox.Function {
	t.Helper()
	g, err := prox.Bind(p.G, p.Dim)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func measured(instance Instance, x []float64, name string) float64 {
	measures := instance.Measures(x)
	return measures[slices.IndexFunc(measures, func(m Measure) bool { return m.Name == name })].Value
}

func closeTo(a, b []float64, tolerance float64) bool {
	return floats.Distance(a, b, 2) <= tolerance*(1+floats.Norm(b, 2))
}

func TestEveryProblemDescribesItself(t *testing.T) {
	for _, info := range All() {
		if slices.Contains([]string{info.Name, info.Summary, info.Source, info.Known, info.Start}, "") || len(info.Formula) == 0 {
			t.Errorf("%s leaves a part of its description empty", info.ID)
		}
		for _, s := range info.Params {
			if s.Name == "" || s.Help == "" || (s.Default == "") == (s.Automatic == "") || s.Default != "" && s.Check(s.Default) != nil {
				t.Errorf("%s: %s needs a name, help and one valid default", info.ID, s.Key)
			}
			if s.Slider != nil && !(s.Bounds.Contains(s.Slider.Min) && s.Bounds.Contains(s.Slider.Max)) {
				t.Errorf("%s: the slider of %s leaves its bounds", info.ID, s.Key)
			}
		}
	}
}

// Every allowed value of a number, however extreme, makes a problem that the solver takes, or a clear refusal.
func TestExtremeValuesGiveAProblemOrARefusal(t *testing.T) {
	for _, info := range All() {
		for _, s := range info.Params {
			for _, value := range []string{"0", "1", "2", "5e-324", "1e-300", "-1e6", "1e300", "1.7e308"} {
				if s.Kind > param.Integer || s.Check(value) != nil {
					continue
				}
				instance, err := info.Build(Input{Values: param.Values{s.Key: value}})
				if _, refused := errors.AsType[*param.Error](err); refused {
					continue
				}
				if _, err := solver.Solve(t.Context(), instance.Problem, instance.Start, solver.GRADS{}, &solver.Settings{MaxIter: 3}); err != nil {
					t.Errorf("%s with %s=%s: %v", info.ID, s.Key, value, err)
				}
				for _, x := range instance.Problem.Known.Solutions {
					if len(x) != instance.Problem.Dim || floats.HasNaN(x) {
						t.Errorf("%s with %s=%s claims the solution %v", info.ID, s.Key, value, x)
					}
				}
			}
		}
	}
}

func TestRefusalsNameTheKeyAndTheColumn(t *testing.T) {
	for text, want := range map[string]string{
		"sun&m=0":                     "m: \"0\" is not allowed; give a whole number with 1 ≤ m ≤ 1000000",
		"rotation&dampng=1":           "did you mean damping?",
		"pseudomonotone&radius=4":     "0 < radius < 4",
		"game&payoff=randon":          "did you mean random?",
		"game&A=1,2;3":                "A, column 5: row 2 has length 1",
		"game&A=1,inf":                "A: every entry must be finite",
		"affine&M=1,2":                "M: M is 1 × 2, but must be square",
		"affine&q=1,2,3":              "q: give a list of length 2",
		"affine&g=l1([1,2,3])":        "g, column 1: the list of weights has length 3",
		"custom&F=x1+*2":              "F, column 4:",
		"custom&F=x&f=x^2":            "f: give only one of F, f and K",
		"custom&F=x&g=box(0,-1)":      "g, column 1: the box is empty",
		"custom&F=x,y&g=x>=1,x<=0":    "g, column 1: the intersection is empty",
		"custom&K=x*y2&g=x>=0, y >=0": "g, column 7: the saddle has several y's",
	} {
		info, in := described(text)
		if _, err := info.Build(in); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
	info, in := described("rotation")
	in.Data = &dataset.Dataset{}
	if _, err := info.Build(in); err == nil || err.Error() != "data: rotation takes no data file" {
		t.Errorf("with a file: got %v", err)
	}
}

func TestWarningsAreGivenJustWhereDue(t *testing.T) {
	for text, want := range map[string]string{
		"custom":                                "",
		"custom&F=x2,-x1&g=x>=0":                "x stands for the first unknown alone",
		"custom&F=y,-x&g=x>=0":                  "",
		"custom&K=xy&g=simplex":                 "acts on the x's and y's together",
		"custom&K=xy&g=box(0,1)":                "",
		"custom&K=xy&g=product(ball,ball)":      "",
		"custom&K=x1*y+x2^2&g=x1+x2<=1,y>=0":    "",
		"custom&f=abs(x)":                       "jumps at a kink",
		"game&A=1,2;3,4&n=5":                    "n and m are not used",
		"game&A=1,2;3,4&payoff=random":          "takes the place of the ready-made game",
		"game&payoff=rock-paper-scissors&m=100": "n and m are not used",
		"game&n=3":                              "",
	} {
		if got := strings.Join(built(t, text).Warnings, " "); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestLimitsRefuseBeforeAllocating(t *testing.T) {
	const unknowns, entries = "1,000,000", "25,000,000"
	for text, want := range map[string]string{
		"sun&m=1000001":             "m ≤ 1000000",
		"sun&m=1e18":                "m ≤ 1000000",
		"logistic&n=5001&m=5000":    entries,
		"logistic&n=1e6&m=1e6":      entries,
		"lasso&n=26&m=1e6":          entries,
		"poisson&n=1e6&m=26":        entries,
		"feasibility&n=5000&m=5001": entries,
		"harker-pang&m=3536":        entries,
		"game&n=5001":               entries,
		"game&n=1e6&m=1":            unknowns,
		"obstacle&m=1001":           unknowns,
		"obstacle&m=1e6":            unknowns,
		"custom&f=x1000001":         unknowns,
		"custom&K=x1000000*y1":      unknowns,
		"custom&F=" + strings.Repeat("(", 101) + "x" + strings.Repeat(")", 101): "the limit is 100 levels",
	} {
		info, in := described(text)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, _, sizeErr := info.Size(in)
		_, err := info.Build(in)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; sizeErr == nil || err == nil || !strings.Contains(err.Error(), want) || used > 1<<20 {
			t.Errorf("%.40s: got %v after %d bytes, want %q", text, err, used, want)
		}
	}
	for _, text := range []string{"sun&m=1e6", "logistic&n=5000&m=5000", "lasso&n=25&m=1e6", "harker-pang&m=3535", "game&n=5000", "obstacle&m=1000", "custom&f=x1000000"} {
		info, in := described(text)
		if _, _, err := info.Size(in); err != nil {
			t.Errorf("%s is within the limits, but: %v", text, err)
		}
	}
}
