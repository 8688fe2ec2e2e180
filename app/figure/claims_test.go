package figure

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/problems"
)

// phones are the sizes of a plot in windows of 360 and 390 px.
var phones = []plot.Point{{X: 328, Y: 260}, {X: 358, Y: 279}}

// Each line plot's table is held against a stepper, by the formula in the plot's title, with the start as x₁.
func TestEachPlottedQuantityHasTheIndexOfItsTitle(t *testing.T) {
	const steps, mu = 9, 0.4
	report := solve(t, "f=0.5*x^2+2*y^2&start=1,2&previous=0,0&grads.mu=0.4&maxiter=9")
	f := func(x []float64) float64 { return 0.5*x[0]*x[0] + 2*x[1]*x[1] }
	p := solver.Minimise(2, f, func(dst, x []float64) { dst[0], dst[1] = x[0], 4*x[1] }, nil)
	s, err := solver.NewStepper(p, []float64{1, 2}, solver.GRADS{Mu: mu}, &solver.Settings{Previous: []float64{0, 0}})
	if err != nil {
		t.Fatal(err)
	}
	zero := []float64{0, 0}
	x, bar, lambda, least := [][]float64{zero, {1, 2}}, [][]float64{{1, 2}}, []float64{math.NaN()}, math.Inf(1)
	for n := 1; n <= steps+1 && s.Step(); n++ {
		x, bar, lambda = append(x, slices.Clone(s.X())), append(bar, slices.Clone(s.Construction().Bar)), append(lambda, s.StepSize())
		least = min(least, f(x[n]))
	}
	squared := func(a, b []float64) float64 { return (a[0]-b[0])*(a[0]-b[0]) + (a[1]-b[1])*(a[1]-b[1]) }
	meanings := map[string]func(n int) float64{
		"Residual":         func(n int) float64 { return math.Hypot(x[n+1][0], 4*x[n+1][1]) },
		"Objective J − J*": func(n int) float64 { return f(x[n+1]) - least },
		"Step size λₙ":     func(n int) float64 { return lambda[n] },
		"Dₙ = ‖xₙ₊₁ − x̄ₙ‖² + ‖x̄ₙ − xₙ‖²": func(n int) float64 { return squared(x[n+1], bar[n]) + squared(bar[n], x[n]) },
		"Energy Eₙ₊₁": func(n int) float64 {
			return math.Phi/(math.Phi-1)*squared(bar[n+1], zero) + mu*squared(x[n+1], x[n])
		},
		"Squared distance ‖xₙ₊₁ − x*‖²": func(n int) float64 { return squared(x[n+1], zero) },
	}
	for _, id := range []string{"residual", "objective", "step", "d", "energy", "distance"} {
		d := New(id, report, whole).Describe()
		if meanings[d.Title] == nil || len(d.Rows) != steps+1 {
			t.Fatalf("%s has the title %q and %d rows", id, d.Title, len(d.Rows))
		}
		for n := 1; n <= steps; n++ {
			if want := plot.Number(meanings[d.Title](n), tableDigits); d.Rows[n][1] != strconv.Itoa(n) || d.Rows[n][2] != want {
				t.Errorf("%s: the row %v, want %s at n = %d", d.Title, d.Rows[n], want, n)
			}
		}
	}
}

func TestTheDistanceIsThatOfThePointWhichTheStepNames(t *testing.T) {
	report := solve(t, "problem=valley&tol=0&maxiter=4&methods="+strings.Join(methodIDs(), ","))
	c, solution := New("distance", report, whole).(*chart), report.Problem.Solutions[0]
	for _, line := range c.series {
		run := line.runs[0]
		name := "xₙ₊₁"
		if strings.Contains(c.Describe().Summary, " "+run.Name+": yₙ for xₙ₊₁.") {
			name = "yₙ"
		}
		parts := stepParts(shownRun{RunReport: run})
		at := run.Trace.Part(parts[slices.IndexFunc(parts, func(p stepPart) bool { return p.name == name })].role, 3)
		if want := math.Hypot(at[0]-solution[0], at[1]-solution[1]); math.Abs(line.y[3]-want*want) > 1e-12*line.y[3] {
			t.Errorf("%s: %g is plotted, but %s has %g", run.Name, line.y[3], name, want*want)
		}
	}
}

// A claim is a pattern in a view's words, and what must be so of the data wherever it is found.
type claim struct {
	pattern string
	holds   func(said []string, f plot.Layered, run *experiment.RunReport) bool
}

