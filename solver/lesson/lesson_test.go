package lesson_test

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/lesson"
)

func TestMarkdown(t *testing.T) {
	for source, want := range map[string]string{
		"# A *b*\n## A b\n## A b":                                           "h1(A em(b) a-b)h2(A b a-b-1)h2(A b a-b-2)",
		"a\nb  \n**c** `$d$` &amp; \\*":                                     "p(a bbr()strong(c) code($d$) & *)",
		"<script>x</script> <b onclick=y>":                                  "p(<script>x</script> <b onclick=y>)",
		"- a\n- b\n\n3. c\n\n4. d":                                          "ul(li(a)li(b))ol3(li(p(c))li(p(d)))",
		"a\n> b\n\n---\n```go\nc\n```":                                      "p(a)quote(p(b))hr()pre(c)",
		"|a|b|\n|:-:|-|\n|$\\|x\\|$|":                                       `table(tr(th(center a)th(b))tr(td(center math(\|x\|))td()))`,
		"[a](b.md 't') <https://c.org> [d]\n\n[d]: #e":                      "p(a(t a b.md) a(https://c.org https://c.org) a(d #e))",
		"![a *b*](c.png)":                                                   "p(img(a b c.png))",
		"It costs $5 and $7, or \\$6.":                                      "p(It costs $5 and $7, or $6.)",
		"$5 for $a_1*b_1*c$, $ x$ and $5-$7":                                "p($5 for math(a_1*b_1*c), $ x$ and $5-$7)",
		`\(a\) \[b\] $$c$$ $d$$e$ \\(f)`:                                    `p(math(a) math1(b) math1(c) math(d)math(e) \(f))`,
		"so\n$$\na\n- b\n+ c\n=\n> d\n$$\n- e":                              "p(so math1(a - b + c = > d))ul(li(e))",
		"so \\[a\n- b\\] and\n- c":                                          "p(so math1(a - b) and)ul(li(c))",
		"a\n> $$\n> b\n> - c\n> $$":                                         "p(a)quote(p(math1(b - c)))",
		"1. $$a\n   + b$$":                                                  "ol1(li(math1(a + b)))",
		"`$$` opens\n- and `$$` closes":                                     "p(code($$) opens)ul(li(and code($$) closes))",
		"\\begin{cases}a\\\\\n- b\\end{cases} c":                            `p(math1(\begin{cases}a\\ - b\end{cases}) c)`,
		"```math\na\n```":                                                   "p(math1(a))",
		"---\ntitle: \"T: $x$\"\nb:\n - c\n---\nd":                          "h1(T: math(x) t-x)p(d)",
		"+++\ntitle = 'T'\n+++\n# U":                                        "h1(U u)",
		"---\nJust words\n\n---":                                            "hr()p(Just words)hr()",
		task("a", "choice: 1. One", "right: > *0*", "hint: b", "", "  - c"): "task(a p(Well?) p(b)ul(li(c)) 1. One > em(0))",
	} {
		if got := outline(sound(t, source).Body); got != want {
			t.Errorf("%q gives\n%s, want\n%s", source, got, want)
		}
	}
}

func TestVariantsOfALessonAreTheSame(t *testing.T) {
	source := ahead + "\nVoilà.\n" + figure("problem=rotation", "view.caption="+strings.Repeat("many words ", 12)+"&damping=0.5") +
		task("long", "hint: "+strings.Repeat("so: on and on, and ", 20))
	want := sound(t, source)
	all := variants(source)
	all["Quarto"] = "---\ntitle: Week 3\nformat: html\n---\n" + strings.ReplaceAll(source, "```aurea", "```{aurea}\n#| echo: false")
	all["Jekyll"] = "---\nlayout: page\ntitle: Looking ahead\n---\n" + strings.TrimPrefix(source, "# Looking ahead")
	all["decimal commas"] = strings.ReplaceAll(source, "0.", "0,")
	for name, variant := range all {
		l := parse(t, variant)
		if got := outline(l.Body); got != outline(want.Body) || l.Faults != nil || l.Title != "Looking ahead" || l.Points() != 4 {
			t.Errorf("%s gives %v and\n%s", name, l.Faults, got)
		}
	}
}

var rotation = figure("problem=rotation")

