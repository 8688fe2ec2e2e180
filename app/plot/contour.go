package plot

import (
	"math"
	"slices"
)

// Levels returns at most count ascending heights that divide the finite values
// so that the contours of a round bowl are evenly spaced, whatever its profile.
func Levels(values []float64, count int) []float64 {
	const most = 400 // a sample this large places the levels well enough
	sample := make([]float64, 0, min(len(values), most))
	for i, share := 0, 0.0; i < cap(sample); i++ {
		// Steps of the golden ratio cannot fall in time with the rows of a grid.
		at := i
		if len(values) > most {
			share += math.Phi - 1
			share -= math.Floor(share)
			at = int(share * float64(len(values)))
		}
		if Finite(values[at]) {
			sample = append(sample, values[at])
		}
	}
	slices.Sort(sample)
	var levels []float64
	for i := 1; i <= count && len(sample) > 0; i++ {
		radius := float64(i) / (float64(count) + 0.3)
		level := sample[int(radius*radius*float64(len(sample)))]
		if level > sample[0] && (levels == nil || level > levels[len(levels)-1]) {
			levels = append(levels, level)
		}
	}
	return levels
}

// Contours calls segment for each piece of the lines along which a grid takes
// the ascending levels. The values come row by row, and a point is (column,
// row). Cells with a corner that is not finite are left out.
func Contours(values []float64, cols int, levels []float64, segment func(a, b Point)) {
	if cols < 2 {
		return
	}
	// A cell is crossed only by the levels between its corners' bands.
	bands := make([]int16, len(values))
	band := 0
	for i, v := range values {
		for band < len(levels) && v >= levels[band] {
			band++
		}
		for band > 0 && v < levels[band-1] {
			band--
		}
		bands[i] = int16(band)
	}
	for row := 0; (row+2)*cols <= len(values); row++ {
		for col := range cols - 1 {
			i := row*cols + col
			a, b, c, d := bands[i], bands[i+1], bands[i+cols+1], bands[i+cols]
			if a == b && b == c && c == d {
				continue
			}
			corners := [4]float64{values[i], values[i+1], values[i+cols+1], values[i+cols]}
			if !Finite(corners[0] + corners[1] + corners[2] + corners[3]) {
				continue
			}
			for _, level := range levels[min(a, b, c, d):max(a, b, c, d)] {
				crossCell(Point{float64(col), float64(row)}, &corners, level, segment)
			}
		}
	}
}

// crossCell is one step of marching squares. The corners go round from the origin.
func crossCell(origin Point, corners *[4]float64, level float64, segment func(a, b Point)) {
	square := [4]Point{{0, 0}, {1, 0}, {1, 1}, {0, 1}}
	var crossings [4]Point
	n := 0
	for i, v := range corners {
		if next := corners[(i+1)%4]; (v >= level) != (next >= level) {
			crossings[n] = origin.Add(square[i].Toward(square[(i+1)%4], (level-v)/(next-v)))
			n++
		}
	}
	centre := (corners[0] + corners[1] + corners[2] + corners[3]) / 4
	switch {
	case n == 2:
		segment(crossings[0], crossings[1])
	case (centre >= level) == (corners[0] >= level): // a saddle whose middle joins corners 0 and 2
		segment(crossings[0], crossings[1])
		segment(crossings[2], crossings[3])
	default:
		segment(crossings[3], crossings[0])
		segment(crossings[1], crossings[2])
	}
}

// ContourLines returns the contours of one level as whole lines, along which a dash can run.
func ContourLines(values []float64, cols int, level float64) (lines [][]Point) {
	type place [2]int32
	placeOf := func(q Point) place { return place{int32(math.Round(q.X * 4096)), int32(math.Round(q.Y * 4096))} }
	var ends []Point // of the pieces, two by two
	meeting := map[place][]int{}
	Contours(values, cols, []float64{level}, func(a, b Point) {
		for _, q := range [2]Point{a, b} {
			meeting[placeOf(q)], ends = append(meeting[placeOf(q)], len(ends)), append(ends, q)
		}
	})
	used := make([]bool, len(ends)/2)
	for piece := range used {
		if used[piece] {
			continue
		}
		line := []Point{ends[2*piece]}
		for end := 2 * piece; end >= 0; {
			used[end/2], line = true, append(line, ends[end^1])
			here := meeting[placeOf(ends[end^1])]
			end = -1
			for _, next := range here {
				if !used[next/2] {
					end = next
				}
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// Below calls polygon for each of some pieces that together make the part of a grid below a level.
// They all wind the same way. Points are as for [Contours], and valid only during the call.
func Below(values []float64, cols int, level float64, polygon func([]Point)) {
	piece := make([]Point, 0, 8)
	for row := 0; cols > 1 && (row+2)*cols <= len(values); row++ {
		y, whole := float64(row), 0.0 // the cells just before that lie wholly below
		for col := range cols {
			x, i := float64(col), row*cols+col
			var corners [4]float64
			if col < cols-1 {
				corners = [4]float64{values[i], values[i+1], values[i+cols+1], values[i+cols]}
				if corners[0] < level && corners[1] < level && corners[2] < level && corners[3] < level {
					whole++
					continue
				}
			}
			if whole > 0 {
				polygon(append(piece[:0], Point{x - whole, y}, Point{x, y}, Point{x, y + 1}, Point{x - whole, y + 1}))
			}
			square := [4]Point{{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}}
			whole, piece = 0, piece[:0]
			for k := 0; k < 4 && col < cols-1; k++ {
				v, next := corners[k], corners[(k+1)%4]
				if v < level {
					piece = append(piece, square[k])
				}
				if (v < level) != (next < level) {
					piece = append(piece, square[k].Toward(square[(k+1)%4], (level-v)/(next-v)))
				}
			}
			if len(piece) > 0 {
				polygon(piece)
			}
		}
	}
}
