package e2e

import (
	"bytes"
	"encoding/json"
	"image/png"
	"os/exec"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

// copied returns what a click puts on the clipboard.
func (l lab) copied(selector string) string {
	l.t.Helper()
	l.Eval(`window.copied = ""; void (navigator.clipboard.writeText = async text => { window.copied = text })`, nil)
	l.Click(selector)
	l.Wait("window.copied")
	return l.String("window.copied")
}

func TestEveryExport(t *testing.T) {
	const experiment = "F=x2+0.1*x1,-x1&g=box(-1,1)&methods=grads,frb"
	l := open(t, experiment)
	if link := l.copied(action("copy", "link")); link != l.String("location.href") {
		t.Errorf("the link is %s", link)
	}
	l.Click(action("dialog", "export"))
	l.Axe()
	download := func(selector string) []byte {
		_, content := l.Download(func() { l.Click(selector) })
		return content
	}
	if picture, err := png.DecodeConfig(bytes.NewReader(download(action("png", "residual")))); err != nil || picture.Width < 1500 {
		t.Errorf("the PNG is %d wide: %v", picture.Width, err)
	}
	for selector, part := range map[string]string{
		action("svg", "portrait"): "<svg", action("download", "traces"): "method,n,evals", action("download", "solutions"): "grads,frb",
		action("download", "latex"): `\begin{tabular}`, action("download", "go"): "package main",
	} {
		if content := download(selector); !bytes.Contains(content, []byte(part)) {
			t.Errorf("%s gave %.200s", selector, content)
		}
	}
	var result struct {
		Runs []struct{ Iterations float64 }
	}
	if err := json.Unmarshal(download(action("download", "json")), &result); err != nil || result.Runs[0].Iterations != l.figure("grads", "Iterations") {
		t.Errorf("the JSON holds %+v: %v", result, err)
	}
	if command := l.copied(action("copy", "command")); !strings.HasPrefix(command, "aurea-solve ") || !strings.Contains(command, "box(-1,1)") {
		t.Errorf("the command is %s", command)
	}

	saved := tempFile(t, "saved.aurea", download(action("download", "experiment")))
	other := open(t, "problem=sun&m=10")
	other.Click(action("dialog", "export"))
	other.Upload(control("saved"), saved)
	other.waitStatus("frb", "converged")
	other.Wait("location.hash === " + pagetest.Quote("#"+experiment))
}

func TestTheEmbedDialogPreviewsItsChoices(t *testing.T) {
	l := open(t, "")
	l.Focus(action("dialog", "embed"))
	l.Press(kb.Enter)
	l.WaitDrawn("#aurea-preview " + portrait)
	l.waitText("dialog .caution", "localhost")
	l.Axe()

	l.Click(control("embed.view.residual"))
	l.Click(control("embed.controls") + "[value=locked]")
	l.Click(control("embed.theme") + "[value=dark]")
	l.WaitFor("#aurea-preview[data-theme=dark] fieldset:disabled")
	l.Wait(`document.querySelectorAll("#aurea-preview canvas").length === 1`)
	if snippet := l.copied(action("copy", "script")); !strings.Contains(snippet, "view.controls=locked&amp;view.show=portrait&amp;view.more=controls,steps,table&amp;view.theme=dark") {
		t.Errorf("the snippet is %s", snippet)
	}

	l.Press(kb.Escape)
	l.WaitWorkers(1)
	l.Wait(`!document.querySelector("dialog") && document.activeElement.dataset.value === "embed"`)
}

func TestTheTerminalWritesTheSameFilesAsThePage(t *testing.T) {
	const experiment = "problem=rotation&methods=grads,extragradient&view.show=residual"
	l := open(t, experiment)
	l.Click(action("dialog", "export"))
	for flag, selector := range map[string]string{"-svg": action("svg", "residual"), "-solutions": action("download", "solutions")} {
		command := exec.CommandContext(t.Context(), "go", "run", "./cmd/aurea-solve", flag, "-", experiment)
		command.Dir = pagetest.Root(t)
		written, err := command.Output()
		if _, downloaded := l.Download(func() { l.Click(selector) }); err != nil || !bytes.Equal(written, downloaded) {
			t.Errorf("%s: %v\nthe terminal wrote %.300s\nthe page gave %.300s", flag, err, written, downloaded)
		}
	}
}
