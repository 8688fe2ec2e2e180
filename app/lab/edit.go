package lab

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/app/internal/editor"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

// The names of controls that are not keys of the experiment.
const (
	SweepKey    = "sweep.key"
	SweepValues = "sweep.values"
	FormulaKind = "formula.kind"
	DataProblem = "data.problem"
	Scrubber    = "cursor"
	// Source is the text of the lesson that is being written.
	Source = "source"
	// SliderPrefix, before a key, names that key's slider.
	SliderPrefix = "slider."
	embedPrefix  = "embed."
	// AxisPrefix and MapPrefix, before 0 or 1, name the choice of what lies along a side of the portrait and of the map.
	AxisPrefix = "axis."
	MapPrefix  = "map."
)

// Input takes the new value of a control. final is set when the visitor has finished with it.
func (l *Lab) Input(name, value string, final bool) {
	key, slid := strings.CutPrefix(name, SliderPrefix)
	switch l.sliding = slid && !final; {
	case name == Source && l.editor != nil:
		l.editor.Type(value)
	case l.Course() != nil && l.Course().Input(name, value, final):
	case name == RoadTool:
		l.tolling = value == "toll"
	case name == Scrubber:
		l.scrub(value)
	case strings.HasPrefix(name, embedPrefix):
		l.chooseForEmbed(strings.TrimPrefix(name, embedPrefix), value)
	case strings.HasPrefix(name, AxisPrefix):
		if final {
			l.chooseAxis(strings.Count(name, "1"), value)
		}
	case strings.HasPrefix(name, MapPrefix):
		l.chooseForMap(strings.Count(name, "1"), value)
	case name == "view.focus" && l.Text.Has("view.map"):
		before := l.mapped().Method
		l.Text = l.with(name, value)
		l.adjust("view.map", l.mapFor(before, l.mapped().Method))
	case strings.HasPrefix(name, "view."):
		l.adjust(name, value)
	case l.Load != nil && (name == DataProblem || IsDataKey(name)):
		l.Load.set(name, value)
	case l.Locked():
	case strings.HasPrefix(name, NamePrefix):
		if final {
			l.rename(name[len(NamePrefix):], value)
		}
	case slid:
		l.slide(key, value)
	default:
		l.set(name, value, final)
	}
	if final && !l.nudging {
		l.gesture = ""
	}
	if final {
		l.host.Changed(Now)
	}
}

// Nudging says whether the latest key or button to go down was an arrow key. Presses of those on one
// control make one gesture, though the browser calls each change final.
func (l *Lab) Nudging(on bool) { l.nudging = on }

func (l *Lab) slide(key, position string) {
	var spec param.Spec
	if problems.IsLet(key) {
		spec, _ = param.Find(l.Sliders(), key)
	} else {
		keys := experiment.Keys(l.Text)
		if at := slices.IndexFunc(keys, func(k experiment.Key) bool { return k.Full == key }); at >= 0 {
			spec = keys[at].Spec
		}
	}
	i, err := strconv.Atoi(position)
	if stops := Stops(l.Ranged(spec)); err == nil && i >= 0 && i < len(stops) {
		l.set(key, param.FormatNumber(stops[i]), false)
	}
}

func (l *Lab) set(name, value string, final bool) {
	l.Edited = name
	// A method's parameter changes only its path, which is easier to compare in a still frame.
	l.refit = l.refit || methodOf(name) == "" && name != commonStep || name == DataProblem || name == FormulaKind
	text := withValue(l.Text, name, value)
	switch name {
	case "problem":
		l.pause()
		text, l.guessed = l.withChoice(value), false
	case DataProblem:
		text, l.guessed = l.reused(value), false
	case FormulaKind:
		text = editor.Retyped(l.Text, l.restated(value))
	case Example:
		l.pause()
		text = l.withExample(value)
	case editor.ModelKey, "F", "f", "K", "T", "g":
		if text = l.retyped(name, value); final && (name == "g" || name == "T" && l.FormulaKey() != "T") && value == "" {
			text = editor.Retyped(l.Text, l.with(name, value))
		}
	case SweepKey:
		text = l.withSweep(value)
	case SweepValues:
		key, _ := l.Sweep()
		l.Edited, text = "sweep", l.Text.With("sweep", key+":"+value)
	case "label", "sheet", "task":
		text = l.with(name, value).Without(outdatedBy(name)...)
	default:
		if experiment.IsMethodText(name) {
			text = l.retypedMethod(name, value)
		} else if final && value == "" { // while it is being typed, an emptied field stays empty
			text = l.with(name, value)
		}
	}
	l.edit(text, name)
}

const commonStep = "step"

