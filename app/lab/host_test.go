package lab

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/aurea-vi/aurea/app/plot"
	"github.com/aurea-vi/aurea/app/worker"
	"github.com/aurea-vi/aurea/app/worker/workertest"
)

// browser is a Host with a real engine and a history, in which time passes only on request.
type browser struct {
	workertest.Platform
	*Lab
	t         *testing.T
	history   []string
	site      map[string]string
	clipboard string
	downloads map[string]string
	results   []string
	carried   *worker.File      // by the latest single file
	storage   map[string]string // nil where it is denied
	offline   error             // why no single file can be made
}

func open(t *testing.T, link string) *browser {
	t.Helper()
	return openWith(t, link, map[string]string{})
}

func openWith(t *testing.T, link string, storage map[string]string) *browser {
	t.Helper()
	b := &browser{t: t, storage: storage, history: []string{link}, downloads: map[string]string{}, site: map[string]string{"course.svm": twoRows}}
	b.Lab = New(host{b, &b.Platform}, Surroundings{WholePage: true, SiteURL: "https://school.example/aurea/", PageURL: "https://school.example/aurea/"})
	t.Cleanup(b.Lab.Close)
	b.Show(link)
	b.settle()
	return b
}

const twoRows = "+1 1:1 2:0.5\n-1 1:-1 2:0.25\n"

// settle finishes every job, and asks for the pictures as a frame would.
func (b *browser) settle() {
	b.Platform.Settle()
	for _, c := range b.Canvases() {
		b.Picture(c, 440, 400)
	}
	b.Platform.Settle()
}

func (b *browser) address() string { return b.history[len(b.history)-1] }

func (b *browser) act(action, value string) {
	b.Act(action, value)
	b.settle()
}

func (b *browser) choose(name, value string) {
	b.Input(name, value, true)
	b.settle()
}

func (b *browser) drop(name, content string) {
	b.Opening(name)(&worker.File{Name: name, Content: []byte(content)}, []byte(content[:min(len(content), HeadBytes)]), nil)
	b.settle()
}

func (b *browser) wantAddress(want string) {
	b.t.Helper()
	if b.address() != want {
		b.t.Errorf("the address is %s\n          want %s", b.address(), want)
	}
}

func (b *browser) wantState(want string) {
	b.t.Helper()
	if b.State() != want {
		b.t.Fatalf("the state is %s, want %s (fault: %+v)", b.State(), want, b.Main.Fault)
	}
}

func (b *browser) shownMethods() (ids []string) {
	for _, run := range b.Main.Report.Runs {
		ids = append(ids, run.Method)
	}
	return slices.Compact(ids)
}

type host struct {
	b *browser
	*workertest.Platform
}

// Changed asks for the state in the middle of a change, as the page does.
func (h host) Changed(Change) { h.b.State() }

func (host) Focus(string) {}

func (h host) SetAddress(text string, push bool) {
	if push {
		h.b.history = append(h.b.history, "")
	}
	h.b.history[len(h.b.history)-1] = text
}

func (h host) Solved(result func() string) { h.b.results = append(h.b.results, result()) }

func (h host) FetchData(name string, done func(*worker.File, error)) {
	h.After(0, func() {
		if content, ok := h.b.site[name]; ok {
			done(&worker.File{Name: name, Content: []byte(content), OfSite: true}, nil)
		} else {
			done(nil, errors.New(name+" is not on this site"))
		}
	})
}

func (h host) Copy(text string, done func(bool)) {
	h.b.clipboard = text
	done(true)
}

func (h host) Download(name, _, content string) { h.b.downloads[name] = content }

func (host) Tail(file *worker.File, n int) []byte {
	content := file.Content.([]byte)
	return content[max(len(content)-n, 0):]
}

func (host) Unwrap(name string, file *worker.File, before, after int, done func(*worker.File, error)) {
	content := file.Content.([]byte)
	done(&worker.File{Name: name, Content: content[before : len(content)-after]}, nil)
}

func (h host) DownloadWrapped(name, before string, file *worker.File, after string) {
	h.b.downloads[name] = before + string(file.Content.([]byte)) + after
}

func (h host) DownloadPNG(name string, f plot.Figure, width, height float64, theme plot.Theme) {
	h.b.downloads[name] = plot.SVG(f, width, height, theme)
}

func (h host) Load(key string) string { return h.b.storage[key] }

func (h host) Save(key, value string) bool {
	if h.b.storage != nil {
		h.b.storage[key] = value
	}
	return h.b.storage != nil
}

func (h host) DownloadPage(name, text string, data *worker.File, done func(error)) {
	if h.b.offline == nil {
		h.b.downloads[name], h.b.carried = text, data
	}
	h.After(time.Millisecond, func() { done(h.b.offline) })
}
