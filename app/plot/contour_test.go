package plot

import (
	"math"
	"testing"
)

func TestTheRegionBelowALevelAndItsEdgeAreThoseOfADisc(t *testing.T) {
	const side, radius = 41, 12.3
	centre, values := Point{20, 19.5}, make([]float64, side*side)
	for i := range values {
		values[i] = Point{float64(i % side), float64(i / side)}.Sub(centre).Length()
	}
	area := 0.0
	Below(values, side, radius, func(corners []Point) {
		for i, a := range corners {
			b := corners[(i+1)%len(corners)]
			area += (a.X*b.Y - a.Y*b.X) / 2
		}
	})
	if want := math.Pi * radius * radius; math.Abs(math.Abs(area)-want) > 0.005*want {
		t.Errorf("the area is %g, want %g", area, want)
	}
	lines := ContourLines(values, side, radius)
	if len(lines) != 1 || lines[0][0].Sub(lines[0][len(lines[0])-1]).Length() > 1e-9 {
		t.Fatalf("the edge is %d lines, or is not closed", len(lines))
	}
	for _, at := range lines[0] {
		if math.Abs(at.Sub(centre).Length()-radius) > 0.02 {
			t.Errorf("%v is off the circle", at)
		}
	}
}
