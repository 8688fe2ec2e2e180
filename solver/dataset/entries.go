package dataset

import (
	"math"

	"github.com/aurea-vi/aurea/internal/phrase"
)

// An entrySource visits the entries of a matrix that are not 0, in any order. Each pass is this share of the work that is left.
type entrySource func(share float64, visit func(i, j int, v float64)) error

// place makes A. It counts the entries of each row in one pass and places them in a second, so that it needs no list of them.
func (r *reader) place(rows, cols int, each entrySource) error {
	a := &r.A
	start, entries := make([]int32, rows+2), 0
	if err := each(0.5, func(i, _ int, _ float64) { start[i+2]++; entries++ }); err != nil {
		return err
	}
	if entries > MaxEntries {
		return pastLimit(0, MaxEntries, "stored entries")
	}
	for i := range rows {
		start[i+2] += start[i+1]
	}
	a.Rows, a.Cols, a.Start = rows, cols, start[:rows+1]
	a.Index, a.Value = make([]int32, entries), make([]float64, entries)
	if err := each(1, func(i, j int, v float64) {
		a.Index[start[i+1]], a.Value[start[i+1]] = int32(j), v
		start[i+1]++
	}); err != nil {
		return err
	}
	return r.addRepeats()
}

// addRepeats sorts the rows, and adds up entries in the same place, as SciPy and MATLAB do.
func (r *reader) addRepeats() error {
	repeats := 0
	for i := range r.A.Rows {
		index, value := r.A.Row(i)
		entryOrder{index, value}.sort()
		for k := 1; k < len(index); k++ {
			if index[k] != index[k-1] {
				continue
			}
			value[k-1], value[k] = 0, value[k]+value[k-1]
			if repeats++; math.IsInf(value[k], 0) {
				return &Error{Message: "the repeated entries of row " + itoa(i+1) + " add up to more than a number can hold"}
			}
		}
	}
	if repeats > 0 {
		rewrite(&r.A, func(_ int, j int32, v float64) (int32, float64) { return j, v })
		r.warn("Entries listed for the same place were added up, " + phrase.Count(repeats, "time") + ".")
	}
	return nil
}
