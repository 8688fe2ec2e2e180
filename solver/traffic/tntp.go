package traffic

import (
	"bytes"
	"math"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/internal/phrase"
)

// A tag is a number of a file's header, such as <NUMBER OF LINKS> 76. The zero tag is one that the file does not have.
type tag struct {
	value float64
	line  int
}

// The tags that are read, in the order of tagNames.
const (
	nodeCount = iota
	linkCount
	firstThrough
	tollFactor
	distanceFactor
	totalFlow
	zoneCount
)

var tagNames = [...]string{"NUMBER OF NODES", "NUMBER OF LINKS", "FIRST THRU NODE", "TOLL FACTOR", "DISTANCE FACTOR", "TOTAL OD FLOW", "NUMBER OF ZONES"}

type header [len(tagNames)]tag

// tntp notes a file's tags in h, and gives visit the items of each other line. Comments, colons and semicolons are no items.
func (r *reader) tntp(h *header, visit func(items [][]byte)) error {
	var items [][]byte
	return r.file.Lines(func(line int, text []byte) error {
		text, _, _ = bytes.Cut(text, []byte("~"))
		r.line, text = line, bytes.TrimSpace(text)
		name := ""
		if before, after, closed := bytes.Cut(text, []byte(">")); closed && text[0] == '<' {
			name, text = strings.ToUpper(strings.Join(strings.Fields(string(before[1:])), " ")), after
		}
		items = appendItems(items[:0], text)
		for i := 0; name != "" && i < len(h); i++ {
			if name == tagNames[i] && len(items) > 0 {
				h[i] = tag{r.amount(items[0], "<"+name+">"), line}
				r.checkLimit(int(min(h[linkCount].value, 1e9)), limits.Links, "links")
			}
		}
		if name == "" && len(items) > 0 && items[0][0] != '#' {
			visit(items)
		}
		return r.fault
	})
}

func appendItems(items [][]byte, text []byte) [][]byte {
	from := 0
	for i := 0; i <= len(text); i++ {
		noBreakSpace := i+1 < len(text) && text[i] == 0xc2 && text[i+1] == 0xa0
		if i < len(text) && text[i] > ' ' && text[i] != ';' && text[i] != ':' && !noBreakSpace {
			continue
		}
		if i > from {
			items = append(items, text[from:i])
		}
		if noBreakSpace {
			i++
		}
		from = i + 1
	}
	return items
}

// isHeading knows the names of the columns, where they are not in a comment.
func isHeading(items [][]byte, rowsBefore int) bool {
	return rowsBefore == 0 && !bytes.ContainsAny(items[len(items)-1], "0123456789") && !bytes.ContainsAny(items[0], "0123456789")
}

func (r *reader) tntpLinks() error {
	var h header
	var lines []int // on which each node is first named
	err := r.tntp(&h, func(items [][]byte) {
		const length, toll = 3, 8
		switch {
		case isHeading(items, len(r.Links)):
		case len(items) < 7 || len(items) <= toll && h[tollFactor].value > 0:
			r.refuse("this link has only " + phrase.Count(len(items), "item") + "; it needs its two nodes, capacity, length, free-flow time, B and power, " +
				"and with a toll factor its speed and toll")
		default:
			fixed := 0.0
			if factor := h[distanceFactor].value; factor > 0 {
				fixed = factor * r.amount(items[length], "the length")
			}
			if factor := h[tollFactor].value; factor > 0 {
				fixed += factor * r.amount(items[toll], "the toll")
			}
			r.number(items[0], "the first node")
			r.number(items[1], "the second node")
			for r.addLink(append(items[:length], items[length+1:]...), fixed); len(lines) < len(r.Nodes); {
				lines = append(lines, r.line)
			}
		}
	})
	if stated := h[linkCount]; err == nil && stated.line > 0 && stated.value != float64(len(r.Links)) {
		return r.file.Fault(stated.line, "the header gives "+phrase.Number(stated.value, 9)+" links, but the file lists "+phrase.Whole(len(r.Links))+
			"; mend <NUMBER OF LINKS>, or see if the file was cut short")
	}
	r.zones = h[zoneCount].value
	var beyond []int
	for i := 0; i < len(r.Nodes) && err == nil; i++ {
		number, _ := strconv.ParseFloat(r.Nodes[i].Name, 64)
		if number < h[firstThrough].value && h[firstThrough].value > 1 {
			r.NoThrough = append(r.NoThrough, i)
		}
		if number > h[nodeCount].value || number < 1 {
			beyond = append(beyond, i)
		}
	}
	// Numbers with gaps may pass the count, but only for as long as there are no more nodes than that.
	if stated := h[nodeCount]; beyond != nil && stated.line > 0 && float64(len(r.Nodes)) > stated.value && 2*len(beyond) < len(r.Nodes) {
		return r.file.Fault(lines[beyond[0]], "the node "+r.Nodes[beyond[0]].Name+" does not exist: the header gives "+phrase.Number(stated.value, 9)+" nodes")
	}
	return err
}

func (r *reader) tntpTrips() error {
	var h header
	origin, total := "", 0.0
	err := r.tntp(&h, func(items [][]byte) {
		for ; len(items) > 0 && r.fault == nil; items = items[2:] {
			switch {
			case len(items) == 1:
				r.refuse(quote(items[0]) + " stands alone; a line is Origin and a zone, or has destinations with their flows, as in 2 : 100;")
				return
			case bytes.EqualFold(items[0], []byte("origin")):
				origin = nameOf(items[1])
			case origin == "":
				r.refuse("trips must follow a line that gives their origin, such as Origin 1")
			default:
				total += r.addTrip(origin, items[0], items[1])
			}
		}
	})
	if zones := h[zoneCount].value; zones != r.zones && min(zones, r.zones) > 0 {
		r.warn(r.file.Name + " is for " + phrase.Number(zones, 9) + " zones, but the network has " + phrase.Number(r.zones, 9) + ". It may belong to another.")
	}
	if stated := h[totalFlow]; err == nil && stated.line > 0 && math.Abs(total-stated.value) > 1e-4*stated.value+0.5 {
		r.warn("The trips of " + r.file.Name + " add up to " + phrase.Number(total, 9) + ", but its header gives " + phrase.Number(stated.value, 9) + ". It may have been cut short.")
	}
	return err
}

func (r *reader) tntpNodes() error {
	rows := 0
	return r.tntp(&header{}, func(items [][]byte) {
		switch rows++; {
		case isHeading(items, rows-1):
		case len(items) < 3:
			r.refuse("a node needs its number, X and Y")
		default:
			r.addPlace(items)
		}
	})
}
