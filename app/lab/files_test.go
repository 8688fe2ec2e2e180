package lab

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/export"
	"github.com/aurea-vi/aurea/solver/param"
)

func TestADroppedFileIsSolvedByAuto(t *testing.T) {
	b := open(t, "")
	b.drop("mine.svm", twoRows)
	b.wantState("done")
	b.wantAddress("problem=fit&methods=auto&data=mine.svm:%0A+1%201:1%202:0.5%0A-1%201:-1%202:0.25%0A")
	if b.Main.Report.Problem.Data.Rows != 2 || !b.Main.Report.Runs[0].Converged() {
		t.Errorf("got %+v", b.Main.Report.Runs[0])
	}
	b.drop("mine.svm", twoRows+"+1 2:3\n")
	if rows := b.Main.Report.Problem.Data.Rows; rows != 3 {
		t.Errorf("a newer file of the same name gave %d rows", rows)
	}
}

func TestTheSliderOfAFitSpansItsPath(t *testing.T) {
	b := open(t, "")
	b.drop("sales.csv", "t,sales\n10,105000\n11,107000\n12,109000\n13,111000\n")
	b.wantState("done")
	if want := []string{"predictions", "coefficients", "path", "residual"}; !slices.Equal(b.Shown(), want) {
		t.Fatalf("it shows %v", b.Shown())
	}
	path := b.Main.Report.Path
	b.choose(SliderPrefix+"gamma", strconv.Itoa(len(Stops(b.Ranged(param.Spec{Key: "gamma"})))-1))
	if gamma := b.Text.Get("gamma"); gamma != "8900" && gamma != "9000" { // 4000√5, where the slope reaches 0
		t.Errorf("the slider ends at %s", gamma)
	}
	if again := b.Main.Report.Path; len(path.X) != len(path.Values) || again.Of != path.Of || len(again.X) != len(path.X) {
		t.Errorf("the path was %+v, and is %+v", path, again)
	}
	if b.choose("label", "t"); b.Text.Has("gamma") {
		t.Error("a penalty in the units of one label was kept for another")
	}
	if b.act("dialog", "embed"); !slices.Contains(b.Embedding.Panels, "answer") {
		t.Errorf("its embed would have the panels %v", b.Embedding.Panels)
	}
	if embed := open(t, "problem=fit&view.embed=true"); len(embed.Shown()) != 2 || embed.Main.Report.Path != nil || embed.HasPanel("steps") {
		t.Errorf("an embed shows %v", embed.Shown())
	}
	if race := open(t, "problem=fit&methods=grads,auto&grads.maxiter=3"); race.Focus() != 1 {
		t.Error("the plots are not of the run that gave the answer")
	}
}

func TestAFailedLoadKeepsTheExperiment(t *testing.T) {
	b := open(t, "problem=logistic&data=course.svm&methods=agraal")
	good := b.Main.Report
	b.drop("course.svm", "+1 1:1\n-1 1:oops\n")
	if b.Load == nil || !strings.Contains(b.Load.Fault.Text, "line 2") || b.Main.Report != good {
		t.Fatalf("the load is %+v", b.Load)
	}
	b.act("cancel-load", "")
	b.choose("gamma", "0.1")
	b.wantState("done")
}

func TestAnAmbiguousFileAsksAndThenLoads(t *testing.T) {
	b := open(t, "")
	b.drop("two.csv", "a,b,size\n0,1,2.5\n1,1,3.5\n1,0,1.5\n")
	b.wantAddress(opening().String())
	if fault := b.Load.Fault; fault.Key != "label" || !slices.Equal(fault.Candidates, []string{"a", "b", "size"}) {
		t.Fatalf("the question is %+v", fault)
	}
	b.choose("label", "b")
	b.wantState("done")
	b.wantAddress("problem=fit&methods=auto&data=two.csv:%0Aa,b,size%0A0,1,2.5%0A1,1,3.5%0A1,0,1.5%0A&label=b")
}

