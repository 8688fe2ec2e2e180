// Package steprule holds the adaptive step sizes that named methods share with auto, as functions of numbers alone.
package steprule

import "math"

// NoisyMove is the share of ‖x‖ below which a move says nothing reliable about the slope of F.
const NoisyMove = 64 * 0x1p-52

// Ratio returns ‖Δx‖/‖ΔF‖, which is +∞ where F did not change. It is not reliable where Δx is down to the rounding of ‖x‖.
func Ratio(dx, df, size float64) (ratio float64, reliable bool) {
	if df == 0 {
		return math.Inf(1), dx > NoisyMove*size
	}
	return dx / df, dx > NoisyMove*size
}

// Probe returns the step of a move from x that is tiny, yet long enough to show the slope of F.
func Probe(sizeOfX, sizeOfF float64) float64 { return 1e-6 * (1 + sizeOfX) / max(1, sizeOfF) }

// First returns a first step that was worked out from a ratio, or 1 if it came to 0 or ∞.
func First(step float64) float64 {
	if step > 0 && step <= math.MaxFloat64 {
		return step
	}
	return 1
}

// The usual ϕ and largest step of Golden.
const (
	Phi = 1.5
	Cap = 1e6
)

// Golden is the rule of Malitsky's adaptive golden ratio algorithm.
type Golden struct {
	Theta float64    // θ, which is 1 at first
	Sides [3]float64 // of the last min: growth, the local estimate and the cap

	phi, growth, cap float64
}

// NewGolden returns the rule for a ratio ϕ and a largest step.
func NewGolden(phi, largest float64) *Golden {
	r := &Golden{phi: phi, growth: 1/phi + 1/(phi*phi), cap: largest, Theta: 1}
	if phi == math.Phi { // rounding must not let the step creep
		r.growth = 1
	}
	return r
}

// After returns the step that follows before, given ‖Δx‖/‖ΔF‖, and the side that gave it: 3 if the step was kept.
func (r *Golden) After(before, ratio float64, reliable bool) (step float64, side int) {
	r.Sides = [3]float64{r.growth * before, r.phi * r.Theta / 4 * ratio * (ratio / before), r.cap}
	for i, value := range r.Sides {
		if value < r.Sides[side] {
			side = i
		}
	}
	step = r.Sides[side]
	if !reliable && before <= r.cap {
		side, step = len(r.Sides), before
	} else if !reliable {
		side, step = 2, r.cap
	}
	r.Theta = r.phi * step / before
	return step, side
}

// Gradient is the rule of Malitsky and Mishchenko's adaptive gradient method.
type Gradient struct {
	Theta         float64 // λₙ/λₙ₋₁
	Growth, Limit float64 // the two bounds of which it was the lesser
}

// NewGradient returns the rule as it stands before the first step.
func NewGradient() Gradient { return Gradient{Theta: 1.0 / 3} }

// Update works out the next Theta from the slope λ‖ΔF‖/‖Δx‖. It returns the bound that gave it: 2 if the step was kept.
func (r *Gradient) Update(slope float64, reliable bool) (side int) {
	r.Growth, r.Limit = math.Sqrt(2.0/3+r.Theta), 1/math.Sqrt(max(2*slope*slope-1, 0))
	if slope > 1e100 { // its square would overflow
		r.Limit = 1 / (math.Sqrt2 * slope)
	}
	switch {
	case !reliable:
		r.Theta, side = 1, 2
	case r.Limit < r.Growth:
		r.Theta, side = r.Limit, 1
	default:
		r.Theta, side = r.Growth, 0
	}
	return side
}

// Momentum returns FISTA's tₙ₊₁, and the weight (tₙ − 1)/tₙ₊₁ of its momentum.
func Momentum(t float64) (next, weight float64) {
	next = (1 + math.Sqrt(1+4*t*t)) / 2
	return next, (t - 1) / next
}
