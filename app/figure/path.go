package figure

import (
	"math"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

const pathTitle = "Path over γ"

func hasPath(report *experiment.Report) bool {
	return report.Problem.Range != nil && hasCoefficients(report) && report.Problem.Dim <= experiment.MaxPathUnknowns
}

// newPath plots each coefficient against the penalty. The largest get names, and the rest stand back.
func newPath(report *experiment.Report, options Options) plot.Layered {
	const mostFaint = 200
	path := report.Path
	switch {
	case !hasPath(report):
		return notice{pathTitle, "This view belongs to a fit to a table of at most " + plot.Count(experiment.MaxPathUnknowns) + " features, of which some tell something."}
	case path != nil && len(path.X) > 1:
	case path != nil && path.Failed:
		return notice{pathTitle, "The path was not found."}
	case path != nil && report.Done:
		return notice{pathTitle, "It was stopped before it began."}
	default:
		return notice{pathTitle, "It is drawn when the runs have ended."}
	}
	s := scene{report: report, names: report.Problem.Names}
	c := &chart{title: "Standardised coefficient", options: options, subject: "Feature", reciprocal: true}
	c.hint = "As the penalty falls, the strongest leave 0 first."
	// Lines are named at their right ends, so the penalty at which they all meet lies on the left.
	span := report.Problem.Range
	c.x = plot.Axis{Name: "Penalty γ", Log: true, Min: 1 / span.Max, Max: 1 / span.Min, Ticks: []plot.Tick{}}
	for power := math.Floor(math.Log10(span.Max)); power >= math.Log10(span.Min); power-- {
		c.x.Ticks = append(c.x.Ticks, plot.Tick{Value: math.Pow(10, -power), Label: plot.Number(math.Pow(10, power), 1)})
	}
	var places []float64
	for _, gamma := range path.Values[:len(path.X)] {
		places = append(places, 1/gamma)
	}

	// A coefficient's weight is its area, so that neither a late giant nor an early dwarf wins alone.
	areas := make([]float64, report.Problem.Dim-report.Problem.Picture.Bars.Undrawn)
	var heights plot.Extent
	heights.Add(0)
	for _, x := range path.X {
		for j := range areas {
			areas[j] += math.Abs(x[j])
			heights.Add(x[j])
		}
	}
	c.y.Min, c.y.Max = heights.Padded(0.06, 0.06, false)
	for rank, j := range byMagnitude(areas)[:min(len(areas), mostFaint)] {
		line := series{label: s.nameOf(j), x: places}
		for _, x := range path.X {
			line.y = append(line.y, x[j])
		}
		if rank >= mostCompared || rank > 0 && areas[j] < 1e-5 {
			c.faint = append(c.faint, line)
			continue
		}
		line.style = style{method: line.label, look: nthLook(rank)}
		c.series = append(c.series, line)
	}
	var remarks []string
	if len(areas) > len(c.series) {
		remarks = append(remarks, "the "+plot.Count(len(c.series))+" largest of "+plot.Count(len(areas))+" are in colour")
	}
	if len(path.X) < len(path.Values) && report.Done {
		remarks = append(remarks, map[bool]string{true: "not found below ", false: "stopped at "}[path.Failed]+plot.Number(path.Values[len(path.X)-1], 3))
	}
	if gamma, _ := report.Runs[0].Measure("γ"); gamma >= span.Min && gamma <= span.Max {
		c.upright = 1 / gamma
		c.key = append(c.key, keyEntry{"γ = " + plot.Number(gamma, 3), plot.Upright, solutionPen})
	}
	for _, remark := range remarks {
		c.remark(remark)
	}
	c.summary = func() string { return c.summarizeStatics(remarks) }
	return c
}
