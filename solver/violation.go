package solver

import (
	"math"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/internal/cancel"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/prox"
)

// Pair is two points of the domain of g, with the inner products that define monotonicity.
// F is monotone if always AtX ≥ AtY, and pseudomonotone if AtY ≥ 0 always gives AtX ≥ 0.
type Pair struct {
	X, Y     []float64
	AtX, AtY float64 // ⟨F(x), x − y⟩ and ⟨F(y), x − y⟩
}

// Violation is the outcome of a search. A nil pair means that none was found, which proves nothing.
type Violation struct {
	Monotone       *Pair // a pair with AtX < AtY
	Pseudomonotone *Pair // a pair with AtY > 0 > AtX
	Pairs          int   // the pairs tried at which F was finite
	Text           string
}

const (
	violationPairs  = 4000
	violationWork   = 2_000_000 // pairs × unknowns
	violationStream = 0x56      // "V"
	// A score must pass this, which is far above its rounding, to count.
	violationMargin = 1e-6
)

// FindViolation searches the domain of g for pairs of points at which F is not monotone, or not even
// pseudomonotone. It draws seeded pairs at distances of 0.1 to 1000 times max(1, |centre|) from centre,
// and refines the most promising. A nil centre is the origin.
func FindViolation(p Problem, centre []float64) (Violation, error) {
	g, err := p.bind()
	if err != nil {
		return Violation{}, err
	}
	if err := checkPoint("start", centre, p.Dim); err != nil {
		return Violation{}, err
	}
	if centre == nil {
		centre = make([]float64, p.Dim)
	}
	s := newPairSearch(p, g)
	cancel.Attach(g, s.meter)
	pairs := max(min(violationPairs, violationWork/p.Dim), 16)
	// Near pairs come first, and a further one must be much plainer to replace one that can be drawn.
	for _, radius := range []float64{0.1, 1, 3, 10, 100, 1000} {
		s.steep.score, s.level.score = math.Inf(-1), math.Inf(-1)
		for k := 0; k < pairs/10 && !s.meter.Stopped(); k++ {
			drawNear(s.x, centre, radius, g, s.source)
			if k%2 == 0 {
				drawNear(s.y, centre, radius, g, s.source)
			} else {
				s.nudge(s.y, s.x, radius/4)
			}
			s.try()
		}
		for k := 0; k < pairs/5 && s.pseudomonotone.score <= violationMargin && !s.meter.Stopped(); k++ {
			s.refine(&s.steep, radius)
			s.refine(&s.level, radius)
		}
		if s.pseudomonotone.score > violationMargin && radius >= 1 {
			break
		}
	}
	return s.report(), nil
}

type pairSearch struct {
	problem                  Problem
	g                        prox.Function
	source                   *random.Source
	meter                    *cancel.Meter // ends the search early where projections are dear
	x, y, fx, fy, apart      []float64
	monotone, pseudomonotone scoredPair // the violations to report
	// The pairs being refined: the one along which F falls most, and one that also keeps F across the pair.
	steep, level scoredPair
	tried        int
}

// scoredPair is the pair that comes nearest to a violation, or makes the plainest one: score > 0.
type scoredPair struct {
	Pair
	score float64
}

func newPairSearch(p Problem, g prox.Function) *pairSearch {
	vector := func() []float64 { return make([]float64, p.Dim) }
	blank := func() scoredPair { return scoredPair{Pair{X: vector(), Y: vector()}, math.Inf(-1)} }
	return &pairSearch{
		problem: p, g: g, source: random.New(1, violationStream), meter: cancel.Glance(),
		x: vector(), y: vector(), fx: vector(), fy: vector(), apart: vector(),
		monotone: blank(), pseudomonotone: blank(), steep: blank(), level: blank(),
	}
}

func (s *pairSearch) nudge(dst, from []float64, radius float64) {
	drawNear(dst, from, radius*math.Exp2(-float64(s.source.IntN(6))), s.g, s.source)
}

func (s *pairSearch) refine(best *scoredPair, radius float64) {
	if math.IsInf(best.score, -1) {
		return
	}
	// Every entry moves on the scale of the pair, so that one at 0 can keep up with large ones.
	// Half the moves carry both points, which keeps the direction between them.
	reach := min(radius, 1) * math.Exp2(-float64(s.source.IntN(6))) * kernel.Distance(best.X, best.Y)
	together := s.source.IntN(2) == 0
	for i := range s.x {
		move := float64(reach * s.source.Uniform(-1, 1))
		if s.x[i] = best.X[i] + move; !together {
			move = float64(reach * s.source.Uniform(-1, 1))
		}
		s.y[i] = best.Y[i] + move
	}
	prox.IntoDomain(s.g, s.x, s.x)
	prox.IntoDomain(s.g, s.y, s.y)
	s.try()
}

func (s *pairSearch) try() {
	kernel.Sub(s.apart, s.x, s.y)
	s.problem.F(s.fx, s.x)
	s.problem.F(s.fy, s.y)
	apart := kernel.Norm(s.apart)
	turned, size := kernel.Distance(s.fx, s.fy), kernel.Norm(s.fx)+kernel.Norm(s.fy)
	if !finite(apart * size) {
		return
	}
	s.tried++
	// Scores are cosines, so that refining cannot raise one by merely closing the pair up.
	scale := apart * max(turned, 1e-4*size)
	if scale == 0 || apart < 1e-4*(1+kernel.Norm(s.x)) {
		return
	}
	atX, atY := kernel.Dot(s.fx, s.apart), kernel.Dot(s.fy, s.apart)
	fall, along := (atY-atX)/scale, (atY+atX)/scale
	s.keep(&s.steep, fall, 1, atX, atY)
	s.keep(&s.level, fall-along*along, 1, atX, atY)
	s.keep(&s.monotone, fall, 4, atX, atY)
	s.keep(&s.pseudomonotone, fall-math.Abs(along), 4, atX, atY)
}

// keep makes the current pair the best if it scores more, and lead times more if the best is a violation.
func (s *pairSearch) keep(best *scoredPair, score, lead, atX, atY float64) {
	if score <= best.score || best.score > violationMargin && score < lead*best.score {
		return
	}
	best.score, best.AtX, best.AtY = score, atX, atY
	copy(best.X, s.x)
	copy(best.Y, s.y)
}

func (s *pairSearch) report() Violation {
	v := Violation{Pairs: s.tried}
	among := " among " + phrase.Count(s.tried, "pair") + ", which proves nothing."
	switch pseudo, plain := &s.pseudomonotone, &s.monotone; {
	case pseudo.score > violationMargin:
		v.Monotone, v.Pseudomonotone = &pseudo.Pair, &pseudo.Pair
		v.Text = "F is not pseudomonotone, and so not monotone: at this pair ⟨F(y), x − y⟩ = " + phrase.Short(pseudo.AtY) +
			" but ⟨F(x), x − y⟩ = " + phrase.Short(pseudo.AtX) + "."
	case plain.score > violationMargin:
		v.Monotone = &plain.Pair
		v.Text = "F is not monotone: at this pair ⟨F(x) − F(y), x − y⟩ = " + phrase.Short(plain.AtX-plain.AtY) +
			". No violation of pseudomonotonicity was found" + among
	case s.tried == 0 && s.meter.Stopped():
		v.Text = "Projecting on g takes too long for a search."
	case s.tried == 0:
		v.Text = "F was not finite at any pair tried, so the search says nothing."
	default:
		v.Text = "No violation of monotonicity was found" + among
	}
	return v
}
