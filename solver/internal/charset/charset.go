// Package charset converts the text of a file or a link to UTF-8, whatever its encoding.
package charset

import (
	"bytes"
	"unicode/utf16"
	"unicode/utf8"
)

const sniffedBytes = 4096

// windows1252 holds the letters of bytes 0x80 to 0x9F. Every other byte is its own code point.
var windows1252 = []rune("€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ")

// UnitOf tells UTF-16 and UTF-32 by their mark, or UTF-16 by the zero bytes of its digits and separators.
func UnitOf(content []byte) (width int, bigEndian bool) {
	switch {
	case bytes.HasPrefix(content, []byte("\xff\xfe\x00\x00")):
		return 4, false
	case bytes.HasPrefix(content, []byte("\x00\x00\xfe\xff")):
		return 4, true
	case bytes.HasPrefix(content, []byte("\xff\xfe")):
		return 2, false
	case bytes.HasPrefix(content, []byte("\xfe\xff")):
		return 2, true
	}
	head := content[:min(len(content), sniffedBytes)]
	var little, big int
	for i := 0; i+1 < len(head); i += 2 {
		switch {
		case head[i] != 0 && head[i+1] == 0:
			little++
		case head[i] == 0 && head[i+1] != 0:
			big++
		}
	}
	if 4*max(little, big) > len(head) {
		return 2, big > little
	}
	return 1, false
}

// FromWide converts UTF-16 or UTF-32, whose units have the given width in bytes.
func FromWide(content []byte, width int, bigEndian bool) []byte {
	unit := func(at int) (value rune) {
		for k := range width {
			if !bigEndian {
				k = width - 1 - k
			}
			value = value<<8 | rune(content[at+k])
		}
		return value
	}
	text := make([]byte, 0, len(content)/width)
	for at := 0; at+width <= len(content); at += width {
		letter := unit(at)
		if utf16.IsSurrogate(letter) && at+2*width <= len(content) {
			if pair := utf16.DecodeRune(letter, unit(at+width)); pair != utf8.RuneError {
				letter, at = pair, at+width
			}
		}
		text = utf8.AppendRune(text, letter)
	}
	return text
}

// FromWindows1252 converts the bytes that are not UTF-8, and so also mends a file edited in both encodings.
func FromWindows1252(content []byte) (text []byte, longestRun int) {
	text = make([]byte, 0, len(content)+len(content)/16)
	for run := 0; len(content) > 0; {
		letter, size := utf8.DecodeRune(content)
		if letter == utf8.RuneError && size == 1 {
			if letter = rune(content[0]); letter < 0xa0 {
				letter = windows1252[letter-0x80]
			}
			run++
			longestRun = max(longestRun, run)
		} else if size == 1 {
			run = 0
		}
		text, content = utf8.AppendRune(text, letter), content[size:]
	}
	return text, longestRun
}

// IsBinary reports whether content begins with more control characters than any text has.
func IsBinary(content []byte) bool {
	head := bytes.TrimRight(content[:min(len(content), sniffedBytes)], "\x00")
	controls := 0
	for _, c := range head {
		if c < ' ' && (c < '\t' || c > '\r') {
			controls++
		}
	}
	return controls > 2+len(head)/20 || len(head) == 0 && len(content) > 0
}

// WithoutColours drops the colour codes that come with a terminal's output.
func WithoutColours(content []byte) []byte {
	const opening = "\x1b["
	if bytes.IndexByte(content, opening[0]) < 0 {
		return content
	}
	text := make([]byte, 0, len(content))
	for {
		before, after, found := bytes.Cut(content, []byte(opening))
		if text = append(text, before...); !found {
			return text
		}
		if rest := bytes.TrimLeft(after, "0123456789;"); bytes.HasPrefix(rest, []byte("m")) {
			content = rest[1:]
		} else {
			text, content = append(text, opening...), after
		}
	}
}
