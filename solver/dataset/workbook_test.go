package dataset_test

import (
	"archive/zip"
	"encoding/binary"
	"hash/crc32"
	"html"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/aurea-vi/aurea/solver/dataset"
)

func TestASheetIsReadAsItsCSV(t *testing.T) {
	for name, c := range map[string]struct{ table, keys string }{
		"clean":             {clean, ""},
		"no header":         {"3,-1\n-2,1\n", ""},
		"a title":           {"Results of 2024,,\n\n" + clean, ""},
		"empty rows":        {"y,a\n1,2\n\n,\n0,3\n1,5\n", ""},
		"an empty column":   {"y,,a\n1,,2\n0,,3\n", ""},
		"gaps and words":    {"y,a,note\nyes,2,\"a, b\"\nno,,c\nno,NA,d\nno,4,\n", "standardize=true"},
		"totals and a note": {"name,y,a\nAnn,1,2\nBo,0,3\nCy,1,4\nTotal,2,9\nSource: a survey,,\n", ""},
		"a mean among rows": {"name,y,a\nAnn,1,2\nMean,0,3\nCy,1,4\n", ""},
		"a game":            {",left,right\nup,1/2,-1\ndown,-2,1\n", ""},
		"bounds":            {"a,b,q,lower,upper\n2,1,-8,0,1\n1,2,3,-inf,\n", ""},
		"skip":              {"1,2\n3,4\n5,7\n", "skip=1"},
		"a stray word":      {"y,a\n1,2\n0,abc\n1,4\n", "ignore=y"},
		"one column":        {"x\n1.234\n2.125\n", ""},
		"pairs of payoffs":  {"\"(3,1)\",\"(0,2)\"\n\"(1,1)\",\"(2,2)\"\n", ""},
	} {
		t.Run(name, func(t *testing.T) { sameAsCSV(t, bookOf(c.table).zip(), c.keys, c.table, c.keys) })
	}
	s := read(t, dataset.Classify, bookOf(clean).zip(), "").Summary
	same(t, "summary", []any{s.Format, s.Encoding, s.Separator, s.Sheet, s.Sheets}, []any{"Excel", "", "", "Data", []string{"Data"}})
}

func TestAnyTableIsReadAsItsCSV(t *testing.T) {
	cell := rapid.OneOf(
		rapid.Map(rapid.IntRange(-3, 3), strconv.Itoa),
		rapid.Map(rapid.IntRange(-9999, 9999), func(n int) string { return strconv.FormatFloat(float64(n)/1000, 'f', -1, 64) }),
		rapid.Map(rapid.Float64Range(1, 1e9), func(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }),
		rapid.SampledFrom([]string{"", "NA", "yes", "no", "y", "q", "Total", "é & ü", "a;b"}),
	)
	rapid.Check(t, func(r *rapid.T) {
		width := rapid.IntRange(2, 5).Draw(r, "width")
		table := ""
		for _, row := range rapid.SliceOfN(rapid.SliceOfN(cell, width, width), 1, 7).Draw(r, "rows") {
			table += strings.Join(row, ",") + "\n"
		}
		table += strings.Repeat("7,", width-1) + "8\n" // so that no column is empty
		if sameAsCSV(t, bookOf(table).zip(), "", table, ""); t.Failed() {
			r.FailNow()
		}
	})
}

// zip64 writes the parts with every size and offset in a field of zip64.
func (p parts) zip64() string {
	var files, list []byte
	add := func(to []byte, fields ...any) []byte {
		for _, f := range fields {
			to = must(binary.Append(to, binary.LittleEndian, f))
		}
		return to
	}
	const far = ^uint32(0)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		content, size := []byte(p[name]), uint64(len(p[name]))
		list = add(list, []byte("PK\x01\x02"), [6]uint16{45, 45}, crc32.ChecksumIEEE(content), far, far, [7]uint16{uint16(len(name)), 33}, far,
			[]byte(name), []byte("UT\x01\x00\x00"), [2]uint16{1, 24}, size, size, uint64(len(files)))
		files = add(files, []byte("PK\x03\x04"), [13]uint16{11: uint16(len(name))}, []byte(name), content)
	}
	return string(add(files, list, []byte("PK\x06\x06"), uint64(44), [3]uint32{}, [4]uint64{uint64(len(p)), uint64(len(p)), uint64(len(list)), uint64(len(files))},
		[]byte("PK\x06\x07"), uint32(0), uint64(len(files)+len(list)), uint32(1), []byte("PK\x05\x06"), [4]uint32{0, far, far, far}, uint16(0)))
}

