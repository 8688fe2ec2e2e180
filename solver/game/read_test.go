package game_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/game"
)

const (
	numbered = "Player 1: 1|Player 1: 2|Player 2: 1|Player 2: 2"
	named    = "Player 1: Up|Player 1: Down|Player 2: Left|Player 2: Right"
	owned    = "Ann: Up|Ann: Down|Bob: Left|Bob: Right"
	twoSided = `EFG 2 R "" { "A" "B" }` + "\n"
)

// oneGame has the names that each way of writing the same payoffs should give.
var oneGame = map[string]string{
	"(3,-3),(0,5);(1.5,0),(1,2)":        numbered,
	" (3, −3) (0, 5) ; (3/2, 0)(1, 2);": numbered,
	"3,-3 0,5; 1.5,0 1,2":               numbered,
	"(3,-3),(0,5);\n(1.5,0),(1,2)":      numbered,
	"3,-3\t0,5\r\n1.5,0\t1,2\r\n":       numbered,
	"3, -3   0, 5\n1.5, 0   1, 2":       numbered,
	"3,-3;0,5\n15e-1,0;1,2\n":           numbered,
	"3;-3,0;5\n1.5;0,1;2\n":             numbered,
	"3;-3\t0;5\n1,5;0\t1;2\n":           numbered,
	"(3; -3);(0; 5)\n(1,5; 0);(1; 2)\n": numbered,
	"[3 -3], [0 5]\n[1.5 0], [1 2]\n":   numbered,
	"A game\n\n\"3,-3\",\"0,5\",,\n,,,\n\"1½,0\",\"1,2\",,\n\nFrom a book":                                                 numbered,
	",Left,Right\nUp,\"(3,-3)\",\"(0,5)\"\nDown,\"(1.5,0)\",\"(1,2)\"\n":                                                   named,
	",Left,Right\n\"Going\nUp\",\"3,-3\",\"0,5\"\nDown,\"1.5,0\",\"1,2\"":                                                  named,
	"12\" (wide\t3,-3\t0,5\nb\t1.5,0\t1,2":                                                                                 "Player 1: 12\" (wide|Player 1: b|Player 2: 1|Player 2: 2",
	"Left,Right\nUp,(3,-3),(0,5)\nDown,(1.5,0),(1,2)\n":                                                                    named,
	"# Payoffs\n     Left  Right\nUp   3,-3  0,5\nDown 1.5,0 1,2\n":                                                        named,
	"| | Left | Right |\n|---|:-:|:-:|\n| **Up** | 3*, -3 | 0, 5* |\n|Down|$1.5,0$|1,2|":                                   named,
	" & Left & Right \\\\\nUp & 3,-3 & 0,5 \\\\\nDown & 1.5,0 & 1,2":                                                       named,
	"Ann \\ Bob;Left;Right\nUp;3,-3;0,5\nDown;1.5,0;1,2\n":                                                                 owned,
	"\t\tBob\n\t\tLeft\tRight\nAnn\tUp\t3,-3\t0,5\n\tDown\t1.5,0\t1,2\n":                                                   "Ann: Up|Ann: Down|Player 2: Left|Player 2: Right",
	`NFG 1 R "" { "" "" } { 2 2 } 3 -3 3/2 0 0 5 1 2`:                                                                      numbered,
	`NFG 1 D "a \"b\"" {"Ann""Bob"}{{"Up" "Down"}{"Left" "Right"}} "one` + "\n" + `two }" +3.,-3, .15E1 0 0 5 2019/2019 2`: owned,
	`NFG 1 R "" { "x" "x" } { { "a" "a" } { "" "1" } } { { "" 1, 2 } { "w" 3 -3 } { "" 0, 5, } { "" 1.5 0 } } 2 4 3 1`:     "x: a|x: a (2)|x (2): 1|x (2): 1 (2)",
}

