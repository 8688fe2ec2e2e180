//go:build js && wasm

package dom

import (
	"math"
	"syscall/js"
	"time"

	"github.com/aurea-vi/aurea/app/worker"
)

// platform gives a worker.Client its workers and timers.
type platform struct{}

// After calls f once, unless cancel is called first.
func (platform) After(wait time.Duration, f func()) (cancel func()) {
	return once("setTimeout", "clearTimeout", f, float64(wait.Milliseconds()))
}

// once hands f to a scheduling function of the browser, and releases it when it has run or is cancelled.
func once(schedule, unschedule string, f func(), arguments ...any) (cancel func()) {
	pending := true
	var due function
	due = handler(func(js.Value) {
		pending = false
		due.release()
		f()
	})
	id := window.Call(schedule, append([]any{due.Value}, arguments...)...)
	return func() {
		if pending {
			pending = false
			window.Call(unschedule, id)
			due.release()
		}
	}
}

// Spawn starts a worker, or what the loader puts in its place.
func (platform) Spawn(receive func([]byte), died func(string)) worker.Port {
	port := &port{worker: loader.Call("spawnSolver")}
	liveWorkers++
	port.listen(port.worker, "message", func(event js.Value) { receive(fromJS(event.Get("data"), math.MaxInt)) })
	port.listen(port.worker, "error", func(event js.Value) { died("perhaps for lack of memory; " + event.Get("message").String()) })
	port.onClose(func() {
		port.worker.Call("terminate")
		liveWorkers--
	})
	return port
}

// Cores returns how many workers can run at once.
func (platform) Cores() int { return loader.Call("cores").Int() }

type port struct {
	scope
	worker js.Value
}

// Post sends a message, and a copy of a file's bytes if content is not nil.
func (p *port) Post(message []byte, content any) {
	p.worker.Call("postMessage", []any{toJS(message), content})
}

// Close ends the worker.
func (p *port) Close() { p.close() }
