package auto

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/cancel"
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/prox"
)

// walls are the bounds of g at which an entry of F was found not to be finite, as that of an entropy is at 0.
// A solution may lie very near one, and F is then as steep as it is near. All is in the user's units.
type walls struct {
	lo, hi       []float64 // the bounds of g
	below, above []float64 // those of them that are walls; the others are infinite
	found, fresh bool      // there is one; there is one that the space has not been stretched for
	curved       bool      // g cannot be stretched

	failures     int     // trials at which F was not finite
	wait, waited float64 // steps between two stretches
	record       float64 // the residual when the wait was last cut
}

// flatSet is what an unbound [prox.Intersection] offers beyond its public methods.
type flatSet interface {
	Bounds(dim int) (lo, hi []float64)
	Stretched(origin, scale []float64) (prox.Function, bool)
}

const (
	// So many trials may fail before walls are looked for. A run that meets the
	// boundary only on its way, as from a far start, is better served by retreats.
	wallPatience = 20
	// A move towards a wall leaves at least this share of the distance.
	wallShare = 0.1
	// The space is stretched anew when an entry's scale is off by this factor.
	staleScale = 4
	// Each stretch restarts the base method, which could circle for ever. So the wait
	// for the next grows by this factor, until the residual halves.
	waitGrowth = 1.1
)

// clearance is the least distance from a wall at which F is taken.
func clearance(wall float64) float64 {
	if !finite(wall) {
		return 0
	}
	return max(1e-30, 0x1p-48*math.Abs(wall))
}

// learnWalls reads the trial, at which F is not finite, and reports whether it shows a new wall.
func (p *scaledSpace) learnWalls() (learnt bool) {
	w := &p.walls
	if w.failures++; prox.IsNone(p.G) || w.failures <= wallPatience {
		return false
	}
	if dim := len(p.next); w.lo == nil {
		w.lo, w.hi = prox.Intersection(p.G).(flatSet).Bounds(dim)
		w.below, w.above = slices.Repeat([]float64{math.Inf(-1)}, dim), slices.Repeat([]float64{math.Inf(1)}, dim)
	}
	for i, x := range p.next {
		switch {
		case finite(p.trial.f[i]) || w.lo[i] == w.hi[i]:
		case x == w.lo[i] && x != w.below[i]:
			w.below[i], learnt = x, true
		case x == w.hi[i] && x != w.above[i]:
			w.above[i], learnt = x, true
		}
	}
	w.found, w.fresh = w.found || learnt, w.fresh || learnt
	return learnt
}

// survey takes F at two far corners of the set, where most bounds hold, to find the other walls before the run does.
func (p *scaledSpace) survey(size float64) {
	w, source := &p.walls, random.New(1, 0)
	for _, side := range [...]struct {
		bounds []float64
		sign   float64
	}{{w.lo, -1}, {w.hi, 1}} {
		if !slices.ContainsFunc(side.bounds, finite) {
			continue
		}
		for i, z := range p.here.z {
			origin, scale := p.units(i)
			if p.next[i] = origin + scale*z; finite(side.bounds[i]) {
				p.next[i] = side.bounds[i] + side.sign*100*size*source.Uniform(1, 2)
			}
		}
		p.CountProxes(1)
		if prox.IntoDomain(p.G, p.next, p.next); !kernel.AllFinite(p.next) || p.Try(p.trial.f, p.next) {
			continue
		}
		// One 0/0 at a corner can make every entry NaN, so only an infinite one counts.
		for i, f := range p.trial.f {
			if math.IsNaN(f) {
				p.trial.f[i] = 0
			}
		}
		p.learnWalls()
	}
}

// nearestWall returns the wall nearest to entry i of z, and the distance to it, which is infinite if there is none.
func (p *scaledSpace) nearestWall(z []float64, i int) (wall, distance float64) {
	origin, scale := p.units(i)
	below, above := p.walls.below[i], p.walls.above[i]
	down, up := origin-below+scale*z[i], above-origin-scale*z[i]
	if down < up {
		return below, down
	}
	return above, up
}

