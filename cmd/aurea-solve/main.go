// Command aurea-solve runs an experiment in a terminal, as the page would, or marks the hand-ins of a lesson.
//
//	aurea-solve problem=sun m=500 methods=grads,agraal
//	aurea-solve -mark week3.md hand-ins.zip
//
// It exits 0 if every run converged, 1 if one did not, and 2 on bad input. See aurea-solve -help.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"time"

	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
)

const (
	exitConverged    = 0
	exitNotConverged = 1
	exitBadInput     = 2
)

// console is the command's surroundings.
type console struct {
	in       io.Reader
	out, err io.Writer
	watched  bool // err is a terminal, on which progress can be rewritten in place
}

func main() {
	os.Exit(console{os.Stdin, os.Stdout, os.Stderr, isTerminal(os.Stderr)}.run(context.Background(), os.Args[1:]))
}

func isTerminal(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb"
}

func (c console) run(ctx context.Context, args []string) (exitCode int) {
	if len(args) == 0 {
		fmt.Fprint(c.err, usage)
		return exitBadInput
	}
	req, err := parseRequest(args)
	switch {
	case err != nil:
	case req.help:
		err = writeHelp(c.out, req.words)
	case req.copy:
		err = writeCopy(c.out, req)
	case req.mark:
		exitCode, err = c.mark(ctx, req.words)
	default:
		exitCode, err = c.solve(ctx, req)
	}
	if err != nil {
		fmt.Fprintln(c.err, "aurea-solve:", printable(err.Error()))
		if fault, ok := errors.AsType[placed](err); ok {
			fmt.Fprint(c.err, fault.excerpt)
		}
		return exitBadInput
	}
	return exitCode
}

func (c console) solve(ctx context.Context, req *request) (exitCode int, err error) {
	files := &inputs{stdin: c.in}
	text, err := files.experiment(req.words)
	if err != nil {
		return 0, err
	}
	defer func() { err = withExcerpt(err, text) }()
	parsed, err := experiment.Parse(text.String())
	if err != nil {
		return 0, err
	}
	meter := &meter{w: c.err, on: c.watched, due: time.Now().Add(meterDelay)}
	defer meter.clear()
	// Only waiting for standard input is left to be interrupted outright.
	if parsed.DataName() == standardStream {
		if _, err := files.data(standardStream); err != nil {
			return 0, err
		}
	}
	ctx, stop := interruptible(ctx)
	defer stop()
	options := experiment.Options{Trace: req.needsTrace(), Theory: req.needsTrace(), Open: files.data, ReadProgress: meter.reading}
	if options.Trace {
		options.Watch = lab.Watched(text)
		options.Watch.Inequality = req.theory
	}
	session, err := parsed.StartContext(ctx, options)
	if err == nil {
		err = req.checkOutputs(files.read, c.out)
	}
	if err == nil {
		err = finish(ctx, session, meter)
	}
	if err == nil { // a sweep has read its later files by now
		err = req.checkOutputs(files.read, c.out)
	}
	if inFile, ok := errors.AsType[*dataset.Error](err); ok && inFile.File == "" {
		return 0, fmt.Errorf("%s: %w", files.lastData, inFile)
	} else if err != nil {
		return 0, err
	}
	meter.clear()

	result := outcome{text: text, parsed: session.Experiment(), report: session.Report(), files: files, picture: func() (string, error) {
		options.ReadProgress = nil
		return lab.StillOf(ctx, text, session, options)
	}}
	if err := req.write(c, result); err != nil {
		return 0, err
	}
	for i := range result.report.Runs {
		if !result.report.Runs[i].Converged() {
			return exitNotConverged, nil
		}
	}
	return exitConverged, nil
}

// interruptible returns a context that an interrupt ends. A second interrupt ends the program.
func interruptible(ctx context.Context) (context.Context, func()) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// finish runs the session to its end. An interrupt ends the runs as cancelled, and keeps their results.
func finish(ctx context.Context, session *experiment.Session, meter *meter) error {
	for !session.Advance(20 * time.Millisecond) {
		if ctx.Err() != nil {
			session.Cancel()
		}
		meter.solving(session)
	}
	return session.Err()
}
