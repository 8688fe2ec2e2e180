// Package cells writes the cells of a sheet or an array as CSV, within a limit on its size.
//
// A number has a decimal point and never stands in quotes. A text that holds a point or a comma always does.
package cells

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"unicode"

	"github.com/aurea-vi/aurea/internal/limits"
)

// MostBlind is how much text is kept before its size is known.
const MostBlind = 32 << 20

// A Meter begins a pass over size units of work. The pass calls reach as it goes, and stops at its error.
type Meter func(size int) (reach func(done int) error)

// PastLimit is a refusal for a limit.
type PastLimit string

func (p PastLimit) Error() string { return string(p) }

// Unwrap returns limits.ErrExceeded.
func (PastLimit) Unwrap() error { return limits.ErrExceeded }

// TooLong refuses cells that make too much text.
func TooLong() error {
	return PastLimit("the cells, written as text, take more than the limit of " + limits.DataSize)
}

// A Writer keeps text while it has room, and from then on only counts it.
type Writer struct {
	text       []byte
	size, most int
	cell       []byte
}

// Make returns the text that write makes, of no more than most bytes. If that outgrows room, write is called again.
func Make(room, most int, write func(*Writer) error) ([]byte, error) {
	for {
		w := &Writer{text: make([]byte, 0, min(room, most)), most: most}
		err := write(w)
		if err == nil {
			err = w.Err()
		}
		if err != nil || w.size == len(w.text) {
			return w.text, err
		}
		room = w.size
	}
}

// Err tells whether the text has passed its limit. Ask after each cell.
func (w *Writer) Err() error {
	if w.size > w.most {
		return TooLong()
	}
	return nil
}

// Plain writes what needs no quotes.
func (w *Writer) Plain(text []byte) {
	if w.size += len(text); w.size <= cap(w.text) {
		w.text = append(w.text, text...)
	}
}

// Byte writes a comma or the end of a line.
func (w *Writer) Byte(c byte) {
	if w.size++; w.size <= cap(w.text) {
		w.text = append(w.text, c)
	}
}

// Number writes the fewest digits that give v exactly.
func (w *Writer) Number(v float64) {
	format := byte('e')
	if size := math.Abs(v); size == 0 || size >= 1e-5 && size < 1e21 {
		format = 'f'
	}
	w.cell = strconv.AppendFloat(w.cell[:0], v, format, -1, 64)
	w.Plain(w.cell)
}

// Text writes a text on one line. Any but the plainest gets quotes, so that none can pass for a comment or the like.
func (w *Writer) Text(text []byte) {
	if text = Trimmed(text); !slices.ContainsFunc(text, needsQuotes) {
		w.Plain(text)
		return
	}
	w.Byte('"')
	for _, c := range text {
		if c == '"' {
			w.Byte(c)
		}
		w.Byte(max(c, ' '))
	}
	w.Byte('"')
}

func needsQuotes(c byte) bool {
	return c < 0x80 && c|0x20-'a' >= 26 && c-'0' > 9 && c != ' ' && c != '_' && c != '-'
}

// Trimmed returns a text without the blanks around it, seen or unseen.
func Trimmed(text []byte) []byte {
	return bytes.TrimFunc(text, func(letter rune) bool {
		return letter <= ' ' || unicode.IsSpace(letter) || letter == '\ufeff' || letter == '\u200b'
	})
}
