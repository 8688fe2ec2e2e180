package ui

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// posterSizes are those of a canvas in typical windows, with the windows that each stands in for.
// The first whose media query holds is used, and scaled to fit.
var posterSizes = []struct {
	media         string
	width, height float64
}{
	{"(min-width: 1560px)", 685, 539},
	{"(min-width: 1360px)", 545, 430},
	{"(min-width: 1150px)", 465, 367},
	{"(min-width: 1000px)", 337, 270},
	{"(min-width: 938px)", 310, 270},
	{"(min-width: 760px)", 484, 340},
	{"(min-width: 616px)", 330, 270},
	{"(min-width: 385px)", 372, 269},
	{"all", 342, 260},
}

// inertUntilSolved marks controls that act on a result. The prerendered page shows one that the browser does not have yet.
func (v View) inertUntilSolved() g.Node { return g.If(v.poster != nil, g.Attr("inert")) }

// Prerender returns the HTML of the page as it opens, before anything is solved.
func Prerender() string {
	html, _ := Render(lab.Unsolved())
	return html
}

// PrerenderLesson returns the HTML of a lesson with a picture of each figure, which an exported file shows before its wasm has come.
// The files are those that the lesson names.
func PrerenderLesson(l *lesson.Lesson, files map[string][]byte) string {
	var b strings.Builder
	_ = Site{View{Lab: lab.Unopened(l, files), mounters: new([]Mounter), still: true}}.Render().Render(&b) // a Builder cannot fail
	return b.String()
}

// CarriedLesson returns what an exported file opens on.
func CarriedLesson(l *lesson.Lesson) string { return lesson.LinkOf(l.Source) + "&view.embed=true" }

// PrerenderSolved returns the same page with its example solved. Each canvas is covered by a poster,
// an SVG of its plot, which store must keep as a file of the site, returning its address.
func PrerenderSolved(store func(name, content string) (address string)) (string, error) {
	opening, err := lab.Opening()
	if err != nil {
		return "", err
	}
	poster := func(c lab.Canvas) g.Node {
		var sources g.Group
		var address string
		for _, size := range posterSizes {
			for _, theme := range []plot.Theme{plot.Dark, plot.Light} {
				media := size.media
				if theme.Dark {
					media += " and (prefers-color-scheme: dark)"
				}
				address = store(c.View+".svg", opening.SVG(c, size.width, size.height, theme))
				sources = append(sources, h.Source(g.Attr("media", media), h.SrcSet(address)))
			}
		}
		// The canvas beneath has the description. The attribute lets a script learn when the poster was painted.
		return h.Picture(h.Class("poster"), sources, h.Img(h.Src(address), h.Alt(""), g.Attr("elementtiming", "poster")))
	}
	var b strings.Builder
	err = Site{View{Lab: opening.Lab, poster: &poster}}.Render().Render(&b)
	return b.String(), err
}
