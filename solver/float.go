package solver

import "math"

const epsilon = 0x1p-52

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// ordinary reports whether a sum of squares is clear of overflow and underflow.
func ordinary(squares float64) bool { return squares > 1e-280 && squares < 1e280 }
