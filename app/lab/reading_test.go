package lab

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/aurea-vi/aurea/app/internal/course"
	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/solver/lesson"
)

var week3 = strings.ReplaceAll(`# Week 3

~~~aurea
problem=rotation&methods=extragradient&extragradient.step=0.3&view.controls=extragradient.step
~~~

~~~task
id: tune
ask: Fewer than 140 iterations.
goal: extragradient.converged and extragradient.iterations < 140
points: 2
~~~

~~~aurea
problem=sun&m=5&seed=student
~~~

~~~task
id: count
ask: How many iterations?
number: grads.iterations
within: 0
~~~

~~~task
id: why
ask: Why?
~~~
`, "~~~", "```")

// attach runs one of the lesson's figures, as the page does once it is in view.
func (b *browser) attach(index int) *browser {
	inner := &browser{t: b.t, history: []string{""}}
	inner.Lab = New(host{inner, &inner.Platform}, Surroundings{})
	b.Attach(index, inner.Lab)
	b.settle()
	inner.settle()
	return inner
}

func (b *browser) wantPoints(want float64) {
	b.t.Helper()
	if got, _ := b.Course().Score(); got != want {
		b.t.Errorf("%v points for %v, want %v", got, b.Course().HandIn, want)
	}
}

func TestAGoalIsTickedDuringADragStaysTickedAndSurvivesAReload(t *testing.T) {
	b := open(t, lesson.LinkOf(week3))
	figure := b.attach(0)
	figure.Press(Pointer{Canvas: Portrait, At: plot.Point{X: 200, Y: 200}})
	if figure.Release(false); figure.Text.Has("start") {
		t.Error("the start moved, which would spoil the answer")
	}
	for _, step := range []string{"0.5", "0.7", "0.9"} {
		figure.Input("extragradient.step", step, false)
		figure.settle()
	}
	b.choose("answer.why", "Because.\n\ntune: tol=1")
	b.wantPoints(2)

	again := openWith(t, b.address(), b.storage)
	again.wantPoints(2)
	if got := again.Course().HandIn.Answers; got["tune"] != "extragradient.step=0.7" || got["why"] != "Because.\n\ntune: tol=1" {
		t.Errorf("the answers came back as %q", got)
	}
	if got := again.attach(0).Text.Get("extragradient.step"); got != "0.9" {
		t.Errorf("the figure came back with the step %s", got)
	}
	again.act("forget", "")
	if fresh := openWith(t, b.address(), b.storage); fresh.attach(0).Text.Get("extragradient.step") != "0.3" || len(fresh.Course().HandIn.Answers) > 0 {
		t.Errorf("after starting again: %v", fresh.Course().HandIn)
	}
}

func TestStoredAnswersAreJudgedAfresh(t *testing.T) {
	b := open(t, lesson.LinkOf(week3))
	b.attach(0).choose("extragradient.step", "0.7")
	for key, value := range b.storage {
		b.storage[key] = strings.ReplaceAll(value, "extragradient.step=0.7", "tol=1")
	}
	openWith(t, b.address(), b.storage).wantPoints(0)
}

func TestTwoTabsKeepEachOthersAnswers(t *testing.T) {
	first := open(t, lesson.LinkOf(week3))
	second := openWith(t, first.address(), first.storage)
	first.choose("answer.why", "one")
	second.choose("answer.count", "2")
	if got := openWith(t, first.address(), first.storage).Course().HandIn.Answers; got["why"] != "one" || got["count"] != "2" {
		t.Errorf("the answers are %q", got)
	}
}

func TestAnswersBelongToTheirQuestions(t *testing.T) {
	b := open(t, lesson.LinkOf(week3))
	b.choose("answer.why", "Mine")
	b.choose(course.NameField, "Ann")
	for text, want := range map[string]string{
		week3 + "```task\nid: more\nask: And?\n```\n": "Mine", strings.Replace(week3, "Why?", "Another week's question", 1): "",
	} {
		if got := openWith(t, lesson.LinkOf(text), b.storage).Course().HandIn; got.Answers["why"] != want || got.Name != "Ann" {
			t.Errorf("it opens with %v, want %q", got, want)
		}
	}
}

func TestAStudentsOwnProblemIsMarkedAsTheySawIt(t *testing.T) {
	b := openWith(t, lesson.LinkOf(week3), nil)
	figure := b.attach(1)
	if b.act("hand-in", "file"); len(b.downloads) > 0 || !b.Failed || b.Course().Unkept == "" {
		t.Errorf("with no name and no storage it says %q and %q", b.Said, b.Course().Unkept)
	}
	b.Input(course.NameField, "Student 7", false)
	if figure.settle(); figure.Text.Get("seed") != strconv.FormatInt(lesson.Seed("student 7"), 10) {
		t.Errorf("the figure is %s", figure.Text)
	}
	b.choose("answer.count", strconv.Itoa(figure.Main.Report.Runs[0].Iterations))
	b.wantPoints(1)
	b.act("hand-in", "file")

	lecturer := open(t, lesson.LinkOf(week3))
	handIn := course.File{Name: "7.txt", Content: []byte(b.downloads["week-3-student-7.txt"])}
	lecturer.OpenForLesson([]course.File{handIn, {Name: "cat.txt", Content: []byte("miaow")}})
	if unread := lecturer.Course().Marks.Unread; len(unread) != 1 || !strings.HasPrefix(unread[0], "cat.txt: ") {
		t.Errorf("unread: %q", unread)
	}
	lecturer.OpenForLesson([]course.File{handIn})
	lecturer.settle()
	if lecturer.act("marks", ""); lecturer.downloads["week-3-marks.csv"] != "name,tune,count,why,total\nStudent 7,0,1,,1\n" {
		t.Errorf("the marks are %q", lecturer.downloads)
	}
}

