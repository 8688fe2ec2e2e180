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
	"github.com/aurea-vi/aurea/solver/internal/kernel"
	"github.com/aurea-vi/aurea/solver/param"
)

// gambit reads the files of that program. After its first fault it finds only the end of the file, so that every loop ends.
type gambit struct {
	source *dataset.Source
	isTree bool
	rest   []byte
	token  []byte // a brace, a word, or a text with its quotes; empty at the end
	line   int    // of the token
	err    error
}

// newGambit returns nil unless the text begins as such a file does.
func newGambit(source *dataset.Source) *gambit {
	r := &gambit{source: source, rest: source.Text, line: source.Line}
	if hard := []byte("\u00a0"); bytes.Contains(r.rest, hard) { // as in text from a web page
		r.rest = bytes.ReplaceAll(r.rest, hard, []byte(" "))
	}
	r.next()
	r.isTree = string(r.token) == "EFG"
	if !r.accept("EFG") && !r.accept("NFG") || !r.accept("1") && !r.accept("2") || !r.accept("R") && !r.accept("D") && !r.atText() {
		return nil
	}
	return r
}

// next passes over blanks, commas, and comments that begin with #.
func (r *gambit) next() {
	text, at := r.rest, len(r.token)
	for comment := false; at < len(text); at++ {
		c := text[at]
		if comment = c == '#' || comment && c != '\n' && c != '\r'; !comment && c > ' ' && c != ',' {
			break
		}
	}
	for i, c := range text[:at] {
		if at < len(text) && (c == '\n' || c == '\r' && text[i+1] != '\n') {
			r.line++
		}
	}
	text, end := text[at:], 1
	switch {
	case len(text) == 0:
		end = 0
	case text[0] == '"':
		for ; end < len(text) && text[end] != '"'; end++ {
			if text[end] == '\\' {
				end++
			}
		}
		if end++; end > len(text) {
			r.fail(errors.New("a quote is opened here and never closed"))
			return
		}
	case text[0] != '{' && text[0] != '}':
		for end < len(text) && text[end] > ' ' && strings.IndexByte(`{}",`, text[end]) < 0 {
			end++
		}
	}
	r.rest, r.token = text, text[:end]
}

func (r *gambit) fail(err error) {
	if r.err == nil && err != nil {
		r.err, r.rest, r.token = faultAt(r.source, r.line, err), nil, nil
	}
}

func (r *gambit) miss(wanted string) {
	found := "the file ends"
	if len(r.token) > 0 {
		found = "found " + param.Quote(tidy(string(r.token)))
	}
	r.fail(errors.New("expected " + wanted + ", but " + found))
}

func (r *gambit) accept(token string) bool {
	is := string(r.token) == token
	if is {
		r.next()
	}
	return is
}

func (r *gambit) expect(token, wanted string) {
	if !r.accept(token) {
		r.miss(wanted)
	}
}

func (r *gambit) atText() bool { return len(r.token) > 0 && r.token[0] == '"' }

// text reads a text in quotes, if one is next.
func (r *gambit) text() string {
	if !r.atText() {
		return ""
	}
	text := r.token[1 : len(r.token)-1]
	r.next()
	return tidy(string(bytes.ReplaceAll(text, []byte(`\"`), []byte(`"`))))
}

// texts reads a list of names in braces.
func (r *gambit) texts(what string, limit int) (names []string) {
	for r.expect("{", "{ and the "+what); r.atText(); {
		if names = append(names, r.text()); len(names) > limit {
			r.fail(pastLimit(limit, what))
		}
	}
	r.expect("}", "a name in quotes, or } after the "+what)
	return names
}

func (r *gambit) number(wanted string) float64 {
	v, ok := number(r.source, r.token)
	if !ok {
		r.miss(wanted)
	} else if math.Abs(v) > largestPayoff {
		r.fail(errPayoff)
	}
	r.next()
	return v
}

// whole reads a whole number from 0 to most.
func (r *gambit) whole(wanted string, most int) int {
	n, err := strconv.Atoi(string(r.token))
	if err != nil || n < 0 || n > most {
		r.miss(wanted)
		return 0
	}
	r.next()
	return n
}

// payoffs reads one for each player, and the closing brace.
func (r *gambit) payoffs(dst []float64) {
	for i := range dst {
		dst[i] = r.number("a payoff for each player")
	}
	r.expect("}", "} after a payoff for each player")
}

func (r *gambit) read() (g *Game, err error) {
	line := r.line
	title := r.text()
	switch players := r.texts("players", limits.Players); {
	case !r.isTree:
		g, err = r.table(players)
	case len(players) == 2:
		g, err = r.tree(players)
	default:
		r.line, err = line, errors.New("the tree has "+phrase.Count(len(players), "player")+"; only one with two can be solved, so give this game in strategic form")
	}
	if r.fail(err); r.err != nil {
		return nil, r.err
	}
	g.Title = title
	return g, nil
}

