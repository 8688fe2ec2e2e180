package game

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/prox"
)

// mostPriced is the number of a tree's unknowns up to which its factorisations are quick.
const mostPriced = 2500

// withPrices solves a tree as a sparse problem on a box, in which each choice has a price that makes its actions add up.
func (s *search) withPrices() phase {
	n := len(s.x)
	dim := n + len(s.choices)
	lo, hi, start := make([]float64, dim), slices.Repeat([]float64{math.Inf(1)}, dim), make([]float64, dim)
	copy(start, s.x)
	eachTerm := func(add func(int, int, float64)) {
		for k, c := range s.choices {
			for i := c.first; i < c.first+c.size; i++ {
				add(i, n+k, -1)
				add(n+k, i, 1)
			}
			if c.parent >= 0 {
				add(c.parent, n+k, 1)
				add(n+k, c.parent, -1)
			}
		}
	}
	for k := range s.choices {
		lo[n+k] = math.Inf(-1)
	}
	inner := s.within(solver.Problem{
		Dim: dim, G: prox.BoxEach(lo, hi), Known: s.plain.Known,
		F: func(dst, z []float64) {
			clear(dst)
			s.plain.F(dst[:n], z[:n])
			dst[n], dst[n+1] = -1, -1
			eachTerm(func(i, j int, slope float64) { dst[i] += slope * z[j] })
		},
		Jacobian: func(z []float64, add func(int, int, float64)) {
			s.plain.Jacobian(z[:n], add)
			eachTerm(add)
		},
	}, start, solver.Auto{}, 500)
	return func() bool {
		more := inner()
		s.intoPlans(s.x)
		return more
	}
}

// matchRegrets is predictive CFR⁺ (Farina, Kroer and Sandholm), whose steps are cheap in a tree of any size. The players
// take turns. Each choice follows the sums of its actions' gains over it, held above 0, with the latest counted twice.
func (s *search) matchRegrets() phase {
	shares, sums, costs := slices.Clone(s.x), make([]float64, len(s.x)), make([]float64, len(s.x))
	turn := 0
	return func() bool {
		for work := 0; work < stepWork; work += 30*len(costs) + 4*len(s.tree.leaves) {
			s.o.F(costs, s.x)
			for k := len(s.choices) - 1; k >= 2; k-- {
				if c := &s.choices[k]; c.player == turn {
					cost := kernel.Dot(picture.Normalise(c.of(shares)), c.of(costs))
					costs[c.parent] += cost
					for i := c.first; i < c.first+c.size; i++ {
						sums[i] = max(sums[i]+cost-costs[i], 0)
						shares[i] = sums[i] + cost - costs[i]
					}
				}
			}
			copy(s.x, shares)
			s.intoPlans(s.x)
			turn = 1 - turn
		}
		return true
	}
}
