// Package pagetest drives the built page in Chromium, for tests and benchmarks.
//
//	func TestMain(m *testing.M) { pagetest.Main(m) }
//
//	func TestSun(t *testing.T) {
//		page := pagetest.Open(t, "problem=sun&m=50")
//		page.Fill("[name=m]", "60")
//		page.Wait(`location.hash.includes("m=60")`)
//	}
//
// A test fails if its page logs an error or asks another host for anything. Methods wait for
// their element, so a test needs no sleeps. In a selector, "a >>> b" finds b in the shadow root of a.
package pagetest

import (
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/aurea-vi/aurea/internal/bundle"
)

// T is the part of testing.TB that this package uses, so that a benchmark program can supply its own.
type T interface {
	Helper()
	Cleanup(func())
	Failed() bool
	Logf(format string, args ...any)
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

var moduleRoot = sync.OnceValues(func() (string, error) {
	out, err := exec.Command("go", "env", "GOMOD").Output()
	file := strings.TrimSpace(string(out))
	if err == nil && filepath.Base(file) != "go.mod" {
		err = errors.New("the working folder is not inside the module")
	}
	return filepath.Dir(file), err
})

// Root returns the folder of the module.
func Root(t T) string {
	t.Helper()
	root, err := moduleRoot()
	check(t, "finding the module", err)
	return root
}

var builtSite = sync.OnceValues(func() (*bundle.Site, error) {
	root, err := moduleRoot()
	if err != nil {
		return nil, err
	}
	return bundle.Builder{Sources: os.DirFS(root), Checkout: root, Log: os.Stderr}.Site(context.Background())
})

// Site returns the bundle of the working tree, built once.
func Site(t T) *bundle.Site {
	t.Helper()
	site, err := builtSite()
	check(t, "building the page", err)
	return site
}

// Sweep returns the cases of a test. Those that only repeat the first ones are left out under -short, as in CI.
func Sweep[Case any](always []Case, more ...Case) []Case {
	if testing.Short() {
		return always
	}
	return append(always, more...)
}

// Serve serves a handler on a loopback port of its own until the test ends, and returns its URL, which ends in a slash.
func Serve(t T, handler http.Handler) string {
	server := httptest.NewServer(handler)
	t.Cleanup(func() {
		server.CloseClientConnections()
		server.Close()
	})
	return server.URL + "/"
}

// Named gives a URL from Serve a host name, which must end in ".test". Chromium still connects to
// the loopback address, but the page takes itself for a hosted one, outside a secure context.
func Named(url, host string) string { return strings.Replace(url, "127.0.0.1", host, 1) }

// NodeModule returns the path of a file in node_modules, installing the packages if they are missing.
func NodeModule(t T, name string) string {
	t.Helper()
	path := filepath.Join(Root(t), "node_modules", filepath.FromSlash(name))
	npmLock.Lock()
	defer npmLock.Unlock()
	if _, err := os.Stat(path); err != nil {
		install := exec.Command("npm", "ci")
		install.Dir = Root(t)
		if out, err := install.CombinedOutput(); err != nil {
			t.Fatalf("npm ci: %v\n%s", err, out)
		}
	}
	return path
}

var npmLock sync.Mutex

func check(t T, doing string, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%s: %v", doing, err)
	}
}
