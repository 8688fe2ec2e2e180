// Package param describes the parameters of methods, problems and experiments.
// Checks, controls, help and reference tables all follow from one Spec.
package param

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Kind is the type of a parameter's value.
type Kind int

// The kinds of parameter.
const (
	Number  Kind = iota // a finite number
	Integer             // a whole number, which may be written 1e6
	Switch              // true or false
	Choice              // one of Spec.Choices
	List                // finite numbers with commas between them
	Text                // anything; its owner checks it
)

// Spec describes one parameter.
type Spec struct {
	Key    string // its key in an experiment string, without a method's prefix
	Symbol string // its symbol in formulas, such as "μ"; may be empty
	Name   string // a word or two, for a label
	Help   string // one sentence
	Kind   Kind

	// Default is written as in an experiment string. When it is empty,
	// Automatic says in a few words what is used, such as "0.9/L".
	Default, Automatic string

	Bounds  *Interval // the values allowed for a Number or Integer; nil allows all
	Choices []string
	Slider  *Slider // nil when a slider would not help
}

// Interval is a range of numbers, whose ends may be infinite.
type Interval struct {
	Min, Max         float64
	OpenMin, OpenMax bool
}

// Slider is the part of a parameter's range that is worth exploring by hand.
type Slider struct {
	Min, Max float64
	Log      bool
}

// Above returns the numbers greater than lo.
func Above(lo float64) *Interval { return &Interval{Min: lo, Max: math.Inf(1), OpenMin: true} }

// AtLeast returns the numbers from lo up.
func AtLeast(lo float64) *Interval { return &Interval{Min: lo, Max: math.Inf(1)} }

// Between returns the numbers from lo to hi, both included.
func Between(lo, hi float64) *Interval { return &Interval{Min: lo, Max: hi} }

// Contains reports whether v lies in the interval. A nil interval holds every number.
func (in *Interval) Contains(v float64) bool {
	if in == nil {
		return !math.IsNaN(v)
	}
	return (v > in.Min || v == in.Min && !in.OpenMin) && (v < in.Max || v == in.Max && !in.OpenMax)
}

// Allowed says which values the parameter takes, such as "a number with 0 < mu < 0.809017".
func (s Spec) Allowed() string {
	switch s.Kind {
	case Switch:
		return "true or false"
	case Choice:
		return "one of " + strings.Join(s.Choices, ", ")
	case List:
		return "a number, or numbers with commas between them"
	case Text:
		return "text"
	case Integer:
		return "a whole number" + s.inequality()
	default:
		return "a number" + s.inequality()
	}
}

func (s Spec) inequality() string {
	in := s.Bounds
	if in == nil {
		return ""
	}
	sign := func(open bool, strict, weak string) string {
		if open {
			return strict
		}
		return weak
	}
	if math.IsInf(in.Max, 1) {
		return " with " + s.Key + sign(in.OpenMin, " > ", " ≥ ") + formatBound(in.Min)
	}
	upper := s.Key + sign(in.OpenMax, " < ", " ≤ ") + formatBound(in.Max)
	if math.IsInf(in.Min, -1) {
		return " with " + upper
	}
	return " with " + formatBound(in.Min) + sign(in.OpenMin, " < ", " ≤ ") + upper
}

func formatBound(v float64) string {
	if v == math.Trunc(v) && math.Abs(v) < 1e16 {
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', 6, 64)
}

// Check returns an *Error that names the allowed values if text is not one of them.
func (s Spec) Check(text string) error {
	if s.accepts(text) {
		return nil
	}
	message := Quote(text) + " is not allowed; give " + s.Allowed()
	if near := Nearest(text, s.Choices); near != "" {
		message += " (did you mean " + near + "?)"
	}
	return &Error{Key: s.Key, Message: message, Cause: ErrNotAllowed}
}

func (s Spec) accepts(text string) bool {
	switch s.Kind {
	case Switch:
		_, ok := parseSwitch(text)
		return ok
	case Choice:
		return slices.Contains(s.Choices, text)
	case List:
		_, ok := ParseList(text)
		return ok
	case Text:
		return true
	default:
		v, ok := ParseNumber(text)
		whole := v == math.Trunc(v) && math.Abs(v) < 1<<53
		return ok && s.Bounds.Contains(v) && (s.Kind == Number || whole)
	}
}

// Find returns the spec with the given key.
func Find(specs []Spec, key string) (Spec, bool) {
	for _, s := range specs {
		if s.Key == key {
			return s, true
		}
	}
	return Spec{}, false
}

// Keys returns the keys of specs, in order.
func Keys(specs []Spec) []string {
	keys := make([]string, len(specs))
	for i, s := range specs {
		keys[i] = s.Key
	}
	return keys
}
