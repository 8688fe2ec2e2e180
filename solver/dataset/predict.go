package dataset

import (
	"slices"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/internal/sorting"
)

// beginPredicting reads Predict as Regress, which keeps numbers as they are and makes classes of words.
func (r *reader) beginPredicting() {
	switch r.predicts = r.task == Predict; {
	case !r.predicts:
		r.warnUnused("any problem but fit", "task", "categories")
	case r.values["task"] == "classification":
		r.task = Classify
	default:
		r.task = Regress
	}
}

// settleTask tells classes from numbers, by the labels of the rows that are used.
func (r *reader) settleTask() error {
	const fewClasses = 10
	r.warnUnused("fit, which always standardises", "standardize")
	if r.Summary.Task = r.task; r.values.Has("task") {
		for i := 0; i < len(r.B) && r.task == Regress && r.Summary.Classes != nil; i++ {
			r.B[i] = max(r.B[i], 0) // so that no and yes are fitted as 0 and 1 are
		}
		return nil
	}
	var values []float64
	for _, v := range r.B {
		if !slices.Contains(values, v) {
			if values = append(values, v); len(values) > fewClasses {
				break
			}
		}
	}
	switch n := len(values); {
	case r.Summary.Classes != nil:
		r.Summary.Task = Classify
	case n == 2:
		r.Summary.Task = Classify
		return r.signNumbers()
	case n > 2 && len(r.B) >= 4*n && (n == 3 || n <= fewClasses && (r.Summary.Label == "" || labelRank(r.Summary.Label) == 2)):
		r.warn("The label has only " + phrase.Count(n, "value") + ", which were taken as amounts. " +
			"If they are classes, set positive to the one to tell from the rest; if not, set task=regression.")
	}
	return nil
}

// roleInPrediction judges a column that is not empty. No rule looks at the sizes of numbers, so units and origins never matter.
func (t *table) roleInPrediction(j int) Role {
	c := &t.columns[j]
	present := t.rows - c.missing()
	switch {
	case 2*present < t.rows:
		return MostlyMissing
	case c.cells.numbers() > 0 && c.cells.words() > 0:
		return Mixed
	case !c.numeric && !c.hasFewValues(present):
		return Text
	case c.numeric && t.width > 2 && c.distinct() >= min(present, fewValues+1) && (isIdentifier(c.name) || j == 0 && t.counting && namesACount(c.name)):
		return Index
	}
	return Feature
}

// saveRows leaves out the features with the most gaps, one by one, for as long as under a third of the rows are complete.
func (t *table) saveRows() error {
	var gappy []int
	gaps := 0
	for j := range t.columns {
		if c := &t.columns[j]; t.predicts && c.role == Feature && c.missing() > 0 {
			gappy, gaps = append(gappy, j), gaps+c.missing()
		}
	}
	if 3*gaps <= 2*t.rows {
		return nil
	}
	sorting.Stable(gappy, func(a, b int) int { return t.columns[b].missing() - t.columns[a].missing() })
	// A row is complete once so many of those columns have gone.
	completed := make([]int, len(gappy)+1)
	err := t.eachRow(0.3, func(row *record, _ cursor) error {
		needed := len(gappy)
		for ; needed > 0; needed-- {
			j := gappy[needed-1]
			if k, _ := t.gaps.classify(row.cells[j]); k == gap || k == gapOrWord && t.columns[j].numeric {
				break
			}
		}
		completed[needed]++
		return nil
	})
	for gone, complete := 0, completed[0]; err == nil && 3*complete < t.rows; complete += completed[gone] {
		t.columns[gappy[gone]].role = OftenMissing
		gone++
	}
	return err
}

// isCategorical is for a column that is a feature.
func (t *table) isCategorical(c *column) bool { return t.predicts && !c.numeric }
