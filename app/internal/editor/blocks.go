package editor

import (
	"encoding/base64"
	"path"
	"strconv"
	"strings"
)

// Block is a piece of a lesson that a button puts at the caret.
type Block struct{ Name, Text string }

// Blocks returns a figure and a task of each kind, to be filled in. The tasks have an id that is still free.
func (e *Editor) Blocks() []Block {
	n := 1
	for strings.Contains(e.Source, "id: task"+strconv.Itoa(n)) {
		n++
	}
	method := "grads"
	if figures := e.Preview.Figures; len(figures) > 0 {
		method = append(figures[len(figures)-1].Text.Expanded().Methods(), method)[0]
	}
	task := func(fields string) string { return "```task\nid: task" + strconv.Itoa(n) + "\n" + fields + "\n```" }
	return []Block{
		{"Figure", "```aurea\nproblem=rotation\nmethods=grads,extragradient\nview.title=A title\n```"},
		{"Goal", task("ask: Make it converge in fewer than 100 iterations.\ngoal: " + method + ".converged and " + method + ".iterations < 100\nhint: A hint.")},
		{"Number", task("ask: How many iterations does it need?\nnumber: " + method + ".iterations\nwithin: 2%")},
		{"Choice", task("ask: Which is true?\nchoice: A wrong answer\nright: The right answer\nexplain: Why it is right.")},
		{"Words", task("ask: Explain what you see.")},
	}
}

// DataAddress returns a picture as an address that holds it, or "" if its name is not that of a picture.
func DataAddress(name string, content []byte) string {
	kind := strings.ToLower(strings.TrimPrefix(path.Ext(name), "."))
	switch kind {
	case "jpg":
		kind = "jpeg"
	case "svg":
		kind = "svg+xml"
	case "png", "jpeg", "gif", "webp", "avif":
	default:
		return ""
	}
	return "data:image/" + kind + ";base64," + base64.StdEncoding.EncodeToString(content)
}

// AddPicture puts a picture in the text itself. The long address stands apart, so that the picture is easy to move.
func (e *Editor) AddPicture(address string) {
	label := "picture" + strconv.Itoa(strings.Count(e.Source, "]: data:image/")+1)
	e.Append("![Say what the picture shows][" + label + "]\n\n[" + label + "]: " + address)
}

// Element returns the HTML that puts a lesson in a page. It has no empty line, which would end it in a Markdown page.
func Element(site, source string) string {
	text := strings.NewReplacer("&", "&amp;", "<", "&lt;").Replace(strings.TrimRight(source, "\n"))
	var b strings.Builder
	for line := range strings.SplitSeq(text, "\n") {
		if strings.TrimSpace(line) == "" {
			b.WriteString("&#10;" + line)
		} else {
			b.WriteString("\n" + line)
		}
	}
	// The class keeps MathJax away from the lesson's own formulas.
	return `<script src="` + site + `embed.js"></script>` + "\n" + `<div class="tex2jax_ignore mathjax_ignore"><aurea-lesson>` + b.String() + "\n</aurea-lesson></div>"
}
