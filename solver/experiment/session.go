package experiment

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/internal/cancel"
)

// Options says what a session records, and where its data comes from. The zero value records only
// the results, and supplies no data.
type Options struct {
	Trace  bool  // keep each run's history in RunReport.Trace
	Theory bool  // work out the coverage, energies, rates, constructions and violations
	Watch  Watch // what more a report holds; see Text.Watch

	// The data file comes from the first of these that is set. Data and Content need no key data.
	Data    *dataset.Dataset                  // from Experiment.ReadData
	Content []byte                            // the file's bytes; a sweep of a key that says how to read them needs these
	Open    func(name string) ([]byte, error) // fetches the file that the key data names

	// Path is that of an earlier report with the same file. If it is of this problem too, it is carried on, not found again.
	Path *Path

	// ReadProgress, if not nil, is told now and then how much of a file has been read.
	ReadProgress func(done, total int)
}

const (
	// workingNumbers bounds the memory of the runs that advance together. One run may pass it alone.
	workingNumbers = 16 << 20
	// vectorsPerRun is a generous count of the vectors that a method keeps.
	vectorsPerRun = 60
	// suiteThinning is how many times shorter the traces of a large suite are, which is run for its costs.
	suiteThinning = 10
)

// Session is an experiment in progress. Its runs take turns, so that they advance together, as many
// at a time as memory allows. It is for one goroutine.
type Session struct {
	experiment *Experiment
	options    Options
	source     *dataSource
	cancelled  func() bool // for a method's inner loops, which Cancel cannot reach

	runs    []*run // in the order of the report
	waiting []*run // not begun, with those of one problem next to each other
	active  []*run
	turn    int // the place in active of the run that goes next
	working int // numbers held by the active runs and their problems

	first    *instance
	follower *follower // nil unless a path is wanted
	warnings []string
	progress float64
	err      error
}

// Run solves an experiment string to its end. The error is for bad input alone: when ctx ends,
// the runs that are left end as cancelled.
func Run(ctx context.Context, text string, options Options) (*Report, error) {
	return Catalog{}.Run(ctx, text, options)
}

// Run is [Run] with the methods and problems of c.
func (c Catalog) Run(ctx context.Context, text string, options Options) (*Report, error) {
	e, err := c.Parse(text)
	if err != nil {
		return nil, err
	}
	s, err := e.StartContext(ctx, options)
	if err != nil {
		return nil, err
	}
	for done := false; !done; done = s.Advance(10 * time.Millisecond) {
		if s.cancelled() {
			s.Cancel()
		}
	}
	if s.err != nil {
		return nil, s.err
	}
	return s.Report(), nil
}

// Start reads the data, builds the first problem and returns a session that has taken no step.
// The error is a *param.Error, a *dataset.Error or that of Options.Open.
func (e *Experiment) Start(options Options) (*Session, error) {
	return e.StartContext(context.Background(), options)
}

// StartContext is Start with a context. Its end stops the reading of a file with its error, and cancels
// a run that is in an inner loop, such as a projection, which [Session.Cancel] cannot reach.
func (e *Experiment) StartContext(ctx context.Context, options Options) (*Session, error) {
	source := newDataSource(ctx, e.variants[0], options)
	if first := source.first; first.presumed && options.Data == nil {
		err := source.fetch(first)
		if err == nil {
			e, err = e.For(source.content)
		}
		if err != nil {
			return nil, err
		}
		source.first = e.variants[0]
	}
	s := &Session{experiment: e, options: options, cancelled: cancel.Watch(ctx), warnings: slices.Clone(e.warnings), source: source}
	s.plan()
	s.first = s.runs[0].instance
	if err := s.admit(); err != nil {
		return nil, err
	}
	s.first.describe(s.runs[0], options)
	s.follower = newFollower(s.first, options)
	if axes := options.Watch.Axes; max(axes[0], axes[1]) > s.first.dim {
		s.warnings = append(s.warnings, "view.axes has no effect, since the problem has only "+phrase.Count(s.first.dim, "unknown")+".")
	}
	for _, key := range e.text.Keys() {
		if s.first.summary == nil && isDataKey(key) && e.text.Get(key) != "" {
			s.warnings = append(s.warnings, key+" has no effect, since no data file is given.")
		}
	}
	return s, nil
}

// plan lists the runs. Those that differ only in the keys of a method, or in common keys, share a problem.
func (s *Session) plan() {
	type identity struct {
		problem string
		seed    uint64
	}
	e := s.experiment
	known := map[identity]*instance{}
	var instances []*instance
	for index, v := range e.variants {
		problem := v.problemKey()
		for _, seed := range e.seedsOf(v) {
			in := known[identity{problem, seed}]
			if in == nil {
				in = &instance{variant: v, seed: seed}
				known[identity{problem, seed}], instances = in, append(instances, in)
			}
			for _, method := range v.methods {
				r := newRun(e, index, method, in)
				if r.report.Repeat {
					r.original = s.runs[len(s.runs)%(len(e.seedsOf(v))*len(v.methods))]
				} else {
					in.runs = append(in.runs, r)
				}
				s.runs = append(s.runs, r)
			}
		}
	}
	for _, in := range instances {
		s.waiting = append(s.waiting, in.runs...)
		in.unfinished = len(in.runs)
	}
}

