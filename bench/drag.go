package main

import (
	"fmt"
	"math"
	"time"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

const (
	portrait   = "canvas[data-view=portrait]"
	dragTime   = 3 * time.Second
	dragRounds = 3
)

// openLab opens the page as a visitor finds it, which is on three methods in the plane.
func openLab(r *rig, page *pagetest.Page) {
	page.Goto(pagetest.Serve(r, pagetest.Site(r)))
	page.WaitDone()
	page.WaitDrawn(portrait)
	if methods := page.Number(`document.querySelectorAll("tr[data-method]").length`); methods != 3 {
		r.Fatalf("the page opens on %g methods, and this needs three", methods)
	}
}

// activity is what web/watch.js counts.
type activity struct{ Frames, LongTasks, Results, Seconds float64 }

func (a *activity) count(page *pagetest.Page, during func()) {
	page.Eval("bench.startCounting()", nil)
	during()
	var more activity
	page.Eval("bench.stopCounting()", &more)
	*a = activity{a.Frames + more.Frames, a.LongTasks + more.LongTasks, a.Results + more.Results, a.Seconds + more.Seconds}
}

func (a *activity) rate(count float64) string { return fmt.Sprintf("%.1f", count/a.Seconds) }

func drag(r *rig) string {
	page := watchedPage(r)
	openLab(r, page)
	var idle, dragged activity
	for range dragRounds {
		idle.count(page, func() { time.Sleep(dragTime / 3) })
		dragged.count(page, func() { circle(page, page.Box(portrait)) })
		page.WaitDone()
	}
	if dragged.Results < dragged.Seconds {
		r.Fatalf("dragging gave only %g results, so the paths did not follow", dragged.Results)
	}

	share := dragged.Frames / dragged.Seconds / (idle.Frames / idle.Seconds)
	return fmt.Sprintf("%s frames a second, %.0f%% of the idle rate (%s); %s results a second; %.0f long tasks (%s).\n",
		dragged.rate(dragged.Frames), math.Floor(100*share), verdict("at least 90%", share >= 0.9),
		dragged.rate(dragged.Results), dragged.LongTasks, verdict("none", dragged.LongTasks == 0))
}

// circle drags the mouse round the middle of a box once a second, as often as the page will take a move.
func circle(page *pagetest.Page, box pagetest.Box) {
	began := time.Now()
	send := func(kind string, held int) {
		sin, cos := math.Sincos(2 * math.Pi * time.Since(began).Seconds())
		x, y := box.At(0.5+0.25*cos, 0.5+0.25*sin)
		page.Call("Input.dispatchMouseEvent", pagetest.Object{"type": kind, "x": x, "y": y, "button": "left", "buttons": held, "clickCount": 1}, nil)
	}
	for send("mousePressed", 1); time.Since(began) < dragTime; {
		send("mouseMoved", 1)
	}
	send("mouseReleased", 0)
}
