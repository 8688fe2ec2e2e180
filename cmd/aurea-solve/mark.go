package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/internal/phrase"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// exitIncomplete says that a hand-in could not be read, or that the lesson has a slip that matters.
const exitIncomplete = 1

// lessonFile is a lesson with where it came from.
type lessonFile struct {
	*lesson.Lesson
	path string // "link" for one that a link holds
}

// mark prints the marks of hand-ins, or checks the lesson if there are none.
func (c console) mark(ctx context.Context, words []string) (exitCode int, err error) {
	if len(words) == 0 {
		return 0, errors.New("-mark needs a lesson and its hand-ins, as in aurea-solve -mark week3.md hand-ins.zip")
	}
	l, err := openLesson(words[0])
	if err != nil {
		return 0, err
	}
	checking, pile := len(words) == 1, pile{lesson: l, console: c}
	for _, word := range words[1:] {
		pile.add(word)
	}
	var marking *lesson.Marking
	if checking {
		marking = l.Check()
	} else if marking, err = l.Mark(pile.handIns); err != nil {
		return 0, err
	}
	if err := marking.Run(ctx, experiment.Options{Open: l.data}); err != nil {
		return 0, err
	}

	faults := slices.Concat(l.Faults, marking.Faults())
	slices.SortStableFunc(faults, func(a, b lesson.Fault) int { return a.Line - b.Line })
	for _, fault := range faults {
		fmt.Fprintln(c.err, printable(fmt.Sprintf("%s:%d: %s", l.path, fault.Line, fault.Message)))
	}
	for _, note := range marking.Notes() {
		fmt.Fprintln(c.err, "note:", printable(note))
	}
	result := strings.TrimPrefix(marking.CSV(), "\ufeff") // a program that reads it would take the mark for part of "name"
	if checking {
		result = fmt.Sprintf("%s, %s, a total of %.10g, %s\n",
			phrase.Count(len(l.Figures), "figure"), phrase.Count(len(l.Tasks), "task"), l.Points(), phrase.Count(len(faults), "slip"))
	}
	if _, err := io.WriteString(c.out, result); err != nil {
		return 0, cannot("write", "standard output", err)
	}
	if pile.failed || len(marking.Faults()) > 0 || hasSlip(l.Body) || checking && len(faults) > 0 {
		return exitIncomplete, nil
	}
	return 0, nil
}

func hasSlip(nodes []*lesson.Node) bool {
	return slices.ContainsFunc(nodes, func(n *lesson.Node) bool { return n.Kind == lesson.Slip || hasSlip(n.Children) })
}

func openLesson(word string) (lessonFile, error) {
	l := lessonFile{path: word}
	source, file, _, isLink, err := lesson.ReadLink(word)
	content := []byte(source)
	switch {
	case !isLink || exists(word):
		content, err = readHead(word, 4*limits.LessonBytes+1) // enough for Parse to refuse, in any encoding
	case file != "":
		err = errors.New("the link names the file " + file + " and does not hold it; give the path of that file")
	default:
		l.path = "link"
	}
	if err != nil {
		return l, err
	}
	if l.Lesson, err = lesson.Parse(content); err != nil {
		return l, fmt.Errorf("%s: %w", l.path, err)
	}
	if len(l.Tasks) == 0 && lesson.IsHandIn(content) {
		return l, errors.New(l.path + " is a hand-in; the lesson comes first, as in aurea-solve -mark week3.md " + l.path)
	}
	if len(l.Body) == 0 {
		return l, errors.New(l.path + ": the lesson is empty")
	}
	return l, nil
}

// readHead returns the start of a file.
func readHead(path string, most int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, cannot("read", path, err)
	}
	defer file.Close() //nolint:errcheck // only read
	content, err := io.ReadAll(io.LimitReader(file, most))
	if err != nil {
		return nil, cannot("read", path, err)
	}
	return content, nil
}

// data reads a data file in the lesson's folder. A lesson may be a stranger's, so it reaches no further.
func (l lessonFile) data(name string) ([]byte, error) {
	file, err := os.OpenInRoot(filepath.Dir(l.path), filepath.FromSlash(name))
	if err != nil {
		return nil, fmt.Errorf("data: %w; a lesson's files lie in its folder", cannot("read", name, err))
	}
	defer file.Close() //nolint:errcheck // only read
	return readLimited(file, name, 0)
}
