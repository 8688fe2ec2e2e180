package solver

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/prox"
)

const (
	mostRounds = 13
	// overGoal is how far Auto goes over fixed points, if no tolerance is given.
	overGoal = 1e-6
	// roundSteps bounds a round over fixed points, whose answer is only the start of the next.
	roundSteps = 2000
)

// restated returns the ordinary problem whose operator is F + weight·(x − T(x)), with any jump moved into g.
//
// For a monotone F and a nonexpansive T, its solutions are just the common ones if there are any, whatever the weight.
// As the weight grows they tend to those over the fixed points.
func (p Problem) restated(weight float64) Problem {
	if p = p.Resolved(); p.T == nil {
		p.Tolerance = 0
		return p
	}
	image := make([]float64, p.Dim)
	return Problem{
		Dim: p.Dim, G: p.G, Known: Facts{Monotone: p.Known.monotone() && p.Known.NonexpansiveT, Multivalued: p.Known.Multivalued},
		F: func(dst, x []float64) {
			p.F(dst, x)
			p.T(image, x)
			kernel.Sub(image, x, image)
			kernel.Axpy(dst, weight, image)
		},
	}
}

// rounds is [Auto] on a problem with a T or a jump. It reports the points of runs on restated problems, each from where the last ended.
type rounds struct {
	run   *run
	inner *Stepper
	count int
	goal  float64 // of the residual
	withT int     // the inner run's values of F whose T has been charged

	best  []float64 // the end of a round with the least residual
	least float64
	idle  int // rounds in a row that have not lowered it
}

func beginRestated(o Oracle) StepFunc {
	r := o.run
	a := &rounds{run: r, goal: r.tol, best: slices.Clone(o.X()), least: math.Inf(1)}
	if r.scrutiny.strict || r.tol < 0 {
		if a.goal = DefaultTol; r.problem.OverT {
			a.goal = overGoal
		}
		if r.tol > 0 {
			a.goal = min(a.goal, r.tol)
		}
	}
	a.beginRound()
	o.Show(Readouts{
		Rule: a.inner.Rule,
		Points: func(c *Construction) {
			if r.problem.T == nil { // otherwise the move is not by F
				shown := a.inner.Construction()
				c.Anchor, c.Forward = shown.Anchor, shown.Forward
			}
		},
	})
	return a.step
}

// beginRound gives T a greater weight if the inequality is over its fixed points, and otherwise asks for a smaller residual.
func (a *rounds) beginRound() {
	r, growth := a.run, math.Pow10(a.count)
	weight, settings := 1.0, Settings{Tol: a.goal / growth}
	switch {
	case r.problem.OverT:
		weight, settings = growth, Settings{Tol: max(a.goal/4, min(1, r.residual)/100), MaxIter: roundSteps}
	case r.tol < 0:
		settings.Tol = NoTolerance
	case r.scrutiny.strict && a.count == 0:
		settings.Tol = 0 // and so the problem's own scale too
	}
	// The run has checked all that could be refused.
	a.inner, _ = Oracle{r}.Within(r.problem.restated(weight), r.here.x, Auto{}, settings)
	a.count, a.withT = a.count+1, 0
}

func (a *rounds) step(next, x []float64) float64 {
	r := a.run
	for r.status == Running && !r.scrutiny.exhausted {
		stepped := a.inner.Step()
		if a.chargeT(); stepped {
			copy(next, a.inner.X())
			r.quietSteps = 0 // a round ends by itself
			return a.inner.StepSize()
		}
		if a.endRound() {
			a.beginRound()
			continue
		}
		if r.scrutiny.exhausted = true; a.least < r.residual && !slices.Equal(a.best, x) {
			copy(next, a.best)
			return math.NaN()
		}
		r.judge(r.steps, r.moved.size)
	}
	a.giveUp()
	return math.NaN()
}

// chargeT counts the value of T that each of the inner run's values of F holds.
func (a *rounds) chargeT() {
	if a.run.problem.T != nil {
		Oracle{a.run}.Charge(Cost{Proxes: a.inner.Evals() - a.withT})
		a.withT = a.inner.Evals()
	}
}

// endRound reports whether another is worth taking.
func (a *rounds) endRound() bool {
	r := a.run
	if a.idle++; r.residual < 0.99*a.least {
		a.least, a.idle = r.residual, 0
		copy(a.best, r.here.x)
	}
	if r.problem.OverT {
		// While the weight is small beside the slope of F, a round gains little, and x − T(x) is most of the residual.
		return a.least > a.goal && a.count < mostRounds && (a.idle < 2 || a.least > r.tol || r.residual < 1.1*r.wide.unfixed)
	}
	return a.least > a.goal && a.idle < 3 && a.count < mostRounds && a.inner.Status() == Converged
}

// giveUp ends a run that its rounds have left short of the tolerance.
func (a *rounds) giveUp() {
	r, inner := a.run, a.inner
	got := "The residual is still " + phrase.Short(r.residual) + " after " + phrase.Count(r.steps, "step")
	switch p := &r.problem; {
	case r.status != Running:
	case p.T == nil && inner.Status() != Converged:
		r.certificate = inner.run.certificate
		r.end(inner.Status(), inner.explain())
	case p.T == nil || r.wideAtRounding():
		r.end(Stalled, got+r.noFurther())
	case p.OverT:
		r.end(Stalled, got+", and a greater weight on x − T(x) does not lower it. x is "+phrase.Short(r.wide.unfixed)+
			" from T(x). T may have no fixed point, or not be nonexpansive, or the inequality may have no solution over them.")
	case inner.run.residual <= a.goal:
		why := got + ", though x solves the inequality for F + x − T(x). If F is monotone and T is nonexpansive, then no solution is a fixed point."
		if prox.IsNone(p.G) && p.jump == nil {
			why += try("the inequality over the fixed points")
		}
		r.end(Stalled, why)
	default:
		r.end(Stalled, got+", and the inequality for F + x − T(x), which any common solution solves, was not solved either."+try("another start"))
	}
}
