package lab

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// The ids of the views that the lab treats apart: three that answer the pointer, and the current step enlarged.
const (
	Portrait   = "portrait"
	Inequality = "inequality"
	Map        = "map"
	CloseUp    = "construction"
)

// Canvas is one picture on the page.
type Canvas struct {
	ID, View string
	Exhibit  *Exhibit // nil for a view of the main experiment
}

// Picture is what a canvas must show.
type Picture struct {
	// Base changes whenever Figure's Draw would paint something else, and Overlay whenever its DrawOverlay would.
	Base, Overlay Stamp
	Figure        func() plot.Layered
}

// Stamp identifies what a layer of a picture was drawn from.
type Stamp struct {
	report  *experiment.Report
	field   *experiment.Field
	test    *experiment.Inequality
	chart   *experiment.Map
	runs    int // that the map had
	window  experiment.Window
	options string
	hover   plot.Point
}

// Canvases lists the pictures on the page.
func (l *Lab) Canvases() []Canvas {
	var canvases []Canvas
	for _, exhibit := range l.Exhibits {
		if exhibit.Report != nil {
			canvases = append(canvases, exhibit.Canvas())
		}
	}
	if l.Page() != Bench || l.Main.Report == nil {
		return canvases
	}
	for _, view := range l.Shown() {
		if view != CloseUp || !l.HasPanel("formula") {
			canvases = append(canvases, Canvas{ID: view, View: view})
		}
	}
	if l.HasCloseUp() {
		canvases = append(canvases, Canvas{ID: CloseUp, View: CloseUp})
	}
	return canvases
}

// HasCloseUp reports whether the current step can be drawn enlarged.
func (l *Lab) HasCloseUp() bool {
	focus, cursor := l.Focus(), l.Cursor()
	return l.HasPanel("formula") && focus >= 0 && figure.HasConstruction(l.Main.Report) && cursor > 0 && cursor <= l.Main.Report.Runs[focus].Iterations
}

// IsPlane reports whether a canvas shows the plane, which can be panned and zoomed, with a point to drag.
func (l *Lab) IsPlane(id string) bool {
	switch report := l.Main.Report; {
	case report == nil:
		return false
	case id == Inequality:
		return figure.IsPlanar(report) && !report.Problem.NotConvex && !report.Problem.HasMap
	case id == Map:
		return l.mapsStarts() && !l.Veiled()
	}
	return id == Portrait || l.ShowsRoads(id)
}

// hasField reports whether the worker must sample the problem for a canvas.
func (l *Lab) hasField(id string) bool { return l.IsPlane(id) && !l.ShowsRoads(id) }

func (l *Lab) canvas(id string) (Canvas, bool) {
	for _, c := range l.Canvases() {
		if c.ID == id {
			return c, true
		}
	}
	return Canvas{}, false
}

// source returns the report behind a canvas and the visitor's choices for it, the pointer apart.
func (l *Lab) source(c Canvas) (*experiment.Report, figure.Options) {
	options := figure.Options{
		Against: l.Text.Get("view.x"), XScale: l.Text.Get("view.xscale"), YScale: l.Text.Get("view.yscale"),
		Cost: l.Text.Get("view.cost"), Guides: l.Text.Get("view.guides"), Answer: l.Text.Get("view.answer"), Cursor: figure.NoCursor,
	}
	if c.Exhibit != nil {
		options.XScale = cmp.Or(options.XScale, c.Exhibit.xScale)
		return c.Exhibit.Shown(), options
	}
	options.XScale = cmp.Or(options.XScale, l.presetView("view.xscale"))
	report := l.Drawn()
	options.Hidden, options.Cursor, options.Focus = l.hidden(), l.Cursor(), max(l.Focus(), 0)
	if l.IsPlane(c.ID) {
		s := l.sight(c.ID)
		options.Window, options.Start, options.Field, options.Inequality = l.window(), l.start(), s.field, s.test
	}
	if c.ID == Map {
		options.Map, options.MapFault, options.MapPoint = l.chart, l.mapFault, l.mapPoint()
	}
	return report, options
}

