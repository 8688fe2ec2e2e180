package dataset

import (
	"bytes"
	"slices"

	"github.com/aurea-vi/aurea/internal/phrase"
)

// isLIBSVM reports whether most of the first lines are made of index:value pairs.
func isLIBSVM(c cursor) bool {
	const votes, mostLines, mostWords = 50, 10_000, 50
	var yes, no int
	for seen := 0; !c.done() && yes+no < votes && seen < mostLines; seen++ {
		w := uncommented(c.nextWords())
		first := w.next()
		var pairs, others int
		for pairs+others < mostWords && len(w.next()) > 0 {
			if isPair(w.text[w.from:w.to]) {
				pairs++
			} else {
				others++
			}
		}
		_, isLabel := plainNumber(first)
		switch {
		case pairs > 0 && pairs >= others, pairs+others == 0 && isPair(first):
			yes++
		case others > 0, len(first) > 0 && !isLabel:
			no++
		}
	}
	return yes > 0 && yes >= no
}

// isPair is lenient, so that a file with a bad pair is still known, and gets the right message.
func isPair(item []byte) bool {
	index, value, found := bytes.Cut(item, []byte(":"))
	_, isIndex := plainNumber(index)
	return found && (isIndex || isExtra(index)) && !bytes.ContainsAny(value, ":;|") && bytes.Count(value, []byte(",")) < 2
}

// isExtra knows SVMlight's query, slack and cost items.
func isExtra(name []byte) bool {
	return len(name) <= len("cost") && slices.Contains([]string{"qid", "sid", "cost"}, string(bytes.ToLower(name)))
}

func uncommented(w words) words {
	if hash := bytes.IndexByte(w.text, '#'); hash >= 0 {
		w.text = w.text[:hash]
	}
	return w
}

// A libsvm is one pass over a file of lines "label[:weight] [qid:n] index:value … [# comment]".
type libsvm struct {
	*reader
	rows *builder
	libsvmLabels
	least, most int // of the indices
	mostLine    int
	costs       bool
	leftOut     int
}

func (r *reader) readLIBSVM(start cursor) (err error) {
	r.Summary.Format = "LIBSVM"
	r.warnUnused("a LIBSVM file", "ignore", "header")
	if r.task != Matrix {
		r.warnUnused("a LIBSVM file, whose label comes first in each line", "label")
	}
	start, fromZero := r.passPreamble(start)
	rest := start.text[start.at:]
	const shortestPair, shortestLine = len(" 1:1"), len("1\n")
	rows := min(countLineEnds(rest), len(rest)/shortestLine) + 1
	entries := min(bytes.Count(rest, []byte(":")), len(rest)/shortestPair+1)
	var pass *libsvm
	r.A, err = build(rows, entries, nil, func(b *builder) error {
		pass = &libsvm{reader: r, rows: b, least: MaxColumns, most: -1}
		pass.begin(cap(b.Start))
		return pass.readLines(start)
	})
	if err != nil {
		return err
	}
	if err := pass.shape(fromZero); err != nil {
		return err
	}
	return pass.finishLabels()
}

// passPreamble moves past comments and titles, notes whether scikit-learn's comment says that indices
// count from 0, and takes the preview.
func (r *reader) passPreamble(c cursor) (start cursor, fromZero bool) {
	var titles []words
	for start = c; !c.done(); start = c {
		w := c.nextWords()
		fromZero = fromZero || bytes.Contains(w.text, []byte("# Column indices are zero-based"))
		w = uncommented(w)
		first := w.next()
		if len(first) == 0 {
			continue
		}
		second := w.next()
		if k, _ := r.gaps.classify(first); k != word || isPair(first) || len(second) == 0 || isPair(second) ||
			r.values.Has("skip") || len(titles) == sampleRows {
			break
		}
		titles = append(titles, w)
	}
	if r.Summary.Skipped = r.values.Int("skip"); len(titles) > 0 {
		r.Summary.Skipped = start.line - 1
		r.warnTitle(len(titles), titles[0].text)
	}
	for c = start; !c.done() && len(r.Summary.Preview) < previewRows; {
		if record := uncommented(c.nextWords()).record(); record.Cells != nil {
			r.Summary.Preview = append(r.Summary.Preview, record)
		}
	}
	return start, fromZero
}

func (r *reader) warnTitle(lines int, first []byte) {
	r.warn("Passed over " + phrase.Count(lines, "line") + " above the data as a title, from " + quote(bytes.TrimSpace(first)) + ".")
}

func (p *libsvm) readLines(c cursor) error {
	share := 1.0
	if p.rows.dry {
		share = 0.5
	}
	p.beginPass(len(c.text), share)
	for !c.done() {
		if err := p.reach(c.at); err != nil {
			return err
		}
		if err := p.readLine(uncommented(c.nextWords())); err != nil {
			return err
		}
	}
	return nil
}

func (p *libsvm) readLine(w words) error {
	if len(w.next()) == 0 {
		return nil
	}
	label, err := p.readLabel(&w)
	if err != nil {
		return err
	}
	complete, err := p.readPairs(w)
	if err != nil {
		return err
	}
	if !complete || label.missing {
		p.leftOut++
		p.rows.dropRow()
		return nil
	}
	if err := p.keepLabel(label); err != nil {
		return err
	}
	return p.rows.endRow(w.line)
}

// shape settles the number of columns, and makes the indices count from 0.
func (p *libsvm) shape(fromZero bool) error {
	a := &p.A
	if !fromZero && p.least > 0 {
		p.Summary.FirstIndex = 1
		for k := range a.Index {
			a.Index[k]--
		}
	}
	a.Cols = p.most + 1 - p.Summary.FirstIndex
	p.Summary.RowsLeftOut = p.leftOut
	switch {
	case a.Cols > MaxColumns:
		return pastLimit(p.mostLine, MaxColumns, "columns")
	case a.Rows == 0:
		return &Error{Message: "no row is left: every one has a missing value"}
	case a.Cols < 1:
		return &Error{Message: "the file has labels, but no index:value pairs"}
	case p.leftOut > 0:
		p.warn(phrase.Count(p.leftOut, "row") + " left out for missing values.")
	}
	if p.task == AffineOperator {
		if a.Rows > MaxColumns {
			return pastLimit(0, MaxColumns, "columns")
		}
		a.Cols = max(a.Cols, a.Rows) // the format cannot show last columns that are all 0
		return p.checkSquare()
	}
	return nil
}

func (r *reader) checkSquare() error {
	if r.A.Rows == r.A.Cols {
		return nil
	}
	return &Error{Message: "the matrix has " + phrase.Count(r.A.Rows, "row") + " and " + phrase.Count(r.A.Cols, "column") +
		", but M must be square; one more column may hold q"}
}
