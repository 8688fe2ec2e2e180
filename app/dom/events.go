//go:build js && wasm

package dom

import (
	"math"
	"strconv"
	"strings"
	"syscall/js"

	"github.com/aurea-vi/aurea/app/internal/course"
	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/plot"
)

// on listens for an event anywhere in the lab, except in a lab nested in it, or as an echo of rendering.
func (m *mount) on(event string, f func(event, target js.Value)) {
	m.listen(m.root, event, func(event js.Value) {
		target := event.Get("target")
		if !m.rendering && m.owns(target) {
			f(event, target)
		}
	})
}

// owns reports whether an event's target is in this lab, and not in one nested in it.
func (m *mount) owns(target js.Value) bool {
	return target.Get("closest").Truthy() && target.Call("closest", ".aurea").Equal(m.root)
}

func modified(event js.Value) bool {
	return event.Get("ctrlKey").Truthy() || event.Get("metaKey").Truthy() || event.Get("altKey").Truthy()
}

func (m *mount) listenToControls() {
	m.on("click", m.click)
	m.on("keydown", func(event, _ js.Value) { m.lab.Nudging(strings.HasPrefix(event.Get("key").String(), "Arrow")) })
	m.on("pointerdown", func(js.Value, js.Value) { m.lab.Nudging(false) })
	m.on("input", func(_, control js.Value) {
		if kind := control.Get("type").String(); kind == "text" || kind == "textarea" || kind == "range" {
			m.input(control, false)
		}
	})
	afterPress := m.followPresses()
	m.on("change", func(_, control js.Value) {
		switch {
		case control.Get("type").String() == "file":
			m.openChosen(control.Get("files"))
			control.Set("value", "") // so that the same file can be chosen again
		case strings.HasPrefix(attribute(control, "name"), course.AnswerPrefix):
			// A press elsewhere ends an answer, whose feedback would move the button from under the pointer.
			afterPress(func() { m.input(control, true) })
		default:
			m.input(control, true)
		}
	})
	// Escape closes a dialog. One that rendering closed has left the page by the time its event comes.
	m.on("close", func(js.Value, js.Value) { m.lab.Act("dialog", "") })
}

// followPresses returns a way to put work off until the pointer, if it is down, has been let go.
func (m *mount) followPresses() (afterPress func(work func())) {
	pressed, waiting := false, []func(){}
	// A key also ends the wait, since a menu swallows the release of the button that opened it.
	for _, event := range []string{"pointerdown", "pointerup", "pointercancel", "keydown"} {
		m.listen(window, event, func(js.Value) {
			due := waiting
			pressed, waiting = event == "pointerdown", nil
			for _, work := range due {
				work()
			}
		})
	}
	return func(work func()) {
		if pressed {
			waiting = append(waiting, work)
		} else {
			work()
		}
	}
}

// strays reports whether a click is the second of a double click whose first has changed what lies under the pointer.
func (m *mount) strays(event, target js.Value) bool {
	if label := target.Call("closest", "label"); label.Truthy() && label.Get("control").Truthy() {
		target = label.Get("control")
	}
	action, meaning := "", ""
	if actor := target.Call("closest", "[data-action]"); actor.Truthy() {
		action = attribute(actor, "data-action")
		meaning = action + " " + attribute(actor, "data-value")
	}
	if clicks := event.Get("detail"); !clicks.Truthy() || clicks.Int() < 2 {
		m.clicked = meaning
		return false
	}
	// Before the page has changed, the second click would put a method back without its settings.
	return meaning != m.clicked || action == "method"
}

