package problems

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/internal/random"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// linearProgram finds x's best mix and the value of a game whose payoffs are above −3. With 3 added
// to them, u = x/value maximises Σu subject to Aᵀu ≤ 1.
func linearProgram(t *testing.T, rows, cols int, payoffs []float64) (x []float64, value float64) {
	t.Helper()
	standard, slacks := mat.NewDense(cols, rows+cols, nil), make([]int, cols)
	for j := range cols {
		for i := range rows {
			standard.Set(j, i, payoffs[i*cols+j]+3)
		}
		standard.Set(j, rows+j, 1)
		slacks[j] = rows + j
	}
	least, u, err := lp.Simplex(slices.Concat(repeated(-1, rows), repeated(0, cols)), standard, repeated(1, cols), 1e-12, slacks)
	if err != nil {
		t.Fatal(err)
	}
	floats.Scale(-1/least, u)
	return u[:rows], -1/least - 3
}

func TestRandomGamesAgreeWithLinearProgramming(t *testing.T) {
	for _, text := range []string{"game&n=1&m=4", "game&n=4&m=1", "game&n=3", "game&n=5&m=9", "game&n=12&m=7", "game&payoff=random"} {
		for seed := range uint64(3) {
			_, in := described(text)
			in.Seed = seed
			instance := instanceFor(t, "game", in)
			a, _ := gameMatrix(in)
			x, value := linearProgram(t, a.rows, a.cols, a.entries)
			points := instance.Problem.Known.Solutions[:1]
			if a.rows < 20 {
				points = append(points, convergedRun(t, instance, solver.AGRAAL{}, 1e-10).X)
			}
			for _, z := range points {
				if !closeTo(z[:a.rows], x, 1e-7) || math.Abs(measured(instance, z, "value")-value) > 1e-9 || math.Abs(measured(instance, z, "gap")) > 1e-9 {
					t.Errorf("%s, seed %d: %v with %v, want %v with the value %g", text, seed, z, instance.Measures(z), x, value)
				}
			}
		}
	}
}

// Payoffs of −1, 0 and 1 make ties, repeated strategies and many equilibria.
func TestDegenerateGamesAreSolved(t *testing.T) {
	for seed := range uint64(300) {
		r := random.New(seed, 0)
		rows, cols := 2+r.IntN(30), 2+r.IntN(30)
		payoffs := make([]float64, rows*cols)
		for i := range payoffs {
			payoffs[i] = float64(r.IntN(3)-1) * float64(min(r.IntN(2+int(seed%3)), 1))
		}
		payoffs[0], payoffs[1] = 0, 1
		known := instanceFor(t, "game", Input{Data: &dataset.Dataset{A: sparse.FromDense(rows, cols, payoffs)}}).Problem.Known.Solutions
		if known == nil {
			t.Errorf("seed %d: no equilibrium was found", seed)
			continue
		}
		var gains, losses mat.VecDense
		x, y, a := known[0][:rows], known[0][rows:], mat.NewDense(rows, cols, payoffs)
		gains.MulVec(a.T(), mat.NewVecDense(rows, x))
		losses.MulVec(a, mat.NewVecDense(cols, y))
		if gap := mat.Max(&gains) - mat.Min(&losses); math.Abs(gap)+math.Abs(floats.Sum(x)-1)+math.Abs(floats.Sum(y)-1) > 1e-10 {
			t.Errorf("seed %d: the gap is %g at %v", seed, gap, known[0])
		}
	}
}

func TestGapOfAPureStrategy(t *testing.T) {
	// Against rock, paper would win 1, whichever player changed to it.
	if gap := measured(built(t, "game"), []float64{1, 0, 0, 1, 0, 0}, "gap"); gap != 2 {
		t.Errorf("the gap is %g, want 2", gap)
	}
	if paid := measured(built(t, "game"), []float64{1, 0, 0, 0, 1, 0}, "value"); paid != 1 {
		t.Errorf("rock pays paper %g, want 1", paid)
	}
}

