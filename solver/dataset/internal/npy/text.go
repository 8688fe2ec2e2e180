package npy

import (
	"bytes"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/aurea-vi/aurea/solver/dataset/internal/cells"
)

// Text returns the array as CSV of no more than most bytes. False and true are 0 and 1.
func (a *Array) Text(most int, meter cells.Meter) ([]byte, error) {
	if a.Excess() < 0 {
		return nil, errCut
	}
	const longestNumber = len("-2.2250738585072014e-308,")
	count := a.Rows * a.Columns
	if count > most/2 { // each takes a digit and a comma
		return nil, cells.TooLong()
	}
	room := min(min(count, cells.MostBlind)*longestNumber+1<<10, cells.MostBlind)
	return cells.Make(room, most, func(w *cells.Writer) error {
		if a.Named {
			for j, f := range a.fields {
				w.Text([]byte(f.name))
				a.endCell(w, j)
			}
		}
		reach := meter(count * 8)
		var spare []byte
		for k := range count {
			i, j := k/a.Columns, k%a.Columns
			f, element := &a.fields[0], k
			if a.Named {
				f, element = &a.fields[j], i
			} else if a.fortran {
				element = j*a.Rows + i
			}
			spare = f.write(w, a.data[element*a.size+f.offset:][:f.size], spare[:0])
			a.endCell(w, j)
			if err := w.Err(); err != nil {
				return err
			}
			if err := reach(k * 8); err != nil {
				return err
			}
		}
		return nil
	})
}

func (a *Array) endCell(w *cells.Writer, column int) {
	if column+1 < a.Columns {
		w.Byte(',')
	} else {
		w.Byte('\n')
	}
}

// write writes a value of the field. It may use spare, which it returns.
func (f *field) write(w *cells.Writer, value, spare []byte) []byte {
	switch f.kind {
	case 'S':
		if value = bytes.TrimRight(value, "\x00"); !utf8.Valid(value) {
			spare = appendLatin1(spare, value)
			value = spare
		}
		w.Text(value)
	case 'U':
		for ; len(value) > 0; value = value[4:] {
			spare = utf8.AppendRune(spare, rune(unsigned(value[:4], f.bigEndian)))
		}
		w.Text(spare) // which trims the zeros
	case 'f':
		w.Number(float(unsigned(value, f.bigEndian), f.size))
	case 'b':
		w.Byte('0' + min(value[0], 1))
	case 'i':
		unused := 64 - 8*f.size
		spare = strconv.AppendInt(spare, int64(unsigned(value, f.bigEndian))<<unused>>unused, 10)
		w.Plain(spare)
	default:
		spare = strconv.AppendUint(spare, unsigned(value, f.bigEndian), 10)
		w.Plain(spare)
	}
	return spare
}

func unsigned(value []byte, bigEndian bool) (n uint64) {
	for i, c := range value {
		if bigEndian {
			i = len(value) - 1 - i
		}
		n |= uint64(c) << (8 * i)
	}
	return n
}

func float(bits uint64, size int) float64 {
	switch size {
	case 8:
		return math.Float64frombits(bits)
	case 4:
		return float64(math.Float32frombits(uint32(bits)))
	}
	sign, exponent, fraction := bits>>15, bits>>10&31, bits&1023
	if exponent == 31 { // infinite, or NaN
		return math.Float64frombits(sign<<63 | 2047<<52 | fraction<<42)
	}
	// Half precision's fields, set in those of a double, lack only the difference of the two biases.
	return math.Float64frombits(sign<<63|exponent<<52|fraction<<42) * 0x1p1008
}

func appendLatin1(dst, text []byte) []byte {
	for _, c := range text {
		dst = utf8.AppendRune(dst, rune(c))
	}
	return dst
}
