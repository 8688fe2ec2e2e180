package experiment

import (
	"math"
	"sort"
)

// MaxPathDim is the largest number of unknowns for which a Trace holds points.
const MaxPathDim = 8

// Trace is the history of a run, in columns. Entry i is the state after N[i] steps, with the
// quantities of the step that led there. Entry 0 is the start, and the last is the latest step.
//
// Early steps are kept whole (the first 1000, unless the experiment has very many runs). Later
// ones are thinned to a bounded number in a way that keeps the peaks of the residual and of λₙ.
//
// N, Evals, Seconds, Residual and Step always have Len entries. Each other column has Len entries,
// or is nil if the run has no such quantity. NaN marks a single missing value, such as Step[0].
type Trace struct {
	N         []float64 // steps taken
	Evals     []float64 // values of F used
	Seconds   []float64 // spent in this run; interpolated between readings of the clock
	Residual  []float64
	Step      []float64 // λₙ
	Objective []float64 // f + g
	D         []float64 // Dₙ = ‖xₙ₊₁ − x̄ₙ‖² + ‖x̄ₙ − xₙ‖², for golden ratio methods
	Gap       []float64 // the largest ⟨F(x), x − y⟩ over a bounded set, with Watch.Gap

	// With Options.Theory, where a solution x* is known.
	Distance      []float64 // ‖x − x*‖, for the nearest known solution
	Energy        []float64 // the energy of the descent inequality
	EnergyApplies []float64 // 1 where the theorem promises that this step did not raise the energy, else 0

	// With Options.Theory, for methods whose step is the least of several candidates.
	Rule       []float64   // the index in RunReport.RuleNames of the side that won, or NaN
	RuleValues [][]float64 // a column for each of RuleNames: that side's value

	// With at most MaxPathDim unknowns; Dim is 0 otherwise.
	Dim          int
	X            []float64 // the reported points, Dim numbers for each entry
	Construction []Part    // with Options.Theory: the points from which each step was built

	// Values holds, with Options.Theory, a column for each value of the method's lines: see [RunReport.LineValues].
	Values [][]float64

	// Plane holds the two coordinates of each point in the problem's [Plane], with Options.Theory. With two unknowns X has them.
	Plane []float64

	// Frames holds some of the points of a problem whose picture is a grid, roads or a tree, with Options.Theory and at most 24 runs:
	// those of the first ten steps, and then each a tenth further on than the last.
	Frames []Frame
}

// Frame is the point after N steps, as [picture.Grid.Sample] gives it, or else whole.
type Frame struct {
	N       int
	Heights []float32
}

// Part is one point of a step's construction, followed through a trace.
type Part struct {
	// Role is "x" (where the step starts), "F" (the value of F that it uses: a vector, not a point),
	// "bar-before" (x̄ₙ₋₁), "bar" (x̄ₙ), "forward" (the point before the prox), "trial", "anchor" or "next".
	Role   string
	Points []float64 // Dim numbers for each entry; NaN where the step had no such point
}

// Len returns the number of entries.
func (t *Trace) Len() int { return len(t.N) }

// Index returns the last entry with N ≤ n, or −1 if there is none.
func (t *Trace) Index(n int) int {
	return sort.Search(len(t.N), func(i int) bool { return t.N[i] > float64(n) }) - 1
}

// Point returns the reported point of entry i, or nil if the trace holds no points.
func (t *Trace) Point(i int) []float64 { return t.row(t.X, i) }

// Part returns the point with the given role in the step that led to entry i, or nil if there is none.
func (t *Trace) Part(role string, i int) []float64 {
	for _, part := range t.Construction {
		if part.Role == role {
			if point := t.row(part.Points, i); point != nil && !math.IsNaN(point[0]) {
				return point
			}
		}
	}
	return nil
}

func (t *Trace) row(points []float64, i int) []float64 {
	if t.Dim == 0 || i < 0 || (i+1)*t.Dim > len(points) {
		return nil
	}
	return points[i*t.Dim : (i+1)*t.Dim : (i+1)*t.Dim]
}
