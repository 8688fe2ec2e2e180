package dataset_test

import (
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/dataset"
)

const clean = "y,a,b\n1,0.5,-1200\n0,1.25,3\n1,2,4500.5\n"

var (
	cleanA = matrix{{0.5, -1200}, {1.25, 3}, {2, 4500.5}}
	cleanB = vector{1, -1, 1}
)

func swapped(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }

func TestOrdinaryTablesReadLikeTheCleanOne(t *testing.T) {
	const rows, guessed = "1,0.5,-1200\n0,1.25,3\n1,2,4500.5\n", "only column with two values"
	var readings []reading
	for _, form := range []struct{ name, content, keys, warning string }{
		{name: "clean", content: clean},
		{name: "CR LF", content: swapped("\n", "\r\n")},
		{name: "CR", content: swapped("\n", "\r")},
		{name: "CR CR LF", content: swapped("\n", "\r\r\n")},
		{name: "no last line end", content: strings.TrimSpace(clean)},
		{name: "semicolons", content: swapped(",", ";")},
		{name: "tabs", content: swapped(",", "\t")},
		{name: "bars", content: swapped(",", "|")},
		{name: "spaces", content: swapped(",", " ")},
		{name: "aligned", content: "  y     a       b\n  1   0.5   -1200  \n  0  1.25       3\n  1     2  4500.5\n"},
		{name: "aligned with tabs", content: "y\ta\t\tb\n1\t0.5\t\t-1200\n0\t1.25\t3\n1\t2\t\t\t4500.5\n"},
		{name: "spaces after commas", content: swapped(",", ", ")},
		{name: "spaces around commas", content: swapped(",", " , ")},
		{name: "decimal commas", content: swapped(",", ";", ".", ",")},
		{name: "decimal commas and tabs", content: swapped(",", "\t", ".", ",")},
		{name: "decimal commas and spaces", content: swapped(",", " ", ".", ",")},
		{name: "decimal commas in quotes", content: "y,a,b\n1,\"0,5\",-1200\n0,\"1,25\",3\n1,2,\"4500,5\"\n"},
		{name: "thousands", content: swapped("4500.5", `"4,500.5"`, "-1200", `"-1,200"`)},
		{name: "thousands points", content: "y;a;b\n1;0,5;-1.200\n0;1,25;3\n1;2;4.500,5\n"},
		{name: "thousands spaces", content: "y;a;b\n1;0,5;-1\u00a0200\n0;1,25;3\n1;2;4\u202f500,5\n"},
		{name: "spreadsheet formats", content: "y\ta\tb\n1\t50%\t($1,200.00)\n0\t125%\t$3.00\n1\t200%\t$4,500.50\n"},
		{name: "other minus signs and digits", content: swapped("-1200", "−1200", "1.25", "１．２５")},
		{name: "exponents", content: swapped("0.5,", "5E-1,", "-1200", "-1.2e+03")},
		{name: "all in quotes", content: `"` + strings.TrimSuffix(swapped(",", `","`, "\n", "\"\n\""), `"`)},
		{name: "empty rows", content: "\n \n" + swapped("\n", "\n\n,,\n \t\n")},
		{name: "a separator ends each line", content: swapped("\n", ",\n")},
		{name: "a separator ends each row", content: "y,a,b\n" + strings.ReplaceAll(rows, "\n", ",\n")},
		{name: "a separator ends the header", content: "y,a,b,\n" + rows},
		{name: "letter case and spaces", content: " Y ,A,B\n" + rows},
		{name: "Excel's hint", content: "sep=;\n" + swapped(",", ";")},
		{name: "title", content: "Results of 2020\n\n" + clean, warning: "title"},
		{name: "title with commas", content: "Survey, wave 2\n" + clean, warning: "title"},
		{name: "title of three cells", content: "Oslo, Bergen, Bodø\n\n" + clean, warning: "title"},
		{name: "title with a quote", content: "\"Big\" survey of 5\" disks\n" + clean, warning: "title"},
		{name: "padded title", content: "Results,,\n,,\nRows,3,\n" + clean, warning: "2 lines"},
		{name: "long title", content: strings.Repeat("Some words of explanation\n", 30) + clean, warning: "30 lines"},
		{name: "title and spaces", content: "My own results\n" + swapped(",", " "), warning: "title"},
		{name: "group names", content: ",Sizes,\n" + clean, warning: "title"},
		{name: "units", content: "y,a,b\n,cm,kg\n" + rows, warning: "units"},
		{name: "one unit", content: "y,a,b\n,cm,\n" + rows, warning: "units"},
		{name: "totals", content: clean + "Total,3.75,3303.5\n,,\n", warning: "totals"},
		{name: "comments above", content: "# made by hand, twice\n#\n" + clean, warning: "title"},
		{name: "comments within", content: swapped("3\n", "3\n# 1,2,3\n#note\n"), warning: "2 comment lines"},
		{name: "NumPy's header", content: "# " + swapped(",", " ")},
		{name: "a hash before the header", content: "#" + clean},
		{name: "no header", content: rows, warning: guessed},
		{name: "no header, decimal commas", content: "1;0,5;-1200\n0;1,25;3\n1;2;4500,5\n", warning: guessed},
		{name: "no header, but a title", content: "Results\n" + rows, warning: "title"},
		{name: "pandas", content: ",y,a,b\n0,1,0.5,-1200\n1,0,1.25,3\n2,1,2,4500.5\n", warning: "index column"},
		{name: "pandas twice", content: ",Unnamed: 0,y,a,b\n0,0,1,0.5,-1200\n1,1,0,1.25,3\n2,2,1,2,4500.5\n", warning: "2 index columns"},
		{name: "pandas without names", content: ",0,1,2\n0,1,0.5,-1200\n1,0,1.25,3\n2,1,2,4500.5\n", warning: "index column"},
		{name: "R's write.csv", content: "\"\",\"y\",\"a\",\"b\"\n\"1\",1,0.5,-1200\n\"2\",0,1.25,3\n\"3\",1,2,4500.5\n", warning: "index column"},
		{name: "R's write.table", content: "\"y\" \"a\" \"b\"\n\"1\" 1 0.5 -1200\n\"2\" 0 1.25 3\n\"7\" 1 2 4500.5\n", warning: "index column"},
		{name: "numbered features", content: "label,1,2\n" + rows},
		{name: "only the label named in words", content: "Class,400,550\nyes,0.5,-1200\nno,1.25,3\nyes,2,4500.5\n"},
		{name: "a class called target", content: "target,0.5,-1200\ndecoy,1.25,3\ntarget,2,4500.5\n", warning: guessed},
		{name: "years as names", content: "sold,2019,2020\n" + rows, warning: guessed},
		{name: "Markdown", content: "| y | a | b |\n|---|---|---|\n| 1 | 0.5 | -1200 |\n| 0 | 1.25 | 3 |\n| 1 | 2 | 4500.5 |\n", warning: "line 2"},
		{name: "code fence", content: "```csv\n" + clean + "```\n"},
		{name: "free text", content: "y,note,a,b\n1,\"a, \"\"b\"\"\nc; d\",0.5,-1200\n0,5\" disk; 1 2 3 4,1.25,3\n1,\"A\" grade,2,4500.5\n", warning: `1 text column left out: "note"`},
		{name: "quoted commas among spaces", content: "1 0,5 -1200 \"a, b\"\n0 1,25 3 \"c, d\"\n1 2 4500,5 \"e, f\"\n", warning: guessed},
		{name: "times of day", content: "y a b at\n1 0.5 -1200 12:30\n0 1.25 3 13:00\n1 2 4500.5 14:10\n", warning: "text column"},
		{name: "units in cells", content: "y,a,b,c\n1,0.5,-1200,5 cm\n0,1.25,3,6 cm\n1,2,4500.5,7 cm\n", warning: `"c" (such as "5 cm")`},
		{name: "more words than numbers", content: "y,a,b,c\n1,0.5,-1200,5\n0,1.25,3,low\n1,2,4500.5,low\n", warning: `"c" (such as "low")`},
		{name: "an empty column", content: "y,a,c,b\n1,0.5,,-1200\n0,1.25,,3\n1,2,NA,4500.5\n", warning: "1 empty column"},
		{name: "gaps", content: clean + "1,,2\nNA,1,2\n0,?,#N/A\n1,-,None\n", warning: `4 rows left out for missing cells: 1 in "y", 3 in "a", 2 in "b"`},
		{name: "own gaps", content: clean + "1,-999.0,2\n0,1,lost\n", keys: "missing=-999,Lost", warning: "2 rows left out"},
		{name: "ignored columns", content: "id,y,a,\"c, d\",b\n1,1,0.5,,-1200\n2,0,1.25,x,3\n3,1,2,7,4500.5\n", keys: "ignore=c, d,1"},
		{name: "every key given", content: "1;2\n" + swapped(",", ";", ".", ","), keys: "skip=1&header=true&separator=semicolon&decimal=comma&label=1"},
	} {
		readings = append(readings, reading{form.name, form.content, form.keys, cleanA, cleanB, form.warning})
	}
	checkReadings(t, dataset.Classify, readings)
}

