package lesson

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
)

const manifestForm = `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="%s" version="1"
    xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
    xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>%[2]s</title>
      <item identifier="lesson" identifierref="page">
        <title>%[2]s</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
      <file href="index.html"/>
    </resource>
  </resources>
</manifest>
`

// Package returns a SCORM 1.2 package: a zip file with a manifest, and with page as its index.html.
// The same lesson and page give the same bytes.
func (l *Lesson) Package(page []byte) ([]byte, error) {
	var z zipWriter
	z.add("imsmanifest.xml", l.manifest())
	z.add("index.html", page)
	return z.finish(), nil
}

func (l *Lesson) manifest() []byte {
	const longestTitle, longestName = 200, 60
	title := []rune(cmp.Or(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff { // XML has no way to write these
			return -1
		}
		return r
	}, l.Title), "Lesson"))
	words := strings.FieldsFunc(strings.ToLower(string(title)), func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') })
	name := strings.Join(append([]string{"aurea"}, words...), "-")
	// The number tells apart titles in other alphabets.
	identifier := fmt.Sprintf("%s-%d", name[:min(len(name), longestName)], Seed(l.Title))
	escape := strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")
	return fmt.Appendf(nil, manifestForm, identifier, escape.Replace(string(title[:min(len(title), longestTitle)])))
}
