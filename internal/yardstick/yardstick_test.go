package yardstick

import (
	"errors"
	"math"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/aurea-vi/aurea/solver/experiment"
)

const seeds = 200

func jacobian(c Case, x []float64) *mat.Dense {
	if c.M != nil {
		return c.M
	}
	j := mat.NewDense(len(x), len(x), nil)
	c.Problem.Jacobian(x, func(row, column int, slope float64) { j.RawRowView(row)[column] += slope })
	return j
}

func TestThePlantedPointIsAStrictSolution(t *testing.T) {
	for _, family := range Solvable() {
		for seed := range uint64(seeds) {
			c := family.New(seed)
			x := c.Solution
			f, slopes := make([]float64, len(x)), jacobian(c, x)
			c.OnlyF().Problem.F(f, x)
			for i := range x {
				size := math.Abs(f[i])
				for j := range x {
					size += math.Abs(slopes.At(i, j)) / c.units[j]
				}
				ok := c.Lower[i] < x[i] && x[i] < c.Upper[i] && math.Abs(f[i]) <= 1e-14*size ||
					x[i] == c.Lower[i] && f[i] > 1e-3*size || x[i] == c.Upper[i] && f[i] < -1e-3*size
				if !ok {
					t.Fatalf("%s: x[%d] = %g in [%g, %g] has F = %g of %g", c.Name, i, x[i], c.Lower[i], c.Upper[i], f[i], size)
				}
			}
			off := slices.Clone(x)
			off[0] += 0.1 / c.units[0]
			if e := c.RelativeError(off); c.RelativeError(x) != 0 || e < 0.019 || e > 0.21 {
				t.Fatalf("%s: a tenth of a natural unit is an error of %g", c.Name, e)
			}
			if c.Start[0] != float64(seed%2) || !slices.Equal(family.New(seed).Solution, x) {
				t.Fatalf("%s: the seed does not fix the start and the solution", c.Name)
			}
		}
	}
}

func TestTheNonlinearJacobianIsExact(t *testing.T) {
	for seed := range uint64(20) {
		c := Nonlinear(seed, Independent)
		slopes := jacobian(c, c.Solution)
		for j, unit := range c.units {
			ahead, behind := slices.Clone(c.Solution), slices.Clone(c.Solution)
			ahead[j], behind[j] = ahead[j]+1e-5/unit, behind[j]-1e-5/unit
			for i, change := range floats.SubTo(make([]float64, len(ahead)), c.value(ahead), c.value(behind)) {
				if got, want := slopes.At(i, j)/unit, change/2e-5; math.Abs(got-want) > 1e-6*slopes.At(i, i)/c.units[i] {
					t.Fatalf("%s: slope (%d, %d) is %g, and by differences %g", c.Name, i, j, got, want)
				}
			}
		}
	}
}

func TestTheMatricesAreAsDescribed(t *testing.T) {
	for seed := range uint64(seeds) {
		for _, c := range []Case{Monotone(seed, Unscaled), Skew(seed), Infeasible(seed, Unscaled), Unbounded(seed, Unscaled), UnsolvableLCP(seed, Unscaled)} {
			var sum mat.Dense
			sum.Add(c.M, c.M.T())
			var eigen mat.EigenSym
			if !eigen.Factorize(mat.NewSymDense(len(c.Q), sum.RawMatrix().Data), false) || eigen.Values(nil)[0] < -1e-14*mat.Norm(c.M, 1) {
				t.Fatalf("%s is not monotone", c.Name)
			}
			if c.Solution != nil && c.Residual(c.Solution) > 1e-13 {
				t.Fatalf("%s: the residual is %g", c.Name, c.Residual(c.Solution))
			}
		}
		if condition := mat.Cond(Skew(seed).M, 2); math.Abs(condition/1e6-1) > 1e-6 {
			t.Fatalf("seed %d: the skew matrix has the condition %g", seed, condition)
		}
		m := LinearProgram(seed, AsProgram).M
		if m.Add(m, m.T()); mat.Norm(m, 1) != 0 {
			t.Fatalf("seed %d: the rescaled linear program is not skew", seed)
		}
	}
}

func TestOnlyATrueCertificatePasses(t *testing.T) {
	for _, family := range Unsolvable() {
		for seed := range uint64(seeds) {
			c := family.New(seed)
			if err := c.CheckCertificate(c.Certificate); err != nil {
				t.Fatalf("%s: %v", c.Name, err)
			}
			if floats.Scale(-1, c.Certificate); c.CheckCertificate(c.Certificate) == nil {
				t.Fatalf("%s: the opposite direction passes", c.Name)
			}
		}
	}
	// x₁ ≥ 1 and x₁ ≤ 0, for a free x₁, and a fourth unknown in [0, 1].
	inf := math.Inf(1)
	c := Case{
		M: mat.NewDense(4, 4, []float64{0, -1, 1, 0, 1, 0, 0, 0, -1, 0, 0, 0, 0, 0, 0, 0}), Q: []float64{0, -1, 0, 0},
		Lower: []float64{-inf, 0, 0, 0}, Upper: []float64{inf, inf, inf, 1},
	}
	if err := c.CheckCertificate([]float64{0, 1, 1 + 1e-15, 0}); err != nil {
		t.Error(err)
	}
	for _, y := range [][]float64{nil, {0, 0, 0, 0}, {0, 1, 1 + 1e-9, 0}, {0, 1, 1, 1e-30}, {0, 1, 1, math.NaN()}, {1e-9, 1, 1, 0}} {
		if c.CheckCertificate(y) == nil {
			t.Errorf("%v passes", y)
		}
	}
	if c.M.Set(1, 3, 1); c.CheckCertificate([]float64{0, 1, 1, 0}) == nil {
		t.Error("it passes though the fourth unknown can mend the constraint")
	}
}

func TestALargePointDoesNotHideF(t *testing.T) {
	c := Case{M: mat.NewDense(1, 1, nil), Q: []float64{-1}, Lower: []float64{0}, Upper: []float64{math.Inf(1)}}
	if r := c.Residual([]float64{1e20}); r != 1 {
		t.Errorf("the residual is %g", r)
	}
}

func TestTheSharedFilesHoldTheirSolutions(t *testing.T) {
	cases, err := Read("../../../shared/data/complementarity")
	if errors.Is(err, os.ErrNotExist) {
		t.Skip("../shared is absent")
	}
	if err != nil || len(cases) == 0 {
		t.Fatalf("%d cases; error %v", len(cases), err)
	}
	for _, c := range append(cases, Monotone(1, Independent), Infeasible(1, AsProgram)) {
		if r := c.Residual(c.Solution); c.units == nil && r > 1e-8 {
			t.Errorf("%s: the residual is %g", c.Name, r)
		}
		if text := c.Experiment(); text != "" {
			if _, err := experiment.Parse(text); err != nil {
				t.Errorf("%s: %v", c.Name, err)
			}
		} else if len(c.Start) < 100 {
			t.Errorf("%s has no experiment string", c.Name)
		}
	}
}
