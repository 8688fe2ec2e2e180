package kernel

// These loops overwrite what they read, so that a long vector passes through the cache once.

// GoldenStepInBox takes the whole of a golden step on the box [lo, hi]. It replaces bar as [GoldenStep] would,
// and x by the next point x′. It returns ‖x′ − bar‖² + ‖bar − x‖², ‖x′ − x‖² and ‖x′‖².
func GoldenStepInBox(x, bar, f []float64, phi, step, lo, hi float64) (d, dx, xx float64) {
	return goldenStepInBox(x, bar, f, 1/phi, step, lo, hi)
}

// ReplaceInBox copies fNew to f. It returns ‖fNew − f‖², which if finite proves fNew finite,
// and the square of [ResidualBox] for a finite x and fNew. Either may overflow or underflow.
func ReplaceInBox(f, fNew, x []float64, lo, hi float64) (df, residual float64) {
	return replaceInBox(f, fNew, x, lo, hi)
}

func goldenStepInBoxPortable(x, bar, f []float64, share, step, lo, hi float64) (d, dx, xx float64) {
	bar, f = bar[:len(x)], f[:len(x)]
	for i, here := range x {
		lag := share * (bar[i] - here)
		average := here + lag
		next := within(average-step*f[i], lo, hi)
		bar[i], x[i] = average, next
		d += lag*lag + (next-average)*(next-average)
		dx += (next - here) * (next - here)
		xx += next * next
	}
	return d, dx, xx
}

func replaceInBoxPortable(f, fNew, x []float64, lo, hi float64) (df, residual float64) {
	fNew, x = fNew[:len(f)], x[:len(f)]
	for i, value := range fNew {
		change, r := value-f[i], within(value, x[i]-hi, x[i]-lo)
		f[i] = value
		df += change * change
		residual += r * r
	}
	return df, residual
}