var slips = []struct {
	source string
	line   int
	want   string
}{
	{"a\n\n[b](javascript:alert(1))", 3, "a link is http"},
	{"![b](https://other.example/c.png)", 1, "own site"},
	{"a\n$$b\n\nc", 2, "not closed"},
	{"$$\na\n+ \\nosuch\n$$", 3, `\nosuch`},
	{"---\na: b\n---\n" + figure("problem=rotation", "dampng=1"), 6, "did you mean damping?"},
	{figure("problem=rotation", "rotation"), 3, "KEY=VALUE"},
	{figure("problem=rotation&view.title=This & that"), 2, "%26"},
	{figure("problem=rotation", "damping=1,437"), 3, "two ways"},
	{figure("problem=rotation", "view.xscale=lg"), 3, "did you mean log?"},
	{figure("problem=logistic", "data=//other.example/a.csv"), 3, "own site"},
	{figure("problem=logistic", "sweep=data:a.csv,https://other.example/b"), 3, "one data file"},
	{figure(""), 1, "empty"},
	{"```task\nask: Well?\n```\n", 1, "begins with id:"},
	{"```task\nWell?\n```\n", 2, "FIELD: VALUE"},
	{"```task\nid: a\nask: Well?\n\n## More", 1, "not closed"},
	{"```taks\nid: a\nask: Well?\n```", 1, "did you mean task?"},
	{figure("problem=rotation&view.title=Q&A"), 2, "%26"},
	{task("Total"), 2, "column"},
	{task("a b"), 2, "one short word"},
	{task("a") + task("A"), 7, "line 1 is already called"},
	{task("a", "hnt: b"), 4, "did you mean hint?"},
	{task("a", "answer: b"), 4, "unknown field"},
	{task("a", "ask: b"), 4, "twice"},
	{task("a", "hint:"), 4, "nothing follows"},
	{task("a", "hint: b", "$\\nosuch$"), 5, `\nosuch`},
	{task("a", "number: 1", "choice: b"), 5, "does not go with number"},
	{task("a", "choice: b", "choice: c"), 1, "begins with right:"},
	{task("a", "choice: b", "right: B"), 5, "already a choice"},
	{task("a", "number: 1", "points: -1"), 5, "from 0 up"},
	{task("a", "points: 2"), 4, "never judged"},
	{task("a", "number: 1", "within: near"), 5, "0.01 or 2%"},
	{task("a", "number: 1,437"), 4, "two ways"},
	{task("a", "number: grads.step"), 4, "without a figure"},
	{task("a", "goal: grads.converged"), 4, "needs a figure"},
	{rotation + task("a", "goal: agraal.converged"), 7, "unknown method"},
	{figure("problem=rotation&view.controls=locked") + task("a", "goal: grads.converged"), 7, "nothing to change"},
}

func TestASlipIsReportedAtItsLineAndTheRestStands(t *testing.T) {
	for _, c := range slips {
		l := parse(t, c.source+"\n\n"+ahead)
		if len(l.Faults) != 1 || l.Faults[0].Line != c.line || !strings.Contains(l.Faults[0].Message, c.want) {
			t.Errorf("%q gives %v, want %q at line %d", c.source, l.Faults, c.want, c.line)
		}
		if last := l.Figures[len(l.Figures)-1]; len(last.Tasks) != 3 {
			t.Errorf("%q spoils what follows", c.source)
		}
	}
}

func TestATaskNeverFallsToAnEarlierFigure(t *testing.T) {
	l := parse(t, rotation+figure("problem=nosuch")+task("a", "goal: grads.converged")+task("b"))
	if len(l.Tasks) != 1 || l.Tasks[0].Figure != nil || l.Body[1].Kind != lesson.Slip || !strings.Contains(l.Body[2].Text, "has a slip") {
		t.Error(outline(l.Body))
	}
}

func TestFiles(t *testing.T) {
	l := sound(t, "![](a.png) ![](data:image/png;base64,AA) [b](b.pdf)\n"+figure("problem=logistic&data=c.csv")+task("d", "hint: ![](e/f.svg) ![](a.png)"))
	if got := l.Files(); !slices.Equal(got, []string{"a.png", "c.csv", "e/f.svg"}) {
		t.Error(got)
	}
}

func TestLimits(t *testing.T) {
	if l := sound(t, strings.Repeat("x\n", 5000)); len(l.Body) != 3 || strings.Count(outline(l.Body), "x") != 5000 {
		t.Error("an endless paragraph should be cut in three and lose nothing; its parts are", len(l.Body))
	}
	if l := sound(t, strings.Repeat(rotation, 100)); l.Figures[99].Index != 99 {
		t.Error("the last figure has the index", l.Figures[99].Index)
	}
	for _, source := range []string{strings.Repeat(rotation, 101), strings.Repeat("a", limits.LessonBytes+1)} {
		if _, err := lesson.Parse([]byte(source)); !errors.Is(err, solver.ErrLimit) {
			t.Error(err)
		}
	}
	if _, err := lesson.Parse([]byte("PK\x03\x04\x14\x00\x00\x00\x08\x00")); err == nil {
		t.Error("a zip file is taken for text")
	}
}

