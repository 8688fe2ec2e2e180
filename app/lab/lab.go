// Package lab is the state of the page and everything that changes it. It reaches the browser only
// through a Host, so it is tested natively. Package ui renders a Lab, and package dom feeds it events.
//
// It is a part of Aurea's page, and is not meant for import.
package lab

import (
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/finding"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/problems"
)

const openingProblem = "rotation"

// opening is what the page shows when its link names no problem.
func opening() experiment.Text { return showcase(openingProblem) }

// ShowsOpeningProblem reports whether the problem is still the one that the page opens on, of which the welcome speaks.
func (l *Lab) ShowsOpeningProblem() bool { return l.Expanded.Get("problem") == openingProblem }

func showcase(id string) experiment.Text {
	problem, _ := problems.Lookup(id)
	return experiment.Text{}.With("problem", id).Merge(mustParse(problem.Showcase))
}

// Lab is one lab on a page. Only its methods change it.
type Lab struct {
	Surroundings

	// Text is the experiment string, bad entries included, and Expanded is Text with its preset written out.
	Text, Expanded experiment.Text
	// BadLink says why the link could not be read at all.
	BadLink string
	// Edited is the key of the control that made the latest change.
	Edited string

	Main     *Trial
	Exhibits []*Exhibit // nil except on the paper's page
	Load     *Load      // a file that is being tried, or nil
	Wanted   *Wanted    // a file that the experiment names and nobody has supplied, or nil
	// Refused is the latest paste, if it could not be used, for the visitor to mend.
	Refused string

	// Welcome is set for a visitor who came with no experiment, until they put its words away.
	Welcome bool
	// Covered is set while the posters of the prerendered page stand in for the canvases: until the
	// opening example can be painted whole, or something else must be shown.
	Covered bool
	Playing bool
	Panning bool // dragging moves the plane, not the start
	Blanked bool // the lecture hall shows nothing for the moment

	Dialog    Dialog
	Embedding Embedding
	// Said is the short notice on show, such as that a link was copied. It clears itself after a few seconds.
	Said string
	// Failed is set when Said tells of something that did not work.
	Failed bool
	// Announced is the latest news for a screen reader.
	Announced string
	// Died says why the worker is gone.
	Died string

	host       Host
	client     *worker.Client
	files      []*worker.File          // the most recent last
	solvedWith map[string]*worker.File // by experiment, so that Back finds its own among files of one name
	parts      parts                   // of a network that cannot be read yet
	tolling    bool                    // a click on a road tolls it
	guessed    bool                    // the problem was guessed from the data, and may be again
	ownData    bool                    // the visitor has opened data here
	opened     map[string]bool
	left       map[Page]experiment.Text // as the visitor last saw each page
	gesture    string                   // what is being dragged or typed; its changes share one entry of the history
	nudging    bool                     // an arrow key is what changes the controls
	sliding    bool                     // a slider is being dragged, so that the HTML may lag
	touched    bool                     // the visitor has done something, so results are worth announcing
	given      experiment.Text          // what Reset goes back to
	revealed   bool                     // a figure that starts paused has been played to its end
	asleep     bool                     // it is out of view, and solves nothing unless it is printed
	printing   bool
	glancing   bool // the cursor was set by Play or on a plot, which must then stay where it is
	renamed    derived
	cut        derived
	teaching
	planes
	charting
	drafts
	modelling
	embedder
	cancelTick, cancelSaid func()
}

// New returns a lab that shows nothing yet. The files are those that came with the page.
func New(host Host, around Surroundings, files ...*worker.File) *Lab {
	l := &Lab{Surroundings: around, host: host, files: files, solvedWith: map[string]*worker.File{}, opened: map[string]bool{}, left: map[Page]experiment.Text{}, planes: newPlanes()}
	l.figures, l.jobs = map[int]*Lab{}, map[string]bool{}
	l.client = worker.NewClient(host, func(reason string) {
		l.Died, l.Covered = reason, false
		host.Changed(Now)
	})
	l.Main = &Trial{lab: l, slot: "main", purpose: worker.Draw, arrived: l.arrived}
	return l
}

func mustParse(s string) experiment.Text {
	text, err := experiment.ParseText(s)
	if err != nil {
		panic(err)
	}
	return text
}

