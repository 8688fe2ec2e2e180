package tex

import (
	"strconv"
	"strings"
)

// class is the part an atom plays, which decides the space around it.
type class int

const (
	ordinary class = iota
	operator
	binary
	relation
	opening
	closing
	punctuation
	inner
	glue // a space, which the rules pass over
)

// gaps is TeX's space between two classes, left by right, in eighteenths of an em.
// Scripts keep only the thin spaces marked T.
var gaps = [glue]string{
	ordinary:    "0T450003",
	operator:    "TT050003",
	binary:      "44004004",
	relation:    "55005005",
	opening:     "00000000",
	closing:     "0T450003",
	punctuation: "33033333",
	inner:       "3T453033",
}

// spaced returns the atoms with TeX's spaces between them.
func spaced(atoms []*node) (line []*node) {
	markSigns(atoms)
	var left *node
	for _, n := range atoms {
		if n.class != glue {
			if left != nil {
				if gap := gaps[left.class][n.class]; gap == 'T' {
					line = append(line, space(3))
				} else if gap != '0' && !n.tight {
					line = append(line, space(float64(gap-'0')))
				}
			}
			left = n
		}
		line = append(line, n)
	}
	return line
}

// markSigns makes ordinary each binary operator that lacks an operand, such as the minus of -x.
func markSigns(atoms []*node) {
	left := &node{class: opening}
	for _, n := range atoms {
		switch n.class {
		case glue:
			continue
		case binary:
			if left.class != ordinary && left.class != closing && left.class != inner {
				n.class = ordinary
			}
		case relation, closing, punctuation:
			if left.class == binary {
				left.class = ordinary
			}
		}
		left = n
	}
	if left.class == binary {
		left.class = ordinary
	}
}

// quad is one em, in the eighteenths that spaces are measured in.
const quad = 18

func space(width float64) *node {
	if width < 0 { // MathML Core has no negative widths, so all are drawn as \!
		return leaf("mspace", classes("back"), "").as(glue)
	}
	return leaf("mspace", ` width="`+strconv.FormatFloat(width/quad, 'f', 2, 64)+`em"`, "").as(glue)
}

// spaceWidth is the width of a spacing command, and 0 for any other.
func spaceWidth(token string) float64 {
	switch token {
	case `\!`, `\negthinspace`:
		return -3
	case `\,`, `\thinspace`:
		return 3
	case `\:`, `\>`, `\medspace`:
		return 4
	case `\;`, `\thickspace`:
		return 5
	case `\ `, "~", `\space`:
		return 6
	case `\enspace`:
		return quad / 2
	case `\quad`:
		return quad
	case `\qquad`:
		return 2 * quad
	}
	return 0
}

// parseLength reads a length such as 2.5mm as the width of a space, of at most 20 em.
func parseLength(text string) (width float64, ok bool) {
	unit := strings.TrimLeft(text, "+-.0123456789 ")
	number, err := strconv.ParseFloat(strings.TrimSpace(strings.TrimSuffix(text, unit)), 64)
	switch strings.TrimSpace(unit) {
	case "mu":
	case "pt":
		number *= 1.8
	case "mm":
		number *= 5.1
	case "ex":
		number *= 7.7
	case "em":
		number *= quad
	case "cm":
		number *= 51
	case "in":
		number *= 130
	default:
		return 0, false
	}
	return min(number, 20*quad), err == nil
}