// units returns the origin and the scale with which entry i of x is origin + scale·z.
func (p *scaledSpace) units(i int) (origin, scale float64) {
	if scale = 1; p.scale != nil {
		scale = p.scale[i]
	}
	if p.origin != nil {
		origin = p.origin[i]
	}
	return origin, scale
}

// shunWalls draws the trial back a little, if it has come too near a wall. The set is convex, so it stays inside.
func (p *scaledSpace) shunWalls() {
	for i := range p.trial.z {
		wall, after := p.nearestWall(p.trial.z, i)
		if _, before := p.nearestWall(p.here.z, i); after < wallShare*before && before > clearance(wall) {
			kernel.Combine(p.trial.z, 1-wallShare, p.trial.z, wallShare, p.here.z)
			return
		}
	}
}

// clear moves x off the walls, by no more than rounding.
func (w *walls) clear(x []float64) {
	for i, v := range x {
		below, above := w.below[i], w.above[i]
		x[i] = min(max(v, w.lo[i], below+clearance(below)), w.hi[i], above-clearance(above))
	}
}

// margin is how far from a wall a stretched space ends. An entry that rests there adds no more than that
// to the residual, while one that went on would need more digits than the other entries leave it.
func (p *scaledSpace) margin(wall float64) float64 {
	return max(min(p.Tol, 1e-8)/(10*math.Sqrt(float64(len(p.next)))), clearance(wall))
}

// stretched returns the units that entry i should have now: from its wall, in the root of its distance,
// which makes the slope of an entropy 1. An entry that is size or more from any wall has the scale 1.
func (p *scaledSpace) stretched(i int, size float64) (origin, scale float64) {
	wall, distance := p.nearestWall(p.here.z, i)
	if !finite(wall) {
		return p.units(i)
	}
	return wall, math.Sqrt(min(max(distance, p.margin(wall))/size, 1))
}

// followWalls stretches the space if that is due, and reports whether it did.
func (p *scaledSpace) followWalls() bool {
	w := &p.walls
	if w.waited++; !w.found || w.curved || w.waited < math.Floor(w.wait) && !w.fresh {
		return false
	}
	size, stale := 1.0, w.fresh
	for i, z := range p.here.z {
		origin, scale := p.units(i)
		size = max(size, math.Abs(origin+scale*z))
	}
	if w.wait == 0 {
		p.survey(size)
	}
	for i := range p.here.z {
		_, old := p.units(i)
		_, scale := p.stretched(i, size)
		stale = stale || scale > staleScale*old || old > staleScale*scale
	}
	if !stale {
		return false
	}
	w.curved, w.fresh, w.waited = !p.stretch(size), false, 0
	if w.wait *= waitGrowth; w.wait == 0 || p.here.residual < w.record/2 {
		w.wait, w.record = 1, p.here.residual
	}
	return !w.curved
}

// stretch moves to the stretched units, if g is a polyhedron.
func (p *scaledSpace) stretch(size float64) bool {
	z := p.here.z
	origin, scale := make([]float64, len(z)), make([]float64, len(z))
	lo, hi := slices.Clone(p.walls.below), slices.Clone(p.walls.above)
	for i := range z {
		origin[i], scale[i] = p.stretched(i, size)
		lo[i], hi[i] = lo[i]+p.margin(lo[i]), hi[i]-p.margin(hi[i])
	}
	g, flat := prox.Intersection(p.G, prox.BoxEach(lo, hi)).(flatSet).Stretched(origin, scale)
	if !flat {
		return false
	}
	for i := range z {
		oldOrigin, oldScale := p.units(i)
		z[i] = (oldOrigin - origin[i] + oldScale*z[i]) / scale[i]
		p.here.f[i] *= scale[i] / oldScale
	}
	cancel.Attach(g, cancel.NewMeter(func() bool { return !p.Running() }))
	p.origin, p.scale, p.g = origin, scale, g
	p.measureHere()
	return true
}
