package hosts

import (
	"math"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

const poster = "#aurea-plot-portrait .poster img"

// beforeWasm returns an empty tab and the address of a site whose wasm comes only once the gate is opened.
func beforeWasm(t *testing.T) (*pagetest.Page, string, gate) {
	site := pagetest.Site(t)
	gate := newGate(site)
	return pagetest.New(t), pagetest.Serve(t, forWasm(site, gate.ServeHTTP)), gate
}

func waitPosters(page *pagetest.Page) {
	page.Wait(`[...document.querySelectorAll(".poster img")].filter(img => img.naturalWidth && img.checkVisibility()).length === 2`)
	page.Wait(pagetest.Query(`[name="grads.mu"]`) + ".checkVisibility()")
}

func TestPostersFitTheirCanvasesInEveryWindow(t *testing.T) {
	page, url, _ := beforeWasm(t)
	for _, width := range []int{360, 412, 600, 620, 759, 760, 930, 940, 1024, 1149, 1150, 1280, 1440, 1559, 1560, 1920, 2560} {
		page.Viewport(width, 900, 1)
		page.Goto(url)
		waitPosters(page)
		box, canvas := page.Box(poster), page.Box(portrait)
		scale := page.Number(`(img => Math.min(img.width / img.naturalWidth, img.height / img.naturalHeight))(` + pagetest.Query(poster) + `)`)
		if box != canvas || math.Abs(scale-1) > 0.3 {
			t.Errorf("at %d px the poster fills %+v at a scale of %.2f, and its canvas %+v", width, box, scale, canvas)
		}
	}
}

func TestPostersGiveWayToWholeCanvasesWithoutAGapOrAJump(t *testing.T) {
	page, url, gate := beforeWasm(t)
	page.Media("prefers-color-scheme", "dark")
	page.Goto(url)
	waitPosters(page)
	page.Axe()
	source := page.String(pagetest.Query(poster) + ".currentSrc")
	page.Media("prefers-color-scheme", "light")
	page.Wait(pagetest.Query(poster) + ".currentSrc !== " + pagetest.Quote(source))
	before := page.Box(portrait)

	page.Eval(`void (uncovered = new Promise(resolve => new MutationObserver(() => {
		if (!document.querySelector(".poster")) resolve(document.querySelector(`+pagetest.Quote(portrait)+`)?.toDataURL() ?? "no canvas");
	}).observe(document, {subtree: true, childList: true})))`, nil)
	gate.open()
	page.WaitDone()
	page.WaitDrawn(portrait)
	if page.String("uncovered") != page.String(pagetest.Query(portrait)+".toDataURL()") {
		t.Error("the posters went before the portrait was whole")
	}
	if after := page.Box(portrait); after != before {
		t.Errorf("the portrait moved from %+v to %+v", before, after)
	}
}

func TestALinkShowsNothingOfTheOpeningExample(t *testing.T) {
	page, url, gate := beforeWasm(t)
	page.Goto(url + "#problem=valley")
	shown := strings.TrimSpace(page.String(pagetest.Query(".lab") + ".innerText"))
	if page.True(pagetest.Query(poster)+".checkVisibility()") || shown != "Solving…" {
		t.Errorf("before the wasm, the page shows %q", shown)
	}
	gate.open()
	page.WaitDone()
	page.WaitDrawn(portrait)
}

func TestALinkFollowedWhileLoadingOpens(t *testing.T) {
	page, url, gate := beforeWasm(t)
	page.Goto(url)
	waitPosters(page)
	page.Click("[data-page=lessons]")
	gate.open()
	page.WaitDone()
	page.WaitFor("[data-page=lessons][aria-current]")
	if page.True(pagetest.Query("picture")) {
		t.Error("a poster is left")
	}
}
