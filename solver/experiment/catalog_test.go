package experiment_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/export"
	"github.com/aurea-vi/aurea/solver/param"
	"github.com/aurea-vi/aurea/solver/picture"
	"github.com/aurea-vi/aurea/solver/problems"
	"github.com/aurea-vi/aurea/solver/prox"
)

// descent takes x − λF(x), and shows ‖x − x*‖² as its energy.
func descent(step float64) solver.Custom {
	return solver.Custom{
		Name: "Plain descent",
		About: solver.MethodInfo{
			Params: []param.Spec{{Key: "step", Symbol: "λ", Default: "0.5", Bounds: param.Above(0)}},
			New:    func(v param.Values) solver.Method { return descent(v.Float("step")) },
		},
		Begin: func(o solver.Oracle) solver.StepFunc {
			o.Show(solver.Readouts{Energy: func(solution []float64) (float64, bool) { return math.Pow(o.X()[0]-solution[0], 2), true }})
			return func(next, x []float64) float64 {
				next[0] = x[0] - step*o.FX()[0]
				return step
			}
		},
	}
}

// spring is F = x − rest, with the least that a description needs.
func spring() problems.Info {
	return problems.Info{
		ID: "spring", Methods: "plain-descent", Params: []param.Spec{{Key: "rest", Default: "1"}},
		Build: func(in problems.Input) (problems.Instance, error) {
			rest := in.Values.Float("rest")
			return problems.Instance{Problem: solver.Problem{
				Dim: 1, F: func(dst, x []float64) { dst[0] = x[0] - rest }, Known: solver.Facts{Monotone: true, Solutions: [][]float64{{rest}}},
			}}, nil
		},
	}
}

func ownCatalog(t *testing.T) (c experiment.Catalog) {
	t.Helper()
	if err := errors.Join(c.AddMethod(descent(0.5)), c.AddProblem(spring())); err != nil {
		t.Fatal(err)
	}
	return c
}

func TestAnOutsiderJoinsASweepAndTheExports(t *testing.T) {
	const text = "problem=spring&rest=4&methods=plain-descent,grads&sweep=plain-descent.step:0.5,1&tol=0.001"
	report, err := ownCatalog(t).Run(t.Context(), text, everything)
	if err != nil {
		t.Fatal(err)
	}
	// The distance 4 halves at each step, and 4/2¹² is the first below 0.001.
	half, whole := report.Runs[0], report.Runs[2]
	if half.Iterations != 12 || half.Evals != 12 || whole.Iterations != 1 || half.Label != "Plain descent, λ = 0.5" || half.Trace.Energy[1] != 4 || half.Coverage.Covered {
		t.Errorf("%s took %d steps, and with λ = 1 %d; energies %v", half.Label, half.Iterations, whole.Iterations, half.Trace.Energy)
	}
	for want, got := range map[string]string{
		`"method":"plain-descent","varied":{"plain-descent.step":1},"status":"converged"`: report.JSON(),
		`Plain descent, $\lambda$ = 0.5 & converged & 12 & 12`:                            export.LaTeX(report),
		"\nplain-descent,0.5,12,12,":                                                      export.TraceCSV(report),
		"\n1,3.9990234375,":                                                               export.SolutionCSV(report),
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is missing from %s", want, got)
		}
	}
	if _, err := experiment.Parse(text); !errors.Is(err, param.ErrUnknown) {
		t.Errorf("the built-in catalog gave %v", err)
	}
}

func TestAProblemWithNoSizeIsBuiltOnceWhenAsked(t *testing.T) {
	info, builds := spring(), 0
	info.Build = func(in problems.Input) (problems.Instance, error) { builds++; return spring().Build(in) }
	if instance, err := info.Guarded().Build(problems.Input{}); err != nil || len(instance.Start) != 1 || builds != 1 {
		t.Errorf("%d builds gave the start %v; %v", builds, instance.Start, err)
	}
}