func (m *mount) click(event, target js.Value) {
	if m.strays(event, target) {
		event.Call("preventDefault")
		return
	}
	if reader := target.Call("closest", "[data-read]"); reader.Truthy() {
		m.openText(m.element(attribute(reader, "data-read")).Get("value"))
		return
	}
	actor := target.Call("closest", "[data-action]")
	if !actor.Truthy() || attribute(actor, "aria-disabled") == "true" {
		return
	}
	tag := actor.Get("localName").String()
	if tag == "a" && (modified(event) || event.Get("shiftKey").Truthy()) {
		return
	}
	if tag != "input" {
		event.Call("preventDefault")
	}
	m.lab.Act(attribute(actor, "data-action"), attribute(actor, "data-value"))
}

func (m *mount) input(control js.Value, final bool) {
	name := attribute(control, "name")
	if name == "" {
		return
	}
	value := control.Get("value").String()
	if control.Get("type").String() == "checkbox" {
		value = strconv.FormatBool(control.Get("checked").Bool())
	}
	m.lab.Input(name, value, final)
	if name == lab.Source {
		m.Changed(lab.Now) // the copy of its lines gives the box its height
	}
}

// onCanvas listens for an event on any of the lab's canvases.
func (m *mount) onCanvas(event string, f func(event, canvas js.Value, id string)) {
	m.on(event, func(event, target js.Value) {
		if id := attribute(target, "data-canvas"); id != "" {
			f(event, target, id)
		}
	})
}

// place returns where a pointer is in a canvas's own pixels, even in a slide that CSS has scaled.
func place(pointer, canvas js.Value) plot.Point {
	box := canvas.Call("getBoundingClientRect")
	return plot.Point{
		X: (pointer.Get("clientX").Float() - box.Get("left").Float()) * canvas.Get("clientWidth").Float() / box.Get("width").Float(),
		Y: (pointer.Get("clientY").Float() - box.Get("top").Float()) * canvas.Get("clientHeight").Float() / box.Get("height").Float(),
	}
}

func pointerOf(event, canvas js.Value, id string) lab.Pointer {
	const middleButton = 1
	return lab.Pointer{
		Canvas: id, ID: event.Get("pointerId").Int(), At: place(event, canvas), Touch: event.Get("pointerType").String() == "touch",
		Pans: event.Get("shiftKey").Truthy() || event.Get("button").Int() == middleButton,
	}
}

func (m *mount) listenToCanvases() {
	const rightButton = 2
	m.onCanvas("pointerdown", func(event, canvas js.Value, id string) {
		if event.Get("button").Int() != rightButton {
			// A pointer that is already gone cannot be captured, and needs no following.
			_ = attempt(func() { canvas.Call("setPointerCapture", event.Get("pointerId")) })
			m.lab.Press(pointerOf(event, canvas, id))
		}
	})
	m.onCanvas("pointermove", func(event, canvas js.Value, id string) { m.lab.Move(pointerOf(event, canvas, id)) })
	m.on("pointerup", func(js.Value, js.Value) { m.lab.Release(false) })
	m.on("pointercancel", func(js.Value, js.Value) { m.lab.Release(true) })
	m.onCanvas("pointerleave", func(event, _ js.Value, _ string) {
		if event.Get("pointerType").String() != "touch" { // a lifted finger leaves its read-out to be read
			m.lab.Leave()
		}
	})
	m.onCanvas("touchstart", func(event, canvas js.Value, id string) {
		if event.Get("cancelable").Bool() && m.lab.Grips(id, place(event.Get("changedTouches").Index(0), canvas)) {
			event.Call("preventDefault")
		}
	})
	// A plain wheel always scrolls the page. A touchpad's pinch arrives as a wheel with Ctrl.
	m.onCanvas("wheel", func(event, canvas js.Value, id string) {
		turn := plot.Clamp(event.Get("deltaY").Float(), -30, 30)
		if modified(event) && m.lab.Zoom(id, place(event, canvas), math.Exp(-turn/100)) {
			event.Call("preventDefault")
		}
	})
	m.onCanvas("keydown", func(event, _ js.Value, id string) {
		if !modified(event) && m.lab.Key(id, event.Get("key").String(), event.Get("shiftKey").Truthy()) {
			event.Call("preventDefault")
		}
	})
}
