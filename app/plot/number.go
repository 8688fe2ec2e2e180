package plot

import "github.com/aurea-vi/aurea/internal/phrase"

// Number writes v for a reader, to at most the given significant digits:
// "0.25", "−1,200", "3.1×10⁻⁹". NaN is a dash.
func Number(v float64, digits int) string { return phrase.Number(v, digits) }

// Count writes a whole number, with commas between the thousands.
func Count(n int) string { return Number(float64(n), 15) }

// Superscript writes n in raised digits.
func Superscript(n int) string { return phrase.Superscript(n) }

// Subscript writes n ≥ 0 in lowered digits.
func Subscript(n int) string { return phrase.Subscript(n) }

// Counted writes a count with its noun: "1 step", "12,000 steps".
func Counted(n int, noun string) string { return Count(n) + " " + phrase.Noun(n, noun) }
