package xlsx

import (
	"bytes"
	"compress/flate"
	"errors"
	"hash/crc32"
	"io"
	"strings"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/dataset/internal/cells"
)

// An entry is a file in a zip archive.
type entry struct {
	packed   []byte
	size     int // as declared, or just past the limit
	sum      uint32
	deflated bool
	fault    error // that keeps it from being unpacked
}

// field reads a little-endian number. One outside data is 0, and one too large for any limit is cut down.
//
//go:noinline
func field(data []byte, at, size int) int {
	if at < 0 || at+size > len(data) {
		return 0
	}
	var n uint64
	for i := size - 1; i >= 0; i-- {
		n = n<<8 | uint64(data[at+i])
	}
	return int(min(n, huge))
}

// huge stands for any greater field, such as the 0xffffffff that points to zip64's. A few of them add up within 32 bits.
const huge = 1 << 28

func signed(data []byte, at int, signature string) bool {
	return at >= 0 && at+4 <= len(data) && string(data[at:at+4]) == signature
}

// partName spells in one way the name that a path leads to from a folder, which is empty or ends with a slash.
func partName(folder, path string) string {
	for path = strings.ToLower(strings.ReplaceAll(path, `\`, "/")); ; {
		switch step, rest, more := strings.Cut(path, "/"); {
		case !more || step != "" && step != "." && step != "..":
			return folder + path
		case step == "":
			folder, path = "", rest
		case step == ".." && folder != "":
			folder, path = folder[:strings.LastIndexByte(folder[:len(folder)-1], '/')+1], rest
		default:
			path = rest
		}
	}
}

// directory finds the entries of an archive by the list at its end, which alone is sure to have their sizes.
func directory(zip []byte) (map[string]*entry, error) {
	const shortestEnd = 22 // a comment may follow it
	end := len(zip) - shortestEnd
	for ; !signed(zip, end, "PK\x05\x06"); end-- {
		if end < max(0, len(zip)-1<<17) {
			return nil, errCut
		}
	}
	at := field(zip, end+16, 4)
	if signed(zip, end-20, "PK\x06\x07") {
		at = field(zip, field(zip, end-12, 8)+48, 8)
	}
	entries := map[string]*entry{}
	for signed(zip, at, "PK\x01\x02") {
		name := at + 46
		extra := name + field(zip, at+28, 2)
		comment := extra + field(zip, at+30, 2)
		if comment > len(zip) {
			return nil, errDamaged
		}
		if len(entries) == mostParts {
			return nil, tooMany("parts")
		}
		entries[partName("", string(zip[name:extra]))] = entryOf(zip, zip[at:name], zip[extra:comment])
		at = comment + field(zip, at+32, 2)
	}
	if len(entries) == 0 {
		return nil, errDamaged
	}
	return entries, nil
}

func entryOf(zip, header, extra []byte) *entry {
	for len(extra) > 4 && field(extra, 0, 2) != 1 { // to the field of zip64
		extra = extra[min(4+field(extra, 2, 2), len(extra)):]
	}
	next := 4
	wide := func(at int) int {
		if !signed(header, at, "\xff\xff\xff\xff") || next+8 > len(extra) {
			return field(header, at, 4)
		}
		next += 8
		return field(extra, next-8, 8)
	}
	size, packed, local := wide(24), wide(20), wide(42)
	method := field(header, 10, 2)
	e := &entry{size: size, sum: uint32(field(header, 16, 2)) | uint32(field(header, 18, 2))<<16, deflated: method == 8}
	switch start := local + 30 + field(zip, local+26, 2) + field(zip, local+28, 2); {
	case header[8]&1 != 0:
		e.fault = errEncrypted
	case method != 0 && method != 8 || !signed(zip, local, "PK\x03\x04") || start+packed > len(zip):
		e.fault = errDamaged
	default:
		e.packed = zip[start : start+packed]
	}
	return e
}

func tooLarge() error {
	return cells.PastLimit("the workbook unpacks to more than the limit of " + limits.DataSize)
}

// A stream unpacks an entry, and holds it to its declared size and checksum.
type stream struct {
	*entry
	plain      io.Reader
	reach      func(done int) error
	done, most int
	sum        uint32
}

func (b *Book) unpack(e *entry) *stream {
	s := &stream{entry: e, plain: bytes.NewReader(e.packed), reach: b.meter(e.size), most: e.size + b.left}
	if e.deflated {
		s.plain = flate.NewReader(s.plain)
	}
	return s
}

// read gives io.EOF only at the end of a sound entry. One that outgrows its size is measured on, to tell which fault it has.
func (s *stream) read(piece []byte) (int, error) {
	for {
		n, err := s.plain.Read(piece)
		s.done += n
		if stop := s.reach(min(s.done, s.size)); stop != nil {
			return 0, stop
		}
		switch {
		case s.done > s.most:
			return 0, tooLarge()
		case s.done > s.size && err == nil:
			continue
		}
		s.sum = crc32.Update(s.sum, crc32.IEEETable, piece[:n])
		if err != nil && (!errors.Is(err, io.EOF) || s.done != s.size || s.sum != s.entry.sum) {
			return 0, errDamaged
		}
		return n, err
	}
}

// drain reads to the end, and keeps nothing.
func (s *stream) drain(piece []byte) error {
	for {
		if _, err := s.read(piece); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}
