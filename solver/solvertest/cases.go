package solvertest

import (
	"math"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/prox"
)

// Case is a problem to run a method on.
type Case struct {
	Name    string
	Problem solver.Problem
	Start   []float64
	// Solve says that the method must solve it. It must anyway if [solver.Coverage] says that a theorem covers the run.
	Solve bool
}

// gentle is a quadratic with curvatures from 0.2 to 1, built round the solution prox(v), where F is prox(v) − v.
func gentle(name string, g prox.Function, v ...float64) Case {
	m := [3][3]float64{{0.6, 0.2, 0}, {0.2, 0.6, 0.2}, {0, 0.2, 0.6}}
	solution := make([]float64, 3)
	bound, _ := prox.Bind(g, 3) // a test runs every case
	bound.Prox(solution, v, 1)
	p := solver.Minimise(3, nil, func(dst, x []float64) {
		for i, row := range m {
			dst[i] = solution[i] - v[i]
			for j, entry := range row {
				dst[i] += entry * (x[j] - solution[j])
			}
		}
	}, g)
	p.Lipschitz, p.FirstPlayer = 1, 1
	p.Known = solver.Facts{Gradient: true, StronglyMonotone: true, FixedPoint: true, Nonexpansive: true, Solutions: [][]float64{solution}}
	return Case{name, p, []float64{0.2, 0.3, 0.5}, true}
}

func standardCases() []Case {
	turning := solver.Problem{
		Dim: 2, G: prox.Ball(2), Lipschitz: math.Sqrt(1.25),
		F:     func(dst, x []float64) { dst[0], dst[1] = x[1]+x[0]/2, x[1]/2-x[0] },
		Known: solver.Facts{StronglyMonotone: true, Solutions: [][]float64{{0, 0}}},
	}
	poisson := solver.Minimise(2, nil, func(dst, x []float64) { dst[0], dst[1] = 1-2/x[0], 1-1/x[1] }, prox.Orthant())
	poisson.BurgSmoothness, poisson.Known.Monotone, poisson.Known.Solutions = 3, true, [][]float64{{2, 1}}
	scalar := func(f func(x float64) float64) solver.Problem {
		return solver.Minimise(1, nil, func(dst, x []float64) { dst[0] = f(x[0]) }, nil)
	}
	return []Case{
		gentle("a quadratic", prox.None(), 1, -2, 0.5),
		gentle("a quadratic on a box", prox.Box(-1, 1), 1.5, -0.5, -2),
		gentle("a quadratic on the simplex", prox.Simplex(1), 0.9, 0.8, 0.6),
		gentle("a quadratic with an ℓ₁ penalty", prox.L1(0.5), 1.5, -0.25, -2),
		{Name: "a damped rotation in a disc", Problem: turning, Start: []float64{1, 1}},
		{Name: "a Poisson loss", Problem: poisson, Start: []float64{1, 3}},
		{Name: "F = −1, which has no solution", Problem: scalar(func(float64) float64 { return -1 })},
		{Name: "F = 1 + √x, which ends at a wall", Problem: scalar(func(x float64) float64 { return 1 + math.Sqrt(x) }), Start: []float64{1}},
	}
}
