package lab

import (
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// Cursor returns the step that all plots mark, or figure.NoCursor.
func (l *Lab) Cursor() int {
	n, err := strconv.Atoi(l.Text.Get("view.step"))
	if l.Veiled() {
		n, err = max(n, 0), nil
	}
	steps := l.Steps()
	if err != nil || n < 0 || steps.Len() == 0 {
		return figure.NoCursor
	}
	return int(steps.N[steps.Index(n)])
}

// Steps returns the trace whose entries the cursor stops at: that of the longest run on show.
func (l *Lab) Steps() *experiment.Trace {
	longest, most := &experiment.Trace{}, -1
	for _, i := range l.Steppable() {
		if run := &l.Main.Report.Runs[i]; run.Iterations > most {
			longest, most = &run.Trace, run.Iterations
		}
	}
	return longest
}

// Steppable returns the indices of the runs whose steps can be taken apart.
func (l *Lab) Steppable() []int {
	report := l.named()
	if report == nil || l.Page() != Bench {
		return nil
	}
	var runs []int
	for i := range report.Runs {
		run := &report.Runs[i]
		laterSeed := report.Seeds > 1 && run.Seed != report.Runs[0].Seed
		if run.Trace.Len() > 1 && !run.Repeat && !laterSeed && !l.Hidden(run) {
			runs = append(runs, i)
		}
	}
	return runs
}

// Focus returns the index of the run whose step is taken apart, or −1. Unless one is chosen, it is a typed or a golden one.
func (l *Lab) Focus() int {
	runs, chosen := l.Steppable(), l.Text.Get("view.focus")
	for _, wanted := range []func(*experiment.RunReport) bool{
		func(run *experiment.RunReport) bool { return RunName(run) == chosen },
		func(run *experiment.RunReport) bool { return run.Predictions != nil && run.Converged() }, // whose answer stands above the plots
		func(run *experiment.RunReport) bool { return run.Lines != nil },
		func(run *experiment.RunReport) bool { return run.Golden },
		func(*experiment.RunReport) bool { return true },
	} {
		if i := slices.IndexFunc(runs, func(i int) bool { return wanted(&l.named().Runs[i]) }); i >= 0 {
			return runs[i]
		}
	}
	return -1
}

// StepBeside reports whether the step's panel stands beside the first plot, which it does while the visitor steps by hand.
func (l *Lab) StepBeside() bool {
	return l.HasPanel("formula") && l.Cursor() != figure.NoCursor && !l.glancing && (l.Main.Report == nil || !l.Main.Report.Problem.InRounds)
}

// Position returns the cursor's entry in Steps; with no cursor, that is the last.
func (l *Lab) Position() int {
	steps := l.Steps()
	if cursor := l.Cursor(); cursor != figure.NoCursor {
		return steps.Index(cursor)
	}
	return steps.Len() - 1
}

func (l *Lab) moveTo(position int) {
	switch steps := l.Steps(); {
	case l.Veiled() && position >= steps.Len()-1 && l.Main.Report != nil && !l.Main.Running:
		l.revealed = true
		l.adjust("view.step", "")
	case steps.Len() > 0:
		l.adjust("view.step", strconv.Itoa(int(steps.N[min(max(position, 0), steps.Len()-1)])))
	}
}

func (l *Lab) scrub(position string) {
	if i, err := strconv.Atoi(position); err == nil {
		l.pause()
		l.glancing = false
		l.moveTo(i)
	}
}

func (l *Lab) actOnSteps(action string) bool {
	if !slices.Contains([]string{"first", "back", "forward", "last", "play", "begin"}, action) {
		return false
	}
	wasPlaying, whole := l.Playing, l.Cursor() == figure.NoCursor
	l.pause()
	l.glancing = action == "play" && (whole || l.glancing)
	switch {
	case action == "first":
		l.moveTo(0)
	case action == "back":
		l.moveTo(l.Position() - 1)
	case action == "begin":
		l.moveTo(1)
		l.host.Focus("forward")
	case action == "forward" && whole:
		l.moveTo(1)
	case action == "forward":
		l.moveTo(l.Position() + 1)
	case action == "last":
		l.revealed = true
		l.adjust("view.step", "")
	case !wasPlaying:
		if l.Position() == l.Steps().Len()-1 {
			l.moveTo(0)
		}
		l.Playing = true
		l.tickLater()
	}
	return true
}

// tickLater plays the first steps slowly enough to follow, and the tail quickly enough to wait for.
func (l *Lab) tickLater() {
	position := l.Position()
	wait, stride := max(450*time.Millisecond-time.Duration(position)*15*time.Millisecond, 70*time.Millisecond), 1+position/60
	if l.ReducedMotion {
		wait, stride = time.Second, 1
	}
	const shortest = 35 * time.Millisecond // past this, speed comes from longer strides
	if wait = time.Duration(float64(wait) / l.Speed()); wait < shortest {
		wait, stride = shortest, int(math.Round(float64(stride)*float64(shortest)/float64(wait)))
	}
	l.cancelTick = l.host.After(wait, func() {
		l.cancelTick = nil
		l.Playing = l.Position()+stride < l.Steps().Len()-1
		l.moveTo(l.Position() + stride)
		if l.Playing {
			l.tickLater()
		}
	})
}

func (l *Lab) pause() {
	l.Playing = false
	cancel(&l.cancelTick)
}
