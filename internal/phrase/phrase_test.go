package phrase

import (
	"math"
	"testing"
)

func TestPhrases(t *testing.T) {
	for _, c := range [][2]string{
		{Whole(0), "0"}, {Whole(999), "999"}, {Whole(1000), "1,000"}, {Whole(1_002_003), "1,002,003"},
		{Whole(-123), "-123"}, {Whole(-123_456), "-123,456"},
		{Count(0, "step"), "0 steps"}, {Count(1, "entry"), "1 entry"}, {Count(12_000, "entry"), "12,000 entries"}, {Count(2, "key"), "2 keys"},
		{Short(0.12345), "0.123"}, {Short(1.2345e-8), "1.23e-8"}, {Short(2.5e12), "2.5e12"}, {Short(math.NaN()), "NaN"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
