package tex

import "strings"

// fence is a bracket, of ordinary size so far. Without a glyph it draws nothing.
func fence(glyph string) *node {
	if glyph == "" {
		return row()
	}
	return rigid(glyph)
}

// grow lets a bracket stretch, to its row or to the size in some attributes.
func grow(bracket *node, size string) {
	if bracket.tag == "mo" {
		bracket.attributes, bracket.tall = unspaced+` stretchy="true" symmetric="true"`+size, true
	}
}

// enclosed sets brackets and bodies in turn. The brackets stretch only around what is tall,
// since Chromium gives one that may stretch the width of its largest form.
func enclosed(parts ...*node) *node {
	n := element("mrow", "", parts...)
	for i := 0; n.tall && i < len(parts); i += 2 {
		grow(parts[i], "")
	}
	return n.as(inner)
}

func fenced(left string, body *node, right string) *node {
	return enclosed(fence(left), body, fence(right))
}

// delimiter reads the bracket after \left, \big or their kin.
func (p *parser) delimiter(command string) *node {
	s := symbols()[p.peek()]
	switch {
	case s.glyph == ".":
		s.glyph = ""
	case s.glyph == "<":
		s.glyph = "⟨"
	case s.glyph == ">":
		s.glyph = "⟩"
	case s.glyph == "∣":
		s.glyph = "|"
	case s.class != opening && s.class != closing && !strings.ContainsAny(s.glyph, `|‖/\↑↓`):
		return p.marked(command, command+" needs a bracket after it")
	}
	p.next()
	return fence(s.glyph)
}

// leftRight reads what follows \left.
func (p *parser) leftRight() *node {
	parts := []*node{p.delimiter(`\left`), row(p.list(endFence)...)}
	for p.accept(`\middle`) {
		parts = append(parts, p.delimiter(`\middle`), row(p.list(endFence)...))
	}
	if p.accept(`\right`) {
		return enclosed(append(parts, p.delimiter(`\right`))...)
	}
	return row(p.marked(`\left`, `a \left has no \right`), enclosed(parts...))
}

// paired reads \norm or \abs.
func (p *parser) paired(command, bar string) *node {
	p.accept("*")
	return fenced(bar, p.argument(command), bar).as(ordinary)
}

// bigSize is the height and class of a delimiter after \big, \Bigl, \biggr and so on; "" for other commands.
func bigSize(command string) (size string, c class) {
	stem := command[:len(command)-1]
	switch command[len(stem):] {
	case "l":
		c = opening
	case "r":
		c = closing
	case "m":
		c = relation
	default:
		stem = command
	}
	switch stem {
	case `\big`:
		size = "1.2em"
	case `\Big`:
		size = "1.8em"
	case `\bigg`:
		size = "2.4em"
	case `\Bigg`:
		size = "3em"
	}
	return size, c
}
