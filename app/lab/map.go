package lab

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

// charting is the state of the view map.
type charting struct {
	survey   *worker.Survey  // nil until a map is wanted
	chart    *experiment.Map // the latest that has anything to show
	mapFault string

	planned mapRequest
	plan    experiment.MapPlan
}

// mapRequest is all that a plan is made from. Planning costs too much for every frame.
type mapRequest struct {
	text, method string
	window       experiment.Window
	file         *worker.File
}

// coresHost is a Host that knows how many workers can run at once.
type coresHost interface{ Cores() int }

// mapped returns the run whose method the map is of.
func (l *Lab) mapped() *experiment.RunReport { return &l.Main.Report.Runs[max(l.Focus(), 0)] }

func (l *Lab) mapRequest(width, height float64) mapRequest {
	result, run := l.Result(), l.mapped()
	text := result.Text.WithoutView().Merge(only(l.Text, "view.map", "view.cells"))
	for _, varied := range run.Varied {
		text = text.With(varied.Key, varied.Value)
	}
	request := mapRequest{text: text.String(), method: run.Method, file: result.File}
	if l.Main.Report.Problem.Dim == 2 {
		request.window = figure.Plane(l.window(), width, height).Window
	}
	if span := l.Main.Report.Problem.Range; span != nil {
		request = request.over(*span)
	}
	return request
}

// over gives a side of the map the range in which its key matters to the problem, unless it has been given one.
func (r mapRequest) over(span experiment.KeyRange) mapRequest {
	text := mustParse(r.text)
	sides := split(text.Get("view.map"))
	if sides == nil {
		if plan, err := r.plan(); err == nil {
			sides = []string{plan.Axes[0].Key, plan.Axes[1].Key}
		}
	}
	if i := slices.Index(sides, span.Key); i >= 0 {
		sides[i] += ":" + Brief(span.Min) + ".." + Brief(span.Max)
		r.text = text.With("view.map", strings.Join(sides, ",")).String()
	}
	return r
}

func (r mapRequest) plan() (experiment.MapPlan, error) {
	return experiment.Catalog{}.PlanMap(mustParse(r.text), r.method, r.window)
}

// followMap has the workers make the map that a canvas of this size should show.
func (l *Lab) followMap(width, height float64) {
	request := l.mapRequest(width, height)
	if !l.Main.fresh || l.Veiled() || request == l.planned {
		return
	}
	plan, err := request.plan()
	same := plan == l.plan && request.file == l.planned.file
	switch l.planned, l.plan = request, plan; {
	case err != nil:
		l.dropMap()
		l.planned, l.mapFault = request, "There is no map: "+err.Error()+"."
		l.host.Changed(Soon)
	case !same:
		workers := 1
		// Each worker builds the problem for itself, which a large one cannot afford.
		if host, ok := l.host.(coresHost); ok && l.Main.Report.Problem.Dim <= 1000 {
			workers = host.Cores()
		}
		if l.survey == nil {
			l.survey = worker.NewSurvey(l.client, Map)
		}
		l.survey.Start(plan, request.file, workers, l.mapGrew)
	}
}

func (l *Lab) mapGrew(m *experiment.Map, fault *worker.Fault) {
	if l.chart, l.mapFault = m, ""; fault != nil {
		l.chart, l.mapFault = nil, "There is no map: "+fault.Text+"."
	}
	if l.survey.Running() && l.described[Map].Rows != nil {
		l.host.Changed(Pictures)
	} else {
		l.host.Changed(Soon)
	}
}

func (l *Lab) dropMap() {
	if l.survey != nil {
		l.survey.Close()
	}
	l.charting = charting{}
}

// mapsStarts reports whether the map is one of starts, and so a view of the plane.
func (l *Lab) mapsStarts() bool {
	return l.Main.Report.Problem.Dim == 2 && cmp.Or(l.Text.Get("view.map"), experiment.StartMap) == experiment.StartMap
}

