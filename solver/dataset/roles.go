package dataset

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/param"
)

func (t *table) assignRoles() {
	for j := range t.columns {
		c := &t.columns[j]
		c.numeric = c.cells.numeric()
		switch {
		case c.cells.numbers()+c.cells.words() == 0:
			if c.role = Empty; c.written && !t.task.labelled() {
				c.role, c.numeric = Feature, true // a matrix's column of NaN is a fault, not a space
			}
		case j <= t.corner && c.unnamed && t.header != nil, strings.HasPrefix(c.name, "Unnamed: 0"), j == 0 && c.name == "...1":
			c.role = Index
		case t.predicts:
			c.role = t.roleInPrediction(j)
		case c.numeric:
			c.role = Feature
		default:
			c.role = Text
		}
	}
}

func (t *table) ignoreColumns() error {
	return t.eachListed("ignore", func(c *column) { c.role = Ignored })
}

// eachListed visits the columns that a key lists.
func (t *table) eachListed(key string, visit func(c *column)) error {
	if !t.values.Has(key) {
		return nil
	}
	const mostCommas = 4 // within one name
	for items := strings.Split(t.values[key], ","); len(items) > 0; {
		taken, j := min(len(items), mostCommas+1), -1
		for ; taken > 0; taken-- {
			if j = t.findColumn(strings.Join(items[:taken], ",")); j >= 0 {
				visit(&t.columns[j])
				break
			}
		}
		if j < 0 && strings.TrimSpace(items[0]) != "" {
			return t.unknownColumn(key, items[0])
		}
		items = items[max(taken, 1):]
	}
	return nil
}

// findColumn returns the column with a name, in any letter case and spacing, or else with a number. It returns −1 for none.
func (t *table) findColumn(name string) int {
	name = display([]byte(name))
	if j := slices.IndexFunc(t.columns, func(c column) bool { return c.name == name }); j >= 0 {
		return j
	}
	loose := func(name string) string { return strings.ReplaceAll(strings.ToLower(name), "_", " ") }
	wanted := loose(name)
	if j := slices.IndexFunc(t.columns, func(c column) bool { return loose(c.name) == wanted }); j >= 0 {
		return j
	}
	if n, ok := wholeNumber([]byte(name)); ok && n <= len(t.columns) {
		return n - 1
	}
	return -1
}

func (t *table) unknownColumn(key, name string) error {
	return unknownName(key, "column", name, t.namesOf(func(c *column) bool { return c.role != Empty }), t.width)
}

// unknownName refuses the value of a key that takes one of so many things, by its name or its number.
func unknownName(key, thing, name string, names []string, count int) error {
	message := "there is no " + thing + " " + param.Quote(name)
	if near := param.Nearest(name, names); near != "" {
		message += " (did you mean " + param.Quote(near) + "?)"
	}
	return &Error{
		Key: key, Candidates: names,
		Message: message + "; set " + key + " to a number from 1 to " + itoa(count) + " or one of " + listed(names),
	}
}

// namesOf returns the names of the first columns that pass a test.
//
//go:noinline
func (t *table) namesOf(test func(c *column) bool) (names []string) {
	for j := range t.columns {
		if c := &t.columns[j]; test(c) && len(names) < mostFields {
			names = append(names, c.name)
		}
	}
	return names
}

// checkColumns finds the first stray word, and tells of the columns that are left out.
func (t *table) checkColumns() error {
	stray := -1
	for j := range t.columns {
		c := &t.columns[j]
		if c.role == Label && t.task.labelled() && c.cells.words() > 0 && !isStray(&c.cells, len(c.values)) {
			c.numeric = false
			continue
		}
		needsNumbers := c.role == Feature && !t.isCategorical(c) || c.role == Label || c.role == Text && !t.task.labelled() && (t.header == nil || !c.holdsNames())
		if needsNumbers && c.firstWord != nil && (stray < 0 || c.firstWord.line < t.columns[stray].firstWord.line) {
			stray = j
		}
	}
	if stray >= 0 {
		return t.strayWord(stray, *t.columns[stray].firstWord)
	}
	t.warnColumns(Text, "text column")
	t.warnColumns(Mixed, "mixed column")
	t.warnColumns(MostlyMissing, "mostly missing column")
	t.warnColumns(OftenMissing, "often missing column")
	t.warnOfSpellings()
	t.warnColumns(Index, "index column")
	t.warnColumns(Empty, "empty column")
	if !slices.ContainsFunc(t.columns, func(c column) bool { return c.role == Feature }) {
		return t.noFeatures()
	}
	if t.task == Columns {
		return nil // a column that the model does not name does no harm
	}
	if names := t.namesOf(func(c *column) bool { return c.role == Feature && c.numeric && isBookkeeping(c.name) }); names != nil {
		t.warn("Used as numbers, though named like an identifier or a date: " + listed(names) + ". Set ignore to leave such columns out.")
	}
	if c := &t.columns[0]; t.numbersRows() && !isBookkeeping(c.name) {
		t.warn("Used as numbers, though it only counts the rows: " + param.Quote(c.name) + ". Set ignore to leave it out.")
	}
	return nil
}

