package prox

import (
	"fmt"
	"math"
	"slices"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/internal/refusal"
)

// Intersection returns the points that lie in all the sets. With half-spaces that makes any polyhedron.
//
// The projection is exact up to rounding for polyhedra of up to 500 unknowns, and for any set cut by up
// to three balls, half-spaces or hyperplanes. Otherwise it is found by iteration, to about 10⁻¹³ relative.
// Where a curved set barely touches another, half the digits are lost. Should the search then fail,
// Prox gives NaN rather than a wrong point.
func Intersection(sets ...Function) Function { return &intersection{sets: slices.Clone(sets)} }

type intersection struct {
	indicator
	sets      []Function
	projector projector // nil until bound
	bounds    *box      // nil without any
}

// projector is the part of a Function that an intersection builds. It gives NaN when it fails.
type projector interface {
	Prox(dst, v []float64, step float64)
}

// The sizes at which one way of projecting gives way to another.
const (
	smallPolyhedron   = 32
	largestPolyhedron = 500
	mostCuts          = 3
	mostEffort        = 6
)

var (
	errEmpty    = refusal.New(ErrEmpty, "the intersection is empty: the sets have no point in common, or barely touch")
	errTooDeep  = refusal.New(limits.ErrExceeded, "intersections are nested too deeply inside products to be projected on")
	errTooLarge = refusal.New(limits.ErrExceeded, "the sets times the unknowns pass the limit of %s stored entries", limits.EntriesText)
)

func (in *intersection) bind(dim int) (Function, error) {
	bound := &intersection{}
	if err := bound.gather(in.sets, dim); err != nil {
		return nil, err
	}
	if bound.bounds != nil {
		bound.openSimplices(dim)
		if _, err := bound.bounds.bind(dim); err != nil {
			return nil, errEmpty
		}
		bound.sets = append(bound.sets, bound.bounds)
	}
	switch len(bound.sets) {
	case 0:
		return None(), nil
	case 1:
		return bound.sets[0], nil
	}
	if len(bound.sets) > limits.Entries/dim {
		return nil, errTooLarge
	}
	bound.projector = plan(bound.sets, dim)
	if effort(bound) > mostEffort {
		return nil, errTooDeep
	}
	point := make([]float64, dim)
	bound.Prox(point, point, 1)
	if math.IsNaN(point[0]) {
		return nil, errEmpty
	}
	return bound, nil
}

// gather binds the sets, opening inner intersections and merging boxes.
func (in *intersection) gather(sets []Function, dim int) error {
	for i, set := range sets {
		if inner, ok := set.(*intersection); ok {
			if err := in.gather(inner.sets, dim); err != nil {
				return err
			}
			continue
		}
		if !IsSet(set) {
			return fmt.Errorf("only sets can be intersected, and part %d is a penalty", i+1)
		}
		set, err := Bind(set, dim)
		if err != nil {
			return err
		}
		if b, ok := set.(*box); ok {
			in.bounds = b.within(in.bounds)
		} else if !IsNone(set) {
			in.sets = append(in.sets, set)
		}
	}
	return nil
}

// openSimplices moves each simplex's signs into the bounds. What is left of it is a hyperplane,
// and a box that is cut by one has an exact and quick projection at any size.
func (in *intersection) openSimplices(dim int) {
	for i, set := range in.sets {
		if s, ok := set.(simplex); ok {
			plane := &affine{orthonormal: true}
			plane.add(slices.Repeat([]float64{1}, dim), s.total)
			in.sets[i], in.bounds = plane, in.bounds.within(Orthant().(*box))
		}
	}
}

// within returns the intersection of b with another box, which may be nil.
func (b *box) within(other *box) *box {
	if other == nil {
		return b
	}
	size := max(len(b.lo), len(b.hi), len(other.lo), len(other.hi))
	both := &box{lo: make([]float64, size), hi: make([]float64, size)}
	for i := range size {
		both.lo[i], both.hi[i] = max(at(b.lo, i), at(other.lo, i)), min(at(b.hi, i), at(other.hi, i))
	}
	return both
}

// plan chooses how to project on two or more bound sets.
func plan(sets []Function, dim int) projector {
	var flat, curved []projector
	for _, set := range sets {
		if isPolyhedral(set) {
			flat = append(flat, set)
		} else {
			curved = append(curved, set)
		}
	}
	if dim > smallPolyhedron {
		if p, ok := byCuts(slices.Concat(flat, curved), dim); ok {
			return p
		}
	}
	if len(flat) > 1 && dim <= largestPolyhedron {
		flat = []projector{newPolyhedron(flat, dim)}
	}
	parts := slices.Concat(flat, curved)
	if p, ok := byCuts(parts, dim); ok {
		return p
	}
	return newConsensus(parts, dim)
}

// effort is roughly the power of ten by which searches within searches multiply the work of a projection.
func effort(p projector) int {
	most := 0
	switch p := p.(type) {
	case *intersection:
		return effort(p.projector)
	case *cut:
		return 1 + effort(p.set)
	case *consensus:
		for _, set := range p.sets {
			most = max(most, 3+effort(set))
		}
	case *product:
		for _, b := range *p {
			most = max(most, effort(b.G))
		}
	}
	return most
}

func (in *intersection) Prox(dst, v []float64, _ float64) {
	if in.projector == nil {
		viaBind(in, dst, v)
		return
	}
	in.projector.Prox(dst, v, 1)
	if in.bounds != nil {
		// An F such as sqrt(x) needs its bounds to hold exactly.
		in.bounds.Prox(dst, dst, 1)
	}
}

func (in *intersection) Value(x []float64) float64 {
	sum := 0.0
	for _, set := range in.sets {
		if set != nil {
			sum += set.Value(x)
		}
	}
	return sum
}