func TestWaysOfWritingAWorkbook(t *testing.T) {
	plain := bookOf(clean)
	moved := parts{
		"_rels/.rels":              strings.Replace(plain["_rels/.rels"], bookPart, "/Book/Main.xml", 1),
		`book\main.xml`:            plain[bookPart],
		"Book/_rels/main.xml.rels": strings.Replace(plain[bookRelsPart], "worksheets/sheet1", `..\Tabs\ONE`, 1),
		"tabs/One.xml":             plain[firstSheet],
	}
	const unnumbered = `<sheetData><row><c t="str"><v>y</v></c><c t="str"><v>a</v></c><c t="str"><v>b</v></c></row>` +
		`<row><c><v>1</v></c><c><v>0.5</v></c><c><v>-1200</v></c></row><row r="3"><c><v>0</v></c><c r="B3"><v>1.25</v></c><c><v>3</v></c></row>` +
		`<row><c><v>1</v></c><c><v>2</v></c><c><v>4500.5</v></c><c/></row><row/></sheetData>`
	for name, content := range map[string]string{
		"stored":           plain.packed(zip.Store, nil),
		"zip64":            plain.zip64(),
		"with a comment":   plain.packed(zip.Deflate, func(w *zip.Writer) { _ = w.SetComment("by hand") }),
		"parts elsewhere":  moved.zip(),
		"absolute targets": plain.edit(bookRelsPart, `Target="`, `Target="/xl/`).zip(),
		"strict":           plain.edit(bookRelsPart, relationType, "http://purl.oclc.org/ooxml/officeDocument/relationships/").zip(),
		"prefixes":         plain.edit(firstSheet, "<?", "\ufeff<?", "</", "</x:", "<c ", `<x:c xmlns:r="a" xmlns:t="b" `, "<", "<x:").zip(),
		"single quotes":    plain.edit(firstSheet, `="`, " = '", `"`, "'").zip(),
		"indented":         plain.edit(firstSheet, "<v>", "\n\t<v >\n ", "</v>", " </v\n>", "<c ", "\n<!-- <c> --><c\n note='a>b' ").zip(),
		"no places":        book("Data", unnumbered).zip(),
		"long numbers":     plain.edit(firstSheet, ">0.5<", ">5E-1<", ">1.25<", ">1.2500000000000000<", ">3<", ">3.0<").zip(),
		"cached formulas":  plain.edit(firstSheet, "<v>", `<f t="shared" si="0">A1&gt;2</f><v>`).zip(),
		"a huge dimension": plain.edit(firstSheet, "<sheetData>", `<dimension ref="A1:XFD1048576"/><sheetData>`,
			"</sheetData>", `<row r="1048576"><c r="XFC1048576" s="1"/><c r="XFD1048576" t="str"><v> </v></c></row></sheetData>`).zip(),
		"shared strings": bookOf(swapped("y,a,b", " t='s'><v>2</v>, t='s'><v>0</v>, t='s'><v>3</v>")).with(stringsPart,
			"<sst><si><t>a</t></si><si/><si><t>y</t><rPh><t>wai</t></rPh><phoneticPr/></si><si><r><rPr><b/></rPr><t/></r><r><t>b</t></r></si></sst>").zip(),
	} {
		t.Run(name, func(t *testing.T) { sameAsCSV(t, content, "", clean, "") })
	}
	long := clean + strings.Repeat("0,1.5,-7\n1,\"2\",8\n", 5000) // of several windows of XML
	sameAsCSV(t, bookOf(long).zip(), "", long, "")
}

// shown returns the text that a cell is read as. Its workbook has the style 1.
func shown(t *testing.T, cell string, change func(parts) parts) string {
	t.Helper()
	p := bookOf("y,x,cell\n1,2,HERE\n0,3,4\n").edit(firstSheet, ` t="inlineStr"><is><t>HERE</t></is>`, cell)
	return read(t, dataset.Classify, change(p).zip(), "ignore=cell").Summary.Preview[0].Cells[2]
}

