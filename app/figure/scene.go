package figure

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/picture"
)

// scene is what the pictures of points share: the runs to show, and the viewer's choices.
type scene struct {
	report     *experiment.Report
	options    Options
	runs       []shownRun
	focus      int      // an index in runs
	names      []string // of the unknowns of the run in focus; may be nil
	undrawn    int      // how many of the last unknowns are left out of the points
	negligible float64  // the size up to which an entry is shown as 0
	values     bool     // the points have been turned into the values of a function
}

func newScene(report *experiment.Report, options Options) scene {
	s := scene{report: report, options: options}
	s.runs, s.focus = shownRuns(report, options)
	if s.names = report.Problem.Names; len(s.runs) > 0 && s.runs[s.focus].SweepIndex > 0 {
		s.names = report.Names()
	}
	return s
}

func (s *scene) point(cursor int, hover *plot.Point) {
	s.options.Cursor, s.options.Hover = cursor, hover
}

// takeSizeOfFocus makes keepPoints keep the points as long as the one in focus, since a sweep may change the size.
func (s *scene) takeSizeOfFocus() {
	if len(s.runs) > 0 && len(s.runs[s.focus].X) > 0 {
		report := *s.report
		report.Problem.Dim = len(s.runs[s.focus].X)
		s.report = &report
	}
}

// keepPoints drops the runs that have no point of the report's problem, and reports whether any is left.
func (s *scene) keepPoints() bool {
	return s.keep(func(run shownRun) bool { return len(s.at(run)) == s.report.Problem.Dim-s.undrawn })
}

func (s *scene) keep(wanted func(shownRun) bool) bool {
	var kept []shownRun
	focus := 0
	for i, run := range s.runs {
		if !wanted(run) {
			continue
		}
		if i == s.focus {
			focus = len(kept)
		}
		kept = append(kept, run)
	}
	s.runs, s.focus = kept, focus
	return len(kept) > 0
}

// paintOrder returns the runs from the bottom up: golden ones lie on top, and earlier ones on later ones.
func (s *scene) paintOrder() []shownRun {
	order := make([]shownRun, 0, len(s.runs))
	for _, golden := range [2]bool{false, true} {
		for _, run := range slices.Backward(s.runs) {
			if run.Golden == golden {
				order = append(order, run)
			}
		}
	}
	return order
}

// at returns a run's point at the cursor. Where the trace holds no points, it is the latest one.
func (s *scene) at(run shownRun) []float64 {
	point := run.Trace.Point(entryAt(&run.Trace, s.options.Cursor))
	if point == nil || s.options.Cursor < 0 && run.X != nil {
		point = run.X
	}
	point = s.drawnOf(point)
	if isDust := func(v float64) bool { return v != 0 && math.Abs(v) <= s.negligible }; s.negligible > 0 && slices.ContainsFunc(point, isDust) {
		point = slices.Clone(point)
		for i, v := range point {
			if isDust(v) {
				point[i] = 0
			}
		}
	}
	return point
}

func (s *scene) drawnOf(point []float64) []float64 { return point[:max(0, len(point)-s.undrawn)] }

// when says which step at returns: "at the start", "after 12 steps".
func (s *scene) when(run shownRun) string {
	n := run.Iterations
	if entry := run.Trace.Index(s.options.Cursor); run.Trace.Point(entry) != nil {
		n = int(run.Trace.N[entry])
	}
	return afterSteps(n)
}

func afterSteps(n int) string {
	if n == 0 {
		return "at the start"
	}
	return "after " + plot.Counted(n, "step")
}

// caption names a run and its step, and warns if its last point is no solution.
func (s *scene) caption(run shownRun) string {
	text := run.Label + s.ofSeed() + " " + s.when(run)
	if note := mishap(s.report, run.RunReport); note != "" && (s.options.Cursor < 0 || run.Trace.Dim == 0) {
		text += " (" + note + ")"
	}
	return text
}

// ofSeed says which seed is shown, where there are several.
func (s *scene) ofSeed() string {
	if s.report.Seeds < 2 {
		return ""
	}
	return " (seed " + strconv.FormatUint(s.report.Runs[0].Seed, 10) + ")"
}

// solutionsFor returns the known solutions of the run's problem.
func (s *scene) solutionsFor(run shownRun) [][]float64 {
	if !sameProblem(s.report, run.RunReport, &s.report.Runs[0]) {
		return nil
	}
	return s.report.Problem.Solutions
}

// solutionFor returns the known solution of the runs' problem, or nil if they do not share exactly one.
func (s *scene) solutionFor(runs ...shownRun) []float64 {
	if slices.ContainsFunc(runs, func(run shownRun) bool { return len(s.solutionsFor(run)) != 1 }) {
		return nil
	}
	return s.report.Problem.Solutions[0]
}

// nearestPoint returns the point of a path that lies within reach of a pixel.
func (s *scene) nearestPoint(at plot.Point, place func([]float64) plot.Point) (run *shownRun, entry int) {
	best := 14.5
	for i := range s.runs {
		trace := &s.runs[i].Trace
		for j := range trace.Len() {
			// Where points crowd together, the earliest wins.
			if away := place(trace.Point(j)).Sub(at).Length(); away < best-0.5 {
				best, run, entry = away, &s.runs[i], j
			}
		}
	}
	return run, entry
}

// nameOf returns the name of an unknown. In a game it says whose strategy that is.
func (s *scene) nameOf(i int) string {
	if player, name := s.strategyOf(i); player != nil {
		return player.Symbol + ": " + name
	}
	switch {
	case s.values:
		return "u(" + plot.Number(picture.Place(i, s.report.Problem.Dim), tableDigits) + ")"
	case i >= len(s.names) || strings.TrimSpace(s.names[i]) == "":
		return "x" + plot.Subscript(i+1)
	case isNumber(s.names[i]): // it would read as a value
		return "column " + s.names[i]
	}
	return s.names[i]
}

func isNumber(name string) bool { return name != "" && strings.Trim(name, "0123456789") == "" }

// measuresInWords returns a sentence for each measure of a run's last point.
func (s *scene) measuresInWords(run shownRun) string {
	text := ""
	for i, m := range run.Measures {
		if i == 0 {
			text = " At its last point: "
		} else {
			text += ", "
		}
		text += s.report.MeasureLabel(m.Name) + " " + plot.Number(m.Value, tableDigits)
	}
	if text != "" {
		text += "."
	}
	return text
}
