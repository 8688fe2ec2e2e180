package lesson_test

import (
	"net/url"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/lesson"
)

func TestReadLink(t *testing.T) {
	for link, want := range map[string][3]string{
		"https://example.edu/?a=b#lesson=weeks/week%203.md&view.theme=dark": {"", "weeks/week 3.md", "view.theme=dark"},
		"#lesson=# A+B & 2%%0A":                {"# A+B & 2%\n"},
		"lesson=%23 About a.md":                {"# About a.md"},
		"lesson=a&view.x=evals%0Ab&view.y=1":   {"a&view.x=evals\nb", "", "view.y=1"},
		"lesson=" + url.PathEscape(ahead):      {ahead},
		"lesson=" + strings.Repeat("a", 1<<17): {strings.Repeat("a", 1<<17)},
	} {
		source, file, rest, ok, err := lesson.ReadLink(link)
		if got := [3]string{source, file, rest.String()}; got != want || !ok || err != nil {
			t.Errorf("%.60s gives %.60q, %v, %v", link, got, ok, err)
		}
	}
	if _, _, _, ok, err := lesson.ReadLink("#preset=saddle&lesson=a.md"); ok || err != nil {
		t.Error("an experiment is taken for a lesson", err)
	}
}

func TestLinksThatAreRefused(t *testing.T) {
	for link, want := range map[string]string{
		"lesson=https://other.example/a.md":                      "own site",
		"lesson=//other.example/a.md":                            "own site",
		"lesson=/%09/other.example/a.md":                         "own site",
		lesson.LinkOf(ahead)[:200]:                               "cut short",
		lesson.LinkOf(strings.Repeat("a", 2*limits.LessonBytes)): "limit of 1 MB",
	} {
		if source, file, _, ok, err := lesson.ReadLink(link); !ok || err == nil || !strings.Contains(err.Error(), want) || source+file != "" {
			t.Errorf("%.60s: %v", link, err)
		}
	}
}

func FuzzALinkGivesItsLessonBack(f *testing.F) {
	for _, source := range []string{"", "a", "a.md", "z:a", "a&view.x=b", " %41 ", "\xff", ahead} {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, want string) {
		link := lesson.LinkOf(want)
		source, file, rest, ok, err := lesson.ReadLink("https://example.edu/#" + link + "&view.theme=dark")
		if source != want || file != "" || rest.String() != "view.theme=dark" || !ok || err != nil || len(link) > 30+3*len(want) {
			t.Errorf("%s gives %q, %q, %s, %v", link, source, file, rest, err)
		}
		if _, file, _, _, _ := lesson.ReadLink("lesson=" + want); leadsTo(file) != ownSite {
			t.Errorf("a link names %q", file)
		}
	})
}
