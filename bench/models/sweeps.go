package main

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/internal/yardstick"
	"github.com/aurea-vi/aurea/solver"
)

const (
	near, farOff = 1e-6, 0.01 // relative errors
	plainSteps   = 3000       // for the methods other than auto
)

// right reports whether a run says that it has the answer and has it, or proves that there is none.
func right(c yardstick.Case, r solver.Result) bool {
	if c.Solution == nil {
		return r.Status == solver.Diverged && c.CheckCertificate(r.Certificate) == nil
	}
	claimed := r.Status == solver.Converged || r.Status == solver.Stalled && strings.Contains(r.Message, "right to rounding")
	return claimed && c.RelativeError(r.X) <= near
}

// misleads reports whether a run is called converged with no warning, far from the answer or where there is none.
func misleads(c yardstick.Case, r solver.Result) bool {
	return r.Status == solver.Converged && len(r.Warnings) == 0 && c.RelativeError(r.X) >= farOff
}

// A tally counts the runs of one family.
type tally struct {
	cases, right, rightFromF int // of auto
	converged, misleading    int // of every method
}

func (t *tally) add(c yardstick.Case) error {
	t.cases++
	for _, run := range []struct {
		yardstick.Case
		method  solver.Method
		maxIter int
		right   *int
	}{
		{c, solver.Auto{}, 0, &t.right},
		{c.OnlyF(), solver.Auto{}, 0, &t.rightFromF},
		{c, solver.GRADS{}, plainSteps, nil},
		{c, solver.Extragradient{}, plainSteps, nil},
	} {
		if run.right == &t.rightFromF && c.Solution == nil {
			continue // a proof needs the matrix
		}
		r, err := solve(run.Case, run.method, solver.Settings{MaxIter: run.maxIter})
		if err != nil {
			return fmt.Errorf("%s: %w", run.Name, err)
		}
		failed := misleads(c, r)
		if failed {
			t.misleading++
		}
		if r.Status == solver.Converged {
			t.converged++
		}
		if run.right != nil && right(c, r) {
			*run.right++
		} else if run.right != nil {
			failed = true
		}
		if failed && *every {
			fmt.Fprintf(os.Stderr, "%s: %T is %s, %.2g off\n", run.Name, run.method, r.Status, c.RelativeError(r.X))
		}
	}
	return nil
}

func (t tally) cells(solvable bool) []string {
	fromF := ""
	if solvable {
		fromF = phrase.Whole(t.rightFromF)
	}
	met := t.right == t.cases && (!solvable || t.rightFromF == t.cases) && t.misleading == 0
	return []string{phrase.Whole(t.right), fromF, phrase.Whole(t.misleading) + " of " + phrase.Whole(t.converged), verdict("all, and none", met)}
}

func printSweeps(w io.Writer) error {
	heads(w, phrase.Count(*seeds, "seed")+" of each", "Right by `auto`", "From F alone", "Converged runs that mislead", "Target")
	for _, family := range slices.Concat(yardstick.Solvable(), yardstick.Unsolvable()) {
		var t tally
		for seed := range uint64(*seeds) {
			if err := t.add(family.New(seed + 1)); err != nil {
				return err
			}
		}
		row(w, append([]string{family.Name}, t.cells(family.New(1).Solution != nil)...)...)
	}
	return nil
}
