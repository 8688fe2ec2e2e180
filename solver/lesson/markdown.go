package lesson

import (
	"bytes"
	"sync"

	"github.com/yuin/goldmark/v2/ast"
	"github.com/yuin/goldmark/v2/extension"
	"github.com/yuin/goldmark/v2/parser"
	"github.com/yuin/goldmark/v2/text"
	"github.com/yuin/goldmark/v2/util"
)

// deepest bounds the nesting of quotes and lists, and that of emphasis and links.
const deepest = 32

// markdownParser reads CommonMark with tables and formulas, and without HTML, which so stays text.
var markdownParser = sync.OnceValue(func() parser.Parser {
	return parser.New(
		parser.WithDefaultParsers(false),
		parser.WithBlockParsers(inOrder[parser.BlockParser](
			guarded{parser.NewSetextHeadingParser()},
			guarded{parser.NewThematicBreakParser()},
			guarded{parser.NewListParser()},
			parser.NewListItemParser(),
			parser.NewCodeBlockParser(),
			guarded{parser.NewATXHeadingParser()},
			parser.NewFencedCodeBlockParser(),
			guarded{parser.NewBlockquoteParser()},
			shortParagraphs{parser.NewParagraphParser()},
		)...),
		parser.WithInlineParsers(inOrder(
			parser.NewCodeSpanParser(), parser.InlineParser(mathParser{}), parser.NewLinkParser(),
			parser.NewAutoLinkParser(), parser.NewEmphasisParser(),
		)...),
		parser.WithParagraphTransformers(inOrder[parser.ParagraphTransformer](parser.LinkReferenceParagraphTransformer, tableGuard{})...),
		parser.WithExtensions(extension.NewTableParser()),
	)
})

func inOrder[T any](parts ...T) []util.PrioritizedValue[T] {
	ordered := make([]util.PrioritizedValue[T], len(parts))
	for i, part := range parts {
		ordered[i] = util.Prioritized(part, i)
	}
	return ordered
}

// guarded opens no block too deep, nor within a displayed formula, whose lines may start with - or +.
type guarded struct{ parser.BlockParser }

func (g guarded) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	depth := 0
	for n := parent; n != nil; n = n.Parent() {
		depth++
	}
	_, line := reader.Position()
	paragraph, _ := pc.LastOpenedBlock().Node.(*ast.Paragraph)
	if depth > deepest || paragraph != nil && mathOf(pc).covers(reader.Source(), paragraph.Pos(), line.Start) {
		return nil, parser.NoChildren
	}
	return g.BlockParser.Open(parent, reader, pc)
}

// shortParagraphs begins a new paragraph after very many lines, since the time to find the links
// in one grows with the square of its lines.
type shortParagraphs struct{ parser.BlockParser }

func (shortParagraphs) CanInterruptParagraph() bool { return true }

func (s shortParagraphs) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	const mostLines = 2000
	if open, ok := pc.LastOpenedBlock().Node.(*ast.Paragraph); ok && len(open.Source()) < mostLines {
		return nil, parser.NoChildren
	}
	return s.BlockParser.Open(parent, reader, pc)
}

// tableGuard keeps a paragraph from becoming a table with far more cells than it has characters,
// as a long header over many short rows would.
type tableGuard struct{}

func (tableGuard) Transform(paragraph *ast.Paragraph, reader text.Reader, _ parser.Context) {
	lines, size, columns := paragraph.Source(), 0, 0
	for _, line := range lines {
		size, columns = size+line.Len(), max(columns, bytes.Count(line.Bytes(reader.Source()), []byte("|")))
	}
	if columns*len(lines) > 2*size {
		// The transformers that follow pass over a paragraph that has been replaced.
		plain := ast.NewParagraph()
		plain.SetSource(lines)
		paragraph.Parent().ReplaceChild(paragraph, plain)
	}
}
