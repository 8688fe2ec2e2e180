package tex

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// atom reads one atom, without its scripts. With whole set, a number or an upright word is one atom;
// a bare argument, as in \frac12, takes a single character.
func (p *parser) atom(whole bool) *node {
	if startsScript(p.peek()) && whole {
		return row()
	}
	token := p.next()
	first, _ := utf8.DecodeRuneInString(token)
	if s, ok := symbols()[token]; ok {
		return p.symbol(s)
	}
	switch {
	case token == "{":
		return row(p.group()...)
	case spaceWidth(token) != 0:
		return space(spaceWidth(token))
	case closerOf(token) != 0:
		return p.stray(token)
	case first == '\\' || first == '√':
		return p.command(token)
	case isDigit(first):
		if whole {
			token += p.take(span(p.rest, isDigit))
			if decimals, ok := strings.CutPrefix(p.rest, "."); ok && span(decimals, isDigit) > 0 {
				token += p.take(1 + span(decimals, isDigit))
			}
		}
		return leaf("mn", "", p.font.spell(token))
	case unicode.IsLetter(first):
		if whole && p.font == roman {
			token += p.take(span(p.rest, isLetter))
		}
		return p.letter(token)
	}
	return upright(token)
}

func (p *parser) letter(name string) *node {
	spelt := p.font.spell(name)
	first, _ := utf8.DecodeRuneInString(spelt)
	if p.font == roman || 'Α' <= first && first <= 'Ω' {
		return upright(spelt)
	}
	return leaf("mi", "", spelt)
}

func (p *parser) symbol(s symbol) *node {
	var n *node
	switch s.kind {
	case "letter":
		n = p.letter(s.glyph)
	case "plain", "function", "limit":
		n = upright(s.glyph)
	case "large", "integral":
		n = leaf("mo", unspaced+` largeop="true" movablelimits="false"`, s.glyph)
		n.tall = true
	default:
		n = rigid(s.glyph)
	}
	if s.kind == "limit" || s.kind == "large" {
		n.limits = inDisplay
	}
	return n.as(s.class)
}

// stray marks a closer that nothing awaits.
func (p *parser) stray(token string) *node {
	switch token {
	case "}":
		return p.marked(token, "a } has no {")
	case `\right`, `\middle`:
		return p.marked(token, "a "+token+` has no \left`)
	case `\end`:
		token += "{" + p.verbatim() + "}"
		return p.marked(token, token+` has no \begin`)
	}
	return p.marked(token, token+" is out of place")
}
