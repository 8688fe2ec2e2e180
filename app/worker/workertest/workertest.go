// Package workertest runs a worker.Engine in the caller's goroutine, for tests of the page's logic.
//
// It is a part of Aurea's page, and is not meant for import.
package workertest

import (
	"slices"
	"time"

	"github.com/aurea-vi/aurea/app/worker"
)

// Platform is a worker.Platform in which messages move and time passes only on request.
type Platform struct {
	// Spawned counts the workers that were started, and Files the files that were sent to them.
	Spawned, Files int
	// Stuck makes the current worker deaf, as one is that reads a huge file.
	Stuck bool

	ports  []*port // the oldest first
	turn   int
	now    time.Duration
	timers []*timer
}

type timer struct {
	due time.Duration
	f   func()
}

type port struct {
	platform *Platform
	engine   *worker.Engine
	died     func(string)
	mail     []func()
}

// Spawn starts an engine. A file's Content must be a []byte.
func (p *Platform) Spawn(receive func([]byte), died func(string)) worker.Port {
	w := &port{platform: p, died: died}
	w.engine = worker.NewEngine(func(message []byte) {
		message = slices.Clone(message)
		w.mail = append(w.mail, func() { receive(message) })
	})
	p.ports, p.Stuck = append(p.ports, w), false
	p.Spawned++
	return w
}

func (w *port) Post(message []byte, content any) {
	file, ok := content.([]byte)
	if ok {
		w.platform.Files++
	}
	w.mail = append(w.mail, func() { w.engine.Receive(message, file) })
}

func (w *port) Close() {
	w.platform.ports = slices.DeleteFunc(w.platform.ports, func(other *port) bool { return other == w })
}

// After sets a timer, which Pass fires.
func (p *Platform) After(wait time.Duration, f func()) (cancel func()) {
	t := &timer{p.now + wait, f}
	p.timers = append(p.timers, t)
	return func() { p.timers = slices.DeleteFunc(p.timers, func(other *timer) bool { return other == t }) }
}

// Pass lets time pass, and fires the timers that fall due.
func (p *Platform) Pass(d time.Duration) {
	for end := p.now + d; ; {
		slices.SortStableFunc(p.timers, func(a, b *timer) int { return int(a.due - b.due) })
		if len(p.timers) == 0 || p.timers[0].due > end {
			p.now = end
			return
		}
		t := p.timers[0]
		p.now, p.timers = t.due, p.timers[1:]
		t.f()
	}
}

// Turn delivers one message or else computes one slice, and reports whether there may be more to do.
func (p *Platform) Turn() bool {
	p.Pass(0)
	for i := 0; i < len(p.ports) && !p.Stuck; i++ {
		if p.turn++; p.ports[p.turn%len(p.ports)].takeTurn() {
			return true
		}
	}
	return false
}

func (w *port) takeTurn() bool {
	if len(w.mail) == 0 {
		return w.engine.Work() || len(w.mail) > 0
	}
	deliver := w.mail[0]
	w.mail = w.mail[1:]
	deliver()
	return true
}

// Settle goes on until every job has ended.
func (p *Platform) Settle() {
	for busy := true; busy; {
		busy = p.Turn()
	}
}

// Kill makes the newest worker fail.
func (p *Platform) Kill(reason string) { p.ports[len(p.ports)-1].died(reason) }

// Idle reports whether no worker and no timer is left.
func (p *Platform) Idle() bool { return len(p.ports) == 0 && len(p.timers) == 0 }
