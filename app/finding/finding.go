// Package finding says in words what a report shows. Every sentence is computed from the runs.
//
// It is a part of Aurea's page, and is not meant for import.
package finding

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// mostNamed is the most runs that Outcome goes through one by one.
const mostNamed = 6

// Outcome says how each run ended, or how far it has got.
func Outcome(report *experiment.Report) string {
	var sentences []string
	converged := 0
	for i := range report.Runs {
		if run := &report.Runs[i]; !run.Repeat {
			sentences = append(sentences, run.Label+" "+ending(run)+".")
			if run.Converged() {
				converged++
			}
		}
	}
	if len(sentences) > mostNamed || report.Seeds > 1 {
		return plot.Count(converged) + " of " + plot.Count(len(sentences)) + " runs converged."
	}
	return strings.Join(sentences, " ")
}

func ending(run *experiment.RunReport) string {
	steps := plot.Counted(run.Iterations, "iteration")
	short := steps + ", with the residual at " + plot.Number(run.Residual, 2)
	switch run.Status {
	case "converged":
		return "converged in " + steps
	case "iteration-limit":
		return "did not reach the tolerance within its limit of " + short
	case "time-limit":
		return "ran out of time after " + short
	case "cancelled":
		return "was stopped after " + short
	case "not-applicable":
		return "does not apply to this problem"
	case "undefined":
		return "met a point where F is undefined after " + steps
	case experiment.Running:
		return "has run " + short
	}
	return run.Status + " after " + steps
}

// Group is one method at one setting, over all its seeds.
type Group struct {
	Runs      []*experiment.RunReport
	Converged int
}

// Groups gathers the runs that differ only by their seed, and keeps each method's groups together.
func Groups(report *experiment.Report) []Group {
	type setting struct {
		method string
		value  int
	}
	var groups []Group
	index := map[setting]int{}
	for i := range report.Runs {
		run := &report.Runs[i]
		if run.Repeat {
			continue
		}
		at, known := index[setting{run.Method, run.SweepIndex}]
		if !known {
			at = len(groups)
			index[setting{run.Method, run.SweepIndex}], groups = at, append(groups, Group{})
		}
		groups[at].Runs = append(groups[at].Runs, run)
		if run.Converged() {
			groups[at].Converged++
		}
	}
	var byMethod []Group
	for _, first := range groups {
		if id := first.Runs[0].Method; !slices.ContainsFunc(byMethod, func(g Group) bool { return g.Runs[0].Method == id }) {
			byMethod = append(byMethod, slices.DeleteFunc(slices.Clone(groups), func(g Group) bool { return g.Runs[0].Method != id })...)
		}
	}
	return byMethod
}

// Spread returns the least, the median and the greatest of some quantity of the runs.
func (g Group) Spread(of func(*experiment.RunReport) float64) (least, median, most float64) {
	values := make([]float64, len(g.Runs))
	for i, run := range g.Runs {
		values[i] = of(run)
	}
	slices.Sort(values)
	n := len(values)
	return values[0], values[(n-1)/2]/2 + values[n/2]/2, values[n-1]
}

// cost returns the median values of F. Unless every run converged, the true median may be greater.
func (g Group) cost() (evals float64, exact bool) {
	_, median, _ := g.Spread(func(run *experiment.RunReport) float64 { return float64(run.Evals) })
	return median, g.Converged == len(g.Runs)
}

// Standing is how GRADS fares against a rival.
type Standing string

// The standings.
const (
	Wins      Standing = "wins"
	Ties      Standing = "ties"
	Loses     Standing = "loses"
	Undecided Standing = "undecided"
)

// tieFactor is the ratio of costs below which neither method is said to win.
const tieFactor = 1.25

// Verdict compares GRADS with one rival, by the values of F that each needs to reach the tolerance.
type Verdict struct {
	Rival    *experiment.RunReport // its first run
	Standing Standing
	Sentence string
}

// Verdicts compares GRADS with each other method of a finished report that has no sweep.
func Verdicts(report *experiment.Report) []Verdict {
	groups := Groups(report)
	at := slices.IndexFunc(groups, func(g Group) bool { return g.Runs[0].Method == "grads" })
	if at < 0 || !report.Done || report.SweepKey != "" {
		return nil
	}
	var verdicts []Verdict
	for i, rival := range groups {
		if i != at {
			verdicts = append(verdicts, compare(groups[at], rival))
		}
	}
	return verdicts
}

func compare(grads, rival Group) Verdict {
	ours, oursExact := grads.cost()
	theirs, theirsExact := rival.cost()
	first := rival.Runs[0]
	switch {
	case oursExact && theirs >= tieFactor*ours:
		return Verdict{first, Wins, "GRADS beats " + first.Name + ", which needs " + times(theirs/ours, theirsExact) + " as many values of F."}
	case theirsExact && ours >= tieFactor*theirs:
		return Verdict{first, Loses, "GRADS loses to " + first.Name + ": it needs " + times(ours/theirs, oursExact) + " as many values of F."}
	case oursExact && theirsExact:
		return Verdict{first, Ties, "GRADS ties with " + first.Name + ", at " + plot.Count(int(ours)) + " values of F to " + plot.Count(int(theirs)) + "."}
	}
	return Verdict{first, Undecided, "These runs ended too soon to rank GRADS against " + first.Name + "."}
}

func times(ratio float64, exact bool) string {
	if exact {
		return plot.Number(ratio, 2) + " times"
	}
	return "at least " + strconv.FormatFloat(float64(int(ratio*10))/10, 'f', -1, 64) + " times"
}

// Sweep says, for each method that a sweep varies, at which values it needs the fewest and the most values of F.
func Sweep(report *experiment.Report) string {
	var methods []string
	solved := map[string][]Group{}
	for _, g := range Groups(report) {
		if id := g.Runs[0].Method; g.Converged == len(g.Runs) {
			if solved[id] == nil {
				methods = append(methods, id)
			}
			solved[id] = append(solved[id], g)
		}
	}
	cost := func(g Group) int {
		evals, _ := g.cost()
		return int(evals)
	}
	describe := func(g Group) string {
		_, setting, _ := strings.Cut(g.Runs[0].Label, ", ")
		return plot.Count(cost(g)) + " (" + setting + ")"
	}
	var sentences []string
	for _, id := range methods {
		groups := solved[id]
		slices.SortStableFunc(groups, func(a, b Group) int { return cmp.Compare(cost(a), cost(b)) })
		needs := plot.Count(cost(groups[0]))
		if len(groups) > 1 {
			needs = "from " + describe(groups[0]) + " to " + describe(groups[len(groups)-1])
		}
		sentences = append(sentences, groups[0].Runs[0].Name+" needs "+needs+" values of F.")
	}
	return strings.Join(sentences, " ")
}
