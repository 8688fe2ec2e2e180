package prox

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/refusal"
)

// None returns g = 0: no constraint and no penalty.
func None() Function { return none{} }

type none struct{ indicator }

func (none) Prox(dst, v []float64, _ float64) { copy(dst, v) }
func (none) Value([]float64) float64          { return 0 }
func (none) gap(dst, _, f []float64)          { copy(dst, f) }

func (none) residual(x, f []float64) (float64, bool) {
	return kernel.Norm(f), kernel.AllFinite(x) && kernel.AllFinite(f)
}

// Orthant returns the set x ≥ 0.
func Orthant() Function { return Box(0, math.Inf(1)) }

// Box returns the set lo ≤ xᵢ ≤ hi. Either end may be infinite.
func Box(lo, hi float64) Function { return &box{lo: []float64{lo}, hi: []float64{hi}} }

// BoxEach returns the set loᵢ ≤ xᵢ ≤ hiᵢ. Ends may be infinite, and a slice of one entry serves every i.
func BoxEach(lo, hi []float64) Function { return &box{lo: slices.Clone(lo), hi: slices.Clone(hi)} }

// Ends returns the ends of a g that is a [Box], as [Orthant] and [None] also are.
func Ends(g Function) (lo, hi float64, ok bool) {
	if IsNone(g) {
		return math.Inf(-1), math.Inf(1), true
	}
	if b, ok := g.(*box); ok && b.uniform() {
		return b.lo[0], b.hi[0], true
	}
	return 0, 0, false
}

type box struct {
	indicator
	lo, hi []float64 // read with at
}

func (b *box) uniform() bool { return len(b.lo) == 1 && len(b.hi) == 1 }

func (b *box) orthant() bool { return b.uniform() && b.lo[0] == 0 && b.hi[0] > math.MaxFloat64 }

// checkEach checks the size of a vector that is read with at.
func checkEach(what string, v []float64, dim int) error {
	if len(v) == 1 {
		return nil
	}
	return checkSize(what, len(v), dim)
}

func (b *box) bind(dim int) (Function, error) {
	if err := cmp.Or(checkEach("the box's lower end", b.lo, dim), checkEach("the box's upper end", b.hi, dim)); err != nil {
		return nil, err
	}
	for i := range max(len(b.lo), len(b.hi)) {
		lo, hi := at(b.lo, i), at(b.hi, i)
		if math.IsNaN(lo) || math.IsNaN(hi) {
			return nil, errors.New("an end of the box is not a number")
		}
		if lo > hi || math.IsInf(lo, 1) || math.IsInf(hi, -1) {
			where := ""
			if !b.uniform() {
				where = fmt.Sprintf(" in entry %d", i+1)
			}
			return nil, refusal.New(ErrEmpty, "the box is empty: no number is at least %g and at most %g%s", lo, hi, where)
		}
	}
	return b, nil
}

func (b *box) Prox(dst, v []float64, _ float64) {
	switch dst = dst[:len(v)]; {
	case b.orthant():
		kernel.Positive(dst, v)
	case b.uniform():
		kernel.Clamp(dst, v, b.lo[0], b.hi[0])
	case len(b.lo) == len(b.hi):
		kernel.ClampEach(dst, v, b.lo, b.hi)
	default:
		for i, entry := range v {
			dst[i] = clamp(entry, at(b.lo, i), at(b.hi, i))
		}
	}
}

func (b *box) Value(x []float64) float64 {
	for i, v := range x {
		if inside := math.Abs(v-clamp(v, at(b.lo, i), at(b.hi, i))) <= slack*(1+math.Abs(v)); !inside {
			return math.Inf(1)
		}
	}
	return 0
}

func (b *box) gap(dst, x, f []float64) {
	for i, v := range x {
		dst[i] = clamp(f[i], v-at(b.hi, i), v-at(b.lo, i))
	}
}

func (b *box) residual(x, f []float64) (float64, bool) {
	switch {
	case b.orthant():
		return kernel.ResidualOrthant(x, f), true
	case b.uniform():
		return kernel.ResidualBox(x, f, b.lo[0], b.hi[0]), true
	case len(b.lo) == len(b.hi):
		return kernel.ResidualBoxEach(x, f, b.lo, b.hi), true
	}
	return 0, false
}

func (b *box) rescaled(scale []float64) (Function, bool) {
	lo, hi := make([]float64, len(scale)), make([]float64, len(scale))
	for i, s := range scale {
		lo[i], hi[i] = at(b.lo, i)/s, at(b.hi, i)/s
	}
	return &box{lo: lo, hi: hi}, true
}
