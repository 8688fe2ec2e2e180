package plot

import (
	"strings"
	"testing"
)

func TestShorteningNeverCutsANumber(t *testing.T) {
	const text = "from −9.12×10⁻¹⁸ to 12,345 at last"
	style := TextStyle{Size: TickSize}
	for width := 0.0; width < 220; width++ {
		got := Shorten(text, style, width)
		rest := strings.NewReplacer("−9.12×10⁻¹⁸", "", "12,345", "").Replace(got)
		if strings.ContainsAny(rest, "0123456789−⁻¹⁸") || TextWidth(got, style) > width {
			t.Errorf("in %g px: %q", width, got)
		}
	}
	if got := Shorten(strings.Repeat("1234567890", 3), style, 45); got != "123…90" {
		t.Errorf("a long name of digits becomes %q", got)
	}
}
