package solver

import (
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/steprule"
	"github.com/aurea-vi/aurea/solver/prox"
)

// This file holds the parts that several methods share.

func vector(o Oracle) []float64 { return make([]float64, o.Dim()) }

// mover takes forward-backward moves, and shows where the last one ended before its prox.
type mover struct {
	o       Oracle
	forward []float64
}

func newMover(o Oracle, points func(*Construction)) mover {
	m := mover{o, vector(o)}
	o.Show(Readouts{Points: func(c *Construction) {
		if c.Forward = m.forward; points != nil {
			points(c)
		}
	}})
	return m
}

// descend writes P(x − λf) to dst.
func (m *mover) descend(dst, x []float64, step float64, f []float64) {
	kernel.AddScaled(m.forward, x, -step, f)
	m.o.Prox(dst, m.forward, step)
}

// firstStep returns factor·‖Δx‖/‖ΔF‖ after [Oracle.LookBack], or 1 if that is 0 or infinite.
func firstStep(o Oracle, factor float64) float64 {
	ratio, _ := o.Ratio()
	return steprule.First(factor * ratio)
}

// takeOwn writes F at an iterate that is not the reported point, though it began as the start.
// If that is not finite, it ends the run and reports false.
func takeOwn(o Oracle, dst, iterate []float64) bool {
	if o.Steps() == 0 {
		copy(dst, o.FX())
	} else if !o.Try(dst, iterate) {
		o.Stop(Undefined, "")
		return false
	}
	return true
}

func setsOnly(p Problem) string {
	if prox.IsSet(p.G) {
		return ""
	}
	return "needs g to be a set, and this g is a penalty"
}

func gradientsOnly(p Problem) string {
	if p.IsGradient() {
		return ""
	}
	return "needs a function f to minimise, with F as its gradient"
}
