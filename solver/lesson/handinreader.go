package lesson

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/internal/refusal"
	"github.com/aurea-vi/aurea/solver/param"
)

var errTooManyHandIns = refusal.New(limits.ErrExceeded, "there are more hand-ins than the limit of %s; mark them in parts", limits.HandInsText)

// IsHandIn reports whether a file holds a hand-in, of any lesson and version. A lesson that quotes one is none.
func IsHandIn(content []byte) bool {
	text, _ := decodeMail(content[:min(len(content), limits.LessonBytes)]) // no text holds none
	found := false
	for line := range strings.SplitSeq(text, "\n") {
		line = withoutQuoting(line)
		if _, ok := cutHeader(line); ok {
			found = true
		} else if fence, ok := strings.CutPrefix(line, "```"); ok && strings.Trim(fence, "`{} ") == "task" {
			return false
		}
	}
	return found
}

func cutHeader(line string) (version string, ok bool) {
	line = strings.TrimSpace(line)
	if len(line) <= len(handInMark) || !strings.EqualFold(line[:len(handInMark)], handInMark) {
		return "", false
	}
	version = strings.TrimSpace(line[len(handInMark):])
	return version, strings.Trim(version, "0123456789") == ""
}

// ReadHandIns reads all the hand-ins in a file, which may be a mail that quotes or wraps them.
// An answer under an id that the lesson lacks is kept, for [Marking.Notes] to point out.
func (l *Lesson) ReadHandIns(content []byte) ([]HandIn, error) {
	if len(content) > limits.DataBytes {
		return nil, refusal.New(limits.ErrExceeded, "the file is larger than the limit of %s", limits.DataSize)
	}
	text, err := decodeMail(content)
	if err != nil {
		return nil, err
	}
	r := handInReader{tasks: make(map[string]*Task, len(l.Tasks))}
	for _, task := range l.Tasks {
		r.tasks[strings.ToLower(task.ID)] = task
	}
	for line := range strings.SplitSeq(text, "\n") {
		if err := r.read(strings.TrimRightFunc(withoutQuoting(line), unicode.IsSpace)); err != nil {
			return nil, err
		}
	}
	if r.endAnswer(); r.handIns == nil {
		return nil, errors.New("this holds no hand-in: one begins with the line " + handInMark + " " + handInVersion)
	}
	return r.handIns, nil
}

type handInReader struct {
	tasks   map[string]*Task // by id in lower case
	handIns []HandIn
	current *HandIn // nil before the first and after a signature
	margin  int     // the indent of its header

	id     string // of the answer being read; "" between answers
	answer strings.Builder
	before string // the line before
}

func (r *handInReader) read(line string) error {
	indented := r.id != "" && indentWidth(line) > r.margin
	if version, ok := cutHeader(line); ok && !indented {
		return r.begin(version, indentWidth(line))
	}
	switch line = outdent(line, r.margin); {
	case r.current == nil:
	case line == "" || strings.HasPrefix(line, "```"):
		r.endAnswer()
	case line == "--":
		r.endAnswer()
		r.current = nil
	case indented:
		if line = outdent(line, len(continuation)); isDots(line) {
			line = line[1:]
		}
		r.answer.WriteString("\n" + line)
	default:
		r.readUnindented(strings.TrimSpace(line))
	}
	r.before = line
	return nil
}

func (r *handInReader) begin(version string, margin int) error {
	if version != handInVersion {
		return errors.New("this hand-in has version " + param.Quote(version) + ", and this release reads version " + handInVersion + "; mark it with a newer Aurea")
	}
	if len(r.handIns) == limits.HandIns {
		return errTooManyHandIns
	}
	r.endAnswer()
	r.handIns = append(r.handIns, HandIn{Answers: map[string]string{}})
	r.current, r.margin, r.before = &r.handIns[len(r.handIns)-1], margin, ""
	return nil
}

func (r *handInReader) readUnindented(line string) {
	wrapped := r.id != "" && looksWrapped(r.before, line)
	if key, value, isField := cutField(line); isField && r.beginsAnswer(key, value, wrapped) {
		r.endAnswer()
		r.id = key
		r.answer.WriteString(value)
	} else if glue, ok := r.continues(line, wrapped); ok {
		r.answer.WriteString(glue + line)
	} else {
		r.endAnswer() // a greeting or a signature
	}
}

// beginsAnswer tells a field from a wrapped line that happens to begin with a word and a colon.
func (r *handInReader) beginsAnswer(key, value string, wrapped bool) bool {
	switch task := r.tasks[key]; {
	case key == "name":
		return r.current.Name == "" && r.id != key
	case task != nil:
		return !wrapped || r.id != key && r.current.Answers[task.ID] == ""
	}
	reading := r.tasks[r.id]
	goesOn := reading != nil && (reading.Kind == Words || reading.Kind == Choice && wrapped)
	return r.id != "" && !goesOn && !strings.HasPrefix(value, "//")
}

// continues reports whether a line is more of the answer being read, and what joins the two.
func (r *handInReader) continues(line string, wrapped bool) (glue string, ok bool) {
	task := r.tasks[r.id]
	switch {
	case r.id != "" && r.answer.Len() == 0:
		return "", true
	case task == nil || task.Kind == Number:
		return " ", wrapped
	case task.Kind == Goal:
		greeting := unicode.IsUpper(rune(line[0])) && !strings.ContainsAny(line, "=%0123456789")
		return "", !greeting && !strings.Contains(line, " ")
	case task.Kind == Choice:
		sofar := squeezed(r.answer.String() + line)
		return " ", slices.ContainsFunc(task.Choices, func(o Option) bool { return strings.HasPrefix(squeezed(o.Text), sofar) })
	}
	return " ", true
}

func (r *handInReader) endAnswer() {
	switch answer, task := strings.TrimSpace(r.answer.String()), r.tasks[r.id]; {
	case answer == "":
	case r.id == "name":
		r.current.Name = oneLine(answer)
	case task != nil:
		r.current.Answers[task.ID] = answer
	default:
		r.current.Answers[r.id] = answer
	}
	r.id = ""
	r.answer.Reset()
}
