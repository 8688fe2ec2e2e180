package figure

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/problems"
)

func everyViewID() []string {
	ids := []string{"construction", "no such view"}
	for _, v := range All() {
		ids = append(ids, v.ID)
	}
	return ids
}

// checkViews draws every view of a report, fitting or not, with and without a cursor.
func checkViews(t *testing.T, session *experiment.Session, report *experiment.Report) {
	t.Helper()
	for _, id := range everyViewID() {
		for i, size := range sizes {
			last := len(report.Runs) - 1
			for _, options := range []Options{whole, {Cursor: i * i * i, Focus: last, Against: []string{"evals", "time", ""}[i], YScale: []string{"", "log", "linear"}[i]}} {
				f := New(id, report, furnished(id, session, report, options, size))
				for _, fault := range record(f, size).faults(size) {
					if !strings.HasPrefix(fault, `"Not a solution`) || !strings.Contains(fault, "overlaps") { // its band covers a long tick
						t.Errorf("%s at %v, cursor %d: %s", id, size, options.Cursor, fault)
					}
				}
				checkDescription(t, id, f.Describe())
				checkHover(t, id, f, options.Cursor, size)
			}
		}
		for _, size := range []plot.Point{{}, {X: 30, Y: 500}, {X: 500, Y: 30}} { // a collapsed section must not panic
			record(New(id, report, Options{Cursor: 2, Hover: &plot.Point{X: 20, Y: 20}}), size)
		}
	}
}

func checkDescription(t *testing.T, id string, d plot.Description) {
	t.Helper()
	if d.Title == "" || d.Summary == "" || strings.Contains(d.Summary, "  ") || d.Columns != nil && d.Rows == nil && id != "portrait" {
		t.Errorf("%s is described as %+v", id, d)
	}
	if slices.ContainsFunc(d.Rows, func(row []string) bool { return len(row) != len(d.Columns) }) {
		t.Errorf("%s has a ragged table", id)
	}
}

// checkHover also checks the promise that the cursor and the pointer change only the overlay.
func checkHover(t *testing.T, id string, f plot.Layered, cursor int, size plot.Point) {
	t.Helper()
	var before, after recording
	f.Draw(&before, size.X, size.Y, plot.Light)
	for _, share := range []plot.Point{{X: 0.15, Y: 0.15}, {X: 0.52, Y: 0.5}, {X: 0.95, Y: 0.85}} {
		at := plot.Point{X: share.X * size.X, Y: share.Y * size.Y}
		Point(f, cursor+2, &at)
		StepAt(f, at, size.X, size.Y)
		var overlay recording
		f.DrawOverlay(&overlay, size.X, size.Y, plot.Light)
		for _, fault := range overlay.faults(size) {
			if !strings.Contains(fault, "overlaps") { // a read-out covers what lies under it
				t.Errorf("%s at %v, hovering at %v: %s", id, size, at, fault)
			}
		}
	}
	f.Draw(&after, size.X, size.Y, plot.Light)
	if !slices.Equal(before.paths, after.paths) || before.text() != after.text() {
		t.Errorf("%s: Draw depends on the cursor or the pointer", id)
	}
}

func TestEveryViewOfTheGallery(t *testing.T) {
	for _, info := range problems.All() {
		t.Run(info.ID, func(t *testing.T) {
			session := begin(t, "problem="+info.ID+"&methods=grads,extragradient,fista,auto&maxiter=150")
			checkViews(t, session, session.Report())
			checkViews(t, session, finish(t, session))
		})
	}
}

func TestEveryViewOfThePresets(t *testing.T) {
	for _, preset := range experiment.Presets() {
		t.Run(preset.ID, func(t *testing.T) {
			session := begin(t, "preset="+preset.ID+"&maxiter=1500")
			checkViews(t, session, finish(t, session))
		})
	}
}