func TestALinkToALocalFileAsksForItAndKeepsItsSettings(t *testing.T) {
	b := open(t, "problem=logistic&data=mine.svm&methods=agraal&tol=1e-6")
	if b.wantState("error"); b.Wanted.Name != "mine.svm" {
		t.Fatalf("it wants %+v", b.Wanted)
	}
	b.drop("mine.svm", twoRows)
	b.wantState("done")
	if !slices.Equal(b.shownMethods(), []string{"agraal"}) || b.Main.Report.Problem.Tol != 1e-6 {
		t.Errorf("it solved %s", b.Main.Report.Experiment)
	}
}

func TestAMatrixMarketFileBecomesAnOperator(t *testing.T) {
	b := open(t, "")
	b.drop("m.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 2\n2 2 3\n")
	if !strings.HasPrefix(b.address(), "problem=affine&methods=auto&data=m.mtx:") {
		t.Errorf("the address is %s", b.address())
	}
	b.choose(DataProblem, "game")
	if b.wantState("done"); b.Main.Report.Problem.Dim != 4 {
		t.Errorf("the game has %d unknowns", b.Main.Report.Problem.Dim)
	}
}

func TestASavedExperimentOpensAsItWasSaved(t *testing.T) {
	const link = "F=x2+0.1*x1,-x1&g=box(-1,1)&methods=grads,frb&view.step=3"
	first := open(t, link)
	first.act("download", "experiment")
	second := open(t, "problem=sun")
	for name, content := range first.downloads {
		second.drop(name, content)
	}
	second.wantAddress(link)
	second.wantState("done")
}

// manyRows is too long for a link.
func manyRows(shift int) string {
	var b strings.Builder
	b.WriteString("y;a;b\n")
	for i := range 1200 {
		fmt.Fprintf(&b, "%d;%d;%d\n", i%2, (i+shift)%7, (i*i)%5+i%2)
	}
	return b.String()
}

func (b *browser) paste(cells string) {
	name, _ := PastedName([]byte(cells))
	b.drop(name, cells)
}

func TestALinkNeverOpensWithAnotherPaste(t *testing.T) {
	b := open(t, "")
	links, results := map[string]string{}, map[string]string{}
	pastes := []string{twoRows, twoRows + "+1 2:3\n", manyRows(0), manyRows(1)}
	for _, cells := range pastes {
		b.paste(cells)
		b.wantState("done")
		links[cells], results[cells] = b.address(), export.SolutionCSV(b.Main.Report)
	}
	for i, cells := range pastes {
		b.Show(links[cells])
		if b.settle(); export.SolutionCSV(b.Main.Report) != results[cells] {
			t.Errorf("going back to paste %d shows another", i)
		}
		if elsewhere := open(t, links[cells]); (elsewhere.Wanted == nil) != (i < 2) {
			t.Errorf("in another tab, paste %d wants %+v", i, elsewhere.Wanted)
		}
	}
}

func TestADamagedSavedExperimentReplacesNothing(t *testing.T) {
	first := open(t, "")
	first.drop("big.csv", manyRows(0))
	first.act("download", "experiment")
	whole := first.downloads["aurea-fit-big.aurea"]
	const link = "F=x2+0.3*x1,-x1"
	for content, says := range map[string]string{
		"aurea-experiment 1\n":                              "empty",
		"aurea-experiment 1\nproblem=sun\nmethods=gra":      "unknown method",
		"aurea-experiment 1\nF=x1+x2,-x1\ng=box(-1,":        "g",
		"aurea-experiment 1\nproblem=lass\ndata=absent.csv": "unknown problem",
		whole[:len(whole)/2]:                                "cut short",
	} {
		b := open(t, link)
		if b.drop("e.aurea", content); b.Load == nil || !strings.Contains(b.Load.Fault.Text, says) {
			t.Fatalf("%.50q gave %+v", content, b.Load)
		}
		b.wantAddress(link)
	}
	// Releases have saved bad entries too, which must still open.
	b := open(t, link)
	b.drop("e.aurea", "aurea-experiment 1\nF=x1+\n")
	b.act("open-anyway", "")
	b.wantAddress("F=x1+")
	b.drop("e.aurea", "aurea-experiment 1\nproblem=lasso\ndata=absent.csv\n")
	if b.Wanted == nil || b.Load != nil {
		t.Errorf("a file that names its data should ask for it: %+v", b.Load)
	}
}

