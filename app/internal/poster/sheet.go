package poster

import (
	"strings"

	"github.com/aurea-vi/aurea/app/plot"
)

// Sheet is a picture to keep: figures side by side, under a title and over the lines that say what they show.
type Sheet struct {
	Title   string
	Posters []Poster
	Notes   []string
}

// Shifter is a surface whose origin can move, which a Sheet needs.
type Shifter interface{ Shift(dx, dy float64) }

const sheetMargin, noteLeading, titleRoom = 14, 16, 36

var noteStyle = plot.TextStyle{Size: 11.5}

func (s Sheet) top() float64 {
	if s.Title == "" {
		return 0
	}
	return titleRoom
}

func (s Sheet) figures() (size plot.Point) {
	for _, p := range s.Posters {
		size = plot.Point{X: size.X + p.Size.X, Y: max(size.Y, p.Size.Y)}
	}
	return size
}

func (s Sheet) lines() (lines []string) {
	for _, note := range s.Notes {
		lines = append(lines, plot.Wrap(note, noteStyle, s.figures().X-2*sheetMargin)...)
	}
	return lines
}

// Size returns the room that the sheet takes.
func (s Sheet) Size() plot.Point {
	return s.figures().Add(plot.Point{Y: s.top() + noteLeading*float64(len(s.lines())) + sheetMargin})
}

// Draw paints the sheet on a surface that is a Shifter.
func (s Sheet) Draw(surface plot.Surface, width, height float64, theme plot.Theme) {
	plot.Background(surface, width, height, theme)
	if style := (plot.TextStyle{Color: theme.Ink, Size: 16, Bold: true}); s.Title != "" {
		surface.Text(sheetMargin, titleRoom-10, plot.Shorten(s.Title, style, width-2*sheetMargin), style)
	}
	style := noteStyle
	style.Color = theme.Muted
	for i, line := range s.lines() {
		surface.Text(sheetMargin, s.top()+s.figures().Y+noteLeading*float64(i+1), line, style)
	}
	if origin, ok := surface.(Shifter); ok {
		origin.Shift(0, s.top())
		for _, p := range s.Posters {
			plot.DrawAll(p.Figure, surface, p.Size.X, p.Size.Y, theme)
			origin.Shift(p.Size.X, 0)
		}
	}
}

// Describe gives the title and the notes.
func (s Sheet) Describe() plot.Description {
	return plot.Description{Title: s.Title, Summary: strings.Join(s.Notes, " ")}
}

// Noted is a figure whose description also says what it shows. It looks the same, as a paper wants.
type Noted struct {
	plot.Layered
	Notes []string
}

// Describe adds the notes to the figure's summary.
func (n Noted) Describe() plot.Description {
	d := n.Layered.Describe()
	d.Summary += " " + strings.Join(n.Notes, " ")
	return d
}
