package experiment_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/problems"
)

const trend = "t,y\n10,105\n11,107\n12,109\n13,111\n"

// fitted is a converged run, with its answer and measures by name and all its warnings.
type fitted struct {
	*experiment.RunReport
	value    map[string]float64
	warnings string
}

func fitTo(t *testing.T, table, keys string) fitted {
	t.Helper()
	report := run(t, "data=table&"+keys, experiment.Options{Content: []byte(table), Trace: true})
	f := fitted{&report.Runs[0], map[string]float64{}, strings.Join(report.AllWarnings(), "\n")}
	if !f.Converged() {
		t.Fatalf("%s on %.200q: %s", keys, table, f.Message)
	}
	for _, m := range slices.Concat(f.Answer, f.Measures) {
		f.value[m.Name] = m.Value
	}
	return f
}

func (f fitted) want(t *testing.T, tolerance float64, values map[string]float64) {
	t.Helper()
	for name, want := range values {
		if got, ok := f.value[name]; !ok || !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
			t.Errorf("%s is %v, want %v", name, got, want)
		}
	}
}

func (f fitted) warns(t *testing.T, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(f.warnings, part) {
			t.Errorf("no warning says %q: %q", part, f.warnings)
		}
	}
	if parts == nil && f.warnings != "" {
		t.Errorf("it warns: %s", f.warnings)
	}
}

func TestPublicTablesAgreeWithScikitLearn(t *testing.T) {
	folder := filepath.Join("..", "..", "..", "shared", "data")
	content, err := os.ReadFile(filepath.Join(folder, "expected.json"))
	if err != nil {
		t.Skipf("needs ../shared/data: %v", err)
	}
	var expected map[string]struct {
		Label                     string
		Ignored                   []string
		Accuracy, RMSE, Intercept float64
		Coefficients              map[string]float64
	}
	if err := json.Unmarshal(content, &expected); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"titanic_train.csv", "diabetes.tsv", "iris-excel.xlsx"} {
		table, err := os.ReadFile(filepath.Join(folder, "tables", name))
		if err != nil {
			t.Fatal(err)
		}
		want := expected["tables/"+name]
		bare := fitTo(t, string(table), "label="+want.Label)
		plain := fitTo(t, string(table), "gamma=0&label="+want.Label+"&ignore="+strings.Join(want.Ignored, ","))
		t.Log(name, bare.Measures, plain.Measures)
		if want.Coefficients != nil {
			plain.want(t, 1e-9, want.Coefficients)
			plain.want(t, 1e-9, map[string]float64{"intercept": want.Intercept, "RMSE": want.RMSE})
			if bare.value["RMSE"] > 1.01*want.RMSE {
				t.Errorf("%s: the default fit has the measures %v", name, bare.Measures)
			}
			continue
		}
		plain.want(t, 1e-12, map[string]float64{"training accuracy": want.Accuracy, "training accuracy of a constant": 424.0 / 714})
		bare.warns(t, `"Name"`, `"Ticket"`, `"Cabin"`, `"PassengerId"`, `177 in "Age"`)
		if bare.value["training accuracy"] < want.Accuracy-0.01 || bare.value["Sex=male"] > -2 {
			t.Errorf("%s: got %v", name, bare.value)
		}
	}
}

// With one feature the penalty takes just its share of 0.005 off the slope, and the fit passes through the means.
func TestAFitOfOneFeatureHasItsClosedForm(t *testing.T) {
	fitTo(t, trend, "gamma=0").want(t, 1e-11, map[string]float64{"t": 2, "intercept": 85, "RMSE of a constant": math.Sqrt(5)})
	gamma := 0.005 * 4 * math.Sqrt(5)
	f := fitTo(t, trend, "")
	f.want(t, 1e-9, map[string]float64{"t": 1.99, "intercept": 108 - 1.99*11.5, "γ": gamma, "RMSE": 0.005 * math.Sqrt(5)})
	if want := 2*5*0.005*0.005 + gamma*0.995*math.Sqrt(5); math.Abs(f.Objective/want-1) > 1e-9 || f.Method != "auto" {
		t.Errorf("%s reports the objective %v, want %v", f.Method, f.Objective, want)
	}
	if first := f.Trace.Objective[0]; math.Abs(first-10) > 1e-12 {
		t.Errorf("the trace begins at the objective %v, and the mean leaves squares of 20", first)
	}
	f.warns(t)

	// One dummy is fitted by the log-odds of its two groups.
	groups := "g,y\n" + strings.Repeat("a,1\na,0\na,0\na,0\nb,1\nb,1\nb,0\n", 3)
	f = fitTo(t, groups, "gamma=0")
	f.want(t, 1e-9, map[string]float64{"intercept": -math.Log(3), "g=b": math.Log(6), "training accuracy": 5.0 / 7, "training accuracy of a constant": 4.0 / 7})
	if f.warns(t); f.Predictions.Counts != [2][2]int{{9, 3}, {3, 6}} {
		t.Errorf("the confusion table is %v", f.Predictions.Counts)
	}
	for _, keys := range []string{"task=regression", "task=lasso"} {
		fitTo(t, groups, "gamma=0&"+keys).want(t, 1e-9, map[string]float64{"intercept": 0.25, "g=b": 2.0/3 - 0.25})
	}
}

