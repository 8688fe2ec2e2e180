package hosts

import (
	"bytes"
	_ "embed"
	"fmt"
	"image"
	"image/png"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/aurea-vi/aurea/internal/pagetest"
	"github.com/aurea-vi/aurea/solver/lesson"
)

//go:embed testdata/week3.md
var week3 string

const (
	inLesson = "aurea-lesson >>> "
	source   = "[name=source]"
	words    = "=1+1, since\nit <looks> ahead"
	// fullMarks follow the name. The apostrophe keeps a spreadsheet from reading a formula.
	fullMarks = ",1,2,1,\"'" + words + "\",4\n"
)

func task(id, verdict string) string { return "[data-task=" + id + "][data-verdict=" + verdict + "]" }

// beginLesson does the first half of week3, with a wrong try first.
func beginLesson(page *pagetest.Page, prefix string) {
	page.WaitFor(prefix + ".slot [data-state=done]")
	page.WaitDrawn(prefix + portrait)
	page.Click(prefix + "[value=Forward-backward]")
	page.WaitFor(prefix + task("guess", "wrong"))
	page.Click(prefix + "[value=Extragradient]")
	// The slider passes through the goal, and is let go beyond it.
	page.Focus(prefix + `[name="slider.extragradient.step"]`)
	for range 100 {
		if page.True(pagetest.Query(prefix + task("tune", "right"))) {
			break
		}
		page.Press(kb.ArrowRight)
		page.Frames(2)
		page.WaitFor(prefix + ".slot [data-state=done]")
	}
	page.Press(kb.End)
}

func finishLesson(page *pagetest.Page, prefix string) {
	// The figure takes its height only once it has been in view and has run.
	page.Box(prefix + ".slot")
	page.WaitFor(prefix + ".slot [data-state=done]")
	page.WaitFor(prefix + task("guess", "right"))
	page.WaitFor(prefix + task("tune", "right"))
	page.Fill(prefix+`[name="answer.best"]`, "0,71")
	page.Press(kb.Enter)
	page.WaitFor(prefix + task("best", "right") + " .explain")
	page.Fill(prefix+`[name="answer.why"]`, words)
}

func handIn(page *pagetest.Page, prefix string) []byte {
	_, content := page.Download(func() { page.Click(prefix + "[data-action=hand-in][data-value=file]") })
	return content
}

// doLesson does all of week3 with a reload in the middle, and returns the hand-in.
func doLesson(page *pagetest.Page, prefix, name string) []byte {
	beginLesson(page, prefix)
	page.Reload()
	finishLesson(page, prefix)
	page.Fill(prefix+"[name=student]", name)
	return handIn(page, prefix)
}

func write(t *testing.T, name string, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, content, 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func output(t *testing.T, program string, args ...string) string {
	t.Helper()
	var complaints bytes.Buffer
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Stderr = pagetest.Root(t), &complaints
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, &complaints)
	}
	return string(out)
}

