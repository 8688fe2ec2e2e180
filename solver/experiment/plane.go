package experiment

import (
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/cancel"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/prox"
)

// Watch is what a report holds only on request.
type Watch struct {
	// Axes are the two unknowns of the portrait of a larger problem, counted from 1.
	// Zeros are the first two, or the triangle for a simplex of three.
	Axes [2]int
	// Gap fills Trace.Gap on a bounded set. On an intersection that costs several projections a step.
	Gap bool
	// Stability fills Report.Stability.
	Stability bool
	// Inequality fills ProblemFacts.Inequality.
	Inequality bool
	// Path fills Report.Path, after the runs.
	Path bool
}

// Watch returns what the views that t shows need of a report.
func (t Text) Watch() Watch {
	shown := strings.FieldsFunc(t.Get("view.show"), isListGap)
	w := Watch{Gap: slices.Contains(shown, "gap"), Stability: slices.Contains(shown, "stability"), Path: slices.Contains(shown, "path")}
	axes, _ := param.ParseList(t.Get("view.axes"))
	whole := func(v float64) bool { return v >= 1 && v <= solver.MaxDim && v == math.Trunc(v) }
	if len(axes) == 2 && axes[0] != axes[1] && whole(axes[0]) && whole(axes[1]) {
		w.Axes = [2]int{int(axes[0]), int(axes[1])}
	}
	return w
}

func isListGap(r rune) bool { return r == ',' || r == ' ' }

// Plane says how the points of a problem are laid in its portrait. With one unknown, x lies at (x, F(x)).
type Plane struct {
	Axes [2]int // the unknowns along the two axes, counted from 0
	// Triangle is the total of a simplex of three that is seen face on, in place of Axes, and otherwise 0.
	Triangle float64
	// Face is set if the axes are a model's only two unknowns, so that the plane leaves out nothing but multipliers.
	Face bool

	// With Options.Theory.
	Start     [2]float64
	Solutions [][2]float64 // those that are known
	Set       Window       // just holds the domain of g; its sides may be infinite
}

func planeOf(p solver.Problem, axes [2]int) Plane {
	if p.Dim > 2 && axes[0] != axes[1] && min(axes[0], axes[1]) >= 1 && max(axes[0], axes[1]) <= p.Dim {
		return Plane{Axes: [2]int{axes[0] - 1, axes[1] - 1}}
	}
	plane := Plane{Axes: [2]int{0, min(1, p.Dim-1)}}
	if blocks := prox.Simplices(p.G, p.Dim); p.Dim == 3 && len(blocks) == 1 {
		plane.Triangle = blocks[0].Total
	}
	return plane
}

const sqrt6 = 2.4494897427831780982

// Flatten returns the place of a point with two or more unknowns, or the direction of a vector. The triangle keeps lengths.
func (p *Plane) Flatten(x []float64) [2]float64 {
	if p.Triangle > 0 {
		return [2]float64{(x[2] - x[1]) / math.Sqrt2, (2*x[0] - x[1] - x[2]) / sqrt6}
	}
	return [2]float64{x[p.Axes[0]], x[p.Axes[1]]}
}

// Lift moves x to a place in the plane. The unknowns that the plane does not show stay as they are.
func (p *Plane) Lift(x []float64, u, v float64) {
	if third := p.Triangle / 3; third > 0 {
		x[0], x[1], x[2] = third+2*v/sqrt6, third-u/math.Sqrt2-v/sqrt6, third+u/math.Sqrt2-v/sqrt6
		return
	}
	x[p.Axes[1]] = v
	x[p.Axes[0]] = u
}

// MaxOutlineDim is the most unknowns for which a portrait shows the set.
const MaxOutlineDim = 20_000

// glanceAt returns a bound copy of g whose projections give up, as NaN, after a fraction of a second in all.
func glanceAt(p solver.Problem) prox.Function {
	g, _ := prox.Bind(p.G, p.Dim) // a run has bound it
	cancel.Attach(g, cancel.Glance())
	return g
}

// furnish adds the start, the known solutions and the reach of the set.
func (p *Plane) furnish(problem solver.Problem, start []float64) {
	place := func(x []float64) [2]float64 {
		at := p.Flatten(x)
		if problem.Dim == 1 {
			problem.F(at[1:], x)
		}
		return at
	}
	p.Start = place(start)
	for _, solution := range problem.Known.Solutions {
		p.Solutions = append(p.Solutions, place(solution))
	}
	inf := math.Inf(1)
	p.Set = Window{-inf, inf, -inf, inf}
	switch t := p.Triangle; {
	case t > 0:
		p.Set = Window{-t / math.Sqrt2, t / math.Sqrt2, -t / sqrt6, 2 * t / sqrt6}
	case problem.Dim <= MaxOutlineDim && !prox.IsNone(problem.G):
		g := glanceAt(problem)
		domain := g
		if !prox.IsSet(g) {
			domain = prox.CustomSet(func(dst, v []float64) { prox.IntoDomain(g, dst, v) })
		}
		if p.Set.XMin, p.Set.XMax = prox.Extent(domain, problem.Dim, p.Axes[0]); problem.Dim > 1 {
			p.Set.YMin, p.Set.YMax = prox.Extent(domain, problem.Dim, p.Axes[1])
		}
	}
}
