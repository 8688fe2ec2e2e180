package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/internal/editor"
	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

// Field is the control of one key, made from the key's description.
type Field struct {
	View
	Key experiment.Key
	// Qualified adds the method's name to the label, for a field that stands apart from its method.
	Qualified bool
	// Choices, if there are any, are offered in place of free text.
	Choices []choice
}

// Render gives the label, the control and what is wrong with its value.
func (c Field) Render() g.Node {
	isLet := problems.IsLet(c.Key.Full)
	if c.Key.Full == editor.ModelKey {
		return c.modelEditor(c.modelFolds())
	} else if id, typed := strings.CutPrefix(c.Key.Full, experiment.MethodPrefix); typed {
		return box("model-editor stack tight", h.B(g.Text(cmp.Or(c.LineName(id), id))), c.methodEditor(id))
	} else if isLet {
		c.Key.Spec, _ = param.Find(c.Sliders(), c.Key.Full)
	}
	key, spec := c.Key.Full, c.Key.Spec
	value, given := c.Value(key)
	if !given {
		value = spec.Default
		if v, ok := param.ParseNumber(value); ok && spec.Kind == param.Number {
			value = lab.Brief(v)
		}
	}
	automatic := spec.Automatic
	if spec.Slider != nil && len(automatic) > 8 { // its box is narrow
		automatic = "auto"
	}
	fault := c.faultOf(key)
	control := g.Group{c.id("key-" + key), h.Name(key), c.flagged(key)}
	label := h.Label(h.For(c.ref("key-"+key)), c.label())
	text := g.Group{control, plainTyping(), h.Placeholder(cmp.Or(spec.Default, c.InForce(key), automatic))}

	help := spec.Help
	if spec.Automatic != "" {
		help += " Left empty: " + spec.Automatic + "."
	}
	class, body := "field", g.Node(nil)
	switch choices := c.choices(); {
	case c.Varied(key):
		where := "varied under Compare"
		if isLet {
			where = "along the plot’s axis"
		}
		body = g.Group{h.Span(h.Class("label"), c.label()), h.Span(h.Class("entry varied"), g.Text(where))}
	case choices != nil:
		if !slices.ContainsFunc(choices, func(known choice) bool { return known.value == value }) {
			choices = append(choices, choice{value, value})
		}
		body = g.Group{label, h.Select(control, options(value, choices...))}
	case spec.Kind == param.Switch:
		body = check("checkbox", param.Values{key: value}.Bool(key), control, c.label())
	case spec.Kind == param.Text && spec.Symbol != "" && key != "g" && key != "q":
		class = "field long"
		rows := strconv.Itoa(min(max(len(value)/30, strings.Count(value, "\n"), 1)+1, 8))
		// A parser drops one line break at the start of a textarea.
		body = g.Group{label, h.Textarea(h.Class("code"), h.Rows(rows), text, g.Text("\n"+value))}
	default:
		body = g.Group{label, c.slider(value), h.Input(h.Type("text"), h.Class("entry"), h.Value(value), text)}
	}
	if isLet {
		class, body = "field let", g.Group{body, c.staticsSwitch()}
	}
	return box(class, c.id("field-"+key), h.Title(help), body, g.Iff(fault != nil, func() g.Node { return pointAt(value, fault.Column) }), c.complaint(key))
}

// plainTyping keeps a browser from correcting what is no prose.
func plainTyping() g.Node {
	return g.Group{g.Attr("autocomplete", "off"), g.Attr("autocapitalize", "off"), g.Attr("spellcheck", "false")}
}

func (c Field) choices() []choice {
	spec := c.Key.Spec
	choices := c.Choices
	if spec.Kind == param.Switch && spec.Default == "" {
		choices = []choice{{"true", "yes"}, {"false", "no"}}
	}
	for _, value := range spec.Choices {
		choices = append(choices, choice{value, value})
	}
	if choices != nil && spec.Default == "" {
		return slices.Insert(choices, 0, choice{"", cmp.Or(c.InForce(c.Key.Full), "automatic")})
	}
	return choices
}

