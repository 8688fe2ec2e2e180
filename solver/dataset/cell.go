package dataset

import (
	"bytes"
	"slices"
	"strings"
)

// A kind is what a cell holds, judged by itself.
type kind uint8

const (
	gap         kind = iota // a missing value
	gapOrWord               // "none" or a dash: missing among numbers, but a class among words
	word                    // any other text
	markless                // a number that needs no decimal mark
	withPoint               // a number only if the decimal mark is a point
	withComma               // a number only if it is a comma
	unsurePoint             // 1.234
	unsureComma             // 1,234
	kinds
)

func (k kind) isNumber() bool { return k >= markless }

// gaps knows the cells that stand for a missing value, with those of the key missing.
type gaps struct {
	words   []string
	numbers []float64

	errors    bool // of a spreadsheet, such as #DIV/0!, are gaps too
	fractions bool // are numbers. Among examples 3/4 is as likely a date or a score.
}

func newGaps(list string) (g gaps) {
	if list == "" {
		return g
	}
	for item := range strings.SplitSeq(list, ",") {
		item = strings.TrimSpace(item)
		if v, ok := plainNumber([]byte(item)); ok {
			g.numbers = append(g.numbers, v)
		} else {
			g.words = append(g.words, item)
		}
	}
	g.words = append(g.words, list) // it may be one word with a comma in it
	return g
}

// classify returns the kind of a cell and, for a number, its value with the decimal mark that it shows.
func (g *gaps) classify(cell []byte) (kind, float64) {
	k, v := numberKind(cell)
	if k == word && g.fractions {
		if v, ok := fraction(cell); ok {
			return markless, v
		}
	}
	switch {
	case k == word:
		return g.wordKind(cell), 0
	case slices.Contains(g.numbers, v):
		return gap, 0
	}
	return k, v
}

func numberKind(cell []byte) (kind, float64) {
	if len(cell) == 1 && isDigit(cell[0]) {
		return markless, float64(cell[0] - '0')
	}
	if v, k, end := plainNumberAt(cell, 0); k != word && end == len(cell) {
		return k, v
	}
	byPoint, isPoint := number(cell, '.')
	byComma, isComma := number(cell, ',')
	switch {
	case !isPoint && !isComma:
		return word, 0
	case !isComma:
		return withPoint, byPoint
	case !isPoint:
		return withComma, byComma
	case byPoint == byComma:
		return markless, byPoint
	case bytes.IndexByte(cell, ',') < 0:
		return unsurePoint, byPoint
	}
	return unsureComma, byComma
}

func (g *gaps) wordKind(cell []byte) kind {
	for _, own := range g.words {
		if bytes.EqualFold(cell, []byte(own)) {
			return gap
		}
	}
	if g.errors && hasPrefix(cell, "#") && (cell[len(cell)-1] == '!' || cell[len(cell)-1] == '?') {
		return gap
	}
	var lower [4]byte
	if len(cell) > len(lower) {
		return word
	}
	for i, c := range cell {
		if lower[i] = c; c >= 'A' && c <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	switch string(lower[:len(cell)]) {
	case "", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "-nan", "null", `\n`, "?", ".":
		return gap
	case "none", "-", "--", "–", "—":
		return gapOrWord
	}
	return word
}

// A tally counts cells by kind.
type tally [kinds]int32

func (t *tally) numbers() int {
	return int(t[markless] + t[withPoint] + t[withComma] + t[unsurePoint] + t[unsureComma])
}

func (t *tally) words() int { return int(t[word]) }

// numeric reports whether the cells are meant as numbers, so that a word among them is a fault.
func (t *tally) numeric() bool { return t.numbers() > 0 && t.numbers() >= t.words() }
