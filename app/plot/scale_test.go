package plot

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestScaleMapsEndsAndInverts(t *testing.T) {
	linear, log := NewScale(-1, 3, 100, 20, false), NewScale(1e-8, 1, 0, 400, true)
	for _, c := range []struct {
		scale        Scale
		value, pixel float64
	}{{linear, -1, 100}, {linear, 3, 20}, {linear, 0, 80}, {log, 1e-8, 0}, {log, 1e-2, 300}} {
		if got := c.scale.At(c.value); math.Abs(got-c.pixel) > 1e-9 {
			t.Errorf("At(%g) = %g, want %g", c.value, got, c.pixel)
		}
		if got := c.scale.Value(c.pixel); math.Abs(got-c.value) > 1e-9*math.Abs(c.value)+1e-15 {
			t.Errorf("Value(%g) = %g, want %g", c.pixel, got, c.value)
		}
	}
	if Finite(log.At(0)) || Finite(log.At(-1)) {
		t.Error("a log scale placed a value that is not positive")
	}
}

func TestAnyDataGetsAnAxisWithDistinctTicks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		log := rapid.Bool().Draw(t, "log")
		var e Extent
		for _, v := range rapid.SliceOfN(rapid.Float64(), 0, 3).Draw(t, "values") {
			if v > 0 || !log {
				e.Add(v)
			}
		}
		lo, hi := e.Padded(0.05, 0.05, log)
		s := NewScale(lo, hi, 0, rapid.Float64Range(100, 1000).Draw(t, "length"), log)
		if !(lo < hi) || !Finite(s.At(lo)) || !Finite(s.At(hi)) {
			t.Fatalf("range %g to %g", lo, hi)
		}
		ticks := s.Ticks(40, false)
		if len(ticks) < 2 || float64(len(ticks)) > s.To/20+2 {
			t.Fatalf("%g to %g has the ticks %v", lo, hi, ticks)
		}
		for i, tick := range ticks {
			if at := s.At(tick.Value); !(at > -0.5 && at < s.To+0.5) {
				t.Fatalf("tick %v lies outside %g to %g", tick, lo, hi)
			}
			if i > 0 && (tick.Value <= ticks[i-1].Value || tick.Label == ticks[i-1].Label) {
				t.Fatalf("ticks %v repeat", ticks)
			}
		}
	})
}

func TestTicksAreRound(t *testing.T) {
	for _, c := range []struct {
		lo, hi     float64
		log, whole bool
		want       string
	}{
		{0, 1, false, false, "0 0.2 0.4 0.6 0.8 1"},
		{-0.31, 0.31, false, false, "−0.2 0 0.2"},
		{0, 2, false, true, "0 1 2"},
		{0, 41410, false, true, "0 10,000 20,000 30,000 40,000"},
		{1000.1, 1000.6, false, false, "1,000.1 1,000.2 1,000.3 1,000.4 1,000.5 1,000.6"},
		{0, 4e-9, false, false, "0 10⁻⁹ 2×10⁻⁹ 3×10⁻⁹ 4×10⁻⁹"},
		{1e-8, 10, true, false, "10⁻⁸ 10⁻⁶ 10⁻⁴ 10⁻² 1"},
		{1, 20, true, false, "1 2 5 10 20"},
		{100, 5000, true, false, "100 200 500 1,000 2,000 5,000"},
		{1e-3, 1, true, false, "0.001 0.003 0.01 0.03 0.1 0.3 1"},
	} {
		s := NewScale(c.lo, c.hi, 0, 300, c.log)
		var labels []string
		for _, tick := range s.Ticks(50, c.whole) {
			labels = append(labels, tick.Label)
		}
		if want := strings.Fields(c.want); !slices.Equal(labels, want) {
			t.Errorf("%g to %g: %v, want %v", c.lo, c.hi, labels, want)
		}
	}
}

func TestNumber(t *testing.T) {
	for want, v := range map[string]float64{
		"0": 0, "0.25": 0.25, "−1,200": -1200, "3.14×10⁻⁹": 3.14159e-9, "10⁻⁸": 1e-8, "1": 0.99996, "41,410": 41410,
		"1,000": 999.7, "0.001": 1e-3, "1.23×10⁷": 12345678, "–": math.NaN(), "−∞": math.Inf(-1), "4.94×10⁻³²⁴": 5e-324,
	} {
		if got := Number(v, 3); got != want {
			t.Errorf("Number(%g) = %s, want %s", v, got, want)
		}
	}
}

func TestContrastFollowsWCAG(t *testing.T) {
	// #767676 is the well-known lightest grey that passes 4.5 on white.
	for c, want := range map[Color]float64{"#000000": 21, "#ffffff": 1, "#767676": 4.54} {
		if got := Contrast(c, "#ffffff"); math.Abs(got-want) > 0.005 {
			t.Errorf("%s on white: %g, want %g", c, got, want)
		}
	}
	for _, theme := range []Theme{Light, Dark} {
		for c, least := range map[Color]float64{theme.Ink: 7, theme.Muted: 4.5, theme.Warning: 4.5, theme.Axis: 3, theme.Gold: 3} {
			if got := Contrast(c, theme.Background); got < least {
				t.Errorf("%s on %s has contrast %.2f, under %g", c, theme.Background, got, least)
			}
		}
	}
}
