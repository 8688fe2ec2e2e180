// Package ui renders a lab as HTML: state in, markup out.
//
// Each component is a struct with Render and, where it needs the browser, OnMount. Events are not
// bound here. A control's name and a button's data-action say what they mean to [lab.Lab].
//
// It is a part of Aurea's page, and is not meant for import.
package ui

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/mathml"
)

// Component is a part of the page.
type Component interface{ Render() g.Node }

// Mounter is a component that needs the browser once its element is in the page.
type Mounter interface {
	Component
	// ID is that of the component's element.
	ID() string
	// OnMount is called when the element has appeared. What it returns is called before the element goes.
	OnMount(Browser) (release func())
}

// Browser is what a Mounter may ask for.
type Browser interface {
	// ShowModal opens the <dialog> with this id.
	ShowModal(id string) (close func())
	// Nest runs a second lab in the element with this id, as the preview of the embed. It begins with what text returns.
	Nest(id string, text func() string) (unmount func())
}

// View is what every component is given: the lab, and a place to note the Mounters that it renders.
type View struct {
	*lab.Lab
	mounters *[]Mounter
	poster   *func(lab.Canvas) g.Node // nil except in PrerenderSolved; a pointer keeps components comparable
	still    bool                     // no program stands behind the markup, or none yet
}

// Render returns the HTML of a lab, and the Mounters in it.
func Render(l *lab.Lab) (html string, mounters []Mounter) {
	var b strings.Builder
	_ = Site{View{Lab: l, mounters: &mounters}}.Render().Render(&b) // a Builder cannot fail
	return b.String(), mounters
}

func (v View) mount(m Mounter) g.Node {
	*v.mounters = append(*v.mounters, m)
	return m.Render()
}

// ElementID returns the id in the document of the element that a lab knows by this name.
func ElementID(l *lab.Lab, name string) string { return "aurea-" + l.IDPrefix + name }

// CanvasName is the name of a canvas's element, for ElementID.
func CanvasName(c lab.Canvas) string { return c.ElementName() }

func (v View) ref(name string) string { return ElementID(v.Lab, name) }

func (v View) id(name string) g.Node { return h.ID(v.ref(name)) }

func box(class string, children ...g.Node) g.Node { return h.Div(h.Class(class), g.Group(children)) }

// say is a paragraph, or nothing if there is no text.
func say(class, text string) g.Node { return g.If(text != "", h.P(h.Class(class), g.Text(text))) }

func flag(name string, on bool) g.Node {
	if on {
		return h.Aria(name, "true")
	}
	return h.Aria(name, "false")
}

func acts(action, value string) g.Node {
	return g.Group{h.Data("action", action), g.If(value != "", h.Data("value", value))}
}

func button(action, value string, children ...g.Node) g.Node {
	return h.Button(h.Type("button"), acts(action, value), g.Group(children))
}

// iconButton is a button whose name is its tooltip.
func iconButton(action, value, name string, picture icon, attributes ...g.Node) g.Node {
	return button(action, value, h.Class("quiet"), h.Aria("label", name), h.Title(name), g.Group(attributes), picture.Render())
}

// link leads to another experiment. Its address works in a new tab too.
func (v View) link(text string, children ...g.Node) g.Node {
	return h.A(h.Href(v.PageURL+"#"+text), acts("go", text), g.Group(children))
}

// fold is a part that the visitor can open. Its content is rendered only while it is open.
func (v View) fold(name, class string, summary g.Node, content func() g.Node) g.Node {
	open := v.Opened(name)
	return h.Details(g.If(class != "", h.Class(class)), v.id(name+"-fold"), g.If(open, g.Attr("open")),
		h.Summary(v.id(name), acts("fold", name), summary), g.Iff(open, content))
}

// scroller holds a table that may be wider than the page, within reach of the keyboard.
func scroller(class, name string, content g.Node) g.Node {
	return box("scroll "+class, h.TabIndex("0"), h.Role("group"), h.Aria("label", name), content)
}

func unseen(text string) g.Node { return h.Span(h.Class("unseen"), g.Text(text)) }

type choice struct{ value, name string }

func options(chosen string, choices ...choice) g.Node {
	return g.Map(choices, func(c choice) g.Node {
		return h.Option(h.Value(c.value), g.If(c.value == chosen, h.Selected()), g.Text(c.name))
	})
}

// check is a checkbox or a radio button with its label.
func check(kind string, on bool, control g.Node, label ...g.Node) g.Node {
	return h.Label(h.Class("check"), h.Input(h.Type(kind), g.If(on, h.Checked()), control), g.Group(label))
}

func typeset(formula string) g.Node { return g.Raw(mathml.Line(formula)) }

func formulas(class string, lines ...string) g.Node {
	return box("formula "+class, g.Map(lines, func(line string) g.Node { return h.Div(typeset(line)) }))
}

// ownWords sets our own text, in which formulas stand between dollar signs.
func ownWords(text string) g.Node {
	var nodes g.Group
	for text != "" {
		words, rest, _ := strings.Cut(text, "$")
		formula, rest, _ := strings.Cut(rest, "$")
		// A comma or a full stop joins its formula, so that it never begins a line.
		text = strings.TrimLeft(rest, ",.:")
		nodes = append(nodes, g.Text(words), typeset(formula+strings.TrimSuffix(rest, text)))
	}
	return nodes
}

func paragraphs(texts ...string) g.Node {
	return g.Map(texts, func(text string) g.Node { return h.P(ownWords(text)) })
}
