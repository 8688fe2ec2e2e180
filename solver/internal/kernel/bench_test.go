package kernel

import (
	"math/rand/v2"
	"testing"
)

// BenchmarkKernels times each loop at the size of the paper's second and fourth figures.
func BenchmarkKernels(b *testing.B) {
	const rows, cols = 500, 200
	r := rand.New(rand.NewPCG(1, 1))
	x, y, f, g, out, bar := normals(r, rows), normals(r, rows), normals(r, rows), normals(r, rows), normals(r, rows), normals(r, rows)
	a, w, z, labels := normals(r, rows*cols), normals(r, cols), normals(r, cols), signs(r, cols)
	for _, kernel := range []struct {
		name string
		run  func()
	}{
		{"Dot", func() { Dot(x, y) }},
		{"SquaredDistance", func() { SquaredDistance(x, y) }},
		{"Axpy", func() { Axpy(out, 1e-9, y) }},
		{"GoldenStep", func() { GoldenStep(out, bar, y, x, f, 1.6, 0.1) }},
		{"Changes", func() { Changes(x, y, f, g) }},
		{"Positive", func() { Positive(out, x) }},
		{"SoftThreshold", func() { SoftThreshold(out, x, 0.5) }},
		{"ResidualOrthant", func() { ResidualOrthant(x, f) }},
		{"ResidualL1", func() { ResidualL1(x, f, 0.5) }},
		{"Sun", func() { Sun(out, x, 0) }},
		{"MulVec", func() { MulVec(out, a, w) }},
		{"MulTransVec", func() { MulTransVec(z, a, x) }},
		{"LogisticLoss", func() { copy(z, w); LogisticLoss(z, labels) }},
	} {
		b.Run(kernel.name, func(b *testing.B) {
			for b.Loop() {
				kernel.run()
			}
		})
	}
}
