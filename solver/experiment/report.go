package experiment

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/picture"
)

// Report is the state of an experiment's runs, finished or not.
//
// It is plain data (structs, pointers, slices, strings, numbers and bools), so that it can be
// copied from a worker. A number that is absent is NaN. A report never changes once it is made;
// treat its slices as read-only, since later reports may share them.
type Report struct {
	Experiment string   // the experiment string, as Text.String prints it
	Warnings   []string // about the experiment as a whole; each run has its own too
	Done       bool     // every run has ended
	Progress   float64  // an estimate from 0 to 1 that never falls

	SweepKey    string   // the key that is swept, such as "grads.mu"; empty without a sweep
	SweepValues []string // its values, in the order given
	Seeds       int      // how many seeds each run is repeated for; 0 without the key seeds

	Problem ProblemFacts // of the first run, where a sweep or seeds make several problems
	Runs    []RunReport  // ordered by sweep value, then seed, then method

	Stability *Stability // nil without Watch.Stability
	Path      *Path      // nil without Watch.Path, or if the first problem has none
}

// ProblemFacts is what is known of a problem before any method runs.
type ProblemFacts struct {
	ID, Name string
	Params   []Setting // the problem's own keys, defaults included
	Dim      int
	// Multipliers is how many of the last unknowns are not the user's, but multipliers of a model's constraints.
	Multipliers int
	Rows        int      // of the problem's data matrix; 0 if it has none
	Names       []string // of the unknowns; nil if they have none

	Typed   bool      // the user stated it as a formula
	Chosen  []Setting // what some of the keys that were left automatic came to
	Range   *KeyRange // of the problem's path; nil if it has none
	Picture picture.Picture

	Data *dataset.Summary // what was understood of the data file; nil without one

	Start     []float64   // as asked for, before it is projected into the domain of g
	Solutions [][]float64 // those that are known

	Lipschitz    float64 // 0 if it is unknown, or no method needed it
	Tol          float64 // the tolerance in force; 0 runs to the limit
	HasObjective bool
	Constrained  bool // g is the indicator of a set other than the whole space
	PenalisedSet bool // g is a penalty on such a set
	NotConvex    bool // the set has proved not to be convex
	Bounded      bool // and that set is known to be bounded; with Options.Theory
	HasMap       bool // the fixed points of a map T take part
	InRounds     bool // the methods run on other problems, and the residual is the problem's own measure

	Plane Plane
	// Inequality is what a model became, as lines of TeX; with Watch.Inequality.
	Inequality []string

	Unfit     []Unfit    // of all methods, asked for or not, those that do not apply
	Violation *Violation // nil unless a search was made: with Options.Theory, for typed formulas and planar problems that are not monotone
}

// Setting is one key with its value, written as in an experiment string.
type Setting struct{ Key, Value string }

// KeyRange is where the values of a key make a difference to one problem.
type KeyRange struct {
	Key      string
	Min, Max float64
}

// Unfit says why a method does not apply to a problem.
type Unfit struct{ Method, Reason string }

// Violation is the outcome of a search for two points that show F not to be monotone.
// Finding none proves nothing.
type Violation struct {
	Found bool
	// Pseudo is set when the pair violates pseudomonotonicity, and so monotonicity too.
	Pseudo   bool
	X, Y     []float64 // the pair; nil when none was found
	AtX, AtY float64   // ⟨F(x), x − y⟩ and ⟨F(y), x − y⟩ for the pair
	Message  string    // the finding, with its numbers, in a sentence
}

// Running is the Status of a run that has not ended. The others are those of solver.Status:
// "converged", "iteration-limit", "time-limit", "diverged", "stalled", "undefined",
// "not-applicable" and "cancelled".
const Running = "running"

// RunReport is one method on one problem.
type RunReport struct {
	Method string // its id
	Name   string // the method's name, such as "GRADS"
	Label  string // the name with the swept value, such as "GRADS, μ = 0.2"; the same for every seed
	Golden bool   // it is a golden ratio method

	// As in the method's description.
	Style    solver.Style
	Notation solver.Notation
	DecayKey string
	Formula  []string
	Lines    []solver.Line

	// Averaged is set when the run reports the mean of the method's points.
	Averaged bool
	// OwnStep is set when the experiment has the key step, and this method does not take it.
	OwnStep bool

	// Varied holds what sets this run apart: the swept key, then "seed". It is empty for a plain run.
	Varied []Setting
	// SweepIndex is the place of this run's value in Report.SweepValues, or 0 without a sweep.
	SweepIndex int
	// Repeat is set when the swept key belongs to another method, so that this run only repeats
	// the one with SweepIndex 0. Line plots and tables may leave it out.
	Repeat bool
	Seed   uint64
	Params []Setting // the method's keys, without its prefix, defaults included

	Status   string
	Message  string // what happened and what to try; empty while running
	Warnings []string

	Iterations, Evals, Proxes int
	Factorisations            int
	MaxIter                   int // the limit in force
	Residual, Objective, Step float64
	Seconds                   float64 // spent in this run alone

	Picture *picture.Picture // nil if the run's problem is the report's first; see Report.PictureOf

	X        []float64 // the last finite point; nil before the run begins, and while a very large run is unfinished
	Measures []Measure // of X, such as a duality gap or a training accuracy
	Answer   []Measure // X by name, with what follows from it; nil if the problem gives none
	// Predictions are those of X, where the picture is of a fit. They need Options.Trace, and at most 200 runs.
	Predictions *picture.Predictions
	// Multipliers is as in ProblemFacts, for this run's own problem.
	Multipliers int
	// Certificate is the proof that there is no solution, as in solver.Result, or nil.
	Certificate []float64
	// MeasureLabels gives fuller names for some of the measures, by their own; see Report.MeasureLabel.
	MeasureLabels []Setting

	// The theory of the run, filled in with Options.Theory.
	Coverage  Coverage
	StepFloor float64 // the proven least step, min(λ₀, μ/L); NaN if there is none
	// Rate is the factor q of the fit residual ≈ C·qⁿ to the later part of the run. It is NaN
	// when the residual does not fall along a line on a log scale.
	Rate float64

	RuleNames []string // the sides of the step rule's min, which Trace.Rule counts in; nil for a fixed step
	Trace     Trace    // empty without Options.Trace
}

