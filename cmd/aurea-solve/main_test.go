package main

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
)

type result struct {
	Warnings, Names []string
	Runs            []struct {
		Status    string
		Objective float64
		X         []float64
	}
}

func solveJSON(t *testing.T, args ...string) (r result) {
	t.Helper()
	out, errOut, exitCode := solveWith(t, "", append(args, "-json")...)
	if err := json.Unmarshal([]byte(out), &r); err != nil || exitCode != exitConverged || errOut != "" {
		t.Fatalf("%v exits %d: %v\n%s%.500s", args, exitCode, err, errOut, out)
	}
	return r
}

func sharedData(t *testing.T, name string) string {
	t.Helper()
	path := filepath.Join("..", "..", "..", "shared", "data", name)
	if !exists(path) {
		t.Skipf("%s is absent", path)
	}
	return "data=" + path
}

func TestLIBLINEARsOptima(t *testing.T) {
	for _, c := range []struct {
		file, methods string
		optimum       float64
	}{{"heart_scale", "auto,agraal,grads,fista", 100.568526345}, {"a9a", "auto", 12123.594184}} {
		t.Run(c.file, func(t *testing.T) {
			for _, run := range solveJSON(t, "problem=logistic", sharedData(t, c.file), "methods="+c.methods).Runs {
				if math.Abs(run.Objective/c.optimum-1) > 1e-8 {
					t.Errorf("the objective is %v, want %v", run.Objective, c.optimum)
				}
			}
		})
	}
}

func TestPenguins(t *testing.T) {
	for label, leftOut := range map[string]string{"label=sex": "11 rows left out", "label=species&positive=Gentoo": "2 rows left out"} {
		r := solveJSON(t, "problem=logistic", sharedData(t, "penguins.csv"), "standardize=true", "methods=agraal", label)
		if !slices.ContainsFunc(r.Warnings, func(w string) bool { return strings.HasPrefix(w, leftOut) }) || !slices.Contains(r.Names, "body_mass_g") {
			t.Errorf("%s warns %q and names %q", label, r.Warnings, r.Names)
		}
	}
}

func TestFilesAreWrittenTogether(t *testing.T) {
	t.Chdir(t.TempDir())
	out, errOut, exitCode := solveWith(t, "", "preset=fig3", "m=9", "-traces", "t.csv", "-solutions", "x.csv", "-svg", "p.svg", "-save", "e.aurea", "-go", "main.go")
	if exitCode != 0 || !strings.Contains(out, "converged") {
		t.Fatalf("exit %d\n%s%s", exitCode, out, errOut)
	}
	for path, holds := range map[string]string{"t.csv": "\negraal,1,", "x.csv": "\n9,0.16", "p.svg": "</svg>", "main.go": `"&m=9"`} {
		if !strings.Contains(read(t, path), holds) {
			t.Errorf("%s lacks %q", path, holds)
		}
	}
	if again, _, _ := solveWith(t, "", "e.aurea", "-solutions", "-"); again != read(t, "x.csv") {
		t.Errorf("the saved experiment gives\n%s", again)
	}
}

func TestEveryViewIsWellFormedSVG(t *testing.T) {
	unseen := map[string]bool{}
	for _, view := range figure.All() {
		unseen[view.ID] = true
	}
	for _, text := range []string{
		"problem=pseudomonotone&sweep=grads.mu:0.3,0.6", "problem=game", "problem=obstacle&m=6", "problem=braess", "problem=sun&m=20", "problem=fit", "data=testdata/marks.csv",
		"problem=traffic&close=1-2", "problem=nash&methods=grads", "game=kuhn&methods=agraal&maxiter=50",
		"F=a*x1-1&sweep=let.a:2..4&methods=graal&step=0.2", "problem=cournot&methods=grads,graal&graal.step=0.1", "problem=logistic&data=testdata/marks.csv&maxiter=50&methods=grads,graal",
	} {
		report, err := experiment.Run(t.Context(), text, experiment.Options{Trace: true, Theory: true, Open: os.ReadFile})
		if err != nil {
			t.Fatal(err)
		}
		for _, view := range figure.Views(report) {
			delete(unseen, view.ID)
			out, errOut, _ := solveWith(t, "", text, "view.show="+view.ID, "view.cells=4", "-svg", "-")
			var svg struct {
				XMLName xml.Name `xml:"http://www.w3.org/2000/svg svg"`
			}
			if err := xml.Unmarshal([]byte(out), &svg); err != nil || !strings.Contains(out, "<path") || strings.Contains(out, "NaN") {
				t.Errorf("%s of %s: %v %s", view.ID, text, err, errOut)
			}
		}
	}
	if len(unseen) > 0 {
		t.Errorf("no experiment here has the views %v", unseen)
	}
}

