package lesson_test

import (
	"encoding/base64"
	"errors"
	"mime/quotedprintable"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/lesson"
)

func TestVariantsOfAHandInAreTheSame(t *testing.T) {
	long := strings.Repeat("a long choice, ", 8) + "é"
	l := sound(t, ahead+task("why")+task("pick", "right: "+long, "choice: no"))
	want := answers("Zoë Ng", "guess", "Extragradient", "tune", "extragradient.step=0.7&damping=", "best", "0,71",
		"why", strings.Repeat("so: on and on, and ", 12)+"on.\n\n> best: 3", "pick", long)
	plain := l.Write(want)
	var encoded strings.Builder
	w := quotedprintable.NewWriter(&encoded)
	_, err := w.Write([]byte(plain))
	must(t, errors.Join(err, w.Close()))

	all := variants(plain)
	all["in a mail"] = "Subject: week 3\n\nDear Dr Li,\nname: below\n\n" + plain + "\nBest wishes,\nName: Z\n-- \nbest: 5\n"
	all["signed closely"] = plain + "Sent from my phone\n"
	all["fenced"] = "```\n" + plain + "```\n"
	all["quoted-printable"] = encoded.String()
	all["whole mail"] = "Content-Type: text/plain; charset=utf-8\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n" + encoded.String()
	const boundary = "--=====1==\n"
	all["two parts"] = "Content-Type: multipart/alternative;\n boundary=\"=====1==\"\n\n" + boundary + all["whole mail"] + boundary +
		"Content-Type: text/html\n\n<p>aurea-handin 1<br>name: Zoë Ng</p>\n--=====1==--\n"
	all["attached"] = "Content-Type: multipart/mixed\n\n" + boundary + "\nSee the file.\n" + boundary + "Content-Transfer-Encoding: base64\n\n" +
		base64.StdEncoding.EncodeToString([]byte(plain)) + "\n--=====1==--\n"
	all["broken before a colon"] = strings.Replace(plain, "and so:", "and\nso:", 1)
	all["goal broken"] = strings.Replace(plain, "step=0.", "step=0.\n", 1)
	all["capitals"] = strings.NewReplacer("aurea-", "Aurea-", "guess:", "Guess :", "name: ", "Name:").Replace(plain)
	all["spaced out"] = strings.NewReplacer("\nguess", "\n\nguess", "\nwhy", "\n\nwhy").Replace(plain)
	all["control characters"] = strings.Replace(plain, "Ng", "N\x1bg", 1)
	all["online text"] = "<p dir='ltr'>" + strings.NewReplacer("&", "&amp;", ">", "&gt;", "ë", "&euml;", "\n  ", "<br />&nbsp; ", "\n", "</p>\n<p>").Replace(plain)
	for name, variant := range all {
		got, err := l.ReadHandIns([]byte(variant))
		if diff := cmp.Diff([]lesson.HandIn{want}, got); diff != "" || !lesson.IsHandIn([]byte(variant)) {
			t.Errorf("%s: %v\n%s", name, err, diff)
		}
	}
}

func TestSeveralHandInsInOneText(t *testing.T) {
	got, err := sound(t, ahead).ReadHandIns([]byte(student7 + "\ufeffaurea-handin 1\nname: Bo\nother: 1\ntune: a=1\nThanks\n" + prefixed("> ", student7)))
	must(t, err)
	if len(got) != 3 || !cmp.Equal(got[0], got[2]) || !cmp.Equal(got[1], answers("Bo", "other", "1", "tune", "a=1")) {
		t.Error(got)
	}
}

func TestHandInsThatCannotBeRead(t *testing.T) {
	l := sound(t, ahead)
	for content, want := range map[string]string{
		"": "no hand-in", "name: Ada": "no hand-in", "aurea-handin 2\nname: Ada": "newer Aurea", "%PDF-1.7": "not a text file",
	} {
		if _, err := l.ReadHandIns([]byte(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", content, err)
		}
	}
	if _, err := l.ReadHandIns([]byte(strings.Repeat(student7, 5001))); !errors.Is(err, solver.ErrLimit) {
		t.Error(err)
	}
	if lesson.IsHandIn([]byte(ahead+prefixed("    ", student7))) || lesson.IsHandIn([]byte("a,b\n1,2")) {
		t.Error("a lesson or a table is taken for a hand-in")
	}
}

func TestAHandInIsReadAsItWasWritten(t *testing.T) {
	l := sound(t, task("why")+task("How"))
	lines := []string{"", ".", "..", "why: x", "how: y", "name: z", "aurea-handin 1", "aurea-handin 1<br>", "  deep", "> q", "--", "```", "a=3D", "é\\", strings.Repeat("long ", 15) + "="}
	words := rapid.Map(rapid.SliceOf(rapid.SampledFrom(lines)), func(lines []string) string { return strings.TrimSpace(strings.Join(lines, "\n") + "!") })
	rapid.Check(t, func(t *rapid.T) {
		want := answers(rapid.SampledFrom([]string{"", "Ada", "why: not"}).Draw(t, "name"), "why", words.Draw(t, "why"), "How", words.Draw(t, "how"))
		got, err := l.ReadHandIns([]byte(l.Write(want)))
		if diff := cmp.Diff([]lesson.HandIn{want}, got); diff != "" {
			t.Fatal(err, diff)
		}
	})
}

func FuzzReadHandIns(f *testing.F) {
	for _, variant := range variants(student7 + "why: a\n  .\n  b\n") {
		f.Add(variant)
	}
	l := sound(f, ahead+task("why"))
	f.Fuzz(func(t *testing.T, content string) {
		handIns, _ := l.ReadHandIns([]byte(content))
		for _, h := range handIns {
			again, err := l.ReadHandIns([]byte(l.Write(h)))
			if err != nil || len(again) != 1 || again[0].Name != h.Name || l.Write(again[0]) != l.Write(h) {
				t.Errorf("%q is read again as %q: %v", h, again, err)
			}
			l.Tasks[1].Needs(h.Name, h.Answers["tune"])
			l.Tasks[2].Needs(h.Name, h.Answers["best"])
		}
	})
}
