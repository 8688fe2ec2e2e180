//go:build js && wasm

package dom

import (
	"syscall/js"
	"time"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/app/worker"
)

// pngScale gives about 300 dots an inch at the width of a page.
const pngScale = 3

// Copy puts text on the clipboard. Frames and plain http have only the old way, through a selection.
func (m *mount) Copy(text string, done func(ok bool)) {
	clipboard := window.Get("navigator").Get("clipboard")
	if !clipboard.Truthy() || framed() {
		done(m.copyBySelection(text))
		return
	}
	await(clipboard.Call("writeText", text), func(_ js.Value, err error) { done(err == nil || m.copyBySelection(text)) })
}

func (m *mount) copyBySelection(text string) bool {
	parent, focused := m.root, m.root.Call("getRootNode").Get("activeElement")
	if dialog := m.root.Call("querySelector", "dialog[open]"); dialog.Truthy() {
		parent = dialog // all else is inert
	}
	field := parent.Call("appendChild", create("textarea"))
	field.Set("className", "unseen")
	field.Set("value", text)
	field.Call("focus", object{"preventScroll": true})
	field.Call("select")
	ok := window.Get("document").Call("execCommand", "copy").Truthy()
	field.Call("remove")
	if focused.Truthy() {
		focused.Call("focus")
	}
	return ok
}

// Download offers a text as a file.
func (m *mount) Download(name, mediaType, content string) {
	offer(name, newBlob(content, mediaType+";charset=utf-8"))
}

// DownloadWrapped offers a file's bytes between two texts.
func (m *mount) DownloadWrapped(name, before string, file *worker.File, after string) {
	offer(name, window.Get("Blob").New([]any{before, file.Content, after}, object{"type": "application/octet-stream"}))
}

// DownloadPNG offers a figure as a picture.
func (m *mount) DownloadPNG(name string, f plot.Figure, width, height float64, theme plot.Theme) {
	s := newSurface(create("canvas"))
	s.resize(width, height, pngScale)
	plot.DrawAll(f, s, width, height, theme)
	var encoded function
	encoded = handler(func(blob js.Value) {
		encoded.release()
		if blob.Truthy() {
			offer(name, blob)
		}
	})
	s.canvas.Call("toBlob", encoded.Value)
}

// DownloadPage offers the lab as one HTML file.
func (m *mount) DownloadPage(name, text string, data *worker.File, done func(error)) {
	var files []any
	if data != nil {
		files = append(files, object{"name": data.Name, "bytes": data.Content})
	}
	await(loader.Call("standalone", text, files, m.lab.EmbedPosters(), m.lab.EmbedResult().Title()), func(html js.Value, err error) {
		if err == nil {
			offer(name, newBlob(html, "text/html"))
		}
		done(err)
	})
}

func offer(name string, blob js.Value) {
	link, urls := create("a"), window.Get("URL")
	url := urls.Call("createObjectURL", blob)
	link.Set("href", url)
	link.Set("download", name)
	link.Call("click")
	// Safari reads the blob only after it has asked the visitor.
	platform{}.After(time.Minute, func() { urls.Call("revokeObjectURL", url) })
}
