package lesson

import (
	"bytes"

	"github.com/yuin/goldmark/v2/ast"
	"github.com/yuin/goldmark/v2/parser"
	"github.com/yuin/goldmark/v2/text"
	"github.com/yuin/goldmark/v2/util"

	"github.com/aurea-vi/aurea/internal/limits"
)

// delimiters are the marks around a formula. Those of an environment are a part of it.
type delimiters struct {
	open, close string
	display     bool
}

var (
	dollar      = delimiters{"$", "$", false}
	dollars     = delimiters{"$$", "$$", true}
	environment = delimiters{`\begin{`, `\end{`, true}
	formulas    = []delimiters{dollars, dollar, {`\(`, `\)`, false}, {`\[`, `\]`, true}, environment}
)

func startsWith(source []byte, prefix string) bool { return bytes.HasPrefix(source, []byte(prefix)) }

func opening(source []byte) (d delimiters, ok bool) {
	for _, d := range formulas {
		if startsWith(source, d.open) {
			return d, true
		}
	}
	return d, false
}

// mathScanner finds where the formulas of one text end.
type mathScanner struct {
	wasted  int // bytes searched in vain, which are bounded so that the time is linear
	scanned int // how far covers has read
}

var mathKey = parser.NewContextKey()

func mathOf(pc parser.Context) *mathScanner {
	return pc.ComputeIfAbsent(mathKey, func() any { return new(mathScanner) }).(*mathScanner)
}

// length returns that of the formula with which source begins, with its delimiters, or 0 if it is not closed.
func (s *mathScanner) length(source []byte, d delimiters) int {
	if s.wasted > 4*limits.LessonBytes {
		return 0
	}
	at, depth := len(d.open), 1
	for ; at < len(source) && !endsParagraph(source[at:]); at++ {
		switch rest := source[at:]; {
		case rest[0] != '$' && rest[0] != '\\':
		case d == dollar && rest[0] == '$':
			// Pandoc's rule, by which "$5 and $7" are prices.
			if util.IsSpace(source[1]) || util.IsSpace(source[at-1]) || len(rest) > 1 && util.IsNumeric(rest[1]) {
				return 0
			}
			return at + 1
		case d != environment && startsWith(rest, d.close):
			return at + len(d.close)
		case d == environment && startsWith(rest, d.open):
			depth++
		case d == environment && startsWith(rest, d.close):
			depth--
		case rest[0] == '\\':
			at++
		}
		if depth == 0 {
			if brace := bytes.IndexByte(source[at:min(at+longestID, len(source))], '}'); brace >= 0 {
				return at + brace + 1
			}
			break
		}
	}
	s.wasted += at
	return 0
}

// endsParagraph reports whether source begins with a line end before a blank line or a fence.
func endsParagraph(source []byte) bool {
	if source[0] != '\n' {
		return false
	}
	next := bytes.TrimLeft(source[1:], " \t>")
	return startsWith(next, "\n") || startsWith(next, "```")
}

// covers reports whether a place lies within a displayed formula of the paragraph that begins at from.
// The places asked about never go back.
func (s *mathScanner) covers(source []byte, from, place int) bool {
	for s.scanned = max(s.scanned, from); s.scanned < place; {
		rest, skip := source[s.scanned:], 1
		if d, ok := opening(rest); ok {
			if !d.display {
				rest = source[s.scanned:place]
			}
			skip = max(s.length(rest, d), len(d.open))
		} else if rest[0] == '\\' && len(rest) > 1 && rest[1] != '\n' {
			skip = 2
		} else if rest[0] == '`' {
			skip += bytes.IndexByte(source[s.scanned+1:place], '`') + 1
		}
		s.scanned += skip
	}
	return s.scanned > place
}

// mathNode is a formula, or the opening of one that is never closed.
type mathNode struct {
	ast.BaseInline
	delimiters
	source   string
	unclosed bool
}

var kindMath = ast.NewNodeKind("Math")

func (n *mathNode) Kind() ast.NodeKind        { return kindMath }
func (n *mathNode) Dump([]byte) *ast.NodeDump { return ast.NewNodeDump(n, nil) }

type mathParser struct{}

func (mathParser) Trigger() []byte { return []byte{'$', '\\'} }

func (mathParser) Parse(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	_, here := block.Position()
	lines := parent.(ast.BlockNode).Source()
	rest := block.Source()[here.Start:lines[len(lines)-1].Stop]
	d, ok := opening(rest)
	if !ok {
		return nil
	}
	length := mathOf(pc).length(rest, d)
	if length == 0 && d != dollars && d != environment {
		return nil // a price, or an escaped bracket
	}
	n := &mathNode{delimiters: d, unclosed: length == 0}
	n.Init(n)
	// Line by line, to leave out the marks of a quote or a list around it.
	var source []byte
	for end := here.Start + max(length, len(d.open)); ; block.AdvanceLine() {
		line, segment := block.PeekLine()
		if end <= segment.Stop || line == nil {
			taken := max(len(line)-(segment.Stop-end), 0)
			n.source = string(append(source, line[:min(taken, len(line))]...))
			block.Advance(taken)
			return n
		}
		source = append(source, line...)
	}
}
