package lab

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/internal/course"
	"github.com/aurea-vi/aurea/app/internal/poster"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
	"github.com/aurea-vi/aurea/solver/param"
)

// Frozen is a read-only lab, solved with no browser and no worker. The build renders the opening page
// from one, and the terminal draws its SVG from one.
type Frozen struct {
	*Lab
	// answer stands in for the worker, and makeMap for its helpers. Either may be nil.
	answer  func(worker.Question) *worker.Reply
	makeMap func(experiment.MapPlan) (*experiment.Map, error)
}

func freeze(text experiment.Text, report *experiment.Report) Frozen {
	text = experiment.Catalog{}.Canonical(text).With("view.page", string(Bench))
	l := &Lab{Text: text, Expanded: text.Expanded(), Main: &Trial{Report: report, fresh: true}, planes: newPlanes()}
	l.fitted, l.problem = fit(report), "frozen"
	return Frozen{Lab: l}
}

// ask has the session answer for the problem.
func (f *Frozen) ask(session *experiment.Session) {
	f.answer = func(q worker.Question) *worker.Reply { return q.Answer(session) }
}

// stillCells is the side of a map in a printed or exported page, whose own thread must make it.
const stillCells = 64

// How long the page's own thread may solve for a still picture, and for all those of a lesson.
const stillPatience, lessonPatience = 2 * time.Second, 15 * time.Second

// solveStill solves an experiment on this thread, unless its report is at hand. A fault is left in Main.
func solveStill(text experiment.Text, content []byte, report *experiment.Report, patience time.Duration) Frozen {
	var session *experiment.Session
	options := experiment.Options{Trace: true, Theory: true, Content: content, Watch: Watched(text)}
	parsed, err := experiment.Parse(text.WithoutView().String())
	// Reading a file and building a large problem again is worth it only for a view of the plane.
	if err == nil && (report == nil || freeze(text, report).firstPlane() != "" && report.Problem.Picture.Roads == nil) {
		session, err = parsed.Start(options)
	}
	if err == nil && report == nil {
		for end := time.Now().Add(patience); !session.Advance(patience / 8); {
			if time.Now().After(end) {
				session.Cancel()
			}
		}
		report, err = session.Report(), session.Err()
	}
	if err != nil {
		f := freeze(text, nil)
		f.Main.Fault = worker.FaultOf(err)
		return f
	}
	f := freeze(text, report)
	f.ask(session)
	f.makeMap = func(plan experiment.MapPlan) (*experiment.Map, error) {
		ctx, stop := context.WithDeadline(context.Background(), time.Now().Add(patience))
		defer stop()
		plan.Cells = min(plan.Cells, stillCells)
		return experiment.Catalog{}.RunMap(ctx, plan, options)
	}
	return f
}

// Watched returns what a report must hold for the views that text shows, those of a lesson's preset included.
func Watched(text experiment.Text) experiment.Watch { return (&Lab{Text: text}).watch() }

// Print says whether the page is on its way to a printer, which wants the light theme and cannot wait for a worker.
func (l *Lab) Print(on bool) { l.printing = on }

// Printing reports whether stills must stand in for the lab's figures.
func (l *Lab) Printing() bool { return l.printing && l.outer == nil }

// Stills returns each of a lesson's figures, or else the lab's one, solved.
func (l *Lab) Stills() []Frozen {
	c := l.Course()
	if c == nil {
		return []Frozen{l.still()}
	}
	var stills []Frozen
	end := time.Now().Add(lessonPatience)
	for i, slot := range c.Slots {
		if inner := l.figures[i]; inner != nil {
			stills = append(stills, inner.still())
			continue
		}
		var content []byte
		l.fetchAll(slot.Current.Expanded(), func(name string, done func(*worker.File, error)) {
			if known := l.knownFile(name); known != nil && known.file != nil {
				done(known.file, nil)
			} else {
				done(nil, experiment.ErrNoData)
			}
		}, func(file *worker.File, _ string, _ error) { content = l.content(file) })
		f := solveStill(slot.Current, content, nil, min(stillPatience, max(time.Until(end), stillPatience/40)))
		f.revealed = slot.Revealed
		stills = append(stills, f)
	}
	return stills
}

func (l *Lab) still() Frozen {
	result := l.Result()
	var report *experiment.Report
	if result.Report != nil {
		report = l.Main.Report
	}
	f := solveStill(result.Text, l.content(result.File), report, stillPatience)
	f.revealed = l.revealed
	return f
}

