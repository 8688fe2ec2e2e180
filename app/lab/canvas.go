package lab

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// The ids of two views that the lab treats apart: the plane, and the current step enlarged.
const (
	Portrait = "portrait"
	CloseUp  = "construction"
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

// IsPlane reports whether a canvas shows the plane, with a start to drag.
func (l *Lab) IsPlane(id string) bool {
	return id == Portrait && l.Main.Report != nil && l.Main.Report.Problem.Dim == 2
}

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
		Cost: l.Text.Get("view.cost"), Cursor: figure.NoCursor,
	}
	if c.Exhibit != nil {
		options.XScale = cmp.Or(options.XScale, c.Exhibit.xScale)
		return c.Exhibit.Shown(), options
	}
	options.XScale = cmp.Or(options.XScale, l.presetView("view.xscale"))
	report := l.Drawn()
	options.Hidden, options.Cursor, options.Focus = l.hidden(), l.Cursor(), max(l.Focus(), 0)
	if l.IsPlane(c.ID) {
		options.Window, options.Start, options.Field = l.window(), l.start(), l.field.Field
	}
	return report, options
}

// Figure returns what a canvas shows.
func (l *Lab) Figure(c Canvas) plot.Layered {
	report, options := l.source(c)
	return l.draw(c, report, options)
}

func (l *Lab) draw(c Canvas, report *experiment.Report, options figure.Options) plot.Layered {
	if l.Veiled() && (c.View == "sweep" || c.View == "violation") { // these have only an end to show
		return figure.Notice("Paused", "This appears when Play has reached the end.")
	}
	return figure.New(c.View, report, options)
}

// Picture returns what to paint on a canvas of this size, and asks the worker for whatever it lacks.
func (l *Lab) Picture(c Canvas, width, height float64) Picture {
	report, options := l.source(c)
	l.sizes[c.ID] = plot.Point{X: width, Y: height}

	choices := choicesOf(c, options)
	base := Stamp{report: report, options: choices}
	overlay := Stamp{report: report, options: choices + strconv.Itoa(options.Cursor) + "\n" + numberList(options.Start...)}
	if l.IsPlane(c.ID) {
		l.sample(figure.Plane(options.Window, width, height).Window)
		base = Stamp{field: options.Field, window: options.Window}
	}
	if l.hovered == c.ID {
		overlay.hover = l.hover
		options.Hover = &overlay.hover
	}
	layout := Stamp{report: report, field: options.Field, window: options.Window, options: choices + "\n" + numberList(options.Start...)}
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

type laidOut struct {
	stamp  Stamp
	figure plot.Layered
}

// Describe returns a canvas in words and numbers. While a gesture lasts, the last description stands.
func (l *Lab) Describe(c Canvas) plot.Description {
	report, options := l.source(c)
	stamp := Stamp{report: report, options: choicesOf(c, options) + strconv.Itoa(options.Cursor)}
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

func choicesOf(c Canvas, options figure.Options) string {
	return strings.Join(append([]string{
		c.View, options.Against, options.XScale, options.YScale, options.Cost, strconv.Itoa(options.Focus),
	}, options.Hidden...), "\n")
}
