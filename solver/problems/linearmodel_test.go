package problems

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io/fs"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/sparse"
)

func fitData(cols int, a, b []float64) *dataset.Dataset {
	return &dataset.Dataset{A: sparse.FromDense(len(b), cols, a), B: b}
}

// scatteredData has about one entry in ten, so it is stored sparse.
func scatteredData(rows, cols int, centred bool) *dataset.Dataset {
	source := random.New(5, 0)
	a, b := make([]float64, rows*cols), make([]float64, rows)
	for k := range a {
		if b[k/cols] = source.Sign(); source.IntN(10) == 0 {
			a[k] = source.Normal()
		}
	}
	data := fitData(cols, a, b)
	if centred {
		data.Offset = source.Uniforms(cols, -0.2, 0.2)
	}
	return data
}

func TestFitGradientsAgreeWithDifferences(t *testing.T) {
	for _, id := range []string{"logistic", "lasso"} {
		with := param.Values{"intercept": "true"}
		for name, in := range map[string]Input{
			"wide":    {Values: param.Values{"n": "9", "m": "21"}},
			"tall":    {Values: param.Values{"n": "2100", "m": "5"}},
			"1×1":     {Values: param.Values{"n": "1", "m": "1"}},
			"sparse":  {Data: scatteredData(4200, 7, false)},
			"centred": {Data: scatteredData(90, 30, true)},

			"tall, with an intercept":    {Values: param.Values{"n": "2100", "m": "5", "intercept": "true"}},
			"sparse, with an intercept":  {Values: with, Data: scatteredData(4200, 7, false)},
			"centred, with an intercept": {Values: with, Data: scatteredData(90, 30, true)},
		} {
			p := instanceFor(t, id, in).Problem
			x := random.New(6, 0).Normals(p.Dim)
			x[p.Dim/2] = 0
			got, both := make([]float64, p.Dim), make([]float64, p.Dim)
			p.F(got, x)
			want := fd.Gradient(nil, p.Objective, x, &fd.Settings{Formula: fd.Central, Step: 1e-5})
			if floats.Distance(got, want, 2) > 1e-7*floats.Norm(want, 2) {
				t.Errorf("%s, %s: gradient %v, by differences %v", id, name, got, want)
			}
			if (p.Jacobian != nil) != in.Values.Has("intercept") {
				t.Errorf("%s, %s: a Jacobian is for an intercept alone, since it would change the paper's runs", id, name)
			} else if p.Jacobian != nil {
				exact, rough := mat.NewDense(p.Dim, p.Dim, nil), mat.NewDense(p.Dim, p.Dim, nil)
				p.Jacobian(x, exact.Set)
				if fd.Jacobian(rough, p.F, x, &fd.JacobianSettings{Formula: fd.Central, Step: 1e-5}); !mat.EqualApprox(exact, rough, 1e-6) {
					t.Errorf("%s, %s: Hessian %v, by differences %v", id, name, exact, rough)
				}
			}
			if value := p.FObjective(both, x); value != p.Objective(x) || !slices.Equal(both, got) {
				t.Errorf("%s, %s: taken together, the loss is %g and its gradient %v; apart, %g and %v", id, name, value, both, p.Objective(x), got)
			}
			if allocations := testing.AllocsPerRun(3, func() { p.FObjective(both, x) }); allocations != 0 {
				t.Errorf("%s, %s: %g allocations a gradient", id, name, allocations)
			}
		}
	}
}

func TestLogisticFollowsItsDefinitionOnTheDataThatItExports(t *testing.T) {
	const rows, cols = 35, 50
	values := param.Values{"n": "35", "m": "50"}
	entries, b, err := LogisticData(values, 7)
	if err != nil {
		t.Fatal(err)
	}
	instance := instanceFor(t, "logistic", Input{Values: values, Seed: 7})
	p, x, a := instance.Problem, instance.Start, mat.NewDense(rows, cols, entries)
	loss := 0.0
	for i, label := range b {
		loss += math.Log1p(math.Exp(-label * floats.Dot(a.RawRowView(i), x)))
	}
	var correlation mat.VecDense
	correlation.MulVec(a.T(), mat.NewVecDense(rows, b))
	var svd mat.SVD
	svd.Factorize(a, mat.SVDNone)
	norm := svd.Values(nil)[0]
	got := []float64{p.Objective(x), p.G.Value(x), p.LipschitzConstant()}
	want := []float64{loss, 0.005 * mat.Norm(&correlation, math.Inf(1)) * floats.Norm(x, 1), norm * norm / 4}
	if !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("loss, penalty and L: got %v, want %v", got, want)
	}
}

