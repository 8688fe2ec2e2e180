package traffic

import (
	"math"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/picture"
)

// Read makes a network of its links, its trips and, unless that is nil, the places of its nodes. Each is TNTP or a table.
// It says what it understood in the Summary of links. A fault is a *dataset.Error with the file and the line.
func Read(links, trips, nodes *dataset.Source) (*Network, error) {
	r := &reader{Network: &Network{memo: &memo{}}, summary: links.Summary(), known: map[string]int{}}
	err := r.read(links, LinksFile, r.tntpLinks, r.tableOfLinks)
	switch {
	case err != nil:
	case len(r.Links) == 0:
		err = links.Fault(0, "it lists no links")
	case trips == nil:
		err = links.Fault(0, "a network needs its trips as well; give that file with it, as trips")
	default:
		r.tripsFile = trips.Name
		if err = r.read(trips, TripsFile, r.tntpTrips, r.tableOfTrips); err == nil && len(r.Trips) == 0 {
			err = trips.Fault(0, "it lists no trips from one node to another")
		}
	}
	if err == nil && nodes != nil {
		r.placed = make([]bool, len(r.Nodes))
		err = r.read(nodes, NodesFile, r.tntpNodes, r.tableOfNodes)
		r.finishPlaces()
	}
	if err != nil {
		return nil, err
	}
	r.warnOfCapacities()
	r.summary.Contents = phrase.Count(len(r.Nodes), "node") + ", " + phrase.Count(len(r.Links), "link") + ", " +
		phrase.Number(r.Demand(), 7) + " trips between " + phrase.Count(len(r.Trips), "pair") + " of zones in " + trips.Name
	if r.Placed {
		r.summary.Contents += ", placed by " + nodes.Name
	}
	return r.Network, nil
}

// A reader is one call of Read.
type reader struct {
	*Network
	summary *dataset.Summary
	known   map[string]int // the nodes, by name
	placed  []bool
	zones   float64 // as the network's header gives them, or 0

	file  *dataset.Source // that is being read
	line  int
	fault error // the first in the line, so that its cells can be read without a check after each
}

func (r *reader) read(file *dataset.Source, wanted Kind, asTNTP, asTable func() error) error {
	kind, isTNTP := kindOf(file)
	if kind != "" && kind != wanted {
		return file.Fault(0, "this holds "+kind.contents()+", but is given as "+string(wanted)+", which is for "+wanted.contents())
	}
	if r.file = file; isTNTP {
		file.Summary().Format = "TNTP"
		return asTNTP()
	}
	return asTable()
}

//go:noinline
func (r *reader) refuse(message string) {
	if r.fault == nil {
		r.fault = r.file.Fault(r.line, message)
	}
}

func (r *reader) checkLimit(count, limit int, things string) {
	if count > limit && r.fault == nil {
		fault := r.file.Fault(r.line, "this is past the limit of "+phrase.Whole(limit)+" "+things)
		fault.Cause, r.fault = limits.ErrExceeded, fault
	}
}

//go:noinline
func (r *reader) warn(message string) { r.summary.Warnings = append(r.summary.Warnings, message) }

func quote(cell []byte) string { return param.Quote(string(cell[:min(len(cell), 200)])) }

func (r *reader) number(cell []byte, what string) float64 {
	v, ok := r.file.Number(cell)
	if !ok {
		r.refuse(what + " is " + quote(cell) + ", which is not a number")
	}
	return v
}

func (r *reader) amount(cell []byte, what string) float64 {
	v := r.number(cell, what)
	if v < 0 {
		r.refuse(what + " is " + quote(cell) + ", but cannot be below 0")
	}
	return v
}

// nameOf spells a node's number in one way, so that 1, 01 and 1.0 are one node. A comma would end it in a list of links.
func nameOf(cell []byte) string {
	name := string(cell)
	if len(name) > 0 && name[0] <= '9' && (name[0] == '0' || strings.ContainsAny(name, ".eE")) {
		if v, err := strconv.ParseFloat(name, 64); err == nil && v == math.Trunc(v) && math.Abs(v) < 1e15 {
			return strconv.FormatInt(int64(v), 10)
		}
	}
	return strings.ReplaceAll(name, ",", "")
}

