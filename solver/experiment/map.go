package experiment

import (
	"cmp"
	"math"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/internal/sorting"
)

// MaxMapSide is the most cells along each side of a map. Its runs do not count towards [MaxRuns].
const MaxMapSide = limits.MapSide

// MapEnding is how the run of a cell ended.
type MapEnding uint8

// The endings.
const (
	MapPending   MapEnding = iota // it has not been run
	MapConverged                  // the residual test held
	MapGivenUp                    // after MapPlan.Steps
	MapDiverged
	MapFailed // it stalled, met an undefined F, or could not be made
)

func (e MapEnding) String() string {
	return [...]string{"pending", "converged", "iteration-limit", "diverged", "failed"}[e]
}

// MapCell is one run of a map.
type MapCell struct {
	Index, Iterations int32 // cells count row by row, from the bottom
	Ending            MapEnding
	X                 [2]float64 // the first two unknowns of the solution, if it converged
}

// Map is the iterations that a method needs, over all starts in a window or over two parameters.
type Map struct {
	MapPlan
	Runs  []MapCell // by their index
	Count int       // of those that have been made

	// Solutions are those that a map of starts has reached, from left to right. There are none if they are
	// too many to tell apart, as on a line of solutions, and ManySolutions is then set.
	Solutions     [][2]float64
	ManySolutions bool
}

// MaxBasins is the most solutions whose basins a map tells apart.
const MaxBasins = 9

// NewMap returns a map with no run made.
func NewMap(plan MapPlan) *Map {
	side := max(min(plan.Cells, MaxMapSide), 0)
	return &Map{MapPlan: plan, Runs: make([]MapCell, side*side)}
}

// Done reports whether every run has been made.
func (m *Map) Done() bool { return m.Count == len(m.Runs) }

// Add takes in runs, in any order. One that comes twice counts once.
func (m *Map) Add(cells []MapCell) {
	for i := range cells {
		cell := &cells[i]
		if cell.Ending == MapPending || m.Runs[cell.Index].Ending != MapPending {
			continue
		}
		m.Runs[cell.Index] = *cell
		if m.Count++; cell.Ending != MapConverged || !m.OfStarts() || m.ManySolutions || m.Basin(cell) >= 0 {
			continue
		}
		m.Solutions = append(m.Solutions, cell.X)
		sorting.Stable(m.Solutions, func(a, b [2]float64) int {
			near := m.nearness()
			return cmp.Or(cmp.Compare(math.Round(a[0]/near), math.Round(b[0]/near)), cmp.Compare(a[1], b[1]))
		})
		if len(m.Solutions) > MaxBasins {
			m.Solutions, m.ManySolutions = nil, true
		}
	}
}

// nearness is the distance within which two runs have found the same solution.
func (m *Map) nearness() float64 { return (m.Axes[0].Max - m.Axes[0].Min) / 200 }

// Basin returns the place in Solutions of the one that a run reached, or −1.
func (m *Map) Basin(cell *MapCell) int {
	near := m.nearness()
	for i := 0; i < len(m.Solutions) && cell.Ending == MapConverged; i++ {
		if dx, dy := m.Solutions[i][0]-cell.X[0], m.Solutions[i][1]-cell.X[1]; dx*dx+dy*dy <= near*near {
			return i
		}
	}
	return -1
}

// At returns the run of a cell or, until that is made, the one that stands for it in a coarser grid.
func (m *Map) At(col, row int) *MapCell {
	cell := &m.Runs[row*m.Cells+col]
	for mask := 1; cell.Ending == MapPending && mask < m.coarsest(); mask = 2*mask + 1 {
		cell = &m.Runs[(row&^mask)*m.Cells+col&^mask]
	}
	return cell
}

// JSON returns the object that the page's aurea.map gives: the values along the axes x and y,
// the solutions, and each run's status, iterations and basin, row by row from the least y.
func (m *Map) JSON() string {
	var j jsonWriter
	list := func(key string, count int, item func(i int)) {
		j.key(key).open('[')
		for i := range count {
			item(i)
		}
		j.close(']')
	}
	j.open('{')
	j.key("experiment").text(m.Text)
	j.key("keys").texts([]string{cmp.Or(m.Axes[0].Key, StartMap), cmp.Or(m.Axes[1].Key, StartMap)})
	j.key("maxiter").number(float64(m.Steps))
	for k, name := range []string{"x", "y"} {
		list(name, m.Cells, func(i int) { j.number(m.Axes[k].Value(i, m.Cells)) })
	}
	list("solutions", len(m.Solutions), func(i int) {
		j.open('[')
		j.number(m.Solutions[i][0])
		j.number(m.Solutions[i][1])
		j.close(']')
	})
	list("status", len(m.Runs), func(i int) { j.text(m.Runs[i].Ending.String()) })
	list("iterations", len(m.Runs), func(i int) { j.number(float64(m.Runs[i].Iterations)) })
	list("basin", len(m.Runs), func(i int) { j.number(float64(m.Basin(&m.Runs[i]))) })
	j.close('}')
	return string(j.bytes)
}
