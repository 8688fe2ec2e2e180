package dataset

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/param"
)

const (
	previewRows = 8
	longestName = 200 // bytes
	mostListed  = 12  // names in one message
)

// Small functions that run once a file or only for a message are not inlined: their copies would add 15 kB to the page.

//go:noinline
func itoa(n int) string { return strconv.Itoa(n) }

// display returns a file's text on one line of bounded length, without characters that would steer a terminal.
func display(text []byte) string {
	if len(text) > longestName {
		end := longestName
		for end > 0 && !utf8.RuneStart(text[end]) {
			end--
		}
		return display(text[:end]) + "…"
	}
	spaced := strings.Map(func(letter rune) rune {
		if unicode.IsControl(letter) {
			return ' '
		}
		return letter
	}, string(text))
	return strings.Join(strings.Fields(spaced), " ")
}

//go:noinline
func quote(text []byte) string { return param.Quote(string(text[:min(len(text), 4*longestName)])) }

// listed writes the first few names in quotes.
func listed(names []string) string {
	var quoted []string
	for _, name := range names[:min(len(names), mostListed)] {
		quoted = append(quoted, param.Quote(name))
	}
	return joined(quoted, len(names))
}

// joined writes the first few of total items with commas between them.
func joined(items []string, total int) string {
	return phrase.FirstOf(items[:min(len(items), mostListed)], total)
}

//go:noinline
func pastLimit(line, limit int, things string) *Error {
	return &Error{Line: line, Message: "the data has more than the limit of " + phrase.Whole(limit) + " " + things, Cause: limits.ErrExceeded}
}

// notNumber says why a text was not read as a number.
func notNumber(text []byte) string {
	if isInfinite(text) {
		return quote(text) + " is not a finite number"
	}
	return quote(text) + " is not a number"
}