// node returns the place of a link's end in Nodes, where it is added if it is new.
func (r *reader) node(cell []byte) int {
	name := nameOf(cell)
	i, known := r.known[name]
	if name == "" {
		r.refuse("a link needs a node at each end")
	} else if !known {
		i, r.known[name], r.Nodes = len(r.Nodes), len(r.Nodes), append(r.Nodes, picture.Junction{Name: name})
	}
	return i
}

// addLink takes the cells of the two ends, the capacity, the free-flow time, B and the power.
func (r *reader) addLink(cells [][]byte, fixed float64) {
	link := picture.Road{From: r.node(cells[0]), To: r.node(cells[1]), Fixed: fixed, B: r.amount(cells[4], "B"), Power: r.amount(cells[5], "the power")}
	if isInfinite(cells[2]) {
		link.Capacity, link.B = 1, 0
	} else {
		link.Capacity = r.amount(cells[2], "the capacity")
	}
	if link.Closed = isInfinite(cells[3]); !link.Closed {
		link.Free = r.amount(cells[3], "the free-flow time")
		link.Closed = isImpassable(&link)
	}
	r.Links = append(r.Links, link)
	r.checkLimit(len(r.Links), limits.Links, "links")
}

func isInfinite(cell []byte) bool { return oneOf("inf infinity", strings.ToLower(string(cell))) }

func oneOf(words, word string) bool { return strings.Contains(" "+words+" ", " "+word+" ") }

// addTrip passes over trips of no traffic, whose zones need not be in the network, and those within a zone.
func (r *reader) addTrip(from string, to, cell []byte) (flow float64) {
	if flow = r.amount(cell, "the flow"); flow == 0 {
		return 0
	}
	var ends [2]int
	for i, name := range [2]string{from, nameOf(to)} {
		var known bool
		if ends[i], known = r.known[name]; !known && from != nameOf(to) {
			r.refuse("the node " + param.Quote(name) + " does not exist: no link of the network begins or ends there")
		}
	}
	if ends[0] != ends[1] {
		r.Nodes[ends[0]].Zone, r.Nodes[ends[1]].Zone = true, true
		r.Trips = append(r.Trips, Trip{ends[0], ends[1], flow, r.line})
		r.checkLimit(len(r.Trips), limits.Trips, "pairs of zones with traffic")
	}
	return flow
}

// addPlace takes the cells of a node and its two coordinates. A node that no link uses is normal.
func (r *reader) addPlace(cells [][]byte) {
	x, y := r.number(cells[1], "X"), r.number(cells[2], "Y")
	if i, known := r.known[nameOf(cells[0])]; known {
		r.Nodes[i].X, r.Nodes[i].Y, r.placed[i] = x, y, true
	}
}

func (r *reader) finishPlaces() {
	var missing []string
	for i, placed := range r.placed {
		if !placed {
			missing = append(missing, r.Nodes[i].Name)
		}
	}
	if missing != nil {
		r.warn(r.file.Name + " has no place for " + phrase.Noun(len(missing), "node") + " " + phrase.Listed(missing, 4) + ", so the map is laid out without it.")
		return
	}
	flattenDegrees(r.Nodes)
	r.Placed = fitToSquare(r.Nodes)
}

func (r *reader) warnOfCapacities() {
	var closed, free []string
	for i, link := range r.Links {
		if link.Closed {
			closed = append(closed, r.Between(i, "→"))
		} else if link.Capacity == 0 && link.Free == 0 && link.B > 0 {
			free = append(free, r.Between(i, "→"))
		}
	}
	if closed != nil {
		r.warn("Took for closed " + phrase.Count(len(closed), "link") + " with a capacity of 0 or an infinite time: " + phrase.Listed(closed, 4) + ".")
	}
	if free != nil {
		r.warn("Took for open, and crossed in no time, " + phrase.Count(len(free), "link") + " whose capacity and free-flow time are both 0: " +
			phrase.Listed(free, 4) + ". If no car may use such a link, give it a time above 0.")
	}
}
