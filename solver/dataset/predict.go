package dataset

import (
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
)

// beginPredicting reads Predict as Regress, which keeps numbers as they are and makes classes of words.
func (r *reader) beginPredicting() {
	switch r.predicts = r.task == Predict; {
	case !r.predicts:
		r.warnUnused("any problem but fit", "task")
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
	present, kinds := t.rows-c.missing(), len(c.categories)
	switch {
	case 2*present < t.rows:
		return MostlyMissing
	case c.cells.numbers() > 0 && c.cells.words() > 0:
		return Mixed
	case !c.numeric && (kinds < 2 || kinds > fewValues || kinds >= present || kinds > 2 && 2*kinds > present):
		return Text
	case c.numeric && t.width > 2 && c.distinct() >= min(present, fewValues+1) && (isIdentifier(c.name) || j == 0 && t.counting && strings.EqualFold(c.name, "index")):
		return Index
	}
	return Feature
}

// isCategorical is for a column that is a feature.
func (t *table) isCategorical(c *column) bool { return t.predicts && !c.numeric }
