package game

import "github.com/aurea-vi/aurea/solver/prox"

// plans projects on one player's realisation plans.
//
// The marginal cost of sending a mass down an action is piecewise linear in that mass, with a knot where each action
// below comes into use. The actions of a choice share one marginal cost, so their inverse functions add up; the
// choices after an action share one mass, so their costs do. Inverting from the leaves up carries each knot to the
// mass at the root from which its action is in use. With those actions known, the rest is linear.
type plans struct {
	choices       []choice // counted from the player's first unknown
	from, to      []int    // an unknown's knot, and the end of those of the actions below it
	knots, spare  []knot
	level, slope  []float64 // of an action's marginal cost
	inUse         []bool
	ease, weighed []float64 // of a choice: Σ 1/slope and Σ level/slope
}

// knot adds bend·max(z − at, 0) to a function of z.
type knot struct {
	at, bend float64
	unknown  int
}

func (g *Game) plansOf(player int) prox.Block {
	n, first := g.players[player].size, g.players[player].first
	p := &plans{from: make([]int, n), to: make([]int, n), knots: make([]knot, n), spare: make([]knot, n), inUse: make([]bool, n)}
	for _, c := range g.choices {
		if c.player == player {
			p.choices = append(p.choices, choice{0, max(c.parent-first, -1), c.first - first, c.size})
		}
	}
	p.level, p.slope, p.ease, p.weighed = make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	below := make([]int, n)
	for k := len(p.choices) - 1; k > 0; k-- {
		c := &p.choices[k]
		for i := c.first; i < c.first+c.size; i++ {
			below[c.parent] += 1 + below[i]
		}
	}
	for _, c := range p.choices {
		for i := c.first; i < c.first+c.size; i++ {
			if c.parent >= 0 {
				p.from[i] = p.to[c.parent]
				p.to[c.parent] += 1 + below[i]
			}
			p.to[i] = p.from[i] + 1
		}
	}
	return prox.Block{Size: n, G: prox.CustomSet(p.project)}
}

func (p *plans) project(dst, v []float64) {
	p.findUsed(v)
	for i := range v {
		p.level[i], p.slope[i] = -v[i], 1
	}
	for k := len(p.choices) - 1; k > 0; k-- {
		c, ease, weighed := &p.choices[k], 0.0, 0.0
		for i := c.first; i < c.first+c.size; i++ {
			if p.inUse[i] {
				ease, weighed = ease+1/p.slope[i], weighed+p.level[i]/p.slope[i]
			}
		}
		if p.ease[k], p.weighed[k] = ease, weighed; ease > 0 {
			p.slope[c.parent] += 1 / ease
			p.level[c.parent] += weighed / ease
		}
	}
	for k := range p.choices {
		c := &p.choices[k]
		total, sum, used := c.total(dst), 0.0, c.first
		cost := (total + p.weighed[k]) / p.ease[k]
		for i := c.first; i < c.first+c.size; i++ {
			if dst[i] = 0; p.inUse[i] && c.parent >= 0 {
				dst[i], used = max((cost-p.level[i])/p.slope[i], 0), i
				sum += dst[i]
			}
		}
		if sum == 0 {
			dst[used], sum = 1, 1
		}
		// Beside a large v the total would be lost in rounding.
		for i := c.first; i < c.first+c.size; i++ {
			dst[i] = dst[i] / sum * total
		}
	}
}

func (p *plans) findUsed(v []float64) {
	for i := range v {
		p.knots[p.from[i]], p.level[i] = knot{0, 1, i}, -v[i]
	}
	for k := len(p.choices) - 1; k > 0; k-- {
		c := &p.choices[k]
		for i := c.first; i < c.first+c.size; i++ {
			p.invert(p.knots[p.from[i]:p.to[i]], p.level[i])
		}
		p.level[c.parent] += p.invert(p.knots[p.from[c.first]:p.to[c.first+c.size-1]], 0)
	}
	for _, k := range p.knots {
		p.inUse[k.unknown] = !(k.at >= 1) // a NaN must show in the result
	}
}

// invert turns the knots of a rising function, which starts at level, into those of its inverse, and returns where that starts.
func (p *plans) invert(knots []knot, level float64) float64 {
	p.sort(knots)
	start := knots[0].at
	at, slope, inverse := start, 0.0, 0.0
	for i, k := range knots {
		level += slope * (k.at - at)
		at, slope = k.at, slope+k.bend
		knots[i].at, knots[i].bend = level, 1/slope-inverse
		inverse = 1 / slope
	}
	return start
}

// sort is a merge sort that allocates nothing. It keeps ties in their order, and so every slope on the way positive.
func (p *plans) sort(knots []knot) {
	half := len(knots) / 2
	if half == 0 {
		return
	}
	p.sort(knots[:half])
	p.sort(knots[half:])
	left, right := p.spare[:copy(p.spare, knots[:half])], knots[half:]
	for i := 0; len(left) > 0; i++ {
		if len(right) > 0 && right[0].at < left[0].at {
			knots[i], right = right[0], right[1:]
		} else {
			knots[i], left = left[0], left[1:]
		}
	}
}
