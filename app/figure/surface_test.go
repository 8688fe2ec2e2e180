package figure

import (
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/app/plot"
)

// With m = 3 only the middle point touches. By symmetry its neighbours have a = 0.3/3, and the corners a/2.
func TestTheSectionOfASmallMembrane(t *testing.T) {
	d := New("surface", solve(t, "problem=obstacle&m=3"), whole).Describe()
	want := [][]string{
		{"0", "0.5", "0", "none", "no"},
		{"0.25", "0.5", "0.1", "0.05", "no"},
		{"0.5", "0.5", "0.3", "0.3", "yes"},
		{"0.75", "0.5", "0.1", "0.05", "no"},
		{"1", "0.5", "0", "none", "no"},
	}
	if !slices.EqualFunc(d.Rows, want, slices.Equal) || !slices.Equal(d.Columns, []string{"s", "t", "u", "obstacle", "contact"}) {
		t.Errorf("got %v over %v, want %v", d.Columns, d.Rows, want)
	}
	wantAll(t, d.Summary, "3 × 3 points, with heights from 0 to 0.3", "share touching 0.1111")
}

func TestTheMembraneFollowsThePlayer(t *testing.T) {
	const link = "problem=obstacle&m=9&methods=grads"
	report := solve(t, link)
	for cursor, shown := range map[int]string{1: "1", 7: "7", 100: "93"} {
		got := New("surface", report, Options{Cursor: cursor}).Describe()
		want := New("surface", solve(t, link+"&maxiter="+shown), whole).Describe()
		if !slices.EqualFunc(got.Rows, want.Rows, slices.Equal) || !strings.HasPrefix(got.Summary, "GRADS after "+shown+" step") {
			t.Errorf("at step %d: %s %v, want step %s: %v", cursor, got.Summary, got.Rows, shown, want.Rows)
		}
	}
}

func TestThePointerReadsOffTheMembrane(t *testing.T) {
	f := New("surface", solve(t, "problem=obstacle&m=3"), whole)
	// The top of the surface, and the middle of the section.
	for _, at := range []plot.Point{{X: 247, Y: 45}, {X: 247, Y: 320}} {
		Point(f, NoCursor, &at)
		wantAll(t, record(f, sizes[0]).text(), "|s|0.5|t|0.5|u|0.3|obstacle|0.3|contact|yes|")
	}
}

func TestContactIsLabelledOnlyWhereThereIsAny(t *testing.T) {
	for link, want := range map[string]int{"problem=obstacle&m=8": 2, "problem=obstacle&m=8&height=-0.1": 1} { // the key has one
		if text := record(New("surface", solve(t, link), whole), sizes[0]).text(); strings.Count(text, "|contact") != want {
			t.Errorf("%s writes %s", link, text)
		}
	}
}

func TestTheLargestMembraneMakesASmallFile(t *testing.T) {
	f := New("surface", solve(t, "problem=obstacle&m=1000&methods=grads&maxiter=2"), whole)
	if size := len(plot.SVG(f, 940, 380, plot.Light)); size > 250_000 {
		t.Errorf("the SVG has %d bytes", size)
	}
}
