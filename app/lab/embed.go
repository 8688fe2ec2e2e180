package lab

import (
	"cmp"
	"html"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/app/internal/poster"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// Embedding holds the choices in the Embed dialog.
type Embedding struct {
	Exhibit         string // on the paper's page, which figure
	Views, Panels   []string
	Controls, Theme string
	// WithLesson embeds the whole lesson whose preset the experiment names.
	WithLesson bool
	// Folded keeps the panels and the controls behind one button.
	Folded bool

	base experiment.Text
	keys experiment.Text // the other keys of the page that the dialog has set; an empty one is left out
}

// embedder is what a lab needs for the Embed dialog, besides the choices on show.
type embedder struct {
	chosen  experiment.Text // the choices that outlast the dialog, by the names of their controls
	preview *Lab
	altered bool // the visitor has changed something in the preview
	outer   *Lab // of which this lab is the preview
}

// wordKeys hold the lecturer's own words, which stay with the figure when the dialog closes.
var wordKeys = []string{"view.title", "view.caption", "view.names"}

func (l *Lab) beginEmbedding(exhibit string) {
	e := Embedding{
		base: l.Result().Text, Views: l.Shown(), Panels: []string{"steps", "table"},
		Controls: cmp.Or(l.Text.Get("view.controls"), MainControls), Theme: cmp.Or(l.Text.Get("view.theme"), "light"),
		Folded: l.Text.Get("view.panels")+l.Text.Get("view.controls") == "", keys: only(l.Text, wordKeys...),
	}
	if l.Page() == Paper {
		chosen := cmp.Or(l.Exhibit(exhibit), l.Exhibits[0])
		e.Exhibit, e.base, e.Views, e.Panels = chosen.ID, chosen.Experiment(), []string{chosen.view()}, []string{"table"}
	} else if panels := split(l.Text.Get("view.panels")); panels != nil {
		e.Panels = withMember(panels, none, false)
	} else if l.Answers() {
		e.Panels = append(e.Panels, "answer")
	} else if l.IsSuite() {
		e.Panels = []string{"table"}
	}
	for _, name := range l.chosen.Keys() {
		e.set(name, l.chosen.Get(name))
	}
	l.Embedding, l.altered = e, false
}

func (l *Lab) chooseForEmbed(name, value string) {
	if method, isName := strings.CutPrefix(name, "name."); isName {
		name, value = "key.names", l.Embedding.namesWith(method, value)
	}
	switch key := "view." + strings.TrimPrefix(name, "key."); {
	case name == "exhibit":
		l.beginEmbedding(value)
	case slices.Contains(wordKeys, key):
		l.adjust(key, value)
	case !strings.HasPrefix(name, "view."): // another experiment has other views
		l.chosen = l.chosen.With(name, value)
	}
	l.Embedding.set(name, value)
	l.showPreview()
}

// Preview makes another lab show the embed. What the visitor changes there is what gets embedded.
func (l *Lab) Preview(inner *Lab) (release func()) {
	l.preview, inner.outer = inner, l
	l.showPreview()
	return func() { l.preview, inner.outer = nil, nil }
}

func (l *Lab) showPreview() {
	if text := l.Embedding.Text(); l.preview != nil && l.preview.Text.String() != text {
		l.preview.Show(text)
	}
}

// previewed takes note of a change in the preview.
func (l *Lab) previewed() {
	e, inner := &l.Embedding, l.preview
	if inner.Presenting() {
		return
	}
	if inner.Text.String() != e.Text() || inner.File() != l.Result().File {
		e.base, l.altered = inner.Text, true
		if shown := inner.Text.Get("view.show"); shown != none {
			e.Views = split(shown)
		}
	}
	if e.Views == nil && inner.Main.fresh {
		e.Views = inner.Shown()
	}
	l.showPreview()
	l.host.Changed(Soon)
}

// embedded returns the lab whose result is being embedded and, on the paper's page, its figure.
func (l *Lab) embedded() (*Lab, *Exhibit) {
	if l.altered && l.preview != nil {
		return l.preview, nil
	}
	return l, l.Exhibit(l.Embedding.Exhibit)
}

// EmbedResult returns what is being embedded, with the dialog's choices in its string.
func (l *Lab) EmbedResult() Result {
	source, exhibit := l.embedded()
	result, e := source.resultOf(exhibit), l.Embedding
	e.base = result.Text
	result.Text = e.text()
	return result
}

// EmbedReport returns the report of the experiment that is being embedded, or nil.
func (l *Lab) EmbedReport() *experiment.Report { return l.EmbedResult().Report }

// EmbedPosters returns, as HTML, a picture of each view that is being embedded. It is empty unless the runs have ended.
func (l *Lab) EmbedPosters() string {
	report := l.EmbedReport()
	if report == nil || !report.Done || slices.ContainsFunc(report.Runs, func(run experiment.RunReport) bool { return run.Status == "cancelled" }) {
		return ""
	}
	source, exhibit := l.embedded()
	if l.preview != nil && l.preview.Main.fresh && l.preview.Veiled() {
		source, exhibit = l.preview, nil // the posters must give nothing away either
	}
	var posters []poster.Poster
	for _, view := range l.Embedding.Views {
		c := Canvas{ID: view, View: view, Exhibit: exhibit}
		posters = append(posters, poster.Poster{Figure: source.Figure(c), Size: source.exportSize(c)})
	}
	return poster.HTML(posters, l.Embedding.Theme)
}

func (e *Embedding) set(name, value string) {
	switch kind, id, _ := strings.Cut(name, "."); kind {
	case "controls":
		e.Controls = value
	case "theme":
		e.Theme = value
	case "folded":
		e.Folded = isOn(value)
	case "key":
		e.keys = e.keys.With("view."+id, value)
	case "paused":
		e.keys = e.keys.With("view.start", map[bool]string{true: "paused"}[isOn(value)])
	case "verdicts":
		e.keys = e.keys.With("view.verdicts", map[bool]string{false: "false"}[isOn(value)])
	case "tools":
		e.keys = e.keys.With("view.tools", map[bool]string{true: "reset,link,picture"}[isOn(value)])
	case "lesson":
		e.WithLesson = isOn(value)
	case "view":
		e.Views = append([]string{}, withMember(e.Views, id, isOn(value))...) // empty, a panel stands alone
	case "panel":
		e.Panels = withMember(e.Panels, id, isOn(value))
	}
}

// Key returns one of the page's keys as the embed will have it.
func (e *Embedding) Key(key string) string { return e.text().Get(key) }

// namesWith returns the value of view.names with one method's name changed. What is being typed stays as it is typed.
func (e *Embedding) namesWith(method, name string) string {
	items := []string{}
	for _, line := range e.text().LineNames() {
		if line.Key != method {
			items = append(items, line.Key+":"+line.Value)
		}
	}
	if strings.TrimSpace(name) != "" {
		items = append(items, method+":"+name)
	}
	return strings.Join(items, ",")
}

func withMember(list []string, item string, member bool) []string {
	if slices.Contains(list, item) == member {
		return list
	}
	return split(toggled(list, item))
}

// Text returns the embed's experiment string. It spells out every choice, so no later default can change it.
func (e *Embedding) Text() string { return e.text().String() }

func (e *Embedding) text() experiment.Text {
	page, more, views := "", "", strings.Join(e.Views, ",")
	if isLessonPreset(e.base) && e.WithLesson {
		page = string(Lessons)
	}
	if e.Views != nil && views == "" {
		views = none
	} else if e.Folded && e.Controls != AllControls {
		more = strings.Join(append([]string{"controls"}, withMember(e.Panels, "answer", false)...), ",")
	}
	text := e.base.Without("view.present")
	for _, key := range e.keys.Keys() {
		text = withOrWithout(text, key, e.keys.Get(key))
	}
	for _, pair := range [][2]string{
		{"panels", cmp.Or(strings.Join(e.Panels, ","), none)}, {"controls", e.Controls}, {"show", views}, {"more", more},
		{"theme", e.Theme}, {"page", page}, {"embed", "true"},
	} {
		text = withOrWithout(text, "view."+pair[0], pair[1])
	}
	return text
}

// placeholderSite stands in the snippets of a self-contained file, which has no site.
const placeholderSite = "https://your.site/aurea/"

// Hosted reports whether other people can reach the site, as far as its address tells.
func (l *Lab) Hosted() bool {
	_, rest, _ := strings.Cut(l.SiteURL, "://")
	host, _, _ := strings.Cut(rest, "/")
	if i := strings.LastIndex(host, ":"); i > strings.LastIndex(host, "]") {
		host = host[:i]
	}
	return !slices.Contains([]string{"", "localhost", "[::1]", "0.0.0.0"}, host) &&
		!strings.HasPrefix(host, "127.") && !strings.HasSuffix(host, ".localhost")
}

// FrameSnippet returns the HTML that embeds the figure where scripts are stripped.
func (l *Lab) FrameSnippet() string {
	e, result := &l.Embedding, l.EmbedResult()
	title, rows := "Aurea figure", 1
	if report := result.Report; report != nil {
		title, rows = title+": "+result.Title(), min(len(report.Runs), 12)
	}
	// For hosts that ignore the frame's reports: about what it needs in a column of text. The plots take up the slack.
	height := 110 + 360*((len(e.Views)+1)/2) + map[string]int{AllControls: 700}[e.Controls]
	if !result.Text.Has("view.more") {
		height += map[string]int{MainControls: 100, LockedControls: 100}[e.Controls]
		for _, panel := range e.Panels {
			height += map[string]int{"table": 110 + 42*rows, "formula": 300, "theory": 160}[panel]
		}
	}
	if slices.Contains(e.Panels, "answer") {
		height += 230 // with the model above the plots
	}
	given := cmp.Or(strings.TrimSuffix(result.Text.Get("view.height"), "px"), strconv.Itoa(height))
	// It does not load lazily, since a frame that has not loaded prints blank.
	return `<iframe src="` + html.EscapeString(cmp.Or(l.SiteURL, placeholderSite)+"#"+result.Text.String()) + `" title="` + html.EscapeString(title) +
		`" width="100%" height="` + html.EscapeString(given) + `" style="border:0" allowfullscreen></iframe>`
}

// ScriptSnippet returns the HTML that embeds the figure in a page that may run scripts.
func (l *Lab) ScriptSnippet() string {
	return `<script src="` + html.EscapeString(cmp.Or(l.SiteURL, placeholderSite)) + `embed.js"></script>` + "\n" +
		`<aurea-lab experiment="` + html.EscapeString(l.EmbedResult().Text.String()) + `"></aurea-lab>`
}
