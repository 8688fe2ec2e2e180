package dataset

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

func TestPlainNumbersAreRoundedAsStrconvRoundsThem(t *testing.T) {
	texts := rapid.SliceOfN(rapid.StringMatching(`[+-]?[0-9]{0,18}\.?[0-9]{0,18}([eE][+-]?[0-9]{0,3})?`), 50, 50)
	rapid.Check(t, func(t *rapid.T) {
		for _, text := range texts.Draw(t, "texts") {
			want, err := strconv.ParseFloat(text, 64)
			if got, ok := plainNumber([]byte(text)); ok != (err == nil) || ok && math.Float64bits(got) != math.Float64bits(want) {
				t.Fatalf("%q: got %v, %v; want %v, %v", text, got, ok, want, err)
			}
		}
	})
}

func TestLongNumbersAreRoundedCorrectlyAtAndBesideTies(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		v := random.NormFloat64() * math.Pow10(random.IntN(24)-8)
		tie := (random.Uint64()>>11|1<<53|1)<<random.IntN(4) + random.Uint64N(3) - 1
		for _, text := range []string{
			strconv.FormatFloat(v, 'f', -1, 64), strconv.FormatFloat(v, 'e', 18, 64), strconv.FormatFloat(v, 'g', 17, 64),
			strconv.FormatUint(tie, 10), strconv.FormatUint(tie*25, 10) + "e-2", "0.000" + strconv.FormatUint(random.Uint64(), 10),
		} {
			want, _ := strconv.ParseFloat(text, 64)
			if got, _ := plainNumber([]byte(text)); got != want {
				t.Fatalf("%s: got %v, want %v", text, got, want)
			}
		}
	}
}

func TestTypedNumbers(t *testing.T) {
	no := math.NaN()
	for text, want := range map[string][2]float64{ // with a decimal point, and with a decimal comma
		"12": {12, 12}, "1.5": {1.5, no}, "1,5": {no, 1.5}, "1,234": {1234, 1.234}, "1.234": {1.234, 1234},
		"0,234": {no, 0.234}, "1234,567": {no, 1234.567}, "1,234.5": {1234.5, no}, "1.234,5": {no, 1234.5},
		"1,234,567": {1234567, no}, "12,34,567": {1234567, no}, "1 234,5": {no, 1234.5}, "1'234.5": {1234.5, no},
		"1,5E-3": {no, 0.0015}, "1.234e2": {123.4, no}, "−2": {-2, -2}, "(2)": {-2, -2}, "2-": {-2, -2},
		"7%": {0.07, 0.07}, "12,5 %": {no, 0.125}, "-$3": {-3, -3}, "$-3": {-3, -3}, "3,50 €": {no, 3.5}, "１２": {12, 12},
		"": {no, no}, "-": {no, no}, "--2": {no, no}, "-2-": {no, no}, "(-2)": {no, no}, "1-2": {no, no}, "1,": {no, no}, ",5": {no, no},
		"1 2": {no, no}, "1,2,3": {no, no}, "31.01.2024": {no, no}, "1,234 567": {no, no}, "1e": {no, no}, "e5": {no, no},
		"1_000": {no, no}, "1e1_0": {no, no}, "0x10": {no, no}, "inf": {no, no}, "NaN": {no, no}, "1e999": {no, no}, "$": {no, no}, "$5%": {no, no},
	} {
		for k, mark := range []byte(".,") {
			if got, ok := number([]byte(text), mark); ok == math.IsNaN(want[k]) || ok && got != want[k] {
				t.Errorf("%q with the mark %q: got %v, %v; want %v", text, mark, got, ok, want[k])
			}
		}
	}
}
