package game

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/prox"
)

const (
	stepWork = 1 << 22 // multiplications in one step: a few milliseconds'
	// Plain steps come first, so that the answer depends on the start. In a larger game their own pivoting would take long.
	mostPlain  = 200
	plainSteps = 60
)

// search is how auto solves a game: by one attempt after another, until a point is right to rounding.
type search struct {
	*Game
	o        solver.Oracle
	plain    solver.Problem // with each player's payoffs scaled to a spread of 1, and no driver
	source   *random.Source
	x        []float64 // the point to report
	scratch  []float64
	phase    phase
	attempts int
	near     bool // the last step of an inner run ended near an equilibrium
}

// A phase does a step's worth of work, which may move search.x, and reports whether there is more.
// It may put another phase in its own place.
type phase func() bool

func (s *search) step(next, x []float64) float64 {
	if s.x == nil {
		s.setOut(x)
	}
	// Only a run with no tolerance, or one below rounding, goes on from a solution.
	if copy(s.x, x); !s.isSolved(x, s.o.FX()) {
		if s.phase == nil {
			s.phase = s.attempt()
			s.attempts++
		}
		if !s.phase() {
			s.phase = nil
		}
	}
	copy(next, s.x)
	return math.NaN()
}

func (s *search) setOut(start []float64) {
	s.x, s.scratch, s.source = slices.Clone(start), slices.Clone(start), random.New(1, 0)
	given, scales := s.o.Problem(), make([]float64, len(start))
	for _, c := range s.choices {
		for i := range c.size {
			scales[c.first+i] = 1 / s.players[c.player].spread()
		}
	}
	s.plain = solver.Problem{
		Dim: given.Dim, G: given.G, Known: solver.Facts{Affine: given.Known.Affine, Monotone: given.Known.Bilinear, Scaled: true},
		F: func(dst, x []float64) {
			given.F(dst, x)
			kernel.Mul(dst, dst, scales)
		},
		Jacobian: func(x []float64, add func(int, int, float64)) {
			given.Jacobian(x, func(i, j int, slope float64) { add(i, j, scales[i]*slope) })
		},
	}
}

func (s *search) isSolved(x, f []float64) bool {
	_, gap := s.gaps(x, f, s.scratch)
	enough := s.rounding()
	return gap <= enough && prox.Residual(s.plain.G, x, f, s.scratch) <= enough
}

func (s *search) attempt() phase {
	n, dim := s.attempts, len(s.x)
	switch {
	case s.tree != nil && n == 0 && dim <= mostPriced:
		return s.withPrices()
	case s.tree != nil:
		return s.matchRegrets()
	case s.isBimatrix() && (n > 0 || dim > mostPlain):
		// Paths differ vastly in length, so many short tries come before a long one. With constant sum all are about as long.
		if s.plain.Known.Monotone {
			n += 40
		}
		return s.pivot(int(min(float64(dim)*math.Pow(1.1, float64(n)), 1e9)))
	case n > 0:
		// Most games have an equilibrium with few strategies in use, so every other start is nearly pure.
		for i := range s.x {
			s.x[i] = math.Exp(s.source.Normal() * float64(1+n%2*20))
		}
		s.intoPlans(s.x)
	}
	return s.descend()
}

// pivot follows a path drawn at random, for at most so many pivots.
func (s *search) pivot(pivots int) phase {
	p := s.newPath(s.source.IntN(len(s.x)), s.source)
	return func() bool {
		made := p.follow(s.x, min(pivots, 1+stepWork/(len(p.both[0].table)+100)))
		s.o.Charge(solver.Cost{Evals: (made + 1) / 2}) // a pivot on each side is as much work as F
		if pivots -= made; p.ended {
			s.phase = s.polish(nil)
		}
		return made > 0
	}
}

// within runs a method on a problem whose first unknowns are the game's, for at most so many steps.
func (s *search) within(p solver.Problem, start []float64, method solver.Method, steps int) phase {
	run, err := s.o.Within(p, start, method, solver.Settings{Tol: 1e-15, MaxIter: steps})
	return func() bool {
		if err != nil || !run.Step() {
			return false
		}
		copy(s.x, run.X())
		s.near = run.Residual() < 1e-5
		return true
	}
}

// descend takes plain steps from the current point, and polishes the first point that is near an equilibrium.
func (s *search) descend() phase {
	steps := s.within(s.plain, s.x, solver.Auto{}, plainSteps)
	return func() bool {
		if more := steps(); !more || !s.near {
			return more
		}
		s.phase = s.polish(steps)
		return s.phase()
	}
}

// polish takes Newton steps from the current point, and then goes on with another phase, if there is one.
// Those near the end are not reported, since the run would stop at the first that met its tolerance.
func (s *search) polish(then phase) phase {
	newton := s.within(s.plain, s.x, solver.Newton{}, 8)
	return func() bool {
		for newton() {
			if !s.near {
				return true
			}
		}
		s.phase = then
		return then != nil
	}
}