func TestAnotherUseKeepsTheCorrections(t *testing.T) {
	b := open(t, "")
	b.drop("t.csv", "a,b,size,id\n0,1,2.5,1\n1,1,3.5,2\n1,0,1.5,3\n")
	b.choose("ignore", "id")
	b.choose(DataProblem, "lasso")
	b.choose("label", "b")
	b.choose("standardize", "true")
	b.choose(DataProblem, "logistic")
	b.wantState("done")
	if data := b.Main.Report.Problem.Data; data.Label != "b" || data.Columns != 2 || !data.Standardized {
		t.Errorf("%s is read as %+v", b.Text, data)
	}
}

func TestAPastedMatrixIsAGameAsATextbookPrintsIt(t *testing.T) {
	b := open(t, "")
	b.paste("2\t5\n1\t3\n")
	for _, want := range []struct {
		rows  string
		value float64
	}{{"maximise", 2}, {"minimise", 3}} {
		report := b.Main.Report
		if value, _ := report.Runs[0].Measure("value"); math.Abs(value-want.value) > 1e-7 || report.MeasureLabel("value") != "value (rows "+want.rows+")" {
			t.Errorf("%s has the %s %g", b.Text, report.MeasureLabel("value"), value)
		}
		b.choose("rows", "minimise")
		b.paste("2\t5\n1\t3.0\n") // the visitor's choice stands
	}

	asked := open(t, "problem=game&data=absent.csv")
	if asked.drop("absent.csv", "2,5\n1,3\n"); asked.Text.Has("rows") {
		t.Errorf("a link that asked for its file changed its meaning: %s", asked.Text)
	}
}

func TestBackFindsItsOwnAmongFilesOfOneName(t *testing.T) {
	b := open(t, "")
	b.drop("data.csv", manyRows(0))
	link, want := b.address(), export.SolutionCSV(b.Main.Report)
	b.choose("task", "regression")
	b.drop("data.csv", manyRows(1))
	if b.Main.Report.Problem.Data.Task != dataset.Regress {
		t.Error("a newer version of the file lost the corrections")
	}
	b.Show(link)
	if b.settle(); export.SolutionCSV(b.Main.Report) != want {
		t.Error("the first address shows the second file")
	}
	if b.act("download", "data"); b.downloads["data.csv"] != manyRows(0) {
		t.Error("the data that is offered is not that on show")
	}
}

func TestAGuessedProblemIsGuessedAgainAndAChosenOneStays(t *testing.T) {
	b := open(t, "view.embed=true&view.controls=all&view.panels=none")
	for _, step := range [][2]string{{"2,5\n1,3\n", "game"}, {manyRows(0), "fit"}} {
		if b.paste(step[0]); b.Text.Get("problem") != step[1] || !b.HasPanel("data") {
			t.Errorf("got %.60s, want %s with its card", b.Text, step[1])
		}
	}
	b.choose(DataProblem, "lasso")
	if b.paste(manyRows(1)); b.Text.Get("problem") != "lasso" {
		t.Errorf("got %.60s", b.Text)
	}

	const broken = "a,b,y\n1,2,0\n2,3\n4,5,1,1"
	if b.paste(broken); b.Refused != broken {
		t.Errorf("of a refused paste, %q is left to mend", b.Refused)
	}

	game := open(t, "problem=game&data=g.csv:%0A2,5%0A1,3")
	game.choose(DataProblem, "lasso")
	game.choose(DataProblem, "game")
	game.wantAddress("problem=game&data=g.csv:%0A2,5%0A1,3")
}