// Figure returns what a canvas shows.
func (l *Lab) Figure(c Canvas) plot.Layered {
	report, options := l.source(c)
	return l.draw(c, report, options)
}

func (l *Lab) draw(c Canvas, report *experiment.Report, options figure.Options) plot.Layered {
	if l.Veiled() && slices.Contains([]string{Statics, "sweep", results.PerformanceView, "violation", "stability", Map}, c.View) { // these have only an end to show
		return figure.Notice("Paused", "This appears when Play has reached the end.")
	}
	return figure.New(c.View, report, options)
}

// Picture returns what to paint on a canvas of this size, and asks the worker for whatever it lacks.
func (l *Lab) Picture(c Canvas, width, height float64) Picture {
	l.sizes[c.ID] = plot.Point{X: width, Y: height}
	if l.hasField(c.ID) {
		l.look(c.ID, width, height)
	}
	if c.ID == Map {
		l.followMap(width, height)
	}
	report, options := l.source(c)
	layout := stampOf(c, report, options)
	base := Stamp{report: report, options: layout.options}
	if c.ID == Map && options.Map != nil {
		base = Stamp{field: options.Field, window: options.Window, chart: layout.chart, runs: layout.runs, options: l.Drawn().Runs[options.Focus].Label}
	} else if l.hasField(c.ID) && c.ID != Map {
		base = Stamp{field: options.Field, window: options.Window, options: l.problem}
	} else if c.View == "stability" && report.Stability != nil && !l.Veiled() {
		base = Stamp{options: layout.options + regionsOf(report)}
	}
	layout.field, layout.window = options.Field, options.Window
	layout.options += "\n" + numberList(append(options.MapPoint[:], options.Start...)...)
	overlay := layout
	overlay.options += strconv.Itoa(options.Cursor)
	if l.hovered == c.ID {
		overlay.hover = l.hover
		options.Hover = &overlay.hover
	}
	return Picture{base, overlay, func() plot.Layered {
		// Laying out long runs costs far more than moving a cursor or a read-out over them.
		if l.laidOut[c.ID].stamp != layout {
			l.laidOut[c.ID] = laidOut{layout, l.draw(c, report, options)}
		}
		f := l.laidOut[c.ID].figure
		figure.Point(f, options.Cursor, options.Hover)
		return f
	}}
}

// regionsOf tells apart the regions of stability and their colours, which outlast a change of the step.
func regionsOf(report *experiment.Report) string {
	text := report.Stability.Why
	for i := range report.Runs {
		text += report.Runs[i].Label
	}
	for _, region := range report.Stability.Regions {
		sum := 0.0
		for _, v := range region.Growth.Values {
			sum += v
		}
		text += "\n" + numberList(float64(region.Run), sum)
	}
	return text
}

// laidOutOr returns the figure that a canvas was last painted from, or else a new one.
func (l *Lab) laidOutOr(c Canvas) plot.Layered {
	if f := l.laidOut[c.ID].figure; f != nil {
		return f
	}
	return l.Figure(c)
}

type laidOut struct {
	stamp  Stamp
	figure plot.Layered
}

// Describe returns a canvas in words and numbers. While a gesture lasts, the last description stands.
func (l *Lab) Describe(c Canvas) plot.Description {
	report, options := l.source(c)
	stamp := stampOf(c, report, options)
	stamp.options += strconv.Itoa(options.Cursor)
	known, ok := l.described[c.ID]
	if !ok || known.stamp != stamp && l.pressed == nil {
		known = described{stamp, l.draw(c, report, options).Describe()}
		l.described[c.ID] = known
	}
	return known.Description
}

type described struct {
	stamp Stamp
	plot.Description
}

// stampOf tells apart all that a figure's words depend on, but for the cursor.
func stampOf(c Canvas, report *experiment.Report, options figure.Options) Stamp {
	stamp := Stamp{report: report, test: options.Inequality, chart: options.Map, options: strings.Join(append([]string{
		c.View, options.Against, options.XScale, options.YScale, options.Cost, options.Guides, options.Answer, options.MapFault, strconv.Itoa(options.Focus),
	}, options.Hidden...), "\n")}
	if options.Map != nil {
		stamp.runs = options.Map.Count
	}
	return stamp
}
