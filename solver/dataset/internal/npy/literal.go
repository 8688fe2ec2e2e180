package npy

import (
	"strconv"
	"strings"
)

// A literal is a value as Python writes it: a string, a word, or brackets around others.
type literal struct {
	opening byte // a bracket, a quote, or 0 for a word
	text    string
	items   []literal // a dictionary's keys and values in turn
}

// A parser reads literals off a text. At a fault it leaves nothing of the text.
type parser struct {
	rest   string
	failed bool
}

func (p *parser) fail() literal {
	p.rest, p.failed = "", true
	return literal{}
}

// more passes what stands between literals, and then closing if that is next. It reports whether a literal should follow.
func (p *parser) more(closing byte) bool {
	if p.rest = strings.TrimLeft(p.rest, " \t\r\n,:"); p.rest != "" && p.rest[0] == closing {
		p.rest = p.rest[1:]
		return false
	}
	return !p.failed
}

func (p *parser) literal(depth int) (l literal) {
	const deepest = 16
	if p.rest == "" || depth > deepest {
		return p.fail()
	}
	first := p.rest[0]
	if bracket := strings.IndexByte("([{", first); bracket >= 0 {
		for l.opening, p.rest = first, p.rest[1:]; p.more(")]}"[bracket]); {
			l.items = append(l.items, p.literal(depth+1))
		}
		return l
	}
	if first == '\'' || first == '"' {
		return p.quoted(first)
	}
	end := strings.IndexAny(p.rest, " ,:)]}'")
	if end <= 0 {
		return p.fail()
	}
	if l.text, p.rest = p.rest[:end], p.rest[end:]; l.text == "u" { // before a string of Python 2
		return p.literal(depth + 1)
	}
	return l
}

func (p *parser) quoted(quote byte) literal {
	var text []rune
	for p.rest = p.rest[1:]; p.rest == "" || p.rest[0] != quote; {
		letter, _, rest, err := strconv.UnquoteChar(p.rest, quote)
		if err != nil {
			return p.fail()
		}
		text, p.rest = append(text, letter), rest
	}
	p.rest = p.rest[1:]
	return literal{opening: '\'', text: string(text)}
}

// get returns the value of a key in a dictionary.
func (l literal) get(key string) literal {
	for i := 1; i < len(l.items); i += 2 {
		if l.items[i-1].text == key {
			return l.items[i]
		}
	}
	return literal{}
}
