package bundle

import (
	"context"
	"crypto/sha256"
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
)

const (
	glueName    = "wasm_exec.js"
	archiveName = "site.zip"
	mainPackage = "./app"
	// cacheLife is how long a bundle that nobody uses stays in the cache.
	cacheLife = 14 * 24 * time.Hour
)

// sourceRoots is all that a bundle depends on. The server embeds the same list.
var sourceRoots = []string{"LICENSE", "go.mod", "go.sum", "app", "internal/bundle", "internal/deflate", "internal/limits", "internal/pages", "internal/phrase", "internal/results", "internal/sorting", "internal/stats", "solver", "web"}

// A Builder turns the module's sources into a Site.
type Builder struct {
	Sources  fs.FS     // the root of the module
	Cache    string    // where finished bundles are kept; "" means aurea in the user's cache folder
	Checkout string    // if set, the folder that gets a copy of the wasm_exec.js in use
	Log      io.Writer // told of a build and of a fall back to the portable kernels; may be nil
}

// Site returns the bundle of the sources, from the cache if they have been built before.
func (b Builder) Site(ctx context.Context) (*Site, error) {
	if b.Log == nil {
		b.Log = io.Discard
	}
	if b.Cache == "" {
		if dir, err := os.UserCacheDir(); err == nil {
			b.Cache = filepath.Join(dir, "aurea")
		}
	}
	src, err := readSources(b.Sources)
	if err != nil {
		return nil, err
	}
	key, toolchain := src.hash(), SIMD
	if os.Getenv("AUREA_DEBUG") != "" {
		toolchain = debugging
	}
	if site := b.cached(key, toolchain); site != nil {
		return site, nil
	}

	dir, err := os.MkdirTemp("", "aurea-build-")
	if err != nil {
		return nil, err
	}
	defer discard(dir)
	for name, content := range src {
		if err := writeFile(filepath.Join(dir, name), content); err != nil {
			return nil, err
		}
	}

	fmt.Fprintf(b.Log, "Building the page with %s. The first build downloads it and takes a minute or two.\n", SIMDToolchain)
	glue, err := toolchain.Glue(ctx, dir)
	if err != nil && ctx.Err() == nil {
		toolchain = Portable
		site := b.cached(key, toolchain)
		if site == nil && errors.Is(err, errNoGo) {
			return nil, err
		}
		fmt.Fprintf(b.Log, "%s cannot be had: %v\nUsing the portable kernels, which solve large problems more slowly, in a larger download.\n", SIMDToolchain, err)
		if site != nil {
			return site, nil
		}
		glue, err = toolchain.Glue(ctx, dir)
	}
	if err != nil {
		return nil, err
	}

	archive, err := b.build(ctx, toolchain, dir, src, glue)
	if err != nil {
		return nil, err
	}
	if err := b.store(key, toolchain, archive, glue); err != nil {
		fmt.Fprintf(b.Log, "The page could not be cached, so the next start builds it again: %v\n", err)
	}
	b.copyGlue(glue)
	return Open(archive)
}

func (b Builder) build(ctx context.Context, t Toolchain, dir string, src sources, glue []byte) ([]byte, error) {
	wasm, err := t.compile(ctx, dir, mainPackage, b.Log)
	if err != nil {
		return nil, err
	}
	files, err := assemble(src, wasm, glue)
	if err != nil {
		return nil, err
	}
	if files["licences.txt"], err = t.licences(ctx, dir, mainPackage); err != nil {
		return nil, err
	}
	return pack(files)
}

func (b Builder) entry(key string, t Toolchain) string {
	return filepath.Join(b.Cache, key+"-"+t.name)
}

// cached returns nil for an entry that is missing or damaged, so that it is built again.
func (b Builder) cached(key string, t Toolchain) *Site {
	if b.Cache == "" {
		return nil
	}
	entry := b.entry(key, t)
	archive, archiveErr := os.ReadFile(filepath.Join(entry, archiveName))
	glue, glueErr := os.ReadFile(filepath.Join(entry, glueName))
	site, err := Open(archive)
	if errors.Join(archiveErr, glueErr, err) != nil {
		return nil
	}
	_ = os.Chtimes(entry, time.Time{}, time.Now())
	b.copyGlue(glue)
	return site
}

func (b Builder) store(key string, t Toolchain, archive, glue []byte) error {
	if b.Cache == "" {
		return errors.New("this account has no cache folder")
	}
	others, _ := filepath.Glob(filepath.Join(b.Cache, "*", glueName)) // which is written first
	for _, other := range others {
		if info, err := os.Stat(filepath.Dir(other)); err == nil && time.Since(info.ModTime()) > cacheLife {
			discard(filepath.Dir(other))
		}
	}
	entry := b.entry(key, t)
	return errors.Join(writeFile(filepath.Join(entry, glueName), glue), writeFile(filepath.Join(entry, archiveName), archive))
}

func (b Builder) copyGlue(glue []byte) {
	if b.Checkout != "" {
		// The site has its own copy, so a read-only checkout does no harm.
		_ = writeFile(filepath.Join(b.Checkout, glueName), glue)
	}
}

// sources maps slash-separated paths in the module to their content.
type sources map[string][]byte

// readSources leaves out tests, and the files that go:embed leaves out, so that a checkout and
// the server built from it share one bundle.
func readSources(module fs.FS) (sources, error) {
	src := sources{}
	visit := func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		name := entry.Name()
		unused := name == "testdata" || name[0] == '.' || name[0] == '_' || strings.HasSuffix(name, "_test.go")
		switch {
		case unused && entry.IsDir():
			return fs.SkipDir
		case !unused && !entry.IsDir():
			src[path], err = fs.ReadFile(module, path)
		}
		return err
	}
	for _, root := range sourceRoots {
		if err := fs.WalkDir(module, root, visit); err != nil {
			return nil, fmt.Errorf("reading the page's sources: %w", err)
		}
	}
	return src, nil
}

func (s sources) names() []string { return slices.Sorted(maps.Keys(s)) }

func (s sources) hash() string {
	h := sha256.New()
	for _, name := range s.names() {
		fmt.Fprintf(h, "%s %d\n%s", name, len(s[name]), s[name])
	}
	return fmt.Sprintf("%x", h.Sum(nil)[:12])
}
