package e2e

import (
	"bytes"
	"compress/gzip"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/aurea-vi/aurea/internal/pagetest"
)

const fileInput = "input[type=file][name=data]"

func (l lab) wantObjective(method string, want float64) {
	l.t.Helper()
	l.waitStatus(method, "converged")
	if got := l.figure(method, "Objective"); math.Abs(got-want) > 1e-8*want {
		l.t.Errorf("the objective is %.12g, want %.12g", got, want)
	}
}

func gzipped(t *testing.T, content []byte, times int) []byte {
	t.Helper()
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	for range times {
		if _, err := w.Write(content); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.Bytes()
}

func TestChosenFilesReachLIBLINEARsOptimum(t *testing.T) {
	heart, adult := sharedData(t, "heart_scale"), sharedData(t, "a9a")
	l := open(t, "problem=logistic")
	requests := len(l.Requests())
	l.Upload(fileInput, heart)
	l.wantObjective("auto", 100.568526345)
	if l.pixels("canvas[data-view=coefficients]", colour("auto")) < 2000 {
		t.Error("the coefficients are not drawn")
	}

	content, err := os.ReadFile(adult)
	if err != nil {
		t.Fatal(err)
	}
	// In two members, as `cat a.gz b.gz` writes them, and padded with zeros.
	packed := slices.Concat(gzipped(t, content[:1e6], 1), gzipped(t, content[1e6:], 1), make([]byte, 512))
	l.Upload(fileInput, tempFile(t, "a9a.gz", packed))
	l.waitText(".facts", "32,561")
	l.wantObjective("auto", 12123.594184)
	for _, url := range l.Requests()[requests:] {
		if !strings.Contains(url, "/assets/icon-") { // Chromium looks for it at each change of the address
			t.Errorf("reading a file made a request for %s", url)
		}
	}
}

func TestALinkAsksForItsFileAndThePreviewCorrectsIt(t *testing.T) {
	penguins := sharedData(t, "penguins.csv")
	l := lab{pagetest.New(t), t}
	l.AllowError("404") // the site is asked first
	l.Goto(pagetest.Serve(t, pagetest.Site(t)) + "#problem=logistic&data=penguins.csv&label=sex&standardize=true&methods=agraal")
	l.waitText("#aurea-wanted", "penguins.csv")
	l.Axe()
	l.Upload("#aurea-wanted "+fileInput, penguins)
	l.waitStatus("agraal", "converged")
	l.waitText(".facts", "11 rows")

	l.Select(control("label"), "species")
	l.waitText("#aurea-reading [role=alert]", "“Positive class”")
	l.Select(control("positive"), "Gentoo")
	l.waitText(".facts", "2 rows")
	l.waitStatus("agraal", "converged")
	l.waitText(".results", "ccuracy")
	l.Click(action("fold", "data-coefficients"))
	l.waitText(".plot-data", "flipper_length_mm")
	l.Axe()
}

func TestAFailedLoadKeepsTheExperiment(t *testing.T) {
	l := open(t, "problem=cournot")
	for _, bad := range []struct {
		name    string
		content []byte
		message string
	}{
		{"broken.svm", []byte("+1 1:1\n-1 1:x\n"), "ine 2, column"},
		{"huge.svm", []byte("+1 4000000000:1\n-1 1:1\n"), "1,000,000"},
		{"bomb.gz", gzipped(t, make([]byte, 1<<20), 250), "200 MB"},
		{"cut.gz", gzipped(t, []byte("+1 1:1\n"), 100)[:20], "cut short"},
	} {
		l.Upload(fileInput, tempFile(t, bad.name, bad.content))
		l.waitText("#aurea-reading [role=alert]", bad.message)
	}
	l.Axe()
	l.Click(action("cancel-load"))
	l.waitStatus("grads", "converged")
	l.Wait(`location.hash === "#problem=cournot"`)
}

func TestDroppedAndPastedCellsStayText(t *testing.T) {
	l := open(t, "")
	l.Eval(`{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File(["\uFEFFy;<img src=x>;=1+1\n1;0,5;1\n0;-1,5;2\n1;2;0\n"], "cells.csv"));
		document.querySelector("canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
	}`, nil)
	l.waitStatus("auto", "converged")
	l.Click(action("fold", "data-coefficients"))
	l.waitText(".plot-data", "<img src=x>")
	l.Click(action("dialog", "export"))
	if _, csv := l.Download(func() { l.Click(action("download", "solutions")) }); !bytes.Contains(csv, []byte("'=1+1")) || l.True(`document.images.length`) {
		t.Errorf("a name became markup or a formula:\n%s", csv)
	}
	l.Click("dialog [aria-label=Close]")

	l.Click(action("dialog", "paste"))
	l.Fill("#aurea-pasted", "dose\toutcome\n1\till\n2\till\n3\twell\n4\twell\n")
	l.Axe()
	l.Click("[data-read]")
	l.waitText(".facts", "ill (2), well (2)")

	l.Eval(`{
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", "1 0:2 1:3\n-1 0:1\n");
		document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
	}`, nil)
	l.waitText(".facts", "LIBSVM")
}

func TestAScriptThatMisplacesItsFileIsRefused(t *testing.T) {
	l := open(t, "")
	for _, options := range []string{`new Blob(["+1 1:1"])`, `"+1 1:1"`, `{data: undefined}`} {
		if got := l.String(`aurea.solve("problem=logistic&methods=auto", ` + options + `).then(() => "solved", e => e.name)`); got != "TypeError" {
			t.Errorf("%s: %s", options, got)
		}
	}
}

func TestAFileWithBoundsIsSolvedInItsBox(t *testing.T) {
	l := open(t, "")
	l.Upload(fileInput, tempFile(t, "box.csv", []byte("a,b,q,lower,upper\n2,1,-8,0,1\n1,2,3,-inf,\n")))
	l.waitText(".facts", "lower, upper")
	l.waitText(`tr[data-method="auto"]`, "(1, −2)")
	l.waitText("#aurea-reading thead", "upper bound")
}
