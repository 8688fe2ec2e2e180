package linsolve

import (
	"math"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/internal/cancel"
	"github.com/aurea-vi/aurea/solver/sparse"
)

const (
	leafSize = 12 // the number of unknowns up to which a part is not worth cutting
	// Cuts in half visit an entry 6 times a level. A graph that needs more than this has no good cuts.
	mostVisits = 200
)

// front is a set of unknowns that are eliminated together, after those of its children.
type front struct {
	own      []int32
	border   []int32 // the later unknowns that they reach
	children int     // of the fronts before it that have no parent yet, the last so many
}

// dissection cuts the graph of a matrix at a level of a breadth-first search, then each part, and so on.
type dissection struct {
	links  [2]*sparse.CSR // the matrix and its transpose
	meter  *cancel.Meter
	level  []int32 // of an unknown in the search under way; 0 if that has yet to reach it, and −1 if it is not to
	visits int     // to entries, so far
	fronts []front
}

// cut adds the fronts of some unknowns, and returns how many of them have no parent.
// Parts of up to small unknowns are bundled, since each front costs the square of its border.
func (d *dissection) cut(unknowns []int32, small int) (roots int) {
	var parts [][]int32
	d.open(unknowns)
	for _, i := range unknowns {
		if d.level[i] == 0 {
			parts = append(parts, d.search(i))
		}
	}
	var bundle []int32
	for k, part := range parts {
		if len(part) > small && d.visits < mostVisits*(len(d.links[0].Index)+len(d.level)) && !d.meter.Stopped() {
			d.split(part)
			roots++
		} else {
			bundle = append(bundle, part...)
		}
		if len(bundle) > small/2 || k == len(parts)-1 && bundle != nil {
			d.fronts, bundle = append(d.fronts, front{own: bundle}), nil
			roots++
		}
	}
	return roots
}

func (d *dissection) open(unknowns []int32) {
	for _, i := range unknowns {
		d.level[i] = 0
	}
}

// search returns the open unknowns that the first one reaches, nearest first.
func (d *dissection) search(first int32) []int32 {
	reached := []int32{first}
	d.level[first] = 1
	for k := 0; k < len(reached); k++ {
		i := reached[k]
		for _, links := range d.links {
			index, _ := links.Row(int(i))
			d.visits += len(index)
			d.meter.Spend(4 * len(index))
			for _, j := range index {
				if d.level[j] == 0 {
					d.level[j], reached = d.level[i]+1, append(reached, j)
				}
			}
		}
	}
	return reached
}

// split cuts a connected part at the level that is smallest for what it separates.
func (d *dissection) split(part []int32) {
	for range 2 { // a search from the far end has more levels, and so smaller ones
		d.open(part)
		part = d.search(part[len(part)-1])
	}
	from, to, best := 0, len(part), 0.0
	for start, end := 1, 1; end < len(part); end++ {
		if d.level[part[end]] == d.level[part[start]] {
			continue
		}
		if worth := float64(start) * float64(len(part)-end) / float64(end-start); worth > best {
			from, to, best = start, end, worth
		}
		start = end
	}
	own := append([]int32(nil), part[from:to]...)
	for _, i := range own {
		d.level[i] = -1
	}
	if len(own) > limits.Entries/len(own) {
		d.visits = math.MaxInt / 2 // this front alone is too large
	}
	children := d.cut(append(part[:from], part[to:]...), max(leafSize, len(own)/3))
	d.fronts = append(d.fronts, front{own: own, children: children})
}
