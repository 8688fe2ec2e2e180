package experiment

import (
	"time"

	"github.com/aurea-vi/aurea/solver"
)

// compare takes a step on the problem that a run's is set against. The run has ended, and its report waits for that.
func (s *Session) compare(r *run) {
	var err error
	in := r.instance
	if in.comparing == nil {
		p := in.Compare.Problem
		settings := solver.Settings{Tol: max(r.variant.solverTol(), p.Tolerance), Timeout: time.Duration(min(r.timeout, 1e9) * 1e9)}
		in.comparing, err = solver.NewStepper(p, nil, solver.Auto{}, &settings)
	}
	if err == nil && in.comparing.Step() {
		return
	}
	if err == nil && in.comparing.Status() == solver.Converged {
		in.Compare.Take(&in.Instance, in.comparing.X())
	} else {
		s.warn("The answer is compared with nothing, since the problem to set it against was not solved within the limits.")
	}
	in.Compare, in.comparing = nil, nil
	own := in.Picture
	in.facts.Picture = own
	for _, each := range in.runs {
		if each.report.Picture != nil {
			each.report.Picture = &own
		}
	}
}
