package problems

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/cite"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/traffic"
)

func roadNetwork() Info {
	const likeData = " It is named, or held in the string, as data is."
	return Info{
		ID: "traffic", Name: "Traffic network", Methods: "auto", Tol: traffic.DefaultGap,
		Showcase:   "methods=auto",
		Summary:    "Every driver takes a quickest path, and slows the others. Click a road to close it, or open your own network with its trips.",
		Source:     "Wardrop's first principle (1952), and the objective of Beckmann, McGuire and Winsten (1956).",
		References: cite.Works("wardrop1952theoretical", "beckmann1956studies"),
		Known:      "The gradient of Beckmann's convex objective. The flow is unique on each link whose time grows with it. The residual is the relative gap over all paths.",
		Start:      "everyone on the path that is quickest when the roads are empty",
		Formula:    []string{"t = t₀(1 + B(v/capacity)ᵖ)", "a link takes t at the flow v", "each path in use is a quickest"},
		Data:       dataset.Own, Read: readNetwork,
		Files: []File{{Key: "trips", Beside: sibling("trips")}, {Key: "nodes", Beside: sibling("node"), Optional: true}},
		Params: []param.Spec{{
			Key: "demand", Name: "Demand", Default: "1", Bounds: &param.Interval{Max: 1e6, OpenMin: true}, Slider: &param.Slider{Min: 0.2, Max: 2},
			Help: "What the flow of every trip is multiplied by.",
		}, {
			Key: "close", Name: "Closed links", Kind: param.Text, Automatic: "none",
			Help: "One-way links to close, each by its two nodes, as in 1-2,3-4.",
		}, {
			Key: "toll", Name: "Tolls", Kind: param.Text, Automatic: "none",
			Help: "Links with a toll, in units of time, as in 1-2:5,3-4:0.5. Drivers heed it, but the total time leaves it out.",
		}, {
			Key: "optimum", Name: "Optimum of", Kind: param.Choice, Choices: []string{"user", "system"}, Default: "user",
			Help: "With user, no driver can do better alone. With system the total time is least, and the answer has the tolls that lead there.",
		}, {
			Key: "trips", Name: "Trips file", Kind: param.Text, Automatic: "X_trips.tntp beside X_net.tntp",
			Help: "The trips on the network of data." + likeData,
		}, {
			Key: "nodes", Name: "Nodes file", Kind: param.Text, Automatic: "X_node.tntp beside X_net.tntp, or else a map is laid out",
			Help: "The coordinates of the nodes." + likeData,
		}},
		Idle: func(param.Values) []string { return []string{"trips", "nodes"} }, // a file is chosen, and not typed
		Size: func(in Input) (dim, entries int, err error) {
			n, err := networkOf(in)
			if err != nil {
				return 0, 0, err
			}
			const numbersForAPair = 30
			return len(n.Links), numbersForAPair * len(n.Trips), nil
		},
		Build: buildTraffic,
	}
}

// sibling returns how the name of a file of TNTP follows from that of its network.
func sibling(word string) func(data string) string {
	return func(data string) string {
		for i, own := range [...]string{word, phrase.Capital(word)} {
			if at := strings.LastIndex(data, [...]string{"_net.", "_Net."}[i]); at >= 0 && !strings.ContainsAny(data[at:], `/\`) {
				return data[:at+1] + own + data[at+len("_net"):]
			}
		}
		return ""
	}
}

func readNetwork(files []*dataset.Source) (*dataset.Dataset, error) {
	n, err := traffic.Read(files[0], files[1], files[2])
	return &dataset.Dataset{Own: n, Summary: *files[0].Summary()}, err
}

func networkOf(in Input) (*traffic.Network, error) {
	if in.Data == nil {
		return traffic.Town(in.Seed), nil
	}
	if n, ok := in.Data.Own.(*traffic.Network); ok {
		return n, nil
	}
	return nil, &param.Error{Key: "data", Message: "this is no network; read it with the problem's own Read"}
}

func buildTraffic(in Input) (Instance, error) {
	given, _ := networkOf(in) // Size has had it
	n, err := given.With(in.Values["close"], in.Values["toll"], in.Values.Float("demand"))
	if err != nil {
		return Instance{}, err
	}
	if !in.Unseen {
		n.LayOut()
	}
	selfish := *n
	n.Marginal = in.Values["optimum"] == "system"
	e, err := n.Equilibrium()
	if errors.Is(err, traffic.ErrNoPath) && in.Values.Has("close") {
		if _, anyway := given.Equilibrium(); anyway == nil {
			return Instance{}, &param.Error{Key: "close", Cause: traffic.ErrNoPath, Message: "this cuts off a trip: " + err.Error()}
		}
	}
	if err != nil {
		return Instance{}, err
	}
	names := n.Names()
	instance := Instance{
		Problem: e.Problem, Start: e.Start, Names: names,
		Measures: func(flows []float64) []Measure { return trafficMeasures(n, e, flows) },
		Answer:   func(flows []float64) []Measure { return trafficAnswer(n, names, flows) },
	}
	if in.Data == nil && in.Values["trips"]+in.Values["nodes"] != "" {
		instance.Warnings = []string{"trips and nodes have no effect, since no network is given as data."}
	}
	if n.Marginal && in.Values.Has("toll") {
		instance.Warnings = append(instance.Warnings, "The tolls do not move the system's optimum, but only the drivers' own choice that it is set against.")
	}
	show := func(in *Instance, before []float64) {
		n.Before = before
		roads := n.Roads // a copy, since a report may hold the last
		in.Picture.Roads = &roads
	}
	other, asGiven := given, in.Values["close"]+in.Values["toll"] == "" && in.Values.Float("demand") == 1
	if n.Marginal {
		other, n.BeforeName = &selfish, "the drivers' own choice"
	} else if !asGiven {
		n.BeforeName = "the network as given"
	}
	ofGiven := asGiven || !n.Marginal
	if show(&instance, nil); n.BeforeName == "" {
		return instance, nil
	}
	if flows := given.AsGiven(); flows != nil && ofGiven {
		show(&instance, flows)
		return instance, nil
	}
	before, err := other.Equilibrium()
	if err == nil {
		instance.Compare = &Comparison{before.Problem, func(in *Instance, flows []float64) {
			if flows = slices.Clone(flows); ofGiven && before.Gap(flows) <= traffic.DefaultGap {
				given.KeepAsGiven(flows)
			}
			show(in, flows)
		}}
	}
	return instance, err
}

func trafficMeasures(n *traffic.Network, e *traffic.Equilibrium, flows []float64) []Measure {
	total := n.TotalTime(flows)
	measures := []Measure{{"relative gap", e.Gap(flows)}, {"total time", total}, {"mean time", total / n.Demand()}}
	switch before := n.TotalTime(n.Before); {
	case n.Before == nil:
	case n.Marginal:
		price := before / total
		if e.Gap(flows) > 1e-3 { // the least total is not known yet
			price = math.NaN()
		}
		measures = append(measures, Measure{"selfish total time", before}, Measure{"price of anarchy", price})
	default:
		measures = append(measures, Measure{"total time as given", before})
	}
	return measures
}

func trafficAnswer(n *traffic.Network, names []string, flows []float64) (answer []Measure) {
	for i, name := range names {
		answer = append(answer, Measure{name, flows[i]})
	}
	for i := 0; n.Marginal && i < len(names); i++ {
		answer = append(answer, Measure{"toll " + names[i], n.Links[i].Harm(flows[i])})
	}
	return answer
}
