package lesson

import "github.com/aurea-vi/aurea/solver/internal/condition"

// Task is a question in a lesson.
type Task struct {
	ID           string
	Line         int // of its fence
	Kind         TaskKind
	Ask, Explain []*Node // blocks; Explain is for afterwards, and may be empty
	Hints        [][]*Node
	Choices      []Option
	Points       float64 // 0 for Words
	Figure       *Figure // nil if there is none above it
	Solution     string  // for a Goal: keys that meet it, as an answer holds them; may be empty

	expression *condition.Expression // of a Goal or a Number
	within     float64
	relative   bool
	right      []string // the right choices, as squeezed gives them
}

// TaskKind says how a task is answered.
type TaskKind int

// The kinds of task.
const (
	Goal   TaskKind = iota // by setting the figure so that a condition holds; the answer is the changed keys
	Number                 // with a number or a formula
	Choice                 // with the Text of an Option
	Words                  // in words, which are never judged
)

// Option is one of a task's choices.
type Option struct {
	Text string  // as it was typed, and as a hand-in holds it
	Body []*Node // what stands within a line
}
