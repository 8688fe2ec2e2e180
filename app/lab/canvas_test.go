package lab

import (
	"strconv"
	"testing"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/problems"
)

func TestAFigureThatIsKeptPaintsWhatANewOneWould(t *testing.T) {
	const width, height = 460, 360
	for _, problem := range problems.All() {
		b := open(t, showcase(problem.ID).With("maxiter", "40").String())
		canvases := []Canvas{{ID: CloseUp, View: CloseUp}}
		for _, view := range figure.Views(b.Main.Report) {
			canvases = append(canvases, Canvas{ID: view.ID, View: view.ID})
		}
		for _, c := range canvases {
			for step, at := range []plot.Point{{X: 200, Y: 150}, {X: 90, Y: 60}, {X: 330, Y: 240}} {
				b.adjust("view.step", strconv.Itoa(3*step))
				if b.Cursor() == figure.NoCursor {
					t.Fatalf("%s has no step to show", problem.ID)
				}
				b.hovered, b.hover = c.ID, at
				report, options := b.source(c)
				options.Hover = &at
				kept := b.Picture(c, width, height).Figure()
				if plot.SVG(kept, width, height, plot.Light) != plot.SVG(figure.New(c.View, report, options), width, height, plot.Light) {
					t.Errorf("%s, %s, after %d steps: the pictures differ", problem.ID, c.View, 3*step)
				}
			}
		}
	}
}

func TestHoveringKeepsTheFigureAndAnAxisReplacesIt(t *testing.T) {
	b, c := open(t, "problem=sun&m=20"), Canvas{ID: "residual", View: "residual"}
	first := b.Picture(c, 400, 300).Figure()
	b.Move(Pointer{Canvas: c.ID, At: plot.Point{X: 100, Y: 100}})
	if b.Picture(c, 400, 300).Figure() != first {
		t.Error("hovering laid the chart out again")
	}
	b.choose("view.x", "evals")
	if b.Picture(c, 400, 300).Figure() == first {
		t.Error("the chart kept its old axis")
	}
}
