package e2e

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

func (l lab) paste(cells string) {
	l.t.Helper()
	l.Eval(`{
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", `+pagetest.Quote(cells)+`);
		document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
	}`, nil)
}

func table(rows int) string {
	cells := "outcome\tdose\tâge\tid\n"
	for i := range rows {
		cells += fmt.Sprintf("%d\t%d\t%d\t%d\n", i%2, i%7+i%2, i*i%5, i%3)
	}
	return cells
}

func TestPastedCellsOutliveAReloadAndTravelInASavedFile(t *testing.T) {
	l := open(t, "")
	for _, rows := range []int{12, 900} { // one that the link holds, and one that it cannot
		l.paste(table(rows))
		l.waitText(".facts", fmt.Sprint("Rows", rows))
		l.Reload()
		l.waitText(".facts", fmt.Sprint("Rows", rows))
	}
	want := l.figure("auto", "Objective")
	l.Click(action("dialog", "export"))
	name, saved := l.Download(func() { l.Click(action("download", "experiment")) })

	other := open(t, "problem=cournot")
	other.Upload(fileInput, tempFile(t, name, saved[:len(saved)/2]))
	other.waitText("#aurea-reading [role=alert]", "cut short")
	other.Wait(`location.hash === "#problem=cournot"`)
	other.Upload(fileInput, tempFile(t, name, bytes.ReplaceAll(saved, []byte("\n"), []byte("\r\n"))))
	other.waitText(".data table", "âge")
	other.wantObjective("auto", want)
}

func TestTypingAColumnToLeaveOutKeepsTheKeyboard(t *testing.T) {
	l := open(t, "")
	l.paste(table(12))
	l.Click(action("fold", "reading-more"))
	l.Click(control("ignore"))
	for _, letter := range "id,dose" {
		l.Press(string(letter))
		l.Wait(`document.querySelector("#aurea").dataset.state !== "running"`)
		l.Frames(2)
	}
	l.Wait(`document.activeElement.value === "id,dose"`)
	l.waitText(".facts", "2 columns")
}

func TestADoubleClickRemovesOneMethod(t *testing.T) {
	l := open(t, "problem=rotation&methods=grads,popov,frb,tseng")
	for _, part := range []string{action("method", "popov"), "#aurea-method-frb b"} {
		x, y := l.Box(part).At(0.5, 0.5)
		for clicks := 1; clicks <= 2; clicks++ {
			for _, kind := range []string{"mousePressed", "mouseReleased"} {
				l.Call("Input.dispatchMouseEvent", pagetest.Object{"type": kind, "x": x, "y": y, "button": "left", "clickCount": clicks}, nil)
			}
			l.Frames(3)
		}
	}
	if got := l.waitKey("methods", ""); got != "grads,tseng" {
		t.Errorf("the methods are %s", got)
	}
}

func TestThePreviewsChangesReachTheSnippetAndTheFile(t *testing.T) {
	l := open(t, "preset=saddle&view.page=lab")
	l.Click(action("dialog", "embed"))
	l.Click(control("embed.folded"))
	l.WaitFor(".preview #aurea-inner-findings [name=damping]")
	l.Fill(".preview [name=damping]", "0.25")
	snippet := `document.getElementById("aurea-text-iframe").value`
	l.Wait(snippet + `.includes("damping=0.25")`)
	l.WaitFor(".preview [data-state=done]")
	l.Wait(`document.activeElement.matches(".preview [name=damping]")`)
	if name, page := l.Download(func() { l.Click(action("download", "page")) }); name != "aurea-saddle.html" || !strings.Contains(string(page), "damping=0.25") {
		t.Errorf("%s lacks the change", name)
	}

	// A host that ignores the frame's reports keeps the height in the snippet.
	var frame struct {
		Src    string
		Height float64
	}
	l.Eval(`(f => ({src: f.src, height: +f.height}))(new DOMParser().parseFromString(`+snippet+`, "text/html").querySelector("iframe"))`, &frame)
	l.Viewport(760, 600, 1)
	l.Goto("about:blank")
	l.Goto(frame.Src)
	l.WaitDone()
	if needs := l.Box("#aurea").Height; needs > frame.Height || needs < 0.75*frame.Height {
		t.Errorf("the figure needs %g pixels, and its frame has %g", needs, frame.Height)
	}
}
