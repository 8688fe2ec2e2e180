package figure

import (
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/internal/sorting"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
)

const (
	staticsTitle = "Comparative statics"
	mostCompared = 8 // lines
	// likeScale is how far the sizes of two quantities may differ for them to share an axis unasked.
	likeScale = 8
)

func hasStatics(report *experiment.Report) bool {
	return results.IsStatics(report) && report.Problem.Names != nil || sweepChangesProblem(report) && results.HasAnswer(report)
}

// comparison is the answers along a sweep.
type comparison struct {
	answers    [][]experiment.Measure // by swept value; nil where no run converged
	quantities []results.Quantity     // of the longest
	weightiest []int                  // of a fit: its quantities but for the intercept, by their standardised size
}

func compare(report *experiment.Report, options Options) (c comparison) {
	var longest *experiment.RunReport
	for _, run := range results.Answering(report, func(run *experiment.RunReport) bool { return !slices.Contains(options.Hidden, run.Method) }) {
		var answer []experiment.Measure
		if run != nil {
			if answer = results.Answer(report, run); longest == nil || len(run.X) > len(longest.X) {
				longest = run
			}
		}
		c.answers = append(c.answers, answer)
	}
	if longest != nil {
		c.quantities = results.Quantities(report, longest)
	}
	if longest != nil && report.PictureOf(longest).Fit != nil {
		sizes := make([]float64, len(longest.X)-1)
		for i := range report.Runs {
			for j := 0; j < len(sizes) && len(report.Runs[i].X) == len(longest.X) && report.Runs[i].Converged(); j++ {
				sizes[j] += math.Abs(report.Runs[i].X[j])
			}
		}
		for _, j := range byMagnitude(sizes) {
			c.weightiest = append(c.weightiest, j+1)
		}
	}
	return c
}

// course is one entry of the answer at each swept value.
type course struct {
	name   string
	values []float64
}

// coursesOf returns the entries of a quantity that are worth a line, and their greatest size if any of them moves.
// Of many, those that move come first, and an even sample is taken.
func (c comparison) coursesOf(q results.Quantity, place int) (courses []course, size float64) {
	const mostStudied = 200
	var moving []course
	for _, i := range results.Evenly(len(q.Entries), mostStudied) {
		line := course{name: q.Entries[i].Name}
		for _, answer := range c.answers {
			line.values = append(line.values, results.Named(answer, line.name, place+i))
		}
		e := extentOf(line.values, false)
		if courses = append(courses, line); e.Max-e.Min > 1e-6*max(e.Max, -e.Min) {
			moving, size = append(moving, line), max(size, e.Max, -e.Min)
		}
	}
	if len(courses) > mostCompared && moving != nil {
		courses = moving
	}
	chosen := results.Evenly(len(courses), mostCompared)
	for to, from := range chosen {
		courses[to] = courses[from]
	}
	return courses[:len(chosen)], size
}

// lines returns those of the quantity that is named or else, since one axis must serve, of the first that moves and of the
// others that are about its size. One that can be drawn whole goes first. It counts the entries of those quantities.
func (c comparison) lines(named string) (lines []course, of int) {
	if c.weightiest != nil && !slices.ContainsFunc(c.quantities, func(q results.Quantity) bool { return q.Name == named }) {
		for _, place := range c.weightiest[:min(len(c.weightiest), mostCompared)] {
			courses, _ := c.coursesOf(c.quantities[place], place)
			lines = append(lines, courses...)
		}
		return lines, len(c.weightiest)
	}
	for _, longest := range [2]int{mostCompared, math.MaxInt} {
		if lines, of = c.linesAmong(named, longest); lines != nil {
			return lines, of
		}
	}
	if c.quantities == nil {
		return nil, 0
	}
	return c.linesAmong(c.quantities[0].Name, math.MaxInt) // nothing moves
}