// numbersRows reports whether the first column is a feature of examples, though not the only one, and counts them.
func (t *table) numbersRows() bool {
	return t.counting && t.rows > 2 && t.columns[0].role == Feature && t.task.labelled() &&
		slices.ContainsFunc(t.columns[1:], func(c column) bool { return c.role == Feature })
}

func isBookkeeping(name string) bool {
	return isIdentifier(name) || lastWord(name) == "date" || strings.EqualFold(name, "index")
}

func isIdentifier(name string) bool {
	return lastWord(name) == "id" || strings.HasSuffix(name, "Id") || strings.HasSuffix(name, "ID") && name != strings.ToUpper(name) || isOneOf([]byte(name), "rownames", "#")
}

// namesACount is for a column that counts the rows, where PASSENGERID cannot be a word like LIPID.
func namesACount(name string) bool {
	return strings.EqualFold(name, "index") || strings.HasSuffix(lastWord(name), "id")
}

//go:noinline
func lastWord(name string) string { return strings.ToLower(name[strings.LastIndexAny(name, " _.")+1:]) }

// holdsNames reports whether a text column is plainly no part of a matrix, as a column of 2x or sqrt(2) would be.
func (c *column) holdsNames() bool {
	first, _ := utf8.DecodeRune(c.firstWord.cell)
	return c.cells.numbers() == 0 && unicode.IsLetter(first) && !meantAsNumber(c.firstWord.cell)
}

func (t *table) noFeatures() error {
	fault := &Error{Message: "the table has no column of numbers to use"}
	if t.label >= 0 {
		fault.Message += " besides the label"
	}
	if j := slices.IndexFunc(t.columns, func(c column) bool { return c.role == Text || c.role == Mixed }); j >= 0 {
		fault.Message += "; " + param.Quote(t.columns[j].name) + " holds text such as " + quote(t.columns[j].firstWord.cell)
	}
	if t.width == 1 {
		fault.Message += ". Only one column was found"
		if !t.madeText() {
			fault.Key, fault.Candidates = "separator", slices.Clone(separatorNames)
			fault.Message += ": if there are more, set separator"
		}
	}
	return fault
}

func (t *table) warnColumns(role Role, noun string) {
	var names []string
	count, remedy := 0, ""
	for j := range t.columns {
		c := &t.columns[j]
		if c.role != role || j == t.nameColumn || role == Empty && c.unnamed && (j == 0 || j >= t.least) {
			continue
		}
		if count++; count > mostListed {
			continue
		}
		name := param.Quote(c.name)
		switch {
		case role == Mixed:
			name += " (numbers, and " + phrase.Count(c.cells.words(), "word") + " such as " + quote(c.firstWord.cell) + " in line " + itoa(c.firstWord.line) + ")"
			if len(c.categories) == 1 {
				remedy = " If a word marks a missing cell, name it in missing; if the values are categories, set categories to the column."
			} else if len(c.categories) <= fewValues {
				remedy = cmp.Or(remedy, asCategories)
			}
		case role == Text && t.predicts:
			name += " (" + c.countOfValues() + ")"
			if kinds := len(c.categories); kinds > 1 && kinds <= mostUnasked && kinds < t.rows-c.missing() {
				remedy = asCategories
			}
		case role == MostlyMissing || role == OftenMissing:
			name += " (" + phrase.Whole(c.missing()) + " of " + phrase.Count(t.rows, "cell") + ")"
		case role == Text && (c.cells.numbers() > 0 || bytes.ContainsAny(c.firstWord.cell, "0123456789")): // perhaps meant as numbers
			name += " (such as " + quote(c.firstWord.cell) + ")"
		}
		names = append(names, name)
	}
	if count > 0 {
		t.warn(phrase.Count(count, noun) + " left out: " + joined(names, count) + "." + remedy)
	}
}

func (t *table) strayWord(j int, at place) error {
	c := &t.columns[j]
	fault := &Error{Line: at.line, Column: j + 1, Message: notNumber(at.cell) + ", in the numeric column " + param.Quote(c.name) + "; correct it"}
	switch {
	case t.header == nil && at.line == t.body.line:
		fault.Key, fault.Candidates = "header", []string{"true"}
		fault.Message += ", or set header=true if this row names the columns"
	case !t.task.labelled() && j == t.corner && c.role != Label && !c.role.isBound() && !t.values.Has("rownames"):
		fault.Key, fault.Candidates = "rownames", []string{"true"}
		fault.Message += ", or set rownames=true if this column names the rows"
	case !t.task.labelled():
		fault.Key, fault.Candidates = "ignore", []string{c.name}
		fault.Message += ", or leave the column out with ignore"
	default:
		fault.Key, fault.Candidates = "missing", []string{display(at.cell)}
		fault.Message += ", name it in missing to leave such rows out, or leave the column out with ignore"
	}
	return fault
}

func (t *table) describeFields() {
	for j := range t.columns[:min(t.width, mostFields)] {
		c := &t.columns[j]
		t.Summary.Fields = append(t.Summary.Fields, Field{Name: c.name, Role: c.role, Missing: c.missing()})
	}
}
