package dataset

import (
	"bytes"
	"unicode/utf8"

	"github.com/aurea-vi/aurea/solver/internal/charset"
)

const byteOrderMark = "\ufeff"

// decode returns the content as UTF-8, without its byte-order mark. It copies only what it must convert.
func (r *reader) decode(content []byte) ([]byte, error) {
	r.Summary.Encoding = "UTF-8"
	if width, bigEndian := charset.UnitOf(content); width > 1 {
		r.Summary.Encoding = "UTF-" + itoa(8*width)
		if len(content)%width != 0 && !bytes.HasSuffix(content, []byte("\n")) {
			return nil, &Error{Message: "the " + r.Summary.Encoding + " file ends in the middle of a letter, so it is cut short"}
		}
		content = charset.FromWide(content, width, bigEndian)
	}
	content = charset.WithoutColours(content)
	if charset.IsBinary(content) {
		return nil, &Error{Message: "this is not a text file; save the data as CSV, LIBSVM or Matrix Market"}
	}
	for hasPrefix(content, byteOrderMark) {
		content = content[len(byteOrderMark):]
	}
	content = bytes.TrimRight(content, "\x00\x1a") // padding, and the end mark of DOS
	if utf8.Valid(content) {
		return content, nil
	}
	r.Summary.Encoding = "Windows-1252"
	text, longestRun := charset.FromWindows1252(content)
	if longestRun > 2 { // Western words have few accents in a row
		r.warn("The file is not UTF-8, and was read as Windows-1252. If its words look wrong, save it as UTF-8.")
	}
	return text, nil
}
