package lab

import (
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/experiment"
)

func (b *browser) wantSaid(view, part string) {
	b.t.Helper()
	if said := b.Figure(Canvas{ID: view, View: view}).Describe().Summary; !strings.Contains(said, part) {
		b.t.Errorf("%s says %q, without %q", view, said, part)
	}
}

func TestMovingTheTestPointSolvesNothingAgain(t *testing.T) {
	b := open(t, "F=x1-2,x2-0.5&g=l1(1)&start=-1,1&view.show=inequality&view.window=-2,2,-2,2")
	solved := len(b.results)
	for _, c := range []struct {
		x, y float64
		want string
	}{{-1.5, 0.01, ", 0), −F(x)"}, {1.01, -0.01, "A solution"}} { // a kink and a solution draw the point in
		b.Press(Pointer{Canvas: Inequality, At: b.mapping(Inequality).Pixel(c.x, c.y)})
		b.Release(false)
		b.settle()
		b.wantSaid(Inequality, c.want)
	}
	if len(b.results) != solved {
		t.Error("the experiment ran again")
	}
	open(t, b.address()).wantSaid(Inequality, "A solution")
}

func TestTheUserChoosesThePortraitsAxes(t *testing.T) {
	b := open(t, "F=x1-1,x2-2,x3-3,x4-4&view.show=portrait")
	b.choose(AxisPrefix+"1", "4")
	b.choose(AxisPrefix+"0", "3")
	for _, shown := range []*browser{b, open(t, b.address())} {
		shown.wantSaid(Portrait, "in (x₃, x₄)")
		shown.wantSaid(Portrait, "at (3, 4)")
	}
}

func TestTheCommonStepsSliderTakesOverTypedSteps(t *testing.T) {
	b := open(t, "problem=rotation&methods=gda,eg,grads&gda.step=0.1&grads.step=2&step=0.3&maxiter=5")
	b.choose("step", "0.4")
	if !strings.HasPrefix(b.address(), "problem=rotation&methods=forward-backward,extragradient,grads&grads.step=2&step=0.4&") {
		t.Errorf("the address is %s", b.address())
	}
}

// manyCores is a host with three workers.
type manyCores struct{ host }

func (manyCores) Cores() int { return 3 }

func TestAMapSharpensOnSeveralWorkersAndLeavesNoneBehind(t *testing.T) {
	const link = "problem=rotation&damping=1&methods=gda&step=0.5&view.show=map&view.cells=24"
	alone := open(t, link)
	b := open(t, "problem=rotation")
	b.Lab.host = manyCores{host{b, &b.Platform}}
	b.Show(link)
	b.settle()
	b.settle()
	alone.settle()
	if !b.chart.Done() || !slices.Equal(b.chart.Runs, alone.chart.Runs) {
		t.Errorf("three workers made %d runs, or others than one makes", b.chart.Count)
	}

	before := b.chart
	b.choose("start", "0.5,2")
	if b.chart != before && b.chart.Axes == before.Axes {
		t.Error("a new start made the map of starts again")
	}
	b.choose(MapPrefix+"0", "damping")
	b.settle()
	if keys := b.MapKeys(); keys[0] != "damping" || keys[1] == "" || b.chart.Runs[0].Ending == experiment.MapPending {
		t.Errorf("the map is over %v", keys)
	}
	if b.Lab.Close(); !b.Platform.Idle() {
		t.Error("a worker or a timer outlives the lab")
	}
}

func TestABadMapSaysWhyAndKeepsTheRest(t *testing.T) {
	b := open(t, "problem=sun&m=5&view.show=map,residual&view.map=start")
	b.wantSaid(Map, "two unknowns")
	b.wantState("done")
}
