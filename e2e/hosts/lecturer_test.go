package hosts

import (
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

func fileURL(path string) string {
	return (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()
}

// openOffline opens a self-contained file from the disk, with the network off.
func openOffline(t *testing.T, content string) *pagetest.Page {
	t.Helper()
	path := filepath.Join(t.TempDir(), "week 3.html")
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	page := pagetest.New(t)
	page.Call("Network.emulateNetworkConditions", pagetest.Object{"offline": true, "latency": 0, "downloadThroughput": -1, "uploadThroughput": -1}, nil)
	page.Goto(fileURL(path))
	return page
}

// downloadLab opens the Embed dialog, takes the self-contained file from it, and leaves it open.
func downloadLab(page *pagetest.Page) string {
	page.WaitDone()
	page.Click("[data-action=dialog][data-value=embed]")
	page.WaitFor("dialog .aurea[data-state=done]")
	_, file := page.Download(func() { page.Click("[data-action=download][data-value=page]") })
	return string(file)
}

func TestFromTheDialogToACourse(t *testing.T) {
	site := pagetest.Named(serveSite(t), "aurea.test")
	lecturer := pagetest.New(t)
	lecturer.Goto(site + "#" + rotation)
	file := downloadLab(lecturer)
	frameSnippet, scriptSnippet := lecturer.Text("#aurea-text-iframe"), lecturer.Text("#aurea-text-script")

	t.Run("iframe", func(t *testing.T) {
		// Moodle's column of text, where nothing resizes the frame.
		frame := visit(t, pagetest.New(t), site, `<div style="width: 830px">`+frameSnippet).Frame("iframe")
		waitSolved(frame, "")
		if spare := frame.Number(`innerHeight - document.querySelector(".aurea").offsetHeight`); spare < 0 || spare > 200 {
			t.Errorf("the snippet's height leaves %v px to spare", spare)
		}
	})
	t.Run("script", func(t *testing.T) { waitSolved(visit(t, pagetest.New(t), site, scriptSnippet), inLab) })
	t.Run("file from the disk", func(t *testing.T) {
		t.Logf("the file has %d bytes", len(file))
		page := openOffline(t, file)
		waitSolved(page, "")
		page.Wait("!" + pagetest.Query(".aurea-posters") + ".checkVisibility()")
		page.ClickAt(page.Box(portrait).At(0.3, 0.7))
		page.Wait(`location.hash.includes("start=")`)
		page.Reload()
		waitSolved(page, "")

		// The whole lab is in the file, so it can make another.
		page.Eval(`location.hash = `+pagetest.Quote(rotation), nil)
		if again := downloadLab(page); again != file {
			t.Errorf("the file makes a copy of itself that differs: %d bytes against %d", len(again), len(file))
		}
	})
	t.Run("file whose scripts have not come", func(t *testing.T) {
		head, _, _ := strings.Cut(file, "<script")
		page := openOffline(t, head)
		page.Wait(`[...document.querySelectorAll(".aurea-posters img")].filter(img => img.naturalWidth && img.checkVisibility()).length === 2`)
		if alt := page.String(`document.querySelectorAll(".aurea-posters img")[1].alt`); !strings.Contains(alt, "GRADS converged") {
			t.Errorf("the residual's poster is described as %q", alt)
		}
	})
	t.Run("file in a frame that runs no scripts", func(t *testing.T) {
		page := pagetest.New(t)
		page.AllowError("Blocked script execution")
		// As Canvas shows it. The page is of the same origin only so that the test can look inside.
		mux := http.NewServeMux()
		mux.Handle("/file.html", rawPage(file))
		mux.Handle("/", coursePage(`<iframe sandbox="allow-same-origin" width="900" height="400" src="file.html"></iframe>`))
		page.Goto(pagetest.Serve(t, mux))
		page.Wait(`[...frames[0].document.images].filter(img => img.naturalWidth && img.checkVisibility()).length === 2`)
		says := page.String(`frames[0].document.body.innerText`)
		if !strings.Contains(says, "download this file") || strings.Contains(says, "Loading") ||
			!page.True(`frames[0].document.querySelector("noscript p").getBoundingClientRect().bottom < 400`) {
			t.Errorf("the file says %q, or says it out of sight", says)
		}
	})
	t.Run("file uploaded to a course that sandboxes it", func(t *testing.T) {
		page := visit(t, pagetest.New(t), pagetest.Serve(t, rawPage(file)), `<iframe sandbox="allow-scripts" width="900" height="700" src="SITE/file.html"></iframe>`)
		waitSolved(page.Frame("iframe"), "")
	})
}

func TestSelfContainedFileCarriesItsData(t *testing.T) {
	// A name that would break the script that holds it, were it not escaped.
	path := filepath.Join(t.TempDir(), "<!--<script>marks.csv")
	if err := os.WriteFile(path, []byte(marks), 0o644); err != nil {
		t.Fatal(err)
	}
	lecturer := pagetest.Open(t, "")
	lecturer.Upload("input[type=file][name=data]", path)
	lecturer.Select("select[name=label]", "passed")
	lecturer.WaitFor(fitted)
	file := downloadLab(lecturer)
	student := openOffline(t, file)
	student.WaitFor(fitted)
	student.Wait(`document.querySelector(".aurea").textContent.includes("passed")`)

	student = underCanvasPolicy(t)
	student.Goto(pagetest.Serve(t, withPolicy(canvasPolicy, rawPage(file))))
	student.WaitFor(fitted)
	student.WaitWorkers(0)
}
