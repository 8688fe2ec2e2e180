package traffic_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/traffic"
)

func ExampleNetwork() {
	// Pigou's two roads: one always takes an hour, and the other from half an hour up.
	n := &traffic.Network{Trips: []traffic.Trip{{From: 0, To: 1, Flow: 1000}}}
	n.Nodes = []picture.Junction{{Name: "home"}, {Name: "work"}}
	n.Links = []picture.Road{{From: 0, To: 1, Free: 60}, {From: 0, To: 1, Free: 30, B: 1, Capacity: 800, Power: 1}}
	for _, n.Marginal = range []bool{false, true} {
		e, _ := n.Equilibrium()
		result, _ := solver.Solve(context.Background(), e.Problem, nil, solver.GRADS{}, nil)
		fmt.Printf("%s: %.0f, in %.0f minutes\n", result.Status, result.X, n.TotalTime(result.X))
	}
	// Output:
	// converged: [200 800], in 60000 minutes
	// converged: [600 400], in 54000 minutes
}

func TestPublishedNetworks(t *testing.T) {
	var expected map[string]struct{ Objective float64 }
	if err := json.Unmarshal([]byte(shared(t, "expected.json")), &expected); err != nil {
		t.Fatal(err)
	}
	for _, stem := range []string{"Braess-Example/Braess", "SiouxFalls/SiouxFalls", "Anaheim/Anaheim", "Winnipeg/Winnipeg"} {
		folder, name, _ := strings.Cut(stem, "/")
		t.Run(name, func(t *testing.T) {
			n, summary, err := read(t, shared(t, "traffic/"+stem+"_net.tntp"), shared(t, "traffic/"+stem+"_trips.tntp"))
			if err != nil || summary.Warnings != nil {
				t.Fatal(err, summary)
			}
			result := equilibrium(t, n)
			near(t, "the objective over the published one", result.Objective/expected["traffic/"+folder].Objective, 1, 1e-9)
			if name == "Braess" {
				return
			}
			for i, line := range strings.Split(strings.TrimSpace(shared(t, "traffic/"+stem+"_flow.tntp")), "\n")[1:] {
				cells, link := strings.Fields(line), &n.Links[i]
				flow, time := must(strconv.ParseFloat(cells[2], 64)), must(strconv.ParseFloat(cells[3], 64))
				near(t, "the time of "+cells[0]+"→"+cells[1], link.Time(result.X[i]), time, 1e-7*time)
				// Where the time hardly grows, the gap says little of the flow.
				if link.B > 0 && link.Harm(flow) > 1e-4*time {
					near(t, "the flow of "+cells[0]+"→"+cells[1], result.X[i], flow, 1e-5*flow)
				} else if link.B > 0 {
					near(t, "the flow of "+cells[0]+"→"+cells[1], result.X[i], flow, 0.5)
				}
			}
		})
	}
}

// randomNetwork has a ring, so that every trip has a path, and all that real files have besides.
func randomNetwork(seed uint64) *traffic.Network {
	draw, n := rand.New(rand.NewPCG(seed, 0)), &traffic.Network{}
	nodes, scale := 3+draw.IntN(12), math.Pow10(draw.IntN(9)-4)
	n.Nodes = make([]picture.Junction, nodes+2)
	link := func(from, to int) {
		powers := []float64{0, 0.5, 1, 2, 3.5, 4, 4, 4, 8}
		n.Links = append(n.Links, picture.Road{
			From: from, To: to, Free: float64(draw.IntN(8)), B: float64(draw.IntN(4)) * 0.15, Capacity: scale * (2 + 8*draw.Float64()),
			Power: powers[draw.IntN(len(powers))], Toll: float64(draw.IntN(10) / 9),
		})
	}
	for i := range nodes {
		link(i, (i+1)%nodes)
	}
	for range draw.IntN(4 * nodes) {
		link(draw.IntN(nodes), draw.IntN(nodes))
		n.Links[len(n.Links)-1].Closed = draw.IntN(10) == 0
	}
	for _, zone := range []int{nodes, nodes + 1} {
		for range 2 {
			link(zone, draw.IntN(nodes))
			link(draw.IntN(nodes), zone)
		}
		n.NoThrough = append(n.NoThrough, zone)
	}
	for range 1 + draw.IntN(3*nodes) {
		n.Trips = append(n.Trips, traffic.Trip{From: draw.IntN(nodes + 2), To: draw.IntN(nodes + 2), Flow: scale * 3 * draw.Float64()})
	}
	return n
}

func TestRandomNetworks(t *testing.T) {
	for seed := range uint64(150) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			n := randomNetwork(seed)
			selfish := n.TotalTime(equilibrium(t, n).X)
			n.Marginal = true
			optimum := equilibrium(t, n)
			least := n.TotalTime(optimum.X)
			if near(t, "the system's objective", optimum.Objective, least, 1e-12*least); least > selfish*(1+1e-9) {
				t.Errorf("the system's optimum takes %g, and the drivers' own choice %g", least, selfish)
			}
			for i, flow := range optimum.X {
				n.Links[i].Toll = n.TollAt(i, flow)
			}
			n.Marginal = false
			if gap := gapOf(t, n, optimum.X); gap > 2e-12 {
				t.Errorf("under its tolls, the optimum has the gap %g", gap)
			}
		})
	}
}

