package problems

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
)

// gameOutcome returns what x pays at the mixes z, and the least and the most that it would pay if one player
// changed its mix. The game's value lies between those two.
func gameOutcome(a linear, z []float64) (paid, least, most float64) {
	x, y := z[:a.rows], z[a.rows:]
	losses, gains := make([]float64, a.rows), make([]float64, a.cols)
	a.mul(losses, y)
	a.mulTrans(gains, x)
	return kernel.Dot(x, losses), slices.Min(losses), slices.Max(gains)
}

// largestPayoff returns max|Aᵢⱼ|. The matrix comes from data if it is not dense.
func largestPayoff(a linear, data *dataset.Dataset) (largest float64) {
	stored := a.entries
	if stored == nil {
		stored = data.A.Value
	}
	for _, v := range stored {
		largest = max(largest, math.Abs(v))
	}
	return largest
}

// gameMeasures gives the gap, and the value in the sign of the user's matrix, which is sign·a.
func gameMeasures(a linear, data *dataset.Dataset, sign, largest float64) func(z []float64) []Measure {
	return func(z []float64) []Measure {
		paid, least, most := gameOutcome(a, z)
		gap, value := most-least, sign*paid
		if unlessRounding(min(math.Abs(gap), math.Abs(value)), 2*largest, len(z)) == 0 { // seldom, which spares a slow pass
			size, reach := termSizes(a, data, z)
			if least <= 0 && most >= 0 { // the game may be fair, so the rounding of the shares counts too
				size = max(size, reach)
			}
			gap, value = unlessRounding(gap, size, len(z)), unlessRounding(value, size, len(z))
		}
		return []Measure{{"gap", gap}, {"value", value}}
	}
}

// termSizes adds up the sizes of the terms of xᵀAy. It also returns the most that one moves by, for each unit of error in a share.
func termSizes(a linear, data *dataset.Dataset, z []float64) (size, reach float64) {
	see := func(i, j int, v float64) {
		x, y := math.Abs(z[i]), math.Abs(z[a.rows+j])
		size, reach = size+x*y*math.Abs(v), max(reach, (x+y)*math.Abs(v))
	}
	for i := range a.rows {
		if a.entries != nil {
			for j, v := range a.entries[i*a.cols:][:a.cols] {
				see(i, j, v)
			}
			continue
		}
		columns, values := data.A.Row(i)
		for k, j := range columns {
			see(i, int(j), values[k])
		}
	}
	return size, reach
}
