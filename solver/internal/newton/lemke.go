package newton

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/random"
)

const (
	mostPivoted  = 1000 // pairs of the tableau, which is dense
	pivotsPerRow = 20
)

// part is an unknown u ≥ 0 of Lemke's form. It adds sign·u to an entry of z, or with sign 0 is the price of that entry's upper bound.
type part struct {
	entry int
	sign  float64
}

// tableau gives each basic variable as a row over the others, with its value in the last column.
// Variable k is u for k < n, its partner w = k + n, or the cover t = 2n.
type tableau struct {
	rows            [][]float64
	basic, nonbasic []int
	free            []bool // by row: its variable may take either sign, and so never leaves
}

// pivot moves the current point to the solution of the linearised problem that Lemke's method finds. Its path may turn
// back, which no other phase's can, so it solves much that is far from monotone. It reports false at a ray.
func (s *system) pivot(source *random.Source) bool {
	var parts []part
	var split []int // the first of the two parts of each entry that has no bound
	base := slices.Clone(s.z)
	for i, lo := range s.lo {
		switch hi := s.hi[i]; {
		case lo == hi:
		case finite(lo) && finite(hi):
			base[i], parts = lo, append(parts, part{i, 1}, part{i, 0})
		case finite(lo):
			base[i], parts = lo, append(parts, part{i, 1})
		case finite(hi):
			base[i], parts = hi, append(parts, part{i, -1})
		default:
			split, parts = append(split, len(parts)), append(parts, part{i, 1}, part{i, -1})
		}
	}
	n := len(parts)
	if n > mostPivoted || n == 0 {
		return false
	}
	t, dense := tableau{free: make([]bool, n)}, make([]float64, s.size)
	for k, p := range parts {
		row := make([]float64, n+2)
		index, value := s.matrix.Row(p.entry)
		clear(dense)
		constant := s.g[p.entry]
		for c, j := range index {
			dense[j], constant = value[c], constant+value[c]*(base[j]-s.z[j])
		}
		for c, other := range parts {
			row[c] = p.sign * other.sign * dense[other.entry]
		}
		if row[n+1] = p.sign * constant; p.sign == 0 {
			row[k-1], row[n+1], t.rows[k-1][k] = -1, s.hi[p.entry]-s.lo[p.entry], 1
		}
		t.rows, t.basic, t.nonbasic = append(t.rows, row), append(t.basic, n+k), append(t.nonbasic, k)
	}
	t.nonbasic = append(t.nonbasic, 2*n)
	goesOn := func() bool { return s.Meter.Spend(n * n) }
	t.eliminate(split, goesOn)
	for k, row := range t.rows {
		if !t.free[k] && parts[k].sign != 0 {
			// The small shift breaks ties, which could make the path circle.
			row[n], row[n+1] = source.Uniform(0.5, 2), row[n+1]+1e-9*source.Float64()
		}
	}
	if s.Cost.Factorisations++; !t.follow(goesOn) {
		return false
	}
	for r, k := range t.basic {
		if k < n {
			base[parts[k].entry] += parts[k].sign * t.rows[r][n+1]
		}
	}
	for i, z := range base {
		s.z[i] = clamp(z, s.lo[i], s.hi[i])
	}
	return s.evaluate()
}

// eliminate solves the equations for as many of the split entries as it can. Any equation may serve any of them.
func (t *tableau) eliminate(split []int, goesOn func() bool) {
	for _, k := range split {
		best, size := -1, 1e-9
		for _, r := range split {
			if own := math.Abs(t.rows[r][k]); !t.free[r] && own > size {
				best, size = r, own
			}
		}
		if best >= 0 && goesOn() {
			t.rows[k], t.rows[k+1], t.rows[best], t.rows[best+1] = t.rows[best], t.rows[best+1], t.rows[k], t.rows[k+1]
			t.exchange(k, k)
			t.free[k], t.free[k+1] = true, true
		}
	}
}

// follow brings in the cover, and then the partner of whatever left, until the cover leaves.
func (t *tableau) follow(goesOn func() bool) bool {
	n := len(t.rows)
	leaving, need := -1, 0.0
	for r, row := range t.rows {
		if own := -row[n+1] / row[n]; own > need && !t.free[r] {
			leaving, need = r, own
		}
	}
	for column, left := n, pivotsPerRow*n; leaving >= 0 && left > 0 && goesOn(); left-- {
		gone := t.exchange(leaving, column)
		if gone == 2*n {
			return true
		}
		column = slices.Index(t.nonbasic, (gone+n)%(2*n))
		room := math.Inf(1)
		leaving = -1
		for r, row := range t.rows {
			if row[column] < -1e-10 && !t.free[r] {
				if own := max(row[n+1], 0) / -row[column]; own < room {
					leaving, room = r, own
				}
			}
		}
	}
	// The path may also end, or be lost in rounding, with next to no cover left.
	cover := slices.Index(t.basic, 2*n)
	return cover < 0 || t.rows[cover][n+1] < 1e-6
}

// exchange returns the variable that leaves the basis.
func (t *tableau) exchange(r, column int) int {
	pivot := t.rows[r]
	entry := pivot[column]
	pivot[column] = -1
	kernel.Scale(pivot, -1/entry, pivot)
	for i, row := range t.rows {
		if factor := row[column]; i != r && factor != 0 {
			row[column] = 0
			kernel.Axpy(row, factor, pivot)
		}
	}
	t.basic[r], t.nonbasic[column] = t.nonbasic[column], t.basic[r]
	return t.nonbasic[column]
}
