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

// Stage solves a problem along a path of its own, one move at a time.
type Stage struct {
	*search
	queue    []func() phase // each prepares a phase, or returns nil
	phase    phase
	state    State
	attempts int
	source   *random.Source
	quick    bool // the last Newton step cut the merit tenfold, and left more than rounding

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

// Converging reports whether a few more moves, or cheap ones, are likely to make the point right to rounding.
func (s *Stage) Converging() bool {
	return s.InPhase() && (s.linear() && s.size <= mostPivoted || s.quick)
}

// solve runs some phases one after another, until one has solved the problem.
func (s *Stage) solve(polished bool, phases ...func() phase) bool {
	for s.queue, s.phase = phases, nil; ; {
		if state := s.Advance(); state > Right || state == Right && !polished {
			return state != Spent
		}
	}
}
