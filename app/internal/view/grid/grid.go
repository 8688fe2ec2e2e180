// Package grid draws heights over a grid: as a shaded surface, and as a section through its middle.
// Its work is bounded, since it takes only the points of [picture.Grid.Sample].
package grid

import (
	"cmp"
	"math"
	"slices"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/picture"
)

// Sheet is a surface, by its heights where some lines cross.
type Sheet struct {
	Names  [3]string // of the two places and the height
	Xs, Ys []float64 // the places of the lines
	// Heights and Floor go row by row. The floor is −∞ where there is none.
	Heights, Floor []float64

	reach plot.Extent // of all the heights that have been shown
	peaks []float64   // the most that each point has had, or 0
	edge  int         // 1 if the first and last lines are the edge of the square, which holds no unknowns
}

// New returns a flat sheet.
func New(g *picture.Grid) *Sheet {
	s := &Sheet{Names: [3]string{cmp.Or(g.X, "x"), cmp.Or(g.Y, "y"), cmp.Or(g.Height, "u")}}
	if g.ZeroEdge {
		s.edge = 1
	}
	s.Xs, s.Ys = s.places(g.Columns), s.places(g.Rows)
	s.Heights, s.peaks = make([]float64, len(s.Xs)*len(s.Ys)), make([]float64, len(s.Xs)*len(s.Ys))
	s.reach.Add(0)
	s.Floor = slices.Repeat([]float64{math.Inf(-1)}, len(s.Heights))
	if g.Floor != nil {
		s.set(s.Floor, g.Sample(g.Floor))
	}
	return s
}

func (s *Sheet) places(count int) []float64 {
	places := make([]float64, s.edge)
	for _, line := range picture.Lines(count) {
		places = append(places, picture.Place(line, count))
	}
	if s.edge > 0 {
		places = append(places, 1)
	}
	return places
}

// Show gives the sheet the heights of a sample. A layout has room for all that were shown before it.
func (s *Sheet) Show(sample []float32) {
	s.set(s.Heights, sample)
	for i, v := range s.Heights {
		if s.reach.Add(v); v > s.peaks[i] {
			s.peaks[i] = v
		}
	}
}

func (s *Sheet) set(dst []float64, sample []float32) {
	inner := len(s.Xs) - 2*s.edge
	for i, v := range sample {
		dst[(i/inner+s.edge)*len(s.Xs)+i%inner+s.edge] = float64(v)
	}
}

// Touches reports whether a point lies on the floor.
func (s *Sheet) Touches(i int) bool { return s.Heights[i] <= s.Floor[i] }

// Middle returns the row of the section.
func (s *Sheet) Middle() int { return (len(s.Ys) - 1) / 2 }

// Colours returns those of the surface and of the floor. Where the two touch is gold.
func Colours(theme plot.Theme) (surface, floor plot.Color) {
	if theme.Dark {
		return "#6aa9ee", theme.Faint
	}
	return "#2b6fc2", theme.Faint.Mix(theme.Background, 0.3)
}
