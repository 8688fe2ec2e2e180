package lesson_test

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/aurea-vi/aurea/solver"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
)

func answers(name string, idsAndAnswers ...string) lesson.HandIn {
	h := lesson.HandIn{Name: name, Answers: map[string]string{}}
	for pair := range slices.Chunk(idsAndAnswers, 2) {
		h.Answers[pair[0]] = pair[1]
	}
	return h
}

func TestVerdicts(t *testing.T) {
	const right, wrong = "right", "wrong"
	braess := figure("problem=braess&methods=grads,extragradient&view.controls=grads.mu,methods,timeout")
	for _, c := range [][3]string{
		{"choice: A b\nright: C d", " c  D", right},
		{"choice: A b\nright: C d", "A b", wrong},
		{"choice: A b\nright: C d", "E", "not one of the choices"},
		{"number: 100", "101", right},
		{"number: 100", "101.1", wrong},
		{"number: 100\nwithin: 2 %", "98", right},
		{"number: 0,3\nwithin: 0,01", "λ ≈ 0,31", right},
		{"number: 1437\nwithin: 0", "1,437", right},
		{"number: -1.437\nwithin: 0", "−1,437", right},
		{"number: 1", "inf", wrong},
		{"number: grads.iterations", "grads.iterations", "not a number"},
		{`number: grads."mean cost" + extragradient.x[3]`, "94", right},
		{"number: grads.mu/tol", "0.728e8", right},
		{"number: grads.x", "1", "name one"},
		{"number: 1/(tol - tol)", "1", "finite"},
		{"goal: grads.mu < 0.5 and grads.converged", "grads.mu=0,4&view.step=3", right},
		{"goal: grads.mu < 0.5", "grads.mu=0.6", wrong},
		{"goal: grads.mu < 0.5", "grads.mu=0.4&tol=1", "tol is not offered"},
		{"goal: grads.mu < 0.5", "smaller", "KEY=VALUE"},
		{"goal: agraal.converged", "methods=agraal", right},
		{"goal: not grads.converged", "methods=agraal", "not among the methods"},
		{"goal: nolips.iterations < 5", "methods=nolips", "does not apply"},
		{"goal: grads.iteration < 5", "grads.mu=0.4", "did you mean iterations?"},
		{"", "Because.", wrong},
	} {
		l := sound(t, braess+task("a", c[0]))
		v := judge(t, l.Tasks[0], "Ada", c[1])
		noted := strings.Contains(v.Note, c[2]) || v.Note == "" && (c[2] == right || c[2] == wrong)
		if !v.Answered || v.Right != (c[2] == right) || v.Right != (v.Points == 1) || !noted {
			t.Errorf("%q answered with %q: %+v, want %s", c[0], c[1], v, c[2])
		}
		if v := judge(t, l.Tasks[0], "Ada", " "); v != (lesson.Verdict{}) {
			t.Errorf("%q unanswered: %+v", c[0], v)
		}
	}
}

func TestReadoutsAndAStoppedRun(t *testing.T) {
	l := sound(t, ahead)
	report, err := experiment.Run(t.Context(), l.Figures[0].Text.With("extragradient.step", "0.7").String(), experiment.Options{})
	must(t, err)
	want := []lesson.Readout{{Name: "extragradient.converged", Value: "true"}, {Name: "extragradient.iterations", Value: "131"}}
	if got := l.Tasks[1].Readouts(report); !slices.Equal(got, want) || l.Tasks[2].Readouts(report) != nil {
		t.Error(got)
	}
	for _, status := range []string{experiment.Running, "cancelled", "time-limit"} {
		report.Runs[1].Status = status
		few := sound(t, figure("problem=rotation&methods=extragradient")+task("a", "goal: extragradient.iterations < 140")).Tasks[0]
		if v := few.Judge("", "extragradient.step=0.7", report); v.Right || v.Note == "" {
			t.Errorf("a run that is %s gives %+v", status, v)
		}
	}
}

func TestMarksAndNotes(t *testing.T) {
	m := mark(t, sound(t, ahead+task("why")),
		answers("Ada", "tune", "tol=1", "why", "Because,\nyou see.", "extra", "1"),
		answers("ada", "tune", "extragradient.step=-1", "best", "0.7"),
		answers("", "tune", "extragradient.step=0.7"),
	)
	if want := "name,guess,tune,best,why,total\nAda,0,0,0,\"Because,\nyou see.\",0\nada,0,0,1,,1\n,0,2,0,,2\n"; m.CSV() != want || m.Faults() != nil {
		t.Error(m.CSV(), m.Faults())
	}
	want := []string{"Ada, tune: tol is not offered", "Ada, extra: the lesson has no such task", "ada has handed in more", "ada, tune: extragradient.step:", "Hand-in 3 has no name"}
	if !slices.EqualFunc(m.Notes(), want, strings.HasPrefix) {
		t.Errorf("%q", m.Notes())
	}
}

