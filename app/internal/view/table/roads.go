package table

import (
	"math"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/picture"
)

// Roads draws a network's measures, and the few links that matter most: those that changed, or have a toll to set, or are busiest.
func Roads(roads *picture.Roads, run *experiment.RunReport) g.Node {
	const most = 6
	title, entries := "Busiest links", append([]experiment.Measure(nil), run.Answer[:len(roads.Links)]...)
	switch {
	case roads.Marginal:
		title, entries = "Highest of the tolls that lead there", run.Answer[len(roads.Links):]
	case roads.Before != nil:
		title = "Largest changes of flow"
		for i, before := range roads.Before {
			if entries[i].Value -= before; math.Abs(entries[i].Value) < 1e-6*before {
				entries[i].Value = 0
			}
			entries[i].Name = "Δ " + entries[i].Name
		}
	}
	largest := g.Map(results.Largest(len(entries), most, func(i int) float64 { return math.Abs(entries[i].Value) }), func(i int) g.Node { return entry(entries[i]) })
	return h.Div(h.Class("roles"), role("All trips", h.Dl(g.Map(run.Measures[1:], entry))), role(title, h.Dl(largest)))
}