func claims(report *experiment.Report) []claim {
	const number = `(−?[\d,]*\.?\d+(?:×10)?[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]*)`
	three := func(v float64) string { return plot.Number(v, 3) }
	type words = []string
	type run = *experiment.RunReport
	return []claim{
		{`(converged in|reached its limit after|diverged after|stalled after) ([\d,]+) iteration`, func(said words, _ plot.Layered, r run) bool {
			status := map[string]string{"conv": "converged", "reac": "iteration-limit", "dive": "diverged", "stal": "stalled"}[said[1][:4]]
			return r.Status == status && said[2] == plot.Count(r.Iterations)
		}},
		{`after ([\d,]+) steps?( \(hit the limit\))?[:. ]`, func(said words, _ plot.Layered, r run) bool {
			return said[1] == plot.Count(r.Iterations) && (said[2] != "") == (r.Status == "iteration-limit")
		}},
		{`going from ` + number + ` to ` + number, func(said words, f plot.Layered, _ run) bool {
			y := f.(*chart).series[0].y
			return said[1] == three(y[slices.IndexFunc(y, plot.Finite)]) && said[2] == three(y[len(y)-1])
		}},
		{`^Residual.* to ` + number + `\.`, func(said words, _ plot.Layered, r run) bool { return said[1] == three(r.Residual) }},
		{`( \(log scale\))? against iterations((?: \(log scale\))*)\.`, func(said words, f plot.Layered, _ run) bool {
			frame := f.(*chart).layout(470, 380).frame
			return frame.Y.Log == (said[1] != "") && frame.XName == "Iterations"+said[2] && said[2] == map[bool]string{true: " (log scale)"}[frame.X.Log]
		}},
		{`The tolerance is ` + number, func(said words, _ plot.Layered, r run) bool {
			return said[1] == three(report.Problem.Tol) && r.Converged() == (r.Residual <= report.Problem.Tol)
		}},
		{`fitted rate is ([\d.]+) a step`, func(said words, _ plot.Layered, r run) bool {
			q, _ := strconv.ParseFloat(said[1], 64)
			from := r.Trace.Index(r.Iterations / 4)
			share := math.Log(r.Residual/r.Trace.Residual[from]) / (float64(r.Iterations) - r.Trace.N[from]) / math.Log(q)
			return share > 0.7 && share < 1.4
		}},
		{`cannot fall below ` + number, func(said words, _ plot.Layered, r run) bool {
			return said[1] == three(r.StepFloor) && slices.Min(r.Trace.Step[1:]) >= r.StepFloor*(1-1e-6)
		}},
		{`inequality applies at ([\d,]+) of`, func(said words, _ plot.Layered, r run) bool {
			falls := 0
			for i, e := range r.Trace.Energy {
				if r.Trace.EnergyApplies[i] == 1 && e <= r.Trace.Energy[i-1]*(1+1e-9) {
					falls++
				}
			}
			return said[1] == plot.Count(falls)
		}},
		{`([\d,]+) of ([\d,]+) not 0`, func(said words, _ plot.Layered, r run) bool {
			x := r.X[:len(r.X)-report.Problem.Picture.Bars.Undrawn]
			return said[1] == plot.Count(len(slices.DeleteFunc(slices.Clone(x), func(v float64) bool { return v == 0 }))) && said[2] == plot.Count(len(x))
		}},
		{`RMSE ` + number + `, against ` + number, func(said words, _ plot.Layered, r run) bool {
			var squares, spread, mean float64
			rows := float64(len(r.Predictions.Actual))
			for i, v := range r.Predictions.Actual {
				miss := v - r.Predictions.Predicted[i]
				squares, spread, mean = squares+miss*miss/rows, spread+v*v/rows, mean+v/rows
			}
			return said[1] == three(math.Sqrt(squares)) && said[2] == three(math.Sqrt(spread-mean*mean))
		}},
		{`([\d,]+) unknowns from ` + number + ` to ` + number, func(said words, _ plot.Layered, r run) bool {
			return said[1] == plot.Count(len(r.X)) && said[2] == three(slices.Min(r.X)) && said[3] == three(slices.Max(r.X))
		}},
		{`([\d,]+) values from ` + number + ` to ` + number, func(said words, _ plot.Layered, r run) bool {
			root := math.Sqrt(float64(len(r.X))) // which takes a coordinate in L² to a value
			return said[1] == plot.Count(len(r.X)) && said[2] == three(root*slices.Min(r.X)) && said[3] == three(root*slices.Max(r.X))
		}},
		{`The largest: \S+ = ` + number, func(said words, _ plot.Layered, r run) bool {
			return strings.TrimPrefix(said[1], "−") == three(max(slices.Max(r.X), -slices.Min(r.X)))
		}},
		{`\)?: (?:[xy]: \w+|firm 1|x₁|x: row 1) = ` + number, func(said words, _ plot.Layered, r run) bool { return said[1] == three(r.X[0]) }},
		{`iterations?, at \(` + number + `, ` + number + `\)`, func(said words, _ plot.Layered, r run) bool {
			return said[1] == three(r.X[0]) && said[2] == three(r.X[1])
		}},
		{`There is a solution at (\(.*?\))`, func(said words, _ plot.Layered, _ run) bool {
			x := report.Problem.Solutions[0]
			return said[1] == pointText(x) || said[1] == pointText(x[:2])
		}},
		{`Path a, upper, carries ` + number, func(said words, _ plot.Layered, r run) bool { return said[1] == flowText(r.X[0]) }},
		{`moves the two points further apart|pushes each point away`, func(said words, _ plot.Layered, _ run) bool {
			v := report.Problem.Violation
			return v.AtX < v.AtY && (said[0][0] == 'm' || v.AtX < 0 && v.AtY >= 0)
		}},
		{`a triangle|Each bar|Each stem`, func(said words, f plot.Layered, _ run) bool {
			switch f := f.(type) {
			case *triangles:
				return said[0] == "a triangle"
			case *profile:
				return said[0] == "Each stem" && f.stems
			}
			return said[0] == "Each bar"
		}},
	}
}

