package figure

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/app/plot"
)

func TestStrategiesGoByTheNamesThatTheyAreGiven(t *testing.T) {
	for _, names := range [][]string{
		{"High", "Plan: B", "2019", "High", "", "y3"},
		{"x: High", "x: Plan: B", "x: 2019", "y: High", "y: ", "y3"},
	} {
		report := solve(t, "problem=game")
		report.Problem.Names = names
		f := New("strategies", report, whole)
		wantAll(t, record(f, sizes[1]).text(), "High", "|Plan: B|", "|2019|", "|column 2|", "|column 3|")
		wantAll(t, f.Describe().Summary, ": x: High = 0.333, x: Plan: B = 0.333, x: 2019 = 0.333, y: High = 0.333, y: column 2 = ")
	}
}

func TestStrategiesOfAnyNameFit(t *testing.T) {
	odd := []string{strings.Repeat("W", 500), "<b>&\"\x00\n", "名前がとても長い戦略の見出しです", "🙂🙂🙂🙂🙂🙂🙂🙂🙂🙂🙂🙂", "\xff", strings.Repeat("raise the price ", 5)}
	for _, link := range []string{"problem=game", "problem=game&A=3,-1,0,2;-2,1,1,0", "problem=game&payoff=random&n=12&m=9"} {
		session := begin(t, link+"&maxiter=100")
		report := finish(t, session)
		report.Problem.Names = nil
		for i := range report.Problem.Dim {
			report.Problem.Names = append(report.Problem.Names, "n"+odd[i%len(odd)]+"#"+strconv.Itoa(i))
		}
		likeliest := "#" + strconv.Itoa(slices.Index(report.Runs[0].X, slices.Max(report.Runs[0].X)))
		for _, size := range slices.Concat(sizes, phones, []plot.Point{{X: 470, Y: 600}}) {
			f := New("strategies", report, whole)
			drawn := record(f, size)
			wantAll(t, drawn.text(), likeliest)
			for _, fault := range drawn.faults(size) {
				t.Errorf("%s at %v: %s", link, size, fault)
			}
			checkHover(t, link, f, NoCursor, size)
		}
	}
}
