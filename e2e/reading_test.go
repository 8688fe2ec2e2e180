package e2e

import (
	"testing"

	"github.com/aurea-vi/aurea/app/lesson"
	"github.com/aurea-vi/aurea/internal/pagetest"
)

func TestEachLessonDrawsItsFigureAndItsThingToTry(t *testing.T) {
	l := open(t, "")
	l.Click("[data-page=lessons]")
	for i, current := range lesson.All() {
		if i > 0 {
			l.Click(".onward .button")
		}
		l.waitText("h1", current.Title())
		l.WaitDone()
		for _, view := range current.Views {
			l.WaitDrawn("canvas[data-view=" + view + "]")
		}
		l.Axe()
		l.repaints("canvas[data-view="+current.Views[0]+"]", func() { l.Click(action("try")) })
		l.Wait(`document.querySelector(".outcome").textContent && location.hash.includes(` + pagetest.Quote(current.TryKeys) + `)`)
	}
}

func TestThePaperComputesItsFiguresAndItsVerdicts(t *testing.T) {
	l := load(t, "view.page=paper")
	figures := []string{"fig1", "fig2", "fig3", "fig4"}
	for _, id := range figures {
		l.WaitDrawn("[data-exhibit=" + id + "] canvas")
	}
	l.waitText("#aurea-finding-fig3", "GRADS beats EGRAAL")
	l.repaints("[data-exhibit=fig3] canvas", func() { l.Click(action("agraal", "fig3")) })
	l.waitText("#aurea-finding-fig3", "GRADS ties with aGRAAL")
	// The first two figures go the same way as the third, and take most of the time.
	for _, id := range pagetest.Sweep(nil, figures[:2]...) {
		l.waitText("#aurea-finding-"+id, "GRADS loses to FISTA")
		l.waitText("#aurea-finding-"+id, "EGRAAL did not reach the tolerance within its limit of 100,000")
	}
	for _, verdict := range pagetest.Sweep([]string{"Sun’s problem, GRADS beats EGRAAL", "Sun’s problem, GRADS ties with aGRAAL"}, "regression, GRADS loses to aGRAAL") {
		l.waitText("#aurea-scoreboard", verdict)
	}
	l.Axe()
	l.Viewport(360, 740, 1)
	l.fits()

	l.Click("[data-exhibit=fig3] a")
	l.waitStatus("agraal", "converged")
}