func TestFirstColumns(t *testing.T) {
	checkReadings(t, dataset.Regress, []reading{
		{"whole numbers under a title are no row names", "Results\n\n0,1\n1,-1\n7,1\n", "label=2", matrix{{0}, {1}, {7}}, vector{1, -1, 1}, "title"},
		{"R's row names beside one column", "\"x\" \"y\"\n\"1\" 5 6\n", "", matrix{{5}}, vector{6}, "index column"},
		{"dates as serial numbers", "Date,y\n43832,1\n", "", matrix{{43832}}, vector{1}, `a date: "Date"`},
		{"identifiers", "user_id,paid,y\n7,2,1\n", "", matrix{{7, 2}}, vector{1}, `a date: "user_id". Set ignore`},
	})
}

func TestDecimalMarks(t *testing.T) {
	checkReadings(t, dataset.Regress, []reading{
		{"one row", "\ufeffy;x\n1;0,5", "", matrix{{0.5}}, vector{1}, ""},
		{"told by another column", "y;x\n0,5;1,234\n", "", matrix{{1.234}}, vector{0.5}, ""},
		{"thousands told by another column", "y\tx\n0.5\t1,234\n", "", matrix{{1234}}, vector{0.5}, ""},
		{"told by a leading zero", "y;x\n1;0,234\n2;1,234\n", "", matrix{{0.234}, {1.234}}, vector{1, 2}, ""},
		{"a point beside commas", "y,x\n1,1.234\n", "", matrix{{1.234}}, vector{1}, ""},
		{"told to be a comma", "y\tx\n1\t1,234\n", "decimal=comma", matrix{{1.234}}, vector{1}, ""},
		{"told to be a point", "y\tx\n1\t1,234\n", "decimal=point", matrix{{1234}}, vector{1}, ""},
		{"a mark for each column", "y;x\n0.5;2,5\n", "", matrix{{2.5}}, vector{0.5}, ""},
		{"between spaces, beside words", "0,25 a\n0,5 b\n", "label=2", matrix{{0.25}, {0.5}}, vector{-1, 1}, ""},
		{"dates do not tell", "y;d;x\n1;31.01.2024;2,5\n", "", matrix{{2.5}}, vector{1}, "text column"},
	})
	checkFaults(t, dataset.Regress, []fault{
		{"a comma", "y\tx\n1\t7\n1\t1,234\n", "", `line 3, column 2: "1,234" is 1234 with decimal=point and 1.234 with decimal=comma`, "decimal"},
		{"a point beside semicolons", "y;x\n1;1.234\n", "", `"1.234" is 1.234 with decimal=point and 1234 with decimal=comma`, "decimal"},
		{"both in a column", "y;x\n1;0,5\n2;1,5\n3;2.5\n", "", "line 4, column 2", ""},
		{"against the key", "y;x\n1;0,5\n", "decimal=point", "line 2, column 2", "decimal"},
		{"decimal commas between commas", "y,x\n1,0,5\n0,1,5\n1,2,5\n", "", "the header has 2 cells, but the rows have 3", "skip"},
	})
}

