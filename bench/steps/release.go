package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/problems"
)

// A change is auto's cost on one problem, now and in the last release.
type change struct {
	id        string
	now, then cost
}

func (c change) ratio() float64 { return c.now.mean() / c.then.mean() }

// worse judges by the runs solved, and where those are as many, by the values of F.
func (c change) worse() bool {
	return c.now.solved < c.then.solved || c.now.solved == c.then.solved && c.ratio() > 1+1e-12
}

// againstRelease builds aurea-solve from this tree and from the last release, and runs both on the gallery.
func againstRelease() (commit string, changes []change, err error) {
	dir, err := os.MkdirTemp("", "aurea-steps-")
	if err != nil {
		return "", nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	released, now, then := filepath.Join(dir, "release"), filepath.Join(dir, "now"), filepath.Join(dir, "then")
	out, err := output("scripts/released", released)
	if err != nil {
		return "", nil, err
	}
	for program, root := range map[string]string{now: ".", then: released} {
		if _, err := output("go", "build", "-C", root, "-o", program, "./cmd/aurea-solve"); err != nil {
			return "", nil, err
		}
	}
	for _, info := range problems.All() {
		c := change{id: info.ID}
		if c.then, err = costIn(then, info); err != nil && strings.Contains(err.Error(), "unknown problem") {
			continue
		}
		if err == nil {
			c.now, err = costIn(now, info)
		}
		if err != nil {
			return "", nil, err
		}
		changes = append(changes, c)
	}
	return string(bytes.TrimSpace(out)), changes, nil
}

// costIn gives the problem's default tolerance explicitly, since without one auto goes on to the problem's own scale.
func costIn(program string, info problems.Info) (c cost, err error) {
	out, err := output(program, "-json", fmt.Sprintf("problem=%s&methods=auto&seeds=1..%d&tol=%g", info.ID, seeds, max(info.Tol, solver.DefaultTol)))
	if len(out) == 0 { // it also fails when a run does not converge, but then has a result
		return c, err
	}
	var report struct {
		Runs []struct {
			Status solver.Status
			Evals  int
		}
	}
	err = json.Unmarshal(out, &report)
	for _, run := range report.Runs {
		c.add(solver.Result{Status: run.Status, Evals: run.Evals})
	}
	return c, err
}

func output(name string, args ...string) ([]byte, error) {
	var complaint strings.Builder
	cmd := exec.Command(name, args...)
	cmd.Stderr = &complaint
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w: %s", cmd, err, &complaint)
	}
	return out, err
}

func printChanges(w io.Writer, commit string, changes []change) {
	worst, dearer := changes[0], []string(nil)
	for _, c := range changes {
		if c.ratio() > worst.ratio() {
			worst = c
		}
		if c.worse() {
			dearer = append(dearer, fmt.Sprintf("`%s` (%s against %s, %.2f×)", c.id, c.now, c.then, c.ratio()))
		}
	}
	fmt.Fprintf(w, "\nAgainst the last release, %s, on its %d problems at the same explicit `tol`, the worst ratio is %.2f×, on `%s` (at most 1×: %s).",
		commit, len(changes), worst.ratio(), worst.id, verdict(dearer == nil))
	if dearer != nil {
		fmt.Fprintf(w, " `auto` does worse on %s.", strings.Join(dearer, "; "))
	}
	fmt.Fprintln(w)
}
