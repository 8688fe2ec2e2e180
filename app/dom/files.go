//go:build js && wasm

package dom

import (
	"bytes"
	"errors"
	"strings"
	"syscall/js"

	"github.com/aurea-vi/aurea/app/internal/course"
	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/export"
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

func readBlob(name string, blob js.Value, done func(content js.Value, err error)) {
	limit := dataset.MaxBytes
	if strings.HasSuffix(name, export.Extension) {
		limit += export.MaxSavedBytes
	}
	if blob.Get("size").Float() > float64(limit) {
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

// pasteKey begins the keys under which the tab keeps cells that a link cannot hold, for a reload.
const pasteKey = "aurea-paste:"

// rememberPaste makes room by forgetting earlier pastes, unless that does not help. Storage may also be forbidden.
func rememberPaste(name string, text js.Value) {
	_ = attempt(func() {
		storage, forgotten := storage("sessionStorage"), map[string]js.Value{}
		store := func() { storage.Call("setItem", pasteKey+name, text) }
		for i := storage.Get("length").Int() - 1; attempt(store) != nil; i-- {
			if i < 0 {
				for key, earlier := range forgotten {
					storage.Call("setItem", key, earlier)
				}
				return
			}
			if key := storage.Call("key", i).String(); strings.HasPrefix(key, pasteKey) {
				forgotten[key] = storage.Call("getItem", key)
				storage.Call("removeItem", key)
			}
		}
	})
}

func encoded(text js.Value) js.Value { return window.Get("TextEncoder").New().Call("encode", text) }

func fetchData(name, base string, done func(*worker.File, error)) {
	await(loader.Call("fetchData", name, base), func(content js.Value, err error) {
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

// FetchData reads cells that were pasted in this tab, or else a file of the site.
func (m *mount) FetchData(name string, done func(*worker.File, error)) {
	text := js.Null()
	if _ = attempt(func() { text = storage("sessionStorage").Call("getItem", pasteKey+name) }); text.IsNull() {
		fetchData(name, m.lab.BaseURL, done)
		return
	}
	m.onClose(m.After(0, func() { done(&worker.File{Name: name, Content: encoded(text)}, nil) }))
}

// Tail returns the last n bytes of a file.
func (*mount) Tail(file *worker.File, n int) []byte {
	return fromJS(js.ValueOf(file.Content).Call("subarray", -n), n)
}

// Unwrap makes a data file of the middle of a saved experiment.
func (*mount) Unwrap(name string, file *worker.File, before, after int, done func(*worker.File, error)) {
	unpack(name, js.ValueOf(file.Content).Call("slice", before, -after), done)
}

// Lend hands the content of a file to the browser.
func (*mount) Lend(content []byte) any { return toJS(content) }

// mostTogether is more files than a network's folder has.
const mostTogether = 8

// open hands the lab an array of files that the visitor chose, dropped or pasted.
func (m *mount) open(files js.Value) {
	done := m.lab.OpeningAll(files.Index(0).Get("name").String())
	var given []lab.Given
	var next func(*worker.File, error)
	next = func(file *worker.File, err error) {
		if file != nil && err == nil {
			given = append(given, lab.Given{File: file, Head: fromJS(js.ValueOf(file.Content), lab.HeadBytes)})
		}
		if err != nil || len(given) == min(files.Length(), mostTogether) {
			done(given, err)
			return
		}
		name := files.Index(len(given)).Get("name").String()
		readBlob(name, files.Index(len(given)), func(content js.Value, err error) {
			if err != nil {
				next(nil, err)
			} else {
				unpack(name, content, next)
			}
		})
	}
	next(nil, nil)
}

func (m *mount) openChosen(list js.Value) {
	files := window.Get("Array").Call("from", list) // the chooser's own list is about to be emptied
	if files.Length() > 0 && m.lab.TakesForLesson(files.Index(0).Get("name").String()) {
		m.openForLesson(files, nil)
	} else if files.Length() > 0 {
		m.open(files)
	}
}

func (m *mount) openText(text js.Value) {
	if m.lab.Course() != nil {
		m.lab.OpenForLesson([]course.File{{Name: "What was pasted", Content: []byte(text.String())}})
		return
	}
	name, held := lab.PastedName(fromJS(encoded(text), dataset.MaxBytes))
	if !held {
		rememberPaste(name, text)
	}
	m.open(js.ValueOf([]any{window.Get("File").New([]any{text}, name)}))
}

// listenForFiles takes drops anywhere on the lab and, on a page of its own, a table pasted outside any field.
func (m *mount) listenForFiles() {
	carriesFiles := func(event js.Value) bool {
		return m.lab.TakesFiles() && event.Get("dataTransfer").Get("types").Call("includes", "Files").Bool()
	}
	// A lesson also takes what is dropped on its figures.
	on := func(name string, f func(event js.Value)) {
		m.listen(m.root, name, func(event js.Value) {
			if m.lab.Course() != nil || m.owns(event.Get("target")) {
				f(event)
			}
		})
	}
	on("dragover", func(event js.Value) {
		if carriesFiles(event) {
			event.Call("preventDefault")
			what := "a data file, a saved experiment or a lesson"
			if m.lab.Page() == lab.Write {
				what = "a lesson, a picture, or hand-ins to mark"
			} else if m.lab.Course() != nil {
				what = "hand-ins to mark them"
			}
			m.mark("data-dropping", "Drop "+what+". Nothing is uploaded.")
		}
	})
	on("dragleave", func(js.Value) { m.root.Call("removeAttribute", "data-dropping") })
	on("drop", func(event js.Value) {
		m.root.Call("removeAttribute", "data-dropping")
		if carriesFiles(event) {
			event.Call("preventDefault")
			m.openChosen(event.Get("dataTransfer").Get("files"))
		}
	})
	if !m.lab.WholePage {
		return
	}
	m.listen(window, "paste", func(event js.Value) {
		target := event.Get("target")
		if !m.lab.TakesFiles() || m.lab.Course() != nil || target.Get("closest").Truthy() && target.Call("closest", "input[type=text], textarea, dialog").Truthy() {
			return
		}
		// A spreadsheet also puts a picture of its cells on the clipboard, so text comes first.
		clipboard := event.Get("clipboardData")
		if text := clipboard.Call("getData", "text/plain"); window.Call("Object", text).Call("includes", "\n").Bool() {
			m.openText(text)
		} else {
			m.openChosen(clipboard.Get("files"))
		}
	})
}
