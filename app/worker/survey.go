package worker

import (
	"time"

	"github.com/aurea-vi/aurea/solver/experiment"
)

const (
	// mostHelpers bounds the workers that a map starts, each of which has a heap of its own.
	mostHelpers = 7
	// helperPatience is how long idle helpers wait for another map.
	helperPatience = 20 * time.Second
)

// Survey makes one map at a time. The worker of a client makes the coarsest grid, and helpers share the rest with it.
type Survey struct {
	client     *Client
	slot       string
	helpers    []*Client
	current    *experiment.Map
	tell       func(*experiment.Map, *Fault)
	cancelIdle func()
}

// NewSurvey returns a survey that uses one slot of the client.
func NewSurvey(client *Client, slot string) *Survey { return &Survey{client: client, slot: slot} }

// Start begins a map on up to so many workers, in place of the last. It calls tell whenever the map has grown, or with its fault.
func (s *Survey) Start(plan experiment.MapPlan, file *File, workers int, tell func(*experiment.Map, *Fault)) {
	if workers = min(max(workers, 1), 1+mostHelpers); file != nil {
		workers = 1 // each would need a copy of the data
	}
	s.rest()
	m := experiment.NewMap(plan)
	s.current, s.tell = m, tell
	var job func(share int) Job
	job = func(share int) Job {
		return Job{File: file, Purpose: Chart, Chart: ChartJob{plan, share, workers}, Receive: func(reply *Reply) {
			if s.current != m || reply == nil || reply.Read > 0 {
				return
			}
			// Starting the helpers any sooner would hold up the first picture.
			for helper := 1; helper < workers && m.Count == 0 && reply.Fault == nil; helper++ {
				s.helper(helper-1).Run(s.slot, job(helper))
			}
			if reply.Chart != nil {
				m.Add(reply.Chart.Cells)
			}
			if m.Done() || reply.Fault != nil {
				s.Stop()
			}
			tell(m, reply.Fault)
		}}
	}
	s.client.Run(s.slot, job(0))
}

func (s *Survey) helper(i int) *Client {
	if i == len(s.helpers) {
		s.helpers = append(s.helpers, NewClient(s.client.platform, func(reason string) {
			if m := s.current; m != nil {
				s.Stop()
				s.tell(m, &Fault{Text: "a worker stopped unexpectedly (" + reason + ")"})
			}
		}))
	}
	return s.helpers[i]
}

// Running reports whether a map is being made.
func (s *Survey) Running() bool { return s != nil && s.current != nil }

// rest takes the helpers off the map.
func (s *Survey) rest() {
	if s.cancelIdle != nil {
		s.cancelIdle()
	}
	s.current, s.cancelIdle = nil, nil
	for _, helper := range s.helpers {
		helper.Drop(s.slot)
	}
}

// Stop ends the map that is being made.
func (s *Survey) Stop() {
	s.rest()
	if s.client.Drop(s.slot); s.helpers != nil {
		s.cancelIdle = s.client.platform.After(helperPatience, s.Close)
	}
}

// Close is Stop, and ends the helpers at once.
func (s *Survey) Close() {
	for _, helper := range s.helpers {
		helper.Close()
	}
	s.helpers = nil
	s.Stop()
}
