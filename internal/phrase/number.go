package phrase

import (
	"math"
	"strconv"
	"strings"
)

// Number writes v for a reader, to at most the given significant digits:
// "0.25", "−1,200", "3.1×10⁻⁹". NaN is a dash.
func Number(v float64, digits int) string {
	switch {
	case math.IsNaN(v):
		return "–"
	case v < 0:
		return "−" + Number(-v, digits)
	case v == 0:
		return "0"
	case math.IsInf(v, 1):
		return "∞"
	}
	figures, exponent := decimal(v, digits)
	if exponent < -3 || exponent > 6 {
		return scientific(figures, exponent)
	}
	if exponent >= digits { // every figure before the point takes its room anyway
		figures, exponent = decimal(math.Round(v), exponent+1)
	}
	return positional(figures, exponent)
}

// decimal returns the significant figures of v > 0, without trailing zeros, and the power of ten of the first.
func decimal(v float64, digits int) (figures string, exponent int) {
	var buffer [32]byte
	text := strconv.AppendFloat(buffer[:0], v, 'e', digits-1, 64)
	mantissa, power, _ := strings.Cut(string(text), "e")
	exponent, _ = strconv.Atoi(power) // strconv wrote it
	return strings.TrimRight(strings.Replace(mantissa, ".", "", 1), "0"), exponent
}

func positional(figures string, exponent int) string {
	if exponent < 0 {
		return "0." + strings.Repeat("0", -exponent-1) + figures
	}
	if whole := exponent + 1; whole < len(figures) {
		return Grouped(figures[:whole]) + "." + figures[whole:]
	}
	return Grouped(figures + strings.Repeat("0", exponent+1-len(figures)))
}

func scientific(figures string, exponent int) string {
	if figures == "1" {
		return "10" + Superscript(exponent)
	}
	return positional(figures, 0) + "×10" + Superscript(exponent)
}

// Superscript writes n in raised digits.
func Superscript(n int) string {
	if n < 0 {
		return "⁻" + Superscript(-n)
	}
	return spell(n, &[10]string{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"})
}

// Subscript writes n ≥ 0 in lowered digits.
func Subscript(n int) string {
	return spell(n, &[10]string{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"})
}

func spell(n int, digits *[10]string) string {
	if n < 10 {
		return digits[n]
	}
	return spell(n/10, digits) + digits[n%10]
}

// Styled writes v like [Number], but with or without a power of ten as it is told, so that an axis keeps to one style.
func Styled(v float64, digits int, powers bool) string {
	if v < 0 {
		return "−" + Styled(-v, digits, powers)
	}
	if v == 0 {
		return "0"
	}
	figures, exponent := decimal(v, digits)
	if powers && exponent != 0 {
		return scientific(figures, exponent)
	}
	return positional(figures, exponent)
}
