// Package outline is how package prox tells the second-order stage what a set or a penalty is made of.
package outline

// Outline describes a g by its linear parts.
type Outline struct {
	Lo, Hi []float64 // bounds, for each unknown
	L1, L2 []float64 // the weights of |xᵢ| and ½xᵢ², for each unknown; nil without a penalty
	Rows   []Row
	// Curved says that g has other parts too, which only its prox knows.
	Curved bool
}

// Row is the constraint Σ Value[k]·x[Index[k]] ≤ Offset.
type Row struct {
	Index  []int32
	Value  []float64
	Offset float64
	Equal  bool // it is an equation
	Sizes  bool // it is of |x|
}

// IsBox reports whether g is nothing but its bounds.
func (o *Outline) IsBox() bool { return o.L1 == nil && !o.Couples() }

// Couples reports whether g may tie one unknown to another.
func (o *Outline) Couples() bool { return o.Curved || o.Rows != nil }
