package main

import (
	"bytes"
	"context"
	"fmt"
	"hash/crc32"
	"io"
	"net/http"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/internal/wholefile"
	"github.com/aurea-vi/aurea/solver/lesson"
)

// servedName is the name under which the site has a lesson. A browser keeps answers by it, so each file has its own.
func servedName(name string) string {
	whole, _ := filepath.Abs(name) // without a working folder the name could not have been read
	return fmt.Sprintf("lesson-%08x.md", crc32.ChecksumIEEE([]byte(whole)))
}

// readLesson reads a lesson and the files that it names, and tells log of its slips.
// The lesson may be a stranger's, so it can name nothing outside its own folder.
func readLesson(name string, log io.Writer) (*lesson.Lesson, map[string][]byte, error) {
	source, err := os.ReadFile(name)
	if err != nil {
		return nil, nil, err
	}
	l, err := lesson.Parse(source)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	for _, fault := range l.Faults {
		fmt.Fprintf(log, "%s:%d: %s\n", name, fault.Line, fault.Message)
	}
	folder, err := os.OpenRoot(filepath.Dir(name))
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = folder.Close() }()
	files := map[string][]byte{}
	for _, file := range l.Files() {
		if files[file], err = folder.ReadFile(filepath.FromSlash(unescaped(file))); err != nil {
			return nil, nil, fmt.Errorf("%s names %s, which must be in its folder: %w", name, file, err)
		}
	}
	return l, files, nil
}

// unescaped turns the address of a picture into the name of its file.
func unescaped(address string) string {
	if name, err := url.PathUnescape(address); err == nil {
		return name
	}
	return address
}

func exportLesson(ctx context.Context, name, target string, load siteLoader, stdout, stderr io.Writer) error {
	ending := strings.ToLower(filepath.Ext(target))
	advice, known := map[string]string{
		".html": "It opens in any browser, with no network.", ".zip": "Upload it to your course as a SCORM package.",
	}[ending]
	if !known {
		return fmt.Errorf("cannot export a lesson to %s: the name must end in .html for one offline file, or in .zip for a SCORM package", target)
	}
	l, files, err := readLesson(name, stderr)
	if err != nil {
		return err
	}
	site, err := load(ctx, stderr)
	if err != nil {
		return err
	}
	content, err := site.Lesson(l, files, ending == ".zip")
	if err == nil {
		err = wholefile.Write(target, content, 0o644)
	}
	if err == nil {
		fmt.Fprintf(stdout, "Wrote the lesson to %s. %s\n", target, advice)
	}
	return err
}

// withLesson adds a lesson and its files to the site. They are read at each request, so that a reload shows an edit.
func withLesson(site http.Handler, name string) http.Handler {
	if name == "" {
		return site
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if l, files, err := readLesson(name, io.Discard); err == nil {
			files[servedName(name)] = []byte(l.Source)
			for file, content := range files {
				if path.Join("/", unescaped(file)) == r.URL.Path {
					w.Header().Set("Cache-Control", "no-store")
					w.Header().Set("Content-Security-Policy", "sandbox") // an SVG picture may hold a script
					http.ServeContent(w, r, file, time.Time{}, bytes.NewReader(content))
					return
				}
			}
		}
		site.ServeHTTP(w, r)
	})
}
