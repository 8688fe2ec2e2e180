package e2e

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/internal/pagetest"
)

// fits fails if the page has to be scrolled sideways.
func (l lab) fits() {
	l.t.Helper()
	l.Frames(3)
	if excess := l.Number("document.documentElement.scrollWidth - document.documentElement.clientWidth"); excess > 0 {
		l.t.Errorf("%s is %g pixels too wide", l.String("location.hash"), excess)
	}
}

func TestAxeFindsNothingInAnyView(t *testing.T) {
	seen := map[string]bool{}
	for _, experiment := range []string{
		"problem=rotation&methods=grads,fista,auto&view.show=portrait,residual,step,d,energy,distance&view.step=3",
		"F=x^3-x,y&g=ball(2)&view.show=violation",
		"problem=valley&methods=gda,eg&step=0.001&maxiter=50&view.show=inequality,stability,map&view.cells=8",
		"problem=game&view.show=strategies,payoffs,gap,portrait", "problem=braess", "problem=obstacle&m=8", "problem=cournot",
		"problem=lasso&methods=auto&view.show=coefficients,objective", "problem=fit",
		"problem=traffic&close=1-2", "problem=nash", "game=kuhn",
		"problem=sun&m=20&sweep=grads.mu:0.3,0.6&seeds=1..3&view.show=sweep,profile,performance",
		"preset=suite-gradient&methods=grads,fista,nolips&maxiter=150",
		"problem=model&sweep=let.a:60,100&view.show=statics",
		"problem=valley&view.embed=true&view.controls=locked",
	} {
		l := open(t, experiment)
		if strings.Contains(experiment, "map") {
			l.waitMap()
		}
		// Everything that folds is opened, one at a time since each click renders the page anew.
		for closed := `details:not([open]) > summary, [aria-expanded=false]`; l.True(`document.querySelector("` + closed + `")`); l.Frames(2) {
			l.Eval(`document.querySelector("`+closed+`").click()`, nil)
		}
		for view := range strings.FieldsSeq(l.String(`[...document.querySelectorAll(".plot:has(.plot-data table) canvas")].map(c => c.dataset.view).join(" ")`)) {
			seen[view] = true
		}
		l.Axe()
		l.Viewport(360, 740, 1)
		l.Media("prefers-color-scheme", "dark")
		l.WaitFor("[data-theme=dark]")
		l.fits()
		l.Axe()
	}
	for _, view := range figure.All() {
		if !seen[view.ID] {
			t.Errorf("the view %s was not shown with a table of its data", view.ID)
		}
	}
}

func TestTheKeyboardAloneAddsAMethodAndHearsTheResult(t *testing.T) {
	l := open(t, "problem=rotation")
	tabTo := func(selector string) {
		t.Helper()
		for range 60 {
			if l.Press(kb.Tab); l.True("document.activeElement.matches(`" + selector + "`)") {
				return
			}
		}
		t.Fatalf("Tab never reaches %s", selector)
	}
	tabTo(control("slider.damping"))
	l.Press(kb.ArrowRight)
	l.waitKey("damping", "")
	tabTo("#aurea-shelf")
	l.Press(kb.Enter)
	l.WaitFor(".shelf")
	tabTo(action("method", "auto"))
	l.Press(kb.Enter)
	l.waitText("#aurea-news[role=status]", "Auto converged in")
	tabTo(portrait)
	l.Press(kb.ArrowLeft)
	l.waitKey("start", "")
	tabTo(action("forward"))
	l.Press(" ")
	l.waitText(".transport .count", "n = 1 of")
}

func TestTheKeyboardSkipsToThePlaneAndIsNeverDropped(t *testing.T) {
	l := open(t, "problem=rotation")
	l.Press(kb.Tab)
	l.Press(kb.Enter)
	l.Wait("document.activeElement.matches(`" + portrait + "`)")
	entries := l.Number("history.length")
	for _, selector := range []string{portrait, control("slider.grads.mu")} {
		l.Focus(selector)
		for range 3 {
			before := l.String("location.hash")
			l.Press(kb.ArrowLeft)
			l.Wait("location.hash !== " + pagetest.Quote(before))
		}
	}
	if added := l.Number("history.length") - entries; added != 2 {
		t.Errorf("arrows on two controls added %g entries to the history", added)
	}

	l.paste(table(12))
	l.waitStatus("auto", "converged")
	l.Focus(action("drop-data"))
	l.Press(kb.Enter)
	l.Wait(`!document.querySelector(".named") && document.activeElement.closest("#aurea-own-data")`)
}

// inSight fails unless all of an element can be seen without scrolling.
func (l lab) inSight(selector string) {
	l.t.Helper()
	l.Wait(`(e => {
		const r = e.getBoundingClientRect();
		return [r.top + 4, r.bottom - 4].every(y => r.right <= innerWidth && e.contains(document.elementFromPoint(r.x + r.width / 2, y)));
	})(` + pagetest.Query(selector) + `)`)
}

func TestAPhoneKeepsThePlotStopAndErrorsInSight(t *testing.T) {
	l := open(t, "problem=rotation&methods=grads,extragradient,popov&view.controls=all")
	l.Viewport(390, 844, 1)
	l.Frames(3)
	l.Box("td[data-name=Residual]")
	l.Wait(`[...document.querySelectorAll(".results > .scroll")].every(e => e.scrollWidth <= e.clientWidth)`)

	l.Box(control("maxiter"))
	l.inSight(portrait)
	l.Fill(control("tol"), "0")
	l.Fill(control("maxiter"), "1e12")
	l.inSight(action("stop"))
	l.inSight(control("maxiter"))
	l.Fill(control("maxiter"), "few")
	l.inSight("#aurea-error-maxiter")
	// That fault is no longer beside the field in use.
	l.Fill(control("seeds"), "1..2")
	l.inSight("#aurea-fault")
	if text := l.Text("#aurea-fault"); !strings.HasPrefix(text, "Iteration limit: ") || strings.Contains(text, "maxiter") {
		t.Errorf("the banner says %q", text)
	}
}
