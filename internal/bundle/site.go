// Package bundle builds the page into a static site, and serves or exports it.
package bundle

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/aurea-vi/aurea/internal/deflate"
	"github.com/aurea-vi/aurea/internal/wholefile"
)

// A Site is the finished page with all its files. It is kept as one zip archive, which is
// what the cache stores and a release embeds, and whose entries are served still compressed.
type Site struct {
	archive []byte
	files   map[string]file
}

type file struct{ plain, gzipped []byte }

// Open reads a site from its zip archive.
func Open(archive []byte) (*Site, error) {
	r, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return nil, fmt.Errorf("reading the bundle: %w", err)
	}
	s := &Site{archive: archive, files: map[string]file{}}
	for _, entry := range r.File {
		if s.files[entry.Name], err = readEntry(r, entry); err != nil {
			return nil, fmt.Errorf("reading %s in the bundle: %w", entry.Name, err)
		}
	}
	return s, nil
}

// readEntry makes the gzip form without compressing again: zip and gzip wrap the same deflate stream.
func readEntry(r *zip.Reader, entry *zip.File) (file, error) {
	if entry.Method != zip.Deflate {
		return file{}, errors.New("it is not deflated")
	}
	plain, err := fs.ReadFile(r, entry.Name)
	if err != nil {
		return file{}, err
	}
	raw, err := entry.OpenRaw()
	if err != nil {
		return file{}, err
	}
	wrapped := bytes.NewBufferString("\x1f\x8b\x08\x00\x00\x00\x00\x00\x02\xff")
	if _, err := wrapped.ReadFrom(raw); err != nil {
		return file{}, err
	}
	gzipped := binary.LittleEndian.AppendUint32(wrapped.Bytes(), entry.CRC32)
	return file{plain, binary.LittleEndian.AppendUint32(gzipped, uint32(len(plain)))}, nil
}

// pack writes files into an archive whose bytes depend on nothing else.
func pack(files map[string][]byte) ([]byte, error) {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	w.RegisterCompressor(zip.Deflate, func(out io.Writer) (io.WriteCloser, error) { return &deflater{out: out}, nil })
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)}
		header.SetMode(0o644)
		entry, err := w.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := entry.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return archive.Bytes(), err
}

// A deflater gathers a whole file, and compresses it when it is closed.
type deflater struct {
	bytes.Buffer
	out io.Writer
}

func (d *deflater) Close() error {
	_, err := d.out.Write(deflate.Compress(d.Bytes()))
	return err
}

// Names lists the site's files in order.
func (s *Site) Names() []string { return slices.Sorted(maps.Keys(s.files)) }

// File returns the content of a file, or nil. The caller must not change it.
func (s *Site) File(name string) []byte { return s.files[name].plain }

// GzippedSize is the number of bytes of a file that a browser downloads.
func (s *Site) GzippedSize(name string) int { return len(s.files[name].gzipped) }

// Export writes the site into a folder, or into one archive if the name ends in ".zip".
// Other files in the folder stay, among them the assets of an earlier export, which cached pages may still ask for.
func (s *Site) Export(target string) error {
	if strings.EqualFold(filepath.Ext(target), ".zip") {
		return writeFile(target, s.archive)
	}
	names := s.Names()
	for _, name := range names {
		path := filepath.Join(target, name)
		if old, err := os.ReadFile(path); err == nil && !isHashed(name) && !bytes.Contains(old, []byte(signature)) {
			return fmt.Errorf("%s is not Aurea's and would be overwritten; export to a folder of its own, such as %s",
				path, filepath.Join(target, "aurea"))
		}
	}
	// Names are sorted, so assets/ is complete before a page that refers to it changes.
	for _, name := range names {
		if err := writeFile(filepath.Join(target, name), s.File(name)); err != nil {
			return err
		}
	}
	return nil
}

// writeFile creates the folder too, and never leaves half a file for a reader to find.
func writeFile(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return wholefile.Write(path, content, 0o644)
}
