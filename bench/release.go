package main

import (
	"fmt"
	"strings"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

// dearest is how much dearer than in the last release a step may be.
const dearest = 1.05

// releaseCases reach each way of stepping: with a costly F and a cheap one, with trial points, and in place.
var releaseCases = []releaseCase{
	{"Figure 4, `grads`", figure4.experiment(), 101},
	{"Figure 4, `extragradient`", "preset=fig4&methods=extragradient", 51},
	{"Figure 4, `tseng`", "preset=fig4&methods=tseng", 51},
	{"Figure 4, `auto`", "preset=fig4&methods=auto", 101},
	{"Figure 2, `grads`", figure2.experiment() + "&maxiter=2000", 1},
	{"`sun`, m = 10⁵, in place", "problem=sun&m=1e5&tol=0&maxiter=100", 3},
	{"`rotation`, `grads`", "problem=rotation&grads.step=1e-3&tol=0&maxiter=1e5", 5},
}

type releaseCase struct {
	name, experiment string
	repeats          int
}

// releasePairs is enough to tell 5% on a machine whose speed swings by half.
const releasePairs = 60

func release(r *rig) string {
	dir := r.scratch("release")
	commit := strings.TrimSpace(r.output(r.command("scripts/released", dir)))
	now, then := newProber(r, pagetest.Root(r), probe, map[string][]byte{}), newProber(r, dir, probe, map[string][]byte{})
	t := newTable("One step, against "+commit, "In Chromium", "Natively", fmt.Sprintf("At most %g×", dearest))
	for _, c := range releaseCases {
		inChromium, natively := c.ratios(now, then)
		t.row(c.name, times(inChromium), times(natively), outcome(max(inChromium, natively) <= dearest))
	}
	inChromium, natively := releaseCases[0].ratios(newProber(r, dir, probe, map[string][]byte{}), then)
	t.row("The noise: that release against itself", times(inChromium), times(natively), "")
	return t.String()
}

func (c releaseCase) ratios(a, b *prober) (inChromium, natively float64) {
	perStep := func(run func(string, int) timing) func() float64 {
		return func() float64 { return run(c.experiment, c.repeats).perStep() }
	}
	return pairedRatio(releasePairs, perStep(a.inChromium), perStep(b.inChromium)),
		pairedRatio(releasePairs, perStep(a.natively), perStep(b.natively))
}
