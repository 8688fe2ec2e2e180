package newton

import (
	"math"
)

// path follows the central path from a point that need not be feasible, by Mehrotra's predictor and corrector.
type path struct {
	*system
	pairs           []pair
	direction, from []float64
}

// pair is a finite bound: the room to it and its price, whose product falls to 0 along the path.
type pair struct {
	unknown     int
	sign        float64 // 1 for a lower bound, −1 for an upper one
	room, price float64
	// The step's change of each, and the product that it aims at.
	dRoom, dPrice, aim float64
}

// newPath moves the current point so far inside the box, and returns nil if g is not finite there.
func newPath(s *system, depth float64) *path {
	p := &path{system: s}
	vectors(s.size, &p.direction, &p.from)
	for i, z := range s.z {
		margin := min(depth, (s.hi[i]-s.lo[i])/4)
		s.z[i] = clamp(z, s.lo[i]+margin, s.hi[i]-margin)
	}
	if !s.evaluate() {
		return nil
	}
	p.pairs = make([]pair, 0, s.size)
	product := depth * max(depth, largest(s.g))
	for i, z := range s.z {
		for k, room := range [...]float64{z - s.lo[i], s.hi[i] - z} {
			if room > 0 && finite(room) {
				p.pairs = append(p.pairs, pair{unknown: i, sign: float64(1 - 2*k), room: room, price: product / room})
			}
		}
	}
	return p
}

// step reports whether it could go on.
func (p *path) step() bool {
	if !p.linearise() {
		return false
	}
	for i := range p.size {
		if p.weights[i], p.diagonal[i] = 1, 0; p.lo[i] == p.hi[i] {
			p.weights[i], p.diagonal[i] = 0, 1
		}
	}
	for k := range p.pairs {
		b := &p.pairs[k]
		b.aim = 0
		p.diagonal[b.unknown] += b.price / b.room
	}
	if !p.factorise(1e-12) || !p.solve() {
		return false
	}
	mean := p.meanProduct(0)
	reach := p.longest(1)
	centring := math.Pow(p.meanProduct(reach)/mean, 3)
	for k := range p.pairs {
		b := &p.pairs[k]
		// The predictor's second-order term is trusted only as far as the predictor could go.
		b.aim = min(centring, 1)*mean - reach*b.dRoom*b.dPrice
	}
	if !p.solve() {
		return false
	}
	copy(p.from, p.z)
	before := p.infeasibility(0)
	for t := p.longest(0.99); t > 1e-8; t /= 2 {
		for i, z := range p.from {
			p.z[i] = clamp(z+t*p.direction[i], p.lo[i], p.hi[i])
		}
		if p.evaluate() && (p.linear() || p.infeasibility(t) <= max(10*before, math.Sqrt(mean))) {
			for k := range p.pairs {
				b := &p.pairs[k]
				b.room, b.price = b.room+t*b.dRoom, b.price+t*b.dPrice
			}
			return true
		}
	}
	return false
}

func (p *path) solve() bool {
	for i, g := range p.g {
		p.direction[i] = -p.weights[i] * g
	}
	for _, b := range p.pairs {
		p.direction[b.unknown] += b.sign * b.aim / b.room
	}
	solved := p.lu.Solve(p.direction)
	for k := range p.pairs {
		b := &p.pairs[k]
		b.dRoom = b.sign * p.direction[b.unknown]
		b.dPrice = (b.aim-b.price*b.dRoom)/b.room - b.price
	}
	return solved
}

// longest returns the step, up to 1, that goes a share of the way to where a room or a price would vanish.
func (p *path) longest(share float64) float64 {
	fall := share
	for _, b := range p.pairs {
		fall = max(fall, -b.dRoom/b.room, -b.dPrice/b.price)
	}
	return share / fall
}

func (p *path) meanProduct(t float64) (mean float64) {
	for _, b := range p.pairs {
		mean += (b.room + t*b.dRoom) * (b.price + t*b.dPrice) / float64(len(p.pairs))
	}
	return mean
}

// infeasibility is how far g is from the prices, once they have taken the step t.
func (p *path) infeasibility(t float64) float64 {
	rest := p.diagonal // which the factorisation has done with
	copy(rest, p.g)
	for _, b := range p.pairs {
		rest[b.unknown] -= b.sign * (b.price + t*b.dPrice)
	}
	for i, weight := range p.weights {
		rest[i] *= weight
	}
	return largest(rest)
}
