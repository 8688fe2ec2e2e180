package worker

import (
	"slices"
	"time"

	"github.com/aurea-vi/aurea/app/wire"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// patience is how long a newer job or a stop waits for an engine that is deep in something
// it cannot leave, such as reading a large file, before the worker is replaced.
const patience = 600 * time.Millisecond

// File is a data file. Its bytes stay with the browser, so the page's heap never holds them.
type File struct {
	Name    string
	Content any  // for Port.Post
	OfSite  bool // it came from the site, not from the visitor
	// Further tells which files were fetched along with it, and are joined to it.
	Further string
}

// Port is the page's end of a worker.
type Port interface {
	// Post sends a message, with the bytes of a file if content is not nil. It does not keep message.
	Post(message []byte, content any)
	// Close ends the worker at once.
	Close()
}

// Platform is what a Client needs of the browser.
type Platform interface {
	// Spawn starts a worker, which calls receive for each message and died if it fails.
	Spawn(receive func(message []byte), died func(reason string)) Port
	// After calls f once, unless cancel is called first.
	After(wait time.Duration, f func()) (cancel func())
}

// Job is an experiment to run.
type Job struct {
	Text    string
	File    *File
	Purpose Purpose
	Watch   experiment.Watch
	Chart   ChartJob // in place of Text, for the purpose Chart
	Receive func(*Reply)
}

// Client runs jobs in named slots of one worker. A new job replaces the slot's old one, and of
// the jobs that arrive while the engine has yet to answer, only the last is sent.
type Client struct {
	platform Platform
	died     func(reason string)

	port         Port
	greeted      bool
	slots        []*slot
	tickets      int
	files        []sentFile // what the engine holds, in the engine's order
	cancelRescue func()
}

type sentFile struct {
	file *File
	id   int
}

type slot struct {
	name     string
	job      Job
	next     *Job
	ticket   int // 0 until the job is sent
	answered bool
	ended    bool
	stopping bool
	samples  int // asked for and not yet answered
}

// NewClient returns a client whose worker starts with its first job. It calls died if the worker
// fails; Revive then starts another.
func NewClient(platform Platform, died func(reason string)) *Client {
	return &Client{platform: platform, died: died}
}

func (c *Client) slot(name string) *slot {
	if i := slices.IndexFunc(c.slots, func(s *slot) bool { return s.name == name }); i >= 0 {
		return c.slots[i]
	}
	return nil
}

// Run starts a job in the named slot.
func (c *Client) Run(name string, job Job) {
	s := c.slot(name)
	if s == nil {
		s = &slot{name: name}
		c.slots = append(c.slots, s)
	}
	s.next, s.stopping = &job, false
	c.pump()
}

// Stop cancels the slot's job. Its last reply is a finished report, or nil if the worker had to be replaced.
func (c *Client) Stop(name string) {
	s := c.slot(name)
	switch {
	case s == nil || s.ended && s.next == nil:
	case !c.greeted || s.next != nil:
		c.abandon(s)
	default:
		s.stopping = true
		c.post(request{Verb: stop, Slot: name}, nil)
		c.pump()
	}
}

// abandon ends a job that has nothing new to report.
func (c *Client) abandon(s *slot) {
	job, busy := s.job, s.ticket != 0 && !s.answered
	if s.next != nil {
		job = *s.next
	}
	c.Drop(s.name)
	if busy {
		c.restart()
	}
	job.Receive(nil)
}

// Drop forgets the slot, and ends its job with no further reply.
func (c *Client) Drop(name string) {
	if s := c.slot(name); s != nil {
		c.slots = slices.DeleteFunc(c.slots, func(other *slot) bool { return other == s })
		c.post(request{Verb: drop, Slot: name}, nil)
	}
}

// Sample is Ask for the field alone.
func (c *Client) Sample(name string, window experiment.Window) bool {
	return c.Ask(name, Question{Window: window, Field: true})
}

// Ask puts a question to the slot's problem, and reports whether a reply will come. Replies keep the order of their questions.
func (c *Client) Ask(name string, question Question) bool {
	s := c.slot(name)
	if s == nil || !c.greeted || s.ticket == 0 {
		return false
	}
	s.samples++
	c.post(request{Verb: sample, Slot: name, Question: question}, nil)
	return true
}

// Revive starts a new worker in place of a dead one, and runs the unfinished jobs again.
func (c *Client) Revive() { c.pump() }

// Close ends the worker and every job.
func (c *Client) Close() {
	c.slots = nil
	c.disconnect()
}

func (c *Client) post(r request, content any) {
	if c.port != nil {
		c.port.Post(wire.Append(nil, &r), content)
	}
}

// pump sends what can be sent, and watches the engine while anything waits for it.
func (c *Client) pump() {
	if c.port == nil && len(c.slots) > 0 {
		c.port = c.platform.Spawn(c.receive, func(reason string) {
			c.disconnect()
			c.died(reason)
		})
	}
	waiting := false
	for _, s := range c.slots {
		// A worker that is still starting keeps its mail, so the first job runs while the page renders.
		if s.next != nil && (s.ticket == 0 || s.answered) {
			c.send(s)
		}
		waiting = waiting || c.greeted && (s.next != nil || s.stopping)
	}
	if !waiting {
		c.relax()
	} else if c.cancelRescue == nil {
		c.cancelRescue = c.platform.After(patience, c.restart)
	}
}

func (c *Client) relax() {
	if c.cancelRescue != nil {
		c.cancelRescue()
		c.cancelRescue = nil
	}
}

func (c *Client) send(s *slot) {
	c.tickets++
	s.job, s.next, s.ticket, s.answered, s.ended = *s.next, nil, c.tickets, false, false
	r := request{Verb: start, Slot: s.name, Ticket: s.ticket, Text: s.job.Text, Purpose: s.job.Purpose, Watch: s.job.Watch, Chart: s.job.Chart}
	var content any
	if file := s.job.File; file != nil {
		sent := sentFile{file, c.tickets}
		if i := slices.IndexFunc(c.files, func(f sentFile) bool { return f.file == file }); i >= 0 {
			sent = c.files[i]
		} else {
			content = file.Content
		}
		c.files, r.File = touch(c.files, sent), sent.id
	}
	c.post(r, content)
}

func (c *Client) receive(message []byte) {
	reply := new(Reply)
	if err := wire.Decode(message, reply); err != nil {
		c.disconnect()
		c.died(err.Error())
		return
	}
	s := c.slot(reply.Slot)
	switch {
	case reply.Slot == "":
		c.greeted = true
	case s == nil:
	case reply.Sampled:
		s.samples = max(s.samples-1, 0)
		s.job.Receive(reply)
	case reply.Ticket == s.ticket:
		if reply.answers() {
			s.answered, s.ended = true, reply.ends()
			s.stopping = s.stopping && !s.ended
			c.relax()
		}
		reply.Outdated = s.next != nil
		job := s.job
		c.pump() // before the page draws, so that the engine works meanwhile
		job.Receive(reply)
	}
	c.pump()
}

func (c *Client) restart() {
	c.disconnect()
	for _, s := range slices.Clone(c.slots) {
		if s.stopping {
			c.abandon(s)
		}
	}
	c.pump()
}

// disconnect ends the worker, and queues again whatever it had not finished.
func (c *Client) disconnect() {
	c.relax()
	if c.port != nil {
		c.port.Close()
	}
	c.port, c.greeted, c.files = nil, false, nil
	for _, s := range c.slots {
		if job := s.job; s.next == nil && !s.ended {
			s.next = &job
		}
		unanswered := s.samples
		s.ticket, s.samples = 0, 0
		for range unanswered {
			s.job.Receive(&Reply{Slot: s.name, Sampled: true})
		}
	}
}
