package picture

import (
	"fmt"
	"math"
	"slices"
)

// Graph is a network in which each unknown is the flow along one route.
type Graph struct {
	Name   string // such as "Braess’s network"
	Nodes  []Node
	Links  []Link
	Routes []Route // one for each unknown
}

// Node is a junction. Its place is given from 0 to 1, rightwards and upwards.
type Node struct {
	Name string // a letter or two; may be empty
	X, Y float64
}

// Link is a one-way road that costs Base + Slope·flow^Power.
type Link struct {
	Name        string // may be empty
	From, To    int    // in Nodes
	Base, Slope float64
	Power       float64 // 0 is 1
	Closed      bool    // it is drawn, but no route uses it
}

// Route is a way through the network.
type Route struct {
	Name  string
	Links []int // in Links, in the order of travel
}

// Cost returns what the link costs at a flow.
func (l *Link) Cost(flow float64) float64 {
	if l.Power != 0 {
		flow = math.Pow(flow, l.Power)
	}
	return l.Base + l.Slope*flow
}

// Flow returns the flow on a link, given that on each route.
func (g *Graph) Flow(link int, flows []float64) (sum float64) {
	for i, route := range g.Routes {
		if slices.Contains(route.Links, link) {
			sum += flows[i]
		}
	}
	return sum
}

// RouteCost returns what a route costs, given the flow on each.
func (g *Graph) RouteCost(route int, flows []float64) (sum float64) {
	for _, link := range g.Routes[route].Links {
		sum += g.Links[link].Cost(g.Flow(link, flows))
	}
	return sum
}

func (g *Graph) check(dim int) error {
	if len(g.Routes) != dim {
		return fmt.Errorf("the picture needs a route for each unknown, and has %d for %d", len(g.Routes), dim)
	}
	for i, node := range g.Nodes {
		if !(min(node.X, node.Y) >= 0 && max(node.X, node.Y) <= 1) {
			return fmt.Errorf("node %d of the picture is at (%g, %g); give places from 0 to 1", i, node.X, node.Y)
		}
	}
	for i, link := range g.Links {
		if min(link.From, link.To) < 0 || max(link.From, link.To) >= len(g.Nodes) || link.From == link.To {
			return fmt.Errorf("link %d of the picture must join two of its nodes, which count from 0", i)
		}
	}
	for i, route := range g.Routes {
		if len(route.Links) == 0 || slices.Min(route.Links) < 0 || slices.Max(route.Links) >= len(g.Links) {
			return fmt.Errorf("route %d of the picture must list some of its links, which count from 0", i)
		}
	}
	return nil
}
