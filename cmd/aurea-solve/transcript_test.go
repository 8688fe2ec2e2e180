package main

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var update = flag.Bool("update", false, "rewrite the transcripts with what the command prints now")

const prompt = "$ aurea-solve "

// solveWith runs the command, and returns what it wrote to standard output and to standard error.
func solveWith(t *testing.T, stdin string, args ...string) (out, errOut string, exitCode int) {
	t.Helper()
	var stdout, stderr strings.Builder
	exitCode = console{in: strings.NewReader(stdin), out: &stdout, err: &stderr}.run(t.Context(), args)
	return stdout.String(), stderr.String(), exitCode
}

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

var (
	shellWord = regexp.MustCompile(`'[^']*'|\S+`)
	times     = map[*regexp.Regexp]string{
		regexp.MustCompile(`(?m)^([a-z].* (?:converged|diverged|undefined|stalled|iteration-limit) .*) +\d\.\d{3}$`): "$1 0.001",
		regexp.MustCompile(`"seconds":[^,]+`):       `"seconds":0.001`,
		regexp.MustCompile(`(?m)& [^&]+ m?s \\\\$`): `& 1 ms \\`,
	}
)

// replay returns what a line of a transcript prints, with every time as 0.001.
func replay(t *testing.T, line string) string {
	t.Helper()
	line, input, redirected := strings.Cut(strings.TrimPrefix(line, prompt), " < ")
	if redirected {
		input = read(t, input)
	}
	args := shellWord.FindAllString(line, -1)
	for i := range args {
		args[i] = strings.Trim(args[i], "'")
	}
	out, errOut, exitCode := solveWith(t, input, args...)
	for pattern, fixed := range times {
		out = pattern.ReplaceAllString(out, fixed)
	}
	for line := range strings.Lines(errOut) {
		out += "! " + line
	}
	if exitCode != 0 {
		out += fmt.Sprintf("[exit %d]\n", exitCode)
	}
	return out
}

// A transcript is commands, each followed by its output, by its standard error marked with "!", and by its
// exit code unless that is 0. The manual's are between fences.
func TestTranscripts(t *testing.T) {
	for _, path := range []string{"testdata/solving.txt", "testdata/refusals.txt", "testdata/marking.txt", "testdata/models.txt", "testdata/methods.txt", "../../docs/terminal.md"} {
		want, got, inOutput := strings.ReplaceAll(read(t, path), "\r\n", "\n"), "", false
		for line := range strings.Lines(want) {
			switch {
			case strings.HasPrefix(line, prompt):
				if inOutput {
					got += "\n"
				}
				got, inOutput = got+line+replay(t, strings.TrimSpace(line)), true
			case !inOutput || line == "```\n":
				got, inOutput = got+line, false
			}
		}
		if *update {
			if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		} else if diff := cmp.Diff(want, got); diff != "" || !strings.Contains(got, prompt) {
			t.Errorf("%s differs; if that is meant, run make generate\n%s", path, diff)
		}
	}
}
