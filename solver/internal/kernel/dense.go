package kernel

// MulVec sets dst = Ax, for A of len(dst) rows and len(x) columns stored row by row. dst must not be x.
func MulVec(dst, a, x []float64) { mulVec(dst, a[:len(dst)*len(x)], x) }

// MulTransVec sets dst = Aᵀy, for A of len(y) rows and len(dst) columns stored row by row. dst must not be y.
// A row whose weight in y is 0 is not read, so a sparse y is cheap.
func MulTransVec(dst, a, y []float64) {
	n := len(dst)
	a = a[:n*len(y)]
	clear(dst)
	var starts [4]int
	var weights [4]float64
	held := 0
	for i, weight := range y {
		// No branch depends on the weight: which of them are 0 is hard to predict.
		starts[held&3], weights[held&3] = i*n, weight
		if held += count(weight != 0); held == len(starts) {
			addFourRows(dst, a, &starts, &weights)
			held = 0
		}
	}
	for k := range held {
		Axpy(dst, weights[k], a[starts[k]:])
	}
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// mulVecPortable takes four rows at a time, so that each entry of x is loaded once for all four.
func mulVecPortable(dst, a, x []float64) {
	n := len(x)
	for ; len(dst) >= 4; dst, a = dst[4:], a[4*n:] {
		dst[0], dst[1], dst[2], dst[3] = dotFourRowsPortable(a, n, x)
	}
	for i := range dst {
		dst[i] = dotPortable(x, a[i*n:])
	}
}

// dotFourRowsPortable returns the products of x with the rows that start at 0, stride, 2·stride and 3·stride.
func dotFourRowsPortable(a []float64, stride int, x []float64) (s0, s1, s2, s3 float64) {
	n := len(x)
	r0, r1, r2, r3 := a[:n], a[stride:][:n], a[2*stride:][:n], a[3*stride:][:n]
	for j, v := range x {
		s0 += r0[j] * v
		s1 += r1[j] * v
		s2 += r2[j] * v
		s3 += r3[j] * v
	}
	return s0, s1, s2, s3
}

// addFourRowsPortable adds to dst the weighted rows of a that begin at starts.
func addFourRowsPortable(dst, a []float64, starts *[4]int, weights *[4]float64) {
	n := len(dst)
	r0, r1, r2, r3 := a[starts[0]:][:n], a[starts[1]:][:n], a[starts[2]:][:n], a[starts[3]:][:n]
	w0, w1, w2, w3 := weights[0], weights[1], weights[2], weights[3]
	for j := range dst {
		dst[j] += (w0*r0[j] + w1*r1[j]) + (w2*r2[j] + w3*r3[j])
	}
}

// EachNonZero visits the entries other than 0 of a matrix that is stored row by row.
func EachNonZero(a []float64, cols int, visit func(row, col int, value float64)) {
	for k, v := range a {
		if v != 0 {
			visit(k/cols, k%cols, v)
		}
	}
}