func TestTheToleranceIsRelativeToTheData(t *testing.T) {
	for _, unit := range []float64{1e-150, 1e-12, 1e15, 1e150} {
		table := fmt.Sprintf("t,y\n10,%g\n11,%g\n12,%g\n13,%g\n", 105*unit, 107*unit, 109*unit, 111*unit)
		for _, keys := range []string{"", "methods=grads&tol=1e-8"} {
			fitTo(t, table, keys).want(t, 1e-6, map[string]float64{"t": 1.99 * unit})
		}
	}
}

// randomTable returns columns of correlated features, some of them mostly 0, and last a label that depends on them.
func randomTable(random *rand.Rand, classes bool) [][]float64 {
	rows, features, filled := 40+random.IntN(80), 1+random.IntN(6), []float64{1, 1, 0.2}[random.IntN(3)]
	columns := make([][]float64, features+1)
	for i := range rows {
		common, z := random.NormFloat64(), 2*random.NormFloat64()
		for j := range features {
			v := 0.0
			if random.Float64() < filled || i < 8 {
				v = common + random.NormFloat64()
			}
			columns[j], z = append(columns[j], v), z+v*float64(j%3-1)
		}
		if classes {
			z = math.Copysign(1, z)
		}
		columns[features] = append(columns[features], z)
	}
	return columns
}

func asCSV(columns [][]float64) string {
	var text strings.Builder
	for j := range len(columns) - 1 {
		fmt.Fprintf(&text, "x%d,", j)
	}
	text.WriteString("y")
	for i := range columns[0] {
		for j, column := range columns {
			text.WriteString("\n,"[min(j, 1):][:1] + param.FormatNumber(column[i]))
		}
	}
	return text.String()
}

// predicted works from the answer alone, as a user would.
func (f fitted) predicted(columns [][]float64) []float64 {
	z := slices.Repeat([]float64{f.value["intercept"]}, len(columns[0]))
	for j, column := range columns[:len(columns)-1] {
		floats.AddScaled(z, f.value[fmt.Sprint("x", j)], column)
	}
	return z
}

func TestUnitsAndOriginsLeaveThePredictionsAsTheyWere(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 1))
	for trial := range 60 {
		classes, keys := trial%2 == 0, []string{"", "", "gamma=0"}[trial%3]
		columns := randomTable(random, classes)
		want := fitTo(t, asCSV(columns), keys).predicted(columns)
		for j, column := range columns {
			unit := math.Pow(10, 24*random.Float64()-12)
			if j < len(columns)-1 && random.IntN(2) == 0 {
				unit = -unit
			}
			origin := unit * 1e4 * random.NormFloat64() * float64(random.IntN(2))
			floats.Scale(unit, column)
			if floats.AddConst(origin, column); j == len(columns)-1 && !classes {
				floats.Scale(unit, want)
				floats.AddConst(origin, want)
			}
		}
		got := fitTo(t, asCSV(columns), keys).predicted(columns)
		if off := floats.Distance(got, want, math.Inf(1)); !(off <= 1e-7*stat.StdDev(want, nil)+1e-11*math.Abs(want[0])) {
			t.Errorf("trial %d: a prediction moved by %g, of %g", trial, off, stat.StdDev(want, nil))
		}
	}
}

