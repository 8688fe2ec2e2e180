package lesson

import (
	"context"
	"errors"
	"strconv"
	"time"

	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
)

// The time for one run and for one experiment, so that no hand-in can hold up the class.
const (
	runSeconds     = 30
	experimentTime = 2 * time.Minute
)

// queue holds the experiments that a marking waits for.
type queue struct {
	jobs    []*job
	done    int
	waiting map[string]*job // by experiment string
}

type job struct {
	text experiment.Text
	uses []func(*experiment.Report, error)
}

// after has use called with the outcome of an experiment.
func (q *queue) after(text experiment.Text, use func(*experiment.Report, error)) {
	if limit, _ := param.ParseNumber(text.Get("timeout")); limit <= 0 || limit > runSeconds {
		text = text.With("timeout", strconv.Itoa(runSeconds))
	}
	if q.waiting == nil {
		q.waiting = map[string]*job{}
	}
	key := text.String()
	j := q.waiting[key]
	if j == nil || j.uses == nil {
		j = &job{text: text}
		q.jobs, q.waiting[key] = append(q.jobs, j), j
	}
	j.uses = append(j.uses, use)
}

// Next returns the experiment to run now, with a time limit, or false if none is left.
// It returns the same one until Take is called.
func (m *Marking) Next() (experiment.Text, bool) {
	if m.done == len(m.jobs) {
		return experiment.Text{}, false
	}
	return m.jobs[m.done].text, true
}

// Take takes the finished report of the experiment from Next, or the error that it gave. It keeps neither.
func (m *Marking) Take(report *experiment.Report, err error) {
	if m.done == len(m.jobs) {
		return
	}
	if report == nil && err == nil {
		err = errors.New("the experiment gave no report")
	}
	j := m.jobs[m.done]
	uses := j.uses
	j.uses = nil
	m.done++
	for _, use := range uses {
		use(report, err)
	}
}

// Progress returns how many experiments have been taken, and how many there are. An error may add one.
func (m *Marking) Progress() (done, total int) { return m.done, len(m.jobs) }

// Run runs the experiments that are left. Data files come from options.Open, and each is read once.
// The error is that of ctx, after which Run may be called again.
func (m *Marking) Run(ctx context.Context, options experiment.Options) error {
	files := dataFiles{options: options, contents: map[string][]byte{}, read: map[string]*dataset.Dataset{}}
	for text, ok := m.Next(); ok; text, ok = m.Next() {
		report, err := files.run(ctx, text)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		m.Take(report, err)
	}
	return nil
}

// dataFiles remembers the files of a marking.
type dataFiles struct {
	options  experiment.Options
	contents map[string][]byte           // by name
	read     map[string]*dataset.Dataset // by Experiment.DataKey
}

func (d *dataFiles) run(ctx context.Context, text experiment.Text) (*experiment.Report, error) {
	options := d.options
	if text.DataFile() == "" {
		options.Data, options.Content = nil, nil
	} else if options.Open != nil && options.Data == nil && options.Content == nil {
		if err := d.supply(ctx, text, &options); err != nil {
			return nil, err
		}
	}
	ctx, cancel := context.WithTimeout(ctx, experimentTime)
	defer cancel()
	return experiment.Run(ctx, text.String(), options)
}

func (d *dataFiles) supply(ctx context.Context, text experiment.Text, options *experiment.Options) error {
	parsed, err := experiment.Parse(text.String())
	if err != nil {
		return err
	}
	name := parsed.DataName()
	if d.contents[name] == nil {
		if d.contents[name], err = options.Open(name); err != nil {
			return err
		}
	}
	if parsed, err = parsed.For(d.contents[name]); err != nil {
		return err
	}
	key := parsed.DataKey()
	if d.read[key] == nil && len(filesOf(text)) == 1 { // further files are opened as it runs
		d.read[key], err = parsed.ReadData(ctx, d.contents[name], options.ReadProgress)
	}
	options.Content, options.Data = d.contents[name], d.read[key]
	return err
}
