package lab

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestRoundedIsWhatTextWouldGive(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	values := []float64{0, 0.25, 0.35, 2.5, 0.72815, 999.95, 1e-3, math.Nextafter(1e-3, 0), math.Nextafter(1000, 0), 5e-324, 1e308, math.Inf(1)}
	for range 3000 {
		values = append(values, r.NormFloat64()*math.Pow10(r.IntN(50)-30), float64(r.IntN(1e5))/math.Pow10(r.IntN(9)))
	}
	for _, v := range values {
		for digits := 1; digits <= 17; digits++ {
			want, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64)
			if got := rounded(v, digits); got != want {
				t.Fatalf("%v to %d digits: got %v, want %v", v, digits, got, want)
			}
		}
	}
}
