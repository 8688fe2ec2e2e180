package dataset

import (
	"github.com/aurea-vi/aurea/solver/internal/design"
	"github.com/aurea-vi/aurea/solver/sparse"
)

// standardize gives each column mean 0 and deviation 1. A sparse matrix stays sparse: it is only scaled, and gets an Offset.
func (r *reader) standardize() {
	a := &r.A
	columns := design.MomentsOf(*a)
	r.Mean, r.Deviation = make([]float64, a.Cols), make([]float64, a.Cols)
	var constant []string
	for j, m := range columns {
		r.Mean[j], r.Deviation[j] = m.Mean*m.Unit, m.Deviation*m.Unit
		if m.Constant && m.Stored > 0 {
			constant = append(constant, r.Name(j))
		}
	}
	if constant != nil {
		r.warn("Standardising makes a constant column 0, so it cannot serve as an intercept: " + listed(constant) + ". Set intercept=true for one.")
	}
	r.Summary.Standardized = true
	cells := int64(a.Rows) * int64(a.Cols)
	if cells != int64(len(a.Value)) && cells <= min(2*int64(len(a.Value)), MaxEntries) {
		fillIn(a)
		for j := range columns {
			columns[j].Stored = a.Rows
		}
	}
	if cells != int64(len(a.Value)) {
		r.Offset = make([]float64, a.Cols)
		for j := range columns {
			// A full column is centred in place, which loses no digits to a large mean.
			if m := &columns[j]; m.Stored < a.Rows {
				r.Offset[j], m.Mean = m.Mean/m.Deviation, 0
			}
		}
	}
	rewrite(a, func(_ int, j int32, v float64) (int32, float64) { return j, columns[j].Standard(v) })
}

// fillIn stores every entry of a, zeros too.
func fillIn(a *sparse.CSR) {
	a.Value = a.Dense()
	a.Index = make([]int32, len(a.Value))
	for i := range a.Rows {
		a.Start[i+1] = int32((i + 1) * a.Cols)
		for j := range a.Cols {
			a.Index[i*a.Cols+j] = int32(j)
		}
	}
}
