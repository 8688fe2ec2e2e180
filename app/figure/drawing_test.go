package figure

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/app/plot"
)

func TestARoadIsAsWideAsItsFlow(t *testing.T) {
	// All of the traffic starts on one path of two roads.
	report := solve(t, "problem=braess&start=6,0,0&maxiter=1")
	drawn := record(New("network", report, Options{}), sizes[1])
	color := Swatch(report, &report.Runs[0], plot.Light).Color.Mix(plot.Light.Background, 0.35)
	paths := strings.Join(drawn.paths, "\n")
	if full, all := strings.Count(paths, fmt.Sprint(dotPen(color, widestRoad))), strings.Count(paths, string(color)); full != 2 || all != 2 {
		t.Errorf("%d roads carry traffic, and %d of them all of it", all, full)
	}
}

func TestANetworkSaysWhenItListsOnlySomePaths(t *testing.T) {
	f := New("network", solve(t, "problem=braess"), whole).(*network)
	for height, want := range map[float64]string{60: "|2 of 3 paths|", 90: "|Path from S to T|"} {
		var drawn recording
		f.drawRoutes(&sketch{Surface: &drawn, theme: plot.Light}, plot.Rect{W: 400, H: height}, []float64{2, 2, 2}, plot.Light.Ink)
		wantAll(t, drawn.text(), want)
	}
}

func TestCostsThatSpreadWidelyGetALogScale(t *testing.T) {
	for steps, want := range map[string]bool{"0.5,0.7": false, "0.1,0.7": true} {
		report := solve(t, "problem=rotation&methods=extragradient&sweep=extragradient.step:"+steps)
		if got := New("sweep", report, whole).(*chart).y.Log; got != want {
			t.Errorf("for %d and %d values of F, that the scale is logarithmic is %v", report.Runs[0].Evals, report.Runs[1].Evals, got)
		}
	}
}

func TestAReadoutKeepsItsDistanceFromThePointer(t *testing.T) {
	const width, fromPointerToText = 400, 14 + 7
	box := readout{heading: "Heading"}
	for x := 0.0; x <= width; x++ {
		var drawn recording
		box.draw(&drawn, plot.Point{X: x, Y: 100}, width, 200, plot.Light)
		text := drawn.writings[0].box
		if gap := max(text.X-x, x-text.Right()); math.Abs(gap-fromPointerToText) > 1.6 {
			t.Errorf("with the pointer at %g the text is %g away", x, gap)
		}
	}
}

func TestThePointerPicksTheNearestEntryOfAProfile(t *testing.T) {
	report, size := solve(t, "problem=sun&m=1000&maxiter=1"), sizes[0]
	x := report.Runs[0].X
	clear(x)
	x[499] = 1
	f := New("profile", report, whole).(*profile)
	_, frame := f.layout(size.X, size.Y, plot.Light)
	beside := frame.At(500, 1).Add(plot.Point{X: 3})
	Point(f, NoCursor, &beside)
	wantAll(t, record(f, size).text(), "|x₅₀₀|GRADS|1|")
}
