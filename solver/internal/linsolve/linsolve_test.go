package linsolve

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/aurea-vi/aurea/solver/internal/cancel"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/sparse"
)

func build(n int, fill func(b *Builder)) *sparse.CSR {
	var b Builder
	var a sparse.CSR
	fill(&b)
	b.Build(&a, n)
	return &a
}

func grid(m int) *sparse.CSR {
	return build(m*m, func(b *Builder) {
		for i := range m * m {
			b.Add(i, i, 4)
			for _, j := range []int{i - m, i + m, i - min(i%m, 1), i + min(m-1-i%m, 1)} {
				if j >= 0 && j < m*m && j != i {
					b.Add(i, j, -1)
				}
			}
		}
	})
}

func TestBuilderAddsUpAndRefusesWhatIsOutside(t *testing.T) {
	a := build(2, func(b *Builder) { b.Add(1, 1, 1); b.Add(0, 1, 2); b.Add(1, 0, 3); b.Add(1, 1, 4) })
	if want := []float64{0, 2, 3, 5}; !slices.Equal(a.Dense(), want) || len(a.Value) != 3 {
		t.Errorf("got %+v, want %v", a, want)
	}
	for _, at := range [][2]int{{2, 0}, {0, 2}, {-1, 0}, {0, -1}} {
		var b Builder
		if b.Add(at[0], at[1], 1); b.Build(a, 2) {
			t.Errorf("an entry at %v was taken", at)
		}
	}
}

// Most of these have zeros on the diagonal, so that pivots must be sought and put off.
func TestSolvesPlantedSystems(t *testing.T) {
	for seed := range uint64(100) {
		r := random.New(seed, 0)
		n := []int{1, 7, 64, 65, 300, 700}[seed%6]
		shift := r.IntN(n)
		a := build(n, func(b *Builder) {
			for i := range n {
				b.Add(i, (i+shift)%n, 4*r.Sign())
				switch seed % 5 {
				case 0:
					b.Add(i, r.IntN(n), r.Uniform(-1, 1))
				case 1:
					b.Add(i, (i+1)%n, r.Uniform(-1, 1))
					b.Add(i, 0, r.Uniform(-1, 1))
					b.Add(0, i, r.Uniform(-1, 1)/float64(n))
				case 2:
					for j := range n / 2 {
						b.Add(i, (j+n/2*(1-min(2*i/n, 1)))%n, r.Uniform(-1, 1)/float64(n))
					}
				case 3:
					b.Add(i, i/10*10, r.Uniform(-1, 1))
				}
			}
		})
		var lu LU
		for range 2 {
			weights, diagonal, want, b := r.Uniforms(n, 1, 1000), r.Uniforms(n, 0, 1e-3), r.Normals(n), make([]float64, n)
			a.MulVec(b, want)
			for i := range b {
				b[i] = weights[i]*b[i] + diagonal[i]*want[i]
			}
			if !lu.Factorise(a, weights, diagonal) || !lu.Solve(b) || !floats.EqualApprox(b, want, 1e-10) {
				t.Fatalf("seed %d, size %d: off by %g", seed, n, floats.Distance(b, want, 2))
			}
		}
	}
}

// Each of many unknowns has a tiny diagonal, and meets only two of a few others, as in a degenerate transport problem.
func TestManySmallPivotsDoNotMakeOneHugeFront(t *testing.T) {
	const side, n = 50, 50*50 + 2*50
	a := build(n, func(b *Builder) {
		for v := range side * side {
			for _, c := range []int{side*side + v/side, side*side + side + v%side} {
				b.Add(v, c, 1)
				b.Add(c, v, -1)
			}
		}
	})
	ones, small, want, b := slices.Repeat([]float64{1}, n), slices.Repeat([]float64{1e-5}, n), random.New(1, 0).Normals(n), make([]float64, n)
	a.MulVec(b, want)
	floats.AddScaled(b, 1e-5, want)
	var lu LU
	if !lu.Factorise(a, ones, small) || !lu.Solve(b) || !floats.EqualApprox(b, want, 1e-8) || len(lu.frontal.factors) > n*n/5 {
		t.Errorf("off by %g, with %d entries", floats.Distance(b, want, 2), len(lu.frontal.factors))
	}
}

func TestSingularMatricesAreRefused(t *testing.T) {
	for _, m := range []int{3, 30} {
		weights := slices.Repeat([]float64{1}, m*m)
		if weights[m] = 0; new(LU).Factorise(grid(m), weights, make([]float64, m*m)) {
			t.Errorf("a grid of side %d with a row of zeros was factorised", m)
		}
	}
}

// Nested dissection of an m × m grid fills about 15m²log₂m entries, where a band fills 2m³.
func TestGridsFillLittle(t *testing.T) {
	var lu LU
	if _, fits := lu.Plan(grid(256)); !fits || lu.frontal.entries > 15*256*256*8 {
		t.Errorf("%d entries", lu.frontal.entries)
	}
}

func TestTheMeterStopsAFactorisation(t *testing.T) {
	const m = 100
	ones, asked := slices.Repeat([]float64{1}, m*m), 0
	lu := LU{Meter: cancel.NewMeter(func() bool { asked++; return asked == 8 })}
	if lu.Factorise(grid(m), ones, ones) || asked != 8 {
		t.Errorf("it went on, and asked %d times", asked)
	}
}

func BenchmarkGrid(b *testing.B) {
	a, ones := grid(128), slices.Repeat([]float64{1}, 128*128)
	var lu LU
	for b.Loop() {
		lu.Factorise(a, ones, ones)
	}
	b.ReportMetric(lu.work, "multiplications")
	b.ReportMetric(float64(lu.frontal.entries), "entries")
}
