package problems

import (
	"math"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/internal/design"
	"github.com/aurea-vi/aurea/solver/internal/spectral"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/prox"
)

const (
	fitTol = 1e-3
	// gammaShare·‖Aᵀb‖∞ is the default weight of the penalty.
	gammaShare = 0.005
)

// A fit is the problem of minimising loss(Ax) + γ‖x‖₁, where the loss compares Ax with b row by row.
type fit struct {
	a    *design.Matrix
	b    []float64
	loss design.Loss

	curvature float64 // the largest second derivative of one row's loss
	slopeAt0  float64 // the size of its derivative where Ax is 0, as a multiple of |bᵢ|

	// quality is the mean of score over the rows, passed through finish if that is not nil.
	quality string
	score   func(z, b float64) float64
	finish  func(float64) float64
}

func fitParams(own ...param.Spec) []param.Spec {
	return append([]param.Spec{
		countParam("n", "Rows", "The number of rows of random data. A data file takes its place.", "100", 1000),
		countParam("m", "Columns", "The number of columns of random data. A data file takes its place.", "300", 2000),
		{
			Key: "gamma", Symbol: "γ", Name: "Penalty", Automatic: "0.005‖Aᵀb‖∞",
			Help:   "The weight of the ℓ₁ penalty. A larger one sets more coefficients to 0.",
			Bounds: param.AtLeast(0), Slider: &param.Slider{Min: 0.01, Max: 100, Log: true},
		},
	}, own...)
}

func fitSize(in Input) (dim, entries int, err error) {
	if in.Data == nil {
		return rowsByColumns(in)
	}
	a := in.Data.A
	switch {
	case a.Rows == 0 || a.Cols == 0:
		err = &param.Error{Key: "data", Message: "the data needs at least one row and one column of features"}
	case len(in.Data.B) != a.Rows:
		err = &param.Error{Key: "data", Message: "the data needs a label for every row"}
	}
	return a.Cols, len(a.Value), err
}

func (f *fit) useFile(data *dataset.Dataset) (err error) {
	f.b = data.B
	f.a, err = design.FromSparse(data.A, data.Offset)
	return underKey("data", err)
}

// instance returns the fit with a start of 0.
func (f *fit) instance(in Input) (Instance, error) {
	correlation := f.a.LargestCorrelation(f.b)
	if !(correlation <= math.MaxFloat64) {
		return Instance{}, &param.Error{Key: "data", Message: "the data's numbers are so large that their sums overflow; give them in larger units"}
	}
	gamma := gammaShare * correlation
	if in.Values.Has("gamma") {
		gamma = in.Values.Float("gamma")
	}
	both := func(dst, x []float64) float64 { return f.a.Gradient(dst, x, f.loss) }
	find, prepare := spectral.Lazy(f.a.Cols, f.a.Gram, func(squaredNorm float64) float64 { return f.curvature * squaredNorm })
	instance := Instance{
		Problem: solver.Problem{
			Dim: f.a.Cols, G: prox.L1(gamma), FObjective: both,
			F:             func(dst, x []float64) { f.a.Gradient(dst, x, f.loss) },
			Objective:     func(x []float64) float64 { return both(nil, x) },
			FindLipschitz: find, PrepareLipschitz: prepare,
			Scale: f.scale(),
			Known: solver.Facts{Gradient: true, Monotone: true, LocallyLipschitz: true},
		},
		Start: make([]float64, f.a.Cols), Rows: f.a.Rows, Chosen: param.Values{"gamma": param.FormatNumber(gamma)},
		Picture: picture.Picture{Bars: &picture.Bars{Title: "Coefficients", Axis: "Coefficient", Sparse: true}},
		Measures: func(x []float64) []Measure {
			return []Measure{{f.quality, f.qualityAt(x)}, {"non-zero coefficients", nonZeros(x)}, {"γ", gamma}}
		},
	}
	if in.Data != nil {
		instance.Names = in.Data.Names()
	}
	if flat := f.slopeAt0 * correlation; gamma >= flat && flat > 0 {
		instance.Warnings = []string{"With gamma at " + param.FormatNumber(flat) + " or more, every coefficient of the solution is 0."}
	}
	return instance, nil
}

// scale returns 1 over the norm of each column, or 1 where that is no finite positive number.
func (f *fit) scale() []float64 {
	scale := f.a.ColumnNorms()
	for j, norm := range scale {
		if scale[j] = 1 / norm; !(scale[j] > 0 && scale[j] <= math.MaxFloat64) {
			scale[j] = 1
		}
	}
	return scale
}

func (f *fit) qualityAt(x []float64) float64 {
	mean := f.a.Gradient(nil, x, func(z []float64, firstRow int) (sum float64) {
		for i, v := range z {
			sum += f.score(v, f.b[firstRow+i])
		}
		return sum
	}) / float64(f.a.Rows)
	if f.finish != nil {
		return f.finish(mean)
	}
	return mean
}

func nonZeros(x []float64) (count float64) {
	for _, v := range x {
		if v != 0 {
			count++
		}
	}
	return count
}
