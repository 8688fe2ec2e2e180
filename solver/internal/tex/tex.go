// Package tex draws the LaTeX of a lesson as MathML Core.
//
// The source may be a stranger's: all of it is escaped, and none of it reaches an attribute but as a
// parsed number. The classes named tex-* are styled in web/6-math.css.
package tex

import "strings"

// MathML returns one math element, and what could not be understood, in plain words.
// Browsers do not break MathML into lines, so a long inline formula comes as several, with wbr between.
func MathML(source string, display bool) (markup string, faults []string) {
	p := parser{rest: source, scope: scope{style: textStyle}}
	attributes := ` class="tex"`
	if display {
		p.style, attributes = displayStyle, ` display="block"`+attributes
	}
	pieces := [][]*node{spaced(p.formula())}
	if !display {
		pieces = cut(pieces[0])
	}
	var out strings.Builder
	for i, piece := range pieces {
		if i > 0 {
			out.WriteString("<wbr/>")
		}
		element("math", attributes, piece...).write(&out)
	}
	return out.String(), p.faults
}

// The lengths, in characters, past which a piece ends at the next place of each kind.
const (
	cutAtRelation = 8
	cutAtOperator = 14
	cutAnywhere   = 26
)

// cut divides a line where it may wrap. A space stays with what precedes it.
func cut(line []*node) (pieces [][]*node) {
	start, length, last := 0, 0, ordinary
	for i, n := range line {
		if n.class == glue {
			continue
		}
		if last == relation && n.class != relation && length >= cutAtRelation ||
			(last == binary || last == punctuation) && length >= cutAtOperator ||
			last != opening && n.class == ordinary && length >= cutAnywhere {
			pieces = append(pieces, line[start:i])
			start, length = i, 0
		}
		length, last = length+n.length, n.class
	}
	return append(pieces, line[start:])
}
