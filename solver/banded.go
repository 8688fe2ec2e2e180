package solver

import (
	"fmt"
	"unsafe"

	"github.com/aurea-vi/aurea/solver/prox"
)

// Banded is a problem in which Fᵢ depends only on the unknowns from i − width to i + width, as on a grid.
// The function part writes the entries from, from+1, … of F(x) to dst, as many as dst holds, and must read
// no other unknowns than those entries depend on.
//
// Any method solves it. Where it is large and g is a [prox.Box], the orthant or none, the golden ratio methods
// step it in place, a strip at a time, which spares them most of the wait for memory: see [NewStepperInPlace].
func Banded(dim, width int, part func(dst, x []float64, from int), g prox.Function) Problem {
	if width < 0 {
		return Problem{fault: fmt.Errorf("the band's width is %d; it must be at least 0", width)}
	}
	p := Problem{Dim: dim, G: g}
	if part != nil {
		p.F = func(dst, x []float64) { part(dst, x[:len(dst)], 0) } // as a Block, F gets more of x
		p.band = &band{width: width, part: part, whole: p.F}
	}
	return p
}

type band struct {
	width int
	part  func(dst, x []float64, from int)
	whole func(dst, x []float64)
}

// isBanded reports whether the problem still has the F that [Banded] gave it: a caller may have wrapped it since.
func (p Problem) isBanded() bool {
	// Go does not compare functions, and reflect cannot tell two closures of one body apart.
	closure := func(f *func(dst, x []float64)) unsafe.Pointer { return *(*unsafe.Pointer)(unsafe.Pointer(f)) }
	return p.band != nil && closure(&p.F) == closure(&p.band.whole)
}
