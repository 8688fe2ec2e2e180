// Package sheet writes CSV in which a user's text stays text.
package sheet

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Sheet builds a CSV file, cell by cell.
type Sheet struct {
	bytes []byte
	inRow bool
}

func (s *Sheet) nextCell() {
	if s.inRow {
		s.bytes = append(s.bytes, ',')
	}
	s.inRow = true
}

// EndRow ends the row.
func (s *Sheet) EndRow() { s.bytes, s.inRow = append(s.bytes, '\n'), false }

// String returns the file. One that is not ASCII begins with the byte-order mark by which Excel knows UTF-8.
func (s *Sheet) String() string {
	if slices.ContainsFunc(s.bytes, func(c byte) bool { return c >= utf8.RuneSelf }) {
		return "\uFEFF" + string(s.bytes)
	}
	return string(s.bytes)
}

// Number writes v with all its digits, or an empty cell if it is not finite.
func (s *Sheet) Number(v float64) {
	s.nextCell()
	switch {
	case math.IsNaN(v) || math.IsInf(v, 0):
	case v == math.Trunc(v) && math.Abs(v) < 1e15:
		s.bytes = strconv.AppendInt(s.bytes, int64(v), 10)
	default:
		s.bytes = strconv.AppendFloat(s.bytes, v, 'g', -1, 64)
	}
}

// Entry writes column[i], or an empty cell past the column's end.
func (s *Sheet) Entry(column []float64, i int) {
	if i < len(column) {
		s.Number(column[i])
	} else {
		s.nextCell()
	}
}

// Text writes a cell that no spreadsheet takes for a formula.
func (s *Sheet) Text(cell string) {
	s.nextCell()
	if visible := strings.TrimSpace(cell); visible != "" && strings.IndexByte("=+-@", visible[0]) >= 0 {
		cell = "'" + cell
	}
	// Semicolons and tabs separate the cells in some locales.
	if strings.ContainsAny(cell, "\",;\t\r\n") {
		cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	s.bytes = append(s.bytes, cell...)
}