func TestFromNothingToAMarkedClass(t *testing.T) {
	site := pagetest.Named(serveSite(t), "aurea.test")
	lecturer := pagetest.New(t)
	lecturer.BeforeLoad(`addEventListener("copy", () => window.copied = document.activeElement.value)`)
	lecturer.Goto(site)
	lecturer.WaitDone()
	lecturer.Click("[data-page=write]")
	lecturer.Fill(source, strings.Replace(week3, "problem=rotation", "problem=rotatoin", 1))
	lecturer.Click(".slips [data-action=line]")
	lecturer.Wait(`(box => box.value.slice(box.selectionStart, box.selectionEnd).startsWith("problem=rotatoin"))(document.activeElement)`)
	lecturer.Fill(source, week3)
	lecturer.Reload()
	lecturer.WaitDrawn(".write-preview " + portrait)
	lecturer.Wait(pagetest.Query(".slips") + `.textContent.includes("4 tasks, 4 points. No slips")`)
	lecturer.Axe()
	copied := func(form string) string {
		lecturer.Eval(`window.copied = ""`, nil)
		lecturer.Click("#aurea-publish-" + form)
		lecturer.Wait("window.copied")
		return lecturer.String("window.copied")
	}
	saved := func(form string) []byte {
		_, content := lecturer.Download(func() { lecturer.Click("#aurea-publish-" + form) })
		return content
	}
	link, element, file, archive := copied("link"), copied("element"), saved("html"), saved("zip")
	t.Logf("the link has %d characters, the file %d bytes and the package %d", len(link), len(file), len(archive))

	want, handIns := "name,guess,tune,best,why,total\n", []string{write(t, "week3.md", saved("md"))}
	for _, form := range []struct {
		student string
		do      func(t *testing.T, name string) []byte
	}{
		{"By link", func(t *testing.T, name string) []byte {
			page := pagetest.New(t)
			page.Goto(link)
			defer page.Axe()
			return doLesson(page, "", name)
		}},
		{"By element", func(t *testing.T, name string) []byte {
			return doLesson(visit(t, pagetest.New(t), site, element), inLesson, name)
		}},
		{"By file", func(t *testing.T, name string) []byte { return doLesson(openOffline(t, string(file)), "", name) }},
		{"By package", func(t *testing.T, name string) []byte { return doInCourseSystem(t, archive, name) }},
	} {
		var content []byte
		if !t.Run(form.student, func(t *testing.T) { content = form.do(t, form.student) }) {
			return
		}
		want, handIns = want+form.student+fullMarks, append(handIns, write(t, form.student+".txt", content))
	}

	if got := output(t, "go", append([]string{"run", "./cmd/aurea-solve", "-mark"}, handIns...)...); got != want {
		t.Errorf("the terminal gives\n%s\nwant\n%s", got, want)
	}
	lecturer.Goto(link)
	lecturer.WaitDrawn(portrait)
	x, y := lecturer.Box(portrait).At(0.5, 0.5)
	for _, kind := range []string{"dragEnter", "dragOver", "drop"} {
		lecturer.Call("Input.dispatchDragEvent", pagetest.Object{
			"type": kind, "x": x, "y": y, "data": pagetest.Object{"items": []any{}, "files": handIns[1:], "dragOperationsMask": 1},
		}, nil)
	}
	if _, got := lecturer.Download(func() { lecturer.Click("[data-action=marks]") }); string(got) != want {
		t.Errorf("the page gives\n%s\nwant\n%s", got, want)
	}
	lecturer.Axe()
}

func TestAFigureOfTheLabJoinsTheDraftAndAButtonAddsItsTask(t *testing.T) {
	page := pagetest.Open(t, rotation+"&view.title=Mine")
	page.Click("[data-action=add-to-lesson]")
	page.WaitDrawn(".write-preview " + portrait)
	page.Click(`[data-insert*="number:"]`)
	page.Fill(`[name="answer.task1"]`, "174")
	page.Click("[data-action=check]")
	page.WaitFor(task("task1", "right"))
	if title := page.Text(".write-preview .figure-title"); title != "Mine" {
		t.Errorf("the figure is called %q", title)
	}
}

// Leaving a field has its answer judged, and the explanation moves all that is below it.
func TestAClickThatLeavesAnAnswerStillHitsItsButton(t *testing.T) {
	page := pagetest.New(t)
	page.Goto(serveSite(t) + "#" + lesson.LinkOf("```task\nid: why\nask: Why?\nexplain: Because.\n```\n"))
	page.WaitDone()
	page.Fill("[name=student]", "A")
	page.Fill(`[name="answer.why"]`, "It turns.")
	x, y := page.Box("[data-action=hand-in][data-value=text]").At(0.5, 0.5)
	for _, kind := range []string{"mousePressed", "mouseReleased"} {
		page.Call("Input.dispatchMouseEvent", pagetest.Object{"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1}, nil)
		page.Frames(30) // longer than the HTML may lag
	}
	page.WaitFor(task("why", "given") + " .explain")
	if !page.True(pagetest.Query("#aurea-text-hand-in")) {
		t.Error("the click on Copy as text was lost")
	}
}

func TestALessonWorksWhereStorageIsDenied(t *testing.T) {
	page := openCourse(t, `<iframe title="Lesson" sandbox="allow-scripts allow-downloads" width="900" height="800" src="SITE/#`+lesson.LinkOf(week3)+`&view.embed=true"></iframe>`).Frame("iframe")
	beginLesson(page, "")
	finishLesson(page, "")
	page.Fill("[name=student]", "A")
	page.Click("[data-action=hand-in][data-value=text]")
	if text := page.Text("#aurea-text-hand-in"); !strings.Contains(text, "best: 0,71") || !strings.Contains(page.Text(".unkept"), "reload") {
		t.Errorf("the hand-in is %q", text)
	}
}

// withFiles is a lesson that names a picture and a table, with those.
func withFiles(t *testing.T) (string, map[string][]byte) {
	var picture bytes.Buffer
	if err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 7, 7))); err != nil {
		t.Fatal(err)
	}
	return "# Files\n\n![A square](art/a%20b.png)\n\n```aurea\nproblem=logistic&data=marks.csv&methods=auto&view.title=The fit\n```\n",
		map[string][]byte{"art/a%20b.png": picture.Bytes(), "marks.csv": []byte(marks)}
}

