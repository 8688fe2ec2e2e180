package dataset

import (
	"cmp"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/internal/sorting"
	"github.com/aurea-vi/aurea/solver/param"
)

const (
	mostClasses   = 10_000
	predictNumber = "predict a number, by problem=fit with task=regression or by problem=lasso"
)

// A class is one value of a label. 1, +1 and 1.0 are one class, and so are Yes and yes.
type class struct {
	Class
	id     int
	folded string // empty for a number
	value  float64
}

// classes numbers the values of a label in the order in which they appear.
type classes struct {
	list     []class
	byValue  map[float64]int
	bySpell  map[string]int
	severals bool // a class may be a list such as 1,3, of all that the row belongs to
}

func newClasses() *classes {
	return &classes{byValue: map[float64]int{}, bySpell: map[string]int{}}
}

func (c *classes) ofNumber(v float64) int {
	// Two classes are the usual case, and a map is slow beside them.
	for id := range c.list[:min(len(c.list), 2)] {
		if known := &c.list[id]; known.value == v && known.folded == "" {
			known.Count++
			return id
		}
	}
	id, known := c.byValue[v]
	if !known {
		id = len(c.list)
		c.byValue[v] = id
		c.list = append(c.list, class{Class: Class{Name: param.FormatNumber(v + 0)}, id: id, value: v})
	}
	c.list[id].Count++
	return id
}

func (c *classes) ofWord(text []byte) int {
	id, known := c.bySpell[string(text)]
	if !known {
		name := cmp.Or(display(text), "(blank)")
		folded := strings.ToLower(name)
		if id, known = c.bySpell[folded]; !known {
			id = len(c.list)
			c.bySpell[folded] = id
			c.list = append(c.list, class{Class: Class{Name: name}, id: id, folded: folded})
		}
		if len(c.bySpell) < 4*mostClasses {
			c.bySpell[string(text)] = id
		}
	}
	c.list[id].Count++
	return id
}

func (c *classes) checkCount() error {
	if len(c.list) <= mostClasses {
		return nil
	}
	return &Error{Key: "label", Message: "the label has more than " + phrase.Whole(mostClasses) +
		" different values, so they are not classes; choose another column with label, or " + predictNumber}
}

// sorted returns the classes, numbers before words. A minus sign comes before a plus, though not in ASCII.
func (c *classes) sorted() []class {
	order := func(k class) string {
		if k.folded == "-" {
			return "*"
		}
		return k.folded
	}
	list := slices.Clone(c.list)
	sorting.Stable(list, func(a, b class) int { return cmp.Or(cmp.Compare(order(a), order(b)), cmp.Compare(a.value, b.value)) })
	return list
}

// is reports whether the class is the one that a user has named, or lists it.
func (k class) is(name string, severals bool) bool {
	if k.folded == "" {
		v, ok := ungroupedNumber([]byte(name))
		return ok && v == k.value
	}
	name = strings.ToLower(display([]byte(name)))
	return k.folded == name || severals && slices.Contains(strings.Split(k.folded, ","), name)
}

// signLabels turns the class numbers in B into +1 and −1.
func (r *reader) signLabels(c *classes) error {
	list := c.sorted()
	var names []string
	for _, k := range list {
		r.Summary.Classes = append(r.Summary.Classes, k.Class)
		names = append(names, k.Name)
	}
	if c.severals {
		names = strings.Split(strings.Join(names, ","), ",")
		slices.Sort(names)
		names = slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == noClass || strings.TrimSpace(name) == "" })
	}
	positive, err := r.positiveClass(list, names, c.severals)
	if err != nil {
		return err
	}
	signs := make([]float64, len(list))
	for _, k := range list {
		signs[k.id] = -1
		if k.is(positive, c.severals) {
			signs[k.id], r.Summary.Positive = 1, k.Name
		}
	}
	if c.severals {
		r.Summary.Positive = positive
	}
	for i, id := range r.B {
		r.B[i] = signs[int(id)]
	}
	if len(list) == 1 {
		r.warn("Every row has the same class, " + param.Quote(list[0].Name) + ", so there is nothing to tell apart.")
	}
	return nil
}

// signNumbers takes the numbers in B for classes.
func (r *reader) signNumbers() error {
	labels := newClasses()
	for i, v := range r.B {
		r.B[i] = float64(labels.ofNumber(v))
		if err := labels.checkCount(); err != nil {
			return err
		}
	}
	return r.signLabels(labels)
}

// positiveClass returns the name of the class to label +1, or "" if the only class is a number that is not positive.
func (r *reader) positiveClass(list []class, names []string, severals bool) (string, error) {
	label := "the label"
	if r.Summary.Label != "" {
		label += " " + param.Quote(r.Summary.Label)
	}
	given, last := strings.TrimSpace(r.values["positive"]), list[len(list)-1]
	ask := &Error{Key: "positive", Candidates: names}
	switch {
	case given != "" && slices.ContainsFunc(list, func(k class) bool { return k.is(given, severals) }):
		return given, nil
	case given != "":
		ask.Message = label + " has no class " + param.Quote(given) + "; set positive to one of " + listed(names)
	case severals:
		ask.Message = "rows have several labels; set positive to the one to tell from the rest: " + listed(names)
	case len(list) > 2:
		ask.Message = label + " has " + phrase.Whole(len(list)) + " classes; set positive to the one to tell from the rest: " + listed(names)
		if r.predicts && last.folded == "" && r.values.Has("task") {
			ask.Message += ". Or set task=regression"
		} else if len(list) > fewValues && last.folded == "" {
			ask.Message += ". Or " + predictNumber
		}
	case len(list) == 1 && last.folded == "" && last.value <= 0:
		return "", nil
	default:
		return last.Name, nil
	}
	return "", ask
}

// wantsClasses reports whether numeric labels are to become ±1, and not stay as they are.
func (r *reader) wantsClasses() bool {
	return r.task == Classify || r.task == Regress && r.values.Has("positive")
}
