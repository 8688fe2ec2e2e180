package tex

import "strings"

// A line is a row of a table as it was read.
type line struct {
	cells [][]*node
	tag   *node
	rules string // the classes for its \hline
}

// formula reads the whole source, which may be several lines.
func (p *parser) formula() []*node {
	lines := p.lines(p.style, 0)
	if len(lines) == 1 && len(lines[0].cells) == 1 {
		if tag := lines[0].tag; tag != nil {
			return append(lines[0].cells[0], space(2*quad), tag)
		}
		return lines[0].cells[0]
	}
	l, _ := layoutOf("gathered")
	for _, line := range lines {
		if len(line.cells) > 1 {
			l, _ = layoutOf("aligned")
		}
	}
	l.style = p.style
	return []*node{l.draw(lines)}
}

// environment reads what follows \begin.
func (p *parser) environment() *node {
	name := p.verbatim()
	begin, end, kind := `\begin{`+name+"}", `\end{`+name+"}", strings.TrimSuffix(name, "*")
	l, known := layoutOf(kind)
	var mark *node
	if !known {
		mark = p.marked(begin, "unknown environment "+name)
	}
	p.skipOption(func(position string) bool { return position == "t" || position == "b" || position == "c" })
	switch kind {
	case "array", "subarray":
		l.columns = p.columns()
	case "alignat", "alignedat":
		p.verbatim()
	}
	table := l.draw(p.lines(l.style, endEnvironment))
	if !p.accept(`\end`) || p.verbatim() != name {
		mark = p.marked(begin, begin+" has no "+end)
	}
	if mark != nil {
		return row(mark, table)
	}
	return table
}

// columns reads a description such as {l|cr}.
func (p *parser) columns() (columns []string) {
	rule := ""
	for _, letter := range p.verbatim() {
		switch letter {
		case ' ':
		case '|':
			rule = " rule-left"
		case 'l':
			columns, rule = append(columns, "left"+rule), ""
		case 'c':
			columns, rule = append(columns, rule), ""
		case 'r':
			columns, rule = append(columns, "right"+rule), ""
		default:
			p.fault("the columns of an array are l, c and r, with | for a rule")
		}
	}
	if rule != "" && columns != nil {
		columns[len(columns)-1] += " rule-right"
	}
	return columns
}

func (p *parser) substack() *node {
	if !p.accept("{") {
		return p.argument(`\substack`)
	}
	l, _ := layoutOf("subarray")
	return row(p.closed("{", []*node{l.draw(p.lines(l.style, endGroup))}, "}")...)
}

// lines reads cells, parted by & and \\, up to a closer.
func (p *parser) lines(s style, until closer) (lines []line) {
	around, tag := p.scope, p.tag
	defer func() { p.scope, p.tag = around, tag }()
	p.style, p.awaited = s, p.awaited&outer|until
	for {
		var l line
		for p.accept(`\hline`) {
			l.rules = "rule-above"
		}
		if p.atEnd() && lines != nil { // a final \\ starts no line
			if l.rules != "" {
				lines[len(lines)-1].rules += " rule-below"
			}
			return lines
		}
		p.tag = nil
		for more := true; more; more = p.accept("&") {
			l.cells = append(l.cells, p.list(until|endCell))
		}
		l.tag = p.tag
		lines = append(lines, l)
		if !p.atEnd() {
			p.next()
			p.skipOption(func(gap string) bool { _, ok := parseLength(gap); return ok })
		}
	}
}
