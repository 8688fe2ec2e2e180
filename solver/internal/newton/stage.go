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

// Stage solves a problem along a path of its own, one move at a time.
type Stage struct {
	*search
	queue    []func() phase // each prepares a phase, or returns nil
	phase    phase
	state    State
	attempts int
	source   *random.Source
	quick    bool // the last Newton step cut the merit tenfold

	// Proof is set along with Disproved.
	Proof *Proof
}

// NewStage takes over the start, which is in the domain of g.
func NewStage(p Problem, start []float64) *Stage {
	return &Stage{search: newSearch(newSystem(p, start)), source: random.New(1, 0)}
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

// Attempt begins a chain of phases. The first sets out from x, where F is f unless that is nil.
// Later ones take the other scale, other starts, and at last starts drawn at random.
func (s *Stage) Attempt(x, f []float64) {
	x, f = slices.Clone(x), slices.Clone(f)
	s.queue, s.phase = nil, nil
	add := func(x, f []float64, plain bool, next func() phase) {
		s.queue = append(s.queue, func() phase {
			if !s.begin(x, f) {
				return nil
			}
			s.rescale(plain)
			return next()
		})
	}
	// In units that do not suit it, the start may be absurdly far off. The origin is the same in all.
	origin := make([]float64, s.n)
	s.intoDomain(origin, origin)
	home, other := s.start, origin
	if s.Affine {
		home, other = origin, s.start
	}
	switch s.attempts++; s.attempts {
	case 1:
		if add(x, f, false, s.newton); s.linear() {
			add(home, nil, false, s.lemke)
		} else if !slices.Equal(x, home) {
			add(home, nil, false, s.newton)
		}
		first, second := s.shallowPath, s.disprove
		if s.size <= mostPivoted { // Lemke's method has ended on a ray
			first, second = second, first
		}
		add(home, nil, false, first)
		add(home, nil, false, second)
	case 2:
		add(origin, nil, false, s.newton)
		add(s.start, nil, true, s.newton)
		add(home, nil, true, s.lemke)
		add(home, nil, true, s.shallowPath)
		add(home, nil, false, s.perturb)
	case 3:
		add(other, nil, false, func() phase { return s.path(deep) })
		add(home, nil, true, s.disprove)
		add(s.start, nil, true, s.perturb)
	default:
		for k := range restarts {
			add(s.drawStart(), nil, k%2 == 1, s.newton)
		}
		add(s.drawStart(), nil, s.attempts%2 == 0, s.lemke)
		add(s.drawStart(), nil, s.attempts%2 == 0, func() phase { return s.path(math.Exp2(s.source.Uniform(-3, 10))) })
		add(s.drawStart(), nil, s.attempts%2 == 1, s.perturb)
	}
}

func (s *Stage) drawStart() []float64 {
	x, spread := slices.Clone(s.start), math.Exp2(s.source.Uniform(-2, 4))
	for i := range x {
		x[i] += spread * s.source.Normal() * cmp.Or(math.Abs(x[i]), s.column[i])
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

// Projects reports whether the points come from a projection that ties one unknown to another.
func (s *Stage) Projects() bool { return s.outline.Couples() }

// InPhase reports whether the next move goes on from the last.
func (s *Stage) InPhase() bool { return s.phase != nil }

// Converging reports whether a few more moves are likely to make the point right to rounding.
func (s *Stage) Converging() bool { return s.InPhase() && (s.linear() || s.quick) }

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
	steps, idle, polished, record, shortest := 0, 0, 0, s.merit, math.Inf(1)
	return func() bool {
		rescales := s.rescales
		merit := s.merit
		moved := s.step()
		gap, share := s.flaws()
		s.quick = s.merit < merit/10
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
