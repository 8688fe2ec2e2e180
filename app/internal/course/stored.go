package course

import (
	"cmp"
	"hash/fnv"
	"strconv"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// Store is the browser's storage, which may be denied or full.
type Store interface {
	Load(key string) string
	// Save reports whether it worked. An empty value removes the key.
	Save(key, value string) bool
}

// nameKey holds the student's name, for all lessons.
const nameKey = "aurea-student"

// stored keeps the work in the browser. Each answer and each figure has a key of its own, so that
// two tabs never undo each other, and a lesson that gains a task keeps the answers to the others.
type stored struct {
	store Store
	file  string
	known map[string]string // what this tab last read or wrote, by key
}

// InBrowser returns the keeper for a lesson. file is its address or id, or "" if it has none.
func InBrowser(store Store, file string) Keeper {
	return &stored{store: store, file: file, known: map[string]string{}}
}

// answerKey tells lessons apart by their file. Those in links may share a title and ids, so there the question counts too.
func (s *stored) answerKey(c *Course, task *lesson.Task) string {
	return "aurea-answer:" + digest(cmp.Or(s.file, c.Title+"\n"+wordsOf(task.Ask))+"\n"+task.ID)
}

func (s *stored) figureKey(c *Course, slot *Slot) string {
	return "aurea-figure:" + digest(cmp.Or(s.file, c.Title)+"\n"+strconv.Itoa(slot.Index)+slot.Given.WithoutView().String())
}

func wordsOf(nodes []*lesson.Node) (words string) {
	for _, node := range nodes {
		words += node.Text + wordsOf(node.Children)
	}
	return words
}

func digest(text string) string {
	sum := fnv.New64a()
	_, _ = sum.Write([]byte(text)) // it cannot fail
	return strconv.FormatUint(sum.Sum64(), 36)
}

func (s *stored) load(key string) string {
	s.known[key] = s.store.Load(key)
	return s.known[key]
}

func (s *stored) restore(c *Course) {
	c.HandIn.Name = s.load(nameKey)
	for _, task := range c.Tasks {
		if answer := s.load(s.answerKey(c, task)); answer != "" {
			c.HandIn.Answers[task.ID] = answer
		}
	}
	c.placeFigures()
	for _, slot := range c.Slots {
		if changes, err := experiment.ParseText(s.load(s.figureKey(c, slot))); err == nil {
			slot.Current = slot.Given.Merge(changes)
		}
	}
	if !s.store.Save("aurea-probe", "1") || !s.store.Save("aurea-probe", "") {
		c.Unkept = denied
	}
}

const denied = "This browser keeps nothing for this page, so a reload will lose your answers. Hand in before you leave."

func (s *stored) keep(c *Course, _ bool) {
	save := func(key, value string) {
		if value == s.known[key] {
			return
		}
		if s.store.Save(key, value) {
			s.known[key] = value
		} else {
			c.Unkept = denied
		}
	}
	save(nameKey, c.HandIn.Name)
	for _, task := range c.Tasks {
		save(s.answerKey(c, task), c.HandIn.Answers[task.ID])
	}
	for _, slot := range c.Slots {
		changes := ""
		if slot.Current.String() != slot.Given.String() {
			changes = slot.Changed().String()
		}
		save(s.figureKey(c, slot), changes)
	}
}
