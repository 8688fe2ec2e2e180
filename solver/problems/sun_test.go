package problems

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/param"
)

// paperSolution is an entry of the reference solutions, from SciPy or LIBLINEAR.
type paperSolution struct {
	Problem, Data                 string
	M, Rows, Columns              int
	First, Last, X                []float64
	Middle, Sum, Gamma, Objective float64
}

func paperSolutions(t *testing.T, problem string) []paperSolution {
	t.Helper()
	content, err := os.ReadFile("../../testdata/reference/solutions.json")
	if err != nil {
		t.Fatal(err)
	}
	var all []paperSolution
	if err := json.Unmarshal(content, &all); err != nil {
		t.Fatal(err)
	}
	all = slices.DeleteFunc(all, func(s paperSolution) bool { return s.Problem != problem })
	if len(all) == 0 {
		t.Fatalf("no reference solution of %s", problem)
	}
	return all
}

func instanceFor(t *testing.T, id string, in Input) Instance {
	t.Helper()
	info, _ := Lookup(id)
	instance, err := info.Build(in)
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

func convergedRun(t *testing.T, instance Instance, method solver.Method, tol float64) solver.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), instance.Problem, instance.Start, method, &solver.Settings{Tol: tol, Previous: instance.Previous})
	if err != nil {
		t.Fatal(err)
	}
	if result.Status != solver.Converged {
		t.Fatalf("%s: %s", method.Info().ID, result.Message)
	}
	return result
}

func TestSunReachesSciPysSolutionInAsManyStepsAsNumPy(t *testing.T) {
	for _, want := range paperSolutions(t, "sun") {
		for seed := range uint64(3) {
			instance := instanceFor(t, "sun", Input{Values: param.Values{"m": strconv.Itoa(want.M)}, Seed: seed + 1})
			// The ranges are NumPy's over nine seeds of its own, widened by 3%.
			for _, c := range []struct {
				method      solver.Method
				least, most int
			}{{solver.GRADS{}, 131, 144}, {solver.EGRAAL{}, 1200, 1390}, {solver.AGRAAL{Step: 1}, 139, 150}} {
				result := convergedRun(t, instance, c.method, 1e-8)
				x := result.X
				got := slices.Concat(x[:3], x[want.M-3:], []float64{x[want.M/2]})
				if !floats.EqualApprox(got, slices.Concat(want.First, want.Last, []float64{want.Middle}), 1e-8) || math.Abs(floats.Sum(x)-want.Sum) > 1e-7 {
					t.Errorf("m = %d, %s: ends and middle %v, sum %.12g", want.M, c.method.Info().ID, got, floats.Sum(x))
				}
				if result.Iterations < c.least || result.Iterations > c.most {
					t.Errorf("m = %d, %s: %d steps, want %d to %d", want.M, c.method.Info().ID, result.Iterations, c.least, c.most)
				}
			}
		}
	}
}

func TestSunFailsThePropertiesThatItDisclaims(t *testing.T) {
	// slopes returns ⟨F(y), x − y⟩ and ⟨F(x), x − y⟩.
	slopes := func(x, y []float64) (known solver.Facts, atY, atX float64) {
		p := instanceFor(t, "sun", Input{Values: param.Values{"m": strconv.Itoa(len(x))}}).Problem
		f, move := make([]float64, len(x)), floats.SubTo(make([]float64, len(x)), x, y)
		p.F(f, y)
		atY = floats.Dot(f, move)
		p.F(f, x)
		return p.Known, atY, floats.Dot(f, move)
	}
	if known, atY, atX := slopes([]float64{26, 84, 0}, []float64{30, 76, 10}); atY != 134 || atX != -354 || !known.NotPseudomonotone {
		t.Errorf("m = 3: got %g and %g with %+v, want 134 and −354, and not pseudomonotone", atY, atX, known)
	}
	if known, atY, atX := slopes([]float64{101, 0}, []float64{100, 1.5}); atX >= atY || !known.NotMonotone {
		t.Errorf("m = 2: got %g and %g with %+v, want a fall, and not monotone", atY, atX, known)
	}
}

// A block's F is handed the unknowns of all blocks.
func TestSunIgnoresUnknownsPastItsOwn(t *testing.T) {
	f := make([]float64, 3)
	instanceFor(t, "sun", Input{Values: param.Values{"m": "3"}}).Problem.F(f, []float64{1, 2, 3, 100})
	if want := []float64{2, 15, 32}; !slices.Equal(f, want) {
		t.Errorf("got %v, want %v", f, want)
	}
}