func TestAnOutsidersKeysAreCheckedAndOffered(t *testing.T) {
	c := ownCatalog(t)
	for text, want := range map[string]string{
		"problem=sprin":                        "did you mean spring?",
		"problem=spring&methods=plain-decent":  "did you mean plain-descent?",
		"problem=spring&plain-descent.step=-1": "plain-descent.step: \"-1\" is not allowed",
		"problem=rotation&rest=1":              "it belongs to spring",
		"problem=spring&start=1,2":             "start: it has 2 entries",
	} {
		if _, err := c.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
	if keys := c.Keys(experiment.Text{}.With("problem", "spring")); keys[0].Full != "rest" || keys[1].Full != "plain-descent.step" {
		t.Errorf("the keys begin %v", keys[:2])
	}
}

func TestAnOwnIdComesBeforeABuiltInOneInItsCatalogAlone(t *testing.T) {
	typed := func(slope float64) experiment.Catalog {
		c, method := ownCatalog(t), descent(0.5)
		method.About.ID = "grads"
		err := errors.Join(c.AddMethod(method), c.AddProblem(problems.Info{ID: "custom", Typed: true, Build: func(problems.Input) (problems.Instance, error) {
			return problems.Instance{Problem: solver.Problem{Dim: 1, F: func(dst, x []float64) { dst[0] = slope * x[0] }}}, nil
		}}))
		if err != nil || len(c.Methods()) != len(solver.Methods())+1 || len(c.Problems()) != len(problems.All())+1 {
			t.Fatalf("%d methods and %d problems; %v", len(c.Methods()), len(c.Problems()), err)
		}
		return c
	}
	for _, slope := range []float64{1, -1} {
		report, err := typed(slope).Run(t.Context(), "problem=custom", everything)
		if err != nil || report.Runs[0].Name != "Plain descent" || report.Problem.Violation.Found != (slope < 0) {
			t.Errorf("with a slope of %g: %v, %+v", slope, err, report)
		}
	}
	if name := run(t, "problem=custom", everything).Runs[0].Name; name != "GRADS" {
		t.Errorf("the built-in catalog now runs %s", name)
	}
}

func TestFaultyAdditionsAreRefused(t *testing.T) {
	method := func(change func(*solver.MethodInfo)) error {
		c, m := ownCatalog(t), descent(1)
		m.About.ID = "other"
		change(&m.About)
		if err := c.AddMethod(m); err != nil {
			return err
		}
		_, err := c.Run(t.Context(), "problem=spring&methods=other", everything)
		return err
	}
	problem := func(change func(*problems.Info)) error {
		c, p := ownCatalog(t), spring()
		p.ID = "other"
		change(&p)
		if err := c.AddProblem(p); err != nil {
			return err
		}
		_, err := c.Run(t.Context(), "problem=other", everything)
		return err
	}
	instance := func(change func(*problems.Instance)) error {
		return problem(func(p *problems.Info) {
			p.Build = func(in problems.Input) (problems.Instance, error) {
				built, err := spring().Build(in)
				change(&built)
				return built, err
			}
		})
	}
	graph := func(change func(*picture.Graph)) error {
		g := picture.Graph{Nodes: []picture.Node{{}, {X: 1}}, Links: []picture.Link{{To: 1}}, Routes: []picture.Route{{Links: []int{0}}}}
		change(&g)
		return instance(func(in *problems.Instance) { in.Picture.Graph = &g })
	}
	for want, err := range map[string]error{
		"is nil":                 new(experiment.Catalog).AddMethod(nil),
		"an id is made of":       method(func(m *solver.MethodInfo) { m.ID = "a.b" }),
		"kept for the page":      method(func(m *solver.MethodInfo) { m.ID = "view" }),
		"plain-descent has been": method(func(m *solver.MethodInfo) { m.ID = "" }),
		"needs New":              method(func(m *solver.MethodInfo) { m.New = nil }),
		"gave no method":         method(func(m *solver.MethodInfo) { m.New = func(param.Values) solver.Method { return nil } }),
		"maxiter is taken":       method(func(m *solver.MethodInfo) { m.Params[0].Key = "maxiter" }),
		"the default of step":    method(func(m *solver.MethodInfo) { m.Params[0].Default = "0" }),
		"#rrggbb":                method(func(m *solver.MethodInfo) { m.Style = solver.Style{Light: "#000000", Dark: `"/><script>`} }),
		"its dash":               method(func(m *solver.MethodInfo) { m.Style.Dash = `1"/><script>1` }),
		"spring has been":        problem(func(p *problems.Info) { p.ID = "spring" }),
		"no Build":               problem(func(p *problems.Info) { p.Build = nil }),
		"seed is taken":          problem(func(p *problems.Info) { p.Params[0].Key = "seed" }),
		`the key "a=b"`:          problem(func(p *problems.Info) { p.Params[0].Key = "a=b" }),
		"its Size gives 2":       problem(func(p *problems.Info) { p.Size = func(problems.Input) (int, int, error) { return 2, 0, nil } }),
		"the limit is 1,000,000": instance(func(in *problems.Instance) { in.Problem.Dim = 2e6 }),
		"must each have 1 entry": instance(func(in *problems.Instance) { in.Names = []string{"a", "b"} }),
		"several shapes":         instance(func(in *problems.Instance) { in.Picture = picture.Picture{Curve: true, Bars: &picture.Bars{}} }),
		"add up to 2":            instance(func(in *problems.Instance) { in.Picture.Players = []picture.Player{{Strategies: 2}} }),
		"has no strategy":        instance(func(in *problems.Instance) { in.Picture.Players = []picture.Player{{Strategies: 1}, {}} }),
		"has 2 × 3 points":       instance(func(in *problems.Instance) { in.Picture.Grid = &picture.Grid{Columns: 2, Rows: 3} }),
		"has 0 × 0 points":       instance(func(in *problems.Instance) { in.Picture.Grid = &picture.Grid{} }),
		"the floor of the picture": instance(func(in *problems.Instance) {
			in.Picture.Grid = &picture.Grid{Columns: 1, Rows: 1, Floor: []float64{0, 0}}
		}),
		"a route for each":        graph(func(g *picture.Graph) { g.Routes = nil }),
		"give places from 0 to 1": graph(func(g *picture.Graph) { g.Nodes[0].Y = math.NaN() }),
		"must join two":           graph(func(g *picture.Graph) { g.Links[0].To = 2 }),
		"must list some":          graph(func(g *picture.Graph) { g.Routes[0].Links[0] = 1 }),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error that says %q", err, want)
		}
	}
}

