package experiment

import (
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/solver/param"
)

// ViewParams describes the keys that say how the page shows an experiment. They never change a run,
// and Parse accepts every key that starts with "view.", so that an older release opens a newer link.
var ViewParams = []param.Spec{
	viewKey("page", "Page", "lessons for a lesson's preset outside an embed, else lab", "The part of the site to show: lab, paper, lessons or write."),
	viewKey("show", "Views", "the residual, and the view that best fits the problem", "The views to draw, with commas between them, such as portrait,residual, or none."),
	viewKey("panels", "Panels", "all of them; answer,steps,table in an embed", "What stands with the plots: any of answer (where the solution goes by name), steps, table, formula, theory and data, or none."),
	viewKey("controls", "Controls", "all; main in an embed or a lesson",
		"The controls to show: all, main, none, locked (main, and nothing can be changed), or a list of keys such as damping,grads.mu."),
	viewKey("theme", "Theme", "the visitor's own", "The colours: light or dark."),
	viewKey("embed", "Embedded", "false", "Leaves out the site's bar, for a figure in another page."),
	viewKey("title", "Title", "none", "The figure's title. LaTeX between dollar signs is typeset."),
	viewKey("caption", "Caption", "none", "The words beneath the figure. LaTeX between dollar signs is typeset."),
	viewKey("names", "Names of the lines", "the methods' own", "Other names for lines, by method id or by label, such as grads:Golden,extragradient:Method B."),
	viewKey("statement", "Statement", "true", "Whether an embed states its problem in a line above the plots."),
	viewKey("start", "At first", "solved", "solved, or paused: nothing of the runs is shown until Play has reached it."),
	viewKey("speed", "Speed of Play", "1", "How many times as fast as usual Play goes, from 0.1 to 20."),
	viewKey("verdicts", "Verdicts and hints", "true", "Whether to say who wins, what to try next and how to read a plot. Warnings always show."),
	viewKey("more", "Behind the button", "the panels and controls that no key asks for",
		"What an embed keeps behind More: any of its panels and controls, tools for nothing else, or none to do without the button and what it would hold."),
	viewKey("tools", "Tools", "all, behind More", "The tools that an embed has in sight: any of reset, link, picture and present, or none for no tool at all."),
	viewKey("height", "Height", "that of its frame or element, or else what it needs", "The height of an embed in pixels, from 200 to 4000."),
	viewKey("present", "Lecture hall", "false", "Fills the window with the figure, in large type and thick lines."),
	viewKey("x", "Horizontal axis", "iterations", "What the lines are plotted against: iterations, evals or time."),
	viewKey("xscale", "Horizontal scale", "chosen from the data", "The scale of the horizontal axis: linear or log."),
	viewKey("yscale", "Vertical scale", "chosen from the data", "The scale of the vertical axis: linear or log."),
	viewKey("cost", "Cost", "evals; residual with tol=0 or a sweep of maxiter", "What a sweep compares: evals, iterations, time or residual. A performance profile takes the first three."),
	viewKey("answer", "Part of the answer", "the first that moves, and others of its size", "The name in a model's answer that the view statics plots against the swept key, such as price."),
	viewKey("hide", "Hidden lines", "none", "The lines to leave out of the plots, by method id or by label."),
	viewKey("step", "Step", "the whole runs", "The step that the cursor stands at."),
	viewKey("focus", "Run in focus", "the first golden ratio method", "The run whose step is taken apart, by method id or by label."),
	viewKey("window", "Window", "fitted to the paths", "The part of the plane to show, as left,right,bottom,top."),
	viewKey("axes", "Coordinates", "the first two; a triangle for a simplex of three", "The two unknowns that the portrait of a larger problem shows, by their numbers, such as 3,7."),
	viewKey("point", "Test point", "the start, or the point at the cursor", "Where the view inequality puts its test point, such as 0.5,1."),
	viewKey("map", "Map", "start with two unknowns, else the first two parameters",
		"What the view map varies: start, or two parameters with their ranges if you like, such as damping:0..1,grads.mu."),
	viewKey("cells", "Cells of the map", "200", "The cells along each side of the map, up to 500."),
	viewKey("guides", "Guide lines", "both on the gap, else none", "The rates to draw on line plots: any of 1/n and 1/sqrt(n), or none."),
	viewKey("agraal", "With aGRAAL", "none", "On the paper's page, the figures that also show agraal, such as fig1,fig3."),
	viewKey("figures", "Views of the figures", "each figure's own", "On the paper's page, the view that a figure shows, such as fig1:step,fig3:residual."),
}

func viewKey(key, name, automatic, help string) param.Spec {
	return param.Spec{Key: viewPrefix + key, Name: name, Automatic: automatic, Help: help, Kind: param.Text}
}

// viewWords are the values of those of the page's keys that take fixed words.
var viewWords = map[string][]string{
	"page": {"lab", "paper", "lessons", "write"}, "theme": {"light", "dark"}, "start": {"solved", "paused"},
	"more": {"controls", "answer", "steps", "table", "formula", "theory", "data", "tools", "none"}, "tools": {"reset", "link", "picture", "present", "none"},
	"controls": {"all", "main", "none", "locked"}, "panels": {"answer", "steps", "table", "formula", "theory", "data", "none"},
	"x": {"iterations", "evals", "time"}, "cost": {"evals", "iterations", "time", "residual"},
	"guides": {"1/n", "1/sqrt(n)", "none"},
	"xscale": {"linear", "log"}, "yscale": {"linear", "log"},
}

