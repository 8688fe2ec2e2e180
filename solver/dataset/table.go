package dataset

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/param"
)

// A table is read in two passes: a survey of what each column holds, and then the numbers of the columns in use.
type table struct {
	*reader
	layout
	columns []column
	rows    int
	label   int   // the column, or −1
	bounds  []int // the columns

	nameColumn int      // the column that names a matrix's rows, or −1
	leading    [][]byte // the first cells of the corner's column; all of them, in a square M

	counting  bool // the first column numbers the rows
	rowNumber int

	comments int // passed over among the rows
	foot     foot
	watch    totalsWatch
	memo     memo
}

func (r *reader) readTable(start cursor) (err error) {
	t := &table{reader: r, label: -1, nameColumn: -1}
	if t.layout, err = r.findLayout(start); err != nil {
		return err
	}
	if t.width > MaxColumns+1 {
		return pastLimit(t.body.line, MaxColumns, "columns")
	}
	t.columns = make([]column, t.width)
	defer t.describeFields()
	for _, step := range []func() error{
		t.nameColumns, t.takeCategories, t.survey, t.ignoreColumns, t.findBounds, t.findRowNames, t.chooseLabel, t.saveRows, t.refusePairs, t.checkColumns, t.chooseMarks, t.fill,
	} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// splitter reads numbers too, unless missing names some, or the separator is a run of blanks or might be part of one.
func (t *table) splitter(c cursor) splitter {
	return splitter{cursor: c, separator: t.separator, keep: t.width, reads: t.gaps.numbers == nil && strings.IndexByte(",;\t|", t.separator) >= 0}
}

// pad gives the record all the cells that are kept.
func (s *splitter) pad() {
	for len(s.cells) < s.keep {
		s.cells = append(s.cells, nil)
	}
	for len(s.plain) < s.keep {
		s.plain = append(s.plain, plainCell{kind: word})
	}
}

// eachRow calls visit with every row of data, which has a cell for each column.
func (t *table) eachRow(share float64, visit func(row *record, from cursor) error) error {
	t.beginPass(len(t.body.text), share)
	t.comments = 0
	var (
		above        []byte // the first cell of the last row of data
		rows, blanks int    // blanks counts the rows that followed an empty one
		afterBlank   bool
		totalIsValue bool // of the first column, so that it does not mark a row of totals
		dataUntil    int  // the foot does not begin before this
	)
	s := t.splitter(t.body)
	for !s.done() {
		if err := t.reach(s.at); err != nil {
			return err
		}
		from, hashed := s.cursor, s.text[s.at] == '#'
		if hashed && s.atComment() {
			t.comments++
			s.nextLine()
			continue
		}
		if err := s.split(); err != nil {
			return err
		}
		if s.filled == 0 {
			afterBlank = true
			continue
		}
		fits, totals := s.width >= t.least && s.filled <= t.width, totalsRank(s.cells[0]) == 2
		if hashed && s.width == 1 && !fits {
			t.comments++
			continue
		}
		if from.at >= dataUntil && (totals && !totalIsValue || rows > 0 && t.beginsNotes(from, &s.record, above, afterBlank && blanks == 0)) {
			if t.foot, dataUntil = t.readFoot(from); dataUntil == 0 {
				return nil
			}
		}
		if !fits {
			return t.brokenLine(s.record)
		}
		if afterBlank && rows > 0 {
			blanks++
		}
		above, rows, afterBlank, totalIsValue = s.cells[0], rows+1, false, totalIsValue || totals
		s.pad()
		if err := visit(&s.record, from); err != nil {
			return err
		}
	}
	return nil
}

func (t *table) brokenLine(row record) error {
	message := "the line has " + phrase.Count(row.width, "cell") + ", but the table has " + phrase.Count(t.width, "column")
	if t.separator == ',' && row.width > t.width {
		message += "; a cell with a comma in it needs quotes"
	}
	fault := &Error{Line: row.line, Column: min(row.width, t.width) + 1, Message: message}
	if t.header == nil && row.line == t.body.line {
		fault.Key, fault.Candidates = "skip", []string{itoa(row.line)}
		fault.Message += "; if it is a title, set skip=" + itoa(row.line)
	} else if k, _ := numberKind(row.cells[0]); k == word {
		fault.Message += `; if it is a note, delete it or begin it with "# "`
	}
	return fault
}

// fill reads the columns in use into A and B.
func (t *table) fill() (err error) {
	var used []int
	entries := 0
	for j := range t.columns {
		switch c := &t.columns[j]; {
		case c.role != Feature:
		case t.isCategorical(c):
			used, entries = append(used, j), entries+t.rows
			t.Summary.Names = append(t.Summary.Names, c.indicators()...)
		default:
			used, entries = append(used, j), entries+int(c.nonZeros)
			t.Summary.Names = append(t.Summary.Names, c.name)
			if t.task == Columns {
				entries += c.missing()
			}
		}
	}
	if len(t.Summary.Names) > MaxColumns {
		return pastLimit(0, MaxColumns, "columns")
	}
	var labels *classes
	t.A, err = build(t.rows, entries, t.memo.room(entries), func(b *builder) error {
		t.watch = totalsWatch{columns: make([]running, t.width)}
		if t.label >= 0 {
			t.B = make([]float64, 0, cap(b.Start))
			if t.wantsClasses() || !t.columns[t.label].numeric {
				labels = newClasses()
			}
		}
		share := 1.0
		if b.dry {
			share = 0.5
		}
		add := func(row *record, _ cursor) error { return t.addRow(b, row, used, labels) }
		if t.memo.values != nil {
			return t.replay(add)
		}
		return t.eachRow(share, add)
	})
	if err != nil {
		return err
	}
	t.A.Cols = len(t.Summary.Names)
	if err := t.reportLeftOut(); err != nil {
		return err
	}
	t.settleCategories(used)
	switch {
	case !t.task.labelled():
		return t.finishMatrix()
	case labels != nil:
		return t.offerOtherLabels(t.signLabels(labels))
	}
	return nil
}

func (t *table) addRow(b *builder, row *record, used []int, labels *classes) error {
	complete, k := true, 0
	for _, j := range used {
		if known := row.plain[j]; known.kind == markless && t.watch.row.differs && !t.columns[j].coded { // as nearly every cell is
			if t.watch.columns[j].add(known.value); known.value != 0 {
				b.add(k, known.value)
			}
			k++
			continue
		}
		if c := &t.columns[j]; t.isCategorical(c) {
			rank := c.rankOf(row.cells[j])
			if complete = complete && rank >= 0; rank > 0 {
				b.add(k+rank-1, 1)
			}
			k += len(c.categories) - 1
			continue
		}
		v, present, err := t.value(row, j)
		if err != nil {
			return err
		}
		if present {
			t.watch.see(j, v)
		} else if t.task == Columns {
			v, present = math.NaN(), true
		}
		if complete = complete && present; v != 0 {
			b.add(k, v)
		}
		k++
	}
	var label float64
	if t.label >= 0 {
		var present bool
		var err error
		if label, present, err = t.labelOf(row, complete, labels); err != nil {
			return err
		}
		if complete = complete && present; present && labels == nil {
			t.watch.see(t.label, label)
		}
	}
	if t.watchRow(row, complete); !complete {
		b.dropRow()
		return nil
	}
	if t.label >= 0 && !b.dry {
		t.B = append(t.B, label)
	}
	if t.bounds != nil && !b.dry {
		if err := t.addBounds(row); err != nil {
			return err
		}
	}
	if t.nameColumn >= 0 && !b.dry && t.rows <= MaxColumns {
		t.RowNames = append(t.RowNames, display(row.cells[t.nameColumn]))
	}
	return b.endRow(row.line)
}

// labelOf returns a row's target, or the number of its class. A class is counted only if the row is complete.
func (t *table) labelOf(row *record, complete bool, labels *classes) (label float64, present bool, err error) {
	if t.columns[t.label].numeric {
		label, present, err = t.value(row, t.label)
		if labels == nil || !present || !complete {
			return label, present, err
		}
		return float64(labels.ofNumber(label)), true, labels.checkCount()
	}
	k, v := t.gaps.classify(row.cells[t.label])
	switch {
	case k == gap || !complete:
		return 0, false, nil
	case k == markless:
		return float64(labels.ofNumber(v)), true, labels.checkCount()
	}
	return float64(labels.ofWord(row.cells[t.label])), true, labels.checkCount()
}

// value reads a cell of a numeric column.
func (t *table) value(row *record, j int) (v float64, present bool, err error) {
	cell, c := row.cells[j], &t.columns[j]
	if known := row.plain[j]; known.kind == markless || known.kind != word && c.mark == '.' {
		return known.value, true, nil
	}
	v, ok := number(cell, c.mark)
	if ok && !slices.Contains(t.gaps.numbers, v) {
		return v, true, nil
	}
	k, v := t.gaps.classify(cell)
	switch {
	case k == markless: // a fraction
		return v, true, nil
	case k == word:
		return 0, false, t.strayWord(j, place{row.line, cell})
	case k.isNumber() && !ok:
		return 0, false, t.wrongMark(j, place{row.line, cell})
	case !t.task.labelled():
		return 0, false, &Error{Line: row.line, Column: j + 1, Message: gapInMatrix}
	}
	return 0, false, nil
}

// reportLeftOut counts what was not used, and fails if that is everything.
func (t *table) reportLeftOut() error {
	var gappy []*column
	for j := range t.columns {
		if c := &t.columns[j]; (c.role == Feature || c.role == Label) && c.missing() > 0 {
			gappy = append(gappy, c)
		}
	}
	var where []string
	var worst *column
	for _, c := range gappy {
		if len(where) < mostListed {
			where = append(where, phrase.Whole(c.missing())+" in "+param.Quote(c.name))
		}
		if worst = cmp.Or(worst, c); c.missing() > worst.missing() {
			worst = c
		}
	}
	t.Summary.RowsLeftOut = t.rows - t.A.Rows
	switch {
	case t.A.Rows == 0:
		fault := &Error{Key: "ignore", Message: "no row is left, since every one has a missing cell (" + joined(where, len(gappy)) + "); leave columns out with ignore"}
		if worst != nil {
			fault.Candidates = []string{worst.name}
		}
		return fault
	case t.Summary.RowsLeftOut > 0:
		remedy := ""
		if 3*t.Summary.RowsLeftOut > t.rows && worst != nil && worst.role == Feature && t.predicts {
			remedy = " To keep more of them, leave out " + param.Quote(worst.name) + " with ignore."
		}
		t.warn(phrase.Count(t.Summary.RowsLeftOut, "row") + " left out for missing cells: " + joined(where, len(gappy)) + "." + remedy)
	}
	t.warnFoot(t.foot.totals, "totals")
	t.warnFoot(t.foot.notes, "a note")
	t.warnTotals()
	if t.comments > 0 {
		t.warn("Passed over " + phrase.Count(t.comments, "comment line") + " among the rows.")
	}
	return nil
}
