package lesson

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/internal/sheet"
)

// Marking is the marking of some hand-ins. It is complete once its experiments have been run, by
// [Marking.Run] or with [Marking.Next] and [Marking.Take]. It is for one goroutine.
type Marking struct {
	lesson   *Lesson
	handIns  []HandIn
	verdicts [][]Verdict // by hand-in and task

	queue
	faults  map[int]string // by line
	doubted map[*Task]bool // goals with an answer that could not be judged
}

func (l *Lesson) newMarking() *Marking {
	return &Marking{lesson: l, faults: map[int]string{}, doubted: map[*Task]bool{}}
}

// Mark begins to mark hand-ins. An experiment that several answers need is run once.
// The error is for more hand-ins than the limit.
func (l *Lesson) Mark(handIns []HandIn) (*Marking, error) {
	if len(handIns) > limits.HandIns {
		return nil, errTooManyHandIns
	}
	m := l.newMarking()
	m.handIns, m.verdicts = handIns, make([][]Verdict, len(handIns))
	for i, h := range handIns {
		m.verdicts[i] = make([]Verdict, len(l.Tasks))
		for j, task := range l.Tasks {
			m.judge(task.attempt(h.Name, h.Answers[task.ID]), &m.verdicts[i][j])
		}
	}
	return m, nil
}

func (m *Marking) judge(a *attempt, verdict *Verdict) {
	settle := func(v Verdict) {
		if *verdict = v; v.Broken {
			m.taskFault(a.task, v.Note)
		}
	}
	if settle(a.verdict); !a.needsRun {
		return
	}
	m.after(a.text, func(report *experiment.Report, err error) {
		switch {
		case err == nil:
			settle(a.judge(report))
		case a.task.Kind == Number:
			settle(broken(err.Error()))
		default:
			verdict.Note = err.Error()
		}
		if verdict.Note != "" && !verdict.Broken {
			m.doubt(a.task)
		}
	})
}

// doubt finds out whether a goal cannot be judged even without a student's changes.
func (m *Marking) doubt(t *Task) {
	if m.doubted[t] {
		return
	}
	m.doubted[t] = true
	m.after(t.Figure.For("").WithoutView(), func(report *experiment.Report, err error) {
		if err == nil {
			_, err = valuesOf(t.expression.Names, report)
		}
		if err != nil && !errors.Is(err, errAbsent) {
			m.taskFault(t, err.Error())
		}
	})
}

func (m *Marking) taskFault(t *Task, message string) {
	m.faults[t.Line] = cmp.Or(m.faults[t.Line], "task "+t.ID+": "+message)
}

// Faults returns the lecturer's slips that running has shown, by line.
func (m *Marking) Faults() []Fault {
	var faults []Fault
	for line, message := range m.faults {
		faults = append(faults, Fault{line, message})
	}
	sortFaults(faults)
	return faults
}

// unjudged reports whether an answer has missed its points through a fault in the task.
func (m *Marking) unjudged(t *Task, v Verdict) bool {
	return v.Broken || v.Note != "" && m.faults[t.Line] != ""
}

// Table returns the marks: a header of "name", the tasks' ids and "total", and a row for each
// hand-in. A cell holds the points, the words of a task that is never judged, or nothing if the task is broken.
func (m *Marking) Table() [][]string {
	header := []string{"name"}
	for _, task := range m.lesson.Tasks {
		header = append(header, task.ID)
	}
	table := [][]string{append(header, "total")}
	for i, h := range m.handIns {
		row, total := append(make([]string, 0, len(table[0])), h.Name), 0.0
		for j, task := range m.lesson.Tasks {
			switch verdict := m.verdicts[i][j]; {
			case task.Kind == Words:
				row = append(row, h.Answers[task.ID])
			case m.unjudged(task, verdict):
				row = append(row, "")
			default:
				row, total = append(row, formatPoints(verdict.Points)), total+verdict.Points
			}
		}
		table = append(table, append(row, formatPoints(total)))
	}
	return table
}

// formatPoints hides the rounding in a sum such as 0.1 + 0.2.
func formatPoints(points float64) string {
	return strconv.FormatFloat(math.Round(points*1e9)/1e9, 'f', -1, 64)
}

// CSV returns the table as a file in which no spreadsheet takes a name or words for a formula.
func (m *Marking) CSV() string {
	var s sheet.Sheet
	for _, row := range m.Table() {
		for _, cell := range row {
			s.Text(cell)
		}
		s.EndRow()
	}
	return s.String()
}

// Notes returns what the lecturer should know of the hand-ins: answers that could not count,
// names that are missing or repeated, and ids that the lesson lacks.
func (m *Marking) Notes() []string {
	var notes []string
	known, seen := map[string]bool{}, map[string]int{}
	for _, task := range m.lesson.Tasks {
		known[task.ID] = true
	}
	for i, h := range m.handIns {
		who, name := shown(h.Name), folded(h.Name)
		if seen[name]++; name == "" {
			who = "Hand-in " + strconv.Itoa(i+1)
			notes = append(notes, who+" has no name")
		} else if seen[name] == 2 {
			notes = append(notes, who+" has handed in more than once; each has its row")
		}
		for j, task := range m.lesson.Tasks {
			if verdict := m.verdicts[i][j]; verdict.Note != "" && !m.unjudged(task, verdict) {
				notes = append(notes, who+", "+task.ID+": "+verdict.Note)
			}
		}
		for _, id := range slices.Sorted(maps.Keys(h.Answers)) {
			if !known[id] {
				notes = append(notes, who+", "+shown(id)+": the lesson has no such task")
			}
		}
	}
	return notes
}