// Measure is a named quantity of a point that says more to a user than the residual does.
type Measure struct {
	Name  string
	Value float64
}

// Coverage says whether a theorem promises that a run converges.
type Coverage struct {
	Covered bool
	Message string // which theorem applies, or why none does
}

// AllWarnings returns the experiment's warnings and then those of its runs, each once.
func (r *Report) AllWarnings() []string {
	all, seen := slices.Clone(r.Warnings), map[string]bool{}
	for i := range r.Runs {
		owner := r.Runs[i].Method
		if r.IsSuite() {
			owner += " on " + r.SweepValues[r.Runs[i].SweepIndex]
		}
		for _, warning := range r.Runs[i].Warnings {
			if warning = owner + ": " + warning; !seen[warning] {
				all, seen[warning] = append(all, warning), true
			}
		}
	}
	return all
}

// Names returns the names of the unknowns, or nil if they have none or a sweep may change them.
func (r *Report) Names() []string {
	switch r.SweepKey {
	case "problem", "preset", InstanceKey, "F", "f", "K", "T", "model", "A", "payoff", "data", "label", "ignore", "header", "separator", "skip", "missing", "decimal", "sheet", "categories", "game", "payoffs":
		return nil
	}
	for i := range r.Runs {
		if x := r.Runs[i].X; x != nil && len(x) != len(r.Problem.Names) {
			return nil
		}
	}
	return r.Problem.Names
}

// SweepsSteps reports whether the swept key is the common step, which belongs to the methods and not to the problem.
func (r *Report) SweepsSteps() bool {
	return r.SweepKey == stepParam.Key && r.Problem.Param(stepParam.Key) == ""
}

// MeasureLabel returns what a reader should be told that a measure is, as in "value (rows minimise)".
// That is its bare name where the runs do not agree.
func (r *Report) MeasureLabel(name string) string {
	label := ""
	for i := range r.Runs {
		if run := &r.Runs[i]; run.Measures != nil {
			own := cmp.Or(lookup(run.MeasureLabels, name), name)
			if label = cmp.Or(label, own); label != own {
				return name
			}
		}
	}
	return cmp.Or(label, name)
}

// PictureOf returns the picture of a run's own problem, which a sweep may change.
func (r *Report) PictureOf(run *RunReport) picture.Picture {
	if run.Picture != nil {
		return *run.Picture
	}
	return r.Problem.Picture
}

// ID tells a run from the others of its report, as in "grads" or "grads m=10 seed=3".
func (r *RunReport) ID() string {
	words := []string{r.Method}
	for _, setting := range r.Varied {
		words = append(words, setting.Key+"="+setting.Value)
	}
	return strings.Join(words, " ")
}

// Heeds reports whether a key bears on the run, as all do but those of other methods, and a step that it does not take.
func (r *RunReport) Heeds(key string) bool {
	owner := methodOf(key)
	return owner == "" && !(r.OwnStep && key == stepParam.Key) || owner == r.Method || strings.HasPrefix(key, r.Method+".")
}

// Finished reports whether the run has ended.
func (r *RunReport) Finished() bool { return r.Status != Running }

// Converged reports whether the residual test held.
func (r *RunReport) Converged() bool { return r.Status == "converged" }

// Solved reports whether the run converged, or stalled at a point that is right to rounding.
func (r *RunReport) Solved() bool {
	return r.Converged() || strings.HasPrefix(r.Message, phrase.RightToRounding)
}

// Measure returns the value of one of the run's measures, if it has it.
func (r *RunReport) Measure(name string) (value float64, ok bool) {
	for _, measure := range r.Measures {
		if measure.Name == name {
			return measure.Value, true
		}
	}
	return math.NaN(), false
}

// LineValues returns the values that one of Lines had in the step that led to an entry of the trace. A number has
// one entry, and past [MaxPathDim] unknowns so has a vector: its norm. It returns none without Options.Theory.
func (r *RunReport) LineValues(line, entry int) (values [][]float64) {
	first := 0
	for _, before := range r.Lines[:line] {
		first += len(before.Shapes)
	}
	for i := first; i < min(first+len(r.Lines[line].Shapes), len(r.Trace.Values)); i++ {
		column := r.Trace.Values[i]
		if width := len(column) / r.Trace.Len(); width > 0 {
			column = column[entry*width:][:width]
		}
		values = append(values, column)
	}
	return values
}

// Param returns the value of one of the method's keys, such as "mu", or "" if it has none.
func (r *RunReport) Param(key string) string { return lookup(r.Params, key) }

// Param returns the value of one of the problem's keys, or "" if it has none.
func (p *ProblemFacts) Param(key string) string { return lookup(p.Params, key) }

func lookup(settings []Setting, key string) string {
	for _, s := range settings {
		if s.Key == key {
			return s.Value
		}
	}
	return ""
}