func TestRowsMayMaximise(t *testing.T) {
	// The large game stays sparse. Against its diagonal, maximising rows get 1/201 by mixing evenly.
	identity := "%%MatrixMarket matrix coordinate pattern general / 201 201 201"
	for i := range 201 {
		identity += fmt.Sprintf(" / %d %d", i+1, i+1)
	}
	for _, c := range []struct {
		game          Instance
		value         float64
		label, player string
	}{
		{built(t, "game&A=2,5;1,3"), 3, "value (rows minimise)", "Player x pays"},
		{built(t, "game&A=2,5;1,3&rows=maximise"), 2, "value (rows maximise)", "Player x is paid"},
		{withFile(t, "game&rows=maximise", identity), 1.0 / 201, "value (rows maximise)", "Player x is paid"},
		{withFile(t, "game&rows=maximise", strings.Replace(identity, "201 201 201", "202 201 201", 1)), 1.0 / 201, "value (rows maximise)", "Player x is paid"},
	} {
		for _, z := range append(c.game.Problem.Known.Solutions, convergedRun(t, c.game, solver.AGRAAL{}, 1e-10).X) {
			if math.Abs(measured(c.game, z, "value")-c.value) > 1e-9 || measured(c.game, z, "gap") > 1e-9 {
				t.Errorf("got %v, want the value %g", c.game.Measures(z), c.value)
			}
		}
		if label, player := c.game.MeasureLabels["value"], c.game.Picture.Players[0].Caption; label != c.label || player != c.player {
			t.Errorf("got %q and %q, want %q and %q", label, player, c.label, c.player)
		}
	}
	if won := measured(built(t, "game&rows=maximise"), []float64{1, 0, 0, 0, 1, 0}, "value"); won != -1 {
		t.Errorf("rock wins %g from paper, want -1", won)
	}
}

// Rows that maximise A are the columns of the game Aᵀ, in which rows minimise.
func TestMaximisingRowsAgreeWithLinearProgramming(t *testing.T) {
	for seed := range uint64(10) {
		_, in := described("game&n=4&m=6&rows=maximise")
		in.Seed = seed
		a, _ := gameMatrix(in)
		y, value := linearProgram(t, 6, 4, mat.DenseCopyOf(mat.NewDense(4, 6, a.entries).T()).RawMatrix().Data)
		game := instanceFor(t, "game", in)
		if z := convergedRun(t, game, solver.AGRAAL{}, 1e-10).X; !closeTo(z[4:], y, 1e-7) || math.Abs(measured(game, z, "value")-value) > 1e-9 {
			t.Errorf("seed %d: %v with %v, want y = %v with the value %g", seed, z, game.Measures(z), y, value)
		}
	}
}

func TestRoundingIsNotAMeasure(t *testing.T) {
	for _, text := range []string{"game", "game&rows=maximise", "game&A=1,-1;-1,1", "game&A=0,0.1,-0.7;-0.1,0,0.3;0.7,-0.3,0"} {
		game := built(t, text)
		for _, method := range []solver.Method{solver.GRADS{}, solver.AGRAAL{}, solver.Extragradient{}} {
			if value := measured(game, convergedRun(t, game, method, 1e-9).X, "value"); math.Float64bits(value) != 0 {
				t.Errorf("%s by %T has the value %g", text, method, value)
			}
		}
		if gap := measured(game, game.Problem.Known.Solutions[0], "gap"); gap != 0 {
			t.Errorf("%s has the gap %g at its equilibrium", text, gap)
		}
	}
	// The projection on a ball lies in it, though rounding may leave it just outside.
	ball := built(t, "feasibility&n=1")
	for k := range 20 {
		x := repeated(float64(100+k), ball.Problem.Dim)
		floats.Sub(x, fieldAt(ball.Problem, x))
		floats.Sub(x, fieldAt(ball.Problem, x))
		if distance := ball.Measures(x)[0].Value; distance != 0 {
			t.Errorf("a point of the ball is %g from it", distance)
		}
	}
	exactFit := withFile(t, "lasso&gamma=0", "a,b,y / 0.1,0.2,0.3 / 0.7,0.1,0.8")
	multivalued := built(t, "multivalued")
	beside := multivalued.Problem.Known.Solutions[0]
	for _, c := range []struct {
		instance Instance
		x        []float64
		name     string
		want     float64
	}{
		{built(t, "game&A=0,-1;1,2"), []float64{1, 1e-17, 1, 0}, "value", 0},
		{built(t, "game&A=1e-30,-1e-30;-1e-30,3e-30"), []float64{1, 0, 1, 0}, "value", 1e-30},
		{built(t, "game&A=1,-1e17;1e17,0"), []float64{1, 0, 1, 0}, "value", 1},
		{exactFit, []float64{1, 1}, "root mean square error", 0},
		{multivalued, []float64{math.Nextafter(beside[0], 9), beside[1]}, "distance to the solution", 0},
	} {
		if got := measured(c.instance, c.x, c.name); got != c.want {
			t.Errorf("%s at %v is %g, want %g", c.name, c.x, got, c.want)
		}
	}
}
