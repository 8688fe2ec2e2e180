//go:build firefox || webkit

package browsers

import (
	"math"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

const (
	rotation = "problem=rotation&methods=grads,extragradient&view.embed=true"
	// stalled is a copy of the site whose wasm never comes.
	stalled = "stalled/"
	// workerless is a copy under the policy that Canvas gives an uploaded file.
	workerless = "workerless/"
	portrait   = "canvas[data-view=portrait]"
)

func doMainJobs(t *testing.T, send driver) {
	mux := http.NewServeMux()
	mux.Handle("/", pagetest.Site(t))
	mux.Handle("/{$}", page(pagetest.Site(t).File("index.html")))
	mux.Handle("/"+stalled, http.StripPrefix("/"+strings.TrimSuffix(stalled, "/"), http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".wasm") {
			<-r.Context().Done()
			return
		}
		mux.ServeHTTP(w, r)
	})))
	mux.Handle("/"+workerless, http.StripPrefix("/"+strings.TrimSuffix(workerless, "/"), http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", "script-src 'self' 'unsafe-eval' 'unsafe-inline'")
		mux.ServeHTTP(w, r)
	})))
	site := pagetest.Serve(t, mux)

	s := session{t, send}
	s.do(setTimeouts, object{"script": pagetest.Patience.Milliseconds()})
	s.do(setWindowRect, object{"width": 1300, "height": 1000})
	var browser string
	s.eval("navigator.userAgent", &browser)
	t.Log(browser)

	for _, job := range []struct {
		name string
		do   func(s session, site string)
	}{
		{"see the posters", seeThePosters},
		{"drag the start", dragTheStart},
		{"change a control and reload", changeAndReload},
		{"stop a long run", stopALongRun},
		{"stop a long run with no worker", func(s session, site string) { stopALongRun(s, site+workerless) }},
		{"read the paper", readThePaper},
		{"solve a data file", solveADataFile},
		{"do a lesson", doALesson},
		{"element on another origin", useTheElement},
		{"sandboxed frame", useASandboxedFrame},
		{"self-contained file", useASelfContainedFile},
	} {
		t.Run(job.name, func(t *testing.T) {
			s := session{t, send}
			job.do(s, site)
			s.checkNoErrors()
		})
	}
}

func (s session) waitSolved(prefix, canvas string) {
	s.t.Helper()
	s.waitFor(prefix + ".aurea[data-state=done]")
	s.waitFor(prefix + "tr[data-method=grads][data-status=converged]")
	s.wait(pagetest.Drawn(prefix + canvas))
}

func seeThePosters(s session, site string) {
	s.open(site + stalled)
	s.wait(`(([canvas, img]) => img.naturalWidth && canvas.width > 300 && JSON.stringify(img.getBoundingClientRect()) === JSON.stringify(canvas))(
		[document.querySelector("canvas").getBoundingClientRect(), document.querySelector(".poster img")])`)
	s.wait(`document.querySelector('[name="grads.mu"]').offsetWidth > 0`)
}

func dragTheStart(s session, site string) {
	s.open(site)
	s.waitSolved("", portrait)
	s.drag(portrait, [2]float64{0.6, 0.4}, [2]float64{0.3, 0.7})
	s.wait(`location.hash.includes("start=")`)
	s.waitSolved("", portrait)
}

func changeAndReload(s session, site string) {
	const field = "input[name=m]:not([type=range])"
	s.open(site + "#problem=sun&m=50")
	s.waitSolved("", "canvas[data-view=residual]")
	s.fill(field, "73")
	s.wait(`location.hash.includes("m=73")`)
	var link string
	s.eval("location.href", &link)
	s.checkNoErrors()
	s.open(link)
	s.waitSolved("", "canvas[data-view=residual]")
	s.wait(pagetest.Query(field) + `.value === "73"`)
}

func stopALongRun(s session, site string) {
	s.open(site + "#problem=sun&m=2000&tol=0&maxiter=1000000000")
	s.waitFor("tr[data-method=grads]")
	s.click("[data-action=stop]")
	s.waitFor("tr[data-method=grads][data-status=cancelled]")
}

