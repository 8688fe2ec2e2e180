package lab

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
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
	refit   bool              // the next reports choose the window anew
	held    string            // the value of view.window that the lab wrote to keep the plane still, and may take back
	problem string            // what the field depends on
	sights  map[string]*sight // by view
	awaited []string          // the views whose questions have yet to be answered, the oldest first

	described map[string]described
	laidOut   map[string]laidOut

	hovered string
	hover   plot.Point
	pressed *press
}

func newPlanes() planes {
	return planes{sights: map[string]*sight{}, sizes: map[string]plot.Point{}, described: map[string]described{}, laidOut: map[string]laidOut{}}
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
	if l.refit && l.pressed == nil || l.fitted == (experiment.Window{}) || l.firstPlane() == "" {
		l.fitted = fit(report)
		l.refit = !settled
	} else if kept := l.keptWindow(); kept != "" {
		l.held = kept
		l.adjust("view.window", kept)
	}
	problem := fmt.Sprint(report.Problem.ID, report.Problem.Dim, report.Problem.Plane.Axes, report.Problem.Plane.Triangle > 0, report.Problem.Tol)
	for _, s := range l.sights {
		if !strings.HasPrefix(s.problem, problem) {
			*s = sight{waiting: s.waiting}
		}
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

// firstPlane returns the first view of the plane that is on show, or "".
func (l *Lab) firstPlane() string {
	for _, c := range l.Canvases() {
		if l.IsPlane(c.ID) {
			return c.ID
		}
	}
	return ""
}

// keptWindow returns the value of view.window that a link needs and lacks, since a reload would fit the plane anew; or "".
func (l *Lab) keptWindow() string {
	if _, given := l.Text.Window(); given || l.firstPlane() == "" || l.fitted == fit(l.Main.Report) {
		return ""
	}
	return numberList(l.fitted.XMin, l.fitted.XMax, l.fitted.YMin, l.fitted.YMax)
}

// window returns the part of the plane that the portrait shows.
func (l *Lab) window() experiment.Window {
	if w, given := l.Text.Window(); given {
		return w
	}
	return l.fitted
}

func (l *Lab) mapping(canvas string) figure.Mapping {
	size := l.sizes[canvas]
	return figure.Plane(l.window(), size.X, size.Y)
}

// start returns the start's place in the plane as the experiment string has it, which is ahead of the report during a drag.
func (l *Lab) start() []float64 {
	facts := &l.Main.Report.Problem
	at := facts.Plane.Start
	if start, _ := param.ParseList(l.Expanded.Get("start")); len(start) > max(facts.Plane.Axes[0], facts.Plane.Axes[1], 1) && (len(start) == facts.Dim || len(start) == facts.Dim-facts.Multipliers) && !l.isOld() {
		at = facts.Plane.Flatten(start)
	}
	return at[:]
}

// legible writes numbers to the decimal places that a pixel of a canvas can tell apart.
func (l *Lab) legible(canvas string, numbers ...float64) string {
	m := l.mapping(canvas)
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

// Pans reports whether a drag on a view of the plane moves the plane, and not its point.
func (l *Lab) Pans(canvas string) bool { return l.Panning || l.HasNoHandle(canvas) }

// HasNoHandle reports whether a view of the plane has no point that may be moved. A long start would not fit a link.
func (l *Lab) HasNoHandle(canvas string) bool {
	return canvas != Inequality && (l.StartFixed() || l.Main.Report.Problem.InRounds || l.Main.Report.Problem.Dim > experiment.MaxPathDim && !l.Main.Report.Problem.Plane.Face)
}

// moveHandle moves the start, or the test point, to a pixel.
func (l *Lab) moveHandle(canvas string, to plot.Point, gesture string) {
	if canvas == Inequality {
		l.moveTestPoint(to)
		return
	}
	m, facts := l.mapping(canvas), &l.Main.Report.Problem
	start := slices.Clone(facts.Start)
	x, y := m.At(m.Area.Nearest(to))
	facts.Plane.Lift(start, x, y)
	if own := facts.Dim - facts.Multipliers; max(facts.Plane.Axes[0], facts.Plane.Axes[1]) < own && facts.Plane.Triangle == 0 {
		start = start[:own]
	}
	items := make([]string, len(start))
	for i, v := range start {
		if items[i] = param.FormatNumber(v); v != facts.Start[i] || len(start) <= 2 {
			items[i] = l.legible(canvas, v)
		}
	}
	l.Edited, l.refit = "start", false
	l.edit(l.Text.With("start", strings.Join(items, ",")), gesture)
}

func (l *Lab) handlePixel(canvas string) plot.Point {
	at := [2]float64(l.start())
	if s := l.sight(canvas); canvas == Inequality {
		if at = l.testPoint(); s.test != nil && s.point == at && !s.waiting {
			at = s.test.X // which has been moved into the set
		}
	}
	return l.mapping(canvas).Pixel(at[0], at[1])
}

func (l *Lab) setWindow(canvas string, w experiment.Window) {
	l.adjust("view.window", l.legible(canvas, w.XMin, w.XMax, w.YMin, w.YMax))
}

// chooseAxis puts an unknown, counted from 1, along one axis of the portrait. "" leaves both to the problem.
func (l *Lab) chooseAxis(side int, unknown string) {
	facts, value := &l.Main.Report.Problem, ""
	if n, err := strconv.Atoi(strings.TrimSpace(unknown)); err == nil && n >= 1 && n <= facts.Dim {
		axes := facts.Plane.Axes
		if axes[1-side] == n-1 {
			axes[1-side] = axes[side]
		}
		axes[side] = n - 1
		value = numberList(float64(axes[0]+1), float64(axes[1]+1))
	} else if unknown != "" {
		l.regret("Give the number of an unknown, from 1 to " + plot.Count(facts.Dim) + ".")
		return
	}
	l.refit, l.Text = true, l.Text.Without("view.window")
	l.adjust("view.axes", value)
}

// Zoom magnifies the plane about a pixel, and reports whether the canvas is one that zooms.
func (l *Lab) Zoom(canvas string, at plot.Point, factor float64) bool {
	if l.IsPlane(canvas) {
		l.setWindow(canvas, l.mapping(canvas).Zoom(at, factor))
	}
	return l.IsPlane(canvas)
}

func (l *Lab) actOnPlane(action, canvas string) bool {
	canvas = cmp.Or(canvas, Portrait)
	switch centre := l.mapping(canvas).Area.Centre(); action {
	case "zoom-in":
		l.Zoom(canvas, centre, 1.6)
	case "zoom-out":
		l.Zoom(canvas, centre, 1/1.6)
	case "fit":
		l.fitted = fit(l.Main.Report)
		l.adjust("view.window", "")
	case "pan":
		l.Panning = !l.Panning
	case "test-solution":
		l.testNextSolution()
	default:
		return false
	}
	return true
}

// Key takes a key that was pressed on a canvas, and reports whether it meant anything.
func (l *Lab) Key(canvas, key string, shift bool) bool {
	const stride = 10 // pixels
	move, isArrow := map[string]plot.Point{"ArrowLeft": {X: -1}, "ArrowRight": {X: 1}, "ArrowUp": {Y: -1}, "ArrowDown": {Y: 1}}[key]
	switch {
	case isArrow && l.Picks(canvas):
		l.nudgeCell(int(move.X), -int(move.Y))
	case !l.IsPlane(canvas):
		return false
	case key == "Enter" && canvas == Inequality:
		l.testNextSolution()
	case !isArrow:
		return l.actOnPlane(map[string]string{"+": "zoom-in", "=": "zoom-in", "-": "zoom-out", "0": "fit"}[key], canvas)
	case shift || l.Pans(canvas):
		l.setWindow(canvas, l.mapping(canvas).Pan(-3*stride*move.X, -3*stride*move.Y))
	default:
		l.moveHandle(canvas, l.handlePixel(canvas).Add(move.Times(stride)), "arrows")
	}
	return true
}
