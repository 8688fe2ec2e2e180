package picture

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Grid shows a point as a surface over the unit square. The unknowns are its heights, row by row, at evenly
// spaced inner points: see [Place].
type Grid struct {
	Name          string // such as "Membrane"
	Columns, Rows int
	// X, Y and Height name the place along a row, the place of a row, and an unknown. Empty ones are x, y and u.
	X, Y, Height string
	// ZeroEdge says that the height is 0 on the edge of the square, to which the surface is then drawn.
	ZeroEdge bool
	// Floor holds the least height at each point, or −∞. Where the surface touches it is marked. It may be nil.
	Floor     []float64
	FloorName string // such as "obstacle"; empty is "lower bound"
}

// Place returns where, from 0 to 1, lies line i of so many columns or rows, counting from 0.
func Place(i, count int) float64 { return float64(i+1) / float64(count+1) }

// Lines returns those of so many columns or rows that are drawn: all of them, or 47 that are evenly spread.
func Lines(count int) []int {
	lines := make([]int, min(count, 47))
	for i := range lines {
		lines[i] = int(math.Round(Place(i, len(lines))*float64(count+1))) - 1
	}
	return lines
}

// Sample returns the heights where the [Lines] cross, row by row, which is all that a drawing needs of a point.
func (g *Grid) Sample(heights []float64) []float32 {
	columns, rows := Lines(g.Columns), Lines(g.Rows)
	sample := make([]float32, 0, len(columns)*len(rows))
	for _, row := range rows {
		for _, column := range columns {
			sample = append(sample, float32(heights[row*g.Columns+column]))
		}
	}
	return sample
}

func (g *Grid) check(dim int) error {
	switch {
	case g.Columns < 1 || dim%g.Columns != 0 || dim/g.Columns != g.Rows:
		return fmt.Errorf("the grid of the picture has %d × %d points, but the number of unknowns is %d", g.Columns, g.Rows, dim)
	case g.Floor != nil && len(g.Floor) != dim || slices.ContainsFunc(g.Floor, math.IsNaN):
		return errors.New("the floor of the picture needs a number for each unknown")
	}
	return nil
}
