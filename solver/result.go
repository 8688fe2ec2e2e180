package solver

import "time"

// Status says how a run ended. When several endings apply, the first in the list wins.
type Status string

// The statuses, written as in a result.
const (
	Running        Status = "running"         // not ended yet
	Converged      Status = "converged"       // the residual test held
	Diverged       Status = "diverged"        // ‖x‖ passed 10¹²(1 + ‖start‖), or there is a Certificate
	Undefined      Status = "undefined"       // F was not finite where it was needed
	Stalled        Status = "stalled"         // the step reached 0, x moved only by rounding for 100 steps, or the method can do no more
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
	Evals      int // values of F that the method needed, without those taken only to watch the residual or to judge the scale
	Proxes     int // likewise
	// Factorisations counts the matrices that were factorised for Newton steps.
	Factorisations int

	// Certificate is nil unless [Auto] has proved that there is no solution. It is then a direction y in which
	// the domain of g has no end, and ⟨y, F(x)⟩ < 0 at every x of it. Its largest entry has the size 1.
	Certificate []float64

	Residual  float64 // at X
	Objective float64 // f + g at X
	Step      float64 // the last step size
	Elapsed   time.Duration
}
