// Package poster draws figures as pictures that an exported file shows before its wasm has come, or if it may run no script.
package poster

import (
	"encoding/base64"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/aurea-vi/aurea/app/plot"
)

// Poster is a figure with its size in CSS pixels.
type Poster struct {
	Figure plot.Layered
	Size   plot.Point
}

// HTML returns the posters as markup that needs no other file. The theme is "light", "dark", or "" for the reader's own.
func HTML(posters []Poster, theme string) string {
	if len(posters) == 0 {
		return ""
	}
	var b strings.Builder
	pictures := g.Map(posters, func(p Poster) g.Node {
		usual := plot.Light
		if theme == "dark" {
			usual = plot.Dark
		}
		return h.Picture(
			g.Iff(theme == "", func() g.Node {
				return h.Source(g.Attr("media", "(prefers-color-scheme: dark)"), h.SrcSet(p.address(plot.Dark)))
			}),
			h.Img(h.Src(p.address(usual)), h.Alt(p.Figure.Describe().Summary)),
		)
	})
	_ = h.Div(h.Class("aurea-posters"), pictures).Render(&b) // a builder takes everything
	return b.String()
}

func (p Poster) address(theme plot.Theme) string {
	return "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString([]byte(plot.SVG(p.Figure, p.Size.X, p.Size.Y, theme)))
}
