package condition

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/solver/formula"
	"github.com/aurea-vi/aurea/solver/param"
)

func (p *parser) arithmetic(tokens []token) (term, error) {
	for _, t := range tokens {
		if t.kind != other && t.kind != named {
			return nil, errors.New("a number is needed here, so " + param.Quote(t.text) + " is out of place; check the brackets")
		}
	}
	if !slices.ContainsFunc(tokens, func(t token) bool { return t.kind == named }) {
		v, err := constant(written(tokens, nil))
		return func([]float64) float64 { return v }, err
	}
	if len(tokens) == 1 {
		return func(values []float64) float64 { return values[tokens[0].name] }, nil
	}
	if _, err := formula.Gradient(written(tokens, func(name int) string { return "x" + strconv.Itoa(name+1) })); err != nil {
		return nil, withoutColumn(err)
	}
	// A compiled formula keeps scratch, and so could not be shared between goroutines.
	return func(values []float64) float64 {
		v, err := constant(written(tokens, func(name int) string { return strconv.FormatFloat(values[name], 'g', -1, 64) }))
		if err != nil {
			return math.NaN()
		}
		return v
	}, nil
}

// written returns tokens as a formula, with something in the place of each name.
func written(tokens []token, inPlaceOf func(name int) string) string {
	var b strings.Builder
	for _, t := range tokens {
		if b.WriteString(t.space); t.kind == named {
			b.WriteString("(" + inPlaceOf(t.name) + ")")
		} else {
			b.WriteString(t.text)
		}
	}
	return b.String()
}

func typed(tokens []token) string {
	var b strings.Builder
	for _, t := range tokens {
		b.WriteString(t.space + t.text)
	}
	return strings.TrimSpace(b.String())
}

func constant(text string) (float64, error) {
	v, err := formula.Constant(text)
	return v, withoutColumn(err)
}

// withoutColumn drops a column that counts in a text which nobody typed.
func withoutColumn(err error) error {
	if fault, ok := errors.AsType[*param.Error](err); ok {
		return errors.New(fault.Message)
	}
	return err
}
