package lab

import (
	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// Pointer is a mouse, pen or finger on a canvas.
type Pointer struct {
	Canvas string
	ID     int
	At     plot.Point // in the canvas's own pixels
	Touch  bool
	Pans   bool // Shift or the middle button is down
}

// press is a gesture under way.
type press struct {
	first, second *Pointer // second is the other finger of a pinch
	// undecided is set while a finger may still turn out to be scrolling the page or starting a pinch, or a press to be a click on a road.
	undecided bool
	pans      bool
	// The window and the fingers when panning or pinching began.
	window    experiment.Window
	from, gap plot.Point
}

const (
	touchSlop = 6  // pixels that a finger moves before it drags
	touchGrip = 28 // pixels around the start within which a finger takes hold of it
)

// Grips reports whether a finger at this place holds the point or joins a pinch, so that the page must not scroll.
func (l *Lab) Grips(canvas string, at plot.Point) bool {
	pinching := l.pressed != nil && l.pressed.second != nil
	return l.IsPlane(canvas) && (pinching || l.Panning || !l.HasNoHandle(canvas) && l.handlePixel(canvas).Sub(at).Length() <= touchGrip)
}

// Press begins a gesture, or turns it into a pinch.
func (l *Lab) Press(p Pointer) {
	if held := l.pressed; held != nil && p.Touch && held.first.Touch && l.IsPlane(p.Canvas) && held.first.Canvas == p.Canvas {
		held.second, held.undecided, held.pans, held.window = &p, false, true, l.window()
		held.from, held.gap = held.first.At.Toward(p.At, 0.5), p.At.Sub(held.first.At)
		return
	}
	l.gesture = ""
	l.pressed = &press{first: &p, undecided: p.Touch || l.ShowsRoads(p.Canvas), pans: p.Pans || l.IsPlane(p.Canvas) && l.Pans(p.Canvas), window: l.window(), from: p.At}
	if !l.pressed.undecided {
		l.drag()
	}
}

// Move follows a pointer, pressed or not.
func (l *Lab) Move(p Pointer) {
	held := l.pressed
	switch {
	case held == nil:
		l.hovered, l.hover = p.Canvas, p.At
		l.host.Changed(Pictures)
		return
	case held.first.ID == p.ID:
		held.first.At = p.At
	case held.second != nil && held.second.ID == p.ID:
		held.second.At = p.At
	default:
		return
	}
	if held.undecided = held.undecided && p.At.Sub(held.from).Length() < touchSlop; !held.undecided {
		l.drag()
	}
}

// Release ends the gesture. A cancelled one, as when the page scrolls instead, is no tap.
func (l *Lab) Release(cancelled bool) {
	if l.pressed == nil {
		return
	}
	if first := l.pressed.first; l.pressed.undecided && !cancelled && l.ShowsRoads(first.Canvas) {
		l.pressed = nil
		l.clickRoad(first.Canvas, first.At)
	} else if l.pressed.undecided && !cancelled {
		l.drag()
	}
	l.pressed, l.gesture = nil, ""
	l.host.Changed(Now)
}

// Leave takes away the read-out.
func (l *Lab) Leave() {
	if l.hovered != "" {
		l.hovered = ""
		l.host.Changed(Pictures)
	}
}

func (l *Lab) drag() {
	held := l.pressed
	p, size := held.first, l.sizes[held.first.Canvas]
	l.hovered = ""
	switch {
	case l.Picks(p.Canvas):
		l.pickCell(p.At)
	case !l.IsPlane(p.Canvas):
		l.hovered, l.hover = p.Canvas, p.At
		l.host.Changed(Pictures)
		if c, ok := l.canvas(p.Canvas); ok && c.Exhibit == nil && c.ID != CloseUp && l.HasPanel("steps") && !l.Veiled() {
			if n, ok := figure.StepAt(l.Figure(c), p.At, size.X, size.Y); ok {
				l.glancing = l.glancing || l.Cursor() == figure.NoCursor
				l.pause()
				l.moveTo(l.Steps().Index(n))
			}
		}
	case !held.pans:
		l.moveHandle(p.Canvas, p.At, "drag")
	default:
		at, window := p.At, held.window
		if held.second != nil {
			at = at.Toward(held.second.At, 0.5)
			window = figure.Plane(window, size.X, size.Y).Zoom(held.from, held.second.At.Sub(p.At).Length()/held.gap.Length())
		}
		moved := at.Sub(held.from)
		l.setWindow(p.Canvas, figure.Plane(window, size.X, size.Y).Pan(moved.X, moved.Y))
	}
}
