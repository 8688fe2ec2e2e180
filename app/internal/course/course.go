// Package course is a lesson as one student is doing it: the answers, what each is worth, the state of
// the figures, and where all that is kept. It reaches the browser only through a Host.
package course

import (
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// The names of the controls.
const (
	NameField = "student"
	// AnswerPrefix, before a task's id, names the control that answers it.
	AnswerPrefix = "answer."
)

// Host is what a Course needs of the page.
type Host interface {
	Changed()
	// Solve runs an experiment off the page's thread, in place of the job of the same name.
	Solve(job string, text experiment.Text, done func(*experiment.Report, error))
}

// Keeper holds a student's work between visits.
type Keeper interface {
	restore(*Course)
	// keep is told whether the student has finished with a change, or is still typing.
	keep(c *Course, final bool)
}

// Course is one lesson on a page.
type Course struct {
	*lesson.Lesson
	HandIn lesson.HandIn
	Slots  []*Slot // one for each figure
	Marks  Marks
	// Unkept says what a reload would lose, or is "".
	Unkept string
	// Submitted is set once the student has handed in to a course system, until they change an answer.
	Submitted bool

	host     Host
	keeper   Keeper // nil in a preview
	verdicts map[string]lesson.Verdict
	judging  map[string]string // the answers whose runs have yet to come, by task
	hints    map[string]int
	solved   map[string]*experiment.Report
}

// New opens a lesson where its student left it.
func New(l *lesson.Lesson, host Host, keeper Keeper) *Course {
	c := &Course{
		Lesson: l, host: host, keeper: keeper, HandIn: lesson.HandIn{Answers: map[string]string{}},
		judging: map[string]string{}, hints: map[string]int{}, solved: map[string]*experiment.Report{},
	}
	if keeper != nil {
		keeper.restore(c)
	}
	c.Revise(l)
	return c
}

// Revise takes a new version of the lesson. The figures that it leaves alone stay as they are.
func (c *Course) Revise(l *lesson.Lesson) {
	c.Lesson, c.verdicts = l, map[string]lesson.Verdict{}
	c.placeFigures()
	clear(c.judging)
	for _, task := range c.Tasks {
		c.judge(task)
	}
	for _, slot := range c.Slots {
		if slot.latest != nil {
			slot.Saw(slot.latest)
		}
	}
	c.changed(true)
}

var ours = map[string]*lesson.Lesson{}

// Ours returns one of Aurea's own lessons, by an id that is known to exist.
func Ours(id string) *lesson.Lesson {
	if ours[id] == nil {
		entry, _ := lesson.Lookup(id)
		ours[id], _ = lesson.Parse([]byte(entry.Source)) // a test holds that each is sound
	}
	return ours[id]
}

// Task finds a task by its id, or returns nil.
func (c *Course) Task(id string) *lesson.Task {
	if i := slices.IndexFunc(c.Tasks, func(t *lesson.Task) bool { return t.ID == id }); i >= 0 {
		return c.Tasks[i]
	}
	return nil
}

// Input takes the value of a control, and reports whether it is one of the course's.
func (c *Course) Input(name, value string, final bool) bool {
	id, isAnswer := strings.CutPrefix(name, AnswerPrefix)
	switch task := c.Task(id); {
	case name == NameField && !c.InSystem():
		c.HandIn.Name = value
		if c.Personal() {
			c.Revise(c.Lesson)
		}
	case isAnswer && task != nil && task.Kind != lesson.Goal:
		c.HandIn.Answers[id], c.Submitted = value, false
		delete(c.verdicts, id)
		delete(c.judging, id)
		if final {
			c.judge(task)
		}
	default:
		return false
	}
	c.changed(final)
	return true
}

// Check judges an answer as it stands.
func (c *Course) Check(id string) { c.Input(AnswerPrefix+id, c.HandIn.Answers[id], true) }

// judge works out a verdict afresh, as marking will, so that nothing that was stored can claim one.
func (c *Course) judge(task *lesson.Task) {
	student, answer := c.HandIn.Name, c.HandIn.Answers[task.ID]
	if strings.TrimSpace(answer) == "" {
		return
	}
	text, needsRuns := task.Needs(student, answer)
	if known := c.solved[text.String()]; known != nil || !needsRuns {
		c.verdicts[task.ID] = task.Judge(student, answer, known)
		return
	}
	c.judging[task.ID] = answer
	c.host.Solve("task "+task.ID, text, func(report *experiment.Report, err error) {
		if c.judging[task.ID] != answer || c.Task(task.ID) != task {
			return
		}
		delete(c.judging, task.ID)
		if err != nil {
			c.verdicts[task.ID] = lesson.Verdict{Answered: true, Broken: true, Note: err.Error()}
		} else {
			c.remember(text, report)
			c.verdicts[task.ID] = task.Judge(student, answer, report)
		}
		c.changed(true)
	})
}

// remember spares a second try at a number, or the next version of a draft, the same runs.
func (c *Course) remember(text experiment.Text, report *experiment.Report) {
	const mostReports = 200
	if len(c.solved) >= mostReports {
		clear(c.solved)
	}
	c.solved[text.String()] = report
}

func (c *Course) changed(final bool) {
	if c.keeper != nil {
		c.keeper.keep(c, final)
	}
	c.host.Changed()
}

// Verdict returns what the answer to a task is worth. It is the zero value while that is being typed or run.
func (c *Course) Verdict(task *lesson.Task) lesson.Verdict { return c.verdicts[task.ID] }

// Busy reports whether any runs are still to come.
func (c *Course) Busy() bool { return len(c.judging) > 0 || c.Marks.Running() }

// Score returns the points so far, and how many tasks have an answer.
func (c *Course) Score() (points float64, answered int) {
	for _, task := range c.Tasks {
		points += c.verdicts[task.ID].Points
		if strings.TrimSpace(c.HandIn.Answers[task.ID]) != "" {
			answered++
		}
	}
	return points, answered
}

// Hint shows one more of a task's hints.
func (c *Course) Hint(id string) { c.hints[id]++ }

// Hints returns those of a task's hints that the student has asked for.
func (c *Course) Hints(task *lesson.Task) [][]*lesson.Node {
	return task.Hints[:min(c.hints[task.ID], len(task.Hints))]
}

// Personal reports whether a figure depends on the student's name.
func (c *Course) Personal() bool { return slices.ContainsFunc(c.Figures, (*lesson.Figure).Personal) }

// Forget clears all the work, as for the next student at a shared computer.
func (c *Course) Forget() {
	for id := range c.HandIn.Answers {
		c.HandIn.Answers[id] = ""
	}
	if !c.InSystem() {
		c.HandIn.Name = ""
	}
	clear(c.hints)
	c.Slots, c.Submitted = nil, false
	c.Revise(c.Lesson)
}
