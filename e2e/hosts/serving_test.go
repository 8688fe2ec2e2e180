package hosts

import (
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

func TestFirstLoadIsUnderTheLimit(t *testing.T) {
	const limit = 2_300_000
	site, root := pagetest.Site(t), serveSite(t)
	page := pagetest.New(t)
	page.Viewport(1920, 1080, 1) // the widest window gets the largest posters
	page.Goto(root)
	page.WaitDone()
	page.WaitDrawn(portrait)

	// Whether a headless browser asks for the icon varies, so it is always counted.
	names := []string{"index.html", regexp.MustCompile(`assets/icon[^"]*`).FindString(string(site.File("index.html")))}
	for _, request := range page.Requests() {
		if name, _, _ := strings.Cut(strings.TrimPrefix(request, root), "#"); name != "" && !strings.HasPrefix(name, "assets/icon") {
			names = append(names, name)
		}
	}
	total := 0
	for _, name := range names {
		t.Logf("%9d %s", site.GzippedSize(name), name)
		total += site.GzippedSize(name)
	}
	t.Logf("%9d bytes in all, gzipped", total)
	if total >= limit || wasmRequests(page) != 1 {
		t.Errorf("the first load is %d bytes, with %d downloads of the wasm; want under %d, with one", total, wasmRequests(page), limit)
	}
}

// staticHost exports the site, with files of the course's own, and serves it as a plain web server would.
func staticHost(t *testing.T, subPath string, files map[string]string) http.Handler {
	dir := t.TempDir()
	if err := pagetest.Site(t).Export(filepath.Join(dir, subPath)); err != nil {
		t.Fatal(err)
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, subPath, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return http.FileServer(http.Dir(dir))
}

func TestUnderASubPath(t *testing.T) {
	root := pagetest.Serve(t, staticHost(t, "~ada/math 301/lab", nil)) + "~ada/math%20301/lab/"
	page := pagetest.New(t)
	page.Goto(root + "#" + rotation)
	waitSolved(page, "")
	for _, request := range page.Requests() {
		if !strings.HasPrefix(request, root) {
			t.Errorf("asked for %s, outside the site", request)
		}
	}
}

func TestWasmServedWithTheWrongType(t *testing.T) {
	site := pagetest.Site(t)
	for _, kind := range []string{"application/octet-stream", "application/wasm; charset=utf-8"} {
		t.Run(kind, func(t *testing.T) {
			page := pagetest.New(t)
			page.Goto(pagetest.Serve(t, forWasm(site, func(w http.ResponseWriter, r *http.Request) {
				w.Header().Set("Content-Type", kind)
				_, _ = w.Write(site.File(r.URL.Path[1:]))
			})) + "#" + rotation)
			waitSolved(page, "")
			if n := wasmRequests(page); n != 1 {
				t.Errorf("%d downloads of the wasm", n)
			}
		})
	}
}

// documentedPolicy returns a Content-Security-Policy from the docs, so that what they advise is what is tested.
func documentedPolicy(t *testing.T, index int) string {
	doc, err := os.ReadFile(filepath.Join(pagetest.Root(t), "docs", "hosting.md"))
	policies := regexp.MustCompile(`(?m)^ *Content-Security-Policy: (.*)$`).FindAllSubmatch(doc, -1)
	if len(policies) <= index {
		t.Fatalf("docs/hosting.md has %d policies (error %v)", len(policies), err)
	}
	return string(policies[index][1])
}

func withPolicy(policy string, next http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		next.ServeHTTP(w, r)
	}
}

// A violation of a policy is a console error, which fails a test.
func TestUnderAStrictPolicy(t *testing.T) {
	t.Run("the site", func(t *testing.T) {
		root := pagetest.Serve(t, withPolicy(documentedPolicy(t, 0), pagetest.Site(t)))
		page := pagetest.New(t)
		page.Goto(root + "#" + rotation)
		downloadLab(page)
		page.Press(kb.Escape)
		page.Click("[data-action=dialog][data-value=export]")
		for _, format := range []string{"png", "svg"} {
			page.Download(func() { page.Click("[data-action=" + format + "]") })
		}
		for _, view := range []string{"view.page=paper", "preset=saddle", "view.page=write"} {
			page.Goto(root + "#" + view)
			page.WaitDrawn("canvas[data-view]")
		}
	})
	t.Run("a page with embeds", func(t *testing.T) {
		site := pagetest.Named(serveSite(t), "aurea.test")
		policy := strings.ReplaceAll(documentedPolicy(t, 1), "https://example.org", strings.TrimSuffix(site, "/"))
		body := strings.ReplaceAll(embedScript+labTag(rotation)+frameTag("", embedded), "SITE/", site)
		page := pagetest.New(t)
		page.AllowHost(site)
		page.Goto(pagetest.Serve(t, withPolicy(policy+"; img-src data:", coursePage(body)))) // data: is the course page's own icon
		waitSolved(page, inLab)
		page.Box("iframe")
		waitSolved(page.Frame("iframe"), "")
	})
}

const marks = "passed,hours,sleep\n1,9,7\n0,2,8\n1,4,5\n0,5,4\n1,7,8\n0,8,6\n"

func TestDataOnTheSameSite(t *testing.T) {
	root := pagetest.Serve(t, staticHost(t, "lab", map[string]string{"class marks.csv": marks})) + "lab/"
	const experiment = "problem=logistic&data=class%20marks.csv&methods=agraal"
	page := pagetest.New(t)
	page.Goto(root + "#" + experiment)
	page.WaitFor("tr[data-method=agraal][data-status=converged]")
	if !slices.Contains(page.Requests(), root+"class%20marks.csv") {
		t.Errorf("the requests were %v", page.Requests())
	}
	if n := page.Number(`aurea.solve(` + pagetest.Quote(experiment) + `).then(r => r.runs[0].x.length)`); n != 2 {
		t.Errorf("aurea.solve found %v coefficients in the site's file, want 2", n)
	}
}

func TestDataIsNeverFetchedFromAnotherHost(t *testing.T) {
	other := pagetest.Serve(t, http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		t.Errorf("the other host was asked for %s", r.URL)
	}))
	mux := http.NewServeMux()
	mux.Handle("/", pagetest.Site(t))
	mux.Handle("/moved.csv", http.RedirectHandler(other+"marks.csv", http.StatusFound))
	page := pagetest.New(t)
	page.AllowError("Failed to load resource")
	page.Goto(pagetest.Serve(t, mux))
	page.WaitDone()
	for name, want := range map[string]string{
		other + "marks.csv": "another site",
		strings.TrimPrefix(other, "http:") + "marks.csv": "another site",
		"moved.csv":  "could not be downloaded",
		"absent.csv": "is not on this site",
		"index.html": "is not on this site",
	} {
		if got := page.String(`aurea.solve(` + pagetest.Quote("problem=logistic&data="+name) + `).then(() => "fetched", e => e.message)`); !strings.Contains(got, want) {
			t.Errorf("%s: %q, want %q", name, got, want)
		}
	}
}

func TestSampleCoursePage(t *testing.T) {
	page := pagetest.New(t)
	page.Goto(pagetest.Serve(t, staticHost(t, "lab", nil)) + "lab/course.html")
	for _, id := range []string{"#saddle", "#own"} {
		page.Box(id)
		waitSolved(page, id+" >>> ")
	}
	page.Box("#market")
	market := page.Frame("#market")
	market.WaitDone()
	market.WaitFor("tr[data-method=agraal][data-status=converged]")
	market.WaitDrawn("canvas[data-view=step]")
	if page.True(`[...document.querySelectorAll("aurea-lab")].some(lab => lab.shadowRoot.querySelector("[role=alert]:not(:empty)"))`) {
		t.Error("a figure shows an error")
	}
	page.Axe()
	market.Axe()
}
