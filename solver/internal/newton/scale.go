package newton

import (
	"cmp"
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/sparse"
)

const (
	ruizPasses               = 6
	fewestSweeps, mostSweeps = 15, 100 // the larger the matrix, the fewer
	// The size of an unknown counts this much in its scale, beside 1 for each entry. It decides only where those do not.
	sizeWeight = 1e-3
)

// rescale chooses units in which the entries of the Jacobian J, and of q = F − Jx, are near 1, and so the solution too.
// With plain set it evens out J alone, from the user's own units. The matrix must be that of the current point.
func (s *system) rescale(plain bool) {
	q := s.constants()
	if s.lift.curves != nil {
		s.assemble(true)
		defer s.assemble(false)
	}
	logs := make([]float64, 2*s.size) // of the rows' factors, then the columns'
	switch {
	case s.outline.Opaque: // its prox is Euclidean, so all unknowns share a unit
		size, step := math.Log2(cmp.Or(largest(s.x), largest(s.start), 1)), math.Log2(s.proxStep)
		for i := range s.n {
			logs[i], logs[s.n+i], logs[2*s.n+i], logs[3*s.n+i] = step-size, -size, size, size-step
		}
	case plain:
		clear(q)
	default:
		s.balance(logs, q)
	}
	for i, v := range logs {
		logs[i] = math.Exp2(clamp(v, -500, 500))
	}
	row, column := logs[:s.size], logs[s.size:]
	if !s.outline.Opaque {
		s.equilibrate(row, column, q, plain)
	}
	for i := range s.size {
		// Powers of 2 change no digit.
		r, c := math.Exp2(math.Round(math.Log2(row[i]))), math.Exp2(math.Round(math.Log2(column[i])))
		s.z[i] *= s.column[i] / c
		s.row[i], s.column[i], s.lo[i], s.hi[i] = r, c, s.lift.lo[i]/c, s.lift.hi[i]/c
	}
	s.rescales++
	copy(s.units, s.column)
	copy(s.scaledAt, s.z)
	s.applyScale()
	s.compose()
}

// constants returns q.
func (s *system) constants() []float64 {
	if s.constant != nil {
		return slices.Clone(s.constant)
	}
	noise := 1e-13
	if !s.exact || s.outline.Opaque {
		noise = 1e-6
	}
	q := make([]float64, s.size)
	for i := range q {
		q[i] = constantOf(&s.lifted, i, s.unscaled, s.g[i]/s.row[i], noise)
	}
	return q
}

// constantOf returns value − (Ax)ᵢ, or 0 if that is within a share of its terms.
func constantOf(a *sparse.CSR, i int, x []float64, value, noise float64) float64 {
	index, slopes := a.Row(i)
	terms := 0.0
	for k, j := range index {
		value, terms = value-slopes[k]*x[j], terms+math.Abs(slopes[k]*x[j])
	}
	if math.Abs(value) <= noise*terms {
		return 0
	}
	return value
}

// balance makes the logarithms of the scaled entries least in squares, as Curtis and Reid do. Unlike that
// of an equilibration, the result does not depend on the units that the problem came in.
func (s *system) balance(logs, q []float64) {
	n := s.size
	counts, target := make([]float64, 2*n), make([]float64, 2*n)
	note := func(at int, log, weight float64) {
		counts[at] += weight
		target[at] -= weight * log
	}
	for i := range n {
		index, value := s.lifted.Row(i)
		for k, j := range index {
			if value[k] != 0 {
				log := math.Log2(math.Abs(value[k]))
				note(i, log, 1)
				note(n+int(j), log, 1)
			}
		}
		if q[i] != 0 {
			note(i, math.Log2(math.Abs(q[i])), 1)
		}
		size, bound := math.Abs(s.unscaled[i]), min(math.Abs(s.lift.lo[i]), math.Abs(s.lift.hi[i]))
		if finite(bound) {
			size = max(size, bound)
		}
		if size > 0 {
			note(n+i, -math.Log2(size), sizeWeight)
		}
		note(i, 0, sizeWeight*sizeWeight)
		note(n+i, 0, sizeWeight*sizeWeight)
	}
	conjugateGradients(logs, target, counts, min(mostSweeps, fewestSweeps+1e6/(len(s.lifted.Value)+1)), func(dst, v []float64) bool {
		kernel.Mul(dst, v, counts)
		for i := range n {
			index, value := s.lifted.Row(i)
			for k, j := range index {
				if value[k] != 0 {
					dst[i] += v[n+int(j)]
					dst[n+int(j)] += v[i]
				}
			}
		}
		return s.Meter.Spend(2 * len(s.lifted.Value))
	})
}

// conjugateGradients solves Ax = b from x = 0, given the diagonal of A, for as long as multiply reports true.
func conjugateGradients(x, b, diagonal []float64, most int, multiply func(dst, v []float64) bool) {
	var along, product []float64
	vectors(len(x), &along, &product)
	for first, last := 0.0, 1.0; most > 0; most-- {
		for i, r := range b {
			product[i] = r / diagonal[i]
		}
		size := kernel.Dot(b, product)
		first = cmp.Or(first, size)
		if kernel.AddScaled(along, product, size/last, along); !(size > 1e-12*first) || !multiply(product, along) {
			return
		}
		step := size / kernel.Dot(along, product)
		kernel.Axpy(x, step, along)
		kernel.Axpy(b, -step, product)
		last = size
	}
}

// equilibrate brings the largest entry of each row and column near 1, as Ruiz does, so that a few tiny entries do not sway the scale.
func (s *system) equilibrate(row, column, q []float64, alike bool) {
	inRow, inColumn := slices.Clone(q), slices.Clone(q)
	for range ruizPasses {
		clear(inColumn)
		for i := range s.size {
			index, value := s.lifted.Row(i)
			inRow[i] = math.Abs(row[i] * q[i])
			for k, j := range index {
				entry := math.Abs(row[i] * value[k] * column[j])
				inRow[i], inColumn[j] = max(inRow[i], entry), max(inColumn[j], entry)
			}
		}
		for i := range s.size {
			if alike {
				inRow[i] = max(inRow[i], inColumn[i])
				inColumn[i] = inRow[i]
			}
			row[i] /= math.Sqrt(cmp.Or(inRow[i], 1))
			column[i] /= math.Sqrt(cmp.Or(inColumn[i], 1))
		}
	}
}

// outgrown reports whether a nonlinear problem's point has left the sizes at which its scale was chosen.
func (s *system) outgrown() bool {
	const factor = 100
	size, then := largest(s.z[:s.n]), largest(s.scaledAt[:s.n])
	return !s.linear() && s.pull == 0 && (size > factor*max(then, 1) || size < min(then, 1)/factor || then > factor*max(size, 1))
}
