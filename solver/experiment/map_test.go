package experiment_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
)

func planOf(s string, window experiment.Window) (experiment.MapPlan, error) {
	text, _ := experiment.ParseText(s)
	return experiment.Catalog{}.PlanMap(text, "", window)
}

func mapOf(t *testing.T, text string, window experiment.Window) *experiment.Map {
	t.Helper()
	plan, err := planOf(text, window)
	if err != nil {
		t.Fatal(err)
	}
	m, err := experiment.Catalog{}.RunMap(t.Context(), plan, experiment.Options{})
	if err != nil || !m.Done() {
		t.Fatalf("%s: %v", text, err)
	}
	return m
}

func TestAMapOfARotationHasItsClosedForm(t *testing.T) {
	m := mapOf(t, "problem=rotation&methods=eg&step=0.7&view.cells=50", testWindow) // more runs than an experiment may have
	for i, run := range m.Runs {
		size := math.Hypot(m.Axes[0].Value(i%50, 50), m.Axes[1].Value(i/50, 50))
		if want := math.Ceil(2 * math.Log(1e-8/size) / math.Log(1-0.49+0.49*0.49)); float64(run.Iterations) != want || m.Basin(&run) != 0 {
			t.Fatalf("from %g away: %+v, want %g iterations", size, run, want)
		}
	}
}

func TestEachCellIsTheRunThatItsLinkGives(t *testing.T) {
	for _, text := range []string{
		"problem=rotation&methods=grads,frb&frb.step=0.1&view.map=damping,grads.mu",
		"preset=saddle&methods=gda&view.map=step:0.01..3,damping:0..1",
		"problem=sun&m=4&methods=egraal&view.map=m:2..9,seed:1..7",
		"problem=game&methods=mirror-prox&mirror-prox.average=true&tol=0.01&view.map=tol:0.001..0.1,mirror-prox.step",
		"problem=sun&m=5&methods=grads",
	} {
		m, endings := mapOf(t, text+"&view.cells=6&maxiter=700", experiment.Window{}), map[int32]bool{}
		for i, cell := range m.Runs {
			link := fmt.Sprintf("%s&maxiter=700&%s=%v&%s=%v", text, m.Axes[0].Key, m.Axes[0].Value(i%6, 6), m.Axes[1].Key, m.Axes[1].Value(i/6, 6))
			run := solved(t, link).Report().Runs[0]
			if endings[cell.Iterations] = true; run.Iterations != int(cell.Iterations) || run.Status != cell.Ending.String() && cell.Ending != experiment.MapFailed {
				t.Fatalf("%s: %+v, but %s", link, cell, run.Message)
			}
		}
		if len(endings) < 4 {
			t.Errorf("%s: the axes change nothing", text)
		}
	}
}

func TestAMapTellsTheBasinsApart(t *testing.T) {
	m := mapOf(t, "F=x1^3-x1,x2&methods=gda&step=0.05&view.cells=20", testWindow)
	var object struct {
		X          []float64
		Solutions  [][]float64
		Status     []string
		Basin      []int
		Iterations []int
	}
	if err := json.Unmarshal([]byte(m.JSON()), &object); err != nil || len(object.Solutions) != 2 || len(object.Iterations) != 400 {
		t.Fatal(err, object.Solutions)
	}
	for i, basin := range object.Basin {
		if want := math.Copysign(1, object.X[i%20]); math.Abs(object.Solutions[basin][0]-want) > 1e-6 || object.Status[i] != "converged" {
			t.Fatalf("from %g it reached %v", object.X[i%20], object.Solutions[basin])
		}
	}
	if line := mapOf(t, "F=x1,0*x2&methods=gda&view.cells=20", testWindow); !line.ManySolutions || line.Solutions != nil {
		t.Errorf("a line of solutions gives %v", line.Solutions)
	}
}

func TestSharesMakeEachRunOnceAndTheFirstCoversTheMapCoarsely(t *testing.T) {
	for _, cells := range []int{2, 7, 33, 64} {
		plan, _ := planOf(fmt.Sprint("problem=rotation&maxiter=2&view.cells=", cells), testWindow)
		m, made := experiment.NewMap(plan), 0
		for share := range 3 {
			mapper, err := experiment.Catalog{}.StartMap(t.Context(), plan, experiment.Options{}, share, 3)
			if err != nil {
				t.Fatal(err)
			}
			runs, done := mapper.Advance(time.Minute)
			if made += len(runs); share == 0 {
				m.Add(runs[:min(len(runs), 64)])
				for i := range m.Runs {
					if m.At(i%cells, i/cells).Ending == experiment.MapPending || !done {
						t.Fatalf("%d cells: the first 64 runs leave cell %d blank", cells, i)
					}
				}
			}
			m.Add(runs)
		}
		if made != cells*cells || !m.Done() {
			t.Errorf("%d cells: %d runs, of which %d count", cells, made, m.Count)
		}
	}
}

func TestAPlanLeavesOutWhatCannotChangeItsMap(t *testing.T) {
	for base, others := range map[string][]string{
		"problem=rotation&methods=grads,frb":                     {"start=2,1", "frb.step=0.2", "sweep=damping:0,1", "view.step=3", "tol=0"},
		"problem=rotation&methods=frb&view.map=damping,frb.step": {"damping=1", "frb.step=0.2", "step=0.1"},
	} {
		want, _ := planOf(base, testWindow)
		for _, other := range others {
			if got, err := planOf(base+"&"+other, testWindow); got != want || err != nil {
				t.Errorf("%s changes %+v to %+v (%v)", other, want, got, err)
			}
		}
	}
}

func TestABadMapIsRefusedWithItsCause(t *testing.T) {
	for keys, want := range map[string]string{
		"view.cells=501": "the limit is 500", "view.cells=1.5": "whole number", "view.map=damping": "two parameters",
		"view.map=dampign,tol": "did you mean damping", "view.map=damping:1..0,tol": "rising range", "view.map=seed,tol": "rising range",
		"view.map=grads.mu:0..2,tol": "too wide", "view.map=tol,tol": "different", "view.map=start": "two unknowns",
	} {
		if _, err := planOf("problem=rotation&"+keys, experiment.Window{}); err == nil || !strings.Contains(err.Error(), want) ||
			errors.Is(err, solver.ErrLimit) != slices.Contains(strings.Fields(want), "limit") {
			t.Errorf("%s: %v", keys, err)
		}
	}
}
