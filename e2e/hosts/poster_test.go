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
	// Served first, so that it closes after the tab, which would repeat a held request and keep the server waiting.
	url := pagetest.Serve(t, forWasm(site, gate.ServeHTTP))
	return pagetest.New(t), url, gate
}

func waitPosters(page *pagetest.Page) {
	page.Wait(`[...document.querySelectorAll(".poster img")].filter(img => img.naturalWidth && img.checkVisibility()).length === 2`)
	page.Wait(pagetest.Query(`[name="grads.mu"]`) + ".checkVisibility()")
}

func waitNoExample(page *pagetest.Page) {
	page.Wait(`[...document.querySelectorAll(".poster img, [name=damping]")].every(e => !e.checkVisibility({visibilityProperty: true}))`)
	page.Wait(pagetest.Query(".waiting") + ".checkVisibility()")
}

func TestPostersFitTheirCanvasesInEveryWindow(t *testing.T) {
	page, url, _ := beforeWasm(t)
	for _, width := range pagetest.Sweep([]int{360, 760, 1280}, 412, 600, 620, 759, 930, 940, 1024, 1149, 1150, 1440, 1559, 1560, 1920, 2560) {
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

	// A new ResizeObserver is called last thing before the next frame is shown.
	page.Eval(`void (uncovered = new Promise(resolve => new MutationObserver(() => {
		if (document.querySelector(".poster")) return;
		new ResizeObserver(() => resolve(document.querySelector(`+pagetest.Quote(portrait)+`)?.toDataURL() ?? "no canvas")).observe(document.body);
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

func TestALinkShowsNothingOfTheOpeningExampleAndKeepsAPress(t *testing.T) {
	page, url, gate := beforeWasm(t)
	page.Goto(url + "#problem=valley")
	shown := strings.TrimSpace(page.String(pagetest.Query(".lab") + ".innerText"))
	if page.True(pagetest.Query(poster)+".checkVisibility()") || shown != "Solving…" {
		t.Errorf("before the wasm, the page shows %q", shown)
	}
	page.Click("[data-value=export]")
	gate.open()
	page.WaitDone()
	page.WaitDrawn(portrait)
	page.WaitFor("dialog[open]")
}

func TestALinkFollowedWhileLoadingOpens(t *testing.T) {
	page, url, gate := beforeWasm(t)
	page.Goto(url)
	waitPosters(page)
	page.Select("[name=problem]", "valley")
	waitNoExample(page)
	page.Click("[data-page=lessons]")
	page.Wait("!" + pagetest.Query("[name=problem]") + ".checkVisibility({visibilityProperty: true})")
	gate.open()
	page.WaitDone()
	if link := page.String("location.hash"); link != "#preset=inequality" {
		t.Errorf("edits of the opening example made the link %q", link)
	}
	page.WaitFor("[data-page=lessons][aria-current]")
	if page.True(pagetest.Query("picture")) {
		t.Error("a poster is left")
	}
}

func TestWhatIsDoneBeforeTheWasmIsNotLost(t *testing.T) {
	for name, c := range map[string]struct {
		act        func(*pagetest.Page)
		then, link string // a selector that comes to match, and what the address comes to hold
	}{
		"typing": {
			func(p *pagetest.Page) { p.Fill(`[name="grads.mu"]`, "0.55") },
			`[name="grads.mu"][value="0.55"]:focus`, "grads.mu=0.55",
		},
		"a tick": {
			func(p *pagetest.Page) { p.Click("[data-action=method][data-value=grads]") },
			portrait, "methods=extragradient,forward-backward",
		},
		"a button": {func(p *pagetest.Page) { p.Click("[data-value=export]") }, "dialog[open]", ""},
		"another problem, then a button": {
			func(p *pagetest.Page) {
				p.Select("[name=problem]", "valley")
				p.Click("[data-value=export]")
			},
			".aurea:not(:has([name=damping])) dialog[open]", "problem=valley",
		},
		"another problem and back": {
			func(p *pagetest.Page) {
				p.Select("[name=problem]", "valley")
				p.Select("[name=problem]", "rotation")
			},
			".aurea:not(:has(.poster)) " + portrait, "problem=rotation",
		},
		"typing after a link and back": {
			func(p *pagetest.Page) {
				p.Click("[data-page=paper]")
				waitNoExample(p)
				p.Eval("history.back()", nil)
				waitPosters(p)
				p.Fill("[name=damping]", "0.3")
			},
			portrait, "damping=0.3",
		},
		"typing, then this page's own link": {
			func(p *pagetest.Page) {
				p.Fill("[name=damping]", "0.3")
				p.Click("[data-page][aria-current]")
			},
			portrait, "damping=0.3",
		},
		"a dropped file": {
			func(p *pagetest.Page) {
				p.Eval(`(dataTransfer => {
					dataTransfer.items.add(new File(["+1 1:1\n-1 1:-1 2:1\n+1 2:-2\n"], "early.txt"));
					document.querySelector(".poster img").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
				})(new DataTransfer())`, nil)
			},
			"canvas[data-view=predictions]", "",
		},
	} {
		t.Run(name, func(t *testing.T) {
			page, url, gate := beforeWasm(t)
			page.Goto(url)
			waitPosters(page)
			c.act(page)
			gate.open()
			page.WaitFor(c.then)
			page.WaitDone()
			page.Wait("location.hash.includes(" + pagetest.Quote(c.link) + ")")
		})
	}
}

func TestAMethodUntickedAndTickedAgainBeforeTheWasmIsUnchanged(t *testing.T) {
	link := func(clicks int) string {
		page, url, gate := beforeWasm(t)
		page.Goto(url)
		waitPosters(page)
		page.Fill(`[name="grads.mu"]`, "0.55")
		for range clicks {
			page.Click("[data-action=method][data-value=grads]")
		}
		gate.open()
		page.WaitDone()
		page.Wait(`location.hash !== ""`)
		return page.String("location.hash")
	}
	if got, want := link(2), link(0); got != want || !strings.Contains(want, "grads.mu=0.55") {
		t.Errorf("the link is %q, and without the clicks %q", got, want)
	}
}

func TestThisPagesOwnLinkOpensANewTabBeforeTheWasm(t *testing.T) {
	page, url, _ := beforeWasm(t)
	page.Goto(url)
	waitPosters(page)
	for _, key := range []string{"ctrlKey", "metaKey", "shiftKey", "altKey"} {
		// The last listener reads the loader's decision, and keeps the tab from really opening.
		held := page.True(`new Promise(resolve => {
			addEventListener("click", event => { resolve(event.defaultPrevented); event.preventDefault(); }, {once: true});
			` + pagetest.Query("[data-page][aria-current]") + `.dispatchEvent(new MouseEvent("click", {bubbles: true, cancelable: true, ` + key + `: true}));
		})`)
		if held {
			t.Errorf("a click with %s is held back", key)
		}
	}
}

func TestWhatActsOnAResultWaitsForOne(t *testing.T) {
	page, url, gate := beforeWasm(t)
	page.Goto(url)
	waitPosters(page)
	for _, control := range []string{"[data-action=show][data-value=step]", "[data-action=play]", "[data-action=zoom-in]"} {
		if !page.True(pagetest.Query(control) + `.closest("[inert]") !== null`) {
			t.Errorf("%s can be pressed", control)
		}
		page.Wait("getComputedStyle(" + pagetest.Query(control) + ").opacity < 0.5")
	}
	gate.open()
	page.WaitDone()
	page.Click("[data-action=show][data-value=step]")
	page.Wait(`decodeURIComponent(location.hash).includes("view.show=portrait,residual,step")`)
}

func TestEveryOtherButtonMayBePressedBeforeTheWasm(t *testing.T) {
	page, url, gate := beforeWasm(t)
	page.Goto(url)
	waitPosters(page)
	page.Eval(`document.querySelectorAll(".lab button[data-action]:not([data-action=dialog], [inert] *), summary").forEach(button => button.click())`, nil)
	gate.open()
	page.WaitDone()
	page.WaitDrawn(portrait)
	if page.True(pagetest.Query(".welcome")) {
		t.Error("the welcome was not put away")
	}
}