func (c comparison) linesAmong(named string, longest int) (lines []course, of int) {
	asked := slices.ContainsFunc(c.quantities, func(q results.Quantity) bool { return q.Name == named })
	place, scale := 0, 0.0
	for _, q := range c.quantities {
		if place += len(q.Entries); asked && q.Name != named || len(q.Entries) > longest {
			continue
		}
		courses, size := c.coursesOf(q, place-len(q.Entries))
		fits := q.Role <= results.Intermediate && len(lines)+len(courses) <= mostCompared && size <= likeScale*scale && scale <= likeScale*size
		if asked || size > 0 && (lines == nil || fits) {
			if lines == nil {
				scale = size
			}
			lines, of = append(lines, courses...), of+len(q.Entries)
		}
	}
	return lines, of
}

// Comparable returns the names that Options.Answer may take.
func Comparable(report *experiment.Report) (names []string) {
	const most = 60
	for _, q := range compare(report, Options{}).quantities {
		names = append(names, q.Name)
	}
	return names[:min(len(names), most)]
}

// Compared returns what a sweep varies, and the entries of the answer that are plotted against it.
func Compared(report *experiment.Report, options Options) (swept string, names []string) {
	lines, _ := compare(report, options).lines(options.Answer)
	for _, line := range lines {
		names = append(names, line.name)
	}
	return sweptName(report), names
}

// newStatics plots the answer against the swept key. A run that did not converge has no answer, and leaves a gap.
func newStatics(report *experiment.Report, options Options) plot.Layered {
	if !hasStatics(report) {
		return notice{staticsTitle, "Sweep a parameter of a model or a formula to see how the answer depends on it."}
	}
	all := compare(report, options)
	lines, of := all.lines(options.Answer)
	switch {
	case lines == nil && report.Done:
		return notice{staticsTitle, "No run converged, so there is no answer to plot."}
	case lines == nil:
		return notice{staticsTitle, "Waiting for the first runs to end."}
	}
	c := &chart{options: options, discrete: true, hint: "Each point is a whole run that converged.", subject: "Name"}
	places := c.sweptAxis(report)
	order := results.Evenly(len(places), len(places))
	sorting.Stable(order, func(a, b int) int { return int(math.Copysign(1, places[a]-places[b])) })
	c.title = "The answer against " + c.x.Name
	var heights plot.Extent
	for i, line := range lines {
		s := series{label: line.name, style: style{method: line.name, look: nthLook(i)}, tallies: make([]experiment.Tally, len(order))}
		for _, j := range order {
			s.x, s.y = append(s.x, places[j]), append(s.y, line.values[j])
			heights.Add(line.values[j])
		}
		c.series = append(c.series, s)
	}
	c.y.Log = options.YScale == "log" && heights.Min > 0
	c.y.Min, c.y.Max = heights.Padded(0.08, 0.08, c.y.Log)
	var remarks []string
	if of > len(lines) {
		remarks = append(remarks, plot.Count(len(lines))+" of "+plot.Count(of)+" entries")
	}
	if solved := len(slices.DeleteFunc(all.answers, func(a []experiment.Measure) bool { return a == nil })); solved < len(places) && report.Done {
		remarks = append(remarks, "no answer at "+plot.Count(len(places)-solved)+" of "+plot.Count(len(places))+" values")
	}
	for _, remark := range remarks {
		c.remark(remark)
	}
	c.summary = func() string { return c.summarizeStatics(remarks) }
	return c
}

// nthLook is for lines that are not those of methods.
func nthLook(i int) solver.Style {
	look := palette[i]
	look.Dash = [...]string{solid, "8 5", short}[i%3]
	return look
}

func (c *chart) summarizeStatics(remarks []string) string {
	text := c.title + "."
	if remarks != nil {
		text = c.title + " (" + strings.Join(remarks, "; ") + ")."
	}
	for _, line := range c.series {
		first, last := slices.IndexFunc(line.y, isKnown), len(line.y)-1
		if first < 0 {
			continue
		}
		for !isKnown(line.y[last]) {
			last--
		}
		at := func(i int) string { return plot.Number(line.y[i], tableDigits) + " at " + c.xText(line.x[i]) }
		text += " " + line.label + " goes from " + at(first) + " to " + at(last) + "."
	}
	return text
}
