//go:build js && wasm

package dom

import (
	"bytes"
	"errors"
	"syscall/js"

	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/dataset"
)

// unpack makes a data file of a Uint8Array, which may be gzipped.
func unpack(name string, content js.Value, done func(*worker.File, error)) {
	if !bytes.Equal(fromJS(content, 2), []byte{0x1f, 0x8b}) {
		done(&worker.File{Name: name, Content: content}, nil)
		return
	}
	await(loader.Call("gunzip", content), func(content js.Value, err error) { done(&worker.File{Name: name, Content: content}, err) })
}

func newBlob(content any, mediaType string) js.Value {
	return window.Get("Blob").New([]any{content}, object{"type": mediaType})
}

func readBlob(blob js.Value, done func(content js.Value, err error)) {
	if blob.Get("size").Float() > dataset.MaxBytes {
		done(js.Undefined(), errors.New("the data file is larger than the limit of "+limits.DataSize))
		return
	}
	await(blob.Call("arrayBuffer"), func(buffer js.Value, err error) {
		if err != nil {
			done(js.Undefined(), errors.New("the file could not be read; if it is a folder, choose a file inside it"))
		} else {
			done(window.Get("Uint8Array").New(buffer), nil)
		}
	})
}

func fetchData(name string, done func(*worker.File, error)) {
	await(loader.Call("fetchData", name), func(content js.Value, err error) {
		if err != nil {
			done(nil, err)
			return
		}
		unpack(name, content, func(file *worker.File, err error) {
			if err == nil {
				file.OfSite = true
			}
			done(file, err)
		})
	})
}

// FetchData reads a file of the site.
func (*mount) FetchData(name string, done func(*worker.File, error)) { fetchData(name, done) }

// open hands the lab a file that the visitor chose, dropped or pasted.
func (m *mount) open(name string, blob js.Value) {
	done := m.lab.Opening(name)
	readBlob(blob, func(content js.Value, err error) {
		if err != nil {
			done(nil, nil, err)
			return
		}
		unpack(name, content, func(file *worker.File, err error) {
			var head []byte
			if err == nil {
				head = fromJS(js.ValueOf(file.Content), lab.HeadBytes)
			}
			done(file, head, err)
		})
	})
}

func (m *mount) openFirst(files js.Value) {
	if files.Length() > 0 {
		m.open(files.Index(0).Get("name").String(), files.Index(0))
	}
}

func (m *mount) openText(text js.Value) { m.open("pasted.txt", newBlob(text, "")) }

// listenForFiles takes drops anywhere on the lab and, on a page of its own, a table pasted outside any field.
func (m *mount) listenForFiles() {
	carriesFiles := func(event js.Value) bool {
		return m.lab.TakesFiles() && event.Get("dataTransfer").Get("types").Call("includes", "Files").Bool()
	}
	m.on("dragover", func(event, _ js.Value) {
		if carriesFiles(event) {
			event.Call("preventDefault")
			m.root.Call("toggleAttribute", "data-dropping", true)
		}
	})
	m.on("dragleave", func(js.Value, js.Value) { m.root.Call("removeAttribute", "data-dropping") })
	m.on("drop", func(event, _ js.Value) {
		m.root.Call("removeAttribute", "data-dropping")
		if carriesFiles(event) {
			event.Call("preventDefault")
			m.openFirst(event.Get("dataTransfer").Get("files"))
		}
	})
	if !m.lab.WholePage {
		return
	}
	m.listen(window, "paste", func(event js.Value) {
		target := event.Get("target")
		if !m.lab.TakesFiles() || target.Get("closest").Truthy() && target.Call("closest", "input[type=text], textarea, dialog").Truthy() {
			return
		}
		// A spreadsheet also puts a picture of its cells on the clipboard, so text comes first.
		clipboard := event.Get("clipboardData")
		if text := clipboard.Call("getData", "text/plain"); window.Call("Object", text).Call("includes", "\n").Bool() {
			m.openText(text)
		} else {
			m.openFirst(clipboard.Get("files"))
		}
	})
}
