package worker

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/aurea-vi/aurea/app/wire"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
)

const (
	// slice is how long the engine computes before it looks for messages.
	slice = 12 * time.Millisecond
	// firstReport lets a quick job arrive whole, so that its picture does not flicker.
	firstReport = 60 * time.Millisecond
	nextReport  = 120 * time.Millisecond
	// reportShare keeps reporting under a tenth of the engine's time when reports are large.
	reportShare = 10
	// keptFiles is enough for the file in use and one that is being tried.
	keptFiles = 2
)

// Engine runs the jobs that a Client sends, a slice at a time.
type Engine struct {
	// Pause, if not nil, is called about once a slice during what cannot be cut into slices, such as reading a file.
	// It lets the thread do other things, and must not call the engine.
	Pause func()

	post    func(message []byte)
	buffer  []byte
	jobs    []*job
	files   []*file // the most recently used last
	path    knownPath
	turn    int
	resumed time.Time // after the last Pause
}

// knownPath spares a slider the finding of the same path at each of its stops.
type knownPath struct {
	file int
	*experiment.Path
}

type job struct {
	request
	session   *experiment.Session // or else
	mapper    *experiment.Mapper
	cells     []experiment.MapCell // made and not yet sent
	running   bool
	planar    bool // it is drawn in the plane, so its field may be asked for after it has ended
	served    int  // the engine's turn when this job last ran
	reportDue time.Time
}

type file struct {
	id      int
	content []byte
	dataKey string // how data was read from content
	data    *dataset.Dataset
}

// NewEngine returns an engine that has greeted its client. post must not keep its argument.
func NewEngine(post func(message []byte)) *Engine {
	e := &Engine{post: post}
	e.send(Reply{})
	return e
}

func (e *Engine) send(reply Reply) {
	e.buffer = wire.Append(e.buffer[:0], &reply)
	e.post(e.buffer)
}

// Receive acts on a message from the client, and on the bytes of a file if they came with it.
func (e *Engine) Receive(message, content []byte) {
	var r request
	if err := wire.Decode(message, &r); err != nil {
		e.send(Reply{Slot: r.Slot, Ticket: r.Ticket, Fault: FaultOf(err)})
		return
	}
	var current *job
	if i := slices.IndexFunc(e.jobs, func(j *job) bool { return j.Slot == r.Slot }); i >= 0 {
		current = e.jobs[i]
	}
	switch {
	case r.Verb == start:
		e.forget(current)
		if err := e.start(r, e.file(r.File, content)); err != nil {
			if current != nil && current.planar { // its picture stays on the page, and may yet be panned
				current.running = false
				e.jobs = append(e.jobs, current)
			}
			e.send(Reply{Slot: r.Slot, Ticket: r.Ticket, Fault: FaultOf(err)})
		}
	case r.Verb == drop:
		e.forget(current)
	case r.Verb == stop && current != nil && current.running && current.session != nil:
		current.session.Cancel()
		e.report(current, true)
	case r.Verb == sample:
		reply := r.Question.Answer(cmp.Or(current, &job{}).session)
		reply.Slot = r.Slot
		e.send(*reply)
	}
}

func (e *Engine) forget(j *job) {
	e.jobs = slices.DeleteFunc(e.jobs, func(other *job) bool { return other == j })
}

// file returns the file with the given id. The client keeps the same list, to know what to send.
func (e *Engine) file(id int, content []byte) *file {
	if id == 0 {
		return nil
	}
	f := &file{id: id, content: content}
	if i := slices.IndexFunc(e.files, func(f *file) bool { return f.id == id }); i >= 0 {
		f = e.files[i]
	}
	e.files = touch(e.files, f)
	return f
}

// touch moves item to the end of recent, and drops what no longer fits at the front.
func touch[T comparable](recent []T, item T) []T {
	recent = append(slices.DeleteFunc(recent, func(other T) bool { return other == item }), item)
	return slices.Delete(recent, 0, max(0, len(recent)-keptFiles))
}

