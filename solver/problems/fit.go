package problems

import (
	"cmp"
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/cite"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/internal/design"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// The coefficients lose a digit to each digit of the Hessian's condition. Least squares can afford to make up for that,
// since its steps do not pass over the rows.
const squaresTol, classesTol = 1e-12, 1e-9

func fit() Info {
	return Info{
		ID: "fit", Name: "Fit to a table",
		Showcase: "methods=auto",
		Summary: "Predicts one column of your table from the others, be it a number or a class, with coefficients in the table's own units. " +
			"Until you open a file, the table is of made-up flats and their rents.",
		Source:     "Tibshirani, Regression shrinkage and selection via the lasso (1996).",
		References: cite.Works("tibshirani1996regression"),
		Known: "The gradient of a convex function, so monotone. The unknowns are the coefficients of the standardised features, and then the intercept. " +
			"A number to predict is standardised too, and F is a mean over the rows, so the tolerance is relative to the data; for classes it is 1e-9.",
		Start:   "the best constant",
		Formula: []string{"minimise Σ loss(zᵢ, bᵢ) + γ‖x‖₁", "zᵢ = ⟨aᵢ, x⟩ + c"},
		Params:  []param.Spec{gammaParam("0.005‖Aᵀ(b − mean b)‖∞", ", and 0 gives the plain fit")},
		Data:    dataset.Predict, Methods: "auto", Build: buildFit,
		Size: func(in Input) (int, int, error) {
			if in.Data == nil {
				in.Data = madeUpFlats(0)
			}
			return examplesSize(in, 1)
		},
	}
}

// A tableFit is a linearModel of standardised data, with what takes it back to the file's units.
type tableFit struct {
	linearModel
	names    []string
	features []design.Moments
	label    design.Moments // for classes, that of no change
	// negligible is how far from 0 the residual test lets a coefficient be that the penalty holds there.
	negligible float64
}

func buildFit(in Input) (Instance, error) {
	data := in.Data
	if data == nil {
		data = madeUpFlats(in.Seed)
	}
	f, err := newTableFit(data)
	if err != nil {
		return Instance{}, err
	}
	gamma, flat, warnings, err := f.chooseGamma(in.Values, f.unit())
	if err != nil {
		return Instance{}, err
	}
	problem, scaled := f.problem(0), func(gamma float64) float64 { return min(gamma/f.unit()*f.weight, math.MaxFloat64) }
	if problem.Known.Scaled, problem.Tolerance = true, squaresTol; f.classifies {
		problem.Tolerance = classesTol
	} else if problem.Jacobian != nil && f.dim() < f.a.Rows {
		f.condense(&problem)
	}
	if gamma > 0 {
		f.negligible = problem.Tolerance
	}
	at := func(gamma float64) solver.Problem {
		p := problem
		p.G = f.penalty(scaled(gamma))
		return p
	}
	axis := "Slope, in standard deviations of both"
	if f.classifies {
		axis = "Log-odds per standard deviation"
	}
	instance := Instance{
		Problem: at(gamma), Start: f.bestConstant(), Names: f.names, Rows: f.a.Rows,
		Warnings: append(warnings, f.warnOfColumns(problem, gamma)...), Chosen: param.Values{"gamma": param.FormatNumber(gamma)},
		Picture: picture.Picture{
			Bars: &picture.Bars{Title: "Coefficients", Axis: axis, Sparse: true, Undrawn: 1, Negligible: f.negligible},
			Fit:  f.picture(&data.Summary),
		},
		Measures: func(x []float64) []Measure { return f.measures(x, gamma) },
		Answer:   f.answer, Predictions: f.sample,
		Objective: func(x []float64) float64 {
			return f.gradient(nil, x)/f.weight*f.unit()*f.unit() + gamma*f.unit()*kernel.AbsSum(x[:f.a.Cols])
		},
		ObjectiveUnit: f.unit() * f.unit() / f.weight,
		Path:          pathBelow(flat, at),
	}
	if f.classifies {
		instance.Advice = f.adviseOnClasses(at(0), gamma)
	}
	return instance, nil
}

func newTableFit(data *dataset.Dataset) (f *tableFit, err error) {
	rows := data.A.Rows
	f = &tableFit{
		linearModel: linearModel{b: data.B, entries: len(data.A.Value), weight: 1 / float64(rows)},
		names:       withIntercept(data.Names()), label: design.Moments{Unit: 1, Deviation: 1},
	}
	switch f.classifies = data.Summary.Task != dataset.Regress && areSigns(data.B); {
	case data.Mean != nil:
		return nil, &param.Error{Key: "data", Message: "fit standardises the features itself; read the file without standardize"}
	case !kernel.AllFinite(data.A.Value) || !kernel.AllFinite(data.B):
		return nil, &param.Error{Key: "data", Message: "the data has a number that is not finite"}
	case f.classifies && math.Abs(meanOf(data.B)) == 1:
		return nil, &param.Error{Key: "label", Message: "every row that is used has the same class, so there is nothing to tell apart"}
	case !f.classifies:
		f.label = design.MomentsOf(sparse.CSR{Rows: rows, Cols: 1, Index: make([]int32, rows), Value: data.B})[0]
		f.b = make([]float64, rows)
		for i, v := range data.B {
			f.b[i] = f.label.Standard(v)
		}
	}
	f.addIntercept()
	f.a, f.features, err = design.Standardized(data.A)
	return f, underKey("data", err)
}

// unit is what 1 in the model's b stands for.
func (f *tableFit) unit() float64 { return f.label.Deviation * f.label.Unit }

func (f *tableFit) bestConstant() []float64 {
	start := make([]float64, f.dim())
	if f.classifies {
		start[f.a.Cols] = 2 * math.Atanh(meanOf(f.b))
	}
	return start
}

// condense makes least squares Mx + q, so that a step costs the same whatever the number of rows.
func (f *tableFit) condense(p *solver.Problem) {
	origin, q := make([]float64, p.Dim), make([]float64, p.Dim)
	m, atOrigin := f.hessian(origin), f.gradient(q, origin)
	p.F = func(dst, x []float64) {
		kernel.MulVec(dst, m, x)
		kernel.Axpy(dst, 1, q)
	}
	p.FObjective = func(dst, x []float64) float64 {
		p.F(dst, x)
		return max(0, atOrigin+(kernel.Dot(x, dst)+kernel.Dot(x, q))/2)
	}
	p.Objective = func(x []float64) float64 { return p.FObjective(origin, x) }
	p.Jacobian = func(_ []float64, add func(row, column int, slope float64)) { kernel.EachNonZero(m, p.Dim, add) }
	p.Known.Affine = true
}

// answer returns the intercept and the coefficients in the file's units.
func (f *tableFit) answer(x []float64) []Measure {
	answer := make([]Measure, len(x))
	intercept := f.label.Mean + f.label.Deviation*x[f.a.Cols]
	for j, m := range f.features {
		if answer[j+1].Name = f.names[j]; !m.Constant && !(math.Abs(x[j]) <= f.negligible) {
			slope := f.label.Deviation * x[j] / m.Deviation
			answer[j+1].Value, intercept = slope*(f.label.Unit/m.Unit), intercept-slope*m.Mean
		}
	}
	answer[0] = Measure{interceptName, intercept * f.label.Unit}
	return answer
}

func (f *tableFit) measures(x []float64, gamma float64) []Measure {
	name := "RMSE"
	if f.classifies {
		name = "training accuracy"
	}
	return []Measure{
		{name, f.unit() * f.quality(x)}, {name + " of a constant", f.unit() * f.constantQuality()},
		{"non-zero coefficients", countAbove(f.negligible, x[:f.a.Cols])}, {"γ", gamma},
	}
}

func (f *tableFit) picture(s *dataset.Summary) *picture.Fit {
	shape := &picture.Fit{Label: cmp.Or(s.Label, "label"), Guessed: s.Guessed}
	if f.classifies {
		shape.Classes = [2]string{"−1", cmp.Or(s.Positive, "+1")}
		if others := slices.DeleteFunc(slices.Clone(s.Classes), func(c dataset.Class) bool { return c.Name == s.Positive }); len(others) == 1 {
			shape.Classes[0] = others[0].Name
		} else if others != nil && s.Positive != "" {
			shape.Classes[0] = "not " + s.Positive
		}
	}
	return shape
}

// sample sets the predictions at x against the labels.
func (f *tableFit) sample(x []float64) (p picture.Predictions) {
	all := f.predictions(x)
	if f.classifies {
		for i, z := range all {
			p.Counts[signIndex(f.b[i])][signIndex(z)]++
		}
		return p
	}
	count := min(len(all), picture.MostPredictions)
	for k := range count {
		i := k * len(all) / count
		p.Actual = append(p.Actual, f.label.Mean*f.label.Unit+f.unit()*f.b[i])
		p.Predicted = append(p.Predicted, f.label.Mean*f.label.Unit+f.unit()*all[i])
	}
	return p
}

func signIndex(v float64) int {
	if v > 0 {
		return 1
	}
	return 0
}

// pathBelow runs through three decades of γ, from where the first coefficient leaves 0.
func pathBelow(flat float64, at func(gamma float64) solver.Problem) *Path {
	const decades, inDecade = 3, 12
	if flat < 1e-300 {
		return nil
	}
	path := &Path{Key: "gamma", At: at}
	for k := range decades*inDecade + 1 {
		path.Values = append(path.Values, flat*math.Pow(10, -float64(k)/inDecade))
	}
	return path
}

// madeUpFlats draws a table in which the rent does not depend on the last two features.
func madeUpFlats(seed uint64) *dataset.Dataset {
	const rows = 200
	names := []string{"area in m²", "km to the centre", "year built", "balcony=yes", "floor", "house number"}
	source := random.New(seed, featureStream)
	d := &dataset.Dataset{
		A:       sparse.CSR{Rows: rows, Cols: len(names), Start: []int32{0}},
		Summary: dataset.Summary{Names: names, Label: "rent", Task: dataset.Regress},
	}
	for range rows {
		whole := func(least, most int) float64 { return float64(least + source.IntN(most-least+1)) }
		flat := []float64{whole(25, 140), whole(1, 150) / 10, whole(1900, 2020), whole(0, 1), whole(0, 8), whole(1, 200)}
		for j, v := range flat {
			d.A.Index, d.A.Value = append(d.A.Index, int32(j)), append(d.A.Value, v)
		}
		d.A.Start = append(d.A.Start, int32(len(d.A.Value)))
		d.B = append(d.B, math.Round(portableDot(flat[:4], []float64{9, -28, 1.5, 70})-2400+float64(90*source.Normal())))
	}
	return d
}