func TestViewKeysShapeThePlot(t *testing.T) {
	const text = "problem=rotation&methods=grads,popov"
	seen := map[string]string{}
	for _, keys := range []string{"", "view.window=-9,9,-9,9", "view.step=3", "view.hide=popov", "view.show=residual", "view.show=residual&view.x=evals", "view.show=construction"} {
		svg, _, _ := solveWith(t, "", text, keys, "-svg", "-")
		if other, ok := seen[svg]; ok || svg == "" {
			t.Errorf("%q draws the same as %q", keys, other)
		}
		seen[svg] = keys
	}
}

func TestTheDataFileIsSafe(t *testing.T) {
	t.Chdir(t.TempDir())
	const content = "y,\x1b[2Jx\n1,2\n0,1\n"
	if err := os.WriteFile("a.csv", []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, errOut, exitCode := solveWith(t, "", "problem=logistic", "data=a.csv", "-solutions", "./a.csv"); exitCode != exitBadInput || read(t, "a.csv") != content {
		t.Errorf("an output replaced the data: %s", errOut)
	}
	if out, errOut, _ := solveWith(t, "", "problem=logistic", "data=a.csv"); strings.Contains(out+errOut, "\x1b") || out+errOut == "" {
		t.Errorf("a column's name reached the terminal as a command: %q", out+errOut)
	}
}

func TestAHugeFileIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, dataset.MaxBytes+1)); err != nil {
		t.Fatal(err)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, errOut, exitCode := solveWith(t, "", "problem=logistic", "data="+path)
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; exitCode != exitBadInput || !strings.Contains(errOut, "200 MB") || used > 8<<20 {
		t.Errorf("exit %d after allocating %d bytes: %s", exitCode, used, errOut)
	}
}

// interrupter is a terminal whose user gives up on seeing the first progress.
type interrupter struct {
	strings.Builder
	interrupt func()
}

func (w *interrupter) Write(p []byte) (int, error) {
	w.interrupt()
	return w.Builder.Write(p)
}

func TestProgressAndInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var out strings.Builder
	terminal := &interrupter{interrupt: cancel}
	exitCode := console{out: &out, err: terminal, watched: true}.run(ctx, []string{"problem=forsaken", "tol=0", "maxiter=1e15"})
	if shown := terminal.String(); !strings.Contains(shown, "0 of 1 ended  grads: step ") || !strings.HasSuffix(shown, eraseLine) {
		t.Errorf("the terminal shows %q", shown)
	}
	if exitCode != exitNotConverged || !strings.Contains(out.String(), "cancelled") {
		t.Errorf("exit %d\n%s", exitCode, &out)
	}
}

func TestAFailedWriteIsAnError(t *testing.T) {
	reader, closed := io.Pipe()
	reader.CloseWithError(errors.New("disk full"))
	var errOut strings.Builder
	if exitCode := (console{out: closed, err: &errOut}).run(t.Context(), []string{"problem=rotation"}); exitCode != exitBadInput || !strings.Contains(errOut.String(), "disk full") {
		t.Errorf("exit %d: %s", exitCode, &errOut)
	}
}

func TestEveryTopicHasHelp(t *testing.T) {
	seen := map[string]bool{}
	for _, topic := range topics() {
		if out, _, exitCode := solveWith(t, "", "-help", topic.name); exitCode != 0 || len(out) < 100 || seen[topic.name] || strings.Contains(out, "Default: .") {
			t.Errorf("%s: exit %d\n%s", topic.name, exitCode, out)
		}
		seen[topic.name] = true
	}
	for _, o := range allOutputs() {
		if !strings.Contains(usage, "  -"+o.flag+" FILE") {
			t.Errorf("the usage lacks -%s", o.flag)
		}
	}
}

func TestASavedExperimentHoldsItsData(t *testing.T) {
	t.Chdir(t.TempDir())
	write := func(content string) {
		if err := os.WriteFile("a.csv", []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("3,-1\n-2,1\n")
	first, _, _ := solveWith(t, "", "problem=game", "data=a.csv", "-save", "e.aurea", "-solutions", "-")
	write("1,0\n0,5\n")
	solveWith(t, "", "e.aurea", "seed=2", "-save", "e.aurea")
	if again, errOut, _ := solveWith(t, "", "e.aurea", "-solutions", "-"); again != first || !strings.Contains(read(t, "e.aurea"), "seed=2") {
		t.Errorf("with another file of that name beside it, it gives\n%s%s", again, errOut)
	}
	if named, _, exitCode := solveWith(t, "", "e.aurea", "data=a.csv", "-solutions", "-"); named == first || exitCode != 0 {
		t.Errorf("a file that is named after it must take the place of its own, but it gives\n%s", named)
	}
}

func TestAFaultInPipedDataNamesStandardInput(t *testing.T) {
	_, errOut, exitCode := solveWith(t, "1,2\n3,x\n4,5\n", "problem=game", "data=-")
	if exitCode == 0 || !strings.Contains(errOut, "standard input: line 2") {
		t.Errorf("exit code %d, and %q", exitCode, errOut)
	}
}
