package pagetest

import (
	"fmt"
	"path/filepath"

	"github.com/chromedp/chromedp"
)

// A Box is a rectangle in the CSS pixels of the tab's window.
type Box struct{ X, Y, Width, Height float64 }

// At returns the point at the given fractions of the box's width and height.
func (b Box) At(fx, fy float64) (x, y float64) { return b.X + fx*b.Width, b.Y + fy*b.Height }

// Box waits until an element is laid out, scrolls it into view if need be, and returns where it is.
func (p *Page) Box(selector string) (b Box) {
	p.t.Helper()
	element := Query(selector)
	p.Wait(element + `.getBoundingClientRect().width > 0`)
	p.Eval(element+`.scrollIntoView({block: "nearest", inline: "nearest", behavior: "instant"})`, nil)
	p.Eval(element+`.getBoundingClientRect().toJSON()`, &b)
	for inner := p; inner.parent != nil; inner = inner.parent {
		var frame struct{ X, Y, Scale float64 }
		inner.parent.Eval(`(f => {
			const r = f.getBoundingClientRect(), scale = r.width / f.offsetWidth;
			return {x: r.x + scale * f.clientLeft, y: r.y + scale * f.clientTop, scale};
		})(`+Query(inner.frame)+`)`, &frame)
		b = Box{frame.X + frame.Scale*b.X, frame.Y + frame.Scale*b.Y, frame.Scale * b.Width, frame.Scale * b.Height}
	}
	return b
}

// Click clicks the middle of an element with the mouse, once it is enabled and nothing covers it.
func (p *Page) Click(selector string) {
	p.t.Helper()
	p.Wait(`(e => {
		const hit = () => {
			const r = e.getBoundingClientRect(), top = e.getRootNode().elementFromPoint(r.x + r.width / 2, r.y + r.height / 2);
			return e.contains(top) || top?.closest("label")?.control === e;
		};
		if (!hit()) e.scrollIntoView({block: "center", behavior: "instant"});
		return !e.disabled && hit();
	})(` + Query(selector) + `)`)
	p.ClickAt(p.Box(selector).At(0.5, 0.5))
}

// ClickAt clicks a point of the window.
func (p *Page) ClickAt(x, y float64) {
	p.t.Helper()
	p.Drag(x, y, x, y, 0)
}

// Hover moves the mouse to a point of the window.
func (p *Page) Hover(x, y float64) {
	p.t.Helper()
	p.Call("Input.dispatchMouseEvent", Object{"type": "mouseMoved", "x": x, "y": y}, nil)
}

// Drag presses the mouse at one point, moves it in a number of steps and releases it at another.
func (p *Page) Drag(x0, y0, x1, y1 float64, steps int) {
	p.t.Helper()
	send := func(kind string, x, y float64, held int) {
		p.Call("Input.dispatchMouseEvent", Object{"type": kind, "x": x, "y": y, "button": "left", "buttons": held, "clickCount": 1}, nil)
	}
	p.Hover(x0, y0)
	send("mousePressed", x0, y0, 1)
	for i := 1; i <= steps; i++ {
		part := float64(i) / float64(steps)
		send("mouseMoved", x0+part*(x1-x0), y0+part*(y1-y0), 1)
	}
	send("mouseReleased", x1, y1, 0)
}

// Swipe moves a finger from one point of the window to another.
func (p *Page) Swipe(x0, y0, x1, y1 float64) {
	p.t.Helper()
	const steps = 10
	kind := "touchStart"
	for i := range steps + 1 {
		part := float64(i) / steps
		p.Call("Input.dispatchTouchEvent", Object{"type": kind, "touchPoints": []Object{{"x": x0 + part*(x1-x0), "y": y0 + part*(y1-y0)}}}, nil)
		kind = "touchMove"
	}
	p.Call("Input.dispatchTouchEvent", Object{"type": "touchEnd", "touchPoints": []Object{}}, nil)
}

// Wheel turns the mouse wheel at a point of the window; a positive dy scrolls down.
func (p *Page) Wheel(x, y, dy float64) {
	p.t.Helper()
	p.Hover(x, y)
	p.Call("Input.dispatchMouseEvent", Object{"type": "mouseWheel", "x": x, "y": y, "deltaX": 0, "deltaY": dy}, nil)
}

// Focus gives an element the keyboard.
func (p *Page) Focus(selector string) {
	p.t.Helper()
	p.WaitFor(selector)
	p.Eval(Query(selector)+".focus()", nil)
}

// Press types keys into whatever has the focus. Package chromedp/kb names the special ones.
func (p *Page) Press(keys string) {
	p.t.Helper()
	p.Do(chromedp.KeyEvent(keys))
}

// Fill replaces the text of a field, as pasting over it would. The field keeps the focus.
func (p *Page) Fill(selector, text string) {
	p.t.Helper()
	p.Focus(selector)
	p.Eval(Query(selector)+".select()", nil)
	p.Call("Input.insertText", Object{"text": text}, nil)
}

// Select sets a <select> or a slider to a value and fires the events of a user's choice.
func (p *Page) Select(selector, value string) {
	p.t.Helper()
	p.WaitFor(selector)
	p.Eval(fmt.Sprintf(`((e, value) => {
		e.value = value;
		if (e.options && e.value !== value) throw new Error("there is no option " + value);
		e.dispatchEvent(new Event("input", {bubbles: true, composed: true}));
		e.dispatchEvent(new Event("change", {bubbles: true}));
	})(%s, %s)`, Query(selector), Quote(value)), nil)
}

// Upload chooses files in an <input type=file>.
func (p *Page) Upload(selector string, paths ...string) {
	p.t.Helper()
	var files []string
	for _, path := range paths {
		whole, err := filepath.Abs(path)
		check(p.t, "finding the file", err)
		files = append(files, whole)
	}
	p.WaitFor(selector)
	input, err := p.evaluate(Query(selector), false)
	check(p.t, "finding "+selector, err)
	p.Call("DOM.setFileInputFiles", Object{"files": files, "objectId": input.ObjectID}, nil)
}