// admit begins the next waiting run.
func (s *Session) admit() error {
	r := s.waiting[0]
	if in := r.instance; !in.built {
		if err := in.build(s.source, len(s.runs)); err != nil {
			return s.experiment.blameSweep(r.report.SweepIndex, err)
		}
		s.working += in.entries
		s.warn(in.warnings()...)
	}
	sharers := len(s.runs)
	if s.experiment.sweepKey == InstanceKey && sharers > mostSearched {
		sharers *= suiteThinning
	}
	if err := r.begin(s.options, sharers, s.cancelled); err != nil {
		return s.experiment.blameSweep(r.report.SweepIndex, err)
	}
	if r.tracer != nil && r.theory && len(s.runs) <= mostFilmedRuns {
		r.tracer.film(r.stepper, &r.instance.Picture)
	}
	if r.instance != s.first {
		own := r.instance.Picture // a copy, so that a report does not keep the instance alive
		r.report.Picture = &own
	}
	s.waiting, s.active = s.waiting[1:], append(s.active, r)
	s.working += vectorsPerRun * r.instance.dim
	return nil
}

func (s *Session) warn(warnings ...string) {
	for _, warning := range warnings {
		if !slices.Contains(s.warnings, warning) {
			s.warnings = append(s.warnings, warning)
		}
	}
}

// hasRoom reports whether the next waiting run may begin. A problem that is not built yet is taken
// to be as large as the last one.
func (s *Session) hasRoom() bool {
	if len(s.waiting) == 0 || len(s.active) == 0 {
		return len(s.waiting) > 0
	}
	last := s.active[len(s.active)-1].instance
	needed := vectorsPerRun * last.dim
	if s.waiting[0].instance != last {
		return s.working+needed+last.entries <= workingNumbers
	}
	return s.working+needed <= workingNumbers+last.entries
}

// Advance computes for about the given time, and reports whether the session has ended.
// It always makes some progress.
func (s *Session) Advance(budget time.Duration) (done bool) {
	for began := time.Now(); !s.done(); {
		if len(s.waiting)+len(s.active) == 0 {
			s.follower.step()
		} else if !s.hasRoom() {
			s.takeTurn()
		} else if err := s.admit(); err != nil {
			if !isCancellation(err) {
				s.err = err
			}
			s.Cancel()
		}
		if time.Since(began) >= budget {
			break
		}
	}
	return s.done()
}

func (s *Session) done() bool { return len(s.waiting)+len(s.active) == 0 && s.follower.ended() }

func (s *Session) takeTurn() {
	s.turn %= len(s.active)
	r := s.active[s.turn]
	if r.instance.Compare != nil && r.stepper.Status() != solver.Running {
		s.compare(r)
		return
	}
	if r.stepper.Status() == solver.Running && !r.advance() || r.instance.Compare != nil {
		s.turn++
		return
	}
	s.active = slices.Delete(s.active, s.turn, s.turn+1)
	s.retire(r)
}

// retire keeps the report of a run that has ended, and lets go of all else.
func (s *Session) retire(r *run) {
	r.finish()
	in := r.instance
	s.working -= vectorsPerRun * in.dim
	if in.unfinished--; in.unfinished == 0 {
		s.working -= in.entries
		if in != s.first || in.dim > MaxStabilityDim { // the views of a smaller first problem still need it
			in.release()
		}
	}
}

// Cancel ends every unfinished run as cancelled.
func (s *Session) Cancel() {
	for _, r := range s.active {
		s.retire(r)
	}
	for _, r := range s.waiting {
		r.skip()
	}
	s.active, s.waiting = nil, nil
	s.follower.stop()
}

// Experiment returns what the session runs, which [Experiment.For] may have put in the place of the one that started it.
func (s *Session) Experiment() *Experiment { return s.experiment }

// Err returns the fault that ended the session early, if one did: that of a later problem of a sweep.
func (s *Session) Err() error { return s.err }

// Progress returns an estimate of the share of the work that is done. It never falls.
func (s *Session) Progress() float64 {
	if s.done() {
		return 1
	}
	sum, count := 0.0, 0.0
	for _, r := range s.runs {
		if r.original == nil {
			sum, count = sum+r.progress(), count+1
		}
	}
	s.progress = math.Max(s.progress, min(sum/count, s.follower.progress()))
	return s.progress
}

// Report returns the state of the runs.
func (s *Session) Report() *Report {
	e := s.experiment
	report := &Report{
		Experiment: e.text.String(), Warnings: slices.Clip(s.warnings), Done: s.done(), Progress: s.Progress(),
		SweepKey: e.sweepKey, SweepValues: e.sweepValues, Seeds: len(e.seeds),
		Runs: make([]RunReport, len(s.runs)),
	}
	for _, r := range s.active {
		r.update()
	}
	for i, r := range s.runs {
		report.Runs[i] = r.report
		if r.original != nil {
			repeat := &report.Runs[i]
			*repeat = r.original.report
			repeat.Varied, repeat.SweepIndex, repeat.Repeat = r.report.Varied, r.report.SweepIndex, true
		}
	}
	if report.Done && s.seedsChangeNothing() {
		report.Warnings = append(report.Warnings, "Every seed gave the same run: this problem draws nothing at random.")
	}
	if s.options.Watch.Stability {
		report.Stability = s.stability()
	}
	report.Path = s.follower.report()
	report.Problem = s.first.facts
	report.Problem.Lipschitz = s.first.lipschitz
	if report.IsSuite() {
		report.Problem.Unfit = nil // a method may fit the other instances
	}
	return report
}

// seedsChangeNothing reports whether there are several seeds, and runs that differ only in theirs began and ended alike.
func (s *Session) seedsChangeNothing() bool {
	if len(s.experiment.seeds) < 2 {
		return false
	}
	for i, r := range s.runs {
		if r.original != nil || r.instance.seed == s.experiment.seeds[0] {
			continue
		}
		before := s.runs[i-len(r.variant.methods)]
		if r.report.X == nil || r.startResidual != before.startResidual || !slices.Equal(r.report.X, before.report.X) {
			return false
		}
	}
	return true
}
