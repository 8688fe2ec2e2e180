// Package figure turns an experiment's report into pictures: line plots of
// the runs, their paths in the plane, and views that suit particular problems.
//
// Every figure is a [plot.Layered]. What Draw paints never depends on
// Options.Cursor, Options.Hover or Options.Start, so a page may keep it while
// those change and repaint only the overlay.
//
// It is a part of Aurea's page, and is not meant for import.
package figure

import (
	"cmp"
	"slices"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// NoCursor is the Options.Cursor that shows whole runs.
const NoCursor = -1

// Options are a viewer's choices. Set Cursor to [NoCursor] unless a step is
// chosen; the other zero values are sound defaults.
type Options struct {
	// Against is the horizontal axis of the line plots: "iterations" (the default), "evals" or "time".
	Against string
	// XScale and YScale are "linear" or "log". Empty chooses from the data.
	XScale, YScale string
	// Cost is what a sweep compares, as [experiment.Report.Cost] reads it.
	Cost string
	// Answer names the quantity of a model's answer that is plotted against a sweep. Empty chooses from the data.
	Answer string
	// Hidden lists the runs to leave out, by method id or by label.
	Hidden []string

	// Cursor is the number of steps after which the runs are marked.
	Cursor int
	// Focus is the index in Report.Runs of the run whose step is taken apart, and
	// that is shown where only one can be. If it is hidden, the first shown run is used.
	Focus int
	// Hover is the pointer's place in pixels, or nil.
	Hover *plot.Point

	// Window is the part of the plane that a portrait must show. Zero means [Fit].
	Window experiment.Window
	// Field is drawn behind a portrait, if it is not nil. See [Mapping.Window].
	Field *experiment.Field
	// Start is where a portrait draws the start handle, while the report lags behind a drag.
	// Nil means the report's start.
	Start []float64

	// Guides is the value of the key view.guides.
	Guides string
	// What the views of these names draw. Each is nil until it has been worked out.
	Inequality *experiment.Inequality
	Map        *experiment.Map
	// MapFault says why there is no map. MapPoint is where the experiment lies in a map of two parameters.
	MapFault string
	MapPoint [2]float64
}

// View is one way to look at a report.
type View struct{ ID, Name string }

type view struct {
	View
	fits  func(*experiment.Report) bool
	build func(*experiment.Report, Options) plot.Layered
	lines bool // it is a line plot
}

func (q quantity) view(named View) view { return view{named, q.fits, q.build, true} }

// views lists every view, the more telling ones first.
func views() []view {
	return []view{
		{View{"statics", staticsTitle}, hasStatics, newStatics, false},
		{View{"sweep", "Comparison"}, hasSweep, newSweep, true},
		{View{results.PerformanceView, performanceTitle}, hasSweep, newPerformance, false},
		{View{Roads, roadsTitle}, hasRoads, newRoads, false},
		{View{Changes, changesTitle}, hasRoads, newChanges, false},
		{View{"replies", repliesTitle}, hasReplies, newReplies, false},
		{View{"tree", treeTitle}, hasTree, newTree, false},
		{View{"strategies", strategiesTitle}, hasStrategies, newStrategies, false},
		{View{"network", networkTitle}, hasNetwork, newNetwork, false},
		{View{"surface", surfaceTitle}, hasSurface, newSurface, false},
		{View{"outputs", outputsTitle}, hasOutputs, newOutputs, false},
		{View{"predictions", scatterTitle}, hasPredictions, newPredictions, false},
		{View{"coefficients", coefficientsTitle}, hasCoefficients, newCoefficients, false},
		{View{"path", pathTitle}, hasPath, newPath, false},
		{View{"portrait", portraitTitle}, hasPortrait, newPortrait, false},
		residual.view(View{"residual", "Residual"}),
		{View{"violation", violationTitle}, hasViolation, newViolation, false},
		{View{"inequality", inequalityTitle}, IsPlanar, newInequality, false},
		{View{"profile", "The point reached"}, hasProfile, newProfile, false},
		{View{"payoffs", payoffsTitle}, hasPayoffs, newPayoffs, false},
		{View{"stability", stabilityTitle}, hasStability, newStability, false},
		{View{"map", "Map"}, hasMap, newMap, false},
		gap.view(View{"gap", "Gap"}),
		objective.view(View{"objective", "Objective J − J*"}),
		stepSize.view(View{"step", "Step size λₙ"}),
		movement.view(View{"d", "The paper’s Dₙ"}),
		energy.view(View{"energy", "Energy Eₙ"}),
		distance.view(View{"distance", "Distance to the solution"}),
	}
}

// HasScales reports whether a view is a line plot, and so heeds the options for its axes.
func HasScales(id string) bool {
	return slices.ContainsFunc(views(), func(v view) bool { return v.ID == id && v.lines })
}

// All returns every view.
func All() []View {
	var all []View
	for _, v := range views() {
		all = append(all, v.View)
	}
	return all
}

// Views returns the views that fit the report, the best first. The residual is among them, unless the report is of a suite.
func Views(report *experiment.Report) []View {
	if report != nil && report.IsSuite() { // the other views are of one problem
		return []View{{results.PerformanceView, performanceTitle}, {"sweep", "Comparison"}}
	}
	var fitting []View
	for _, v := range views() {
		if report != nil && report.Problem.InRounds && slices.Contains([]string{"portrait", "inequality", "profile", "stability", "map"}, v.ID) {
			continue // they are of F and g, which the methods do not meet
		}
		if v.ID == "residual" || report != nil && v.fits(report) {
			switch v.ID {
			case "outputs", "coefficients": // the two views of a problem's own bars
				v.Name = cmp.Or(report.Problem.Picture.Bars.Title, v.Name)
			case "predictions":
				v.Name = predictionsTitle(report.Problem.Picture.Fit)
			case "surface":
				v.Name = cmp.Or(report.Problem.Picture.Grid.Name, v.Name)
			}
			fitting = append(fitting, v.View)
		}
	}
	// A portrait that is not of the points themselves tells less than the point reached does.
	if i := slices.Index(fitting, View{"portrait", portraitTitle}); i >= 0 && !IsPlanar(report) && report.Problem.Plane.Triangle == 0 {
		fitting = slices.Insert(slices.Delete(fitting, i, i+1), min(i+2, len(fitting)-1), View{"portrait", portraitTitle})
	}
	return fitting
}

// New returns the view with the given id. One that does not exist, or has
// nothing to show for this report, is a figure that says so.
//
// Beside the views that [All] lists there is "construction", a close-up of the
// step at the cursor. It frames itself, and takes only the outline of Options.Field.
func New(id string, report *experiment.Report, options Options) plot.Layered {
	all := append(views(), view{View{"construction", closeUpTitle}, HasConstruction, newCloseUp, false})
	i := slices.IndexFunc(all, func(v view) bool { return v.ID == id })
	switch {
	case i < 0:
		return notice{"Unknown view", "There is no view called “" + id + "”."}
	case report == nil:
		return notice{all[i].Name, "Nothing has been solved yet."}
	}
	return all[i].build(report, options)
}

// StepAt returns the number of the step that a figure of this size shows at a
// pixel, if there is one.
func StepAt(f plot.Figure, at plot.Point, width, height float64) (n int, ok bool) {
	if f, ok := f.(interface {
		stepAt(plot.Point, float64, float64) (int, bool)
	}); ok {
		return f.stepAt(at, width, height)
	}
	return 0, false
}

// Point changes a figure's Options.Cursor and Options.Hover. That is cheaper than [New], which lays it out again.
func Point(f plot.Figure, cursor int, hover *plot.Point) {
	if f, ok := f.(interface{ point(int, *plot.Point) }); ok {
		f.point(cursor, hover)
	}
}

// Notice returns a figure that only says something.
func Notice(title, message string) plot.Layered { return notice{title, message} }

// notice stands in for a figure that has nothing to show.
type notice struct{ title, message string }

func (n notice) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	plot.Background(s, width, height, theme)
	plot.Notice(s, plot.Rect{W: width, H: height}, n.message, theme)
}

func (notice) DrawOverlay(plot.Surface, float64, float64, plot.Theme) {}

func (n notice) Describe() plot.Description {
	return plot.Description{Title: n.title, Summary: n.message}
}
