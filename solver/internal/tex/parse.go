package tex

import (
	"slices"
	"strconv"

	"github.com/aurea-vi/aurea/internal/limits"
)

type parser struct {
	scope
	rest    string // of the source
	tag     *node  // of the line being read
	faults  []string
	gaveUp  bool
	nesting int
}

// scope is what a group inherits, and what its end restores.
type scope struct {
	style   style
	font    font
	awaited closer
}

type style int

const (
	displayStyle style = iota
	textStyle
	scriptStyle
	scriptScriptStyle
)

func (s style) attributes() string {
	return ` displaystyle="` + strconv.FormatBool(s == displayStyle) + `" scriptlevel="` + strconv.Itoa(int(max(s-textStyle, 0))) + `"`
}

// closer is a set of the tokens that end a list of atoms.
type closer int

const (
	endGroup closer = 1 << iota
	endEnvironment
	endMath
	endFence
	endCell
	endOption

	// outer closers also end whatever was left open inside, so that one slip gives one fault.
	outer = endGroup | endEnvironment | endMath
)

func closerOf(token string) closer {
	switch token {
	case "}":
		return endGroup
	case `\end`:
		return endEnvironment
	case "$", `\)`:
		return endMath
	case `\right`, `\middle`:
		return endFence
	case "&", `\\`, `\cr`, `\newline`:
		return endCell
	case "]":
		return endOption
	}
	return 0
}

func (p *parser) atEnd() bool {
	token := p.peek()
	return token == "" || closerOf(token)&p.awaited != 0
}

const maxFaults = 20

func (p *parser) fault(message string) {
	if !p.gaveUp && len(p.faults) < maxFaults && !slices.Contains(p.faults, message) {
		p.faults = append(p.faults, message)
	}
}

// marked records a fault and shows its cause as typed.
func (p *parser) marked(typed, message string) *node {
	p.fault(message)
	return element("merror", "", leaf("mtext", "", typed))
}

func (p *parser) unknown(command string) *node {
	return p.marked(command, "unknown command "+command)
}

// nested reads one level further down, in a scope of its own. Past the limit, the rest is shown as typed.
func (p *parser) nested(read func() []*node) []*node {
	if p.nesting > limits.Nesting {
		rest := p.marked(p.take(len(p.rest)), "the formula is nested too deeply; the limit is "+strconv.Itoa(limits.Nesting)+" levels")
		p.gaveUp = true
		return []*node{rest}
	}
	around := p.scope
	p.nesting++
	atoms := read()
	p.nesting--
	p.scope = around
	return atoms
}

// list reads atoms up to a closer, which it leaves unread.
func (p *parser) list(until closer) []*node {
	return p.nested(func() (atoms []*node) {
		p.awaited = p.awaited&outer | until
		inherited := p.style
		for !p.atEnd() {
			switch token := p.peek(); {
			case token == `\over` || token == `\choose` || token == `\atop`:
				p.next()
				return []*node{fraction(token, row(atoms...), row(p.list(until)...))}
			case !p.declaration(token):
				n := p.scripted(p.atom(true))
				if p.style != inherited { // atom by atom, so that the line can still be cut
					n = element("mstyle", p.style.attributes(), n).as(n.class)
				}
				n.tight = p.style >= scriptStyle
				atoms = append(atoms, n)
			}
		}
		return atoms
	})
}

// declaration obeys the next token if it is a command that draws nothing where it stands.
func (p *parser) declaration(token string) bool {
	if i := slices.Index([]string{`\displaystyle`, `\textstyle`, `\scriptstyle`, `\scriptscriptstyle`}, token); i >= 0 {
		p.style = style(i)
		return p.accept(token)
	}
	switch token {
	case `\rm`, `\bf`, `\it`, `\cal`, `\sf`, `\tt`:
		p.font = fontOf(`\math` + p.next()[1:])
	case `\nonumber`, `\notag`, `\allowbreak`, `\nobreak`, `\mathstrut`, `\strut`:
		p.next()
	case `\label`:
		p.next()
		p.verbatim()
	case `\tag`:
		p.next()
		if p.accept("*") {
			p.tag = p.text(token, "")
		} else {
			p.tag = row(leaf("mtext", "", "("), p.text(token, ""), leaf("mtext", "", ")"))
		}
	default:
		return false
	}
	return true
}

// group reads what follows an opening brace.
func (p *parser) group() []*node { return p.closed("{", p.list(endGroup), "}") }

// closed reads the token that ends some atoms, or else marks the one that began them.
func (p *parser) closed(open string, atoms []*node, end string) []*node {
	if p.accept(end) {
		return atoms
	}
	return slices.Insert(atoms, 0, p.marked(open, "a "+open+" has no "+end))
}

// atomsOf reads an argument of a command: a group or a single token.
func (p *parser) atomsOf(command string, within scope) []*node {
	around := p.scope
	defer func() { p.scope = around }()
	p.scope = within
	switch {
	case p.accept("{"):
		return p.group()
	case p.atEnd() || p.peek() == "^" || p.peek() == "_":
		return []*node{p.marked("□", "something is missing after "+command)}
	}
	return p.nested(func() []*node { return []*node{p.atom(false)} })
}

func (p *parser) argument(command string) *node { return row(p.atomsOf(command, p.scope)...) }

func (p *parser) argumentIn(s style, command string) *node {
	return row(p.atomsOf(command, scope{s, p.font, p.awaited})...)
}

// option reads an argument in square brackets, which is set as a script. It is nil if there is none.
func (p *parser) option() *node {
	if !p.accept("[") {
		return nil
	}
	around := p.style
	p.style = scriptStyle
	atoms := p.closed("[", p.list(endOption), "]")
	p.style = around
	return row(atoms...)
}
