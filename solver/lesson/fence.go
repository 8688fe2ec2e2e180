package lesson

import (
	"cmp"
	"strings"

	"github.com/aurea-vi/aurea/solver/param"
)

// languageOf reads what follows a fence. Quarto writes {aurea}, and Pandoc {.aurea}.
func languageOf(info string) string {
	language, _, _ := strings.Cut(strings.Trim(info, "{.} "), " ")
	return strings.ToLower(language)
}

// closeFences ends a figure or a task that was left open at its first blank line, or it would swallow what follows.
func (b *builder) closeFences(text string) string {
	lines := strings.Split(text, "\n")
	fence, opened, blank, ours := "", 0, 0, false
	mend := func() {
		b.fault(opened+1, "this block is not closed; end it with a line of "+fence)
		if blank > 0 {
			lines[blank] = fence
		}
	}
	for i, line := range lines {
		line = strings.TrimSpace(line)
		info := strings.TrimLeft(line, "`~")
		marks, language := strings.TrimSuffix(line, info), languageOf(info)
		isFence, live := len(marks) >= 3 && !strings.Contains(info, "`"), language == "task" || language == "aurea"
		switch ends := fence != "" && strings.HasPrefix(marks, fence); {
		case line == "":
			blank = cmp.Or(blank, i)
		case ends && info == "":
			fence = ""
		case isFence && (fence == "" || ends && ours && live):
			if fence != "" {
				mend()
			}
			fence, opened, blank, ours = marks, i, 0, live
		}
	}
	if fence != "" && ours {
		mend()
	}
	return strings.Join(lines, "\n")
}

// misnamed returns the slip of a block that was surely meant as a figure or a task, and would show its answer as code; or nil.
func misnamed(language, content string, line int) *Fault {
	meant := param.Nearest(language, []string{"aurea", "task"})
	if meant == "task" && strings.Contains(content, "ask:") || meant == "aurea" && strings.Contains(content, "=") {
		return &Fault{line, "unknown block " + param.Quote(language) + " (did you mean " + meant + "?)"}
	}
	return nil
}
