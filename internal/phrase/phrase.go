// Package phrase writes numbers and their nouns as they stand in a sentence.
package phrase

import (
	"strconv"
	"strings"
)

// RightToRounding begins the message of a run that only rounding keeps from its tolerance.
const RightToRounding = "x is right to rounding"

// Grouped puts commas between the thousands of a run of digits, which may follow a minus sign.
func Grouped(digits string) string {
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Whole writes a whole number, as in "12,000".
func Whole(n int) string { return Grouped(strconv.Itoa(n)) }

// Noun returns the form of a regular noun that goes with n of them: "entry", or "entries".
func Noun(n int, singular string) string {
	stem, endsInY := strings.CutSuffix(singular, "y")
	switch {
	case n == 1:
		return singular
	case endsInY && stem != "" && !strings.Contains("aeiou", stem[len(stem)-1:]):
		return stem + "ies"
	}
	return singular + "s"
}

// Count writes "1 step" or "12,000 steps".
func Count(n int, singular string) string { return Whole(n) + " " + Noun(n, singular) }

// Short writes a number to three digits, in a form that can be typed back: "0.25", "1.23e-8".
func Short(v float64) string {
	text := strconv.FormatFloat(v, 'g', 3, 64)
	mantissa, exponent, found := strings.Cut(text, "e")
	if power, err := strconv.Atoi(exponent); found && err == nil {
		return mantissa + "e" + strconv.Itoa(power)
	}
	return text
}

// Capital begins a text with a capital, if it begins with a plain letter. A Greek one is a symbol, and stays.
func Capital(text string) string {
	if text != "" && text[0] >= 'a' && text[0] <= 'z' {
		return strings.ToUpper(text[:1]) + text[1:]
	}
	return text
}

// FirstOf writes the first of total items with commas between them, and counts the rest.
func FirstOf(items []string, total int) string {
	if total > len(items) {
		return strings.Join(items, ", ") + " and " + Whole(total-len(items)) + " more"
	}
	return strings.Join(items, ", ")
}

// Listed writes names as in "x1, x4 and x5". If there are more than most, the last place counts the rest.
func Listed(names []string, most int) string {
	if len(names) > most {
		names = append(names[:most-1:most-1], Whole(len(names)-most+1)+" more")
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}
