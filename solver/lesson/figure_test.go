package lesson_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
)

func TestFigureBlocks(t *testing.T) {
	for block, want := range map[string]string{
		"problem = rotation\n\ndamping=0,5&start=1,2":                                         "problem=rotation&damping=0.5&start=1,2",
		"https://example.edu/?a=b#preset=saddle&view.page=lab&view.embed=true\nview.title=#3": "preset=saddle&view.title=%233",
		"F=x2,\n  -x1\nmethods=grads":                                                         "F=x2,%0A-x1&methods=grads",
		"  problem=logistic\n  data=mine:\n  \t1,2\n  \t3,4":                                  "problem=logistic&data=mine:%0A1,2%0A3,4",
	} {
		if got := sound(t, figure(block)).Figures[0].Text.String(); got != want {
			t.Errorf("%q gives %s, want %s", block, got, want)
		}
	}
}

func TestFigureBlockOfParsesBack(t *testing.T) {
	letters := rapid.OneOf(rapid.SampledFrom([]rune("\n\n \t&%41`#|=\r\u00a0\ufeff")), rapid.Rune())
	rapid.Check(t, func(t *rapid.T) {
		text := textOf(t, "F=x2,%0A-x1").With("view.caption", rapid.StringOf(letters).Draw(t, "caption")).With("tol", "1e-3")
		if got := sound(t, lesson.FigureBlockOf(text)).Figures[0].Text; got.String() != text.String() {
			t.Fatal(got)
		}
	})
}

// Hand-ins are marked with these seeds, so they may never change.
func TestSeedsArePinned(t *testing.T) {
	for name, want := range map[string]int64{"": 346656037, "Student 7": 948632085, " student\u00a0 7\n": 948632085, "ZOË": 559197596} {
		if got := lesson.Seed(name); got != want {
			t.Errorf("%q has the seed %d, want %d", name, got, want)
		}
	}
}

func TestWhatAFigureOffers(t *testing.T) {
	changes := textOf(t, "damping=1&grads.mu=0,5&start=2&tol=1&seed=3&seeds=1..2&preset=fig1&view.controls=all&problem=rotation")
	for controls, want := range map[string][]string{
		"":           {"start", "tol", "seed", "seeds", "preset"},
		"start,seed": {"damping", "grads.mu", "tol", "seed", "seeds", "preset"},
		"all":        {"seed", "seeds", "preset"},
		"locked":     {"damping", "grads.mu", "start", "tol", "seed", "seeds", "preset"},
		"none":       {"damping", "grads.mu", "start", "tol", "seed", "seeds", "preset"},
	} {
		f := sound(t, figure("problem=rotation&seed=student&view.controls="+controls)).Figures[0]
		text, refused := f.With("Ada", changes)
		if !slices.Equal(refused, want) || text.Get("view.controls") != controls || text.Get("seed") != f.For("ada").Get("seed") {
			t.Errorf("%q refuses %v and gives %s", controls, refused, text)
		}
		if _, err := experiment.Parse(text.String()); err != nil {
			t.Error(err)
		}
	}
}

func TestChangesGiveTheStudentsFigureBack(t *testing.T) {
	f := sound(t, figure("preset=saddle&damping=0.1&seed=student&view.controls=all")).Figures[0]
	start := f.For("Ada")
	for want, current := range map[string]experiment.Text{
		"":                    start.With("view.step", "3").With("start", "1,1"),
		"damping=":            start.Without("damping"),
		"extragradient.step=": start.With("extragradient.step", ""),
		"start=&tol=1":        start.Expanded().Without("start").With("tol", "1"),
	} {
		changes := f.Changes("Ada", current)
		text, refused := f.With("Ada", changes)
		if changes.String() != want || refused != nil || f.Changes("Ada", text).String() != want {
			t.Errorf("the changes are %q, want %q; with them it is %s", changes, want, text)
		}
	}
}