func TestKindsOfCell(t *testing.T) {
	for cell, want := range map[string]string{
		` t="b"><v>1</v>`:                     "TRUE",
		` t="b"><v>0</v>`:                     "FALSE",
		` t="b"><v>true</v>`:                  "TRUE",
		` t="e"><f>1/0</f><v>#DIV/0!</v>`:     "#DIV/0!",
		` t="d"><v>2024-02-29T13:05:00</v>`:   "2024-02-29T13:05:00",
		` t="str"><f>""</f><v></v>`:           "",
		`><v>5.0999999999999996</v>`:          "5.1",
		`><v>1E+21</v>`:                       "1e+21",
		` t="str"><v>a_x000D_&#10;b</v>`:      "a b",
		` t="str"><v>_x005F_x000D_ a_xb_</v>`: "_x000D_ a_xb_",
		` t="str"><v>&lt;&amp;amp;&quot;&apos;&gt;&#233;&#x1F600; & &x;</v>`: `<&amp;"'>é😀 & &x;`,
		` t="inlineStr"><is><t>a<![CDATA[<b>&amp;]]>c</t></is>`:              "a<b>&amp;c",
		` t="inlineStr"><is><r><t>a </t></r><r><t>b</t></r></is>`:            "a b",
	} {
		same(t, cell, shown(t, cell, func(p parts) parts { return p }), want)
	}
}

func TestDatesAreToldByTheirFormat(t *testing.T) {
	for _, c := range []struct {
		format, stored, want string
		from1904             bool
	}{
		{"14", "45351", "2024-02-29", false},
		{"14", "43889", "2024-02-29", true},
		{"17", "1", "1900-01-01", false},
		{"58", "61", "1900-03-01", false},
		{"22", "45351.545138888891", "2024-02-29 13:05:00", false},
		{"21", "0.25", "06:00:00", true},
		{"46", "1.5", "36:00:00", false},
		{"47", "-0.5", "-12:00:00", false},
		{"14", "1e300", "1e+300", false},
		{"9", "0.07", "0.07", false},
		{"44", "3", "3", false},
		{"48", "3", "3", false},
		{"49", "3", "3", false},
		{`[$-409]d\-mmm\-yy;@`, "45351", "2024-02-29", false},
		{"YYYY-MM-DD HH:MM:SS", "45351", "2024-02-29 00:00:00", false},
		{"mmm", "45351", "2024-02-29", false},
		{"[mm]:ss.00", "0.5", "12:00:00", false},
		{`[Red]0.0" days"`, "3", "3", false},
		{`[$USD] #,##0.00_);\(0\)`, "3", "3", false},
		{"0.0 m", "3", "3", false},
		{`General" d"`, "3", "3", false},
	} {
		got := shown(t, ` s="1"><v>`+c.stored+"</v>", func(p parts) parts {
			id := c.format
			if _, err := strconv.Atoi(id); err != nil {
				id = "164"
			}
			if c.from1904 {
				p = p.edit(bookPart, "<workbookPr/>", `<workbookPr date1904="1"/>`)
			}
			return p.with(stylesPart, `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="`+html.EscapeString(c.format)+`"/></numFmts>`+
				`<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="`+id+`"><alignment/></xf></cellXfs></styleSheet>`)
		})
		same(t, c.format, got, c.want)
	}
}

