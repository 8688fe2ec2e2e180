package problems

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/design"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/picture"
)

// What logistic and lasso share. They are the paper's problems, so they take the data as it is.

const sparseFitTol = 1e-3

func sparseFitParams(own ...param.Spec) []param.Spec {
	return slices.Concat([]param.Spec{
		countParam("n", "Rows", "The number of rows of random data. A data file takes its place.", "100", 1000),
		countParam("m", "Columns", "The number of columns of random data. A data file takes its place.", "300", 2000),
		gammaParam("0.005‖Aᵀb‖∞", ""),
	}, own, []param.Spec{{
		Key: "intercept", Name: "Intercept", Kind: param.Switch, Default: "false",
		Help: "Adds a constant to Ax, as a last unknown that is not penalised. The default γ then takes b less its mean.",
	}})
}

func sparseFitSize(in Input) (dim, entries int, err error) {
	more := 0
	if in.Values.Bool("intercept") {
		more = 1
	}
	if in.Data != nil {
		return examplesSize(in, more)
	}
	dim, entries, err = rowsByColumns(in)
	return dim + more, entries, err
}

// sparseFit returns the problem with a start of 0. Without a file, random gives its data.
func sparseFit(in Input, classifies bool, random func(Input) (*design.Matrix, []float64)) (Instance, error) {
	m := &linearModel{classifies: classifies, weight: 1}
	if in.Data == nil {
		m.a, m.b = random(in)
		m.entries = m.a.Rows * m.a.Cols
	} else {
		var err error
		if m.a, err = design.FromSparse(in.Data.A, in.Data.Offset); err != nil {
			return Instance{}, underKey("data", err)
		}
		m.b, m.entries = in.Data.B, len(in.Data.A.Value)
	}
	if in.Values.Bool("intercept") {
		m.addIntercept()
	}
	gamma, _, warnings, err := m.chooseGamma(in.Values, 1)
	if err != nil {
		return Instance{}, err
	}
	quality := "root mean square error"
	if classifies {
		quality = "training accuracy"
	}
	instance := Instance{
		Problem: m.problem(gamma), Start: make([]float64, m.dim()), Rows: m.a.Rows, Warnings: warnings,
		Chosen:  param.Values{"gamma": param.FormatNumber(gamma)},
		Picture: picture.Picture{Bars: &picture.Bars{Title: "Coefficients", Axis: "Coefficient", Sparse: true, Undrawn: m.dim() - m.a.Cols}},
		Measures: func(x []float64) []Measure {
			measures := []Measure{{quality, m.quality(x)}, {"non-zero coefficients", countAbove(0, x[:m.a.Cols])}, {"γ", gamma}}
			if m.intercept && in.Data == nil { // a file's unknowns have names
				measures = append(measures, Measure{interceptName, x[m.a.Cols]})
			}
			return measures
		},
	}
	instance.Problem.Scale = m.scale()
	if in.Data != nil {
		if instance.Names = in.Data.Names(); m.intercept {
			instance.Names = withIntercept(instance.Names)
		}
		instance.Advice = func(x []float64) string { return m.adviseFit(x, gamma, in.Values) }
	}
	return instance, nil
}

// scale returns 1 over the norm of each column, or 1 where that is no finite positive number.
func (m *linearModel) scale() []float64 {
	scale, root := m.a.ColumnNorms(), math.Sqrt(float64(m.a.Rows))
	for j, mean := range m.centre {
		scale[j] = math.Sqrt((scale[j] - root*mean) * (scale[j] + root*mean))
	}
	if m.intercept {
		scale = append(scale, root)
	}
	for j, norm := range scale {
		if scale[j] = 1 / norm; !(scale[j] > 0 && scale[j] <= math.MaxFloat64) {
			scale[j] = 1
		}
	}
	return scale
}

// adviseFit warns of a result that is useless, or that an intercept would plainly change.
func (m *linearModel) adviseFit(x []float64, gamma float64, values param.Values) string {
	const remedy = "problem=fit, which has an intercept and scales the columns."
	quality, constant := m.quality(x), m.constantQuality()
	switch {
	case m.classifies && quality <= constant && constant < 1:
		return "This is no better than a constant: it classifies " + phrase.Number(100*quality, 3) + "% of the rows rightly, and the commoner class alone " +
			phrase.Number(100*constant, 3) + "%. To fit a table of your own, use " + remedy
	case !m.classifies && quality >= constant && quality > 0:
		return "This is no better than a constant: its root mean square error is " + phrase.Number(quality, 3) + ", and that of the mean " +
			phrase.Number(constant, 3) + ". To fit a table of your own, use " + remedy
	case m.intercept:
		return ""
	}
	if share := m.gainOfIntercept(x, gamma, values); share > 0 {
		return "An intercept would plainly change this result: in a trial with one, the loss fell by " + phrase.Number(math.Floor(100*share), 3) +
			"%. Set intercept=true, or use " + remedy
	}
	return ""
}

// gainOfIntercept returns the share of the loss that a few steps with intercept=true take off, and as many
// without it do not. It is 0 where that is small, or no more than chance would give.
func (m *linearModel) gainOfIntercept(x []float64, gamma float64, values param.Values) float64 {
	const (
		steps, plain = 20, 0.08
		beyondChance = 10 // twice a logarithm of the ratio of likelihoods, which is χ² with one degree of freedom
	)
	rows := float64(m.a.Rows)
	shifted := *m
	shifted.addIntercept()
	shifted.centre = make([]float64, m.a.Cols)
	m.a.Gradient(shifted.centre, x, func(z []float64, _ int) float64 {
		for i := range z {
			z[i] = 1 / rows
		}
		return 0
	})
	// lossAfter returns that of the best point which the steps reach.
	lossAfter := func(m *linearModel, gamma float64, start []float64) float64 {
		p := m.problem(gamma)
		p.Jacobian, p.Scale = nil, m.scale()
		least, loss := math.Inf(1), math.Inf(1)
		s, err := solver.NewStepper(p, start, solver.Auto{}, &solver.Settings{Tol: solver.NoTolerance, MaxIter: steps, WatchObjective: true})
		for more := err == nil; more; more = s.Step() {
			if objective := s.Objective(); objective < least {
				least, loss = objective, max(0, objective-gamma*kernel.AbsSum(s.X()[:m.a.Cols]))
			}
		}
		return loss
	}
	matters := func(without, with float64) bool {
		evidence := rows * math.Log(without/with)
		if m.classifies {
			evidence = 2 * (without - with)
		}
		return with < (1-plain)*without && evidence > beyondChance
	}
	shiftedGamma, _, _, err := shifted.chooseGamma(values, 1)
	if err != nil {
		return 0
	}
	with := lossAfter(&shifted, shiftedGamma, append(slices.Clone(x), kernel.Dot(shifted.centre, x)))
	if !matters(m.gradient(nil, x), with) {
		return 0
	}
	if without := lossAfter(m, gamma, x); matters(without, with) {
		return 1 - with/without
	}
	return 0
}
