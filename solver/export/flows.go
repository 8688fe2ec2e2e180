package export

import (
	"errors"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/internal/sheet"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/picture"
)

// withFlows returns the runs that have flows on roads, the converged ones first.
func withFlows(report *experiment.Report) (runs []*experiment.RunReport, err error) {
	for _, converged := range [2]bool{true, false} {
		for i := range report.Runs {
			if run := &report.Runs[i]; run.Converged() == converged && !run.Repeat && run.X != nil && report.PictureOf(run).Roads != nil {
				runs = append(runs, run)
			}
		}
	}
	if runs == nil {
		return nil, errors.New("there are no flows to write: they belong to problem=traffic")
	}
	return runs, nil
}

// FlowsTNTP returns a road network's flows as TNTP publishes them: From, To, Volume and Cost, for each link in order.
// They are those of the first run that converged, or else of the first.
func FlowsTNTP(report *experiment.Report) (string, error) {
	runs, err := withFlows(report)
	if err != nil {
		return "", err
	}
	roads, lines := report.PictureOf(runs[0]).Roads, []string{"From\tTo\tVolume\tCost"}
	oneItem := func(node int) string { return strings.Join(strings.Fields(roads.Nodes[node].Name), "_") }
	for i, flow := range runs[0].X {
		link := &roads.Links[i]
		lines = append(lines, oneItem(link.From)+"\t"+oneItem(link.To)+"\t"+param.FormatNumber(flow)+"\t"+param.FormatNumber(link.Time(flow)))
	}
	return strings.Join(lines, "\n") + "\n", nil
}

// FlowsCSV returns a row for each link of each run: from, to, flow, time, capacity, toll, closed and the run's status.
// The toll of a system's optimum is the one that would lead there. Flows that are compared with others have those as before.
func FlowsCSV(report *experiment.Report) (string, error) {
	runs, err := withFlows(report)
	if err != nil {
		return "", err
	}
	var s sheet.Sheet
	columns := []string{"from", "to", "flow", "time", "capacity", "toll", "closed", "run", "status"}
	compared := slices.ContainsFunc(runs, func(run *experiment.RunReport) bool { return report.PictureOf(run).Roads.Before != nil })
	if compared {
		columns = append(columns, "before")
	}
	for _, name := range columns {
		s.Text(name)
	}
	s.EndRow()
	for _, run := range runs {
		roads := report.PictureOf(run).Roads
		for i, flow := range run.X {
			writeLink(&s, roads, i, flow)
			s.Text(run.ID())
			if s.Text(run.Status); compared {
				s.Entry(roads.Before, i)
			}
			s.EndRow()
		}
	}
	return s.String(), nil
}

func writeLink(s *sheet.Sheet, roads *picture.Roads, i int, flow float64) {
	link, closed := &roads.Links[i], 0.0
	s.Text(roads.Nodes[link.From].Name)
	if s.Text(roads.Nodes[link.To].Name); link.Closed {
		closed = 1
	}
	for _, v := range [...]float64{flow, link.Time(flow), link.Capacity, roads.TollAt(i, flow), closed} {
		s.Number(v)
	}
}
