package course

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/solver/lesson"
)

// system refuses what is past SCORM 1.2's room, and everything while it is down.
type system struct {
	values map[string]string
	down   bool
}

func (s *system) Get(element string) string { return s.values[element] }
func (s *system) Commit() bool              { return !s.down }

func (s *system) Set(element, value string) bool {
	if len(value) <= 4096 && !s.down {
		s.values[element] = value
	}
	return s.values[element] == value
}

type quiet struct{ Host }

func (quiet) Changed() {}

func launch(t *testing.T, s *system) *Course {
	t.Helper()
	l, err := lesson.Parse([]byte("```task\nid: a\nask: ?\nnumber: 2\npoints: 2\n```\n```task\nid: b\nask: ?\nnumber: 3\n```\n```task\nid: c\nask: ?\n```\n"))
	if err != nil {
		t.Fatal(err)
	}
	return New(l, quiet{}, InSystem(s))
}

func TestScoreAndStatusFollowTheAnswers(t *testing.T) {
	s := &system{values: map[string]string{"cmi.core.student_name": "Seven, Student", "cmi.core.lesson_status": "not attempted"}}
	c := launch(t, s)
	for _, step := range [][4]string{
		{"student", "Another", "", "incomplete"}, {"answer.a", "2", "66.67", "incomplete"}, {"answer.b", "4", "66.67", "incomplete"},
		{"answer.c", "ü\nwords", "66.67", "completed"}, {"answer.b", "", "66.67", "completed"}, {"answer.b", "3", "100", "completed"},
	} {
		if c.Input(step[0], step[1], true); s.values["cmi.core.score.raw"] != step[2] || s.values["cmi.core.lesson_status"] != step[3] {
			t.Fatalf("after %q the system has %q", step, s.values)
		}
	}
	again := launch(t, s)
	if points, _ := again.Score(); points != 3 || again.HandIn.Name != "Seven, Student" || again.HandIn.Answers["c"] != "ü\nwords" {
		t.Errorf("it resumes with %v", again.HandIn)
	}
	if again.Submit(); s.values["cmi.interactions.2.student_response"] != "ü words" || s.values["cmi.interactions.0.result"] != "correct" {
		t.Errorf("the system has %q", s.values)
	}
}

func TestWhatDoesNotFitIsNamedAndTheRestKept(t *testing.T) {
	s := &system{values: map[string]string{}}
	c := launch(t, s)
	c.Input("answer.a", "2", true)
	var essay strings.Builder
	for r := rand.New(rand.NewPCG(1, 2)); essay.Len() < 8000; {
		essay.WriteString(strconv.FormatUint(r.Uint64(), 36) + " ")
	}
	if c.Input("answer.c", essay.String(), true); !strings.Contains(c.Unkept, "task 3") || strings.Contains(c.Unkept, "task 1") {
		t.Errorf("it says %q", c.Unkept)
	}
	if again := launch(t, s); again.HandIn.Answers["a"] != "2" || again.HandIn.Answers["c"] != tooLong {
		t.Errorf("it resumes with %v", again.HandIn)
	}
	if c.Input("answer.c", "Short.", true); c.Unkept != "" {
		t.Errorf("it still says %q", c.Unkept)
	}
}

func TestARefusalIsNotCalledAHandIn(t *testing.T) {
	s := &system{values: map[string]string{}}
	c := launch(t, s)
	s.down = true
	c.Input("answer.a", "2", true)
	if c.Submit(); c.Submitted || !strings.Contains(c.Unkept, "did not take") {
		t.Errorf("submitted: %v; it says %q", c.Submitted, c.Unkept)
	}
	s.down = false
	if c.Submit(); !c.Submitted || c.Unkept != "" || s.values["cmi.core.score.raw"] != "66.67" {
		t.Errorf("it says %q, and the system has %q", c.Unkept, s.values)
	}
}
