package prox

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
)

// newton projects on a large system through its dual. For multipliers μ of the rows A, the nearest point of
// the box is x = clamp(v − Aᵀμ). The dual function is concave and piecewise quadratic, and its gradient is the
// rows' excess at x. Damped Newton steps climb it, each of which may change any number of bounds and rows.
//
// It succeeds only at a point that meets the conditions of Karush, Kuhn and Tucker, and calls the system
// empty only with Farkas' certificate.
type newton struct {
	*system
	extent float64 // the length of the rows' offsets, which stands for the size of the set

	x, loose, push []float64 // by column: x, what it is clamped from, and Aᵀ·move
	terms          []float64 // by column: the sum of the sizes of push's terms
	firstRow       []int32   // by column: the first place in working of a row that has it

	multipliers, excess []float64 // by row
	working             []int     // the rows whose multipliers may move
	blocked             bool      // the last move let go of rows. Taking up others before a whole step would zigzag.

	// By place in working:
	direction, move, damping []float64
	factor                   [][]float64 // Cholesky's, each row from its first entry that is not 0 to the diagonal
	storage                  []float64   // of factor; it grows as needed
}

func newNewton(s *system) *newton {
	n, m := len(s.lo), len(s.rows)
	extent := 0.0
	for _, r := range s.rows {
		extent = math.Hypot(extent, r.offset)
	}
	return &newton{
		system: s, extent: extent, loose: make([]float64, n), push: make([]float64, n), terms: make([]float64, n), firstRow: make([]int32, n),
		multipliers: make([]float64, m), excess: make([]float64, m), working: make([]int, 0, m),
		direction: make([]float64, m), move: make([]float64, m), damping: make([]float64, m), factor: make([][]float64, m),
	}
}

const (
	// leastDamping, as a share of the diagonal, keeps rows that depend on each other from spoiling the factor.
	leastDamping = 1e-13
	// nearRounding is the relative excess that is accepted once the steps no longer reduce it.
	nearRounding = 1e-12
	// longestMove, in units of the points' size, bounds the rounding that a step leaves in x.
	longestMove = 1e6
)

func (s *newton) project(x, v []float64) error {
	// Seen from afar the dual is all corners, and steps are short. So a distant v is approached in
	// stages, each of which starts from the multipliers of the one before.
	const stride, mostStages = 8, 12
	length, share := norm(v), 1.0
	for n := 0; n < mostStages && s.extent > 0 && share*length > 64*stride*s.extent; n++ {
		share /= stride
	}
	s.x = x
	scaleTo(s.loose, share, v)
	clear(s.multipliers)
	for ; ; share *= stride {
		if err := s.climb(share * length); err != nil || share == 1 {
			return err
		}
		scaleTo(s.loose, stride, s.loose)
		scaleTo(s.multipliers, stride, s.multipliers)
	}
}

// climb goes on from the present multipliers, for a point of the given length.
func (s *newton) climb(length float64) error {
	least, stuck, spoilt, longest, caution := math.Inf(1), 0, 0, 0.0, 1.0
	s.blocked = false
	for range 200 + 4*len(s.rows) {
		if spoilt > 30 || !s.meter.Spend(4*(s.stored+len(s.x))) {
			break
		}
		worst := s.measure()
		size := length + norm(s.x)
		if stuck++; worst < least/2 {
			least, stuck = worst, 0
		}
		if worst <= rounding*size || worst <= nearRounding*size && stuck > 2 {
			if longest > longestMove*size {
				break
			}
			return nil
		}
		size += worst
		if !s.aim(worst, rounding*size, max(caution*worst/size, leastDamping)) {
			break
		}
		if s.provesEmpty(dependent / 10) {
			return errEmpty
		}
		// A step that falls short of Newton's has run into bounds that the model did not know of.
		if t := s.choose(); t > 0.5 {
			caution /= 8
		} else {
			caution = min(2*max(caution, leastDamping*size/worst), size/worst)
		}
		// After too long a move x is no answer, but a few more steps may sharpen a certificate.
		if longest = max(longest, norm(s.move[:len(s.working)])); !(longest <= longestMove*size) {
			spoilt++
		}
		for k, i := range s.working {
			s.multipliers[i] += s.move[k]
		}
		kernel.Axpy(s.loose, -1, s.push)
	}
	return errUnfinished
}

