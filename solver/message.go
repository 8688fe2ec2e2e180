package solver

import (
	"fmt"
	"math"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/newton"
)

// explain says what happened and what to try.
func (s *Stepper) explain() string {
	r := &s.run
	if r.message != "" {
		return r.message
	}
	after := "after " + phrase.Count(r.steps, "step")
	residual := phrase.Short(r.residual)
	progress := after + ", with residual " + residual
	if r.meter.Stopped() && math.IsNaN(r.residual) {
		progress = after + ", in the middle of a projection on g"
	}
	switch r.status {
	case Converged:
		if r.steps == 0 {
			return "The start already meets the tolerance: its residual is " + residual + "."
		}
		return fmt.Sprintf("The residual fell to %s %s, within the tolerance %s.", residual, after, phrase.Short(r.tol))
	case Diverged:
		return "The points ran away: ‖x‖ passed " + phrase.Short(r.runaway()) + " " + after + ". " + s.explainDivergence()
	case Undefined:
		return s.explainUndefined(after)
	case Stalled:
		return s.explainStall(after)
	case IterationLimit:
		return "Stopped at the limit of " + phrase.Count(r.steps, "step") + ", with residual " + residual + "." + s.advice("the limit (maxiter)")
	case TimeLimit:
		return "Time ran out " + progress + "." + s.advice("the limit (timeout)")
	case Cancelled:
		return "Stopped on request " + progress + "."
	default:
		return "Still running " + progress + "."
	}
}

func (s *Stepper) explainDivergence() string {
	r := &s.run
	advice := "Try a smaller step" + s.orAuto()
	if s.method.theorem().needs == convexGradient && !r.problem.IsGradient() {
		advice = "Unless F is a gradient, even a smaller step may spiral out. Try extragradient, grads or auto"
	}
	if len(r.problem.Known.Solutions) == 0 {
		advice += "; the problem may also have no solution"
	}
	return advice + "."
}

func (s *Stepper) explainUndefined(after string) string {
	r := &s.run
	const restrict = "a set g that keeps x where F is defined"
	switch {
	case !math.IsNaN(r.residual):
		return "F is not finite at a trial point that the method needed " + after +
			". Some methods call F outside the set: try a smaller step" + s.orAuto() + ", or " + restrict + "."
	case kernel.AllFinite(r.here.f):
		return "The prox of g is not finite at the point reached " + after + r.whyNoProx() + ". Check g."
	}
	entry := 0
	for finite(r.here.f[entry]) {
		entry++
	}
	fault := fmt.Sprintf("(entry %d is %g)", entry+1, r.here.f[entry])
	if r.steps == 0 {
		return "F is not finite at the start " + fault + ". Try another start, or " + restrict + "."
	}
	return "F is not finite at the point reached " + after + " " + fault + ". Try a smaller step" + s.orAuto() + ", or " + restrict + "."
}

func (s *Stepper) explainStall(after string) string {
	r := &s.run
	residual := phrase.Short(r.residual)
	if r.step == 0 {
		return "The step shrank to nothing " + after + ", with residual " + residual +
			". F may jump or be undefined near this point: try another start, or diminishing, which needs no slope."
	}
	stalled := "x has moved only by rounding for 100 steps, with residual " + residual + ". "
	if r.residual <= 1e-9*r.startResidual || r.residual <= 1e-12 {
		return stalled + "The tolerance " + phrase.Short(r.tol) + " is finer than rounding allows here: loosen it."
	}
	if r.readouts.WhyStill != "" {
		return stalled + r.readouts.WhyStill
	}
	step := "The step "
	if !math.IsNaN(r.step) {
		step += phrase.Short(r.step) + " "
	}
	return stalled + step + "is too small to move x: F may jump here, or be badly scaled. Try a larger step" +
		s.orAuto() + ", another start or a looser tolerance."
}

// advice reads the course of a run that met a limit.
func (s *Stepper) advice(limit string) string {
	r := &s.run
	switch {
	case r.tol < 0:
		return " No tolerance was set."
	case s.method.theorem().averaged:
		return " A mean comes in slowly, as 1/n at best. Raise " + limit + ", or try a looser tolerance."
	case r.problem.Known.Multivalued:
		return " The residual of a selection need not vanish near a solution: judge the run by how x settles."
	case (r.steps < stallSteps || r.cutAt > r.steps/2) && r.residual <= 10*r.cut:
		return " Raise " + limit + ", or try a looser tolerance" + s.orAuto() + "."
	}
	course, cause := "is hardly falling", "the method may be circling, or its step too small"
	if r.residual > 1.01*r.cut {
		course, cause = "has risen from "+phrase.Short(r.cut), "the method may be circling, or its step too large"
	}
	if len(r.problem.Known.Solutions) == 0 {
		cause += ", or the problem may have no solution"
	}
	return " The residual " + course + ": " + cause + ". Try another step or start" + s.orAuto() + "."
}

func (s *Stepper) orAuto() string {
	if s.method.Info().Ours {
		return ""
	}
	return " or the method auto"
}

func (r *run) orASet() string                      { return "" }
func (r *run) explainRounding() string             { return "x is right to rounding" }
func (r *run) explainProof(p *newton.Proof) string { return "no solution" }
