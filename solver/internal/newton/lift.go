package newton

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/linsolve"
	"github.com/aurea-vi/aurea/solver/internal/outline"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// lift restates an inequality on a box, with multipliers after the unknowns: its operator is F + coupling·z + offset.
// The coupling is skew but for an ℓ₂ penalty, so the operator is monotone if F is.
//
// A curved g has instead the force s that it exerts, with F + s = 0 and prox(x + λs) − x = 0.
type lift struct {
	lo, hi, offset []float64
	coupling       sparse.CSR
}

func newLift(o *outline.Outline) lift {
	n, inf := len(o.Lo), math.Inf(1)
	l := lift{lo: slices.Clone(o.Lo), hi: slices.Clone(o.Hi), offset: make([]float64, n)}
	var b linsolve.Builder
	multiplier := func(lo, hi, offset float64) int {
		l.lo, l.hi, l.offset = append(l.lo, lo), append(l.hi, hi), append(l.offset, offset)
		return len(l.lo) - 1
	}
	couple := func(i, j int, v float64) {
		b.Add(i, j, v)
		b.Add(j, i, -v)
	}
	rows := o.Rows
	for i := range n {
		switch {
		case o.Curved:
			l.lo[i], l.hi[i], rows = -inf, inf, nil
			couple(i, multiplier(-inf, inf, 0), 1)
		case o.L1 != nil:
			if b.Add(i, i, o.L2[i]); o.L1[i] > 0 {
				couple(i, multiplier(-o.L1[i], o.L1[i], 0), 1)
			}
		}
	}
	for _, r := range rows {
		price := multiplier(0, inf, r.Offset)
		if r.Equal {
			l.lo[price] = -inf
		}
		for k, i := range r.Index {
			if !r.Sizes {
				couple(int(i), price, r.Value[k])
				continue
			}
			// |xᵢ| is the sum of two parts, and xᵢ their difference.
			link, plus, minus := multiplier(-inf, inf, 0), multiplier(0, inf, 0), multiplier(0, inf, 0)
			couple(int(i), link, 1)
			couple(link, plus, 1)
			couple(link, minus, -1)
			couple(plus, price, r.Value[k])
			couple(minus, price, r.Value[k])
		}
	}
	b.Build(&l.coupling, len(l.lo))
	return l
}
