package traffic

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/solver/dataset"
)

// Kind is what a file of a network holds. It is spelt as the key that names such a file.
type Kind string

// The kinds of file. No key takes flows, which are a result.
const (
	LinksFile Kind = "data"
	TripsFile Kind = "trips"
	NodesFile Kind = "nodes"
	FlowsFile Kind = "flows"
)

func (k Kind) contents() string {
	if k == LinksFile {
		return "a network's links"
	}
	return "a network's " + string(k)
}

// The columns of the three tables, each by the names that it may have, without their spaces and signs.
const (
	fromNames = "from fromnode fromnodeid initnode init tail source start startnode origin anode o i u originid ozoneid orig"
	toNames   = "to tonode tonodeid termnode term head target end endnode destination dest bnode d j v destinationid dzoneid"
)

var (
	linkColumns = []string{fromNames, toNames, "capacity cap", "freeflowtime freeflowtraveltime fft fftt fftime freetime freeflow t0 time traveltime cost", "b alpha", "power beta p"}
	tripColumns = []string{fromNames, toNames, "trips demand flow volume count ton"}
	nodeColumns = []string{"node nodeid id name", "x xcoord lon lng long longitude", "y ycoord lat latitude"}
)

// errSeenEnough ends the reading of rows after the first.
var errSeenEnough = errors.New("seen enough")

// findColumns returns the place of each column among the cells of a header, or −1, and whether the first so many were all found.
func findColumns(cells [][]byte, columns []string, needed int) (places []int, found bool) {
	names := make([]string, len(cells))
	for j, cell := range cells {
		cell, _, _ = bytes.Cut(cell, []byte("(")) // a unit
		names[j] = strings.Map(func(c rune) rune {
			if c == ' ' || strings.ContainsRune("_-.~#", c) {
				return -1
			}
			return c
		}, strings.ToLower(string(cell)))
	}
	for _, spellings := range columns {
		place := -1
		for _, name := range strings.Fields(spellings) {
			if place < 0 {
				place = slices.Index(names, name)
			}
		}
		places = append(places, place)
	}
	return places, !slices.Contains(places[:needed], -1)
}

// KindOf tells from its first lines what a file holds. It returns "" for any file that does not say.
func KindOf(file *dataset.Source) Kind {
	kind, _ := kindOf(file)
	return kind
}

func kindOf(file *dataset.Source) (kind Kind, isTNTP bool) {
	head := bytes.ToUpper(bytes.TrimSpace(file.Text[:min(len(file.Text), 4096)]))
	has := func(text string) bool { return bytes.Contains(head, []byte(text)) }
	first := head[:bytes.IndexAny(append(head, '\n'), "\r\n")]
	items := appendItems(nil, first)
	switch tagged := len(first) > 0 && (first[0] == '<' || first[0] == '~' && !bytes.Contains(first, []byte(","))); {
	case tagged && has("VOLUME") && !has("CAPACITY") || len(items) == 4 && string(items[2]) == "VOLUME" && string(items[3]) == "COST":
		return FlowsFile, true
	case tagged && has("<NUMBER OF LINKS>"):
		return LinksFile, true
	case tagged && (has("<TOTAL OD FLOW>") || has("\nORIGIN")) || len(items) == 2 && string(items[0]) == "ORIGIN" && items[1][0] <= '9':
		return TripsFile, true
	case len(items) >= 3 && string(items[0]) == "NODE" && bytes.HasSuffix(first, []byte(";")) && bytes.Count(first, []byte(";")) == 1:
		return NodesFile, true
	case tagged:
		return "", true
	}
	_ = file.Rows(func(_ int, cells [][]byte) error { // a fault is told when the rows are read
		if _, found := findColumns(cells, linkColumns, 4); found {
			kind = LinksFile
		} else if _, found = findColumns(cells, tripColumns, 3); found && len(cells) == 3 {
			kind = TripsFile
		} else if _, found = findColumns(cells, nodeColumns, 3); found {
			kind = NodesFile
		}
		return errSeenEnough
	})
	return kind, strings.HasSuffix(file.Name, ".tntp") && kind != LinksFile && !bytes.Contains(first, []byte(","))
}

// table gives visit the cells of the columns in each row, with nil for a column that the table lacks.
// Without a header that names those needed, unnamed is asked about the first row, and gives their places or nil.
func (r *reader) table(columns []string, needed int, example string, unnamed func(first [][]byte) []int, visit func(cells [][]byte)) error {
	var places []int
	picked := make([][]byte, len(columns))
	return r.file.Rows(func(line int, cells [][]byte) error {
		if r.line = line; places == nil {
			var named bool
			if places, named = findColumns(cells, columns, needed); named {
				return nil
			}
			if places = unnamed(cells); places == nil {
				r.refuse("the first row must name the columns, as in " + example)
				return r.fault
			}
			if _, isRow := r.file.Number(cells[places[needed-1]]); !isRow {
				return nil
			}
		}
		for i, place := range places {
			if picked[i] = nil; place >= len(cells) {
				picked[i] = []byte{}
			} else if place >= 0 {
				picked[i] = cells[place]
			}
		}
		visit(picked)
		return r.fault
	})
}

func threeInOrder(first [][]byte) []int {
	if len(first) != 3 {
		return nil
	}
	return []int{0, 1, 2}
}

func (r *reader) tableOfLinks() error {
	// The B and the power of the Bureau of Public Roads. A fraction suits either decimal mark.
	usual, assumed := [2]string{"3/20", "4"}, false
	err := r.table(linkColumns, 4, "from, to, capacity, free flow time, B, power", func([][]byte) []int { return nil }, func(cells [][]byte) {
		for i, value := range usual {
			if cells[4+i] == nil {
				cells[4+i], assumed = []byte(value), true
			}
		}
		r.addLink(cells, 0)
	})
	if assumed {
		r.warn("The links do not have both a column B and a column power; the usual B = 0.15 or power = 4 stands in.")
	}
	return err
}

func (r *reader) tableOfTrips() error {
	if matrix, err := r.matrixOfTrips(); matrix {
		return err
	}
	return r.table(tripColumns, 3, "origin, destination, trips", threeInOrder, func(cells [][]byte) { r.addTrip(nameOf(cells[0]), cells[1], cells[2]) })
}

// matrixOfTrips reads a table with a row for each origin, if its header is a corner and then destinations. An empty cell is no traffic.
func (r *reader) matrixOfTrips() (isMatrix bool, err error) {
	var zones [][]byte
	err = r.file.Rows(func(line int, cells [][]byte) error {
		if r.line = line; !isMatrix {
			_, cornerIsNode := r.known[nameOf(cells[0])]
			_, named := findColumns(cells, tripColumns, 3)
			if _, startsWithNode := r.known[nameOf(cells[min(1, len(cells)-1)])]; cornerIsNode || named || !startsWithNode {
				return errSeenEnough
			}
			zones, isMatrix = slices.Clone(cells), true
			return nil
		}
		if len(cells) > len(zones) {
			r.refuse("this row has more cells than the header has destinations")
		}
		for j := 1; j < len(cells) && r.fault == nil; j++ {
			if len(cells[j]) > 0 {
				r.addTrip(nameOf(cells[0]), zones[j], cells[j])
			}
		}
		return r.fault
	})
	return isMatrix, err
}

func (r *reader) tableOfNodes() error {
	return r.table(nodeColumns, 3, "node, x, y", threeInOrder, r.addPlace)
}
