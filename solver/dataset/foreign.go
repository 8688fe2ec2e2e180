package dataset

import (
	"bytes"
	"strings"
)

const (
	saveAsCSV   = "; save the data as CSV"
	saveSheet   = "; save it as .xlsx or CSV (File, Save As), or copy the cells and paste them"
	unpackFirst = "; unpack it first (only gzip and bzip2 are read as they are)"

	officeMagic = "\xd0\xcf\x11\xe0"
)

// foreignFormats are files that people try, each known by its first bytes.
var foreignFormats = []struct{ magic, what string }{
	{officeMagic, "an old Excel workbook (.xls) or another Office file" + saveSheet},
	{"\xfd7zXZ\x00", "an xz archive" + unpackFirst},
	{"\x28\xb5\x2f\xfd", "a Zstandard archive" + unpackFirst},
	{"7z\xbc\xaf", "a 7-Zip archive" + unpackFirst},
	{"Rar!\x1a", "a RAR archive" + unpackFirst},
	{"PAR1\x15", "a Parquet file" + saveAsCSV},
	{"MATLAB 5.0 MAT", "a MATLAB file" + saveAsCSV + ", with writematrix"},
	{"MATLAB 7.3 MAT", "a MATLAB file" + saveAsCSV + ", with writematrix"},
	{"Octave-1-", "a binary file of Octave; write it with save -text"},
	{"\x89HDF", "an HDF5 file" + saveAsCSV},
	{"SQLite format 3", "an SQLite database" + saveAsCSV},
	{"%PDF-", "a PDF document" + saveAsCSV},
	{"\x89PNG", "a picture" + saveAsCSV},
	{"\xff\xd8\xff", "a picture" + saveAsCSV},
}

func refuseForeign(content []byte) error {
	if what := foreignFormat(content); what != "" {
		return &Error{Message: "this is " + what}
	}
	return nil
}

func foreignFormat(content []byte) string {
	if hasPrefix(content, officeMagic) && bytes.Contains(content, []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00")) {
		return "an encrypted workbook or another Office file; open it and save it without a password"
	}
	const tarMagicAt = 257
	if len(content) > tarMagicAt && hasPrefix(content[tarMagicAt:], "ustar") && content[tarMagicAt-1] == 0 {
		return "a tar archive; take the data file out of it first"
	}
	for _, format := range foreignFormats {
		if hasPrefix(content, format.magic) {
			return format.what
		}
	}
	return ""
}

// foreignZip says what a zip archive is that holds no workbook, by the names in it.
func foreignZip(content []byte) string {
	for _, format := range []struct{ name, what string }{
		{"xl/workbook.bin", "a binary Excel workbook (.xlsb)" + saveSheet},
		{"opendocument.spreadsheet", "an OpenDocument workbook" + saveSheet},
		{"word/document", "a Word document; copy the table's cells and paste them, or save them as CSV"},
		{"Index/Document.iwa", "a document of Numbers; export it to Excel or CSV"},
		{".npy", "an archive of NumPy arrays (.npz); write the one to read with numpy.save"},
	} {
		if bytes.Contains(content, []byte(format.name)) {
			return format.what
		}
	}
	return "a zip archive" + unpackFirst
}

// refuseMarkup names the kinds of text that would otherwise fail as a strange table.
func refuseMarkup(c cursor) error {
	head := bytes.TrimLeft(c.text[c.at:], " \t\r\n")
	head = bytes.ToLower(bytes.Join(bytes.Fields(head[:min(len(head), 64)]), nil))
	for _, format := range []struct{ opening, what string }{
		{"<!doctype", "a web page, not a data file; download the raw file"},
		{"<html", "a web page, not a data file; download the raw file"},
		{"<?xml", "XML" + saveAsCSV},
		{`{\rtf`, "rich text; save it as plain text or CSV"},
		{`{"`, "JSON" + saveAsCSV},
		{"[{", "JSON" + saveAsCSV},
		{"[[", "JSON or a printed array" + saveAsCSV + ", or remove the brackets"},
		{"versionhttps://git-lfs", "a Git LFS pointer, not the data itself; run git lfs pull"},
	} {
		if hasPrefix(head, format.opening) {
			return &Error{Message: "this is " + format.what}
		}
	}
	return nil
}

// refusePrinted names the ways of printing a matrix that would pass for a table of other numbers.
func refusePrinted(c cursor) error {
	const remedy = "; write the matrix to a file, with writematrix(full(A)), Octave's save or scipy.io.mmwrite"
	for seen := 0; seen < sampleRows && !c.done(); seen++ {
		w := c.nextWords()
		if len(w.text) > longestName {
			return nil
		}
		items := strings.Fields(strings.ReplaceAll(strings.ReplaceAll(string(w.text), ", ", ","), "->", ""))
		if len(items) < 2 {
			continue
		}
		first, isNumber := plainNumber([]byte(items[0]))
		_, hasValue := plainNumber([]byte(items[1]))
		_, hasColumn := wholeNumber([]byte(items[1]))
		switch {
		case len(items) == 2 && hasValue && isIndexPair(items[0]):
			return &Error{Line: w.line, Key: "decimal", Candidates: []string{"comma"}, Message: "this is a sparse matrix as it is printed" +
				remedy + ". If " + items[0] + " is a negative amount, set decimal=comma"}
		case len(items) == 2 && isNumber && first > 0 && items[1] == "*":
			return &Error{Line: w.line, Message: "this is a printed matrix, rounded and with a common factor" + remedy}
		case len(items) == 4 && items[0] == "Columns" && hasColumn && (items[2] == "through" || items[2] == "and"):
			return &Error{Line: w.line, Message: "this is a matrix printed in blocks of columns" + remedy}
		case isNumber:
			return nil
		}
	}
	return nil
}

// isIndexPair knows (3,4).
func isIndexPair(item string) bool {
	row, column, _ := strings.Cut(strings.Trim(item, "()"), ",")
	_, isRow := wholeNumber([]byte(row))
	_, isColumn := wholeNumber([]byte(column))
	return isRow && isColumn && len(item) == len(row)+len(column)+len("(,)")
}
