package figure

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// stability shows λ times the Jacobian's eigenvalues over the region in which each method converges.
type stability struct {
	*experiment.Stability
	regions []shownRegion
	window  experiment.Window
	hover   *plot.Point
}

type shownRegion struct {
	*experiment.Region
	run shownRun
}

const stabilityTitle = "Stability"

func hasStability(report *experiment.Report) bool {
	return report.Problem.Dim <= experiment.MaxStabilityDim && slices.ContainsFunc(report.Runs, func(run experiment.RunReport) bool {
		return run.Trace.Len() > 1 && run.Trace.Step[1] == run.Step
	})
}

func newStability(report *experiment.Report, options Options) plot.Layered {
	study := report.Stability
	switch {
	case study == nil:
		return notice{stabilityTitle, "Finding the eigenvalues…"}
	case study.Why != "":
		return notice{stabilityTitle, study.Why}
	}
	// The window follows the regions alone, so that it stands still while a step moves the eigenvalues.
	f, b := &stability{Stability: study, hover: options.Hover}, bounds{}
	b.add(plot.Point{X: 0.9})
	runs, _ := shownRuns(report, options)
	for i := range study.Regions {
		region := &study.Regions[i]
		at := slices.IndexFunc(runs, func(run shownRun) bool {
			return region.Run < len(report.Runs) && run.RunReport == &report.Runs[region.Run]
		})
		if grid := &region.Growth; at >= 0 {
			f.regions = append(f.regions, shownRegion{region, runs[at]})
			b.add(plot.Point{X: grid.X0, Y: grid.Y0})
			b.add(plot.Point{X: grid.X0 + float64(grid.Cols-1)*grid.DX, Y: -grid.Y0})
		}
	}
	if f.window = b.window(0.01); f.regions == nil {
		return notice{stabilityTitle, "Every method with a fixed step is hidden."}
	}
	return f
}

// neutral is how near to 1 a factor must be for an eigenvalue to count as on the edge.
const neutral = 1e-7

func (r shownRegion) outcome() string {
	switch worst := slices.Max(r.Factors); {
	case worst > 1+neutral:
		return "unstable"
	case worst < 1-neutral:
		return "stable"
	}
	return "on the edge"
}

func (r shownRegion) name() string {
	if step := ", λ = " + plot.Number(r.Step, 3); r.run.Label == r.run.Name {
		return r.run.Label + step
	}
	return r.run.Label
}

// layout leaves room for a key that does not move the plane when a verdict changes.
func (f *stability) layout(width, height float64) (m Mapping, keyRows int) {
	keyRows = min(len(f.regions), 4)
	if width > 700 {
		keyRows = (keyRows + 1) / 2
	}
	m = Plane(f.window, width, height)
	lower := max(plot.Margin+plot.RowHeight*float64(keyRows+1)+3-m.Area.Y, 0)
	m = Plane(f.window, width, height-lower)
	m.Area.Y += lower
	return m, keyRows + 1
}

// Draw paints the regions. What moves with the step belongs to the overlay.
func (f *stability) Draw(s plot.Surface, width, height float64, theme plot.Theme) {
	m, _ := f.layout(width, height)
	plot.Background(s, width, height, theme)
	k := newSketch(s, m.Area, theme)
	drawOrigin(s, m, theme)
	s.Clip(m.Area)
	for i, r := range f.regions {
		// The values of a swept step share one region.
		if !slices.ContainsFunc(f.regions[:i], func(other shownRegion) bool { return slices.Equal(other.Growth.Values, r.Growth.Values) }) {
			k.drawRegion(&r.Growth, m, r.run.style.pen(theme))
		}
	}
	s.Unclip()
	drawPlaneAxes(s, m, width, []string{"real", "imag."}, theme)
}

func (f *stability) DrawOverlay(s plot.Surface, width, height float64, theme plot.Theme) {
	m, rows := f.layout(width, height)
	k := newSketch(s, m.Area, theme)
	// As λ grows, each eigenvalue travels along its ray.
	origin := m.Pixel(0, 0)
	for i := 0; i < len(f.Eigenvalues) && len(f.Eigenvalues) <= 8; i++ {
		along := m.Pixel(real(f.Eigenvalues[i]), imag(f.Eigenvalues[i])).Sub(origin)
		k.line(origin, origin.Add(along.Times((width+height)/along.Length())))
	}
	k.stroke(plot.Pen{Color: theme.Axis, Width: 1, Dash: dotted})
	var key []plot.KeyEntry
	for i, r := range f.regions {
		f.drawEigenvalues(k, f.regions[len(f.regions)-1-i], m) // the first lies on top
		key = append(key, plot.KeyEntry{Text: r.name() + ": " + r.outcome(), Mark: plot.Line, Pen: r.run.style.pen(theme)})
	}
	muted := plot.Pen{Color: theme.Muted, Width: 1.8}
	key = append(key, plot.KeyEntry{Text: "λ × eigenvalue", Mark: plot.Disc, Pen: dotPen(theme.Muted, 8)}, plot.KeyEntry{Text: "outside", Mark: plot.Cross, Pen: muted})
	header := plot.NewKey(key, planeLeft+3, width, rows)
	if header.Draw(s, theme); f.hover != nil {
		f.drawHover(s, m, width, height, theme)
	}
}

