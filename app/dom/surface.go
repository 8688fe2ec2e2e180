//go:build js && wasm

package dom

import (
	"math"
	"strings"
	"syscall/js"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/param"
)

// surface is a plot.Surface on a canvas. It remembers the context's state, since each call to JavaScript costs.
type surface struct {
	canvas, context js.Value
	state           contextState
	unclipped       contextState
}

type contextState struct {
	stroke, fill plot.Color
	width        float64
	dash, font   string
	anchor       plot.Anchor
}

func newSurface(canvas js.Value) *surface {
	return &surface{canvas: canvas, context: canvas.Call("getContext", "2d")}
}

// resize clears the canvas, and gives it scale pixels for each CSS pixel.
func (s *surface) resize(width, height, scale float64) {
	across, down := math.Round(width*scale), math.Round(height*scale)
	s.canvas.Set("width", across)
	s.canvas.Set("height", down)
	s.context.Call("scale", across/width, down/height)
	s.context.Set("lineCap", "round")
	s.context.Set("lineJoin", "round")
	s.state = contextState{}
}

func (s *surface) usePen(pen plot.Pen) {
	if pen.Color != s.state.stroke {
		s.context.Set("strokeStyle", string(pen.Color))
	}
	if pen.Width != s.state.width {
		s.context.Set("lineWidth", pen.Width)
	}
	if pen.Dash != s.state.dash {
		lengths := []any{}
		for length := range strings.FieldsSeq(pen.Dash) {
			v, _ := param.ParseNumber(length)
			lengths = append(lengths, v)
		}
		s.context.Call("setLineDash", lengths)
	}
	s.state.stroke, s.state.width, s.state.dash = pen.Color, pen.Width, pen.Dash
}

func (s *surface) useFill(color plot.Color) {
	if color != s.state.fill {
		s.state.fill = color
		s.context.Set("fillStyle", string(color))
	}
}

var path2D = js.Global().Get("Path2D")

// Stroke draws the path's lines.
func (s *surface) Stroke(path plot.Path, pen plot.Pen) {
	if len(path) > 0 {
		s.usePen(pen)
		s.context.Call("stroke", path2D.New(string(path)))
	}
}

// Fill paints the path's inside.
func (s *surface) Fill(path plot.Path, color plot.Color) {
	if len(path) > 0 {
		s.useFill(color)
		s.context.Call("fill", path2D.New(string(path)))
	}
}

// Text writes one line, squeezed into the room that the layout gave it if the visitor's font is wider.
func (s *surface) Text(x, y float64, text string, style plot.TextStyle) {
	font := param.FormatNumber(style.Size) + "px " + plot.FontFamily
	if style.Bold {
		font = "bold " + font
	}
	if style.Italic {
		font = "italic " + font
	}
	if font != s.state.font {
		s.state.font = font
		s.context.Set("font", font)
	}
	if style.Anchor != s.state.anchor {
		s.state.anchor = style.Anchor
		s.context.Set("textAlign", [...]string{plot.Start: "start", plot.Middle: "center", plot.End: "end"}[style.Anchor])
	}
	room := plot.TextWidth(text, style) + 1
	if style.Halo != "" {
		s.usePen(plot.Pen{Color: style.Halo, Width: plot.HaloWidth})
		s.context.Call("strokeText", text, x, y, room)
	}
	s.useFill(style.Color)
	s.context.Call("fillText", text, x, y, room)
}

// Clip hides what falls outside the rectangle.
func (s *surface) Clip(r plot.Rect) {
	s.unclipped = s.state
	s.context.Call("save")
	s.context.Call("beginPath")
	s.context.Call("rect", r.X, r.Y, r.W, r.H)
	s.context.Call("clip")
}

// Unclip ends the clip.
func (s *surface) Unclip() {
	s.context.Call("restore")
	s.state = s.unclipped
}

// Shift moves the origin.
func (s *surface) Shift(dx, dy float64) { s.context.Call("translate", dx, dy) }
