package lesson

import (
	"strings"
	"unicode"
)

// isPlain reports whether an address has none of what browsers drop or turn into a slash.
func isPlain(address string) bool {
	return address == strings.TrimSpace(address) &&
		!strings.ContainsFunc(address, func(r rune) bool { return r == '\\' || unicode.IsControl(r) })
}

// isRelative reports whether an address can only lead to the lesson's own site.
func isRelative(address string) bool {
	first := strings.IndexAny(address, ":/?#")
	return address != "" && isPlain(address) && !strings.HasPrefix(address, "//") && (first < 0 || address[first] != ':')
}

func hasScheme(address string, schemes ...string) bool {
	for _, scheme := range schemes {
		if len(address) > len(scheme) && strings.EqualFold(address[:len(scheme)], scheme) {
			return isPlain(address)
		}
	}
	return false
}

func isLink(address string) bool {
	return isRelative(address) || hasScheme(address, "http://", "https://", "mailto:")
}

func isPicture(address string) bool { return isRelative(address) || hasScheme(address, "data:image/") }
