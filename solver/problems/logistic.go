package problems

import (
	"github.com/aurea-vi/aurea/solver/cite"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/internal/design"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/param"
)

func logistic() Info {
	return Info{
		ID: "logistic", Name: "Sparse logistic regression",
		Showcase:   "methods=grads,agraal,fista",
		Summary:    "The paper's first example, in its Figures 1 and 2: tell two classes apart with few features. The loss flattens near the solution, which favours steps that can grow.",
		Source:     "Example 4.1 of " + paperSource + ". It says only that its data are random.",
		References: cite.Works("hieu2019golden"),
		Known:      "The gradient of a convex function, so monotone, with L = ‖A‖₂²/4. It has no intercept unless one is asked for; for a table of your own, use fit. Solutions are known only by their residual.",
		Start:      paperStart + "; 0 for a data file",
		Formula:    []string{"minimise Σ log(1 + exp(−bᵢ⟨aᵢ, x⟩)) + γ‖x‖₁"},
		Params: sparseFitParams(param.Spec{
			Key: "entries", Name: "Random entries", Kind: param.Choice, Choices: []string{"normal", "uniform"}, Default: "normal",
			Help: "Random features are standard normal, or uniform in [0, 1). Their labels are fair tosses of ±1.",
		}),
		Tol: sparseFitTol, Data: dataset.Classify, Idle: idleWithFile("n", "m", "entries"), Size: sparseFitSize, Build: buildLogistic,
	}
}

func buildLogistic(in Input) (Instance, error) {
	if in.Data != nil && !areSigns(in.Data.B) {
		return Instance{}, &param.Error{Key: "data", Message: "logistic needs labels of +1 and −1; read the file for classification"}
	}
	instance, err := sparseFit(in, true, func(in Input) (*design.Matrix, []float64) {
		fill, labels := randomClasses(in)
		return design.Generate(len(labels), in.Values.Int("m"), fill), labels
	})
	if in.Data == nil {
		instance.Start, instance.Previous = paperPoints(in.Seed, instance.Problem.Dim)
	}
	return instance, err
}

// randomClasses returns a function that draws the rows of features in turn, and the labels.
func randomClasses(in Input) (fill func(i int, row []float64), labels []float64) {
	tosses := random.New(in.Seed, labelStream)
	labels = make([]float64, in.Values.Int("n"))
	for i := range labels {
		labels[i] = tosses.Sign()
	}
	source := random.New(in.Seed, featureStream)
	draw := source.Normal
	if in.Values["entries"] == "uniform" {
		draw = source.Float64
	}
	return func(_ int, row []float64) {
		for j := range row {
			row[j] = draw()
		}
	}, labels
}

// LogisticData returns the random features, row by row, and the labels that the problem logistic
// draws for these values and this seed, so that another program can solve the same problem.
func LogisticData(values param.Values, seed uint64) (a, b []float64, err error) {
	in := Input{Values: values, Seed: seed}
	if _, err := logistic().resolve(&in); err != nil {
		return nil, nil, err
	}
	cols, entries, err := rowsByColumns(in)
	if err != nil {
		return nil, nil, err
	}
	fill, b := randomClasses(in)
	a = make([]float64, entries)
	for i := range b {
		fill(i, a[i*cols:][:cols])
	}
	return a, b, nil
}
