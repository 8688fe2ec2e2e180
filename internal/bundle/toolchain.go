package bundle

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/internal/bundle/shrink"
	"github.com/aurea-vi/aurea/internal/bundle/tighten"
)

// SIMDToolchain builds the page. Go 1.27 is the first release with wasm vectors in simd/archsimd.
const SIMDToolchain = shrink.Release

// downloadLimit keeps a network that never answers from holding up the portable build for ever.
const downloadLimit = 10 * time.Minute

// A Toolchain is a way of running the go command to build wasm.
type Toolchain struct {
	name string
	env  []string
	// small trades the names in stack traces, and some speed outside the solver, for a smaller download.
	small bool
}

// The page is built with SIMD where that toolchain can be had, and otherwise with Portable, the installed one.
var (
	SIMD     = Toolchain{"simd", simdEnv, true}
	Portable = Toolchain{"portable", []string{"GOEXPERIMENT="}, false}
	// debugging takes the place of SIMD when AUREA_DEBUG is set.
	debugging = Toolchain{"debug", simdEnv, false}

	// The allocator and the collector that this leaves out are the larger ones.
	simdEnv = []string{"GOTOOLCHAIN=" + SIMDToolchain, "GOEXPERIMENT=simd,nosizespecializedmalloc,nogreenteagc"}
)

// uninlined are the packages that inlining makes no faster, which a small build compiles without it.
var uninlined = []string{
	"./app/...", "./solver/experiment", "./solver/export", "./solver/param", "./solver/internal/span", "maragu.dev/...",
	"./solver/lesson/...", "./solver/internal/tex", "github.com/yuin/...", "./solver/internal/condition",
	"./solver/internal/newton", "./solver/formula", "./solver/model/...", "./solver/internal/syntax", "./solver/internal/expand",
	"./internal/...", "fmt", "reflect", "time", "regexp/...", "os", "context", "./solver/dataset/internal/...",
	"./solver/game", "./solver/problems",
}

func (t Toolchain) buildFlags() []string {
	// With -trimpath the result, and Go's build cache, do not depend on where the sources are.
	flags := []string{"-trimpath", "-ldflags=-s -w"}
	if t.small {
		// Otherwise each make and append has a second form, which tries the stack first.
		const oneForm = "-d=variablemakethreshold=0"
		flags = append(flags, "-gcflags=all="+oneForm)
		for _, pattern := range uninlined {
			flags = append(flags, "-gcflags="+pattern+"=-l "+oneForm)
		}
		// The last match wins. Inlining its geometry halves the cost of drawing a frame.
		flags = append(flags, "-gcflags=./app/plot="+oneForm)
	}
	return flags
}

var errNoGo = errors.New("building the page needs Go, and there is no go command on the PATH; " +
	"install Go, or use the binary from `make dist`, which has the page built in")

// run returns what the go command prints. The user's own flags and workspace have no say in the bundle.
func (t Toolchain) run(ctx context.Context, dir string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "GOOS=js", "GOARCH=wasm", "GOWORK=off", "GOFLAGS=-buildvcs=false")
	cmd.Env = append(cmd.Env, t.env...)
	cmd.WaitDelay = time.Second
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", errNoGo
	case err != nil && ctx.Err() != nil:
		return "", ctx.Err()
	case err != nil:
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, bytes.TrimSpace(complaints.Bytes()))
	}
	return strings.TrimSpace(string(out)), nil
}

// Glue returns the toolchain's wasm_exec.js, downloading the toolchain if need be.
func (t Toolchain) Glue(ctx context.Context, dir string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, downloadLimit)
	defer cancel()
	root, err := t.run(ctx, dir, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(root, "lib", "wasm", glueName))
}

// Compile builds a main package of the module in dir, with the flags of the page's own program.
func (t Toolchain) Compile(ctx context.Context, dir, pkg string) ([]byte, error) {
	return t.compile(ctx, dir, pkg, os.Stderr)
}

func (t Toolchain) compile(ctx context.Context, dir, pkg string, log io.Writer) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "aurea-wasm-")
	if err != nil {
		return nil, err
	}
	defer discard(scratch)
	t.env = append(slices.Clip(t.env), "GOTMPDIR="+scratch) // an interrupted go command leaves its work behind
	out := filepath.Join(scratch, "main.wasm")
	if _, err := t.run(ctx, dir, slices.Concat([]string{"build"}, t.buildFlags(), []string{"-o", out, pkg})...); err != nil {
		return nil, err
	}
	wasm, err := os.ReadFile(out)
	if err != nil || !t.small {
		return wasm, err
	}
	smaller, err := tighten.Wasm(wasm)
	if errors.Is(err, shrink.ErrOtherRelease) {
		fmt.Fprintf(log, "The go command did not use %s, so the wasm is shipped as linked, nearly twice as large.\n", SIMDToolchain)
		return wasm, nil
	}
	return smaller, err
}

// licences gathers the terms of all that is linked into a package, which ask to be passed on with it.
func (t Toolchain) licences(ctx context.Context, dir, pkg string) ([]byte, error) {
	const format = "{{if .Standard}}Go\t{{.Root}}{{else}}{{.Module.Path}}\t{{.Module.Dir}}{{end}}"
	list, err := t.run(ctx, dir, "list", "-deps", "-f", format, pkg)
	if err != nil {
		return nil, err
	}
	text := []byte(signature + ". The page contains the following software.\n")
	seen := map[string]bool{}
	for line := range strings.SplitSeq(list, "\n") {
		if seen[line] {
			continue
		}
		seen[line] = true
		name, folder, _ := strings.Cut(line, "\t")
		terms, err := os.ReadFile(filepath.Join(folder, "LICENSE"))
		if err != nil {
			// Distributions move Go's own licence out of its tree.
			terms = []byte("See the licence in its source.\n")
		}
		text = fmt.Appendf(text, "\n== %s ==\n\n%s", name, terms)
	}
	return append(text, "\n"+licencesEnd+"\n"...), nil
}

func discard(dir string) { _ = os.RemoveAll(dir) }
