package ui

import (
	flags "flag"
	"html"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/aurea-vi/aurea/app/lab"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/app/worker/workertest"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// A fixed seed makes every run alike; -rapid.seed still overrides it.
func init() { _ = flags.Set("rapid.seed", "1") }

func (quietHost) FetchData(string, func(*worker.File, error)) {}

var (
	tag       = regexp.MustCompile(`^<(/?[a-zA-Z0-9]+)((?: [a-zA-Z0-9-]+(?:="[^"<>]*")?)*)/?>`)
	attribute = regexp.MustCompile(` ([a-zA-Z0-9-]+)(?:="([^"]*)")?`)
	// These run, style or fetch something.
	active = strings.Fields("script style link meta base iframe frame object embed form audio video source image use foreignobject animate set maction")
)

// harm returns what in a page could run, restyle it or ask another host, or "".
func harm(page string) string {
	for rest := page; strings.Contains(rest, "<"); rest = rest[1:] {
		rest = rest[strings.Index(rest, "<"):]
		found := tag.FindStringSubmatch(rest)
		if found == nil || slices.Contains(active, strings.ToLower(found[1])) {
			return rest[:min(len(rest), 80)]
		}
		for _, a := range attribute.FindAllStringSubmatch(found[2], -1) {
			name, value := strings.ToLower(a[1]), html.UnescapeString(a[2])
			// A browser drops tabs and line breaks from an address, and reads a backslash as a slash.
			address := strings.ToLower(strings.NewReplacer("\t", "", "\n", "", "\r", "", `\`, "/").Replace(strings.TrimSpace(value)))
			scheme, _, hasScheme := strings.Cut(address, ":")
			hasScheme = hasScheme && !strings.ContainsAny(scheme, "/?#")
			own := strings.HasPrefix(address, "https://school.example/") || !hasScheme && !strings.HasPrefix(address, "//")
			if strings.HasPrefix(name, "on") || name == "style" || name == "srcset" ||
				name == "href" && !own && !slices.Contains([]string{"http", "https", "mailto"}, scheme) && hasScheme ||
				name == "src" && !own && !strings.HasPrefix(address, "data:image/") {
				return found[0]
			}
		}
	}
	return ""
}

func TestHarmIsRecognised(t *testing.T) {
	for _, page := range []string{
		`<script>`, `<p onclick="x">`, `<p style="x">`, `<a href="java&#9;script:x">`, `<img src="//other.example/x">`, `<img src="/\other.example">`, `<p title="a"b">`,
	} {
		if harm(page) == "" {
			t.Errorf("%s passes", page)
		}
	}
}

// checkHarmless draws a stranger's text as a lesson, with its tasks answered by the same text, on paper, in a file and as a draft.
func checkHarmless(t interface{ Fatalf(string, ...any) }, text string) {
	platform := new(workertest.Platform)
	l := lab.New(quietHost{Platform: platform}, lab.Surroundings{WholePage: true, SiteURL: "https://school.example/aurea/", PageURL: "https://school.example/aurea/"})
	defer l.Close()
	l.Show("lesson=" + url.PathEscape(text+"\n"))
	check := func(form, page string) {
		if found := harm(page); found != "" {
			t.Fatalf("%s has %s", form, found)
		}
	}
	c := l.Course()
	if c == nil {
		return
	}
	l.Input("student", text, true)
	for _, task := range c.Tasks {
		l.Act("hint", task.ID)
		l.Input("answer."+task.ID, text, true)
	}
	l.Act("fold", "hand-in")
	page, _ := Render(l)
	check("the lesson", page)
	check("the file", PrerenderLesson(c.Lesson, nil))
	l.Act("edit-copy", "")
	page, _ = Render(l)
	check("the draft", page)
}

var hostile = []string{
	`<script>alert(1)</script>`, `<img src=x onerror=alert(1)>`, `<style>*{color:red}</style>`, `"><b onclick="x">`, `</textarea>`, `</math>`,
	`[a](javascript:alert(1))`, `[a](<java&#9;script:x>)`, `<javascript:x>`, `[a](data:text/html,x)`, "[r]\n\n[r]: JaVaScRiPt:x", `[a](#"onclick=x)`,
	`![a](https://other.example/x.png)`, `![a](//other.example/x)`, `![a](/\other.example/x)`, `![a"onerror="x](a.png "t")`, `![a](&#x2F;/other.example)`,
	`![a](%2F/other.example)`, `![a](./..//other.example)`, `[a](x.md"><i)`, `$\href{javascript:x}{y}$`, `$\text{</mtext><script>}$`, `$$\begin{<i>}\end{x}$$`,
	`{{script}}`, "# ", "\n", "\n\n", "> ", "- ", "|a|b|\n|-|-|\n|", "`", "$", "*", " ",
}

// around puts a text in each place of a lesson that shows it.
func around(text string) string {
	line := strings.ReplaceAll(text, "\n", " ")
	value := url.PathEscape(line)
	return text + "\n\n```aurea\nproblem=rotation&maxiter=3&view.title=" + value + "&view.caption=" + value + "&view.names=grads:" + value +
		"\n```\n\n```aurea\nmaxiter=3&F=" + value + "\n```\n\n```task\nid: a\nask: " + line + "\nchoice: " + line + "\nright: b\nhint: " + line + "\n```\n\n```task\nid: " + line + "\nask: w\n```\n"
}

func TestAStrangersLessonDoesNoHarm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		checkHarmless(t, around(strings.Join(rapid.SliceOfN(rapid.SampledFrom(hostile), 1, 6).Draw(t, "pieces"), "")))
	})
}

func FuzzLessonPage(f *testing.F) {
	for _, text := range hostile {
		f.Add(around(text))
	}
	f.Fuzz(func(t *testing.T, text string) { checkHarmless(t, text) })
}

func TestEachOfOurLessonsIsDrawnWhole(t *testing.T) {
	for _, ours := range lesson.Ours() {
		p := open("preset=" + ours.ID)
		page := p.html(t)
		if strings.Count(page, "data-task=") != len(p.Course().Tasks) || strings.Count(page, "data-figure=") != len(p.Course().Figures) || strings.Contains(page, "<merror") {
			t.Errorf("%s lacks a task or a figure, or has an unknown command", ours.ID)
		}
	}
}

func TestASlipIsShownAtItsPlaceAndTheRestStands(t *testing.T) {
	text := open("lesson=" + url.PathEscape("Before\n\n```aurea\nproblem=rotatoin\n```\n\nAfter <b>it</b>, $5 and $7\n")).text(t)
	want(t, text, "Before", "Line 4: ", "rotation", "After &lt;b&gt;it&lt;/b&gt;, $5 and $7")
}

func TestATitleTypesetsOnlyItsFormulas(t *testing.T) {
	want(t, open("problem=rotation&maxiter=3&view.caption=x1*x2*x3 costs $5 and $7, with $a$").html(t), "x1*x2*x3 costs $5 and $7, with ", "<mi>a</mi>")
}
