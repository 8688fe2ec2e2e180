package condition_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/internal/condition"
)

var scope = condition.Scope{Methods: []string{"grads", "forward-backward"}, Keys: []string{"damping", "start"}, Switches: []string{"converged"}}

func valuesOf(t *testing.T, e *condition.Expression) (values []float64) {
	t.Helper()
	known := map[string]float64{
		"grads.converged": 1, "grads.iterations": 100, "grads.x[2]": -3, `grads."mean cost"`: 92, `grads."well-fit"`: 7,
		"grads.objective": math.NaN(), "grads.residual": math.Inf(1),
		"forward-backward.converged": 0, "forward-backward.iterations": 40, "damping": 0.5, "start[1]": 2,
	}
	for _, name := range e.Names {
		v, ok := known[name.String()]
		if !ok {
			t.Fatalf("it names %s", name)
		}
		values = append(values, v)
	}
	return values
}

func TestConditions(t *testing.T) {
	for want, texts := range map[bool][]string{
		true: {
			"grads.converged", "NOT forward-backward.converged", "grads.converged = true", "not grads.iterations < 50",
			"grads.iterations-forward-backward.iterations == 60", "damping-grads.x[2] = 3.5", "grads.iterations-damping = 99,5",
			"50 < grads.iterations ≤ 100 != 3", "1 > 0 or 1 > 2 and 1 > 2", "((1 + 2)*3 >= 9) and (damping ≠ 1)",
			"grads.x[2]^2 = 9", "|grads.x[2]| = 3", "2damping = 1", "max(1,2) = start[1]", "sqrt(0,25) = damping", "0.1 + 0.2 = 0.3",
			"grads.“mean cost” > 9e+1", "grads.well-fit = 7", "grads.objective < 1 or grads.converged",
			"grads.residual + 1 > 1,000,000", "grads.x[2] = −3",
		},
		false: {
			"forward-backward.converged", "(1 > 0 or 1 > 2) and 1 > 2", "1 < 3 < 2", "grads.iterations < 100",
			"grads.objective < 1", "grads.objective != 1", "not grads.objective < 1", "not (0*grads.objective > 1 or 1 > 2)",
			"not sqrt(grads.x[2]) > 0", "min(grads.objective, 1) < 2",
		},
	} {
		for _, text := range texts {
			if e, err := condition.Parse(text, scope); err != nil {
				t.Errorf("%s: %v", text, err)
			} else if e.Holds(valuesOf(t, e)) != want {
				t.Errorf("%s should be %v", text, want)
			}
		}
	}
}

var refusals = map[string]string{
	"grads.iterations":                   "is a number, not a condition",
	"grad.iterations < 3":                "did you mean grads?",
	"forward-backwards.converged":        "did you mean forward-backward?",
	"iterations < 3":                     "as in grads.iterations",
	"dampng < 3":                         "did you mean damping?",
	"grads.converged and":                "a condition is missing",
	"grads.converged && 1 < 2":           "as words",
	"grads.iterations <":                 "missing",
	"(grads.iterations < 3":              "check the brackets",
	"grads.iterations 3 < 4":             "operator",
	"grads.iterations < 1,437":           `write "grads.iterations < 1.437" or "grads.iterations < 1437"`,
	"grads.x[0] < 1":                     "numbered from 1",
	`grads."mean < 1`:                    "never closed",
	"grads. < 1":                         "missing after",
	strings.Repeat("not ", 200) + "1<2":  "nested too deeply",
	strings.Repeat("1+", 2000) + "1 < 2": "too long",
}

func TestRefusals(t *testing.T) {
	for text, want := range refusals {
		if _, err := condition.Parse(text, scope); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %q", text, err, want)
		}
	}
}

func TestNumbers(t *testing.T) {
	for text, want := range map[string][]float64{
		"0,71": {0.71}, "0,707": {0.707}, "1,437": {1.437, 1437}, "1,234,567": {1234567}, "1,234.5": {1234.5}, "−1,5e-3": {-0.0015},
		"1/2": {0.5}, "max(1,5)": {5}, "1,2,3": nil, "x": nil, "grads.step": nil,
	} {
		if got, err := condition.Numbers(text); !slices.Equal(got, want) || (err == nil) != (want != nil) {
			t.Errorf("%s is %v (%v), want %v", text, got, err, want)
		}
	}
}

func FuzzANaNNeverHolds(f *testing.F) {
	for text := range refusals {
		f.Add(text)
	}
	f.Add("2*grads.x[1] - damping^2")
	f.Fuzz(func(t *testing.T, text string) {
		if e, err := condition.ParseFormula(text, scope); err == nil {
			e.Value(make([]float64, len(e.Names)))
			e, err = condition.Parse("not grads.objective < "+text, scope)
			if err == nil && e.Holds(slices.Repeat([]float64{math.NaN()}, len(e.Names))) {
				t.Error("it holds")
			}
		}
	})
}
