package xlsx

import (
	"bytes"
	"errors"
	"io"
	"strconv"
	"unicode/utf8"
)

// window is the most XML in hand, and the longest text. It has room for Excel's 32,767 letters, each written as an entity.
const window = 384 << 10

// A scanner goes from tag to tag of XML as it is unpacked. It knows names without their prefixes, and stops at the first fault.
type scanner struct {
	from   *stream
	buffer []byte
	rest   []byte // of the buffer
	ended  bool   // the stream
	depth  int
	err    error

	// The tag in hand. That of an empty element opens and closes.
	name, attributes []byte
	opens, closes    bool

	text       []byte // gathered by gather
	gatherText bool
}

func (s *scanner) at(name string) bool    { return s.opens && string(s.name) == name }
func (s *scanner) atEnd(name string) bool { return s.closes && string(s.name) == name }

// fail keeps the first fault. Damage gives way to whatever is wrong with the rest of the stream, such as its size.
func (s *scanner) fail(err error) {
	if s.err != nil {
		return
	}
	if s.err = err; !s.ended && errors.Is(err, errDamaged) {
		if worse := s.from.drain(s.buffer); worse != nil {
			s.err = worse
		}
	}
}

// next moves to the next tag, and reports whether there is one.
func (s *scanner) next() bool {
	for s.err == nil {
		start, size := 0, 0
		if len(s.rest) == 0 || s.rest[0] != '<' {
			start = bytes.IndexByte(s.rest, '<')
		}
		if start >= 0 {
			size = markupSize(s.rest[start:])
		}
		if size == 0 {
			if !s.refill() {
				return false
			}
			continue
		}
		markup := s.rest[start : start+size]
		if s.gatherText {
			s.text = appendUnescaped(s.text, s.rest[:start])
			if markup[1] == '!' && bytes.HasPrefix(markup, []byte(cdata)) {
				s.text = append(s.text, markup[len(cdata):size-len("]]>")]...)
			}
			if len(s.text) > window {
				s.fail(errDamaged)
				return false
			}
		}
		if s.rest = s.rest[start+size:]; markup[1] != '!' && markup[1] != '?' {
			s.take(markup[1 : size-1])
			return true
		}
	}
	return false
}

func (s *scanner) refill() bool {
	if s.ended || len(s.rest) == len(s.buffer) {
		if !s.ended || s.depth != 0 {
			s.fail(errDamaged)
		}
		return false
	}
	size := copy(s.buffer, s.rest)
	for size < len(s.buffer) && !s.ended {
		n, err := s.from.read(s.buffer[size:])
		if size, s.ended = size+n, err != nil; s.ended && !errors.Is(err, io.EOF) {
			s.fail(err)
		}
	}
	s.rest = s.buffer[:size]
	return true
}

const cdata = "<![CDATA["

// markupSize returns the size of the tag, comment or CDATA that begins a text, or 0 if its end is not there.
func markupSize(text []byte) int {
	if len(text) > 1 && text[1] == '!' {
		closing := ">"
		if bytes.HasPrefix(text, []byte(cdata)) {
			closing = "]]>"
		} else if bytes.HasPrefix(text, []byte("<!--")) {
			closing = "-->"
		}
		if end := bytes.Index(text, []byte(closing)); end >= 0 {
			return end + len(closing)
		}
		return 0
	}
	var quote byte
	for i, c := range text {
		switch {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '>':
			return i + 1
		case c == '"' || c == '\'':
			quote = c
		}
	}
	return 0
}

// take reads what stands between < and >.
func (s *scanner) take(tag []byte) {
	s.opens, s.closes = true, true
	switch last := len(tag) - 1; {
	case last < 0:
	case tag[0] == '/':
		tag, s.opens = tag[1:], false
		s.depth--
	case tag[last] == '/':
		tag = tag[:last]
	default:
		s.closes = false
		s.depth++
	}
	from, to := 0, 0
	for ; to < len(tag) && tag[to] > ' '; to++ {
		if tag[to] == ':' {
			from = to + 1
		}
	}
	s.name, s.attributes = tag[from:to], tag[to:]
}

// attribute takes the next attribute off the tag in hand, with its value as it is written. After the last the name is nil.
func (s *scanner) attribute() (name, value []byte) {
	text := s.attributes
	from, to := 0, 0
	for i, c := range text {
		switch {
		case c == '"' || c == '\'':
			end := i + 1
			for end < len(text) && text[end] != c {
				end++
			}
			s.attributes = text[min(end+1, len(text)):]
			return text[from:to], text[i+1 : end]
		case c <= ' ' || c == '=':
		case c == ':' && string(text[from:i]) != "xmlns":
			from, to = i+1, i+1
		case to < i:
			from, to = i, i+1
		default:
			to = i + 1
		}
	}
	return nil, nil
}

// get returns the value of an attribute of the tag in hand, or "".
//
//go:noinline
func (s *scanner) get(wanted string) string {
	all := s.attributes
	name, value := s.attribute()
	for name != nil && string(name) != wanted {
		name, value = s.attribute()
	}
	s.attributes = all
	return string(appendUnescaped(nil, value))
}

// gather adds the text of the element in hand to s.text.
func (s *scanner) gather() {
	if !s.closes {
		s.gatherText = true
		s.next()
		s.gatherText = false
	}
}

// gatherRuns adds the rich text of the element in hand to s.text, without the runs that tell how it is spoken.
func (s *scanner) gatherRuns() {
	if s.closes {
		return
	}
	spoken := false
	for depth := s.depth; s.depth >= depth && s.next(); {
		if string(s.name) == "rPh" {
			spoken = !s.closes
		} else if s.at("t") && !spoken {
			s.gather()
		}
	}
}

// appendUnescaped undoes XML's entities, and the _x000D_ by which Excel writes what XML cannot.
func appendUnescaped(dst, text []byte) []byte {
	for i := 0; i < len(text); i++ {
		if c := text[i]; c != '&' && c != '_' {
			dst = append(dst, c)
			continue
		}
		letter, size := escape(text[i:min(i+12, len(text))])
		dst, i = utf8.AppendRune(dst, letter), i+size-1
	}
	return dst
}

// escape reads the escape that begins a text, or else its first byte.
func escape(text []byte) (letter rune, size int) {
	var digits []byte
	base := 16
	if size = bytes.IndexByte(text, ';') + 1; text[0] == '&' && size > 3 {
		for i, name := range [...]string{"&lt;", "&gt;", "&amp;", "&quot;", "&apos;"} {
			if string(text[:size]) == name {
				return rune(`<>&"'`[i]), size
			}
		}
		if text[1] == '#' && text[2] == 'x' {
			digits = text[3 : size-1]
		} else if text[1] == '#' {
			digits, base = text[2:size-1], 10
		}
	} else if size = len("_x000D_"); len(text) >= size && string(text[:2]) == "_x" && text[size-1] == '_' {
		digits = text[2 : size-1]
	}
	if digits != nil {
		if n, err := strconv.ParseUint(string(digits), base, 21); err == nil {
			return rune(n), size
		}
	}
	return rune(text[0]), 1
}

// whole reads a count or an index, or gives −1.
func whole(digits []byte) int {
	if len(digits) == 0 {
		return -1
	}
	n := 0
	for _, c := range digits {
		if c-'0' > 9 || n > huge/10 {
			return -1
		}
		n = 10*n + int(c-'0')
	}
	return n
}