func TestEveryClaimHoldsOfTheData(t *testing.T) {
	links := []string{"problem=game&A=3,-1;-2,1", "problem=game&payoff=random&n=30&m=20", "problem=braess&demand=1000000"}
	for _, info := range problems.All() {
		links = append(links, "problem="+info.ID)
	}
	met := make([]int, len(claims(nil)))
	for _, link := range links {
		for _, method := range []string{"grads", "tseng", "forward-backward&forward-backward.step=3"} {
			session := begin(t, link+"&maxiter=250&methods="+method)
			report := finish(t, session)
			for _, view := range Views(report) {
				f := New(view.ID, report, furnished(view.ID, session, report, whole, phones[0]))
				d := f.Describe()
				for i, c := range claims(report) {
					if said := regexp.MustCompile(c.pattern).FindStringSubmatch(d.Summary + " " + d.Hint); said != nil && d.Rows != nil {
						if met[i]++; !c.holds(said, f, &report.Runs[0]) {
							t.Errorf("%s, %s, %s: %q is false", link, method, view.ID, said[0])
						}
					}
				}
				for _, size := range phones {
					if text := record(f, size).text(); strings.Contains(text, "…") || strings.Contains(text, "|+ 1 more|") {
						t.Errorf("%s, %s, %s is cut at %v: %s", link, method, view.ID, size, text)
					}
				}
			}
		}
	}
	for i, count := range met {
		if count == 0 {
			t.Errorf("no view says %s", claims(nil)[i].pattern)
		}
	}
}

func TestAReadoutKeepsItsExponentsOnAPhone(t *testing.T) {
	c := New("residual", solve(t, "problem=sun&m=20&seeds=1..3&methods=subgradient-extragradient,grads"), whole).(*chart)
	for _, size := range phones {
		line := &c.series[1]
		last := len(line.y) - 1
		at := c.layout(size.X, size.Y).pixel(line.x[last], line.y[last])
		Point(c, NoCursor, &at)
		wantAll(t, record(c, size).text(), "|"+c.yText(line, last, 3)+"|")
	}
}

func TestASweptProblemIsNotTakenForTheFirst(t *testing.T) {
	report := solve(t, "problem=rotation&seeds=3..4&sweep=damping:0,1")
	wantAll(t, New("portrait", report, whole).Describe().Summary, "(seed 3). For d = 0 the start is (1, 1). That problem has a solution")
	wantAll(t, record(New("portrait", report, whole), sizes[1]).text(), "|field of d = 0|")
	for _, c := range []struct{ link, view, untrue string }{
		{"sweep=problem:rotation,lasso&maxiter=5", "residual", "tolerance"},
		{"problem=cournot&sweep=demand:5000,100", "outputs", "|equilibrium|"},
		{"problem=valley&sweep=problem:valley,rotation", "construction", "|solution|"},
	} {
		f := New(c.view, solve(t, c.link), Options{Cursor: 2, Focus: 1})
		if text := record(f, sizes[1]).text() + f.Describe().Summary; strings.Contains(text, c.untrue) {
			t.Errorf("%s shows %s", c.link, c.untrue)
		}
	}
}
