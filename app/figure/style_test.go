package figure

import (
	"math"
	"testing"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver"
)

func TestEveryMethodStandsOutInBothThemes(t *testing.T) {
	for _, theme := range []plot.Theme{plot.Light, plot.Dark} {
		for _, id := range methodIDs() {
			if MethodStyle(id, theme) == MethodStyle("unknown", theme) {
				t.Errorf("%s has no style of its own", id)
			}
			method, _ := solver.LookupMethod(id)
			for _, s := range []style{{look: method.Style}, {id, method.Style, true, 0}, {id, method.Style, true, 0.5}, {id, method.Style, true, 1}} {
				c := s.pen(theme).Color
				line, name, number := plot.Contrast(c, theme.Background), plot.Contrast(lettering(c, theme), theme.Background), plot.Contrast(inkOn(c), c)
				if line < 3 || name < 4.5 || number < 4.5 {
					t.Errorf("%+v on %s: contrast %.2f as a line, %.2f as text, %.2f under text", s, theme.Background, line, name, number)
				}
			}
		}
	}
}

// seenWithout returns a colour as it looks with one of the red and green cones missing,
// by Viénot, Brettel and Mollon's projection, in which red takes the given share.
func seenWithout(c plot.Color, red float64) [2]float64 {
	r, g, b := c.RGB()
	const gamma = 2.2
	return [2]float64{math.Pow(red*math.Pow(r, gamma)+(1-red)*math.Pow(g, gamma), 1/gamma), b}
}

func TestMethodsThatShareADashDifferForTheColourBlind(t *testing.T) {
	ids := methodIDs()
	for _, theme := range []plot.Theme{plot.Light, plot.Dark} {
		for i, a := range ids {
			for _, b := range ids[:i] {
				p, q := MethodStyle(a, theme), MethodStyle(b, theme)
				for _, red := range []float64{0.11, 0.29} {
					u, v := seenWithout(p.Color, red), seenWithout(q.Color, red)
					if apart := math.Hypot(u[0]-v[0], u[1]-v[1]); p.Dash == q.Dash && apart < 50 {
						t.Errorf("%s and %s on %s are only %.0f of 255 apart", a, b, theme.Background, apart)
					}
				}
			}
		}
	}
}
