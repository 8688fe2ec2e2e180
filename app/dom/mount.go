//go:build js && wasm

package dom

import (
	"cmp"
	"syscall/js"
	"time"

	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/ui"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// mount is a lab in an element. It is the lab's Host, and its components' Browser.
type mount struct {
	platform
	scope
	root     js.Value
	lab      *lab.Lab
	onResult js.Value // undefined for a nested lab
	address  address
	painter  painter

	html      string
	rendering bool
	painted   time.Time
	stale     lab.Change // what the next frame must bring up to date; 0 is nothing
	focus     string
	alert     string             // the text of the fault on show
	mounted   map[string]mounted // by the Mounter's id
	line      int                // of the draft, to be selected after the next rendering
	title     string             // that the document came with
	clicked   string             // what the latest click did
	closed    bool

	cancelFrame, cancelTimer func()
}

// mounted is a Mounter's element, and how to release it.
type mounted struct {
	element js.Value
	release func()
}

// mountForLoader takes the loader's MountOptions and returns its Mounted.
func mountForLoader(root, options js.Value) object {
	site := loader.Get("siteURL").String()
	around := lab.Surroundings{WholePage: options.Get("address").Truthy(), SiteURL: site, PageURL: site}
	if around.WholePage {
		around.PageURL = pageURL()
	}
	if base := options.Get("base"); base.Truthy() {
		around.BaseURL = base.String()
	}
	m := newMount(root, around)
	m.listenForPrinter()
	m.onResult = options.Get("onResult")
	m.lab.Covered = options.Get("covered").Truthy()
	m.lab.Sleep(options.Get("asleep").Truthy())
	if file := options.Get("lessonFile"); file.Truthy() {
		view, _ := experiment.ParseText(options.Get("experiment").String()) // the loader wrote it
		m.lab.ShowLessonFile(file.String(), view)
	} else {
		m.lab.Show(options.Get("experiment").String())
	}

	show := handler(func(text js.Value) { m.lab.Show(text.String()) })
	unmount := handler(func(js.Value) { m.unmount() })
	wake := handler(func(js.Value) { m.lab.Sleep(false) })
	m.onClose(show.release)
	m.onClose(wake.release)
	m.onClose(unmount.release)
	return object{"show": show.Value, "wake": wake.Value, "unmount": unmount.Value}
}

func newMount(root js.Value, around lab.Surroundings, files ...*worker.File) *mount {
	m := &mount{root: root, painter: painter{}}
	m.lab = lab.New(m, around, files...)
	m.followMedia("(prefers-color-scheme: dark)", &m.lab.PrefersDark)
	m.followMedia("(prefers-reduced-motion: reduce)", &m.lab.ReducedMotion)
	m.listenToControls()
	m.listenToCanvases()
	m.listenForFiles()
	m.listenInHall()
	m.listenToDraft()
	if around.WholePage {
		m.followAddress()
	}

	resized := handler(func(js.Value) { m.Changed(lab.Pictures) })
	observer := window.Get("ResizeObserver").New(resized.Value)
	observer.Call("observe", root)
	m.onClose(func() {
		observer.Call("disconnect")
		resized.release()
	})
	// Zooming the page, or rescaling a slide, changes the pixels but perhaps not the layout.
	m.listen(window, "resize", func(js.Value) { m.Changed(lab.Pictures) })
	return m
}

func (m *mount) followMedia(query string, matches *bool) {
	list := window.Call("matchMedia", query)
	*matches = list.Get("matches").Bool()
	m.listen(list, "change", func(js.Value) {
		*matches = list.Get("matches").Bool()
		m.Changed(lab.Now)
	})
}

func (m *mount) unmount() {
	m.closed = true
	m.unschedule()
	for _, part := range m.mounted {
		part.release()
	}
	m.lab.Close()
	m.close()
}

func (m *mount) mark(name, value string) {
	if attribute(m.root, name) != value {
		m.root.Call("setAttribute", name, value)
	}
}

func (m *mount) render() {
	m.rendering = true
	defer func() { m.rendering = false }()

	html, mounters := ui.Render(m.lab)
	current := map[string]mounted{}
	for _, mounter := range mounters {
		current[mounter.ID()] = m.mounted[mounter.ID()]
	}
	for id, part := range m.mounted {
		if current[id].release == nil {
			part.release()
		}
	}
	m.mark("data-theme", map[bool]string{false: "light", true: "dark"}[m.lab.Theme().Dark])
	m.fit()
	m.entitle()
	if html != m.html {
		m.html = html
		loader.Call("morph", m.root, html)
	}
	for _, mounter := range mounters {
		part := current[mounter.ID()]
		if part.release != nil && m.root.Call("contains", part.element).Bool() {
			continue
		}
		if part.release != nil {
			part.release() // its element has been replaced, as when a figure of a draft moves into a list
		}
		current[mounter.ID()] = mounted{m.element(mounter.ID()), mounter.OnMount(m)}
	}
	m.mounted = current
	if target := m.element(ui.ElementID(m.lab, m.focus)); m.focus != "" && target.Truthy() {
		target.Call("focus")
	}
	if m.line > 0 {
		loader.Get("draft").Call("showLine", m.root, m.line)
	}
	m.focus, m.line = "", 0
	m.revealFault()
}

// entitle names the tab, and so a printed file, after its lesson.
func (m *mount) entitle() {
	document, title := window.Get("document"), ""
	if !m.lab.WholePage {
		return
	}
	if c := m.lab.Course(); c != nil {
		title = c.Title
	}
	if m.title == "" {
		m.title = document.Get("title").String()
	}
	if title = cmp.Or(title, m.title); document.Get("title").String() != title {
		document.Set("title", title)
	}
}

// revealFault scrolls to a fault that the visitor has just caused. One that came with the page must not move a host's.
func (m *mount) revealFault() {
	alert, text := m.root.Call("querySelector", `[role="alert"]`), ""
	if alert.Truthy() {
		text = alert.Get("textContent").String()
	}
	if text != "" && text != m.alert && m.lab.Touched() && m.lab.Dialog == "" {
		alert.Call("scrollIntoView", object{"block": "nearest"})
	}
	m.alert = text
}

// element finds one of the lab's own, or returns null.
func (m *mount) element(id string) js.Value {
	return m.root.Call("querySelector", "#"+window.Get("CSS").Call("escape", id).String())
}

// Focus moves the keyboard after the next rendering.
func (m *mount) Focus(name string) { m.focus = name }

// Solved tells the loader of a finished experiment.
func (m *mount) Solved(result func() string) {
	if m.onResult.Truthy() {
		m.onResult.Invoke(parseJSON(result()))
	}
}

// ShowModal opens a dialog. Closing it gives the keyboard back to where it was.
func (m *mount) ShowModal(id string) func() {
	dialog := m.element(id)
	dialog.Call("showModal")
	return func() { dialog.Call("close") }
}

func (m *mount) nested(root js.Value, prefix string, files ...*worker.File) *mount {
	around := m.lab.Surroundings
	around.WholePage, around.IDPrefix = false, around.IDPrefix+prefix
	return newMount(root, around, files...)
}

// Nest runs another lab inside this one.
func (m *mount) Nest(id string, text func() string) func() {
	var files []*worker.File
	if file := m.lab.Result().File; file != nil {
		files = append(files, file)
	}
	inner := m.nested(m.element(id), "inner-", files...)
	inner.lab.Show(text())
	release := m.lab.Preview(inner.lab)
	return func() {
		release()
		inner.unmount()
	}
}
