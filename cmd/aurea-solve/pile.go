package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/aurea-vi/aurea/internal/limits"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// pile gathers hand-ins, and names each file that it cannot read.
type pile struct {
	console
	lesson  lessonFile
	handIns []lesson.HandIn
	failed  bool
}

func (p *pile) fail(err error) {
	p.failed = true
	fmt.Fprintln(p.err, "aurea-solve:", printable(err.Error()))
}

// add takes a file, a folder, a zip file or standard input.
func (p *pile) add(path string) {
	if path == standardStream {
		p.read("standard input", p.in, true)
		return
	}
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		p.addFile(path)
		return
	}
	defer p.expectSome(path, len(p.handIns))
	own, _ := os.Stat(p.lesson.path)
	// The separator lets the folder be a symbolic link.
	_ = filepath.WalkDir(path+string(filepath.Separator), func(file string, entry fs.DirEntry, err error) error { // it returns no error
		within, _ := filepath.Rel(path, file)
		if err != nil {
			p.fail(cannot("read", file, err))
		} else if info, err := os.Stat(file); !entry.IsDir() && !isClutter(within) && (err != nil || info.Mode().IsRegular() && !os.SameFile(info, own)) {
			p.addFile(file)
		}
		return nil
	})
}

func (p *pile) expectSome(name string, before int) {
	if len(p.handIns) == before {
		p.fail(errors.New(name + " holds no hand-in"))
	}
}

// isClutter reports whether a path is one that a file manager adds.
func isClutter(path string) bool {
	return slices.ContainsFunc(strings.Split(filepath.ToSlash(path), "/"), func(part string) bool {
		return strings.HasPrefix(part, ".") && part != "." || part == "__MACOSX" || part == "Thumbs.db" || part == "desktop.ini"
	})
}

func (p *pile) addFile(path string) {
	file, err := os.Open(path)
	if err != nil {
		p.fail(cannot("read", path, err))
		return
	}
	defer file.Close() //nolint:errcheck // only read
	p.read(path, file, true)
}

// read takes the hand-ins in a file, and returns its size.
func (p *pile) read(name string, r io.Reader, mayUnzip bool) (size int) {
	content, err := io.ReadAll(io.LimitReader(r, limits.DataBytes+1))
	if err != nil {
		p.fail(cannot("read", name, err))
	} else if archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content))); err == nil && mayUnzip && !isDocument(archive) {
		p.unzip(name, archive)
	} else if handIns, err := p.lesson.ReadHandIns(content); err != nil {
		p.fail(fmt.Errorf("%s: %w", name, err))
	} else if len(p.handIns) <= limits.HandIns { // past that, Mark refuses them
		p.handIns = append(p.handIns, handIns...)
	}
	return len(content)
}

// isDocument reports whether a zip file is a word processor's.
func isDocument(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "[Content_Types].xml" || f.Name == "mimetype" })
}

func (p *pile) unzip(name string, archive *zip.Reader) {
	defer p.expectSome(name, len(p.handIns))
	unpacked := 0
	for _, file := range archive.File {
		if file.FileInfo().IsDir() || isClutter(file.Name) {
			continue
		}
		if unpacked > limits.DataBytes {
			p.fail(errors.New(name + " unpacks to more than the limit of " + limits.DataSize + "; the rest of it is not marked"))
			return
		}
		if r, err := file.Open(); err != nil {
			p.fail(cannot("read", name+"/"+file.Name, err))
		} else {
			unpacked += p.read(name+"/"+file.Name, r, false)
			_ = r.Close() // only read
		}
	}
}
