package problems

import (
	"cmp"
	"math"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/prox"
)

func multivalued() Info {
	return Info{
		ID: "multivalued", Name: "Multivalued operator",
		Showcase: "methods=grads,diminishing",
		Summary:  "F jumps across the axes, where it has a whole interval of values and the methods see only one. A jump looks like a steep slope to GRADS, but not to diminishing steps; the paper lists this as future work and proves nothing about it.",
		Source:   "Made for Aurea: a linear field with dry friction.",
		Known:    "Strongly monotone but discontinuous. The one solution is computed exactly. From w = 1.5 on it lies on a jump, where the residual of the selection stays large however close a run comes.",
		Start:    "(−1.5, −1)",
		Formula:  []string{"F(x) = (x₁ + x₂ − 2.5, x₂ − x₁ − 0.5) + w·∂‖x‖₁", "the selection takes sign(xᵢ) from ∂|xᵢ|"},
		Params: []param.Spec{{
			Key: "friction", Symbol: "w", Name: "Friction", Default: "0.5",
			Help:   "Half the height of the jumps.",
			Bounds: param.Between(0, 1e6), Slider: &param.Slider{Min: 0, Max: 3},
		}},
		Size: fixedSize(2), Build: buildMultivalued,
	}
}

func buildMultivalued(in Input) (Instance, error) {
	const q1, q2 = -2.5, -0.5
	w := in.Values.Float("friction")
	friction := func(v float64) float64 { return w * float64(cmp.Compare(v, 0)) }
	p := solver.Multivalued(2, func(dst, x []float64) {
		dst[0], dst[1] = x[0]+x[1]+q1+friction(x[0]), x[1]-x[0]+q2+friction(x[1])
	}, nil)
	if w == 0 {
		p.Lipschitz, p.Known = math.Sqrt2, solver.Facts{}
	}
	solution := solvePlanar([4]float64{1, 1, -1, 1}, [2]float64{q1, q2}, prox.L1(w), absolutePieces(w), absolutePieces(w))
	p.Known.StronglyMonotone, p.Known.Solutions = true, [][]float64{solution}
	return Instance{
		Problem: p, Start: []float64{-1.5, -1},
		Measures: func(x []float64) []Measure {
			distance := math.Hypot(x[0]-solution[0], x[1]-solution[1])
			return []Measure{{"distance to the solution", unlessRounding(distance, math.Hypot(solution[0], solution[1]), 2)}}
		},
	}, nil
}
