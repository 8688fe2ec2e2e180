package hosts

import (
	"encoding/base64"
	"net/http"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

// A gate holds requests back until it is opened.
type gate struct {
	next   http.Handler
	opened chan struct{}
}

func newGate(next http.Handler) gate { return gate{next, make(chan struct{})} }

func (g gate) open() { close(g.opened) }

func (g gate) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	select {
	case <-g.opened:
		g.next.ServeHTTP(w, r)
	case <-r.Context().Done():
	}
}

func waitMessage(t *testing.T, page *pagetest.Page, prefix, want string) {
	t.Helper()
	page.WaitFor(prefix + retry)
	if got := page.Text(prefix + "[role=alert]"); !strings.Contains(got, want) {
		t.Errorf("the message is %q, want %q in it", got, want)
	}
}

func TestNoWebAssembly(t *testing.T) {
	page := pagetest.New(t)
	page.BeforeLoad(`switchedOff = WebAssembly; delete window.WebAssembly`)
	page.Goto(serveSite(t) + "#" + rotation)
	waitMessage(t, page, "", "needs WebAssembly")
	page.WaitFor(".aurea[data-state=error]")
	page.WaitWorkers(0)
	page.Axe()
	if got := page.String(`aurea.solve("").catch(e => e.message)`); !strings.Contains(got, "needs WebAssembly") {
		t.Errorf("aurea.solve rejected with %q", got)
	}
	page.Eval(`WebAssembly = switchedOff`, nil)
	page.Click(retry)
	waitSolved(page, "")
}

func TestFailedDownload(t *testing.T) {
	site := pagetest.Site(t)
	for name, failure := range map[string]http.HandlerFunc{
		"server error": func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusServiceUnavailable) },
		"dropped":      func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) },
		"login page":   coursePage("Please sign in"),
		"cut short and cached": func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Content-Type", "application/wasm")
			w.Header().Set("Cache-Control", "max-age=3600")
			_, _ = w.Write(site.File(r.URL.Path[1:])[:100_000])
		},
	} {
		t.Run(name, func(t *testing.T) {
			var mended atomic.Bool
			page := pagetest.New(t)
			page.AllowError("Failed to load resource")
			page.Goto(pagetest.Serve(t, forWasm(site, func(w http.ResponseWriter, r *http.Request) {
				if mended.Load() {
					site.ServeHTTP(w, r)
				} else {
					failure(w, r)
				}
			})) + "#" + rotation)
			waitMessage(t, page, "", "could not be downloaded")
			mended.Store(true)
			page.Click(retry)
			waitSolved(page, "")
			page.WaitWorkers(1)
		})
	}
}

func TestOneRetryRecoversEveryElement(t *testing.T) {
	site := pagetest.Site(t)
	var mended atomic.Bool
	root := pagetest.Serve(t, forWasm(site, func(w http.ResponseWriter, r *http.Request) {
		if !mended.Load() {
			r.URL.Path = "/absent"
		}
		site.ServeHTTP(w, r)
	}))
	page := pagetest.New(t)
	page.AllowError("404")
	visit(t, page, root, embedScript+labTag(rotation)+labTag(rotation))
	const second = "aurea-lab + aurea-lab >>> "
	waitMessage(t, page, inLab, "could not be downloaded")
	waitMessage(t, page, second, "could not be downloaded")
	mended.Store(true)
	page.Click(second + retry)
	waitSolved(page, inLab)
	page.Box(second + ".aurea")
	waitSolved(page, second)
}

func TestSiteOpenedFromTheDisk(t *testing.T) {
	dir := t.TempDir()
	if err := pagetest.Site(t).Export(dir); err != nil {
		t.Fatal(err)
	}
	page := pagetest.New(t)
	page.Goto(fileURL(filepath.Join(dir, "index.html")))
	waitMessage(t, page, "", "needs a web server")
}

func TestScriptThatCannotFindItsSite(t *testing.T) {
	script := pagetest.Site(t).File("embed.js")
	for name, tag := range map[string]string{
		"a module":   `<script type="module" src="SITE/embed.js"></script>`,
		"inline":     `<script>` + string(script) + `</script>`,
		"a data URL": `<script src="data:text/javascript;base64,` + base64.StdEncoding.EncodeToString(script) + `"></script>`,
	} {
		t.Run(name, func(t *testing.T) {
			waitMessage(t, openCourse(t, tag+labTag(rotation)), inLab, "plain script tag")
		})
	}
}

func TestPolicyThatForbidsWebAssembly(t *testing.T) {
	page := pagetest.New(t)
	page.AllowError("Content Security Policy")
	page.Goto(pagetest.Serve(t, withPolicy("script-src 'self'", pagetest.Site(t))))
	waitMessage(t, page, "", "'wasm-unsafe-eval'")
}

// With this script, killWorkers() makes each worker throw as a crashed program does, and then answer no more.
const mortalWorkers = `{
	const Real = Worker, all = [];
	const rig = 'addEventListener("message", e => { if (e.data === "die") { e.stopImmediatePropagation(); onmessage = null; throw new Error("killed by the test"); } });';
	window.Worker = class extends Real {
		constructor(url, options) {
			super(URL.createObjectURL(new Blob([rig, "importScripts(" + JSON.stringify(url) + ")"], {type: "text/javascript"})), options);
			all.push(this);
		}
	};
	window.killWorkers = () => all.forEach(worker => worker.postMessage("die"));
}`

func TestDeadWorker(t *testing.T) {
	page := pagetest.New(t)
	page.BeforeLoad(mortalWorkers)
	page.AllowError("killed by the test")
	page.Goto(serveSite(t) + "#" + endless)
	page.WaitFor("tr[data-method=grads]")
	page.Eval(`killWorkers()`, nil)
	waitMessage(t, page, "", "stopped unexpectedly")
	page.WaitWorkers(0)
	page.Click(retry)
	page.WaitFor(".aurea[data-state=running]")
	page.Eval(`location.hash = `+pagetest.Quote(rotation), nil)
	waitSolved(page, "")

	page.Eval(`void (outcome = aurea.solve(`+pagetest.Quote(endless)+`).then(() => "resolved", e => e instanceof Error ? "rejected" : e))`, nil)
	page.WaitWorkers(2)
	page.Eval(`killWorkers()`, nil)
	if got := page.String(`outcome`); got != "rejected" {
		t.Errorf("aurea.solve, with a dead worker: %s", got)
	}
	page.Wait(`aurea.solve("problem=sun&m=10")`)
}

// With this script, endGo() makes the page's Go program exit, as it does when it panics.
const mortalGo = `{
	const real = WebAssembly.instantiate;
	WebAssembly.instantiate = (module, imports) => {
		window.endGo = () => imports.gojs["runtime.wasmExit"](0);
		return real(module, imports);
	};
}`

func TestThePagesOwnProgramEnds(t *testing.T) {
	page := pagetest.New(t)
	page.BeforeLoad(mortalGo)
	page.AllowError("Go program")
	page.Goto(serveSite(t) + "#" + rotation)
	waitSolved(page, "")
	page.Eval(`void (outcome = aurea.solve("problem=sun&m=2000&tol=0&maxiter=1000000000").catch(e => e.message))`, nil)
	page.WaitWorkers(2)
	page.Eval(`endGo()`, nil)
	waitMessage(t, page, "", "stopped unexpectedly")
	if got := page.String("outcome"); !strings.Contains(got, "stopped unexpectedly") {
		t.Errorf("aurea.solve ended with %q", got)
	}
	page.WaitWorkers(0)
	page.Click(retry)
	waitSolved(page, "")
}
