//go:build js && wasm

package dom

import (
	"strings"
	"syscall/js"

	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/solver/param"
)

// The size at which a figure is laid out in the lecture hall. It is then enlarged to fill the screen, type and lines alike.
const hallWidth, hallHeight = 880, 500

// FillScreen takes the whole screen or gives it back. Where that is refused, the figure still fills the window.
func (m *mount) FillScreen(on bool) {
	ignore := func(js.Value, error) {}
	switch {
	case on && m.root.Get("requestFullscreen").Truthy() && window.Get("document").Get("fullscreenEnabled").Truthy():
		await(m.root.Call("requestFullscreen"), ignore)
	case !on && m.fillsScreen():
		await(window.Get("document").Call("exitFullscreen"), ignore)
	}
}

func (m *mount) fillsScreen() bool {
	return m.root.Call("getRootNode").Get("fullscreenElement").Equal(m.root)
}

// fit gives the root the height that its keys ask for, and the scale of the lecture hall.
func (m *mount) fit() {
	style, height, scale := m.root.Get("style"), "", ""
	if m.lab.Presenting() {
		scale = param.FormatNumber(max(1, min(window.Get("innerWidth").Float()/hallWidth, window.Get("innerHeight").Float()/hallHeight)))
	} else if given := m.lab.Height(); given > 0 {
		height = pixels(given)
	}
	style.Set("minHeight", "")
	style.Call("setProperty", "--height", height)
	style.Call("setProperty", "--hall", scale)
	for name, on := range map[string]bool{"embed": m.lab.Embedded(), "plate": m.lab.IsPlate(), "present": scale != "", "height": height != ""} {
		m.root.Call("toggleAttribute", "data-"+name, on)
	}
}

func (m *mount) listenInHall() {
	m.listen(window, "keydown", func(event js.Value) {
		if !m.lab.Presenting() || modified(event) || m.lab.Dialog != "" {
			return
		}
		key, target := event.Get("key").String(), event.Call("composedPath").Index(0)
		taken := "input, select, textarea" // by the control that has the keyboard
		if key == " " {
			taken += ", button, summary"
		}
		remoteOnly := strings.HasPrefix(key, "Page") || key == "F5" || key == "Escape"
		if (remoteOnly || !target.Get("matches").Truthy() || !target.Call("matches", taken).Bool()) && m.lab.RemoteKey(key) {
			event.Call("preventDefault")
			event.Call("stopPropagation") // a slide must not turn too
		}
	})
	// The browser keeps Escape for itself.
	m.on("fullscreenchange", func(js.Value, js.Value) {
		if !m.fillsScreen() && m.lab.Presenting() {
			m.lab.Present(false)
		}
		m.Changed(lab.Now)
	})
	m.listen(window, "resize", func(js.Value) {
		if m.lab.Presenting() {
			m.Changed(lab.Now)
		}
	})
}

// listenForPrinter renders at once, since the browser takes the page as it is when the event returns.
func (m *mount) listenForPrinter() {
	for event, on := range map[string]bool{"beforeprint": true, "afterprint": false} {
		m.listen(window, event, func(js.Value) {
			m.lab.Print(on)
			m.render()
			m.painter.paint(m)
		})
	}
}
