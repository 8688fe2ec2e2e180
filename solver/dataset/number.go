package dataset

import (
	"bytes"
	"math"
	"strconv"
	"unicode/utf8"
)

func isDigit(c byte) bool { return c-'0' <= 9 }

// wholeNumber reads digits alone. A number too long for any limit comes back as math.MaxInt32.
func wholeNumber(text []byte) (int, bool) {
	var n int64
	for _, c := range text {
		if !isDigit(c) {
			return 0, false
		}
		n = min(10*n+int64(c-'0'), math.MaxInt32)
	}
	return int(n), len(text) > 0
}

func isInfinite(text []byte) bool {
	v, _ := strconv.ParseFloat(string(text[:min(len(text), longestNumber)]), 64)
	return math.IsInf(v, 0)
}

// longestTyped bounds the numbers that need more than plainNumber.
const longestTyped = 64

// number reads a finite number as people and spreadsheets write it, with this decimal mark:
// with thousands grouped, a currency sign, a per cent sign, or a minus of any style.
func number(text []byte, mark byte) (float64, bool) {
	if v, ok := plainNumber(text); ok && (mark == '.' || bytes.IndexByte(text, '.') < 0) {
		return v, true
	}
	var narrow, plain [longestTyped + 4]byte
	text, ok := toASCII(narrow[:0], text)
	if !ok {
		return 0, false
	}
	text, negative, percent := undecorate(text)
	digits, ok := ungroup(plain[:0], text, mark)
	if !ok {
		return 0, false
	}
	if percent {
		digits = append(digits, "e-2"...)
	}
	v, ok := plainNumber(digits)
	if negative {
		v = -v
	}
	return v, ok
}

// toASCII gives each sign that a number may hold one spelling, and fails at any other.
func toASCII(dst, text []byte) ([]byte, bool) {
	for len(text) > 0 {
		letter, size := utf8.DecodeRune(text)
		if letter >= '！' && letter <= '～' {
			letter += '!' - '！'
		}
		switch letter {
		case '−', '–':
			letter = '-'
		case '\u00a0', '\u202f', '\u2009', '\'', '’':
			letter = ' '
		case '€', '£', '¥', '₹':
			letter = '$'
		case 'E':
			letter = 'e'
		case '+', '-', '.', ',', ' ', '$', '%', '(', ')', 'e':
		default:
			if letter < '0' || letter > '9' {
				return nil, false
			}
		}
		if len(dst) == longestTyped {
			return nil, false
		}
		dst, text = append(dst, byte(letter)), text[size:]
	}
	return dst, true
}

// undecorate takes off one sign, which may follow the number or be a pair of brackets, and a currency or per cent sign.
func undecorate(text []byte) (bare []byte, negative, percent bool) {
	signed, unit := false, false
	for len(text) > 1 {
		first, last := text[0], text[len(text)-1]
		switch {
		case !signed && first == '(' && last == ')':
			text, signed, negative = text[1:len(text)-1], true, true
		case !signed && (first == '-' || first == '+'):
			text, signed, negative = text[1:], true, first == '-'
		case !signed && last == '-':
			text, signed, negative = text[:len(text)-1], true, true
		case !unit && first == '$':
			text, unit = bytes.TrimLeft(text[1:], " "), true
		case !unit && (last == '$' || last == '%'):
			text, unit, percent = bytes.TrimRight(text[:len(text)-1], " "), true, last == '%'
		default:
			return text, negative, percent
		}
	}
	return text, negative, percent
}

// ungroup writes an unsigned number with a decimal point and nothing between its thousands.
// Groups must be in threes, or be India's twos before a last three.
func ungroup(dst, text []byte, mark byte) ([]byte, bool) {
	if len(text) == 0 || !isDigit(text[0]) && text[0] != mark {
		return nil, false
	}
	var between byte
	run, at := 0, 0
	for ; at < len(text) && text[at] != mark && text[at] != 'e'; at++ {
		c := text[at]
		switch {
		case isDigit(c):
			dst, run = append(dst, c), run+1
		case between == 0 && (c == ',' || c == '.' || c == ' ') && run <= 3 && text[0] != '0',
			between != 0 && c == between && (run == 3 || run == 2 && c == ','):
			between, run = c, 0
		default:
			return nil, false
		}
	}
	rest := text[at:]
	if between != 0 && (run != 3 || bytes.IndexByte(rest, 'e') >= 0) {
		return nil, false
	}
	if len(rest) > 0 && rest[0] == mark {
		if mark == ',' && (len(rest) == 1 || len(dst) == 0) {
			return nil, false // "1," and ",5" are pieces of a list
		}
		dst, rest = append(dst, '.'), rest[1:]
	}
	return append(dst, rest...), bytes.IndexByte(rest, '.') < 0
}

// ungroupedNumber reads a number of a format that never groups thousands, so that a comma can only be
// the decimal mark of the writer's locale. It also takes Fortran's 1.5D+02.
func ungroupedNumber(text []byte) (float64, bool) {
	if v, ok := plainNumber(text); ok || len(text) > longestTyped {
		return v, ok
	}
	text = bytes.Replace(text, []byte("−"), []byte("-"), 2)
	for i := 1; i < len(text)-1; i++ {
		switch text[i] {
		case ',':
			text[i] = '.'
		case 'D', 'd':
			text[i] = 'e'
		}
	}
	return plainNumber(text)
}
