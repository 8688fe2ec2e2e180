package lesson_test

import (
	_ "embed"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// A fixed seed makes every run alike; -rapid.seed still overrides it.
func init() { _ = flag.Set("rapid.seed", "1") }

//go:embed testdata/ahead.md
var ahead string

const student7 = "aurea-handin 1\nname: Student 7\nguess: Extragradient\ntune: extragradient.step=0.7\nbest: 0,71\n"

type fataler interface {
	Helper()
	Fatal(...any)
}

func must(t fataler, err error) {
	if t.Helper(); err != nil {
		t.Fatal(err)
	}
}

func parse(t fataler, source string) *lesson.Lesson {
	t.Helper()
	l, err := lesson.Parse([]byte(source))
	must(t, err)
	return l
}

// sound parses a lesson that must have no slips.
func sound(t fataler, source string) *lesson.Lesson {
	t.Helper()
	l := parse(t, source)
	if l.Faults != nil {
		t.Fatal(l.Faults)
	}
	return l
}

func textOf(t fataler, s string) experiment.Text {
	t.Helper()
	text, err := experiment.ParseText(s)
	must(t, err)
	return text
}

func figure(lines ...string) string { return "```aurea\n" + strings.Join(lines, "\n") + "\n```\n" }

// task returns a block whose given lines start at its fourth.
func task(id string, lines ...string) string {
	return "```task\nid: " + id + "\nask: Well?\n" + strings.Join(lines, "\n") + "\n```\n"
}

func mark(t *testing.T, l *lesson.Lesson, handIns ...lesson.HandIn) *lesson.Marking {
	t.Helper()
	m, err := l.Mark(handIns)
	must(t, err)
	must(t, m.Run(t.Context(), experiment.Options{}))
	return m
}

func judge(t *testing.T, task *lesson.Task, student, answer string) lesson.Verdict {
	t.Helper()
	var report *experiment.Report
	if text, ok := task.Needs(student, answer); ok {
		var err error
		report, err = experiment.Run(t.Context(), text.String(), experiment.Options{})
		must(t, err)
	}
	return task.Judge(student, answer, report)
}

var kindNames = map[lesson.Kind]string{
	lesson.Break: "br", lesson.Emphasis: "em", lesson.Strong: "strong", lesson.Code: "code", lesson.Math: "math", lesson.Link: "a",
	lesson.Picture: "img", lesson.Paragraph: "p", lesson.Heading: "h", lesson.Quote: "quote", lesson.List: "ul", lesson.OrderedList: "ol",
	lesson.Item: "li", lesson.CodeBlock: "pre", lesson.Rule: "hr", lesson.Table: "table", lesson.Row: "tr", lesson.HeaderCell: "th",
	lesson.Cell: "td", lesson.FigureBlock: "figure", lesson.TaskBlock: "task", lesson.Slip: "slip",
}

// outline writes all that nodes say, but for their lines and their MathML.
func outline(nodes []*lesson.Node) string {
	var b strings.Builder
	for _, n := range nodes {
		if n.Kind == lesson.Text {
			b.WriteString(n.Text)
			continue
		}
		b.WriteString(kindNames[n.Kind])
		if n.Level > 0 {
			fmt.Fprint(&b, n.Level)
		}
		parts := []string{n.Text, outline(n.Children)}
		switch n.Kind {
		case lesson.Math:
		case lesson.FigureBlock:
			parts = append(parts, n.Figure.Text.String())
		case lesson.TaskBlock:
			parts = append(parts, n.Task.ID, outline(n.Task.Ask), outline(n.Task.Explain))
			for _, hint := range n.Task.Hints {
				parts = append(parts, outline(hint))
			}
			for _, choice := range n.Task.Choices {
				parts = append(parts, outline(choice.Body))
			}
		default:
			parts = append(parts, n.Target)
		}
		b.WriteString("(" + strings.Join(strings.Fields(strings.Join(parts, " ")), " ") + ")")
	}
	return b.String()
}

// wrapped breaks lines at spaces, as a mail client does.
func wrapped(text string, width int) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		for len(line) > width+1 && strings.Contains(line[:width], " ") {
			at := strings.LastIndex(line[:width], " ")
			b.WriteString(line[:at] + "\n")
			line = line[at+1:]
		}
		b.WriteString(line)
	}
	return b.String()
}

func prefixed(prefix, text string) string {
	return prefix + strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "\n", "\n"+prefix) + "\n"
}

// variants returns a text, whose letters must be Latin-1's, as editors and mail clients pass it on.
func variants(text string) map[string]string {
	var little, big, western []byte
	for _, r := range text {
		little, big, western = append(little, byte(r), 0), append(big, 0, byte(r)), append(western, byte(r))
	}
	return map[string]string{
		"CRLF": strings.ReplaceAll(text, "\n", "\r\n"), "CR": strings.ReplaceAll(text, "\n", "\r"), "BOM": "\ufeff" + text,
		"UTF-16LE": "\xff\xfe" + string(little), "UTF-16BE": "\xfe\xff" + string(big), "Windows-1252": string(western),
		"quoted": prefixed("> ", text), "quoted twice": prefixed(">> ", text), "quoted apart": prefixed("> > ", text),
		"coloured": "\x1b[1m" + strings.ReplaceAll(text, "\n", "\x1b[0m\n"),
		"indented": prefixed("    ", text), "no last line end": strings.TrimSpace(text), "trailing spaces": strings.ReplaceAll(text, "\n", " \n"),
		"wrapped": wrapped(text, 72), "wrapped and quoted": prefixed("> ", wrapped(text, 66)),
	}
}
