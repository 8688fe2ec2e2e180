package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/internal/pages"
	"github.com/aurea-vi/aurea/solver/dataset"
	"github.com/aurea-vi/aurea/solver/experiment"
	"github.com/aurea-vi/aurea/solver/export"
	"github.com/aurea-vi/aurea/solver/lesson"
	"github.com/aurea-vi/aurea/solver/param"
)

// standardStream stands for standard input or output in place of a file's name.
const standardStream = "-"

// inputs reads the experiment and its data.
type inputs struct {
	stdin    io.Reader
	folder   string  // of the saved experiment, where its data may lie too
	lastData string  // the latest data file, as a message calls it
	read     []claim // the files, which no output may replace
	named    string  // the experiment's own data file, as against those of a sweep
	held     []byte  // its content, from a saved experiment or once it has been read
}

// experiment joins pairs, whole strings, links and saved experiments. A later key overrides an earlier one.
func (in *inputs) experiment(words []string) (experiment.Text, error) {
	var text experiment.Text
	for _, word := range words {
		part, data, err := in.word(word)
		if err != nil {
			return text, err
		}
		if part.Has("data") {
			in.held = data
		}
		text = text.Merge(part)
	}
	if text.Get("seed") == "student" {
		return text, errors.New("seed=student works only in a lesson, where it comes from the student's name; give a number here")
	}
	in.named = text.DataFile()
	name, _ := text.Data()
	in.lastData = cmp.Or(name, "data")
	return text, nil
}

func (in *inputs) word(word string) (text experiment.Text, data []byte, err error) {
	if info, err := os.Stat(word); err == nil && !info.IsDir() {
		return in.saved(word)
	}
	if _, _, _, isLesson, _ := lesson.ReadLink(word); isLesson {
		return text, nil, errors.New("this is a lesson, not an experiment; open it in the page, or check it with aurea-solve -mark 'LINK'")
	}
	key, value, isPair := strings.Cut(word, "=")
	if !isPair && strings.HasSuffix(word, export.Extension) {
		return in.saved(word)
	}
	text, err = experiment.ParseText(word)
	switch {
	case err == nil && len(text.Keys()) == 0 && word != "":
		return text, nil, errors.New(param.Quote(word) + " holds no experiment: a link has it after a #. Put a link in quotes")
	case err != nil && isPair && (isProgram(key) || !strings.Contains(value, "=")) && len(word) <= experiment.MaxTextBytes && key != "":
		text = text.With(key, value) // one pair whose value holds an ampersand, as in label=R&D
	case err != nil:
		return text, nil, err
	}
	text, err = in.withFiles(word, text)
	return text, nil, err
}

func (in *inputs) saved(path string) (text experiment.Text, data []byte, err error) {
	file, err := os.Open(path)
	if err != nil {
		return text, nil, cannot("read", path, err)
	}
	defer file.Close() //nolint:errcheck // only read
	in.read = append(in.read, claim{file: regularFile(file), as: experimentRead})
	content, err := io.ReadAll(io.LimitReader(file, export.MaxSavedBytes+1))
	if err == nil && export.IsSaved(content) { // data may follow
		var rest []byte
		rest, err = io.ReadAll(io.LimitReader(file, dataset.MaxBytes+1))
		content = append(content, rest...)
	}
	if err != nil {
		return text, nil, cannot("read", path, err)
	}
	text, data, err = export.OpenWithData(content)
	switch {
	case !export.IsSaved(content) && (lesson.IsHandIn(content) || bytes.Contains(content, []byte("```aurea"))):
		return text, nil, errors.New(path + " belongs to a lesson, and is no experiment; to mark, write aurea-solve -mark LESSON HANDIN…")
	case !export.IsSaved(content):
		return text, nil, fmt.Errorf("%s: %w. To fit a data file, write data=%[1]s", path, err)
	case len(content) > export.MaxSavedBytes+dataset.MaxBytes:
		return text, nil, errors.New(path + " is larger than the limit of " + limits.DataSize)
	case err != nil:
		return text, nil, fmt.Errorf("%s: %w", path, err)
	}
	in.folder = filepath.Dir(path)
	return text, data, nil
}

// data returns the content of the file that the key data names.
func (in *inputs) data(name string) (content []byte, err error) {
	in.lastData = name
	if name == standardStream {
		in.lastData = "standard input"
	}
	if name != in.named {
		return in.file(name)
	}
	if in.held == nil {
		in.held, err = in.file(name)
	}
	return in.held, err
}

func (in *inputs) file(name string) ([]byte, error) {
	if name == standardStream {
		in.read = append(in.read, claim{file: regularFile(in.stdin), as: "the data file"})
		return readLimited(in.stdin, in.lastData, 0)
	}
	if strings.Contains(name, "://") {
		return nil, errors.New("data: aurea-solve fetches nothing; download " + param.Quote(name) + " and give its path")
	}
	path := name
	if beside := filepath.Join(in.folder, name); in.folder != "" && !filepath.IsAbs(name) && exists(beside) {
		path = beside
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("data: %w", cannot("read", name, err))
	}
	defer file.Close() //nolint:errcheck // only read
	info, err := file.Stat()
	if err != nil {
		return nil, fmt.Errorf("data: %w", cannot("read", name, err))
	}
	in.read = append(in.read, claim{file: regularFile(file), as: "the data file"})
	return readLimited(file, name, info.Size())
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// readLimited reads all of r, which is expected to hold size bytes, unless that is past the limit.
func readLimited(r io.Reader, name string, size int64) ([]byte, error) {
	tooLarge := errors.New("data: " + name + " is larger than the limit of " + limits.DataSize)
	if size > dataset.MaxBytes {
		return nil, tooLarge
	}
	content := pages.Make[byte](int(size))
	n, err := io.ReadFull(r, content)
	if err == nil {
		var rest []byte
		rest, err = io.ReadAll(io.LimitReader(r, dataset.MaxBytes+1-size))
		if n += len(rest); n > dataset.MaxBytes {
			return nil, tooLarge
		} else if size == 0 {
			content = rest
		} else {
			content = append(content, rest...)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("data: %w", cannot("read", name, err))
	}
	return content, nil
}

// cannot words a failure of the file system without the name of the system call.
func cannot(verb, name string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, name, err)
}
