package finding

import (
	"testing"

	"github.com/aurea-vi/aurea/solver/experiment"
)

func run(method, status string, evals int) experiment.RunReport {
	name := map[string]string{"grads": "GRADS", "rival": "Rival"}[method]
	return experiment.RunReport{Method: method, Name: name, Label: name, Status: status, Iterations: evals, Evals: evals, Residual: 0.5}
}

func TestAVerdictClaimsNoMoreThanTheRunsShow(t *testing.T) {
	const solved, limit = "converged", "iteration-limit"
	for _, c := range []struct {
		grads, rival experiment.RunReport
		standing     Standing
		sentence     string
	}{
		{run("grads", solved, 100), run("rival", solved, 930), Wins, "GRADS beats Rival, which needs 9.3 times as many values of F."},
		{run("grads", solved, 100), run("rival", limit, 199), Wins, "GRADS beats Rival, which needs at least 1.9 times as many values of F."},
		{run("grads", solved, 100), run("rival", solved, 120), Ties, "GRADS ties with Rival, at 100 values of F to 120."},
		{run("grads", solved, 3300), run("rival", solved, 100), Loses, "GRADS loses to Rival: it needs 33 times as many values of F."},
		{run("grads", solved, 100), run("rival", limit, 50), Undecided, "These runs ended too soon to rank GRADS against Rival."},
		{run("grads", solved, 100), run("rival", "cancelled", 900), Undecided, "These runs ended too soon to rank GRADS against Rival."},
		{run("grads", solved, 100), run("rival", "diverged", 5), Wins, "GRADS beats Rival, which fails to converge."},
		{run("grads", "undefined", 5), run("rival", solved, 100), Loses, "GRADS loses to Rival: it fails to converge."},
		{run("grads", limit, 100), run("rival", "diverged", 5), Undecided, "GRADS and Rival both fail to converge."},
		{run("grads", "cancelled", 10), run("rival", solved, 100), Undecided, "These runs ended too soon to rank GRADS against Rival."},
	} {
		got := Verdicts(&experiment.Report{Done: true, Runs: []experiment.RunReport{c.grads, c.rival}})[0]
		if got.Standing != c.standing || got.Sentence != c.sentence {
			t.Errorf("got %s: %s\nwant %s: %s", got.Standing, got.Sentence, c.standing, c.sentence)
		}
	}
}

func TestSeedsAreComparedByTheirMedians(t *testing.T) {
	report := &experiment.Report{Done: true, Seeds: 3}
	for _, evals := range []int{10, 9000, 100} {
		report.Runs = append(report.Runs, run("grads", "converged", evals), run("rival", "converged", 200))
	}
	if got := Verdicts(report)[0].Sentence; got != "GRADS beats Rival, which needs 2 times as many values of F." {
		t.Error(got)
	}
	if got := Outcome(report); got != "6 of 6 runs converged." {
		t.Error(got)
	}
}

func TestOutcome(t *testing.T) {
	report := &experiment.Report{Runs: []experiment.RunReport{run("grads", "converged", 1), run("rival", "iteration-limit", 2000)}}
	const want = "GRADS converged in 1 iteration. Rival did not reach the tolerance within its limit of 2,000 iterations, with the residual at 0.5."
	if got := Outcome(report); got != want || Verdicts(report) != nil {
		t.Error(got)
	}
}

func TestSweepPassesOverValuesThatWereNotSolved(t *testing.T) {
	report := &experiment.Report{}
	for i, r := range []experiment.RunReport{run("grads", "converged", 900), run("grads", "converged", 130), run("grads", "diverged", 5)} {
		r.SweepIndex, r.Label = i, "GRADS, μ = "+[]string{"0.1", "0.7", "0.8"}[i]
		report.Runs = append(report.Runs, r)
	}
	if got := Sweep(report); got != "GRADS needs from 130 (μ = 0.7) to 900 (μ = 0.1) values of F." {
		t.Error(got)
	}
}

func TestRunsWithNoVerdictAreCountedButNotPooled(t *testing.T) {
	report := &experiment.Report{Done: true, Seeds: 3, SweepKey: "grads.mu", SweepValues: []string{"0.1", "0.8"}}
	report.Problem.Tol = 1e-8
	for i, r := range []experiment.RunReport{
		run("grads", "converged", 900), run("grads", "cancelled", 7), run("grads", "cancelled", 0),
		run("grads", "converged", 130), run("grads", "converged", 140), run("grads", "converged", 150),
	} {
		r.SweepIndex, r.Label = i/3, "GRADS, μ = "+report.SweepValues[i/3]
		report.Runs = append(report.Runs, r)
	}
	if least, median, _ := Groups(report)[0].Spread(func(r *experiment.RunReport) float64 { return float64(r.Evals) }); least != 900 || median != 900 {
		t.Errorf("the least is %g and the median %g", least, median)
	}
	if got := Outcome(report) + " " + Sweep(report); got != "4 of 6 runs converged, with no verdict on 2. No winner can be named: 2 of 6 runs were stopped before they ended." {
		t.Error(got)
	}
	report.Runs[1].Status, report.Runs[2].Status = "diverged", "diverged"
	if got := Sweep(report); got != "GRADS needs 140 (μ = 0.8) values of F. For GRADS, μ = 0.8 wins, with 140 values of F. Costs are medians of 3 seeds." {
		t.Error(got)
	}
}
