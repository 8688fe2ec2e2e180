package problems

import (
	"github.com/aurea-vi/aurea/solver/cite"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/internal/design"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/param"
)

func lasso() Info {
	return Info{
		ID: "lasso", Name: "Lasso",
		Showcase:   "methods=grads,agraal,fista",
		Summary:    "Least squares with few features. The random data hide a sparse signal, which the penalty recovers from fewer rows than unknowns.",
		Source:     "Tibshirani, Regression shrinkage and selection via the lasso (1996).",
		References: cite.Works("tibshirani1996regression"),
		Known:      "The gradient of a convex quadratic, so monotone, with L = ‖A‖₂². It has no intercept unless one is asked for; for a table of your own, use fit. Solutions are known only by their residual.",
		Start:      "0 in every entry",
		Formula:    []string{"minimise ½‖Ax − b‖² + γ‖x‖₁"},
		Params: sparseFitParams(
			countParam("signal", "Signal size", "The number of non-zero entries, at most m, in the signal u behind random data, for which A is standard normal and b is Au with noise.", "10", 100),
			param.Spec{
				Key: "noise", Name: "Noise", Default: "0.01", Help: "The standard deviation of the noise in random data.",
				Bounds: param.Between(0, 1e6), Slider: &param.Slider{Min: 0, Max: 1},
			},
		),
		Tol: sparseFitTol, Data: dataset.Regress, Idle: idleWithFile("n", "m", "signal", "noise"), Size: sparseFitSize,
		Build: func(in Input) (Instance, error) { return sparseFit(in, false, randomMeasurements) },
	}
}

func randomMeasurements(in Input) (a *design.Matrix, b []float64) {
	features, rest := random.New(in.Seed, featureStream), random.New(in.Seed, labelStream)
	signal, noise := sparseSignal(rest, in.Values.Int("m"), in.Values.Int("signal")), in.Values.Float("noise")
	b = make([]float64, in.Values.Int("n"))
	a = design.Generate(len(b), len(signal), func(i int, row []float64) {
		for j := range row {
			row[j] = features.Normal()
		}
		b[i] = portableDot(row, signal) + float64(noise*rest.Normal())
	})
	return a, b
}

// sparseSignal returns a vector with count entries, or all if that is fewer, of either sign and a size from 1 to 2.
func sparseSignal(source *random.Source, dim, count int) []float64 {
	signal := make([]float64, dim)
	for j := range signal {
		if source.IntN(dim-j) < count {
			signal[j] = source.Sign() * source.Uniform(1, 2)
			count--
		}
	}
	return signal
}
