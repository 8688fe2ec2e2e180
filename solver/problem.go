package solver

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/refusal"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/prox"
)

// MaxDim is the largest number of unknowns that a problem may have.
const MaxDim = limits.Unknowns

// Causes of errors, for errors.Is. They serve this package and those beneath it alike.
var (
	ErrLimit = limits.ErrExceeded // the input is past one of the limits, such as [MaxDim]
	ErrSize  = refusal.ErrSize    // a point, a matrix or a set does not fit the number of unknowns
)

// Problem is a variational inequality. Only Dim and F are required.
// Its functions must not keep or change x, and are never given a dst that overlaps it.
type Problem struct {
	Dim int                    // the number of unknowns
	F   func(dst, x []float64) // writes every entry of F(x) to dst
	G   prox.Function          // a set or a penalty; nil is none

	// Objective is the smooth part f of the objective f + g. Giving it declares that F = ∇f.
	Objective func(x []float64) float64
	// FObjective writes F(x) to dst and returns f(x), for problems where the two share their work.
	// It stands in for F when [Settings.WatchObjective] is set.
	FObjective func(dst, x []float64) float64

	// Jacobian gives ∂F[row]/∂x[column] at x by calling add, with rows and columns counted from 0. Entries may come in
	// any order: those left out are 0, and those given twice add up. [Auto] and [Newton] take differences of F without it.
	Jacobian func(x []float64, add func(row, column int, slope float64))

	// Lipschitz is F's Lipschitz constant L on the domain of g; 0 means unknown.
	Lipschitz float64
	// FindLipschitz supplies an L that is costly to compute. It is called only when Lipschitz is 0
	// and L is needed, at most once a run.
	FindLipschitz func() float64
	// PrepareLipschitz, if not nil, is called first, and does the work of FindLipschitz in a way
	// that a run can cut short: it returns as soon as running reports false.
	PrepareLipschitz func(running func() bool)
	// BurgSmoothness is a constant L for which L·h − f is convex on x > 0, h being Burg's entropy
	// −Σ log xᵢ. [NoLips] needs it; 0 means that there is none.
	BurgSmoothness float64
	// EntropyLipschitz is F's Lipschitz constant on simplices in the geometry of the entropy: max|Aᵢⱼ| for a matrix game.
	// [MultiplicativeWeights] and [MirrorProx] use it; 0 is Lipschitz times the largest total of a simplex.
	EntropyLipschitz float64

	// FirstPlayer is how many of the unknowns belong to the first of two players; the rest are the second's.
	// [Saddle] sets it, and [Alternating] needs it. 0 is unknown, or 1 if there are just two unknowns.
	FirstPlayer int

	// Scale gives the natural size of each unknown: F is best conditioned in z, where xᵢ = Scale[i]·zᵢ.
	// For a fit to data it is 1 over the norm of each column. Only [Auto] reads it; nil is all ones.
	Scale []float64

	// Bifunction makes this an equilibrium problem; see [Equilibrium].
	Bifunction *Bifunction

	// T, if not nil, writes T(x) to dst, for a map whose fixed points take part: see [WithFixedPoints] and [OverFixedPoints].
	// A method takes it through [Oracle.T].
	T func(dst, x []float64)
	// OverT says that the fixed points of T are the set of the inequality. Otherwise a solution must be one of them as well.
	OverT bool

	// Space, if not nil, is the space in which the problem is posed.
	Space *Space

	// Tolerance is what a zero [Settings.Tol] stands for, on a problem whose own methods
	// cannot reach [DefaultTol]; 0 is that. [Auto] goes further where it can.
	Tolerance float64

	// Driver, if not nil, has a say in the problem's runs.
	Driver *Driver

	Known Facts

	fault error // a constructor's bad argument
	band  *band
	jump  *jump
	// subtracts is set where F is formed as x − T(x), which loses all that is smaller than the rounding of x.
	subtracts bool
}

// Facts is what is known of a problem. The solver takes it on trust: it decides which methods fit
// and which theorems apply, and never whether a run has converged. False means "not known".
// A stronger property implies the weaker ones, which need not be set.
type Facts struct {
	Gradient bool // F is the gradient of a function
	Affine   bool // F(x) = Mx + q, where M is what [Problem.Jacobian] gives
	Bilinear bool // F is that of a saddle xᵀAy + ⟨a, x⟩ + ⟨b, y⟩, split at [Problem.FirstPlayer]

	Monotone, StronglyMonotone             bool
	Pseudomonotone, StronglyPseudomonotone bool
	NotMonotone                            bool // known not to be monotone
	NotPseudomonotone                      bool // known not to be even pseudomonotone

	LocallyLipschitz bool // Lipschitz on every bounded part of the domain of g
	NotLipschitz     bool // known to have no one Lipschitz constant on the whole domain

	FixedPoint   bool // F(x) = x − T(x) for some map T
	Nonexpansive bool // and T is nonexpansive
	Multivalued  bool // F is a selection from a multivalued operator

	NonexpansiveT bool // [Problem.T] is nonexpansive

	// Scaled says that x and F have no units and a size of about 1, so that a residual within [DefaultTol] needs no second look.
	Scaled bool

	Solutions [][]float64
}

