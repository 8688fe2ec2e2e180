package design

import (
	"math"
	"slices"

	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// Moments describes one column. Its Mean and Deviation are in a Unit that is a power of two
// near its largest entry, so that no square overflows or vanishes.
type Moments struct {
	Stored                int
	Constant              bool // its Deviation is then 1
	Unit, Mean, Deviation float64

	least, most, inverse float64 // the last is 1/Unit
}

// Standard returns an entry of the column, standardised.
func (m *Moments) Standard(v float64) float64 { return (v/m.Unit - m.Mean) / m.Deviation }

// MomentsOf describes each column of a, dividing by the number of rows. It rounds alike on every platform.
func MomentsOf(a sparse.CSR) []Moments {
	columns := slices.Repeat([]Moments{{least: math.Inf(1), most: math.Inf(-1)}}, a.Cols)
	values := a.Value[:len(a.Index)]
	for k, j := range a.Index {
		m, v := &columns[j], values[k]
		if m.Stored, m.Mean = m.Stored+1, m.Mean+v; v < m.least {
			m.least = v
		}
		if v > m.most {
			m.most = v
		}
	}
	overflows := false
	for j := range columns {
		m := &columns[j]
		if m.Stored == 0 {
			m.least, m.most = 0, 0
		}
		_, exponent := math.Frexp(max(-m.least, m.most, 0x1p-1000))
		m.Unit = math.Ldexp(1, exponent-1)
		m.inverse, m.Mean, overflows = 1/m.Unit, m.Mean/m.Unit, overflows || !(math.Abs(m.Mean) <= math.MaxFloat64)
	}
	if overflows {
		for j := range columns {
			columns[j].Mean = 0
		}
		for k, j := range a.Index {
			columns[j].Mean += values[k] / columns[j].Unit
		}
	}
	rows := float64(a.Rows)
	for j := range columns {
		m := &columns[j]
		m.Mean /= rows
		m.Deviation = float64(a.Rows-m.Stored) * m.Mean * m.Mean
	}
	for k, j := range a.Index {
		m := &columns[j]
		away := float64(values[k]*m.inverse) - m.Mean
		m.Deviation += float64(away * away) // the conversion forbids a fused add, which only some machines make
	}
	for j := range columns {
		m := &columns[j]
		m.Deviation = math.Sqrt(m.Deviation / rows)
		if m.Constant = m.Stored == 0 || m.Stored == a.Rows && m.least == m.most; m.Constant {
			m.Unit, m.inverse, m.Mean, m.Deviation = 1, 1, m.most, 1
		}
	}
	return columns
}

// Standardized returns a copy of a whose columns have mean 0 and deviation 1, and their moments before.
// A column that varies only by rounding, as a spreadsheet's 0.1 + 0.2 beside 0.3 does, counts as constant, and becomes 0.
func Standardized(a sparse.CSR) (*Matrix, []Moments, error) {
	const rounding = 0x1p-48
	if !isSound(a) {
		return nil, nil, errMalformed
	}
	columns := MomentsOf(a)
	// An entry v becomes (v/Unit − shift)·factor − offset. A full column is centred first, which loses no digits to a large mean.
	shift, factor, offset := make([]float64, a.Cols), make([]float64, a.Cols), make([]float64, a.Cols)
	for j := range columns {
		m := &columns[j]
		switch m.Constant = m.Constant || m.Stored == a.Rows && m.most-m.least <= rounding*m.Unit; {
		case m.Constant:
		case m.Stored == a.Rows:
			shift[j], factor[j] = m.Mean, 1/m.Deviation
		default:
			factor[j], offset[j] = 1/m.Deviation, m.Mean/m.Deviation
		}
	}
	if isDense(a) {
		return Generate(a.Rows, a.Cols, func(i int, row []float64) {
			index, value := a.Row(i)
			for k, j := range index {
				row[j] = (value[k]*columns[j].inverse - shift[j]) * factor[j]
			}
			kernel.Sub(row, row, offset)
		}), columns, nil
	}
	a.Value = slices.Clone(a.Value)
	for k, j := range a.Index {
		a.Value[k] = (a.Value[k]*columns[j].inverse - shift[j]) * factor[j]
	}
	standard, err := FromSparse(a, offset)
	return standard, columns, err
}
