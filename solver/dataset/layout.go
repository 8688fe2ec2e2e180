package dataset

import (
	"bytes"

	"github.com/aurea-vi/aurea/internal/phrase"
)

// A layout says where a table's header and rows are.
type layout struct {
	separator byte
	header    *cursor // nil if there is none
	body      cursor
	width     int
	least     int  // the cells that a row must have: it may lack empty columns at the end
	corner    int  // the column that may name the rows
	rowNames  bool // the header has no cell for the first column, as R writes it
}

// firstRow returns the row at which the table begins, and whether that is its header.
func (r *reader) firstRow(t top) (first int, header bool, err error) {
	if !r.values.Has("skip") {
		if first = t.findHeader(); first < 0 {
			first = t.passTitles()
			if first > 0 && t.hasRowNames(first-1) {
				first--
			}
		} else if t.isOverHeader(first, r.task) {
			first++
		}
	}
	if r.values.Has("header") {
		return first, r.values.Bool("header"), nil
	}
	if t.isHeader(first) || t.hasRowNames(first) || t.separator == '|' && first+1 < len(t.rows) && isRule(t.rows[first+1]) {
		return first, true, nil
	}
	row := t.rows[first]
	if t.commentedHeader(first) != nil && t.isData(row) {
		return first, false, nil
	}
	weight, corner := t.numbersAsNames(first, r.task), row.cells[t.cornerOf(row)]
	switch {
	case weight == even:
		cause := "the numbers of this row are in order, so it"
		if !inSequence(numbersOf(row, 0)) {
			cause = "this row begins with " + quote(corner) + " and goes on with numbers, so it"
		}
		return first, false, &Error{
			Line: row.line, Key: "header", Candidates: []string{"true", "false"},
			Message: cause + " may name the columns or be data; set header=true or header=false",
		}
	case weight == slight:
		r.warn("Used line " + itoa(row.line) + " as data, though its numbers might name the columns. Set header=true if they do, or header=false if not.")
	case weight == decided && !r.task.labelled() && len(corner) > 0 && t.isData(row):
		r.warn("Took line " + itoa(row.line) + " for the columns' names, with the caption " + quote(corner) + ". Set header=false if it is a row of the matrix.")
	case weight == 0 && t.likeDefaultNames(first):
		r.warn("Used line " + itoa(row.line) + " as data, though pandas and others number columns like this. Set header=true if these are names, or header=false if not.")
	}
	return first, weight == decided, nil
}

func (r *reader) findLayout(c cursor) (layout, error) {
	t := newTop(r.findSeparator(c))
	if !r.madeText() {
		r.noteSeparator(t.separator)
	}
	if len(t.rows) == 0 {
		return layout{}, &Error{Message: "the file has no rows of data"}
	}
	first, header, err := r.firstRow(t)
	row := t.rows[first]
	r.Summary.Skipped, r.Summary.Header = row.line-1, header
	if err == nil && !header && first > 0 {
		err = t.checkLastTitle(first)
	}
	if err != nil {
		r.previewSample(t.rows)
		return layout{}, err
	}
	if first > 0 {
		start := t.rows[0].start
		title := start.nextLine()
		if r.madeText() { // whose quotes are not the user's
			title = bytes.Join(t.rows[0].cells, []byte(","))
		}
		r.warnTitle(first, bytes.Trim(title, separators))
	}
	l := layout{separator: t.separator, body: row.start, width: t.width, least: t.least, corner: t.margin}
	switch commented := t.commentedHeader(first); {
	case commented != nil && t.isData(row) && (!r.values.Has("header") && !header || r.values.Bool("header")):
		l.header, r.Summary.Header, r.Summary.Skipped = commented, true, commented.line-1
	case header:
		l.header, l.body = &row.start, cursor{text: c.text, at: len(c.text)}
		l.rowNames = row.width == t.width-1 && !t.fits(row)
		if l.rowNames {
			l.corner = 0
		} else if !r.task.labelled() {
			l.corner = min(t.cornerOf(row), t.width-1)
		}
		if first+1 < len(t.rows) {
			l.body = r.passUnits(t, first+1)
		}
	}
	return l, nil
}

// checkLastTitle refuses to pass over what looks like a header of the wrong width.
func (t top) checkLastTitle(first int) error {
	title := t.rows[first-1]
	if title.filled-leadingBlanks(title) < 2 || t.rows[first].afterBlank || t.separator == ' ' {
		return nil
	}
	message := "the header has " + phrase.Count(title.width, "cell") + ", but the rows have " + itoa(t.width)
	if t.separator == ',' && title.width < t.width {
		message += " (numbers with a comma in them need quotes, or another separator)"
	}
	return &Error{
		Line: title.line, Column: min(title.width, t.width) + 1, Key: "skip", Candidates: []string{itoa(title.line)},
		Message: message + "; if it is a title, set skip=" + itoa(title.line),
	}
}

// passUnits returns the start of the rows: row i, or the next if that one holds only units or a rule.
func (r *reader) passUnits(t top, i int) cursor {
	row := t.rows[i]
	numeric, all := t.against(row, 0), tallyOf(row)
	alone := numeric.words() == 1 && all.words() == 1 && t.least > 1                             // so not a row with one stray word
	named := !r.task.labelled() && t.withoutMargin(row).kinds[0] == word && !t.numeric[t.margin] // as a matrix's rows are
	units := (numeric.words() > 1 || alone) && all.numbers() == 0 && !named && !t.failsAsNumbers(row) && !t.recurs(i)
	if !units && !isRule(row) || !t.fits(row) || i+1 == len(t.rows) {
		return row.start
	}
	r.warn("Passed over line " + itoa(row.line) + ", below the header, as a row of units: it has no numbers.")
	return t.rows[i+1].start
}

func (r *reader) noteSeparator(separator byte) {
	if known := bytes.IndexByte([]byte(separators), separator); known >= 0 {
		r.Summary.Separator = separatorNames[known]
	}
	switch separator {
	case ',', ';':
		r.Summary.Format = "CSV"
	case '\t':
		r.Summary.Format = "TSV"
	default:
		r.Summary.Format = "table"
	}
}

//go:noinline
func (r *reader) previewSample(rows []sampled) {
	for _, row := range rows {
		r.preview(row.record)
	}
}

func (r *reader) preview(row record) {
	if len(r.Summary.Preview) == previewRows {
		return
	}
	shown := Record{Line: row.line}
	for _, cell := range row.cells[:min(len(row.cells), mostFields)] {
		shown.Cells = append(shown.Cells, display(cell))
	}
	r.Summary.Preview = append(r.Summary.Preview, shown)
}