func readThePaper(s session, site string) {
	s.open(site + "#view.page=paper")
	s.waitFor("canvas[data-view]")
	s.wait(`document.querySelector("math").getBoundingClientRect().height > 0`)
	s.eval(`document.querySelector("canvas[data-view]").scrollIntoView()`, nil)
	s.wait(pagetest.Drawn("canvas[data-view]"))
}

func solveADataFile(s session, site string) {
	content, err := os.ReadFile(filepath.Join(pagetest.Root(s.t), "..", "shared", "data", "heart_scale"))
	if err != nil {
		s.t.Skipf("this needs ../shared/data: %v", err)
	}
	s.open(site)
	s.waitSolved("", portrait)
	s.eval(`(window.heart = new File([`+pagetest.Quote(string(content))+`], "heart_scale"), null)`, nil)
	s.eval(`(input => {
		const chosen = new DataTransfer();
		chosen.items.add(window.heart);
		input.files = chosen.files;
		input.dispatchEvent(new Event("change", {bubbles: true}));
	})(document.querySelector("input[type=file][name=data]"))`, nil)
	s.wait(`location.hash.includes("heart_scale")`)
	s.waitFor("tr[data-method=auto][data-status=converged]")

	const liblinear = 100.568526345
	var objective float64
	s.eval(`(await window.aurea.solve("problem=logistic&data=heart_scale&methods=agraal&tol=1e-7", {data: window.heart})).runs[0].objective`, &objective)
	if math.Abs(objective-liblinear) > 1e-8*liblinear {
		s.t.Errorf("the objective is %v, want %v", objective, liblinear)
	}
}

func doALesson(s session, site string) {
	s.open(site + "#preset=saddle")
	s.wait(pagetest.Drawn(portrait))
	s.fill(`[name="answer.doubling"]`, "35")
	s.click("[data-action=check]")
	s.fill("[name=damping]", "0.2")
	s.waitFor("[data-task=damped][data-verdict=right]")
	s.checkNoErrors()
	s.open(site + "#preset=saddle")
	s.wait(`document.querySelectorAll("[data-verdict=right]").length === 2 && document.querySelector("math[display=block]").getBoundingClientRect().height > 0`)
}

func (s session) openCourse(body string) {
	s.t.Helper()
	s.open(pagetest.Serve(s.t, page([]byte(`<!doctype html><meta charset="utf-8"><body>`+body))))
}

func useTheElement(s session, site string) {
	s.openCourse(`<script src="` + site + `embed.js"></script><table><tr><td><aurea-lab experiment="` + rotation + `"></aurea-lab></table>`)
	s.waitSolved("aurea-lab >>> ", portrait)
	s.drag("aurea-lab >>> "+portrait, [2]float64{0.6, 0.4}, [2]float64{0.3, 0.7})
	s.wait(`document.querySelector("aurea-lab").result.experiment.includes("start=")`)
}

func useASandboxedFrame(s session, site string) {
	s.openCourse(`<iframe sandbox="allow-scripts" width="900" height="700" src="` + site + `#` + rotation + `"></iframe>`)
	s.do(switchToFrame, object{"id": 0})
	s.waitSolved("", portrait)
}

func useASelfContainedFile(s session, site string) {
	s.open(site)
	s.waitSolved("", portrait)
	// WebDriver cannot read a download, so the file is taken from the link that offers it.
	s.eval(`void (HTMLAnchorElement.prototype.click = function () { window.offered = this.href; })`, nil)
	s.click("[data-action=dialog][data-value=embed]")
	s.wait(pagetest.Drawn("dialog " + portrait))
	s.click("[data-action=download][data-value=page]")
	s.wait("window.offered")
	var file string
	s.eval(`(await fetch(window.offered)).text()`, &file)
	path := filepath.Join(s.t.TempDir(), "lab.html")
	if err := os.WriteFile(path, watched([]byte(file)), 0o644); err != nil {
		s.t.Fatal(err)
	}
	s.open("file://" + path)
	s.waitSolved("", portrait)
}
