package dataset

import (
	"bytes"
	"unicode/utf8"

	"github.com/aurea-vi/aurea/internal/limits"
)

// A cursor is a place in a text. A copy of it reads on from there by itself.
type cursor struct {
	text []byte
	at   int
	line int // from 1
}

func (c *cursor) done() bool { return c.at >= len(c.text) }

func (c *cursor) onlyBlanks() bool { return len(bytes.TrimSpace(c.text[c.at:])) == 0 }

// nextLine returns the rest of the line and moves past its end.
func (c *cursor) nextLine() []byte {
	rest := c.text[c.at:]
	end := lineLength(rest)
	c.at += end
	c.passLineEnd()
	return rest[:end]
}

// lineLength searches in windows, so that a text with only one kind of line end is not searched to its end for the other.
func lineLength(text []byte) int {
	const window = 256
	for from := 0; from < len(text); from += window {
		part := text[from:min(from+window, len(text))]
		feed := bytes.IndexByte(part, '\n')
		if feed >= 0 {
			part = part[:feed]
		}
		if ret := bytes.IndexByte(part, '\r'); ret >= 0 {
			return from + ret
		}
		if feed >= 0 {
			return from + feed
		}
	}
	return len(text)
}

// passLineEnd moves past LF, CR or CR LF.
func (c *cursor) passLineEnd() {
	if !c.done() && c.text[c.at] == '\r' {
		c.at++
	}
	if !c.done() && c.text[c.at] == '\n' {
		c.at++
	}
	c.line++
}

// countLineEnds counts the ends of lines, with CR LF as one.
func countLineEnds(text []byte) int {
	ends := bytes.Count(text, []byte("\n"))
	if returns := bytes.Count(text, []byte("\r")); returns > 0 {
		ends += returns - bytes.Count(text, []byte("\r\n"))
	}
	return ends
}

// unfence drops the code fence around a text copied from a chat or a README.
func unfence(c cursor) cursor {
	const fence = "```"
	if !hasPrefix(bytes.TrimSpace(c.text), fence) {
		return c
	}
	for line := []byte(nil); !bytes.Contains(line, []byte(fence)); {
		line = c.nextLine()
	}
	c.text = c.text[:max(c.at, len(bytes.TrimRight(c.text, "` \t\r\n")))]
	return c
}

// words walks through a line whose items have blanks between them.
type words struct {
	text     []byte
	line     int
	from, to int // of the last word
}

func (c *cursor) nextWords() words {
	line := c.line
	return words{text: c.nextLine(), line: line}
}

// next returns the next word, which is empty at the end of the line.
func (w *words) next() []byte {
	at := w.to
	for at < len(w.text) {
		size := blankAt(w.text, at)
		if size == 0 {
			break
		}
		at += size
	}
	w.from = at
	for at < len(w.text) && blankAt(w.text, at) == 0 {
		at++
	}
	w.to = at
	return w.text[w.from:at]
}

// blankAt returns the size of the blank at a place, or 0. No-break spaces come with text copied from the web,
// and byte-order marks with files joined end to end.
func blankAt(text []byte, at int) int {
	switch c := text[at]; {
	case c <= ' ':
		return 1
	case c < utf8.RuneSelf:
		return 0
	case hasPrefix(text[at:], "\u00a0"):
		return 2
	case hasPrefix(text[at:], byteOrderMark):
		return 3
	}
	return 0
}

// fault returns an error that points at the last word, or offset bytes into it.
//
//go:noinline
func (w *words) fault(offset int, message string) *Error {
	return &Error{Line: w.line, Column: utf8.RuneCount(w.text[:w.from+offset]) + 1, Message: message}
}

// pastLimit is fault for a word that is past a limit.
//
//go:noinline
func (w *words) pastLimit(message string) *Error {
	err := w.fault(0, message)
	err.Cause = limits.ErrExceeded
	return err
}

// record returns the first words of the line, for a preview.
func (w words) record() Record {
	const most = 12
	record := Record{Line: w.line}
	for w.to = 0; len(record.Cells) < most && len(w.next()) > 0; {
		record.Cells = append(record.Cells, display(w.text[w.from:w.to]))
	}
	return record
}

func hasPrefix(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix
}
