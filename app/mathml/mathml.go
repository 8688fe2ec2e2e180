// Package mathml sets the plain Unicode formulas of methods and problems as MathML.
//
// It reads subscript and superscript characters, _{…} and ^{…}, a combining bar over a letter, √,
// and {above}⁄{below} with the fraction slash U+2044 for a stacked fraction.
//
// It is a part of Aurea's page, and is not meant for import.
package mathml

import (
	"strings"
	"unicode"
)

// Line returns one formula as HTML. Browsers do not break MathML into lines, so the formula
// is cut into several math elements, after its spaced operators and between its words.
func Line(formula string) string {
	var out strings.Builder
	var chunk strings.Builder
	flush := func() {
		if chunk.Len() > 0 {
			out.WriteString("<math>" + chunk.String() + "</math>")
			chunk.Reset()
		}
	}
	items := parse(formula)
	depth := 0 // of brackets, within which a list stays on one line
	for i, it := range items {
		depth += map[kind]int{opening: 1, closing: -1}[it.kind]
		if it.spaceBefore && i > 0 {
			switch before := items[i-1]; {
			case it.kind == word || before.kind == word || before.kind == separator && depth <= 0:
				flush()
				out.WriteByte(' ')
			case before.kind == infix && (depth <= 0 || chunk.Len() > longChunk):
				flush()
				out.WriteString("<wbr>")
			case it.kind != infix && before.kind != infix:
				chunk.WriteString(thinSpace)
			}
		}
		if it.kind == word {
			flush()
			out.WriteString(it.markup)
		} else {
			chunk.WriteString(it.markup)
		}
	}
	flush()
	return out.String()
}

// longChunk is the length of markup, some ten symbols, past which a line may break inside brackets too.
const longChunk = 420

const thinSpace = `<mspace width="0.17em"></mspace>`

type kind int

const (
	operand kind = iota
	word         // prose
	infix
	opening
	closing
	separator
)

type item struct {
	kind        kind
	markup      string
	spaceBefore bool
}

type parser struct {
	text  []rune
	at    int
	items []item
}

func parse(formula string) []item {
	p := parser{text: []rune(formula)}
	for p.at < len(p.text) {
		spaced := p.run(unicode.IsSpace) != ""
		if p.at == len(p.text) {
			break
		}
		next := p.scripted(p.atom())
		next.spaceBefore = spaced
		p.items = append(p.items, next)
	}
	return p.items
}

// row sets a part that is never broken: a script, or one side of a fraction.
func row(formula string) string {
	var out strings.Builder
	for _, it := range parse(formula) {
		if it.kind == word {
			it.markup = element("mtext", "\u00a0"+it.markup+"\u00a0")
		}
		out.WriteString(it.markup)
	}
	return element("mrow", out.String())
}

func (p *parser) peek(ahead int) rune {
	if i := p.at + ahead; i >= 0 && i < len(p.text) {
		return p.text[i]
	}
	return 0
}

func (p *parser) run(belongs func(rune) bool) string {
	from := p.at
	for p.at < len(p.text) && belongs(p.text[p.at]) {
		p.at++
	}
	return string(p.text[from:p.at])
}

// group reads from an opening bracket to its partner and returns what lies between.
func (p *parser) group(open, shut rune) string {
	from, depth := p.at+1, 0
	for ; p.at < len(p.text); p.at++ {
		switch p.text[p.at] {
		case open:
			depth++
		case shut:
			if depth--; depth == 0 {
				p.at++
				return string(p.text[from : p.at-1])
			}
		}
	}
	return string(p.text[from:])
}

