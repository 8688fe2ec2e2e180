// Command models measures auto on other people's problems, on a large sparse one and on seeded ones in awkward units,
// beside Siconos and SciPy, and prints the tables as Markdown. Run it from the module's root.
//
//	go run ./bench/models [FLAGS] [shared] [obstacle] [sweeps]
package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/internal/yardstick"
	"github.com/aurea-vi/aurea/solver"
)

// goal is the residual that counts as solved, as the yardstick computes it.
const goal = 1e-8

var (
	folder  = flag.String("data", "../shared/data/complementarity", "the `folder` of complementarity problems")
	seeds   = flag.Int("seeds", 1000, "the seeds of each family")
	timeout = flag.Duration("timeout", 5*time.Minute, "the longest that one of Aurea's runs may take")
	every   = flag.Bool("every", false, "also print a row for every shared problem, and name every seeded case that fails")
	weigh   = flag.Int("weigh", -1, "only solve obstacle at this `m`, or nothing at 0, and print the peak memory")
)

type part struct {
	name  string
	print func(io.Writer) error
}

var parts = []part{{"shared", printShared}, {"obstacle", printObstacle}, {"sweeps", printSweeps}}

func main() {
	flag.Parse()
	runtime.GOMAXPROCS(1) // as the baselines have one thread
	if err := report(os.Stdout, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "models:", err)
		os.Exit(1)
	}
}

func report(w io.Writer, names []string) error {
	if *weigh >= 0 {
		return printPeak(w, *weigh)
	}
	for _, name := range names {
		if !slices.ContainsFunc(parts, func(p part) bool { return p.name == name }) {
			return fmt.Errorf("there is no part %q; choose from shared, obstacle and sweeps", name)
		}
	}
	for _, p := range parts {
		if len(names) > 0 && !slices.Contains(names, p.name) {
			continue
		}
		fmt.Fprintln(os.Stderr, "models:", p.name)
		if err := p.print(w); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		fmt.Fprintln(w)
	}
	return nil
}

// An attempt is one solver's answer to one problem.
type attempt struct {
	Family         string
	X              []float64
	Seconds        float64
	Factorisations int
}

func (a attempt) solves(c yardstick.Case) bool { return c.Residual(a.X) <= goal }

func solve(c yardstick.Case, method solver.Method, settings solver.Settings) (solver.Result, error) {
	settings.Timeout = *timeout
	return solver.Solve(context.Background(), c.Problem, c.Start, method, &settings)
}

// timeAuto times the whole call, with all that it prepares.
func timeAuto(c yardstick.Case, tol float64) (attempt, error) {
	began := time.Now()
	r, err := solve(c, solver.Auto{}, solver.Settings{Tol: tol})
	return attempt{X: r.X, Seconds: time.Since(began).Seconds(), Factorisations: r.Factorisations}, err
}

// baseline runs a script on one thread, with the system's Python, to which Debian's packages belong.
func baseline(into any, script string, args ...string) error {
	cmd := exec.Command("/usr/bin/python3", append([]string{"bench/baseline/" + script}, args...)...)
	cmd.Env = slices.DeleteFunc(cmd.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "OPENBLAS_") })
	cmd.Env = append(cmd.Env, "OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1")
	if err := decode(into, cmd); err != nil {
		return fmt.Errorf("%w; `make baselines` installs Siconos and SciPy", err)
	}
	return nil
}

func decode(into any, cmd *exec.Cmd) error {
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return fmt.Errorf("%s: %w", cmd, err)
	}
	return json.Unmarshal(out, into)
}

func row(w io.Writer, cells ...string) { fmt.Fprintln(w, "| "+strings.Join(cells, " | ")+" |") }

func heads(w io.Writer, cells ...string) {
	row(w, cells...)
	fmt.Fprintln(w, strings.Repeat("|---", len(cells))+"|")
}

func verdict(target string, met bool) string {
	if met {
		return target + ": met"
	}
	return target + ": **missed**"
}

func duration(seconds float64) string {
	switch {
	case seconds < 0.9995e-3:
		return fmt.Sprintf("%.3g µs", seconds*1e6)
	case seconds < 0.9995:
		return fmt.Sprintf("%.3g ms", seconds*1e3)
	}
	return fmt.Sprintf("%.3g s", seconds)
}
