package experiment

import (
	"cmp"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

// Controls returns the keys of text that get a control under a value of the key view.controls:
// every key for "all", none for "none", those named for a list, and the few that matter most for
// "main", "" and "locked", which shows them but lets none be changed. Outside "all", a key that a
// sweep or the seeds vary gets no control, unless it is a let key.
func (c Catalog) Controls(text Text, controls string) []Key {
	c = c.With(text)
	text = c.Canonical(text.With("view.controls", controls))
	switch controls = text.Get("view.controls"); controls {
	case "all":
		return c.Keys(text)
	case "none":
		return nil
	case "", "main", "locked":
		preset, _ := LookupPreset(text.Get("preset"))
		controls = preset.controls
	}
	named := strings.FieldsFunc(controls, isListGap)
	expanded := text.Expanded()
	swept, _, _ := strings.Cut(expanded.Get("sweep"), ":")
	return slices.DeleteFunc(c.Keys(text), func(k Key) bool {
		switch id := methodOf(k.Full); {
		case problems.IsLet(k.Full): // a swept one keeps the switch of its sweep, and an editor brings those that are typed in it
			return len(named) > 0 && !slices.ContainsFunc(named, func(key string) bool { return key == k.Full || key == "g" || isStatement(key) })
		case k.Full == swept || k.Full == "seed" && expanded.Has("seeds"):
			return true
		case len(named) > 0:
			method, _ := c.typedMethod(id) // an editor brings the params that are typed in it
			_, declared := param.Find(method.info.Params, k.Spec.Key)
			return !slices.Contains(named, k.Full) && !(declared && slices.Contains(named, MethodPrefix+id))
		case k.IsCommonStep():
			return !expanded.Has(k.Full)
		case id != "":
			method, _ := c.Method(id)
			shared := k.Spec.Key == stepParam.Key && method.FixedStep && (expanded.Has(k.Spec.Key) || swept == k.Spec.Key) && !expanded.Has(k.Full)
			if _, typed := c.typedMethod(id); typed {
				return k.Spec.Slider == nil && !IsMethodText(k.Full) || shared
			}
			return k.Spec.Key != c.leadingKey(id) || shared
		}
		return k.Spec.Slider == nil && !isStatement(k.Full) && !(k.Full == "close" && expanded.Get("problem") == networkProblem) || k.Full == "tol" || c.idle(text, k.Full)
	})
}

// LeadingKey returns the parameter of a method that is most worth a slider, or "".
func LeadingKey(method string) string { return Catalog{}.leadingKey(method) }

func (c Catalog) leadingKey(id string) string {
	method, _ := c.Method(id)
	leading := ""
	for _, spec := range method.Params {
		if spec.Slider != nil && (leading == "" || leading == "step") {
			leading = spec.Key
		}
	}
	return leading
}

var formulaKeys = []string{"F", "f", "K", "T"}

// isStatement reports whether a key holds the problem as the user typed it.
func isStatement(key string) bool { return key == modelProblem || slices.Contains(formulaKeys, key) }

// Idle reports whether a key of text's problem has no effect there, as the size of random data has with a file.
func Idle(text Text, key string) bool { return Catalog{}.idle(text, key) }

func (c Catalog) idle(text Text, key string) bool {
	expanded := text.Expanded()
	// A formula that has been emptied is still the one being typed.
	stated := slices.IndexFunc(formulaKeys, func(k string) bool { return text.Has(k) || expanded.Has(k) })
	if key == "T" { // which may stand beside another
		return !text.Has(key) && !expanded.Has(key)
	} else if slices.Contains(formulaKeys, key) {
		return key != formulaKeys[max(stated, 0)]
	}
	id := expanded.Get("problem")
	if stated >= 0 {
		id = cmp.Or(id, typedProblem)
	}
	problem, _ := c.Problem(id)
	if problem.Idle == nil {
		return false
	}
	given := param.Values{}
	for _, key := range slices.Concat(text.Keys(), expanded.Keys()) {
		given[key] = expanded.Get(key)
	}
	return slices.Contains(problem.Idle(given), key)
}
