package main

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/bundle"
	"github.com/aurea-vi/aurea/internal/pagetest"
)

func machine(r *rig) string {
	var browser struct{ Product string }
	pagetest.New(r).Call("Browser.getVersion", pagetest.Object{}, &browser)
	_, chromium, _ := strings.Cut(browser.Product, "/")
	return fmt.Sprintf("%s, %d cores, %s/%s; %s natively and %s with SIMD for wasm; headless Chromium %s with no GPU; NumPy %s.\n",
		processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version(), bundle.SIMDToolchain, chromium, numpyVersion(r))
}

func numpyVersion(r *rig) string {
	return strings.TrimSpace(r.output(r.numpy("bench/baseline/about.py")))
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if key, name, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(name)
		}
	}
	if name, err := exec.Command("sysctl", "-n", "machdep.cpu.brand_string").Output(); err == nil {
		return strings.TrimSpace(string(name))
	}
	return "unknown"
}

// numpy prepares a Python script to run on one thread, with the best kernels that OpenBLAS has for this processor.
func (r *rig) numpy(args ...string) *exec.Cmd {
	// Debian's NumPy belongs to the system's Python, which need not be the first on the PATH.
	for _, python := range []string{"/usr/bin/python3", "python3"} {
		if exec.Command(python, "-c", "import numpy").Run() != nil {
			continue
		}
		cmd := r.command(python, args...)
		cmd.Env = slices.DeleteFunc(cmd.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "OPENBLAS_") })
		cmd.Env = append(cmd.Env, "OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1")
		return cmd
	}
	r.Fatalf("no python3 has NumPy; on Debian, install python3-numpy and libopenblas0-pthread")
	return nil
}
