package plot

import (
	"strconv"
	"strings"
)

// SVG returns the figure as a standalone file. It uses only SVG 1.1
// attributes, with no style sheet, so that drawing programs and converters to
// PDF read it as a browser does. Text stays editable text.
func SVG(f Figure, width, height float64, theme Theme) string {
	s := svgSurface{width: width}
	s.raw(`<svg xmlns="http://www.w3.org/2000/svg" role="img"`)
	s.number("width", width)
	s.number("height", height)
	s.attribute("viewBox", "0 0 "+string(appendTenths(nil, width))+" "+string(appendTenths(nil, height)))
	s.raw(` font-family="` + FontFamily + `" stroke-linecap="round" stroke-linejoin="round">` + "\n<title>")
	description := f.Describe()
	s.escaped(description.Title)
	s.raw("</title>\n<desc>")
	s.escaped(description.Summary)
	s.raw("</desc>\n")
	DrawAll(f, &s, width, height, theme)
	s.Unclip()
	s.raw("</svg>\n")
	return string(s.out)
}

type svgSurface struct {
	width   float64
	out     []byte
	clipped bool
	clipIDs string // those defined so far
}

func (s *svgSurface) Stroke(p Path, pen Pen) {
	if len(p) == 0 {
		return
	}
	s.raw(`<path fill="none"`)
	s.paint("stroke", pen.Color)
	s.number("stroke-width", pen.Width)
	if pen.Dash != "" {
		s.attribute("stroke-dasharray", pen.Dash)
	}
	s.attribute("d", string(p))
	s.raw("/>\n")
}

func (s *svgSurface) Fill(p Path, c Color) {
	if len(p) == 0 {
		return
	}
	s.raw("<path")
	s.paint("fill", c)
	s.attribute("d", string(p))
	s.raw("/>\n")
}

func (s *svgSurface) Text(x, y float64, text string, style TextStyle) {
	// SVG 1.1 has no paint-order, so the halo is a second copy underneath.
	if style.Halo != "" {
		s.raw(`<text aria-hidden="true" fill="none"`)
		s.paint("stroke", style.Halo)
		s.number("stroke-width", HaloWidth)
		s.finishText(x, y, text, style)
	}
	s.raw("<text")
	s.paint("fill", style.Color)
	s.finishText(x, y, text, style)
}

func (s *svgSurface) finishText(x, y float64, text string, style TextStyle) {
	s.number("x", x)
	s.number("y", y)
	s.number("font-size", style.Size)
	switch style.Anchor {
	case Middle:
		s.raw(` text-anchor="middle"`)
	case End:
		s.raw(` text-anchor="end"`)
	case Start:
	}
	if room := TextWidth(text, style); s.mayLeave(x, room, style.Anchor) {
		s.number("textLength", room)
		s.raw(` lengthAdjust="spacingAndGlyphs"`)
	}
	if style.Bold {
		s.raw(` font-weight="bold"`)
	}
	if style.Italic {
		s.raw(` font-style="italic"`)
	}
	s.raw(">")
	s.escaped(text)
	s.raw("</text>\n")
}

// mayLeave reports whether a font wider than ours would push a text off the figure. Only such a text
// is held to its room, since a fixed length gets in the way of whoever edits the file.
func (s *svgSurface) mayLeave(x, room float64, anchor Anchor) bool {
	const widerFont, unnoticed = 1.2, 2
	width := widerFont * room
	left := x - width*[...]float64{Start: 0, Middle: 0.5, End: 1}[anchor]
	return left < -unnoticed || left+width > s.width+unnoticed
}

func (s *svgSurface) Clip(r Rect) {
	s.Unclip()
	// The id spells the rectangle, so figures pasted into one page cannot take each other's clips.
	name := []byte("clip")
	for _, v := range [4]float64{r.X, r.Y, r.W, r.H} {
		name = appendTenths(append(name, '_'), v)
	}
	id := string(name)
	if !strings.Contains(s.clipIDs, id+" ") {
		s.clipIDs += id + " "
		var p Path
		p.Rect(r)
		s.raw(`<clipPath id="` + id + `"><path d="` + string(p) + `"/></clipPath>` + "\n")
	}
	s.raw(`<g clip-path="url(#` + id + `)">` + "\n")
	s.clipped = true
}

func (s *svgSurface) Unclip() {
	if s.clipped {
		s.raw("</g>\n")
	}
	s.clipped = false
}

func (s *svgSurface) raw(text string) { s.out = append(s.out, text...) }

func (s *svgSurface) attribute(name, value string) {
	s.raw(" " + name + `="`)
	s.escaped(value)
	s.raw(`"`)
}

func (s *svgSurface) number(name string, v float64) {
	s.attribute(name, string(appendTenths(nil, v)))
}

func (s *svgSurface) paint(name string, c Color) {
	s.attribute(name, string(hexColor(c.RGB())))
	if opacity := c.Opacity(); opacity < 1 {
		s.attribute(name+"-opacity", strconv.FormatFloat(opacity, 'f', 2, 64))
	}
}

// escaped writes text as character data. What XML cannot hold becomes a space.
func (s *svgSurface) escaped(text string) {
	for _, r := range text {
		switch {
		case r == '<':
			s.raw("&lt;")
		case r == '>':
			s.raw("&gt;")
		case r == '&':
			s.raw("&amp;")
		case r == '"':
			s.raw("&quot;")
		case r < ' ', r == 0xfffe, r == 0xffff:
			s.raw(" ")
		default:
			s.raw(string(r))
		}
	}
}
