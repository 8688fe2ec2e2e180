package figure

import (
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// build returns the line plot of a quantity.
func (q quantity) build(report *experiment.Report, options Options) plot.Layered {
	against := clockFor(options.Against)
	c := &chart{
		title: q.title(), hint: q.hint(), options: options,
		x:       plot.Axis{Name: against.name, Whole: against.whole},
		byCount: options.Against != "evals" && options.Against != "time",
	}
	if q == residual && hasRoads(report) {
		c.title = "Residual: the relative gap"
	}
	groups := shownGroups(report, options)
	started := false
	var symbols []string
	for _, g := range groups {
		started = started || g.runs[0].Trace.Len() > 0 || g.runs[0].Iterations > 0
		if g.runs[0].Status == notApplicable {
			c.remark(g.label + ": not applicable")
		} else if line, ok := q.series(report, g, against); ok {
			c.series = append(c.series, line)
			if text := q.ownSymbol(g.runs[0]); text != "" && !slices.Contains(symbols, text+".") {
				symbols = append(symbols, text+".")
				c.remark(text)
			}
		}
	}
	if len(c.series) == 0 {
		if q == gap && report.Problem.Bounded && started {
			return notice{c.title, "Working out the gap…"}
		}
		if started && !slices.ContainsFunc(groups, func(g group) bool { return len(q.column(&g.runs[0].Trace)) > 0 }) {
			return notice{c.title, q.absence()}
		}
		return notice{c.title, nothingShown(report, options)}
	}
	c.shortenSettings()
	if report.Seeds > 1 {
		c.remarkOnSeeds(report)
	}
	if missing := report.Missing(); missing != "" && report.Done && (report.Seeds > 1 || len(c.series) < len(groups)) {
		c.remark(missing)
	}
	if count := len(report.SweepValues); count > mostSettings {
		c.remark(plot.Count(mostSettings) + " of " + plot.Count(count) + " settings")
	}
	q.addTheory(c, report)
	q.addRates(c)
	q.fitAxes(c, report)
	c.summary = func() string { return strings.Join(append([]string{q.summarize(c, report)}, symbols...), " ") }
	return c
}

// shortenSettings writes "μ = 0.2" on the lines of a method that races itself, and its name once, in the key.
func (c *chart) shortenSettings() {
	var raced []*series
	for i := range c.series {
		if line := &c.series[i]; line.style.swept {
			if len(raced) > 0 && line.style.method != raced[0].style.method {
				return
			}
			raced = append(raced, line)
		}
	}
	if len(raced) < 2 {
		return
	}
	name := raced[0].runs[0].Name
	for _, line := range raced {
		line.short = strings.TrimPrefix(line.label, name+", ")
	}
	c.remark("lines of " + name)
}

// series returns a group's line, or false if it has no finite value.
func (q quantity) series(report *experiment.Report, g group, against clock) (series, bool) {
	var seeds []series
	for _, run := range pooled(g.runs) {
		least := 0.0
		if q == objective {
			least = leastObjective(report, run)
		}
		line := series{n: run.Trace.N, x: against.column(&run.Trace), y: q.values(run, least), runs: []*experiment.RunReport{run}}
		if slices.ContainsFunc(line.y, plot.Finite) {
			seeds = append(seeds, line)
		}
	}
	if len(seeds) == 0 {
		return series{}, false
	}
	line := seeds[0]
	if len(seeds) > 1 {
		line = medianOf(seeds, against.whole)
	}
	line.label, line.style, line.runs, line.seeds = g.label, g.style, g.runs, len(seeds)
	failed := 0
	for _, run := range g.runs {
		if text := mishap(report, run); text != "" {
			if failed++; failed > 1 && text != line.note {
				text = "fell short"
			}
			line.note = text
		}
	}
	if failed > 0 && failed < len(g.runs) {
		line.note = plot.Count(failed) + " of " + plot.Count(len(g.runs)) + " " + line.note
	}
	if line.seeds < len(g.runs) && line.note == "" {
		line.note = plot.Count(line.seeds) + " of " + plot.Counted(len(g.runs), "seed")
	}
	return line, true
}

// fitAxes chooses the scales so that the runs that behave fill the plot. One
// that runs away leaves through the top.
func (q quantity) fitAxes(c *chart, report *experiment.Report) {
	c.y.Log = c.options.YScale != "linear"
	heights := q.heights(c)
	if c.y.Log && (!heights.Any || q == stepSize && c.options.YScale == "" && heights.Max < 20*heights.Min) {
		if !heights.Any {
			c.remark("linear scale: no value is above 0")
		}
		c.y.Log = false
		heights = q.heights(c)
	}
	if tol := sharedTolerance(report); q == residual && c.y.Log && heights.Max > tol {
		heights.Min = max(heights.Min, tol/100) // a lucky last step must not take the room
	}
	for _, rule := range c.rules {
		if c.y.Log {
			heights.Add(rule.y)
		}
	}
	if c.y.Log {
		c.y.Min, c.y.Max = heights.Padded(0.05, 0.04, true)
	} else {
		heights.Add(0)
		c.y.Min, c.y.Max = heights.Padded(0.02, 0.08, false)
	}

	var ends, positive plot.Extent
	for i := range c.series {
		line := &c.series[i]
		last := len(line.y) - 1
		for last > 0 && !(line.y[last-1] <= c.y.Max) {
			last--
		}
		end := line.xAt(last)
		if line.low != nil && last == len(line.y)-1 {
			end = line.xAt(len(line.low) - 1)
		}
		ends.Add(end)
		if first := slices.IndexFunc(line.x, func(x float64) bool { return x > 0 }); first >= 0 {
			positive.Add(line.x[first])
		}
	}
	c.x.Log = positive.Any && (c.options.XScale == "log" || c.options.XScale == "" && q.wantsLogX(c))
	if c.x.Log {
		c.x.Min, c.x.Max = plot.Extent{Min: positive.Min, Max: max(ends.Max, 2*positive.Min), Any: true}.Padded(0, 0.015, true)
	} else {
		c.x.Min, c.x.Max = plot.Extent{Max: ends.Max, Any: true}.Padded(0, 0.015, false)
	}
}

// wantsLogX reports whether a linear axis would crush a finished run against
// its left edge, hide the first steps in which a step size settles, or bend a power law.
func (q quantity) wantsLogX(c *chart) bool {
	shortest, longest := math.Inf(1), 0
	for i := range c.series {
		run := c.series[i].runs[0]
		if run.Converged() && run.Iterations > 0 {
			shortest = min(shortest, float64(run.Iterations))
		}
		if run.Status != diverged {
			longest = max(longest, run.Iterations)
		}
	}
	powerLaw := slices.ContainsFunc(c.guides, func(g guide) bool { return g.label != "" })
	settles := q == stepSize && slices.ContainsFunc(c.series, func(line series) bool {
		steps := extentOf(line.y, true)
		return steps.Max > 2*steps.Min
	})
	return longest >= 1000 && float64(longest) > 50*shortest || longest >= 100 && (powerLaw || settles)
}

// heights returns the range of the values that the vertical axis must hold.
func (q quantity) heights(c *chart) plot.Extent {
	headroom := 3.0
	if c.y.Log {
		headroom = 1e3
	}
	var kept, all plot.Extent
	calm := false
	for i := range c.series {
		line := &c.series[i]
		own := extentOf(line.y, c.y.Log)
		if !own.Any {
			continue
		}
		all.Add(own.Min)
		all.Add(own.Max)
		first := line.y[slices.IndexFunc(line.y, func(v float64) bool { return v >= own.Min && v <= own.Max })]
		ceiling := headroom * math.Abs(first)
		if q != stepSize && !line.runs[0].Converged() && !(math.Abs(line.y[len(line.y)-1]) <= ceiling) {
			own.Min, own.Max = max(own.Min, -ceiling), min(own.Max, ceiling)
		} else {
			calm = true
		}
		kept.Add(own.Min)
		kept.Add(own.Max)
		for _, edge := range [2][]float64{line.low, line.high} {
			if band := extentOf(edge, c.y.Log); band.Any {
				kept.Add(max(band.Min, own.Min-headroom*math.Abs(own.Min)))
				kept.Add(min(band.Max, headroom*own.Max))
			}
		}
	}
	if !calm {
		return all
	}
	return kept
}

// extentOf returns the range of the values that a scale can show.
func extentOf(values []float64, log bool) plot.Extent {
	var e plot.Extent
	for _, v := range values {
		if v > 0 || !log {
			e.Add(v)
		}
	}
	return e
}

func (q quantity) summarize(c *chart, report *experiment.Report) string {
	text := c.axesInWords()
	if q == objective {
		text += " J* is the least value that any run reached on the same problem; runs that diverged count only if all did."
	}
	for i := range c.series {
		line := &c.series[i]
		first, last := line.y[slices.IndexFunc(line.y, plot.Finite)], line.y[len(line.y)-1]
		course := "from " + plot.Number(first, 3) + " to " + plot.Number(last, 3)
		if !plot.Finite(last) {
			course = "from " + plot.Number(first, 3) + " to a value that is not finite"
		}
		if len(line.runs) > 1 {
			text += " " + line.label + ": the median of " + plot.Counted(line.seeds, "seed") + " goes " + course + ", and " + convergedShare(line.runs) + " converged."
		} else {
			text += " " + line.label + " " + ending(line.runs[0]) + ", going " + course + "." + q.theoryInWords(line.runs[0])
		}
	}
	if missing := report.Missing(); missing != "" && len(report.Runs) > 1 {
		text += " " + missing + "."
	}
	if tol := sharedTolerance(report); q == residual && tol > 0 {
		text += " The tolerance is " + plot.Number(tol, 3) + "."
	}
	return text
}

func convergedShare(runs []*experiment.RunReport) string {
	count := 0
	for _, run := range runs {
		if run.Converged() {
			count++
		}
	}
	return plot.Count(count) + " of " + plot.Counted(len(runs), "run")
}
