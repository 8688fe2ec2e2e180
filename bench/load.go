package main

import (
	"bytes"
	"compress/gzip"
	"net/http"
	"time"

	"github.com/aurea-vi/aurea/internal/bundle"
	"github.com/aurea-vi/aurea/internal/pagetest"
)

const (
	loadRounds = 15
	// Chromium spends half a second of processor time on a new window's own toolbar, which is no part of either load.
	windowSettles = time.Second
)

// A link is a network as Chromium emulates it. The zero link is the bare loopback.
type link struct {
	name                   string
	megabits, milliseconds float64
}

var links = []link{{name: "localhost"}, {"20 Mbit/s, 20 ms", 20, 20}}

func load(r *rig) string {
	lab, empty := pagetest.Serve(r, pagetest.Site(r)), pagetest.Serve(r, emptySite(r))
	t := newTable("First visit", "Over", "Empty Go program", "Aurea", "Ratio", "Target")
	for _, l := range links {
		seen := map[string][]float64{}
		for range loadRounds {
			l.visit(r, empty, seen, "finished")
			l.visit(r, lab, seen, "bench.moments.posters", "bench.moments.done")
			l.visit(r, lab+"#preset=fig3", seen, "bench.moments.compiled", "bench.moments.canvases")
		}
		floor := median(seen["finished"])
		for _, row := range []struct {
			name, moment string
			isFirstPlot  bool
		}{
			{"Opening page: first plots, prerendered", "posters", true},
			{"Opening page: solved again and live", "done", false},
			{"A link: first plots, computed in the browser", "canvases", true},
			{"A link: the wasm is ready, and none of it has run", "compiled", false},
		} {
			ours := median(seen["bench.moments."+row.moment])
			ratio, target := atMost(ours/floor, 2)
			if !row.isFirstPlot {
				target = ""
			}
			t.row(row.name, l.name, duration(floor), duration(ours), ratio, target)
		}
	}
	return t.String()
}

// visit opens a page with an empty cache. Each moment is a promise in the page of a time on its own clock,
// which is added to seen, in seconds.
func (l link) visit(r *rig, url string, seen map[string][]float64, moments ...string) {
	r.apart(func(r *rig) {
		page := watchedPage(r)
		if l.megabits > 0 {
			page.Call("Network.emulateNetworkConditions", pagetest.Object{
				"offline": false, "latency": l.milliseconds, "downloadThroughput": l.megabits * 1e6 / 8, "uploadThroughput": -1,
			}, nil)
		}
		time.Sleep(windowSettles)
		page.Goto(url)
		for _, moment := range moments {
			seen[moment] = append(seen[moment], page.Number(moment)/1000)
		}
	})
}

func watchedPage(r *rig) *pagetest.Page {
	page := pagetest.New(r)
	page.BeforeLoad(string(r.script("web/watch.js")))
	return page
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
