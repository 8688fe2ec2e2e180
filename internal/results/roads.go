package results

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/internal/phrase"
)

// Change says by how many per cent a number differs from an earlier one, as in "+3.2%".
func Change(now, before float64) string {
	switch share := now/before - 1; {
	case !(math.Abs(share) > 1e-7):
		return "no change"
	case share > 0:
		return "+" + phrase.Number(100*share, 3) + "%"
	default:
		return phrase.Number(100*share, 3) + "%"
	}
}

// Largest returns at most so many indices below count, those of the largest size first.
func Largest(count, most int, size func(int) float64) (indices []int) {
	var sizes []float64
	for i := range count {
		at, own := len(sizes), size(i)
		for at > 0 && sizes[at-1] < own {
			at--
		}
		if at < most {
			kept := min(len(sizes), most-1)
			indices, sizes = slices.Insert(indices[:kept], at, i), slices.Insert(sizes[:kept], at, own)
		}
	}
	return indices
}