func TestTableFaults(t *testing.T) {
	long := "y,a,b\n" + strings.Repeat("1,2,3\n0,4,5\n", 200)
	checkFaults(t, dataset.Classify, []fault{
		{"a stray word", swapped("1.25", "abc"), "", `line 3, column 2: "abc" is not a number, in the numeric column "a"`, "missing"},
		{"a stray word in the first row", swapped("0.5,", "abc,"), "", "line 2, column 2", "missing"},
		{"a stray word in the only feature", "y,x\nyes,abc\nno,2\nyes,3\n", "", "line 2, column 2", "missing"},
		{"a stray word and no header", "1,abc,3\n0,2,4\n1,5,6\n", "", "line 1, column 2", "header"},
		{"a stray word beside a class", "yes,abc\nno,2\nyes,3\n", "", "line 1, column 2", "header"},
		{"a stray word far down", long + "1,2,3x\n", "", "line 402, column 3", "missing"},
		{"a stray label", swapped("\n0,", "\nO,"), "", "line 3, column 1", "missing"},
		{"the first of two stray words", "y,a,b\n1,2,p\n0,q,3\n1,4,5\n", "", "line 2, column 3", "missing"},
		{"a spreadsheet error", swapped("1.25", "#DIV/0!"), "", `"#DIV/0!" is not a number`, "missing"},
		{"infinity", swapped("1.25", "inf"), "", "not a finite number", "missing"},
		{"a repeated header", clean + clean, "", "line 5, column 1", "missing"},
		{"a short line", swapped(",1.25", ""), "", "line 3, column 3: the line has 2 cells, but the table has 3 columns", ""},
		{"a short first row", swapped(",0.5", ""), "", "line 2, column 3", ""},
		{"a short first row and no header", "1,2\n0,1,2\n1,3,4\n", "", "line 1, column 3", "skip"},
		{"a short first row with a class", "yes,2\nno,1,2\nyes,3,4\n", "", "line 1, column 3", "skip"},
		{"a long line", swapped("1.25", "1,25"), "", "line 3, column 4: the line has 4 cells", ""},
		{"a long line far down", long + "1,2,3,4\n", "", "line 402, column 4", ""},
		{"a last line cut short", long + "1", "", "line 402, column 2", ""},
		{"a header too long", "y,a,b,c\n1,2,3\n0,4,5\n", "", "the header has 4 cells, but the rows have 3", "skip"},
		{"lines counted through quotes", "y,t,a\n1,\"p\r\nq\",2\n0,r,x\n1,s,3\n", "", "line 4, column 3", "missing"},
		{"an open quote", swapped("1.25", `"1.25`), "", "line 3, column 2: the quote", ""},
		{"an open quote before others", "y,t,a\n1,\"p,2\n0,\"q\",3\n1,\"r\",4\n", "", "line 2, column 2: the quote", ""},
		{"numbers for names", "0,1,2\n1,0.5,1.5\n0,2.5,3.5\n", "", "line 1: the numbers of this row are in order", "header"},
		{"wavelengths for names", "kind,400,402,404,406,408,410,412,414,416\na,1,3,2,4,3,5,4,6,5\nb,2,1,3,2,4,3,5,4,6\n", "label=1&positive=a", "in order", "header"},
		{"a gap in every row", "y,a,b\n1,,2\n0,3,\n1,,4\n", "", `no row is left`, "ignore"},
		{"only a header", "y,a,b\n", "", "no rows", ""},
		{"only text", "y,a\nyes,red\nno,blue\n", "", "no column of numbers", ""},
		{"one column", "y:a\n1\n0\n", "", "Only one column", "separator"},
		{"an unknown column", clean, "ignore=a,c", `no column "c"`, "ignore"},
		{"too much skipped", clean, "skip=9", "leaves nothing", "skip"},
		{"a bad key", clean, "separator=coma", "did you mean comma", "separator"},
		{"empty", " \n\n", "", "empty", ""},
		{"only separators", ",,\n,,\n", "", "no rows", ""},
	})
}

