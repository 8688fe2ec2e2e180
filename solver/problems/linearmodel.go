package problems

import (
	"math"
	"slices"
	"strconv"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/design"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/spectral"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/prox"
)

const (
	// gammaShare·‖Aᵀb‖∞ is the default weight of the penalty.
	gammaShare = 0.005
	// A Hessian is offered for up to so many unknowns, if it takes at most so many multiplications.
	mostHessianSide, mostHessianWork = 500, 2e9

	interceptName = "intercept"
)

// A linearModel is what fit, logistic and lasso minimise: weight·loss(Ax + c) + γ‖x‖₁, where the loss compares
// its argument with b row by row. The intercept c, if there is one, is the last unknown.
type linearModel struct {
	a       *design.Matrix
	b       []float64
	entries int // stored in a

	classifies bool // the loss is logistic, and otherwise half the square
	intercept  bool
	centre     []float64 // subtracted from the columns, with an intercept; may be nil
	weight     float64
	ones       []float64 // the intercept's column
}

// addIntercept must follow the setting of b.
func (m *linearModel) addIntercept() { m.intercept, m.ones = true, repeated(1, len(m.b)) }

func (m *linearModel) dim() int {
	if m.intercept {
		return m.a.Cols + 1
	}
	return m.a.Cols
}

func (m *linearModel) loss(z []float64, firstRow int) float64 {
	if m.classifies {
		return kernel.LogisticLoss(z, m.b[firstRow:])
	}
	kernel.Sub(z, z, m.b[firstRow:])
	return kernel.SquaredNorm(z) / 2
}

// through is [design.Matrix.Gradient] with the intercept.
func (m *linearModel) through(dst, x []float64, loss design.Loss) float64 {
	if !m.intercept {
		return m.a.Gradient(dst, x, loss)
	}
	cols := m.a.Cols
	shift, slopes := x[cols], 0.0
	if m.centre != nil {
		shift -= kernel.Dot(m.centre, x[:cols])
	}
	total := m.a.Gradient(dst[:min(cols, len(dst))], x[:cols], func(z []float64, firstRow int) float64 {
		kernel.Axpy(z, shift, m.ones)
		part := loss(z, firstRow)
		slopes += kernel.Dot(z, m.ones)
		return part
	})
	if dst != nil {
		if dst[cols] = slopes; m.centre != nil {
			kernel.Axpy(dst[:cols], -slopes, m.centre)
		}
	}
	return total
}

// gradient writes that of the smooth part to dst, unless dst is nil, and returns its value.
func (m *linearModel) gradient(dst, x []float64) float64 {
	total := m.through(dst, x, m.loss)
	if m.weight != 1 {
		kernel.Scale(dst, m.weight, dst)
	}
	return m.weight * total
}

// predictions returns Ax + c.
func (m *linearModel) predictions(x []float64) []float64 {
	all := make([]float64, m.a.Rows)
	m.through(nil, x, func(z []float64, firstRow int) float64 { copy(all[firstRow:], z); return 0 })
	return all
}

func (m *linearModel) penalty(gamma float64) prox.Function {
	if !m.intercept {
		return prox.L1(gamma)
	}
	return prox.WeightedL1(append(repeated(gamma, m.a.Cols), 0))
}

func (m *linearModel) problem(gamma float64) solver.Problem {
	curvature := m.weight // the largest second derivative of one row's loss
	if m.classifies {
		curvature /= 4
	}
	gram := func(dst, x []float64) { m.through(dst, x, func([]float64, int) float64 { return 0 }) }
	find, prepare := spectral.Lazy(m.dim(), gram, func(squaredNorm float64) float64 { return curvature * squaredNorm })
	p := solver.Problem{
		Dim: m.dim(), G: m.penalty(gamma), FObjective: m.gradient,
		F:             func(dst, x []float64) { m.gradient(dst, x) },
		Objective:     func(x []float64) float64 { return m.gradient(nil, x) },
		FindLipschitz: find, PrepareLipschitz: prepare,
		Known: solver.Facts{Gradient: true, Monotone: true, LocallyLipschitz: true},
	}
	if m.intercept && m.hasHessian() { // without one, the problems are the paper's, whose runs are released
		var at, hessian []float64
		p.Jacobian = func(x []float64, add func(row, column int, slope float64)) {
			if hessian == nil || m.classifies && !slices.Equal(x, at) {
				at, hessian = slices.Clone(x), m.hessian(x)
			}
			kernel.EachNonZero(hessian, len(x), add)
		}
	}
	return p
}

func (m *linearModel) hasHessian() bool {
	return m.dim() <= mostHessianSide && float64(m.dim())*float64(m.entries) <= mostHessianWork
}

