package solver

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/aurea-vi/aurea/solver/param"
)

// The values that zero [Settings] stand for.
const (
	DefaultTol     = 1e-8
	DefaultMaxIter = 100_000
)

// NoTolerance is the [Settings.Tol] that turns the residual test off, so that a run goes on to its limit.
const NoTolerance = -1.0

// Settings controls a run. A nil *Settings and the zero value both give the defaults.
type Settings struct {
	Tol     float64       // the residual that counts as solved; 0 is DefaultTol
	MaxIter int           // 0 is DefaultMaxIter
	Timeout time.Duration // on the clock, from the start of the run; 0 is none

	// Previous is the point x₀ before the start, for the step rules that need one.
	// When it is nil they probe F with a tiny forward-backward step.
	Previous []float64

	// WatchObjective says that [Stepper.Objective] will be read at most steps,
	// so that it is worth computing along with F through [Problem.FObjective].
	WatchObjective bool
}

func (s *Settings) withDefaults() (Settings, error) {
	var set Settings
	if s != nil {
		set = *s
	}
	switch {
	case !finite(set.Tol) || set.Tol < 0 && set.Tol != NoTolerance:
		return set, &param.Error{Key: "tol", Message: fmt.Sprintf("%g is not allowed; give a positive number, or NoTolerance", set.Tol)}
	case set.MaxIter < 0:
		return set, &param.Error{Key: "maxiter", Message: fmt.Sprintf("%d is not allowed; give a positive number", set.MaxIter)}
	case set.Timeout < 0:
		return set, &param.Error{Key: "timeout", Message: set.Timeout.String() + " is not allowed; give a positive time"}
	}
	if set.Tol == 0 {
		set.Tol = DefaultTol
	}
	if set.MaxIter == 0 {
		set.MaxIter = DefaultMaxIter
	}
	return set, nil
}

// Status says how a run ended. When several endings apply, the first in the list wins.
type Status string

// The statuses, written as in a result.
const (
	Running        Status = "running"         // not ended yet
	Converged      Status = "converged"       // the residual test held
	Diverged       Status = "diverged"        // ‖x‖ passed 10¹²(1 + ‖start‖)
	Undefined      Status = "undefined"       // F was not finite where it was needed
	Stalled        Status = "stalled"         // the step reached 0, or x moved only by rounding for 100 steps
	IterationLimit Status = "iteration-limit" // MaxIter steps were taken
	TimeLimit      Status = "time-limit"      // the Timeout passed
	NotApplicable  Status = "not-applicable"  // the method does not fit the problem
	Cancelled      Status = "cancelled"       // the caller stopped the run
)

func (s Status) String() string { return string(s) }

// Result is the outcome of a run. A number that is absent is NaN.
type Result struct {
	Status   Status
	Message  string // what happened, and what to try
	Warnings []string

	X []float64 // the last finite point

	Iterations int
	Evals      int // values of F that the method needed, without those taken only to watch the residual
	Proxes     int // likewise

	Residual  float64 // at X
	Objective float64 // f + g at X
	Step      float64 // the last step size
	Elapsed   time.Duration
}

// Solve runs method on p from start until the run ends. A nil start is the origin, a start outside
// the domain of g is projected into it, and a nil method is [Auto].
//
// The error is for bad input alone. Every other ending, the end of ctx included, is a [Status].
func Solve(ctx context.Context, p Problem, start []float64, method Method, settings *Settings) (Result, error) {
	if ctx == nil {
		ctx = context.Background()
	}
	// WebAssembly runs no timer while this loop is busy, so a deadline is read from the clock.
	deadline, hasDeadline := ctx.Deadline()
	cancelled := func() bool { return ctx.Err() != nil || hasDeadline && !time.Now().Before(deadline) }
	s, err := newStepper(p, start, method, settings, stepping{mayOverwrite: true, cancelled: cancelled})
	if err != nil {
		return Result{Residual: math.NaN(), Objective: math.NaN(), Step: math.NaN()}, err
	}
	for s.Status() == Running {
		if cancelled() {
			s.Stop(Cancelled)
		}
		s.Step()
	}
	return s.Result(), nil
}