func TestALessonBringsItsPicturesAndData(t *testing.T) {
	text, files := withFiles(t)
	beside := func(rest http.Handler) string {
		mux := http.NewServeMux()
		mux.Handle("/", rest)
		mux.HandleFunc("/weeks/", func(w http.ResponseWriter, r *http.Request) {
			if name := strings.TrimPrefix(r.URL.EscapedPath(), "/weeks/"); name == "3.md" {
				_, _ = w.Write([]byte(text))
			} else {
				_, _ = w.Write(files[name])
			}
		})
		return pagetest.Serve(t, mux)
	}
	whole := func(page *pagetest.Page, prefix string) *pagetest.Page {
		page.Wait(pagetest.Query(prefix+".text img") + ".naturalWidth === 7")
		page.WaitFor(prefix + ".slot " + fitted)
		return page
	}
	site, page := beside(pagetest.Site(t)), pagetest.New(t)
	page.Goto(site + "#lesson=weeks/3.md")
	whole(page, "")

	page.Goto(beside(coursePage(`<script src="` + site + `embed.js"></script><aurea-lesson src="weeks/3.md"></aurea-lesson>`)))
	whole(page, inLesson)

	parsed, _ := lesson.Parse([]byte(text))
	file, err := pagetest.Site(t).Lesson(parsed, files, false)
	if err != nil {
		t.Fatal(err)
	}
	whole(openOffline(t, string(file)), "")
	head, _, _ := strings.Cut(string(file), "<script")
	openOffline(t, head).Wait(`document.querySelector(".text img").naturalWidth === 7 && document.querySelector(".still svg").checkVisibility() && document.title === "Files"`)

	page.Goto(site + "#lesson=weeks/3.md")
	whole(page, "").Click("[data-action=edit-copy]")
	whole(page, "")
	_, file = page.Download(func() { page.Click("#aurea-publish-html") })
	whole(openOffline(t, string(file)), "")
}

func TestOfAHundredFiguresOnlyThoseInViewRun(t *testing.T) {
	var text strings.Builder
	for i := range 100 {
		fmt.Fprintf(&text, "Words\n\n```aurea\nproblem=sun&m=%d&view.title=Number %d.\n```\n\n", i+1, i+1)
	}
	page := pagetest.New(t)
	page.BeforeLoad(`sizes = []; addEventListener("aurea-result", e => sizes.push(e.detail.runs[0].x.length))`)
	page.Goto(serveSite(t) + "#" + lesson.LinkOf(text.String()))
	page.Wait(`sizes.includes(2)`)
	page.Box(`[data-figure="60"]`)
	page.Wait(`sizes.includes(60) && !document.querySelector('[data-figure="1"] canvas')`)
	if ran, workers := page.Number("sizes.length"), page.Number(`aurea.stats().then(s => s.workers)`); ran > 9 || workers > 5 {
		t.Errorf("%v figures ran, and %v workers are left", ran, workers)
	}
	if printed := printedText(t, page); strings.Count(printed, "Residual") != 100 || !strings.Contains(printed, "Number 100.") {
		t.Errorf("%d figures were printed", strings.Count(printed, "Residual"))
	}
}

// The page's own watch fails the test on a request to another host, or on an error such as a thrown one.
func TestAStrangersLessonStaysText(t *testing.T) {
	const text = `<img src=x onerror="window.harmed=1"><style>body{display:none}</style> [a](javascript:window.harmed=1) ![b](http://other.test/b.png)` +
		"\n\n```aurea\nproblem=logistic&data=http://other.test/a.csv\n```\n\n```aurea\nproblem=rotation&view.title=<script>window.harmed=1</script>\n```\n"
	page := pagetest.Open(t, "lesson="+url.PathEscape(text))
	page.WaitDrawn(portrait)
	if !page.True(`!window.harmed && !document.querySelector(".course :is(img, style, script, .text a)") && document.body.innerText.includes("<style>")`) {
		t.Errorf("the page is %s", page.String("document.querySelector('.course').innerHTML"))
	}
}
