package experiment

import (
	"cmp"
	"math"
	"slices"

	"github.com/aurea-vi/aurea/internal/sorting"
)

type point [2]float64

func (a point) distance(b point) float64 { return math.Hypot(a[0]-b[0], a[1]-b[1]) }

// plus returns a + t·b.
func (a point) plus(t float64, b point) point { return point{a[0] + t*b[0], a[1] + t*b[1]} }

func (w Window) size() float64 { return max(w.XMax-w.XMin, w.YMax-w.YMin) }

func (w Window) hasArea() bool {
	return w.XMax > w.XMin && w.YMax > w.YMin && !math.IsInf(8*w.size(), 0)
}

// surround returns the corners of a rectangle well outside the window.
func (w Window) surround() []point {
	size := w.size()
	left, right, bottom, top := w.XMin-size, w.XMax+size, w.YMin-size, w.YMax+size
	return []point{{left, bottom}, {right, bottom}, {right, top}, {left, top}}
}

// asPairs writes the corners of a polygon one after another.
func asPairs(corners []point) (flat []float64) {
	for _, corner := range corners {
		flat = append(flat, corner[:]...)
	}
	return flat
}

// keepBelow returns the part of a convex polygon on which an affine function is at most 0.
func keepBelow(corners []point, height func(point) float64) (kept []point) {
	for i, a := range corners {
		b := corners[(i+1)%len(corners)]
		here, there := height(a), height(b)
		if here <= 0 {
			kept = append(kept, a)
		}
		if here*there < 0 {
			kept = append(kept, a.plus(here/(here-there), b.plus(-1, a)))
		}
	}
	return kept
}

// outline projects a loop around the window on a convex set. The hull of the image lies in the
// set, and holds all of it that the window shows. It also reports whether the set is less than the whole plane.
func outline(projection func(point) point, w Window) (corners []point, moved bool) {
	const deepest = 16
	tolerance := w.size() / 4000
	var images []point
	project := func(from point) point {
		to := projection(from)
		if !math.IsNaN(to[0] + to[1]) {
			images, moved = append(images, to), moved || to != from
		}
		return to
	}
	var refine func(a, b, imageA, imageB point, depth int)
	refine = func(a, b, imageA, imageB point, depth int) {
		chord := imageA.distance(imageB)
		if depth == deepest || !(chord > tolerance) {
			return
		}
		middle := point{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2}
		image := project(middle)
		// A convex curve that is straight at a point well between its ends is straight throughout.
		between := min(image.distance(imageA), image.distance(imageB)) > chord/4
		if !between || math.Abs(turn(imageA, imageB, image)) > tolerance*chord {
			refine(a, middle, imageA, image, depth+1)
			refine(middle, b, image, imageB, depth+1)
		}
	}
	loop := w.surround()
	for i, a := range loop {
		b := loop[(i+1)%len(loop)]
		refine(a, b, project(a), project(b), 0)
	}
	return convexHull(images), moved
}

// turn is twice the signed area of the triangle abc, positive if it runs anticlockwise.
func turn(a, b, c point) float64 { return (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0]) }

// convexHull returns the corners of the hull, anticlockwise, by Andrew's monotone chain.
func convexHull(points []point) []point {
	sorting.Stable(points, func(a, b point) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	if points = slices.Compact(points); len(points) < 3 {
		return points
	}
	var hull []point
	for range 2 {
		base := len(hull)
		for _, p := range points {
			for len(hull) >= base+2 && turn(hull[len(hull)-2], hull[len(hull)-1], p) <= 0 {
				hull = hull[:len(hull)-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(points)
	}
	return hull
}
