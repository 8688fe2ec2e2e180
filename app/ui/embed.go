package ui

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/lesson"
)

// Embed is the body of the Embed dialog.
type Embed struct{ View }

// Render gives the choices and the three ways to embed, beside a live preview.
func (c Embed) Render() g.Node {
	return box("embedding",
		box("stack loose", c.choices(), c.ways()),
		box("stack", h.H3(g.Text("Preview")), say("note", "What you change here is embedded too."), box("preview", c.mount(Preview(c)))),
	)
}

func choiceGroup(legend string, choices ...g.Node) g.Node {
	return h.FieldSet(h.Legend(g.Text(legend)), box("choices", choices...))
}

func radios(name, chosen string, choices ...choice) g.Node {
	return g.Map(choices, func(c choice) g.Node {
		return check("radio", c.value == chosen, g.Group{h.Name(name), h.Value(c.value)}, g.Text(c.name))
	})
}

func (c Embed) choices() g.Node {
	e := c.Embedding
	result := c.EmbedResult()
	_, isLesson := lesson.Lookup(result.Text.Get("preset"))
	var exhibits []choice
	for _, exhibit := range c.Exhibits {
		exhibits = append(exhibits, choice{exhibit.ID, exhibit.Title})
	}
	return box("stack",
		g.If(exhibits != nil, h.Select(h.Name("embed.exhibit"), h.Aria("label", "Figure"), options(e.Exhibit, exhibits...))),
		choiceGroup("Views", g.Map(figure.Views(result.Report), func(view figure.View) g.Node {
			return check("checkbox", slices.Contains(e.Views, view.ID), h.Name("embed.view."+view.ID), g.Text(view.Name))
		})),
		choiceGroup("With them",
			g.Map(lab.Panels, func(panel lab.Panel) g.Node {
				return g.If(panel.ID != "data" || result.Text.Get("data") != "",
					check("checkbox", slices.Contains(e.Panels, panel.ID), h.Name("embed.panel."+panel.ID), g.Text(panel.Name)))
			}),
			g.If(isLesson, check("checkbox", e.WithLesson, h.Name("embed.lesson"), g.Text("The lesson’s text"))),
		),
		choiceGroup("Controls", radios("embed.controls", e.Controls,
			choice{lab.MainControls, "Main ones"}, choice{lab.AllControls, "All"}, choice{lab.LockedControls, "Locked"}, choice{"none", "Hidden"})),
		choiceGroup("Theme", radios("embed.theme", e.Theme, choice{"light", "Light"}, choice{"dark", "Dark"}, choice{"", "The reader’s"})),
	)
}

func (c Embed) ways() g.Node {
	unhosted, unshared, result := "", "", c.EmbedResult()
	if !c.Hosted() {
		unhosted = "This copy of Aurea is only on this computer (localhost or a file), so the two snippets will not work for your students. " +
			"Run “aurea -export site”, put that folder on any web host, such as GitHub Pages, and copy a snippet from there. The single file needs no host."
	}
	if file := result.File; file != nil && !file.OfSite {
		unshared = "A snippet names “" + file.Name + "” but cannot hold it: put the file, which Export offers, beside the site’s index.html. The single file holds its data."
	}
	return g.Group{
		cautions(result),
		g.If(unhosted+unshared != "", box("caution stack", say("", unhosted), say("", unshared))),
		c.copyable("iframe", "An iframe, for Canvas and Moodle", c.FrameSnippet()),
		c.copyable("script", "A script, for pages and slides", c.ScriptSnippet()),
		box("stack tight",
			box("row heading", h.H3(g.Text("One HTML file, for anywhere")), button("download", "page", g.Text("Download"))),
			say("note", "It works with no network. Some course systems, Canvas by default, run no scripts in an uploaded file: "+
				"there it shows only its pictures, and students download it to use it."),
		),
	}
}

// copyable is a text with a button that copies it. The text can be selected where the clipboard is refused.
func (v View) copyable(what, title, text string) g.Node {
	return box("stack tight",
		box("row heading", h.H3(h.Label(h.For(v.ref("text-"+what)), g.Text(title))), button("copy", what, g.Text("Copy"), unseen(" "+title))),
		h.Textarea(v.id("text-"+what), h.Class("code"), h.ReadOnly(), h.Rows("2"), g.Text(text)),
	)
}

// Preview is the embed itself, running inside the dialog.
type Preview struct{ View }

// ID is that of the inner lab's root.
func (c Preview) ID() string { return c.ref("preview") }

// OnMount starts the inner lab.
func (c Preview) OnMount(browser Browser) func() {
	return browser.Nest(c.ID(), func() string { return c.Embedding.Text() })
}

// Render gives an empty root, which the outer lab then leaves alone.
func (c Preview) Render() g.Node { return box("aurea", h.ID(c.ID()), h.Data("keep", "")) }
