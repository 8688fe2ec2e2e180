package experiment

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// sweepOf makes a finished sweep of GRADS's μ over 1, 2, …. Each setting is a list of its seeds' values of F,
// with a letter after those that met the limit (L), diverged (D) or were cancelled (C).
func sweepOf(settings ...string) *Report {
	r := &Report{Done: true, SweepKey: "grads.mu", Problem: ProblemFacts{Tol: 1e-8}}
	for i, seeds := range settings {
		value := strconv.Itoa(i + 1)
		r.SweepValues, r.Seeds = append(r.SweepValues, value), len(strings.Fields(seeds))
		for text := range strings.FieldsSeq(seeds) {
			digits := strings.TrimRight(text, "LDC")
			evals, _ := strconv.Atoi(digits)
			status := map[string]string{"": "converged", "L": "iteration-limit", "D": "diverged", "C": "cancelled"}[text[len(digits):]]
			r.Runs = append(r.Runs, RunReport{Method: "grads", Name: "GRADS", Label: "GRADS, μ = " + value, SweepIndex: i, Status: status, Evals: evals})
		}
	}
	return r
}

func TestAWinnerIsNamedOnlyOnFullAndEqualEvidence(t *testing.T) {
	for want, report := range map[string]*Report{
		"For GRADS, μ = 2 wins, with 100 values of F against 125 for μ = 3.":                                     sweepOf("900", "100", "125"),
		"For GRADS, μ = 1 and μ = 3 tie, with 100 to 124 values of F.":                                           sweepOf("124", "900", "100"),
		"For GRADS, μ = 1 wins, with 900 values of F; the rest failed to converge.":                              sweepOf("900", "5D", "2000L"),
		"For GRADS, no winner can be named: a limit ended runs too soon to rank μ = 1 against μ = 2.":            sweepOf("900", "50L"),
		"For GRADS, no winner can be named: each failed to converge.":                                            sweepOf("5D", "50L"),
		"No winner can be named: 1 of 3 runs was stopped before it ended.":                                       sweepOf("900", "100", "5000C"),
		"No winner can be named: 3 of 6 runs were stopped before they ended.":                                    sweepOf("100 110 0C", "900 7C 0C"),
		"For GRADS, μ = 1 wins, with 100.5 values of F against 1,000 for μ = 2. Costs are medians of 2 seeds.":   sweepOf("100 101", "900 1100"),
		"For GRADS, μ = 2 wins, with 900 values of F. Costs are medians of 3 seeds.":                             sweepOf("5D 100 5D", "900 900 900"),
		"For GRADS, μ = 1 wins, with 20 values of F against 90 for μ = 2, though μ = 1 failed on 1 seed. Costs ": sweepOf("10 20 1D", "90 90 90"),
		"1 of 2 runs was stopped before it ended.":                                                               sweepOf("100 0C"),
	} {
		if got := report.Judge(""); !strings.HasPrefix(got, want) || strings.HasSuffix(want, ".") && got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestOnlyRunsWithTheSameTaskCompete(t *testing.T) {
	const steps = "problem=rotation&sweep=extragradient.step:0.1,0.7"
	const race, both = steps + "&methods=extragradient", steps + "&methods=extragradient,grads"
	for _, c := range []struct{ text, cost, want string }{
		{race, "", "For Extragradient, λ = 0.7 wins, with 262 values of F against 7,546 for λ = 0.1."},
		{race, "iterations", "with 131 iterations against 3,773"},
		{race, "residual", "λ = 0.1 and λ = 0.7 tie"},
		// A step multiplies the residual by √(1 − λ² + λ⁴), from √2.
		{race + "&start=1,1&tol=0&maxiter=50", "", "λ = 0.7 wins, with a last residual of 0.00107 against 1.1 for"},
		{both, "", "Among the methods, GRADS wins, with 175 values of F against 262 for Extragradient (λ = 0.7)."},
		{both + "&tol=0&maxiter=50&grads.maxiter=500", "", "GRADS and Extragradient (λ = 0.7) were allowed different numbers"},
		{"problem=rotation&sweep=tol:1e-3,1e-6", "", "tol = 1e-3 costs least"},
		{"problem=rotation&methods=grads,extragradient&sweep=tol:1e-3,1e-9", "", "At every value of the sweep, GRADS wins."},
		{"methods=grads,fista&sweep=problem:rotation,valley", "", "At problem = rotation, only GRADS applies. At problem = valley, FISTA wins."},
		{"problem=rotation&sweep=methods:grads,tseng;grads,fista", "", "Among the methods, GRADS wins, with 175 values of F against 569 for Tseng."},
	} {
		report, err := Run(t.Context(), c.text, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := report.Judge(c.cost); !strings.Contains(got, c.want) {
			t.Errorf("%s: %q lacks %q", c.text, got, c.want)
		}
	}
}

func TestTimesWithinATickOfTheClockTie(t *testing.T) {
	report := sweepOf("100", "900")
	report.Runs[0].Seconds, report.Runs[1].Seconds = 0, 0.0009
	if got := report.Judge("time"); !strings.Contains(got, " tie") {
		t.Error(got)
	}
}

func TestASweepNamesNoWinnerUntilItsLastRunEnds(t *testing.T) {
	e, err := Parse("problem=sun&methods=grads&sweep=grads.mu:0.05,0.45,0.8&seeds=1..2&m=50")
	if err != nil {
		t.Fatal(err)
	}
	for turns, done := 0, false; !done; turns += 3 {
		s, err := e.Start(Options{})
		if err != nil {
			t.Fatal(err)
		}
		for range turns {
			done = s.Advance(0)
		}
		running := s.Report().Judge("")
		s.Cancel()
		for _, got := range []string{running, s.Report().Judge("")} {
			if strings.HasPrefix(got, "For GRADS, μ = 0.8 wins") != done || strings.HasPrefix(got, "No winner can be named: ") == done {
				t.Errorf("after %d turns: %s", turns, got)
			}
		}
	}
}

// Whatever the runs that met a limit would have cost in the end, a win or a tie stands.
func TestAStandingSurvivesAnyEndOfTheLimitedRuns(t *testing.T) {
	random, cost, decided := rand.New(rand.NewPCG(1, 2)), Cost("evals"), 0
	for range 2000 {
		var seen, whole [2][]*RunReport
		seeds := 1 + random.IntN(4)
		for i := range 2 * seeds {
			full := RunReport{Status: []string{"converged", "converged", "converged", "diverged"}[random.IntN(4)], Evals: 50 + random.IntN(100)}
			cut := full
			if random.IntN(4) == 0 {
				cut.Status, cut.Evals = "time-limit", random.IntN(full.Evals)
			}
			seen[i%2], whole[i%2] = append(seen[i%2], &cut), append(whole[i%2], &full)
		}
		a, b := cost.Tally(seen[0]), cost.Tally(seen[1])
		ratio := cost.Tally(whole[1]).Median / cost.Tally(whole[0]).Median
		if a.Beats(b) && !(ratio >= 1.25) || a.Ties(b) && !(math.Max(ratio, 1/ratio) < 1.25) {
			t.Fatalf("%+v against %+v, but the true ratio is %g", a, b, ratio)
		}
		if a.Beats(b) || a.Ties(b) {
			decided++
		}
	}
	if decided < 200 {
		t.Errorf("only %d contests were decided", decided)
	}
}
