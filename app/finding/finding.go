// Package finding says in words what a report shows. Every sentence is computed from the runs.
//
// It is a part of Aurea's page, and is not meant for import.
package finding

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/internal/sorting"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// mostNamed is the most runs that Outcome goes through one by one.
const mostNamed = 6

// Outcome says how each run ended, or how far it has got.
func Outcome(report *experiment.Report) string {
	var sentences []string
	converged, missing := 0, 0
	for i := range report.Runs {
		if run := &report.Runs[i]; !run.Repeat {
			sentences = append(sentences, run.Label+" "+ending(run)+".")
			if run.Converged() {
				converged++
			} else if !run.Decided() {
				missing++
			}
		}
	}
	share := plot.Count(converged) + " of " + plot.Count(len(sentences)) + " runs converged"
	switch {
	case len(sentences) <= mostNamed && report.Seeds < 2:
		return strings.Join(sentences, " ")
	case missing > 0:
		return share + ", with no verdict on " + plot.Count(missing) + "."
	}
	return share + "."
}

func ending(run *experiment.RunReport) string {
	steps := plot.Counted(run.Iterations, "iteration")
	short := steps + ", with the residual at " + plot.Number(run.Residual, 2)
	if math.IsNaN(run.Residual) && !run.Decided() {
		return "has not begun"
	}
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
	var groups []Group
	for _, runs := range report.Pools() {
		g := Group{Runs: runs}
		for _, run := range runs {
			if run.Converged() {
				g.Converged++
			}
		}
		groups = append(groups, g)
	}
	return groups
}

// Spread returns the least, the median and the greatest of some quantity of the runs that reached a verdict,
// or NaN if none did. A lone run is not pooled, so it counts once it has begun. To rank runs, use [experiment.Cost.Tally].
func (g Group) Spread(of func(*experiment.RunReport) float64) (least, median, most float64) {
	return results.Spread(g.Runs, of)
}

// evals is the cost by which the findings rank runs.
const evals experiment.Cost = "evals"

// Standing is how GRADS fares against a rival.
type Standing string

// The standings.
const (
	Wins      Standing = "wins"
	Ties      Standing = "ties"
	Loses     Standing = "loses"
	Undecided Standing = "undecided"
)

// Verdict compares GRADS with one rival, by the values of F that each needs to reach the tolerance.
type Verdict struct {
	Rival    *experiment.RunReport // its first run
	Standing Standing
	Sentence string
}

// Verdicts compares GRADS with each other method that applies, in a finished report that has no sweep.
func Verdicts(report *experiment.Report) []Verdict {
	groups := Groups(report)
	at := slices.IndexFunc(groups, func(g Group) bool { return g.Runs[0].Method == "grads" })
	if at < 0 || !report.Done || report.SweepKey != "" {
		return nil
	}
	var verdicts []Verdict
	for i, rival := range groups {
		if i != at && rival.Runs[0].Status != "not-applicable" {
			verdicts = append(verdicts, compare(groups[at], rival))
		}
	}
	return verdicts
}

func compare(grads, rival Group) Verdict {
	ours, theirs, first := evals.Tally(grads.Runs), evals.Tally(rival.Runs), rival.Runs[0]
	switch {
	case ours.Beats(theirs):
		return Verdict{first, Wins, "GRADS beats " + first.Name + ", which " + needs(theirs, ours) + "."}
	case theirs.Beats(ours):
		return Verdict{first, Loses, "GRADS loses to " + first.Name + ": it " + needs(ours, theirs) + "."}
	case ours.Ties(theirs):
		return Verdict{first, Ties, "GRADS ties with " + first.Name + ", at " + count(ours) + " values of F to " + count(theirs) + "."}
	case ours.Missing+theirs.Missing == 0 && math.IsInf(min(ours.Median, theirs.Median), 1):
		return Verdict{first, Undecided, "GRADS and " + first.Name + " both fail to converge."}
	}
	return Verdict{first, Undecided, "These runs ended too soon to rank GRADS against " + first.Name + "."}
}

func count(t experiment.Tally) string { return plot.Number(t.Median, 15) }

// needs completes a sentence whose subject is the loser.
func needs(loser, winner experiment.Tally) string {
	ratio := loser.AtLeast / winner.Median
	switch {
	case math.IsInf(loser.AtLeast, 1):
		return "fails to converge"
	case winner.Median == 0:
		return "needs values of F where the other needs none"
	case loser.AtLeast < loser.Median:
		return "needs at least " + plot.Number(math.Floor(10*ratio)/10, 15) + " times as many values of F"
	}
	return "needs " + plot.Number(ratio, 2) + " times as many values of F"
}

// Sweep names the winner of a sweep, as [experiment.Report.Judge] does. If every run has a verdict it first says,
// for each method, at which of the values that it solved it needs the fewest and the most values of F.
func Sweep(report *experiment.Report) string {
	if report.Missing() != "" {
		return report.Judge("")
	}
	var sentences []string
	for rest := Groups(report); len(rest) > 0; {
		end := 1
		for end < len(rest) && rest[end].Runs[0].Method == rest[0].Runs[0].Method {
			end++
		}
		if solved := slices.DeleteFunc(rest[:end], func(g Group) bool { return g.Converged < len(g.Runs) }); len(solved) > 0 {
			sentences = append(sentences, costRange(solved))
		}
		rest = rest[end:]
	}
	return strings.TrimSpace(strings.Join(append(sentences, report.Judge("")), " "))
}

// costRange gives the cheapest and the dearest of one method's groups.
func costRange(groups []Group) string {
	byCost := func(a, b Group) int { return cmp.Compare(evals.Tally(a.Runs).Median, evals.Tally(b.Runs).Median) }
	describe := func(g Group) string {
		if _, setting, swept := strings.Cut(g.Runs[0].Label, ", "); swept {
			return count(evals.Tally(g.Runs)) + " (" + setting + ")"
		}
		return count(evals.Tally(g.Runs))
	}
	sorting.Stable(groups, byCost)
	amount := describe(groups[0])
	if len(groups) > 1 {
		amount = "from " + amount + " to " + describe(groups[len(groups)-1])
	}
	return groups[0].Runs[0].Name + " needs " + amount + " values of F."
}
