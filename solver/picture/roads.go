package picture

import (
	"fmt"
	"math"
)

// Roads is a network in which each unknown is the flow on one link.
type Roads struct {
	Nodes []Junction
	Links []Road // one for each unknown
	// Placed is set if the nodes lie where a file put them, and not where they were laid out.
	Placed bool
	// Marginal is set if the flows are the system's optimum, in which each driver counts the delay to all others.
	Marginal bool

	// BeforeName says what a point is compared with, if anything, as in "the network as given". Before holds those flows once they are known.
	Before     []float64
	BeforeName string
}

// Junction is a node of [Roads]. Its place is given from 0 to 1, rightwards and upwards, with one scale for both.
type Junction struct {
	Name string
	X, Y float64
	Zone bool // trips begin or end here
}

// Road is a one-way link, which takes Fixed + Free·(1 + B·(flow/Capacity)^Power).
type Road struct {
	From, To                        int // in Nodes
	Fixed, Free, B, Capacity, Power float64
	Toll                            float64 // in units of time; drivers heed it, but it is no part of their time
	Closed                          bool
}

// Delay returns what a flow adds to the link's time. A flow below 0 adds nothing.
func (r *Road) Delay(flow float64) float64 {
	load := flow / r.Capacity
	switch {
	case r.B == 0 || r.Free == 0:
		return 0
	case r.Power == 0:
		load = 1
	case !(load > 0):
		return 0
	case r.Power == 4:
		load *= load
		load *= load
	case r.Power != 1:
		load = math.Exp(r.Power * math.Log(load)) // twice as quick as math.Pow
	}
	return r.Free * r.B * load
}

// Time returns how long the link takes at a flow.
func (r *Road) Time(flow float64) float64 { return r.Fixed + r.Free + r.Delay(flow) }

// Harm returns the delay that one more driver adds for all the others, flow·t′.
func (r *Road) Harm(flow float64) float64 { return r.Power * r.Delay(flow) }

// TollAt returns a link's toll or, at the system's optimum, the one that would lead there.
func (r *Roads) TollAt(link int, flow float64) float64 {
	if r.Marginal {
		return r.Links[link].Harm(flow)
	}
	return r.Links[link].Toll
}

// Between returns the names of a link's ends with a mark between them.
func (r *Roads) Between(link int, mark string) string {
	return r.Nodes[r.Links[link].From].Name + mark + r.Nodes[r.Links[link].To].Name
}

// TotalTime returns the time that all drivers take together.
func (r *Roads) TotalTime(flows []float64) (total float64) {
	for i, flow := range flows {
		if flow > 0 {
			total += flow * r.Links[i].Time(flow)
		}
	}
	return total
}

func (r *Roads) check(dim int) error {
	if len(r.Links) != dim || r.Before != nil && len(r.Before) != dim {
		return fmt.Errorf("the picture needs a link for each unknown, and has %d for %d", len(r.Links), dim)
	}
	for i, link := range r.Links {
		if min(link.From, link.To) < 0 || max(link.From, link.To) >= len(r.Nodes) {
			return fmt.Errorf("link %d of the picture must join two of its nodes, which count from 0", i)
		}
	}
	return nil
}
