package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/internal/yardstick"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

const (
	side, largerSide = 128, 405 // ten times the unknowns
	mostGrowth       = 15
)

// orderings are SuperLU's ways to order columns.
var orderings = []string{"MMD_AT_PLUS_A", "MMD_ATA", "COLAMD", "NATURAL"}

func buildObstacle(m int) (yardstick.Case, error) {
	info, _ := problems.Lookup("obstacle")
	instance, err := info.Build(problems.Input{Values: param.Values{"m": strconv.Itoa(m)}, Seed: 1})
	return yardstick.Case{Problem: instance.Problem, Start: instance.Start}, err
}

// withEnds adds the box of the obstacle at its default height, for the residual.
func withEnds(c yardstick.Case, m int) yardstick.Case {
	c.Lower, c.Upper = make([]float64, m*m), slices.Repeat([]float64{math.Inf(1)}, m*m)
	for k := range c.Lower {
		s, t := float64(k%m+1)/float64(m+1)-0.5, float64(k/m+1)/float64(m+1)-0.5
		c.Lower[k] = 0.3 - 4*(s*s+t*t)
	}
	return c
}

func printObstacle(w io.Writer) error {
	c, err := buildObstacle(side)
	if err != nil {
		return err
	}
	c = withEnds(c, side)
	ours, theirs, ordering := attempt{Seconds: math.Inf(1)}, attempt{Seconds: math.Inf(1)}, ""
	for _, tried := range [][]string{orderings, nil, nil} {
		if tried == nil {
			tried = []string{ordering}
		}
		for _, name := range tried {
			var a attempt
			if err := baseline(&a, "obstacle.py", strconv.Itoa(side), name); err != nil {
				return err
			}
			if !a.solves(c) {
				return fmt.Errorf("the active-set method left a residual of %g", c.Residual(a.X))
			}
			if a.Seconds < theirs.Seconds {
				theirs, ordering = a, name
			}
		}
		a, err := timeAuto(c, goal)
		if err != nil {
			return err
		}
		if a.Seconds < ours.Seconds {
			ours = a
		}
	}
	heads(w, "`obstacle`", "`auto`", "Against", "Ratio", "Target")
	describe := func(a attempt) string {
		return fmt.Sprintf("%s, %d factorisations", duration(a.Seconds), a.Factorisations)
	}
	ratio, target := judge(ours.Seconds/theirs.Seconds, 1, ours.solves(c))
	row(w, fmt.Sprintf("Time at m = %d, against active sets on SciPy (`%s`)", side, ordering), describe(ours), describe(theirs), ratio, target)
	return printMemory(w)
}

// judge returns the cells of a ratio and its target. A run that did not solve its problem meets none.
func judge(ratio, most float64, solved bool) (string, string) {
	target := verdict(fmt.Sprintf("at most %g×", most), solved && ratio <= most)
	if !solved {
		return "not solved", target
	}
	return fmt.Sprintf("%.2f×", ratio), target
}

// A peak is the most memory that a process has held.
type peak struct {
	Megabytes float64
	Solved    bool
}

func printMemory(w io.Writer) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	var peaks [3]peak
	for i, m := range []int{0, side, largerSide} {
		if err := decode(&peaks[i], exec.Command(self, "-weigh", strconv.Itoa(m), "-timeout", timeout.String())); err != nil {
			return err
		}
	}
	small, large := peaks[1].Megabytes-peaks[0].Megabytes, peaks[2].Megabytes-peaks[0].Megabytes
	ratio, target := judge(large/small, mostGrowth, peaks[1].Solved && peaks[2].Solved)
	row(w, fmt.Sprintf("Peak memory at m = %d, against m = %d", largerSide, side), fmt.Sprintf("%.1f MB", large), fmt.Sprintf("%.1f MB", small), ratio, target)
	return nil
}

func printPeak(w io.Writer, m int) (err error) {
	var c yardstick.Case
	var a attempt
	if m > 0 {
		if c, err = buildObstacle(m); err != nil {
			return err
		}
		if a, err = timeAuto(c, goal); err != nil {
			return err
		}
	}
	// The peak that getrusage reports starts from the parent's.
	status, err := os.ReadFile("/proc/self/status")
	_, line, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	if _, unread := fmt.Sscan(line, &kibibytes); unread != nil {
		return errors.Join(errors.New("peak memory is read from Linux's /proc"), err)
	}
	return json.NewEncoder(w).Encode(peak{kibibytes * 1024 / 1e6, m > 0 && a.solves(withEnds(c, m))})
}