// hessian returns that of the smooth part, row by row, for a model with an intercept and no centre.
func (m *linearModel) hessian(x []float64) []float64 {
	curvatures := repeated(m.weight, m.a.Rows)
	if m.classifies {
		for i, z := range m.predictions(x) {
			e := math.Exp(-math.Abs(z))
			curvatures[i] *= e / ((1 + e) * (1 + e))
		}
	}
	return m.a.WeightedGram(curvatures)
}

// correlation returns ‖Aᵀb‖∞, of b less its mean if there is an intercept.
func (m *linearModel) correlation() float64 {
	b := m.b
	if m.intercept {
		b = slices.Clone(b)
		mean := meanOf(b)
		for i := range b {
			b[i] -= mean
		}
	}
	return m.a.LargestCorrelation(b)
}

// chooseGamma returns the weight of the penalty, and the least weight at which every coefficient is 0.
// Both are for a b that is so many times the model's.
func (m *linearModel) chooseGamma(values param.Values, unit float64) (gamma, flat float64, warnings []string, err error) {
	if flat = unit * m.correlation(); !(flat <= math.MaxFloat64) {
		return 0, 0, nil, &param.Error{Key: "data", Message: "the data's numbers are so large that their sums overflow; give them in larger units"}
	}
	if gamma = gammaShare * flat; values.Has("gamma") {
		gamma = values.Float("gamma")
	}
	if m.classifies {
		flat /= 2
	}
	if gamma >= flat && flat > 0 {
		warnings = []string{"With gamma at " + param.FormatNumber(roundedUp(flat)) + " or more, every coefficient of the solution is 0."}
	}
	return gamma, flat, warnings, nil
}

// roundedUp returns a number of six digits that is at least v, which is positive.
func roundedUp(v float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 5, 64), 64)
	if rounded < v {
		rounded, _ = strconv.ParseFloat(strconv.FormatFloat(v*(1+5e-6), 'e', 5, 64), 64)
	}
	return rounded
}

// quality returns the share of rows that are classified rightly, or the root mean square error.
func (m *linearModel) quality(x []float64) float64 {
	mean := m.through(nil, x, func(z []float64, firstRow int) (sum float64) {
		for i, v := range z {
			switch b := m.b[firstRow+i]; {
			case !m.classifies:
				sum += (v - b) * (v - b)
			case (v > 0) == (b > 0): // 0 predicts −1
				sum++
			}
		}
		return sum
	}) / float64(m.a.Rows)
	if m.classifies {
		return mean
	}
	return unlessRounding(math.Sqrt(mean), kernel.Norm(m.b)/math.Sqrt(float64(len(m.b))), m.a.Cols)
}

// constantQuality is that of always predicting the commoner class, or the mean.
func (m *linearModel) constantQuality() float64 {
	rows, mean, sum := float64(len(m.b)), meanOf(m.b), 0.0
	if m.classifies {
		return math.Round(rows*(1+math.Abs(mean))/2) / rows
	}
	for _, v := range m.b {
		sum += (v - mean) * (v - mean)
	}
	return math.Sqrt(sum / rows)
}

func meanOf(values []float64) (mean float64) {
	for _, v := range values {
		mean += v
	}
	return mean / float64(len(values))
}

func countAbove(size float64, x []float64) (count float64) {
	for _, v := range x {
		if !(math.Abs(v) <= size) {
			count++
		}
	}
	return count
}

func gammaParam(automatic, help string) param.Spec {
	return param.Spec{
		Key: "gamma", Symbol: "γ", Name: "Penalty", Automatic: automatic,
		Help:   "The weight of the ℓ₁ penalty. A larger one sets more coefficients to 0" + help + ".",
		Bounds: param.AtLeast(0), Slider: &param.Slider{Min: 0.01, Max: 100, Log: true},
	}
}

// examplesSize is the Size of a file of examples, with so many more unknowns than it has features.
func examplesSize(in Input, more int) (dim, entries int, err error) {
	a := in.Data.A
	switch {
	case a.Rows == 0 || a.Cols == 0:
		err = &param.Error{Key: "data", Message: "the data needs at least one row and one column of features"}
	case len(in.Data.B) != a.Rows:
		err = &param.Error{Key: "data", Message: "the data needs a label for every row"}
	}
	return a.Cols + more, len(a.Value), err
}

func areSigns(labels []float64) bool {
	return !slices.ContainsFunc(labels, func(label float64) bool { return label != 1 && label != -1 })
}

// withIntercept adds its name to those of the features, and numbers any that is there twice.
func withIntercept(names []string) []string {
	taken := map[string]bool{interceptName: true}
	for j, name := range names {
		if taken[name] {
			names[j] += " (feature " + param.FormatNumber(float64(j+1)) + ")"
		}
		taken[name] = true
	}
	return append(names, interceptName)
}
