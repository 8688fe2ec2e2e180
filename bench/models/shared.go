package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/internal/yardstick"
)

// The solvers: auto, the families of bench/baseline/complementarity.py, and whichever of those is quickest.
const auto, anyFamily = "auto", "any"

var solvers = []struct{ id, label string }{
	{auto, "`auto`"},
	{"fischer", "Siconos, Newton on Fischer–Burmeister"},
	{"min", "Siconos, Newton on min"},
	{"lemke", "Siconos, Lemke (affine only)"},
	{anyFamily, "Siconos, the best for each problem"},
}

// A race holds the least time of each solver that takes a problem: +Inf if it does not solve it.
type race struct {
	name    string
	seconds map[string]float64
}

func (r race) enter(id string, a attempt, c yardstick.Case) {
	if _, entered := r.seconds[id]; !entered {
		r.seconds[id] = math.Inf(1)
	}
	if a.solves(c) {
		r.seconds[id] = min(r.seconds[id], a.Seconds)
	}
}

func (r race) solved(id string) bool {
	seconds, entered := r.seconds[id]
	return entered && !math.IsInf(seconds, 1)
}

func runRace(c yardstick.Case) (race, error) {
	r := race{c.Name, map[string]float64{}}
	var attempts []attempt
	if err := baseline(&attempts, "complementarity.py", filepath.Join(*folder, c.Name+".json")); err != nil {
		return r, err
	}
	for _, a := range attempts {
		r.enter(a.Family, a, c)
		r.enter(anyFamily, a, c)
	}
	for range 5 {
		a, err := timeAuto(c, 0)
		if err != nil {
			return r, err
		}
		if r.enter(auto, a, c); !r.solved(auto) {
			break
		}
	}
	return r, nil
}

func printShared(w io.Writer) error {
	cases, err := yardstick.Read(*folder)
	if errors.Is(err, os.ErrNotExist) {
		fmt.Fprintf(w, "The public problems are left out, since %s is absent.\n", *folder)
		return nil
	}
	if err != nil {
		return err
	}
	races := make([]race, len(cases))
	for i, c := range cases {
		if races[i], err = runRace(c); err != nil {
			return fmt.Errorf("%s: %w", c.Name, err)
		}
	}
	printRaces(w, races)
	if *every {
		printEveryRace(w, races)
	}
	return nil
}

func printRaces(w io.Writer, races []race) {
	heads(w, "Public problems", "Solved", "Also by `auto`", "Time on those", "`auto` against it, in all", "Geometric mean", "Target")
	var notes []string
	for _, s := range solvers {
		var taken, both int
		var unsolved []string
		var ours, theirs, logRatio float64
		for _, r := range races {
			if _, takes := r.seconds[s.id]; !takes {
				continue
			}
			if taken++; !r.solved(s.id) {
				unsolved = append(unsolved, "`"+r.name+"`")
			} else if r.solved(auto) {
				both, ours, theirs = both+1, ours+r.seconds[auto], theirs+r.seconds[s.id]
				logRatio += math.Log(r.seconds[auto] / r.seconds[s.id])
			}
		}
		solved := fmt.Sprintf("%d of %d", taken-len(unsolved), taken)
		switch {
		case s.id == auto:
			row(w, s.label, solved, "", duration(ours), "", "", verdict("all", unsolved == nil))
		case both == 0:
			row(w, s.label, solved, "0", "", "", "", "")
		default:
			row(w, s.label, solved, strconv.Itoa(both), duration(theirs), fmt.Sprintf("%.2f×", ours/theirs), fmt.Sprintf("%.2f×", math.Exp(logRatio/float64(both))), "")
		}
		if who := map[string]string{auto: "`auto`", anyFamily: "Siconos"}[s.id]; who != "" && unsolved != nil {
			notes = append(notes, who+" does not solve "+strings.Join(unsolved, ", ")+".")
		}
	}
	if notes != nil {
		fmt.Fprintln(w, "\n"+strings.Join(notes, " "))
	}
}

func printEveryRace(w io.Writer, races []race) {
	cells := []string{"Problem"}
	for _, s := range solvers {
		cells = append(cells, s.label)
	}
	fmt.Fprintln(w)
	heads(w, cells...)
	for _, r := range races {
		cells = []string{"`" + r.name + "`"}
		for _, s := range solvers {
			cell := "not taken"
			if seconds, takes := r.seconds[s.id]; r.solved(s.id) {
				cell = duration(seconds)
			} else if takes {
				cell = "not solved"
			}
			cells = append(cells, cell)
		}
		row(w, cells...)
	}
}