// measure sets x and the excesses, and returns by how much the worst row is broken, or slack despite a multiplier.
func (s *newton) measure() (worst float64) {
	kernel.ClampEach(s.x, s.loose, s.lo, s.hi)
	for i := range s.rows {
		s.excess[i] = s.rows[i].excess(s.x)
		if worst = max(worst, s.excess[i]); !s.idle(i) {
			worst = max(worst, -s.excess[i])
		}
	}
	return worst
}

// idle reports whether a row's multiplier is at its bound of 0.
func (s *newton) idle(i int) bool { return !s.rows[i].equal && s.multipliers[i] == 0 }

// aim chooses the working rows and finds Newton's direction for them.
func (s *newton) aim(worst, room, damping float64) bool {
	// Of very many broken rows only the worst are taken up, since no more than the columns can be independent.
	for range 30 {
		s.working = s.working[:0]
		taken := 0
		for i, excess := range s.excess {
			if !s.idle(i) {
				s.working = append(s.working, i)
			} else if excess > room && !s.blocked {
				s.working, taken = append(s.working, i), taken+1
			}
		}
		if taken <= len(s.x) {
			break
		}
		room += (worst - room) / 8
	}
	for s.factorise(damping) {
		s.solve()
		kept := s.working[:0]
		for k, i := range s.working {
			if !s.idle(i) || s.direction[k] > 0 {
				kept = append(kept, i)
			}
		}
		if len(kept) == len(s.working) {
			return true
		}
		s.working = kept
	}
	return false
}

func (s *newton) free(j int32) bool { return s.x[j] == s.loose[j] }

// layOut gives each row of the factor its storage, back to the first row with which it shares a free column.
func (s *newton) layOut() bool {
	for {
		for j := range s.firstRow {
			s.firstRow[j] = math.MaxInt32
		}
		used := 0
		for k, i := range s.working {
			first := int32(k)
			for _, j := range s.rows[i].index {
				if s.free(j) {
					s.firstRow[j] = min(s.firstRow[j], int32(k))
					first = min(first, s.firstRow[j])
				}
			}
			start := used
			if used += k + 1 - int(first); used <= len(s.storage) {
				s.factor[k] = s.storage[start:used]
			}
		}
		if used <= len(s.storage) || used > limits.Entries {
			return used <= len(s.storage)
		}
		s.storage = make([]float64, min(2*used, limits.Entries))
	}
}

// factorise takes Cholesky's factor of the damped products of the working rows, over the free columns.
func (s *newton) factorise(damping float64) bool {
	if !s.layOut() {
		return false
	}
	spread := s.push
	clear(spread)
	for k, i := range s.working {
		r, line := &s.rows[i], s.factor[k]
		for n, j := range r.index {
			if s.free(j) {
				spread[j] = r.value[n]
			}
		}
		work, first := 0, k+1-len(line)
		for n := range line {
			other, above := &s.rows[s.working[first+n]], s.factor[first+n]
			product := 0.0
			for m, j := range other.index {
				product += other.value[m] * spread[j]
			}
			shared := min(n, len(above)-1)
			rest := product - kernel.Dot(line[n-shared:n], above[len(above)-1-shared:len(above)-1])
			if work += len(other.index) + shared/4; first+n < k {
				line[n] = rest / above[len(above)-1]
				continue
			}
			if s.damping[k] = damping * product; product == 0 {
				s.damping[k] = damping
			}
			line[n] = math.Sqrt(max(rest, 0) + s.damping[k])
		}
		for _, j := range r.index {
			spread[j] = 0
		}
		if !s.meter.Spend(work) {
			return false
		}
	}
	return true
}

func (s *newton) solve() {
	d := s.direction[:len(s.working)]
	for k, i := range s.working {
		line := s.factor[k]
		last := len(line) - 1
		d[k] = (s.excess[i] - kernel.Dot(line[:last], d[k-last:k])) / line[last]
	}
	for k, line := range slices.Backward(s.factor[:len(d)]) {
		last := len(line) - 1
		d[k] /= line[last]
		kernel.Axpy(d[k-last:k], -d[k], line[:last])
	}
}

// setMove makes the move t times the direction, and its push. With stopAt0 no multiplier of an inequality passes 0.
func (s *newton) setMove(t float64, stopAt0 bool) {
	for k, i := range s.working {
		if s.move[k] = t * s.direction[k]; stopAt0 && !s.rows[i].equal && s.move[k] < -s.multipliers[i]*(1-rounding) {
			s.move[k] = -s.multipliers[i]
		}
	}
	s.setPush()
}