// drawRegion fills the part of the plane where the growth is below 0, and draws its edge.
func (k *sketch) drawRegion(grid *experiment.Grid, m Mapping, pen plot.Pen) {
	place := func(q plot.Point) plot.Point { return m.onGrid(grid, q) }
	plot.Below(grid.Values, grid.Cols, 0, func(corners []plot.Point) {
		for i := range corners {
			corners[i] = place(corners[i])
		}
		k.path.Polygon(corners...)
	})
	if grid.Values[0] < 0 { // and so is all beyond the grid, whose own outline winds the other way
		right, top := float64(grid.Cols-1), float64(grid.Rows-1)
		a := m.Area.Grow(2000)
		k.path.Polygon(plot.Point{X: a.X, Y: a.Y}, plot.Point{X: a.X, Y: a.Bottom()}, plot.Point{X: a.Right(), Y: a.Bottom()}, plot.Point{X: a.Right(), Y: a.Y})
		k.path.Polygon(place(plot.Point{}), place(plot.Point{Y: top}), place(plot.Point{X: right, Y: top}), place(plot.Point{X: right}))
	}
	fill(k, &k.path, pen.Color.Alpha(0.13))
	for _, line := range plot.ContourLines(grid.Values, grid.Cols, 0) {
		for i := range line {
			line[i] = place(line[i])
		}
		k.path.Polyline(line)
	}
	k.stroke(pen)
}

// spot returns where λ times an eigenvalue is drawn. One that is out of sight stays at the frame, on its ray.
func (f *stability) spot(r shownRegion, i int, m Mapping) (at plot.Point, inSight bool) {
	at = m.Pixel(r.Step*real(f.Eigenvalues[i]), r.Step*imag(f.Eigenvalues[i]))
	_, edge, _ := m.Area.Grow(-3).Cut(m.Pixel(0, 0), at)
	return edge, edge.Sub(at).Length() < 0.01
}

func (f *stability) drawEigenvalues(k *sketch, r shownRegion, m Mapping) {
	color, size := r.run.style.pen(k.theme).Color, plot.Clamp(40/math.Sqrt(float64(len(r.Factors))), 4, 9)
	var dots, crosses plot.Path
	for i, factor := range r.Factors {
		switch at, inSight := f.spot(r, i, m); {
		case !inSight:
			crosses.Arrowhead(m.Pixel(0, 0), at, 9)
		case factor < 1+neutral:
			dots.Dot(at)
		default:
			// It reaches past the dot of another method with the same step.
			crosses.Line(at.Add(plot.Point{X: -size, Y: -size}.Times(0.8)), at.Add(plot.Point{X: size, Y: size}.Times(0.8)))
			crosses.Line(at.Add(plot.Point{X: -size, Y: size}.Times(0.8)), at.Add(plot.Point{X: size, Y: -size}.Times(0.8)))
		}
	}
	k.Stroke(dots, dotPen(k.theme.Background, size+2.5))
	k.Stroke(dots, dotPen(color, size))
	k.Stroke(crosses, plot.Pen{Color: k.theme.Background, Width: 5})
	k.Stroke(crosses, plot.Pen{Color: color, Width: 2.4})
}

func (f *stability) point(_ int, hover *plot.Point) { f.hover = hover }

func (f *stability) drawHover(s plot.Surface, m Mapping, width, height float64, theme plot.Theme) {
	var box readout
	for _, r := range f.regions {
		for i, mu := range f.Eigenvalues {
			if at, _ := f.spot(r, i, m); at.Sub(*f.hover).Length() < 12 {
				box.heading = "At the eigenvalue " + complexText(mu) + ", each step multiplies by"
				box.rows = append(box.rows, readoutRow{r.run.style.pen(theme), r.name(), factorText(r.Factors[i])})
				break
			}
		}
	}
	if box.rows != nil {
		box.draw(s, *f.hover, width, height, theme)
	}
}

// complexText leaves out a part that is only the error of the differences.
func complexText(z complex128) string {
	noise := 1e-7 * (math.Abs(real(z)) + math.Abs(imag(z)))
	re, im, sign := plot.Number(real(z), 3), plot.Number(math.Abs(imag(z)), 3)+"i", "+"
	if imag(z) < 0 {
		sign = "−"
	}
	switch {
	case math.Abs(imag(z)) <= noise:
		return re
	case math.Abs(real(z)) <= noise:
		re = "0"
	}
	return re + " " + sign + " " + im
}

// factorText has the digits that tell a factor from 1.
func factorText(factor float64) string {
	return plot.Number(factor, int(plot.Clamp(3-math.Log10(math.Abs(factor-1)), 3, 7)))
}

func (f *stability) Describe() plot.Description {
	d := plot.Description{
		Title: stabilityTitle, Hint: "A method is stable if all its dots lie in its region.",
		Summary: "λ times the eigenvalues of F’s Jacobian at the solution " + pointText(f.Solution) + ", over the region in which each method converges.",
		Columns: []string{"Method", "Eigenvalue", "Times λ", "Factor of a step"},
	}
	if free := len(f.Eigenvalues); free < len(f.Solution) {
		d.Summary += " There g leaves " + plot.Counted(free, "direction") + " free, and the eigenvalues are of those."
	}
	for _, r := range f.regions {
		d.Summary += " " + r.name() + ": " + r.outcome() + ", with a factor of " + factorText(slices.Max(r.Factors)) + " a step."
		for _, i := range sampled(len(r.Factors), tableRows) {
			mu := f.Eigenvalues[i]
			d.Rows = append(d.Rows, []string{r.name(), complexText(mu), complexText(complex(r.Step, 0) * mu), factorText(r.Factors[i])})
		}
	}
	return d
}
