// Package stats sums up a sample, so that tables, rankings and plots take the same median.
package stats

import (
	"math"
	"slices"
)

// Spread sorts the values and returns the least, the median and the most, or NaN if there are none.
func Spread(values []float64) (least, median, most float64) {
	n := len(values)
	if n == 0 {
		return math.NaN(), math.NaN(), math.NaN()
	}
	slices.Sort(values)
	return values[0], values[(n-1)/2]/2 + values[n/2]/2, values[n-1]
}
