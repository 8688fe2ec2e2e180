package problems

import (
	"math"
	"strings"
	"sync"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/param"
)

// warnOfColumns tells of features that never vary and, in a plain fit, of those that only repeat others.
func (f *tableFit) warnOfColumns(p solver.Problem, gamma float64) (warnings []string) {
	var constant, repeats []string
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
	const remedy = " A gamma above 0 chooses among them."
	switch {
	case gamma > 0:
	case f.dim()-len(constant) > f.a.Rows:
		warnings = append(warnings, "There are more coefficients than rows, so many fits are equally good."+remedy)
	case p.Jacobian != nil:
		for _, j := range dependentRows(p, f.bestConstant()) {
			if j < f.a.Cols && !f.features[j].Constant {
				repeats = append(repeats, f.names[j])
			}
		}
	}
	if repeats != nil {
		warnings = append(warnings, "Many fits are equally good, since the features before them already determine "+someOf(repeats)+". Leave those out with ignore.")
	}
	return warnings
}

// dependentRows returns where Cholesky's method finds no pivot in the Hessian at x.
func dependentRows(p solver.Problem, x []float64) (rows []int) {
	const lost = 1e-12 // of the diagonal
	n := p.Dim
	l := make([]float64, n*n)
	p.Jacobian(x, func(row, column int, slope float64) { l[row*n+column] = slope })
	for i := range n {
		row := l[i*n:][:i+1]
		for j := range i {
			row[j] = (row[j] - kernel.Dot(row[:j], l[j*n:][:j])) / l[j*n+j]
		}
		pivot := row[i] - kernel.SquaredNorm(row[:i])
		if pivot <= lost*row[i] {
			rows, pivot = append(rows, i), math.Inf(1)
		}
		row[i] = math.Sqrt(pivot)
	}
	return rows
}

func someOf(names []string) string {
	const most = 12
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, param.Quote(name))
	}
	if len(names) > most {
		return strings.Join(quoted, ", ") + " and " + phrase.Whole(len(names)-most) + " more"
	}
	return strings.Join(quoted, ", ")
}

// adviseOnClasses warns of classes that a plane separates, for which the plain problem has no solution.
func (f *tableFit) adviseOnClasses(plain solver.Problem, gamma float64) func(x []float64) []string {
	const (
		hopeless = 0.9 // an accuracy below which no separating plane is looked for
		steps    = 60
	)
	var once sync.Once
	separable := false
	search := func(x []float64) {
		s, err := solver.NewStepper(plain, x, solver.Auto{}, &solver.Settings{Tol: 1e-7, MaxIter: steps})
		for more := err == nil; more && !separable; more = s.Step() {
			separable = f.quality(s.X()) == 1
		}
	}
	return func(x []float64) []string {
		accuracy := f.quality(x)
		if accuracy >= hopeless {
			once.Do(func() { search(x) })
		}
		switch {
		case accuracy < 1 && !separable:
			return nil
		case gamma == 0:
			return []string{"The classes are separable, so with gamma=0 there is no best fit: larger coefficients always do better, and these are only where the run stopped. Set gamma above 0."}
		}
		return []string{"The classes are separable: some fit gets every row right, so it is gamma alone that sets the size of the coefficients. " +
			"Check that no feature gives the label away."}
	}
}
