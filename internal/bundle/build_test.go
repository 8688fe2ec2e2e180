//go:build unix

package bundle

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

// tinyModule has the layout of the real one, and a program that says which kernels it would have.
func tinyModule() fstest.MapFS {
	module := fstest.MapFS{}
	for name, content := range map[string]string{
		"LICENSE":               "Our terms.",
		"go.mod":                "module tiny\n\ngo 1.26.0\n",
		"go.sum":                "",
		"app/main.go":           "package main\n\nfunc main() { println(kernels) }\n",
		"app/simd.go":           "//go:build goexperiment.simd\n\npackage main\n\nconst kernels = \"with vectors\"\n",
		"app/portable.go":       "//go:build !goexperiment.simd\n\npackage main\n\nconst kernels = \"without vectors\"\n",
		"internal/bundle/a.go":  "package bundle",
		"internal/limits/a.go":  "package limits",
		"internal/results/a.go": "package results",
		"internal/deflate/a.go": "package deflate",
		"internal/pages/a.go":   "package pages",
		"internal/sorting/a.go": "package sorting",
		"internal/stats/a.go":   "package stats",
		"internal/phrase/a.go":  "package phrase",
		"solver/a.go":           "package solver",
		"web/a.css":             "a {}",
	} {
		module[name] = &fstest.MapFile{Data: []byte(content)}
	}
	return module
}

func wasmOf(site *Site) []byte {
	for _, name := range site.Names() {
		if strings.HasSuffix(name, ".wasm") {
			return site.File(name)
		}
	}
	return nil
}

func TestABundleIsBuiltOnce(t *testing.T) {
	module, log := tinyModule(), new(bytes.Buffer)
	b := Builder{Sources: module, Cache: t.TempDir(), Checkout: t.TempDir(), Log: log}
	builds := func() bool {
		log.Reset()
		site := must(b.Site(t.Context()))
		if !bytes.Contains(wasmOf(site), []byte("with vectors")) {
			t.Fatalf("the SIMD kernels were not built: %s", log)
		}
		if terms := string(site.File("licences.txt")); !strings.Contains(terms, "Our terms.") || !strings.Contains(terms, "The Go Authors") {
			t.Errorf("licences.txt is %q", terms)
		}
		return log.Len() > 0
	}
	if !builds() || builds() {
		t.Error("want one build for two starts")
	}
	if !bytes.Equal(must(os.ReadFile(filepath.Join(b.Checkout, "wasm_exec.js"))), must(SIMD.Glue(t.Context(), ""))) {
		t.Error("the checkout lacks the wasm_exec.js of the toolchain in use")
	}
	module["app/main_test.go"] = &fstest.MapFile{Data: []byte("package main")}
	if builds() {
		t.Error("a new test caused a build")
	}
	if err := os.Truncate(must(filepath.Glob(filepath.Join(b.Cache, "*", archiveName)))[0], 100); err != nil {
		t.Fatal(err)
	}
	if !builds() {
		t.Error("a damaged cache was not rebuilt")
	}
	module["web/a.css"].Data = []byte("b {}")
	if !builds() {
		t.Error("a changed source was not rebuilt")
	}
	t.Setenv("PATH", t.TempDir())
	if builds() {
		t.Error("a cached bundle should need no Go")
	}
}

func TestPortableKernelsWhenTheToolchainCannotBeHad(t *testing.T) {
	bin := t.TempDir()
	script := fmt.Sprintf("#!/bin/sh\nif [ -n \"$GOEXPERIMENT\" ]; then echo 'toolchain not available' >&2; exit 1; fi\nexec '%s' \"$@\"\n", must(exec.LookPath("go")))
	if err := os.WriteFile(filepath.Join(bin, "go"), []byte(script), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin)
	log := new(bytes.Buffer)
	b := Builder{Sources: tinyModule(), Cache: t.TempDir(), Log: log}
	for range 2 {
		log.Reset()
		if !bytes.Contains(wasmOf(must(b.Site(t.Context()))), []byte("without vectors")) {
			t.Error("the portable kernels were not built")
		}
		if said := log.String(); !strings.Contains(said, "portable") || !strings.Contains(said, "toolchain not available") {
			t.Errorf("the log is %q", said)
		}
	}
}

func TestAnUnknownToolchainsModuleIsShippedAsLinked(t *testing.T) {
	bin := t.TempDir()
	script := fmt.Sprintf("#!/bin/sh\nGOTOOLCHAIN=local GOEXPERIMENT= exec '%s' \"$@\"\n", must(exec.LookPath("go")))
	if err := os.WriteFile(filepath.Join(bin, "go"), []byte(script), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin)
	if version := must(SIMD.run(t.Context(), "", "env", "GOVERSION")); version == SIMDToolchain {
		t.Skip("the installed Go is the one that shrink knows")
	}
	log := new(bytes.Buffer)
	site := must(Builder{Sources: tinyModule(), Cache: t.TempDir(), Log: log}.Site(t.Context()))
	if !bytes.Contains(wasmOf(site), []byte("main.main")) || !strings.Contains(log.String(), "shipped as linked") {
		t.Errorf("the wasm has lost its names, or the log is %q", log)
	}
}

func TestBuildFailuresAreExplained(t *testing.T) {
	module := tinyModule()
	module["app/main.go"].Data = []byte("package main\n\nfunc main() { missing() }\n")
	b := Builder{Sources: module, Cache: t.TempDir()}
	if _, err := b.Site(t.Context()); err == nil || !strings.Contains(err.Error(), "undefined: missing") {
		t.Errorf("with a broken source: %v", err)
	}
	t.Setenv("PATH", t.TempDir())
	if _, err := b.Site(t.Context()); !errors.Is(err, errNoGo) {
		t.Errorf("with no Go: %v", err)
	}
}

func TestTheMakefileTestsTheSameToolchain(t *testing.T) {
	if want := "SIMD := " + strings.Join(SIMD.env, " ") + "\n"; !bytes.Contains(must(os.ReadFile("../../Makefile")), []byte(want)) {
		t.Errorf("the Makefile lacks %q", want)
	}
}
