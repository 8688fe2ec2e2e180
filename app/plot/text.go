package plot

import (
	"strings"
	"unicode/utf8"
)

// FontFamily lists system fonts with the widths that [TextWidth] assumes.
const FontFamily = "Helvetica, Arial, 'Liberation Sans', Arimo, Roboto, sans-serif"

// Anchor says which part of a text sits at its x.
type Anchor uint8

// The anchors.
const (
	Start Anchor = iota
	Middle
	End
)

// TextStyle says how a text looks.
type TextStyle struct {
	Color        Color
	Size         float64
	Anchor       Anchor
	Bold, Italic bool
	// Halo, if set, is the colour of an outline [HaloWidth] wide that is drawn
	// first, to keep the text legible over lines.
	Halo Color
}

// HaloWidth is the width of the pen that draws a text's halo.
const HaloWidth = 3.5

// Anchored returns the style with another anchor.
func (t TextStyle) Anchored(a Anchor) TextStyle {
	t.Anchor = a
	return t
}

// asciiWidths holds the widths of the characters from space to tilde, in hundredths of the font size.
var asciiWidths = [95]uint8{
	28, 28, 36, 56, 56, 89, 67, 20, 34, 34, 39, 59, 28, 34, 28, 28,
	56, 56, 56, 56, 56, 56, 56, 56, 56, 56, 28, 28, 59, 59, 59, 56,
	102, 67, 67, 73, 73, 67, 62, 78, 73, 28, 50, 67, 56, 84, 73, 78,
	67, 78, 73, 67, 62, 73, 67, 95, 67, 67, 62, 28, 28, 28, 47, 56,
	34, 56, 56, 50, 56, 56, 28, 56, 56, 23, 23, 50, 23, 84, 56, 56,
	56, 56, 34, 50, 28, 56, 50, 73, 50, 50, 50, 34, 26, 34, 59,
}

func runeWidth(r rune) int {
	switch {
	case r >= ' ' && r <= '~':
		return int(asciiWidths[r-' '])
	case r == 'λ':
		return 52
	case r >= 0x300 && r < 0x370: // combining accents
		return 0
	case r == '¹', r == '²', r == '³', r == 'ᵢ', r == '·', r >= 0x2070 && r < 0x20a0: // superscripts and subscripts
		return 41
	case r == '−', r == '×', r == '‖', r == '–', r == '≤', r == '≥', r == '≈', r >= 'α' && r <= 'ϕ', r >= 'ß' && r <= 'ÿ':
		return 60
	case r < 0x2000:
		return 74
	case r >= 0x1f000: // emoji
		return 130
	}
	return 100
}

// TextWidth estimates the width of a text, erring on the wide side.
func TextWidth(text string, style TextStyle) float64 {
	sum := 0
	for _, r := range text {
		sum += runeWidth(r)
	}
	if style.Bold {
		return float64(sum) * style.Size * 0.0110
	}
	return float64(sum) * style.Size * 0.0102
}

// TextBox returns the room that Surface.Text takes with the same arguments.
func TextBox(x, y float64, text string, style TextStyle) Rect {
	w := TextWidth(text, style)
	return Rect{x - w*float64(style.Anchor)/2, y - 0.8*style.Size, w, style.Size}
}

// Baseline returns the baseline that centres a text's height on y.
func Baseline(y float64, style TextStyle) float64 { return y + 0.34*style.Size }

// Shorten returns the text if it fits the width, and otherwise its two ends
// around an ellipsis: names that begin alike usually differ at the end. A number
// is kept whole or left out, since a part of one would read as another.
func Shorten(text string, style TextStyle, width float64) string {
	if TextWidth(text, style) <= width {
		return text
	}
	room := width - TextWidth("…", style)
	if room < 0 {
		return ""
	}
	head, tail := 0, len(text)
	for turn := 0; head < tail; turn++ {
		_, size := utf8.DecodeRuneInString(text[head:])
		nextHead, nextTail := head+size, tail
		if turn%2 == 1 {
			_, size = utf8.DecodeLastRuneInString(text[:tail])
			nextHead, nextTail = head, tail-size
		}
		if TextWidth(text[:nextHead], style)+TextWidth(text[nextTail:], style) > room {
			break
		}
		head, tail = nextHead, nextTail
	}
	head, _ = numberAround(text, head)
	_, tail = numberAround(text, tail)
	return strings.TrimRight(text[:head], " ") + "…" + strings.TrimLeft(text[tail:], " ")
}

// numberAround returns the ends of the number that a cut would fall within, or else the cut itself.
func numberAround(text string, cut int) (from, to int) {
	const figures, longest = "0123456789.,−×⁻⁰¹²³⁴⁵⁶⁷⁸⁹", 16 // what is longer is a name
	from, to = len(strings.TrimRight(text[:cut], figures)), len(text)-len(strings.TrimLeft(text[cut:], figures))
	if from == cut || to == cut || utf8.RuneCountInString(text[from:to]) > longest {
		return cut, cut
	}
	return from, to
}

// Wrap breaks a text at spaces into lines that fit the width.
func Wrap(text string, style TextStyle, width float64) []string {
	var lines []string
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && TextWidth(lines[last]+" "+word, style) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, Shorten(word, style, width))
		}
	}
	return lines
}
