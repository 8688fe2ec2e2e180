package solver

import (
	"context"
	"math"

	"github.com/aurea-vi/aurea/solver/internal/cancel"
)

// Solve runs method on p from start until the run ends. A nil start is the origin, a start outside
// the domain of g is projected into it, and a nil method is [Auto].
//
// The error is for bad input alone. Every other ending, the end of ctx included, is a [Status].
func Solve(ctx context.Context, p Problem, start []float64, method Method, settings *Settings) (Result, error) {
	if ctx == nil {
		ctx = context.Background()
	}
	cancelled := cancel.Watch(ctx)
	interrupt := func() Status {
		if cancelled() {
			return Cancelled
		}
		return Running
	}
	s, err := NewStepperWith(p, start, method, settings, Stepping{InPlace: true, Interrupt: interrupt})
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
