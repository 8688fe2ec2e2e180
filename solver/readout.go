package solver

import (
	"math"
	"slices"
	"time"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/prox"
)

// Status returns how the run ended, or [Running].
func (s *Stepper) Status() Status { return s.status }

// X returns the current point. The caller must not change it, and the next step overwrites it.
func (s *Stepper) X() []float64 { return s.x }

// Iterations returns the number of steps taken.
func (s *Stepper) Iterations() int { return s.iterations }

// Evals returns the number of values of F that the method has needed.
func (s *Stepper) Evals() int { return s.evals }

// Proxes returns the number of proxes of g that the method has needed.
func (s *Stepper) Proxes() int { return s.proxes }

// Residual returns ‖x − prox_g(x − F(x))‖ at the current point, or NaN where F is not finite.
func (s *Stepper) Residual() float64 { return s.residual }

// StepSize returns the λₙ of the last step, or NaN before the first.
func (s *Stepper) StepSize() float64 {
	if s.iterations == 0 {
		return math.NaN()
	}
	return s.step
}

// Warnings returns the run's warnings so far. The caller must not change them.
func (s *Stepper) Warnings() []string { return s.warnings }

// Objective returns f + g at the current point, or NaN if the problem has no objective.
// It costs a value of f unless [Settings.WatchObjective] is set and the problem has an FObjective.
func (s *Stepper) Objective() float64 {
	var smooth float64
	switch p := &s.problem; {
	case s.settings.WatchObjective:
		smooth = s.smooth
	case p.Objective != nil:
		smooth = p.Objective(s.x)
	case p.FObjective != nil:
		smooth = p.FObjective(s.scratch, s.x)
	default:
		return math.NaN()
	}
	if prox.IsSet(s.g) { // reported points are feasible
		return smooth
	}
	return smooth + s.g.Value(s.x)
}

// D returns the paper's Dₙ = ‖xₙ₊₁ − x̄ₙ‖² + ‖x̄ₙ − xₙ‖² for the last step, or NaN before the first.
// A method with no golden average has x̄ₙ = xₙ, which leaves ‖xₙ₊₁ − xₙ‖².
func (s *Stepper) D() float64 {
	if s.iterations == 0 {
		return math.NaN()
	}
	if g, ok := s.iterator.(*golden); ok {
		if s.inPlace {
			return g.strips.d
		}
		return kernel.SquaredDistance(s.x, g.bar) + g.lag
	}
	return s.dx * s.dx
}

// Rule returns the case of the step rule that gave the last step, as an index into
// [MethodInfo.RuleNames], or −1 if there was no choice to make. Where the rule is a min, sides holds
// the value of each of its sides in the same order, until the next step.
func (s *Stepper) Rule() (winner int, sides []float64) {
	if s.rule < 0 {
		return -1, nil
	}
	return s.rule, s.sides
}

// Change returns ‖Δx‖ and ‖ΔF‖ over the last step, which the adaptive rules use in the next.
// Before the first step they compare the start with the point before it, if the method has one.
func (s *Stepper) Change() (dx, df float64) { return s.dx, s.df }

// Construction holds the points of one step by their role. A role that the method lacks is nil.
// The caller must not change them, and the next step overwrites them.
type Construction struct {
	X, F           []float64 // the reported point before the step, and F there
	BarBefore, Bar []float64 // the golden averages x̄ₙ₋₁ and x̄ₙ
	Anchor         []float64 // where the move starts, if that is neither X nor Bar
	Trial          []float64 // another point at which the step took F
	Forward        []float64 // where the move ends, before the prox
	Next           []float64 // the reported point after the step
}

// Construction returns the construction of the last step. Before the first it has only Next,
// as it has after one that [NewStepperInPlace] allowed to overwrite the rest.
func (s *Stepper) Construction() Construction {
	if s.iterations == 0 || s.prevStale {
		return Construction{Next: s.x}
	}
	s.construction = Construction{X: s.prev, F: s.fPrev, Next: s.x}
	s.iterator.construct(&s.construction)
	return s.construction
}

// Result returns the outcome so far, in memory of its own.
func (s *Stepper) Result() Result {
	elapsed := s.stopped.Sub(s.started)
	if s.status == Running {
		elapsed = time.Since(s.started)
	}
	return Result{
		Status: s.status, Message: s.explain(), Warnings: slices.Clone(s.warnings), X: s.copyOf(s.x),
		Iterations: s.iterations, Evals: s.evals, Proxes: s.proxes,
		Residual: s.residual, Objective: s.Objective(), Step: s.StepSize(), Elapsed: elapsed,
	}
}
