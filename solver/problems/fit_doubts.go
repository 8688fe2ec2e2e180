package problems

import (
	"math"
	"slices"
	"sync"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/param"
)

// warnOfColumns tells of features that never vary and, in a plain fit, of those that only repeat others.
func (f *tableFit) warnOfColumns(p solver.Problem, gamma float64) (warnings []string) {
	var constant []string
	for j, m := range f.features {
		if m.Constant && (m.Stored > 0 || f.a.Cols <= mostHessianSide) { // a large sparse file skips many indices
			constant = append(constant, f.names[j])
		}
	}
	if constant != nil {
		warnings = append(warnings, "Given the coefficient 0, for having one value in every row used: "+someOf(constant)+".")
	}
	if f.label.Constant {
		warnings = append(warnings, "The label has one value in every row used, so there is nothing to predict.")
	}
	if gamma > 0 {
		return warnings
	}
	if f.dim()-len(constant) > f.a.Rows {
		return append(warnings, "There are more coefficients than rows, so many fits are equally good. Set gamma above 0 to choose among them.")
	}
	if repeats := f.undetermined(p, f.bestConstant(), 1e-11); repeats != nil {
		return append(warnings, "Many fits are equally good, since earlier features already determine "+someOf(repeats)+". Leave one of each such group out with ignore.")
	}
	return warnings
}

// undetermined names the features for which Cholesky's method, which takes the intercept first, finds no pivot above least in the Hessian at x.
func (f *tableFit) undetermined(p solver.Problem, x []float64, least float64) (names []string) {
	if p.Jacobian == nil {
		return nil
	}
	n := p.Dim
	l := make([]float64, n*n)
	p.Jacobian(x, func(row, column int, slope float64) { l[(row+1)%n*n+(column+1)%n] = slope })
	for i := range n {
		row := l[i*n:][:i+1]
		for j := range i {
			row[j] = (row[j] - kernel.Dot(row[:j], l[j*n:][:j])) / l[j*n+j]
		}
		if row[i] = math.Sqrt(row[i] - kernel.SquaredNorm(row[:i])); row[i]*row[i] > least*l[0]*l[0] {
			continue
		}
		if row[i] = math.Inf(1); i > 0 && !f.features[i-1].Constant {
			names = append(names, f.names[i-1])
		}
	}
	return names
}

func someOf(names []string) string {
	const most = 12
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, param.Quote(name))
	}
	return phrase.FirstOf(quoted, len(names))
}

// adviseOnClasses warns of classes that a plane separates, wholly or in part, for then the plain problem has no solution.
func (f *tableFit) adviseOnClasses(plain solver.Problem, gamma float64) func(x []float64) string {
	const (
		hopeless = 0.9 // an accuracy below which no separating plane is looked for
		steps    = 60
	)
	var once sync.Once
	separable := false
	search := func(x []float64) {
		s, err := solver.NewStepper(plain, x, solver.Auto{}, &solver.Settings{Tol: 1e-6, MaxIter: steps})
		for more := err == nil; more && !separable; more = s.Step() {
			separable = f.quality(s.X()) == 1
		}
	}
	return func(x []float64) string {
		accuracy := f.quality(x)
		if accuracy >= hopeless {
			once.Do(func() { search(x) })
		}
		const noBest = ", so with gamma=0 there is no best fit: larger coefficients always do better, and these are only where the run stopped. Set gamma above 0."
		switch whole := accuracy == 1 || separable; {
		case whole && gamma == 0:
			return "The classes are separable" + noBest
		case whole:
			return "The classes are separable: some fit gets every row right, so gamma alone sets the size of the coefficients. " +
				"Check that no feature gives the label away."
		case gamma > 0:
			return ""
		}
		if lost := f.undetermined(plain, x, 1e-7); lost != nil {
			repeats := f.undetermined(plain, f.bestConstant(), 1e-5)
			if lost = slices.DeleteFunc(lost, func(name string) bool { return slices.Contains(repeats, name) }); len(lost) > 0 {
				return "Some rows are separable from the other class, with the help of " + someOf(lost) + noBest
			}
		}
		return ""
	}
}
