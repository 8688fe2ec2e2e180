package dataset_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"html"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/aurea-vi/aurea/solver/dataset"
)

// parts are the files of a workbook, by name.
type parts map[string]string

const (
	relationType = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
	firstSheet   = "xl/worksheets/sheet1.xml"
	stringsPart  = "xl/sharedStrings.xml"
	stylesPart   = "xl/styles.xml"
	bookPart     = "xl/workbook.xml"
	bookRelsPart = "xl/_rels/workbook.xml.rels"
)

// book makes a workbook from the name and the XML of each sheet in turn.
func book(sheets ...string) parts {
	relation := func(id, kind, target string) string {
		return `<Relationship Id="` + id + `" Type="` + relationType + kind + `" Target="` + target + `"/>`
	}
	p := parts{"_rels/.rels": "<Relationships>" + relation("rId1", "officeDocument", bookPart) + "</Relationships>"}
	list, relations := "", relation("s", "sharedStrings", "sharedStrings.xml")+relation("t", "styles", "styles.xml")
	for i := 0; i < len(sheets); i += 2 {
		n := strconv.Itoa(i/2 + 1)
		list += `<sheet name="` + sheets[i] + `" sheetId="9` + n + `" r:id="rId` + n + `"/>`
		relations += relation("rId"+n, "worksheet", "worksheets/sheet"+n+".xml")
		p["xl/worksheets/sheet"+n+".xml"] = `<?xml version="1.0"?>` + "\r\n<worksheet>" + sheets[i+1] + "</worksheet>"
	}
	p[bookPart] = `<workbook xmlns:r="` + relationType + `"><workbookPr/><sheets>` + list + "</sheets></workbook>"
	p[bookRelsPart] = "<Relationships>" + relations + "</Relationships>"
	return p
}

func (p parts) with(name, content string) parts {
	p = maps.Clone(p)
	p[name] = content
	return p
}

// edit replaces texts in a part, as strings.NewReplacer does.
func (p parts) edit(name string, pairs ...string) parts {
	edited := strings.NewReplacer(pairs...).Replace(p[name])
	if edited == p[name] {
		panic("nothing to replace in " + name)
	}
	return p.with(name, edited)
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// packed writes the parts with data descriptors, and then lets more add others.
func (p parts) packed(method uint16, more func(*zip.Writer)) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		must(must(w.CreateHeader(&zip.FileHeader{Name: name, Method: method})).Write([]byte(p[name])))
	}
	if more != nil {
		more(w)
	}
	must(0, w.Close())
	return b.String()
}

func (p parts) zip() string { return p.packed(zip.Deflate, nil) }

func cellName(row, column int) string {
	name := strconv.Itoa(row)
	for ; column > 0; column = (column - 1) / 26 {
		name = string(rune('A'+(column-1)%26)) + name
	}
	return name
}

// cellsAt writes the cells of a CSV from a place on. Numbers are stored as such, unless ' begins them.
// A cell that begins with < holds that XML, and one that begins with a space has its attributes first.
func cellsAt(top, left int, table string) string {
	var b strings.Builder
	r := csv.NewReader(strings.NewReader(table))
	r.FieldsPerRecord, r.LazyQuotes = -1, true
	for row, err := r.Read(); err == nil; row, err = r.Read() {
		line, _ := r.FieldPos(0)
		fmt.Fprintf(&b, `<row r="%d">`, top+line-1)
		for j, cell := range row {
			b.WriteString(`<c r="` + cellName(top+line-1, left+j) + `"`)
			switch _, err := strconv.ParseFloat(cell, 64); {
			case cell == "":
				b.WriteString(` s="0"/>`)
			case cell[0] == ' ':
				b.WriteString(cell + "</c>")
			case cell[0] == '<':
				b.WriteString(">" + cell + "</c>")
			case err == nil && !strings.ContainsAny(cell, "nN"):
				b.WriteString("><v>" + cell + "</v></c>")
			default:
				b.WriteString(` t="inlineStr"><is><t>` + html.EscapeString(strings.TrimPrefix(cell, "'")) + "</t></is></c>")
			}
		}
		b.WriteString("</row>")
	}
	return "<sheetData>" + b.String() + "</sheetData>"
}

func cellsOf(table string) string { return cellsAt(1, 1, table) }

func bookOf(table string) parts { return book("Data", cellsOf(table)) }

func merged(ranges ...string) string {
	return `<mergeCells><mergeCell ref="` + strings.Join(ranges, `"/><mergeCell ref="`) + `"/></mergeCells>`
}

// sameAsCSV holds a file to the result or the refusal of a CSV, for every task. It returns how many tasks could read it.
func sameAsCSV(t testing.TB, content, given, table, givenForTable string) (readable int) {
	t.Helper()
	for task := dataset.Classify; task <= dataset.Columns; task++ {
		got, err := dataset.Read(t.Context(), []byte(content), task, keys(given), nil)
		want, wantErr := dataset.Read(t.Context(), []byte(table), task, keys("separator=comma&"+givenForTable), nil)
		if wantErr != nil || err != nil {
			fault, _ := errors.AsType[*dataset.Error](err)
			wanted, _ := errors.AsType[*dataset.Error](wantErr)
			if fault == nil || wanted == nil || fault.Line != wanted.Line || fault.Column != wanted.Column ||
				wanted.Key != "separator" && (fault.Key != wanted.Key || !strings.HasSuffix(fault.Message, wanted.Message)) {
				t.Errorf("task %d: the error is %v, but that of %q is %v", task, err, table, wantErr)
			}
			continue
		}
		readable++
		want.Summary.Warnings = slices.DeleteFunc(want.Summary.Warnings, func(w string) bool { return strings.HasPrefix(w, "The key rownames") })
		for i, warning := range want.Summary.Warnings {
			want.Summary.Warnings[i] = strings.Replace(warning, ` or begin it with "# "`, "", 1)
		}
		differ := cmpopts.IgnoreFields(dataset.Summary{}, "Format", "Encoding", "Separator", "Sheet", "Sheets")
		if diff := cmp.Diff(want, got, differ, cmpopts.EquateNaNs(), cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("task %d, %q (-CSV +got):\n%s", task, table, diff)
		}
	}
	return readable
}
