// Package yardstick holds inequalities on boxes whose answers are known, and judges a claimed answer with none of the
// solver's arithmetic. It serves tests and benchmarks, and is no part of the page.
package yardstick

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver"
)

// A Case is an inequality on the box Lower ≤ x ≤ Upper, whose ends may be infinite.
type Case struct {
	Name         string
	Problem      solver.Problem
	Start        []float64
	Lower, Upper []float64

	M        *mat.Dense // F(x) = Mx + Q; nil unless F is affine
	Q        []float64
	Formulas []string // F as typed; nil unless a file gives it so

	Solution    []float64 // nil if there is none; a file's may be one of many
	Certificate []float64 // the planted proof that there is none

	units []float64 // units[i]·x[i] undoes the scaling; nil is all ones
}

// OnlyF returns the same case with no Jacobian and no facts.
func (c Case) OnlyF() Case {
	c.Name += ", only F"
	c.Problem = solver.Problem{Dim: c.Problem.Dim, F: c.Problem.F, G: c.Problem.G}
	return c
}

func (c Case) value(x []float64) []float64 {
	f := make([]float64, len(x))
	if c.M == nil {
		c.Problem.F(f, x)
		return f
	}
	for i := range f {
		for j, entry := range c.M.RawRowView(i) {
			f[i] += entry * x[j]
		}
		f[i] += c.Q[i]
	}
	return f
}

// Residual is ‖x − P(x − F(x))‖₂ for the projection P on the box, formed so that a large x cannot hide F.
// It is +Inf where x or F(x) is not finite.
func (c Case) Residual(x []float64) float64 {
	if len(x) != len(c.Lower) || !finite(x) {
		return math.Inf(1)
	}
	f := c.value(x)
	if !finite(f) {
		return math.Inf(1)
	}
	norm := 0.0
	for i := range x {
		norm = math.Hypot(norm, min(max(f[i], x[i]-c.Upper[i]), x[i]-c.Lower[i]))
	}
	return norm
}

// RelativeError is ‖x − Solution‖∞ / ‖Solution‖∞ once the scaling is undone, or +Inf if there is no solution.
func (c Case) RelativeError(x []float64) float64 {
	if c.Solution == nil || len(x) != len(c.Solution) || !finite(x) {
		return math.Inf(1)
	}
	var distance, size float64
	for i, want := range c.Solution {
		unit := 1.0
		if c.units != nil {
			unit = c.units[i]
		}
		distance, size = max(distance, unit*math.Abs(x[i]-want)), max(size, unit*math.Abs(want))
	}
	return distance / size
}

// rounding is the share of the size of its terms below which a sum counts as 0.
const rounding = 1e-12

// CheckCertificate returns nil if y proves that an affine case has no solution: the box has no end in the direction y,
// and the supremum of ⟨y, Mx + q⟩ over the box is negative.
func (c Case) CheckCertificate(y []float64) error {
	if c.M == nil || len(y) != len(c.Q) || !finite(y) {
		return errors.New("a certificate needs an affine case, and a finite number for each unknown")
	}
	for i, v := range y {
		if v > 0 && !math.IsInf(c.Upper[i], 1) || v < 0 && !math.IsInf(c.Lower[i], -1) {
			return fmt.Errorf("y[%d] = %g points at an end of the box", i, v)
		}
	}
	supremum, size, err := c.supremum(y)
	if err == nil && !(supremum < -rounding*size) {
		err = fmt.Errorf("the supremum is %g, from terms of size %g", supremum, size)
	}
	return err
}

// supremum returns that of ⟨y, Mx + q⟩ over the box and the size of its terms, or an error if it is infinite.
func (c Case) supremum(y []float64) (supremum, size float64, err error) {
	for j := range y {
		var slope, terms float64
		for i, v := range y {
			slope, terms = slope+v*c.M.At(i, j), terms+math.Abs(v*c.M.At(i, j))
		}
		end := c.Lower[j]
		if slope > 0 {
			end = c.Upper[j]
		}
		if math.IsInf(end, 0) {
			if math.Abs(slope) > rounding*terms {
				return 0, 0, fmt.Errorf("(Mᵀy)[%d] = %g has the wrong sign, from terms of size %g", j, slope, terms)
			}
			end = min(max(0, c.Lower[j]), c.Upper[j])
		}
		supremum += y[j]*c.Q[j] + slope*end
		size += math.Abs(y[j]*c.Q[j]) + terms*math.Abs(end)
	}
	return supremum, size, nil
}

// Experiment returns the case as an experiment string that names no method. It is "" if that would be too long,
// or if F is known only as code.
func (c Case) Experiment() string {
	var text string
	switch {
	case c.Formulas != nil:
		text = "problem=custom&F=" + strings.Join(c.Formulas, ",")
	case c.M != nil:
		rows := make([]string, len(c.Q))
		for i := range rows {
			rows[i] = list(c.M.RawRowView(i))
		}
		text = "problem=affine&M=" + strings.Join(rows, ";") + "&q=" + list(c.Q)
	default:
		return ""
	}
	const roomForKeys = 256
	if text += "&g=" + c.box() + "&start=" + list(c.Start); len(text) > limits.TextBytes-roomForKeys {
		return ""
	}
	return text
}

func (c Case) box() string { return "box([" + list(c.Lower) + "],[" + list(c.Upper) + "])" }

func list(values []float64) string {
	words := make([]string, len(values))
	for i, v := range values {
		words[i] = strings.ToLower(strings.TrimPrefix(strconv.FormatFloat(v, 'g', -1, 64), "+"))
	}
	return strings.Join(words, ",")
}

func finite(values []float64) bool {
	return !floats.HasNaN(values) && !math.IsInf(floats.Norm(values, math.Inf(1)), 1)
}