func TestEveryViewOfHardCases(t *testing.T) {
	all := "&maxiter=200&methods=" + strings.Join(methodIDs(), ",")
	for name, text := range map[string]string{
		"every method":            "problem=valley" + all,
		"every method, game":      "problem=game" + all,
		"every method, market":    "problem=cournot" + all,
		"every method, sun":       "problem=sun&m=30" + all,
		"start at the solution":   "problem=rotation&start=0,0&methods=grads,extragradient",
		"one step to zero":        "problem=custom&F=x1-1,x2-2&g=box(-1,1)&start=0,-3&methods=forward-backward",
		"one step":                "problem=rotation&maxiter=1&methods=grads,popov",
		"zero for ever":           "problem=custom&F=x1,x2&tol=0&maxiter=50&methods=forward-backward,grads",
		"all diverge":             "problem=custom&F=-x1^3,x2&start=1,1&methods=forward-backward,grads&forward-backward.step=5",
		"diverging bars":          "problem=kojima-shindo&methods=forward-backward,tseng&forward-backward.step=50&tseng.step=50&maxiter=99",
		"undefined":               "problem=custom&F=sqrt(x1)&start=-1",
		"no solution":             "problem=custom&F=-1,-1&maxiter=300&methods=grads,agraal",
		"nothing applies":         "problem=rotation&methods=fista",
		"huge":                    "problem=rotation&start=1e150,-1e150&maxiter=50",
		"tiny":                    "problem=rotation&start=1e-200,0&tol=0&maxiter=50",
		"far from the origin":     "problem=custom&F=x1-123456789,x2-123456789&start=123456789.001,123456789&maxiter=50",
		"closed shortcut":         "problem=braess&closed=true&demand=1000000&maxiter=50",
		"closed and open":         "problem=braess&sweep=closed:false,true",
		"several problems":        "sweep=problem:braess,cournot,game,lasso&maxiter=20",
		"membranes":               "problem=obstacle&maxiter=20&methods=grads&sweep=m:1,2,60",
		"flat membrane":           "problem=obstacle&m=4&height=-1000",
		"diverging membrane":      "problem=obstacle&m=5&methods=forward-backward&step=9&start=1e100",
		"membrane and others":     "sweep=problem:obstacle,sun&maxiter=9",
		"small game":              "problem=game&A=3,-1;-2,1",
		"large game":              "problem=game&m=20&maxiter=50&sweep=m:20,3,40",
		"games of two sizes":      "problem=game&maxiter=50&sweep=m:3,4",
		"race":                    "problem=rotation&methods=grads,extragradient&sweep=grads.mu:0.2,0.35,0.5,0.65,0.8&maxiter=500",
		"sweep with failures":     "problem=rotation&methods=extragradient,grads&sweep=extragradient.step:0.1,0.7,1.1,2&maxiter=400",
		"sweep of one value":      "problem=rotation&sweep=damping:0.5",
		"sizes and seeds":         "problem=sun&methods=grads,agraal&seeds=1..3&sweep=m:2,10,100",
		"seeds":                   "problem=lasso&n=10&m=20&methods=grads,fista&seeds=1..4&maxiter=300",
		"violation in 3 unknowns": "problem=custom&F=-x1^3,x2,x3&start=1,1,1&maxiter=50",
	} {
		t.Run(name, func(t *testing.T) {
			session := begin(t, text)
			checkViews(t, session, session.Report())
			session.Advance(0)
			checkViews(t, session, session.Report())
			checkViews(t, session, finish(t, session))
		})
	}
}

func TestEveryViewOfACancelledRun(t *testing.T) {
	session := begin(t, "problem=rotation&tol=0&maxiter=100000000&seeds=1..2")
	session.Advance(0)
	session.Cancel()
	checkViews(t, session, session.Report())
}

func TestLongAndHostileNames(t *testing.T) {
	session := begin(t, "problem=lasso&n=40&m=30&methods=fista,grads&maxiter=100")
	report := finish(t, session)
	report.Problem.Names = []string{"<img src=x>", "=1+1", "", "名前がとても長い列の見出しです", strings.Repeat("W", 500)}
	for i := len(report.Problem.Names); i < 30; i++ {
		report.Problem.Names = append(report.Problem.Names, fmt.Sprint(strings.Repeat("a long name ", 9), i))
	}
	report.Runs[0].X[0] = 100
	report.Runs[1].Label = strings.Repeat("<b>long</b> ", 30) + "label"
	checkViews(t, session, report)
	if svg := plot.SVG(New("coefficients", report, whole), 470, 380, plot.Light); strings.Contains(svg, "<img") || !strings.Contains(svg, ">&lt;img src=x&gt;</text>") {
		t.Error("a column's name did not stay text")
	}
}

func TestEveryConstructionIsLaidOutCleanly(t *testing.T) {
	report := solve(t, "problem=custom&F=x2-1,-x1-1&g=ball(1)&start=1,1&maxiter=40&methods="+strings.Join(methodIDs(), ","))
	for focus, run := range report.Runs {
		for n := range run.Iterations + 2 {
			size := sizes[n%len(sizes)]
			for _, fault := range record(New("construction", report, Options{Cursor: n, Focus: focus}), size).faults(size) {
				t.Errorf("%s, step %d: %s", run.Method, n, fault)
			}
		}
	}
}
