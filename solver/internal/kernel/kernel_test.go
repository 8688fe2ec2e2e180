package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// longest covers every remainder of every block size several times over.
const longest = 70

// fence stands on both sides of each vector under test, to show a read or a write out of bounds.
const fence = 1e200

// tester is a *testing.T or a *rapid.T.
type tester interface {
	rapid.TB
	Cleanup(func())
}

func normals(r *rand.Rand, n int) []float64 {
	v := make([]float64, n)
	for i := range v {
		v[i] = r.NormFloat64()
	}
	return v
}

func signs(r *rand.Rand, n int) []float64 {
	v := normals(r, n)
	for i := range v {
		v[i] = math.Copysign(1, v[i])
	}
	return v
}

// fenced returns a copy of v at the given offset in memory, and checks its fences when the test ends.
func fenced(t tester, v []float64, offset int) []float64 {
	t.Helper()
	margin := slices.Repeat([]float64{fence}, 8+offset)
	all := slices.Concat(margin, v, margin)
	t.Cleanup(func() {
		if !slices.Equal(all[:len(margin)], margin) || !slices.Equal(all[len(margin)+len(v):], margin) {
			t.Errorf("length %d: wrote out of bounds", len(v))
		}
	})
	return all[len(margin):][:len(v):len(v)]
}

// near allows for another order of summation. NaN is near NaN, and an infinity is near itself.
func near(got, want float64) bool {
	if math.IsNaN(want) || math.IsInf(want, 0) {
		return got == want || math.IsNaN(got) && math.IsNaN(want)
	}
	return math.Abs(got-want) <= 1e-13*(1+math.Abs(want))
}

func allNear(got, want []float64) bool { return slices.EqualFunc(got, want, near) }

// A loop reads and writes up to five vectors of one length, and returns any sums that it takes.
type loop func(v [5][]float64) []float64

func sums(values ...float64) []float64 { return values }

func truth(holds bool) []float64 { return sums(float64(count(holds))) }

// twins pairs each loop that this build runs with its portable form.
var twins = map[string][2]loop{
	"dot": {
		func(v [5][]float64) []float64 { return sums(dot(v[0], v[1])) },
		func(v [5][]float64) []float64 { return sums(dotPortable(v[0], v[1])) },
	},
	"squaredDistance": {
		func(v [5][]float64) []float64 { return sums(squaredDistance(v[0], v[1])) },
		func(v [5][]float64) []float64 { return sums(squaredDistancePortable(v[0], v[1])) },
	},
	"absSum": {
		func(v [5][]float64) []float64 { return sums(absSum(v[0])) },
		func(v [5][]float64) []float64 { return sums(absSumPortable(v[0])) },
	},
	"allFinite": {
		func(v [5][]float64) []float64 { return truth(allFinite(v[0])) },
		func(v [5][]float64) []float64 { return truth(allFinitePortable(v[0])) },
	},
	"addScaled": {
		func(v [5][]float64) []float64 { addScaled(v[0], v[1], -0.3, v[2]); return nil },
		func(v [5][]float64) []float64 { addScaledPortable(v[0], v[1], -0.3, v[2]); return nil },
	},
	"combine": {
		func(v [5][]float64) []float64 { combine(v[0], 0.7, v[1], -2, v[2]); return nil },
		func(v [5][]float64) []float64 { combinePortable(v[0], 0.7, v[1], -2, v[2]); return nil },
	},
	"scale": {
		func(v [5][]float64) []float64 { scale(v[0], 0.7, v[1]); return nil },
		func(v [5][]float64) []float64 { scalePortable(v[0], 0.7, v[1]); return nil },
	},
	"mul": {
		func(v [5][]float64) []float64 { mul(v[0], v[1], v[2]); return nil },
		func(v [5][]float64) []float64 { mulPortable(v[0], v[1], v[2]); return nil },
	},
	"goldenStep": {
		func(v [5][]float64) []float64 { return sums(goldenStep(v[2], v[0], v[1], v[3], v[4], 0.6, 0.2)) },
		func(v [5][]float64) []float64 {
			return sums(goldenStepPortable(v[2], v[0], v[1], v[3], v[4], 0.6, 0.2))
		},
	},
	"goldenStepInBox": {
		func(v [5][]float64) []float64 { return sums(goldenStepInBox(v[2], v[3], v[1], 0.6, 0.2, -0.5, 0.2)) },
		func(v [5][]float64) []float64 {
			return sums(goldenStepInBoxPortable(v[2], v[3], v[1], 0.6, 0.2, -0.5, 0.2))
		},
	},
	"replaceInBox": {
		func(v [5][]float64) []float64 { return sums(replaceInBox(v[0], v[1], v[2], -0.5, 0.2)) },
		func(v [5][]float64) []float64 { return sums(replaceInBoxPortable(v[0], v[1], v[2], -0.5, 0.2)) },
	},
	"addFourRows": {
		func(v [5][]float64) []float64 { return fourRows(addFourRows, v) },
		func(v [5][]float64) []float64 { return fourRows(addFourRowsPortable, v) },
	},
	"changes": {
		func(v [5][]float64) []float64 { return sums(changes(v[0], v[1], v[2], v[3])) },
		func(v [5][]float64) []float64 { return sums(changesPortable(v[0], v[1], v[2], v[3])) },
	},
	"clamp": {
		func(v [5][]float64) []float64 { clamp(v[0], v[1], -0.5, 0.2); return nil },
		func(v [5][]float64) []float64 { clampPortable(v[0], v[1], -0.5, 0.2); return nil },
	},
	"positive": {
		func(v [5][]float64) []float64 { positive(v[0], v[1]); return nil },
		func(v [5][]float64) []float64 { positivePortable(v[0], v[1]); return nil },
	},
	"softThreshold": {
		func(v [5][]float64) []float64 { softThreshold(v[0], v[1], 0.5); return nil },
		func(v [5][]float64) []float64 { softThresholdPortable(v[0], v[1], 0.5); return nil },
	},
	"boxSquares": {
		func(v [5][]float64) []float64 { return sums(boxSquares(v[0], v[1], -0.5, 0.2)) },
		func(v [5][]float64) []float64 { return sums(boxSquaresPortable(v[0], v[1], -0.5, 0.2)) },
	},
	"orthantSquares": {
		func(v [5][]float64) []float64 { return sums(orthantSquares(v[0], v[1])) },
		func(v [5][]float64) []float64 { return sums(orthantSquaresPortable(v[0], v[1])) },
	},
	"l1Squares": {
		func(v [5][]float64) []float64 { return sums(l1Squares(v[0], v[1], 0.5)) },
		func(v [5][]float64) []float64 { return sums(l1SquaresPortable(v[0], v[1], 0.5)) },
	},
}

func fourRows(add func(dst, a []float64, starts *[4]int, weights *[4]float64), v [5][]float64) []float64 {
	n := len(v[0])
	add(v[0], slices.Clip(slices.Concat(v[1:]...)), &[4]int{2 * n, 0, 3 * n, n}, &[4]float64{0.5, -1, 0.25, 0.75})
	return nil
}

// compareTwins runs both forms of a loop on copies of the same vectors.
func compareTwins(t tester, twin [2]loop, vectors [5][]float64, inPlace bool) {
	t.Helper()
	var outcomes [2][]float64
	for side, run := range twin {
		var v [5][]float64
		for k := range v {
			v[k] = fenced(t, vectors[k], (len(vectors[k])/8+k)%2)
		}
		if inPlace {
			v[1] = v[0]
		}
		outcomes[side] = append(run(v), slices.Concat(v[:]...)...)
	}
	if !allNear(outcomes[0], outcomes[1]) {
		t.Fatalf("length %d, in place %t, from %v:\n got %v\nwant %v", len(vectors[0]), inPlace, vectors, outcomes[0], outcomes[1])
	}
}

func fiveVectors(r *rand.Rand, n int) [5][]float64 {
	return [5][]float64{normals(r, n), normals(r, n), normals(r, n), normals(r, n), normals(r, n)}
}

func TestLoopsMatchPortableAtEveryLength(t *testing.T) {
	for name, twin := range twins {
		t.Run(name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(1, 2))
			for n := range longest {
				compareTwins(t, twin, fiveVectors(r, n), false)
				compareTwins(t, twin, fiveVectors(r, n), true)
			}
		})
	}
}

func TestLoopsMatchPortableOnExtremeEntries(t *testing.T) {
	const n = 19
	for name, twin := range twins {
		t.Run(name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(3, 4))
			for _, extreme := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), 1e308, -1e308, 5e-324, 0} {
				for place := range 5 * n {
					v := fiveVectors(r, n)
					v[place/n][place%n] = extreme
					compareTwins(t, twin, v, false)
				}
			}
		})
	}
}

func TestShortInputPanics(t *testing.T) {
	for name, twin := range twins {
		if name == "absSum" || name == "allFinite" {
			continue // they take one vector
		}
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("ran past the end of a vector")
				}
			}()
			v := fiveVectors(rand.New(rand.NewPCG(5, 6)), 16)
			v[1] = v[1][:15:15]
			twin[0](v)
		})
	}
}
