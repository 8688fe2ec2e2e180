package tex

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// firstToken is the command or the character that text starts with, and "" at the end.
func firstToken(text string) string {
	start := 0
	if strings.HasPrefix(text, `\`) {
		if start = 1; span(text[1:], isLetter) > 0 {
			return text[:1+span(text[1:], isLetter)]
		}
	}
	_, size := utf8.DecodeRuneInString(text[start:])
	return text[:start+size]
}

// span is the length in bytes of the start of text whose characters all belong.
func span(text string, belongs func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, belongs))
}

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }
func isDigit(r rune) bool  { return '0' <= r && r <= '9' }

func (p *parser) take(size int) (taken string) {
	taken, p.rest = p.rest[:size], p.rest[size:]
	return taken
}

// peek passes white space and comments, and returns the token after them.
func (p *parser) peek() string {
	for {
		p.take(span(p.rest, unicode.IsSpace))
		if !strings.HasPrefix(p.rest, "%") {
			return firstToken(p.rest)
		}
		_, p.rest, _ = strings.Cut(p.rest, "\n")
	}
}

func (p *parser) next() string { return plainSpace(p.take(len(p.peek()))) }

// plainSpace reads a backslash before any white space, or at the end of a trimmed source, as `\ `.
func plainSpace(token string) string {
	if strings.TrimSpace(token) == `\` {
		return `\ `
	}
	return token
}

func (p *parser) accept(token string) bool {
	found := p.peek() == token
	if found {
		p.next()
	}
	return found
}

// verbatim reads an argument that is a name or a length, not a formula.
func (p *parser) verbatim() string {
	if !p.accept("{") {
		if p.atEnd() {
			return ""
		}
		return p.next()
	}
	start := p.rest
	for depth := 0; p.rest != "" && (depth > 0 || p.rest[0] != '}'); {
		switch p.take(len(firstToken(p.rest))) {
		case "{":
			depth++
		case "}":
			depth--
		}
	}
	text := start[:len(start)-len(p.rest)]
	if !p.accept("}") {
		p.fault("a { has no }")
	}
	return strings.TrimSpace(text)
}

// skipOption passes a short [option] that follows at once, if it is of the expected kind.
func (p *parser) skipOption(expected func(string) bool) {
	const longest = 16
	if ahead, ok := strings.CutPrefix(p.rest[:min(longest, len(p.rest))], "["); ok {
		if option, _, closed := strings.Cut(ahead, "]"); closed && expected(option) {
			p.take(len(option) + len("[]"))
		}
	}
}
