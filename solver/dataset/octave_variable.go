package dataset

import (
	"bytes"
	"math"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/param"
)

// A variable is one of those that Octave's save has written as text.
type variable struct {
	name       string
	line       int
	notes      map[string]string // what its lines "# key: value" say
	body       cursor            // ends with the variable
	rows, cols int
}

// noteOf cuts a line "# key: value". Octave takes % for # too.
func noteOf(line []byte) (key, value string, ok bool) {
	if !hasPrefix(line, "#") && !hasPrefix(line, "%") {
		return "", "", false
	}
	key, value, _ = strings.Cut(display(line[1:]), ": ")
	return key, value, true
}

// nextVariable returns the next variable, or nil.
func nextVariable(c *cursor) (v *variable) {
	inBody := false
	for !c.done() {
		from := *c
		line := c.nextLine()
		switch key, value, isNote := noteOf(line); {
		case key == "name" && v != nil:
			v.body.text, *c = c.text[:from.at], from
			return v
		case key == "name":
			v = &variable{name: value, line: from.line, notes: map[string]string{}, body: *c}
		case v == nil || inBody:
		case isNote && len(v.notes) < sampleRows:
			v.notes[key], v.body = value, *c
		default:
			inBody = len(bytes.TrimSpace(line)) > 0
		}
	}
	return v
}

// is reports whether the name of the variable's type has one of these words.
func (v *variable) is(words ...string) bool {
	for _, word := range words {
		if listedIn(strings.ReplaceAll(v.notes["type"], "_", " "), word) {
			return true
		}
	}
	return false
}

func (v *variable) isReal() bool {
	return v.is("matrix", "range", "scalar", "bool") && !v.is("complex", "struct", "null")
}

//go:noinline
func (v *variable) fault(message string) error {
	return &Error{Line: v.line, Message: "the variable " + param.Quote(v.name) + " " + message}
}

func (v *variable) whole(key string) int {
	n, _ := wholeNumber([]byte(v.notes[key]))
	return n
}

// measure finds the size of a real variable. It leaves 0 × 0 for one that is empty, or has more than two dimensions.
func (v *variable) measure() {
	switch {
	case v.notes["ndims"] != "":
		w := v.body.nextWords()
		if v.whole("ndims") == 2 {
			v.rows, _ = wholeNumber(w.next())
			v.cols, _ = wholeNumber(w.next())
		}
	case v.is("permutation"):
		v.rows, v.cols = v.whole("size"), v.whole("size")
	case v.is("range"):
		base, limit, step := v.bounds()
		if count := math.Floor((limit-base)/step*(1+0x1p-50)) + 1; count > 0 {
			v.rows, v.cols = 1, int(min(count, math.MaxInt32))
		}
	case v.is("matrix"):
		v.rows, v.cols = v.whole("rows"), v.whole("columns")
	default:
		v.rows, v.cols = 1, 1
	}
}

// bounds reads a range. What is no number is NaN, which makes the range empty.
func (v *variable) bounds() (base, limit, step float64) {
	body := v.body
	w, _ := nextMarketLine(&body)
	next := func() float64 {
		if n, ok := plainNumber(w.next()); ok {
			return n
		}
		return math.NaN()
	}
	return next(), next(), next()
}

// entries returns the source of the variable's entries, in whichever order its type lists them.
func (v *variable) entries(r *reader) entrySource {
	if v.is("sparse") {
		m := &market{reader: r, body: v.body, rows: v.rows, cols: v.cols, listed: v.whole("nnz"), sizeLine: v.line}
		return m.eachEntry
	}
	return func(share float64, visit func(i, j int, v float64)) error {
		r.beginPass(len(v.body.text), share)
		if !v.is("range") {
			return v.eachListed(r, visit)
		}
		base, limit, step := v.bounds()
		for j := range v.cols {
			if value := min(max(base+float64(float64(j)*step), min(base, limit)), max(base, limit)); value != 0 {
				visit(0, j, value)
			}
		}
		return nil
	}
}

func (v *variable) eachListed(r *reader, visit func(i, j int, v float64)) error {
	diagonal, permutation, byColumn := v.is("diagonal"), v.is("permutation"), v.notes["ndims"] != ""
	want, count := int64(v.rows)*int64(v.cols), 0
	if diagonal || permutation {
		want = int64(min(v.rows, v.cols))
	}
	if want > MaxEntries {
		return pastLimit(v.line, MaxEntries, "stored entries")
	}
	for c := v.body; !c.done(); {
		if err := r.reach(c.at); err != nil {
			return err
		}
		for w := uncommented(c.nextWords()); len(w.next()) > 0; count++ {
			item := w.text[w.from:w.to]
			value, ok := plainNumber(item)
			i, j := count/v.cols, count%v.cols
			switch {
			case !ok:
				return w.fault(0, notNumber(item))
			case count == int(want):
				return w.fault(0, "this is one number more than the variable "+param.Quote(v.name)+" announces")
			case permutation && (value < 1 || value > float64(v.rows) || value != math.Trunc(value)):
				return w.fault(0, "expected a place from 1 to "+itoa(v.rows)+", not "+quote(item))
			case permutation && v.notes["orient"] == "r":
				i, j, value = count, int(value)-1, 1
			case permutation:
				i, j, value = int(value)-1, count, 1
			case diagonal:
				i, j = count, count
			case byColumn:
				i, j = count%v.rows, count/v.rows
			}
			if value != 0 {
				visit(i, j, value)
			}
		}
	}
	if count < int(want) {
		return v.fault("announces " + phrase.Count(int(want), "number") + ", but the file has " + phrase.Whole(count) + "; it may be cut short")
	}
	return nil
}
