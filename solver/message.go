package solver

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/prox"
)

// explain says what happened and what to try.
func (s *Stepper) explain() string {
	r := &s.run
	if why := s.explainWide(); why != "" {
		return why
	}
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
		return "The points ran away: ‖x‖ passed " + phrase.Short(r.runaway()) + " " + after + "." + s.explainDivergence()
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

// try gives advice, from those of the options that are not empty.
func try(options ...string) string {
	options = slices.DeleteFunc(options, func(option string) bool { return option == "" })
	switch last := len(options) - 1; {
	case last < 0:
		return ""
	case last > 0 && strings.Count(options[last], " ") > 3:
		return " Try " + strings.Join(options[:last], " or ") + ", or " + options[last] + "."
	case last > 0:
		return " Try " + strings.Join(options[:last], ", ") + " or " + options[last] + "."
	}
	return " Try " + options[0] + "."
}

// aStep returns an option such as "a smaller step", unless the method has no step size to choose.
func (s *Stepper) aStep(option string) string {
	if info := s.method.Info(); info.Ours || info.ID == "newton" {
		return ""
	}
	return option
}

func (s *Stepper) theAuto() string {
	if s.method.Info().Ours {
		return ""
	}
	return "the method auto"
}

// aSet is the option of a problem that has no g yet.
func (r *run) aSet() string {
	if prox.IsNone(r.g) {
		return "a set g that keeps x where F is defined"
	}
	return ""
}

// aLooserTolerance is an option only where x is already about right: elsewhere it would pass off a wrong answer.
func (r *run) aLooserTolerance() string {
	if r.status == TimeLimit || r.problem.Known.Multivalued || r.residual <= r.tol {
		return ""
	}
	if e := r.offBy(); e.Off <= 1e-6 || e.Off <= 1e-3 && !e.Rough {
		return "a looser tolerance"
	}
	return ""
}

func (s *Stepper) explainDivergence() string {
	r := &s.run
	unsolved := len(r.problem.Known.Solutions) == 0
	if s.theAuto() == "" {
		if r.problem.IsGradient() {
			return " The objective kept falling on the way: it seems to be unbounded below, or to have no minimum." + try("bounds on x", "another start")
		}
		return " Newton steps from several starts found no solution either, so there may be none." + try("another start")
	}
	advice := try(cmp.Or(s.aStep("a smaller step"), "another start"), s.theAuto())
	if s.method.theorem().needs == convexGradient && !r.problem.IsGradient() {
		advice = " Unless F is a gradient, even a smaller step may spiral out. Try extragradient, grads or auto."
	}
	if unsolved {
		advice = strings.TrimSuffix(advice, ".") + "; the problem may also have no solution."
	}
	return advice
}

func (s *Stepper) explainUndefined(after string) string {
	r := &s.run
	switch {
	case !math.IsNaN(r.residual):
		return "F is not finite at a trial point that the method needed " + after + ". Some methods call F outside the set." +
			try(s.aStep("a smaller step"), s.theAuto(), r.aSet())
	case kernel.AllFinite(r.here.f):
		return "The prox of g is not finite at the point reached " + after + r.whyNoProx() + ". Check g."
	}
	entry := 0
	for finite(r.here.f[entry]) {
		entry++
	}
	fault := fmt.Sprintf("(entry %d is %g).", entry+1, r.here.f[entry])
	switch {
	case r.steps > 0:
		return "F is not finite at the point reached " + after + " " + fault + try(cmp.Or(s.aStep("a smaller step"), "another start"), s.theAuto(), r.aSet())
	case r.startMoved:
		return "The start lies outside the set, and F is not finite at the nearest point of it " + fault + try("a start inside the set", s.theAuto())
	}
	return "F is not finite at the start " + fault + try("another start", r.aSet())
}

func (s *Stepper) explainStall(after string) string {
	r := &s.run
	residual := phrase.Short(r.residual)
	switch {
	case r.residual <= r.tol && r.problem.Driver != nil:
		return "The residual is only " + residual + " " + after + ", but the gap is still " + phrase.Short(r.gap()) + "." + try("another start", s.theAuto())
	case r.residual <= r.tol:
		return "The residual is only " + residual + " " + after + ", but in the problem's own scale x has not settled, and Newton steps did not settle it. " +
			"F may merely fade here, with no solution nearby." + try("another start", "giving tol, which asks for the residual test alone")
	case r.scrutiny.exact || r.step != 0 && r.offBy().Off <= roundingOff:
		return phrase.RightToRounding + " " + after + ", but its residual " + residual + " can fall no further: the tolerance " + phrase.Short(r.tol) +
			" is finer than rounding allows here. Take x as it is, or loosen it to tol=" + phrase.Short(decade(100*r.residual)) + "."
	case r.step == 0:
		return "The step shrank to nothing " + after + ", with residual " + residual +
			". F may jump or be undefined near this point: try another start, or diminishing, which needs no slope."
	}
	stalled := "x has moved only by rounding for 100 steps, with residual " + residual + ". "
	if r.readouts.WhyStill != "" {
		return stalled + r.readouts.WhyStill
	}
	cause := "F may jump here, or be badly scaled."
	if s.aStep("a step") != "" {
		size := phrase.Short(r.step) + " "
		if math.IsNaN(r.step) {
			size = ""
		}
		cause = "The step " + size + "is too small to move x: " + cause
	} else {
		cause += " There may also be no solution."
	}
	return stalled + cause + try(s.aStep("a larger step"), s.theAuto(), "another start", r.aLooserTolerance())
}

// decade rounds down to a power of ten.
func decade(v float64) float64 { return math.Pow10(int(math.Floor(math.Log10(v)))) }

// advice reads the course of a run that met a limit.
func (s *Stepper) advice(limit string) string {
	r := &s.run
	raise := func(others ...string) string {
		return " Raise " + limit + cmp.Or(strings.Replace(try(others...), " Try", ", or try", 1), ".")
	}
	switch {
	case r.tol < 0:
		return " No tolerance was set."
	case r.residual <= r.tol && r.problem.Driver != nil:
		return " That is within the tolerance, but the gap " + phrase.Short(r.gap()) + " is not." + raise()
	case r.residual <= r.tol:
		return " That is within the tolerance, but x is not yet a minimum, or not yet right in the problem's own scale." + raise()
	case s.method.theorem().averaged:
		return " A mean comes in slowly, as 1/n at best." + raise(r.aLooserTolerance())
	case r.problem.Known.Multivalued && r.problem.jump == nil:
		return " The residual of a selection need not vanish near a solution: judge the run by how x settles."
	case (r.steps < stallSteps || r.cutAt > r.steps/2) && r.residual <= 10*r.cut:
		return raise(r.aLooserTolerance(), s.theAuto())
	}
	course, fault := "is hardly falling", "small"
	if r.residual > 1.01*r.cut {
		course, fault = "has risen from "+phrase.Short(r.cut), "large"
	}
	cause := "the method may be circling" + s.aStep(", or its step too "+fault)
	if len(r.problem.Known.Solutions) == 0 {
		cause += ", or the problem may have no solution"
	}
	return " The residual " + course + ": " + cause + "." + try(s.aStep("another step"), "another start", s.theAuto())
}
