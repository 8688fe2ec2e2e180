package lab

import (
	"errors"
	"html"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestASnippetOpensWhatWasChosen(t *testing.T) {
	b := open(t, "problem=rotation&damping=0.2")
	b.act("dialog", string(EmbedDialog))
	b.choose("embed.view.residual", "false")
	b.choose("embed.panel.table", "false")
	b.choose("embed.controls", LockedControls)
	b.choose("embed.theme", "dark")
	b.act("copy", "iframe")
	_, link, _ := strings.Cut(b.clipboard, `src="`)
	link, _, _ = strings.Cut(link, `"`)

	embed := open(t, html.UnescapeString(link))
	if !embed.Embedded() || !embed.Locked() || !embed.Theme().Dark || embed.HasPanel("table") || !embed.HasPanel("steps") ||
		!slices.Equal(embed.Shown(), []string{"portrait"}) || embed.Main.Report.Problem.Param("damping") != "0.2" {
		t.Errorf("the embed is %s", embed.Text)
	}
}

func TestUsersTextStaysInsideASnippetsAttributes(t *testing.T) {
	b := open(t, `problem=logistic&data="><img src=x>'`)
	b.act("dialog", string(EmbedDialog))
	for snippet, tags := range map[string]int{b.FrameSnippet(): 2, b.ScriptSnippet(): 4} {
		if strings.Count(snippet, "<") != tags || strings.Count(snippet, ">") != tags {
			t.Errorf("markup escaped into %s", snippet)
		}
	}
}

func TestHosted(t *testing.T) {
	for url, want := range map[string]bool{
		"": false, "http://localhost:8080/": false, "http://127.0.0.1/a/": false, "http://[::1]:80/": false, "http://[::1]/": false,
		"http://lab.localhost/": false, "https://localhost.school.example/": true, "https://school.example:8443/localhost/": true,
	} {
		if got := (&Lab{Surroundings: Surroundings{SiteURL: url}}).Hosted(); got != want {
			t.Errorf("%q: %v", url, got)
		}
	}
}

// openPreview opens the Embed dialog with its inner lab.
func (b *browser) openPreview() *browser {
	b.act("dialog", string(EmbedDialog))
	inner := &browser{t: b.t, history: []string{""}}
	inner.Lab = New(host{inner, &inner.Platform}, Surroundings{}, b.files...)
	b.t.Cleanup(b.Preview(inner.Lab))
	inner.settle()
	return inner
}

func TestWhatIsChangedInThePreviewIsEmbedded(t *testing.T) {
	b := open(t, "problem=rotation")
	inner := b.openPreview()
	inner.choose("damping", "0.3")
	b.choose("embed.controls", AllControls)
	inner.settle()
	inner.act("show", "energy")
	inner.choose("grads.mu", "9") // a bad entry is not
	b.act("download", "page")
	const want = "problem=rotation&damping=0.3&view.panels=steps,table&view.controls=all&view.show=portrait,residual,energy&view.theme=light&view.embed=true"
	if got := b.downloads["aurea-rotation.html"]; got != want || !strings.Contains(html.UnescapeString(b.FrameSnippet()+b.ScriptSnippet()), want) {
		t.Errorf("it embeds %s", got)
	}
	if b.wantAddress("problem=rotation"); strings.Count(b.EmbedPosters(), "<img") != 3 {
		t.Error("the posters are not the preview's")
	}
	inner.drop("big.csv", manyRows(0))
	if b.act("download", "page"); b.carried == nil || b.carried.Name != "big.csv" || !inner.Embedded() {
		t.Errorf("the single file carries %+v", b.carried)
	}
}

func TestTheEmbedDialogKeepsItsChoices(t *testing.T) {
	b := open(t, "problem=rotation&view.controls=locked&view.theme=dark")
	for _, want := range [][2]string{{LockedControls, "dark"}, {"none", ""}} {
		if b.act("dialog", string(EmbedDialog)); b.Embedding.Controls != want[0] || b.Embedding.Theme != want[1] {
			t.Errorf("it opens with %+v, want %q", b.Embedding, want)
		}
		b.choose("embed.controls", "none")
		b.choose("embed.theme", "")
		b.act("dialog", "")
	}
}

func TestAFailedDownloadIsCalledOneUntilTheNext(t *testing.T) {
	b := open(t, "")
	b.act("dialog", string(EmbedDialog))
	b.offline = errors.New("no connection")
	b.act("download", "page")
	if b.Pass(time.Hour); !b.Failed || !strings.Contains(b.Said, "no connection") {
		t.Errorf("it says %q", b.Said)
	}
	if b.act("copy", "iframe"); b.Failed {
		t.Errorf("%q is called a failure", b.Said)
	}
}
