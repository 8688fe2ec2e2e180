package yardstick

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Infeasible is the optimality conditions of a linear or convex quadratic program on a box whose constraints cannot
// all hold. Its dual is feasible.
func Infeasible(seed uint64, scaling Scaling) Case {
	d := programDraft(seed, 5)
	return d.withoutSolution("infeasible program", scaling, d.primal, d.n)
}

// Unbounded is the same for a feasible program whose objective falls without end.
func Unbounded(seed uint64, scaling Scaling) Case {
	d := programDraft(seed, 6)
	return d.withoutSolution("unbounded program", scaling, 0, d.primal)
}

// UnsolvableLCP is a monotone affine problem with no solution, in 2 to 30 unknowns on the orthant or a box.
func UnsolvableLCP(seed uint64, scaling Scaling) Case {
	d := newDraft(seed, 7)
	d.resize(d.between(2, 30))
	d.primal = d.n
	d.drawPrimalEnds()
	return d.withoutSolution("unsolvable LCP", scaling, 0, d.n)
}

func programDraft(seed, stream uint64) *draft {
	d := newDraft(seed, stream)
	d.primal = d.between(2, 12)
	d.resize(d.primal + d.between(1, 10))
	d.drawPrimalEnds()
	for i := d.primal; i < d.n; i++ {
		if d.IntN(4) > 0 {
			d.lower[i] = 0
		}
	}
	return d
}

func (d *draft) drawPrimalEnds() {
	orthant := d.IntN(2) == 0
	for i := range d.primal {
		if orthant {
			d.lower[i] = 0
		} else {
			d.drawEnds(i)
		}
	}
}

// openWay is +1 or −1 for a way in which unknown i has no end, or 0 if it has both ends.
func (d *draft) openWay(i int) float64 {
	up, down := math.IsInf(d.upper[i], 1), math.IsInf(d.lower[i], -1)
	switch {
	case up && down:
		return d.sign()
	case up:
		return 1
	case down:
		return -1
	}
	return 0
}

// withoutSolution plants a certificate y on the unknowns from ≤ i < to. M is BᵀB + S with S skew, all in whole numbers,
// so that before scaling By = 0 and the signs of Sᵀy hold exactly. The problem has a solution until q[pivot] is lowered.
func (d *draft) withoutSolution(kind string, scaling Scaling, from, to int) Case {
	pivot, y := d.between(from, to-1), make([]float64, d.n)
	for i := from; i < to; i++ {
		y[i] = d.openWay(i) * float64(d.IntN(3))
	}
	y[pivot], d.upper[pivot] = 1, math.Inf(1)

	coupled := func(i, j int) bool { return d.primal == d.n || (i < d.primal) != (j < d.primal) }
	for i := range d.n {
		for j := range i {
			if coupled(i, j) && i != pivot && j != pivot {
				d.setSkew(i, j, float64(d.between(-3, 3)))
			}
		}
	}
	for j := range d.n {
		if j == pivot || !coupled(pivot, j) {
			continue
		}
		slope := 0.0 // (Sᵀy)[j]
		if free := math.IsInf(d.lower[j], -1) && math.IsInf(d.upper[j], 1); y[j] == 0 && !free {
			if slope = -d.openWay(j) * float64(d.IntN(3)); !math.IsInf(d.upper[j]-d.lower[j], 1) {
				slope = float64(d.between(-2, 2))
			}
		}
		d.setSkew(pivot, j, slope-mat.Dot(d.m.ColView(j), mat.NewVecDense(d.n, y)))
	}
	if d.IntN(2) == 0 {
		b := mat.NewDense(d.between(1, d.primal), d.n, nil)
		for k := range b.RawMatrix().Rows {
			row := b.RawRowView(k)
			for j := range d.primal {
				row[j] = float64(d.between(-2, 2))
			}
			row[pivot] -= floats.Dot(row, y)
		}
		d.addSquare(b)
	}

	for i := range d.n {
		d.plant(i, d.IntN(2) == 0)
	}
	d.fitOffset()
	supremum, _, _ := Case{M: d.m, Q: d.q, Lower: d.lower, Upper: d.upper}.supremum(y)
	d.q[pivot] -= supremum + d.margin()

	c, rows := d.finish(kind, scaling)
	floats.Div(y, rows)
	floats.Scale(1/floats.Norm(y, math.Inf(1)), y)
	c.Solution, c.Certificate = nil, y
	return c
}
