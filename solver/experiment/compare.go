package experiment

import (
	"time"

	"github.com/aurea-vi/aurea/solver"
)

// compare takes a step on the problem that an instance is set against. Its runs wait for that, and do not pay for it.
func (s *Session) compare(in *instance, timeout float64) {
	var err error
	if in.comparing == nil {
		in.comparing, err = solver.NewStepper(in.Compare.Problem, nil, solver.Auto{}, &solver.Settings{Timeout: time.Duration(min(timeout, 1e9) * 1e9)})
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
	for _, r := range in.runs {
		if r.report.Picture != nil {
			r.report.Picture = &own
		}
	}
}
