package main

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// lessonIn writes a lesson in a folder with a picture, beside a file that is not the lesson's.
func lessonIn(t *testing.T, text string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "course")
	if err := os.Mkdir(dir, 0o755); err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{"week3.md": text, "a b.png": "picture", "marks.csv": "private", "../outside.png": "private"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(dir, "week3.md")
}

func TestALessonThatCannotBeExportedSaysWhy(t *testing.T) {
	for _, c := range [][3]string{
		{"# Fine", "week3.pdf", "must end in .html"},
		{"![a](absent.png)", "week3.html", "names absent.png"},
		{"![a](../outside.png)", "week3.zip", "must be in its folder"},
		{"\n```task\nid: a\n```\n![a](absent.png)", "week3.html", "week3.md:2: "},
	} {
		var said strings.Builder
		target := filepath.Join(t.TempDir(), c[1])
		code := run(t.Context(), []string{"-lesson", lessonIn(t, c[0]), "-export", target}, nil, io.Discard, &said)
		if _, err := os.Stat(target); code != 1 || err == nil || !strings.Contains(said.String(), c[2]) {
			t.Errorf("%q: exit code %d, %q", c, code, said.String())
		}
	}
}

func TestOnlyWhatALessonNamesIsServed(t *testing.T) {
	const text = "![a](a%20b.png)\n"
	name := lessonIn(t, text)
	site := withLesson(http.NotFoundHandler(), name)
	for path, want := range map[string]string{"/" + servedName(name): text, "/a%20b.png": "picture", "/marks.csv": "404 page not found\n"} {
		response := httptest.NewRecorder()
		if site.ServeHTTP(response, httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, nil)); response.Body.String() != want {
			t.Errorf("%s is %q", path, response.Body)
		}
	}
}
