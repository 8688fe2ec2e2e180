package dataset

import (
	"bytes"
	"strings"
)

// Part is a further file of a problem that reads several.
type Part struct {
	Key, Name string // the key that names it, such as trips, and its name, which may be empty
	Content   []byte
}

// partBegins starts the line above each further file, in a content that holds several. So they travel as one.
const partBegins = "\naurea-file "

// Heading returns what stands between the files before it and the part's own content.
func (p Part) Heading() string {
	return partBegins + p.Key + " " + strings.NewReplacer("\n", " ", "\r", " ").Replace(p.Name) + "\n"
}

// Join returns a data file and some further ones as one content, which serves wherever the first alone would.
func Join(data []byte, parts ...Part) []byte {
	joined := bytes.Clone(data)
	for _, part := range parts {
		joined = append(append(joined, part.Heading()...), part.Content...)
	}
	return joined
}

// Split undoes [Join]. What it returns shares the memory of content.
func Split(content []byte) (data []byte, parts []Part) {
	pieces := bytes.Split(content, []byte(partBegins))
	for _, piece := range pieces[1:] {
		heading, rest, _ := bytes.Cut(piece, []byte("\n"))
		key, name, _ := strings.Cut(strings.TrimSuffix(string(heading), "\r"), " ")
		parts = append(parts, Part{key, name, rest})
	}
	return pieces[0], parts
}