// withValue sets a key as its control does. Whoever moves the common step means all the steps to follow.
func withValue(text experiment.Text, key, value string) experiment.Text {
	if key == commonStep && value != "" {
		text = withoutFixedSteps(text)
	}
	return text.With(key, value)
}

func withoutFixedSteps(text experiment.Text) experiment.Text {
	for _, method := range (experiment.Catalog{}).With(text).Methods() {
		if method.FixedStep {
			text = text.Without(method.ID + "." + commonStep)
		}
	}
	return text
}

// OffersCommonStep reports whether the slider of all fixed steps stands among the methods, and not among the further settings.
func (l *Lab) OffersCommonStep() bool {
	_, given := l.Value(commonStep)
	return given || l.Varied(commonStep) || len(l.fixedSteps()) > 1 && slices.Contains(l.Shown(), "stability")
}

// fixedSteps returns the ids of the experiment's methods that have a fixed step.
func (l *Lab) fixedSteps() []string {
	return slices.DeleteFunc(l.Expanded.Methods(), func(id string) bool {
		method, _ := l.Text.Method(id)
		return !method.FixedStep
	})
}

// FollowsCommonStep reports whether a key is a method's step that the common one stands in for.
func (l *Lab) FollowsCommonStep(key string) bool {
	return (l.Expanded.Has(commonStep) || l.Varied(commonStep)) && key == methodOf(key)+"."+commonStep && slices.Contains(l.fixedSteps(), methodOf(key))
}

// Value returns what the control of a key shows, and whether the experiment gives the key at all.
func (l *Lab) Value(key string) (value string, given bool) {
	text, expanded := l.Text, l.Expanded
	if l.Load != nil && IsDataKey(key) {
		text, expanded = l.Load.Text, l.Load.Text
	}
	return expanded.Get(key), text.Has(key) || expanded.Has(key)
}

// Problem describes the experiment's problem, if it is a known one.
func (l *Lab) Problem() (problems.Info, bool) {
	id := l.Expanded.Get("problem")
	if id == "" && slices.ContainsFunc(l.Text.Keys(), isFormulaKey) {
		id = "custom"
	}
	return problems.Lookup(id)
}

var exampleFormulas = map[string]string{"F": "y + 0.1x, -x", "f": "(x - 1)^2 + 4(y - x^2)^2", "K": "x1*y1 + 0.1x1^2", "T": "0.6x - 0.8y + 1, 0.8x + 0.6y"}

func isFormulaKey(key string) bool { return exampleFormulas[key] != "" }

// FormulaKey returns which of F, f, K, T and model the editor holds.
func (l *Lab) FormulaKey() string {
	if l.IsModel() {
		return editor.ModelKey
	}
	for _, key := range []string{"F", "f", "K", "T"} {
		if _, given := l.Value(key); given {
			return key
		}
	}
	return "F"
}

// Idle reports whether a key of the problem has no effect just now, as the size of random data has with a file.
func (l *Lab) Idle(key string) bool { return experiment.Idle(l.Text, key) }

// withProblem starts afresh on another problem. The methods stay, but not their steps, which were sized for the old one.
func (l *Lab) withProblem(id string) experiment.Text {
	text := experiment.Text{}.With("problem", id)
	for _, key := range l.Expanded.Keys() {
		ofMethod := methodOf(key) != "" && key != methodOf(key)+".step" && key != methodOf(key)+".maxiter"
		if ofMethod || slices.Contains([]string{"methods", "view.theme", "view.embed", "view.controls", "view.panels", "view.x", "view.height", "view.tools"}, key) {
			text = text.With(key, l.Expanded.Get(key))
		}
	}
	if problem, _ := problems.Lookup(id); problem.Typed && id != editor.ModelKey {
		text = text.With("F", exampleFormulas["F"])
	}
	return text
}

// withShowcase opens a problem with the methods that suit it, unless the visitor has chosen others. Typed ones go along.
func (l *Lab) withShowcase(id string) experiment.Text {
	text, suggested := l.withProblem(id), showcase(id)
	builtIn := strings.Join(slices.DeleteFunc(l.MethodIDs(), l.IsTyped), ",")
	if l.Expanded.Has("methods") && builtIn != showcase(l.Expanded.Get("problem")).Get("methods") || builtIn == "" {
		return text.Merge(l.withoutBuiltInKeys(suggested).Without("methods", "view.focus"))
	}
	if l.Text.TypedMethods() != nil {
		return l.withOthers(text, suggested.Methods()...).Merge(suggested.Without("methods"))
	}
	return l.withoutBuiltInKeys(text).Merge(suggested)
}

