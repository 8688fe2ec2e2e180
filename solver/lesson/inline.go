package lesson

import (
	"strings"

	"github.com/yuin/goldmark/v2/ast"
	"github.com/yuin/goldmark/v2/text"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/internal/tex"
	"github.com/aurea-vi/aurea/solver/param"
)

func (p *passage) inlines(parent ast.Node, depth int) []*Node {
	if depth > deepest {
		p.fault(p.line(parent), "the emphasis is nested too deeply")
		return nil
	}
	var nodes []*Node
	for child := range parent.Children() {
		nodes = append(nodes, p.inline(child, depth+1)...)
	}
	return joinTexts(nodes)
}

// joinTexts makes one node of each run of text, however the parser and the line ends have cut it.
func joinTexts(nodes []*Node) []*Node {
	var joined []*Node
	for len(nodes) > 0 {
		run := 1
		for run < len(nodes) && nodes[0].Kind == Text && nodes[run].Kind == Text {
			run++
		}
		if run > 1 {
			nodes[0].Text = plainText(nodes[:run])
		}
		if nodes[0].Kind != Text || nodes[0].Text != "" {
			joined = append(joined, nodes[0])
		}
		nodes = nodes[run:]
	}
	return joined
}

func (p *passage) inline(from ast.Node, depth int) []*Node {
	n := &Node{Line: p.line(from)}
	switch from := from.(type) {
	case *ast.Text:
		if n.Text = strings.Clone(from.Value.Value(p.source)); from.HardLineBreak() {
			return []*Node{n, {Kind: Break, Line: n.Line}}
		} else if from.SoftLineBreak() {
			n.Text += " "
		}
	case *ast.CodeSpan:
		n.Kind, n.Text = Code, from.Value.Value(p.source)
	case *ast.Emphasis:
		n.Kind, n.Children = Emphasis, p.inlines(from, depth)
	case *ast.Strong:
		n.Kind, n.Children = Strong, p.inlines(from, depth)
	case *mathNode:
		n = p.math(from, n.Line)
	case *ast.AutoLink:
		n.Children = []*Node{{Line: n.Line, Text: from.Label.Value(p.source)}}
		return p.link(n, from.Destination, text.MultiLineValue{})
	case *ast.Link:
		n.Children = p.inlines(from, depth)
		return p.link(n, from.Destination, from.Title)
	case *ast.Image:
		n.Text = plainText(p.inlines(from, depth))
		p.picture(n, from.Destination)
	default:
		return p.inlines(from, depth)
	}
	return []*Node{n}
}

// afford reports whether the lesson has room for so many more bytes of addresses.
func (p *passage) afford(size, line int) bool {
	if p.addressing += size; p.addressing > 16*limits.LessonBytes {
		p.fault(line, "long addresses are repeated too often")
		return false
	}
	return true
}

func (p *passage) link(n *Node, to text.SingleLineValue, title text.MultiLineValue) []*Node {
	if !p.afford(len(to.Bytes(p.source))+len(title.Bytes(p.source)), n.Line) {
		return n.Children
	}
	target := to.Value(p.source)
	if !isLink(target) {
		p.fault(n.Line, "a link is http, https, mailto or relative, which "+param.Quote(target)+" is not")
		return n.Children
	}
	if n.Kind, n.Target = Link, target; !title.IsEmpty() {
		n.Text = title.Value(p.source)
	}
	return []*Node{n}
}

func (p *passage) picture(n *Node, at text.SingleLineValue) {
	if !p.afford(len(at.Bytes(p.source)), n.Line) {
		return
	}
	target := at.Value(p.source)
	if !isPicture(target) {
		p.fault(n.Line, "a picture is a file of the lesson's own site or a data:image address, which "+param.Quote(target)+" is not")
		return
	}
	if n.Kind, n.Target = Picture, target; isRelative(target) {
		p.needs(target)
	}
}

func (p *passage) math(from *mathNode, line int) *Node {
	source := from.source
	if from.unclosed {
		p.fault(line, "the formula that begins with "+strings.TrimSuffix(source, "{")+" is not closed before its paragraph ends")
		return &Node{Line: line, Text: source}
	}
	if from.delimiters != environment {
		source = strings.TrimSuffix(strings.TrimPrefix(source, from.open), from.close)
	}
	return p.formula(source, from.display, line)
}

func (b *builder) formula(source string, display bool, line int) *Node {
	n := &Node{Kind: Math, Line: line, Text: strings.TrimSpace(source)}
	if display {
		n.Level = 1
	}
	var faults []string
	n.Target, faults = tex.MathML(n.Text, display)
	for _, message := range faults[:min(len(faults), 10)] {
		b.fault(line+linesBefore(source, message), message)
	}
	return n
}

// linesBefore returns how many lines of a formula come before the command that a message names.
func linesBefore(source, message string) int {
	_, command, found := strings.Cut(message, `\`)
	command = command[:len(command)-len(strings.TrimLeft(command, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"))]
	if at := strings.Index(source, `\`+command); found && at >= 0 {
		return strings.Count(source[:at], "\n")
	}
	return 0
}
