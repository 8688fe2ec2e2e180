package traffic

import (
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/solver/param"
)

// With returns a copy of the network in which the links of the list closed, such as "1-2,3-4", are closed, those of tolls,
// such as "1-2:5", cost that much more time, and every trip's flow is multiplied by demand. A name stands for all
// the links between its two nodes, in that direction, and "1-2 (2)" for the second. The error is a *param.Error of the key close or toll.
func (n *Network) With(closed, tolls string, demand float64) (*Network, error) {
	changed := *n
	changed.Links, changed.Trips = slices.Clone(n.Links), slices.Clone(n.Trips)
	for i := range changed.Trips {
		changed.Trips[i].Flow *= demand
	}
	if closed+tolls == "" {
		return &changed, nil
	}
	named := n.index()
	for _, name := range Items(closed) {
		links := named[withoutBlanks(name)]
		if links == nil {
			return nil, n.noSuchLink("close", name)
		}
		for _, i := range links {
			changed.Links[i].Closed = true
		}
	}
	for _, item := range Items(tolls) {
		at := max(strings.LastIndex(item, ":"), 0)
		toll, ok := param.ParseNumber(item[min(at+1, len(item)):])
		if !ok || toll < 0 || at == 0 {
			return nil, &param.Error{Key: "toll", Message: param.Quote(item) + " is not a link with a toll from 0 up, in units of time, such as " + n.Between(0, "-") + ":5"}
		}
		links := named[withoutBlanks(item[:at])]
		if links == nil {
			return nil, n.noSuchLink("toll", item[:at])
		}
		for _, i := range links {
			changed.Links[i].Toll = toll
		}
	}
	return &changed, nil
}

// Items takes apart a list of links, and spells each with a bare hyphen.
func Items(list string) (items []string) {
	for item := range strings.SplitSeq(list, ",") {
		for _, mark := range [...]string{"→", "->", "–"} {
			item = strings.Replace(item, mark, "-", 1)
		}
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

func withoutBlanks(text string) string { return strings.ReplaceAll(text, " ", "") }

// index returns the links by the names that a list may give them.
func (n *Network) index() map[string][]int {
	named := map[string][]int{}
	for i := range n.Links {
		name := withoutBlanks(n.Between(i, "-"))
		named[name] = append(named[name], i)
		named[name+"("+strconv.Itoa(len(named[name]))+")"] = []int{i}
	}
	return named
}

func (n *Network) noSuchLink(key, name string) error {
	hint := "; name one by its two nodes, as in " + n.Between(0, "-")
	for i, link := range n.Links {
		if withoutBlanks(name) == withoutBlanks(n.Nodes[link.To].Name+"-"+n.Nodes[link.From].Name) {
			hint = "; links are one-way, and there is " + n.Between(i, "-")
		}
	}
	return &param.Error{Key: key, Cause: param.ErrUnknown, Message: "there is no link " + param.Quote(name) + hint}
}

// AsGiven returns the equilibrium's flows on the network that this one was made from by [Network.With], if [Network.KeepAsGiven] has had them.
func (n *Network) AsGiven() []float64 {
	if n.memo == nil || n.memo.asGiven.Load() == nil {
		return nil
	}
	return *n.memo.asGiven.Load()
}

// KeepAsGiven keeps those flows for every such copy of a network that was read.
func (n *Network) KeepAsGiven(flows []float64) {
	if n.memo != nil {
		n.memo.asGiven.Store(&flows)
	}
}
