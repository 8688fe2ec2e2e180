package formula

import (
	"slices"
	"strconv"

	"github.com/aurea-vi/aurea/internal/limits"
)

// unknown resolves a name such as x, x2 or y1 to the node that loads it.
func (p *parser) unknown(t token) ref {
	letter, bare := int(t.name[0]-'x'), t.index == 0
	player := 0
	switch {
	case p.mode == constantMode:
		failAt(t.column, "a number is needed here, not the unknown "+t.text)
	case p.mode == saddleMode && letter == 2:
		failAt(t.column, "a saddle has no z; its unknowns are x1, x2, … and y1, y2, …")
	case p.mode == saddleMode:
		player, t.index = letter, max(t.index, 1)
	case bare:
		t.index = letter + 1
	case letter > 0:
		failAt(t.column, t.text+" is not an unknown here; number them all as x1, x2, …, or write "+t.name+"^"+strconv.Itoa(t.index)+" for a power")
	}
	if !bare {
		p.numbered[player] = t
	} else if p.bare[player].text == "" {
		p.bare[player] = t
	}
	// With both styles allowed, "x2 + y" would silently be 2y where x² + y was meant.
	if a, b := p.bare[player].text, p.numbered[player].text; a != "" && b != "" {
		failAt(t.column, a+" and "+b+" are two ways of naming the unknowns; keep to one of them")
	}
	if t.index > p.highest[player].index {
		p.highest[player] = t
	}
	return p.intern(node{op: opLoad, a: ref(t.index - 1), b: ref(player)})
}

// lettered reports whether the unknowns are x, y and z.
func (p *parser) lettered() bool { return p.bare[0].text != "" }

func (p *parser) requireAtMost(dim int, reason string) {
	if t := p.highest[0]; t.index > dim {
		failAt(t.column, t.text+" is unknown number "+strconv.Itoa(t.index)+", but "+reason)
	}
}

// requirePlayers checks that a formula about a saddle names only unknowns that the saddle has.
func (p *parser) requirePlayers(xs, ys int) {
	for player, count := range [2]int{xs, ys} {
		letter := "xy"[player : player+1]
		if t := p.highest[player]; t.index > count {
			failAt(t.column, "the saddle has no "+t.text+"; its last "+letter+" is "+letter+strconv.Itoa(count))
		}
		if t := p.bare[player]; t.text != "" && count > 1 {
			failAt(t.column, "the saddle has several "+letter+"'s, so number them: "+letter+"1, "+letter+"2, …")
		}
	}
}

// placeYs puts a saddle's y's after its x's. No unknown may be read afterwards.
func (p *parser) placeYs(xs int) {
	for i, n := range p.nodes {
		if n.op == opLoad && n.b == 1 {
			p.nodes[i].a += ref(xs)
		}
	}
}

// list parses the whole text as formulas with commas between them, or one to a line, in brackets or not.
func (p *parser) list() []ref {
	opener, wrapped := p.peek(), p.wrapped()
	end := tokenEnd
	if wrapped {
		end = closerOf(p.take().kind)
	}
	p.splitLines()
	entries := []ref{p.sum()}
	for p.accept(',') && p.peek().kind != end {
		entries = append(entries, p.sum())
	}
	if wrapped {
		p.close(opener, end)
	}
	p.finish()
	if len(entries) > limits.Unknowns {
		failPastLimit(0, tooManyUnknowns)
	}
	return entries
}

// wrapped reports whether the first token is a bracket that stays open up to the last.
func (p *parser) wrapped() bool {
	depth := 0
	for i, t := range p.tokens[:len(p.tokens)-1] {
		if closerOf(t.kind) != 0 {
			depth++
		} else if isCloser(t.kind) {
			depth--
		}
		if depth <= 0 {
			return i > 0 && i == len(p.tokens)-2 && p.separated(1)
		}
	}
	return false
}

// separated reports whether a comma or a line end divides the tokens from a place on, outside their brackets.
func (p *parser) separated(from int) bool {
	commas, lines := p.separators(from)
	return commas || len(lines) > 0
}

// separators finds, outside brackets, whether there are commas, and the tokens
// that start a line after one that could end a formula.
func (p *parser) separators(from int) (commas bool, lines []int) {
	depth := 0
	for i := from; i < len(p.tokens); i++ {
		t := p.tokens[i]
		if depth == 0 && t.newLine && i > from && endsOperand(p.tokens[i-1].kind) && !isCloser(t.kind) {
			lines = append(lines, i)
		}
		switch {
		case closerOf(t.kind) != 0:
			depth++
		case isCloser(t.kind):
			depth--
		case depth == 0 && t.kind == ',':
			commas = true
		}
	}
	return commas, lines
}

func endsOperand(kind rune) bool {
	return kind == tokenNumber || kind == tokenUnknown || kind == tokenSuperscript || kind == '|' || isCloser(kind)
}

// splitLines puts commas at the line ends of a list that has none.
func (p *parser) splitLines() {
	commas, lines := p.separators(p.at)
	if commas {
		return
	}
	tokens, done := make([]token, 0, len(p.tokens)+len(lines)), 0
	for _, i := range lines {
		tokens = append(append(tokens, p.tokens[done:i]...), token{kind: ',', column: p.tokens[i].column})
		done = i
	}
	p.tokens = slices.Concat(tokens, p.tokens[done:])
}
