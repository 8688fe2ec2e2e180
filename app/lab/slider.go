package lab

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/param"
)

// Stops returns the round values that a parameter's slider can take, rising, or nil if it has none.
// No two are equal, so each press of an arrow key changes the value.
func Stops(spec param.Spec) []float64 { return spread(spec, 100, 2) }

// Ranged gives a parameter's slider the range in which it matters to the problem on show, where that is known.
func (l *Lab) Ranged(spec param.Spec) param.Spec {
	if report := l.Main.Report; report != nil && report.Problem.Range != nil && report.Problem.Range.Key == spec.Key && report.Problem.ID == l.Expanded.Get("problem") {
		spec.Slider = &param.Slider{Min: report.Problem.Range.Min, Max: report.Problem.Range.Max, Log: true}
	}
	return spec
}

// spread returns at most count+1 allowed values across the slider's range, with the given significant digits on a log scale.
func spread(spec param.Spec, count, digits int) []float64 {
	s := spec.Slider
	if s == nil {
		return nil
	}
	var stops []float64
	unit := plot.RoundStep((s.Max - s.Min) / float64(max(count, 20)))
	for i := range count + 1 {
		share := float64(i) / float64(count)
		var v float64
		if s.Log {
			span := math.Log(s.Max / s.Min)
			v = s.Min * math.Exp(share*span)
			// People ask for 0.05, not 0.051, so a stop takes a one-digit value that is nearer to it than to its neighbours.
			if plain := rounded(v, 1); math.Abs(math.Log(plain/v)) <= span/float64(2*count) {
				v = plain
			}
			v = rounded(v, digits)
		} else {
			v = rounded(math.Round((s.Min+share*(s.Max-s.Min))/unit)*unit, 10)
		}
		if spec.Kind == param.Integer {
			v = math.Round(v)
		}
		if spec.Bounds.Contains(v) {
			stops = append(stops, v+0) // adding zero turns −0 into 0
		}
	}
	return slices.Compact(stops)
}

// NearestStop returns the index of the stop that is nearest to v.
func NearestStop(stops []float64, v float64) int {
	i, _ := slices.BinarySearch(stops, v)
	if i == len(stops) || i > 0 && v-stops[i-1] < stops[i]-v {
		return i - 1
	}
	return i
}

// rounded returns v to some significant digits.
func rounded(v float64, digits int) float64 {
	// Every slider has a hundred stops. Away from a tie, one division by an exact power of ten gives what text would.
	if places := float64(digits) - 1 - math.Floor(math.Log10(math.Abs(v))); digits <= 10 && places >= 0 && places <= 22 {
		scale := math.Pow10(int(places))
		if whole := math.Round(v * scale); math.Abs(v*scale-whole) < 0.499 {
			return whole / scale
		}
	}
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64) // its own output always parses
	return v
}

// Brief writes a number as a field shows it.
func Brief(v float64) string { return param.FormatNumber(rounded(v, 4)) }

// sweepValues suggests the values for a sweep of a parameter, or returns "" if none suggest themselves.
func sweepValues(spec param.Spec) string {
	switch spec.Kind {
	case param.Switch:
		return "false,true"
	case param.Choice:
		return strings.Join(spec.Choices, ",")
	default:
		return numberList(spread(spec, 4, 1)...)
	}
}

func numberList(numbers ...float64) string {
	items := make([]string, len(numbers))
	for i, v := range numbers {
		items[i] = param.FormatNumber(v)
	}
	return strings.Join(items, ",")
}
