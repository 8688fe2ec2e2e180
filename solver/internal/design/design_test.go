package design

import (
	"fmt"
	"math"
	"sync"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/internal/spectral"
	"github.com/aurea-vi/aurea/solver/sparse"
)

func squaredError(b []float64) Loss {
	return func(z []float64, firstRow int) float64 {
		floats.Sub(z, b[firstRow:][:len(z)])
		return floats.Dot(z, z) / 2
	}
}

// sample returns a random matrix in both forms.
func sample(t *testing.T, rows, cols int, density float64, oneHot, centred bool) (*Matrix, *mat.Dense) {
	t.Helper()
	source := random.New(3, 0)
	entries := source.Normals(rows * cols)
	for k := range entries {
		if source.Float64() > density {
			entries[k] = 0
		} else if oneHot {
			entries[k] = 1
		}
	}
	var offset []float64
	if centred {
		offset = source.Normals(cols)
	}
	m, err := FromSparse(sparse.FromDense(rows, cols, entries), offset)
	if err != nil {
		t.Fatal(err)
	}
	whole := mat.NewDense(rows, cols, entries)
	if centred {
		whole.Apply(func(_, j int, v float64) float64 { return v - offset[j] }, whole)
	}
	return m, whole
}

func TestEveryLayoutAgreesWithGonum(t *testing.T) {
	for _, c := range []struct {
		rows, cols      int
		density         float64
		oneHot, centred bool
		dense           bool
		panels          int
	}{
		{1, 1, 1, false, false, true, 1},
		{7, 30, 1, false, true, true, 1},
		{37, 5, 0.6, false, false, true, 1},
		{4101, 3, 1, false, false, true, 3},
		{5, 4, 0, false, false, false, 1},
		{30, 90, 0.05, false, false, false, 1},
		{6500, 11, 0.1, true, false, false, 3},
		{6500, 11, 0.1, false, true, false, 3},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			m, a := sample(t, c.rows, c.cols, c.density, c.oneHot, c.centred)
			if _, isDense := m.panels[0].transpose.(dense); isDense != c.dense || len(m.panels) != c.panels {
				t.Errorf("dense: %t, in %d panels", isDense, len(m.panels))
			}
			source := random.New(4, 0)
			x, b := source.Normals(c.cols), source.Normals(c.rows)
			x[c.cols/2] = 0
			var misfit, gradient, correlation mat.VecDense
			misfit.MulVec(a, mat.NewVecDense(c.cols, x))
			misfit.SubVec(&misfit, mat.NewVecDense(c.rows, b))
			gradient.MulVec(a.T(), &misfit)
			correlation.MulVec(a.T(), mat.NewVecDense(c.rows, b))
			var svd mat.SVD
			svd.Factorize(a, mat.SVDNone)
			norms := make([]float64, c.cols)
			for j := range norms {
				norms[j] = mat.Norm(a.ColView(j), 2)
			}

			gram := func(dst, x []float64) { m.Gradient(dst, x, func([]float64, int) float64 { return 0 }) }
			got, loss := source.Normals(c.cols), mat.Dot(&misfit, &misfit)/2
			for name, pair := range map[string][2][]float64{
				"loss":         {{m.Gradient(got, x, squaredError(b))}, {loss}},
				"loss alone":   {{m.Gradient(nil, x, squaredError(b))}, {loss}},
				"gradient":     {got, gradient.RawVector().Data},
				"norm":         {{math.Sqrt(spectral.LargestEigenvalue(m.Cols, gram))}, svd.Values(nil)[:1]},
				"correlation":  {{m.LargestCorrelation(b)}, {mat.Norm(&correlation, math.Inf(1))}},
				"column norms": {m.ColumnNorms(), norms},
			} {
				if !floats.EqualApprox(pair[0], pair[1], 1e-10) {
					t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
				}
			}
		})
	}
}

func TestGradientAllocatesNothingAndMayRunConcurrently(t *testing.T) {
	m, _ := sample(t, 3000, 9, 1, false, false)
	source := random.New(4, 0)
	x, loss, want := source.Normals(m.Cols), squaredError(source.Normals(m.Rows)), make([]float64, m.Cols)
	if allocations := testing.AllocsPerRun(5, func() { m.Gradient(want, x, loss) }); allocations != 0 {
		t.Errorf("%g allocations a gradient", allocations)
	}
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			got := make([]float64, m.Cols)
			for range 50 {
				if m.Gradient(got, x, loss); !floats.Equal(got, want) {
					t.Errorf("got %v, want %v", got, want)
				}
			}
		})
	}
	group.Wait()
}

func TestMalformedMatricesAreRefused(t *testing.T) {
	for name, a := range map[string]sparse.CSR{
		"empty":        {},
		"short":        {Rows: 2, Cols: 1, Start: []int32{0, 0}},
		"out of range": {Rows: 1, Cols: 1, Start: []int32{0, 1}, Index: []int32{1}, Value: []float64{1}},
	} {
		if _, err := FromSparse(a, nil); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
