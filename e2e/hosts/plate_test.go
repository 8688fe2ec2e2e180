package hosts

import (
	"bytes"
	"image/png"
	"math"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/aurea-vi/aurea/internal/pagetest"
	"github.com/aurea-vi/aurea/solver/lesson"
)

const more = "[data-action=fold][data-value=behind]"

func visible(selector string) string { return pagetest.Query(selector) + "?.checkVisibility()" }

func printedText(t *testing.T, page *pagetest.Page) string {
	t.Helper()
	var pdf struct {
		Data []byte `json:"data"`
	}
	page.Call("Page.printToPDF", pagetest.Object{}, &pdf)
	return output(t, "pdftotext", write(t, "page.pdf", pdf.Data), "-")
}

func TestAnEmbedIsMostlyPlotAndKeepsTheRestBehindOneButton(t *testing.T) {
	page := openCourse(t, `<div style="width: 800px">`+embedScript+labTag(rotation+"&view.title=Turning"))
	waitSolved(page, inLab)
	if whole, plot := page.Box("aurea-lab").Height, page.Box(inLab+portrait).Height; plot < 0.7*whole || page.True(visible(inLab+"table")) {
		t.Errorf("the plane has %v of %v pixels", plot, whole)
	}
	page.Wait(pagetest.Query(inLab+".statement") + `.textContent.startsWith("F(x)=")`)
	page.Click(inLab + more)
	page.Wait(visible(inLab + "table"))
	page.Fill(inLab+"[name=damping]", "0.5")
	page.Wait(pagetest.Query(inLab+".statement") + `.textContent.endsWith("d=0.5")`)
	_, content := page.Download(func() { page.Click(inLab + "[data-action=picture]") })
	if picture, err := png.DecodeConfig(bytes.NewReader(content)); err != nil || picture.Width < 2*picture.Height*9/10 {
		t.Errorf("the picture is %+v, %v; want both views side by side", picture, err)
	}
	page.Click(inLab + "[data-action=reset]")
	page.Wait(pagetest.Query(inLab+"[name=damping]") + `.value === "0"`)
}

func TestAReleasedSnippetKeepsWhatItAskedFor(t *testing.T) {
	page := openCourse(t, embedScript+labTag(rotation+"&view.panels=steps,table&view.controls=main&view.show=portrait,residual&view.theme=light&view.embed=true")+
		frameTag("", "preset=saddle&view.panels=steps,table&view.controls=main&view.show=portrait&view.page=lessons&view.embed=true"))
	waitSolved(page, inLab)
	for _, part := range []string{"table", "[name=damping]", "[data-action=forward]", "canvas[data-view=residual]"} {
		page.Wait(visible(inLab + part))
	}
	page.Box("iframe")
	frame := page.Frame("iframe")
	frame.Wait(visible("h1") + "&&" + visible(".slot table") + `&& document.querySelectorAll("canvas").length === 1`)
}

func TestAnEmbedObeysTheHeightThatItIsGiven(t *testing.T) {
	const words = "&view.title=A title&view.caption=A caption"
	for _, c := range []struct {
		markup string
		height float64
	}{
		{embedScript + labTag(rotation+words+"&view.height=320"), 320},
		{embedScript + strings.Replace(labTag(rotation+words), " ", ` height="700" `, 1), 700},
		{embedScript + `<style>aurea-lab { height: 340px; width: 700px }</style>` + labTag(rotation+words), 340},
		{strings.Replace(frameTag(`style="border: 0"`, embedded+words), `height="700"`, `height="330"`, 1), 330},
		{embedScript + frameTag(`style="border: 0"`, embedded+words+"&view.height=360"), 360},
	} {
		page, prefix := openCourse(t, c.markup), inLab
		if strings.Contains(c.markup, "<iframe") {
			page, prefix = page.Frame("iframe"), ""
		}
		waitSolved(page, prefix)
		root := pagetest.Query(prefix + ".aurea")
		if height, needs := page.Number(root+".offsetHeight"), page.Number(root+".scrollHeight"); math.Abs(height-c.height) > 1 || needs > height+1 ||
			page.Number(pagetest.Query(prefix+portrait)+".offsetHeight") < c.height-150 {
			t.Errorf("%s is %v high and needs %v", c.markup, height, needs)
		}
	}
}

func TestAViewOrAPanelStandsAlone(t *testing.T) {
	const bare = "&view.controls=none&view.more=none&view.statement=false"
	for keys, want := range map[string]string{
		"&view.show=construction&view.step=2&view.panels=none": "CANVAS", "&view.show=none&view.panels=table": "TABLE",
	} {
		page := pagetest.Open(t, embedded+bare+keys)
		if got := page.String(`[...document.querySelectorAll("canvas, table, button, math")].filter(e => e.checkVisibility()).map(e => e.tagName).join()`); got != want {
			t.Errorf("%s shows %s", keys, got)
		}
	}
}

func TestTheLectureHallIsLargeAndFollowsARemote(t *testing.T) {
	page := pagetest.New(t)
	page.Viewport(1920, 1080, 1)
	visit(t, page, serveSite(t), `<script>heard = []; document.addEventListener("keydown", e => heard.push(e.key))</script>`+
		embedScript+labTag(rotation+"&view.start=paused&view.tools=present"))
	page.WaitFor(inLab + "[data-state=done]")
	page.Click(inLab + "[data-action=present]")
	page.Wait(`document.fullscreenElement && (c => c.width > 1.9 * c.clientWidth && c.getBoundingClientRect().height > innerHeight / 2)(` + pagetest.Query(inLab+portrait) + ")")
	page.Press(kb.PageDown + kb.PageDown + kb.PageDown + kb.PageUp)
	page.Wait(pagetest.Query(inLab+".count") + `.textContent === "n = 2" && !` + pagetest.Query(inLab+"[data-status=converged]"))
	page.Press("+++" + kb.F5)
	page.WaitFor(inLab + "[data-status=converged]")
	page.Eval(`document.exitFullscreen()`, nil)
	page.Wait("!" + pagetest.Query(inLab+"[data-present]") + " && heard.length === 0")
}

func TestPrintingGivesFiguresThatWereNeverSeenAndRoomForAnswers(t *testing.T) {
	page := openCourse(t, recordResults+embedScript+below+labTag(rotation+"&view.title=Far below")+`<aurea-lesson>`+strings.ReplaceAll(week3, "<", "&lt;")+`</aurea-lesson>`)
	page.WaitFor(inLab + ".plate")
	page.WaitFor(inLesson + ".task")
	printed := printedText(t, page)
	if strings.Count(printed, "Residual") != 2 || !strings.Contains(printed, "Far below") || strings.Contains(printed, "Loading") || page.True("results.length") {
		t.Errorf("the printer got:\n%s", printed)
	}
	page.Box("aurea-lab")
	waitSolved(page, inLab)

	page = pagetest.Open(t, lesson.LinkOf(week3))
	page.Call("Emulation.setEmulatedMedia", pagetest.Object{"media": "print"}, nil)
	if room := page.Box("[data-task=why] .answer").Height; room < 120 {
		t.Errorf("an answer in words has %v pixels", room)
	}
}
