package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"net/http"
	"time"

	"github.com/aurea-vi/aurea/internal/bundle"
	"github.com/aurea-vi/aurea/internal/pagetest"
)

const (
	loadRounds = 15
	coursePage = "course.html"
	// Chromium spends half a second of processor time on a new window's own toolbar, which is no part of either load.
	windowSettles = time.Second
	// The network, as Chromium emulates it.
	megabits, latency = 20, 20 * time.Millisecond
	// slowestLink bounds the load of what has no posters, in loads of an empty Go program.
	slowestLink = 4.5
)

// A moment is a promise in web/watch.js.
type moment struct{ label, promise string }

// arrivals are the ways to come to the lab, with the moments that are timed in each.
var arrivals = []struct {
	name, path string
	moments    []moment
}{
	{"Opening page", "", []moment{{"first plots, prerendered", "posters"}, {"solved again and live", "done"}}},
	{"A link", "#preset=fig3", []moment{{"first plots, computed", "canvases"}}},
	{"An embed", coursePage, []moment{{"first plots, computed", "canvases"}}},
}

func load(r *rig) string {
	lab, empty := pagetest.Serve(r, siteWithCoursePage(r)), pagetest.Serve(r, emptySite(r))
	var floors []float64
	seen := map[string][]float64{}
	for range loadRounds {
		visit(r, empty, func(page *pagetest.Page) { floors = append(floors, page.Number("finished")/1000) })
		for _, a := range arrivals {
			visit(r, lab+a.path, func(page *pagetest.Page) {
				for _, m := range a.moments {
					seen[a.name+m.promise] = append(seen[a.name+m.promise], page.Number("bench.moments."+m.promise)/1000)
				}
			})
		}
	}
	floor := median(floors)
	t := newTable(fmt.Sprintf("First visit at %d Mbit/s", megabits), "Time", "Against the empty program's "+duration(floor), "Target")
	for _, a := range arrivals {
		for _, m := range a.moments {
			ours := median(seen[a.name+m.promise])
			ratio, target := atMost(ours/floor, slowestLink)
			if m.promise != "canvases" {
				target = ""
			}
			t.row(a.name+": "+m.label, duration(ours), ratio, target)
		}
	}
	return t.String()
}

// visit opens a page with an empty cache, and lets read take its times, which are on the page's own clock.
func visit(r *rig, url string, read func(*pagetest.Page)) {
	r.apart(func(r *rig) {
		page := watchedPage(r)
		page.Call("Network.emulateNetworkConditions", pagetest.Object{
			"offline": false, "latency": latency.Milliseconds(), "downloadThroughput": megabits * 1e6 / 8, "uploadThroughput": -1,
		}, nil)
		time.Sleep(windowSettles)
		page.Goto(url)
		read(page)
	})
}

func watchedPage(r *rig) *pagetest.Page {
	page := pagetest.New(r)
	page.BeforeLoad(string(r.script("web/watch.js")))
	return page
}

func siteWithCoursePage(r *rig) http.Handler {
	content := r.script("web/" + coursePage)
	mux := http.NewServeMux()
	mux.Handle("/", pagetest.Site(r))
	mux.HandleFunc("/"+coursePage, func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(content) })
	return mux
}

// emptySite serves a Go program that does nothing, as Go links it, gzipped as the lab is.
func emptySite(r *rig) http.Handler {
	path := r.scratch("empty.wasm")
	build := r.command("go", "build", "-trimpath", "-ldflags=-s -w", "-o", path, "./bench/empty")
	build.Env = append(build.Environ(), "GOOS=js", "GOARCH=wasm", "GOTOOLCHAIN="+bundle.SIMDToolchain)
	r.output(build)
	mux := http.NewServeMux()
	serve := func(pattern, contentType string, content []byte) {
		var packed bytes.Buffer
		packer := gzip.NewWriter(&packed)
		_, _ = packer.Write(content) // a buffer takes everything
		r.check(packer.Close())
		mux.HandleFunc(pattern, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", contentType)
			w.Header().Set("Content-Encoding", "gzip")
			_, _ = w.Write(packed.Bytes())
		})
	}
	serve("/{$}", "text/html", r.script("web/empty.html"))
	serve("/wasm_exec.js", "text/javascript", r.glue())
	serve("/empty.wasm", "application/wasm", r.read(path))
	return mux
}
