package lab

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

// planes is the state of the canvases that no link holds.
type planes struct {
	sizes   map[string]plot.Point // as last painted
	fitted  experiment.Window
	refit   bool   // the next reports choose the window anew
	held    string // the value of view.window that the lab wrote to keep the plane still, and may take back
	problem string // what the field depends on
	field   sampledField

	described map[string]described
	laidOut   map[string]laidOut

	hovered string
	hover   plot.Point
	pressed *press
}

func newPlanes() planes {
	return planes{sizes: map[string]plot.Point{}, described: map[string]described{}, laidOut: map[string]laidOut{}}
}

type sampledField struct {
	*experiment.Field
	problem string
	window  experiment.Window
	waiting bool
}

// fit returns the window that suits a report, in numbers short enough for a link.
func fit(report *experiment.Report) experiment.Window {
	w := figure.Fit(report)
	edges := toResolution(min(w.XMax-w.XMin, w.YMax-w.YMin)/1000, w.XMin, w.XMax, w.YMin, w.YMax)
	return experiment.Window{XMin: edges[0], XMax: edges[1], YMin: edges[2], YMax: edges[3]}
}

// follow brings the window and the field into line with a new report.
func (l *Lab) follow(report *experiment.Report, settled bool) {
	// A view that has been put away would hold on to its old report.
	if clear(l.laidOut); l.pressed == nil {
		clear(l.described)
	}
	_, inSight := l.canvas(Portrait)
	if l.refit && l.pressed == nil || l.fitted == (experiment.Window{}) || !inSight {
		l.fitted = fit(report)
		l.refit = !settled
	} else if kept := l.keptWindow(); kept != "" {
		l.held = kept
		l.adjust("view.window", kept)
	}
	problem := report.Problem.ID + "&"
	if !strings.HasPrefix(l.field.problem, problem) {
		l.field = sampledField{waiting: l.field.waiting}
	}
	for _, setting := range report.Problem.Params {
		problem += setting.Value + "&"
	}
	solved := mustParse(report.Experiment).Expanded()
	for _, key := range solved.Keys() {
		if IsDataKey(key) || slices.Contains([]string{"seed", "seeds", "sweep", "data"}, key) {
			problem += key + "=" + solved.Get(key) + "&"
		}
	}
	l.problem = problem + fmt.Sprintf("%p", l.Main.answered.file)
}

// keptWindow returns the value of view.window that a link needs and lacks, since a reload would fit the plane anew; or "".
func (l *Lab) keptWindow() string {
	if _, given := l.Text.Window(); given || !l.IsPlane(Portrait) || l.fitted == fit(l.Main.Report) {
		return ""
	}
	return numberList(l.fitted.XMin, l.fitted.XMax, l.fitted.YMin, l.fitted.YMax)
}

// sample asks for the field in the portrait's window, one request at a time.
func (l *Lab) sample(window experiment.Window) {
	f := &l.field
	current := f.problem == l.problem && f.window == window
	if !current && !f.waiting && l.client.Sample(l.Main.slot, window) {
		f.problem, f.window, f.waiting = l.problem, window, true
	}
}

func (l *Lab) sampled(field *experiment.Field) Change {
	l.field.waiting = false
	if field != nil {
		l.field.Field = field
	} else if l.Main.Running {
		l.field.window = experiment.Window{} // ask again when there is a problem to ask about
	}
	if l.Covered {
		l.Covered = false
		return Soon
	}
	return Pictures
}

// window returns the part of the plane that the portrait shows.
func (l *Lab) window() experiment.Window {
	if w, given := l.Text.Window(); given {
		return w
	}
	return l.fitted
}

func (l *Lab) mapping() figure.Mapping {
	size := l.sizes[Portrait]
	return figure.Plane(l.window(), size.X, size.Y)
}

// start returns the start as the experiment string has it, which is ahead of the report during a drag.
func (l *Lab) start() []float64 {
	if start, _ := param.ParseList(l.Expanded.Get("start")); len(start) == 2 && !l.isOld() {
		return start
	}
	return l.Main.Report.Problem.Start
}

// legible writes numbers to the decimal places that a pixel of the portrait can tell apart.
func (l *Lab) legible(numbers ...float64) string {
	m := l.mapping()
	return numberList(toResolution((m.Window.XMax-m.Window.XMin)/m.Area.W, numbers...)...)
}

// toResolution rounds numbers, in place, to the decimal places that tell so small a difference.
func toResolution(difference float64, numbers ...float64) []float64 {
	place := math.Floor(math.Log10(difference))
	for i, v := range numbers {
		numbers[i] = 0
		if digits := math.Floor(math.Log10(math.Abs(v))) - place + 1; digits >= 1 {
			numbers[i] = rounded(v, int(min(digits, 17)))
		}
	}
	return numbers
}

// StartFixed reports whether the start stays where it is: in a locked figure, and where a task would not count a moved one.
func (l *Lab) StartFixed() bool { return l.Locked() || l.slot != nil && l.slot.FixesStart() }

func (l *Lab) moveStart(to plot.Point, gesture string) {
	if l.StartFixed() {
		return
	}
	m := l.mapping()
	l.Edited, l.refit = "start", false
	l.edit(l.Text.With("start", l.legible(m.At(m.Area.Nearest(to)))), gesture)
}

func (l *Lab) startPixel() plot.Point {
	start := l.start()
	return l.mapping().Pixel(start[0], start[1])
}

func (l *Lab) setWindow(w experiment.Window) {
	l.adjust("view.window", l.legible(w.XMin, w.XMax, w.YMin, w.YMax))
}

// Zoom magnifies the plane about a pixel, and reports whether the canvas is one that zooms.
func (l *Lab) Zoom(canvas string, at plot.Point, factor float64) bool {
	if l.IsPlane(canvas) {
		l.setWindow(l.mapping().Zoom(at, factor))
	}
	return l.IsPlane(canvas)
}

func (l *Lab) actOnPlane(action string) bool {
	switch centre := l.mapping().Area.Centre(); action {
	case "zoom-in":
		l.Zoom(Portrait, centre, 1.6)
	case "zoom-out":
		l.Zoom(Portrait, centre, 1/1.6)
	case "fit":
		l.fitted = fit(l.Main.Report)
		l.adjust("view.window", "")
	case "pan":
		l.Panning = !l.Panning
	default:
		return false
	}
	return true
}

// Key takes a key that was pressed on a canvas, and reports whether it meant anything.
func (l *Lab) Key(canvas, key string, shift bool) bool {
	if !l.IsPlane(canvas) {
		return false
	}
	const stride = 10 // pixels
	move, isArrow := map[string]plot.Point{
		"ArrowLeft": {X: -stride}, "ArrowRight": {X: stride}, "ArrowUp": {Y: -stride}, "ArrowDown": {Y: stride},
	}[key]
	switch {
	case !isArrow:
		return l.actOnPlane(map[string]string{"+": "zoom-in", "=": "zoom-in", "-": "zoom-out", "0": "fit"}[key])
	case shift || l.Panning || l.StartFixed():
		l.setWindow(l.mapping().Pan(-3*move.X, -3*move.Y))
	default:
		l.moveStart(l.startPixel().Add(move), "arrows")
	}
	return true
}
