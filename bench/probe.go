package main

import (
	"context"
	"embed"
	"fmt"
	"net/http"
	"path"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/internal/bundle"
	"github.com/aurea-vi/aurea/internal/pagetest"
)

//go:embed web baseline/grads.js
var scripts embed.FS

func (r *rig) script(name string) []byte {
	content, err := scripts.ReadFile(name)
	r.check(err)
	return content
}

// timing is what the probe and the baselines print of one run.
type timing struct {
	Iterations     int
	Seconds, Bytes float64
}

func (t timing) perStep() float64 { return t.Seconds / float64(t.Iterations) }

// glue returns the script that starts a wasm program of the page's toolchain.
func (r *rig) glue() []byte {
	script, err := bundle.SIMD.Glue(context.Background(), pagetest.Root(r))
	r.check(err)
	return script
}

const probe = "./bench/probe"

// A prober times experiments natively and in Chromium.
type prober struct {
	*rig
	program string
	page    *pagetest.Page
}

// newProber builds a probe of the module in root. It also serves the given files to its page.
func newProber(r *rig, root, pkg string, files map[string][]byte) *prober {
	wasm, err := bundle.SIMD.Compile(context.Background(), root, pkg)
	r.check(err)
	files["probe.wasm"], files["wasm_exec.js"] = wasm, r.glue()
	for _, name := range []string{"web/timing.html", "web/worker.js", "baseline/grads.js"} {
		files[path.Base(name)] = r.script(name)
	}
	types := map[string]string{".wasm": "application/wasm", ".js": "text/javascript", ".html": "text/html", ".json": "application/json"}
	url := pagetest.Serve(r, http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		// An isolated page has a clock of 5 µs in place of 100.
		w.Header().Set("Cross-Origin-Opener-Policy", "same-origin")
		w.Header().Set("Cross-Origin-Embedder-Policy", "require-corp")
		w.Header().Set("Content-Type", types[path.Ext(request.URL.Path)])
		_, _ = w.Write(files[strings.TrimPrefix(request.URL.Path, "/")])
	}))
	p := &prober{rig: r, program: r.build(root, pkg), page: pagetest.New(r)}
	p.page.Goto(url + "timing.html")
	return p
}

func (p *prober) natively(experiment string, repeats int) (t timing) {
	p.decode(p.output(p.command(p.program, experiment, strconv.Itoa(repeats))), &t)
	return t
}

func (p *prober) inChromium(experiment string, repeats int) (t timing) {
	p.page.Eval(fmt.Sprintf(`time({args: [%s, "%d"]})`, pagetest.Quote(experiment), repeats), &t)
	return t
}

func (p *prober) javascript(taskFile string) (t timing) {
	p.page.Eval("time({task: "+pagetest.Quote(taskFile)+"})", &t)
	return t
}