func TestEachWayOfWritingAGameIsRead(t *testing.T) {
	for text, names := range oneGame {
		g := parse(t, text)
		p := g.Picture()
		if got := strings.Join(g.Names(), "|"); got != names || fmt.Sprint(p.Payoffs, p.Game.Second) != "[3 0 1.5 1] [-3 5 0 2]" {
			t.Errorf("%q gives %s with %v and %v", text, got, p.Payoffs, p.Game.Second)
		}
	}
}

func TestTheFirstPlayerChangesFastestInAFile(t *testing.T) {
	g := parse(t, `NFG 1 R "" { "A" "B" "C" } { 2 1 3 } { { "" 1 2 3 } { "" 4 5 6 } } 0 0 0 1 2 0`)
	for want, x := range map[string][]float64{"[1 2 3]": {0, 1, 1, 0, 1, 0}, "[4 5 6]": {1, 0, 1, 0, 0, 1}, "[0 0 0]": {1, 0, 1, 0, 1, 0}} {
		if payoffs, _ := g.Outcome(x); fmt.Sprint(payoffs) != want {
			t.Errorf("at %v the payoffs are %v; want %s", x, payoffs, want)
		}
	}
}

var trees = []struct {
	text, names, warning string
	payoffs              []float64
}{
	{twoSided + `t "" 0`, "", "", []float64{0, 0}},
	{twoSided + `p "" 2 7 "" { "l" "" } 0 t "" 1 "" { 4 6 } t "" 2 "" { 3 7 }`, "B: 7: l|B: 7: 2", "", []float64{3, 7}},
	{ // sets and outcomes by their numbers alone, and a fee at an inner node
		twoSided + `"note" p "" 1 1 "s" { "h" "t" } 3 "fee" { -1, 1 } p "" 2 1 "s" { "h" "t" } 0 t "" 1 "" { 1, -1 } t "" 2 "" { -1, 1 } p "" 2 1 0 t "" 2 t "" 1`,
		"A: s: h|A: s: t|B: s: h|B: s: t", "", []float64{-1, 1},
	},
	{ // chance at two nodes of one set, and two sets of one name
		twoSided + `c "" 1 "" { "" 0.333 "" 0.333 "" 0.333 } 0 p "" 1 1 "s" { "a" } 0 t "" 1 "" { 9 0 } p "" 1 2 "s" { "a" } 0 t "" 2 "" { 0 9 } c "" 1 0 t "" 1 t "" 2 t "" 2`,
		"A: s: a|A: s (2): a", "line 2 do not quite add up", []float64{4, 5},
	},
	{twoSided + `c "" 1 "" { "" 1/2 "" .5 } 0 t "" 1 "" { 2 -2 }` + "\n" + `t "" 1 "" { 4 -4 }`, "", "Line 3 gives new payoffs", []float64{3, -3}},
}

func TestTreesAreRead(t *testing.T) {
	for _, want := range trees {
		g, warnings, err := game.Parse(want.text)
		if err != nil {
			t.Fatalf("%q: %v", want.text, err)
		}
		x, names := solve(t, g, nil).X, []string{}
		g.Probabilities(x, func(name string, _ float64) { names = append(names, name) })
		if payoffs, _ := g.Outcome(x); !near(payoffs, want.payoffs, 1e-8) || strings.Join(names, "|") != want.names ||
			!strings.Contains(fmt.Sprint(warnings), want.warning) || (warnings == nil) != (want.warning == "") {
			t.Errorf("%q gives %q, the payoffs %v and the warnings %q", want.text, names, payoffs, warnings)
		}
	}
}

