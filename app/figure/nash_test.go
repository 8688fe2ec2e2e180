package figure

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/experiment"
)

func TestAGamesViewsFollowItsShape(t *testing.T) {
	for link, want := range map[string]string{
		"problem=nash": "replies payoffs", "problem=nash&game=shapley": "payoffs", "problem=nash&game=kuhn": "tree",
		"problem=nash&payoffs=(1,2),(3,4),(5,6),(7,8)": "payoffs", "problem=game&A=3,-1;-2,1": "payoffs",
	} {
		var got []string
		for _, view := range Views(solve(t, link+"&maxiter=50")) {
			if slices.Contains([]string{"replies", "tree", "payoffs"}, view.ID) {
				got = append(got, view.ID)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s has the views %v; want %s", link, got, want)
		}
	}
}

func TestTheTableOfPairsMarksBestReplies(t *testing.T) {
	f := New("payoffs", solve(t, "problem=nash&payoffs=(3,3),(0,5),(2,5);(5,0),(1,1),(2,-1)"), whole)
	if got := fmt.Sprint(f.Describe().Rows); got != "[[1 3, 3 0, 5* 2*, 5*] [2 5*, 0 1*, 1* 2*, −1]]" {
		t.Errorf("the table is %s", got)
	}
	wantAll(t, record(f, sizes[1]).text(), "|3|3|0|5|2|5|5|0|1|1|2|−1|", "Player 2’s best replies", "%")
}

func TestBestRepliesTurnWhereAPlayerIsIndifferent(t *testing.T) {
	for payoffs, want := range map[string]string{
		"(3,0),(0,1);(0,3),(1,0)": "[[0 0] [0 0.25] [1 0.25] [1 1]] [[1 0] [1 0.75] [0 0.75] [0 1]]",
		"(3,5),(0,3);(5,1),(1,0)": "[[0 0] [0 1]] [[1 0] [1 1]]",
		"(0,2),(1,2);(1,7),(1,7)": "[[1 0] [1 0] [0 0] [0 1]] []",
	} {
		f := New("replies", solve(t, "problem=nash&payoffs="+payoffs), whole).(*replies)
		if got := fmt.Sprint(f.curve(0), f.curve(1)); strings.ReplaceAll(got, "-0", "0") != want {
			t.Errorf("%s: the curves are %s; want %s", payoffs, got, want)
		}
	}
}

func TestTheTreeShowsTheProbabilitiesAtTheCursor(t *testing.T) {
	report := solve(t, "problem=nash&game=kuhn")
	report.Runs[0].Trace.Frames = []experiment.Frame{{Heights: slices.Repeat([]float32{1}, report.Problem.Dim)}}
	size := plot.Point{X: 560, Y: 380}
	solved, begun := record(New("tree", report, whole), size), record(New("tree", report, Options{}), size)
	wantAll(t, solved.text(), "|JQ 17%|", "|call 100%|", "|fold 67%|", "|−2|")
	if n := strings.Count(begun.text(), " 50%"); n != 48 {
		t.Errorf("at the start %d of the 48 actions have even chances: %s", n, begun.text())
	}
	if rows := New("tree", report, whole).Describe().Rows; len(rows) != 24 || !slices.ContainsFunc(rows, func(row []string) bool {
		return strings.Join(row[2:], " ") == "K bet call 1"
	}) {
		t.Errorf("the table is %v", rows)
	}
}

func TestAGamesViewsFit(t *testing.T) {
	long := strings.Repeat("W", 60)
	for _, c := range [][2]string{
		{"tree", "game=kuhn"}, {"replies", "methods=auto,grads,extragradient"}, {"payoffs", "game=shapley"},
		{"payoffs", "payoffs=" + strings.Repeat(strings.Repeat("(-1234.5,99999),", 8)+";", 8)},
		{"replies", "payoffs=" + long + `\` + long + "|" + long + "|b%0A" + long + "|1,1|0,0%0Ad|0,0|1,1"},
	} {
		report := solve(t, "problem=nash&"+c[1])
		for _, size := range []plot.Point{{X: 560, Y: 380}, {X: 340, Y: 300}, {X: 1100, Y: 600}} {
			for _, fault := range record(New(c[0], report, whole), size).faults(size) {
				t.Errorf("%s of %.30s at %v: %s", c[0], c[1], size, fault)
			}
		}
	}
}
