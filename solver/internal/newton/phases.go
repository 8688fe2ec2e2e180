package newton

import (
	"math"
	"slices"
)

const (
	mostNewtonSteps  = 100
	newtonPatience   = 6 // steps in which the merit must fall by a third
	mostPolishing    = 3
	restarts         = 12      // in a late attempt
	shallow, deep    = 10, 1e4 // how far inside the box a path begins
	mostPathSteps    = 80
	mostPerturbation = 150 // factorisations

	// A point is right to rounding if a change of this share in each row makes it exact.
	roundingShare = 1e-14
	// Far along a ray, every point passes that test. So the gap must also be small beside the problem's constants.
	widestGap = 1e-6
)

// A phase makes one move, of at most a few factorisations, and reports whether it has another.
type phase func() bool

// newton ends at a solution, or when its steps no longer gain.
func (s *Stage) newton() phase {
	s.restart()
	steps, idle, polished, record, shortest := 0, 0, 0, s.merit, math.Inf(1)
	return func() bool {
		rescales := s.rescales
		merit := s.merit
		moved := s.step()
		gap, share := s.flaws()
		s.quick = s.merit < merit/10 && share > roundingShare
		// An F that subtracts large numbers has more rounding than its Jacobian shows.
		noisy := share <= 1e-9 && s.length <= 1e-9*largest(s.z) && (!moved || idle > 1)
		switch right := gap <= widestGap && (share <= roundingShare || noisy) && s.holdsByRows(); {
		case right && moved && polished < mostPolishing && gap > 0:
			s.state, polished = Right, polished+1
			return true
		case right && (moved || s.evaluate()):
			s.state = Solved
			return false
		case !moved:
			return false
		}
		if s.state, steps, idle = Moved, steps+1, idle+1; s.merit < record*2/3 || s.rescales > rescales {
			record, idle = s.merit, 0
		}
		if s.length < shortest*2/3 {
			shortest, idle = s.length, min(idle, newtonPatience/3) // that is progress too
		}
		return steps < mostNewtonSteps && idle < newtonPatience
	}
}

// lemke ends with Newton steps, which remove its rounding and meet what F has beyond its linear part.
func (s *Stage) lemke() phase {
	if !s.pivot(s.source) {
		return nil
	}
	return s.newton()
}

func (s *Stage) shallowPath() phase { return s.path(shallow) }

// path ends with Newton steps from its best point.
func (s *Stage) path(depth float64) phase {
	p := newPath(s.system, depth)
	if p == nil || len(p.pairs) == 0 {
		return nil
	}
	var polish phase
	steps, best, least := 0, slices.Clone(s.z), math.Inf(1)
	return func() bool {
		if polish != nil {
			return polish()
		}
		if steps++; p.step() {
			gap, share := s.flaws()
			if s.state = Moved; gap < least {
				least = gap
				copy(best, s.z)
			}
			if steps < mostPathSteps && (share > 1e-12 || gap > 1e-10) && largest(s.z) < 1e14 {
				return true
			}
		}
		s.state = Searching
		defined := s.moveTo(best)
		polish = s.newton()
		return defined
	}
}

// perturb is the proximal point method, with Newton steps for each of its problems and a pull that adapts to how they fare.
func (s *Stage) perturb() phase {
	const mostSteps, weakest = 8, 1e-9
	var polish phase
	var steps int
	var goal float64
	limit := s.Cost.Factorisations + mostPerturbation
	pullBy := func(pull float64) bool {
		s.pull, s.pulled, steps = pull, s.size, 0
		defined := s.compose()
		s.restart()
		goal = s.merit / 100
		return defined && s.Cost.Factorisations < limit
	}
	copy(s.centre, s.z)
	pullBy(1)
	return func() bool {
		if polish != nil {
			return polish()
		}
		moved := s.step()
		if steps++; moved && s.merit > goal && steps < mostSteps {
			return true
		}
		if s.merit > goal && goal > 1e-12 {
			return s.moveTo(s.centre) && pullBy(4*s.pull)
		}
		if !moved && !s.evaluate() {
			return false
		}
		copy(s.centre, s.z)
		if s.state = Moved; !pullBy(s.pull/5) || s.pull < weakest || goal < 1e-10 {
			pullBy(0)
			polish = s.newton()
		}
		return true
	}
}