// At the optimum the slopes sum to 0, and a standardised feature's correlation with them is ∓γ, or within that at a coefficient of 0.
func TestAFitMeetsTheConditionsOfItsDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 2))
	for trial := range 30 {
		classes := trial%2 == 0
		columns := randomTable(random, classes)
		b, f := columns[len(columns)-1], fitTo(t, asCSV(columns), []string{"", "", "gamma=5"}[trial%3])
		slopes, gamma, largest, objective := f.predicted(columns), f.value["γ"], 0.0, 0.0
		for i, z := range slopes {
			if slopes[i] = z - b[i]; classes {
				slopes[i], objective = -b[i]/(1+math.Exp(b[i]*z)), objective+math.Log1p(math.Exp(-b[i]*z))
			} else {
				objective += slopes[i] * slopes[i] / 2
			}
		}
		worst := math.Abs(floats.Sum(slopes))
		for j, column := range columns[:len(columns)-1] {
			mean, deviation := stat.PopMeanStdDev(column, nil)
			floats.AddConst(-mean, column)
			w, pull := f.value[fmt.Sprint("x", j)], floats.Dot(column, slopes)/deviation
			largest, objective = max(largest, math.Abs(floats.Dot(column, b))/deviation), objective+gamma*math.Abs(w)*deviation
			if w == 0 {
				worst = max(worst, math.Abs(pull)-gamma)
			} else {
				worst = max(worst, math.Abs(pull+math.Copysign(gamma, w)))
			}
		}
		if worst > 2e-9*float64(len(b)) || trial%3 < 2 && math.Abs(gamma/(0.005*largest)-1) > 1e-12 || math.Abs(f.Objective/objective-1) > 1e-12 {
			t.Errorf("trial %d: off by %g, with γ = %g of %g and the objective %g for %g", trial, worst, gamma, 0.005*largest, f.Objective, objective)
		}
	}
}

func TestAwkwardColumnsAreHarmless(t *testing.T) {
	for _, cells := range []string{"7 7 7 7", "0 0 0 0", "0.3 0.30000000000000004 0.3 0.3"} {
		c := strings.Fields(cells)
		for keys, slope := range map[string]float64{"gamma=0": 2, "": 1.99} {
			f := fitTo(t, fmt.Sprintf("intercept,t,y\n%s,10,105\n%s,11,107\n%s,12,109\n%s,13,111\n", c[0], c[1], c[2], c[3]), keys)
			f.want(t, 1e-10, map[string]float64{"t": slope, "intercept": 108 - slope*11.5, "intercept (feature 1)": 0})
			f.warns(t, "one value in every row")
		}
	}
	f := fitTo(t, "a,b,y\n1,2,1\n2,4,3\n3,6,2\n4,8,5\n", "gamma=0")
	if f.warns(t, `already determine "b"`); math.Abs(f.value["a"]+2*f.value["b"]-1.1) > 1e-9 {
		t.Errorf("got %v", f.Answer)
	}
	f = fitTo(t, "a,y\n1,5\n2,5\n3,5\n", "")
	f.want(t, 0, map[string]float64{"intercept": 5, "a": 0, "RMSE": 0})
	f.warns(t, "nothing to predict")
	if _, err := experiment.Run(t.Context(), "label=y", experiment.Options{Content: []byte("a,y\n1,no\n2,no\n")}); err == nil || !strings.Contains(err.Error(), "same class") {
		t.Errorf("one class gave %v", err)
	}
}

func TestSeparableClassesEndFiniteWithAWarning(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 3))
	columns := make([][]float64, 3)
	for range 400 {
		a, b := random.NormFloat64(), random.NormFloat64()
		columns[0], columns[1], columns[2] = append(columns[0], a), append(columns[1], b), append(columns[2], math.Copysign(1, a+2*b-0.5))
	}
	if f := fitTo(t, asCSV(columns), ""); f.value["training accuracy"] == 1 {
		t.Error("the penalty should cost this fit a row, so that the plane has to be looked for")
	}
	for _, table := range []string{"x0,y\n1,0\n2,0\n3,1\n4,1\n", asCSV(columns)} {
		for _, keys := range []string{"", "gamma=0"} {
			f := fitTo(t, table, keys)
			if f.warns(t, "The classes are separable"); strings.Contains(f.warnings, "tol=") || !(math.Abs(f.value["x0"]) < 1e6) {
				t.Errorf("%s: %v, %s", keys, f.Answer, f.warnings)
			}
		}
	}
	columns[2][slices.Index(columns[0], slices.Max(columns[0]))] *= -1
	fitTo(t, asCSV(columns), "").warns(t)
	fitTo(t, "x,g,y\n1,a,0\n2,a,1\n3,a,0\n4,a,1\n2,b,1\n3,b,1\n", "gamma=0").warns(t, `separable from the other class, with the help of "g=b"`)
}

