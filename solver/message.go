package solver

import (
	"fmt"
	"math"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
)

// explain says what happened and what to try.
func (s *Stepper) explain() string {
	if s.message != "" {
		return s.message
	}
	after := "after " + phrase.Count(s.iterations, "step")
	residual := phrase.Short(s.residual)
	switch s.status {
	case Converged:
		if s.iterations == 0 {
			return "The start already meets the tolerance: its residual is " + residual + "."
		}
		return fmt.Sprintf("The residual fell to %s %s, within the tolerance %s.", residual, after, phrase.Short(s.settings.Tol))
	case Diverged:
		return "The points ran away: ‖x‖ passed " + phrase.Short(divergenceFactor*(1+s.startSize)) + " " + after + ". " + s.explainDivergence()
	case Undefined:
		return s.explainUndefined(after)
	case Stalled:
		return s.explainStall(after)
	case IterationLimit:
		return "Stopped at the limit of " + phrase.Count(s.iterations, "step") + ", with residual " + residual + "." + s.advice("the limit (maxiter)")
	case TimeLimit:
		return "Time ran out " + after + ", with residual " + residual + "." + s.advice("the limit (timeout)")
	case Cancelled:
		return "Stopped on request " + after + ", with residual " + residual + "."
	default:
		return "Still running " + after + ", with residual " + residual + "."
	}
}

func (s *Stepper) explainDivergence() string {
	advice := "Try a smaller step" + s.orAuto()
	if s.method.theorem().needs == convexGradient && !s.problem.IsGradient() {
		advice = "Unless F is a gradient, even a smaller step may spiral out. Try extragradient, grads or auto"
	}
	if len(s.problem.Known.Solutions) == 0 {
		advice += "; the problem may also have no solution"
	}
	return advice + "."
}

func (s *Stepper) explainUndefined(after string) string {
	const restrict = "a set g that keeps x where F is defined"
	switch {
	case !math.IsNaN(s.residual):
		return "F is not finite at a trial point that the method needed " + after +
			". Some methods call F outside the set: try a smaller step" + s.orAuto() + ", or " + restrict + "."
	case kernel.AllFinite(s.f):
		return "The prox of g is not finite at the point reached " + after + ". Check g."
	}
	entry := 0
	for finite(s.f[entry]) {
		entry++
	}
	fault := fmt.Sprintf("(entry %d is %g)", entry+1, s.f[entry])
	if s.iterations == 0 {
		return "F is not finite at the start " + fault + ". Try another start, or " + restrict + "."
	}
	return "F is not finite at the point reached " + after + " " + fault + ". Try a smaller step" + s.orAuto() + ", or " + restrict + "."
}

func (s *Stepper) explainStall(after string) string {
	residual := phrase.Short(s.residual)
	if s.step == 0 {
		return "The step shrank to nothing " + after + ", with residual " + residual +
			". F may jump or be undefined near this point: try another start, or diminishing, which needs no slope."
	}
	stalled := "x has moved only by rounding for 100 steps, with residual " + residual + ". "
	if s.residual <= 1e-9*s.startResidual || s.residual <= 1e-12 {
		return stalled + "The tolerance " + phrase.Short(s.settings.Tol) + " is finer than rounding allows here: loosen it."
	}
	return stalled + "The step " + phrase.Short(s.step) + " is too small to move x: F may jump here, or be badly scaled. Try a larger step" +
		s.orAuto() + ", another start or a looser tolerance."
}

// advice reads the course of a run that met a limit.
func (s *Stepper) advice(limit string) string {
	switch {
	case s.settings.Tol < 0:
		return " No tolerance was set."
	case s.problem.Known.Multivalued:
		return " The residual of a selection need not vanish near a solution: judge the run by how x settles."
	case s.iterations < stallSteps || s.cutAt > s.iterations/2 && s.residual <= 10*s.cut:
		return " Raise " + limit + ", or try a looser tolerance" + s.orAuto() + "."
	}
	cause := "the method may be circling, or its step too small"
	if len(s.problem.Known.Solutions) == 0 {
		cause += ", or the problem may have no solution"
	}
	return " The residual is hardly falling: " + cause + ". Try another step or start" + s.orAuto() + "."
}

func (s *Stepper) orAuto() string {
	if s.method.Info().Ours {
		return ""
	}
	return " or the method auto"
}
