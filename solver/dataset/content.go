package dataset

import (
	"bytes"
	"io"

	"github.com/aurea-vi/aurea/solver/internal/charset"
)

// readContent reads a file that has been unpacked.
func (r *reader) readContent(content []byte) error {
	text, err := r.decode(content)
	if err != nil {
		return err
	}
	return r.parse(text)
}

// textOfHead returns the whole lines at the start of a file, and whether more may follow.
func textOfHead(head []byte) (text []byte, cut bool) {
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
	width, _ := charset.UnitOf(head)
	text, _ = (&reader{Dataset: &Dataset{}}).decode(head[:len(head)-len(head)%width])
	if cut {
		text = text[:bytes.LastIndexAny(text, "\r\n")+1]
	}
	return text, cut
}
