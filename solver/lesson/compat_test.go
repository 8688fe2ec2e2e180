package lesson_test

import (
	"os"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/lesson"
)

// Lessons, their links and hand-ins are stored data: these files may never change, nor their marks.
func TestStoredFilesGiveTheSameMarks(t *testing.T) {
	stored := func(name string) string {
		content, err := os.ReadFile("../../testdata/compat/" + name)
		must(t, err)
		return strings.ReplaceAll(string(content), "\r\n", "\n")
	}
	source, _, _, _, err := lesson.ReadLink(stored("lesson.link"))
	if must(t, err); source != stored("lesson.md") {
		t.Fatal("the link holds", source)
	}
	l := sound(t, source)
	handIns, err := l.ReadHandIns([]byte(stored("lesson.handin")))
	must(t, err)
	const want = "name,guess,tune,own,why,total\nAda,1,2.5,1,\"It looks ahead.\n\nown: words\",4.5\nBo,0,0,0,,0\n"
	if got := mark(t, l, handIns...).CSV(); got != want || l.Title != "A stored lesson" {
		t.Error(l.Title, got)
	}
}
