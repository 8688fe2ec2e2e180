package game

import (
	"bytes"
	"context"
	"errors"
	"math"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/dataset"
)

// Read reads Gambit's .nfg or .efg, or a table of payoff pairs, and adds what it finds to the source's summary.
// The error is a *dataset.Error, or that of the source's context.
func Read(source *dataset.Source) (g *Game, err error) {
	summary := source.Summary()
	if r := newGambit(source); r != nil {
		summary.Format = "Gambit"
		g, err = r.read()
	} else {
		if summary.Format == "" {
			summary.Format = "table"
		}
		g, err = newPairs(source).read()
	}
	if err == nil {
		summary.Contents = g.String()
	}
	return g, err
}

// Parse is [Read] for a text. On a single line, semicolons end the rows, as in "(3,3),(0,5);(5,0),(1,1)".
func Parse(text string) (g *Game, warnings []string, err error) {
	source, err := dataset.Open(context.Background(), "", []byte(text), nil)
	if err != nil {
		return nil, nil, err
	}
	g, err = Read(source)
	return g, source.Summary().Warnings, err
}

// Likeness is how much a file looks like a game.
type Likeness int

// The likenesses.
const (
	No    Likeness = iota
	Maybe          // each cell is like 3,3, which may be a pair or have a decimal comma
	Yes
)

// Recognise tells a game from the head of its file, as [dataset.Glance] gives it.
func Recognise(source *dataset.Source) Likeness {
	if newGambit(source) != nil {
		return Yes
	}
	return newPairs(source).likeness()
}

// faultAt lays an error at a line, and keeps its cause.
func faultAt(source *dataset.Source, line int, err error) error {
	fault := source.Fault(line, err.Error())
	if errors.Is(err, limits.ErrExceeded) {
		fault.Cause = limits.ErrExceeded
	}
	return fault
}

func warn(source *dataset.Source, warning string) {
	source.Summary().Warnings = append(source.Summary().Warnings, warning)
}

// number reads a number or any fraction, even one that a table's cell would take for a date.
func number(source *dataset.Source, text []byte) (float64, bool) {
	v, ok := source.Number(text)
	if above, below, isFraction := bytes.Cut(text, []byte("/")); !ok && isFraction {
		a, okAbove := source.Number(above)
		b, okBelow := source.Number(below)
		v, ok = a/b, okAbove && okBelow && math.Abs(a/b) <= math.MaxFloat64
	}
	return v + 0, ok // adding zero turns −0 into 0
}
