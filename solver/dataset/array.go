package dataset

import (
	"github.com/aurea-vi/aurea/solver/dataset/internal/npy"
	"github.com/aurea-vi/aurea/solver/param"
)

func isArray(content []byte) bool { return hasPrefix(content, npy.Magic) }

func (r *reader) readArray(content []byte) error {
	r.Summary.Format = numPy
	a, err := npy.Open(content)
	if err != nil {
		return r.refusal(err)
	}
	text, err := a.Text(MaxBytes, r.makingPass)
	if err != nil {
		return r.refusal(err)
	}
	if a.Excess() > 0 {
		r.warn("The file goes on after its first array, and only that was read.")
	}
	// What a text leaves to be guessed, an array says.
	given := r.values
	if a.Named {
		r.assume("skip", "0", "header", "true")
	} else if !a.HasStrings() {
		r.assume("skip", "0", "header", "false", "rownames", "false")
	}
	err = r.readMade(text, "a NumPy array")
	r.values = given
	return err
}

// assume replaces the keys by a copy, with these keys and values for any that were not given.
func (r *reader) assume(pairs ...string) {
	values := param.Values{}
	for ; len(pairs) > 0; pairs = pairs[2:] {
		values[pairs[0]] = pairs[1]
	}
	for key, value := range r.values {
		if value != "" {
			values[key] = value
		}
	}
	r.values = values
}

// textOfArray is for Guess. An array that is too long to look at is judged by its shape:
// a small matrix stands in for it, unless it is tall.
func (r *reader) textOfArray(head []byte) []byte {
	a, err := npy.Open(head)
	if err != nil {
		return nil
	}
	text, err := a.Text(guessBytes, r.makingPass)
	switch {
	case err == nil:
		return text
	case a.Rows <= a.Columns && !a.Named:
		return []byte("3,-1\n-2,4\n")
	}
	return nil
}
