package solver

import (
	"github.com/aurea-vi/aurea/solver/param"
)

// Method is one of the methods of this package with its parameters, such as GRADS{Mu: 0.45}.
// The zero value of each has the default parameters, and one value may serve many runs at once.
type Method interface {
	// Info describes the method, whatever its parameters.
	Info() MethodInfo

	// check refuses parameters that are out of range.
	check() error
	// begin prepares a run whose start, and F there, are already in s.
	begin(s *Stepper) iterator
	// theorem states when the method is proved to converge.
	theorem() theorem
}

// iterator is a method in mid-run.
type iterator interface {
	// advance writes the next reported point to s.next, and the step that made it to s.step.
	advance(s *Stepper)
	// construct adds the method's own points to the construction of the last step.
	construct(c *Construction)
}

// MethodInfo describes a method once, for controls, checks, help and reference tables.
type MethodInfo struct {
	ID, Name, Summary, Source string
	Formula                   []string // one step, line by line; P is the prox of λg
	Guarantee                 string   // when it is proved to converge

	Golden bool // a golden ratio method
	Ours   bool // devised for Aurea, not taken from the literature

	Params []param.Spec
	// New makes the method from values that [param.Resolve] has checked against Params.
	New func(param.Values) Method

	// RuleNames names the cases of the step rule, as [Stepper.Rule] numbers them.
	RuleNames []string

	unfit func(Problem) string
}

// Unfit says why the method cannot run on p, or returns "" if it can.
func (m MethodInfo) Unfit(p Problem) string {
	if m.unfit == nil {
		return ""
	}
	if reason := m.unfit(p); reason != "" {
		return m.Name + " " + reason + "."
	}
	return ""
}

func everyMethod() []Method {
	return []Method{
		Auto{},
		GRADS{},
		Diminishing{},
		AGRAAL{},
		EGRAAL{},
		GRAAL{},
		ForwardBackward{},
		Extragradient{},
		Popov{},
		SubgradientExtragradient{},
		ModifiedExtragradient{},
		Reflected{},
		Tseng{},
		FRB{},
		Anchored{},
		FISTA{},
		AdaptiveGradient{},
		NoLips{},
		KrasnoselskiiMann{},
	}
}

// Methods describes every method, auto first and then the golden ones.
func Methods() []MethodInfo {
	methods := everyMethod()
	infos := make([]MethodInfo, len(methods))
	for i, m := range methods {
		infos[i] = m.Info()
	}
	return infos
}

// LookupMethod finds a method by its id.
func LookupMethod(id string) (MethodInfo, bool) {
	for _, m := range everyMethod() {
		if info := m.Info(); info.ID == id {
			return info, true
		}
	}
	return MethodInfo{}, false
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
