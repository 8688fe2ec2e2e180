package ui

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/lab"
)

// Embed is the body of the Embed dialog.
type Embed struct{ View }

// Render gives the choices, beside a live preview and the three ways to embed.
func (c Embed) Render() g.Node {
	return box("embedding",
		c.choices(),
		box("stack", box("row", h.H3(g.Text("Preview")), say("note", "What you change here is embedded too.")), box("preview", c.mount(Preview(c))), c.ways()),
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
	entry := func(name, label, value, example string) g.Node {
		return box("field", h.Label(h.For(c.ref(name)), g.Text(label)),
			h.Input(c.id(name), h.Type("text"), h.Class("entry"), h.Name(name), h.Value(value), h.Placeholder(example), h.Data("keep", "")))
	}
	var exhibits []choice
	for _, exhibit := range c.Exhibits {
		exhibits = append(exhibits, choice{exhibit.ID, exhibit.Title})
	}
	return box("stack",
		g.If(exhibits != nil, h.Select(h.Name("embed.exhibit"), h.Aria("label", "Figure"), options(e.Exhibit, exhibits...))),
		entry("embed.key.title", "Title", e.Key("view.title"), "none"),
		entry("embed.key.caption", "Caption", e.Key("view.caption"), "none; $…$ is typeset"),
		choiceGroup("Views", g.Map(figure.Views(result.Report), func(view figure.View) g.Node {
			return check("checkbox", slices.Contains(e.Views, view.ID), h.Name("embed.view."+view.ID), g.Text(view.Name))
		})),
		choiceGroup("With them",
			g.Map(lab.Panels, func(panel lab.Panel) g.Node {
				return g.If((panel.ID != "data" || result.Text.Get("data") != "") && (panel.ID != "answer" || c.Answers()),
					check("checkbox", slices.Contains(e.Panels, panel.ID), h.Name("embed.panel."+panel.ID), g.Text(panel.Name)))
			}),
		),
		choiceGroup("Controls", radios("embed.controls", e.Controls,
			choice{lab.MainControls, "Main ones"}, choice{lab.AllControls, "All"}, choice{lab.LockedControls, "Locked"}, choice{"none", "Hidden"})),
		choiceGroup("For the student",
			g.If(e.Controls != lab.AllControls, check("checkbox", e.Folded, h.Name("embed.folded"), g.Text("Panels and controls wait behind More"))),
			check("checkbox", e.Key("view.start") == "paused", h.Name("embed.paused"), g.Text("Give nothing away until Play")),
			check("checkbox", e.Key("view.verdicts") != "false", h.Name("embed.verdicts"), g.Text("Verdicts and hints")),
			check("checkbox", e.Key("view.tools") != "", h.Name("embed.tools"), g.Text("Reset, Copy link and Save picture in sight")),
		),
		c.fold("embed-more", "", g.Text("Height, and names for the lines"), func() g.Node {
			return box("stack", entry("embed.key.height", "Height in pixels", e.Key("view.height"), "what it needs"),
				g.Map(result.Text.Expanded().Methods(), func(id string) g.Node {
					method, _ := result.Text.Method(id)
					return entry("embed.name."+id, method.Name, c.LineName(id), method.Name)
				}))
		}),
		choiceGroup("Theme", radios("embed.theme", e.Theme, choice{"light", "Light"}, choice{"dark", "Dark"}, choice{"", "The reader’s"})),
		box("row heading", h.H3(g.Text("With your words and tasks")), button("add-to-lesson", "", g.Text("Add to lesson"))),
	)
}

func (c Embed) ways() g.Node {
	unhosted, unshared, result := c.unhosted("the two snippets"), "", c.EmbedResult()
	if file := result.File; file != nil && !file.OfSite {
		unshared = "A snippet names “" + file.Name + "” but cannot hold it: put the file, which Export offers, beside the site’s index.html. The single file holds its data."
	}
	return g.Group{
		cautions(result),
		g.If(unhosted+unshared != "", box("caution stack", say("", unhosted), say("", unshared))),
		box("downloads",
			c.copyable("iframe", "An iframe, for Canvas and Moodle", c.FrameSnippet()),
			c.copyable("script", "A script, for pages and slides", c.ScriptSnippet()),
		),
		box("stack tight",
			box("row heading", h.H3(g.Text("One HTML file, for anywhere")), button("download", "page", g.Text("Download"))),
			say("note", "It works with no network. Some course systems, Canvas by default, run no scripts in an uploaded file: "+
				"there it shows only its pictures, and students download it to use it."),
		),
	}
}

// unhosted warns of what needs a site that students can reach, if this is none.
func (v View) unhosted(what string) string {
	if v.Hosted() {
		return ""
	}
	return "This copy of Aurea is only on this computer (localhost or a file), so " + what + " will not work for your students. " +
		"Run “aurea -export site”, put that folder on any web host, such as GitHub Pages, and copy from there. The single file needs no host."
}

// copyable is a text with a button that copies it. The text can be selected where the clipboard is refused.
func (v View) copyable(what, title, text string) g.Node {
	action := "copy"
	if v.Dialog == lab.PublishDialog {
		action = "publish"
	}
	return box("stack tight",
		box("row heading", h.H3(h.Label(h.For(v.ref("text-"+what)), g.Text(title))), button(action, what, g.Text("Copy"), unseen(" "+title))),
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