func TestTheResidualIsTheWholeGapAtAnyLimit(t *testing.T) {
	for _, method := range []solver.Method{solver.Auto{}, solver.GRADS{}, solver.Extragradient{}} {
		for _, limit := range []int{1, 2, 7, 20} {
			if result := solve(t, traffic.Town(2), method, solver.Settings{MaxIter: limit}); result.Status != solver.IterationLimit || result.Iterations != limit || result.Evals < limit {
				t.Errorf("%s, held to %d steps: %s after %d, with %d values", method.Info().ID, limit, result.Status, result.Iterations, result.Evals)
			}
		}
	}
}

func TestAMethodThatLeavesTheSetStillCarriesEveryTrip(t *testing.T) {
	shrinks := solver.Custom{Name: "Shrinks", Begin: func(solver.Oracle) solver.StepFunc {
		return func(next, x []float64) float64 {
			for i, v := range x {
				next[i] = v/2 - float64(i%2)
			}
			return 1
		}
	}}
	if result := solve(t, traffic.Town(1), shrinks, solver.Settings{MaxIter: 500}); result.Status == solver.Converged {
		t.Error(result.Message)
	}
}

func TestAToleranceBelowRoundingStalls(t *testing.T) {
	result := solve(t, traffic.Town(4), nil, solver.Settings{Tol: 1e-30})
	if result.Residual > 0 && (result.Status != solver.Stalled || !strings.Contains(result.Message, "rounding")) || result.Iterations > 5000 {
		t.Errorf("%s after %d steps: %s", result.Status, result.Iterations, result.Message)
	}
}

func TestATownIsTheSameForEver(t *testing.T) {
	sum := fnv.New64a()
	for seed := range uint64(5) {
		town := traffic.Town(seed)
		_, _ = fmt.Fprint(sum, town.Nodes, town.Links, town.Trips)
	}
	if got := sum.Sum64(); got != 0x28204fc08ab3c68 {
		t.Errorf("the towns have changed: their sum is %#x", got)
	}
}

func TestChanges(t *testing.T) {
	n := network(t, "from,to,capacity,time\nNew York,a-b,1,1\nNew York,a-b,1,2\na-b,New York,1,1\nNew York,c,1,1\nc,a-b,1,1\n", "New York,a-b,3\n")
	if names := n.Names(); !slices.Equal(names[:3], []string{"New York→a-b", "New York→a-b (2)", "a-b→New York"}) {
		t.Errorf("the links are called %q", names)
	}
	changed := must(n.With(" New York → a-b ,", "New York-a-b (2):1/2,c-a-b: 3", 2))
	var got []string
	for _, link := range changed.Links {
		got = append(got, fmt.Sprint(link.Closed, link.Toll))
	}
	if want := []string{"true 0", "true 0.5", "false 0", "false 0", "false 3"}; !slices.Equal(got, want) || n.Links[0].Closed || n.Demand() != 3 {
		t.Errorf("the links are %q, want %q and the original unchanged", got, want)
	}
	if flows := equilibrium(t, changed).X; !slices.Equal(flows, []float64{0, 0, 0, 6, 6}) {
		t.Errorf("the flows are %v", flows)
	}
	if _, err := must(changed.With("c-a-b", "", 1)).Equilibrium(); !errors.Is(err, traffic.ErrNoPath) {
		t.Errorf("with every way closed: %v", err)
	}
	for _, c := range [][3]string{{"c-New York", "", "one-way, and there is New York-c"}, {"1-2", "", "no link"}, {"", "c-a-b", "with a toll"}, {"", "c-a-b:-1", "from 0 up"}, {"", ":", "with a toll"}} {
		if _, err := n.With(c[0], c[1], 1); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q: %v", c, err)
		}
	}
}

func TestANetworkOfSomeonesOwnIsChecked(t *testing.T) {
	for i, spoil := range []func(*traffic.Network){
		func(n *traffic.Network) { n.Links[0].To = 99 }, func(n *traffic.Network) { n.Links[0].Free = math.NaN() },
		func(n *traffic.Network) { n.Links[0].Capacity = 0 }, func(n *traffic.Network) { n.Trips[0].Flow = -1 },
		func(n *traffic.Network) { n.NoThrough = []int{-1} }, func(n *traffic.Network) { n.Links = nil },
	} {
		n := traffic.Town(1)
		spoil(n)
		if _, err := n.Equilibrium(); err == nil {
			t.Errorf("fault %d was taken", i)
		}
	}
}

func TestALayoutKeepsNeighboursNearAndOthersApart(t *testing.T) {
	const side = 12
	n := &traffic.Network{}
	n.Nodes = make([]picture.Junction, side*side+2)
	n.Links = []picture.Road{{From: side * side, To: side*side + 1}} // an island
	for i := range side * side {
		if i%side > 0 {
			n.Links = append(n.Links, picture.Road{From: i, To: i - 1})
		}
		if i >= side {
			n.Links = append(n.Links, picture.Road{From: i, To: i - side})
		}
	}
	n.LayOut()
	apart := func(a, b int) float64 { return math.Hypot(n.Nodes[a].X-n.Nodes[b].X, n.Nodes[a].Y-n.Nodes[b].Y) }
	for i, node := range n.Nodes {
		if !(min(node.X, node.Y) >= 0 && max(node.X, node.Y) <= 1) {
			t.Fatalf("node %d is at %v", i, node)
		}
		for j := 0; j < i && i < side*side; j++ {
			if apart(i, j) < 0.2/side {
				t.Errorf("nodes %d and %d are %g apart", i, j, apart(i, j))
			}
		}
	}
	for _, link := range n.Links {
		if length := apart(link.From, link.To); length > 2.5/side {
			t.Errorf("the link from %d to %d is %g long", link.From, link.To, length)
		}
	}
}
