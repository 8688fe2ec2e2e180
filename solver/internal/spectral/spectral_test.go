package spectral

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/aurea-vi/aurea/solver/internal/random"
)

func denseNorm(rows, cols int, a []float64) float64 {
	return math.Sqrt(LargestEigenvalue(cols, DenseGram(rows, a)))
}

func TestDenseNormAgreesWithTheSVD(t *testing.T) {
	source := random.New(5, 0)
	for _, shape := range [][2]int{{1, 1}, {1, 9}, {9, 1}, {2, 2}, {3, 3}, {5, 4}, {13, 40}, {50, 50}, {100, 300}} {
		rows, cols := shape[0], shape[1]
		for _, a := range [][]float64{source.Normals(rows * cols), source.Uniforms(rows*cols, 0, 1e6), source.Uniforms(rows*cols, -1e-9, 1e-9)} {
			var svd mat.SVD
			if !svd.Factorize(mat.NewDense(rows, cols, a), mat.SVDNone) {
				t.Fatal("the SVD failed")
			}
			if got, want := denseNorm(rows, cols, a), svd.Values(nil)[0]; !(math.Abs(got-want) <= 1e-11*want) {
				t.Errorf("%d×%d: got %.15g, want %.15g", rows, cols, got, want)
			}
		}
	}
}

func TestDenseNormOfSpecialMatrices(t *testing.T) {
	for name, c := range map[string]struct {
		a    []float64
		want float64
	}{
		"zero":            {[]float64{0, 0, 0, 0}, 0},
		"rotation":        {[]float64{0, 1, -1, 0}, 1},
		"rank one":        {[]float64{1, -1, -1, 1}, 2},
		"close neighbour": {[]float64{1, 0, 0, 1 + 1e-7}, 1 + 1e-7},
		"overflowing":     {[]float64{1e200, 0, 0, 1}, math.Inf(1)},
	} {
		if got := denseNorm(2, 2, c.a); got != c.want && !(math.Abs(got-c.want) <= 1e-14) {
			t.Errorf("%s: got %.15g, want %.15g", name, got, c.want)
		}
	}
}
