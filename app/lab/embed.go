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
	WithLesson      bool

	base experiment.Text
}

func (l *Lab) newEmbedding(exhibit string) Embedding {
	e := Embedding{base: l.Text, Views: l.Shown(), Panels: []string{"steps", "table"}, Controls: MainControls, Theme: "light"}
	if l.Page() == Paper {
		chosen := cmp.Or(l.Exhibit(exhibit), l.Exhibits[0])
		e.Exhibit, e.base, e.Views, e.Panels = chosen.ID, chosen.Experiment(), []string{chosen.view}, []string{"table"}
	}
	return e
}

// EmbedReport returns the report of the experiment that is being embedded, or nil.
func (l *Lab) EmbedReport() *experiment.Report { return l.trial(l.Embedding.Exhibit).Report }

// EmbedPosters returns, as HTML, a picture of each view that is being embedded. It is empty unless the runs have ended.
func (l *Lab) EmbedPosters() string {
	e, trial := &l.Embedding, l.trial(l.Embedding.Exhibit)
	if trial.Report == nil || !trial.Report.Done || trial.Fault != nil || trial.Stopped {
		return ""
	}
	var posters []poster.Poster
	for _, view := range e.Views {
		c := Canvas{ID: view, View: view, Exhibit: l.Exhibit(e.Exhibit)}
		posters = append(posters, poster.Poster{Figure: l.Figure(c), Size: l.exportSize(c)})
	}
	return poster.HTML(posters, e.Theme)
}

func (e *Embedding) set(l *Lab, name, value string) {
	switch kind, id, _ := strings.Cut(name, "."); kind {
	case "exhibit":
		*e = l.newEmbedding(value)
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
func (e *Embedding) Text() string {
	text := e.base.Without("view.page", "view.theme", "view.show").
		With("view.panels", cmp.Or(strings.Join(e.Panels, ","), none)).With("view.controls", e.Controls)
	for _, pair := range [][2]string{{"view.show", strings.Join(e.Views, ",")}, {"view.theme", e.Theme}} {
		if pair[1] != "" {
			text = text.With(pair[0], pair[1])
		}
	}
	if e.WithLesson {
		text = text.With("view.page", string(Lessons))
	}
	return text.With("view.embed", "true").String()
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
	e := &l.Embedding
	title, rows := "Aurea figure", 1
	if report := l.EmbedReport(); report != nil {
		title, rows = title+": "+report.Problem.Name, min(len(report.Runs), 12)
	}
	// For hosts that ignore the frame's reports: about what it needs in a column of text.
	height := 60 + 330*((len(e.Views)+1)/2) + map[string]int{AllControls: 700, MainControls: 150, LockedControls: 150}[e.Controls]
	for _, panel := range e.Panels {
		height += map[string]int{"steps": 50, "table": 70 + 42*rows, "formula": 300, "theory": 160}[panel]
	}
	return `<iframe src="` + html.EscapeString(cmp.Or(l.SiteURL, placeholderSite)+"#"+e.Text()) + `" title="` + html.EscapeString(title) +
		`" width="100%" height="` + strconv.Itoa(height) + `" style="border:0" loading="lazy"></iframe>`
}

// ScriptSnippet returns the HTML that embeds the figure in a page that may run scripts.
func (l *Lab) ScriptSnippet() string {
	return `<script src="` + html.EscapeString(cmp.Or(l.SiteURL, placeholderSite)) + `embed.js"></script>` + "\n" +
		`<aurea-lab experiment="` + html.EscapeString(l.Embedding.Text()) + `"></aurea-lab>`
}
