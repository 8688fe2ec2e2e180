package table

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/internal/results"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// Game draws a run's probabilities player by player, its measures and the game's equilibria, and reports whether it left any out.
func Game(report *experiment.Report, run *experiment.RunReport) (node g.Node, abridged bool) {
	shape, answer := report.PictureOf(run), results.Answer(report, run)
	if shape.Game == nil || len(answer) == 0 {
		return nil, false
	}
	var sections, measures g.Group
	rest := answer
	for _, player := range shape.Game.Players {
		own := 0
		for own < len(rest) && strings.HasPrefix(rest[own].Name, player+": ") {
			own++
		}
		var entries g.Group
		for _, m := range rest[:own] {
			// Of very many, those that are never played go first.
			if len(entries) == mostEntries || own > mostEntries && m.Value == 0 {
				abridged = true
				continue
			}
			name := m.Name[len(player)+2:]
			entries = append(entries, h.Div(g.If(m.Value == 0, h.Class("nought")), h.Dt(h.Title(name), g.Text(name)), h.Dd(h.Data("name", m.Name), number(m.Value))))
		}
		list := h.Dl(entries)
		if own > mostBeside {
			list = scrolling("long coefficients", player, list)
		}
		sections, rest = append(sections, role(player, list)), rest[own:]
	}
	for _, m := range run.Measures {
		measures = append(measures, entry(experiment.Measure{Name: report.MeasureLabel(m.Name), Value: m.Value}))
	}
	sections = append(sections, role("Outcome", h.Dl(measures)))
	if shape.Game.Listed != "" {
		var body g.Group
		for i, x := range shape.Game.Equilibria {
			row, first := g.Group{heading("row", strconv.Itoa(i+1))}, 0
			for _, player := range shape.Players {
				row = append(row, h.Td(g.Text(mix(x[first:][:player.Strategies], answer[first:], player.Symbol))))
				first += player.Strategies
			}
			body = append(body, h.Tr(row))
		}
		sections = append(sections, h.Div(h.Class("equilibria"), h.P(g.Text(shape.Game.Listed)), g.If(body != nil, grid("Equilibrium", shape.Game.Players, body))))
	}
	return h.Div(h.Class("roles"), sections), abridged
}

// mix names the strategies that are in use, with their probabilities unless there is only one.
func mix(shares []float64, named []experiment.Measure, player string) string {
	var parts []string
	for i, share := range shares {
		if name := strings.TrimPrefix(named[i].Name, player+": "); share == 1 {
			return name
		} else if share > 0 {
			parts = append(parts, name+": "+plot.Number(share, 4))
		}
	}
	return strings.Join(parts, ", ")
}
