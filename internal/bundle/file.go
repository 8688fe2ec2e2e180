package bundle

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"html"
	"path"
	"regexp"
	"strings"

	"github.com/aurea-vi/aurea/app/ui"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// fileLayout is a self-contained file, which the terminal fills in here and the page in web/loader/standalone.js.
// What is to be seen comes before the script, which is nearly all of the file.
var fileLayout = map[string]string{
	"page": `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{{title}}</title>
<link rel="icon" href="data:,">
<style id="aurea-style">{{style}}</style>
</head>
<body class="aurea-page aurea-file">
{{body}}
<script id="aurea-licences" type="text/plain">{{licences}}</script>
<script>{{script}}</script>
</body>
</html>
`,
	"figure": `<noscript><p class="aurea-notice">The figure cannot run here, since scripts are not allowed, as in Canvas’s view of an uploaded file. To use it, download this file and open it in a browser.</p></noscript>
{{shown}}
<div class="aurea" id="aurea" data-state="loading"{{theme}}><p class="aurea-notice">Loading the figure… If this stays, the page that shows this file does not allow its script: download the file and open it.</p></div>`,
	"lesson": `<noscript><p class="aurea-notice">The figures and tasks cannot run here, since scripts are not allowed. To use them, download this file and open it in a browser.</p></noscript>
<div class="aurea" id="aurea" data-state="loading" data-embed>{{shown}}</div>`,
}

type carriedFile struct {
	Name   string `json:"name"`
	Packed []byte `json:"packed"` // gzipped; JSON writes it in base64
}

var endsElement = regexp.MustCompile(`(?i)<(/script|/style|!--)`)

// inline keeps code from ending the element that holds it. In a string, a backslash there changes nothing.
func inline(code []byte) string { return string(endsElement.ReplaceAll(code, []byte(`<\$1`))) }

// asset returns the file that the page loads of the kind with this ending.
func (s *Site) asset(ending string) file {
	for name, f := range s.files {
		if matched, _ := path.Match(assetFolder+"aurea-*"+ending, name); matched {
			return f
		}
	}
	return file{}
}

// Lesson returns a lesson as one HTML file that needs no network, or as a SCORM package. The files are those that it names.
func (s *Site) Lesson(l *lesson.Lesson, files map[string][]byte, packaged bool) ([]byte, error) {
	var carried []carriedFile
	for _, name := range l.Files() {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, _ = w.Write(files[name]) // a Buffer takes everything
		_ = w.Close()
		carried = append(carried, carriedFile{name, packed.Bytes()})
	}
	config, err := json.Marshal(map[string]any{
		"entry": "file", "experiment": ui.CarriedLesson(l), "files": carried, "scorm": packaged,
		"wasm": base64.StdEncoding.EncodeToString(s.asset(".wasm").gzipped),
	})
	if err != nil {
		return nil, err
	}
	// The page's script is the same program, called with another config.
	script := s.asset(".js").plain
	program := script[:bytes.LastIndex(script, []byte(programEnd))]
	page := strings.NewReplacer(
		"{{title}}", html.EscapeString(l.Title), "{{shown}}", ui.PrerenderLesson(l, files),
		"{{style}}", inline(s.asset(".css").plain), "{{licences}}", inline(s.File("licences.txt")),
		"{{script}}", inline(program)+programEnd+string(config)+");",
	).Replace(strings.Replace(fileLayout["page"], "{{body}}", fileLayout["lesson"], 1))
	if packaged {
		return l.Package([]byte(page))
	}
	return []byte(page), nil
}
