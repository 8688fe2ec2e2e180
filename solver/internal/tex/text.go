package tex

import (
	"strings"
	"unicode"
)

// textLook says whether a command sets words, and the class that they take.
func textLook(command string) (look string, ok bool) {
	switch command {
	case `\text`, `\textrm`, `\textnormal`, `\textup`, `\mbox`, `\hbox`:
		return "", true
	case `\textbf`, `\textit`, `\textsf`, `\texttt`, `\textsc`:
		return command[len(`\text`):], true
	case `\emph`:
		return "it", true
	}
	return "", false
}

// text reads the argument of \text or its kin.
func (p *parser) text(command, look string) *node {
	if !p.accept("{") {
		return p.inFont(roman, command)
	}
	return p.words(look)
}

// noBreakSpace stands for every space, since mtext drops ordinary ones at its ends.
const noBreakSpace = "\u00a0"

// words reads text up to its closing brace.
func (p *parser) words(look string) *node {
	return row(p.closed("{", p.nested(func() (parts []*node) {
		p.font, p.awaited = mathItalic, endGroup
		for {
			if run := p.plainText(); run != "" {
				parts = append(parts, leaf("mtext", classes(look), run))
			}
			if p.atEnd() {
				return parts
			}
			parts = append(parts, p.insideText(look))
		}
	}), "}")...)
}

// plainText reads as far as a brace, a formula or a command that is not a mere character.
func (p *parser) plainText() string {
	var run strings.Builder
	for {
		token := firstToken(p.rest)
		switch {
		case token == "%":
			p.peek()
			continue
		case span(token, unicode.IsSpace) > 0:
			token = p.rest[:span(p.rest, unicode.IsSpace)]
			run.WriteString(noBreakSpace)
		case token == "~" || plainSpace(token) == `\ `:
			run.WriteString(noBreakSpace)
		case len(token) == 2 && token[0] == '\\' && strings.Contains("{}$%&#_", token[1:]):
			run.WriteString(token[1:])
		case token == "" || strings.ContainsAny(token, `\{}$`):
			return run.String()
		default:
			run.WriteString(token)
		}
		p.take(len(token))
	}
}

// insideText reads what plainText stopped at.
func (p *parser) insideText(look string) *node {
	switch token := p.peek(); {
	case p.accept("{"):
		return p.words(look)
	case p.accept("$"):
		return row(p.closed(token, p.list(endMath), "$")...)
	case p.accept(`\(`):
		return row(p.closed(token, p.list(endMath), `\)`)...)
	}
	return p.atom(false).as(ordinary)
}
