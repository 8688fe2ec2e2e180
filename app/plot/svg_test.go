package plot

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
)

// captioned is a figure that puts one text everywhere that text can go.
type captioned string

func (c captioned) Draw(s Surface, width, height float64, theme Theme) {
	Background(s, width, height, theme)
	s.Clip(Rect{0, 0, width, height})
	s.Text(5, 20, string(c), TextStyle{Color: theme.Ink.Alpha(0.5), Size: 12, Halo: theme.Background})
}

func (c captioned) Describe() Description { return Description{Title: string(c), Summary: string(c)} }

func TestTextStaysTextInSVG(t *testing.T) {
	for text, want := range map[string]string{
		`<img src=x onerror="alert(1)">`: `<img src=x onerror="alert(1)">`,
		"</text><script>&amp;]]>":        "</text><script>&amp;]]>",
		"nul\x00 and \xff\uffff":         "nul  and \ufffd ",
	} {
		decoder := xml.NewDecoder(strings.NewReader(SVG(captioned(text), 200, 100, Light)))
		var elements, texts []string
		for {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatalf("%q: %v", text, err)
			}
			switch token := token.(type) {
			case xml.StartElement:
				elements = append(elements, token.Name.Local)
			case xml.CharData:
				if string(token) != "\n" {
					texts = append(texts, string(token))
				}
			}
		}
		if want := strings.Fields("svg title desc path clipPath path g text text"); !slices.Equal(elements, want) {
			t.Errorf("%q gave the elements %v", text, elements)
		}
		if !slices.Equal(texts, []string{want, want, want, want}) {
			t.Errorf("%q came back as %q", text, texts)
		}
	}
}

func TestOnlyATextAtTheEdgeIsHeldToItsRoom(t *testing.T) {
	const text = "Forward-backward"
	room := TextWidth(text, TextStyle{Size: 12})
	for width, want := range map[float64]bool{room + 6: true, 2 * room: false} {
		if got := strings.Contains(SVG(captioned(text), width, 100, Light), "textLength"); got != want {
			t.Errorf("in a figure %g wide: held is %t", width, got)
		}
	}
}