func TestTrueNumbersNeedNoDecimalMark(t *testing.T) {
	checkReadings(t, dataset.Regress, []reading{
		{"alone", bookOf("y,a\n1,1.234\n2,2.125\n").zip(), "", matrix{{1.234}, {2.125}}, vector{1, 2}, ""},
		{"with the key", bookOf("y,a\n1.5,1.234\n2,'1.234\n").zip(), "decimal=comma", matrix{{1.234}, {1234}}, vector{1.5, 2}, ""},
		{"beside a comma", bookOf("y,a\n1.125,1.234\n2,\"1,5\"\n3,2.5\n4,\"1.200,5\"\n").zip(), "", matrix{{1.234}, {1.5}, {2.5}, {1200.5}}, vector{1.125, 2, 3, 4}, ""},
		{"a mark for each column", bookOf("y,a\n'1.5,\"1,5\"\n2.5,0.25\n").zip(), "", matrix{{1.5}, {0.25}}, vector{1.5, 2.5}, ""},
		{"separator", bookOf("y,a\n1,2\n3,4\n").zip(), "separator=tab", matrix{{2}, {4}}, vector{1, 3}, "separator is not used for a workbook"},
		{"sheet", "y,a\n1,2\n3,4\n", "sheet=2", matrix{{2}, {4}}, vector{1, 3}, "sheet is not used"},
	})
	checkFaults(t, dataset.Regress, []fault{
		{"a text in doubt", bookOf("y,a\n1,1.5\n2,\"1,234\"\n").zip(), "", `in cell B3, "1,234" is 1234 with`, "decimal"},
		{"texts of both kinds", bookOf("y,a\n1,\"1,5\"\n2,\"2,5\"\n3,'3.5\n").zip(), "", `"3.5" is not a number with a decimal comma`, ""},
	})
}

func TestATextsDecimalCommaHoldsInAFit(t *testing.T) {
	d := read(t, dataset.Predict, bookOf("y,a\n1,\"1,5\"\n2,'1.200\n4,2.5\n").zip(), "")
	same(t, "A", rowsOf(d), matrix{{1.5}, {1200}, {2.5}})
}

func TestATextIsOnlyACell(t *testing.T) {
	for _, text := range []string{"# a", "## a", "sep=;", "%%MatrixMarket matrix", "```", "<html>", "[[", "1 1:2", "# name: A", `"a`, "a\nb", "a\tb"} {
		table := "HERE,y,a\nHERE,1,2\nb,0,3\n"
		p := bookOf(table).edit(firstSheet, "HERE", html.EscapeString(text))
		d := read(t, dataset.Classify, p.zip(), "")
		same(t, text, []any{rowsOf(d), d.Summary.Preview[1].Line}, []any{matrix{{2}, {3}}, 3})
		same(t, text, dataset.Guess([]byte(p.zip())), dataset.Guess([]byte(table)))
	}
}

func TestWhereTheTableLies(t *testing.T) {
	titled := strings.Replace(cellsAt(5, 3, clean), "<row", `<row><c t="str"><v>Table 2.1</v></c></row><row`, 1)
	stray := strings.Replace(cellsOf(clean), "</sheetData>", `<row r="1048576"><c r="XFD1048576" t="str"><v>x</v></c></row></sheetData>`, 1)
	checkReadings(t, dataset.Classify, []reading{
		{"at C5", book("Data", cellsAt(5, 3, clean)).zip(), "", cleanA, cleanB, ""},
		{"a stray far cell", book("Data", stray).zip(), "", cleanA, cleanB, "1 text column left out"},
	})
	same(t, "warnings", read(t, dataset.Classify, book("Data", titled).zip(), "").Summary.Warnings,
		[]string{`Passed over 1 line above the data as a title, from "Table 2.1".`})
	checkFaults(t, dataset.Classify, []fault{
		{"a word", book("Data", cellsAt(5, 27, "y,a\n1,2\n0,abc\n1,4\n")).zip(), "", `line 7, column 2: in cell AB7, "abc" is not a number`, "missing"},
	})
}

func TestMergedCells(t *testing.T) {
	for name, c := range map[string]struct{ sheet, table string }{
		"a title":          {cellsOf("Results\n\n"+clean) + merged("A1:C2"), "Results,,\n\n" + clean},
		"classes":          {cellsOf("a,y\n1,no\n2\n3,yes\n4,hidden\n5\n") + merged("B4:B1048576", "B2:B3"), "a,y\n1,no\n2,no\n3,yes\n4,yes\n5,yes\n"},
		"a two-row header": {cellsOf("y,Sizes\n,a,b\n1,2,3\n0,4,6\n") + merged("A1:A2", "B1:C1"), "y,Sizes,\ny,a,b\n1,2,3\n0,4,6\n"},
		"two players":      {cellsOf(",,Bo\n,,L,R\nAnn,U,3,-1\n,D,-2,1\n") + merged("C1:D1", "A3:A4"), ",,Bo,\n,,L,R\nAnn,U,3,-1\nAnn,D,-2,1\n"},
	} {
		t.Run(name, func(t *testing.T) {
			if sameAsCSV(t, book("Data", c.sheet).zip(), "", c.table, "") == 0 {
				t.Error("no task reads it")
			}
		})
	}
}