func TestEachExperimentIsRunOnce(t *testing.T) {
	l := sound(t, ahead+figure("problem=sun&m=3&seed=student&maxiter=1")+task("a", "number: start[1]")+task("b", "number: grads.x[1]"))
	var class []lesson.HandIn
	for i := range 300 {
		class = append(class, answers(fmt.Sprint(i%5), "tune", fmt.Sprint("extragradient.step=0.", 6+i%3), "a", "1", "b", "1"))
	}
	m, err := l.Mark(class)
	must(t, err)
	if text, _ := m.Next(); text.Get("timeout") == "" || text.Has("view.title") {
		t.Error("the first experiment is", text)
	}
	stopped, stop := context.WithCancel(t.Context())
	if stop(); !errors.Is(m.Run(stopped, experiment.Options{}), context.Canceled) {
		t.Error("it cannot be stopped")
	}
	must(t, m.Run(t.Context(), experiment.Options{}))
	if done, total := m.Progress(); done != 3+5 || total != done || m.Notes()[0] != "0 has handed in more than once; each has its row" {
		t.Error(done, total, m.Notes())
	}
	if _, err := l.Mark(make([]lesson.HandIn, 5001)); !errors.Is(err, solver.ErrLimit) {
		t.Error(err)
	}
}

func TestADataFileIsReadOnceAndItsAbsenceIsNoStudentsFault(t *testing.T) {
	l := sound(t, figure("problem=logistic&data=a.csv&maxiter=3&view.controls=grads.mu")+task("a", "goal: grads.mu < 0.5"))
	class := []lesson.HandIn{answers("Ada", "a", "grads.mu=0.4"), answers("Bo", "a", "grads.mu=0.6")}
	m, _ := l.Mark(class)
	opened := 0
	must(t, m.Run(t.Context(), experiment.Options{Open: func(string) ([]byte, error) {
		opened++
		return []byte("a,b,y\n1,2,0\n2,1,1\n3,5,0\n"), nil
	}}))
	if m.CSV() != "name,a,total\nAda,1,1\nBo,0,0\n" || opened != 1 {
		t.Error(m.CSV(), opened)
	}
	if m = mark(t, l, class...); m.CSV() != "name,a,total\nAda,,0\nBo,,0\n" || len(m.Faults()) != 1 || m.Notes() != nil {
		t.Error(m.CSV(), m.Faults(), m.Notes())
	}
}

func TestAMissingNameIsTheFaultOfWhoeverTookItAway(t *testing.T) {
	l := sound(t, figure("problem=braess&view.controls=closed")+task("a", "goal: grads.c < 1")+task("b", "goal: grads.d < 1"))
	m := mark(t, l, answers("Ada", "a", "closed=true", "b", "closed=true"))
	if faults := m.Faults(); m.CSV() != "name,a,b,total\nAda,0,,0\n" || len(faults) != 1 || faults[0].Line != l.Tasks[1].Line || len(m.Notes()) != 1 {
		t.Error(m.CSV(), faults, m.Notes())
	}
}

func TestCheck(t *testing.T) {
	for source, want := range map[string]string{
		ahead:                     "[]",
		figure("F=x2,-x1&g=blob"): "{1 the figure cannot start",
		task("a", "number: inf"):  "finite",
		rotation + task("a", "goal: grads.converged"):                                   "{4 task a: the goal already holds",
		rotation + task("a", "goal: grads.gap < 1"):                                     "{4 task a: grads.gap is not in the report",
		rotation + task("a", "number: grads.x[3]"):                                      "last entry is number 2",
		rotation + task("a", "goal: damping > 1", "solution: damping=0.5"):              "does not meet the goal: with it, damping is 0.5",
		rotation + task("a", "goal: tol > 0.1", "solution: tol=1"):                      "does not meet the goal: tol is not offered",
		figure("problem=rotation&sweep=damping:0,1") + task("a", "number: grads.evals"): "several runs",
	} {
		l := parse(t, source)
		m := l.Check()
		must(t, m.Run(t.Context(), experiment.Options{}))
		if got := fmt.Sprint(slices.Concat(l.Faults, m.Faults())); !strings.Contains(got, want) || got == "[]" && want != got {
			t.Errorf("%q gives %s, want %s", source, got, want)
		}
	}
}

func TestNamesAndWordsStayTextInTheCSV(t *testing.T) {
	l := sound(t, task("why"))
	text := rapid.StringOf(rapid.OneOf(rapid.SampledFrom([]rune("=+-@\t\n ,;\"1")), rapid.Rune()))
	rapid.Check(t, func(t *rapid.T) {
		h := answers(text.Draw(t, "name"), "why", text.Draw(t, "words"))
		m, err := l.Mark([]lesson.HandIn{h})
		must(t, err)
		rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(m.CSV(), "\ufeff"))).ReadAll()
		must(t, err)
		for i, cell := range rows[1][:2] {
			typed := strings.ReplaceAll(m.Table()[1][i], "\r\n", "\n")
			if strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 || cell != typed && cell != "'"+typed || len(rows) != 2 {
				t.Fatal(cmp.Diff(m.Table(), rows))
			}
		}
	})
}

func BenchmarkMarking(b *testing.B) {
	l := sound(b, ahead)
	var class []lesson.HandIn
	for i := range 300 {
		class = append(class, answers(fmt.Sprint(i), "guess", "Both", "tune", fmt.Sprint("extragradient.step=0.", 500+i), "best", "0,71"))
	}
	b.Run("marks", func(b *testing.B) {
		for b.Loop() {
			m, _ := l.Mark(class)
			must(b, m.Run(b.Context(), experiment.Options{}))
			m.CSV()
		}
	})
	b.Run("runs alone", func(b *testing.B) {
		for b.Loop() {
			for _, h := range class {
				_, err := experiment.Run(b.Context(), "problem=rotation&methods=forward-backward,extragradient&"+h.Answers["tune"], experiment.Options{})
				must(b, err)
			}
		}
	})
}
