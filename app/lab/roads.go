package lab

import (
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/app/figure"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/traffic"
)

// RoadTool names the choice of what a click on a road does: "close" or "toll", as the key that it changes.
const RoadTool = "road.tool"

// ShowsRoads reports whether a canvas is a map of roads.
func (l *Lab) ShowsRoads(id string) bool {
	return (id == figure.Roads || id == figure.Changes) && l.Main.Report != nil && l.Main.Report.Problem.Picture.Roads != nil
}

// RoadTools lists the keys that a click on a road may change, the one in use first.
func (l *Lab) RoadTools() []string {
	tools := []string{"close", "toll"}
	if l.tolling {
		slices.Reverse(tools)
	}
	named := split(l.Controls())
	listsKeys := len(named) > 0 && !slices.Contains([]string{AllControls, MainControls}, named[0])
	return slices.DeleteFunc(tools, func(key string) bool {
		return l.Varied(key) || listsKeys && !slices.Contains(named, key) || key == "toll" && l.Main.Report.Problem.Picture.Roads.Marginal
	})
}

// clickRoad closes or opens the road at a pixel, or puts a toll on it or takes that off.
func (l *Lab) clickRoad(canvas string, at plot.Point) {
	c, _ := l.canvas(canvas)
	size, tools := l.sizes[canvas], l.RoadTools()
	roads, link, flow := figure.RoadAt(l.Figure(c), at, size.X, size.Y)
	if link < 0 || len(tools) == 0 {
		return
	}
	key, name := tools[0], roads.Between(link, "-")
	items := traffic.Items(l.Expanded.Get(key))
	others := slices.DeleteFunc(slices.Clone(items), func(item string) bool {
		rest, found := strings.CutPrefix(item, name)
		return found && (rest == "" || strings.ContainsAny(rest[:1], ": ("))
	})
	if len(others) == len(items) {
		if key == "toll" { // a first guess, in one digit, to be changed in its field
			name += ":" + param.FormatNumber(rounded(firstToll(&roads.Links[link], flow), 1))
		}
		others = append(others, name)
	}
	l.hovered, l.hover, l.Edited = canvas, at, key
	l.edit(l.with(key, strings.Join(others, ",")), "")
}

func firstToll(link *picture.Road, flow float64) float64 {
	if toll := link.Time(flow) / 2; toll > 0 {
		return toll
	}
	return 1
}

// OptimalTolls returns the value of the key toll under which drivers choose the system's optimum that is on show.
// It is "" if there is none, or a link could not hold it.
func (l *Lab) OptimalTolls() string {
	report := l.Main.Report
	roads := report.Problem.Picture.Roads
	if roads == nil || !roads.Marginal || !report.Runs[0].Converged() || report.SweepKey != "" || len(roads.Links) > linkBytes/16 {
		return ""
	}
	var items []string
	for i, flow := range report.Runs[0].X {
		items = append(items, report.Problem.Names[i]+":"+param.FormatNumber(rounded(roads.TollAt(i, flow), 6)))
	}
	return strings.Join(traffic.Items(strings.Join(items, ",")), ",")
}