// Show opens an experiment string or a link, as when the address changes.
func (l *Lab) Show(link string) {
	if l.showLink(link) {
		return
	}
	text, err := experiment.ParseText(link)
	if err != nil {
		l.BadLink, l.Covered = err.Error(), false
		l.host.Changed(Now)
		return
	}
	completed := withDefaults(text)
	l.Welcome = l.Welcome || completed.WithoutView().String() == opening().String() && !l.touched
	l.gesture, l.sliding = "", false
	l.leave()
	if file := l.solvedWith[completed.WithoutView().String()]; file != nil {
		l.keep(file)
	}
	l.adopt(l.arriveAt(completed))
	if completed.String() != text.String() {
		l.host.SetAddress(completed.String(), false)
	}
}

// leave ends what belonged to the experiment on show, before another is opened.
func (l *Lab) leave() {
	l.pause()
	l.chart, l.planned, l.plan, l.glancing = nil, mapRequest{}, experiment.MapPlan{}, false
	l.Edited, l.Dialog, l.refit, l.held, l.formulas, l.guessed = "", "", true, "", nil, false
}

// arriveAt takes note of an experiment that a link gives, before it is adopted.
func (l *Lab) arriveAt(text experiment.Text) experiment.Text {
	if l.reading.link != "" {
		l.closeLesson() // even one that is still being fetched
	}
	l.given, l.revealed = text, false
	return text
}

// withDefaults gives a link that names no problem the one that its page opens on, and each method its id.
func withDefaults(text experiment.Text) experiment.Text {
	text = experiment.Catalog{}.Canonical(text)
	switch page := Page(text.Get("view.page")); {
	case page == Paper || page == Write || len(text.WithoutView().Keys()) > 0:
		return text
	case page == Lessons:
		return mustParse(firstLesson()).Merge(text)
	}
	return opening().Merge(text)
}

// edit makes a change that the visitor asked for. Changes of one gesture make one entry of the history.
func (l *Lab) edit(text experiment.Text, gesture string) {
	if text.String() == l.Text.String() && l.BadLink == "" {
		l.adopt(text) // its file may be new
		return
	}
	if l.refit && l.held != "" && text.Get("view.window") == l.held {
		text = text.Without("view.window")
	}
	push := gesture == "" || gesture != l.gesture
	l.gesture, l.touched = gesture, true
	l.adopt(text)
	l.host.SetAddress(text.String(), push && !l.Embedded())
}

// adjust makes a change of view that is too small for an entry of the history.
func (l *Lab) adjust(key, value string) {
	l.adopt(l.with(key, value))
	l.host.SetAddress(l.address(l.Text), false)
}

// with returns the experiment string with one key changed. An empty value leaves the key out,
// unless it must stay to undo a preset's.
func (l *Lab) with(key, value string) experiment.Text {
	if without := l.Text.Without(key); value == "" && !without.Expanded().Has(key) {
		return without
	}
	return l.Text.With(key, value)
}

// withOrWithout sets a key, or takes it out if the value is empty.
func withOrWithout(text experiment.Text, key, value string) experiment.Text {
	if value == "" {
		return text.Without(key)
	}
	return text.With(key, value)
}

// only returns those of the keys that text has.
func only(text experiment.Text, keys ...string) experiment.Text {
	return text.Without(text.Without(keys...).Keys()...)
}

func (l *Lab) adopt(text experiment.Text) {
	wasWriting := l.Text.Get("view.page") == string(Write)
	l.Text, l.Expanded, l.BadLink, l.sliders.Fresh = text, text.Expanded(), "", false
	l.Covered = l.Covered && text.String() == opening().String()
	page := l.Page()
	if page != Bench {
		l.Main.drop()
		l.Wanted = nil
	}
	if page != Paper {
		l.closePaper()
	}
	if (page == Bench || page == Paper) && (wasWriting || l.reading.course != nil) {
		l.closeLesson()
	}
	switch {
	case page == Bench:
		l.solve()
	case page == Paper:
		l.openPaper()
	case page == Write && !wasWriting:
		l.openEditor()
	case page == Lessons && l.reading.link == "":
		l.openOurs()
	}
	if !slices.Contains(l.chosenViews(), Map) {
		l.dropMap()
	}
	l.followSlots()
	l.left[page] = text
	l.changed()
}

