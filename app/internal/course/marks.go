package course

import (
	"errors"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// File is what a lecturer dropped on a lesson.
type File struct {
	Name    string
	Content []byte
	Err     error // why it could not be read
}

// Marks are those of the hand-ins that have been dropped on a lesson.
type Marks struct {
	*lesson.Marking // nil before the first
	// Unread says of each file that holds no hand-in what is wrong with it.
	Unread []string

	handIns []lesson.HandIn
	seen    map[string]bool
}

// Running reports whether some hand-ins have yet to be run.
func (m Marks) Running() bool {
	if m.Marking == nil {
		return false
	}
	done, total := m.Progress()
	return done < total
}

// Mark adds hand-ins to those that have been marked. A file that is dropped twice counts once.
func (c *Course) Mark(files []File) {
	m := &c.Marks
	if m.seen == nil {
		m.seen = map[string]bool{}
	}
	handIns := slices.Clone(m.handIns)
	var added []string
	m.Unread = nil
	for _, file := range files {
		var found []lesson.HandIn
		identity, err := digest(file.Name+"\n"+string(file.Content)), file.Err
		if strings.HasSuffix(strings.ToLower(file.Name), ".zip") {
			err = errors.New("unpack it and drop its files, or give it whole to aurea-solve -mark")
		} else if err == nil && !m.seen[identity] {
			found, err = c.ReadHandIns(file.Content)
		}
		if err != nil {
			m.Unread = append(m.Unread, file.Name+": "+err.Error())
		} else {
			handIns, added = append(handIns, found...), append(added, identity)
		}
	}
	switch marking, err := c.Lesson.Mark(handIns); {
	case err != nil:
		m.Unread = append(m.Unread, err.Error())
	case len(handIns) > 0:
		for _, identity := range added {
			m.seen[identity] = true
		}
		m.Marking, m.handIns = marking, handIns
		c.Drive("marks", marking, func() bool { return c.Marks.Marking == marking })
	}
	c.host.Changed()
}

// Drive has the page run a marking's experiments one after another, for as long as it is wanted.
func (c *Course) Drive(job string, marking *lesson.Marking, wanted func() bool) {
	text, more := marking.Next()
	for ; more && c.solved[text.String()] != nil; text, more = marking.Next() {
		marking.Take(c.solved[text.String()], nil)
	}
	if !more {
		return
	}
	c.host.Solve(job, text, func(report *experiment.Report, err error) {
		if !wanted() {
			return
		}
		if err == nil {
			c.remember(text, report)
		}
		marking.Take(report, err)
		c.Drive(job, marking, wanted)
		c.host.Changed()
	})
}
