package figure

import (
	"math"
	"slices"
	"sort"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/internal/stats"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// medianOf returns the median of several seeds' lines, with a band from the
// least to the greatest. A run that has ended keeps its last value. The median
// stops where the median run does, and the band where the last one does; but a
// run that failed counts as the longest, and both stop where a run with no verdict does.
func medianOf(seeds []series, whole bool) series {
	values, counts := make([]float64, len(seeds)), make([]float64, len(seeds))
	longest, known := 0.0, math.Inf(1)
	for i, seed := range seeds {
		values[i] = seed.x[len(seed.x)-1]
		longest = max(longest, values[i])
		for _, run := range seed.runs {
			if !run.Decided() {
				known = min(known, values[i])
			} else if !run.Converged() {
				values[i] = math.Inf(1)
			}
		}
	}
	slices.Sort(values)
	end := min(longest, known)
	middle := min(values[len(values)/2], end)
	line := series{x: samplePlaces(middle, end, whole)}
	for _, x := range line.x {
		for i := range seeds {
			seed := &seeds[i]
			at := max(sort.Search(len(seed.x), func(j int) bool { return seed.x[j] > x })-1, 0)
			values[i], counts[i] = seed.y[at], seed.n[at]
			if math.IsNaN(values[i]) && at == len(seed.x)-1 { // it blew up
				values[i] = math.Inf(1)
			}
		}
		low, median, high := spread(values)
		line.low, line.high = append(line.low, low), append(line.high, high)
		if x <= middle {
			_, n, _ := spread(counts)
			line.y, line.n = append(line.y, median), append(line.n, math.Floor(n))
		}
	}
	return line
}

// samplePlaces returns ascending places from 0 to end, middle among them,
// that are dense enough on both a linear and a log axis.
func samplePlaces(middle, end float64, whole bool) []float64 {
	const even, geometric = 240, 120
	first := end / 1e4
	if whole {
		first = 1
	}
	places := append(make([]float64, 0, even+geometric+2), middle, end)
	for i := range even {
		places = append(places, end*float64(i)/even)
	}
	for i := 0; i < geometric && end > first; i++ {
		places = append(places, first*math.Pow(end/first, float64(i)/geometric))
	}
	for i := 0; whole && i < len(places); i++ {
		places[i] = math.Round(places[i])
	}
	slices.Sort(places)
	return slices.Compact(places)
}

// spread is [stats.Spread] of the values that are not NaN. It overwrites the slice.
func spread(values []float64) (low, median, high float64) {
	return stats.Spread(slices.DeleteFunc(values, math.IsNaN))
}

// pooled returns the runs of a group that its line stands for: those with a verdict. Until one has,
// it returns those that have begun, so that a long experiment is drawn as it goes.
func pooled(runs []*experiment.RunReport) []*experiment.RunReport {
	anyDecided := slices.ContainsFunc(runs, (*experiment.RunReport).Decided)
	return slices.DeleteFunc(slices.Clone(runs), func(run *experiment.RunReport) bool {
		return !run.Decided() && (anyDecided || run.Trace.Len() == 0)
	})
}

func (c *chart) remarkOnSeeds(report *experiment.Report) {
	text := "median and range of " + plot.Count(report.Seeds) + " seeds"
	if report.Missing() != "" {
		text = "median and range of up to " + plot.Count(report.Seeds) + " seeds"
	}
	c.key = append(c.key, keyEntry{text, plot.Block, bandSample})
}