func TestThePapersProblemsGainAnInterceptAndWarnWithoutIt(t *testing.T) {
	f := fitTo(t, trend, "problem=lasso&methods=auto")
	if f.warns(t, "no better than a constant", "problem=fit"); math.Abs(f.X[0]-0.995*4978/534) > 1e-5 {
		t.Errorf("the paper's problem has changed: %v", f.X)
	}
	f = fitTo(t, trend, "problem=lasso&methods=auto&intercept=true&tol=1e-9")
	if f.warns(t); !floats.EqualApprox(f.X, []float64{1.99, 108 - 1.99*11.5}, 1e-8) {
		t.Errorf("with an intercept, got %v", f.X)
	}
	random := rand.New(rand.NewPCG(18, 4))
	for _, id := range []string{"lasso", "logistic"} {
		for _, shift := range []float64{0, 2} {
			columns := make([][]float64, 2)
			for range 300 {
				x := random.NormFloat64()
				y := 3*x + shift + random.NormFloat64()
				if id == "logistic" {
					y = math.Copysign(1, y)
				}
				columns[0], columns[1] = append(columns[0], x), append(columns[1], y)
			}
			if f := fitTo(t, asCSV(columns), "problem="+id); shift == 0 {
				f.warns(t)
			} else {
				f.warns(t, "An intercept would plainly change", "problem=fit")
			}
			fitTo(t, asCSV(columns), "intercept=true&problem="+id).warns(t)
		}
	}
}

func TestATableAloneMeansAFitUnlessItIsAMatrix(t *testing.T) {
	for text, want := range map[string]string{"data=a.csv": "fit", "label=y": "fit", "data=a.csv&problem=lasso": "lasso", "data=a.csv&preset=fig1": "logistic", "data=a.csv&model=x": "model"} {
		parsed, _ := experiment.ParseText(text)
		if got := parsed.Expanded().Get("problem"); got != want {
			t.Errorf("%s means %q, want %s", text, got, want)
		}
	}
	const square = "data=m:%0A4,1,7%0A2,5,3%0A9,8,6"
	_, err := experiment.Run(t.Context(), square, experiment.Options{})
	if fault, ok := errors.AsType[*dataset.Error](err); !ok || fault.Key != "problem" {
		t.Errorf("a square block gave %v", err)
	}
	if report := run(t, square+"&label=3", experiment.Options{}); report.Problem.ID != "fit" {
		t.Errorf("a label asks for a fit, not %s", report.Problem.ID)
	}
}

func TestAProgramsProblemKeepsItsOwnTaskAndSheet(t *testing.T) {
	var catalog experiment.Catalog
	info, _ := problems.Lookup("lasso")
	var got param.Values
	err := catalog.AddProblem(problems.Info{
		ID: "mine", Data: dataset.Regress, Params: []param.Spec{{Key: "task", Kind: param.Text}, {Key: "sheet", Kind: param.Text}},
		Build: func(in problems.Input) (problems.Instance, error) {
			got, in.Values = in.Values, nil
			return info.Build(in)
		},
	})
	if err == nil {
		_, err = catalog.Run(t.Context(), "problem=mine&task=a&sheet=b&maxiter=1", experiment.Options{Content: []byte(trend)})
	}
	if err != nil || got["task"] != "a" || got["sheet"] != "b" {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestThePathIsTheFitAtEachPenalty(t *testing.T) {
	for _, classes := range []bool{false, true} {
		table := asCSV(randomTable(rand.New(rand.NewPCG(18, 6)), classes))
		options := experiment.Options{Content: []byte(table), Watch: experiment.Watch{Path: true}}
		path := run(t, "problem=fit", options).Path
		if len(path.X) != len(path.Values) || floats.Norm(path.X[0][:len(path.X[0])-1], 1) > 1e-6 || floats.Norm(path.X[1][:len(path.X[1])-1], 1) < 1e-3 {
			t.Fatalf("the path should begin just where a coefficient leaves 0: %+v", path)
		}
		for k := 1; k < len(path.X); k += 7 {
			if want := fitTo(t, table, "gamma="+param.FormatNumber(path.Values[k])).X; !floats.EqualApprox(path.X[k], want, 1e-5) {
				t.Errorf("at %g the path has %v, and a run %v", path.Values[k], path.X[k], want)
			}
		}
		half := *path
		half.X, options.Path = path.X[:5], &half
		for keys, carried := range map[string]bool{"gamma=3&methods=fista": true, "ignore=x0": false} {
			again := run(t, "problem=fit&"+keys, options).Path
			if (&again.X[4][0] == &path.X[4][0]) != carried || len(again.X) != len(path.Values) {
				t.Errorf("with %s, it should be %v that the path is carried on", keys, carried)
			}
		}
	}
	s := start(t, "problem=fit", experiment.Options{Watch: experiment.Watch{Path: true}})
	if s.Cancel(); !s.Advance(0) || len(s.Report().Path.X) > 0 {
		t.Error("a cancelled session goes on with its path")
	}
}
