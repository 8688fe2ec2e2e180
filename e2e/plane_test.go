package e2e

import (
	"math"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

const framedRotation = "problem=rotation&methods=grads,extragradient&view.window=-2,2,-2,2"

// at returns the place in the browser's window of a point of framedRotation's plane.
func (l lab) at(x, y float64) (float64, float64) { return l.on(portrait, x, y) }

// on is the same for any view of that plane.
func (l lab) on(canvas string, x, y float64) (float64, float64) {
	box := l.Box(canvas)
	pixel := figure.Plane(experiment.Window{XMin: -2, XMax: 2, YMin: -2, YMax: 2}, box.Width, box.Height).Pixel(x, y).Add(plot.Point{X: box.X, Y: box.Y})
	return pixel.X, pixel.Y
}

func (l lab) waitStart(x, y float64) {
	l.t.Helper()
	for text := ""; ; {
		text = l.waitKey("start", text)
		if start, _ := param.ParseList(text); math.Hypot(start[0]-x, start[1]-y) < 0.04 {
			return
		}
	}
}

func TestTheStartFollowsMouseFingerAndKeys(t *testing.T) {
	l := open(t, framedRotation)
	x0, y0 := l.at(1, 1)
	x1, y1 := l.at(-1.5, 0.5)
	l.repaints(residual, func() { l.Drag(x0, y0, x1, y1, 12) })
	l.waitStart(-1.5, 0.5)

	l.ClickAt(l.at(0.5, -1))
	l.waitStart(0.5, -1)
	l.Press(kb.ArrowUp + kb.ArrowUp)
	_, y2 := l.at(0, 0)
	l.waitStart(0.5, -1+20/(y2-y0))

	x2, _ := l.at(-1, 0)
	l.Swipe(x0, y0, x2, y0)
	l.waitStart(-1, 1)
	l.Swipe(x2, y0, x2, y2) // from the start itself, a finger may go any way
	l.waitStart(-1, 0)
}

func TestPanZoomAndFit(t *testing.T) {
	l := open(t, framedRotation)
	l.repaints(portrait, func() { l.Click(action("zoom-in")) })
	zoomed := l.waitKey("view.window", "-2,2,-2,2")
	l.Click(action("pan"))
	x, y := l.at(0, 0)
	l.Drag(x, y, x+80, y, 5)
	before, _ := param.ParseList(zoomed)
	after, _ := param.ParseList(l.waitKey("view.window", zoomed))
	if before[3] > 1.5 || after[0] >= before[0] {
		t.Errorf("zoomed to %v, and panned to %v", before, after)
	}
	l.Click(action("fit"))
	l.Wait(`location.hash === "#problem=rotation&methods=grads,extragradient"`)
}

func TestOneCursorStepsThroughAllPlots(t *testing.T) {
	l := open(t, "problem=rotation&methods=grads,extragradient&grads.mu=0.5")
	l.repaints(portrait, func() { l.Click(action("forward")) })
	l.waitText(".side.won", "local estimate 0.5")
	l.WaitDrawn("canvas[data-view=construction]")
	l.repaints(residual, func() { l.Select(control("cursor"), "40") })
	l.Click(action("back"))
	l.waitText("#aurea-step h2", "Step n = 39 of")
	l.repaints("canvas[data-view=construction]", func() { l.Select(control("view.focus"), "extragradient") })
	l.waitText("#aurea-step", "trial point")

	l.Click(action("first"))
	l.Click(action("play"))
	l.Wait(`document.querySelector("[name=cursor]").value > 2`)
	l.Click(action("last"))
	l.waitText(".transport .count", "all steps")

	l.ClickAt(l.Box(residual).At(0.5, 0.5))
	l.waitText(".transport .count", "n = ")
}