// IsGradient reports whether F is declared to be a gradient.
func (p Problem) IsGradient() bool {
	return p.Known.Gradient || p.HasObjective()
}

// HasObjective reports whether the problem has an objective to report.
func (p Problem) HasObjective() bool { return p.Objective != nil || p.FObjective != nil }

func (p Problem) firstPlayer() int {
	if p.Dim == 2 {
		return 1
	}
	return p.FirstPlayer
}

// LipschitzConstant returns L, computing it if need be, or 0 if it is unknown.
func (p Problem) LipschitzConstant() float64 {
	if p.Lipschitz == 0 && p.FindLipschitz != nil {
		if l := p.FindLipschitz(); l > 0 && finite(l) {
			return l
		}
	}
	if p.Lipschitz == 0 && p.Known.nonexpansive() {
		return 2
	}
	return p.Lipschitz
}

// bind checks the problem and returns a private copy of its g.
func (p Problem) bind() (prox.Function, error) {
	switch {
	case p.fault != nil:
		return nil, p.fault
	case p.Dim < 1:
		return nil, fmt.Errorf("the problem has %d unknowns; it needs at least 1", p.Dim)
	case p.Dim > MaxDim:
		return nil, refusal.New(ErrLimit, "the problem has %d unknowns; the limit is %s", p.Dim, limits.UnknownsText)
	case p.Bifunction != nil && p.Bifunction.Gradient == nil:
		return nil, errors.New("the bifunction has no gradient")
	case p.F == nil:
		return nil, errors.New("the problem has no operator F")
	case p.OverT && p.T == nil:
		return nil, errors.New("the problem has no map T")
	case p.OverT && (!prox.IsNone(p.G) || p.jump != nil):
		return nil, errors.New("an inequality over the fixed points of T takes no g and no jump; make a projection part of T")
	case p.Tolerance < 0 || !finite(p.Tolerance):
		return nil, fmt.Errorf("the problem's tolerance is %g; give a positive number, or 0 for the default", p.Tolerance)
	case p.Lipschitz < 0 || !finite(p.Lipschitz):
		return nil, fmt.Errorf("the Lipschitz constant is %g; give a positive number, or 0 if it is unknown", p.Lipschitz)
	case p.BurgSmoothness < 0 || !finite(p.BurgSmoothness):
		return nil, fmt.Errorf("the Burg smoothness is %g; give a positive number, or 0 if there is none", p.BurgSmoothness)
	case p.EntropyLipschitz < 0 || !finite(p.EntropyLipschitz):
		return nil, fmt.Errorf("the Lipschitz constant for the entropy is %g; give a positive number, or 0 if it is unknown", p.EntropyLipschitz)
	case p.FirstPlayer < 0 || p.FirstPlayer >= p.Dim:
		return nil, refusal.New(ErrSize, "the first player has %d of %d unknowns; each of the two needs at least 1", p.FirstPlayer, p.Dim)
	case p.Scale != nil && len(p.Scale) != p.Dim:
		return nil, refusal.New(ErrSize, "the scale has %d entries, but the problem has %d unknowns", len(p.Scale), p.Dim)
	}
	for i, scale := range p.Scale {
		if scale <= 0 || !finite(scale) {
			return nil, fmt.Errorf("entry %d of the scale is %g; it must be positive and finite", i+1, scale)
		}
	}
	if p.jump != nil {
		if _, err := p.Resolved().bind(); err != nil {
			return nil, err
		}
	}
	return prox.Bind(p.G, p.Dim)
}

func checkPoint(key string, x []float64, dim int) error {
	if x != nil && len(x) != dim {
		return &param.Error{Key: key, Cause: ErrSize, Message: "it has " + phrase.Count(len(x), "entry") + ", but the problem has " + phrase.Count(dim, "unknown")}
	}
	for i, v := range x {
		if !finite(v) {
			return &param.Error{Key: key, Cause: param.ErrNotAllowed, Message: fmt.Sprintf("entry %d is %g; give finite numbers", i+1, v)}
		}
	}
	return nil
}

// isNilPointer sees through an interface, which is not itself nil when it holds a nil pointer.
func isNilPointer(v any) bool {
	value := reflect.ValueOf(v)
	return value.Kind() == reflect.Pointer && value.IsNil()
}
