package ui

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/lesson"
)

// Lesson is a lesson's words beside its live figure.
type Lesson struct{ View }

// Render gives the list of lessons, this one's text, and the lab with a few controls.
func (c Lesson) Render() g.Node {
	all := lesson.All()
	current, _ := c.Lesson()
	at := slices.IndexFunc(all, func(l lesson.Lesson) bool { return l.ID == current.ID })
	to := func(l lesson.Lesson, children ...g.Node) g.Node { return c.link(c.Link("preset="+l.ID), children...) }
	var list g.Group
	for i, l := range all {
		list = append(list, h.Li(to(l, g.If(i == at, h.Aria("current", "step")), g.Text(strconv.Itoa(i+1)), h.Span(g.Text(". "+l.Title())))))
	}
	return box("lesson",
		g.If(!c.Embedded(), h.Nav(h.Aria("label", "Lessons"), h.Ol(list))),
		h.Article(c.id("lesson"), h.Class("prose"),
			c.title(current.Title()),
			paragraphs(current.Paragraphs...),
			g.If(!c.Locked(), c.suggestion(current)),
			g.If(!c.Embedded(), box("row onward",
				c.link(c.InLab(), g.Text("Open this in the lab")),
				g.Iff(at+1 < len(all), func() g.Node { return to(all[at+1], h.Class("button primary"), g.Text("Next lesson")) }),
			)),
		),
		Bench(c).Render(),
	)
}

// title is the page's heading, which takes the keyboard when the visitor arrives by a link.
func (v View) title(text string) g.Node {
	heading := h.H2
	if v.WholePage {
		heading = h.H1
	}
	return heading(v.id(lab.Heading), h.Class("title"), h.TabIndex("-1"), g.Text(text))
}

// suggestion is the thing to try. Its outcome appears once the runs show it.
func (c Lesson) suggestion(l lesson.Lesson) g.Node {
	text, done := c.Suggestion(l)
	label := "Try it"
	if done {
		label = "Put it back"
	}
	return box("try stack",
		h.H2(g.Text("Try this")),
		paragraphs(l.Try),
		h.Div(button("try", text, c.id("try"), g.Text(label))),
		h.P(h.Role("status"), h.Class("outcome"), prose(c.Outcome(l))),
	)
}