func TestFormulasWithoutValues(t *testing.T) {
	zeros := bookOf("y,a\n1,<f>B1</f><v>0</v>\n0,3\n")
	checkReadings(t, dataset.Classify, []reading{
		{"one", bookOf(clean + "0,<f>B2*2</f><v/>,3\n").zip(), "", cleanA, cleanB, "The formula in cell B5 has no saved value"},
		{"a true zero", zeros.zip(), "", matrix{{0}, {3}}, vector{1, -1}, ""},
		{"zeros to be calculated", zeros.edit(bookPart, "</sheets>", `</sheets><calcPr fullCalcOnLoad="1"/>`).zip(), "", matrix{{0}, {3}}, vector{1, -1}, "B2 is saved as 0"},
	})
	const says = "the formula in cell B2 has no saved value, so it and any like it are missing cells; open the workbook"
	unsaved := bookOf("a,y\n5,<f>A2</f>\n2,<f>A3</f><v></v>\n").zip()
	checkFaults(t, dataset.Classify, []fault{{"the labels", unsaved, "", says, "label"}})
	checkFaults(t, dataset.Matrix, []fault{{"a matrix", unsaved, "", says, ""}})
}

func TestChoosingASheet(t *testing.T) {
	other, otherA, otherB := cellsOf("y,a\n1,7\n0,8\n"), matrix{{7}, {8}}, vector{1, -1}
	several := book("Empty", "<sheetData/>", "Cover", cellsOf("A study of things\n\nYear,2024\nRows,3\nVersion,1.5\n"), "Chart", "", "Old", other, "R&amp;D", cellsOf(clean), "2", other).
		edit(bookPart, `name="Old"`, `name="Old" state="veryHidden"`).
		edit(bookRelsPart, `worksheet" Target="worksheets/sheet3`, `chartsheet" Target="worksheets/sheet3`).zip()
	checkReadings(t, dataset.Classify, []reading{
		{"the first table", several, "", cleanA, cleanB, `Read the sheet "R&D". Set sheet to read another: "Empty", "Cover", "Chart", "Old", "2".`},
		{"by name", several, "sheet=OLD", otherA, otherB, ""},
		{"by number", several, "sheet=5", cleanA, cleanB, ""},
		{"a name before a number", several, "sheet=2", otherA, otherB, ""},
		{"the most numbers", book("Notes", cellsOf("Year,2024\n"), "Data", cellsOf("y,a\nyes,7\nno,8\n")).zip(), "", otherA, otherB, `sheet "Data"`},
	})
	checkFaults(t, dataset.Classify, []fault{
		{"unknown", several, "sheet=covr", `did you mean "Cover"?`, "sheet"},
		{"too far", several, "sheet=7", "a number from 1 to 6", "sheet"},
		{"zero", several, "sheet=0", "a number from 1 to 6", "sheet"},
		{"a chart", several, "sheet=chart", "is a chart", "sheet"},
		{"empty", several, "sheet=1", `"Empty" is empty`, "sheet"},
		{"only prose", book("A", cellsOf("Read me\nfirst of all\n"), "B", "").zip(), "", "Set sheet", "sheet"},
		{"only hidden", book("A", "", "B", other).edit(bookPart, `name="B"`, `name="B" state="hidden"`).zip(), "", "not hidden are empty", "sheet"},
		{"nothing", book("A", "").zip(), "", "no cell with anything in it", ""},
	})
	fault, names := refusal(t, dataset.Classify, several, "sheet=x"), []string{"Empty", "Cover", "Chart", "Old", "R&D", "2"}
	same(t, "the choice", [][]string{fault.Candidates, fault.Summary.Sheets}, [][]string{names, names})
}

