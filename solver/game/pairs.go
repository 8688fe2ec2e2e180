package game

import (
	"bytes"
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/param"
)

// pairs reads a table whose cells are pairs of payoffs. It cuts the lines itself, since a bracket guards a separator as a quote does.
type pairs struct {
	source    *dataset.Source
	separator byte // the one that finds the most pairs; 0 if none finds any
	oneLine   bool // semicolons end the rows

	players [2]Player
	header  []string // the last line before the pairs that has any names
	skipped int      // cells before the pairs of a row
	// Some cell has no brackets; some cell is no number with either decimal mark; some cell has a point, or some row a number for its name.
	bare, unlike, numeric bool
	tuples                bool // the first row is payoffs in brackets, so that any fault is that of a game
}

var errEnough = errors.New("enough")

func newPairs(source *dataset.Source) *pairs {
	const sampleBytes, sampleRows = 32 << 10, 40
	p := &pairs{source: source, oneLine: !bytes.ContainsAny(bytes.TrimSpace(source.Text), "\r\n")}
	best, most := byte(0), 0
	for _, p.separator = range []byte("\t|&;, ") {
		found, rows, left := 0, 0, sampleBytes
		_ = p.rows(func(_ int, text []byte) error { // it ends only for having seen enough
			text = text[:min(len(text), left)]
			for _, cell := range p.cells(text) {
				if _, ok := p.pair(cell); ok || isTuple(cell) {
					found++
				}
			}
			if rows, left = rows+1, left-len(text); rows == sampleRows || left == 0 {
				return errEnough
			}
			return nil
		})
		if found > most {
			best, most = p.separator, found
		}
	}
	p.separator = best
	return p
}

func (p *pairs) rows(visit func(line int, text []byte) error) error {
	return p.source.Lines(func(line int, text []byte) (err error) {
		for len(text) > 0 && err == nil {
			var row []byte
			if row, text = text, nil; p.oneLine {
				row, text = cut(row, ';')
			}
			err = visit(line, row)
		}
		return err
	})
}

// cut is bytes.Cut for a separator outside quotes and brackets; one that is not soon closed is only a character.
// A blank does not separate after a comma, and a closing bracket counts as one.
func cut(text []byte, separator byte) (before, after []byte) {
	const longest = 400
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == separator && (c != ' ' || i == 0 || text[i-1] != ',' && text[i-1] != ';') {
			return text[:i], text[i+1:]
		}
		if kind := strings.IndexByte(`(["`, c); kind >= 0 && (c != '"' || i == 0 || text[i-1] == ' ' || text[i-1] == ',') {
			length := 1 + bytes.IndexByte(text[i+1:min(i+longest, len(text))], `)]"`[kind])
			if i += length; length > 0 && c != '"' && separator == ' ' {
				return text[:i+1], text[i+1:]
			}
		}
	}
	return text, nil
}

// cells returns those of a row, up to the last that is not empty, and at most a few more than there can be strategies.
func (p *pairs) cells(text []byte) (cells [][]byte) {
	filled := 0
	for len(text) > 0 && len(cells) < limits.Unknowns+3 {
		var cell []byte
		cell, text = cut(text, p.separator)
		// Markdown and LaTeX put marks around a cell.
		if cell = bytes.Trim(cell, " \t\x00\u00a0\"*`$\\,;"); len(cell) > 0 || p.separator != ' ' {
			cells = append(cells, cell)
		}
		if len(cell) > 0 {
			filled = len(cells)
		}
	}
	return cells[:filled]
}

func unbracket(cell []byte) (inside []byte, bracketed bool) {
	if last := len(cell) - 1; last > 0 && (cell[0] == '(' && cell[last] == ')' || cell[0] == '[' && cell[last] == ']') {
		return bytes.TrimSpace(cell[1:last]), true
	}
	return cell, false
}

// isTuple knows a cell that is meant as payoffs, whether or not it is a pair.
func isTuple(cell []byte) bool {
	inside, bracketed := unbracket(cell)
	return bracketed && bytes.ContainsAny(inside, ",;") && bytes.ContainsAny(inside, "0123456789")
}

// pair reads a cell. Where a semicolon, or a comma and a blank, stands between the payoffs, any other comma is a decimal mark.
func (p *pairs) pair(cell []byte) (payoffs [2]float64, ok bool) {
	cell, bracketed := unbracket(cell)
	var halves [2][]byte
	for _, between := range [...]string{";", ", ", ",", " "} {
		if halves[0], halves[1], ok = bytes.Cut(cell, []byte(between)); ok {
			ok = (between != " " || bracketed) && !bytes.Contains(halves[1], []byte(between))
			break
		}
	}
	for i := 0; i < 2 && ok; i++ {
		half := bytes.Trim(halves[i], " \u00a0*") // a star marks a best reply
		if whole, part, found := bytes.Cut(half, []byte(",")); found && len(part) == 3 && len(bytes.TrimLeft(whole, "+-−0")) > 0 {
			return payoffs, false // 1,500 may be one and a half, or a thousand times that
		} else if found {
			half = bytes.ReplaceAll(half, []byte(","), []byte("."))
		}
		payoffs[i], ok = number(p.source, half)
		ok = ok && bytes.IndexByte(half, '(') < 0 // which a ledger would read as a minus
	}
	return payoffs, ok
}

func (p *pairs) isNumber(cell []byte) bool {
	_, byPoint := p.source.Number(cell)
	_, byComma := p.source.Number(bytes.Map(func(r rune) rune {
		if r == '.' || r == ',' {
			return '.' + ',' - r
		}
		return r
	}, cell))
	return byPoint || byComma
}