func (p *parser) atom() item {
	from, r := p.at, p.peek(0)
	switch {
	case isDigit(r):
		number := p.run(isDigit)
		for p.peek(0) == '.' && isDigit(p.peek(1)) {
			p.at++
			number += "." + p.run(isDigit)
		}
		return item{markup: element("mn", number)}
	case isLatin(r):
		if p.at == 0 || !isLatin(p.peek(-1)) {
			name := p.run(isLatin)
			if isFunction(name) {
				return item{markup: element("mi", name)}
			}
			isArticle := name == "a" && p.peek(0) == ' ' && isLatin(p.peek(1)) && isLatin(p.peek(2))
			if isArticle || isProse(name) && !isScript(p.peek(0)) {
				return item{kind: word, markup: name}
			}
			p.at = from
		}
	case r == '√' && p.peek(1) == '(':
		p.at++
		return item{markup: element("msqrt", row(p.group('(', ')')))}
	case r == '√' && (isDigit(p.peek(1)) || unicode.IsLetter(p.peek(1))):
		p.at++
		return item{markup: element("msqrt", p.atom().markup)}
	case r == '{':
		above := p.group('{', '}')
		if p.peek(0) == '⁄' && p.peek(1) == '{' {
			p.at++
			return item{markup: `<mfrac displaystyle="true">` + row(above) + row(p.group('{', '}')) + "</mfrac>"}
		}
		p.at = from
	}
	p.at++
	if unicode.IsLetter(r) || r == '∞' {
		return p.letter(r)
	}
	return p.operator(r)
}

func (p *parser) letter(r rune) item {
	markup := element("mi", string(r))
	if unicode.Is(unicode.Greek, r) && unicode.IsUpper(r) {
		markup = `<mi mathvariant="normal">` + string(r) + "</mi>"
	}
	if mark := p.peek(0); mark == '\u0304' || mark == '\u0305' {
		p.at++
		markup = `<mover accent="true">` + markup + `<mo stretchy="false">¯</mo></mover>`
	}
	return item{markup: markup}
}

func (p *parser) operator(r rune) item {
	if r == '-' && p.follows(word) && isLatin(p.peek(0)) {
		return item{kind: word, markup: "-"}
	}
	if r == '-' {
		r = '−'
	}
	symbol := escape(string(r))
	tight := `<mo stretchy="false" lspace="0" rspace="0">` + symbol + "</mo>"
	isSign := strings.ContainsRune("+−±", r) &&
		(len(p.items) == 0 || p.follows(infix) || p.follows(opening) || p.follows(separator) || p.follows(word))
	switch {
	case strings.ContainsRune("([{⟨", r):
		return item{kind: opening, markup: tight}
	case strings.ContainsRune(")]}⟩", r):
		return item{kind: closing, markup: tight}
	case strings.ContainsRune(",;:", r):
		return item{kind: separator, markup: tight}
	case strings.ContainsRune("=+−±<>≤≥≠≈∈∉⊂→↦⇒×·∩⊥", r) && !isSign:
		return item{kind: infix, markup: `<mo form="infix" stretchy="false">` + symbol + "</mo>"}
	}
	return item{markup: tight}
}

func (p *parser) follows(k kind) bool { return len(p.items) > 0 && p.items[len(p.items)-1].kind == k }

// scripted attaches the subscript and superscript that come next.
func (p *parser) scripted(base item) item {
	if base.kind == word {
		return base
	}
	var below, above string
	for from := -1; from != p.at; {
		from = p.at
		below += p.script('_', subscripts)
		above += p.script('^', superscripts)
		if p.peek(0) == '*' && (base.kind == operand || base.kind == closing) && !isDigit(p.peek(1)) && !isLatin(p.peek(1)) {
			p.at++
			above += "∗"
		}
	}
	switch {
	case below != "" && above != "":
		base.markup = element("msubsup", base.markup+row(below)+row(above))
	case below != "":
		base.markup = element("msub", base.markup+row(below))
	case above != "":
		base.markup = element("msup", base.markup+row(above))
	}
	return base
}

func (p *parser) script(mark rune, small alphabet) string {
	if p.peek(0) != mark || p.peek(1) == 0 {
		return strings.Map(small.plain, p.run(small.has))
	}
	p.at++
	switch r := p.peek(0); {
	case r == '{':
		return p.group('{', '}')
	case r == '(':
		return p.group('(', ')')
	case isDigit(r):
		return p.run(isDigit)
	default:
		p.at++
		return string(r)
	}
}

func element(tag, content string) string { return "<" + tag + ">" + content + "</" + tag + ">" }

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace
