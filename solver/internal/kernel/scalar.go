//go:build !(wasm && goexperiment.simd && go1.27)

package kernel

// SIMD reports whether this build uses wasm vector instructions.
const SIMD = false

func squaredDistance(x, y []float64) float64            { return squaredDistancePortable(x, y) }
func absSum(x []float64) float64                        { return absSumPortable(x) }
func allFinite(x []float64) bool                        { return allFinitePortable(x) }
func mul(dst, x, y []float64)                           { mulPortable(dst, x, y) }
func clamp(dst, v []float64, lo, hi float64)            { clampPortable(dst, v, lo, hi) }
func positive(dst, v []float64)                         { positivePortable(dst, v) }
func softThreshold(dst, v []float64, t float64)         { softThresholdPortable(dst, v, t) }
func boxSquares(x, f []float64, lo, hi float64) float64 { return boxSquaresPortable(x, f, lo, hi) }
func orthantSquares(x, f []float64) float64             { return orthantSquaresPortable(x, f) }
func l1Squares(x, f []float64, weight float64) float64  { return l1SquaresPortable(x, f, weight) }
func sunInterior(dst, x []float64)                      { sunInteriorPortable(dst, x) }

func combine(dst []float64, a float64, x []float64, b float64, y []float64) {
	combinePortable(dst, a, x, b, y)
}

func goldenStep(forward, bar, before, x, f []float64, share, step float64) float64 {
	return goldenStepPortable(forward, bar, before, x, f, share, step)
}

func changes(x, xOld, f, fOld []float64) (dx, df, xx float64) {
	return changesPortable(x, xOld, f, fOld)
}

func goldenStepInBox(x, bar, f []float64, share, step, lo, hi float64) (d, dx, xx float64) {
	return goldenStepInBoxPortable(x, bar, f, share, step, lo, hi)
}

func replaceInBox(f, fNew, x []float64, lo, hi float64) (df, residual float64) {
	return replaceInBoxPortable(f, fNew, x, lo, hi)
}

func logisticTerms(z, labels []float64) (linear, q float64) { return logisticTermsPortable(z, labels) }
