package figure

import (
	"math"
	"math/rand/v2"
	"strings"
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
			for _, look := range append(palette, method.Style) {
				s := style{look: look}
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

func TestTheLinesOfOnePlotAreToldApart(t *testing.T) {
	texts := []string{
		"methods=agraal,graal,egraal,grads", "methods=grads&sweep=grads.mu:0.1,0.3,0.5,0.6,0.7",
		"methods=extragradient&sweep=step:0.1,0.2,0.3,0.4,0.5,0.6", "methods=grads,popov&sweep=tol:1e-2,1e-4,1e-6",
	}
	r, ids := rand.New(rand.NewPCG(1, 1)), methodIDs()
	for range 100 {
		r.Shuffle(len(ids), func(i, j int) { ids[i], ids[j] = ids[j], ids[i] })
		texts = append(texts, "methods="+strings.Join(ids[:2+r.IntN(5)], ","))
	}
	for _, text := range texts {
		report := solve(t, "problem=rotation&maxiter=2&"+text)
		for _, theme := range []plot.Theme{plot.Light, plot.Dark} {
			var colours []plot.Color
			for i := range report.Runs {
				run := &report.Runs[i]
				c := Swatch(report, run, theme).Color
				if run.Method == "grads" && run.SweepIndex == 0 && c != theme.Gold {
					t.Errorf("%s: GRADS is %s", text, c)
				}
				for _, other := range colours {
					r, g, b := c.RGB()
					R, G, B := other.RGB()
					if apart := math.Hypot(r-R, math.Hypot(g-G, b-B)); apart < 55 {
						t.Errorf("%s: %s and %s are only %.0f of 255 apart", text, c, other, apart)
					}
				}
				colours = append(colours, c)
			}
		}
	}
}
