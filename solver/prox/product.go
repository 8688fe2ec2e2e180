package prox

import (
	"fmt"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/cancel"
	"github.com/aurea-vi/aurea/solver/internal/refusal"
)

// Block is a function of Size consecutive unknowns. A nil G is [None].
type Block struct {
	Size int
	G    Function
}

// Product returns the sum of the blocks' functions, each of its own unknowns, in order.
// For sets that is their Cartesian product.
func Product(blocks ...Block) Function {
	p := product(slices.Clone(blocks))
	for i := range p {
		if p[i].G == nil {
			p[i].G = None()
		}
	}
	return &p
}

type product []Block

func (p *product) bind(dim int) (Function, error) {
	total := 0
	for i, b := range *p {
		if b.Size < 1 || b.Size > dim {
			return nil, refusal.New(refusal.ErrSize, "block %d has size %d; give a size from 1 to %d, the number of unknowns", i+1, b.Size, dim)
		}
		total += b.Size
	}
	if total != dim {
		return nil, refusal.New(refusal.ErrSize, "the sizes add up to %d, but the number of unknowns is %d", total, dim)
	}
	bound, free := slices.Clone(*p), true
	for i, b := range bound {
		g, err := Bind(b.G, b.Size)
		if err != nil {
			return nil, fmt.Errorf("block %d: %w", i+1, err)
		}
		bound[i].G, free = g, free && IsNone(g)
	}
	if free {
		return None(), nil
	}
	return &bound, nil
}

func (p *product) AttachMeter(m *cancel.Meter) (loops bool) {
	for _, b := range *p {
		loops = cancel.Attach(b.G, m) || loops
	}
	return loops
}

func (p *product) isSet() bool {
	return !slices.ContainsFunc(*p, func(b Block) bool { return !IsSet(b.G) })
}

func (p *product) Prox(dst, v []float64, step float64) {
	for _, b := range *p {
		b.G.Prox(dst[:b.Size], v[:b.Size], step)
		dst, v = dst[b.Size:], v[b.Size:]
	}
}

func (p *product) Value(x []float64) float64 {
	sum := 0.0
	for _, b := range *p {
		sum += b.G.Value(x[:b.Size])
		x = x[b.Size:]
	}
	return sum
}

func (p *product) intoDomain(dst, v []float64) {
	for _, b := range *p {
		IntoDomain(b.G, dst[:b.Size], v[:b.Size])
		dst, v = dst[b.Size:], v[b.Size:]
	}
}

func (p *product) gap(dst, x, f []float64) {
	for _, b := range *p {
		gap(b.G, dst[:b.Size], x[:b.Size], f[:b.Size])
		dst, x, f = dst[b.Size:], x[b.Size:], f[b.Size:]
	}
}

func (p *product) rescaled(scale []float64) (Function, bool) {
	scaled := slices.Clone(*p)
	for i, b := range scaled {
		g, ok := Rescaled(b.G, scale[:b.Size])
		if !ok {
			return nil, false
		}
		scaled[i].G, scale = g, scale[b.Size:]
	}
	return &scaled, true
}
