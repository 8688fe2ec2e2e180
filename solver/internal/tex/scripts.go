package tex

import (
	"slices"
	"strings"
)

// The characters typed as scripts, and what they stand for.
const (
	raised       = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱʲᵏᵐⁿᵖᵗᵀ"
	raisedPlain  = "0123456789+-=()ijkmnptT"
	lowered      = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ᵢⱼₖₘₙₚₜₓ"
	loweredPlain = "0123456789+-=()ijkmnptx"
)

const prime = "′"

func isPrime(token string) bool { return token == "'" || token == prime || token == "’" }
func startsSub(token string) bool {
	return token == "_" || strings.ContainsAny(token, lowered) && token[0] != '\\'
}
func startsSup(token string) bool {
	return token == "^" || strings.ContainsAny(token, raised) && token[0] != '\\'
}
func startsScript(token string) bool { return startsSub(token) || startsSup(token) || isPrime(token) }

// scripted reads the scripts and primes that follow base.
func (p *parser) scripted(base *node) *node {
	if base.class == glue {
		return base
	}
	if command := combining(p.peek()); command != "" {
		p.next()
		base = accented(accentOf(command), base)
	}
	var sub, sup *node
	primes := 0
	for {
		switch token := p.peek(); {
		case p.accept(`\limits`):
			base.limits = always
		case p.accept(`\nolimits`):
			base.limits = never
		case isPrime(token) && sup == nil:
			p.next()
			primes++
		case startsSub(token) && sub == nil:
			sub = p.script(lowered, loweredPlain)
		case startsSup(token) && sup == nil:
			sup = p.script(raised, raisedPlain)
		default:
			if startsScript(token) {
				p.fault("a second " + token + " on one symbol needs braces")
			}
			stacked := base.limits == always || base.limits == inDisplay && p.style == displayStyle
			if sup != nil && sup.text == prime {
				primes, sup = primes+1, nil
			}
			if primes > 0 { // The glyph is raised already, and as a script Chromium would raise it twice.
				base = element("mrow", "", base, upright(strings.Repeat(prime, primes))).as(base.class)
			}
			return attach(base, sub, sup, stacked)
		}
	}
}

// script reads ^ or _ and its argument, or else a run of the typed characters.
func (p *parser) script(typed, plain string) *node {
	if token := p.peek(); token == "^" || token == "_" {
		return p.argumentIn(scriptStyle, p.next())
	}
	run := p.take(span(p.rest, func(r rune) bool { return strings.ContainsRune(typed, r) }))
	inside := parser{scope: scope{style: scriptStyle}, rest: strings.Map(func(r rune) rune {
		return rune(plain[slices.Index([]rune(typed), r)])
	}, run)}
	return row(inside.list(0)...)
}

// attach gives base its scripts, either of which may be nil, beside it or stacked.
func attach(base, below, above *node, stacked bool) *node {
	tags := [3]string{"msub", "msup", "msubsup"}
	if stacked {
		tags = [3]string{"munder", "mover", "munderover"}
	}
	switch {
	case below == nil && above == nil:
		return base
	case above == nil:
		return element(tags[0], "", base, below).as(base.class)
	case below == nil:
		return element(tags[1], "", base, above).as(base.class)
	}
	return element(tags[2], "", base, below, above).as(base.class)
}
