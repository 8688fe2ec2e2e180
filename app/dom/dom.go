//go:build js && wasm

// Package dom is the one place that touches the browser. It mounts labs, feeds them events, paints
// their canvases and carries their messages to a worker. web/loader/types.d.ts declares what it
// exchanges with the loader.
//
// It is a part of Aurea's page, and is not meant for import.
package dom

import (
	"errors"
	"runtime"
	"syscall/js"
)

var (
	window = js.Global()
	// loader is the JavaScript that started this program.
	loader js.Value
	// The counts that aurea.stats reports, so that a leak can be seen.
	liveCallbacks, liveWorkers int
)

type object = map[string]any

// Start runs the part that the loader asks for, and returns once that waits for events.
func Start() {
	loader = window.Get("aureaHost")
	window.Delete("aureaHost")
	if loader.Get("role").String() == "solver" {
		serve(loader)
		return
	}
	loader.Call("ready", object{
		"mount": callback(func(args []js.Value) any { return mountForLoader(args[0], args[1]) }).Value,
		"solve": callback(func(args []js.Value) any { return forScript(args[0].String(), args[1], submit) }).Value,
		"map":   callback(func(args []js.Value) any { return forScript(args[0].String(), args[1], mapper(args[2].Int())) }).Value,
		"stats": callback(func([]js.Value) any { return stats() }).Value,
	})
}

func stats() object {
	runtime.GC()
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	return object{"callbacks": liveCallbacks, "heap": float64(memory.HeapAlloc), "workers": liveWorkers}
}

// function is a Go function that JavaScript can call until it is released.
type function struct{ js.Func }

func callback(f func(args []js.Value) any) function {
	liveCallbacks++
	return function{js.FuncOf(func(_ js.Value, args []js.Value) any { return f(args) })}
}

// handler is a callback that takes one argument and returns nothing.
func handler(f func(js.Value)) function {
	return callback(func(args []js.Value) any {
		f(append(args, js.Undefined())[0])
		return nil
	})
}

func (f function) release() {
	liveCallbacks--
	f.Release()
}

// attempt turns an exception in f into an error.
func attempt(f func()) (err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case js.Error:
			err = errorOf(thrown.Value)
		default:
			panic(thrown)
		}
	}()
	f()
	return nil
}

func errorOf(thrown js.Value) error {
	if thrown.Type() == js.TypeObject && thrown.Get("message").Truthy() {
		return errors.New(thrown.Get("message").String())
	}
	return errors.New("the browser gave no reason")
}

// await calls done when a promise settles.
func await(promise js.Value, done func(js.Value, error)) {
	var kept, broken function
	settle := func(value js.Value, err error) {
		kept.release()
		broken.release()
		done(value, err)
	}
	kept = handler(func(value js.Value) { settle(value, nil) })
	broken = handler(func(reason js.Value) { settle(js.Undefined(), errorOf(reason)) })
	promise.Call("then", kept.Value, broken.Value)
}

// scope releases listeners and whatever else was set up in it, all at once.
type scope struct{ undo []func() }

func (s *scope) onClose(f func()) { s.undo = append(s.undo, f) }

// listen adds a listener that may cancel its event, and that also hears those which do not bubble.
func (s *scope) listen(target js.Value, event string, f func(js.Value)) {
	listener, options := handler(f), object{"capture": true, "passive": false}
	target.Call("addEventListener", event, listener.Value, options)
	s.onClose(func() {
		target.Call("removeEventListener", event, listener.Value, options)
		listener.release()
	})
}

func (s *scope) close() {
	for _, f := range s.undo {
		f()
	}
	s.undo = nil
}

func toJS(b []byte) js.Value {
	array := window.Get("Uint8Array").New(len(b))
	js.CopyBytesToJS(array, b)
	return array
}

// fromJS copies the start of a Uint8Array, up to limit bytes.
func fromJS(array js.Value, limit int) []byte {
	b := make([]byte, min(array.Length(), limit))
	js.CopyBytesToGo(b, array)
	return b
}

// attribute returns "" for one that is absent.
func attribute(element js.Value, name string) string {
	if value := element.Call("getAttribute", name); !value.IsNull() {
		return value.String()
	}
	return ""
}

func create(tag string) js.Value { return window.Get("document").Call("createElement", tag) }