func (p *pairs) likeness() Likeness {
	row := func(line int, text []byte) error {
		if err := p.row(line, text); err != nil || !p.bare || len(p.players[1].Strategies) > 1 {
			return err
		}
		return errEnough // one column of bare pairs is two columns of numbers
	}
	switch {
	case p.separator == 0 || p.rows(row) != nil && !p.tuples:
		return No
	case p.tuples || !p.bare:
		return Yes
	case p.separator == ',' && bytes.IndexByte(p.source.Text, '"') < 0:
		return No // 1;2,5;3 is three numbers
	case p.unlike:
		return Yes
	case p.numeric:
		return No // as with 1,234.5
	}
	return Maybe
}

func (p *pairs) read() (*Game, error) {
	if p.separator == 0 {
		return nil, p.source.Fault(0, "found no pair of payoffs such as (3,-1), and no Gambit header such as NFG 1 R. For one number in each cell, use problem=game")
	}
	if err := p.rows(p.row); err != nil {
		return nil, err
	}
	columns := &p.players[1]
	if corner := len(p.header) - len(columns.Strategies); corner >= 0 && (corner <= p.skipped || p.separator == ' ' && corner == 1) {
		copy(columns.Strategies, p.header[corner:])
		if first, second, both := strings.Cut(strings.Join(p.header[:corner], ""), `\`); both {
			p.players[0].Name, columns.Name = first, second
		}
	}
	g, err := New(p.players[:]...)
	if err != nil {
		return nil, faultAt(p.source, 0, err)
	}
	return g, nil
}

// row takes in a line: a title, the names of the columns, a note, or the name of a row and its pairs.
func (p *pairs) row(line int, text []byte) error {
	text, _, _ = bytes.Cut(text, []byte(`\hline`))
	cells, rows, columns := p.cells(text), &p.players[0], &p.players[1]
	start := slices.IndexFunc(cells, func(cell []byte) bool {
		_, ok := p.pair(cell)
		return ok || isTuple(cell)
	})
	switch {
	case len(bytes.Trim(text, "|:-=+,;\" \t")) == 0 || start < 0 && (text[0] == '#' || rows.Strategies == nil && len(cells) == 1 && len(p.header) > 1):
		return nil
	case start < 0 && rows.Strategies == nil:
		p.header = p.header[:0]
		for _, cell := range cells {
			p.header = append(p.header, string(cell))
		}
		return nil
	case start < 0 && !slices.ContainsFunc(cells, p.isNumber) && (len(cells) != p.skipped+len(columns.Strategies) || len(cells) == 1):
		if len(p.source.Summary().Warnings) < 5 {
			warn(p.source, "Line "+strconv.Itoa(line)+" has no payoffs, and is left out.")
		}
		return nil
	case rows.Strategies == nil:
		p.skipped, columns.Strategies = start, make([]string, len(cells)-start)
		p.tuples = start <= 1 && len(cells) > start+1 && !slices.ContainsFunc(cells[start:], func(cell []byte) bool { return !isTuple(cell) })
	case start < 0 || start > p.skipped && len(cells) == p.skipped+len(columns.Strategies):
		start = min(p.skipped, max(len(cells)-1, 0)) // the fault is told below
	}
	if _, err := countCells([]int{len(rows.Strategies) + 1, len(columns.Strategies)}); err != nil {
		return faultAt(p.source, line, err)
	}
	for _, cell := range cells[start:] {
		payoffs, ok := p.pair(cell)
		if !ok {
			return p.noPair(line, cell)
		}
		if max(math.Abs(payoffs[0]), math.Abs(payoffs[1])) > largestPayoff {
			return faultAt(p.source, line, errPayoff)
		}
		_, bracketed := unbracket(cell)
		p.bare, p.unlike = p.bare || !bracketed, p.unlike || !p.isNumber(cell)
		p.numeric = p.numeric || bytes.IndexByte(cell, '.') >= 0
		rows.Payoffs, columns.Payoffs = append(rows.Payoffs, payoffs[0]), append(columns.Payoffs, payoffs[1])
	}
	if len(cells)-start != len(columns.Strategies) {
		return p.source.Fault(line, "row "+strconv.Itoa(len(rows.Strategies)+1)+" has "+phrase.Count(len(cells)-start, "pair")+
			", but the first has "+strconv.Itoa(len(columns.Strategies)))
	}
	return p.nameRow(line, cells[:start])
}

// nameRow reads what stands before the pairs: the strategy's name, and perhaps before that the player's.
func (p *pairs) nameRow(line int, cells [][]byte) error {
	rows, name := &p.players[0], []byte(nil)
	if p.separator == ' ' && !slices.ContainsFunc(cells, p.isNumber) {
		name, cells = bytes.Join(cells, []byte(" ")), nil
	} else if len(cells) > 0 {
		name, cells = cells[len(cells)-1], cells[:len(cells)-1]
	}
	for _, cell := range cells {
		if len(cell) > 0 && (p.isNumber(cell) || cmp.Or(rows.Name, string(cell)) != string(cell)) {
			return p.noPair(line, name)
		}
		rows.Name = cmp.Or(rows.Name, string(cell))
	}
	rows.Strategies, p.numeric = append(rows.Strategies, string(name)), p.numeric || p.isNumber(name)
	return nil
}

func (p *pairs) noPair(line int, cell []byte) error {
	return p.source.Fault(line, cmp.Or(strings.TrimPrefix(param.Quote(tidy(string(cell))), param.Quote("")), "an empty cell")+
		" is not a pair of payoffs; write one as (3,-1) or (1500, 2), or with decimal commas as (1,5; 2). A game of more players needs Gambit's .nfg")
}
