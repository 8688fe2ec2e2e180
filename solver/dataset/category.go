package dataset

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/internal/sorting"
	"github.com/aurea-vi/aurea/solver/param"
)

// The most categories of a column: any may have fewValues, one with ten rows for each mostUnasked,
// and one that the key categories lists mostAsked.
const mostUnasked, mostAsked = 50, 500

const asCategories = " To use one all the same, set categories to it."

// takeCategories reads the key categories.
func (t *table) takeCategories() error {
	if !t.predicts {
		return nil
	}
	return t.eachListed("categories", func(c *column) { c.coded = true })
}

func (c *column) mostCategories() int {
	if c.coded {
		return mostAsked
	}
	return mostUnasked
}

// hasFewValues judges a column of words with so many cells that are not missing.
func (c *column) hasFewValues(present int) bool {
	kinds := len(c.categories)
	few := kinds == 2 && present > 2 || kinds <= min(present/2, fewValues) || kinds <= present/10
	return kinds > 1 && kinds <= c.mostCategories() && (few || c.coded)
}

func (c *column) countOfValues() string {
	if len(c.categories) > c.mostCategories() {
		return "over " + phrase.Count(c.mostCategories(), "value")
	}
	return phrase.Count(len(c.categories), "value")
}

func (t *table) warnOfSpellings() {
	if j := slices.IndexFunc(t.columns, func(c column) bool {
		return c.respelt[0] != nil && c.role != Label && c.role != Ignored && len(c.categories) <= fewValues
	}); j >= 0 {
		c := &t.columns[j]
		t.warn("Took " + quote(c.respelt[1]) + " for " + quote(c.respelt[0]) + " in " + param.Quote(c.name) + ". If such spellings differ, set categories to the column.")
	}
}

// A category is one of the words of a column, as it was first written.
type category struct {
	hash uint64
	cell []byte
	kind kind
	rank int // in sorted order
}

// spelling returns the category that was first written just as the cell is, or −1.
func (c *column) spelling(cell []byte) int {
	return slices.IndexFunc(c.categories, func(k category) bool { return string(k.cell) == string(cell) })
}

// categoryOf returns −1 for a missing cell.
func (c *column) categoryOf(cell []byte) int {
	if at := c.spelling(cell); at >= 0 || c.coded {
		return at
	}
	hash := foldedHash(cell)
	return slices.IndexFunc(c.categories, func(k category) bool { return k.hash == hash })
}

// seeCategory returns −1 once the column has too many.
func (c *column) seeCategory(k kind, cell []byte) int {
	if len(c.categories) > c.mostCategories() {
		return -1
	}
	at := c.categoryOf(cell)
	if at < 0 {
		at, c.categories = len(c.categories), append(c.categories, category{hash: foldedHash(cell), cell: cell, kind: k})
	} else if c.respelt[0] == nil && c.spelling(cell) < 0 {
		c.respelt = [2][]byte{c.categories[at].cell, cell}
	}
	return at
}

// indicators ranks a column's categories, and returns a name for each but the first.
func (c *column) indicators() []string {
	sorted := slices.Clone(c.categories)
	sorting.Stable(sorted, func(a, b category) int {
		order := func(k category) float64 { // numbers come first
			if v, ok := plainNumber(k.cell); ok {
				return v
			}
			return math.Inf(1)
		}
		return cmp.Or(cmp.Compare(order(a), order(b)), strings.Compare(strings.ToLower(string(a.cell)), strings.ToLower(string(b.cell))), bytes.Compare(a.cell, b.cell))
	})
	names := make([]string, len(sorted))
	for rank, k := range sorted {
		c.categories[c.spelling(k.cell)].rank, names[rank] = rank, c.name+"="+display(k.cell)
	}
	c.baseline = names[0]
	return names[1:]
}

// rankOf returns that of a cell's category, or −1 if it is missing.
func (c *column) rankOf(cell []byte) int {
	if at := c.categoryOf(cell); at >= 0 {
		return c.categories[at].rank
	}
	return -1
}

// settleCategories allows for those that only rows left out had: they get no indicator, and cannot be the baseline.
func (t *table) settleCategories(used []int) {
	if !slices.ContainsFunc(used, func(j int) bool { return t.isCategorical(&t.columns[j]) }) {
		return
	}
	counts, target := make([]int, t.A.Cols), make([]int32, t.A.Cols)
	for _, k := range t.A.Index {
		counts[k]++
	}
	var names, lone []string
	first := 0
	for _, j := range used {
		c, end, others := &t.columns[j], first+1, 0
		if t.isCategorical(c) {
			end = first + len(c.categories) - 1
			for _, count := range counts[first:end] {
				others += count
			}
			lone = append(lone, t.loneCategories(c, first, counts[first:end], t.A.Rows-others)...)
		}
		for k := first; k < end; k++ {
			switch target[k] = -1; {
			case t.isCategorical(c) && counts[k] == 0:
			case others == t.A.Rows:
				c.baseline, others = t.Summary.Names[k], 0
			default:
				target[k], names = int32(len(names)), append(names, t.Summary.Names[k])
			}
		}
		if first = end; t.isCategorical(c) {
			t.Summary.Baselines = append(t.Summary.Baselines, c.baseline)
		}
	}
	if lone != nil {
		t.warn("A category of a single row, which may be a slip of typing: " + listed(lone) + ".")
	}
	if len(names) < t.A.Cols {
		rewrite(&t.A, func(_ int, k int32, v float64) (int32, float64) {
			if target[k] < 0 {
				return 0, 0
			}
			return target[k], v
		})
		t.A.Cols, t.Summary.Names = len(names), names
	}
}

// loneCategories names those with one row, in a column whose categories mostly have many. Its indicators begin at first.
func (t *table) loneCategories(c *column, first int, counts []int, inBaseline int) (names []string) {
	if t.A.Rows < 10*len(c.categories) {
		return nil
	}
	if inBaseline == 1 {
		names = append(names, c.baseline)
	}
	for k, count := range counts {
		if count == 1 {
			names = append(names, t.Summary.Names[first+k])
		}
	}
	return names
}
