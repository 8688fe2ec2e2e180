package lesson

import "strings"

// Node is a part of a lesson's text. Its Kind says which fields are set. Text is always plain text,
// to be escaped by whoever draws it, and a Target is safe to use as it is meant.
type Node struct {
	Kind     Kind
	Line     int // where it begins, from 1
	Text     string
	Target   string
	Level    int
	Children []*Node
	Figure   *Figure
	Task     *Task
}

// Kind is the sort of a Node. Later releases may add some.
type Kind int

// The kinds that stand within a line of text.
const (
	Text     Kind = iota // Text, in which a line end is a space
	Break                // a hard line break
	Emphasis             // Children
	Strong               // Children
	Code                 // Text
	Math                 // Text is the LaTeX and Target its MathML; Level is 1 if it is displayed
	Link                 // Children, to Target (http, https, mailto or relative); Text is its title
	Picture              // Target is relative or a data: address; Text describes it
)

// The kinds of block.
const (
	Paragraph   Kind = iota + 100 // Children
	Heading                       // Children, at Level 1 to 6; Target is an anchor, unique in the lesson
	Quote                         // blocks
	List                          // Items
	OrderedList                   // Items, numbered from Level
	Item                          // blocks; in a tight list, a paragraph's children stand in its place
	CodeBlock                     // Text
	Rule                          // a line across the page
	Table                         // Rows, of which the first holds HeaderCells
	Row                           // cells
	HeaderCell                    // as Cell
	Cell                          // Children; Text is "", "left", "center" or "right"
	FigureBlock                   // Figure
	TaskBlock                     // Task
	Slip                          // a figure or task that cannot be used; Text says why, and Line where
)

func plainText(nodes []*Node) string {
	var b strings.Builder
	for _, n := range nodes {
		switch n.Kind {
		case Text, Code, Math, Picture:
			b.WriteString(n.Text)
		case Break:
			b.WriteByte(' ')
		default:
			b.WriteString(plainText(n.Children))
		}
	}
	return b.String()
}
