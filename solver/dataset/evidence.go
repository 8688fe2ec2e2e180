package dataset

import (
	"math"
	"slices"
	"strings"
	"unicode"
)

// Evidence is how much speaks for taking the numbers in a matrix's first row, or first column, as names.
type evidence int

const (
	slight  evidence = iota + 1 // they are entries, with a warning
	even                        // the user is asked
	decided                     // they are names
)

// An edge is a first row or column that holds numbers, with a word in the corner.
type edge struct {
	corner  string
	numbers []float64
	across  []string // the names along the other edge
	square  bool     // the matrix is square without this edge
}

// weigh asks whether the corner is one more of the names across, so that the numbers are its entries,
// or a caption for those names, and whether the numbers run as names do.
func (e edge) weigh() (weight evidence) {
	corner := wordsOf(e.corner)
	switch {
	case strings.Contains(e.corner, `\`):
		return decided
	case e.cornerIsName() || !allDifferent(e.numbers):
		return 0
	case e.sameOnBothEdges():
		return decided
	}
	weight = numbering(e.numbers)
	rising, standsOut := slices.IsSorted(e.numbers), e.cornerStandsOut()
	switch {
	case len(corner) == 0 || strings.Contains(e.corner, "/") || slices.ContainsFunc(corner, isCaption):
		if weight++; rising || standsOut {
			weight++
		}
	case standsOut && listedIn(usualQuantities, corner[0]):
		weight++
	}
	if standsOut && rising && (e.square || weight < even) {
		weight++
	}
	return min(weight, decided)
}

func (e edge) cornerIsName() bool {
	corner := wordsOf(e.corner)
	if slices.ContainsFunc(corner, isStrategy) && !isCaption(corner[0]) {
		return true
	}
	if letters := strings.ToLower(e.corner + strings.Join(e.across, "")); len(letters) > 1 && len(e.corner) == 1 && len(e.across[0]) == 1 {
		return letters[1] == letters[0]+1 || slices.Contains(strings.Fields(usualInitials), letters)
	}
	return slices.ContainsFunc(e.across, func(name string) bool { return alike(corner, wordsOf(name)) })
}

// cornerStandsOut reports whether the names across are all of a kind, which the corner is not.
func (e edge) cornerStandsOut() bool {
	first := wordsOf(e.across[0])
	return len(e.across) > 1 && !alike(wordsOf(e.corner), first) && !slices.ContainsFunc(e.across[1:], func(name string) bool {
		other := wordsOf(name)
		return !alike(first, other) && !(slices.ContainsFunc(first, isStrategy) && slices.ContainsFunc(other, isStrategy))
	})
}

func (e edge) sameOnBothEdges() bool {
	var across []float64
	for _, name := range e.across {
		k, v := numberKind([]byte(name))
		if !k.isNumber() {
			return false
		}
		across = append(across, v)
	}
	return len(across) > 1 && slices.Equal(slices.Sorted(slices.Values(across)), slices.Sorted(slices.Values(e.numbers)))
}

// wordsOf cuts a name into its words in lower case, with 0 for any number and a for any single letter.
func wordsOf(name string) (words []string) {
	for _, item := range strings.FieldsFunc(strings.ToLower(name), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) }) {
		stem := strings.TrimRight(item, "0123456789")
		switch {
		case isDigit(item[0]) || listedIn(numberWords, item):
			words = append(words, "0")
		case stem != item:
			words = append(words, stem, "0")
		case len([]rune(item)) == 1 || listedIn("ii iii iv", item):
			words = append(words, "a")
		default:
			words = append(words, item)
		}
	}
	return words
}

// alike reports whether two names are built in the same way, as "plan A" and "plan B", or "cut price" and "keep price".
func alike(a, b []string) bool {
	if len(a) != len(b) {
		return false
	}
	for k := range a {
		if a[k] == b[k] && a[k] != "0" && a[k] != "a" {
			return true
		}
	}
	return slices.Equal(a, b)
}

const (
	numberWords   = "zero one two three four five six seven eight nine ten first second third fourth fifth"
	usualInitials = "tb ud lr hl ht tmb tcb umd ucd lcr lmr hml lmh rps nesw nsew"
	usualNames    = "top middle mid bottom up down left centre center right high medium low small large big none nothing " +
		"rock paper scissors heads tails odd even north south east west hawk dove cooperate defect yes no hold wait pass buy sell"
	usualCaptions = "player players firm company team strategy strategies plan action move choice option payoff payoffs game " +
		"row rows col column vs versus name names rownames id index nr number year equation eq"
	usualQuantities = "price bid level quantity output stake rate" // captions, or the names of unknowns
)

//go:noinline
func listedIn(list, word string) bool { return strings.Contains(" "+list+" ", " "+word+" ") }
func isStrategy(word string) bool     { return listedIn(usualNames, word) }
func isCaption(word string) bool      { return listedIn(usualCaptions, word) }

// numbering weighs numbers by themselves. Entries seldom run 1, 2, … or 10, 20, …, and now and then in other even steps.
func numbering(numbers []float64) evidence {
	if len(numbers) < 2 {
		return 0
	}
	first, step := numbers[0], numbers[1]-numbers[0]
	for k, v := range numbers {
		if step <= 0 || math.Abs(v-first-float64(k)*step) > 1e-9*step {
			return 0
		}
	}
	switch {
	case first == step && (step == 1 || math.Mod(step, 5) == 0 && len(numbers) > 2), len(numbers) > 3 && first >= 0, areYears(numbers):
		return even
	case first == 0 && step == 1, first == step && math.Mod(step, 5) == 0, len(numbers) > 2 && first >= 0:
		return slight
	}
	return 0
}

func isYear(v float64) bool { return v >= 1900 && v <= 2100 && v == math.Trunc(v) }

func areYears(numbers []float64) bool {
	return len(numbers) > 0 && !slices.ContainsFunc(numbers, func(v float64) bool { return !isYear(v) })
}

func allDifferent(numbers []float64) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(numbers)))) == len(numbers)
}

// inSequence reports whether numbers only rise, or only fall.
func inSequence(numbers []float64) bool {
	falling := slices.IsSortedFunc(numbers, func(a, b float64) int { return int(math.Copysign(1, b-a)) })
	return allDifferent(numbers) && (slices.IsSorted(numbers) || falling)
}
