package dataset

import (
	"bytes"
	"compress/bzip2"
	"errors"
	"io"

	"github.com/aurea-vi/aurea/internal/limits"
)

// mostUnpackedBlind is how much of an archive is kept before its size is known. A larger one is first
// only measured and then unpacked again, so that one past MaxBytes is refused without ever being held.
const mostUnpackedBlind = 32 << 20

type opener func(*bytes.Reader) (io.Reader, error)

func openBzip2(packed *bytes.Reader) (io.Reader, error) { return bzip2.NewReader(packed), nil }

func compressionOf(content []byte) (name string, open opener) {
	switch {
	case hasPrefix(content, "\x1f\x8b"):
		return "gzip", openGzip
	case hasPrefix(content, "BZh") && len(content) > 4 && (hasPrefix(content[4:], "1AY&SY") || hasPrefix(content[4:], "\x17rE8P")):
		return "bzip2", openBzip2
	}
	return "", nil
}

// unpack returns the content without its compression, if it has any.
func (r *reader) unpack(content []byte) ([]byte, error) {
	if len(content) > MaxBytes {
		return nil, &Error{Message: "the file is larger than the limit of " + limits.DataSize, Cause: limits.ErrExceeded}
	}
	name, open := compressionOf(content)
	if open == nil {
		return content, refuseForeign(content)
	}
	r.Summary.Compression = name
	var pieces [][]byte
	size, err := r.inflate(content, open, func(piece []byte) { pieces = append(pieces, bytes.Clone(piece)) }, mostUnpackedBlind)
	if err != nil {
		return nil, err
	}
	var plain []byte
	if size <= mostUnpackedBlind {
		plain = bytes.Join(pieces, nil)
	} else {
		plain = make([]byte, 0, size)
		if _, err := r.inflate(content, open, func(piece []byte) { plain = append(plain, piece...) }, size); err != nil {
			return nil, err
		}
	}
	if inner, _ := compressionOf(plain); inner != "" {
		return nil, &Error{Message: "the file is compressed twice, by " + inner + " and then " + name + "; unpack it first"}
	}
	return plain, refuseForeign(plain)
}

// inflate returns the size of an archive unpacked, and hands keep the pieces of its first wanted bytes.
func (r *reader) inflate(content []byte, open opener, keep func(piece []byte), wanted int) (size int, err error) {
	r.beginPass(len(content), 0.4)
	packed := bytes.NewReader(content)
	plain, err := open(packed)
	piece := make([]byte, 1<<16)
	for err == nil {
		var n int
		n, err = plain.Read(piece)
		if size += n; size > MaxBytes {
			return 0, &Error{Message: "the file unpacks to more than the limit of " + limits.DataSize, Cause: limits.ErrExceeded}
		}
		if size <= wanted {
			keep(piece[:n])
		}
		if stop := r.report(len(content) - packed.Len()); stop != nil {
			return 0, stop
		}
	}
	switch {
	case errors.Is(err, io.EOF), isPadding(err, content[max(0, len(content)-packed.Len()-2):]):
		return size, nil
	case errors.Is(err, io.ErrUnexpectedEOF):
		return 0, &Error{Message: "the " + r.Summary.Compression + " file is cut short; copy or download it again"}
	}
	return 0, &Error{Message: "the " + r.Summary.Compression + " file cannot be unpacked (" + err.Error() + ")"}
}

// isPadding reports whether bzip2 ended a stream and found only zeros in place of the next, of which it has read two bytes.
func isPadding(err error, rest []byte) bool {
	fault, ok := errors.AsType[bzip2.StructuralError](err)
	return ok && fault == "bad magic value in continuation file" && len(bytes.TrimLeft(rest, "\x00")) == 0
}