func TestLogisticLossOfAHugeMargin(t *testing.T) {
	data, err := dataset.Read(t.Context(), []byte("+1 1:1000\n"), dataset.Classify, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	instance := instanceFor(t, "logistic", Input{Data: data})
	for _, c := range []struct{ x, loss, slope float64 }{{1, 0, 0}, {-1, 1000, -1000}} {
		slope := []float64{0}
		if loss := instance.Problem.FObjective(slope, []float64{c.x}); loss != c.loss || slope[0] != c.slope {
			t.Errorf("x = %g: loss %g and slope %g, want %g and %g", c.x, loss, slope[0], c.loss, c.slope)
		}
		// γ is 5, and 1000/(1 + exp(1000x)) = 5 at the solution.
		instance.Start = []float64{c.x}
		if x := convergedRun(t, instance, solver.AGRAAL{}, 1e-9).X[0]; math.Abs(x-math.Log(199)/1000) > 1e-11 {
			t.Errorf("from %g: reached %g, want log(199)/1000", c.x, x)
		}
	}
}

func TestLogisticReachesLIBLINEARsOptimum(t *testing.T) {
	solutions := paperSolutions(t, "logistic")
	for _, want := range solutions {
		t.Run(want.Data, func(t *testing.T) {
			content, err := os.ReadFile("../../../shared/data/" + want.Data)
			if errors.Is(err, fs.ErrNotExist) {
				t.Skipf("there is no ../shared/data/%s beside the module", want.Data)
			}
			data, err := dataset.Read(t.Context(), content, dataset.Classify, nil, nil)
			if err != nil {
				t.Fatal(err)
			}
			instance := instanceFor(t, "logistic", Input{Data: data})
			if gamma := instance.Measures(instance.Start)[2].Value; instance.Rows != want.Rows || instance.Problem.Dim != want.Columns || math.Abs(gamma-want.Gamma) > 1e-12 {
				t.Errorf("%d×%d with γ = %g, want %d×%d with %g", instance.Rows, instance.Problem.Dim, gamma, want.Rows, want.Columns, want.Gamma)
			}
			tol := sparseFitTol
			if want.X != nil {
				tol = 1e-8
			}
			result := convergedRun(t, instance, solver.Auto{}, tol)
			if math.Abs(result.Objective/want.Objective-1) > 1e-10 || want.X != nil && !floats.EqualApprox(result.X, want.X, 1e-6) {
				t.Errorf("objective %.12g at %v, want %.12g at %v", result.Objective, result.X, want.Objective, want.X)
			}
		})
	}
}

func TestLassoOnOrthogonalColumnsIsSoftThresholding(t *testing.T) {
	data := fitData(3, []float64{2, 0, 0, 0, 1, 0, 0, 0, -1, 0, 0, 0}, []float64{3, 0.5, 4, 2})
	instance := instanceFor(t, "lasso", Input{Data: data, Values: param.Values{"gamma": "1"}})
	result := convergedRun(t, instance, solver.AGRAAL{}, 1e-11)
	measures := instance.Measures(result.X)
	got := append(result.X, result.Objective, instance.Problem.LipschitzConstant(), measures[0].Value, measures[1].Value)
	if want := []float64{1.25, 0, -3, 2.75 + 4.25, 4, math.Sqrt(5.5 / 4), 2}; !floats.EqualApprox(got, want, 1e-9) {
		t.Errorf("x, objective, L, error and non-zeros: got %v, want %v", got, want)
	}
}

func TestLassoRecoversItsSignal(t *testing.T) {
	x := convergedRun(t, instanceFor(t, "lasso", Input{Seed: 1}), solver.AGRAAL{}, 1e-6).X
	if signal := sparseSignal(random.New(1, labelStream), 300, 10); countAbove(0, signal) != 10 || floats.Distance(x, signal, math.Inf(1)) > 0.05 {
		t.Errorf("got %v, want about %v", x, signal)
	}
}

func TestFitsWarnJustWhenThePenaltyLeavesNothing(t *testing.T) {
	data := fitData(2, []float64{1, 2, -3, 1, 4, 1}, []float64{1, -1, 1}) // ‖Aᵀb‖∞ = 8
	for _, c := range []struct {
		id, gamma string
		empty     bool
	}{{"logistic", "3.9", false}, {"logistic", "4", true}, {"lasso", "7.9", false}, {"lasso", "8", true}} {
		instance := instanceFor(t, c.id, Input{Data: data, Values: param.Values{"gamma": c.gamma}})
		x := convergedRun(t, instance, solver.AGRAAL{}, 1e-9).X
		if (countAbove(0, x) == 0) != c.empty || (len(instance.Warnings) > 0) != c.empty {
			t.Errorf("%s with γ = %s: solution %v, warnings %q", c.id, c.gamma, x, instance.Warnings)
		}
	}
}

func TestTrainingAccuracyCountsRightSigns(t *testing.T) {
	instance := instanceFor(t, "logistic", Input{Data: fitData(1, []float64{2, -1, 3, 0}, []float64{1, -1, -1, -1})})
	if got := instance.Measures([]float64{1})[0].Value; got != 0.75 {
		t.Errorf("got %g, want 0.75", got)
	}
}

func TestFitsRefuseWhatTheyCannotSolve(t *testing.T) {
	for cause, in := range map[string]Input{
		"labels of +1 and −1":   {Data: fitData(1, []float64{1, 2}, []float64{0, 1})},
		"at least one row":      {Data: fitData(3, nil, nil)},
		"a label for every row": {Data: &dataset.Dataset{A: sparse.FromDense(2, 1, []float64{1, 2}), B: []float64{1}}},
		"overflow":              {Data: fitData(1, []float64{1e308, 1e308}, []float64{1, 1})},
		"25,000,000":            {Values: param.Values{"n": "1000000", "m": "1000000"}},
	} {
		info, _ := Lookup("logistic")
		if _, err := info.Build(in); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want an error that says %q", err, cause)
		}
	}
}

