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
	p := newProber(r, pagetest.Root(r), probe, map[string][]byte{})
	t := newTable("`sun`, m = 10⁶", "One step", "Against m = 10⁵", "Live memory", "Against m = 10⁵", "Target")
	row := func(name, method string, run func(experiment string, repeats int) timing) {
		step, bytes := atBothSizes(method, run)
		slower, larger := step[1]/step[0], bytes[1]/bytes[0]
		_, target := atMost(max(slower, larger), 12)
		if method != "grads" {
			target = ""
		}
		t.row("`"+method+"` "+name, duration(step[1]), times(slower), megabytes(bytes[1]), times(larger), target)
	}
	row("natively", "grads", p.natively)
	row("in Chromium", "grads", p.inChromium)
	row("in Chromium", "frb", p.inChromium)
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