var faults = []struct {
	text  string
	line  int
	words string
}{
	{"1 2\n3 4", 0, "use problem=game"},
	{"(3,3),(0,5);(5,0)", 1, "row 2 has 1 pair, but the first has 2"},
	{"(3,3),(0,5)\n(5,0),(1,x)", 2, `"(1,x)" is not a pair`},
	{"(3,x1),(0,5)\n(5,0),(1,1)", 1, `"(3,x1)" is not a pair`},
	{"(3,3,3),(0,5)\n(5,0),(1,1)", 1, `"(3,3,3)" is not a pair`},
	{"a\t3,3\t0,5\nb\t5\t1,1", 2, `"5" is not a pair`},
	{"a\t3,3\t0,5\nb\t\t1,1", 2, "an empty cell is not"},
	{"a\t3,3\t0,5\nb\t5\t1", 2, `"5" is not a pair`},
	{"a\t3\t0,5\nb\t5\t1,1", 2, `"5" is not a pair`},
	{"(1e200,0)", 1, "between −1e100 and 1e100"},
	{"NFG 1 R \"x\ny\" { \"A\" }\r\n{ 2 }\r1", 4, "expected 2 payoffs, but the file ends"},
	{`NFG 1 R "" { "A" } { 2 } 1 2 3`, 1, `the end of the file after 2 payoffs, but found "3"`},
	{`NFG 1 R "" { "A" } { 2 } 1 1/0`, 1, `found "1/0"`},
	{`NFG 1 R "" { "A" } { 2 } 1 nan`, 1, `found "nan"`},
	{`NFG 1 R "" { "A" } { 0 }`, 1, "each player a strategy"},
	{`NFG 1 R "" { "A" "B" } { 2 }`, 1, "each player’s strategies"},
	{`NFG 1 R "" { "A" } { 2 } { { "" 1 } } 1 2`, 1, "outcomes, from 0 to 1"},
	{`NFG 1 R "" { "A" } { 2 } { { "" 1 2 } } 1 1`, 1, "} after a payoff for each player"},
	{"NFG 1 R\n\"title", 2, "never closed"},
	{`EFG 2 R "" { "A" "B" "C" }` + "\n" + `t "" 0`, 1, "the tree has 3 players"},
	{twoSided, 1, "no node"},
	{twoSided + `p "" 1 1 "" { "a" "b" } 0` + "\n" + `t "" 1 "" { 1 1 }` + "\n" + `t "" 2 "" { 1 2 }`, 4, "add up to 3 here, but to 2 at the first leaf; only a tree with constant sum"},
	{twoSided + `p "" 1 1 "" { "a" "b" } 0` + "\n" + `t "" 0`, 2, "ends before each action"},
	{twoSided + `t "" 0` + "\n" + `t "" 0`, 3, "complete before"},
	{twoSided + `p "" 3 1 "" { "a" } 0 t "" 0`, 2, "player 1 or 2"},
	{twoSided + `p "" 1 1 0 t "" 0`, 2, "actions of a new information set"},
	{twoSided + `t "" 4`, 2, "outcome 4 has not been given"},
	{twoSided + `x "" 4`, 2, "begins with c, p or t"},
	{twoSided + `c "" 1 "" { "" 0.5 "" 0.6 } 0 t "" 0 t "" 0`, 2, "add up to 1.1, not 1"},
	{twoSided + `c "" 1 "" { "" -0.5 "" 0.5 } 0 t "" 0 t "" 0`, 2, "not negative"},
	{twoSided + `c "" 1 "" { "" .5 "" .5 } 0 p "" 1 1 "" { "a" } 0 t "" 0` + "\n" + `p "" 1 1 "" { "a" "b" } 0 t "" 0 t "" 0`, 3, "had 1 action before, and here has 2"},
}

func TestAFaultIsNamedWithItsLine(t *testing.T) {
	for _, fault := range faults {
		_ = refused(t, fault.text, fault.line, fault.words)
	}
}

func TestAGamePastALimitIsRefused(t *testing.T) {
	for words, text := range map[string]string{
		"20 players":           `NFG 1 R "" {` + strings.Repeat(` ""`, 21) + "}",
		"5,000,000 payoffs":    `NFG 1 R "" { "" "" "" } { 1000 9000000000000000000 1000 }`,
		"1,000,000 strategies": `NFG 1 R "" { "" } { 1000001 }`,
		"1,000,000 nodes":      `EFG 2 R "" { "" "" } ` + strings.Repeat("t 0 ", 1_000_001),
	} {
		if err := refused(t, text, 1, "limit of "+words); !errors.Is(err, solver.ErrLimit) {
			t.Errorf("%v is not a limit", err)
		}
	}
}

