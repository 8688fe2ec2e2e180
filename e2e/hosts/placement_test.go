package hosts

import (
	"fmt"
	"math"
	"testing"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

// An embedding is one of the two ways to put the lab in a page.
type embedding struct {
	name, tag string
	// find returns the document that holds the lab, and the prefix of selectors for its inside.
	find func(*pagetest.Page) (*pagetest.Page, string)
	// latest is an expression, in that document, for the experiment now shown.
	latest string
}

var embeddings = []embedding{
	{"element", embedScript + labTag(rotation), func(p *pagetest.Page) (*pagetest.Page, string) { return p, inLab }, theLab + ".result.experiment"},
	{"iframe", frameTag("", embedded), func(p *pagetest.Page) (*pagetest.Page, string) { return p.Frame("iframe"), "" }, "location.hash"},
}

func forEachEmbedding(t *testing.T, test func(*testing.T, embedding)) {
	for _, e := range embeddings {
		t.Run(e.name, func(t *testing.T) { test(t, e) })
	}
}

// sharp is an expression that holds when a canvas has at least one pixel for each CSS pixel, in the same proportions.
func sharp(canvas string) string {
	return `(c => c.clientWidth > 200 && c.width >= c.clientWidth - 1 && Math.abs(c.width / c.height - c.clientWidth / c.clientHeight) < 0.02)(` + pagetest.Query(canvas) + `)`
}

func TestSandboxedFrame(t *testing.T) {
	frame := openCourse(t, frameTag(`sandbox="allow-scripts"`, embedded)).Frame("iframe")
	waitSolved(frame, "")
	if origin := frame.String("origin"); origin != "null" {
		t.Fatalf("the frame has origin %s, so it is not sandboxed", origin)
	}
	frame.Eval(`addEventListener("aurea-result", e => window.latest = e.detail.experiment)`, nil)
	frame.ClickAt(frame.Box(portrait).At(0.4, 0.4))
	frame.Wait(`latest.includes("start=")`)
}

func TestFrameReportsItsHeight(t *testing.T) {
	// As Canvas does.
	const host = `<script>addEventListener("message", e => {
		if (e.data.subject === "lti.frameResize") document.querySelector("iframe").style.height = e.data.height + "px";
	})</script>`
	for name, listener := range map[string]string{"to Canvas": host, "to embed.js": embedScript} {
		t.Run(name, func(t *testing.T) {
			page := openCourse(t, listener+frameTag(`style="height: 2500px"`, embedded))
			frame := page.Frame("iframe")
			waitSolved(frame, "")
			const fits = `Math.abs(innerHeight - document.querySelector(".aurea").offsetHeight) <= 1 && document.documentElement.scrollHeight <= innerHeight`
			frame.Wait(fits + ` && innerHeight < 1500`)
			wide := frame.Number("innerHeight")
			page.Eval(`document.querySelector("iframe").width = 360`, nil)
			frame.Wait(fmt.Sprintf(`%s && innerWidth === 360 && innerHeight > %v`, fits, wide))
		})
	}
}

func TestFramesHeightHoldsALessonsText(t *testing.T) {
	page := openCourse(t, embedScript+frameTag("", "preset=saddle&view.page=lessons&view.embed=true"))
	frame := page.Frame("iframe")
	frame.WaitDone()
	for _, width := range []int{1200, 830, 360} {
		page.Eval(fmt.Sprintf(`document.querySelector("iframe").width = %d`, width), nil)
		frame.Wait(fmt.Sprintf(`innerWidth === %d && document.documentElement.scrollHeight <= innerHeight &&
			Math.abs(innerHeight - document.querySelector(".aurea").offsetHeight) <= 1 &&
			(texts => texts.length > 2 && texts.every(p => p.getBoundingClientRect().bottom <= innerHeight))([...document.querySelectorAll(".text p")])`, width))
	}
}

func TestOpenedLater(t *testing.T) {
	for name, hiding := range map[string]struct{ before, after, reveal string }{
		"collapsed section": {`<details id="box"><summary>More</summary>`, `</details>`, `box.open = true`},
		"hidden tab":        {`<div id="box" hidden>`, `</div>`, `box.hidden = false`},
	} {
		t.Run(name, func(t *testing.T) {
			forEachEmbedding(t, func(t *testing.T, e embedding) {
				page := openCourse(t, hiding.before+e.tag+hiding.after)
				lab, prefix := e.find(page)
				// Go is running before the lab has any size.
				lab.Wait(`aurea.stats()`)
				page.Frames(5)
				page.Eval(hiding.reveal, nil)
				waitSolved(lab, prefix)
				lab.Wait(sharp(prefix + portrait))

				// Hidden again while the page changes width.
				page.Eval(`box.style.display = "none"`, nil)
				page.Viewport(700, 900, 1)
				page.Frames(5)
				page.Eval(`box.style.display = ""`, nil)
				lab.Wait(sharp(prefix+portrait) + " && " + pagetest.Drawn(prefix+portrait))
			})
		})
	}
}

// A browser gives a background tab no frames.
func TestBackgroundTabBroughtForward(t *testing.T) {
	page := pagetest.New(t)
	page.BeforeLoad(`{
		const {requestAnimationFrame, cancelAnimationFrame} = window;
		let hidden = true;
		Object.defineProperty(document, "hidden", {get: () => hidden});
		Object.defineProperty(document, "visibilityState", {get: () => hidden ? "hidden" : "visible"});
		const waiting = new Map();
		let count = 0;
		window.requestAnimationFrame = f => {
			const id = ++count, wait = () => waiting.set(id, requestAnimationFrame(time => hidden ? wait() : f(time)));
			wait();
			return id;
		};
		window.cancelAnimationFrame = id => cancelAnimationFrame(waiting.get(id));
		window.bringForward = () => {
			hidden = false;
			document.dispatchEvent(new Event("visibilitychange"));
		};
	}`)
	page.Goto(serveSite(t) + "#" + rotation)
	page.Wait(`aurea.solve("problem=sun&m=10")`)
	page.Eval(`bringForward()`, nil)
	waitSolved(page, "")
}

func TestPointerIsAccurateOnAScaledSlide(t *testing.T) {
	forEachEmbedding(t, func(t *testing.T, e embedding) {
		// The same place in the picture must be the same point of the plane, at any scale.
		startAfterClick := func(style string) (x, y float64) {
			page := openCourse(t, `<div style="width: 910px; margin: 30px; transform-origin: 0 0; `+style+`">`+e.tag+`</div>`)
			lab, prefix := e.find(page)
			waitSolved(lab, prefix)
			lab.ClickAt(lab.Box(prefix+portrait).At(0.3, 0.7))
			lab.Wait(e.latest + `.includes("start=")`)
			return startOf(t, lab.String(e.latest))
		}
		wantX, wantY := startAfterClick("")
		for _, style := range pagetest.Sweep([]string{"transform: translate(20px, 10px) scale(1.3)"}, "transform: scale(0.6)") {
			if x, y := startAfterClick(style); math.Hypot(x-wantX, y-wantY) > 0.04*math.Hypot(wantX, wantY) {
				t.Errorf("with %s the click chose (%v, %v), want (%v, %v)", style, x, y, wantX, wantY)
			}
		}
	})
}

func TestEmbedTakesNoFocusAndTrapsNoScrolling(t *testing.T) {
	forEachEmbedding(t, func(t *testing.T, e embedding) {
		page := openCourse(t, `<input id="answer"><script>answer.focus()</script>`+embedScript+e.tag+below)
		lab, prefix := e.find(page)
		waitSolved(lab, prefix)
		page.Press("42")
		if !page.True(`document.activeElement === answer && answer.value === "42" && scrollY === 0`) {
			t.Error("the embed took the focus or scrolled the page")
		}

		x, y := lab.Box(prefix+portrait).At(0.5, 0.8)
		page.Wheel(x, y, 60)
		page.Wait(`scrollY > 30`)

		page.Eval(`scrollTo({top: 0, behavior: "instant"})`, nil)
		page.Call("Emulation.setTouchEmulationEnabled", pagetest.Object{"enabled": true}, nil)
		page.Frames(3)
		x, y = lab.Box(prefix+portrait).At(0.2, 0.85)
		page.Swipe(x, y, x, y-150)
		page.Wait(`scrollY > 30`)
	})
}

func TestEmbedAddsNothingToItsHostsHistory(t *testing.T) {
	forEachEmbedding(t, func(t *testing.T, e embedding) {
		page := openCourse(t, e.tag)
		lab, prefix := e.find(page)
		waitSolved(lab, prefix)
		before := page.Number("history.length")
		lab.ClickAt(lab.Box(prefix+portrait).At(0.3, 0.7))
		lab.Wait(e.latest + `.includes("start=")`)
		if after := page.Number("history.length"); after != before {
			t.Errorf("the host's history grew from %v to %v entries, so Back no longer leaves the page", before, after)
		}
	})
}

func TestURLUpdatesStayWithinSafarisLimit(t *testing.T) {
	page := pagetest.New(t)
	page.BeforeLoad(`updates = [];
		for (const name of ["pushState", "replaceState"]) {
			const real = history[name];
			history[name] = function (...args) { updates.push(performance.now()); return real.apply(this, args); };
		}`)
	page.Goto(serveSite(t) + "#problem=sun&m=10")
	page.WaitDone()
	// Each change comes in a task of its own, as fast as the page takes them.
	page.Eval(`(async field => {
		for (let m = 11; m <= 130; m++) {
			field.value = m;
			field.dispatchEvent(new Event("input", {bubbles: true}));
			field.dispatchEvent(new Event("change", {bubbles: true}));
			await new Promise(next => setTimeout(next));
		}
	})(document.querySelector("[name=m]"))`, nil)
	page.Wait(`location.hash.includes("m=130")`)
	if most := page.Number(`Math.max(...updates.map(from => updates.filter(at => at >= from && at < from + 10000).length))`); most > 50 {
		t.Errorf("%v URL updates in ten seconds, and Safari throws at 100", most)
	}
}

func TestFrameDoesNotFlashTheWholeSite(t *testing.T) {
	site := pagetest.Site(t)
	gate := newGate(site)
	frame := visit(t, pagetest.New(t), pagetest.Serve(t, forWasm(site, gate.ServeHTTP)), frameTag("", embedded)).Frame("iframe")
	frame.Wait(`document.body.innerText.includes("Loading the figure") && !document.body.innerText.includes("Lessons")`)
	gate.open()
	waitSolved(frame, "")
}
