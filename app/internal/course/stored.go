package course

import (
	"hash/fnv"
	"maps"
	"strconv"
	"strings"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// Store is the browser's storage, which may be denied or full.
type Store interface {
	Load(key string) string
	// Save reports whether it worked. An empty value removes the key.
	Save(key, value string) bool
}

// stored keeps the work in the browser, as a hand-in.
type stored struct {
	store Store
	key   string
	// What this tab last read or wrote, to tell its own changes from those of another.
	known   lesson.HandIn
	figures string
	placed  bool
}

// InBrowser returns the keeper for a lesson that is known by a name, such as its file's. One with no name is known by its title and tasks.
func InBrowser(store Store, l *lesson.Lesson, name string) Keeper {
	if name == "" {
		name = l.Title
		for _, task := range l.Tasks {
			name += " " + task.ID
		}
	}
	return &stored{store: store, key: "aurea-lesson:" + digest(name)}
}

func digest(text string) string {
	sum := fnv.New64a()
	_, _ = sum.Write([]byte(text)) // it cannot fail
	return strconv.FormatUint(sum.Sum64(), 36)
}

// read returns the one hand-in of a text that a keeper wrote, or an empty one.
func read(l *lesson.Lesson, text string) lesson.HandIn {
	found := lesson.HandIn{Answers: map[string]string{}}
	if handIns, _ := l.ReadHandIns([]byte(text)); len(handIns) > 0 {
		found.Name = handIns[0].Name
		maps.Copy(found.Answers, handIns[0].Answers)
	}
	return found
}

func (s *stored) restore(c *Course) {
	c.HandIn = read(c.Lesson, s.store.Load(s.key))
	s.known = lesson.HandIn{Name: c.HandIn.Name, Answers: maps.Clone(c.HandIn.Answers)}
	s.figures = s.store.Load(s.key + ":figures")
	if !s.store.Save("aurea-probe", "1") || !s.store.Save("aurea-probe", "") {
		c.Unkept = denied
	}
}

const denied = "This browser keeps nothing for this page, so a reload will lose your answers. Hand in before you leave."

func (s *stored) keep(c *Course, _ bool) {
	s.keepFigures(c)
	if c.HandIn.Name == s.known.Name && maps.Equal(c.HandIn.Answers, s.known.Answers) {
		return
	}
	merged := read(c.Lesson, s.store.Load(s.key))
	for id, answer := range c.HandIn.Answers {
		if answer != s.known.Answers[id] {
			merged.Answers[id] = answer
		}
	}
	if c.HandIn.Name != s.known.Name {
		merged.Name = c.HandIn.Name
	}
	s.known = lesson.HandIn{Name: c.HandIn.Name, Answers: maps.Clone(c.HandIn.Answers)}
	if c.Unkept = ""; !s.store.Save(s.key, c.Write(merged)) {
		c.Unkept = denied
	}
}

// keepFigures writes a line for each figure that the student has changed. Its first call reads them instead.
func (s *stored) keepFigures(c *Course) {
	var lines strings.Builder
	for i, slot := range c.Slots {
		label := digest(strconv.Itoa(i)+slot.Given.WithoutView().String()) + " "
		if _, rest, found := strings.Cut(s.figures, label); found && !s.placed {
			line, _, _ := strings.Cut(rest, "\n")
			if changes, err := experiment.ParseText(line); err == nil {
				slot.Current = slot.Given.Merge(changes)
			}
		}
		if slot.Current.String() != slot.Given.String() {
			if changes := slot.Changed().String(); changes != "" {
				lines.WriteString(label + changes + "\n")
			}
		}
	}
	if s.placed = true; lines.String() != s.figures {
		s.figures = lines.String()
		s.store.Save(s.key+":figures", s.figures)
	}
}
