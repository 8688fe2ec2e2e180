package newton

import (
	"cmp"
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/random"
)

// State is where a stage stands after a move.
type State int

// The states.
const (
	Searching State = iota // it has no new point
	Moved                  // it has one
	Right                  // that solves the problem to rounding, and a further move may yet round better
	Solved                 // that is the last such point
	Disproved              // there is no solution
	Spent                  // the attempt has failed
)

const (
	mostNewtonSteps  = 100
	newtonPatience   = 6 // steps in which the merit must fall by a third
	mostPolishing    = 3
	mostPathSteps    = 80
	mostPerturbation = 150 // factorisations

	// A point is right to rounding if a change of this share in each row makes it exact.
	roundingShare = 1e-14
	// Far along a ray, every point passes that test. So the gap must also be small beside the problem's constants.
	widestGap = 1e-6
)

// A phase makes one move, of at most a few factorisations, and reports whether it has another.
type phase func() bool

// Stage solves a problem along a path of its own, one move at a time.
type Stage struct {
	*search
	queue    []func() phase // each prepares a phase, or returns nil
	phase    phase
	state    State
	attempts int

	// Proof is set along with Disproved.
	Proof *Proof
}

// NewStage takes over the start, which is in the domain of g.
func NewStage(p Problem, start []float64) *Stage {
	return &Stage{search: newSearch(newSystem(p, start))}
}

// Work returns the multiplications of one factorisation at x, where F is f, or +Inf if none is possible.
func (s *Stage) Work(x, f []float64) float64 {
	if s.begin(x, f) {
		if work, fits := s.lu.Plan(&s.matrix); fits {
			return work
		}
	}
	return math.Inf(1)
}

// Point returns the point of the last move, and F there.
func (s *Stage) Point() (x, f []float64) { return s.x, s.f }

// Attempt begins the chain at x, where F is f. Later attempts take the other scale, and then starts drawn at random.
func (s *Stage) Attempt(x, f []float64) {
	x, f = slices.Clone(x), slices.Clone(f)
	plain, start := s.attempts%2 == 1, s.start
	from := func(x, f []float64, next func() phase) func() phase {
		return func() phase {
			if !s.begin(x, f) {
				return nil
			}
			s.rescale(plain)
			return next()
		}
	}
	s.queue, s.phase = nil, nil
	if s.attempts == 0 {
		s.queue = append(s.queue, from(x, f, s.newton))
	} else if s.attempts > 1 {
		start = s.drawStart()
	}
	if s.attempts > 0 || !s.Affine && !slices.Equal(x, start) {
		s.queue = append(s.queue, from(start, nil, s.newton))
	}
	s.queue = append(s.queue, from(start, nil, s.path))
	if s.attempts < 2 {
		s.queue = append(s.queue, s.disprove)
	}
	s.queue = append(s.queue, from(start, nil, s.perturb))
	s.attempts++
}

func (s *Stage) drawStart() []float64 {
	source, x := random.New(uint64(s.attempts), 0), slices.Clone(s.start)
	spread := math.Exp2(source.Uniform(-2, 4))
	for i := range x {
		x[i] += spread * source.Normal() * cmp.Or(math.Abs(x[i]), s.column[i])
	}
	s.intoDomain(x, x)
	return x
}

// Advance makes one move. After Solved it goes on with the next phase, for a caller that did not like the solution.
func (s *Stage) Advance() State {
	for s.state = Searching; s.phase == nil; s.queue = s.queue[1:] {
		if len(s.queue) == 0 || s.Meter.Stopped() {
			return Spent
		}
		s.phase = s.queue[0]()
	}
	if !s.phase() {
		s.phase = nil
	}
	return s.state
}

// InPhase reports whether the next move goes on from the last.
func (s *Stage) InPhase() bool { return s.phase != nil }

// solve runs some phases one after another, until one has solved the problem.
func (s *Stage) solve(polished bool, phases ...func() phase) bool {
	for s.queue, s.phase = phases, nil; ; {
		if state := s.Advance(); state > Right || state == Right && !polished {
			return state != Spent
		}
	}
}

func (s *Stage) newton() phase {
	s.restart()
	steps, idle, polished, record := 0, 0, 0, s.merit
	return func() bool {
		rescales := s.rescales
		moved := s.step()
		gap, share := s.flaws()
		// An F that subtracts large numbers has more rounding than its Jacobian shows.
		noisy := share <= 1e-9 && s.length <= 1e-9*largest(s.z) && (!moved || idle > 1)
		switch right := gap <= widestGap && (share <= roundingShare || noisy); {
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
		return steps < mostNewtonSteps && idle < newtonPatience
	}
}

// path ends with Newton steps from its best point.
func (s *Stage) path() phase {
	p := newPath(s.system, 10)
	if p == nil || p.pairs == nil {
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
	const mostSteps, weakest = 8, 1e-6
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
