package tex

import (
	"html"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A node is a MathML element, with what TeX knows of it as an atom.
type node struct {
	tag, attributes, text string
	children              []*node

	class  class
	limits placement
	tight  bool // in a script, where TeX leaves out most spaces
	tall   bool // too tall for an ordinary bracket
	length int  // in characters
}

// placement says when scripts go under and over an atom.
type placement int

const (
	never placement = iota
	inDisplay
	always
)

func leaf(tag, attributes, text string) *node {
	return &node{tag: tag, attributes: attributes, text: text, length: utf8.RuneCountInString(text)}
}

func element(tag, attributes string, children ...*node) *node {
	n := &node{tag: tag, attributes: attributes, children: children}
	switch tag {
	case "mfrac", "mtable", "msqrt", "mroot", "munder", "munderover":
		n.tall = true
	}
	for _, child := range children {
		n.length += child.length
		n.tall = n.tall || child.tall
	}
	return n
}

// row sets atoms side by side, as one ordinary atom.
func row(atoms ...*node) *node {
	if len(atoms) == 1 {
		atoms[0].limits = never
		return atoms[0].as(ordinary)
	}
	return element("mrow", "", spaced(atoms)...)
}

func (n *node) as(c class) *node {
	n.class = c
	return n
}

// styled puts n in a box that the style sheet knows as tex-name.
func styled(name string, n *node) *node { return element("mrow", classes(name), n) }

// classes is the class attribute for some names, each given without its prefix.
func classes(names ...string) string {
	list := strings.Fields(strings.Join(names, " "))
	if len(list) == 0 {
		return ""
	}
	return ` class="tex-` + strings.Join(list, " tex-") + `"`
}

// An mo brings no space of its own, since a browser's guess differs from TeX's rules.
const unspaced = ` lspace="0" rspace="0"`

func rigid(glyph string) *node    { return leaf("mo", unspaced+` stretchy="false"`, glyph) }
func stretchy(glyph string) *node { return leaf("mo", unspaced+` stretchy="true"`, glyph) }
func upright(name string) *node   { return leaf("mi", ` mathvariant="normal"`, name) }

func (n *node) write(out *strings.Builder) {
	out.WriteString("<" + n.tag + n.attributes + ">")
	out.WriteString(html.EscapeString(strings.Map(printable, n.text)))
	for _, child := range n.children {
		child.write(out)
	}
	out.WriteString("</" + n.tag + ">")
}

// printable replaces what XML does not allow.
func printable(r rune) rune {
	if unicode.IsControl(r) && r != '\n' && r != '\t' || r == 0xFFFE || r == 0xFFFF {
		return utf8.RuneError
	}
	return r
}
