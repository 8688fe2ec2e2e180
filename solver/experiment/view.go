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
	viewKey("page", "Page", "lessons for a lesson's preset outside an embed, else lab", "The part of the site to show: lab, paper or lessons."),
	viewKey("show", "Views", "the residual, and the view that best fits the problem", "The views to draw, with commas between them, such as portrait,residual."),
	viewKey("panels", "Panels", "all of them; steps,table in an embed", "What stands beneath the plots: any of steps, table, formula, theory and data, or none."),
	viewKey("controls", "Controls", "all; main in an embed or a lesson",
		"The controls to show: all, main, none, locked (main, and nothing can be changed), or a list of keys such as damping,grads.mu."),
	viewKey("theme", "Theme", "the visitor's own", "The colours: light or dark."),
	viewKey("embed", "Embedded", "false", "Leaves out the site's bar, for a figure in another page."),
	viewKey("x", "Horizontal axis", "iterations", "What the lines are plotted against: iterations, evals or time."),
	viewKey("xscale", "Horizontal scale", "chosen from the data", "The scale of the horizontal axis: linear or log."),
	viewKey("yscale", "Vertical scale", "chosen from the data", "The scale of the vertical axis: linear or log."),
	viewKey("cost", "Cost", "evals; residual with tol=0 or a sweep of maxiter", "What a sweep compares: evals, iterations, time or residual."),
	viewKey("hide", "Hidden lines", "none", "The lines to leave out of the plots, by method id or by label."),
	viewKey("step", "Step", "the whole runs", "The step that the cursor stands at."),
	viewKey("focus", "Run in focus", "the first golden ratio method", "The run whose step is taken apart, by method id or by label."),
	viewKey("window", "Window", "fitted to the paths", "The part of the plane to show, as left,right,bottom,top."),
	viewKey("agraal", "With aGRAAL", "none", "On the paper's page, the figures that also show agraal, such as fig1,fig3."),
	viewKey("figures", "Views of the figures", "each figure's own", "On the paper's page, the view that a figure shows, such as fig1:step,fig3:residual."),
}

func viewKey(key, name, automatic, help string) param.Spec {
	return param.Spec{Key: viewPrefix + key, Name: name, Automatic: automatic, Help: help, Kind: param.Text}
}

// viewWords are the values of those of the page's keys that take fixed words.
var viewWords = map[string][]string{
	"page": {"lab", "paper", "lessons"}, "theme": {"light", "dark"},
	"controls": {"all", "main", "none", "locked"}, "panels": {"steps", "table", "formula", "theory", "data", "none"},
	"x": {"iterations", "evals", "time"}, "cost": {"evals", "iterations", "time", "residual"},
	"xscale": {"linear", "log"}, "yscale": {"linear", "log"},
}

// ViewWarnings returns a sentence for each of the page's keys in text that the page cannot follow.
func (c Catalog) ViewWarnings(text Text) []string {
	var warnings []string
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
	case "embed":
		return param.Spec{Key: p.key, Kind: param.Switch}.Check(p.value)
	case "step":
		if n, err := strconv.Atoi(p.value); err != nil || n < 0 {
			return &param.Error{Key: p.key, Message: param.Quote(p.value) + " is not the number of a step"}
		}
	case "window":
		if _, ok := text.Window(); !ok {
			return &param.Error{Key: p.key, Message: param.Quote(p.value) + " is not left,right,bottom,top, as in -2,2,-1,1"}
		}
	case "panels":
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