// MapChoices returns the parameters that the page offers for the sides of a map.
func (l *Lab) MapChoices() []experiment.Key {
	keys := l.MapKeys()
	return slices.DeleteFunc(experiment.Catalog{}.MapKeys(l.Text, l.mapped().Method), func(k experiment.Key) bool {
		return k.Full != keys[0] && k.Full != keys[1] && (k.Spec.Slider == nil || k.IsCommonStep())
	})
}

// MapKeys returns the parameters along the sides of the map, which are empty for one of starts.
func (l *Lab) MapKeys() (keys [2]string) {
	if !l.mapsStarts() {
		keys = [2]string{l.plan.Axes[0].Key, l.plan.Axes[1].Key}
	}
	return keys
}

// chooseForMap puts a parameter along one side of the map. The other side keeps its own and its range, if it can.
func (l *Lab) chooseForMap(side int, key string) {
	keys, items := l.MapKeys(), strings.Split(l.Text.Get("view.map"), ",")
	if len(items) != 2 {
		items = keys[:]
	}
	for _, other := range l.MapChoices() {
		if keys[1-side] == "" || keys[1-side] == key {
			keys[1-side], items[1-side] = other.Full, other.Full
		}
	}
	if items[side] = key; key == "" {
		items = nil
	}
	l.adjust("view.map", strings.Join(items, ","))
}

// mapFor returns view.map for another method's map: the keys of one method mean nothing to the next.
func (l *Lab) mapFor(from, to string) string {
	value := strings.ReplaceAll(","+l.Text.Get("view.map"), ","+from+".", ","+to+".")[1:]
	if _, err := (experiment.Catalog{}).PlanMap(l.Text.With("view.map", value), to, l.window()); err != nil {
		return ""
	}
	return value
}

// mapPoint returns where the experiment lies in a map of two parameters.
func (l *Lab) mapPoint() (at [2]float64) {
	if l.chart == nil || l.chart.OfStarts() {
		return at
	}
	run, facts := l.mapped(), &l.Main.Report.Problem
	for i, axis := range l.chart.Axes {
		name, _ := strings.CutPrefix(axis.Key, run.Method+".")
		value, known := param.ParseNumber(cmp.Or(l.Expanded.Get(axis.Key), run.Param(name), facts.Param(axis.Key), l.InForce(axis.Key), l.InForce(run.Method+"."+name)))
		if at[i] = value; !known {
			at[i] = math.NaN()
		}
	}
	return at
}

// Picks reports whether a canvas is a map of two parameters, on which a click sets them.
func (l *Lab) Picks(canvas string) bool {
	return canvas == Map && l.chart != nil && !l.chart.OfStarts() && !l.Locked() && !l.Veiled()
}

// runCell makes the experiment that of one cell of the map.
func (l *Lab) runCell(cell [2]int, gesture string) {
	text := l.Text
	for i, axis := range l.chart.Axes {
		text = withValue(text, axis.Key, param.FormatNumber(axis.Value(min(max(cell[i], 0), l.chart.Cells-1), l.chart.Cells)))
	}
	l.Edited, l.refit = l.chart.Axes[0].Key, true
	l.edit(text, gesture)
}

func (l *Lab) pickCell(at plot.Point) {
	size := l.sizes[Map]
	if col, row, ok := figure.MapCellAt(l.laidOutOr(Canvas{ID: Map, View: Map}), at, size.X, size.Y); ok {
		l.runCell([2]int{col, row}, "drag")
	}
}

// nudgeCell moves a fiftieth of the way across the map, and further if that is what it takes to change a whole number.
func (l *Lab) nudgeCell(right, up int) {
	var cell [2]int
	m, at := l.chart, l.mapPoint()
	for i, axis := range m.Axes {
		if math.IsNaN(at[i]) {
			cell[i] = m.Cells / 2
		}
		for cell[i] < m.Cells-1 && axis.Value(cell[i], m.Cells) < at[i] {
			cell[i]++
		}
		move := [2]int{right, up}[i] * max(m.Cells/50, 1)
		for here := axis.Value(cell[i], m.Cells); move != 0 && cell[i] >= 0 && cell[i] < m.Cells && axis.Value(cell[i], m.Cells) == here; {
			cell[i] += move
		}
	}
	l.runCell(cell, "arrows")
}
