package main

import (
	"fmt"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

const (
	// scaleSteps is within the steps that a trace keeps whole, and before the run is down to rounding.
	scaleSteps = 100
	// A round repeats each size until it has done this many entries a step, so that both are timed for equally long:
	// a short timing can fall into a quiet moment that a long one cannot. The median of the repeats counts,
	// since the first ones also pay for taking memory from the system.
	scaleEntries = 5_000_000
	scaleRounds  = 5
)

func scale(r *rig) string {
	p := newProber(r, pagetest.Root(r), map[string][]byte{})
	t := newTable("`sun`", "m = 10⁵", "m = 10⁶", "Ratio", "Target")
	for _, place := range []struct {
		name string
		run  func(experiment string, repeats int) timing
	}{{"natively", p.natively}, {"in Chromium", p.inChromium}} {
		step, bytes := atBothSizes("grads", place.run)
		ratio, target := atMost(step[1]/step[0], 12)
		t.row("One `grads` step, "+place.name, duration(step[0]), duration(step[1]), ratio, target)
		ratio, target = atMost(bytes[1]/bytes[0], 12)
		t.row("Live memory, "+place.name, megabytes(bytes[0]), megabytes(bytes[1]), ratio, target)
	}
	step, _ := atBothSizes("frb", p.inChromium)
	t.row("For comparison: one `frb` step, which is not taken in strips, in Chromium", duration(step[0]), duration(step[1]), times(step[1]/step[0]), "")
	return t.String()
}

// atBothSizes returns the seconds for a step and the bytes held, at 10⁵ and at 10⁶ unknowns.
func atBothSizes(method string, run func(experiment string, repeats int) timing) (step, bytes [2]float64) {
	size := func(k, m int) func() float64 {
		return func() float64 {
			t := run(fmt.Sprintf("problem=sun&m=%d&methods=%s&tol=0&maxiter=%d", m, method, scaleSteps), scaleEntries/m)
			bytes[k] = t.Bytes
			return t.perStep()
		}
	}
	rounds := inTurn(scaleRounds, size(0, 1e5), size(1, 1e6))
	return [2]float64{median(rounds[0]), median(rounds[1])}, bytes
}
