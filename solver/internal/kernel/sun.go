package kernel

// Sun sets dst to the entries of Sun's operator at x, from the given one on:
// xᵢ₋₁² + xᵢ² + xᵢ₋₁xᵢ + xᵢxᵢ₊₁ + xᵢ₋₁ + 4xᵢ − 2xᵢ₊₁ − 1, with zeros beyond both ends. dst must not be x.
func Sun(dst, x []float64, from int) {
	if len(dst) > 0 && from == 0 {
		dst[0] = sunEnd(x, 0)
		dst, from = dst[1:], 1
	}
	if last := len(dst) - 1; last >= 0 && from+last == len(x)-1 {
		dst[last] = sunEnd(x, from+last)
		dst = dst[:last]
	}
	if len(dst) > 0 {
		sunInterior(dst, x[from-1:])
	}
}

func sunEnd(x []float64, i int) float64 {
	var left, right float64
	if i > 0 {
		left = x[i-1]
	}
	if i+1 < len(x) {
		right = x[i+1]
	}
	return sunEntry(left, x[i], right)
}

func sunEntry(left, centre, right float64) float64 {
	return (left*(left+centre+1) + centre*(centre+right+4)) - (right + right + 1)
}

// sunInteriorPortable fills dst from an x that has one more entry at each end.
func sunInteriorPortable(dst, x []float64) {
	left, centre, right := x[:len(dst)], x[1:][:len(dst)], x[2:][:len(dst)]
	for i := range dst {
		dst[i] = sunEntry(left[i], centre[i], right[i])
	}
}
