package figure

import (
	"errors"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/problems"
	"github.com/aurea-vi/aurea/solver/prox"
)

// outsider runs a method and a problem that no view has heard of. The problem shares a flow of 1 among its unknowns.
func outsider(t *testing.T, dim int, shape picture.Picture) (*experiment.Session, *experiment.Report) {
	t.Helper()
	method, err := solver.AsCustom(solver.ForwardBackward{Step: 0.5})
	method.Name, method.About = "Mine", solver.MethodInfo{
		Style: solver.Style{Light: "#123456", Dark: "#abcdef", Dash: "2 7"}, Notation: solver.Notation{Next: "zₙ", Move: "−τG"},
	}
	var c experiment.Catalog
	err = errors.Join(err, c.AddMethod(method), c.AddProblem(problems.Info{ID: "ours", Build: func(problems.Input) (problems.Instance, error) {
		start := make([]float64, dim)
		start[0] = 1
		return problems.Instance{Picture: shape, Start: start, Problem: solver.Inequality(dim, func(dst, x []float64) { copy(dst, x) }, prox.Simplex(1))}, nil
	}}))
	e, parseErr := c.Parse("problem=ours&methods=mine,grads")
	if err = errors.Join(err, parseErr); err != nil {
		t.Fatal(err)
	}
	session, err := e.Start(experiment.Options{Trace: true, Theory: true})
	if err != nil {
		t.Fatal(err)
	}
	return session, finish(t, session)
}

func TestAViewIsChosenByThePicturesShape(t *testing.T) {
	square := &picture.Graph{
		Name:   "Our town",
		Nodes:  []picture.Node{{Name: "A", Y: 1}, {X: 1, Y: 1}, {}, {Name: "B", X: 1}},
		Links:  []picture.Link{{To: 1, Base: 1, Slope: 8, Power: 2}, {From: 1, To: 3, Base: 2}, {To: 2, Slope: 1}, {From: 2, To: 3, Base: 4.5}},
		Routes: []picture.Route{{Name: "north", Links: []int{0, 1}}, {Links: []int{2, 3}}},
	}
	three := []picture.Player{{Symbol: "a", Strategies: 6}, {Symbol: "b", Strategies: 6}, {Symbol: "c", Strategy: "bid", Strategies: 8}}
	for _, c := range []struct {
		dim   int
		shape picture.Picture
		first View
		drawn []string
	}{
		{4, picture.Picture{Bars: &picture.Bars{Title: "Budget", Axis: "Share"}}, View{"outputs", "Budget"}, []string{"|Budget|", "|Share|", "|0.25|"}},
		{4, picture.Picture{Bars: &picture.Bars{Sparse: true}}, View{"coefficients", "Coefficients"}, []string{"|4 of 4 not 0|"}},
		{20, picture.Picture{Players: three}, View{"strategies", "Strategies"}, []string{"|a: 6 strategies|b: 6 strategies|c: 8 bids|"}},
		{12, picture.Picture{Grid: &picture.Grid{Name: "Heat", Columns: 4, Rows: 3}}, View{"surface", "Heat"}, []string{"|Heat|", "|x, in the section at y = 0.5|"}},
		{5, picture.Picture{Grid: &picture.Grid{Columns: 5, Rows: 1, Floor: make([]float64, 5)}}, View{"surface", "Surface"}, []string{"|lower bound|contact|"}},
		{2, picture.Picture{Graph: square}, View{"network", "Flows and costs"}, []string{"|cost 1 + 8 × flow^2 = 3|", "|Path from A to B|", "|north|0.5|5|", "costs 5 on"}},
	} {
		session, report := outsider(t, c.dim, c.shape)
		if got := Views(report)[0]; got != c.first {
			t.Errorf("the first view is %v, want %v", got, c.first)
		}
		wantAll(t, record(New(c.first.ID, report, whole), sizes[1]).text(), c.drawn...)
		checkViews(t, session, report)
	}
}

func TestAMethodIsDrawnAsItDescribesItself(t *testing.T) {
	_, report := outsider(t, 2, picture.Picture{})
	for colour, theme := range map[string]plot.Theme{"#123456": plot.Light, "#abcdef": plot.Dark} {
		if svg := plot.SVG(New("residual", report, whole), 470, 380, theme); !strings.Contains(svg, colour) || !strings.Contains(svg, `"2 7"`) {
			t.Errorf("no line in %s with its dash", colour)
		}
	}
	wantAll(t, record(New("construction", report, Options{Cursor: 1}), sizes[0]).text(), "|z|n|", "|−|τ|G|")
}