// Sleep keeps a lab that is out of view from solving, until it is told to wake.
func (l *Lab) Sleep(asleep bool) {
	if l.asleep = asleep; !asleep && l.Page() == Bench && len(l.Text.Keys()) > 0 {
		l.solve()
		l.changed()
	}
}

func (l *Lab) changed() {
	if l.slot != nil {
		l.outer.figureChanged(l)
	} else if l.outer != nil {
		l.outer.previewed()
	}
	if l.pressed != nil || l.sliding || l.Playing {
		l.host.Changed(Soon)
	} else {
		l.host.Changed(Now)
	}
}

// solve runs the experiment, once its data file is at hand.
func (l *Lab) solve() {
	name, file := l.Expanded.DataFile(), l.File()
	if name != "" && (file == nil || file.OfSite && file.Further != furtherNames(l.Expanded)) {
		l.Main.drop()
		l.fetch()
		return
	}
	if l.Wanted = nil; l.asleep {
		return
	}
	if key := l.FormulaKey(); l.Edited == key && l.Text.Has(key) && isBlank(l.Text.Get(key)) {
		// An empty key would solve the default formula, which is not what someone who is retyping means.
		l.Main.drop()
		l.Main.Fault = &worker.Fault{Key: key, Text: key + ": type a formula", Message: "type a formula, such as " + exampleFormulas[key]}
		if l.IsModel() {
			l.Main.Fault.Text, l.Main.Fault.Message = key+": type a model", "type a model, such as var x; minimise (x - 1)^2"
		}
		return
	}
	text := l.Text.WithoutView().String()
	if file != nil {
		l.solvedWith[text] = file
	}
	l.Main.run(question{text, file, l.watch()})
}

// watch returns what the views on show need of a report.
func (l *Lab) watch() experiment.Watch {
	watch := l.Text.With("view.show", strings.Join(l.chosenViews(), ",")).Watch()
	watch.Inequality = l.opened[BecameFold] && l.IsModel()
	watch.Path = watch.Path || l.showsWholeFit()
	return watch
}

// arrived takes note of a new report of the main experiment.
func (l *Lab) arrived(settled bool) {
	report := l.Main.Report
	if told := mustParse(report.Experiment).Get("problem"); l.Main.fresh && told != "" && !l.Text.Has("problem") && l.slot == nil { // by the file
		l.adjust("problem", told)
		return
	}
	l.follow(report, settled)
	if l.slot != nil && report.Done && !l.Main.Stopped {
		l.slot.Saw(report) // even in the middle of a drag
	}
	if !settled {
		return
	}
	l.host.Solved(report.JSON)
	if l.touched && l.pressed == nil && !l.Veiled() {
		l.Announced = finding.Outcome(l.Drawn()) + answerInWords(report)
	}
}

// State sums up the lab for style sheets and scripts: "running", "done" or "error", or "loading" while it sleeps.
func (l *Lab) State() string {
	busy := l.Main.Running || len(l.awaited) > 0 || l.survey.Running() || l.teachingBusy()
	for _, exhibit := range l.Exhibits {
		busy = busy || exhibit.Running
	}
	switch {
	case l.Died != "" || l.BadLink != "":
		return "error"
	case l.asleep && l.Page() == Bench:
		return "loading"
	case l.Load != nil && l.Load.Fault == nil || l.Wanted != nil && l.Wanted.Reason == "":
		return "running"
	case l.Load != nil || l.Wanted != nil || l.Main.Fault != nil && !l.Main.Running:
		return "error"
	case busy:
		return "running"
	}
	return "done"
}

// Touched reports whether the visitor has done anything yet.
func (l *Lab) Touched() bool { return l.touched }

// Opened reports whether the visitor has opened the fold with this name.
func (l *Lab) Opened(name string) bool { return l.opened[name] }

// Close frees the worker and the timers.
func (l *Lab) Close() {
	l.pause()
	cancel(&l.cancelSaid)
	l.closePaper()
	l.closeLesson()
	l.Main.drop()
	l.dropMap()
	l.Wanted, l.Load = nil, nil
	l.client.Close()
}

// cancel stops a timer, if it is set.
func cancel(timer *func()) {
	if *timer != nil {
		(*timer)()
		*timer = nil
	}
}