func (c Field) owner() string {
	if id, _, dotted := strings.Cut(strings.TrimPrefix(c.Key.Full, experiment.MethodPrefix), "."); dotted && !problems.IsLet(c.Key.Full) || experiment.IsMethodText(c.Key.Full) {
		method, _ := solver.LookupMethod(id)
		if c.Lab != nil {
			method, _ = c.Text.Method(id)
			method.Name = cmp.Or(c.LineName(id), method.Name)
		}
		return cmp.Or(method.Name, id) + " "
	}
	return ""
}

func (c Field) label() g.Node {
	spec := c.Key.Spec
	if problems.IsLet(spec.Key) {
		return h.I(g.Text(cmp.Or(spec.Symbol, spec.Name)))
	}
	owner := unseen(c.owner())
	if c.Qualified {
		owner = h.B(g.Text(c.owner()))
	}
	return h.Span(g.If(c.owner() != "", owner), g.Text(spec.Name), g.If(spec.Symbol != "", g.Group{g.Text("\u00a0"), h.I(g.Text(spec.Symbol))}))
}

func (c Field) slider(value string) g.Node {
	stops := lab.Stops(c.Ranged(c.Key.Spec))
	if stops == nil {
		return nil
	}
	position := len(stops) / 2
	if v, ok := param.ParseNumber(cmp.Or(value, c.InForce(c.Key.Full))); ok {
		position = lab.NearestStop(stops, v)
	}
	return h.Input(h.Type("range"), h.Name(lab.SliderPrefix+c.Key.Full), h.Aria("label", c.owner()+cmp.Or(c.Key.Spec.Name, c.Key.Spec.Symbol)+" slider"),
		h.Min("0"), h.Max(strconv.Itoa(len(stops)-1)), h.Value(strconv.Itoa(position)), h.Aria("valuetext", cmp.Or(value, "automatic")))
}

// faultOf returns what is wrong with a key's value, or nil. A fault in a file is shown with the file.
func (v View) faultOf(key string) *worker.Fault {
	if fault := v.Main.Fault; fault != nil && fault.Key == key && !fault.InData && (v.Load == nil || !lab.IsDataKey(key)) {
		return fault
	}
	return nil
}

// flagged ties a control to its complaint, if it has one.
func (v View) flagged(key string) g.Node {
	return g.If(v.faultOf(key) != nil, g.Group{h.Aria("invalid", "true"), h.Aria("describedby", v.ref("error-"+key))})
}

func (v View) complaint(key string) g.Node {
	fault := v.faultOf(key)
	if fault == nil {
		return nil
	}
	return h.P(v.id("error-"+key), h.Class("error"), h.Role("alert"), g.Text(v.faultMessage(fault)), v.offerOfSliders(fault))
}

// offerOfSliders mends a fault about letters that have no value.
func (v View) offerOfSliders(fault *worker.Fault) g.Node {
	words := "Add a slider"
	if len(fault.Unset) > 1 {
		words = "Add sliders"
	}
	return g.If(fault.Unset != nil && !v.Locked(), button("give-sliders", "", g.Text(words)))
}

// pointAt repeats the part of a text around a column, with that character marked.
func pointAt(text string, column int) g.Node {
	const around = 16
	runes := append([]rune(strings.ReplaceAll(text, "\n", " ")), ' ')
	if column < 1 || column > len(runes) {
		return nil
	}
	return h.Pre(h.Aria("hidden", "true"),
		g.Text(string(runes[max(column-1-around, 0):column-1])),
		h.Mark(g.Text(string(runes[column-1]))),
		g.Text(string(runes[column:min(column+around, len(runes))])),
	)
}

// field is the control of a parameter whose key has no prefix.
func (v View) field(spec param.Spec) g.Node {
	return Field{View: v, Key: experiment.Key{Full: spec.Key, Spec: spec}}.Render()
}

// fields are the controls of some of the specs, in the order of the keys.
func (v View) fields(specs []param.Spec, keys ...string) g.Node {
	return g.Map(keys, func(key string) g.Node {
		spec, _ := param.Find(specs, key)
		return v.field(spec)
	})
}