func TestAnOutsidersInnerLoopObeysTheTimeoutAndCancelling(t *testing.T) {
	var c experiment.Catalog
	err := c.AddMethod(solver.Custom{Name: "endless", Begin: func(o solver.Oracle) solver.StepFunc {
		return func(_, _ []float64) float64 {
			for o.Running() {
				o.FX()
			}
			return 1
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
	if report, err := c.Run(t.Context(), "problem=rotation&methods=endless&timeout=0.02", everything); err != nil || report.Runs[0].Status != "time-limit" {
		t.Errorf("with a timeout: %v, %+v", err, report)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if report, err := c.Run(ctx, "problem=rotation&methods=endless", everything); err != nil || report.Runs[0].Status != "cancelled" {
		t.Errorf("past a deadline: %v, %+v", err, report)
	}
}

func TestErrorsCanBeToldApart(t *testing.T) {
	running := func(text, data string) error {
		options := experiment.Options{}
		if data != "" {
			options.Content = []byte(data)
		}
		_, err := experiment.Run(t.Context(), text, options)
		return err
	}
	solving := func(dim int, start []float64, g prox.Function, m solver.Method) error {
		_, err := solver.Solve(t.Context(), solver.Inequality(dim, func(dst, x []float64) { copy(dst, x) }, g), start, m, nil)
		return err
	}
	opening := func(content string) error {
		_, err := export.Open([]byte(content))
		return err
	}
	cases := map[error][]error{
		solver.ErrLimit: {
			solving(solver.MaxDim+1, nil, nil, nil), running("problem=game&n=1e6&m=1", ""), running("problem=lasso&n=1e6&m=1e6", ""),
			running("problem=harker-pang&sweep=m:5,3536", ""), running("problem=sun&seeds=1..3000", ""), running("problem=sun&m=1e6&seeds=1..26", ""),
			running("f=x1000001", ""), running("f="+strings.Repeat("(", 101)+"x", ""), running("f=x&g="+strings.Repeat("(", 101), ""),
			running("f="+strings.Repeat("x", 70_000), ""), running("problem=logistic", "1 1:1\n-1 4000000000:1\n"),
			running("problem=affine", "%%MatrixMarket matrix coordinate real general\n9000000 9000000 1\n"),
			opening("aurea-experiment 1\n" + strings.Repeat("#", export.MaxSavedBytes)),
		},
		solver.ErrSize: {
			solving(2, []float64{1}, nil, nil), solving(2, nil, prox.Product(prox.Block{Size: 2, G: prox.WeightedL1([]float64{1, 2, 3})}), nil),
			running("problem=rotation&start=1,2,3", ""), running("problem=affine&q=1,2,3", ""), running("F=x,y&g=l1([1,2,3])", ""),
		},
		param.ErrUnknown: {
			running("problem=sum", ""), running("problem=sun&methods=grad", ""), running("problem=sun&n=1", ""), running("problem=sun&grads.nu=1", ""),
			running("preset=fig9", ""), running("problen=sun", ""),
		},
		param.ErrNotAllowed:   {solving(1, nil, nil, solver.GRADS{Mu: 2}), running("problem=sun&m=0", ""), running("problem=sun&sweep=grads.mu:0.1,2", "")},
		prox.ErrEmpty:         {solving(1, nil, prox.Box(1, 0), nil), running("F=x,y&g=x>=1,x<=0", ""), running("F=x,y&g=product(1:box(1,0),1:none)", "")},
		experiment.ErrNoData:  {running("problem=logistic&data=marks.csv", "")},
		export.ErrNotSaved:    {opening("problem=sun"), opening("aurea-experiment one")},
		export.ErrNewerFormat: {opening("aurea-experiment 99")},
	}
	for cause, errs := range cases {
		for i, err := range errs {
			for other := range cases {
				if errors.Is(err, other) != errors.Is(cause, other) {
					t.Errorf("case %d of %q, %.100v: errors.Is with %q is %t", i, cause, err, other, errors.Is(err, other))
				}
			}
		}
	}
}
