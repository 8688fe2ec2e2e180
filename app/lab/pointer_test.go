package lab

import (
	"math"
	"testing"

	"github.com/aurea-vi/aurea/app/plot"
)

func (b *browser) on(x, y float64) Pointer {
	return Pointer{Canvas: Portrait, At: b.mapping(Portrait).Pixel(x, y)}
}

func (b *browser) wantStart(x, y float64) {
	b.t.Helper()
	if start := b.Main.Report.Problem.Start; math.Hypot(start[0]-x, start[1]-y) > 0.02 {
		b.t.Errorf("the start is %v, want (%g, %g)", start, x, y)
	}
}

func TestDraggingMovesTheStartInAStillFrame(t *testing.T) {
	b := open(t, "problem=rotation")
	window := b.window()
	b.Press(b.on(0.5, 0.5))
	b.settle()
	b.wantStart(0.5, 0.5)
	b.Move(b.on(-0.75, 0.25))
	b.Release(false)
	b.settle()
	b.wantStart(-0.75, 0.25)
	if b.window() != window || len(b.history) != 2 || len(b.Text.Get("start")) > len("-0.751,0.251") {
		t.Errorf("window %v, history %q", b.window(), b.history)
	}
}

func TestAFingerThatScrollsLeavesTheStart(t *testing.T) {
	b := open(t, "problem=rotation")
	finger := b.on(-1, 0)
	finger.Touch = true
	b.Press(finger)
	b.Release(true)
	b.settle()
	b.wantStart(1, 1)
	if b.Grips(Portrait, finger.At) || !b.Grips(Portrait, b.on(1, 1).At) {
		t.Error("only a finger on the start may hold the page still")
	}
	b.Press(finger)
	b.Release(false)
	b.settle()
	b.wantStart(-1, 0)
}

func TestAPinchZoomsAboutItsMiddle(t *testing.T) {
	b := open(t, "problem=rotation")
	before, middle := b.mapping(Portrait), b.on(0.5, 0).At
	finger := func(id int, offset float64) Pointer {
		return Pointer{Canvas: Portrait, ID: id, Touch: true, At: middle.Add(plot.Point{X: offset})}
	}
	b.Press(finger(1, -20))
	b.Press(finger(2, 20))
	b.Move(finger(1, -40))
	b.Move(finger(2, 40))
	b.Release(false)
	after := b.mapping(Portrait)
	ratio := (before.Window.XMax - before.Window.XMin) / (after.Window.XMax - after.Window.XMin)
	if moved := after.Pixel(0.5, 0).Sub(middle).Length(); math.Abs(ratio-2) > 0.02 || moved > 1.5 || b.Text.Has("start") {
		t.Errorf("zoomed by %g, and the middle moved %g pixels: %s", ratio, moved, b.Text)
	}
	if b.act("fit", ""); b.Text.Has("view.window") {
		t.Error("Fit kept the window")
	}
}

func TestArrowKeysMoveTheStartAndWithShiftThePlane(t *testing.T) {
	b := open(t, "problem=rotation")
	b.Key(Portrait, "ArrowUp", false)
	b.settle()
	if start := b.Main.Report.Problem.Start; start[0] != 1 || start[1] <= 1 {
		t.Errorf("the start went to %v", start)
	}
	before := b.mapping(Portrait).Window
	if b.Key(Portrait, "ArrowRight", true); b.mapping(Portrait).Window.XMin <= before.XMin || b.Key(Portrait, "Tab", false) {
		t.Errorf("the window went from %v to %v", before, b.mapping(Portrait).Window)
	}
}
