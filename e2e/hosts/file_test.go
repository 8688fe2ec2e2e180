package hosts

import (
	"bytes"
	"cmp"
	"net/http"
	"path"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

// openLoader opens the site, and keeps what the loader offers to the page's Go as window.loader.
func openLoader(t *testing.T, site http.Handler) *pagetest.Page {
	page := pagetest.New(t)
	page.BeforeLoad(`Object.defineProperty(window, "aureaHost", {configurable: true, get: () => loader, set(host) { window.loader = host; }})`)
	page.Goto(pagetest.Named(pagetest.Serve(t, site), "aurea.test") + "#" + rotation)
	page.WaitDone()
	return page
}

func TestNoFileIsMadeOfBrokenParts(t *testing.T) {
	type fault struct {
		extension string
		spoil     func([]byte) []byte
	}
	var current atomic.Pointer[fault]
	site := pagetest.Site(t)
	page := openLoader(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		content := site.File(cmp.Or(r.URL.Path[1:], "index.html"))
		if f := current.Load(); f != nil && f.extension == path.Ext(r.URL.Path) {
			w.Header().Set("Cache-Control", "max-age=3600")
			_, _ = w.Write(f.spoil(content))
			return
		}
		// No sound copy may stand in for a spoilt one.
		w.Header().Set("Cache-Control", "no-store")
		http.ServeContent(w, r, r.URL.Path, time.Time{}, bytes.NewReader(content))
	}))
	const save = `loader.standalone("problem=sun").then(file => "saved " + file.length, error => error.message)`
	whole := page.String(save)
	login := func([]byte) []byte { return []byte("<!doctype html><title>Sign in</title>") }
	cut := func(content []byte) []byte { return content[:len(content)*9/10] }
	for name, f := range map[string]fault{
		"a login page for the wasm": {".wasm", login}, "a cut wasm": {".wasm", cut},
		"another wasm":               {".wasm", func(content []byte) []byte { return bytes.Replace(content, []byte("GRADS"), []byte("grads"), 1) }},
		"a login page for the style": {".css", login}, "a cut style": {".css", cut},
		"another style":                 {".css", func(content []byte) []byte { return bytes.Replace(content, []byte("-end-"), []byte("-end-0"), 1) }},
		"a login page for the licences": {".txt", login}, "cut licences": {".txt", cut},
	} {
		current.Store(&f)
		if got := page.String(save); !strings.HasPrefix(got, "Nothing was saved") {
			t.Errorf("%s: %s", name, got)
		}
	}
	current.Store(nil)
	if got := page.String(save); got != whole || !strings.HasPrefix(got, "saved") {
		t.Errorf("with a spoilt copy in the cache: %s, want %s", got, whole)
	}
}

func TestAFilesTitleIsText(t *testing.T) {
	page := openLoader(t, pagetest.Site(t))
	for title, want := range map[string]string{"": "Aurea", "R&amp;D </title><b> $& π": "R&amp;D </title><b> $& π"} {
		got := page.String(`loader.standalone("", [], "", ` + pagetest.Quote(title) + `).then(file => new DOMParser().parseFromString(file, "text/html").title)`)
		if got != want {
			t.Errorf("the title is %q, want %q", got, want)
		}
	}
}

func TestAFilesNoticeHasTheThemeOfItsPosters(t *testing.T) {
	lecturer, student := openLoader(t, pagetest.Site(t)), pagetest.New(t)
	for _, c := range []struct{ keys, reader, want string }{
		{"&view.theme=light", "dark", "light"}, {"&view.theme=dark", "light", "dark"}, {"", "dark", "dark"}, {"", "light", "light"},
	} {
		head := lecturer.String(`loader.standalone(` + pagetest.Quote(rotation+c.keys) + `).then(file => file.split("<script")[0])`)
		student.Media("prefers-color-scheme", c.reader)
		student.Goto(pagetest.Serve(t, rawPage(head)))
		got := student.String(`[getComputedStyle(document.body).backgroundColor, getComputedStyle(document.querySelector("#aurea p")).color]
			.map(colour => colour.match(/\d+/)[0] > 128 ? "light" : "dark").join()`)
		if page, ink, _ := strings.Cut(got, ","); page != c.want || ink == c.want {
			t.Errorf("%+v: the page is %s and its ink %s", c, page, ink)
		}
	}
}
