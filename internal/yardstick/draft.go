package yardstick

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/prox"
)

// A Scaling says how a generated problem leaves its natural units. Each factor is a power of ten from 10⁻⁹ to 10⁹.
// No scaling moves the solution, but for its units.
type Scaling string

// The scalings. Only Independent loses monotonicity.
const (
	Unscaled    Scaling = "unscaled"
	Symmetric   Scaling = "rows and columns alike"
	Independent Scaling = "rows and columns apart"
	Uniform     Scaling = "all of F"
	AsProgram   Scaling = "rows, columns and objective" // of a linear or quadratic program
)

// A draft is a problem in its natural units, z, with entries of about 1.
type draft struct {
	*rand.Rand
	seed         uint64
	n            int
	primal       int // how many unknowns belong to a program; the rest are its multipliers
	lower, upper []float64
	m            *mat.Dense
	q            []float64
	z, f         []float64 // the planted point, and F there
}

func newDraft(seed, stream uint64) *draft {
	return &draft{Rand: rand.New(rand.NewPCG(seed, stream)), seed: seed}
}

// resize makes room for n free unknowns.
func (d *draft) resize(n int) {
	d.n, d.m = n, mat.NewDense(n, n, nil)
	d.lower, d.upper = slices.Repeat([]float64{math.Inf(-1)}, n), slices.Repeat([]float64{math.Inf(1)}, n)
	d.q, d.z, d.f = make([]float64, n), make([]float64, n), make([]float64, n)
}

// between includes both ends.
func (d *draft) between(least, most int) int { return least + d.IntN(most-least+1) }

func (d *draft) sign() float64 { return float64(2*d.IntN(2) - 1) }

// margin is a positive number well clear of 0.
func (d *draft) margin() float64 { return 0.5 + 1.5*d.Float64() }

// drawEnds makes unknown i free, or bounded below, above or on both sides.
func (d *draft) drawEnds(i int) {
	if d.IntN(3) > 0 {
		d.lower[i] = -float64(d.IntN(3))
	}
	if d.IntN(2) > 0 {
		d.upper[i] = float64(d.between(3, 5))
	}
}

// plant puts unknown i at an end with F pressing on it, if it is to be held and has an end, and else well inside
// with F = 0. Inside, it is never near 0.
func (d *draft) plant(i int, held bool) {
	below, above := !math.IsInf(d.lower[i], 0), !math.IsInf(d.upper[i], 0)
	switch {
	case held && below && (!above || d.IntN(2) == 0):
		d.z[i], d.f[i] = d.lower[i], d.margin()
	case held && above:
		d.z[i], d.f[i] = d.upper[i], -d.margin()
	case below:
		d.z[i] = d.margin()
	default:
		d.z[i] = d.sign() * d.margin()
	}
}

// fitOffset chooses q so that Mz + q = f.
func (d *draft) fitOffset() {
	for i := range d.q {
		d.q[i] = d.f[i] - mat.Dot(d.m.RowView(i), mat.NewVecDense(d.n, d.z))
	}
}

// addSquare adds BᵀB to M.
func (d *draft) addSquare(b *mat.Dense) {
	var square mat.Dense
	square.Mul(b.T(), b)
	d.m.Add(d.m, &square)
}

func (d *draft) setSkew(i, j int, v float64) {
	d.m.Set(i, j, v)
	d.m.Set(j, i, -v)
}

// exponents draws the powers of ten of each row and column.
func (d *draft) exponents(scaling Scaling) (rows, columns []int) {
	rows, columns = make([]int, d.n), make([]int, d.n)
	whole := d.between(-9, 9)
	for i := range rows {
		own, other := d.between(-9, 9), d.between(-9, 9)
		switch {
		case scaling == Symmetric:
			rows[i], columns[i] = own, own
		case scaling == Independent:
			rows[i], columns[i] = own, other
		case scaling == Uniform:
			rows[i] = whole
		case scaling == AsProgram && i < d.primal:
			rows[i], columns[i] = own+whole, own
		case scaling == AsProgram: // a multiplier has the objective's units over its constraint's
			rows[i], columns[i] = own, own-whole
		}
	}
	return rows, columns
}

// finish returns the affine case in the user's units, and the factors of its rows.
// Exponents are added before they are used, so that a skew or symmetric block stays exactly so.
func (d *draft) finish(kind string, scaling Scaling) (c Case, rowFactors []float64) {
	rows, columns := d.exponents(scaling)
	c = Case{
		Name:  fmt.Sprintf("%s, %s, seed %d", kind, scaling, d.seed),
		Start: slices.Repeat([]float64{float64(d.seed % 2)}, d.n),
		M:     mat.NewDense(d.n, d.n, nil),
	}
	c.M.Apply(func(i, j int, v float64) float64 { return v * math.Pow10(rows[i]+columns[j]) }, d.m)
	for i := range d.n {
		factor, unit := math.Pow10(rows[i]), math.Pow10(columns[i])
		rowFactors, c.Q = append(rowFactors, factor), append(c.Q, factor*d.q[i])
		c.units, c.Solution = append(c.units, unit), append(c.Solution, d.z[i]/unit)
		c.Lower, c.Upper = append(c.Lower, d.lower[i]/unit), append(c.Upper, d.upper[i]/unit)
	}
	c.Problem = solver.Affine(c.M, c.Q, set(c.Lower, c.Upper))
	return c, rowFactors
}

// set names a box as simply as a user would.
func set(lower, upper []float64) prox.Function {
	open := math.IsInf(slices.Min(upper), 1)
	switch {
	case open && math.IsInf(slices.Max(lower), -1):
		return nil
	case open && slices.Min(lower) == 0 && slices.Max(lower) == 0:
		return prox.Orthant()
	}
	return prox.BoxEach(lower, upper)
}
