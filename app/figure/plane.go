package figure

import (
	"math"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// Mapping places the plane in a portrait, with one scale for both axes.
type Mapping struct {
	// Area is the part of the figure that shows the plane, in pixels.
	Area plot.Rect
	// Window is what is really visible: the window asked for, widened to the
	// area's shape. Ask for the portrait's Field within it.
	Window experiment.Window

	scale float64 // pixels per unit
}

// The portrait's margins depend only on its size, so that a pixel means the same point whatever is drawn.
const (
	planeLeft, planeRight = 36.0, 8.0
	planeTop, planeBottom = 25.0, 21.0
)

// Plane returns the mapping of a portrait of this size that shows the window.
func Plane(window experiment.Window, width, height float64) Mapping {
	top := planeTop
	if width < 420 { // the key takes a second row
		top += plot.RowHeight - 2
	}
	area := plot.Rect{
		X: planeLeft, Y: top,
		W: max(math.Round(width)-planeLeft-planeRight, 1), H: max(math.Round(height)-top-planeBottom, 1),
	}
	if !isWindow(window) {
		window = around(plot.Point{}, 1, 1)
	}
	centre := plot.Point{X: window.XMin/2 + window.XMax/2, Y: window.YMin/2 + window.YMax/2}
	unit := max((window.XMax-window.XMin)/area.W, (window.YMax-window.YMin)/area.H)
	// Past these bounds neighbouring pixels would be the same number, or the window infinite.
	unit = plot.Clamp(unit, max(1e-13*max(math.Abs(centre.X), math.Abs(centre.Y)), 1e-150), 1e150)
	return Mapping{Area: area, Window: around(centre, unit*area.W/2, unit*area.H/2), scale: 1 / unit}
}

// Pixel returns where a point of the plane is drawn.
func (m Mapping) Pixel(x, y float64) plot.Point {
	return plot.Point{X: m.Area.X + (x-m.Window.XMin)*m.scale, Y: m.Area.Y + (m.Window.YMax-y)*m.scale}
}

// At returns the point of the plane at a pixel.
func (m Mapping) At(pixel plot.Point) (x, y float64) {
	return m.Window.XMin + (pixel.X-m.Area.X)/m.scale, m.Window.YMax - (pixel.Y-m.Area.Y)/m.scale
}

// Pan returns the window after the picture is dragged by some pixels.
func (m Mapping) Pan(dx, dy float64) experiment.Window {
	w := m.Window
	dx, dy = dx/m.scale, dy/m.scale
	return experiment.Window{XMin: w.XMin - dx, XMax: w.XMax - dx, YMin: w.YMin + dy, YMax: w.YMax + dy}
}

// Zoom returns the window magnified by a factor, with the point at the pixel kept in place.
func (m Mapping) Zoom(pixel plot.Point, factor float64) experiment.Window {
	w := m.Window
	x, y := m.At(pixel)
	zoomed := experiment.Window{
		XMin: x + (w.XMin-x)/factor, XMax: x + (w.XMax-x)/factor,
		YMin: y + (w.YMin-y)/factor, YMax: y + (w.YMax-y)/factor,
	}
	if !isWindow(zoomed) {
		return w
	}
	return zoomed
}

// place returns the pixel of a point with two entries, or a NaN pixel if there is none.
func (m Mapping) place(point []float64) plot.Point {
	q := planePoint(point)
	return m.Pixel(q.X, q.Y)
}

func planePoint(point []float64) plot.Point {
	if len(point) != 2 {
		return plot.Point{X: math.NaN(), Y: math.NaN()}
	}
	return plot.Point{X: point[0], Y: point[1]}
}

func isWindow(w experiment.Window) bool {
	return w.XMin < w.XMax && w.YMin < w.YMax && plot.Finite(w.XMax-w.XMin) && plot.Finite(w.YMax-w.YMin)
}

func around(centre plot.Point, dx, dy float64) experiment.Window {
	return experiment.Window{XMin: centre.X - dx, XMax: centre.X + dx, YMin: centre.Y - dy, YMax: centre.Y + dy}
}

// bounds is the smallest window around some points.
type bounds struct{ x, y plot.Extent }

func (b *bounds) add(q plot.Point) {
	if q.Finite() {
		b.x.Add(q.X)
		b.y.Add(q.Y)
	}
}

func (b *bounds) size() float64 { return max(b.x.Max-b.x.Min, b.y.Max-b.y.Min) }

// window returns the bounds with a share of their size added all round.
func (b *bounds) window(share float64) experiment.Window {
	pad := share * b.size()
	return experiment.Window{XMin: b.x.Min - pad, XMax: b.x.Max + pad, YMin: b.y.Min - pad, YMax: b.y.Max + pad}
}

// Fit returns a window around the set, the start, the solutions and the paths.
// A path that runs away is followed only far enough to see it go.
func Fit(report *experiment.Report) experiment.Window {
	if report != nil && hasRoads(report) {
		return roadsWindow(report.Problem.Picture.Roads)
	}
	if report == nil || !hasPortrait(report) {
		return around(plot.Point{}, 1, 1)
	}
	report, set := flattened(report), report.Problem.Plane.Set
	if report.Problem.Plane.Triangle > 0 {
		var b bounds
		b.add(plot.Point{X: set.XMin, Y: set.YMin})
		b.add(plot.Point{X: set.XMax, Y: set.YMax})
		return b.window(0.07)
	}
	start := planePoint(report.Problem.Start)
	goals := goalsOf(report)
	centre := start
	if len(goals) > 0 {
		centre = goals[0]
	}
	var b bounds
	for _, q := range goals {
		b.add(q)
	}
	// Paths circle a saddle, so the start's mirror image keeps it in the middle. They descend to a minimum from one side.
	mirror, first := 2.0, start
	if report.Problem.HasObjective {
		mirror = 1.4
	}
	if len(report.Runs) > 0 && report.Runs[0].Trace.Point(0) != nil { // the start, once it is feasible
		first = planePoint(report.Runs[0].Trace.Point(0))
	}
	b.add(first)
	if !report.Problem.Bounded {
		b.add(first.Toward(centre, mirror))
	}
	for i := range report.Runs {
		b.add(planePoint(report.Runs[i].Trace.Point(0)))
	}
	reach := math.Hypot(b.x.Max-b.x.Min, b.y.Max-b.y.Min) / 2
	if !(reach > 1e-9*centre.Length()) {
		reach = max(1, centre.Length())
		b.add(centre.Add(plot.Point{X: reach, Y: reach}))
		b.add(centre.Sub(plot.Point{X: reach, Y: reach}))
	}
	b.add(start)
	for i := range report.Runs {
		b.addPath(&report.Runs[i], centre, reach)
	}
	b.addSet(set, centre, reach)
	if v := report.Problem.Violation; v != nil && v.Found {
		if x, y := planePoint(v.X), planePoint(v.Y); max(x.Sub(centre).Length(), y.Sub(centre).Length()) < 4*reach {
			b.add(x)
			b.add(y)
		}
	}
	if report.Problem.Bounded { // with room for the normal cones
		return b.window(0.17)
	}
	return b.window(0.09)
}

// addSet adds each side of a set that has one, unless the paths would then shrink to a dot.
func (b *bounds) addSet(set experiment.Window, centre plot.Point, reach float64) {
	for i, side := range [4]float64{set.XMin, set.XMax, set.YMin, set.YMax} {
		extent, middle, width := &b.x, centre.X, set.XMax-set.XMin
		if i >= 2 {
			extent, middle, width = &b.y, centre.Y, set.YMax-set.YMin
		}
		if away := math.Abs(side - middle); set != (experiment.Window{}) && (away < 3*reach || plot.Finite(width) && away < 200*reach) {
			extent.Add(side)
		}
	}
}

// goalsOf returns the known solutions, or else the points to which runs converged.
func goalsOf(report *experiment.Report) []plot.Point {
	var goals []plot.Point
	for _, solution := range report.Problem.Solutions {
		goals = append(goals, planePoint(solution))
	}
	for i := 0; i < len(report.Runs) && len(report.Problem.Solutions) == 0; i++ {
		if run := &report.Runs[i]; run.Converged() {
			goals = append(goals, planePoint(run.X))
		}
	}
	return goals
}

// addPath adds a path as far as it stays near the centre. A run that stays
// bounded, circling or converging, may go further out than one that does not.
func (b *bounds) addPath(run *experiment.RunReport, centre plot.Point, reach float64) {
	limit := 3.5 * reach
	last := planePoint(run.Trace.Point(run.Trace.Len() - 1))
	escapes := !(last.Sub(centre).Length() <= 2*limit) && run.Trace.Len() > 0 && !run.Converged()
	if escapes {
		limit = 1.4 * reach
	}
	for i := range run.Trace.Len() {
		q := planePoint(run.Trace.Point(i))
		away := q.Sub(centre).Length()
		switch {
		case escapes: // on both sides, so that the solution stays in the middle
			b.add(centre.Toward(q, min(1, limit/away)))
			b.add(centre.Toward(q, -min(1, limit/away)))
			if away > limit {
				return
			}
		case away <= limit:
			b.add(q)
		}
	}
}
