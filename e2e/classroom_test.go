package e2e

import (
	"bytes"
	"encoding/xml"
	"math"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/aurea-vi/aurea/internal/pagetest"
	"github.com/aurea-vi/aurea/solver/param"
)

func canvasOf(view string) string { return "canvas[data-view=" + view + "]" }

func (l lab) waitSaid(view, part string) {
	l.t.Helper()
	l.Wait(pagetest.Query(canvasOf(view)) + `?.getAttribute("aria-label").includes(` + pagetest.Quote(part) + ")")
}

func (l lab) waitMap() {
	l.t.Helper()
	l.waitSaid("map", "The iterations that")
	l.Wait("!" + pagetest.Query(canvasOf("map")) + `.getAttribute("aria-label").includes("not yet run")`)
}

func TestTheOpeningPageLeadsToTheInequality(t *testing.T) {
	l := open(t, "")
	l.Click("#aurea-welcome a")
	l.waitSaid("inequality", "Not a solution")
	l.Click(action("test-solution"))
	l.waitSaid("inequality", "x = (1, 0.5), −F(x) is (1.5, ")
	l.waitSaid("inequality", "A solution")
}

func TestTheTestPointFollowsMouseFingerAndKeys(t *testing.T) {
	// The solution is the corner (1, 1), and the shading's edge has this colour.
	const refuting = "#e8452c"
	l := open(t, "F=x1-3,x2-3&g=box(-1,1)&start=0,0&view.show=inequality&view.window=-2,2,-2,2")
	canvas := canvasOf("inequality")
	l.waitSaid("inequality", "⟨F(x), y − x⟩ = −6. That y is (1, 1).")
	if l.pixels(canvas, refuting) < 100 {
		t.Error("nothing is shaded")
	}
	x0, y0 := l.on(canvas, 0, 0)
	x1, y1 := l.on(canvas, 1.5, 1.5)
	l.Drag(x0, y0, x1, y1, 8)
	l.waitSaid("inequality", "x = (1, 1), −F(x) is (2, 2). A solution")
	l.Frames(2)
	if n := l.pixels(canvas, refuting); n > 0 {
		t.Errorf("%g pixels are shaded at the solution", n)
	}

	x1, y1 = l.on(canvas, 1, 1)
	l.Swipe(x1, y1, x1, y0)
	l.waitSaid("inequality", "Not a solution")
	l.Focus(canvas)
	l.Press(kb.Enter)
	l.waitText("[role=status]", "A solution")
	l.Press(kb.ArrowLeft + kb.ArrowLeft)
	l.waitText("[role=status]", "Not a solution")
	if strings.Contains(l.String("location.hash"), "start=1") {
		t.Error("the test point moved the start")
	}
}

func TestOneSliderCarriesTheEigenvaluesAcrossTheEdge(t *testing.T) {
	l := open(t, "problem=rotation&damping=1&methods=gda,eg,grads&step=0.5&view.show=portrait,stability")
	l.waitSaid("stability", "Forward-backward, λ = 0.5: stable")
	adaptive := l.figure("grads", "Iterations")
	l.Fill(control("step"), "1.1")
	l.waitSaid("stability", "Forward-backward, λ = 1.1: unstable")
	l.waitSaid("stability", "Extragradient, λ = 1.1: unstable")
	l.waitStatus("forward-backward", "diverged")
	if l.figure("grads", "Iterations") != adaptive {
		t.Error("the common step changed GRADS")
	}
}

func TestAClickOnAMapRunsThatPoint(t *testing.T) {
	l := open(t, "problem=rotation&methods=gda&step=0.2&damping=1&view.show=map&view.map=damping:0..2,step:0.1..1.1&view.cells=40")
	l.waitMap()
	l.ClickAt(l.Box(canvasOf("map")).At(0.2, 0.25))
	l.waitStatus("forward-backward", "diverged")
	if damping, _ := param.ParseNumber(l.waitKey("damping", "1")); damping > 0.5 {
		t.Errorf("a click on the left gave the damping %g", damping)
	}

	l = open(t, "f=(x1^2-1)^2+x2^2&methods=gda&step=0.02&view.show=map&view.window=-2,2,-2,2&view.cells=40")
	l.waitMap()
	l.waitSaid("map", "reached (−1, 0)")
	l.waitSaid("map", "reached (1, 0)")
	l.ClickAt(l.on(canvasOf("map"), -1.5, 0.5))
	l.waitStart(-1.5, 0.5)
}

func TestAScriptGetsTheSameMapFromAnyNumberOfWorkers(t *testing.T) {
	l := open(t, "problem=rotation")
	var maps [2]struct{ Iterations []float64 }
	l.Eval(`Promise.all([1, 3].map(workers => aurea.map("problem=rotation&damping=1&methods=gda&step=0.5&view.window=1,3,1,3&view.cells=20", {workers})))`, &maps)
	// Each step halves ‖x‖², and the residual is √2‖x‖.
	want := math.Ceil(2 * math.Log2(math.Sqrt2*math.Hypot(1.05, 1.05)/1e-8))
	for i, n := range maps[0].Iterations {
		if len(maps[1].Iterations) != 400 || maps[1].Iterations[i] != n || i == 0 && n != want {
			t.Fatalf("cell %d has %g of %v; the first should be %g", i, n, maps[1].Iterations, want)
		}
	}
	if got := l.String(`aurea.map("problem=rotation&view.map=dampin,tol").then(() => "", e => e.message)`); !strings.Contains(got, "damping") {
		t.Errorf("a slip gives %q", got)
	}
}

func TestTheClassroomsViewsExportAsSVG(t *testing.T) {
	for experiment, views := range map[string]map[string]string{
		"problem=rotation&methods=eg&view.cells=16&view.show=inequality,stability,map": {"inequality": "Not a solution", "stability": "stable", "map": "iterations"},
		"problem=game&view.show=gap,payoffs,portrait":                                  {"gap": "1/√n", "payoffs": "scissors", "portrait": "2 of 6 unknowns"},
	} {
		l := open(t, experiment)
		if views["map"] != "" {
			l.waitMap()
		}
		l.Click(action("dialog", "export"))
		for view, part := range views {
			_, svg := l.Download(func() { l.Click(action("svg", view)) })
			if err := xml.Unmarshal(svg, new(struct{})); err != nil || !bytes.Contains(svg, []byte(part)) {
				t.Errorf("the SVG of %s lacks %q: %v", view, part, err)
			}
		}
	}
}

func TestTheStepPanelFitsBesideThePlotOnAProjector(t *testing.T) {
	l := open(t, "problem=rotation")
	l.Viewport(1366, 768, 1)
	for _, method := range []string{"grads", "extragradient", "proximal-point", "alternating"} {
		l.Eval(`location.hash = "problem=rotation&view.step=2&methods=`+method+`"`, nil)
		l.waitStatus(method, map[bool]string{true: "iteration-limit", false: "converged"}[method == "alternating"])
		l.Frames(3)
		if plot, panel := l.Box(portrait), l.Box("#aurea-step"); panel.X < plot.X+plot.Width || max(panel.Y+panel.Height, plot.Y+plot.Height) > 768 || l.Number("scrollY") > 0 {
			t.Errorf("%s: the plot is at %+v, and the panel at %+v", method, plot, panel)
		}
	}
}
