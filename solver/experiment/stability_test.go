package experiment_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
)

func studied(t *testing.T, text string) *experiment.Session {
	t.Helper()
	return solved(t, text+"&view.show=stability")
}

// drawnAt interpolates a region's growth as its picture does.
func drawnAt(g *experiment.Grid, w complex128) float64 {
	u, v := (real(w)-g.X0)/g.DX, (imag(w)-g.Y0)/g.DY
	col, row := int(math.Floor(u)), int(math.Floor(v))
	if col < 0 || row < 0 || col >= g.Cols-1 || row >= g.Rows-1 {
		return g.Values[0]
	}
	u, v = u-float64(col), v-float64(row)
	return (1-v)*((1-u)*g.At(col, row)+u*g.At(col+1, row)) + v*((1-u)*g.At(col, row+1)+u*g.At(col+1, row+1))
}

func TestTheDrawnRegionsAgreeWithTheirFormulas(t *testing.T) {
	for id, factor := range map[string]func(complex128) float64{
		"forward-backward": func(w complex128) float64 { return cmplx.Abs(1 - w) },
		"extragradient":    func(w complex128) float64 { return cmplx.Abs(1 - w + w*w) },
		"proximal-point":   func(w complex128) float64 { return 1 / cmplx.Abs(1+w) },
	} {
		study := studied(t, "problem=rotation&damping=0.3&step=0.4&maxiter=3&methods="+id).Report().Stability
		region, rng := study.Regions[0], rand.New(rand.NewPCG(1, 2))
		for range 20_000 {
			w := complex(10*rng.Float64()-5, 10*rng.Float64()-5)
			if want := factor(w); math.Abs(want-1) > 0.003 && (drawnAt(&region.Growth, w) < 0) != (want < 1) {
				t.Fatalf("%s at %v: the growth is drawn as %g, and the factor is %g", id, w, drawnAt(&region.Growth, w), want)
			}
		}
		if mu := study.Eigenvalues[0]; cmplx.Abs(mu-(0.3+1i)) > 1e-8 || math.Abs(region.Factors[1]-factor(0.4*mu)) > 1e-8 {
			t.Errorf("%s: the eigenvalue %v has the factors %v", id, mu, region.Factors)
		}
	}
}

func TestTheImaginaryAxisLeavesEachRegionWhereItShould(t *testing.T) {
	for id, edge := range map[string]float64{"extragradient": 1, "popov": 1 / math.Sqrt(3), "frb": 1 / math.Sqrt(3), "graal": 1.1756} {
		for _, share := range []float64{0.5, 0.97, 0.999, 1.001, 1.03} {
			s := studied(t, fmt.Sprintf("problem=rotation&methods=%s&step=%v", id, share*edge))
			region, inside := s.Report().Stability.Regions[0], share < 1
			drawn := drawnAt(&region.Growth, complex(0, share*edge)) < 0 || math.Abs(share-1) < 0.01 && inside
			if (region.Factors[0] < 1) != inside || s.Report().Runs[0].Converged() != inside || drawn != inside && math.Abs(share-1) > 0.01 {
				t.Errorf("%s at %g of its edge: the factor is %g, drawn inside is %t. %s", id, share, region.Factors[0], drawn, s.Report().Runs[0].Message)
			}
		}
	}
}