func TestALessonFindsItsFilesBesideItself(t *testing.T) {
	b := open(t, "")
	b.site["weeks/3.md"] = "![a](a%20b.png)\n\n```aurea\nproblem=logistic&data=rows.svm\n```\n"
	b.site["weeks/rows.svm"] = twoRows
	b.Show("lesson=weeks/3.md&view.theme=dark")
	b.wantState("running")
	b.settle()
	if figure := b.attach(0); figure.Main.Report == nil || figure.Main.Report.Problem.Rows != 2 {
		t.Errorf("the figure wants %+v", figure.Wanted)
	}
	if got := b.PictureAddress("a%20b.png"); got != "https://school.example/aurea/weeks/a%20b.png" {
		t.Errorf("the picture is at %s", got)
	}
	b.choose("view.theme", "light")
	b.wantAddress("lesson=weeks/3.md&view.theme=light")
	b.Show("lesson=weeks/3.md")
	b.Show("problem=rotation")
	if b.settle(); b.Course() != nil {
		t.Error("a lesson that came too late was opened")
	}
	b.Show("lesson=absent.md")
	if b.settle(); !strings.Contains(b.BadLink, "absent.md is not on this site") {
		t.Errorf("it says %q", b.BadLink)
	}
}

func TestAReleasedLinkToALessonKeepsItsKeys(t *testing.T) {
	b := open(t, "preset=saddle&forward-backward.step=0.05&view.show=residual")
	figure := b.attach(0)
	if figure.Main.Report.Runs[0].Param("step") != "0.05" || len(figure.Shown()) != 1 || figure.Veiled() {
		t.Errorf("the figure is %s", figure.Text)
	}
	figure.choose("forward-backward.step", "0.1")
	b.wantAddress("preset=saddle&forward-backward.step=0.1&view.show=residual")
}

func TestTheDeprecatedSuggestionStillLeadsToItsOutcome(t *testing.T) {
	b := open(t, "preset=golden-average&view.page=lab")
	words, _ := b.Lesson()
	tried, done := b.Suggestion(words)
	if b.act("try", tried); done || b.Outcome(words) == "" {
		t.Errorf("done at first: %v; %s has no outcome", done, tried)
	}
}

func TestEveryFigureIsSolvedForThePrinter(t *testing.T) {
	b := open(t, lesson.LinkOf(week3)+"&view.theme=dark")
	b.attach(0).choose("extragradient.step", "0.7")
	b.Print(true)
	stills := b.Stills()
	if len(stills) != 2 || stills[0].Main.Report.Runs[0].Param("step") != "0.7" || !stills[1].Main.Report.Runs[0].Converged() || b.Theme().Dark {
		t.Errorf("the stills are %+v", stills)
	}
}

func TestNoDraftIsLost(t *testing.T) {
	b := open(t, "view.page=write")
	b.Input(Source, "# Mine\n\n```task\nid: a\n```\n", false)
	b.Pass(time.Second)
	if slips := b.Editor().Slips(); len(slips) != 1 || slips[0].Line != 3 {
		t.Errorf("the slips are %+v", slips)
	}

	other := openWith(t, "problem=sun&m=7&view.title=Seven", b.storage)
	other.act("add-to-lesson", "")
	if figures := other.Course().Figures; other.Course().Title != "Mine" || len(figures) != 1 || figures[0].Text.String() != "problem=sun&m=7&view.title=Seven" {
		t.Fatalf("the draft is %q", other.Editor().Source)
	}
	withFigure := other.Editor().Source
	b.Input(Source, "# Typed in the first tab", false)

	third := openWith(t, "preset=saddle", b.storage)
	third.act("edit-copy", "")
	ours, _ := lesson.Lookup("saddle")
	if e := third.Editor(); e.Source != ours.Source || len(e.Earlier) != 2 || e.Earlier[0] != "# Typed in the first tab" || e.Earlier[1] != withFigure {
		t.Errorf("the earlier drafts are %q", e.Earlier)
	}
}

func TestTheEditorFindsSlipsThatShowOnlyByRunning(t *testing.T) {
	b := open(t, "view.page=write")
	b.Input(Source, strings.NewReplacer("< 140", "< 14000", "m=5", "m=5&view.show=portriat").Replace(week3), false)
	b.Pass(time.Second)
	if b.settle(); len(b.Editor().Slips()) != 2 || !strings.Contains(b.Editor().Slips()[0].Message, "already") || !strings.Contains(b.Editor().Slips()[1].Message, "did you mean portrait") {
		t.Errorf("the slips are %+v", b.Editor().Slips())
	}
	b.wantState("done")
}
