package dataset

import (
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/internal/sorting"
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
		if len(values) <= fewClasses && !slices.Contains(values, v) {
			values = append(values, v)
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

// A category is one of the words of a column, as it was first written.
type category struct {
	hash uint64
	cell []byte
}

func (c *column) seeCategory(cell []byte) {
	if len(c.categories) <= fewValues && c.categoryOf(cell) < 0 {
		c.categories = append(c.categories, category{foldedHash(cell), cell})
	}
}

// categoryOf returns −1 for a missing cell.
func (c *column) categoryOf(cell []byte) int {
	if at := slices.IndexFunc(c.categories, func(k category) bool { return string(k.cell) == string(cell) }); at >= 0 {
		return at
	}
	hash := foldedHash(cell)
	return slices.IndexFunc(c.categories, func(k category) bool { return k.hash == hash })
}

// indicators sorts a column's categories, and returns a name for each.
func (c *column) indicators() (names []string) {
	sorting.Stable(c.categories, func(a, b category) int {
		return strings.Compare(strings.ToLower(string(a.cell)), strings.ToLower(string(b.cell)))
	})
	for _, k := range c.categories {
		names = append(names, c.name+"="+display(k.cell))
	}
	return names
}

// dropBaselines takes out the indicators of categories that no used row has, and the first of the others in each column.
func (t *table) dropBaselines(used []int) {
	if !slices.ContainsFunc(used, func(j int) bool { return t.isCategorical(&t.columns[j]) }) {
		return
	}
	occurs, target := make([]bool, t.A.Cols), make([]int32, t.A.Cols)
	for _, k := range t.A.Index {
		occurs[k] = true
	}
	var names, baselines []string
	k := 0
	keep := func() { target[k], names = int32(len(names)), append(names, t.Summary.Names[k]) }
	for _, j := range used {
		c, seen := &t.columns[j], false
		if !t.isCategorical(c) {
			keep()
			k++
			continue
		}
		for range c.categories {
			if target[k] = -1; occurs[k] && seen {
				keep()
			} else if occurs[k] {
				seen, baselines = true, append(baselines, t.Summary.Names[k])
			}
			k++
		}
	}
	rewrite(&t.A, func(_ int, k int32, v float64) (int32, float64) {
		if target[k] < 0 {
			return 0, 0
		}
		return target[k], v
	})
	t.A.Cols, t.Summary.Names, t.Summary.Baselines = len(names), names, baselines
}