func TestAGameIsToldFromOtherTables(t *testing.T) {
	for want, texts := range map[game.Likeness][]string{
		game.Yes: {
			`NFG 1 R "cut short`, "# mine\nEFG 2 R", "(3,3),(0,5)\n(5,0),(1,1)", "3,-3\t0,5\n5,0\t1,1", "3, 3\t0, 5\n5, 0\t1, 1", "(1,2)\n(3,4)",
			",L,R\nU,\"3,-3\",\"0,5\"\nD,\"5,0\",\"1,1\"", "1.5,2;3,4\n1,1;2,2", "|a|b|\n|-|-|\n|(1,2)|(3,4)|",
		},
		game.Maybe: {"3,3\t0,5\n5,0\t1,1", ";L;R\nU;3,3;0,5\nD;-5,0;1,1", "\"3,3\",\"0,5\"\n\"5,0\",\"1,1\""},
		game.No: {
			"", "NFG,x\n1,2", "3,-3\n0,5", "3, -3\n0, 5", "3;-3\n0;5", "1,2,3\n4,5,-6", "1, 2, 3, 4\n4, 5, -6, 7", "a,b\n1,2\n3,4", "1 2\n3 4", "1,5;2\n2,5;3",
			"1;2,5;3\n4;5,5;6", "1;2,5;3,5\n2;1,5;4,5", "1 1:0.5 2:-1\n-1 1:2", "x;y\n1,5;2,5\n3;4,5", "(3)\t(4)\n(5)\t(6)", "a\t\"1,234\"\nb\t\"2,345\"",
			"1,234.5\t2,345.5\n3,456.5\t4,567.5", "1.234,5;2.345,5\n3.456,5;4.567,5", "1,2\n3,-4\n5,6,7",
		},
	} {
		for _, text := range texts {
			if got := game.Recognise(dataset.Glance([]byte(text))); got != want {
				t.Errorf("%q: got %d, want %d", text, got, want)
			}
		}
	}
}

func TestReadingFillsTheSummary(t *testing.T) {
	for text, want := range map[string]string{
		"(1,2),(3,4),(5,6)": "table: 2 players, 1 × 3 strategies", trees[2].text: "Gambit: 2 players, 7 nodes, 2 information sets",
	} {
		source := must(dataset.Open(t.Context(), "g", []byte(text), nil))
		if must(game.Read(source)); source.Summary().Format+": "+source.Summary().Contents != want {
			t.Errorf("got %+v, want %s", source.Summary(), want)
		}
	}
}

// readsSoundly wants a fault of the file, or else a game with distinct names that can be drawn and stepped.
func readsSoundly(t *testing.T, text string) {
	game.Recognise(dataset.Glance([]byte(text)))
	g, _, err := game.Parse(text)
	if _, ok := errors.AsType[*dataset.Error](err); ok {
		return
	} else if err != nil {
		t.Fatal(err)
	}
	dim, _ := g.Size()
	if err := g.Picture().Check(dim); err != nil || len(slices.Compact(slices.Sorted(slices.Values(g.Names())))) != dim {
		t.Fatal(err, g.Names())
	}
	if result := must(solver.Solve(t.Context(), g.Problem(), nil, solver.Auto{}, &solver.Settings{MaxIter: 500})); result.Status == solver.Undefined || result.Status == solver.Diverged {
		t.Fatal(result.Message)
	}
}

func fuzzReader(f *testing.F, opening string) {
	add := func(text string) {
		if rest, has := strings.CutPrefix(text, opening); has && (opening != "" || !strings.Contains(text, "FG ")) {
			f.Add(rest)
		}
	}
	for text := range oneGame {
		add(text)
	}
	for _, tree := range trees {
		add(tree.text)
	}
	for _, fault := range faults {
		add(fault.text)
	}
	f.Fuzz(func(t *testing.T, rest string) { readsSoundly(t, opening+rest) })
}

func FuzzNFG(f *testing.F)   { fuzzReader(f, "NFG 1 ") }
func FuzzEFG(f *testing.F)   { fuzzReader(f, "EFG 2 ") }
func FuzzPairs(f *testing.F) { fuzzReader(f, "") }
