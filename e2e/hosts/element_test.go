package hosts

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

const theLab = `document.querySelector("aurea-lab")`

func TestElementFollowsItsAttributeAndFiresResults(t *testing.T) {
	page := openCourse(t, recordResults+embedScript+labTag(rotation))
	waitSolved(page, inLab)
	page.Wait(`results.length === 1 && results[0].runs.map(r => r.method + " " + r.status).join() === "grads converged,extragradient converged"`)

	page.Eval(theLab+`.setAttribute("experiment", "problem=sun&m=20&methods=agraal")`, nil)
	page.WaitFor(inLab + "tr[data-method=agraal][data-status=converged]")
	page.Wait(`results.at(-1).runs[0].x.length === 20 && ` + theLab + `.result.runs[0].x.length === 20`)

	page.Eval(theLab+`.experiment = "https://example.org/aurea/#problem=sun\n   &m=30"`, nil)
	page.Wait(`results.at(-1).runs[0].x.length === 30`)

	page.Eval(theLab+`.experiment = "problem=sun&methods=grad"`, nil)
	page.Wait(pagetest.Query(inLab+".aurea[data-state=error]") + `.innerText.includes("grads")`)
	if page.True(`location.hash`) {
		t.Errorf("the element wrote %q into its host's address", page.String("location.hash"))
	}
}

func TestElementMadeBeforeItsScript(t *testing.T) {
	page := openCourse(t, `<aurea-lab></aurea-lab><script>`+theLab+`.experiment = "problem=sun&m=7"</script>`+embedScript)
	page.Wait(theLab + `.result.runs[0].x.length === 7`)
}

func TestElementAndHostLeaveEachOtherAlone(t *testing.T) {
	const host = `<style>
		body { font: italic 40px serif; text-align: center; text-shadow: 2px 2px red; }
		canvas, table, .aurea { display: none !important; }
	</style>
	<h2 id="process">Process</h2><p id="fs"><button>Mine</button></p>
	<script>
		var path = "mine";
		const look = () => { const s = getComputedStyle(document.querySelector("button")); return [s.font, s.color, s.background, s.padding].join(); };
		const before = {look: look(), sheets: document.styleSheets.length, names: Object.keys(window)};
	</script>`
	page := openCourse(t, host+embedScript+labTag(rotation))
	waitSolved(page, inLab)
	for _, claim := range []string{
		`look() === before.look && document.styleSheets.length === before.sheets && document.adoptedStyleSheets.length === 0`,
		`path === "mine" && process.id === "process" && fs.id === "fs"`,
		`Object.keys(window).filter(name => !before.names.includes(name)).every(name => name.startsWith("aurea"))`,
		`document.title === "Course"`,
		pagetest.Query(inLab+portrait) + `.offsetWidth > 200`,
		`(s => parseFloat(s.fontSize) < 20 && s.fontStyle === "normal" && s.textShadow === "none")(getComputedStyle(` + pagetest.Query(inLab+"tr[data-method]") + `))`,
	} {
		if !page.True(claim) {
			t.Errorf("false: %s", claim)
		}
	}
}

func TestElementKeepsOnlyItsOwnKeysFromTheHost(t *testing.T) {
	const slides = `<script>heard = []; document.addEventListener("keydown", e => heard.push(e.key))</script>`
	page := openCourse(t, slides+embedScript+labTag("problem=custom&F=x2,-x1&start=1,1&view.controls=F"))
	waitSolved(page, inLab)
	page.Focus(inLab + "[name=F]")
	page.Press(" " + kb.ArrowRight)
	page.Focus(inLab + portrait)
	page.Press(kb.ArrowLeft + "n")
	page.Wait(`heard.includes("n")`)
	if heard := page.String("heard.join()"); heard != "n" {
		t.Errorf("the host heard %q, want only the key that the lab has no use for", heard)
	}
}

func TestElementStartsOnlyWhenSeenAndFreesItsWorker(t *testing.T) {
	page := openCourse(t, recordResults+embedScript+below+labTag(rotation))
	// It gets ready for a printer once the page is idle, and solves nothing.
	page.WaitFor(inLab + "[data-state=loading] .plate")
	if page.True(`results.length`) || page.Number(`aurea.stats().then(s => s.workers)`) != 0 {
		t.Error("the lab ran before it was seen")
	}
	page.Box("aurea-lab")
	waitSolved(page, inLab)
	page.WaitWorkers(1)

	page.Eval(`window.lab = `+theLab+`; document.body.append(lab)`, nil)
	page.Frames(5)
	if !page.True(`lab.shadowRoot.querySelector(".aurea").dataset.state === "done" && results.length === 1`) {
		t.Error("moving the element started it again")
	}

	var callbacks []float64
	for range 3 {
		page.Eval(`lab.remove()`, nil)
		page.WaitWorkers(0)
		callbacks = append(callbacks, page.Number(`aurea.stats().then(s => s.callbacks)`))
		page.Eval(`document.body.prepend(lab); scrollTo(0, 0)`, nil)
		waitSolved(page, inLab)
	}
	if callbacks[2] > callbacks[0] {
		t.Errorf("live callbacks after each removal: %v", callbacks)
	}
}

func TestElementRemovedWhileLoading(t *testing.T) {
	site := pagetest.Site(t)
	gate := newGate(site)
	page := visit(t, pagetest.New(t), pagetest.Serve(t, forWasm(site, gate.ServeHTTP)), embedScript+labTag(rotation))
	page.WaitWorkers(1)
	page.Eval(`window.lab = `+theLab+`; lab.remove()`, nil)
	gate.open()
	page.Eval(`aurea.stats()`, nil)
	page.WaitWorkers(0)
	if page.True(`lab.shadowRoot.querySelector("canvas")`) {
		t.Error("the lab started after it was removed")
	}
}

func TestTenElementsDownloadTheWasmOnce(t *testing.T) {
	var body strings.Builder
	for i := range 10 {
		// Each snippet brings its own script tag, as pasted ones do.
		fmt.Fprintf(&body, `%s<aurea-lab id="lab%d" experiment="problem=sun&m=%d"></aurea-lab>`, embedScript, i, 10+i)
	}
	page := openCourse(t, body.String())
	for i := range 10 {
		page.Box(fmt.Sprint("#lab", i))
		page.Wait(fmt.Sprintf(`lab%d.result.runs[0].x.length === %d`, i, 10+i))
	}
	if n := wasmRequests(page); n != 1 {
		t.Errorf("%d downloads of the wasm", n)
	}
	page.Eval(`document.body.replaceChildren()`, nil)
	page.WaitWorkers(0)
}
