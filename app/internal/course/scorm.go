package course

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/internal/sorting"
	"github.com/aurea-vi/aurea/solver/lesson"
	"github.com/aurea-vi/aurea/solver/param"
)

// System is a course system's SCORM 1.2 interface, already initialised.
type System interface {
	Get(element string) string
	Set(element, value string) bool
	Commit() bool
}

// The room that SCORM 1.2 gives, in characters.
const (
	resumeRoom   = 4096
	responseRoom = 255
)

// tooLong stands in for an answer that had to be left out, so that the student learns of it on coming back.
const tooLong = "(This answer was too long for the course system to keep.)"

// scorm keeps the work in a course system, and tells it the score.
type scorm struct {
	system System
	sent   map[string]string
	unsure bool // something has been set since the last commit

	packed map[string]string // the answers that data holds, but for those left
	data   string
	left   []string
}

// InSystem returns the keeper for a lesson that a course system has launched.
func InSystem(system System) Keeper { return &scorm{system: system, sent: map[string]string{}} }

// InSystem reports whether a course system has the student's name and keeps their work.
func (c *Course) InSystem() bool {
	_, ok := c.keeper.(*scorm)
	return ok
}

func (s *scorm) restore(c *Course) {
	for _, element := range []string{"cmi.suspend_data", "cmi.core.lesson_status"} {
		s.sent[element] = s.system.Get(element)
	}
	text, _, _, _, _ := lesson.ReadLink(s.sent["cmi.suspend_data"])
	if handIns, _ := c.ReadHandIns([]byte(text)); len(handIns) > 0 {
		maps.Copy(c.HandIn.Answers, handIns[0].Answers)
	}
	c.HandIn.Name = s.system.Get("cmi.core.student_name")
}

// resumeData packs the answers as a link's text is packed. It leaves out the longest until the rest fit, and names those.
func resumeData(c *Course) (data string, left []string) {
	answers := maps.Clone(c.HandIn.Answers)
	longest := sorting.Stable(slices.Sorted(maps.Keys(answers)), func(a, b string) int { return len(answers[b]) - len(answers[a]) })
	for _, id := range longest {
		if data = lesson.LinkOf(c.Write(lesson.HandIn{Answers: answers})); len(data) <= resumeRoom {
			return data, left
		}
		if delete(answers, id); c.Task(id) != nil && c.Task(id).Kind == lesson.Words {
			answers[id] = tooLong
		}
		left = append(left, id)
	}
	return lesson.LinkOf(c.Write(lesson.HandIn{})), left
}

func (s *scorm) set(element, value string) bool {
	if s.sent[element] != value && s.system.Set(element, value) {
		s.sent[element], s.unsure = value, true
	}
	return s.sent[element] == value
}

func (s *scorm) keep(c *Course, final bool) {
	// Every report of a figure that is being dragged comes here, and packing is slow.
	if s.packed == nil || !maps.Equal(s.packed, c.HandIn.Answers) {
		s.packed = maps.Clone(c.HandIn.Answers)
		s.data, s.left = resumeData(c)
	}
	points, answered := c.Score()
	// Many systems offer a resume only after this way of leaving.
	ok := s.set("cmi.core.exit", "suspend") && s.set("cmi.suspend_data", s.data)
	// While an answer is being typed or run, the score lacks its points.
	if total := c.Points(); total > 0 && final && len(c.judging) == 0 && (answered > 0 || s.sent["cmi.core.score.raw"] != "") {
		ok = s.set("cmi.core.score.min", "0") && s.set("cmi.core.score.max", "100") &&
			s.set("cmi.core.score.raw", param.FormatNumber(math.Round(1e4*points/total)/100)) && ok
	}
	switch status := s.sent["cmi.core.lesson_status"]; {
	case status == "completed" || status == "passed" || status == "failed":
	case c.Submitted || final && answered == len(c.Tasks):
		ok = s.set("cmi.core.lesson_status", "completed") && ok
	default:
		ok = s.set("cmi.core.lesson_status", "incomplete") && ok
	}
	if final && s.unsure {
		s.unsure = !s.system.Commit()
		ok = ok && !s.unsure
	}
	switch {
	case !ok:
		c.Unkept, c.Submitted = "The course system did not take your latest answers. Save your hand-in as a file before you leave.", false
	case s.left != nil:
		c.Unkept = "The course system keeps only 4,096 characters, so it cannot keep your answer to " + c.numbers(s.left) +
			". Your score is safe. Shorten it, or save your hand-in as a file before you leave."
	default:
		c.Unkept = ""
	}
}

// numbers names tasks as the page numbers them.
func (c *Course) numbers(ids []string) string {
	var names []string
	for i, task := range c.Tasks {
		if slices.Contains(ids, task.ID) {
			names = append(names, "task "+strconv.Itoa(i+1))
		}
	}
	return strings.Join(names, " and ")
}

// Submit tells the course system that the student has finished, and gives it each answer for the lecturer's report.
func (c *Course) Submit() {
	s, ok := c.keeper.(*scorm)
	if !ok || c.Submitted {
		return
	}
	first, _ := strconv.Atoi(s.system.Get("cmi.interactions._count")) // a system without interactions refuses each
	for i, task := range c.Tasks {
		result := map[bool]string{true: "correct", false: "wrong"}[c.Verdict(task).Right]
		if task.Kind == lesson.Words {
			result = "neutral"
		}
		response := []rune(strings.Join(strings.Fields(c.HandIn.Answers[task.ID]), " "))
		element := "cmi.interactions." + strconv.Itoa(first+i)
		_ = s.set(element+".id", identifier(task.ID)) && s.set(element+".type", "fill-in") &&
			s.set(element+".weighting", param.FormatNumber(task.Points)) && s.set(element+".result", result) &&
			s.set(element+".student_response", string(response[:min(len(response), responseRoom)]))
	}
	c.Submitted = true
	c.changed(true)
}

// identifier keeps to the printable ASCII that SCORM allows.
func identifier(id string) string {
	return strings.Map(func(r rune) rune {
		if r <= ' ' || r > '~' {
			return '_'
		}
		return r
	}, id[:min(len(id), responseRoom)])
}