func TestRandomFeaturesHaveTheirStatedDistribution(t *testing.T) {
	for entries, want := range map[string][]float64{"normal": {0, 1}, "uniform": {0.5, math.Sqrt(1. / 12)}} {
		a, b, err := LogisticData(param.Values{"n": "2000", "m": "20", "entries": entries}, 1)
		if err != nil {
			t.Fatal(err)
		}
		if mean, deviation := stat.MeanStdDev(a, nil); !floats.EqualApprox([]float64{mean, deviation}, want, 0.02) || math.Abs(stat.Mean(b, nil)) > 0.09 {
			t.Errorf("%s: mean %g, deviation %g, mean label %g", entries, mean, deviation, stat.Mean(b, nil))
		}
	}
}

// Links are stored data: these sums of the bits may never change, on any platform.
func TestRandomDataOfThePapersProblemsIsPinned(t *testing.T) {
	checksum := func(vectors ...[]float64) uint32 {
		bytes, _ := binary.Append(nil, binary.LittleEndian, slices.Concat(vectors...))
		return crc32.ChecksumIEEE(bytes)
	}
	drawn := func(id string) uint32 {
		instance := instanceFor(t, id, Input{Seed: 1})
		gamma := instance.Problem.G.Value([]float64{1})
		return checksum(instance.Start, instance.Previous, []float64{gamma})
	}
	features := func(entries string) uint32 {
		a, b, _ := LogisticData(param.Values{"entries": entries}, 1)
		return checksum(a, b)
	}
	_, measurements := randomMeasurements(Input{Values: param.Values{"n": "100", "m": "300", "signal": "10", "noise": "0.01"}, Seed: 1})
	got := []uint32{drawn("sun"), drawn("logistic"), drawn("lasso"), features("normal"), features("uniform"), checksum(measurements)}
	if want := []uint32{0xb6f0ea11, 0x99732c5d, 0x389a8a5e, 0x6d3e8086, 0x63c34c69, 0x9c169b08}; !slices.Equal(got, want) {
		t.Errorf("got %#x, want %#x", got, want)
	}
}
