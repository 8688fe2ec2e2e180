package dataset_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/aurea-vi/aurea/solver/dataset"
)

func encoded(t *testing.T, in encoding.Encoding, text string) string {
	t.Helper()
	content, err := in.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		in         encoding.Encoding
		said, name string
	}{
		{unicode.UTF8BOM, "UTF-8", "größe 𝑥"},
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16", "größe 𝑥"},
		{unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-16", "größe 𝑥"},
		{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16", "身長"},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16", "身長"},
		{utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32", "größe 𝑥"},
		{utf32.UTF32(utf32.BigEndian, utf32.UseBOM), "UTF-32", "größe 𝑥"},
		{charmap.Windows1252, "Windows-1252", "größe in €"},
	} {
		d := read(t, dataset.Classify, encoded(t, c.in, swapped(",a,", "\t"+c.name+"\t", ",", "\t", "\n", "\r\n")), "")
		same(t, "A", rowsOf(d), cleanA)
		same(t, "encoding, name and warnings", append([]string{d.Summary.Encoding, d.Name(0)}, d.Summary.Warnings...), []string{c.said, c.name})
		same(t, "LIBSVM", rowsOf(read(t, dataset.Classify, encoded(t, c.in, "1 1:2\n0 2:3\n"), "")), matrix{{2, 0}, {0, 3}})
		same(t, "Matrix Market", rowsOf(read(t, dataset.Matrix, encoded(t, c.in, general+"1 1 1\n1 1 7\n"), "")), matrix{{7}})
	}
}

func TestEveryLetterOfWindows1252(t *testing.T) {
	for c := 0x80; c <= 0xff; c++ {
		if c != 0xa0 { // a no-break space becomes a plain one
			d := read(t, dataset.Regress, "y,a"+string([]byte{byte(c)})+"z\n1,2\n", "")
			same(t, "name", d.Name(0), "a"+string(charmap.Windows1252.DecodeByte(byte(c)))+"z")
		}
	}
}

func TestOtherEncodingsKeepTheirNumbers(t *testing.T) {
	checkReadings(t, dataset.Classify, []reading{
		{"Cyrillic", encoded(t, charmap.Windows1251, swapped(",a,", ",рост,")), "", cleanA, cleanB, "save it as UTF-8"},
		{"padded with zeros", swapped(",a,", ",a\x00,") + "\x00\x00", "", cleanA, cleanB, ""},
	})
	same(t, "names in two encodings", read(t, dataset.Regress, "y,é,\xe8\n1,2,3\n", "").Names(), []string{"é", "è"})
}

func TestOtherKindsOfFileAreNamed(t *testing.T) {
	checkFaults(t, dataset.Classify, []fault{
		{"xlsx", "PK\x03\x04\x14\x00[Content_Types].xml…xl/workbook.xml", "", "workbook is cut short", ""},
		{"xls", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "", "(.xls) or another Office file; save it as .xlsx or CSV", ""},
		{"ods", "PK\x03\x04mimetypeapplication/vnd.oasis.opendocument.spreadsheet", "", "OpenDocument workbook; save it as .xlsx or CSV", ""},
		{"zip", "PK\x03\x04data.csv", "", "zip archive; unpack it", ""},
		{"xz", "\xfd7zXZ\x00\x00", "", "xz archive", ""},
		{"tar", "a.csv" + strings.Repeat("\x00", 252) + "ustar\x00", "", "tar archive", ""},
		{"npy", "\x93NUMPY\x01\x00", "", "NumPy file is cut short", ""},
		{"binary", strings.Repeat("\x01\x02\x00\x00\x00a", 9), "", "not a text file", ""},
		{"a page", "\n<!DOCTYPE html>\n<p>1,2", "", "web page", ""},
		{"JSON", "[\n  {\"y\": 1}\n]", "", "JSON", ""},
		{"a printed array", "[[1. 2.]\n [3. 4.]]", "", "brackets", ""},
		{"half a letter", "\xff\xfe1\x00,\x002\x005", "", "cut short", ""},
		{"nothing", "", "", "empty", ""},
		{"only a mark", "\ufeff", "", "empty", ""},
	})
}
