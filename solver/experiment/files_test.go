package experiment_test

import (
	"errors"
	"io/fs"
	"math"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
)

// With 4,000 drivers a trip takes 91 minutes, and 75 without the link from A to B. The least mean is 74.8.
const (
	bridgeLinks = "from,to,capacity,time,B,power\nS,A,500,5,1,1\nA,T,1,50,0,1\nS,B,1,50,0,1\nB,T,500,5,1,1\nA,B,1,1,0,1\n"
	bridgeTrips = "origin,destination,trips\nS,T,4000\n"
)

var folder = map[string]string{
	"a_net.csv": bridgeLinks, "a_trips.csv": bridgeTrips, "b_net.csv": bridgeLinks, "half.csv": "S,T,2000\n", "lost.csv": "S,T,1\nT,S,1\n",
	"C_Net.csv": bridgeLinks, "C_Trips.csv": bridgeTrips, "C_Node.csv": "node,x,y\nS,east,1\n",
	"typo.tsv": "(3,3)\t(0,5)\n(5,0)\t(1,x)\n", "three.tsv": "(3,3,1)\t(0,5,1)\n(5,0,2)\t(1,1,2)\n", "bare.csv": "(3,3),(0,5)\n(5,0),(1,1)\n",
	"pairs.tsv": "3,3\t0,5\n5,0\t1,1\n", "signs.tsv": "1,-1\t-1,1\n-1,1\t1,-1\n", "named.csv": ",C,D\nC,\"(3,3)\",\"(0,5)\"\nD,\"(5,0)\",\"(1,1)\"\n",
}

func inFolder(t *testing.T, text string) (*experiment.Report, error) {
	return experiment.Run(t.Context(), text, experiment.Options{Open: func(name string) ([]byte, error) {
		if content, found := folder[name]; found {
			return []byte(content), nil
		}
		return nil, fs.ErrNotExist
	}})
}

func TestANetworksMeasures(t *testing.T) {
	for text, want := range map[string]map[string]float64{
		"data=a_net.csv":                             {"mean time": 91, "total time": 364000, "A→B": 4000},
		"data=a_net.csv&trips=half.csv":              {"mean time": 51},
		"data=b_net.csv&trips=mine:%0AS,T,2000":      {"mean time": 51},
		"problem=traffic&data=a_net.csv&demand=0.5":  {"mean time": 51, "total time as given": 364000},
		"data=a_net.csv&close=A-B":                   {"mean time": 75, "total time as given": 364000, "A→B": 0},
		"data=a_net.csv&toll=A-B:30&methods=grads":   {"mean time": 75},
		"data=a_net.csv&optimum=system":              {"mean time": 74.8, "price of anarchy": 91 / 74.8, "toll S→A": 22, "toll A→T": 0},
		"data=a_net.csv&optimum=system&close=A-B":    {"price of anarchy": 1},
		"data=a_net.csv&toll=S-A:22,B-T:22&start=17": {"mean time": 74.8, "A→B": 400},
	} {
		report, err := inFolder(t, text)
		if err != nil {
			t.Fatal(text, err)
		}
		run, got := report.Runs[0], map[string]float64{}
		for _, m := range append(run.Measures, run.Answer...) {
			got[m.Name] = m.Value
		}
		for name, value := range want {
			if found, has := got[name]; !has || math.Abs(found-value) > 1e-5*(1+value) {
				t.Errorf("%s: %s is %g, want %g", text, name, found, value)
			}
		}
		if !run.Converged() || run.Residual > 1e-10 || got["relative gap"] != run.Residual || strings.Contains(text, "start") != (report.Warnings != nil) {
			t.Errorf("%s: %s %v", text, run.Message, report.Warnings)
		}
	}
}

func TestJoinedFilesNeedNoOthers(t *testing.T) {
	content := dataset.Join([]byte(bridgeLinks), dataset.Part{Key: "trips", Name: "day one.csv", Content: []byte(bridgeTrips)})
	for text, missing := range map[string]bool{"data=x": false, "data=x_net.csv&trips=day one.csv": false, "data=x&trips=other.csv": true} {
		report, err := experiment.Run(t.Context(), text, experiment.Options{Content: []byte(strings.ReplaceAll(string(content), "\n", "\r\n"))})
		if errors.Is(err, experiment.ErrNoData) != missing || !missing && (err != nil || report.Runs[0].X[4] != 4000) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestAFileAloneTellsItsProblemOrAsks(t *testing.T) {
	for text, want := range map[string]string{
		"data=signs.tsv": "nash", "data=named.csv": "nash", "data=pairs.tsv&problem=nash": "nash", "payoffs=(1,1)": "nash", "game=kuhn": "nash", "optimum=system": "traffic",
		"data=pairs.tsv":                   "set problem=nash for pairs",
		"data=pairs.tsv&problem=game":      "set problem=nash",
		"data=pairs.tsv&problem=affine":    "set problem=nash",
		"data=named.csv&problem=game":      "set problem=nash",
		"data=bare.csv&problem=game":       "problem=nash",
		"data=typo.tsv":                    `typo.tsv: line 2: "(1,x)" is not a pair`,
		"data=three.tsv":                   ".nfg",
		"payoffs=(1,000, 500),(0,0)":       "(1500, 2)",
		"data=C_Net.csv":                   "Did without C_Node.csv: line 2",
		"data=b_net.csv":                   `b_net.csv: its trips were looked for in "b_trips.csv"`,
		"data=a_net.csv&trips=lost.csv":    "lost.csv: line 2: no path leads from T to S",
		"data=a_net.csv&close=S-A,S-B":     "close: this cuts off a trip: a_trips.csv: line 2",
		"data=a_net.csv&nodes=nowhere.csv": "not exist",
	} {
		report, err := inFolder(t, text)
		if err == nil && report.Problem.ID != want && !strings.Contains(strings.Join(report.Warnings, ""), want) || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v; want %s", text, err, want)
		}
	}
}
