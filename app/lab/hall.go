package lab

import (
	"slices"

	"github.com/aurea-vi/aurea/solver/param"
)

// Speeds are those that the page offers for Play.
var Speeds = []float64{0.25, 0.5, 1, 2, 4, 8}

// screenHost is a Host that can take the whole screen.
type screenHost interface{ FillScreen(on bool) }

// Presenting reports whether the figure fills the window, for a lecture hall.
func (l *Lab) Presenting() bool { return isOn(l.Text.Get("view.present")) && l.Page() == Bench }

// Present enters or leaves the lecture hall.
func (l *Lab) Present(on bool) {
	l.Blanked, l.opened[MoreFold] = false, false
	l.adjust("view.present", map[bool]string{true: "true"}[on])
	if screen, ok := l.host.(screenHost); ok {
		screen.FillScreen(on)
	}
	l.host.Focus(Plots)
}

// Speed returns how many times as fast as usual Play goes.
func (l *Lab) Speed() float64 {
	if speed, ok := param.ParseNumber(l.Text.Get("view.speed")); ok && speed >= 0.1 && speed <= 20 {
		return speed
	}
	return 1
}

// RemoteKey takes a key that was pressed in the lecture hall, and reports whether it meant anything.
// A presenter's remote sends Page Down and Page Up or the arrows, F5 to start, and a full stop or B to blank the screen.
func (l *Lab) RemoteKey(key string) bool {
	action := ""
	switch key {
	case "PageDown", "ArrowRight", "ArrowDown":
		action = "forward"
	case "PageUp", "ArrowLeft", "ArrowUp":
		action = "back"
	case "F5", " ":
		action = "play"
	case "Home":
		action = "first"
	case "End":
		action = "last"
	case ".", "b", "B":
		l.Blanked = !l.Blanked
	case "+", "=", "-":
		at := NearestStop(Speeds, l.Speed()) + 1
		if key == "-" {
			at -= 2
		}
		l.adjust("view.speed", param.FormatNumber(Speeds[min(max(at, 0), len(Speeds)-1)]))
	case "f", "F":
		l.Present(true)
	case "Escape":
		l.Present(false)
	default:
		return false
	}
	if l.Blanked && !slices.Contains([]string{".", "b", "B"}, key) {
		l.Blanked, action = false, "" // the first key only brings the picture back
	}
	l.Act(action, "")
	return true
}
