package plot

import (
	"math"

	"github.com/aurea-vi/aurea/internal/phrase"
)

// Tick is a labelled value on an axis.
type Tick struct {
	Value float64
	Label string
}

// Ticks returns round values within the scale, about spacing pixels apart or
// more. With whole set they are whole numbers.
func (s *Scale) Ticks(spacing float64, whole bool) []Tick {
	most := Clamp(math.Abs(s.To-s.From)/spacing, 2, 50)
	if s.Log && s.Max >= 8*s.Min {
		return logTicks(s.Min, s.Max, most)
	}
	step := RoundStep((s.Max - s.Min) / most)
	if math.Floor(s.Max/step)-math.Ceil(s.Min/step) < 1 { // one tick gives no scale
		step = RoundStep(step / 2.6)
	}
	if whole {
		step = max(step, 1)
	}
	return evenTicks(s.Min, s.Max, step)
}

// RoundStep returns the least of 1, 2 or 5 times a power of ten that is at least v.
func RoundStep(v float64) float64 {
	unit := math.Pow10(int(math.Floor(math.Log10(v))))
	for _, k := range [3]float64{1, 2, 5} {
		if k*unit >= v*(1-1e-9) {
			return k * unit
		}
	}
	return 10 * unit
}

func evenTicks(lo, hi, step float64) []Tick {
	first, last := math.Ceil(lo/step-1e-9), math.Floor(hi/step+1e-9)
	if !(last >= first && last-first < 200) {
		return nil
	}
	// All labels of an axis take one form, chosen by the largest.
	size := max(math.Abs(first), math.Abs(last), 1)
	digits := min(int(math.Log10(size))+2, 15)
	powers := size*step < 1e-3 || size*step >= 1e7
	ticks := make([]Tick, int(last-first)+1)
	for i := range ticks {
		v := (first + float64(i)) * step
		ticks[i] = Tick{v, phrase.Styled(v, digits, powers)}
	}
	return ticks
}

func logTicks(lo, hi, most float64) []Tick {
	from, to := math.Log10(lo), math.Log10(hi)
	powers := from < -3.5 || to > 5.5
	multiples := []float64{1}
	switch perDecade := most / (to - from); {
	case perDecade >= 3, to-from < 1.1:
		multiples = []float64{1, 2, 5}
	case perDecade >= 2 && !powers, math.Floor(to)-math.Ceil(from) < 1:
		multiples = []float64{1, 3}
	}
	stride := int(math.Ceil((to - from) / most))
	if stride > 4 {
		stride = int(RoundStep(float64(stride)))
	}
	for stride > 1 && to-from < float64(2*stride) { // one tick gives no scale
		stride /= 2
	}
	ticks := make([]Tick, 0, int(most)+2)
	for exponent := int(math.Floor(from)); float64(exponent) <= to+1e-9; exponent++ {
		if exponent%stride != 0 {
			continue
		}
		for _, k := range multiples {
			if v := k * math.Pow10(exponent); v >= lo*(1-1e-9) && v <= hi*(1+1e-9) {
				ticks = append(ticks, Tick{v, phrase.Styled(v, 1, powers)})
			}
		}
	}
	return ticks
}
