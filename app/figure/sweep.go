package figure

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

func hasSweep(report *experiment.Report) bool { return report.SweepKey != "" || report.Seeds > 1 }

// newSweep plots each method's cost against the swept key, or against the seed if only that varies.
func newSweep(report *experiment.Report, options Options) plot.Layered {
	if !hasSweep(report) {
		return notice{"Comparison", "Sweep a parameter, or repeat over seeds, to compare costs."}
	}
	c := &chart{options: options, discrete: true}
	cost := c.chooseCost(report)
	places := c.sweptAxis(report)
	sorted := slices.Clone(places)
	slices.Sort(sorted)
	sorted = slices.Compact(sorted)

	// Each method's costs, by place. The runs of one seed follow one another.
	var costs [][][]float64
	seed := -1
	for i := range report.Runs {
		run := &report.Runs[i]
		if i == 0 || run.Seed != report.Runs[i-1].Seed {
			seed++
		}
		if slices.Contains(options.Hidden, run.Method) || run.Status == notApplicable {
			continue
		}
		m := slices.IndexFunc(c.series, func(line series) bool { return line.style.method == run.Method })
		if m < 0 {
			m, costs = len(costs), append(costs, make([][]float64, len(sorted)))
			c.series = append(c.series, series{label: run.Name, style: plainStyle(run), x: sorted})
		}
		place := run.SweepIndex
		if report.SweepKey == "" {
			place = seed
		}
		at, _ := slices.BinarySearch(sorted, places[place])
		costs[m][at] = append(costs[m][at], cost(run))
		c.series[m].runs = append(c.series[m].runs, run)
	}
	if len(c.series) == 0 {
		return notice{c.title, nothingShown(report, options)}
	}
	for m := range c.series {
		c.series[m].takeMedians(costs[m], report.SweepKey != "" && report.Seeds > 1)
	}
	if !slices.ContainsFunc(c.series, func(line series) bool { return slices.ContainsFunc(line.y, isKnown) }) {
		return notice{c.title, "Waiting for the first runs to end."}
	}
	if c.series[0].low != nil {
		c.remarkOnSeeds(report.Seeds)
	}
	c.fitCosts()
	c.summary = c.summarizeSweep
	return c
}

func isKnown(v float64) bool { return !math.IsNaN(v) }

// chooseCost names the chart and returns a run's cost: +Inf if it failed, and NaN while it runs.
// Stopping early without an answer must not look cheap.
func (c *chart) chooseCost(report *experiment.Report) func(*experiment.RunReport) float64 {
	id := c.options.Cost
	if id == "" {
		id = "evals"
		if report.Problem.Tol == 0 && report.SweepKey != "tol" || report.SweepKey == "maxiter" {
			id = "residual"
		}
	}
	measure := clockFor(id)
	c.title, c.y.Whole = measure.name+" to converge", measure.whole
	if id == "residual" {
		c.title, c.y.Whole = "Final residual", false
	}
	return func(run *experiment.RunReport) float64 {
		switch {
		case !run.Finished() || run.Status == "cancelled":
			return math.NaN()
		case id == "residual" && run.Status != diverged && plot.Finite(run.Residual):
			return run.Residual
		case id != "residual" && run.Converged():
			return measure.total(run)
		}
		return math.Inf(1)
	}
}

