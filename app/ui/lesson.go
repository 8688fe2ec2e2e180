package ui

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/internal/course"
	"github.com/aurea-vi/aurea/app/internal/prose"
	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// Lesson is a lesson's words, figures and tasks.
type Lesson struct{ View }

// Render gives the lesson and, for one of ours, the way to the others.
func (c Lesson) Render() g.Node {
	if c.Course() == nil {
		return g.If(c.BadLink == "", box("waiting", g.Text("Fetching the lesson…")))
	}
	all := lesson.Ours()
	at := slices.IndexFunc(all, func(l lesson.Entry) bool { return l.ID == c.OurLesson() })
	if at < 0 || c.Embedded() {
		return box("lesson", newArticle(c.View).Render())
	}
	to := func(l lesson.Entry, children ...g.Node) g.Node { return c.link(c.Link("preset="+l.ID), children...) }
	var list g.Group
	for i, l := range all {
		list = append(list, h.Li(to(l, h.Title(l.Title), g.If(i == at, h.Aria("current", "step")), h.B(g.Text(strconv.Itoa(i+1))), h.Span(g.Text(" "+l.Title)))))
	}
	return box("lesson",
		h.Nav(h.Aria("label", "Lessons"), button("fold", "contents", h.Class("quiet"), flag("expanded", c.Opened("contents")), g.Text("Contents")), h.Ol(list)),
		newArticle(c.View).Render(),
		g.Iff(at+1 < len(all), func() g.Node {
			return box("row onward", to(all[at+1], h.Class("button primary"), g.Text("Next lesson: "+all[at+1].Title)))
		}),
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

// article is the lesson itself, as a student and the preview of a draft have it.
type article struct {
	View
	of     *course.Course
	stills []lab.Frozen // nil unless they are wanted
}

func newArticle(v View) article {
	c := article{View: v, of: v.Course()}
	if v.still || v.Printing() {
		c.stills = v.Stills()
	}
	return c
}

// Render gives each block, the hand-in, and the lecturer's corner.
func (c article) Render() g.Node {
	var blocks g.Group
	named := !c.of.Personal() || c.of.InSystem()
	for _, node := range c.of.Body {
		if node.Kind == lesson.FigureBlock && !named && node.Figure.Personal() {
			named = true
			blocks = append(blocks, box("block personal caution", c.id("personal"), c.inertUntilRunning(), c.nameField("name-first"),
				say("note", "Your name gives you a problem of your own. Give it before you begin, as you will hand it in.")))
		}
		class, id := "block text", g.Node(nil)
		switch node.Kind {
		case lesson.FigureBlock:
			class, id = "block wide", c.id("block-"+c.slotName(node.Figure))
		case lesson.TaskBlock:
			class, id = "block", c.id("block-task-"+node.Task.ID)
		default:
		}
		blocks = append(blocks, box(class, id, g.If(c.Page() == lab.Write, h.Data("line", strconv.Itoa(node.Line))), c.draw(node)))
	}
	return h.Article(c.id("lesson"), h.Class("course"),
		g.If(c.of.Unkept != "" && len(c.of.Tasks) > 0, h.P(c.id("unkept"), h.Class("block caution unkept"), h.Role("status"), g.Text(c.of.Unkept))),
		blocks,
		g.Iff(len(c.of.Tasks) > 0, c.handIn),
		g.Iff(len(c.of.Faults) > 0 && c.Page() != lab.Write, c.slips),
		g.Iff(len(c.of.Tasks) > 0 && !c.of.InSystem(), c.marks),
	)
}

// inertUntilRunning marks controls whose use would be lost, since the program has yet to start.
func (v View) inertUntilRunning() g.Node { return g.If(v.still, g.Attr("inert")) }

func (c article) draw(nodes ...*lesson.Node) g.Node { return prose.Page(c.node).Draw(nodes) }

func (c article) node(n *lesson.Node, content g.Node) g.Node {
	switch n.Kind {
	case lesson.Heading:
		return c.heading(n, content)
	case lesson.Link:
		return c.anchor(n, content)
	case lesson.Picture:
		address := c.PictureAddress(n.Target)
		return h.Img(g.If(address != "", h.Src(address)), h.Alt(n.Text))
	case lesson.FigureBlock:
		return c.figure(n.Figure)
	case lesson.TaskBlock:
		return c.task(n.Task)
	default:
		return h.P(h.Class("slip"), h.B(g.Text("Line "+strconv.Itoa(n.Line)+": ")), g.Text(n.Text))
	}
}

// heading steps down a level where the lesson is only a part of the page.
func (c article) heading(n *lesson.Node, content g.Node) g.Node {
	level := n.Level
	if !c.WholePage || c.Page() == lab.Write {
		level = min(level+1, 6)
	}
	return g.El("h"+strconv.Itoa(level), c.id(c.headingName(n.Target)), h.Data("level", strconv.Itoa(n.Level)), h.TabIndex("-1"), content)
}

// headingName is lab.Heading for the one that opens the page.
func (c article) headingName(anchor string) string {
	if first := c.of.Body[0]; first.Kind == lesson.Heading && first.Target == anchor && c.Page() != lab.Write {
		return lab.Heading
	}
	return "section-" + anchor
}

// anchor opens what lies elsewhere in a new tab, so that no answer is lost where storage is denied.
func (c article) anchor(n *lesson.Node, content g.Node) g.Node {
	title := g.If(n.Text != "", h.Title(n.Text))
	switch fragment, within := strings.CutPrefix(n.Target, "#"); {
	case within && !strings.Contains(fragment, "="):
		return h.A(h.Href("#"), acts("jump", c.headingName(fragment)), title, content)
	case within && c.OurLesson() != "" && !c.Embedded():
		return c.link(fragment, title, content)
	case within:
		return h.A(h.Href(c.PageURL+n.Target), h.Target("_blank"), h.Rel("noopener"), title, content)
	}
	return h.A(h.Href(c.LinkAddress(n.Target)), h.Target("_blank"), h.Rel("noopener noreferrer"), title, content)
}

func (c article) slotName(figure *lesson.Figure) string {
	return "figure-" + strconv.Itoa(c.CourseSerial()) + "-" + strconv.Itoa(slices.Index(c.of.Figures, figure))
}

// figure is an empty root for a lab, under whatever picture of it came with the page.
func (c article) figure(figure *lesson.Figure) g.Node {
	index, name := slices.Index(c.of.Figures, figure), c.slotName(figure)
	return box("slot", h.Role("group"), h.Aria("label", "Figure "+strconv.Itoa(index+1)), h.Data("figure", strconv.Itoa(index+1)),
		c.mount(figureRoot{c.View, name, index}),
		box("still", c.id(name+"-still"), h.Data("keep", ""), g.Iff(c.still, func() g.Node { return still(c.stills[index], name+"-still", false) })),
		c.goalMarks(figure),
		g.Iff(c.Printing(), func() g.Node {
			return box("printed", c.id(name+"-printed"), still(c.stills[index], name+"-printed", true))
		}),
	)
}

// figureRoot is where one of a lesson's figures runs while it is in view.
type figureRoot struct {
	View
	name  string
	index int
}

func (c figureRoot) ID() string { return c.ref(c.name) }

func (c figureRoot) OnMount(browser Browser) func() {
	if watcher, ok := browser.(interface {
		Watch(id string, index int) func()
	}); ok {
		return watcher.Watch(c.ID(), c.index)
	}
	return func() {}
}

func (c figureRoot) Render() g.Node { return box("aurea", h.ID(c.ID()), h.Data("keep", "")) }

// slips are for the lecturer, so they stand at the foot.
func (c article) slips() g.Node {
	faults := c.of.Faults
	return box("block aside", c.id("slips-block"), h.Details(h.Data("keep", ""), c.id("slips-"+strconv.Itoa(c.CourseSerial())),
		h.Summary(g.Text("This lesson has "+plot.Counted(len(faults), "slip"))),
		h.Ul(g.Map(faults[:min(len(faults), mostRows)], func(fault lesson.Fault) g.Node {
			return h.Li(g.Text("Line " + strconv.Itoa(fault.Line) + ": " + fault.Message))
		}))))
}
