package tex

import (
	"slices"
	"strings"
)

// command reads the arguments of a command that is not a mere symbol.
func (p *parser) command(name string) *node {
	if f := fontOf(name); f != mathItalic {
		return p.inFont(f, name)
	}
	if mark := accentOf(name); mark != nil {
		return accented(mark, p.argument(name))
	}
	if look, ok := textLook(name); ok {
		return p.text(name, look)
	}
	if size, class := bigSize(name); size != "" {
		bracket := p.delimiter(name)
		grow(bracket, ` minsize="`+size+`" maxsize="`+size+`"`)
		return element("mrow", "", bracket).as(class)
	}
	// In the order of the classes.
	if i := slices.Index([]string{`\mathord`, `\mathop`, `\mathbin`, `\mathrel`, `\mathopen`, `\mathclose`, `\mathpunct`, `\mathinner`}, name); i >= 0 {
		n := p.argument(name).as(class(i))
		if n.class == operator {
			n.limits = inDisplay
		}
		return n
	}
	switch name {
	case `\frac`, `\binom`:
		return p.fraction(name, p.style)
	case `\dfrac`, `\cfrac`, `\dbinom`:
		return element("mstyle", displayStyle.attributes(), p.fraction(name, displayStyle))
	case `\tfrac`, `\tbinom`:
		return element("mstyle", textStyle.attributes(), p.fraction(name, textStyle))
	case `\sqrt`, "√":
		if index := p.option(); index != nil {
			return element("mroot", "", p.argument(name), index)
		}
		return element("msqrt", "", p.argument(name))
	case `\operatorname`:
		limits := never
		if p.accept("*") {
			limits = inDisplay
		}
		n := p.inFont(roman, name).as(operator)
		n.limits = limits
		return n
	case `\overline`, `\underline`, `\boxed`:
		return styled(name[1:], p.argument(name))
	case `\overbrace`, `\underbrace`:
		return braced(p.argument(name), name == `\underbrace`)
	case `\overset`, `\underset`, `\stackrel`:
		return p.stack(name)
	case `\xrightarrow`, `\xleftarrow`, `\xRightarrow`, `\xLeftrightarrow`, `\xmapsto`:
		return p.labelledArrow(name, symbols()[`\`+name[2:]].glyph)
	case `\left`:
		return p.leftRight()
	case `\norm`:
		return p.paired(name, "‖")
	case `\abs`:
		return p.paired(name, "|")
	case `\begin`:
		return p.environment()
	case `\substack`:
		return p.substack()
	case `\not`:
		return negated(p.atomsOf(name, p.scope))
	case `\pmod`:
		return row(space(8), rigid("("), upright("mod"), space(6), p.argument(name), rigid(")"))
	case `\phantom`:
		return element("mphantom", "", p.argument(name))
	case `\vphantom`:
		return element("mpadded", ` width="0"`, element("mphantom", "", p.argument(name)))
	case `\hspace`:
		p.accept("*")
		length := p.verbatim()
		if width, ok := parseLength(length); ok {
			return space(width)
		}
		return p.marked(name+"{"+length+"}", name+" needs a length such as 1em")
	}
	return p.unknown(name)
}

func (p *parser) inFont(f font, command string) *node {
	return row(p.atomsOf(command, scope{p.style, f, p.awaited})...)
}

func (p *parser) fraction(command string, s style) *node {
	return fraction(command, p.argumentIn(s+1, command), p.argumentIn(s+1, command))
}

func fraction(command string, above, below *node) *node {
	if command == `\over` || strings.HasSuffix(command, "frac") {
		return element("mfrac", "", above, below)
	}
	n := element("mfrac", ` linethickness="0"`, above, below)
	if command == `\atop` {
		return n
	}
	return fenced("(", n, ")").as(ordinary)
}

// negated strikes a relation through, with a character of its own where Unicode has one.
func negated(atoms []*node) *node {
	if len(atoms) != 1 || atoms[0].text == "" {
		return row(append([]*node{rigid("/")}, atoms...)...)
	}
	n := atoms[0]
	pairs := strings.Fields("= ≠ < ≮ > ≯ ≤ ≰ ≥ ≱ ∈ ∉ ∋ ∌ ⊂ ⊄ ⊃ ⊅ ⊆ ⊈ ⊇ ⊉ ≡ ≢ ∼ ≁ ≈ ≉ ≺ ⊀ ≻ ⊁ ⪯ ⋠ ⪰ ⋡ → ↛ ⇒ ⇏ ∣ ∤ ∥ ∦ ∃ ∄")
	if i := slices.Index(pairs, n.text); i%2 == 0 {
		n.text = pairs[i+1]
	} else {
		n.text += "\u0338"
	}
	return n
}
