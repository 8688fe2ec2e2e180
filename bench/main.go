// Bench measures Aurea beside its baselines, and prints the tables of docs/performance.md.
//
//	go run ./bench [-write] [SECTION…]
//
// A missed target is a result, not a failure: it exits 1 only if something could not be measured.
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

// A section measures one thing and returns its figures as Markdown.
type section struct {
	name, about string
	measure     func(*rig) string
}

var sections = []section{
	{"machine", "the hardware and the versions", machine},
	{"iteration", "a step of Figures 2 and 4 against JavaScript and NumPy", iteration},
	{"release", "a step against the same in the last release", release},
	{"a9a", "from file to optimum against LIBLINEAR", fileToOptimum},
	{"fit", "from a table's file to its fit against pandas with scikit-learn", fits},
	{"traffic", "Winnipeg against Frank–Wolfe, and the frames to close a road", networks},
	{"games", "values of F for Leduc poker", leducPoker},
	{"scale", "sun at 10⁵ and 10⁶ unknowns", scale},
	{"load", "load to first plot against an empty Go program", load},
	{"lesson", "an exported lesson's words and first figure against the same", exportedLesson},
	{"marking", "a class's hand-ins against their runs alone", marking},
	{"drag", "frames and long tasks while the start, the test point or the step is dragged", drag},
	{"typed", "a typed model against the same F in Go, and at ten times the size", typed},
	{"recurrence", "a step of typed GRADS against the built-in one", typedMethod},
	{"sliders", "frames while a slider of each example model is dragged", sliders},
	{"map", "a map of 200 × 200 starts against its bare steps, and on two workers", iterationMap},
	{"leaks", "memory and callbacks over 2,000 re-solves", leaks},
	{"steps", "values of F that auto needs", program("./bench/steps")},
	{"models", "auto on public, large and rescaled problems, against Siconos and SciPy", program("./bench/models")},
	{"data", "time and memory of reading files", program("./bench/data")},
}

func program(pkg string) func(*rig) string {
	return func(r *rig) string { return strings.TrimSpace(r.output(r.command("go", "run", pkg))) + "\n" }
}

func main() {
	write := flag.Bool("write", false, "also put the tables in "+manual)
	flag.Usage = usage
	flag.Parse()
	for _, name := range flag.Args() {
		if !slices.ContainsFunc(sections, func(s section) bool { return s.name == name }) {
			fmt.Fprintf(os.Stderr, "There is no section %q.\n", name)
			usage()
			os.Exit(2)
		}
	}
	failed := false
	for _, s := range sections {
		if flag.NArg() == 0 || slices.Contains(flag.Args(), s.name) {
			failed = !s.run(*write) || failed
		}
	}
	pagetest.Shutdown()
	if failed {
		os.Exit(1)
	}
}

func usage() {
	fmt.Fprintln(os.Stderr, "Usage: go run ./bench [-write] [SECTION…]\n\nSections, all by default:")
	for _, s := range sections {
		fmt.Fprintf(os.Stderr, "  %-10s %s\n", s.name, s.about)
	}
	fmt.Fprintln(os.Stderr, "\nFlags:")
	flag.PrintDefaults()
}

func (s section) run(write bool) (ok bool) {
	began := time.Now()
	fmt.Printf("## %s: %s\n\n", s.name, s.about)
	return withRig(func(r *rig) {
		figures := s.measure(r)
		fmt.Println(figures)
		r.Logf("(%s took %.0f s)\n", s.name, time.Since(began).Seconds())
		if !write || r.Failed() {
			return
		}
		path := filepath.Join(pagetest.Root(r), manual)
		text, err := withFigures(string(r.read(path)), s.name, figures)
		r.check(err)
		r.check(os.WriteFile(path, []byte(text), 0o644))
	})
}
