package game

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/cancel"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/linsolve"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// logitPath is the curve of logit equilibria: each mix is in proportion to prior·exp(−λF). It leads from the prior,
// at λ = 0, to an equilibrium as λ grows. Since λ may turn back on the way, the curve is followed by its length.
//
// A point has the logarithms of the probabilities, a normalising term for each player, and λ.
type logitPath struct {
	*search
	prior, point, tangent []float64
	mixes, f              []float64
	ones, zeros           []float64
	builder               linsolve.Builder
	matrix                sparse.CSR
	lu                    linsolve.LU
}

// logit follows the path from the start, or from a prior drawn at random. Each time that λ has grown enough, it tries to jump to the end.
func (s *search) logit(drawn bool) phase {
	const longest, shortest, lastLambda, mostSteps = 0.3, 1e-7, 1e8, 2000
	n := len(s.x)
	last := n + len(s.players)
	p := &logitPath{search: s, prior: make([]float64, n), tangent: make([]float64, last+1), mixes: make([]float64, n), f: make([]float64, n)}
	p.ones, p.zeros = slices.Repeat([]float64{1}, last+1), make([]float64, last+1)
	p.lu.Meter = cancel.NewMeter(func() bool { return !s.o.Running() })
	for i, v := range s.start {
		// A prior in general position keeps the path clear of forks, which symmetric games have.
		if p.prior[i] = v + s.source.Uniform(0.05, 0.1)/float64(n); drawn {
			p.prior[i] = math.Exp(s.source.Normal())
		}
	}
	s.intoPlans(p.prior)
	for i, v := range p.prior {
		p.prior[i] = math.Log(v)
	}
	p.point, p.tangent[last] = append(slices.Clone(p.prior), p.zeros[n:]...), 1
	length, jumpAt, steps := 0.0, 30.0, 0
	var follow phase
	follow = func() bool {
		steps++
		switch corrections, ok := p.advance(length); {
		case !ok:
			length /= 3
		case corrections <= 3:
			length = min(max(2*length, longest), 10*(1+p.point[last]))
		}
		lambda := p.point[last]
		if lambda > jumpAt {
			jumpAt, s.phase = 3*lambda, s.polish(follow)
		}
		return length > shortest && lambda >= 0 && lambda < lastLambda && steps < mostSteps
	}
	return follow
}

// advance goes so far along the tangent, and by Newton steps back to the path. It refuses a move that may have left it for another.
func (p *logitPath) advance(length float64) (corrections int, ok bool) {
	const mostCorrections, farthest = 5, 0.25
	n, last := len(p.x), len(p.point)-1
	z, move, allowed := slices.Clone(p.point), slices.Clone(p.point), farthest
	kernel.Axpy(z, length, p.tangent)
	for size := 1.0; size > 1e-7; corrections++ {
		if corrections == mostCorrections || !p.linearise(move, z) || !p.lu.Solve(move) {
			return corrections, false
		}
		// What counts is the change of the probabilities, since the logarithm of a vanishing one is as large as λ.
		size = math.Abs(move[last]) / (1 + math.Abs(z[last]))
		kernel.Axpy(z, -1, move)
		for i, before := range p.mixes {
			size = max(size, math.Abs(math.Exp(z[i]/2)-math.Sqrt(before)))
		}
		if !(size <= allowed) {
			return corrections, false
		}
		allowed = size / 2
	}
	clear(move)
	if move[last] = 1; !p.lu.Solve(move) {
		return corrections, false
	}
	kernel.Scale(move, 1/kernel.Norm(move), move)
	if length > 0 && kernel.Dot(move, p.tangent) < 0.9 {
		return corrections, false
	}
	p.point, p.tangent = z, move
	copy(p.x, p.mixes[:n])
	p.intoPlans(p.x)
	return corrections, true
}

// linearise writes the path's equations at z to miss, and factorises their Jacobian, with the tangent as its last row.
func (p *logitPath) linearise(miss, z []float64) bool {
	n, last, add := len(p.x), len(z)-1, p.builder.Add
	for i := range n {
		p.mixes[i] = math.Exp(z[i])
	}
	p.plain.F(p.f, p.mixes)
	p.plain.Jacobian(p.mixes, func(i, j int, slope float64) { add(i, j, z[last]*slope*p.mixes[j]) })
	p.o.Charge(solver.Cost{Evals: len(p.players)}) // the Jacobian takes a pass for each other player
	for k, c := range p.choices {
		miss[n+k] = kernel.AbsSum(c.of(p.mixes)) - 1
		for i := c.first; i < c.first+c.size; i++ {
			miss[i] = z[i] - p.prior[i] + z[last]*p.f[i] - z[n+k]
			add(i, i, 1)
			add(i, n+k, -1)
			add(i, last, p.f[i])
			add(n+k, i, p.mixes[i])
		}
	}
	for j, slope := range p.tangent {
		add(last, j, slope)
	}
	miss[last] = 0
	return p.builder.Build(&p.matrix, last+1) && p.lu.Factorise(&p.matrix, p.ones, p.zeros)
}
