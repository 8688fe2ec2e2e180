package solver

import (
	"github.com/aurea-vi/aurea/solver/cite"
	"github.com/aurea-vi/aurea/solver/param"
)

// Method is a method with its parameters: one of this package, such as GRADS{Mu: 0.45}, or a [Custom].
// The zero value of a built-in one has the default parameters, and one value may serve many runs at once.
type Method interface {
	// Info describes the method, whatever its parameters.
	Info() MethodInfo

	// check refuses parameters that are out of range.
	check() error
	// begin is [Custom.Begin].
	begin(o Oracle) StepFunc
	// theorem states when the method is proved to converge.
	theorem() theorem
}

// MethodInfo describes a method once, for controls, checks, help, figures and reference tables.
type MethodInfo struct {
	ID, Name, Summary, Source string
	Formula                   []string // one step, line by line; P is the prox of λg
	Guarantee                 string   // when it is proved to converge
	// References are the works to cite for it.
	References []cite.Reference

	Golden bool // a golden ratio method
	Ours   bool // devised for Aurea, not taken from the literature
	// Sublinear says that even on a strongly monotone F it has no linear rate, so tight tolerances may be out of its reach.
	Sublinear bool
	// DecayKey names the parameter p of a method whose steps fall as 1/nᵖ. Figures draw the rate that the paper estimates from it.
	DecayKey string
	// FixedStep says that its parameter step is the size of every step. An experiment's key step then sets it.
	FixedStep bool
	// Aliases are other ids, which an experiment takes for this one.
	Aliases []string

	Style    Style
	Notation Notation

	Params []param.Spec
	// New makes the method from values that [param.Resolve] has checked against Params.
	New func(param.Values) Method

	// RuleNames names the cases of the step rule, as [Stepper.Rule] numbers them.
	RuleNames []string

	// Lines, if there are any, stand for the first lines of Formula, and say what [Stepper.Value] gives of each.
	Lines []Line

	unfit func(Problem) string
}

// Line is a line of a method that shows its values at each step.
type Line struct {
	Number int    // in the text that it comes from
	Name   string // of what it gives, such as "yₖ"; may be empty
	TeX    string
	// Form sets out its values, with a _ for each, as in "min(_, _) = _". The last is that of Name.
	Form   string
	Shapes []Shape // of each value
}

// Shape is the kind of a value that a method shows.
type Shape int

// The shapes. A figure draws a Point, and not a Direction.
const (
	Scalar Shape = iota
	Direction
	Point
)

// Style is how a method's lines are drawn. Without colours they are grey.
//
// A method keeps its dash. Its colours are a preference: a plot replaces them where another of its lines is too alike.
type Style struct {
	Light, Dark string // its colour on a light and on a dark ground, as #rrggbb
	Dash        string // lengths of dashes and gaps in pixels, such as "8 5", for round caps; empty is solid
	Bold        bool   // a thicker line, as dots need
}

const (
	longDash  = "8 5"
	shortDash = "3 4.5"
	dotted    = "0.5 4"
	dashDot   = "8 4.5 0.5 4.5"
	twoDots   = "7 4 0.5 4 0.5 4"
)

// Notation is what a method's formula calls the parts of a [Construction]. A figure puts the step's number in the place of ₙ.
type Notation struct {
	X, Anchor, Trial, Next string // if empty: xₙ, wₙ, yₙ and xₙ₊₁
	Move                   string // the move that ends at Forward, such as "−λF(xₙ)"
	Step                   string // the step size; if empty, λ where Move has it with no subscript, and else λₙ
	// ReadsAt is "x" or "trial" if the move's F is taken at that point, and not where the move starts.
	ReadsAt string
	// Corrects says that Trial comes after the reported point, as the start of the next step.
	Corrects bool
	// End is the formula of Forward, for a method that has no Move to add. Prox is what then leads to Next, if not "the prox".
	End, Prox string
	// MeanOf is the point that [Averaged] takes the mean of, if that is not Next.
	MeanOf string
}

// Unfit says why the method cannot run on p, or returns "" if it can.
func (m MethodInfo) Unfit(p Problem) string {
	if m.unfit == nil {
		return ""
	}
	if reason := m.unfit(p.forMethods()); reason != "" {
		return m.Name + " " + reason + "."
	}
	return ""
}

// checkParams holds numbers against the first of a method's parameters, in order. Zero is the default.
func checkParams(m Method, numbers ...float64) error {
	info := m.Info()
	for i, v := range numbers {
		if spec := info.Params[i]; v != 0 && (!finite(v) || !spec.Bounds.Contains(v)) {
			return &param.Error{
				Key:     info.ID + "." + spec.Key,
				Message: param.FormatNumber(v) + " is not allowed; give " + spec.Allowed(),
				Cause:   param.ErrNotAllowed,
			}
		}
	}
	return nil
}

// stepSpec describes a step size, which has either a default value or an automatic one.
func stepSpec(symbol, name, help, value, automatic string) param.Spec {
	return param.Spec{
		Key: "step", Symbol: symbol, Name: name, Help: help, Default: value, Automatic: automatic,
		Bounds: param.Above(0), Slider: &param.Slider{Min: 1e-3, Max: 10, Log: true},
	}
}

// or returns v, or fallback if v is zero.
func or(v, fallback float64) float64 {
	if v == 0 {
		return fallback
	}
	return v
}
