package traffic_test

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/traffic"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func shared(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("..", "..", "..", "shared", "data", name))
	if err != nil {
		t.Skipf("the shared data are absent: %v", err)
	}
	return string(content)
}

// read takes the links, the trips and perhaps the nodes.
func read(t testing.TB, texts ...string) (*traffic.Network, *dataset.Summary, error) {
	t.Helper()
	var files [3]*dataset.Source
	for i, text := range texts {
		var err error
		if files[i], err = dataset.Open(t.Context(), [...]string{"links", "trips", "nodes"}[i], []byte(text), nil); err != nil {
			return nil, nil, err
		}
	}
	n, err := traffic.Read(files[0], files[1], files[2])
	return n, files[0].Summary(), err
}

func network(t *testing.T, texts ...string) *traffic.Network {
	t.Helper()
	n, _, err := read(t, texts...)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// solve holds any result to a gap that is found here, and a converged one to the tolerance.
func solve(t *testing.T, n *traffic.Network, method solver.Method, settings solver.Settings) solver.Result {
	t.Helper()
	result := must(solver.Solve(t.Context(), must(n.Equilibrium()).Problem, nil, method, &settings))
	if gap := gapOf(t, n, result.X); math.Abs(gap-result.Residual) > 1e-13+1e-9*gap {
		t.Errorf("the residual is %g, but the gap over all paths is %g", result.Residual, gap)
	}
	return result
}

func equilibrium(t *testing.T, n *traffic.Network) solver.Result {
	t.Helper()
	result := solve(t, n, nil, solver.Settings{Tol: 1e-12})
	if result.Status != solver.Converged {
		t.Fatal(result.Message)
	}
	return result
}

func costAt(n *traffic.Network, link picture.Road, flow float64) float64 {
	delay := 0.0
	if link.Free*link.B > 0 {
		delay = link.Free * link.B * math.Pow(flow/link.Capacity, link.Power)
	}
	if n.Marginal {
		return link.Fixed + link.Free + (1+link.Power)*delay
	}
	return link.Fixed + link.Free + delay + link.Toll
}

// gapOf checks that the flows carry the trips, and finds the quickest times by Bellman and Ford's method.
func gapOf(t *testing.T, n *traffic.Network, flows []float64) float64 {
	t.Helper()
	costs, balance, arriving, total := make([]float64, len(flows)), make([]float64, len(n.Nodes)), make([]float64, len(n.Nodes)), 0.0
	for i, link := range n.Links {
		if flows[i] < 0 || link.Closed && flows[i] != 0 {
			t.Fatalf("link %d has the flow %g", i, flows[i])
		}
		if !link.Closed {
			costs[i] = costAt(n, link, flows[i])
		}
		total += flows[i] * costs[i]
		balance[link.From] -= flows[i]
		balance[link.To] += flows[i]
		arriving[link.To] += flows[i]
	}
	barred, quickest, least := map[int]bool{}, map[int][]float64{}, 0.0
	for _, node := range n.NoThrough {
		barred[node] = true
	}
	for _, trip := range n.Trips {
		if trip.From == trip.To {
			continue
		}
		if quickest[trip.From] == nil {
			quickest[trip.From] = timesFrom(n, trip.From, costs, barred)
		}
		least += trip.Flow * quickest[trip.From][trip.To]
		balance[trip.From] += trip.Flow
		balance[trip.To] -= trip.Flow
		arriving[trip.To] -= trip.Flow
	}
	for node, lost := range balance {
		if limit := 1e-12 * n.Demand(); math.Abs(lost) > limit || barred[node] && arriving[node] > limit {
			t.Fatalf("node %d loses %g, and %g pass through it", node, lost, arriving[node])
		}
	}
	if total == 0 {
		return 0
	}
	return (total - least) / total
}

func timesFrom(n *traffic.Network, origin int, costs []float64, barred map[int]bool) []float64 {
	times, passable := make([]float64, len(n.Nodes)), make([]bool, len(n.Nodes))
	for i := range times {
		times[i], passable[i] = math.Inf(1), !barred[i] || i == origin
	}
	times[origin] = 0
	for changed := true; changed; {
		changed = false
		for i := range n.Links {
			if link := &n.Links[i]; !link.Closed && passable[link.From] && times[link.From]+costs[i] < times[link.To] {
				times[link.To], changed = times[link.From]+costs[i], true
			}
		}
	}
	return times
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %.12g, want %.12g", what, got, want)
	}
}
