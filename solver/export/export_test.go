package export_test

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/export"
)

func run(t *testing.T, text string) *experiment.Report {
	t.Helper()
	report, err := experiment.Run(t.Context(), text, experiment.Options{Trace: true, Theory: true})
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func mustText(t *testing.T, s string) experiment.Text {
	t.Helper()
	text, err := experiment.ParseText(s)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func readCSV(t *testing.T, content string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(content, "\uFEFF"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestTraceCSVKeepsEveryDigit(t *testing.T) {
	report := run(t, "problem=rotation&methods=grads,popov&maxiter=3&sweep=damping:-0.1,0.1")
	rows := readCSV(t, export.TraceCSV(report))
	if got := strings.Join(rows[0], " "); got != "method damping n evals seconds residual step d distance energy x1 x2" || len(rows) != 1+4*4 {
		t.Fatalf("%d rows under %s", len(rows), got)
	}
	for i, row := range rows[1:] {
		r, n := report.Runs[i/4], i%4
		residual, _ := strconv.ParseFloat(row[5], 64)
		x2, _ := strconv.ParseFloat(row[11], 64)
		if row[0] != r.Method || row[1] != r.Varied[0].Value || row[2] != strconv.Itoa(n) || residual != r.Trace.Residual[n] ||
			x2 != r.Trace.Point(n)[1] || (row[6] == "") != (n == 0) || (row[9] == "") == r.Golden {
			t.Errorf("row %d is %q", i+1, row)
		}
	}
}

func TestSolutionCSVOfUnequalSizes(t *testing.T) {
	report := run(t, "problem=sun&sweep=m:1,2")
	rows := readCSV(t, export.SolutionCSV(report))
	last, _ := strconv.ParseFloat(rows[2][2], 64)
	if !slices.Equal(rows[0], []string{"index", "grads m=1", "grads m=2"}) || len(rows) != 3 || rows[2][1] != "" || last != report.Runs[1].X[1] {
		t.Errorf("got %q", rows)
	}
	report.Runs[1].Status = "cancelled"
	if heading := readCSV(t, export.SolutionCSV(report))[0][2]; heading != "grads m=2 (cancelled)" {
		t.Errorf("a stopped run is headed %q", heading)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	want := map[string]string{
		"=1+1": "'=1+1", " +A1": "' +A1", "-2+3": "'-2+3", "@SUM(A1)": "'@SUM(A1)", "\t=1": "'\t=1",
		"a,\"b\"\nc": "a,\"b\"\nc", "a;b": "a;b", "<img src=x>": "<img src=x>", "größe": "größe",
	}
	report := run(t, "problem=sun&m=1")
	for name, cell := range want {
		report.Problem.Names = []string{name}
		content := export.SolutionCSV(report)
		if got := readCSV(t, content)[1][1]; got != cell {
			t.Errorf("%q is written as %q, want %q", name, got, cell)
		}
		if marked := strings.HasPrefix(content, "\uFEFF"); marked != (name == "größe") {
			t.Errorf("with the name %q, the byte-order mark is %v", name, marked)
		}
	}
}

func TestLaTeX(t *testing.T) {
	report := run(t, "f=(x-1)^2+3&start=1&methods=grads,nolips&sweep=grads.mu:0.2,0.7")
	for i := range report.Runs {
		report.Runs[i].Seconds = 0.25
	}
	report.Runs[2].Residual, report.Runs[2].Label = 9.14e-9, `\input{a}_^&% x₁₂ ≤ π é ę`
	const want = `% Aurea experiment: f=(x-1)^2+3&start=1&methods=grads,nolips&sweep=grads.mu:0.2,0.7
\begin{tabular}{llrrrrrr}
\hline
Method & Status & Iterations & Values of F & Residual & Objective & Solution & Time \\
\hline
GRADS, $\mu$ = 0.2 & converged & 0 & 0 & 0 & 3 & 1 & 250 ms \\
\textbackslash{}input\{a\}\_\textasciicircum{}\&\% x$_{12}$ $\le$ $\pi$ é [U+0119] & converged & 0 & 0 & 9.1$\times$10$^{-9}$ & 3 & 1 & 250 ms \\
NoLips & not applicable & -- & -- & -- & -- & -- & -- \\
\hline
\end{tabular}
`
	if got := export.LaTeX(report); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestCommandIsReadable(t *testing.T) {
	got := export.Command(mustText(t, "F=x2,%20-x1&g=x1%3C=1&methods=grads,auto&view.x=time"))
	if want := "aurea-solve 'F=x2, -x1' 'g=x1<=1' methods=grads,auto"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSavedFilesOpenAgain(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		value := rapid.StringOf(rapid.RuneFrom([]rune(" \t\r\n\u00a0#&%=20'aé?:/"))).Draw(t, "value") + string(rapid.SliceOf(rapid.Byte()).Draw(t, "bytes"))
		text := experiment.Text{}.With("label", value).With("view.x", "time")
		if got, err := export.Open([]byte(export.Save(text))); err != nil || got.String() != text.String() {
			t.Fatalf("%s opens as %s, %v", text, got, err)
		}
	})
}

func TestOpen(t *testing.T) {
	got, err := export.Open([]byte("\uFEFFaurea-experiment 1\r\n\r\n# edited\r\nproblem = lasso \r\nlabel=R&D #2\r\n"))
	if err != nil || got.String() != "problem=lasso&label=R%26D%20%232" {
		t.Errorf("got %s, %v", got, err)
	}
	for content, says := range map[string]string{
		"":                                "not a saved experiment",
		"problem=sun":                     "not a saved experiment",
		"aurea-experiment\nproblem=sun":   "format version",
		"aurea-experiment 3\nproblem=sun": "newer Aurea",
		"aurea-experiment 2\nproblem=game\naurea-data\n1\naurea-end": "data=NAME",
		"aurea-experiment 2\nproblem=sun":                            "cut short",
		"aurea-experiment 1\nproblem sun":                            "KEY=VALUE",
		"aurea-experiment 1\nF=" + strings.Repeat("1", 70_000):       "64 kB",
		"aurea-experiment 1\nF=" + strings.Repeat("1", 700_000):      "64 kB",
	} {
		if _, err := export.Open([]byte(content)); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%.40q gave %v, want %q", content, err, says)
		}
	}
}

func TestASavedFileHoldsAnyDataAndNoticesWhenItIsCutShort(t *testing.T) {
	text := mustText(t, "problem=game&data=mine.csv")
	before, after := export.Envelope(text)
	rapid.Check(t, func(t *rapid.T) {
		pieces := rapid.SliceOfN(rapid.SampledFrom([]string{"\n", "\r", " ", "1,2", "\x00\xff", "aurea-data\n", "m=3"}), 1, 8).Draw(t, "pieces")
		data := strings.Join(pieces, "")
		whole := before + data + after
		if got, held, err := export.OpenWithData([]byte(whole)); err != nil || got.String() != text.String() || string(held) != data {
			t.Fatalf("%q opens as %s with %q, %v", data, got, held, err)
		}
		if inString := text.WithData("mine.csv", data); export.Save(inString) != whole {
			t.Fatalf("%s is saved in another way", inString)
		} else if got, err := export.Open([]byte(whole)); err != nil || got.String() != inString.String() {
			t.Fatalf("%s opens as %s, %v", inString, got, err)
		}
		if _, _, err := export.OpenWithData([]byte(whole[:rapid.IntRange(0, len(whole)-2).Draw(t, "cut")])); err == nil {
			t.Fatal("a part of the file opens")
		}
	})
	for _, end := range []string{"\r\n", "\r"} {
		_, held, err := export.OpenWithData([]byte("\uFEFF" + strings.ReplaceAll(before+"1,2\n3,4"+after+"\n# a note\n", "\n", end)))
		if err != nil || string(held) != "1,2"+end+"3,4" {
			t.Errorf("with the line end %q it holds %q, %v", end, held, err)
		}
	}
}

func TestPDFLaTeXSetsEveryCharacter(t *testing.T) {
	pdflatex, err := exec.LookPath("pdflatex")
	if err != nil {
		t.Skip("pdflatex is not installed")
	}
	document := `\documentclass{article}\begin{document}` + "\n"
	report := run(t, "problem=rotation&seeds=1..2&maxiter=2")
	for first := rune(0); first < 0x2800; first += 64 {
		var label []rune
		for r := range rune(64) {
			label = append(label, first+r)
		}
		report.Runs[0].Label = "x" + string(label)
		document += export.LaTeX(report) + "\n"
	}
	command := exec.CommandContext(t.Context(), pdflatex, "-halt-on-error", "-draftmode", "table.tex")
	command.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(command.Dir, "table.tex"), []byte(document+`\end{document}`), 0o600); err != nil {
		t.Fatal(err)
	}
	if log, err := command.CombinedOutput(); err != nil {
		t.Errorf("%v: %s", err, log[max(len(log)-600, 0):])
	}
}