func TestTheRegionsForetellRunsOnRandomAffineProblems(t *testing.T) {
	const methods = "forward-backward,extragradient,popov,frb,graal,reflected,subgradient-extragradient,modified-extragradient,tseng"
	verdicts := map[bool]int{}
	for seed := range uint64(30) {
		rng := rand.New(rand.NewPCG(seed, 5))
		n, rows := 2+rng.IntN(4), []string{}
		m := mat.NewDense(n, n, nil)
		for i := range n {
			for j := range n {
				m.Set(i, j, math.Round(100*rng.NormFloat64())/100)
			}
			m.Set(i, i, m.At(i, i)/4+1)
			rows = append(rows, strings.Trim(strings.ReplaceAll(fmt.Sprint(m.RawRowView(i)), " ", ","), "[]"))
		}
		step := 0.05 + 0.6*rng.Float64()
		text := fmt.Sprintf("problem=affine&M=%s&q=%s1&methods=%s&step=%v&tseng.step=%v&maxiter=6000", strings.Join(rows, ";"), strings.Repeat("1,", n-1), methods, step, step)
		s := studied(t, text)
		study, report := s.Report().Stability, s.Report()
		var eigen mat.Eigen
		eigen.Factorize(m, mat.EigenNone)
		for _, want := range eigen.Values(nil) {
			if !slices.ContainsFunc(study.Eigenvalues, func(mu complex128) bool { return cmplx.Abs(mu-want) < 1e-6 }) || len(study.Regions) != 9 {
				t.Fatalf("%s: %s %d regions, and the eigenvalues %v lack %v", text, study.Why, len(study.Regions), study.Eigenvalues, want)
			}
		}
		for _, region := range study.Regions {
			drawn := math.Inf(-1)
			for _, mu := range study.Eigenvalues {
				drawn = max(drawn, drawnAt(&region.Growth, complex(step, 0)*mu))
			}
			if run, factor := report.Runs[region.Run], floats.Max(region.Factors); math.Abs(factor-1) > 0.01 {
				if verdicts[run.Converged()]++; run.Converged() != (factor < 1) || run.Converged() != (drawn < 0) {
					t.Errorf("%s: %s has the factor %g and is drawn at %g. %s", text, run.Method, factor, drawn, run.Message)
				}
			}
		}
	}
	if min(verdicts[true], verdicts[false]) < 60 {
		t.Errorf("too few runs of one kind: %v", verdicts)
	}
}

func TestStabilityOnAFaceAndWhereThereIsNone(t *testing.T) {
	// Within the two triangles, rock-paper-scissors turns at the rate √3.
	study := studied(t, "problem=game&methods=forward-backward,extragradient&maxiter=50").Report().Stability
	if len(study.Eigenvalues) != 4 || slices.ContainsFunc(study.Eigenvalues, func(mu complex128) bool { return cmplx.Abs(mu*mu+3) > 1e-6 }) {
		t.Errorf("%s %v", study.Why, study.Eigenvalues)
	}
	// No run converges here, and no solution is known.
	study = studied(t, "F=x2+x1^3-1,-x1&methods=forward-backward&step=0.9").Report().Stability
	if study.Why != "" || floats.Distance(study.Solution, []float64{0, 1}, 2) > 1e-8 {
		t.Errorf("%+v", study)
	}
	for text, want := range map[string]string{
		"problem=rotation&methods=grads,agraal,diminishing,tseng,auto,alternating&grads.step=0.01&maxiter=9": "a fixed step",
		"problem=game&methods=mirror-prox":       "a fixed step",
		"F=x1-2,x2-1&g=ball(1)&methods=eg":       "curved",
		"F=x1+1,x2+1&g=orthant&methods=eg":       "corner",
		"F=1,1&methods=eg&maxiter=9":             "none was found",
		"problem=sun&m=301&methods=eg&maxiter=9": "at most 300",
	} {
		if why := studied(t, text).Report().Stability.Why; !strings.Contains(why, want) {
			t.Errorf("%s: %q", text, why)
		}
	}
}

func TestAnAddedMethodGetsItsRegionFree(t *testing.T) {
	// Heavy ball, with its step written in. On the real axis it converges for 0 < w < 2(1 + β).
	const step, beta = 0.25, 0.4
	var catalog experiment.Catalog
	if err := catalog.AddMethod(solver.Custom{Name: "Heavy", Begin: func(o solver.Oracle) solver.StepFunc {
		return func(next, x []float64) float64 {
			for i := range x {
				next[i] = x[i] - step*o.FX()[i] + beta*(x[i]-o.Previous()[i])
			}
			return step
		}
	}}); err != nil {
		t.Fatal(err)
	}
	e, _ := catalog.Parse("problem=valley&methods=heavy&maxiter=5")
	s, _ := e.Start(experiment.Options{Watch: experiment.Watch{Stability: true}})
	s.Advance(time.Minute)
	growth := s.Report().Stability.Regions[0].Growth
	if in, out := drawnAt(&growth, 2.77), drawnAt(&growth, 2.83); in >= 0 || out <= 0 {
		t.Errorf("the growth on either side of 2.8 is %g and %g", in, out)
	}
}
