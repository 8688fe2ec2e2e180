package lesson

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/v2/ast"
	tables "github.com/yuin/goldmark/v2/extension/ast"

	"github.com/aurea-vi/aurea/internal/limits"
)

// mostFaults is more than anyone reads.
const mostFaults = 1000

// builder gathers a lesson from its blocks.
type builder struct {
	lesson     *Lesson
	figures    int     // aurea blocks so far, usable or not
	figure     *Figure // the latest; nil if that has a slip
	taskLines  map[string]int
	anchors    map[string]int
	files      map[string]bool
	addressing int // bytes of addresses so far, which references to one long address multiply
}

func newBuilder(l *Lesson) *builder {
	return &builder{lesson: l, taskLines: map[string]int{}, anchors: map[string]int{}, files: map[string]bool{}}
}

func (b *builder) fault(line int, message string) {
	faults, fault := b.lesson.Faults, Fault{line, message}
	if n := len(faults); n == 0 || n < mostFaults && faults[n-1] != fault {
		b.lesson.Faults = append(faults, fault)
	}
}

func (b *builder) slip(fault *Fault) *Node {
	b.fault(fault.Line, fault.Message)
	return &Node{Kind: Slip, Line: fault.Line, Text: fault.Message}
}

func (b *builder) needs(file string) {
	if !b.files[file] {
		b.files[file], b.lesson.files = true, append(b.lesson.files, file)
	}
}

// anchor returns a name for a heading, as GitHub makes them.
func (b *builder) anchor(heading string) string {
	base := cmp.Or(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_':
			return unicode.ToLower(r)
		case r == ' ' || r == '-':
			return '-'
		}
		return -1
	}, oneLine(heading)), "section")
	name := base
	for b.anchors[name] > 0 {
		name = base + "-" + strconv.Itoa(b.anchors[base])
		b.anchors[base]++
	}
	b.anchors[name] = 1
	return name
}

// passage is one Markdown text on its way to nodes: the lesson's own, or a field of a task.
type passage struct {
	*builder
	source    []byte
	firstLine int
	lineEnds  []int
	live      bool // its aurea and task blocks count
}

func (b *builder) markdown(source string, firstLine int, live bool) []*Node {
	p := passage{builder: b, source: []byte(source), firstLine: firstLine, live: live}
	for at, c := range p.source {
		if c == '\n' {
			p.lineEnds = append(p.lineEnds, at)
		}
	}
	return p.blocks(markdownParser().Parse(p.source))
}

func (p *passage) line(n ast.Node) int {
	for n.Pos() < 0 && n.Parent() != nil {
		n = n.Parent()
	}
	before, _ := slices.BinarySearch(p.lineEnds, n.Pos())
	return p.firstLine + before
}

func (p *passage) blocks(parent ast.Node) []*Node {
	var nodes []*Node
	list, _ := parent.Parent().(*ast.List)
	for child := range parent.Children() {
		switch child.(type) {
		case *ast.LinkReferenceDefinition:
		case *tables.TableBody:
			nodes = append(nodes, p.blocks(child)...)
		default:
			if n := p.block(child); n.Kind == Paragraph && list != nil && list.IsTight {
				nodes = append(nodes, n.Children...)
			} else {
				nodes = append(nodes, n)
			}
		}
	}
	return nodes
}

func (p *passage) block(from ast.Node) *Node {
	n := &Node{Kind: Paragraph, Line: p.line(from)}
	switch from := from.(type) {
	case *ast.CodeBlock:
		return p.fenced(from, n.Line)
	case *ast.ThematicBreak:
		n.Kind = Rule
	case *ast.Heading:
		n.Kind, n.Level, n.Children = Heading, from.Level, p.inlines(from, 0)
		n.Target = p.anchor(plainText(n.Children))
	case *ast.Blockquote:
		n.Kind, n.Children = Quote, p.blocks(from)
	case *ast.List:
		if n.Kind, n.Children = List, p.blocks(from); from.IsOrdered() {
			n.Kind, n.Level = OrderedList, from.Start
		}
	case *ast.ListItem:
		n.Kind, n.Children = Item, p.blocks(from)
	case *tables.Table:
		n.Kind, n.Children = Table, p.blocks(from)
	case *tables.TableHeader, *tables.TableRow:
		n.Kind, n.Children = Row, p.blocks(from)
	case *tables.TableCell:
		if n.Kind, n.Children = Cell, p.inlines(from, 0); from.Parent().Kind() == tables.KindTableHeader {
			n.Kind = HeaderCell
		}
		if from.Alignment != tables.AlignNone {
			n.Text = from.Alignment.String()
		}
	default:
		n.Children = p.inlines(from, 0)
	}
	return n
}

func (p *passage) fenced(from *ast.CodeBlock, line int) *Node {
	content := string(from.Value.Bytes(p.source))
	switch language := languageOf(from.Info.Value(p.source)); {
	case language == "math":
		return &Node{Kind: Paragraph, Line: line, Children: []*Node{p.formula(content, true, line+1)}}
	case language == "aurea" && p.live:
		if p.figures++; p.figures <= limits.Figures {
			return p.figureBlock(blockLines(content), line)
		}
	case language == "task" && p.live:
		return p.taskBlock(blockLines(content), line)
	case p.live:
		if slip := misnamed(language, content, line); slip != nil {
			return p.slip(slip)
		}
	}
	return &Node{Kind: CodeBlock, Line: line, Text: content}
}

// blockLines returns the lines of a figure or a task. Those with Quarto's options are blank.
func blockLines(content string) []string {
	lines := strings.Split(content, "\n")
	dedent(lines)
	for i, line := range lines {
		if lines[i] = strings.TrimRightFunc(line, unicode.IsSpace); strings.HasPrefix(line, "#|") {
			lines[i] = ""
		}
	}
	return lines
}
