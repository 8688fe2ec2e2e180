package main

import (
	"context"
	"os"
	"path/filepath"

	"github.com/aurea-vi/aurea/internal/pagetest"
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/experiment"
)

func leducPoker(r *rig) string {
	const mostValues = 30_000
	path := filepath.Join(pagetest.Root(r), "..", "shared", "data", "games", "leduc_poker.efg")
	t := newTable("Leduc poker, natively", "Gap", "Values of F", "Factorisations", "Time", "Target")
	for _, c := range []struct {
		method, tol string
		judged      bool
	}{{"auto", "1e-6", true}, {"auto", "1e-9", false}, {"agraal", "1e-3", false}} {
		var run experiment.RunReport
		seconds := median(inTurn(3, func() float64 {
			report, err := experiment.Run(context.Background(), "problem=nash&data=leduc_poker.efg&methods="+c.method+"&tol="+c.tol,
				experiment.Options{Open: func(string) ([]byte, error) { return os.ReadFile(path) }})
			r.check(err)
			run = report.Runs[0]
			return run.Seconds
		})[0])
		target := ""
		if c.judged {
			target = verdict("≤ "+phrase.Whole(mostValues)+" values", run.Solved() && run.Evals <= mostValues)
		} else if !run.Solved() {
			target = run.Status
		}
		t.row("`"+c.method+"` to "+c.tol, phrase.Short(run.Measures[0].Value), phrase.Whole(run.Evals), phrase.Whole(run.Factorisations), duration(seconds), target)
	}
	return t.String()
}
