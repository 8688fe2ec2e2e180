package e2e

import (
	"strconv"
	"testing"

	"github.com/aurea-vi/aurea/internal/pagetest"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
)

func TestOurCourseCanBeDoneFromItsFirstLessonToItsLast(t *testing.T) {
	l := open(t, "")
	l.Click("[data-page=lessons]")
	for i, ours := range lesson.Ours() {
		if i > 0 {
			l.Click(".onward .button")
		}
		l.waitText("h1", ours.Title)
		parsed, err := lesson.Parse([]byte(ours.Source))
		if err != nil {
			t.Fatal(err)
		}
		for _, figure := range parsed.Figures {
			slot := `[data-figure="` + strconv.Itoa(figure.Index+1) + `"] `
			l.Box(slot)
			l.WaitFor(slot + "[data-state=done] canvas[width]")
			for _, task := range figure.Tasks {
				if task.Kind != lesson.Goal {
					continue
				}
				l.Click(slot + action("reset"))
				l.WaitFor(slot + "[data-state=done]")
				l.Frames(2)
				solution, _ := experiment.ParseText(task.Solution)
				for _, key := range solution.Keys() {
					if l.Box(slot + control(key)); l.True(pagetest.Query(slot + control(key) + "[type=checkbox]")) {
						l.Click(slot + control(key))
					} else {
						l.Select(slot+control(key), solution.Get(key))
					}
				}
				l.WaitFor(`[data-task="` + task.ID + `"][data-verdict=right]`)
			}
		}
		if i < 3 || !testing.Short() {
			l.Axe()
		}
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
