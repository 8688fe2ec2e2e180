package condition

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/aurea-vi/aurea/solver/param"
)

// longest bounds a text, whose reading takes a time that grows with its square.
const longest = 2000

var errTooLong = errors.New("it is too long; the limit is " + strconv.Itoa(longest) + " characters")

var (
	// What bears on the meaning of a comma: quotes, calls with several arguments, brackets and numbers.
	commaContext = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`"[^"]*"|(?i:min|max|pow)\s*\(|[()]|[0-9][0-9.]*(?:,[0-9][0-9.]*)*`)
	})
	thousands = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?$`)
	})
)

// readCommas returns text with the commas inside its numbers read. The two results differ only
// where a comma may be a decimal mark or stand between thousands, as in 1,437.
func readCommas(text string) (asDecimal, asThousands string) {
	if !strings.Contains(text, ",") {
		return text, text
	}
	read := func(doubtful string) string {
		var lists []bool // for each open bracket, whether its commas part arguments
		return commaContext().ReplaceAllStringFunc(text, func(found string) string {
			single := strings.Count(found, ",") == 1 && !strings.Contains(found, ".")
			switch {
			case found[0] == '"':
			case strings.HasSuffix(found, "("):
				lists = append(lists, found != "(")
			case found == ")":
				lists = lists[:max(len(lists)-1, 0)]
			case len(lists) > 0 && lists[len(lists)-1]:
			case single && thousands().MatchString(found):
				return strings.Replace(found, ",", doubtful, 1)
			case single:
				return strings.Replace(found, ",", ".", 1)
			case thousands().MatchString(found):
				return strings.ReplaceAll(found, ",", "")
			}
			return found
		})
	}
	return read("."), read("")
}

// Unambiguous returns text with points for its decimal commas, and refuses one that may be read in two ways.
func Unambiguous(text string) (string, error) {
	if len(text) > longest {
		return "", errTooLong
	}
	asDecimal, asThousands := readCommas(text)
	if asDecimal != asThousands {
		return "", errors.New("a comma can be read in two ways; write " + param.Quote(asDecimal) + " or " + param.Quote(asThousands))
	}
	return asDecimal, nil
}

// Numbers returns what a number or a formula without names may mean: one value, or two for 1,437.
func Numbers(text string) ([]float64, error) {
	if len(text) > longest {
		return nil, errTooLong
	}
	asDecimal, asThousands := readCommas(text)
	v, err := constant(asDecimal)
	if err != nil {
		return nil, err
	}
	if asThousands != asDecimal {
		if w, err := constant(asThousands); err == nil {
			return []float64{v, w}, nil
		}
	}
	return []float64{v}, nil
}