func TestWhatIsNoSoundWorkbook(t *testing.T) {
	plain := bookOf(clean)
	stored, lacking := plain.packed(zip.Store, nil), maps.Clone(plain)
	delete(lacking, firstSheet)
	elsewhere := func(name string) string {
		return parts{"_rels/.rels": plain["_rels/.rels"], name: "<document/>"}.edit("_rels/.rels", bookPart, name).zip()
	}
	checkFaults(t, dataset.Classify, []fault{
		{"cut short", stored[:len(stored)-30], "", "cut short", ""},
		{"a changed digit", strings.Replace(stored, "4500.5", "4500.6", 1), "", "damaged", ""},
		{"half the XML", plain.edit(firstSheet, "</sheetData></worksheet>", "").zip(), "", "damaged", ""},
		{"no sheet", lacking.zip(), "", "damaged", ""},
		{"no such string", bookOf(" t='s'><v>0</v>").zip(), "", "damaged", ""},
		{"outside the sheet", plain.edit(firstSheet, `"C4"`, `"XFE4"`).zip(), "", "damaged", ""},
		{"out of order", plain.edit(firstSheet, `"A4"`, `"A1"`).zip(), "", "out of order", ""},
		{"a zip with a password", lacking.packed(zip.Store, func(w *zip.Writer) { must(w.CreateRaw(&zip.FileHeader{Name: firstSheet, Flags: 1})) }), "", "without a password", ""},
		{"encrypted", "\xd0\xcf\x11\xe0" + strings.Join(strings.Split("EncryptedPackage", ""), "\x00"), "", "without a password", ""},
		{"xlsb", elsewhere("xl/workbook.bin"), "", "(.xlsb); save it as .xlsx", ""},
		{"docx", elsewhere("word/document.xml"), "", "Word document", ""},
		{"npz", parts{"arr_0.npy": ""}.zip(), "", "(.npz)", ""},
		{"zip", parts{"a.csv": clean}.zip(), "", "zip archive; unpack it", ""},
	})
}

func TestGuessingAWorkbook(t *testing.T) {
	game := bookOf("3,-1\n-2,1\n").zip()
	for content, want := range map[string]dataset.Task{
		game:                                   dataset.Matrix,
		game[:len(game)-30]:                    dataset.Classify,
		bookOf("a,b,q\n2,1,-8\n1,2,3\n").zip(): dataset.AffineOperator,
		bookOf(clean + "0,1,1\n").zip():        dataset.Classify,
	} {
		same(t, "task", dataset.Guess([]byte(content)), want)
	}
}

func TestIrisAsExcelSavedIt(t *testing.T) {
	d := read(t, dataset.Columns, sharedFile(t, "tables/iris-excel.xlsx"), "")
	same(t, "rows", d.A.Rows, 150)
	same(t, "the first row", rowsOf(d)[0][:4], vector{5.1, 3.5, 1.4, 0.2})
}

func FuzzWorkbook(f *testing.F) {
	fuzzReader(f, bookOf(clean).zip(), bookOf(clean).zip64(), book("A", "", "B", cellsOf("1,2\n3,4\n")).packed(zip.Store, nil))
}

// FuzzWorkbookParts reaches the XML, which a checksum keeps from FuzzWorkbook.
func FuzzWorkbookParts(f *testing.F) {
	p := book("Data", cellsOf("y, t='s'><v>0</v>,d\n1,\"1,5\", s='1'><v>45351.5</v>\n,<f>A1</f><v>2.5</v>, t='b'><v>1</v>\n0,3,a&b\n")+merged("A2:A3")).
		with(stringsPart, "<sst><si><r><t>a_x000D_&#10;<![CDATA[b]]></t></r><rPh><t>c</t></rPh></si></sst>").
		with(stylesPart, `<a><numFmt numFmtId="164" formatCode="[h]:mm\ &quot;a&quot;"/><cellXfs><xf/><xf numFmtId="164"/></cellXfs></a>`)
	names := slices.Sorted(maps.Keys(p))
	for i, name := range names {
		f.Add(p[name], uint8(i), uint8(i))
	}
	f.Fuzz(func(t *testing.T, part string, which, choice uint8) {
		checkAnyContent(t, []byte(p.with(names[int(which)%len(names)], part).packed(zip.Store, nil)), choice)
	})
}