// withOthers puts other built-in methods beside the typed ones that run.
func (l *Lab) withOthers(text experiment.Text, ids ...string) experiment.Text {
	typed := slices.DeleteFunc(l.MethodIDs(), func(id string) bool { return !l.IsTyped(id) })
	return l.withoutBuiltInKeys(text).With("methods", strings.Join(append(slices.DeleteFunc(ids, l.IsTyped), typed...), ","))
}

func (l *Lab) withoutBuiltInKeys(text experiment.Text) experiment.Text {
	return text.Without(slices.DeleteFunc(text.Keys(), func(key string) bool { return methodOf(key) == "" || l.IsTyped(methodOf(key)) })...)
}

// Unfit says why a method cannot run on the problem, or returns "".
func (l *Lab) Unfit(id string) string {
	if report := l.Main.Report; report != nil && l.Staleness() == "" {
		for _, unfit := range report.Problem.Unfit {
			if unfit.Method == id {
				return unfit.Reason
			}
		}
	}
	return ""
}

// LeadingKey returns the parameter of a method that is most worth a slider, or "".
func LeadingKey(id string) string { return experiment.LeadingKey(id) }

// Sweep returns the swept key and its values, as they are written.
func (l *Lab) Sweep() (key, values string) {
	key, values, _ = strings.Cut(l.Expanded.Get("sweep"), ":")
	return key, values
}

// Varied reports whether a sweep or the seeds take the place of a key's own value.
func (l *Lab) Varied(key string) bool {
	swept, _ := l.Sweep()
	return key == swept || key == "seed" && l.Expanded.Has("seeds")
}

// Sweepable returns the keys that the page offers to sweep.
func (l *Lab) Sweepable() []experiment.Key {
	swept, _ := l.Sweep()
	return slices.DeleteFunc(experiment.Keys(l.Text), func(k experiment.Key) bool {
		return k.Full != swept && (IsDataKey(k.Full) || sweepValues(k.Spec) == "" || !problems.IsLet(k.Full) && l.Idle(k.Full) || k.IsCommonStep() && len(l.fixedSteps()) == 0)
	})
}

func (l *Lab) withSweep(key string) experiment.Text {
	for _, k := range l.Sweepable() {
		if k.Full == key {
			text := l.Text
			if k.IsCommonStep() {
				text = withoutFixedSteps(text)
			}
			return text.Without("view.show", "view.hide").With("sweep", key+":"+cmp.Or(sweepValues(l.Ranged(k.Spec)), k.Spec.Default))
		}
	}
	return l.with("sweep", "").Without("view.show", "view.hide")
}

// methodOf returns the id of the method that a key belongs to, or "".
func methodOf(key string) string {
	if id, typed := strings.CutPrefix(key, experiment.MethodPrefix); typed {
		return id
	} else if id, _, dotted := strings.Cut(key, "."); dotted && id != "view" && !problems.IsLet(key) {
		return id
	}
	return ""
}

// InForce returns what the last run used for a key that is left automatic, or "" if that is no simple number.
func (l *Lab) InForce(key string) string {
	report := l.Main.Report
	switch {
	case report == nil || report.Problem.ID != l.Expanded.Get("problem"):
		return ""
	case l.Load != nil && IsDataKey(key) || l.Expanded.Has(key):
		return ""
	case key == "label" && report.Problem.Data != nil && report.Problem.Data.Label != "":
		return "automatic: " + report.Problem.Data.Label
	case key == "positive" && report.Problem.Data != nil && report.Problem.Data.Positive != "":
		return "automatic: " + report.Problem.Data.Positive
	case key == "sheet" && report.Problem.Data != nil && report.Problem.Data.Sheet != "":
		return "automatic: " + report.Problem.Data.Sheet
	case key == "task" && report.Problem.Data != nil && report.Problem.Data.Task == dataset.Classify:
		return "automatic: classification"
	case key == "task" && report.Problem.Data != nil && report.Problem.Data.Task == dataset.Regress:
		return "automatic: regression"
	case key == "tol":
		return Brief(report.Problem.Tol)
	case key == "start" && report.Problem.Dim-report.Problem.Multipliers == 2:
		return Brief(report.Problem.Start[0]) + "," + Brief(report.Problem.Start[1])
	}
	for _, chosen := range report.Problem.Chosen {
		if chosen.Key != key {
			continue
		}
		if v, isNumber := param.ParseNumber(chosen.Value); isNumber {
			return param.FormatNumber(rounded(v, 3))
		}
		return "automatic: " + chosen.Value
	}
	for i := range report.Runs {
		run := &report.Runs[i]
		// A step that adapts has no one value to show.
		if key == run.Method+".step" && run.Trace.Len() > 2 && run.Trace.Step[1] == run.Step {
			return param.FormatNumber(rounded(run.Step, 2))
		}
	}
	return ""
}
