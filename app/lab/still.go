package lab

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

// Frozen is a read-only lab, solved with no browser and no worker. The build renders the opening page
// from one, and the terminal draws its SVG from one.
type Frozen struct {
	*Lab
	sampleField func(experiment.Window) *experiment.Field
}

func freeze(text experiment.Text, report *experiment.Report, sample func(experiment.Window) *experiment.Field) Frozen {
	l := &Lab{Text: text, Expanded: text.Expanded(), Main: &Trial{Report: report, fresh: true}, planes: newPlanes()}
	if l.IsPlane(Portrait) {
		l.fitted = fit(report)
	}
	return Frozen{l, sample}
}

// Unsolved returns the lab as it stands before anything has been solved, for prerendering.
func Unsolved() *Lab {
	text := opening()
	return &Lab{Surroundings: Surroundings{WholePage: true}, Text: text, Expanded: text, Main: &Trial{}, Welcome: true}
}

// Opening solves the example that the page opens on, for prerendering.
func Opening() (Frozen, error) {
	text := opening()
	parsed, err := experiment.Parse(text.String())
	if err != nil {
		return Frozen{}, err
	}
	session, err := parsed.Start(experiment.Options{Trace: true, Theory: true})
	if err != nil {
		return Frozen{}, err
	}
	for done := false; !done; {
		done = session.Advance(time.Second)
	}
	if err := session.Err(); err != nil {
		return Frozen{}, err
	}
	f := freeze(text, session.Report(), session.Field)
	f.WholePage, f.Welcome = true, true
	return f, nil
}

// SVG draws what the page would paint on a canvas of this size.
func (f Frozen) SVG(c Canvas, width, height float64, theme plot.Theme) string {
	if f.IsPlane(c.ID) {
		f.field.Field = f.sampleField(figure.Plane(f.window(), width, height).Window)
	}
	return plot.SVG(f.Figure(c), width, height, theme)
}

// Still returns a still picture of an experiment, for the terminal: the SVG that the page would export of the first view that text shows.
// The report is of text, with traces and theory, and sample gives its field.
func Still(text experiment.Text, report *experiment.Report, sample func(experiment.Window) *experiment.Field) (string, error) {
	var fitting []string
	for _, view := range figure.Views(report) {
		fitting = append(fitting, view.ID)
	}
	if figure.HasConstruction(report) {
		fitting = append(fitting, CloseUp)
	}
	asked := split(text.Get("view.show"))
	if len(asked) > 0 && !slices.Contains(fitting, asked[0]) {
		return "", &param.Error{Key: "view.show", Message: "this experiment has no view " + param.Quote(asked[0]) + "; choose from " + strings.Join(fitting, ", ")}
	}
	f := freeze(text, report, sample)
	f.Text = text.Without("view.page")
	id := cmp.Or(f.Shown()...)
	return f.SVG(Canvas{ID: id, View: id}, exportWidth, exportHeight, plot.Light), nil
}
