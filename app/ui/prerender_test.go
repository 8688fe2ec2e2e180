package ui

import (
	"maps"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/app/worker/workertest"
)

func prerendered(t *testing.T) (html string, posters map[string]string) {
	t.Helper()
	posters = map[string]string{}
	html, err := PrerenderSolved(func(name, content string) string {
		address := strconv.Itoa(len(posters)) + name
		posters[address] = content
		return address
	})
	if err != nil {
		t.Fatal(err)
	}
	return html, posters
}

func TestThePrerenderedPageHasTheOpeningControlsAndNoTimes(t *testing.T) {
	html, posters := prerendered(t)
	want(t, html, `name="problem"`, `name="grads.mu"`, "<math>", `data-view="portrait"`, `data-view="residual"`, "<main", "Drag the start")
	for address := range posters {
		want(t, html, `srcset="`+address+`"`)
	}
	if strings.Contains(html, "<table") {
		t.Error("the page shows the results of a run that was not the visitor's")
	}
	if again, postersAgain := prerendered(t); again != html || !maps.Equal(postersAgain, posters) {
		t.Error("two builds differ")
	}
}

func TestTheUnsolvedPageHasTheOpeningControls(t *testing.T) {
	want(t, Prerender(), `name="problem"`, `name="grads.mu"`, "<math>", "Solving…")
}

func TestThePostersAreWhatTheLabPaints(t *testing.T) {
	_, posters := prerendered(t)
	size, p := posterSizes[0], open("")
	p.platform.Settle()
	for _, canvas := range p.Canvases() {
		p.Picture(canvas, size.width, size.height)
		p.platform.Settle()
		painted, found := plot.SVG(p.Figure(canvas), size.width, size.height, plot.Dark), false
		for _, poster := range posters {
			found = found || poster == painted
		}
		if !found {
			t.Errorf("no poster shows the %s", canvas.View)
		}
	}
}

func TestThePostersAreKeptOnlyWhileTheyAreTrue(t *testing.T) {
	for name, end := range map[string]func(page){
		"the field came": func(p page) {
			p.platform.Settle()
			want(t, p.html(t), "<picture data-keep")
			p.Picture(p.Canvases()[0], 400, 300)
		},
		"an edit":         func(p page) { p.Input("damping", "0.1", true) },
		"another page":    func(p page) { p.Show("view.page=lessons") },
		"a bad link":      func(p page) { p.Show("problem=%") },
		"the worker died": func(p page) { p.platform.Kill("no memory") },
	} {
		platform := new(workertest.Platform)
		p := page{lab.New(quietHost{Platform: platform}, lab.Surroundings{WholePage: true}), platform}
		p.Covered = true
		p.Show("")
		if html, _ := Render(p.Lab); !strings.Contains(html, `id="aurea-picture" data-keep`) {
			t.Fatal("the posters are not kept while the example is solved")
		}
		if end(p); regexp.MustCompile(`(<picture|picture") data-keep`).MatchString(p.html(t)) {
			t.Errorf("after %s, the posters are still kept", name)
		}
	}
}