// Unopened returns a lesson as it stands before a student has touched it, for prerendering. It holds the files that it names.
func Unopened(l *lesson.Lesson, files map[string][]byte) *Lab {
	page := &Lab{Surroundings: Surroundings{WholePage: true}, Text: mustParse("view.embed=true"), Main: &Trial{}}
	page.reading = reading{link: "lesson=", serial: 1, course: course.New(l, unhosted{}, nil)}
	page.lessonFiles = map[string]*lessonFile{}
	for name, content := range files {
		page.lessonFiles[name] = &lessonFile{file: &worker.File{Name: name, Content: content}}
	}
	return page
}

// unhosted is the host of a course that has no answer to judge.
type unhosted struct{ course.Host }

func (unhosted) Changed() {}

// Unsolved returns the lab as it stands before anything has been solved, for prerendering.
func Unsolved() *Lab {
	text := opening()
	return &Lab{Surroundings: Surroundings{WholePage: true}, Text: text, Expanded: text, Main: &Trial{}, Welcome: true}
}

// Opening solves the example that the page opens on, for prerendering.
func Opening() (Frozen, error) {
	f := solveStill(opening(), nil, nil, time.Hour)
	if fault := f.Main.Fault; fault != nil {
		return Frozen{}, errors.New(fault.Text)
	}
	f.Text = opening()
	f.WholePage, f.Welcome = true, true
	return f, nil
}

// SVG draws what the page would paint on a canvas of this size.
func (f Frozen) SVG(c Canvas, width, height float64, theme plot.Theme) string {
	return plot.SVG(f.withField(c, width, height), width, height, theme)
}

func (f Frozen) withField(c Canvas, width, height float64) plot.Layered {
	if f.hasField(c.ID) && f.answer != nil {
		f.sight(c.ID).take(f.answer(f.question(c.ID, width, height)))
	}
	if c.ID == Map && !f.Veiled() && f.makeMap != nil {
		plan, err := f.mapRequest(width, height).plan()
		if err == nil {
			f.chart, err = f.makeMap(plan)
		}
		if err != nil {
			f.chart, f.mapFault = nil, err.Error()
		}
	}
	return f.Figure(c)
}

// Still is [StillOf] for the views that need only a report and its field, which sample gives.
func Still(text experiment.Text, report *experiment.Report, sample func(experiment.Window) *experiment.Field) (string, error) {
	f := freeze(text, report)
	f.answer = func(q worker.Question) *worker.Reply { return &worker.Reply{Field: sample(q.Window)} }
	return f.firstView()
}

// StillOf returns a still picture of an experiment, for the terminal: the SVG that the page would export of the first view that text shows.
// The session is of text, and was started with these options, which ask for traces, theory and what is [Watched].
func StillOf(ctx context.Context, text experiment.Text, session *experiment.Session, options experiment.Options) (string, error) {
	f := freeze(text, session.Report())
	f.ask(session)
	f.makeMap = func(plan experiment.MapPlan) (*experiment.Map, error) {
		return experiment.Catalog{}.RunMap(ctx, plan, options)
	}
	return f.firstView()
}

func (f Frozen) firstView() (string, error) {
	text, report := f.Text, f.Main.Report
	var fitting []string
	for _, view := range figure.Views(report) {
		fitting = append(fitting, view.ID)
	}
	if figure.HasConstruction(report) {
		fitting = append(fitting, CloseUp)
	}
	asked := split(text.Get("view.show"))
	if study := report.Stability; len(asked) > 0 && asked[0] == "stability" && study != nil && study.Why != "" {
		return "", &param.Error{Key: "view.show", Message: "there is no picture of stability. " + study.Why}
	} else if len(asked) > 0 && !slices.Contains(fitting, asked[0]) {
		return "", &param.Error{Key: "view.show", Message: "this experiment has no view " + param.Quote(asked[0]) + "; choose from " + strings.Join(fitting, ", ")}
	}
	id := cmp.Or(f.Shown()...)
	drawn := f.withField(Canvas{ID: id, View: id}, exportWidth, exportHeight)
	if f.mapFault != "" {
		return "", errors.New(f.mapFault)
	}
	return plot.SVG(poster.Noted{Layered: drawn, Notes: f.Result().Settings()}, exportWidth, exportHeight, plot.Light), nil
}
