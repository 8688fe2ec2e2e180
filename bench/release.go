package main

import (
	"fmt"
	"strings"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

// dearest is how much dearer than in the last release a step may be.
const dearest = 1.05

// releaseCases reach each way of stepping: with a costly F and a cheap one, with trial points, and in place.
var releaseCases = []struct {
	name, experiment string
	repeats, rounds  int
}{
	{"Figure 2, `grads`", figure2.experiment(), 1, 7},
	{"Figure 4, `grads`", figure4.experiment(), 201, 21},
	{"Figure 4, `extragradient`", "preset=fig4&methods=extragradient", 101, 21},
	{"Figure 4, `tseng`", "preset=fig4&methods=tseng", 101, 21},
	{"Figure 4, `auto`", "preset=fig4&methods=auto", 201, 21},
	{"`sun`, m = 10⁵, in place", "problem=sun&m=1e5&tol=0&maxiter=100", 5, 15},
	{"`rotation`, `grads`", "problem=rotation&grads.step=1e-3&tol=0&maxiter=1e5", 5, 21},
}

func release(r *rig) string {
	dir := r.scratch("release")
	commit := strings.TrimSpace(r.output(r.command("scripts/released", dir)))
	now, then := newProber(r, pagetest.Root(r), map[string][]byte{}), newProber(r, dir, map[string][]byte{})
	t := newTable("One step, against "+commit, "In Chromium", "Natively", fmt.Sprintf("At most %g×", dearest))
	for _, c := range releaseCases {
		perStep := func(run func(string, int) timing) func() float64 {
			return func() float64 { return run(c.experiment, c.repeats).perStep() }
		}
		best := bestOf(c.rounds, perStep(now.inChromium), perStep(then.inChromium), perStep(now.natively), perStep(then.natively))
		inChromium, natively := best[0]/best[1], best[2]/best[3]
		t.row(c.name, times(inChromium), times(natively), outcome(max(inChromium, natively) <= dearest))
	}
	return t.String()
}
