package solver

import (
	"math"
	"time"
)

const (
	divergenceFactor = 1e12
	// A move shorter than roundingMove·‖x‖ may be nothing but accumulated rounding.
	roundingMove = 256 * epsilon
	stallSteps   = 100
)

// stopping decides when a run ends, and keeps its ending. It sees numbers alone: no vector and no method.
type stopping struct {
	tol       float64
	maxIter   int
	timeout   time.Duration
	interrupt func() Status // may be nil
	// satisfied, if not nil, is a further condition for convergence.
	satisfied func() bool

	residual                 float64 // at the current point
	startSize, startResidual float64
	cut                      float64 // the residual when it last fell by 1% from this value
	cutAt                    int     // and the step at which it did
	quietSteps               int     // consecutive steps that moved x only by rounding
	quietResidual            float64 // the residual when they began

	status           Status
	message          string // empty where the status and the numbers above say it all
	warnings         []string
	started, stopped time.Time
}

func (s *stopping) observeStart(residual, size float64) {
	s.residual, s.startResidual, s.cut, s.quietResidual, s.startSize = residual, residual, residual, residual, size
}

// observe is told of each point after the start: its residual, its distance from the one before, and its norm.
func (s *stopping) observe(steps int, residual, dx, size float64) {
	if s.residual = residual; residual < 0.99*s.cut {
		s.cut, s.cutAt = residual, steps
	}
	// Tiny moves that still bring the residual down are progress, not rounding.
	if dx <= roundingMove*size && residual >= 0.99*s.quietResidual {
		s.quietSteps++
	} else {
		s.quietSteps, s.quietResidual = 0, residual
	}
}

// judge ends the run with the first status that applies. Nothing else ends one as [Converged].
func (s *stopping) judge(steps int, size float64) {
	switch {
	case s.residual <= s.tol && (s.satisfied == nil || s.satisfied()):
		s.end(Converged, "")
	case size > s.runaway():
		s.stop(Diverged)
	case math.IsNaN(s.residual):
		s.stop(Undefined)
	case s.quietSteps >= stallSteps && s.tol > 0:
		s.stop(Stalled)
	case steps >= s.maxIter:
		s.stop(IterationLimit)
	case s.outOfTime():
		s.stop(TimeLimit)
	}
}

// runaway is the norm past which the points have diverged.
func (s *stopping) runaway() float64 { return divergenceFactor * (1 + s.startSize) }

func (s *stopping) outOfTime() bool { return s.timeout > 0 && time.Since(s.started) >= s.timeout }

// poll ends a run that is out of time or interrupted, and reports whether it goes on.
func (s *stopping) poll() bool {
	if s.outOfTime() {
		s.stop(TimeLimit)
	} else if s.interrupt != nil && s.status == Running {
		if status := s.interrupt(); status != Running && status != "" {
			s.stop(status)
		}
	}
	return s.status == Running
}

// stop ends the run short of a solution. Any status that is no such ending counts as [Cancelled].
func (s *stopping) stop(status Status) {
	switch status {
	case Diverged, Undefined, Stalled, IterationLimit, TimeLimit:
		s.end(status, "")
	default:
		s.end(Cancelled, "")
	}
}

// end records the first ending, and passes over any later one.
func (s *stopping) end(status Status, message string) {
	if s.status == Running {
		s.status, s.message, s.stopped = status, message, time.Now()
	}
}

func (s *stopping) warn(warning string) { s.warnings = append(s.warnings, warning) }

func (s *stopping) elapsed() time.Duration {
	if s.status == Running {
		return time.Since(s.started)
	}
	return s.stopped.Sub(s.started)
}