// ViewWarnings returns a sentence for each of the page's keys in text that the page cannot follow.
func (c Catalog) ViewWarnings(text Text) []string {
	var warnings []string
	text = c.Canonical(text)
	for _, p := range text.pairs {
		if strings.HasPrefix(p.key, viewPrefix) && p.value != "" {
			if err := c.checkView(text, p); err != nil {
				warnings = append(warnings, strings.TrimSuffix(err.Error(), ".")+".")
			}
		}
	}
	return warnings
}

func (c Catalog) checkView(text Text, p pair) error {
	name := strings.TrimPrefix(p.key, viewPrefix)
	if _, known := param.Find(ViewParams, p.key); !known {
		// Any other may come from a later release.
		var names []string
		for _, spec := range ViewParams {
			names = append(names, strings.TrimPrefix(spec.Key, viewPrefix))
		}
		if near := param.Nearest(name, names); near != "" {
			return &param.Error{Message: "unknown key " + param.Quote(p.key) + " (did you mean " + viewPrefix + near + "?)"}
		}
		return nil
	}
	items, words := []string{p.value}, viewWords[name]
	switch name {
	case "embed", "statement", "verdicts", "present":
		return param.Spec{Key: p.key, Kind: param.Switch}.Check(p.value)
	case "speed":
		return param.Spec{Key: p.key, Bounds: param.Between(0.1, 20)}.Check(p.value)
	case "height":
		return param.Spec{Key: p.key, Bounds: param.Between(200, 4000)}.Check(strings.TrimSuffix(p.value, "px"))
	case "names":
		for _, line := range text.LineNames() {
			// Only a sweep gives labels, which no key can foretell.
			if expanded := text.Expanded(); line.Value == "" || !expanded.Has("sweep") && !slices.Contains(expanded.Methods(), line.Key) {
				return &param.Error{Key: p.key, Message: param.Quote(line.Key) + " is not a method of this experiment with a name after it, as in grads:Golden"}
			}
		}
	case "step":
		if n, err := strconv.Atoi(p.value); err != nil || n < 0 {
			return &param.Error{Key: p.key, Message: param.Quote(p.value) + " is not the number of a step"}
		}
	case "window":
		if _, ok := text.Window(); !ok {
			return &param.Error{Key: p.key, Message: param.Quote(p.value) + " is not left,right,bottom,top, as in -2,2,-1,1"}
		}
	case "axes":
		if text.Watch().Axes[0] == 0 {
			return &param.Error{Key: p.key, Message: param.Quote(p.value) + " is not the numbers of two different unknowns, as in 3,7"}
		}
	case "point":
		if point, _ := param.ParseList(p.value); len(point) != 2 {
			return &param.Error{Key: p.key, Message: param.Quote(p.value) + " is not a point of the plane, as in 0.5,1"}
		}
	case "panels", "more", "tools", "guides":
		items = strings.Split(p.value, ",")
	case "controls":
		items = strings.Split(p.value, ",")
		keys := c.Keys(text)
		items = slices.DeleteFunc(items, func(item string) bool {
			return slices.ContainsFunc(keys, func(k Key) bool { return k.Full == strings.TrimSpace(item) })
		})
		if len(items) > 0 && (items[0] != p.value || !slices.Contains(words, p.value)) {
			fault := param.Unknown(p.key, "value", items[0], words)
			fault.Message += ", or list keys of this experiment"
			return fault
		}
	}
	for _, item := range items {
		if words != nil && !slices.Contains(words, strings.TrimSpace(item)) {
			return param.Unknown(p.key, "value", item, words)
		}
	}
	return nil
}

// Window returns the part of the plane that the key view.window gives, if it gives one.
func (t Text) Window() (Window, bool) {
	if w, _ := param.ParseList(t.Get("view.window")); len(w) == 4 && w[0] < w[1] && w[2] < w[3] {
		return Window{XMin: w[0], XMax: w[1], YMin: w[2], YMax: w[3]}, true
	}
	return Window{}, false
}

// LineNames returns what the key view.names gives: method ids or labels, each with its new name. Both may hold commas, before a space.
func (t Text) LineNames() []Setting {
	var items []string
	for piece := range strings.SplitSeq(t.Get("view.names"), ",") {
		line, _, named := strings.Cut(strings.TrimSpace(piece), ":")
		if last := len(items) - 1; last >= 0 && strings.HasPrefix(piece, " ") && (!named || strings.Contains(line, " ")) {
			items[last] += "," + piece
		} else if piece != "" {
			items = append(items, piece)
		}
	}
	var names []Setting
	for _, item := range items {
		line, name, _ := strings.Cut(item, ":")
		names = append(names, Setting{Key: strings.TrimSpace(line), Value: strings.Trim(name, " ,")})
	}
	return names
}
