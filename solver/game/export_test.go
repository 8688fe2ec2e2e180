package game

import "slices"

// AsPlans returns the plans that choose as x does, which are x just where that is feasible.
func AsPlans(g *Game, x []float64) []float64 {
	x = slices.Clone(x)
	g.intoPlans(x)
	return x
}
