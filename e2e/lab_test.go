package e2e

import (
	"testing"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/internal/pagetest"
)

func colour(method string) string { return string(figure.MethodStyle(method, plot.Light).Color) }

func TestThePageOpensOnTheRotationWithEachPathDrawn(t *testing.T) {
	l := open(t, "")
	for method, status := range map[string]string{"grads": "converged", "extragradient": "converged", "forward-backward": "diverged"} {
		l.waitStatus(method, status)
		for _, canvas := range []string{portrait, residual} {
			if n := l.pixels(canvas, colour(method)); n < 100 {
				t.Errorf("%s has %g pixels in %s", method, n, canvas)
			}
		}
	}
	if got := l.waitKey("problem", ""); got != "rotation" {
		t.Errorf("the URL names %s", got)
	}
}

func TestAControlResolvesAndKeepsItsCaret(t *testing.T) {
	l := open(t, "problem=sun&m=50&grads.mu=0.7")
	before := l.figure("grads", "Iterations")
	l.Focus(control("grads.mu"))
	l.Eval(`document.activeElement.setSelectionRange(2, 2)`, nil)
	l.repaints(residual, func() { l.Press("1") })
	l.WaitDone()
	l.Press("2")
	l.Wait(`location.hash.endsWith("grads.mu=0.127")`)
	if after := l.figure("grads", "Iterations"); after < 3*before || !l.True(`document.activeElement.selectionStart === 4`) {
		t.Errorf("%g iterations became %g, or the caret moved", before, after)
	}
}

func TestReloadAndBack(t *testing.T) {
	l := open(t, "problem=cournot")
	l.Select(control("problem"), "braess")
	l.WaitDrawn("canvas[data-view=network]")
	l.Click(action("fold", "shelf"))
	l.Click(action("method", "auto"))
	l.waitKey("methods", "")
	iterations := l.figure("auto", "Iterations")

	l.Reload()
	if got := l.figure("auto", "Iterations"); got != iterations {
		t.Errorf("%g iterations before the reload, %g after", iterations, got)
	}
	l.Eval("history.back()", nil)
	l.Wait(`!document.querySelector("tr[data-method=auto]")`)
	l.Eval("history.back()", nil)
	l.WaitDrawn("canvas[data-view=outputs]")
}

func TestALongRunDrawsAsItGoesAndStops(t *testing.T) {
	l := load(t, "preset=fig2&tol=0&maxiter=1e9&view.show=objective")
	l.WaitDrawn("[data-state=running] canvas[data-view=objective]")
	// The runs advance together, and the page answers meanwhile.
	l.Wait(`[...document.querySelectorAll("tr[data-status=running]")].filter(row => row.cells[2].textContent !== "0").length === 3`)
	l.repaints("canvas[data-view=objective]", func() {})
	l.Click(action("show", "step"))
	l.WaitDrawn("[data-state=running] canvas[data-view=step]")
	l.WaitFor("progress")
	l.Click(action("stop"))
	l.waitStatus("grads", "cancelled")
	l.Click(action("rerun"))
	l.WaitFor("tr[data-method=grads][data-status=running]")
}

func TestABadEntryIsExplainedAndThePictureStays(t *testing.T) {
	l := open(t, "problem=sun&m=50")
	for _, bad := range [][3]string{{"grads.mu", "0.9", "0 < μ < 0.809"}, {"m", "0", "1 ≤ m"}} {
		l.Fill(control(bad[0]), bad[1])
		l.waitText(`[id="aurea-error-`+bad[0]+`"]`, bad[2])
		l.WaitDrawn(residual)
		l.Fill(control(bad[0]), "")
		l.WaitDone()
	}
	load(t, "problem=sun&methods=grad").waitText("[role=alert]", "did you mean grads?")
}

func TestTheEditorSolvesAsOneTypes(t *testing.T) {
	l := open(t, "")
	l.Select(control("problem"), "custom")
	l.Fill(control("F"), "y + 2x, −x +")
	l.waitText("#aurea-error-F", "Column 13")
	l.repaints(portrait, func() { l.Press(" y**3") })
	l.waitStatus("grads", "converged")
	l.waitText("[data-violation=false]", "no")

	l.Fill(control("F"), "x^3 - x, y")
	l.WaitFor("[data-violation=true]")
	l.WaitDrawn("canvas[data-view=violation]")

	l.Select(control("formula.kind"), "f")
	l.Fill(control("f"), "x^2 + 3(y - 1)^2 + 5")
	l.Wait(`document.querySelector("tr[data-method=grads]").cells[5].textContent === "5"`)
}

func TestLinesHideAndAxesChange(t *testing.T) {
	l := open(t, "problem=rotation&methods=grads,extragradient")
	l.repaints(residual, func() { l.Click(action("hide", "extragradient")) })
	if n := l.pixels(residual, colour("extragradient")); n > 0 {
		t.Errorf("%g pixels of the hidden line are left", n)
	}
	for key, value := range map[string]string{"view.x": "evals", "view.xscale": "log", "view.yscale": "linear"} {
		l.repaints(residual, func() { l.Select(control(key), value) })
	}
	l.repaints(residual, func() { l.Hover(l.Box(residual).At(0.5, 0.5)) })
}

func TestASweepOverSeeds(t *testing.T) {
	l := open(t, "problem=sun&m=30")
	l.Select(control("sweep.key"), "grads.mu")
	l.WaitDrawn("canvas[data-view=sweep]")
	l.Fill(control("sweep.values"), "0.2,0.7")
	l.Fill(control("seeds"), "1..3")
	l.Wait(`[...document.querySelectorAll("tr[data-method] .status")].map(c => c.textContent).join() === "3 of 3 converged,3 of 3 converged"`)
	if !l.True(`(([slow, fast]) => slow > 2 * fast)([...document.querySelectorAll("tr[data-method]")].map(row => Number(row.cells[2].textContent)))`) {
		t.Errorf("a smaller μ must cost more: %s", l.Text(".results"))
	}
}

func TestCanvasesAreSharpOnDenseScreensAndFollowTheTheme(t *testing.T) {
	l := open(t, "")
	l.Viewport(360, 740, 3)
	l.Wait(`(c => c.width === 3 * c.clientWidth)(` + pagetest.Query(portrait) + `)`)
	l.repaints(portrait, func() { l.Media("prefers-color-scheme", "dark") })
	if l.pixels(portrait, string(plot.Dark.Background)) < 1e5 {
		t.Error("the canvas stayed light")
	}
}

func TestAutoFindsItsScaleAndProvesThatThereIsNoSolution(t *testing.T) {
	l := open(t, "f=(x1-1)^2+(1e-9*x2-1)^2&methods=auto,agraal")
	l.waitText(`tr[data-method="auto"]`, "(1, 10⁹)")
	l.waitText(".notes .warning", "in the problem's own scale")
	const text = "problem=affine&M=0,1;-1,0&q=-1,-1&g=orthant&methods=auto"
	if got := l.String(`aurea.solve("` + text + `").then(({runs: [r]}) => [r.status, r.certificate, r.factorisations > 0].join())`); got != "diverged,0,1,true" {
		t.Errorf("the script interface gives %s", got)
	}
	open(t, text+"&view.embed=true").waitText("body", "diverged")
}
