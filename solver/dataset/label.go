package dataset

import (
	"errors"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/solver/param"
)

// labelRank is positive for the usual names of a label. Beside any of the others, y is a coordinate.
//
//go:noinline
func labelRank(name string) int {
	switch strings.ToLower(name) {
	case "label", "class", "target", "outcome":
		return 2
	case "y":
		return 1
	}
	return 0
}

const unnamed = "no column is named label, class, target, outcome or y, and "

// inPlay reports whether the column may be taken for the label without being asked for.
func (c *column) inPlay() bool { return c.role == Feature || c.role == Text }

func (t *table) chooseLabel() (err error) {
	if t.task == Matrix || t.task == Columns {
		return nil
	}
	t.Summary.Candidates = t.labelCandidates()
	switch {
	case t.withoutOffset() && t.findColumn(noOffset) < 0:
	case t.values.Has("label"):
		if t.label = t.findColumn(t.values["label"]); t.label < 0 {
			return t.unknownColumn("label", t.values["label"])
		}
		if t.columns[t.label].role == Empty {
			return t.askLabel("the column "+param.Quote(t.columns[t.label].name)+" is empty", t.Summary.Candidates)
		}
	case t.task == AffineOperator:
		t.label = t.offsetColumn()
	default:
		if t.label, err = t.guessLabel(); err != nil {
			return err
		}
	}
	if t.label >= 0 {
		c := &t.columns[t.label]
		if c.role, t.Summary.Label = Label, c.name; !slices.Contains(t.Summary.Candidates, c.name) {
			t.Summary.Candidates = append(t.Summary.Candidates, c.name)
		}
	}
	return nil
}

func (t *table) labelCandidates() []string {
	names := t.namesOf(func(c *column) bool {
		if t.task == Classify {
			return c.inPlay() && c.distinct() >= 2 && c.distinct() <= fewValues
		}
		return c.role == Feature || c.role == Text && c.distinct() == 2 && t.task == Regress
	})
	if names == nil {
		return t.namesOf((*column).inPlay)
	}
	return names
}

func (t *table) guessLabel() (int, error) {
	if !slices.ContainsFunc(t.columns, func(c column) bool { return c.role == Feature }) || t.width == 1 {
		return -1, t.noFeatures()
	}
	for rank := 2; rank > 0; rank-- {
		switch names := t.namesOf(func(c *column) bool { return c.role != Ignored && labelRank(c.name) == rank }); {
		case len(names) > 1:
			return -1, t.askLabel("several columns are named like a label", names)
		case len(names) == 1 && t.columns[t.findColumn(names[0])].role == Empty:
			return -1, t.askLabel("the column "+param.Quote(names[0])+" is empty", t.Summary.Candidates)
		case len(names) == 1:
			// A label stands at an end of the table. Elsewhere y may be a width, and anywhere but last a class may be a ticket's.
			j, isFeature := t.findColumn(names[0]), func(c column) bool { return c.role == Feature }
			if t.predicts && slices.ContainsFunc(t.columns[j+1:], isFeature) && (slices.ContainsFunc(t.columns[:j], isFeature) || strings.EqualFold(names[0], "class")) {
				t.warnGuessedLabel(names[0], "for its name")
			}
			return j, nil
		}
	}
	if t.predicts {
		return t.guessPredicted()
	}
	names := t.namesOf(func(c *column) bool { return c.inPlay() && c.distinct() == 2 })
	switch {
	case len(names) == 0:
		return -1, t.askLabel(unnamed+"none has just two values", t.Summary.Candidates)
	case len(names) > 1 && t.task == Classify:
		return -1, t.askLabel(unnamed+"several have two values", names)
	case len(names) > 1:
		return -1, t.askLabel(unnamed+"several have two values", t.Summary.Candidates)
	}
	t.warnGuessedLabel(names[0], onlyTwoValued)
	return t.findColumn(names[0]), nil
}

// guessPredicted takes the only column with two values, unless that is a dummy among other columns, or else the last column.
func (t *table) guessPredicted() (int, error) {
	var features, twoValued []int
	for j := range t.columns {
		if c := &t.columns[j]; c.role == Feature && c.distinct() > 1 {
			if features = append(features, j); c.distinct() == 2 && t.rows > 2 {
				twoValued = append(twoValued, j)
			}
		}
	}
	if len(features) == 0 {
		return -1, t.askLabel(unnamed+"none varies", t.Summary.Candidates)
	}
	guess, reason := features[len(features)-1], "the last column that varies"
	// ask offers the likeliest columns first.
	ask := func(cause string, likeliest ...int) (int, error) {
		var names []string
		for _, j := range likeliest {
			names = append(names, t.columns[j].name)
		}
		others := slices.DeleteFunc(slices.Clone(t.Summary.Candidates), func(name string) bool { return slices.Contains(names, name) })
		return -1, t.askLabel(cause, append(names, others...))
	}
	if len(twoValued) > 1 {
		return ask(unnamed+"any of several might be the label", twoValued...)
	}
	if guess == t.width-1 {
		reason = "the last column"
	}
	if len(twoValued) == 1 {
		j := twoValued[0]
		if c := &t.columns[j]; j != guess && (j > 0 || t.header != nil) && c.isDummy() {
			return ask(unnamed+param.Quote(c.name)+", which has two values, may well be a feature", guess)
		}
		guess, reason = j, onlyTwoValued
	} else if j := slices.IndexFunc(t.columns[guess:], func(c column) bool { return c.numeric && (c.role == Mixed || c.role == MostlyMissing) }); j >= 0 {
		c := &t.columns[guess+j]
		return ask(unnamed+param.Quote(c.name)+", after the features, is "+string(c.role), guess+j)
	}
	t.warnGuessedLabel(t.columns[guess].name, reason)
	return guess, nil
}

// isDummy reports whether a column of two values only says yes or no, and does not name classes.
func (c *column) isDummy() bool {
	return c.numeric || slices.ContainsFunc(c.categories, func(k category) bool { return isOneOf(k.cell, "yes", "y", "true") })
}

const onlyTwoValued = "the only column with two values"

// warnGuessedLabel puts the guess ahead of all other warnings, since the whole result rests on it.
//
//go:noinline
func (r *reader) warnGuessedLabel(name, reason string) {
	lead := "The label is "
	if r.predicts {
		lead = "The label was guessed: it is "
	}
	r.Summary.Guessed = true
	r.Summary.Warnings = slices.Insert(r.Summary.Warnings, 0, lead+param.Quote(name)+", "+reason+". Set label to choose another.")
}

//go:noinline
func (r *reader) askLabel(cause string, candidates []string) error {
	return &Error{
		Key: "label", Candidates: candidates,
		Message: cause + "; set label to the column to predict, by name or number: " + listed(candidates),
	}
}

// offerOtherLabels adds to a question about a label's classes that the label itself may be the wrong column.
func (t *table) offerOtherLabels(err error) error {
	fault, ok := errors.AsType[*Error](err)
	if !ok || t.task != Classify && !t.predicts || t.values.Has("label") {
		return err
	}
	fault.Message += ". Or set label to another column"
	if names := t.namesOf(func(c *column) bool { return c.inPlay() && c.distinct() == 2 }); names != nil {
		fault.Message += "; those with two values are " + listed(names)
	}
	return fault
}
