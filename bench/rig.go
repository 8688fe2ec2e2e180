package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

// A rig is to a section what a testing.T is to a test.
type rig struct {
	failed   bool
	cleanups []func()
	dir      string
}

// withRig runs work and its cleanups, and reports whether all went well.
func withRig(work func(*rig)) bool {
	r := &rig{}
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() {
			for _, cleanup := range slices.Backward(r.cleanups) {
				cleanup()
			}
		}()
		work(r)
	}()
	<-done
	return !r.failed
}

// apart runs work with a rig of its own, so that its tabs and files are gone before the next timing.
func (r *rig) apart(work func(*rig)) {
	if !withRig(work) {
		r.failed = true
		runtime.Goexit()
	}
}

func (r *rig) Helper()          {}
func (r *rig) Failed() bool     { return r.failed }
func (r *rig) Cleanup(f func()) { r.cleanups = append(r.cleanups, f) }

func (r *rig) Logf(format string, args ...any) { fmt.Fprintf(os.Stderr, format+"\n", args...) }

func (r *rig) Errorf(format string, args ...any) {
	r.failed = true
	r.Logf("Not measured: "+format+"\n", args...)
}

func (r *rig) Fatalf(format string, args ...any) {
	r.Errorf(format, args...)
	runtime.Goexit()
}

func (r *rig) check(err error) {
	if err != nil {
		r.Fatalf("%v", err)
	}
}

func (r *rig) read(path string) []byte {
	content, err := os.ReadFile(path)
	r.check(err)
	return content
}

// scratch returns a path in a folder that is removed when the section ends.
func (r *rig) scratch(name string) string {
	if r.dir == "" {
		dir, err := os.MkdirTemp("", "aurea-bench-")
		r.check(err)
		r.dir = dir
		r.Cleanup(func() { _ = os.RemoveAll(dir) })
	}
	return filepath.Join(r.dir, name)
}

// command prepares a program to run in the module's folder.
func (r *rig) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stderr = pagetest.Root(r), os.Stderr
	return cmd
}

func (r *rig) output(cmd *exec.Cmd) string {
	out, err := cmd.Output()
	if err != nil {
		r.Fatalf("%s: %v\n%s", strings.Join(cmd.Args, " "), err, out)
	}
	return string(out)
}

func (r *rig) decode(text string, into any) {
	if err := json.Unmarshal([]byte(text), into); err != nil {
		r.Fatalf("reading %.200q: %v", text, err)
	}
}

// build compiles a package of the module in root for this machine, and returns the program's path.
func (r *rig) build(root, pkg string) string {
	path := r.scratch(filepath.Base(root) + "-" + filepath.Base(pkg))
	r.output(r.command("go", "build", "-C", root, "-o", path, pkg))
	return path
}
