package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/lab"
)

// Site is everything in a lab's root element.
type Site struct{ View }

// Render lays out the bar, the page that the experiment asks for, and the dialogs.
func (c Site) Render() g.Node {
	var page Component
	switch c.Page() {
	case lab.Paper:
		page = Paper(c)
	case lab.Lessons:
		page = Lesson(c)
	case lab.Write:
		page = writing(c)
	default:
		page = Bench(c)
	}
	// Landmarks belong to the document, which an <aurea-lab> does not own.
	main, footer := h.Div, h.Div
	if c.WholePage {
		main, footer = h.Main, h.Footer
	}
	return g.Group{
		g.Iff(!c.Embedded() && !c.Presenting(), Bar(c).Render),
		main(c.id("main"), h.Class("main"),
			g.If(c.Embedded() && c.Controls() == lab.AllControls, c.skipLink()),
			g.If(c.WholePage && c.Page() == lab.Bench, h.H1(c.id(lab.Heading), h.Class("unseen"), h.TabIndex("-1"), g.Text("Aurea lab"))),
			Notices(c).Render(),
			box("page", c.id("page-"+string(c.Page())), page.Render()),
			g.Iff(c.Printing() && c.Page() == lab.Bench, func() g.Node {
				return box("printed", c.id("printed"), still(c.Stills()[0], c.IDPrefix+"printed", true))
			}),
			h.P(c.id("news"), h.Class("unseen"), h.Role("status"), g.Text(c.Announced)),
			h.P(c.id("toast"), h.Class("toast"), c.sayingFlags(), g.If(c.Dialog == "", g.Text(c.Said))),
		),
		g.If(!c.IsPlate(), footer(c.id("foot"), h.Class("foot"), c.footer())),
		c.dialog(),
	}
}

func (c Site) footer() g.Node {
	if c.Embedded() {
		return c.credit()
	}
	return g.Group{
		h.Span(g.Text("Everything is computed in this browser. Your formulas and files stay here.")),
		h.Label(h.Class("row"), g.Text("Theme"), h.Select(h.Name("view.theme"),
			options(c.Text.Get("view.theme"), choice{"", "Automatic"}, choice{"light", "Light"}, choice{"dark", "Dark"}))),
	}
}

func (c Site) dialog() g.Node {
	switch c.Dialog {
	case lab.EmbedDialog:
		return c.mount(Dialog{c.View, "Embed in a course page", "wide", Embed(c)})
	case lab.ExportDialog:
		return c.mount(Dialog{c.View, "Take the results away", "narrow", Export(c)})
	case lab.PublishDialog:
		return c.mount(Dialog{c.View, "The lesson as a link or an element", "narrow", publishing(c)})
	case lab.PasteDialog:
		return c.mount(Dialog{c.View, "Paste data", "narrow", Paste(c)})
	}
	return nil
}

// Bar is the site's header.
type Bar struct{ View }

// Render gives the name, the pages and the ways to share.
func (c Bar) Render() g.Node {
	tab := func(page lab.Page, name string) g.Node {
		return c.link(c.PageLink(page), h.Data("page", string(page)), g.If(c.Page() == page, h.Aria("current", "page")), g.Text(name))
	}
	action := func(action, value, name string, picture icon) g.Node {
		return button(action, value, h.Class("quiet"), picture.Render(), g.Text(name))
	}
	return h.Header(c.id("bar"), h.Class("bar"),
		c.skipLink(),
		h.Span(h.Class("brand"), logo(), g.Text("Aurea")),
		h.Span(h.Class("tagline"), g.Text("golden ratio methods for variational inequalities")),
		h.Nav(h.Aria("label", "Site"), tab(lab.Bench, "Lab"), tab(lab.Paper, "The paper"), tab(lab.Lessons, "Lessons"), tab(lab.Write, "Write")),
		box("actions",
			g.If(c.Page() != lab.Write, action("copy", "link", "Share", linkIcon)),
			g.If(c.Page() == lab.Lessons && c.Course() != nil, action("edit-copy", "", "Edit a copy", embedIcon)),
			g.If(c.Page() == lab.Bench || c.Page() == lab.Paper, g.Group{
				action("dialog", string(lab.EmbedDialog), "Embed", embedIcon),
				action("dialog", string(lab.ExportDialog), "Export", exportIcon),
			}),
		),
	)
}

// skipLink takes the keyboard past the controls, once there is something to reach.
func (v View) skipLink() g.Node {
	return g.If(v.poster == nil && v.Page() == lab.Bench && v.Main.Report != nil,
		h.A(v.id("skip"), h.Class("skip button"), h.Href(v.PageURL+"#"+v.Text.String()), acts("skip", ""), g.Text("Skip to the plots")))
}

func (v View) sayingFlags() g.Node {
	return g.Group{h.Role("status"), g.If(v.Failed && v.Said != "", h.Data("failed", ""))}
}

// Dialog is a modal window around a component.
type Dialog struct {
	View
	Title, Size string
	Body        Component
}

// ID is that of the <dialog>.
func (c Dialog) ID() string { return c.ref("dialog-" + string(c.Dialog)) }

// OnMount opens the dialog.
func (c Dialog) OnMount(browser Browser) func() { return browser.ShowModal(c.ID()) }

// Render gives the title, the latest message and the body.
func (c Dialog) Render() g.Node {
	return h.Dialog(h.ID(c.ID()), h.Class(c.Size), h.Aria("labelledby", c.ref("dialog-title")),
		box("dialog-head",
			h.H2(c.id("dialog-title"), g.Text(c.Title)),
			h.P(h.Class("said"), c.sayingFlags(), g.Text(c.Said)),
			iconButton("dialog", "", "Close", closeIcon),
		),
		c.Body.Render(),
	)
}