func TestMatrixTables(t *testing.T) {
	m := matrix{{0, 1}, {-2.5, 3}}
	checkReadings(t, dataset.Matrix, []reading{
		{"plain", "0,1\n-2.5,3\n", "", m, nil, ""},
		{"pasted", "0\t1\r\n-2,5\t3\r\n", "", m, nil, ""},
		{"MATLAB", "   0.0000000e+00   1.0000000e+00\n  -2.5000000e+00   3.0000000e+00\n", "", m, nil, ""},
		{"named", ",left,right\nup,0,1\ndown,-2.5,3\n", "", m, nil, "index column"},
		{"named rows", "up 0 1\ndown -2.5 3\n", "", m, nil, "index column"},
		{"printed by R", "     [,1] [,2]\n[1,]  0.0    1\n[2,] -2.5    3\n", "", m, nil, "index column"},
		{"remarks", "a,b,note\n0,1,checked\n-2.5,3,\n", "", m, nil, "text column"},
		{"totals", ",a,b\nr1,0,1\nr2,-2.5,3\nTotal,-2.5,4\n", "", m, nil, "totals"},
		{"a row that counts up", "0,1,2\n1,0,1\n2,1,0\n", "", matrix{{0, 1, 2}, {1, 0, 1}, {2, 1, 0}}, nil, "header=true"},
		{"fractions", "a,b\n1/2,1\n1/3,2\n", "", matrix{{0.5, 1}, {1.0 / 3, 2}}, nil, ""},
		{"a row of zeros", "0,0\n1,2\n", "", matrix{{0, 0}, {1, 2}}, nil, ""},
		{"one row", "1 2 3", "", matrix{{1, 2, 3}}, nil, ""},
		{"one column", "1\n2\n", "", matrix{{1}, {2}}, nil, ""},
		{"not standardised", "0,1\n-2.5,3\n", "standardize=true", m, nil, "standardize is not used"},
	})
	checkFaults(t, dataset.Matrix, []fault{
		{"a gap", "1,2\n3,\n", "", "line 2, column 2: a value is missing", ""},
		{"a gap in the corner", ",5,7\n3,4,5\n", "", "line 1, column 1: a value is missing", ""},
		{"mostly words", "1,2\n3,x\n4,z\n", "", "line 2, column 2", "ignore"},
		{"a column of gaps", "1,NaN,2\n3,NaN,4\n", "", "line 1, column 2: a value is missing", ""},
	})
	checkReadings(t, dataset.AffineOperator, []reading{
		{"square", "0,1\n-2.5,3\n", "", m, nil, ""},
		{"q last", "0,1,7\n-2.5,3,8\n", "", m, vector{7, 8}, ""},
		{"q last, under any name", "a,b,c\n0,1,7\n-2.5,3,8\n", "", m, vector{7, 8}, ""},
		{"q last, under pandas' numbers", "0,1,2\n0,1,7\n-2.5,3,8\n", "header=true", m, vector{7, 8}, ""},
		{"a row may be missing", "x1,x2,x3\n0,1,7\n-2.5,3,8\n", "", m, vector{7, 8}, `though it is named "x3"`},
		{"the rows may be numbered", "1,5,0,7\n2,0,5,8\n3,1,1,4\n", "", matrix{{1, 5, 0}, {2, 0, 5}, {3, 1, 1}}, vector{7, 8, 4}, "rownames=true"},
		{"q by name", "Q,a,b\n7,0,1\n8,-2.5,3\n", "", m, vector{7, 8}, ""},
		{"q by key", "0,7,1\n-2.5,8,3\n", "label=2", m, vector{7, 8}, ""},
	})
	checkFaults(t, dataset.AffineOperator, []fault{
		{"not square", "1,2\n3,4\n5,6\n", "", "3 rows and 2 columns", ""},
		{"q of words", "a,b\n1,p\n", "label=b", "line 2, column 2", "ignore"},
	})
}