// sweptAxis sets up the horizontal axis and returns the place of each swept value, or of each seed.
func (c *chart) sweptAxis(report *experiment.Report) []float64 {
	texts := report.SweepValues
	c.x.Name = sweptName(report)
	if report.SweepKey == "" {
		for i := range report.Runs {
			if seed := report.Runs[i].Seed; i == 0 || seed != report.Runs[i-1].Seed {
				texts = append(texts, strconv.FormatUint(seed, 10))
			}
		}
	}
	places := make([]float64, len(texts))
	var extent plot.Extent
	c.x.Whole = true
	for i, text := range texts {
		v, err := strconv.ParseFloat(text, 64)
		if err != nil || !plot.Finite(v) {
			return c.namedAxis(texts)
		}
		places[i], c.x.Whole = v, c.x.Whole && v == math.Floor(v)
		extent.Add(v)
	}
	// Values are taken to be spaced by ratios when their middle one is nearer the geometric mean.
	_, middle, _ := spread(slices.Clone(places))
	byRatios := extent.Max >= 15*extent.Min && middle < (math.Sqrt(extent.Min*extent.Max)+(extent.Min+extent.Max)/2)/2
	c.x.Log = extent.Min > 0 && (c.options.XScale == "log" || c.options.XScale == "" && byRatios)
	c.x.Min, c.x.Max = extent.Padded(0.04, 0.04, c.x.Log)
	return places
}

func (c *chart) namedAxis(texts []string) []float64 {
	places := make([]float64, len(texts))
	for i, text := range texts {
		places[i] = float64(i)
		c.x.Ticks = append(c.x.Ticks, plot.Tick{Value: places[i], Label: plot.Shorten(text, plot.TextStyle{Size: plot.TickSize}, 110)})
	}
	c.xTexts, c.x.Min, c.x.Max = texts, -0.5, float64(len(texts))-0.5
	return places
}

// sweptName returns a name such as "μ of GRADS", from the symbol in the runs' labels.
func sweptName(report *experiment.Report) string {
	if report.SweepKey == "" {
		return "Seed"
	}
	for i := range report.Runs {
		run := &report.Runs[i]
		symbol, _, ok := strings.Cut(strings.TrimPrefix(run.Label, run.Name+", "), " = ")
		switch {
		case !ok || !isSwept(report, run):
		case strings.Contains(report.SweepKey, "."):
			return symbol + " of " + run.Name
		default:
			return symbol
		}
	}
	return report.SweepKey
}

func (s *series) takeMedians(costs [][]float64, band bool) {
	for _, values := range costs {
		low, median, high := math.NaN(), math.NaN(), math.NaN()
		// The runs that end first are the cheap ones, so a median waits for all of them.
		if len(values) > 0 && !slices.ContainsFunc(values, math.IsNaN) {
			low, median, high = spread(values)
		}
		s.y = append(s.y, median)
		if band {
			s.low, s.high = append(s.low, low), append(s.high, high)
		}
	}
}

func (c *chart) fitCosts() {
	extent := func(log bool) (all plot.Extent) {
		for i := range c.series {
			for _, values := range [3][]float64{c.series[i].y, c.series[i].low, c.series[i].high} {
				if e := extentOf(values, log); e.Any {
					all.Add(e.Min)
					all.Add(e.Max)
				}
			}
		}
		return all
	}
	heights := extent(true)
	c.y.Log = heights.Any && (c.options.YScale == "log" || c.options.YScale == "" && heights.Max > 12*heights.Min)
	above, below := 0.08, 0.06
	if slices.ContainsFunc(c.series, hasFailure) {
		c.key = append(c.key, keyEntry{"did not converge", plot.Cross, failureSample})
		above = 0.22
	}
	if !c.y.Log {
		heights, below = extent(false), 0
		if !heights.Any {
			c.y.Ticks = []plot.Tick{}
		}
		heights.Add(0)
	}
	c.y.Min, c.y.Max = heights.Padded(below, above, c.y.Log)
}

func (c *chart) summarizeSweep() string {
	text := c.axesInWords()
	for i := range c.series {
		line := &c.series[i]
		text += " " + line.label + ": "
		at := func(y float64) string {
			return plot.Number(y, 3) + " at " + c.xText(line.x[slices.Index(line.y, y)])
		}
		switch e := extentOf(line.y, false); {
		case e.Min < e.Max:
			text += "least " + at(e.Min) + ", most " + at(e.Max) + "; "
		case e.Any:
			text += plot.Number(e.Min, 3) + "; "
		}
		text += convergedShare(line.runs) + " converged."
	}
	return text
}
