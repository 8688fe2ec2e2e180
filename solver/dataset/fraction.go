package dataset

import (
	"bytes"
	"strings"
)

var vulgarFractions = strings.NewReplacer(
	"−", "-", "⁄", "/", "½", " 1/2", "⅓", " 1/3", "⅔", " 2/3", "¼", " 1/4", "¾", " 3/4", "⅕", " 1/5", "⅖", " 2/5", "⅗", " 3/5",
	"⅘", " 4/5", "⅙", " 1/6", "⅚", " 5/6", "⅛", " 1/8", "⅜", " 3/8", "⅝", " 5/8", "⅞", " 7/8",
)

// fraction reads -1/2, 1 1/2 or 1½. It does not take a date such as 01/02, or a season such as 2019/20.
func fraction(cell []byte) (float64, bool) {
	if len(cell) > longestTyped || !bytes.ContainsAny(cell, "/⁄½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞") {
		return 0, false
	}
	text, sign := vulgarFractions.Replace(string(cell)), 1.0
	if text[0] == '-' {
		sign = -1
	}
	if text[0] == '-' || text[0] == '+' {
		text = text[1:]
	}
	above, below, _ := strings.Cut(text, "/")
	parts := append(strings.Fields(above), strings.TrimSpace(below))
	if len(parts) < 2 || len(parts) > 3 {
		return 0, false
	}
	var v [3]float64 // the whole part, the numerator and the denominator
	for k, part := range parts {
		n, ok := plainNumber([]byte(part))
		if !ok || !isDigit(part[0]) || part[0] == '0' && len(part) > 1 && isDigit(part[1]) {
			return 0, false
		}
		v[3-len(parts)+k] = n
	}
	season := isYear(v[1]) && (v[2] == v[1]+1 || int(v[2]) == int(v[1]+1)%100 && len(below) == 2)
	value := sign * (v[0]*v[2] + v[1]) / v[2]
	if season || value-value != 0 {
		return 0, false
	}
	return value, true
}

// meantAsNumber knows the words that name nothing: inf, #DIV/0!, a fraction, or arithmetic such as √2 and 2*pi.
func meantAsNumber(cell []byte) bool {
	if _, ok := fraction(cell); ok || isInfinite(cell) || hasPrefix(cell, "#") && bytes.HasSuffix(cell, []byte("!")) {
		return true
	}
	if len(cell) > longestTyped {
		return false
	}
	text := strings.ReplaceAll(strings.ReplaceAll(string(cell), "sqrt", "√"), "pi", "π")
	arithmetic := strings.ContainsAny(text, "√∞^*") || strings.Contains(text, "π") && strings.Contains(text, "/") || strings.HasSuffix(text, "/0")
	return arithmetic && strings.ContainsAny(text, "0123456789∞") && strings.Trim(text, "0123456789+-−.,/^*√π∞() ") == ""
}
