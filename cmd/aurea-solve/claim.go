package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/aurea-vi/aurea/internal/wholefile"
)

// A claim is a file that the command reads or writes, and that no other output may replace.
// Pipes and devices lose nothing by being shared, so the claim on one matches no other.
type claim struct {
	file fs.FileInfo // if it exists
	path string      // if it is yet to be made
	as   string      // what a message calls it
}

const (
	experimentRead = "the experiment that was read"
	savedFile      = "the file that -save writes"
)

func (c claim) matches(other claim) bool {
	if c.as == savedFile && other.as == experimentRead {
		return false // it brings the experiment up to date
	}
	return os.SameFile(c.file, other.file) || c.path != "" && c.path == other.path
}

// regularFile returns the file that a stream is open on, or nil.
func regularFile(stream any) fs.FileInfo {
	if file, ok := stream.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info
		}
	}
	return nil
}

func isOpenAs(stream io.Writer, path string) bool {
	info, err := os.Stat(path)
	return err == nil && os.SameFile(regularFile(stream), info)
}

// checkOutputs finds before a long run what would spoil its output, or be spoilt by it.
func (r *request) checkOutputs(claims []claim, stdout io.Writer) error {
	take := func(c claim) error {
		if i := slices.IndexFunc(claims, c.matches); i >= 0 {
			return errors.New("it is " + claims[i].as)
		}
		claims = append(claims, c)
		return nil
	}
	if r.takesStandardOutput() {
		if err := take(claim{file: regularFile(stdout), as: "where standard output goes"}); err != nil {
			return cannot("write", "standard output", err)
		}
	}
	for _, o := range r.outputs {
		if o.path == standardStream {
			continue
		}
		c := claim{as: "the file that -" + o.flag + " writes"}
		info, err := os.Stat(o.path)
		switch {
		case err != nil:
			c.path, err = wholefile.Resolve(o.path)
		case info.IsDir():
			err = errors.New("it is a folder")
		case info.Mode().IsRegular():
			c.file = info
		}
		if err == nil {
			err = take(c)
		}
		if err != nil {
			return cannot("write", o.path, err)
		}
	}
	return nil
}
