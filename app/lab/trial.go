package lab

import (
	"slices"
	"time"

	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// slowAfter is how long a job may take before the page shows its progress.
const slowAfter = 250 * time.Millisecond

// Trial is one experiment as the page has the worker run it: its job, its progress, its fault if it
// has one, and its last good report. It has nothing to do with the trial point of a method's step.
type Trial struct {
	Report *experiment.Report // nil before the first
	Fault  *worker.Fault      // why the latest text gave no report

	Running bool
	Slow    bool    // it has run for long enough to show progress and a Stop button
	Stopped bool    // the visitor stopped it
	Read    float64 // the share of its data file that has been read, while it is being read

	lab        *Lab
	slot       string
	purpose    worker.Purpose
	asked      question // the latest
	answered   question // the one that Report is of
	fresh      bool     // Report is of the latest job
	arrived    func(settled bool)
	cancelSlow func()
}

// question is an experiment string without the page's keys, and its data file.
type question struct {
	text  string
	file  *worker.File
	watch experiment.Watch
}

// Progress estimates how much of the job is done, from 0 to 1.
func (t *Trial) Progress() float64 {
	if t.fresh {
		return t.Report.Progress
	}
	return t.Read
}

// run starts the job, unless it is the one that ran last, and that watched all that is wanted.
func (t *Trial) run(asked question) {
	last := t.asked
	last.watch.Gap, last.watch.Stability = last.watch.Gap && asked.watch.Gap, last.watch.Stability && asked.watch.Stability
	last.watch.Inequality, last.watch.Path = last.watch.Inequality && asked.watch.Inequality, last.watch.Path && asked.watch.Path
	if asked != last {
		t.asked = asked
		t.restart()
	}
}

func (t *Trial) restart() {
	t.Running, t.Stopped, t.fresh, t.Read = true, false, false, 0
	if t.cancelSlow == nil {
		t.cancelSlow = t.lab.host.After(slowAfter, func() {
			t.Slow, t.cancelSlow = true, nil
			t.lab.host.Changed(Soon)
		})
	}
	asked := t.asked
	t.lab.client.Run(t.slot, worker.Job{Text: asked.text, File: asked.file, Purpose: t.purpose, Watch: asked.watch,
		Receive: func(reply *worker.Reply) { t.receive(asked, reply) }})
}

func (t *Trial) receive(asked question, reply *worker.Reply) {
	change := Soon
	switch {
	case reply == nil:
		t.end()
	case reply.Sampled:
		change = t.lab.sampled(reply)
	case reply.Fault != nil && reply.Outdated:
	case reply.Fault != nil:
		t.Fault = reply.Fault
		t.end()
	case reply.Report == nil:
		t.Read = reply.Read
	default:
		t.Report, t.answered, t.Fault, t.fresh, t.Read = reply.Report, asked, nil, !reply.Outdated, 0
		if t.Report.Done {
			t.end()
			t.Running = reply.Outdated
		}
		if t.arrived != nil {
			t.arrived(!t.Running)
		}
	}
	if t.Running || reply != nil && reply.Sampled && t.lab.pressed != nil || change == Pictures {
		t.lab.host.Changed(change)
	} else {
		t.lab.changed()
	}
}

func (t *Trial) end() {
	t.Running, t.Slow, t.Read = false, false, 0
	cancel(&t.cancelSlow)
	if t.Report == nil || t.Report.Done {
		return
	}
	// The picture that stays is of runs that will never go on.
	left := *t.Report
	left.Done, left.Runs = true, slices.Clone(left.Runs)
	for i := range left.Runs {
		if run := &left.Runs[i]; !run.Finished() {
			run.Status, run.Message = "cancelled", "Stopped before it had ended."
		}
	}
	t.Report = &left
}

func (t *Trial) stop() {
	if t.Running {
		t.Stopped = true
		t.lab.client.Stop(t.slot)
	}
}

// drop forgets the job, and keeps its picture.
func (t *Trial) drop() {
	t.Fault = nil
	if t.asked.text == "" {
		return
	}
	t.lab.client.Drop(t.slot)
	t.end()
	t.asked, t.fresh, t.Stopped = question{}, false, false
	if t == t.lab.Main {
		t.lab.forgetQuestions()
		t.lab.dropMap()
	}
}
