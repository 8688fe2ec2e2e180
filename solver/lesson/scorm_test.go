package lesson_test

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io/fs"
	"regexp"
	"strings"
	"testing"
)

func TestPackage(t *testing.T) {
	for source, title := range map[string]string{
		"# 1 < 2 & </title>": "1 < 2 & </title>", "# " + strings.Repeat("λ", 300): strings.Repeat("λ", 200), "# a&#1;b": "ab", "": "Lesson",
	} {
		l := sound(t, source)
		content, err := l.Package([]byte("<p>page"))
		must(t, err)
		if again, _ := l.Package([]byte("<p>page")); !bytes.Equal(content, again) {
			t.Error("two packages of one lesson differ")
		}
		archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
		must(t, err)
		var manifest struct {
			ID       string `xml:"identifier,attr"`
			Title    string `xml:"organizations>organization>item>title"`
			Resource struct {
				Href string `xml:"href,attr"`
				Type string `xml:"http://www.adlnet.org/xsd/adlcp_rootv1p2 scormtype,attr"`
			} `xml:"resources>resource"`
		}
		written, err := fs.ReadFile(archive, "imsmanifest.xml")
		must(t, err)
		must(t, xml.Unmarshal(written, &manifest))
		page, err := fs.ReadFile(archive, manifest.Resource.Href)
		must(t, err)
		if manifest.Title != title || !regexp.MustCompile(`^[a-z][a-z0-9-]{1,99}$`).MatchString(manifest.ID) || manifest.Resource.Type != "sco" || string(page) != "<p>page" {
			t.Errorf("%+v", manifest)
		}
	}
}