// awkward returns texts that would take a careless parser a time that grows with their square, or all of its stack.
func awkward() []string {
	const size = 100_000
	fill := func(piece string) string { return strings.Repeat(piece, size/len(piece)) }
	var numbered, ticks strings.Builder
	for i := 0; numbered.Len() < size; i++ {
		numbered.WriteString(task(fmt.Sprint("t", i)))
	}
	for i := 1; ticks.Len() < size; i++ {
		ticks.WriteString("a" + strings.Repeat("`", i))
	}
	sources := []string{
		numbered.String(), ticks.String(), fill("*") + "a" + fill("*"), fill("[") + fill("](a)"), fill("![") + fill("](a)"),
		fill("|a") + "\n" + fill("|-") + "\n" + fill("a\n"), "[a]: " + fill("b") + "\n\n" + fill("[a] "), fill("- ") + "a" + fill("\n"),
		"```aurea\n" + fill("F=1\n"), "```aurea\nF=" + fill("a") + fill("\n b"), "```aurea\nF=" + fill("a")[:60_000] + fill("\nb=1"), "```task\n" + fill("hint: a\n"),
	}
	for _, piece := range []string{"$", "$a ", "$a$ ", "$$a\n-\n", `\(`, "\\[\n- ", `\begin{a}`, "[", "[a](", "[a](<", "[a][", "[a](b \"", ">", "> - ", "*a", "*a _b ", "a* ", "<", "<a:", "&", "# a\n", "a\n", "[a]: b\n", "[a]\n", "`a\n-\n", "a|\n"} {
		sources = append(sources, fill(piece))
	}
	return sources
}

func TestAwkwardTextsLeaveWhatCameBefore(t *testing.T) {
	for _, source := range awkward() {
		if l := parse(t, "# Title\n\n"+source); l.Title != "Title" {
			t.Errorf("after %.20q… the title is %q", source, l.Title)
		}
	}
}

// The first is an ordinary lesson of the same size, to hold the others against.
func BenchmarkParse(b *testing.B) {
	for _, source := range append([]string{strings.Repeat("Some *words* and $x$.\n\n", 4500)}, awkward()...) {
		b.Run(fmt.Sprintf("%.12q", source), func(b *testing.B) {
			for b.Loop() {
				if _, err := lesson.Parse([]byte(source)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

var (
	activeTag = regexp.MustCompile(`(?i)<(script|style|a|img|iframe|link)\b|<[^>]*\s(on\w+|href|src)\s*=`)
)

const ownSite = "own site"

// leadsTo returns the scheme of an address or else where it stays, as a browser reads it.
func leadsTo(address string) string {
	address = strings.NewReplacer("\t", "", "\n", "", "\r", "", `\`, "/").Replace(strings.TrimFunc(address, func(r rune) bool { return r <= ' ' }))
	if scheme := regexp.MustCompile(`^[a-zA-Z][a-zA-Z0-9+.-]*:`).FindString(address); scheme != "" {
		return strings.ToLower(scheme)
	}
	if strings.HasPrefix(address, "//") {
		return "another host"
	}
	return ownSite
}

func checkHarmless(t fataler, nodes []*lesson.Node) {
	for _, n := range nodes {
		switch {
		case n.Kind == lesson.Link && !slices.Contains([]string{ownSite, "http:", "https:", "mailto:"}, leadsTo(n.Target)),
			n.Kind == lesson.Picture && leadsTo(n.Target) != ownSite && !strings.HasPrefix(strings.ToLower(n.Target), "data:image/"),
			n.Kind == lesson.Math && activeTag.MatchString(n.Target):
			t.Fatal("a node has the target ", n.Target)
		case n.Kind == lesson.FigureBlock && leadsTo(n.Figure.Text.DataFile()) != ownSite:
			t.Fatal("a figure reads ", n.Figure.Text.DataFile())
		case n.Kind == lesson.TaskBlock:
			checkHarmless(t, slices.Concat(slices.Concat(n.Task.Hints...), n.Task.Ask, n.Task.Explain))
			for _, choice := range n.Task.Choices {
				checkHarmless(t, choice.Body)
			}
		}
		checkHarmless(t, n.Children)
	}
}

func TestAStrangersAddressesAreHarmless(t *testing.T) {
	pieces := []string{"java", "script:", "JavaScript:", "data:", "text/html", "image/", "http", "https:", "/", "//", `\`, "&#9;", "&#1;", "&#47;", "&colon;", "&#32;", "%2F", "%09", " ", "a.example", "?", "#", `"`}
	forms := []string{
		"[a](%s)", "![a](%s)", "![a](<%s>)", "<%s>", "[a] ![a]\n\n[a]: %s", `$\href{%s}{a}$`, `$\text{<a href=%s>}$`,
		figure("problem=logistic&data=%s"), task("a", "right: ![a](%s)", "choice: b"),
	}
	rapid.Check(t, func(t *rapid.T) {
		address := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 5).Draw(t, "pieces"), "")
		for _, form := range forms {
			checkHarmless(t, parse(t, fmt.Sprintf(form, address)).Body)
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add(ahead)
	f.Add("![a](/&#9;/b.example) [c](&#1;javascript:d) <data:text/html,e>\n|$$|\n|-|\n\t$$")
	for _, c := range slips {
		f.Add(c.source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		l, err := lesson.Parse([]byte(source))
		if err != nil {
			return
		}
		checkHarmless(t, l.Body)
		for _, fault := range l.Faults {
			if fault.Line < 1 || fault.Line > strings.Count(l.Source, "\n")+1 {
				t.Errorf("%v is at no line", fault)
			}
		}
	})
}
