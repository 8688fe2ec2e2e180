package results

import (
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/problems"
)

// Role is what the numbers of a Quantity are.
type Role int

// The roles, in the order of an answer.
const (
	Unknown Role = iota
	Intermediate
	Objective
	Payoff
	ShadowPrice
)

func (r Role) String() string {
	return [...]string{"Unknowns", "Quantities", "Objective", "Payoffs", "Shadow prices"}[r]
}

// Quantity is a number, a list or a matrix of an answer.
type Quantity struct {
	Name    string // without indices
	Role    Role
	Entries []experiment.Measure
}

// HasAnswer reports whether the runs are of a problem whose solution goes by name.
func HasAnswer(report *experiment.Report) bool {
	return !report.IsSuite() && slices.ContainsFunc(report.Runs, func(run experiment.RunReport) bool { return run.Answer != nil })
}

// IsFlat reports whether the names of a run's answer come from a file, and so have no indices and no roles.
func IsFlat(report *experiment.Report, run *experiment.RunReport) bool {
	shape := report.PictureOf(run)
	return shape.Fit != nil || shape.Roads != nil || shape.Game != nil
}

// IsStatics reports whether a sweep asks how the answer depends on the problem: it varies a parameter of the user's own.
func IsStatics(report *experiment.Report) bool {
	return problems.IsLet(report.SweepKey)
}

// Answer returns a run's solution by name, with 0 for what is only the noise of a converged run.
// A problem that gives no answer has its unknowns, if they have names.
func Answer(report *experiment.Report, run *experiment.RunReport) []experiment.Measure {
	answer := slices.Clone(run.Answer)
	if names := report.Problem.Names; answer == nil && len(names) == len(run.X) {
		for i, name := range names {
			answer = append(answer, experiment.Measure{Name: name, Value: run.X[i]})
		}
	}
	if report.PictureOf(run).Fit != nil { // its units are not those of x, and its zeros are exact
		return answer
	}
	if report.PictureOf(run).Roads != nil && report.SweepKey != "" && len(run.Measures) > 1 { // along a sweep, the total time comes first
		return append([]experiment.Measure{run.Measures[1]}, answer...)
	}
	largest := 0.0
	for _, v := range run.X {
		largest = max(largest, math.Abs(v))
	}
	noise := max(min(10*run.Residual, 1e-7*max(largest, 1)), 1e-14*largest)
	for i := range answer {
		if v := &answer[i].Value; *v == 0 || run.Converged() && math.Abs(*v) <= noise {
			*v = 0
		}
	}
	return answer
}

// Quantities gathers the entries of a run's answer that share a name.
func Quantities(report *experiment.Report, run *experiment.RunReport) (all []Quantity) {
	answer, facts := Answer(report, run), &report.Problem
	unknowns, prices := len(run.X)-run.Multipliers, facts.Names[min(facts.Dim-facts.Multipliers, len(facts.Names)):]
	if IsFlat(report, run) {
		for i, entry := range answer {
			all = append(all, Quantity{entry.Name, Unknown, answer[i : i+1]})
		}
		return all
	}
	role := Unknown
	for first, end := 0, 0; first < len(answer); first = end {
		name, _, indexed := strings.Cut(answer[first].Name, "[")
		for end++; indexed && end < len(answer) && strings.HasPrefix(answer[end].Name, name+"["); {
			end++
		}
		switch {
		case first < unknowns:
		case name == "objective":
			role = Objective
		case name == "payoff":
			role = Payoff
		case role >= Objective || slices.ContainsFunc(prices, func(multiplier string) bool { return isOf(multiplier, name) }):
			role = ShadowPrice
		default:
			role = Intermediate
		}
		all = append(all, Quantity{name, role, answer[first:end]})
	}
	return all
}

// isOf reports whether a multiplier, such as λ(wood) or λ(cap[2]), belongs to the constraint with this name.
func isOf(multiplier, constraint string) bool {
	rest, ok := strings.CutPrefix(multiplier, "λ("+constraint)
	return ok && strings.IndexAny(rest, ")[ ") == 0
}

// Answering returns a run for each swept value: the first that converged, of those that are wanted, or else nil.
func Answering(report *experiment.Report, wanted func(*experiment.RunReport) bool) []*experiment.RunReport {
	runs := make([]*experiment.RunReport, max(len(report.SweepValues), 1))
	for i := range report.Runs {
		if run := &report.Runs[i]; runs[run.SweepIndex] == nil && run.Converged() && wanted(run) {
			runs[run.SweepIndex] = run
		}
	}
	return runs
}

// Named returns the value of one entry of an answer, or NaN. It looks first where the entry is expected.
func Named(answer []experiment.Measure, name string, expected int) float64 {
	if expected < len(answer) && answer[expected].Name == name {
		return answer[expected].Value
	}
	for _, entry := range answer {
		if entry.Name == name {
			return entry.Value
		}
	}
	return math.NaN()
}

// Evenly returns at most so many indices below count, from the first to the last.
func Evenly(count, most int) []int {
	indices := make([]int, min(count, most))
	for i := range indices {
		indices[i] = i * (count - 1) / max(len(indices)-1, 1)
	}
	return indices
}