func (s *newton) setPush() {
	s.meter.Spend(s.stored + len(s.x))
	clear(s.push)
	for k, i := range s.working {
		s.rows[i].addTo(s.push, s.move[k])
	}
}

// provesEmpty reports whether the direction weighs the rows into one that no point of the box meets.
// A coefficient of that row counts as 0 only if it is within the precision, and comes from terms that cancel.
func (s *newton) provesEmpty(precision float64) bool {
	noise, gap, size := precision*norm(s.direction[:len(s.working)]), 0.0, 0.0
	clear(s.terms)
	for k, i := range s.working {
		r, weight := &s.rows[i], s.direction[k]
		if weight < 0 && !r.equal || math.Abs(weight) <= noise {
			weight = 0
		}
		s.move[k], gap, size = weight, gap-weight*r.offset, size+math.Abs(weight*r.offset)
		for n, j := range r.index {
			s.terms[j] += math.Abs(weight * r.value[n])
		}
	}
	s.setPush()
	for j, coefficient := range s.push {
		end := s.lo[j]
		if math.Abs(coefficient) <= min(10*noise, 1e-6*s.terms[j]) {
			end = s.x[j]
		} else if coefficient < 0 {
			end = s.hi[j]
		}
		gap, size = gap+coefficient*end, size+s.terms[j]*math.Abs(end)
	}
	return gap > dependent*size
}

// ranAway reports whether a search that failed has left multipliers so large that they are a certificate themselves.
// It is a rougher one than a direction's, and so the last thing to ask.
func (s *newton) ranAway() bool {
	for k, i := range s.working {
		s.direction[k] = s.multipliers[i]
	}
	return !s.meter.Stopped() && slices.ContainsFunc([]float64{1e-11, 1e-10, 1e-9, 1e-8}, s.provesEmpty)
}

// choose sets the move, and returns the multiple of the direction at which the damped dual is highest.
func (s *newton) choose() (best float64) {
	s.setMove(1, false)
	best, blocked := s.search(), math.Inf(1)
	for k, i := range s.working {
		if !s.rows[i].equal && s.direction[k] < 0 {
			blocked = min(blocked, -s.multipliers[i]/s.direction[k])
		}
	}
	if s.blocked = best > blocked; s.blocked {
		// Going on past the first multiplier to reach 0 lets go of many rows at once, but may lose height.
		s.setMove(blocked, true)
		sure := s.gain()
		for t := best; t > max(blocked, best/1000); t /= 2 {
			if s.setMove(t, true); s.gain() > sure {
				return best
			}
		}
	}
	s.setMove(min(best, blocked), true)
	return best
}

// model returns the slope of the dual along the move, and the curvature that the damping adds.
func (s *newton) model() (slope, curvature float64) {
	for k, i := range s.working {
		slope, curvature = slope+s.excess[i]*s.move[k], curvature+s.damping[k]*s.move[k]*s.move[k]
	}
	return slope, curvature
}

// fall returns how far a column of x falls under a push, and whether it is free there.
func (s *newton) fall(j int, push float64) (by float64, free bool) {
	x := s.x[j]
	wanted := push + (x - s.loose[j])
	by = clamp(wanted, x-s.hi[j], x-s.lo[j])
	return by, by == wanted
}

// gain returns what the move adds to the damped dual.
func (s *newton) gain() float64 {
	slope, curvature := s.model()
	gain := slope - curvature/2
	for j, push := range s.push {
		by, _ := s.fall(j, push)
		gain += by * (by/2 - push - (s.x[j] - s.loose[j]))
	}
	return gain
}

// search returns the multiple of the move at which the slope of the damped dual, which is piecewise linear, is 0.
func (s *newton) search() float64 {
	first, damping := s.model()
	low, high, t := 0.0, math.Inf(1), 1.0
	for range 100 {
		slope, curvature := first-t*damping, damping
		for j, push := range s.push {
			by, free := s.fall(j, t*push)
			if slope -= by * push; free {
				curvature += push * push
			}
		}
		if math.Abs(slope) <= 1e-6*first || !s.meter.Spend(4*len(s.x)) {
			return t
		}
		if slope > 0 {
			low = t
		} else {
			high = t
		}
		if t += slope / curvature; !(t > low && t < high) {
			t = low + (high-low)/2
		}
	}
	return low
}
