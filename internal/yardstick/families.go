package yardstick

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/aurea-vi/aurea/solver"
)

// A Family makes a case from each seed. Even seeds start at zeros and odd ones at ones, in the user's units.
type Family struct {
	Name string
	New  func(seed uint64) Case
}

func family(kind string, generate func(uint64, Scaling) Case, scaling Scaling) Family {
	return Family{kind + ", " + string(scaling), func(seed uint64) Case { return generate(seed, scaling) }}
}

// Solvable lists the families whose cases have one solution, at which F presses on every end that it touches.
func Solvable() []Family {
	return []Family{
		family("affine", Monotone, Symmetric),
		family("affine", Monotone, Independent),
		family("affine", Monotone, Uniform),
		family("nonlinear", Nonlinear, Symmetric),
		family("nonlinear", Nonlinear, Independent),
		family("nonlinear", Nonlinear, Uniform),
		family("linear program", LinearProgram, AsProgram),
		{"skew, condition 10⁶", Skew},
	}
}

// Unsolvable lists the families whose cases are affine and monotone, and have no solution.
func Unsolvable() []Family {
	return []Family{
		family("infeasible program", Infeasible, Unscaled),
		family("infeasible program", Infeasible, AsProgram),
		family("unbounded program", Unbounded, Unscaled),
		family("unbounded program", Unbounded, AsProgram),
		family("unsolvable LCP", UnsolvableLCP, Unscaled),
		family("unsolvable LCP", UnsolvableLCP, Symmetric),
	}
}

// Monotone is an affine problem in 2 to 30 unknowns, dense or sparse, on no set, the orthant or a box.
// Before scaling M is I/10 + BᵀB + a skew matrix, so it is strongly monotone and has one solution.
func Monotone(seed uint64, scaling Scaling) Case {
	d := monotoneDraft(seed, 1)
	d.fitOffset()
	c, _ := d.finish("affine", scaling)
	return c
}

func monotoneDraft(seed, stream uint64) *draft {
	d := newDraft(seed, stream)
	d.resize(d.between(2, 30))
	perRow := []int{2, d.n}[d.IntN(2)]
	entry := func(int, int, float64) float64 {
		if d.IntN(d.n) >= perRow {
			return 0
		}
		return d.NormFloat64() / math.Sqrt(float64(perRow))
	}
	for i := range d.n {
		d.m.Set(i, i, 0.1)
		for j := range i {
			d.setSkew(i, j, entry(i, j, 0))
		}
	}
	b := mat.NewDense(d.between(1, d.n), d.n, nil)
	b.Apply(entry, b)
	d.addSquare(b)
	shape, inside := d.IntN(3), d.IntN(d.n)
	for i := range d.n {
		switch shape {
		case 1:
			d.lower[i] = 0
		case 2:
			d.drawEnds(i)
		}
		d.plant(i, i != inside && d.IntN(2) == 0)
	}
	return d
}

// Nonlinear is like [Monotone], with the gradient of a convex function added: a cube of each unknown, and an
// arctangent of its difference from the next. The problem has its exact Jacobian.
func Nonlinear(seed uint64, scaling Scaling) Case {
	d := monotoneDraft(seed, 2)
	cube, arc := d.margin()/4, d.margin()
	addTerm := func(dst, z []float64, weight float64) {
		for i, v := range z {
			dst[i] += weight * cube * v * v * v
			if i > 0 {
				pull := weight * arc * math.Atan(v-z[i-1])
				dst[i], dst[i-1] = dst[i]+pull, dst[i-1]-pull
			}
		}
	}
	d.fitOffset()
	addTerm(d.q, d.z, -1)
	c, rows := d.finish("nonlinear", scaling)
	m, units := c.M, c.units
	natural := func(x []float64) []float64 { return floats.MulTo(make([]float64, d.n), units, x) }
	c.M, c.Q, c.Problem = nil, nil, solver.Problem{
		Dim: d.n, G: c.Problem.G,
		F: func(dst, x []float64) {
			z := natural(x)
			for i := range dst {
				dst[i] = floats.Dot(d.m.RawRowView(i), z) + d.q[i]
			}
			addTerm(dst, z, 1)
			floats.Mul(dst, rows)
		},
		Jacobian: func(x []float64, add func(row, column int, slope float64)) {
			z := natural(x)
			scaled := func(i, j int, slope float64) { add(i, j, rows[i]*slope*units[j]) }
			for i, v := range z {
				for j, entry := range m.RawRowView(i) {
					if entry != 0 {
						add(i, j, entry)
					}
				}
				scaled(i, i, 3*cube*v*v)
				if i > 0 {
					slope := arc / (1 + (v-z[i-1])*(v-z[i-1]))
					scaled(i, i, slope)
					scaled(i-1, i-1, slope)
					scaled(i, i-1, -slope)
					scaled(i-1, i, -slope)
				}
			}
		},
	}
	return c
}