func TestTableSummary(t *testing.T) {
	const content = "Survey\n;Name;Größe;Note;Note;Sold\n0;Ann;1,5;;1;yes\n1;Bo;;;2;no\n2;Cy;2,5;;3;No\n"
	d := read(t, dataset.Classify, content, "ignore=5&label=sold")
	warnings := d.Summary.Warnings
	d.Summary.Warnings = nil
	same(t, "summary", d.Summary, dataset.Summary{
		Format: "CSV", Encoding: "UTF-8", Separator: "semicolon", Decimal: "comma", Header: true, Skipped: 1,
		Rows: 2, Columns: 1, Entries: 2, Names: []string{"Größe"},
		Label: "Sold", Candidates: []string{"Name", "Größe", "Sold"},
		Classes: []dataset.Class{{Name: "No", Count: 1}, {Name: "yes", Count: 1}}, Positive: "yes", RowsLeftOut: 1,
		Fields: []dataset.Field{
			{Name: "column 1", Role: dataset.Index}, {Name: "Name", Role: dataset.Text}, {Name: "Größe", Role: dataset.Feature, Missing: 1},
			{Name: "Note (column 4)", Role: dataset.Empty, Missing: 3}, {Name: "Note (column 5)", Role: dataset.Ignored}, {Name: "Sold", Role: dataset.Label},
		},
		Preview: []dataset.Record{
			{Line: 3, Cells: []string{"0", "Ann", "1,5", "", "1", "yes"}},
			{Line: 4, Cells: []string{"1", "Bo", "", "", "2", "no"}},
			{Line: 5, Cells: []string{"2", "Cy", "2,5", "", "3", "No"}},
		},
	})
	if len(warnings) != 5 {
		t.Errorf("want warnings of the title, the text, index and empty columns, and the row; got %q", warnings)
	}
}

func TestNamesStayText(t *testing.T) {
	d := read(t, dataset.Classify, "<img src=x>,=1+1,\"two\nlines\x07\",y\n1,2,3,1\n4,5,6,0\n", "")
	same(t, "names", d.Names(), []string{"<img src=x>", "=1+1", "two lines"})
	same(t, "A", rowsOf(d), matrix{{1, 2, 3}, {4, 5, 6}})
}

func TestAFirstRowThatCountsFromZeroIsDoubtedOnlyWithoutAName(t *testing.T) {
	for content, doubted := range map[string]bool{"0,1,2\n3,1,2\n5,0,1\n": true, "top,0,1,2\nmiddle,3,1,2\nbottom,5,0,1\n": false} {
		d := read(t, dataset.Matrix, content, "")
		if said := strings.Join(d.Summary.Warnings, " "); d.A.Rows != 3 || strings.Contains(said, "pandas") != doubted {
			t.Errorf("%q gives %d rows and the warnings %q", content, d.A.Rows, said)
		}
	}
}
