package figure

import (
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// group is one method at one setting, with a run for each seed.
type group struct {
	label string
	style style
	runs  []*experiment.RunReport
}

// mostSettings bounds how many of a sweep's values are drawn as lines of their own.
const mostSettings = 12

// shownGroups returns what a figure draws a line for, method by method.
// Of a long sweep it takes evenly spaced values, both ends among them.
func shownGroups(report *experiment.Report, options Options) []group {
	var groups []group
	looks := looksOf(report)
	for _, runs := range report.Pools() {
		if first := runs[0]; !isHidden(first, options) && isShownSetting(first.SweepIndex, len(report.SweepValues)) {
			groups = append(groups, group{first.Label, styleOf(report, looks, first), runs})
		}
	}
	return groups
}

func isShownSetting(index, count int) bool {
	if count <= mostSettings {
		return true
	}
	rank := (index*(mostSettings-1) + count - 2) / (count - 1)
	return index == rank*(count-1)/(mostSettings-1)
}

func isHidden(run *experiment.RunReport, options Options) bool {
	return slices.Contains(options.Hidden, run.Method) || slices.Contains(options.Hidden, run.Label)
}

// isSwept reports whether the sweep changes anything for this run's method.
func isSwept(report *experiment.Report, run *experiment.RunReport) bool {
	return report.SweepKey != "" && run.Heeds(report.SweepKey)
}

// sweepChangesProblem reports whether each swept value makes a problem of its own.
func sweepChangesProblem(report *experiment.Report) bool {
	switch report.SweepKey {
	case "", "methods", "start", "previous", "tol", "maxiter", "timeout":
		return false
	}
	return results.IsStatics(report) || !strings.Contains(report.SweepKey, ".") && !report.SweepsSteps()
}

// sharedTolerance returns the tolerance of every run, or 0 if there is none or a sweep may change it.
func sharedTolerance(report *experiment.Report) float64 {
	switch report.SweepKey {
	case "tol", "problem", "preset", experiment.InstanceKey:
		return 0
	}
	return report.Problem.Tol
}

// sameProblem reports whether two runs solve the same problem.
func sameProblem(report *experiment.Report, a, b *experiment.RunReport) bool {
	return a.Seed == b.Seed && (a.SweepIndex == b.SweepIndex || !sweepChangesProblem(report))
}

// shownRun is a run that a picture of points draws.
type shownRun struct {
	*experiment.RunReport
	style style
}

// shownRuns returns the runs of the first seed that took place, and the index
// among them of the one in focus.
func shownRuns(report *experiment.Report, options Options) (runs []shownRun, focus int) {
	for _, g := range shownGroups(report, options) {
		if g.runs[0].Status == notApplicable {
			continue
		}
		if options.Focus >= 0 && options.Focus < len(report.Runs) && slices.Contains(g.runs, &report.Runs[options.Focus]) {
			focus = len(runs)
		}
		runs = append(runs, shownRun{g.runs[0], g.style})
	}
	return runs, focus
}

// entryAt returns the entry of a trace that the cursor marks, or −1 for an empty trace.
func entryAt(trace *experiment.Trace, cursor int) int {
	if cursor < 0 {
		return trace.Len() - 1
	}
	return trace.Index(cursor)
}

// Statuses that change how a run is drawn.
const (
	diverged      = "diverged"
	notApplicable = "not-applicable"
)

// mishap names, in a word or two, an ending other than convergence.
func mishap(report *experiment.Report, run *experiment.RunReport) string {
	switch run.Status {
	case diverged, "stalled":
		return run.Status
	case "undefined":
		return "F undefined"
	case "cancelled":
		return "stopped"
	case notApplicable:
		return "not applicable"
	case "iteration-limit", "time-limit":
		if report.Problem.Tol > 0 {
			return "hit the limit"
		}
	}
	return ""
}

// ending completes a sentence whose subject is the run.
func ending(run *experiment.RunReport) string {
	steps := plot.Counted(run.Iterations, "iteration")
	switch run.Status {
	case "converged":
		return "converged in " + steps
	case experiment.Running:
		return "is still running after " + steps
	case diverged, "stalled":
		return run.Status + " after " + steps
	case "undefined":
		return "met a point where F is undefined after " + steps
	case notApplicable:
		return "does not apply"
	case "cancelled":
		return "was stopped after " + steps
	}
	return "reached its limit after " + steps
}

// nothingShown explains why no run is left to draw.
func nothingShown(report *experiment.Report, options Options) string {
	groups := shownGroups(report, options)
	if len(groups) == 0 && len(report.Runs) > 0 {
		return "Every method is hidden."
	}
	for _, g := range groups {
		if run := g.runs[0]; run.Status == notApplicable || run.Status == "undefined" {
			return g.label + ": " + run.Message
		}
	}
	if len(groups) > 0 && groups[0].runs[0].Status == "cancelled" {
		return "The run was stopped before its first step."
	}
	if len(groups) > 0 && groups[0].runs[0].Converged() && groups[0].runs[0].Iterations == 0 {
		return "The start already passes the residual test, so no step was needed."
	}
	if len(groups) > 0 && groups[0].runs[0].Iterations > 0 && groups[0].runs[0].Lines != nil {
		return "These runs have nothing to show here. The step of a typed method is the number that it calls λ."
	}
	if len(groups) > 0 && groups[0].runs[0].Iterations > 0 && !groups[0].runs[0].Finished() && groups[0].runs[0].X == nil {
		return "It is drawn when the run has ended."
	}
	return "No step has been taken yet."
}
