package lab

import (
	"cmp"
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/aurea-vi/aurea/app/internal/poster"
	"github.com/aurea-vi/aurea/app/lesson"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// Embedding holds the choices in the Embed dialog.
type Embedding struct {
	Exhibit         string // on the paper's page, which figure
	Views, Panels   []string
	Controls, Theme string
	WithLesson      bool

	base experiment.Text
}

// embedder is what a lab needs for the Embed dialog, besides the choices on show.
type embedder struct {
	chosen  experiment.Text // the choices that outlast the dialog, by the names of their controls
	preview *Lab
	altered bool // the visitor has changed something in the preview
	outer   *Lab // of which this lab is the preview
}

func (l *Lab) beginEmbedding(exhibit string) {
	e := Embedding{
		base: l.Result().Text, Views: l.Shown(), Panels: []string{"steps", "table"},
		Controls: cmp.Or(l.Text.Get("view.controls"), MainControls), Theme: cmp.Or(l.Text.Get("view.theme"), "light"),
	}
	if l.Page() == Paper {
		chosen := cmp.Or(l.Exhibit(exhibit), l.Exhibits[0])
		e.Exhibit, e.base, e.Views, e.Panels = chosen.ID, chosen.Experiment(), []string{chosen.view()}, []string{"table"}
	} else if panels := split(l.Text.Get("view.panels")); panels != nil {
		e.Panels = withMember(panels, none, false)
	}
	for _, name := range l.chosen.Keys() {
		e.set(name, l.chosen.Get(name))
	}
	l.Embedding, l.altered = e, false
}

func (l *Lab) chooseForEmbed(name, value string) {
	switch {
	case name == "exhibit":
		l.beginEmbedding(value)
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
	if inner.Text.String() != e.Text() || inner.File() != l.Result().File {
		e.base, e.Views, l.altered = inner.Text, split(inner.Text.Get("view.show")), true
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
	case "lesson":
		e.WithLesson = isOn(value)
	case "view":
		if views := withMember(e.Views, id, isOn(value)); len(views) > 0 {
			e.Views = views
		}
	case "panel":
		e.Panels = withMember(e.Panels, id, isOn(value))
	}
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
	page := ""
	if _, isLesson := lesson.Lookup(e.base.Get("preset")); isLesson && e.WithLesson {
		page = string(Lessons)
	}
	text := e.base
	for _, pair := range [][2]string{
		{"panels", cmp.Or(strings.Join(e.Panels, ","), none)}, {"controls", e.Controls}, {"show", strings.Join(e.Views, ",")},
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
	// For hosts that ignore the frame's reports: about what it needs in a column of text.
	height := 60 + 330*((len(e.Views)+1)/2) + map[string]int{AllControls: 700, MainControls: 150, LockedControls: 150}[e.Controls]
	for _, panel := range e.Panels {
		height += map[string]int{"steps": 50, "table": 110 + 42*rows, "formula": 300, "theory": 160}[panel]
	}
	if lesson, ok := lesson.Lookup(result.Text.Get("preset")); ok && e.WithLesson {
		const lettersToALine, line = 80, 25
		height += 160 // the title, and the box around the thing to try
		for _, paragraph := range append([]string{lesson.Try, lesson.Outcome}, lesson.Paragraphs...) {
			height += 14 + line*(1+utf8.RuneCountInString(paragraph)/lettersToALine)
		}
	}
	return `<iframe src="` + html.EscapeString(cmp.Or(l.SiteURL, placeholderSite)+"#"+result.Text.String()) + `" title="` + html.EscapeString(title) +
		`" width="100%" height="` + strconv.Itoa(height) + `" style="border:0" loading="lazy"></iframe>`
}

// ScriptSnippet returns the HTML that embeds the figure in a page that may run scripts.
func (l *Lab) ScriptSnippet() string {
	return `<script src="` + html.EscapeString(cmp.Or(l.SiteURL, placeholderSite)) + `embed.js"></script>` + "\n" +
		`<aurea-lab experiment="` + html.EscapeString(l.EmbedResult().Text.String()) + `"></aurea-lab>`
}