// table reads the rest of an .nfg file.
func (r *gambit) table(names []string) (*Game, error) {
	n := len(names)
	players, sizes := make([]Player, n), slices.Repeat([]int{1}, n)
	r.expect("{", "{ and the players’ strategies")
	cells, err := countCells(sizes)
	for i := 0; i < n && err == nil; i++ {
		if players[i].Name = names[i]; string(r.token) == "{" {
			players[i].Strategies = r.texts("strategies", limits.Unknowns)
			sizes[i] = len(players[i].Strategies)
		} else {
			sizes[i] = r.whole("each player’s strategies, or their number", math.MaxInt)
		}
		cells, err = countCells(sizes)
	}
	if err != nil {
		return nil, err
	}
	r.expect("}", "} after the strategies of "+phrase.Count(n, "player"))
	r.text()
	outcomes, byOutcome := make([]float64, n), r.accept("{") // outcome 0 pays nothing
	for byOutcome && r.accept("{") {
		if r.text(); len(outcomes) > limits.Payoffs {
			r.fail(pastLimit(limits.Payoffs, "payoffs"))
		}
		outcomes = append(outcomes, make([]float64, n)...)
		r.payoffs(outcomes[len(outcomes)-n:])
	}
	wanted := phrase.Count(cells*n, "payoff")
	if byOutcome {
		r.expect("}", "} after the outcomes")
		wanted = phrase.Count(cells, "number") + " of outcomes, from 0 to " + phrase.Whole(len(outcomes)/n-1)
	}
	for i := range players {
		players[i].Payoffs = make([]float64, cells)
		players[i].Strategies = append(players[i].Strategies, make([]string, sizes[i]-len(players[i].Strategies))...)
	}
	for k := 0; k < cells && r.err == nil; k++ {
		// In the file the first player's strategy changes fastest.
		cell, rest, outcome := 0, k, 0
		for _, size := range sizes {
			cell, rest = cell*size+rest%size, rest/size
		}
		if byOutcome {
			outcome = r.whole(wanted, len(outcomes)/n-1)
		}
		for i := range players {
			if players[i].Payoffs[cell] = outcomes[outcome*n+i]; !byOutcome {
				players[i].Payoffs[cell] = r.number(wanted)
			}
		}
	}
	if r.expect("", "the end of the file after "+wanted); r.err != nil {
		return nil, r.err
	}
	return New(players...)
}

// treeFile is what has been read of an .efg file.
type treeFile struct {
	*gambit
	moves            []Move
	nodes            []Node
	sets, outcomes   map[int]int // by their numbers in the file: a move, and a node that has the outcome
	rounded, changed int         // the first line with rounded chances, and with new payoffs for an outcome
}

// tree reads the rest of an .efg file.
func (r *gambit) tree(players []string) (*Game, error) {
	f := treeFile{gambit: r, sets: map[int]int{}, outcomes: map[int]int{}}
	var lines []int
	for r.text(); len(r.token) > 0; {
		if lines = append(lines, r.line); len(lines) > limits.TreeNodes {
			return nil, pastLimit(limits.TreeNodes, "nodes")
		}
		f.node()
	}
	if r.err != nil {
		return nil, r.err
	}
	g, at, err := grow(players, f.moves, f.nodes)
	if at >= 0 {
		r.line = lines[at]
	}
	if f.rounded > 0 {
		warn(r.source, "The probabilities of chance on line "+strconv.Itoa(f.rounded)+" do not quite add up to 1. Such ones are taken to be rounded, and are scaled.")
	}
	if f.changed > 0 {
		warn(r.source, "Line "+strconv.Itoa(f.changed)+" gives new payoffs to the number of an earlier outcome. Each node has those that were written last.")
	}
	return g, err
}

func (f *treeFile) node() {
	node, line := Node{Move: Leaf}, f.line
	switch {
	case f.accept("t"):
		f.text()
	case f.accept("c"):
		f.text()
		node.Move = f.move(0)
	default:
		f.expect("p", "a node, which begins with c, p or t")
		if f.text(); string(f.token) == "0" {
			f.miss("player 1 or 2")
		}
		node.Move = f.move(f.whole("player 1 or 2", 2))
	}
	outcome := f.whole("the number of an outcome, or 0", math.MaxInt)
	earlier, known := f.outcomes[outcome]
	if f.text(); f.accept("{") {
		if f.payoffs(node.Payoffs[:]); known && node.Payoffs != f.nodes[earlier].Payoffs {
			f.changed = cmp.Or(f.changed, line)
		}
		if outcome > 0 {
			f.outcomes[outcome] = len(f.nodes)
		}
	} else if known {
		node.Payoffs = f.nodes[earlier].Payoffs
	} else if outcome > 0 {
		f.line = line
		f.fail(errors.New("outcome " + strconv.Itoa(outcome) + " has not been given its payoffs"))
	}
	f.nodes = append(f.nodes, node)
}

// move reads an information set, and returns its place among the moves.
func (f *treeFile) move(player int) int {
	line, number := f.line, f.whole("the number of an information set", math.MaxInt/4)
	place, known := f.sets[3*number+player]
	m := Move{Player: player, Name: cmp.Or(f.text(), strconv.Itoa(number))}
	if known && string(f.token) != "{" {
		return place
	}
	for f.expect("{", "{ and the actions of a new information set"); f.atText(); {
		if m.Actions = append(m.Actions, f.text()); player == 0 {
			m.Chances = append(m.Chances, f.number("the action’s probability"))
		}
		if len(m.Actions) > limits.TreeNodes {
			f.fail(pastLimit(limits.TreeNodes, "nodes"))
		}
	}
	if known && player > 0 && string(f.token) == "}" && len(m.Actions) != len(f.moves[place].Actions) {
		f.fail(errors.New("this information set had " + phrase.Count(len(f.moves[place].Actions), "action") + " before, and here has " + strconv.Itoa(len(m.Actions))))
	}
	if f.expect("}", "an action in quotes, or }"); known && player > 0 {
		return place
	}
	if player == 0 && !nearly(kernel.AbsSum(m.Chances), 1, 1e-9, 1) {
		f.rounded = cmp.Or(f.rounded, line)
	}
	f.sets[3*number+player], f.moves = len(f.moves), append(f.moves, m)
	return len(f.moves) - 1
}
