package figure

import (
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

const sunSweep = "problem=sun&m=30&sweep=grads.mu:0.05,0.45,0.8&seeds=1..3"

// stopped returns the finished sweep, with some runs as they would be had they been stopped early.
func stopped(t *testing.T, runs ...int) *experiment.Report {
	t.Helper()
	report, early := solve(t, sunSweep), solve(t, sunSweep+"&maxiter=4")
	for _, i := range runs {
		report.Runs[i] = early.Runs[i]
		report.Runs[i].Status = "cancelled"
	}
	return report
}

func TestAStoppedSweepShowsWhatEndedAndNamesNoWinner(t *testing.T) {
	wantAll(t, New("sweep", stopped(t), whole).Describe().Summary, "μ = 0.8 wins")

	report := stopped(t, 1, 2, 3, 4, 5)
	f := New("sweep", report, whole)
	d := f.Describe()
	if got := []string{d.Rows[0][2], d.Rows[1][2]}; !slices.Equal(got, []string{plot.Count(report.Runs[0].Evals) + ", 2 missing", "no verdict"}) {
		t.Errorf("the costs are %q", got)
	}
	if strings.Contains(d.Summary, "least") || strings.Contains(d.Summary, "wins") {
		t.Errorf("a setting is preferred: %s", d.Summary)
	}
	const missing = "5 of 9 runs were stopped before they ended"
	wantAll(t, d.Summary, "No winner can be named: "+missing)
	wantAll(t, record(f, phones[0]).text(), "|seeds are missing|", "|"+missing+"|")
	wantAll(t, New("sweep", stopped(t, 0, 1, 2, 3, 4, 5, 6, 7, 8), whole).Describe().Summary, "nothing to compare: 9 of 9 runs were stopped")
}

func TestALineOverSeedsLeavesOutThoseThatWereStopped(t *testing.T) {
	report := stopped(t, 1, 2)
	c := New("residual", report, whole).(*chart)
	if !slices.Equal(c.series[0].y, report.Runs[0].Trace.Residual) {
		t.Error("the line is not that of the one seed that ended")
	}
	wantAll(t, c.Describe().Summary, "μ = 0.05: the median of 1 seed goes", "2 of 9 runs were stopped")
	wantAll(t, record(c, sizes[1]).text(), "up to 3 seeds", "2 of 3 stopped")
}

func TestAMedianLineIsNotCutShortByAFailureNorDrawnPastAStop(t *testing.T) {
	seed := func(status string, steps int) series {
		line := series{runs: []*experiment.RunReport{{Status: status}}}
		for n := range steps + 1 {
			line.x, line.y = append(line.x, float64(n)), append(line.y, 1)
		}
		line.n = line.x
		return line
	}
	for want, seeds := range map[float64][]series{
		9: {seed("undefined", 1), seed("converged", 5), seed("converged", 9)},
		2: {seed("cancelled", 2), seed("cancelled", 5), seed("cancelled", 9)},
	} {
		if line := medianOf(seeds, true); line.x[len(line.y)-1] != want {
			t.Errorf("the median ends at %g, want %g", line.x[len(line.y)-1], want)
		}
	}
}

func TestTheComparisonCountsEachRunOnceAndJudgesWhatItShows(t *testing.T) {
	report := solve(t, "problem=rotation&methods=extragradient,grads&sweep=extragradient.step:0.1,0.7,5")
	wantAll(t, New("sweep", report, whole).Describe().Summary,
		"Among the methods, GRADS wins", "least 262 at 0.7, and a failure at 5; 2 of 3 runs", "GRADS: 175; 1 of 1 run converged")
	if text := New("sweep", report, Options{Hidden: []string{"grads"}}).Describe().Summary; strings.Contains(text, "GRADS") {
		t.Errorf("a hidden method is judged: %s", text)
	}
}
