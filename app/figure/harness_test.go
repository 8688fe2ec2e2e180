package figure

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// sizes are those of a plot beside another, across the page, and on a phone.
var sizes = []plot.Point{{X: 470, Y: 380}, {X: 940, Y: 380}, {X: 328, Y: 260}}

var whole = Options{Cursor: NoCursor}

func begin(t testing.TB, text string) *experiment.Session {
	t.Helper()
	e, err := experiment.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	session, err := e.Start(experiment.Options{Trace: true, Theory: true, Watch: experiment.Watch{Gap: true, Stability: true}})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return session
}

func finish(t testing.TB, session *experiment.Session) *experiment.Report {
	t.Helper()
	for done := false; !done; {
		done = session.Advance(time.Second)
	}
	if err := session.Err(); err != nil {
		t.Fatal(err)
	}
	return session.Report()
}

func solve(t testing.TB, text string) *experiment.Report {
	t.Helper()
	return finish(t, begin(t, text))
}

// furnished adds to the options what the lab would ask its worker for.
func furnished(view string, session *experiment.Session, report *experiment.Report, options Options, size plot.Point) Options {
	window := Plane(Fit(report), size.X, size.Y).Window
	switch view {
	case "construction":
		options.Field = session.Field(window)
	case "portrait":
		options.Field = session.Portrait(window)
	case "inequality":
		if report.Problem.Dim == 2 {
			options.Field, options.Inequality = session.Portrait(window), session.Inequality([2]float64(report.Problem.Start), window)
		}
	case "map":
		if report.Problem.Dim != 2 {
			window = experiment.Window{}
		}
		text, _ := experiment.ParseText(report.Experiment)
		plan, err := experiment.Catalog{}.PlanMap(text.With("view.cells", "4"), report.Runs[0].Method, window)
		if plan.Steps = 30; err == nil {
			options.Map, err = experiment.Catalog{}.RunMap(context.Background(), plan, experiment.Options{})
		}
		if err != nil {
			options.MapFault = err.Error()
		}
	}
	return options
}

func methodIDs() []string {
	var ids []string
	for _, info := range solver.Methods() {
		ids = append(ids, info.ID)
	}
	return ids
}

type writing struct {
	text  string
	box   plot.Rect
	style plot.TextStyle
}

// recording is a Surface that keeps what is drawn.
type recording struct {
	writings []writing
	paths    []string // each with its pen or colour
}

func (r *recording) Stroke(p plot.Path, pen plot.Pen) {
	r.paths = append(r.paths, fmt.Sprint(string(p), " ", pen))
}
func (r *recording) Fill(p plot.Path, c plot.Color) {
	r.paths = append(r.paths, string(p)+" "+string(c))
}
func (r *recording) Clip(plot.Rect) {}
func (r *recording) Unclip()        {}

func (r *recording) Text(x, y float64, text string, style plot.TextStyle) {
	if text != "" && style.Color != style.Halo { // the latter is only a halo
		r.writings = append(r.writings, writing{text, plot.TextBox(x, y, text, style), style})
	}
}

// text returns all that is written, with a bar between the pieces.
func (r *recording) text() string {
	var all strings.Builder
	for _, w := range r.writings {
		all.WriteString("|" + w.text)
	}
	return all.String() + "|"
}

// hasDot reports whether a dot was drawn at the pixel.
func (r *recording) hasDot(at plot.Point) bool {
	var p plot.Path
	p.Dot(at)
	return strings.Contains(strings.Join(r.paths, " "), string(p))
}

func record(f plot.Figure, size plot.Point) *recording {
	var r recording
	plot.DrawAll(f, &r, size.X, size.Y, plot.Light)
	return &r
}

// faults lists the texts that leave the figure or overlap, and the paths with a coordinate that overflowed.
func (r *recording) faults(size plot.Point) (faults []string) {
	for i, w := range r.writings {
		if !(plot.Rect{W: size.X, H: size.Y}).Grow(0.5).Encloses(w.box) {
			faults = append(faults, fmt.Sprintf("%q at %v is clipped", w.text, w.box))
		}
		for _, other := range r.writings[:i] {
			if w.box.Grow(-0.5).Overlaps(other.box.Grow(-0.5)) {
				faults = append(faults, fmt.Sprintf("%q overlaps %q", w.text, other.text))
			}
		}
	}
	for _, p := range r.paths {
		if strings.Contains(p, "1000000") || strings.Contains(p, "NaN") {
			faults = append(faults, fmt.Sprintf("a wild path: %.80s", p))
		}
	}
	return faults
}

func wantAll(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from %s", want, text)
		}
	}
}
