// Package prose draws the text of a lesson. Package lesson has made its tree safe; here all of it is escaped but the MathML.
package prose

import (
	"strconv"
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/solver/lesson"
)

// Page draws the nodes that depend on where the lesson stands: headings, links, pictures, figures, tasks and slips.
type Page func(node *lesson.Node, content g.Node) g.Node

var tags = [...]string{
	lesson.Emphasis: "em", lesson.Strong: "strong", lesson.Paragraph: "p", lesson.Quote: "blockquote",
	lesson.List: "ul", lesson.Item: "li", lesson.Row: "tr",
}

// Draw returns the markup of some nodes.
func (p Page) Draw(nodes []*lesson.Node) g.Node {
	var drawn g.Group
	for i := 0; i < len(nodes); i++ {
		n := nodes[i]
		if n.Kind != lesson.Math || n.Level > 0 || i+1 == len(nodes) || nodes[i+1].Kind != lesson.Text {
			drawn = append(drawn, p.node(n))
			continue
		}
		// Punctuation joins the end of its formula, so that it never begins a line.
		i++
		last, rest := max(strings.LastIndex(n.Target, "<math"), 0), strings.TrimLeft(nodes[i].Text, ",.;:?!)")
		drawn = append(drawn, g.Raw(n.Target[:last]), h.Span(h.Class("joined"), g.Raw(n.Target[last:]), g.Text(strings.TrimSuffix(nodes[i].Text, rest))), g.Text(rest))
	}
	return drawn
}

func (p Page) node(n *lesson.Node) g.Node {
	content := p.Draw(n.Children)
	if int(n.Kind) < len(tags) && tags[n.Kind] != "" {
		return g.El(tags[n.Kind], content)
	}
	switch n.Kind {
	case lesson.Text:
		return g.Text(n.Text)
	case lesson.Break:
		return h.Br()
	case lesson.Rule:
		return h.Hr()
	case lesson.Code:
		return h.Code(g.Text(n.Text))
	case lesson.CodeBlock:
		return h.Pre(h.Code(g.Text(n.Text)))
	case lesson.Math:
		return g.Raw(n.Target)
	case lesson.OrderedList:
		return h.Ol(g.Attr("start", strconv.Itoa(n.Level)), content)
	case lesson.Table:
		return h.Div(h.Class("scroll"), h.TabIndex("0"), h.Role("group"), h.Aria("label", "Table"), h.Table(h.TBody(content)))
	case lesson.HeaderCell:
		return h.Th(h.Scope("col"), h.Data("align", n.Text), content)
	case lesson.Cell:
		return h.Td(h.Data("align", n.Text), content)
	default:
		return p(n, content)
	}
}

// Line sets a title or a caption: plain text, but for LaTeX between dollar signs. Prices stay text, as in a lesson.
func Line(text string) g.Node {
	var nodes g.Group
	for {
		before, rest, _ := strings.Cut(text, "$")
		formula, after, closed := strings.Cut(rest, "$")
		if !closed {
			return append(nodes, g.Text(text))
		}
		if markup := typeset(formula); markup == "" || strings.IndexFunc(after, unicode.IsDigit) == 0 {
			nodes, text = append(nodes, g.Text(before+"$"+formula)), "$"+after
		} else {
			nodes, text = append(nodes, g.Text(before), g.Raw(markup)), after
		}
	}
}

func typeset(formula string) string {
	parsed, err := lesson.Parse([]byte("$" + formula + "$"))
	if err != nil || len(parsed.Body) != 1 || len(parsed.Body[0].Children) != 1 || parsed.Body[0].Children[0].Kind != lesson.Math {
		return ""
	}
	return parsed.Body[0].Children[0].Target
}
