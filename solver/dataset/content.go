package dataset

import (
	"bytes"
	"io"

	"github.com/aurea-vi/aurea/solver/internal/charset"
)

// readContent reads a file that has been unpacked.
func (r *reader) readContent(content []byte) error {
	if isZip(content) {
		return r.readWorkbook(content)
	}
	r.warnUnused("anything but an Excel workbook", "sheet")
	if isArray(content) {
		return r.readArray(content)
	}
	text, err := r.decode(content)
	if err != nil {
		return err
	}
	return r.parse(text)
}

// textOfHead returns the whole lines at the start of a file, and whether more may follow.
func (r *reader) textOfHead(head []byte) (text []byte, cut bool) {
	cut = len(head) >= guessBytes
	if _, open := compressionOf(head); open != nil {
		plain, err := open(bytes.NewReader(head))
		if err != nil {
			return nil, false
		}
		head, err = io.ReadAll(io.LimitReader(plain, guessBytes))
		cut = err != nil || len(head) == guessBytes
	}
	head = head[:min(len(head), guessBytes)]
	switch {
	case isZip(head):
		text = r.textOfWorkbook(head)
		text, cut = text[:min(len(text), guessBytes)], len(text) > guessBytes
	case isArray(head):
		text, cut = r.textOfArray(head), false
	default:
		width, _ := charset.UnitOf(head)
		text, _ = r.decode(head[:len(head)-len(head)%width])
	}
	if cut {
		text = text[:bytes.LastIndexAny(text, "\r\n")+1]
	}
	return text, cut
}