// LinearProgram is the optimality conditions of min ⟨c, x⟩ over x ≥ 0 and Ax ≥ b, where some rows are equations, in
// 2 to 12 unknowns and 1 to 10 rows. As many rows bind as unknowns are positive, and their block of A has a condition
// of at most 1,000, so the program and its dual each have one solution.
func LinearProgram(seed uint64, scaling Scaling) Case {
	d := newDraft(seed, 3)
	d.primal = d.between(2, 12)
	d.resize(d.primal + d.between(1, 10))
	basis := d.between(1, min(d.primal, d.n-d.primal))
	columns, rows := d.Perm(d.primal), d.Perm(d.n-d.primal)
	for k, j := range columns {
		d.lower[j] = 0
		d.plant(j, k >= basis)
	}
	for k, i := range rows {
		if k >= basis || d.IntN(3) > 0 {
			d.lower[d.primal+i] = 0
		}
		d.plant(d.primal+i, k >= basis)
	}
	a, density := mat.NewDense(len(rows), len(columns), nil), []float64{0.5, 1}[d.IntN(2)]
	for !(mat.Cond(a.Slice(0, basis, 0, basis), 2) <= 1000) {
		a.Apply(func(int, int, float64) float64 {
			if d.Float64() >= density {
				return 0
			}
			return d.sign() * d.margin()
		}, a)
	}
	for k, i := range rows {
		for l, j := range columns {
			d.setSkew(d.primal+i, j, a.At(k, l))
		}
	}
	d.fitOffset()
	c, _ := d.finish("linear program", scaling)
	return c
}

// Skew is an affine problem on no set, whose matrix has singular values from 1 down to 10⁻⁶. It is skew, or in half of
// the cases damped by a thousandth of each singular value. There are 4 to 40 unknowns, since a skew matrix of odd size
// is singular, and one of size 2 has the condition 1.
func Skew(seed uint64) Case {
	d := newDraft(seed, 4)
	planes := d.between(2, 20)
	d.resize(2 * planes)
	damping := 1e-3 * float64(d.IntN(2))
	for k := range planes {
		size := math.Pow(1e-6, float64(k)/float64(planes-1))
		d.setSkew(2*k, 2*k+1, size)
		d.m.Set(2*k, 2*k, damping*size)
		d.m.Set(2*k+1, 2*k+1, damping*size)
	}
	turn := mat.NewDense(d.n, d.n, nil)
	turn.Apply(func(int, int, float64) float64 { return d.NormFloat64() }, turn)
	var qr mat.QR
	qr.Factorize(turn)
	qr.QTo(turn)
	d.m.Product(turn, mat.DenseCopyOf(d.m), turn.T())
	for i := range d.n {
		d.plant(i, false)
		for j := 0; j <= i && damping == 0; j++ {
			d.setSkew(i, j, (d.m.At(i, j)-d.m.At(j, i))/2) // skew to the last bit
		}
	}
	d.fitOffset()
	c, _ := d.finish("skew", Unscaled)
	return c
}
