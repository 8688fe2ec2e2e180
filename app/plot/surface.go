// Package plot draws figures on a [Surface]: a canvas in the page, or SVG. It
// holds what every figure needs (scales, ticks, axes, label layout, thinning
// and contours) and knows nothing of solvers.
//
// Lengths are CSS pixels from the top left corner. A call to a Surface may
// cross from WebAssembly to JavaScript, so figures gather what looks alike
// into one [Path].
//
// It is a part of Aurea's page, and is not meant for import.
package plot

// Surface receives a figure's drawing. A Path is valid only during the call.
type Surface interface {
	// Stroke draws the path's lines, with round caps and joins.
	Stroke(Path, Pen)
	// Fill paints the path's inside, by the non-zero winding rule.
	Fill(Path, Color)
	// Text writes one line in [FontFamily], with its baseline at y.
	Text(x, y float64, text string, style TextStyle)
	// Clip hides what falls outside the rectangle, until Unclip. Clips do not nest.
	Clip(Rect)
	// Unclip ends the clip.
	Unclip()
}

// Pen says how a line looks.
type Pen struct {
	Color Color
	Width float64
	// Dash lists the lengths of dashes and gaps, separated by spaces. Empty is solid.
	Dash string
}

// Figure is a picture that can also be read as text.
type Figure interface {
	// Draw paints the whole figure, its background included.
	Draw(s Surface, width, height float64, theme Theme)
	Describe() Description
}

// Layered is a Figure whose cursor and hover marks are drawn apart, so that a
// page can keep the picture underneath while they move.
type Layered interface {
	Figure
	// DrawOverlay paints on top of what Draw painted at the same size.
	DrawOverlay(s Surface, width, height float64, theme Theme)
}

// Description is a figure in words and numbers, for those who cannot see it.
type Description struct {
	Title, Summary string
	Hint           string // how to read the picture, in a line; may be empty
	Columns        []string
	Rows           [][]string
}

// DrawAll paints a figure and, if it has one, its overlay.
func DrawAll(f Figure, s Surface, width, height float64, theme Theme) {
	f.Draw(s, width, height, theme)
	if layered, ok := f.(Layered); ok {
		layered.DrawOverlay(s, width, height, theme)
	}
}
