//go:build js && wasm

package dom

import (
	"math"
	"slices"
	"syscall/js"

	"github.com/aurea-vi/aurea/app/worker"
)

// serve is the whole life of a solver. host is the loader's SolverHost.
func serve(host js.Value) {
	port, turns := host.Get("port"), host.Get("turns")
	engine := worker.NewEngine(func(message []byte) {
		array := toJS(message)
		port.Call("postMessage", array, []any{array.Get("buffer")})
	})

	// A message to oneself lets the thread do its other tasks, and unlike a timer is never delayed.
	turn, self := make(chan struct{}, 1), turns.Get("port2")
	turns.Get("port1").Set("onmessage", handler(func(js.Value) { turn <- struct{}{} }).Value)
	pause := func() {
		self.Call("postMessage", nil)
		<-turn
	}
	if host.Get("sharesThread").Bool() {
		engine.Pause = pause
	}

	// Mail waits for the engine's own goroutine, which may have paused in the middle of a job.
	var mail []js.Value
	idle := true
	work := func() {
		for busy := false; busy || len(mail) > 0; pause() {
			if len(mail) == 0 {
				busy = engine.Work()
				continue
			}
			var content []byte
			if file := mail[0].Index(1); file.Truthy() {
				content = fromJS(file, math.MaxInt)
			}
			message := fromJS(mail[0].Index(0), math.MaxInt)
			mail, busy = slices.Delete(mail, 0, 1), true
			engine.Receive(message, content)
		}
		idle = true
	}
	port.Set("onmessage", handler(func(event js.Value) {
		mail = append(mail, event.Get("data"))
		if idle {
			idle = false
			go work()
		}
	}).Value)
}