func (e *Engine) start(r request, f *file) error {
	parsed, err := experiment.Parse(cmp.Or(r.Chart.Plan.Text, r.Text))
	if err != nil {
		return err
	}
	drawn := r.Purpose == Draw || r.Purpose == Later
	options := experiment.Options{Trace: drawn, Theory: r.Purpose == Draw, Watch: r.Watch}
	if e.path.file == r.File {
		options.Path = e.path.Path
	}
	if f != nil {
		options.Content = f.content // for a sweep that reads it in other ways
		if f.data == nil || f.dataKey != parsed.DataKey() {
			if parsed, err = e.read(r, parsed, f); err != nil {
				return err
			}
		}
		options.Data = f.data
	}
	if r.Purpose == Chart {
		mapper, err := experiment.Catalog{}.StartMap(e.context(), r.Chart.Plan, options, r.Chart.Share, r.Chart.Shares)
		if err == nil {
			e.jobs = append(e.jobs, &job{request: r, mapper: mapper, running: true})
		}
		return err
	}
	session, err := parsed.StartContext(e.context(), options)
	if err != nil {
		return err
	}
	j := &job{request: r, session: session, running: true, reportDue: time.Now().Add(firstReport)}
	if r.Purpose == Check {
		session.Cancel()
		e.report(j, true)
		return nil
	}
	e.jobs = append(e.jobs, j)
	if r.Purpose == Later {
		e.report(j, false)
	}
	return nil
}

// pausing is a context that never ends. Long loops ask whether it has, which is the moment to pause.
type pausing struct {
	context.Context //nolint:containedctx // it is one
	engine          *Engine
}

func (p pausing) Err() error {
	if e := p.engine; time.Since(e.resumed) > slice {
		e.Pause()
		e.resumed = time.Now()
	}
	return nil
}

func (e *Engine) context() context.Context {
	if e.Pause == nil {
		return context.Background()
	}
	return pausing{context.Background(), e}
}

// read gives a file its data, and returns the experiment as it is meant for that file.
func (e *Engine) read(r request, parsed *experiment.Experiment, f *file) (*experiment.Experiment, error) {
	parsed, err := parsed.For(f.content)
	if err != nil || f.data != nil && f.dataKey == parsed.DataKey() {
		return parsed, err
	}
	f.data = nil
	var told time.Time
	data, err := parsed.ReadData(e.context(), f.content, func(done, total int) {
		if total > 0 && time.Since(told) > firstReport {
			told = time.Now()
			e.send(Reply{Slot: r.Slot, Ticket: r.Ticket, Read: float64(done) / float64(total)})
		}
	})
	f.data, f.dataKey = data, parsed.DataKey()
	return parsed, err
}

// Work computes for one slice, and reports whether there may be more to do.
func (e *Engine) Work() bool {
	j := e.next()
	if j == nil {
		return false
	}
	e.turn++
	j.served = e.turn
	if j.mapper != nil {
		e.chart(j)
	} else if done := j.session.Advance(slice); done || j.Purpose != Result && j.Purpose != Judge && time.Now().After(j.reportDue) {
		e.report(j, done)
	}
	return e.next() != nil
}

// chart makes a slice of a map's runs. The first are sent at once.
func (e *Engine) chart(j *job) {
	cells, done := j.mapper.Advance(slice)
	if j.cells = append(j.cells, cells...); done || time.Now().After(j.reportDue) {
		e.send(Reply{Slot: j.Slot, Ticket: j.Ticket, Chart: &ChartPart{j.cells, done}})
		j.cells, j.reportDue = j.cells[:0], time.Now().Add(nextReport)
	}
	if done {
		e.forget(j)
	}
}

// next gives the running jobs their turns, and those that can wait theirs when no other runs.
func (e *Engine) next() *job {
	var waiting, urgent []*job
	for _, j := range e.jobs {
		switch {
		case j.running && (j.Purpose == Later || j.Purpose == Chart):
			waiting = append(waiting, j)
		case j.running:
			urgent = append(urgent, j)
		}
	}
	if len(urgent) == 0 {
		urgent = waiting
	}
	if len(urgent) == 0 {
		return nil
	}
	return slices.MinFunc(urgent, func(a, b *job) int { return a.served - b.served })
}

func (e *Engine) report(j *job, done bool) {
	began := time.Now()
	reply := Reply{Slot: j.Slot, Ticket: j.Ticket}
	report := j.session.Report()
	if report.Path != nil {
		e.path = knownPath{j.File, report.Path}
	}
	switch err := j.session.Err(); {
	case err != nil:
		reply.Fault = FaultOf(err)
	case j.Purpose == Result:
		reply.JSON = report.JSON()
	default:
		reply.Report = report
	}
	e.send(reply)
	j.running = !done
	j.reportDue = time.Now().Add(max(nextReport, reportShare*time.Since(began)))
	if j.planar = j.Purpose == Draw && report.Problem.Dim <= experiment.MaxOutlineDim; done && !j.planar {
		e.forget(j)
	}
}
