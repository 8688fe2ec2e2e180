package problems

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
)

// largestPivoted is the number of entries up to which a game is solved when it is built.
const largestPivoted = 10_000

// solveGame returns an equilibrium (x, y), or nil if the game is too large or rounding spoils the answer.
//
// With the payoffs moved into [1, 2], u = x/value solves: maximise Σu subject to Aᵀu ≤ 1 and u ≥ 0,
// and the prices of those constraints are y/value. This is the simplex method on a condensed
// tableau, because gonum's would not fit the page's download.
func solveGame(a linear) []float64 {
	if a.entries == nil || len(a.entries) > largestPivoted {
		return nil
	}
	least, most := slices.Min(a.entries), slices.Max(a.entries)
	if least == most {
		return nil // every pair of mixes is an equilibrium
	}
	t := newTableau(a, least, most-least)
	for pivots := 0; t.improve(); pivots++ {
		if pivots > 20*(a.rows+a.cols) {
			return nil
		}
	}
	z, prices := make([]float64, a.rows+a.cols), t.rows[a.cols]
	total := prices[a.rows]
	for j, label := range t.rowLabels {
		if label < a.rows {
			z[label] = max(t.rows[j][a.rows]/total, 0)
		}
	}
	for i, label := range t.columnLabels {
		if label >= a.rows {
			z[label] = max(prices[i]/total, 0)
		}
	}
	_, low, high := gameOutcome(a, z)
	if flaw := math.Abs(high-low)/(most-least) + math.Abs(kernel.AbsSum(z)-2); !(flaw <= 1e-11) {
		return nil
	}
	return z
}

// tableau has a row for each constraint and then the objective's, with the right-hand sides
// in its last column. A label is an index into (x, y).
type tableau struct {
	rows                    [][]float64
	rowLabels, columnLabels []int
}

func newTableau(a linear, least, spread float64) *tableau {
	t := &tableau{}
	for j := range a.cols {
		row := repeated(1, a.rows+1)
		for i := range a.rows {
			row[i] += (a.entries[i*a.cols+j] - least) / spread
		}
		t.rows, t.rowLabels = append(t.rows, row), append(t.rowLabels, a.rows+j)
	}
	t.rows = append(t.rows, append(repeated(-1, a.rows), 0))
	for i := range a.rows {
		t.columnLabels = append(t.columnLabels, i)
	}
	return t
}

// improve makes one pivot, and reports whether there was one to make.
func (t *tableau) improve() bool {
	const tiny = 1e-12
	last := len(t.columnLabels)
	prices := t.rows[len(t.rowLabels)][:last]
	column := slices.Index(prices, slices.Min(prices))
	if column < 0 || prices[column] > -tiny {
		return false
	}
	leaving, room := -1, math.Inf(1)
	for j, row := range t.rows[:len(t.rowLabels)] {
		if row[column] > tiny && row[last]/row[column] < room {
			leaving, room = j, row[last]/row[column]
		}
	}
	if leaving < 0 {
		return false
	}
	pivotRow := t.rows[leaving]
	inverse := 1 / pivotRow[column]
	pivotRow[column] = 1
	kernel.Scale(pivotRow, inverse, pivotRow)
	for j, row := range t.rows {
		if factor := row[column]; j != leaving {
			row[column] = 0
			kernel.Axpy(row, -factor, pivotRow)
		}
	}
	t.rowLabels[leaving], t.columnLabels[column] = t.columnLabels[column], t.rowLabels[leaving]
	return true
}
